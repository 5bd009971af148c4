"""Cost scaling, for large sparse networks whose numbers are small counts of a unit.

Costs are multiplied by more than the number of nodes. A cycle of a 1-optimal flow then gains less
than one true unit, and so nothing: the flow is optimal.
"""

from typing import NamedTuple

import numpy as np

from exactflow.model.indexed import IndexedNetwork
from exactflow.numbers.columns import Column, aligned
from exactflow.numbers.storage import Indices
from exactflow.solvers.min_cost import pruning, refining
from exactflow.solvers.min_cost.simplex import PricedFlow
from exactflow.solvers.reductions import HoffmanSet
from exactflow.support.compiling import INDEX, Array


class _Pace(NamedTuple):
    step: int  # A round divides ε by 2 to this power.
    looks_between_updates: int  # At each edge.


# While ε is above one unit of cost, much flow has far to go. Below that, little changes.
_COARSE, _FINE = _Pace(6, 10), _Pace(4, 5)
_MOST = 1 << 60  # Of any sum of amounts, and of any one fall in price.


def minimize_by_scaling(problem: IndexedNetwork, looks: int) -> PricedFlow | HoffmanSet | None:
    """For supplies that add up to zero. None if the simplex has to take it.

    It has to if the numbers do not fit, if the cost may be unbounded, or once each edge has had so
    many looks.
    """
    amounts = aligned(problem.lower, problem.upper, problem.supplies)
    costs = Column.of(problem.costs)
    if amounts is None or costs is None or costs.is_wide or any(x.is_wide for x in amounts):
        return None
    lower, upper, supplies = amounts
    # Unless the cost is unbounded, some cheapest flow puts less than this on each arc.
    vast = 3 * lower.total_size + upper.total_size + supplies.total_size + 1
    count, endless = problem.node_count, int(upper.infinite.sum())
    if vast * (endless + 2) > _MOST or (4 * (count + 1) ** 2) << costs.bits > _MOST:
        return None
    spans = np.where(upper.infinite, vast, upper.counts - lower.counts)
    run = _Run(problem, costs, spans)
    run.nodes.excess[:] = supplies.counts
    if not lower.is_zero:
        np.subtract.at(run.nodes.excess, run.tails, lower.counts)
        np.add.at(run.nodes.excess, run.heads, lower.counts)
    if (outcome := run.solve(looks)) is not True:
        return outcome or None
    sent = run.edges.room[run.backward]
    if (sent[upper.infinite] == vast).any():
        return None
    # A distance is a multiple of the scale, plus fewer than that many steps.
    prices = refining.shortest_distances(run.edges, run.nodes.price) // run.scale
    return PricedFlow(
        Column.of_counts(sent + lower.counts, upper.denominator),
        Column.of_counts(prices - prices[0], costs.denominator),
    )


class _Run:
    def __init__(self, problem: IndexedNetwork, costs: Column, spans: Array) -> None:
        count, size = problem.node_count, 2 * problem.arc_count
        self.tails, self.heads = Indices.of(problem.tails).array, Indices.of(problem.heads).array
        self.scale = count + 1
        self.shift = (int(np.abs(costs.counts).max()) * self.scale).bit_length()
        first = np.zeros(count + 1, INDEX)
        degrees = (np.bincount(ends, minlength=count) for ends in (self.tails, self.heads))
        first[1:] = np.add(*degrees).cumsum()
        head, opposite = np.empty((2, size), INDEX)
        self.edges = refining.Edges(first, head, opposite, *np.empty((3, size), np.int64))
        excess, price, rank = np.zeros((3, count), np.int64)
        current, queue = np.zeros((2, count), INDEX)
        self.nodes = refining.Nodes(excess, price, current, queue, rank)
        self.backward = np.empty(len(spans), INDEX)
        scaled = costs.counts * self.scale
        refining.lay_out(
            self.tails, self.heads, scaled, spans, self.edges, self.nodes, self.backward
        )

    def solve(self, looks: int) -> HoffmanSet | bool:
        """Whether the flow became 1-optimal and balanced within the budget; or why it cannot."""
        edges, nodes, count = self.edges, self.nodes, len(self.nodes.price)
        order, margin, is_short = np.zeros((3, count), np.int64)
        forest = pruning.Forest(order, np.full(count, pruning.NO_NODE), margin)
        pruned, stuck = pruning.prune(edges, nodes, forest)
        forest = forest._replace(order=order[:pruned])
        if stuck != pruning.NO_NODE:
            is_short[:] = (np.arange(count) == stuck) == (nodes.excess[stuck] < 0)
        else:
            is_pruned = forest.parent != pruning.NO_NODE
            is_settled = (is_pruned[self.tails] | is_pruned[self.heads]) & (
                self.tails != self.heads
            )
            settled = np.r_[self.backward[is_settled], edges.opposite[self.backward[is_settled]]]
            room = edges.room[settled]
            edges.room[settled] = edges.span[settled] = 0
            if (is_done := self._balance(looks)) is not None:
                edges.room[settled] = room
                pruning.inherit(forest, nodes.price, margin)
                return is_done
            is_short[:] = nodes.rank < _MOST
        pruning.inherit(forest, is_short, np.zeros(count, np.int64))
        return HoffmanSet(np.flatnonzero(is_short).tolist())

    def _balance(self, looks: int) -> bool | None:
        """None if some excess reaches no deficit."""
        edges, nodes, size = self.edges, self.nodes, len(self.edges.head)
        buckets = refining.Buckets(*np.empty((2, len(nodes.price) + refining.BUCKETS), INDEX))
        path, budget = np.empty(refining.LONGEST_PATH, INDEX), looks * size
        shift = max(self.shift, 1)
        while shift > 0:
            pace = _COARSE if shift > self.scale.bit_length() else _FINE
            shift = max(shift - pace.step, 0)
            refining.saturate(edges, nodes)
            while nodes.excess.any():
                if budget < 0 or nodes.price.min() < -_MOST:
                    return False
                if (queued := refining.update_prices(edges, nodes, buckets, shift)) < 0:
                    return None
                between = pace.looks_between_updates * size
                budget -= size + refining.discharge(edges, nodes, path, queued, shift, between)
        return True
