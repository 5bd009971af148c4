"""Finds the feasible λ, and the breakpoints among them, by solving at one λ after another."""

from bisect import bisect_left
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from itertools import groupby, pairwise
from typing import NamedTuple

from exactflow.errors import SolverError
from exactflow.model.graph import Graph
from exactflow.model.indexed import Flow, IndexedNetwork
from exactflow.numbers.algebraic import Algebraic, Real, add_up, divide, rough_enclosure, simplified
from exactflow.numbers.kinds import INF, NEG_INF, Infinity, Number, Rational
from exactflow.numbers.linear import Linear, as_linear
from exactflow.numbers.sign import FIRST_BITS
from exactflow.problems.parametric.certificate import EndFlows, Interval, NestedCuts, Side, bends
from exactflow.solvers.reductions import Engine, HoffmanSet, MaximumFlow, find_feasible_flow
from exactflow.support.progress import report_progress


def cut_line(indexed: IndexedNetwork, side: Collection[int]) -> Linear | None:
    """The most that the nodes can send out, net; None if there is no limit."""
    members = set(side)
    leaving, entering = indexed.crossing_arcs([v in members for v in range(indexed.node_count)])
    most_out = [indexed.upper[arc] for arc in leaving]
    least_in = [indexed.lower[arc] for arc in entering]
    if any(isinstance(bound, Infinity) for bound in most_out + least_in):
        return None
    lines = [*map(as_linear, most_out), *(-as_linear(bound) for bound in least_in)]
    return Linear(add_up(x.constant for x in lines), add_up(x.slope for x in lines))


class FeasiblePoint(NamedTuple):
    point: Real
    flow: Flow


class Feasibility(NamedTuple):
    ends: tuple[FeasiblePoint, FeasiblePoint] | None
    obstacles: list[Sequence[int]]


def feasible_interval(network: Graph, whole_range: Interval, engine: Engine) -> Feasibility:
    low, high = whole_range
    first, obstacles = _nearest_feasible(network, low, high, engine)
    if first is None:
        return Feasibility(None, obstacles)
    last, above = _nearest_feasible(network, high, first.point, engine)
    return Feasibility((first, last or first), obstacles + above)


def _nearest_feasible(
    network: Graph, point: Real, limit: Real, engine: Engine
) -> tuple[FeasiblePoint | None, list[Sequence[int]]]:
    """Walk from `point` towards `limit`, each time to where the obstacle found gives way.

    The last obstacle passed rules out all that lies behind, so the earlier ones are dropped.
    """
    behind: list[Sequence[int]] = []
    while True:
        found = find_feasible_flow(network.indexed.at(point, clamp=network.clamp), engine)
        if not isinstance(found, HoffmanSet):
            return FeasiblePoint(point, found), behind
        shortfall = _broken_condition(network.indexed, found, point)
        if shortfall.at(limit) < 0:
            return None, [*behind, found.nodes]
        point, behind = simplified(shortfall.root()), [found.nodes]


def _broken_condition(indexed: IndexedNetwork, obstacle: HoffmanSet, point: Real) -> Linear:
    """The most net outflow of the set or its complement, whichever is negative at the point."""
    complement = set(range(indexed.node_count)).difference(obstacle.nodes)
    sides = (cut_line(indexed, side) for side in (obstacle.nodes, complement))
    lines = [line for line in sides if line is not None]
    return min(lines, key=lambda line: line.at(point))


class Probe(NamedTuple):
    """`scaled` is a maximum flow of the network at the point, times `scale_at(point)`."""

    point: Real
    scaled: MaximumFlow

    @property
    def value(self) -> Real:
        return divide(self.scaled.value, scale_at(self.point))

    def flow(self) -> Flow:
        scale = scale_at(self.point)
        return [divide(amount, scale) if amount else 0 for amount in self.scaled.flow]


def scale_at(point: Real) -> int:
    """Whole coefficients give whole capacities in this multiple, and those are far quicker."""
    return point.denominator if isinstance(point, Fraction) else 1


