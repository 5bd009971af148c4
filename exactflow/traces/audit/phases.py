"""Audits of Dinitz's algorithm, his large referent, and Malhotra, Kumar and Maheshwari's rounds."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from heapq import heappop, heappush
from math import inf

from exactflow.numbers.kinds import INF, Number
from exactflow.numbers.text import show
from exactflow.steps import Clean, Phase, Repair, Round
from exactflow.traces.audit.invariants import Breach, Monitor
from exactflow.traces.audit.paths import ShortestPathAuditor
from exactflow.traces.audit.replay import Hop, Replay, fits, is_same, least


class PhaseAuditor(ShortestPathAuditor):
    """`announced` is the length that the last Phase gave, or 0 in a trace that gives none."""

    def __init__(self, replay: Replay, monitor: Monitor) -> None:
        super().__init__(replay, monitor)
        self.announced = 0
        self.layer = self.referent.from_source

    def levels(self) -> Sequence[float]:
        return self.layer if self.announced else super().levels()

    @property
    def layered(self) -> set[int]:
        """The edges that are still on a shortest path of the phase's length."""
        return self.referent.edges if self.referent.length == self.announced else set()

    def on_phase(self, step: Phase) -> None:
        self.conclude()
        self.monitor.require(
            "phase-growth",
            self.announced < step.length == self.referent.length,
            lambda: (
                f"a phase of length {step.length} follows one of {self.announced}, "
                f"and l(s, t) = {self.referent.length}"
            ),
        )
        self.announced, self.layer = step.length, self.referent.from_source
        if step.arcs is not None:
            self.monitor.forbid("referent", self.referent_faults(set(step.arcs)))
        self.count_phase()

    def before_augmenting(self, hops: list[Hop]) -> None:
        self.monitor.require(
            "phase-growth",
            self.announced in (0, len(hops)),
            lambda: f"a path of {len(hops)} arcs is used in the phase of length {self.announced}",
        )
        super().before_augmenting(hops)

    def conclude(self) -> None:
        unblocked = self.layered
        self.monitor.require(
            "blocking-flow",
            not unblocked,
            lambda: (
                f"the phase of length {self.announced} ended with a path still open, "
                f"through {self.replay.arc_name(min(unblocked))}"
            ),
        )

    def referent_faults(self, claimed: Collection[int]) -> Iterator[str]:
        """Where it is not known which arc of a bundle is open, any of them stands for all."""
        true = {edge >> 1 for edge in self.layered}
        for arcs, others, fault in (
            (true, claimed, "missing from it"),
            (claimed, true, "on no shortest path"),
        ):
            present = set(map(self._bundle_or_arc, others))
            for arc in sorted(arcs):
                if self._bundle_or_arc(arc) not in present:
                    yield f"arc {arc} is {fault}"

    def _bundle_or_arc(self, arc: int) -> object:
        return (0 <= arc < self.replay.m and self.replay.bundle_of(2 * arc)) or arc


