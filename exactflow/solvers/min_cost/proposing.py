"""Runs the compiled simplex. Where it had to round, exact pivots go on from its tree.

The kernel takes amounts and costs as counts of a unit, small enough that it cannot overflow. They
are exact where some unit allows it. Otherwise they are rounded up, to about 100 bits.

Where its pivots grow long, cost scaling takes over. Work is counted, so every run ends alike.
"""

from collections.abc import Sequence
from fractions import Fraction
from itertools import chain
from math import gcd, inf, isqrt
from typing import NamedTuple

import numpy as np

from exactflow.model.indexed import IndexedNetwork
from exactflow.numbers.algebraic import Algebraic, approximate, rough_enclosure
from exactflow.numbers.columns import NARROW_BITS, WIDE_BITS, Column, aligned
from exactflow.numbers.kinds import INF, Infinity, Number
from exactflow.numbers.sign import FIRST_BITS
from exactflow.numbers.storage import Indices
from exactflow.numbers.wide import items_of
from exactflow.solvers.compiled.counts import zeros
from exactflow.solvers.min_cost import pivoting
from exactflow.solvers.min_cost.simplex import (
    NO_ARC,
    Basis,
    NegativeCycle,
    Outcome,
    PricedFlow,
    prices_along,
    simplex,
)
from exactflow.solvers.reductions import HoffmanSet
from exactflow.support.compiling import NO_INDEX, Array

_ROUNDING_GAIN = 2  # Rounding up adds less than this many units.
_PIVOTS_AT_A_TIME = 4096  # Between these, Python can be interrupted.
_LEAST_BLOCK = 16
# From so many arcs, cost scaling wins on a sparse network unless the pivots stay very short.
SCALING_FROM = 300_000
_MOST_ARCS_FOR_A_NODE = 32  # Of a sparse network.
_VISITS_OF_A_SHORT_PIVOT = 12
_BLOCK_FOR_SHORT_PIVOTS = 64  # They are too cheap to repay a long search for the best arc.
# On any other network, the visits to nodes that the pivots may make: for each arc, and at least.
_VISITS_FOR_AN_ARC, _FEWEST_VISITS = 200, 20_000_000
_LOOKS_OF_SCALING = 4000  # At each edge, after which the simplex goes on.


def minimize_fast(problem: IndexedNetwork) -> Outcome:
    """For rational and algebraic numbers, at least one arc, and supplies that add up to zero."""
    run = _Run(problem)
    if (arc := _first_pivots(run, problem)) == pivoting.PAUSED:
        from exactflow.solvers.min_cost.scaling import minimize_by_scaling

        if (outcome := minimize_by_scaling(problem, _LOOKS_OF_SCALING)) is not None:
            return outcome
        arc = run.pivot()
    if arc != pivoting.OPTIMAL:
        return NegativeCycle(run.cycle_of(arc))
    if not run.amounts.is_exact:
        return simplex(problem, run.basis())
    if short := run.short_nodes():
        return HoffmanSet(short)
    if run.costs.is_exact:
        return PricedFlow(run.flow(), run.prices())

    basis = run.basis()
    prices = prices_along(problem, basis)
    for arc, is_empty in run.close_calls():
        delivered = prices[problem.tails[arc]] + problem.costs[arc]
        local = prices[problem.heads[arc]]
        if delivered < local if is_empty else local < delivered:
            return simplex(problem, basis)
    return PricedFlow(run.flow(), prices)


