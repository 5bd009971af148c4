"""Audits of push-relabel: Goldberg and Tarjan's preconditions and Lemmas 1 to 11, and variants."""

from collections import Counter, OrderedDict, defaultdict, deque
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from heapq import heappop, heappush
from math import inf
from typing import Any

from exactflow.numbers.kinds import INF, Number
from exactflow.numbers.text import show
from exactflow.steps import Cut, Gap, GlobalRelabel, Link, Push, Relabel, Send, Step
from exactflow.traces.audit.invariants import Breach, Monitor
from exactflow.traces.audit.paths import Labels
from exactflow.traces.audit.replay import Auditor, Hop, Replay, fits, is_same, least

# Lemmas 4 and 5 take a search each. They follow from what is checked at every step, so they are
# checked every (n + m)/16 steps, which keeps the audit linear in the trace.
_SIZE_PER_STEP = 16


class PreflowAuditor(Auditor):
    """A run opens with pushes that fill the source's arcs, and may give a first valid labeling.

    Otherwise the labels start at 0, and the source's at n.
    """

    def __init__(self, replay: Replay, monitor: Monitor) -> None:
        super().__init__(replay, monitor)
        self.excess: list[Number] = [replay.zero for _ in replay.nodes]
        self.label = Labels(replay)
        self.label[replay.source] = replay.n
        self.active: set[int] = set()
        self.has_begun = False
        self._nodes_at = Counter(self.label)
        self._relabels = [0 for _ in replay.nodes]
        self._steps = self._operations = self._saturating = self._other = 0
        self._steps_per_search = (len(replay.nodes) + replay.m) // _SIZE_PER_STEP or 1

    def levels(self) -> Sequence[float]:
        return self.label

    def apply(self, step: Step) -> None:
        super().apply(step)
        self._steps += 1
        if self.has_begun and self._steps % self._steps_per_search == 0:
            self._require_reachability()

    def conclude(self) -> None:
        self._begin()
        self.monitor.forbid(
            "lemma-1",
            (
                f"{self.replay.name(v)} still has an excess of {show(self.excess[v])}"
                for v in sorted(self.active)
            ),
        )
        self._require_reachability()

    def on_push(self, step: Push) -> None:
        replay = self.replay
        if self.has_begun or replay.merged[step.tail] != replay.source:
            self.push_along([replay.hop(step.tail, step.head, step.arc)], step.amount)
        elif step.amount != replay.zero:
            self._move([replay.hop(step.tail, step.head, step.arc)], step.amount)
        elif step.arc is not None:
            # The paper opens with f(s, v) = c(s, v) for every v, also where that is 0.
            replay.edges_meant(step.tail, step.head, step.arc)

    def push_along(self, hops: list[Hop], amount: Number) -> None:
        """One push, or a run of them through nodes that keep nothing."""
        replay, monitor, n, m = self.replay, self.monitor, self.replay.n, self.replay.m
        node = replay.ends[hops[0][0]][0]
        self.before_operation(node)
        residuals = [replay.total_residual(hop) for hop in hops]
        faults = list(self._push_faults(node, hops, residuals, amount))
        self._move(hops, amount)
        monitor.forbid("push-applies", faults)
        monitor.forbid("lemma-2", self.label.steep_edges(e ^ 1 for hop in hops for e in hop))
        if self.excess[node] > replay.zero or any(
            is_same(residual, amount) for residual in residuals
        ):
            self._saturating += 1
            monitor.at_most("lemma-9", "saturating pushes", self._saturating, 2 * n * m, "2nm")
        else:
            self._other += 1
            monitor.at_most("lemma-10", "other pushes", self._other, 4 * n * n * m, "4n²m")

    def on_relabel(self, step: Relabel) -> None:
        replay, node = self.replay, self.replay.merged[step.node]
        self.before_operation(node)
        before, due = self.label[node], self.label.due(node)
        self.monitor.require(
            "lemma-6", step.label != before, lambda: f"{replay.name(node)} keeps its label {before}"
        )
        self._set_labels({node: step.label})
        self.monitor.require(
            "relabel-applies",
            node in self.active and before < step.label and step.label in due,
            lambda: (
                f"{replay.name(node)} has excess {show(self.excess[node])} and goes from label "
                f"{before} to {step.label}; its lowest neighbour gives {due[0]}"
            ),
        )
        self._relabels[node] += 1
        self.monitor.counts["relabels"] += 1
        self.monitor.at_most(
            "lemma-8", "relabels of one node", self._relabels[node], 2 * replay.n - 1, "2n - 1"
        )

    def on_globalrelabel(self, step: GlobalRelabel) -> None:
        self._set_labels(step.labels)
        if self.has_begun:
            self.monitor.forbid("global-relabel", _global_relabel_faults(self.replay, self.label))
        self.monitor.counts["global relabelings"] += 1

    def on_gap(self, step: Gap) -> None:
        self._begin()
        self.monitor.forbid("gap", _gap_faults(self.replay, self.label, self._nodes_at, step))
        self._set_labels(step.labels)
        self.monitor.counts["gaps"] += 1

    def before_operation(self, node: int) -> None:  # noqa: ARG002 (the variants check its turn)
        self._begin()
        n, m = self.replay.n, self.replay.m
        self._operations += 1
        bound = 2 * n * n + 2 * n * m + 4 * n * n * m
        self.monitor.at_most(
            "lemma-11", "basic operations", self._operations, bound, "2n² + 2nm + 4n²m"
        )

    def after_change(self, node: int) -> None:
        """A hook for the variants: the node has a new label or a new excess."""

    def _begin(self) -> None:
        if not self.has_begun:
            self.has_begun = True
            replay, label = self.replay, self.label
            advice = "fill the source's arcs first"
            if any(replay.residual[edge] is INF for edge in replay.leaving[replay.source]):
                advice += ", and say in the start step what stands in for `infinity`"
            unfilled = label.steep_edges_from([replay.source])
            self.monitor.forbid("lemma-2", (f"{fault}; {advice}" for fault in unfilled))
            self.monitor.forbid("lemma-2", label.steep_edges_from(replay.nodes))

    def _push_faults(
        self, node: int, hops: list[Hop], residuals: list[Number], amount: Number
    ) -> Iterator[str]:
        if node not in self.active:
            yield f"{self.replay.name(node)} is not active"
        for hop in hops:
            if not self.label.is_downhill(hop[0]):
                yield f"{self.label.describe(hop[0])} is not admissible"
        limits = [self.excess[node], *residuals]
        if not self.is_bottleneck(amount, limits, hops):
            yield f"it moves {show(amount)}, where {show(least(limits))} is due"

    def _move(self, hops: list[Hop], amount: Number) -> None:
        replay = self.replay
        start, end = replay.ends[hops[0][0]][0], replay.ends[hops[-1][0]][1]
        excess = INF if start == replay.source else self.excess[start]
        most = least([excess, *map(replay.total_residual, hops)])
        self.monitor.require(
            "preflow",
            replay.zero < amount and fits(amount, most),
            lambda: (
                f"it moves {show(amount)} from {replay.name(start)} to {replay.name(end)}, "
                f"where at most {show(most)} can go"
            ),
        )
        for hop in hops:
            replay.send(hop, amount)
        self.excess[start] = self.excess[start] - amount
        self.excess[end] = self.excess[end] + amount
        for node in {start, end} - {replay.source, replay.sink}:
            if self.excess[node] > replay.zero:
                self.active.add(node)
            else:
                self.active.discard(node)
            self.after_change(node)

    def _set_labels(self, labels: Mapping[int, int]) -> None:
        replay, monitor = self.replay, self.monitor
        monitor.forbid("lemma-2", self.label.parted_terminals(labels))
        changes = self.label.changes(labels)
        monitor.forbid("lemma-6", self.label.falls(changes))
        for node, label in changes.items():
            self._nodes_at[self.label[node]] -= 1
            self._nodes_at[label] += 1
            self.label[node] = label
            monitor.at_most("lemma-7", "highest label", label, 2 * replay.n - 1, "2n - 1")
        terminals = changes.keys() & {replay.source, replay.sink}
        monitor.require("lemma-2", not terminals, lambda: f"it relabels {replay.names(terminals)}")
        monitor.forbid("lemma-2", self.label.steep_edges_from(changes))
        for node in changes:
            self.after_change(node)

    def _require_reachability(self) -> None:
        replay = self.replay
        self.monitor.require(
            "lemma-4",
            replay.distances(replay.source, towards=False)[replay.sink] == inf,
            lambda: f"{replay.name(replay.source)} still reaches {replay.name(replay.sink)}",
        )
        to_source = replay.distances(replay.source, towards=True)
        self.monitor.forbid(
            "lemma-5",
            (
                f"{replay.name(v)} has excess and no way back"
                for v in replay.nodes
                if v in self.active and to_source[v] == inf
            ),
        )


