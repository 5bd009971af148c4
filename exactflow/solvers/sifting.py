"""A large tableau, solved on the few routes that matter.

The network simplex method runs on some of the routes. One pass over all of them then finds those
that would gain at its prices, and it goes on with these from the tree that it has. When none would
gain, the prices are exactly right for the whole tableau. This is sifting, or column generation.

No cost is rounded. Amounts that are too long are, and the plan is then worked out again.
"""

from collections.abc import Sequence
from math import isqrt, lcm
from typing import Any, NamedTuple, cast

import numpy as np

from exactflow.model.indexed import IndexedNetwork
from exactflow.model.tableau import Tableau
from exactflow.numbers.columns import NARROW_BITS, WIDE_BITS, Column
from exactflow.numbers.kinds import INF, Number, ratio
from exactflow.numbers.storage import Indices, sealed
from exactflow.numbers.wide import items_of
from exactflow.solvers.min_cost import pivoting
from exactflow.solvers.min_cost.choosing import minimize
from exactflow.solvers.min_cost.pivoting import HEADROOM
from exactflow.solvers.min_cost.simplex import PricedFlow
from exactflow.solvers.reductions import HoffmanSet
from exactflow.support.compiling import INDEX, Array, kernel

# A pass gives each line the best route in each of so many classes. It is a power of two.
_CLASSES = 4
_PIVOTS_AT_A_TIME = 4096  # Between these, Python can be interrupted.
_NO_ROUTE = -1


class Sifted(NamedTuple):
    shipments: Sequence[tuple[int, Number]]
    potentials: Sequence[Number]  # By line, and then for the spare node.


def _bits_of_prices(costs: Column, nodes: int) -> int:
    return costs.bits + nodes.bit_length() + HEADROOM


