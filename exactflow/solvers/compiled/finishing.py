"""Turns a rounded maximum flow into an exact one, in O(m) exact additions.

Some arcs take their exact bound. That unbalances their ends a little, and a spanning forest of arcs
with slack carries the differences to the terminals, leaves first.
"""

from typing import NamedTuple

import numpy as np

from exactflow.model.indexed import Flow, IndexedNetwork
from exactflow.numbers.balances import net_outflows
from exactflow.numbers.kinds import INF, NEG_INF, Number
from exactflow.numbers.storage import Indices
from exactflow.solvers.compiled import counts
from exactflow.solvers.compiled.residual import SOURCE
from exactflow.solvers.compiled.rounded import ROUNDING_LOSS, RoundedFlow, from_gmp, objects
from exactflow.solvers.preflow import push_relabel_highest
from exactflow.solvers.reductions import MaximumFlow, engine_of
from exactflow.support.compiling import INDEX, Array, kernel
from exactflow.support.progress import report_progress

MOST_ROUNDS = 64  # Each round sees about 12 more decimal digits.
# A way's grade, for a spanning forest.
UNUSABLE, SPARE, GOOD = 0, 1, 2
_ROOT, _UNREACHED = -1, -2


class Adjacency(NamedTuple):
    """Way 2a runs along arc a, and way 2a + 1 against it.

    Those that leave node v are `ways[first[v] : first[v + 1]]`.
    """

    first: Array
    ways: Array
    head: Array  # By way.


def round_and_finish(indexed: IndexedNetwork, start: Flow) -> MaximumFlow:
    """Round, solve and finish. If finishing fails, round more finely."""
    rounded = RoundedFlow(indexed, start)
    for round_number in range(1, MOST_ROUNDS + 1):
        rounded.refine()
        # Finishing costs more than a round, so it is tried less often the more often it fails.
        is_due = round_number.bit_count() <= 2 or rounded.is_exact
        if is_due and (exact := _finish(rounded)) is not None:
            return exact
        report_progress(f"solving, round {round_number + 1}")
    report_progress("solving the last digits in exact arithmetic")
    return engine_of(push_relabel_highest)(indexed, rounded.flow())


def _finish(rounded: RoundedFlow) -> MaximumFlow | None:
    """None if the rounding hid something that matters, such as a near tie."""
    if rounded.is_exact:
        flow, source_side = rounded.flow(), Indices.of(np.flatnonzero(rounded.is_source_side))
        return MaximumFlow(rounded.value_of(flow), flow, source_side)
    graph = lay_out(rounded.indexed.node_count, rounded.tails, rounded.heads)
    filled = _fill_cut(rounded, graph) if rounded.hides_arcs else None
    return filled or _snap_to_bounds(rounded, graph)


def _fill_cut(rounded: RoundedFlow, graph: Adjacency) -> MaximumFlow | None:
    """Fill the cut's arcs, and bring what they lack from the source and on to the sink.

    A forest arc then changes only in one direction, so it may be at its other bound. That serves
    a node whose arcs to its neighbours are all too thin to show.
    """
    inside = rounded.is_source_side
    at_tail, at_head = inside[rounded.tails], inside[rounded.heads]
    most_carried = ROUNDING_LOSS * np.count_nonzero(at_tail != at_head)
    along, against = (
        (slack > most_carried) & (at_tail == at_head)
        for slack in (rounded.forward_slack, rounded.backward_slack)
    )
    # The sink's tree grows against the flow that it carries.
    is_open = _by_way(np.where(at_tail, along, against), np.where(at_tail, against, along))
    forest = _Forest(rounded, graph, np.where(is_open, GOOD, UNUSABLE))
    if (forest.is_root & inside & (rounded.rank != SOURCE)).any():
        return None
    balanced = forest.balanced(is_full=at_tail > at_head, is_empty=at_tail < at_head)
    return None if balanced is None else MaximumFlow(*balanced, Indices.of(np.flatnonzero(inside)))


