"""Finds the arcs between two nodes, and matches a list of flows to them."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import cached_property
from heapq import heappop, heappush
from typing import NamedTuple, TypeAlias

from exactflow.answers.statements import Pair
from exactflow.errors import InputError
from exactflow.model.graph import Graph
from exactflow.numbers.kinds import INF, NEG_INF, Number

_MOST_SEARCH_STEPS = 2_000_000
_Chain: TypeAlias = "tuple[int, _Chain] | None"


class DirectedArc(NamedTuple):
    """An arc, or an undirected edge in one of its directions. Bounds and cost are for that one."""

    id: int
    is_forward: bool
    is_edge: bool
    lower: Number
    upper: Number
    forced: Number  # What it has to carry in this direction: the lower bound, or zero.
    cost: Number  # Zero in a network without costs.

    @property
    def may_run_backwards(self) -> bool:
        return self.is_edge or self.lower is NEG_INF or self.lower < self.forced

    def holds(self, amount: Number) -> bool:
        is_enough = self.lower is NEG_INF or self.lower <= amount
        return is_enough and (self.upper is INF or amount <= self.upper)


class ArcIndex:
    """A network's arcs by their ends. Nothing is built until it is asked for."""

    def __init__(self, network: Graph) -> None:
        self._network = network

    @cached_property
    def pairs(self) -> list[Pair]:
        """Each arc's tail and head."""
        indexed, names_of = self._network.indexed, self._network.names_of
        return list(zip(names_of(indexed.tails), names_of(indexed.heads), strict=True))

    @cached_property
    def by_pair(self) -> dict[Pair, list[DirectedArc]]:
        indexed, edges = self._network.indexed, self._network.undirected_arcs
        zero = indexed.zero
        by_pair: defaultdict[Pair, list[DirectedArc]] = defaultdict(list)
        costs = indexed.costs if self._network.has_costs else [zero] * indexed.arc_count
        arcs = zip(self.pairs, indexed.lower, indexed.upper, costs, strict=True)
        for arc, ((tail, head), lower, upper, cost) in enumerate(arcs):
            forced = zero if lower is NEG_INF else max(lower, zero)
            forward = DirectedArc(arc, True, arc in edges, lower, upper, forced, cost)
            by_pair[tail, head].append(forward)
            if arc in edges and tail != head:
                by_pair[head, tail].append(self.turned(forward))
        return dict(by_pair)

    @cached_property
    def two_way_with_costs(self) -> set[int]:
        """In a network with costs, the edges, and the arcs whose lower bound is negative."""
        network, indexed = self._network, self._network.indexed
        if not (network.has_costs and indexed.has_lower_bounds):
            return set(network.undirected_arcs if network.has_costs else ())
        bounds = enumerate(indexed.lower)
        signed = {arc for arc, lower in bounds if lower is NEG_INF or lower < indexed.zero}
        return signed.union(network.undirected_arcs)

    def turned(self, edge: DirectedArc) -> DirectedArc:
        """The edge in its other direction."""
        indexed, is_forward = self._network.indexed, not edge.is_forward
        if not indexed.reverse_costs:
            return edge._replace(is_forward=is_forward)
        return edge._replace(
            is_forward=is_forward,
            lower=NEG_INF if edge.upper is INF else indexed.zero - edge.upper,
            upper=INF if edge.lower is NEG_INF else indexed.zero - edge.lower,
            cost=(indexed.costs if is_forward else indexed.reverse_costs)[edge.id],
        )

    def as_given(self, arc: DirectedArc) -> DirectedArc:
        """With the capacity and cost that the user wrote. A forbidden way is held as 0 and 0."""
        if (given := self._network.forbidden.get(arc.id)) is None:
            return arc
        _, capacity, no_forward, no_backward = given
        is_forbidden = no_forward if arc.is_forward else no_backward
        return arc._replace(upper=capacity, cost=INF if is_forbidden else arc.cost)

    def leading(self, pair: Pair) -> list[DirectedArc]:
        """Those from the first node to the second, in the order of the arcs."""
        return self.by_pair.get(pair, [])

    def own(self, pair: Pair) -> list[DirectedArc]:
        """Those whose tail and head the network gives in this order."""
        return [arc for arc in self.leading(pair) if arc.is_forward]

    def between(self, pair: Pair) -> list[int]:
        """The arcs that join the two nodes, whichever way."""
        return sorted({arc.id for arc in self.leading(pair) + self.leading(pair[::-1])})

    def joins(self, pair: Pair) -> bool:
        return pair in self._joined or pair[::-1] in self._joined

    @property
    def has_parallel_arcs(self) -> bool:
        return len(self._joined) < len(self.pairs)

    def are_in_order(self, pairs: Sequence[Pair]) -> bool:
        """Whether they are the arcs' ends in order, though some arcs may be left out."""
        edges, arcs = self._network.undirected_arcs, enumerate(self.pairs)
        return all(
            any(ends == pair or (arc in edges and ends == pair[::-1]) for arc, ends in arcs)
            for pair in pairs
        )

    @cached_property
    def _joined(self) -> set[Pair]:
        return set(self.pairs)


