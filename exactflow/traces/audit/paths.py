"""Audits of augmenting-path algorithms: any path, shortest paths, and distance labels."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from math import inf

from exactflow.numbers.kinds import INF, Number
from exactflow.numbers.text import show
from exactflow.steps import Advance, Augment, GlobalRelabel, Retreat
from exactflow.traces.audit.invariants import Monitor
from exactflow.traces.audit.replay import Auditor, Hop, Replay, least


class Referent:
    """The edges on shortest paths. The distances are as they were when it was built, in O(m).

    Flow sent along its edges opens only edges that lead back a layer. So while any path of its
    length is left, the referent is what remains of this one without full edges and dead ends.
    """

    def __init__(self, replay: Replay) -> None:
        self._replay = replay
        self.from_source = replay.distances(replay.source, towards=False)
        self.to_sink = replay.distances(replay.sink, towards=True)
        self.length = self.from_source[replay.sink]
        self.edges = {
            edge
            for edge, (tail, head) in enumerate(replay.ends)
            if self.from_source[tail] + 1 + self.to_sink[head] == self.length < inf
            and replay.is_open(edge)
        }
        self._leaving: defaultdict[int, set[int]] = defaultdict(set)
        self._entering: defaultdict[int, set[int]] = defaultdict(set)
        for edge in self.edges:
            tail, head = replay.ends[edge]
            self._leaving[tail].add(edge)
            self._entering[head].add(edge)

    def shrink(self, used: Iterable[int]) -> list[int]:
        """Take out the used edges that are full, and then the dead ends. Gives all that went."""
        doomed = [edge for edge in used if not self._replay.is_open(edge)]
        removed = []
        while doomed:
            edge = doomed.pop()
            if edge in self.edges:
                self.edges.remove(edge)
                removed.append(edge)
                tail, head = self._replay.ends[edge]
                self._leaving[tail].remove(edge)
                self._entering[head].remove(edge)
                if not self._leaving[tail]:
                    doomed += self._entering[tail]
                if not self._entering[head]:
                    doomed += self._leaving[head]
        return removed


class PathAuditor(Auditor):
    """Ford-Fulkerson."""

    def on_augment(self, step: Augment) -> None:
        replay, monitor = self.replay, self.monitor
        hops = replay.hops(step.path, step.arcs)
        residuals = [replay.total_residual(hop) for hop in hops]
        monitor.forbid("residual-path", self._path_faults(step.path, residuals))
        monitor.require(
            "bottleneck",
            self.is_bottleneck(step.amount, residuals, hops),
            lambda: (
                f"it sends {show(step.amount)}, but the path has room for {show(least(residuals))}"
            ),
        )
        self.before_augmenting(hops)
        for hop in hops:
            replay.send(hop, step.amount)
        monitor.counts["augmentations"] += 1
        self.after_augmenting(hops)

    def before_augmenting(self, hops: list[Hop]) -> None:
        """A hook for the algorithms that restrict the choice of path."""

    def after_augmenting(self, hops: list[Hop]) -> None:
        """A hook for their invariants."""

    def _path_faults(self, path: Sequence[int], residuals: list[Number]) -> Iterator[str]:
        """A path may pass through further terminals, as one from a super-source can."""
        replay = self.replay
        if (replay.merged[path[0]], replay.merged[path[-1]]) != (replay.source, replay.sink):
            yield f"it leads from {replay.name(path[0])} to {replay.name(path[-1])}"
        if len(set(path)) < len(path):
            yield "it visits a node twice"
        for tail, head, residual in zip(path, path[1:], residuals, strict=False):
            if residual is not INF and residual <= replay.zero:
                yield f"there is no room from {replay.name(tail)} to {replay.name(head)}"


class ShortestPathAuditor(PathAuditor):
    """Edmonds-Karp, and the base for all that use shortest paths.

    It searches afresh when no path of the present length is left, or flow has left the referent.
    """

    def __init__(self, replay: Replay, monitor: Monitor) -> None:
        super().__init__(replay, monitor)
        self.referent = Referent(replay)
        self._phase_length: float | None = None
        self._phases = self._augmentations_in_phase = 0

    def levels(self) -> Sequence[float]:
        return self.replay.distances(self.replay.source, towards=False)

    def before_augmenting(self, hops: list[Hop]) -> None:
        self.monitor.require(
            "shortest-path",
            len(hops) == self.referent.length,
            lambda: f"the path has {len(hops)} arcs, but l(s, t) = {self.referent.length}",
        )
        self.count_phase()
        self._augmentations_in_phase += 1
        self.monitor.at_most(
            "augmentation-count",
            "augmentations in one phase",
            self._augmentations_in_phase,
            self.replay.m,
            "m",
        )

    def count_phase(self) -> None:
        if self.referent.length != self._phase_length:
            self._phase_length, self._augmentations_in_phase = self.referent.length, 0
            self._phases += 1
            self.monitor.at_most("phase-count", "phases", self._phases, self.replay.n - 1, "n - 1")

    def after_augmenting(self, hops: list[Hop]) -> None:
        referent = self.referent
        has_strayed = any(referent.edges.isdisjoint(hop) for hop in hops)
        removed = referent.shrink(edge for hop in hops for edge in hop)
        self.after_shrinking(removed)
        if has_strayed or not referent.edges:
            self.referent = Referent(self.replay)
            self.monitor.forbid("distance-non-decrease", self._falls(referent, self.referent))
        # A step that does not name its arcs may have filled one that the replay did not pick.
        may_stay = any(self.replay.bundle_of(hop[0]) for hop in hops)
        has_shrunk = self.referent.edges <= referent.edges if has_strayed else True
        self.monitor.require(
            "shrinking-referent",
            self.referent.length != referent.length or (has_shrunk and (removed or may_stay)),
            lambda: f"l(s, t) is still {referent.length}, and the referent has not shrunk",
        )

    def after_shrinking(self, removed: list[int]) -> None:
        """A hook for those that follow the referent's edges."""

    def _falls(self, old: Referent, new: Referent) -> Iterator[str]:
        for distance, befores, afters in (
            ("l(s, {})", old.from_source, new.from_source),
            ("l({}, t)", old.to_sink, new.to_sink),
        ):
            for node, (before, after) in enumerate(zip(befores, afters, strict=True)):
                if after < before:
                    yield f"{distance.format(self.replay.name(node))} fell from {before} to {after}"


