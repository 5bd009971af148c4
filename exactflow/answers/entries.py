"""Puts entries on the arcs between their nodes, once it is known what an entry covers.

No amount is changed or hidden: one that does not fit is left where the checker will find it.
"""

import re
from collections.abc import Sequence
from math import gcd
from typing import Any

from exactflow.answers.conventions import Reading, Weight
from exactflow.answers.naming import Stranger
from exactflow.answers.parallel_arcs import Way, Ways, cheapest_in_order, match_in_order
from exactflow.answers.statements import Entry, Pair
from exactflow.numbers.kinds import INF, NEG_INF, Number
from exactflow.numbers.text import show
from exactflow.support.wording import counted, show_node

_CHEAPEST_FIRST = "where it does not say which of the parallel arcs it uses, the cheapest are taken"
_SLASHED = re.compile(r"(-?[0-9]+(?:\.[0-9]+)?)/([0-9]+(?:\.[0-9]+)?|inf)")


def show_pair(pair: Pair) -> str:
    return f"from {show_node(pair[0])} to {show_node(pair[1])}"


class Placer:
    """Builds `flow`, one pair of nodes at a time."""

    def __init__(self, ways: Ways, reading: Reading) -> None:
        self._ways, self._reading, self._zero = ways, reading, reading.zero
        self._signed_arcs: set[int] = set()  # Those that were given a negative entry.
        self.flow = [reading.zero] * reading.network.indexed.arc_count

    def forced(self, pair: Pair) -> Number:
        return sum((way.forced for way in self._ways.leading(pair)), self._zero)

    def share_totals(self, entries: Sequence[Entry]) -> None:
        """At most one entry each way, which is shared among the parallel arcs."""
        is_signed = self._is_signed_both_ways(entries)
        for entry in entries:
            ways = self._ways.own(entry.pair) if is_signed else self._ways.leading(entry.pair)
            if len(ways) == 1:
                self._add(ways[0], entry.amount)
            elif ways:
                self._share(entry, sorted(ways, key=lambda way: (way.is_edge, way.cost)))
            elif self._ways.leading(entry.pair):
                self._refute_disagreement(entry.pair)
            else:
                self._refute_strays([entry])

    def place_one_each(self, entries: Sequence[Entry]) -> bool:
        """Each entry on an arc of its own, in either direction. False if that cannot be meant."""
        pair = entries[0].pair
        arcs = self._ways.between(pair)
        if len(entries) > len(arcs) or not any(way.is_edge for way in self._ways.leading(pair)):
            return False
        way_of = {(x, way.arc): way for x in (pair, pair[::-1]) for way in self._ways.leading(x)}
        slots = [way_of.get((pair, arc)) or way_of[pair[::-1], arc] for arc in arcs]
        if self._is_signed_both_ways(entries):
            way_of = {key: way for key, way in way_of.items() if way.is_forward}

        def fits(item: int, place: int) -> bool:
            way = way_of.get((entries[item].pair, arcs[place]))
            return way is not None and way.holds(entries[item].amount)

        places = match_in_order(len(entries), self._needed(slots), fits)
        if places is None and self._place_as_oriented(entries):
            return True
        places = places or self._roomiest(len(entries), slots)
        keys = [(entry.pair, arcs[place]) for entry, place in zip(entries, places, strict=True)]
        if not all(key in way_of for key in keys):
            return False
        self._add_all(entries, [way_of[key] for key in keys])
        return True

    def place_each_direction(self, entries: Sequence[Entry]) -> None:
        """Each direction's entries on its arcs, in order. An edge may get one from each."""
        pair = entries[0].pair
        has_edge = any(way.is_edge for way in self._ways.leading(pair))
        is_complete = len(entries) == 2 * len(self._ways.between(pair))
        if has_edge and not is_complete and self._is_signed_both_ways(entries):
            self._refute_disagreement(pair)
        for direction, listed in by_direction(entries).items():
            ways = self._ways.leading(direction)
            if not ways:
                self._refute_strays(listed)
                continue
            if len(listed) > len(ways):
                listed = [x for x in listed if x.amount != self._zero]  # noqa: PLW2901
            if len(listed) > len(ways):
                self._refute_count(direction, len(listed))
                continue
            places = self._match(listed, ways) or self._roomiest(len(listed), ways)
            self._add_all(listed, [ways[place] for place in places])

    def place_by_position(self, entries: Sequence[Entry]) -> None:
        """Each direction that has arcs lists them all, so no order is left to be found."""
        for pair, listed in by_direction(entries).items():
            ways = self._ways.leading(pair)
            if not ways:
                self._refute_strays(listed)
            for entry, way in zip(listed, ways, strict=False):
                self._add(way, entry.amount)

    def require_no_repeats(self, entries: Sequence[Entry]) -> None:
        """An entry of zero may be the reverse of an opposite arc. Any other is one too many."""
        directions = by_direction(entries)
        for pair, listed in directions.items():
            arcs, opposite = (len(self._ways.leading(x)) for x in (pair, pair[::-1]))
            reverses = min(opposite, len(directions.get(pair[::-1], ())))
            moving = sum(entry.amount != self._zero for entry in listed)
            if 0 < moving <= arcs and len(listed) > arcs + reverses:
                self._refute_count(pair, len(listed))

    def _place_as_oriented(self, entries: Sequence[Entry]) -> bool:
        """Entries sorted by their tails name each edge as the network does, in another order."""
        placings = []
        for pair, listed in by_direction(entries).items():
            ways = self._ways.own(pair)
            places = self._match(listed, ways)
            if places is None:
                return False
            placings.append((listed, [ways[place] for place in places]))
        for listed, ways in placings:
            self._add_all(listed, ways)
        return True

    def _match(self, entries: Sequence[Entry], ways: Sequence[Way]) -> list[int] | None:
        """Which arcs were left out is not said, so this is a choice under which all bounds hold."""
        count, needed = len(entries), self._needed(ways)

        def fits(item: int, place: int) -> bool:
            return ways[place].holds(entries[item].amount)

        def charge(item: int, place: int) -> Number:
            return ways[place].cost * entries[item].amount

        def fits_its_costs(item: int, place: int) -> bool:
            true = ways[place].cost, charge(item, place)
            return fits(item, place) and all(cost in true for _, cost in entries[item].costs)

        if not self._reading.has_costs or count == len(ways):
            return match_in_order(count, needed, fits)
        self._reading.note(_CHEAPEST_FIRST)
        places = cheapest_in_order(count, needed, fits_its_costs, charge, self._zero)
        return places or cheapest_in_order(count, needed, fits, charge, self._zero)

    def _needed(self, ways: Sequence[Way]) -> list[bool]:
        return [way.forced != self._zero for way in ways]

    def _roomiest(self, count: int, ways: Sequence[Way]) -> list[int]:
        """Where no choice keeps the bounds, one under which the error is small."""

        def claim_to_flow(place: int) -> tuple[bool, bool, Number]:
            way = ways[place]
            room = self._zero if way.upper is INF else way.upper
            return way.forced != self._zero, way.upper is INF, room

        return sorted(sorted(range(len(ways)), key=claim_to_flow, reverse=True)[:count])

    def _share(self, entry: Entry, ways: Sequence[Way]) -> None:
        """The last arc gets whatever does not fit."""
        if entry.amount != self._zero:
            self._reading.adopt("totals")
            if self._reading.has_costs:
                self._reading.note(_CHEAPEST_FIRST)
        left = entry.amount - sum((way.forced for way in ways), self._zero)
        for way in ways[:-1]:
            amount = way.forced + left
            amount = amount if way.upper is INF else min(amount, way.upper)
            amount = amount if way.lower is NEG_INF else max(amount, way.lower)
            left = left - (amount - way.forced)
            self._add(way, amount)
        self._add(ways[-1], ways[-1].forced + left)

    def _add_all(self, entries: Sequence[Entry], ways: Sequence[Way]) -> None:
        for entry, way in zip(entries, ways, strict=True):
            self._add(way, entry.amount)

    def _add(self, way: Way, amount: Number) -> None:
        zero, before = self._zero, self.flow[way.arc]
        if amount < zero:
            self._signed_arcs.add(way.arc)
        is_second = zero not in (before, amount)
        if is_second and way.arc in self._signed_arcs:
            self._refute_disagreement(self._ways.pairs[way.arc])
        elif is_second:
            # Flows both ways over an undirected edge are netted, which must not hide an excess.
            self._reading.note("flows both ways over an undirected edge were netted")
            most = max(before, zero - before, amount, zero - amount)
            if way.upper is not INF and most > way.upper:
                place = self._reading.network.describe_arc(way.arc)
                text = f"{place} carries {show(most)} one way: too much"
                self._reading.refute(text, most - way.upper)
        self.flow[way.arc] = before + amount if way.is_forward else before - amount

    def _is_signed_both_ways(self, entries: Sequence[Entry]) -> bool:
        """Adding such entries up would count one flow twice, were they meant as net flows."""
        if len(entries) < 2:
            return False
        directions = {entry.pair for entry in entries if entry.amount != self._zero}
        return len(directions) == 2 and any(entry.amount < self._zero for entry in entries)

    def _refute_disagreement(self, pair: Pair) -> None:
        self._reading.refute(
            f"it gives a flow {show_pair(pair)} and one back, of which one is negative, "
            "but its entries are not net flows throughout"
        )

    def _refute_count(self, pair: Pair, count: int) -> None:
        arcs = counted(len(self._ways.leading(pair)), "arc")
        self._reading.refute(f"there are {count:,} flows {show_pair(pair)}, but {arcs}")

    def _refute_strays(self, entries: Sequence[Entry]) -> None:
        for entry in entries:
            if entry.amount != self._zero:
                self._reading.refute(
                    f"it sends {show(entry.amount)} {show_pair(entry.pair)}, where there is no arc"
                )
            elif any(isinstance(end, Stranger) for end in entry.pair):
                self._reading.note("entries of zero that name no node were passed over")