def probe(indexed: IndexedNetwork, point: Real, engine: Engine, last: Probe | None) -> Probe:
    """The last flow is cut down to the new bounds, balanced again, and then made maximum."""
    there = _scaled_at(indexed, point)
    start = find_feasible_flow(there, engine, near=last and _fitted(last, there, point))
    if isinstance(start, HoffmanSet):
        raise SolverError("a λ inside the feasible interval has no flow: a bug in exactflow")
    return Probe(point, engine(there, start))


def _scaled_at(indexed: IndexedNetwork, point: Real) -> IndexedNetwork:
    scale = scale_at(point)
    scaled_point = simplified(point * scale)

    def scaled(bound: Number) -> Number:
        if isinstance(bound, Linear):
            return simplified(bound.constant * scale + bound.slope * scaled_point)
        return bound if isinstance(bound, Infinity) else simplified(bound * scale)

    lower, upper = (list(map(scaled, bounds)) for bounds in (indexed.lower, indexed.upper))
    return replace(indexed, lower=lower, upper=upper)


def _fitted(last: Probe, there: IndexedNetwork, point: Real) -> Flow:
    """Rounded to the new scale, or every λ would leave its denominator in all later flows."""
    old, new = scale_at(last.point), scale_at(point)
    fitted = []
    for lower, amount, upper in zip(there.lower, last.scaled.flow, there.upper, strict=True):
        guess = _about(amount * new) // old
        if upper is not INF and guess > upper:
            guess = upper
        fitted.append(guess if lower is NEG_INF or guess > lower else lower)
    return fitted


def _about(amount: Real) -> Rational:
    return rough_enclosure(amount)[0] >> FIRST_BITS if isinstance(amount, Algebraic) else amount


# Eisner and Severance's search: K breakpoints in about 2K solves.
#
# The value is the least of the cuts' lines. Given the lines that are least at two points, solve
# where they meet: either the value is on both, and that is a breakpoint, or there is a new line.
# Each solve starts from the flow at the nearer of the two points.


def search_breakpoints(network: Graph, feasible: Interval, engine: Engine) -> EndFlows:
    corners: list[Probe] = []
    for point in (feasible[0], *bends(network), feasible[1]):
        indexed = network.indexed.linear_above(point, clamp=network.clamp)
        corners.append(probe(indexed, point, engine, corners[-1] if corners else None))
    knots, source_sides = [corners[0]], []
    for start, end in pairwise(corners):
        indexed = network.indexed.linear_above(start.point, clamp=network.clamp)
        for knot, source_side in _pieces_between(indexed, start, end, engine):
            knots.append(knot)
            source_sides.append(network.names_of(source_side))
            report_progress(f"solving, {len(source_sides):,} pieces so far")
    return EndFlows([x.point for x in knots], [x.flow() for x in knots], source_sides)


def _pieces_between(
    indexed: IndexedNetwork, start: Probe, end: Probe, engine: Engine
) -> Iterator[tuple[Probe, Sequence[int]]]:
    """Each piece's right end and its cut, from left to right, where no capacity bends."""

    def with_line(found: Probe) -> tuple[Probe, Linear]:
        line = cut_line(indexed, found.scaled.source_side)
        if line is None:
            raise SolverError("a minimum cut is infinite: a bug in exactflow")
        return found, line

    (left, left_line), ahead = with_line(start), [with_line(end)]
    while ahead:
        right, right_line = ahead[-1]
        if left_line.at(right.point) == right.value:
            yield right, left.scaled.source_side
        elif right_line.at(left.point) == left.value:
            yield right, right.scaled.source_side
        else:
            meeting = simplified((left_line - right_line).root())
            nearer = left if meeting - left.point < right.point - meeting else right
            ahead.append(with_line(probe(indexed, meeting, engine, nearer)))
            continue
        left, left_line = ahead.pop()