def match_in_any_order(
    amounts: Sequence[Number], arcs: Sequence[DirectedArc], zero: Number
) -> list[Number]:
    """The amounts and enough zeros, one for each arc: within bounds and cheapest, if they can be.

    Where they cannot, it is the arrangement with the least error among a few likely ones.
    """
    given = [*amounts, *[zero] * (len(arcs) - len(amounts))]
    by_cost = sorted(range(len(arcs)), key=lambda at: arcs[at].cost)
    shares = share(sum(given, zero), [arcs[at] for at in by_cost], zero)
    ideal = [amount for _, amount in sorted(zip(by_cost, shares, strict=True))]
    # Every cheapest sharing fills the arcs below the marginal cost, and spares those above it.
    marginal = next((arcs[at].cost for at in by_cost if ideal[at] != arcs[at].upper), None)
    tight = [
        arc if arc.cost == marginal else arc._replace(lower=amount, upper=amount)
        for arc, amount in zip(arcs, ideal, strict=True)
    ]
    if (best := _within_bounds(given, tight)) is not None:
        return best

    def error(flow: list[Number]) -> Number:
        rows = list(zip(arcs, flow, ideal, strict=True))
        errors = [x - arc.upper for arc, x, _ in rows if arc.upper is not INF]
        errors += [arc.lower - x for arc, x, _ in rows if arc.lower is not NEG_INF]
        if arcs[by_cost[0]].cost != arcs[by_cost[-1]].cost:
            errors.append(sum((arc.cost * (x - least) for arc, x, least in rows), zero))
        return max(errors, default=zero)

    def ranked_like(ranks: Sequence[Number]) -> list[Number]:
        order = sorted(range(len(arcs)), key=lambda at: infinity_last(ranks[at]))
        return [amount for _, amount in sorted(zip(order, sorted(given), strict=True))]

    likely = [given, ranked_like(ideal), ranked_like([arc.upper for arc in arcs])]
    return min([_within_bounds(given, arcs) or given, *likely], key=error)


def share(total: Number, arcs: Sequence[DirectedArc], zero: Number) -> list[Number]:
    """Fills the arcs in order. The last gets whatever does not fit."""
    left, shares = total - sum((arc.forced for arc in arcs), zero), []
    for arc in arcs[:-1]:
        amount = arc.forced + left
        amount = amount if arc.upper is INF else min(amount, arc.upper)
        amount = amount if arc.lower is NEG_INF else max(amount, arc.lower)
        left = left - (amount - arc.forced)
        shares.append(amount)
    return [*shares, arcs[-1].forced + left]


def _within_bounds(amounts: Sequence[Number], arcs: Sequence[DirectedArc]) -> list[Number] | None:
    """Glover's rule: each amount, from the least, takes the narrowest arc that is open to it."""
    waiting = sorted(range(len(arcs)), key=lambda at: infinity_last(arcs[at].lower), reverse=True)
    unbounded = [at for at in waiting if arcs[at].lower is NEG_INF]
    waiting = waiting[len(unbounded) :] + unbounded
    flow = list(amounts)
    open_arcs: list[tuple[tuple[bool, Number], int]] = []
    for amount in sorted(amounts):
        while waiting and ((lower := arcs[waiting[-1]].lower) is NEG_INF or lower <= amount):
            at = waiting.pop()
            heappush(open_arcs, (infinity_last(arcs[at].upper), at))
        if not open_arcs or not arcs[at := heappop(open_arcs)[1]].holds(amount):
            return None
        flow[at] = amount
    return flow


def infinity_last(bound: Number) -> tuple[bool, Number]:
    """A key for sorting that compares no infinity with a number of the user's type."""
    return (True, 0) if bound is INF or bound is NEG_INF else (False, bound)


def match_in_order(
    count: int, is_needed: Sequence[bool], fits: Callable[[int, int], bool]
) -> list[int] | None:
    """Rising positions for `count` items, where each item fits and each needed one is taken.

    The time is linear, except where some positions are needed and taking the earliest ones fails.
    """
    positions: list[int] = []
    needed_left = sum(is_needed)
    for position, needed in enumerate(is_needed):
        is_spare = count - len(positions) > needed_left
        if (needed or is_spare) and len(positions) < count and fits(len(positions), position):
            positions.append(position)
            needed_left -= needed
    if len(positions) == count and not needed_left:
        return positions
    may_fit = any(is_needed) and count < len(is_needed)
    return cheapest_in_order(count, is_needed, fits, lambda *_: 0, 0) if may_fit else None


def cheapest_in_order(
    count: int,
    is_needed: Sequence[bool],
    fits: Callable[[int, int], bool],
    charge: Callable[[int, int], Number],
    zero: Number,
) -> list[int] | None:
    """Like `match_in_order`, with the least sum of the charges, by dynamic programming."""
    # By the count of items matched: the least sum, and its positions as a chain from the last.
    best: dict[int, tuple[Number, _Chain]] = {0: (zero, None)}
    steps = 0
    for position, needed in enumerate(is_needed):
        steps += len(best)
        if steps > _MOST_SEARCH_STEPS:
            raise InputError(
                f"{count:,} flows could belong to {len(is_needed):,} parallel arcs with lower "
                "bounds or costs in too many ways",
                advice="list the arcs without flow too",
            )
        later = len(is_needed) - position - 1
        onward = {} if needed else {done: x for done, x in best.items() if count - done <= later}
        for done, (total, chain) in best.items():
            if done < count and fits(done, position):
                taking = total + charge(done, position)
                if done + 1 not in onward or taking < onward[done + 1][0]:
                    onward[done + 1] = taking, (position, chain)
        best = onward
    if count not in best:
        return None
    positions, chain = [], best[count][1]
    while chain is not None:
        position, chain = chain
        positions.append(position)
    return positions[::-1]