def sifted(tableau: Tableau, supplies: Sequence[Number]) -> Sifted | HoffmanSet | None:
    """`supplies` add up to zero. The last is that of the node which takes up what is spare.

    None if the plan hangs on costs whose sums would not fit in 128 bits.
    """
    given = cast("Column", tableau.indexed.costs)
    if (costs := _capped(given, len(supplies), maximize=tableau.maximize)) is None:
        return None
    unit = lcm(*{x.denominator for x in supplies})
    exact = [x.numerator * (unit // x.denominator) for x in supplies]
    rounded = _rounded(exact)
    sieve = _Sieve(tableau, costs)
    outcome = sieve.pivot_to_the_end(rounded)
    if rounded is not exact:
        outcome = sieve.finish(exact, outcome)
    if isinstance(outcome, HoffmanSet):
        return outcome
    routes = sieve.routes.tolist()
    shipments = [(routes[arc], ratio(x, unit)) for arc, x in outcome.shipments]
    shipments = sorted(x for x in shipments if x[0] != _NO_ROUTE)
    if costs is not given and any(costs[route] != given[route] for route, _ in shipments):
        return None
    return Sifted(shipments, [ratio(x, costs.denominator) for x in outcome.potentials])


def _capped(costs: Column, nodes: int, *, maximize: bool) -> Column | None:
    """A vast cost mostly stands for a forbidden pair. If a lower one is shunned, so is that."""
    if _bits_of_prices(costs, nodes) <= WIDE_BITS:
        return costs
    limbs = costs.counts.copy()
    high, cap = limbs[:, 1].view(np.int64), 1 << (WIDE_BITS - HEADROOM - nodes.bit_length() - 65)
    is_above, is_below = high >= cap, high < -cap
    is_vast, is_bargain = (is_below, is_above) if maximize else (is_above, is_below)
    limbs[is_vast, 0], high[is_vast] = 0, -cap if maximize else cap
    return None if is_bargain.any() else Column(sealed(limbs), costs.denominator, is_wide=True)


def _rounded(supplies: list[int]) -> list[int]:
    """Away from zero, so that every line which has an amount joins the tree."""
    excess = sum(map(abs, supplies)).bit_length() + HEADROOM + 1 - WIDE_BITS
    if excess <= 0:
        return supplies
    rounded = [-(-x >> excess) if x > 0 else x >> excess for x in supplies]
    rounded[rounded.index(max(rounded, key=abs))] -= sum(rounded)
    return rounded


def _column(counts: Sequence[int], *, is_wide: bool) -> Column:
    column = cast("Column", Column.of(counts))
    return column.widened() if is_wide else column


def _zeros(length: int, *, is_wide: bool) -> Array:
    return np.zeros((length, 2), np.uint64) if is_wide else np.zeros(length, np.int64)


class _Sieve:
    """The arcs taken so far: the spare node's, and then routes. Its numbers are counts."""

    tails: Array
    heads: Array

    def __init__(self, tableau: Tableau, costs: Column) -> None:
        indexed, spare = tableau.indexed, tableau.indexed.node_count
        self.costs, self.maximize = costs, tableau.maximize
        self.nodes = spare + 1
        self.is_wide = self.costs.is_wide or _bits_of_prices(self.costs, self.nodes) > NARROW_BITS
        self.ends = Indices.of(indexed.tails).array, Indices.of(indexed.heads).array
        self.is_taken = np.zeros(indexed.arc_count, bool)
        idle = np.flatnonzero(tableau.optional).astype(INDEX)
        hub = np.full_like(idle, spare)
        self.tails, self.heads = (idle, hub) if tableau.at_most == "supplies" else (hub, idle)
        self.routes = np.full(len(idle), _NO_ROUTE)
        self.arc_costs = _zeros(len(idle), is_wide=self.is_wide)
        self.chance = np.random.default_rng(0)

    def take_gainers(self, prices: Array) -> int:
        """Adds some routes that would gain at these prices, if any would, and says how many."""
        best = np.full(self.nodes * _CLASSES, _NO_ROUTE)
        least = _zeros(len(best), is_wide=self.is_wide)
        numbers = map(items_of, (self.costs.counts, prices, least))
        _find_gainers(*self.ends, self.is_taken, self.maximize, best, *numbers)
        # In no order, so that any block of them is a fair sample.
        routes = self.chance.permutation(np.unique(best[best != _NO_ROUTE]))
        costs = self.costs.take(routes)
        costs = costs.negated() if self.maximize else costs
        self.is_taken[routes] = True
        self.routes = np.append(self.routes, routes)
        self.tails = np.append(self.tails, self.ends[0][routes])
        self.heads = np.append(self.heads, self.ends[1][routes])
        counts = (costs.widened() if self.is_wide else costs).counts
        self.arc_costs = np.concatenate([self.arc_costs, counts])
        return len(routes)

    def pivot_to_the_end(self, supplies: list[int]) -> Sifted | HoffmanSet:
        """Its shipments are by arc. The amounts have to fit in 128 bits."""
        is_long = sum(map(abs, supplies)) >= pivoting.ceiling(is_wide=False)
        prices = _zeros(self.nodes + 1, is_wide=self.is_wide)
        arcs = self._arcs(np.empty(0, np.int8), is_long=is_long)
        tree, sizes = pivoting.initial_tree(arcs, _column(supplies, is_wide=is_long).counts, prices)
        while True:
            added = self.take_gainers(prices)
            arcs = self._arcs(arcs.state, is_long=is_long)
            before, cursor = prices.copy(), np.array([len(arcs.state) - added if added else 0])
            block = isqrt(len(arcs.state)) + 1
            while (
                pivoting.pivot_on(arcs, tree, sizes, block, cursor, _PIVOTS_AT_A_TIME)
                == pivoting.PAUSED
            ):
                pass
            if not added and np.array_equal(before, prices):
                break
        potentials = list(Column.of_counts(prices[:-1]))
        ceiling = pivoting.ceiling(is_wide=self.is_wide)
        if short := [node for node, price in enumerate(potentials) if price >= ceiling]:
            return HoffmanSet(short)
        flow = _zeros(len(arcs.state), is_wide=is_long)
        pivoting.read_flow(arcs, tree, items_of(flow))
        used = np.flatnonzero(Column.of_counts(flow).nonzero())
        return Sifted(
            list(zip(used.tolist(), Column.of_counts(flow[used]), strict=True)), potentials
        )

    def _arcs(self, state: Array, *, is_long: bool) -> pivoting.Arcs:
        """The arcs that `state` does not reach yet are empty."""
        count = len(self.routes)
        bounds = items_of(Column.zeros(count, is_wide=is_long).counts)
        costs = items_of(Column.of_counts(self.arc_costs).counts)
        state = np.append(state, np.full(count - len(state), pivoting.EMPTY, np.int8))
        is_infinite = np.frombuffer(b"\1" * count, bool)
        return pivoting.Arcs(self.tails, self.heads, costs, bounds, bounds, is_infinite, state)

    def finish(self, supplies: list[int], rounded: Sifted | HoffmanSet) -> Sifted | HoffmanSet:
        """The arcs that carried the rounded amounts carry the exact ones, but for a near tie."""
        if isinstance(rounded, Sifted):
            outcome = self._solve(supplies, np.array([arc for arc, _ in rounded.shipments], int))
            if isinstance(outcome, Sifted):
                return outcome._replace(potentials=rounded.potentials)
        while True:
            outcome = self._solve(supplies, np.arange(len(self.routes)))
            if isinstance(outcome, Sifted):
                prices = outcome.potentials
            else:  # Any route into the set gains.
                short, penalty = set(outcome.nodes), pivoting.ceiling(is_wide=self.is_wide)
                prices = [penalty * (node in short) for node in range(self.nodes)]
            if not self.take_gainers(_column(prices, is_wide=self.is_wide).counts.copy()):
                return outcome

    def _solve(self, supplies: list[int], arcs: Array) -> Sifted | HoffmanSet:
        ends = self.tails[arcs].tolist(), self.heads[arcs].tolist()
        bounds = [0] * len(arcs), [INF] * len(arcs)
        costs = list(Column.of_counts(self.arc_costs[arcs]))
        outcome = minimize(
            IndexedNetwork(self.nodes, *ends, *bounds, (), (), 0, True, costs, supplies)
        )
        if not isinstance(outcome, PricedFlow):
            return cast("HoffmanSet", outcome)  # There is no cycle.
        flow = zip(arcs.tolist(), outcome.flow, strict=True)
        return Sifted([(arc, x) for arc, x in flow if x], outcome.prices)


@kernel
def _find_gainers(
    tails: Array, heads: Array, is_taken: Array, maximize: bool,
    best: Array, costs: Any, prices: Any, least: Any,
) -> None:  # fmt: skip
    """For each line and class, the route not yet taken whose reduced cost is most below zero."""
    for route in range(len(tails)):
        tail, head = tails[route], heads[route]
        reduced = (0 - costs[route] if maximize else costs[route]) + prices[tail] - prices[head]
        if reduced < 0 and not is_taken[route]:
            of_row = INDEX(tail * _CLASSES + (head & _CLASSES - 1))
            of_column = INDEX(head * _CLASSES + (tail & _CLASSES - 1))
            if reduced < least[of_row]:
                least[of_row], best[of_row] = reduced, route
            if reduced < least[of_column]:
                least[of_column], best[of_column] = reduced, route