# The monotone case of Gallo, Grigoriadis and Tarjan: source arcs rise and sink arcs fall.
#
# The minimum cuts are then nested, so each node joins the source side at one λ. Take a group of
# nodes that join between two λ, and solve where their net supply is zero. Either it can all be
# routed, and they all join there, or the cut splits them into two independent groups. All groups
# of one generation are solved as one network. Each generation ends or splits every group, so K
# cuts take at most K + 2 whole solves, and about log K if the splits are even.


def growing_side(network: Graph) -> Side | None:
    """The side of the minimum cut that only grows with λ, if the capacities guarantee one."""
    indexed = network.indexed
    if network.forced_arcs:
        return None
    for tail, head, capacity in zip(indexed.tails, indexed.heads, indexed.upper, strict=True):
        if isinstance(capacity, Linear) and not indexed.terminals & {tail, head}:
            return None
    sides: dict[Side, IndexedNetwork] = {"source": indexed, "sink": indexed.reversed()}
    for side, oriented in sides.items():
        if all(
            x is not INF and sign * as_linear(x).slope >= 0 for _, sign, x in _supplies(oriented)
        ):
            return side
    return None


def _supplies(indexed: IndexedNetwork) -> Iterator[tuple[int, int, Number]]:
    """(node, 1, capacity) for each way from a source, and (node, -1, capacity) to a sink."""
    sources, sinks = set(indexed.sources), set(indexed.sinks)
    for arc, ends in enumerate(zip(indexed.tails, indexed.heads, strict=True)):
        for tail, head in [ends] if indexed.lower[arc] is indexed.zero else [ends, ends[::-1]]:
            if tail in sources and head not in indexed.terminals:
                yield head, 1, indexed.upper[arc]
            elif head in sinks and tail not in indexed.terminals:
                yield tail, -1, indexed.upper[arc]


@dataclass
class _Group:
    """Nodes that join at or after `earliest`, and the inner arcs among them."""

    earliest: Real
    nodes: list[int] = field(default_factory=list)
    arcs: list[int] = field(default_factory=list)


def find_nested_cuts(network: Graph, ends: Interval, side: Side, engine: Engine) -> NestedCuts:
    indexed = network.indexed if side == "source" else network.indexed.reversed()
    low, high = ends
    splitter = _Splitter(indexed, low, engine, clamp=network.clamp)
    inner = _Group(low, [v for v in range(indexed.node_count) if v not in indexed.terminals])
    inner.arcs = [
        arc
        for arc, ends_of_arc in enumerate(zip(indexed.tails, indexed.heads, strict=True))
        if indexed.terminals.isdisjoint(ends_of_arc)
    ]
    [(always, later)] = splitter.split([(inner, low)], keep_flows=True)
    [(sometime, _)] = splitter.split([(later, high)], keep_flows=True)

    joins = [(low, always.nodes)]
    groups = [_Group(low, sometime.nodes, sometime.arcs)] if sometime.nodes else []
    while groups:
        report_progress(f"solving, {len(joins):,} cuts so far")
        trials = [(group, splitter.balance_point(group)) for group in groups]
        groups = []
        for (_, point), (before, after) in zip(trials, splitter.split(trials), strict=True):
            if before.nodes:
                groups += (before, after)
            else:
                joins.append((point, after.nodes))

    points = sorted([*(point for point, _ in joins), *bends(network)])
    knots = [point for point, _ in groupby(points) if point == low or point < high] + [high]
    joining: list[list[int]] = [[] for _ in knots]
    for point, nodes in joins:
        joining[bisect_left(knots, point)] += nodes
    return NestedCuts(side, knots, [network.names_of(x) for x in joining[:-1]], splitter.inner_flow)


