"""The audit's own residual graph, and the base of the auditors that follow a run on it.

It shares nothing with the solvers' graph, so neither hides a fault of the other.
"""

from collections import defaultdict, deque
from collections.abc import Iterable, Iterator, Sequence
from enum import Enum, auto
from functools import cached_property
from itertools import islice, pairwise
from math import inf
from typing import NamedTuple

from exactflow.checkers.flows import net_outflow
from exactflow.model.graph import Graph
from exactflow.model.indexed import Flow, IndexedNetwork
from exactflow.numbers.kinds import INF, NEG_INF, Number
from exactflow.numbers.text import show
from exactflow.steps import Step
from exactflow.support.wording import show_node, show_nodes
from exactflow.traces.audit.invariants import Breach, Monitor

MOST_WAYS = 32
_IN_ORDER, _IN_REVERSE = 1, -1
# An arc's residual capacity each way between the nodes, which are numbered 0 and 1.
Residuals = tuple[Number, Number]
Way = tuple[Residuals, ...]
# The edges that one step from node to node may use. Edge 2i is arc i, and 2i + 1 is it backwards.
Hop = list[int]


def least(residuals: Iterable[Number]) -> Number:
    return min((residual for residual in residuals if residual is not INF), default=INF)


def total(residuals: Iterable[Number], zero: Number) -> Number:
    result = zero
    for residual in residuals:
        if residual is INF:
            return INF
        result = result + residual
    return result


def fits(amount: Number, residual: Number) -> bool:
    return residual is INF or bool(amount <= residual)


def is_same(residual: Number, other: Number) -> bool:
    return residual is other if residual is INF or other is INF else bool(residual == other)


class Layout(Enum):
    """How a solver may keep the arcs."""

    AS_GIVEN = auto()
    EDGES_AS_TWO_ARCS = auto()
    ONE_ARC_EACH_WAY = auto()


class Member(NamedTuple):
    """An arc of a bundle. `residual` is in its own direction. A directed one's `flow` is None."""

    direction: int
    residual: Number
    residual_back: Number
    flow: Number | None


class _Move(NamedTuple):
    direction: int
    amount: Number
    fills_its_arc: bool


class Bundle:
    """What the arcs between two nodes may hold, after steps that do not say which they took.

    A solver with adjacency lists fills one arc of several, so its amount can be below their total
    and still be a bottleneck. To know whether it is, follow each way in which the earlier amounts
    can have been laid on the arcs. That is bin packing, so only the first few ways are followed.
    They include those of a solver that tries arcs in their order, and of one that tries them in
    reverse.

    A move costs O(1) until the residual capacities are asked for, and then O(arcs).
    """

    def __init__(self, members: Sequence[Member], zero: Number) -> None:
        self._members, self._zero = members, zero
        self._pending: list[_Move] = []
        self.next_move_fills = False
        self.has_lost_ways = False

    def note(self, direction: int, amount: Number) -> None:
        self._pending.append(_Move(direction, amount, self.next_move_fills))
        self.next_move_fills = False

    def possible_residuals(self, direction: int, layout: Layout) -> list[Number]:
        """Every residual capacity that a single arc can have by now."""
        for move in self._pending:
            for ways in self._ways.values():
                ways[:] = islice(_distinct_ways_after(move, ways), MOST_WAYS + 1)
                self.has_lost_ways |= len(ways) > MOST_WAYS
        self._pending.clear()
        ways = [*self._ways[layout, _IN_ORDER], *self._ways[layout, _IN_REVERSE]]
        return [arc[direction] for way in ways for arc in way]

    @cached_property
    def _ways(self) -> dict[tuple[Layout, int], list[Way]]:
        split = [arc for member in self._members for arc in self._directed_arcs(member)]
        layouts = zip(Layout, (self._members, split, self._added_up(split)), strict=True)
        return {
            (layout, order): [tuple(map(_residuals_of, arcs[::order]))]
            for layout, arcs in layouts
            for order in (_IN_ORDER, _IN_REVERSE)
        }

    def _directed_arcs(self, member: Member) -> list[Member]:
        if member.flow is None:
            return [member]
        forth, back = max(member.flow, self._zero), max(self._zero - member.flow, self._zero)
        return [
            Member(member.direction, _less(member.residual, back), forth, None),
            Member(1 - member.direction, _less(member.residual_back, forth), back, None),
        ]

    def _added_up(self, arcs: list[Member]) -> list[Member]:
        groups = [[arc for arc in arcs if arc.direction == direction] for direction in (0, 1)]
        return [
            Member(
                group[0].direction,
                total((arc.residual for arc in group), self._zero),
                total((arc.residual_back for arc in group), self._zero),
                None,
            )
            for group in groups
            if group
        ]