class Labels(list[int]):
    """Each node's label, and the tests of a valid labeling. All start at 0."""

    def __init__(self, replay: Replay) -> None:
        super().__init__(0 for _ in replay.nodes)
        self._replay = replay

    def is_downhill(self, edge: int) -> bool:
        tail, head = self._replay.ends[edge]
        return self[tail] == self[head] + 1

    def due(self, node: int) -> list[float]:
        """One above the lowest neighbour. Solvers differ on whether a loop makes the node one."""
        replay = self._replay
        due = min((self[other] + 1 for other in replay.neighbours(node)), default=inf)
        has_loop = any(map(replay.is_open, replay.edges_between(node, node)))
        return [due, min(due, self[node] + 1)] if has_loop else [due]

    def changes(self, labels: Mapping[int, int]) -> dict[int, int]:
        """The labels that differ from these. A further source or sink has none of its own."""
        merged = self._replay.merged
        return {v: label for v, label in labels.items() if merged[v] == v and label != self[v]}

    def parted_terminals(self, labels: Mapping[int, int]) -> Iterator[str]:
        """A further terminal is listed with the first one's label, or as out of reach."""
        replay = self._replay
        for node, label in labels.items():
            first = replay.merged[node]
            if first != node and label != labels.get(first, self[first]) and label < replay.n:
                yield f"{replay.name(node)} is one with {replay.name(first)}, but has label {label}"

    def falls(self, changes: Mapping[int, int]) -> Iterator[str]:
        for node, label in changes.items():
            if label < self[node]:
                yield f"{self._replay.name(node)} falls from label {self[node]} to {label}"

    def steep_edges(self, edges: Iterable[int]) -> Iterator[str]:
        """Those of the edges that are residual and descend by more than one label."""
        for edge in edges:
            tail, head = self._replay.ends[edge]
            if self[tail] > self[head] + 1 and self._replay.is_open(edge):
                yield f"the residual arc {self.describe(edge)} is too steep"

    def steep_edges_from(self, nodes: Iterable[int]) -> Iterator[str]:
        return self.steep_edges(edge for node in nodes for edge in self._replay.leaving[node])

    def describe(self, edge: int) -> str:
        ends = self._replay.ends[edge]
        return " -> ".join(f"{self._replay.name(node)} (label {self[node]})" for node in ends)


