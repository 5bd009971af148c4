"""The arcs between two nodes, and which of them a list of flows can belong to."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any, NamedTuple

from exactflow.answers.statements import Pair
from exactflow.errors import InputError
from exactflow.model.graph import Graph
from exactflow.numbers.kinds import INF, NEG_INF, Number

_MOST_SEARCH_STEPS = 2_000_000


class Way(NamedTuple):
    """An arc, or an undirected edge in one of its directions."""

    arc: int
    is_forward: bool
    is_edge: bool
    lower: Number
    upper: Number
    forced: Number  # What it has to carry in this direction: the lower bound, or zero.
    cost: Number  # Zero in a network without costs.

    def holds(self, amount: Number) -> bool:
        is_enough = self.lower is NEG_INF or self.lower <= amount
        return is_enough and (self.upper is INF or amount <= self.upper)


class Ways:
    """A network's arcs by their ends. Nothing is built until it is asked for."""

    def __init__(self, network: Graph) -> None:
        self._network = network
        self._costs = network.indexed.costs if network.has_costs else None

    @cached_property
    def pairs(self) -> list[Pair]:
        """Each arc's tail and head."""
        indexed, names_of = self._network.indexed, self._network.names_of
        return list(zip(names_of(indexed.tails), names_of(indexed.heads), strict=True))

    @cached_property
    def by_pair(self) -> dict[Pair, list[Way]]:
        indexed, edges = self._network.indexed, self._network.undirected_arcs
        zero = indexed.zero
        by_pair: defaultdict[Pair, list[Way]] = defaultdict(list)
        costs = [zero] * indexed.arc_count if self._costs is None else self._costs
        arcs = zip(self.pairs, indexed.lower, indexed.upper, costs, strict=True)
        for arc, ((tail, head), lower, upper, cost) in enumerate(arcs):
            forced = zero if lower is NEG_INF else max(lower, zero)
            by_pair[tail, head].append(Way(arc, True, arc in edges, lower, upper, forced, cost))
            if arc in edges and tail != head:
                by_pair[head, tail].append(Way(arc, False, True, lower, upper, forced, cost))
        return dict(by_pair)

    def leading(self, pair: Pair) -> list[Way]:
        """Those from the first node to the second, in the order of the arcs."""
        return self.by_pair.get(pair, [])

    def own(self, pair: Pair) -> list[Way]:
        """Those whose tail and head the network gives in this order."""
        return [way for way in self.leading(pair) if way.is_forward]

    def between(self, pair: Pair) -> list[int]:
        """The arcs that join the two nodes, whichever way."""
        return sorted({way.arc for way in self.leading(pair) + self.leading(pair[::-1])})

    def joins(self, pair: Pair) -> bool:
        return pair in self._joined or pair[::-1] in self._joined

    @cached_property
    def _joined(self) -> set[Pair]:
        return set(self.pairs)


def match_in_order(
    count: int, is_needed: Sequence[bool], fits: Callable[[int, int], bool]
) -> list[int] | None:
    """Rising places for `count` items, such that each item fits and every needed place is taken.

    The time is linear, except where some places are needed and taking the earliest ones fails.
    """
    places: list[int] = []
    needed_left = sum(is_needed)
    for place, needed in enumerate(is_needed):
        is_spare = count - len(places) > needed_left
        if (needed or is_spare) and len(places) < count and fits(len(places), place):
            places.append(place)
            needed_left -= needed
    if len(places) == count and not needed_left:
        return places
    return _search(count, is_needed, fits) if any(is_needed) and count < len(is_needed) else None


def _search(
    count: int, is_needed: Sequence[bool], fits: Callable[[int, int], bool]
) -> list[int] | None:
    """Dynamic programming over how many items can be placed before each place."""
    reached, steps = [{0}], 0
    for place, needed in enumerate(is_needed):
        steps += len(reached[-1])
        _require_few(steps, count, len(is_needed))
        taking = {done + 1 for done in reached[-1] if done < count and fits(done, place)}
        reached.append(taking if needed else taking | reached[-1])
    if count not in reached[-1]:
        return None
    places = []
    for place in reversed(range(len(is_needed))):
        if is_needed[place] or count not in reached[place]:
            places.append(place)
            count -= 1
    return places[::-1]


def cheapest_in_order(
    count: int,
    is_needed: Sequence[bool],
    fits: Callable[[int, int], bool],
    charge: Callable[[int, int], Number],
    zero: Number,
) -> list[int] | None:
    """Like `match_in_order`, with the least sum of the charges for each item in its place."""
    # By the count of items placed: the least sum, and its places as a chain from the last.
    best: dict[int, tuple[Number, Any]] = {0: (zero, None)}
    steps = 0
    for place, needed in enumerate(is_needed):
        steps += len(best)
        _require_few(steps, count, len(is_needed))
        later = len(is_needed) - place - 1
        onward = {} if needed else {done: x for done, x in best.items() if count - done <= later}
        for done, (total, chain) in best.items():
            if done < count and fits(done, place):
                taking = total + charge(done, place)
                if done + 1 not in onward or taking < onward[done + 1][0]:
                    onward[done + 1] = taking, (place, chain)
        best = onward
    if count not in best:
        return None
    places, chain = [], best[count][1]
    while chain is not None:
        place, chain = chain
        places.append(place)
    return places[::-1]


def _require_few(steps: int, flows: int, arcs: int) -> None:
    if steps > _MOST_SEARCH_STEPS:
        raise InputError(
            f"{flows:,} flows could belong to {arcs:,} parallel arcs with lower bounds or costs "
            "in too many ways; list the arcs without flow too"
        )