def _residuals_of(member: Member) -> Residuals:
    return (
        (member.residual_back, member.residual)
        if member.direction
        else (member.residual, member.residual_back)
    )


def _distinct_ways_after(move: _Move, ways: list[Way]) -> Iterator[Way]:
    found: list[Way] = []
    for way in ways:
        tried: list[Residuals] = []
        for position, arc in enumerate(way):
            if _can_take(arc, move) and not any(_are_alike(arc, other) for other in tried):
                tried.append(arc)
                after = (*way[:position], _after(arc, move), *way[position + 1 :])
                if after not in found:
                    found.append(after)
                    yield after


def _can_take(arc: Residuals, move: _Move) -> bool:
    residual = arc[move.direction]
    return is_same(residual, move.amount) if move.fills_its_arc else fits(move.amount, residual)


def _after(arc: Residuals, move: _Move) -> Residuals:
    residual, residual_back = arc[move.direction], arc[1 - move.direction]
    residuals = (
        _less(residual, move.amount),
        INF if residual_back is INF else residual_back + move.amount,
    )
    return residuals[::-1] if move.direction else residuals


def _are_alike(arc: Residuals, other: Residuals) -> bool:
    return is_same(arc[0], other[0]) and is_same(arc[1], other[1])


def _less(residual: Number, amount: Number) -> Number:
    return INF if residual is INF else residual - amount