def _snap_to_bounds(rounded: RoundedFlow, graph: Adjacency) -> MaximumFlow | None:
    """Every arc outside the forest that is near a bound takes it, which settles exact ties."""
    indexed, forward, backward = rounded.indexed, rounded.forward_slack, rounded.backward_slack
    slack = np.minimum(forward, backward)
    # An exact tie between two cuts can show as this much slack.
    is_tight = slack <= ROUNDING_LOSS * indexed.arc_count
    grade = np.select([~is_tight, slack > 0], [GOOD, SPARE], UNUSABLE)
    forest = _Forest(rounded, graph, _by_way(grade, grade))

    # An arc too thin to show is at both bounds; only across the cut does it have to be full.
    leaves_cut = rounded.is_source_side[rounded.tails] & ~rounded.is_source_side[rounded.heads]
    is_fixed = is_tight & ~forest.has_arc
    is_full = is_fixed & ((forward < backward) | leaves_cut)
    is_empty = is_fixed & ~is_full
    if (balanced := forest.balanced(is_full=is_full, is_empty=is_empty)) is None:
        return None
    value, flow = balanced

    moved = np.where(is_full, forward, backward)[is_fixed]
    is_thin = forest.has_arc & (slack <= counts.total(moved) + ROUNDING_LOSS * len(moved))
    has_no_width = is_fixed & (forward == 0) & (backward == 0)
    for arc in np.flatnonzero(is_thin | has_no_width).tolist():  # It may be on or past a bound.
        lower, amount, upper = indexed.lower[arc], flow[arc], indexed.upper[arc]
        if (lower is not NEG_INF and amount < lower) or (upper is not INF and amount > upper):
            return None
        is_empty[arc] = lower is not NEG_INF and amount == lower
        is_full[arc] = upper is not INF and amount == upper
    is_reached = reachable(graph, _by_way(~is_full, ~is_empty), rounded.source)
    is_reached |= rounded.rank == SOURCE
    if is_reached[rounded.sink]:
        return None
    return MaximumFlow(value, flow, Indices.of(np.flatnonzero(is_reached)))


class _Forest:
    """Rational sums are made in GMP's numbers, which add several times as fast as Fraction."""

    def __init__(self, rounded: RoundedFlow, graph: Adjacency, grade: Array) -> None:
        self._rounded, self._graph = rounded, graph
        self._order, self._reached_by = _spanning_forest(graph, grade, rounded.source, rounded.sink)
        self.is_root = self._reached_by < 0
        self.has_arc = np.zeros(len(rounded.tails), bool)
        self.has_arc[self._reached_by[~self.is_root] >> 1] = True
        self._gains = np.zeros(len(rounded.tails), object)

    def balanced(self, *, is_full: Array, is_empty: Array) -> tuple[Number, Flow] | None:
        """The value and the flow with those arcs at a bound. None if a tree cannot balance."""
        rounded = self._rounded
        gained = self._balance(self._fill_other_arcs(is_full, is_empty))
        if gained is None:
            return None
        before = 0 if rounded.backward is None else rounded.value_of(rounded.start)
        return before + gained, rounded.flow_with(self._gains.tolist())

    def _fill_other_arcs(self, is_full: Array, is_empty: Array) -> list[Number]:
        """Set those arcs' gains. It returns what each node sends out over them."""
        rounded, gains = self._rounded, self._gains
        loose = np.flatnonzero(~(is_full | is_empty | self.has_arc) & (rounded.change != 0))
        amounts = rounded.scale.in_gmp(rounded.change[loose])
        gains[loose] = objects(list(map(from_gmp, amounts)))
        if not rounded.is_rational:
            amounts = gains[loose].tolist()

        full, empty = np.flatnonzero(is_full), loose[:0]
        gains[full] = rounded.forward.exact[full]
        amounts += rounded.forward.summands(full)
        if rounded.backward is not None:
            empty = np.flatnonzero(is_empty)
            gains[empty] = -rounded.backward.exact[empty]
            amounts += rounded.backward.summands(empty)

        ways = np.concatenate([2 * loose, 2 * full, 2 * empty + 1])
        starts, ends = self._graph.head[ways ^ 1], self._graph.head[ways]
        return net_outflows(len(self.is_root), starts.tolist(), ends.tolist(), amounts, 0)

    def _balance(self, outflow: list[Number]) -> Number | None:
        """Give each forest arc what balances the node below it.

        It returns what the value has gained, or None if a tree with no terminal is off.
        """
        rounded = self._rounded
        leaves_first = self._order[:1:-1]
        is_root = self.is_root[leaves_first]
        nodes = leaves_first[~is_root]
        ways = self._reached_by[nodes]
        exact = from_gmp if rounded.is_rational else _unchanged
        gains = []
        for node, parent, is_upward in zip(
            nodes.tolist(), self._graph.head[ways ^ 1].tolist(), (ways & 1).tolist(), strict=True
        ):
            amount = outflow[node]
            gains.append(exact(-amount if is_upward else amount) if amount else 0)
            if amount and parent != rounded.sink:
                outflow[parent] += amount
        self._gains[ways >> 1] = objects(gains)
        if any(outflow[root] for root in leaves_first[is_root].tolist()):
            return None
        return exact(outflow[rounded.source])