def by_direction(entries: Sequence[Entry]) -> dict[Pair, list[Entry]]:
    directions: dict[Pair, list[Entry]] = {}
    for entry in entries:
        directions.setdefault(entry.pair, []).append(entry)
    return directions


def stated_entry(tail: Any, head: Any, amount: Any, reading: Reading) -> Entry:
    """The amount is read as a fraction, if it is one, until `with_slashes_settled`."""
    found = _SLASHED.fullmatch(amount) if isinstance(amount, str) else None
    if found is None or "fractions" in reading.settled:
        return Entry(tail, head, reading.amount(amount))
    top, bottom = reading.amount(found[1]), reading.number(found[2])
    is_fraction = _can_divide(bottom)
    return Entry(tail, head, reading.amount(amount) if is_fraction else top, halves=(top, bottom))


def with_slashes_settled(entries: Sequence[Entry], ways: Ways, reading: Reading) -> Sequence[Entry]:
    """For entries whose nodes have been found."""
    slashed = [entry for entry in entries if entry.halves]
    is_shown = not all(_can_divide(entry.halves[1]) for entry in slashed)  # As by 0/0 or 3/inf.
    if not (is_shown or "of-capacity" in reading.settled):
        could_be = bool(slashed) and all(_could_be_of_capacity(x, ways, reading) for x in entries)
        if not could_be:
            return entries
        if all(_is_reduced(*entry.halves) for entry in slashed):
            if not any(entry.capacities for entry in slashed):  # It would not say them twice.
                reading.doubt("of-capacity", Weight.EQUAL, "fractions")
            return entries
    return [_of_capacity(entry, reading) if entry.halves else entry for entry in entries]


def _could_be_of_capacity(entry: Entry, ways: Ways, reading: Reading) -> bool:
    if not entry.halves:
        return bool(entry.amount == reading.zero)
    uppers = [way.upper for way in ways.leading(entry.pair)]
    return any(x is not INF and x == entry.halves[1] for x in uppers)


def _can_divide(bottom: Number) -> bool:
    return bottom is not INF and bottom != 0


def _is_reduced(top: Number, bottom: Number) -> bool:
    """As an exact solver would print it."""
    return type(top) is type(bottom) is int and gcd(top, bottom) == 1 < bottom


def _of_capacity(entry: Entry, reading: Reading) -> Entry:
    reading.adopt("of-capacity")
    amount, capacity = entry.halves
    return entry._replace(amount=amount, capacities=(*entry.capacities, capacity), halves=())


def shows_capacities(amounts: Sequence[Any], reading: Reading) -> bool:
    """Whether a list by arc may be of flows over capacities, and so is to be read as entries."""
    if not all(isinstance(x, str) and _SLASHED.fullmatch(x) for x in amounts):
        return False
    halves = (map(reading.number, amount.split("/")) for amount in amounts)
    return "of-capacity" in reading.settled or not all(_is_reduced(*x) for x in halves)