class _Splitter:
    """A node's net supply is a line in λ, to which clamping adds further lines at its bends."""

    def __init__(self, indexed: IndexedNetwork, low: Real, engine: Engine, *, clamp: bool) -> None:
        self._indexed, self._engine = indexed, engine
        self.inner_flow: list[Real] = [0] * indexed.arc_count
        self._constant: list[Real] = [0] * indexed.node_count
        self._slope: list[Real] = [0] * indexed.node_count
        self._bends: dict[int, list[tuple[Real, Linear]]] = {}
        for node, sign, capacity in _supplies(indexed):
            line = as_linear(capacity) if sign > 0 else -as_linear(capacity)
            if clamp and line.slope and line.root() > low:
                # A rising capacity starts to count at its bend, and a falling one stops.
                self._bends.setdefault(node, []).append((line.root(), line if sign > 0 else -line))
                if sign > 0:
                    continue
            elif clamp and line.slope and sign < 0:
                continue
            self._constant[node] += line.constant
            self._slope[node] += line.slope

    def balance_point(self, group: _Group) -> Real:
        """The first λ at which the group's net supply, which only rises, is zero."""
        total = Linear(
            sum(self._constant[v] for v in group.nodes), sum(self._slope[v] for v in group.nodes)
        )
        for point, change in sorted(bend for v in group.nodes for bend in self._bends.get(v, ())):
            if total.at(point) >= 0:
                break
            total += change
        return max(group.earliest, simplified(total.root())) if total.slope else group.earliest

    def split(
        self, trials: list[tuple[_Group, Real]], *, keep_flows: bool = False
    ) -> list[tuple[_Group, _Group]]:
        """For each group, the nodes that join before its trial λ and the others.

        The flow is kept for a group that does not split. Arcs across a split are filled for good.
        """
        together = self._side_by_side(trials)
        _, flow, source_side = self._engine(together, together.zero_flow())
        is_before, amounts, halves = set(source_side), iter(flow), []
        tails, heads = self._indexed.tails, self._indexed.heads
        for group, point in trials:
            before, after = _Group(group.earliest), _Group(point)
            for node in group.nodes:
                (before if node in is_before else after).nodes.append(node)
            for arc, amount in zip(group.arcs, amounts, strict=False):
                tail, head = tails[arc], heads[arc]
                if (tail in is_before) != (head in is_before):
                    bound = (self._indexed.upper if tail in is_before else self._indexed.lower)[arc]
                    self.inner_flow[arc] = bound
                    self._constant[tail] -= bound
                    self._constant[head] += bound
                else:
                    (before if tail in is_before else after).arcs.append(arc)
                    if keep_flows or not before.nodes:
                        self.inner_flow[arc] = divide(amount, scale_at(point))
            halves.append((before, after))
        return halves

    def _side_by_side(self, trials: list[tuple[_Group, Real]]) -> IndexedNetwork:
        """Inner arcs first, in the groups' order. Each group is scaled, to keep integers whole."""
        indexed = self._indexed
        source, sink = indexed.sources[0], indexed.sinks[0]
        arcs = [arc for group, _ in trials for arc in group.arcs]
        scales = [scale for group, point in trials for scale in [scale_at(point)] * len(group.arcs)]
        tails, heads = [indexed.tails[arc] for arc in arcs], [indexed.heads[arc] for arc in arcs]
        lower, upper = (
            [
                x if type(x) is Infinity else x * k
                for x, k in zip(map(bounds.__getitem__, arcs), scales, strict=True)
            ]
            for bounds in (indexed.lower, indexed.upper)
        )
        for group, point in trials:
            scale = scale_at(point)
            scaled_point = simplified(point * scale)
            for node in group.nodes:
                supply = self._constant[node] * scale + self._slope[node] * scaled_point
                for bend, change in self._bends.get(node, ()):
                    supply += change.at(point) * scale if bend < point else 0
                tails.append(source if supply > 0 else node)
                heads.append(node if supply > 0 else sink)
                lower.append(0)
                upper.append(abs(supply))
        return IndexedNetwork(indexed.node_count, tails, heads, lower, upper, [source], [sink])