class DinitzAuditor(PhaseAuditor):
    """If a trace lists its referent, that must be the true one after each cleaning."""

    def __init__(self, replay: Replay, monitor: Monitor) -> None:
        super().__init__(replay, monitor)
        self.claimed: set[int] | None = None
        self._disputed: set[int] = set()  # The arcs in just one of the claimed and the true one.

    def on_phase(self, step: Phase) -> None:
        super().on_phase(step)
        self.claimed = None if step.arcs is None else set(step.arcs)
        self._disputed = set(step.arcs or ()) ^ {edge >> 1 for edge in self.layered}

    def on_clean(self, step: Clean) -> None:
        if self.claimed is None:
            raise Breach("well-formed", "no Phase has listed a referent to clean")
        arcs = set(step.arcs)
        absent = sorted(arcs - self.claimed)
        self.monitor.require("referent", not absent, lambda: f"arc {absent[0]} is not in it")
        self.claimed -= arcs
        self._disputed ^= arcs
        self._require_clean(self.claimed)

    def before_augmenting(self, hops: list[Hop]) -> None:
        if self.claimed is not None:
            self._require_clean(self.claimed)
        super().before_augmenting(hops)

    def after_shrinking(self, removed: list[int]) -> None:
        self._disputed ^= {edge >> 1 for edge in removed}

    def _require_clean(self, claimed: set[int]) -> None:
        self.monitor.forbid("no-dead-ends", self._dead_ends(claimed) if self._disputed else ())
        self.monitor.forbid("referent", self.referent_faults(claimed) if self._disputed else ())

    def _dead_ends(self, claimed: set[int]) -> Iterator[str]:
        replay = self.replay
        arcs = [replay.ends[2 * arc] for arc in claimed if 0 <= arc < replay.m]
        ends = [sorted(arc, key=self.layer.__getitem__) for arc in arcs]
        tails, heads = {tail for tail, _ in ends}, {head for _, head in ends}
        if dead_ends := (tails ^ heads) - {replay.source, replay.sink}:
            yield f"it still has {replay.names(sorted(dead_ends))}"


class MpmAuditor(PhaseAuditor):
    """A dead end has the throughput 0. It may go with another node's round, or have its own."""

    def __init__(self, replay: Replay, monitor: Monitor) -> None:
        super().__init__(replay, monitor)
        self._throughputs = _Throughputs(replay, ())
        self._removed: set[int] = set()
        self._rounds_in_phase = 0

    def on_phase(self, step: Phase) -> None:
        super().on_phase(step)
        self._throughputs = _Throughputs(self.replay, self.layered)
        self._removed, self._rounds_in_phase = set(), 0

    def on_round(self, step: Round) -> None:
        replay, monitor = self.replay, self.monitor
        if not self.announced:
            raise Breach("well-formed", "a Round needs a Phase before it")
        reference = replay.merged[step.node]
        own = self._throughputs.of(reference)
        lowest = least([own, self._throughputs.lowest()])
        monitor.require(
            "least-throughput",
            is_same(step.amount, own) and is_same(step.amount, lowest),
            lambda: (
                f"it carries {show(step.amount)} from {replay.name(reference)}, whose throughput "
                f"is {show(own)}; the least is {show(lowest)}"
            ),
        )
        hops = [replay.hop(push.tail, push.head, push.arc) for push in step.pushes]
        monitor.forbid("feasible-round", list(self._carry(step, hops)))
        monitor.forbid("fill-in-turn", self._part_filled(reference, hops))
        if hops:
            self.after_augmenting(hops)
        monitor.forbid("round-removes-node", self._removal_faults(reference, step.removed))
        self._removed.update(replay.merged[node] for node in step.removed)
        self._rounds_in_phase += 1
        monitor.counts["rounds"] += 1
        monitor.at_most(
            "round-removes-node", "rounds in one phase", self._rounds_in_phase, replay.n, "n"
        )

    def after_augmenting(self, hops: list[Hop]) -> None:
        super().after_augmenting(hops)
        self._throughputs.update(edge for hop in hops for edge in hop)

    def after_shrinking(self, removed: list[int]) -> None:
        self._throughputs.remove(removed)

    def _carry(self, step: Round, hops: list[Hop]) -> Iterator[str]:
        """Make the round's pushes, and report what is wrong with them."""
        replay = self.replay
        taken: defaultdict[int, Number] = defaultdict(lambda: replay.zero)
        given: defaultdict[int, Number] = defaultdict(lambda: replay.zero)
        taken[replay.source] = given[replay.sink] = step.amount
        for push, hop in zip(step.pushes, hops, strict=True):
            tail, head = replay.ends[hop[0]]
            residual = replay.total_residual(self.layered.intersection(hop))
            if push.amount <= replay.zero or not fits(push.amount, residual):
                arc = f"{replay.name(tail)} -> {replay.name(head)}"
                yield f"it pushes {show(push.amount)} over {arc}, which can take {show(residual)}"
            replay.send(hop, push.amount)
            given[tail], taken[head] = given[tail] + push.amount, taken[head] + push.amount
        for node in sorted({*taken, *given}):
            if (gain := taken[node] - given[node]) != replay.zero:
                yield f"{replay.name(node)} is left out of balance by {show(gain)}"
        if (through := taken[replay.merged[step.node]]) != step.amount:
            yield f"only {show(through)} goes through {replay.name(step.node)}"

    def _part_filled(self, reference: int, hops: list[Hop]) -> Iterator[str]:
        """A node past the reference node pushes on, and one before it pulls."""
        replay, seen = self.replay, set()
        known = {hop[0] for hop in hops if replay.bundle_of(hop[0]) is None}
        for edge in filter(replay.is_open, sorted(known)):
            tail, head = replay.ends[edge]
            is_pushed = self.layer[tail] >= self.layer[reference]
            turn = (tail if is_pushed else head, is_pushed)
            if turn in seen:
                yield f"{replay.name(turn[0])} fills neither {replay.arc_name(edge)} nor another"
            seen.add(turn)

    def _removal_faults(self, reference: int, listed: Iterable[int]) -> Iterator[str]:
        replay = self.replay
        removed = {replay.merged[node] for node in listed}
        if reference not in removed:
            yield f"it keeps the reference node {replay.name(reference)}"
        if reference in self._removed:
            yield f"the reference node {replay.name(reference)} was removed before"
        for node in sorted(removed):
            if not is_same(self._throughputs.of(node), replay.zero):
                yield f"it removes {replay.name(node)}, which is not spent"