class Replay:
    """All sources count as one node, and so do all sinks. No path is a distance of `inf`.

    `infinity` stands in for an infinite residual capacity. `n` is the n of the papers' labels and
    bounds, where that counts nodes which the network does not store.
    """

    def __init__(
        self,
        network: Graph,
        indexed: IndexedNetwork,
        flow: Flow,
        infinity: Number | None,
        n: int | None = None,
    ) -> None:
        self.network, self.indexed, self.zero = network, indexed, indexed.zero
        self.nodes = range(indexed.node_count)
        self.n, self.m = n or indexed.node_count, indexed.arc_count
        self.source, self.sink = indexed.sources[0], indexed.sinks[0]
        self.flow = list(flow)
        self.merged = list(self.nodes)
        for terminals in (indexed.sources, indexed.sinks):
            for terminal in terminals:
                self.merged[terminal] = terminals[0]

        self.residual: list[Number] = []
        self.ends: list[tuple[int, int]] = []
        self.leaving: list[list[int]] = [[] for _ in self.nodes]
        self._own_ends: list[tuple[int, int]] = []  # Before the terminals were merged.
        self._between: defaultdict[tuple[int, int], Hop] = defaultdict(list)
        self._bundles: dict[tuple[int, int], Bundle] = {}
        arcs = zip(indexed.tails, indexed.heads, indexed.lower, indexed.upper, flow, strict=True)
        for tail, head, lower, upper, amount in arcs:
            self._add_edge(tail, head, INF if upper is INF else upper - amount)
            self._add_edge(head, tail, INF if lower is NEG_INF else amount - lower)

        self.infinity = infinity
        self.stand_ins: set[int] = set()
        if infinity is not None:
            self.stand_ins = {
                edge for edge, residual in enumerate(self.residual) if residual is INF
            }
            self.residual = [
                infinity if residual is INF else residual for residual in self.residual
            ]
        self.filled_stand_ins = {edge for edge in self.stand_ins if not self.is_open(edge)}

    def _add_edge(self, tail: int, head: int, residual: Number) -> None:
        if self.merged[tail] != self.merged[head]:
            self.leaving[self.merged[tail]].append(len(self.residual))
        self._between[tail, head].append(len(self.residual))
        self._own_ends.append((tail, head))
        self.ends.append((self.merged[tail], self.merged[head]))
        self.residual.append(residual)

    def is_open(self, edge: int) -> bool:
        return self.residual[edge] is INF or self.residual[edge] > self.zero

    def neighbours(self, node: int) -> Iterator[int]:
        """The heads of the residual edges out of a node, loops apart."""
        return (self.ends[edge][1] for edge in self.leaving[node] if self.is_open(edge))

    def edges_between(self, tail: int, head: int) -> Hop:
        return self._between.get((tail, head), [])

    def edges_meant(self, tail: int, head: int, arc: int | None) -> Hop:
        """The arc's edge; or all between the nodes, if the flow of each arc there is not known."""
        if arc is None:
            edges = self.edges_between(tail, head)
        else:
            both = (2 * arc, 2 * arc + 1) if 0 <= arc < self.m else ()
            edges = [edge for edge in both if self._own_ends[edge] == (tail, head)]
        if not edges:
            which = "no arc" if arc is None else f"no arc {arc}"
            raise Breach("well-formed", f"there is {which} between {self.names([tail, head])}")
        return self.edges_between(tail, head) if (tail, head) in self._bundles else edges

    def hop(self, tail: int, head: int, arc: int | None) -> Hop:
        """The edges meant by a step that is about to move flow."""
        edges = self.edges_meant(tail, head, arc)
        has_choice = len(edges) > 1 or self._is_undirected(edges[0])
        if arc is None and has_choice and (tail, head) not in self._bundles:
            bundle = Bundle([self._member(edge & ~1) for edge in edges], self.zero)
            self._bundles[tail, head] = self._bundles[head, tail] = bundle
        return edges

    def hops(self, path: Sequence[int], arcs: Sequence[int] | None) -> list[Hop]:
        if len(path) < 2 or (arcs is not None and len(arcs) != len(path) - 1):
            raise Breach("well-formed", "a path needs one arc between each node and the next")
        named = [None] * (len(path) - 1) if arcs is None else arcs
        return [self.hop(*ends, arc) for ends, arc in zip(pairwise(path), named, strict=True)]

    def bundle_of(self, edge: int) -> Bundle | None:
        """There is one once a step has left open which arc between the edge's ends it took."""
        return self._bundles.get(self._own_ends[edge])

    def direction(self, edge: int) -> int:
        """Which way the edge runs in its bundle."""
        tail, head = self._own_ends[edge]
        return int(tail > head)

    def _member(self, edge: int) -> Member:
        flow = self.flow[edge >> 1] if self._is_undirected(edge) else None
        return Member(self.direction(edge), self.residual[edge], self.residual[edge ^ 1], flow)

    def _is_undirected(self, edge: int) -> bool:
        return edge >> 1 in self.network.undirected_arcs

    def total_residual(self, edges: Iterable[int]) -> Number:
        return total((self.residual[edge] for edge in edges), self.zero)

    def send(self, hop: Hop, amount: Number) -> None:
        """Onto an edge that it fills exactly, if there is one; else onto each in turn."""
        if (bundle := self.bundle_of(hop[0])) is not None:
            bundle.note(self.direction(hop[0]), amount)
        edges = [edge for edge in hop if is_same(self.residual[edge], amount)][:1] or hop
        for edge in edges:
            part = amount if edge == edges[-1] else least([amount, self.residual[edge]])
            amount = amount - part
            arc = edge >> 1
            self.flow[arc] = self.flow[arc] - part if edge & 1 else self.flow[arc] + part
            if self.residual[edge] is not INF:
                self.residual[edge] = self.residual[edge] - part
            if self.residual[edge ^ 1] is not INF:
                self.residual[edge ^ 1] = self.residual[edge ^ 1] + part
            if edge in self.stand_ins and not self.is_open(edge):
                self.filled_stand_ins.add(edge)

    def distances(self, origin: int, *, towards: bool) -> list[float]:
        """Each node's distance from the origin, or `towards` it."""
        distance: list[float] = [inf for _ in self.nodes]
        distance[origin] = 0
        queue = deque([origin])
        while queue:
            node = queue.popleft()
            for edge in self.leaving[node]:
                other = self.ends[edge][1]
                if distance[other] is inf and self.is_open(edge ^ towards):
                    distance[other] = distance[node] + 1
                    queue.append(other)
        return distance

    def name(self, node: int) -> str:
        return show_node(self.network.nodes[node])

    def names(self, nodes: Iterable[int]) -> str:
        return show_nodes(self.network.names_of(nodes))

    def arc_name(self, edge: int) -> str:
        return self.network.describe_arc(edge >> 1)


