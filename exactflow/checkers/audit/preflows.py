"""The audit of generic push-relabel: Goldberg and Tarjan's preconditions and Lemmas 1 to 11."""

from collections.abc import Iterator, Mapping, Sequence
from math import inf

from exactflow.checkers.audit.auditor import Auditor
from exactflow.checkers.audit.invariants import Monitor
from exactflow.checkers.audit.paths import is_bottleneck
from exactflow.checkers.audit.replay import Hop, Replay, least
from exactflow.numbers.kinds import INF, Number
from exactflow.numbers.text import show
from exactflow.steps import Gap, GlobalRelabel, Push, Relabel, Step

# Lemmas 4 and 5 take a search each. They follow from what is checked at every step, so on m
# arcs they are checked every m/16 steps, which keeps the audit linear in the trace.
_ARCS_PER_SEARCH = 16


class PreflowAuditor(Auditor):
    """A run opens with pushes that fill the source's arcs. Labels start at 0, the source's at n."""

    def __init__(self, replay: Replay, monitor: Monitor) -> None:
        super().__init__(replay, monitor)
        self.excess: list[Number] = [replay.zero] * replay.n
        self.label = [0] * replay.n
        self.label[replay.source] = replay.n
        self.active: dict[int, None] = {}  # In the order in which they became active.
        self._has_begun = False
        self._relabels = [0] * replay.n
        self._steps = self._operations = self._saturating = self._other = 0

    def levels(self) -> Sequence[float]:
        return self.label

    def apply(self, step: Step) -> None:
        super().apply(step)
        self._steps += 1
        if self._has_begun and self._steps % (self.replay.m // _ARCS_PER_SEARCH or 1) == 0:
            self._require_reachability()

    def conclude(self) -> None:
        self._begin()
        self.monitor.forbid(
            "lemma-1",
            (
                f"{self.replay.name(v)} still has an excess of {show(self.excess[v])}"
                for v in self.active
            ),
        )
        self._require_reachability()

    def on_push(self, step: Push) -> None:
        hop = self.replay.hop(step.tail, step.head, step.arc)
        if not self._has_begun and self.replay.ends[hop[0]][0] == self.replay.source:
            self._move([hop], step.amount)
        else:
            self.push_along([hop], step.amount)

    def push_along(self, hops: list[Hop], amount: Number) -> None:
        """One push, or a run of them through nodes that keep nothing."""
        replay, monitor, n, m = self.replay, self.monitor, self.replay.n, self.replay.m
        node = replay.ends[hops[0][0]][0]
        self.before_operation(node)
        rooms = [replay.total_room(hop) for hop in hops]
        faults = list(self._push_faults(node, hops, rooms, amount))
        self._move(hops, amount)
        monitor.forbid("push-applies", faults)
        for hop in hops:
            tail, head = replay.ends[hop[0]]
            monitor.require(
                "lemma-2",
                self.label[head] <= self.label[tail] + 1,
                lambda: "it opens a residual arc that is too steep",
            )
        if self.excess[node] > replay.zero or any(x is not INF and x == amount for x in rooms):
            self._saturating += 1
            monitor.at_most("lemma-9", "saturating pushes", self._saturating, 2 * n * m, "2nm")
        else:
            self._other += 1
            monitor.at_most("lemma-10", "other pushes", self._other, 4 * n * n * m, "4n²m")

    def on_relabel(self, step: Relabel) -> None:
        replay, node = self.replay, step.node
        self.before_operation(node)
        before = self.label[node]
        due = min((self.label[other] + 1 for other in replay.neighbours(node)), default=inf)
        self.monitor.require(
            "lemma-6", step.label != before, lambda: f"{replay.name(node)} keeps its label {before}"
        )
        self._set_labels({node: step.label})
        self.monitor.require(
            "relabel-applies",
            node in self.active and before < due == step.label,
            lambda: (
                f"{replay.name(node)} has excess {show(self.excess[node])} and goes from label "
                f"{before} to {step.label}; its lowest neighbour gives {due}"
            ),
        )
        self._relabels[node] += 1
        self.monitor.counts["relabels"] += 1
        self.monitor.at_most(
            "lemma-8", "relabels of one node", self._relabels[node], 2 * replay.n - 1, "2n - 1"
        )

    def on_globalrelabel(self, step: GlobalRelabel) -> None:
        self._set_labels(step.labels)
        self.monitor.counts["global relabelings"] += 1

    def on_gap(self, step: Gap) -> None:
        self.monitor.forbid(
            "gap",
            (
                f"{self.replay.name(node)} has label {label}, with the gap at {step.level}"
                for node, label in enumerate(self.label)
                if label == step.level or (label < step.level and node in step.labels)
            ),
        )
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

    def _begin(self) -> None:
        if not self._has_begun:
            self._has_begun = True
            unfilled = self.replay.invalid_edges(self.label, [self.replay.source])
            self.monitor.forbid("lemma-2", (f"{x}; fill the source's arcs first" for x in unfilled))

    def _push_faults(
        self, node: int, hops: list[Hop], rooms: list[Number], amount: Number
    ) -> Iterator[str]:
        if node not in self.active:
            yield f"{self.replay.name(node)} is not active"
        for hop in hops:
            tail, head = self.replay.ends[hop[0]]
            if self.label[tail] != self.label[head] + 1:
                yield f"{self.replay.labeled_arc(self.label, tail, head)} is not admissible"
        limits = [self.excess[node], *rooms]
        if not is_bottleneck(amount, limits, hops):
            yield f"it moves {show(amount)}, where {show(least(limits))} is due"

    def _move(self, hops: list[Hop], amount: Number) -> None:
        replay = self.replay
        start, end = replay.ends[hops[0][0]][0], replay.ends[hops[-1][0]][1]
        excess = INF if start == replay.source else self.excess[start]
        most = least([excess, *map(replay.total_room, hops)])
        self.monitor.require(
            "preflow",
            replay.zero < amount and (most is INF or amount <= most),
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
                self.active[node] = None
            else:
                self.active.pop(node, None)

    def _set_labels(self, labels: Mapping[int, int]) -> None:
        replay, monitor = self.replay, self.monitor
        changes = {node: label for node, label in labels.items() if label != self.label[node]}
        monitor.forbid(
            "lemma-6",
            (
                f"{replay.name(node)} falls from label {self.label[node]} to {label}"
                for node, label in changes.items()
                if label < self.label[node]
            ),
        )
        for node, label in changes.items():
            self.label[node] = label
            monitor.at_most("lemma-7", "highest label", label, 2 * replay.n - 1, "2n - 1")
        terminals = changes.keys() & {replay.source, replay.sink}
        monitor.require("lemma-2", not terminals, lambda: f"it relabels {replay.names(terminals)}")
        monitor.forbid("lemma-2", replay.invalid_edges(self.label, changes))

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
                for v in self.active
                if to_source[v] == inf
            ),
        )
