"""Turns a rounded maximum flow into an exact one, in O(m) exact additions.

Arcs at a rounded bound take their exact bound. That unbalances their ends a little, and a
spanning forest of arcs with slack carries the differences to the terminals, leaves first.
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
# An arc's grade, for a spanning forest.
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
    if not rounded.is_exact:
        return _Finisher(rounded).finish()
    flow, source_side = rounded.flow(), Indices.of(np.flatnonzero(rounded.is_source_side))
    return MaximumFlow(rounded.value_of(flow), flow, source_side)


class _Finisher:
    """Rational sums are made in GMP's numbers, which add several times as fast as Fraction."""

    def __init__(self, rounded: RoundedFlow) -> None:
        self._rounded = rounded
        self._indexed = rounded.indexed
        forward, backward = rounded.forward_slack, rounded.backward_slack
        self._slack = np.minimum(forward, backward)
        # An exact tie between two cuts can show as this much slack.
        is_tight = self._slack <= ROUNDING_LOSS * self._indexed.arc_count

        self._graph = lay_out(self._indexed.node_count, rounded.tails, rounded.heads)
        grade = np.select([~is_tight, self._slack > 0], [GOOD, SPARE], UNUSABLE)
        self._order, self._reached_by = _spanning_forest(
            self._graph, grade, rounded.source, rounded.sink
        )
        self._is_in_forest = np.zeros(len(grade), bool)
        self._is_in_forest[self._reached_by[self._reached_by >= 0] >> 1] = True

        # An arc too thin to show is at both bounds; only across the cut does it have to be full.
        leaves_cut = rounded.is_source_side[rounded.tails] & ~rounded.is_source_side[rounded.heads]
        is_fixed = is_tight & ~self._is_in_forest
        self._is_full = is_fixed & ((forward < backward) | leaves_cut)
        self._is_empty = is_fixed & ~self._is_full
        self._gains = np.zeros(len(grade), object)

    def finish(self) -> MaximumFlow | None:
        rounded = self._rounded
        gained = self._balance_on_forest(self._fill_outside_forest())
        if gained is None:
            return None
        flow = rounded.flow_with(self._gains.tolist())
        if not self._settle_thin_forest_arcs(flow):
            return None
        is_open = _by_way(~self._is_full, ~self._is_empty)
        is_reached = reachable(self._graph, is_open, rounded.source) | (rounded.rank == SOURCE)
        if is_reached[rounded.sink]:
            return None
        before = 0 if rounded.backward is None else rounded.value_of(rounded.start)
        return MaximumFlow(before + gained, flow, Indices.of(np.flatnonzero(is_reached)))

    def _fill_outside_forest(self) -> list[Number]:
        """Set those arcs' gains. It returns what each node sends out over them."""
        rounded, gains = self._rounded, self._gains
        loose = np.flatnonzero(~(self._is_full | self._is_empty | self._is_in_forest))
        amounts = rounded.scale.in_gmp(rounded.change[loose])
        gains[loose] = objects(list(map(from_gmp, amounts)))
        if not rounded.is_rational:
            amounts = gains[loose].tolist()

        full, empty = np.flatnonzero(self._is_full), loose[:0]
        gains[full] = rounded.forward.exact[full]
        amounts += rounded.forward.summands(full)
        if rounded.backward is not None:
            empty = np.flatnonzero(self._is_empty)
            gains[empty] = -rounded.backward.exact[empty]
            amounts += rounded.backward.summands(empty)

        ways = np.concatenate([2 * loose, 2 * full, 2 * empty + 1])
        starts, ends = self._graph.head[ways ^ 1], self._graph.head[ways]
        return net_outflows(self._indexed.node_count, starts.tolist(), ends.tolist(), amounts, 0)

    def _balance_on_forest(self, outflow: list[Number]) -> Number | None:
        """Give each forest arc what balances the node below it.

        It returns what the value has gained, or None if a tree with no terminal is off.
        """
        rounded = self._rounded
        leaves_first = self._order[:1:-1]
        is_root = self._reached_by[leaves_first] < 0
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

    def _settle_thin_forest_arcs(self, flow: Flow) -> bool:
        """Compare with its bounds each arc that may be on or past one. False if it is past."""
        rounded, indexed = self._rounded, self._indexed
        is_fixed = self._is_full | self._is_empty
        moved = np.where(self._is_full, rounded.forward_slack, rounded.backward_slack)[is_fixed]
        most_carried = counts.total(moved) + ROUNDING_LOSS * len(moved)
        is_thin = self._is_in_forest & (self._slack <= most_carried)
        has_no_width = is_fixed & (rounded.forward_slack == 0) & (rounded.backward_slack == 0)
        for arc in np.flatnonzero(is_thin | has_no_width).tolist():
            lower, amount, upper = indexed.lower[arc], flow[arc], indexed.upper[arc]
            if (lower is not NEG_INF and amount < lower) or (upper is not INF and amount > upper):
                return False
            self._is_empty[arc] = lower is not NEG_INF and amount == lower
            self._is_full[arc] = upper is not INF and amount == upper
        return True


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

    Trees grow breadth first, from both terminals and then from any node left, along GOOD arcs.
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
            if grade[way >> 1] == GOOD:
                reached_by[graph.head[way]], order[size] = way, graph.head[way]
                size += 1
            elif grade[way >> 1] == SPARE:
                spare[spares] = way
                spares += 1