class Auditor:
    """A subclass accepts a kind of step by having its method: `on_augment` for Augment."""

    def __init__(self, replay: Replay, monitor: Monitor) -> None:
        self.replay = replay
        self.monitor = monitor
        self._first_value = net_outflow(replay.indexed, replay.flow)

    def apply(self, step: Step) -> None:
        """Check the step's preconditions, take it, and check what must hold after it."""
        kind = type(step).__name__
        handler = getattr(self, f"on_{kind.lower()}", None)
        if handler is None:
            raise Breach("well-formed", f"this algorithm has no {kind} step")
        handler(step)

    def conclude(self) -> None:
        """Check what must hold when the run has ended."""

    def levels(self) -> Sequence[float] | None:
        """Each node's label or layer, for a picture."""
        return None

    def require_large_stand_in(self) -> None:
        """A stand-in that is as large as all that the run adds can hide no path from it."""
        replay = self.replay
        added = net_outflow(replay.indexed, replay.flow) - self._first_value
        self.monitor.forbid(
            "stand-in",
            (
                f"{replay.arc_name(edge)} was taken to be full at {show(replay.infinity)}, "
                f"in a run that adds {show(added)}"
                for edge in sorted(replay.filled_stand_ins)
                if replay.infinity < added
            ),
        )

    def is_bottleneck(self, amount: Number, limits: Sequence[Number], hops: list[Hop]) -> bool:
        """Whether the amount is the least of the limits, or else fills one arc out of several."""
        most = least(limits)
        if not self.replay.zero < amount or not fits(amount, most):
            return False
        return is_same(amount, most) or self._fills_one_arc(amount, [hop[0] for hop in hops])

    def _fills_one_arc(self, amount: Number, edges: list[int]) -> bool:
        replay = self.replay
        bundles = {x: replay.direction(edge) for edge in edges if (x := replay.bundle_of(edge))}
        may_be_filled: set[Bundle] = set()
        is_confirmed = False
        for layout in Layout:
            residuals = {
                x: x.possible_residuals(direction, layout) for x, direction in bundles.items()
            }
            narrow = {
                x for x in residuals if not any(fits(amount, residual) for residual in residuals[x])
            }
            filled = {
                x for x in residuals if any(is_same(amount, residual) for residual in residuals[x])
            }
            unsure = {bundle for bundle in bundles if bundle.has_lost_ways}
            is_confirmed |= bool(filled) and not narrow
            if narrow <= unsure:
                may_be_filled |= filled | unsure
        if may_be_filled and not is_confirmed:
            self.monitor.has_doubt |= {"bottleneck", "push-applies"}.isdisjoint(self.monitor.waived)
        elif len(may_be_filled) == 1:
            next(iter(may_be_filled)).next_move_fills = True
        return bool(may_be_filled)