def _first_pivots(run: "_Run", problem: IndexedNetwork) -> int:
    arcs = problem.arc_count
    if SCALING_FROM <= arcs <= _MOST_ARCS_FOR_A_NODE * problem.node_count:
        return run.pivot(arcs // 2, _BLOCK_FOR_SHORT_PIVOTS)
    return run.pivot(max(_VISITS_FOR_AN_ARC * arcs, _FEWEST_VISITS))


class _Amounts(NamedTuple):
    lower: Column
    upper: Column
    supplies: Column
    is_exact: bool


class _Costs(NamedTuple):
    counts: Column
    is_exact: bool


def _counted_amounts(problem: IndexedNetwork) -> _Amounts:
    """No tree gives an arc more than all supplies and bounds together, with lower bounds twice."""
    given = problem.lower, problem.upper, problem.supplies
    spare_bits = (3 * problem.arc_count + problem.node_count).bit_length()
    if (columns := _fitted(given, spare_bits)) is not None:
        lower, upper, supplies = columns
        return _Amounts(lower, upper, supplies, is_exact=True)
    ratios = [_Ratios(numbers) for numbers in given]
    shift = _finest_shift(ratios, spare_bits + problem.node_count.bit_length())
    least, most, sent = (column.rounded_up(shift) for column in ratios)
    most = [x if x is INF else max(x, floor) for x, floor in zip(most, least, strict=True)]
    sent[sent.index(max(sent))] -= sum(sent)
    return _Amounts(_wide(least), _wide(most), _wide(sent), is_exact=False)


def _counted_costs(problem: IndexedNetwork) -> _Costs:
    """As they are rounded up, a cycle that is negative in counts is truly negative."""
    spare_bits = problem.node_count.bit_length()
    if (columns := _fitted([problem.costs], spare_bits)) is not None:
        return _Costs(columns[0], is_exact=True)
    ratios = _Ratios(problem.costs)
    return _Costs(_wide(ratios.rounded_up(_finest_shift([ratios], spare_bits))), is_exact=False)


def _fitted(given: Sequence[Sequence[Number]], spare_bits: int) -> list[Column] | None:
    """In one unit, and in the least width that has so many bits to spare."""
    columns = aligned(*given)
    if columns is None:
        return None
    needed = max(column.bits for column in columns) + spare_bits + pivoting.HEADROOM
    if needed > WIDE_BITS:
        return None
    return [column.widened() for column in columns] if needed > NARROW_BITS else columns


class _Ratios:
    """Numbers as (numerator, denominator). For the irrational ones, that only tells their size."""

    def __init__(self, numbers: Sequence[Number]) -> None:
        self._others = {i: x for i, x in enumerate(numbers) if type(x) in (Algebraic, Infinity)}
        rationals = list(numbers)
        for position, number in self._others.items():
            size = 0 if number is INF else max(map(abs, rough_enclosure(number)))
            rationals[position] = Fraction(size, 1 << FIRST_BITS)
        self.pairs = [number.as_integer_ratio() for number in rationals]

    def rounded_up(self, shift: int) -> list[Number]:
        """In the unit 2**-shift."""
        up, down = max(shift, 0), max(-shift, 0)
        pairs = list(self.pairs)
        for position, number in self._others.items():
            if number is not INF:
                above = approximate(number, up + 1) + Fraction(1, 2 << up)
                pairs[position] = above.as_integer_ratio()
        counts: list[Number] = [-((-top << up) // (bottom << down)) for top, bottom in pairs]
        for position, number in self._others.items():
            if number is INF:
                counts[position] = INF
        return counts


def _finest_shift(columns: Sequence[_Ratios], spare_bits: int) -> int:
    pairs = chain.from_iterable(column.pairs for column in columns)
    bits = max((top.bit_length() - bottom.bit_length() for top, bottom in pairs if top), default=0)
    return WIDE_BITS - pivoting.HEADROOM - spare_bits - bits - 2


def _wide(counts: Sequence[Number]) -> Column:
    column = Column.of(counts)
    if column is None:
        raise OverflowError("rounded counts do not fit in 128 bits")
    return column.widened()


def _scattered(count: int) -> Array:
    """All positions, in steps of about the golden ratio, so that any block is a fair sample."""
    step = count * 618 // 1000
    while gcd(step, count) != 1:
        step += 1
    return np.arange(count, dtype=np.uint64) * np.uint64(step) % np.uint64(count)


class _Run:
    """The kernel's arrays. Its arc i is the problem's arc `ids[i]`."""

    def __init__(self, problem: IndexedNetwork) -> None:
        self.amounts, self.costs = _counted_amounts(problem), _counted_costs(problem)
        self.ids = ids = _scattered(problem.arc_count).view(np.int64)
        self.root = problem.node_count
        lower, upper, supplies, _ = self.amounts
        costs, upper = self.costs.counts.take(ids), upper.take(ids)
        self.arcs = pivoting.Arcs(
            Indices.of(problem.tails).array[ids],
            Indices.of(problem.heads).array[ids],
            items_of(costs.counts),
            items_of(lower.take(ids).counts),
            items_of(upper.counts),
            upper.infinite,
            np.empty(len(ids), np.int8),
        )
        self._prices = zeros(self.root + 1, costs.counts)
        self.tree, self.sizes = pivoting.initial_tree(self.arcs, supplies.counts, self._prices)

    def pivot(self, patience: float = inf, block: int | None = None) -> int:
        """To the end; or PAUSED, once they have visited so many more nodes than short pivots."""
        block, cursor = block or max(isqrt(len(self.ids)), _LEAST_BLOCK), np.zeros(2, np.int64)
        end = pivoting.PAUSED
        while end == pivoting.PAUSED and cursor[1] <= patience:
            patience += _VISITS_OF_A_SHORT_PIVOT * _PIVOTS_AT_A_TIME
            end = pivoting.pivot_on(
                self.arcs, self.tree, self.sizes, block, cursor, _PIVOTS_AT_A_TIME
            )
        return end

    def cycle_of(self, arc: int) -> list[int]:
        """The arc, the tree's arcs up from its head, and those down to its tail."""
        tree, start, end = self.tree, self.arcs.tails[arc], self.arcs.heads[arc]
        up, down = [], []
        while start != end:
            if tree.size[start] < tree.size[end]:
                down.append(tree.parent_arc[start])
                start = tree.parent[start]
            else:
                up.append(tree.parent_arc[end])
                end = tree.parent[end]
        return [int(self.ids[each]) for each in (arc, *up, *reversed(down))]

    def short_nodes(self) -> list[int]:
        """Those below an arc down from the root, whose penalty is in their price."""
        prices = self.prices()
        ceiling = pivoting.ceiling(is_wide=prices.is_wide)
        return [node for node, price in enumerate(prices.whole_counts()) if price >= ceiling]

    def prices(self) -> Column:
        return Column.of_counts(self._prices[:-1], self.costs.counts.denominator)

    def flow(self) -> Column:
        scattered = zeros(len(self.ids), self.amounts.upper.counts)
        pivoting.read_flow(self.arcs, self.tree, items_of(scattered))
        counts = np.empty_like(scattered)
        counts[self.ids] = scattered
        return Column.of_counts(counts, self.amounts.upper.denominator)

    def basis(self) -> Basis:
        after, order = self.tree.after.tolist(), [self.root]
        for _ in range(self.root):
            order.append(after[order[-1]])
        arcs = self.tree.parent_arc[:-1]
        parent_arc = np.where(arcs == NO_INDEX, NO_ARC, self.ids.take(arcs, mode="clip"))
        full = self.ids[self.arcs.state == pivoting.FULL]
        return Basis(order[1:], parent_arc.tolist(), full.tolist())

    def close_calls(self) -> list[tuple[int, bool]]:
        """The arcs whose gain rounding could hide, each with whether it is at its lower bound."""
        marks = np.empty(len(self.ids), bool)
        pivoting.mark_close_calls(self.arcs, self.tree, _ROUNDING_GAIN * (self.root + 1), marks)
        is_empty = self.arcs.state[marks] == pivoting.EMPTY
        return list(zip(self.ids[marks].tolist(), is_empty.tolist(), strict=True))