class _Throughputs:
    """Of the nodes on a set of edges, at O(log m) for each change to an edge."""

    def __init__(self, replay: Replay, edges: Iterable[int]) -> None:
        self._replay = replay
        self._residual = {edge: replay.residual[edge] for edge in edges}
        # For each node and side (0 is out, 1 is in): its edges, the infinite ones, the others' sum.
        self._edges: Counter[tuple[int, int]] = Counter()
        self._infinite: Counter[tuple[int, int]] = Counter()
        self._finite: defaultdict[tuple[int, int], Number] = defaultdict(lambda: replay.zero)
        self._heap: list[tuple[Number, int]] = []  # Every throughput that a node has had.
        for edge in self._residual:
            self._count(edge, 1)

    def of(self, node: int) -> Number:
        sides = [side for side in ((node, 0), (node, 1)) if self._edges[side]]
        residuals = [INF if self._infinite[side] else self._finite[side] for side in sides]
        return least(residuals) if residuals else self._replay.zero

    def lowest(self) -> Number:
        while self._heap and not is_same(self._heap[0][0], self.of(self._heap[0][1])):
            heappop(self._heap)
        return self._heap[0][0] if self._heap else INF

    def update(self, edges: Iterable[int]) -> None:
        for edge in edges:
            if edge in self._residual:
                self._count(edge, -1)
                self._residual[edge] = self._replay.residual[edge]
                self._count(edge, 1)

    def remove(self, edges: Iterable[int]) -> None:
        for edge in edges:
            if edge in self._residual:
                self._count(edge, -1)
                del self._residual[edge]

    def _count(self, edge: int, change: int) -> None:
        residual = self._residual[edge]
        for side, node in enumerate(self._replay.ends[edge]):
            key = node, side
            self._edges[key] += change
            if residual is INF:
                self._infinite[key] += change
            else:
                self._finite[key] = (
                    self._finite[key] + residual if change > 0 else self._finite[key] - residual
                )
            throughput = self.of(node)
            if throughput is not INF and throughput > self._replay.zero:
                heappush(self._heap, (throughput, node))