def _unchanged(amount: Number) -> Number:
    return amount


def lay_out(node_count: int, tails: Array, heads: Array) -> Adjacency:
    starts = _by_way(tails, heads).astype(np.int64)
    first = np.append(0, np.bincount(starts, minlength=node_count).cumsum())
    by_start = np.sort(starts << 32 | np.arange(len(starts)))
    return Adjacency(first, by_start.astype(INDEX), _by_way(heads, tails))


def _by_way(along: Array, against: Array) -> Array:
    return np.column_stack([along, against]).ravel()


def reachable(graph: Adjacency, is_open: Array, start: int) -> Array:
    """For each node, whether open ways lead to it from the start."""
    is_reached = np.zeros(len(graph.first) - 1, bool)
    _reach(graph, is_open, start, is_reached, np.empty(len(is_reached), INDEX))
    return is_reached


def _spanning_forest(graph: Adjacency, grade: Array, source: int, sink: int) -> tuple[Array, Array]:
    """The nodes, parents first, and for each the way that reaches it, which is negative at a root.

    Trees grow breadth first, from both terminals and then from any node left, along GOOD ways.
    A SPARE one is used only to reach a node that nothing better does.
    """
    order = np.empty(len(graph.first) - 1, INDEX)
    reached_by = np.full(len(order), _UNREACHED)
    order[:2], reached_by[[source, sink]] = (source, sink), _ROOT
    _span(graph, grade, order, reached_by, np.empty_like(graph.ways))
    return order, reached_by


@kernel
def _reach(graph: Adjacency, is_open: Array, start: int, is_reached: Array, stack: Array) -> None:
    is_reached[start], stack[0], size = True, start, 1
    while size:
        size -= 1
        node = stack[size]
        for position in range(graph.first[node], graph.first[node + 1]):
            way = graph.ways[position]
            if is_open[way] and not is_reached[graph.head[way]]:
                is_reached[graph.head[way]], stack[size] = True, graph.head[way]
                size += 1


@kernel
def _span(graph: Adjacency, grade: Array, order: Array, reached_by: Array, spare: Array) -> None:
    size, spares, next_root = 2, 0, 0
    for done in range(len(order)):
        while done == size:
            if spares:
                spares -= 1
                node, way_in = graph.head[spare[spares]], spare[spares]
            else:
                node, way_in = next_root, _ROOT
                next_root += 1
            if reached_by[node] == _UNREACHED:
                reached_by[node], order[size] = way_in, node
                size += 1
        for position in range(graph.first[order[done]], graph.first[order[done] + 1]):
            way = graph.ways[position]
            if reached_by[graph.head[way]] != _UNREACHED:
                continue
            if grade[way] == GOOD:
                reached_by[graph.head[way]], order[size] = way, graph.head[way]
                size += 1
            elif grade[way] == SPARE:
                spare[spares] = way
                spares += 1