class LabelAuditor(ShortestPathAuditor):
    """Shortest paths found by ADVANCE and RETREAT. A trace of bare augmentations passes too."""

    def __init__(self, replay: Replay, monitor: Monitor) -> None:
        super().__init__(replay, monitor)
        self._label = Labels(replay)
        self._retreats = [0 for _ in replay.nodes]
        self._partial_path: list[Hop] = []

    def levels(self) -> Sequence[float]:
        return self._label

    def on_globalrelabel(self, step: GlobalRelabel) -> None:
        """The partial path begins again, since it need not be admissible any more."""
        self.monitor.forbid("distance-labels", self._label.parted_terminals(step.labels))
        self._set_labels(self._label.changes(step.labels))
        self._partial_path = []

    def on_advance(self, step: Advance) -> None:
        replay = self.replay
        hop = replay.edges_meant(step.tail, step.head, step.arc)
        self.monitor.require(
            "advance",
            replay.merged[step.tail] == self._tip()
            and self._label.is_downhill(hop[0])
            and any(map(replay.is_open, hop)),
            lambda: f"{self._label.describe(hop[0])} is no admissible next arc",
        )
        self._partial_path.append(hop)
        self.monitor.counts["advances"] += 1

    def on_retreat(self, step: Retreat) -> None:
        """Any label from n up says the same: that the sink is out of reach."""
        replay, node = self.replay, self.replay.merged[step.node]
        before, due = self._label[node], [min(x, replay.n) for x in self._label.due(node)]
        self._set_labels({node: step.label})
        self.monitor.require(
            "retreat",
            node == self._tip() and before < step.label and min(step.label, replay.n) in due,
            lambda: (
                f"{replay.name(node)} goes from label {before} to {step.label}; the path ends at "
                f"{replay.name(self._tip())}, and the lowest neighbour gives {due[0]}"
            ),
        )
        del self._partial_path[-1:]
        self._retreats[node] += 1
        self.monitor.counts["retreats"] += 1
        self.monitor.at_most("retreat", "retreats of one node", self._retreats[node], replay.n, "n")

    def before_augmenting(self, hops: list[Hop]) -> None:
        replay, partial = self.replay, self._partial_path
        is_followed = len(partial) == len(hops) and all(
            set(advanced).intersection(hop) for advanced, hop in zip(partial, hops, strict=True)
        )
        self.monitor.require(
            "advance",
            is_followed or not partial,
            lambda: f"the partial path was {', '.join(replay.arc_name(x[0]) for x in partial)}",
        )
        self._partial_path = []
        super().before_augmenting(hops)

    def after_augmenting(self, hops: list[Hop]) -> None:
        super().after_augmenting(hops)
        opened = (edge ^ 1 for hop in hops for edge in hop)
        self.monitor.forbid("distance-labels", self._label.steep_edges(opened))

    def _tip(self) -> int:
        path = self._partial_path
        return self.replay.ends[path[-1][0]][1] if path else self.replay.source

    def _set_labels(self, changes: dict[int, int]) -> None:
        label, monitor = self._label, self.monitor
        monitor.forbid("distance-labels", label.falls(changes))
        for node, value in changes.items():
            label[node] = value
        at_sink = label[self.replay.sink]
        monitor.require("distance-labels", at_sink == 0, lambda: f"the sink has label {at_sink}")
        monitor.forbid("distance-labels", label.steep_edges_from(changes))