class LargeReferentAuditor(ShortestPathAuditor):
    """If a trace gives its distances, they must be the true ones after each repair."""

    def __init__(self, replay: Replay, monitor: Monitor) -> None:
        super().__init__(replay, monitor)
        self.claimed: list[_ClaimedDistances] = []

    def on_repair(self, step: Repair) -> None:
        self.claimed = self.claimed or [
            _ClaimedDistances(self.replay, to_sink=to_sink) for to_sink in (False, True)
        ]
        for claimed, changes in zip(self.claimed, (step.from_source, step.to_sink), strict=True):
            self.monitor.forbid("repaired-distances", claimed.change(changes))
        self.conclude()

    def before_augmenting(self, hops: list[Hop]) -> None:
        self.conclude()
        super().before_augmenting(hops)

    def after_augmenting(self, hops: list[Hop]) -> None:
        super().after_augmenting(hops)
        for claimed in self.claimed:
            claimed.review(edge for hop in hops for edge in hop)

    def conclude(self) -> None:
        for claimed in self.claimed:
            self.monitor.forbid("repaired-distances", claimed.faults())


class _ClaimedDistances:
    """l(s, v) or l(v, t), judged by looking only at the edges that a step touches.

    Distances are the true ones just if the origin's is 0, no residual edge is a short cut, and
    every other node in reach has an *efficient* edge, to a node that is one nearer.
    """

    def __init__(self, replay: Replay, *, to_sink: bool) -> None:
        self._replay, self._to_sink = replay, to_sink
        self._origin = replay.sink if to_sink else replay.source
        self._distance: list[float] = [inf for _ in replay.nodes]
        self._short_cuts: set[int] = set()
        self._efficient: set[int] = set()
        self._efficient_at: Counter[int] = Counter()
        self._dead_ends: set[int] = set()

    def change(self, changes: Mapping[int, int | None]) -> list[str]:
        """Gives what is wrong with further terminals, which have the first's distance or none."""
        replay, distance = self._replay, self._distance
        given = {node: inf if value is None else value for node, value in changes.items()}
        for node, value in given.items():
            if replay.merged[node] == node and distance[node] != value:
                distance[node] = value
                self.review(replay.leaving[node])
                self._review_node(node)
        return [
            self._fault(node, distance[replay.merged[node]], value)
            for node, value in given.items()
            if value not in (distance[replay.merged[node]], inf)
        ]

    def review(self, edges: Iterable[int]) -> None:
        """Look again at these edges, both ways."""
        for edge in edges:
            self._review_edge(edge)
            self._review_edge(edge ^ 1)

    def faults(self) -> Iterator[str]:
        if self._short_cuts or self._dead_ends or self._distance[self._origin] != 0:
            true = self._replay.distances(self._origin, towards=self._to_sink)
            for node, claimed in enumerate(self._distance):
                if claimed != true[node]:
                    yield self._fault(node, true[node], claimed)

    def _review_edge(self, edge: int) -> None:
        far, near = self._replay.ends[edge if self._to_sink else edge ^ 1]
        by_edge = self._distance[near] + 1 if self._replay.is_open(edge) else inf
        _put(self._short_cuts, edge, is_in=by_edge < self._distance[far])
        is_efficient = by_edge == self._distance[far] < inf
        self._efficient_at[far] += is_efficient - (edge in self._efficient)
        _put(self._efficient, edge, is_in=is_efficient)
        self._review_node(far)

    def _review_node(self, node: int) -> None:
        needs_edge = node != self._origin and self._distance[node] < inf
        _put(self._dead_ends, node, is_in=needs_edge and not self._efficient_at[node])

    def _fault(self, node: int, true: float, claimed: float) -> str:
        name = self._replay.name(node)
        return f"{f'l({name}, t)' if self._to_sink else f'l(s, {name})'} is {true}, not {claimed}"


def _put(members: set[int], member: int, *, is_in: bool) -> None:
    if is_in:
        members.add(member)
    else:
        members.discard(member)