def _global_relabel_faults(replay: Replay, label: Labels) -> Iterator[str]:
    """After the step. Solvers differ on nodes that do not reach the sink: any valid label does."""
    for node, distance in enumerate(replay.distances(replay.sink, towards=True)):
        if label[node] != distance < inf:
            yield f"{replay.name(node)} has label {label[node]}, at distance {distance}"


def _gap_faults(replay: Replay, label: Labels, nodes_at: Counter[int], gap: Gap) -> Iterator[str]:
    """Before the step. The last node of the level may go with those above it."""
    changes = label.changes(gap.labels)
    if gap.level < 0:
        yield f"there is no level {gap.level}"
    for node, lifted in changes.items():
        if label[node] < gap.level:
            yield f"{replay.name(node)} has label {label[node]}, with the gap at {gap.level}"
        if lifted not in (replay.n, replay.n + 1):
            yield f"it lifts {replay.name(node)} to {lifted}, and not to n = {replay.n} or n + 1"
    is_last_leaving = any(label[node] == gap.level for node in changes)
    if nodes_at[gap.level] > is_last_leaving:
        staying = [node for node in replay.nodes if label[node] == gap.level]
        yield f"the level {gap.level} holds {replay.names(staying)}"


class FifoAuditor(PreflowAuditor):
    """After a relabel, a node may either go on or go to the back of the queue.

    The first queue is in the order of the opening pushes, of the network's nodes or of their names.
    """

    def __init__(self, replay: Replay, monitor: Monitor) -> None:
        super().__init__(replay, monitor)
        self._queue: OrderedDict[int, None] = OrderedDict()
        self._first_queues: list[deque[int]] | None = None  # Those that still fit the trace.
        self._yet_to_start: set[int] = set()
        self._just_relabeled: int | None = None

    @property
    def queue(self) -> list[int]:
        """The active nodes from the front, for a picture."""
        return list(self._queue)

    def before_operation(self, node: int) -> None:
        super().before_operation(node)
        relabeled, self._just_relabeled = self._just_relabeled, None
        if relabeled is not None and relabeled != node and relabeled in self._queue:
            self._queue.move_to_end(relabeled)
        if next(iter(self._queue), None) in self._yet_to_start:
            self._follow_first_queues(node)
        front = next(iter(self._queue), node)
        self.monitor.require(
            "fifo-order",
            node == front,
            lambda: f"it is the turn of {self.replay.name(front)}, not {self.replay.name(node)}",
        )

    def after_change(self, node: int) -> None:
        if node in self.active:
            self._queue[node] = None
            if not self.has_begun:
                self._yet_to_start.add(node)
        else:
            self._queue.pop(node, None)

    def _follow_first_queues(self, node: int) -> None:
        if self._first_queues is None:
            orders = [list(self._queue), sorted(self._queue)]
            with suppress(TypeError):
                names: Sequence[Any] = self.replay.network.nodes
                orders.append(sorted(self._queue, key=names.__getitem__))
            self._first_queues = list(map(deque, orders))
        self._first_queues = [x for x in self._first_queues if x and x.popleft() == node]
        if self._first_queues and node in self._queue:
            self._queue.move_to_end(node, last=False)
        self._yet_to_start.discard(node)

    def on_relabel(self, step: Relabel) -> None:
        super().on_relabel(step)
        self._just_relabeled = step.node

    def on_gap(self, step: Gap) -> None:
        """The last node of the level is lifted in place of a relabel, which takes its turn."""
        for node in self.label.changes(step.labels):
            if self.label[node] == step.level and node in self.active:
                self.before_operation(node)
                self._just_relabeled = node
        super().on_gap(step)


class HighestLabelAuditor(PreflowAuditor):
    """A run in two stages passes over the nodes from label n up, while any other is active."""

    def __init__(self, replay: Replay, monitor: Monitor) -> None:
        super().__init__(replay, monitor)
        # Heaps of (-label, node), with entries that are out of date.
        self._all: list[tuple[int, int]] = []
        self._below_n: list[tuple[int, int]] = []

    def after_change(self, node: int) -> None:
        heappush(self._all, (-self.label[node], node))
        if self.label[node] < self.replay.n:
            heappush(self._below_n, (-self.label[node], node))

    def before_operation(self, node: int) -> None:
        super().before_operation(node)
        heap = self._below_n if self.label[node] < self.replay.n else self._all
        while heap and not self._is_current(*heap[0]):
            heappop(heap)
        highest = heap[0][1] if heap else node
        self.monitor.require(
            "highest-label",
            self.label[node] >= self.label[highest],
            lambda: (
                f"{self.replay.name(node)} has label {self.label[node]}, but "
                f"{self.replay.name(highest)} is active with label {self.label[highest]}"
            ),
        )

    def _is_current(self, minus_label: int, node: int) -> bool:
        return node in self.active and self.label[node] == -minus_label


class DynamicTreesAuditor(PreflowAuditor):
    """Push-relabel on dynamic trees (Goldberg and Tarjan 1988, section 5).

    Tree edges stay admissible: one that a step fills or makes too flat is cut straight away.
    """

    def __init__(self, replay: Replay, monitor: Monitor) -> None:
        super().__init__(replay, monitor)
        self._forest = _Forest()
        self._links: dict[int, Link] = {}  # The step that gave each child its parent.
        self._to_review: list[int] = []
        self._reviewed_at: dict[int, int] = {}  # The label with which a node's children agree.

    def apply(self, step: Step) -> None:
        if not isinstance(step, Cut):
            self.monitor.forbid("tree-edge", self._spoiled_edges())
            self._to_review = []
        super().apply(step)

    def conclude(self) -> None:
        self.monitor.forbid("tree-edge", self._spoiled_edges())
        super().conclude()

    def on_link(self, step: Link) -> None:
        replay, forest = self.replay, self._forest
        hop = replay.edges_meant(step.tail, step.head, step.arc)
        child, parent = replay.ends[hop[0]]
        if forest.way_to_root(parent)[-1] == child or child in forest.parent:
            raise Breach("well-formed", f"{replay.name(child)} is not the root of another tree")
        self.monitor.require(
            "tree-edge", child in self.active, lambda: f"{replay.name(child)} is not active"
        )
        self.monitor.require(
            "tree-edge",
            self._is_admissible(hop),
            lambda: f"{self.label.describe(hop[0])} is not admissible",
        )
        self._links[child] = step
        size = forest.link(child, parent)
        self.monitor.counts["links"] += 1
        self.monitor.at_most(
            "tree-size", "nodes in one tree", size, replay.n**2 // replay.m, "n²/m"
        )

    def on_cut(self, step: Cut) -> None:
        if self._links.pop(step.node, None) is None:
            raise Breach("well-formed", f"{self.replay.name(step.node)} has no parent")
        self._forest.cut(step.node)
        self.monitor.counts["cuts"] += 1

    def on_send(self, step: Send) -> None:
        replay = self.replay
        hops = replay.hops(step.path, step.arcs)
        way = self._forest.way_to_root(replay.merged[step.path[0]])
        is_followed = len(way) == len(step.path) and all(
            set(self._tree_edges(node)).intersection(hop)
            for node, hop in zip(way, hops, strict=False)
        )
        self.monitor.require(
            "tree-edge",
            is_followed,
            lambda: f"it does not follow the tree's arcs through {replay.names(way)}",
        )
        self.push_along(hops, step.amount)
        self._to_review += way

    def on_push(self, step: Push) -> None:
        self.monitor.require(
            "tree-edge",
            step.tail not in self._links,
            lambda: f"{self.replay.name(step.tail)} pushes, though it is not a root",
        )
        super().on_push(step)

    def on_relabel(self, step: Relabel) -> None:
        self.monitor.require(
            "tree-edge",
            step.node not in self._links and not self._forest.children[step.node],
            lambda: f"{self.replay.name(step.node)} is relabeled while it is in a tree",
        )
        super().on_relabel(step)

    def after_change(self, node: int) -> None:
        if self._reviewed_at.get(node, 0) != self.label[node]:
            self._reviewed_at[node] = self.label[node]
            self._to_review += (node, *self._forest.children[node])

    def _spoiled_edges(self) -> Iterator[str]:
        for node in self._to_review:
            if node in self._links and not self._is_admissible(hop := self._tree_edges(node)):
                yield f"{self.label.describe(hop[0])} stays in a tree, but is not admissible"

    def _tree_edges(self, child: int) -> Hop:
        link = self._links[child]
        return self.replay.edges_meant(link.tail, link.head, link.arc)

    def _is_admissible(self, hop: Hop) -> bool:
        return self.label.is_downhill(hop[0]) and any(map(self.replay.is_open, hop))


class _Forest:
    """Plain parent pointers. A link walks to the root, as the Send after it does anyway."""

    def __init__(self) -> None:
        self.parent: dict[int, int] = {}
        self.children: defaultdict[int, set[int]] = defaultdict(set)
        self._size: defaultdict[int, int] = defaultdict(lambda: 1)  # Of each node's subtree.
        # Sizes wait for the next link, so that cutting a long path to pieces is not quadratic.
        self._losses: list[tuple[int, int]] = []

    def way_to_root(self, node: int) -> list[int]:
        way = [node]
        while way[-1] in self.parent:
            way.append(self.parent[way[-1]])
        return way

    def link(self, child: int, parent: int) -> int:
        """Gives the size of the joined tree."""
        while self._losses:
            self._grow(*self._losses.pop())
        self.parent[child] = parent
        self.children[parent].add(child)
        return self._grow(parent, self._size[child])

    def cut(self, child: int) -> None:
        parent = self.parent.pop(child)
        self.children[parent].remove(child)
        self._losses.append((parent, -self._size[child]))

    def _grow(self, node: int, change: int) -> int:
        way = self.way_to_root(node)
        for ancestor in way:
            self._size[ancestor] += change
        return self._size[way[-1]]
