"""A flow's entries: reads each amount, and matches the entries between two nodes to the arcs.

No amount is changed or hidden: one that does not fit is left where the checker will find it.
"""

import re
from bisect import bisect_left
from collections.abc import Hashable, Sequence
from math import gcd

from exactflow.answers.context import Context
from exactflow.answers.conventions import Weight
from exactflow.answers.parallel_arcs import (
    DirectedArc,
    cheapest_in_order,
    match_in_any_order,
    match_in_order,
    share,
)
from exactflow.answers.statements import Entry, Pair
from exactflow.errors import InputError
from exactflow.numbers.kinds import INF, Infinity, Number
from exactflow.numbers.text import show
from exactflow.support.wording import counted, show_node

_CHEAPEST_FIRST = "where it does not say which of the parallel arcs it uses, the cheapest are taken"
_SLASHED = re.compile(r"(-?[0-9]+(?:\.[0-9]+)?)/([0-9]+(?:\.[0-9]+)?|inf)")


def show_pair(pair: Pair) -> str:
    return f"from {show_node(pair[0])} to {show_node(pair[1])}"


def one_number_each(cause: str) -> InputError:
    return InputError(
        f"{cause}, where flow can run backwards at a cost",
        advice="give one number for each arc, which is negative where it runs backwards",
    )


class PairMatcher:
    """Builds `flow`, one pair of nodes at a time."""

    def __init__(self, context: Context, *, is_ordered: bool) -> None:
        self._is_ordered = is_ordered  # Whether the entries of parallel arcs are in their order.
        self._arcs, self._context, self._zero = context.arcs, context, context.zero
        self._signed_arcs: set[int] = set()  # Those that were given a negative entry.
        self.flow = [context.zero] * context.network.indexed.arc_count

    def forced(self, pair: Pair) -> Number:
        return sum((arc.forced for arc in self._arcs.leading(pair)), self._zero)

    def share_totals(self, entries: Sequence[Entry]) -> None:
        """At most one entry each way, which is shared among the parallel arcs."""
        is_signed = self._is_signed_both_ways(entries)
        for entry in entries:
            arcs = self._arcs.own(entry.pair) if is_signed else self._arcs.leading(entry.pair)
            if len(arcs) == 1:
                self._add(arcs[0], entry.amount)
            elif arcs:
                self._share(entry, sorted(arcs, key=lambda arc: (arc.is_edge, arc.cost)))
            elif self._arcs.leading(entry.pair):
                self._refute_disagreement(entry.pair)
            else:
                self._refute_strays([entry])

    def match_one_each(self, entries: Sequence[Entry]) -> bool:
        """Each entry on an arc of its own, in either direction. False if that cannot be meant."""
        pair = entries[0].pair
        ids = self._arcs.between(pair)
        if len(entries) > len(ids) or not any(arc.is_edge for arc in self._arcs.leading(pair)):
            return False
        arc_of = {(x, arc.id): arc for x in (pair, pair[::-1]) for arc in self._arcs.leading(x)}
        slots = [arc_of.get((pair, x)) or arc_of[pair[::-1], x] for x in ids]
        if self._is_signed_both_ways(entries):
            arc_of = {key: arc for key, arc in arc_of.items() if arc.is_forward}

        def fits(item: int, position: int) -> bool:
            arc = arc_of.get((entries[item].pair, ids[position]))
            return arc is not None and arc.holds(entries[item].amount)

        positions = match_in_order(len(entries), self._needed(slots), fits)
        if positions is None and self._match_as_oriented(entries):
            return True
        if positions is None and not self._is_ordered and self._match_edges_freely(entries):
            return True
        positions = positions or self._widest(len(entries), slots)
        keys = [(entry.pair, ids[at]) for entry, at in zip(entries, positions, strict=True)]
        if not all(key in arc_of for key in keys):
            return False
        self._add_all(entries, [arc_of[key] for key in keys])
        return True

    def match_each_direction(self, entries: Sequence[Entry]) -> None:
        """Each direction's entries on its arcs, in order. An edge may get one from each."""
        pair = entries[0].pair
        has_edge = any(arc.is_edge for arc in self._arcs.leading(pair))
        is_complete = len(entries) == 2 * len(self._arcs.between(pair))
        if has_edge and not is_complete and self._is_signed_both_ways(entries):
            self._refute_disagreement(pair)
        for direction, listed in by_direction(entries).items():
            arcs = self._arcs.leading(direction)
            kept = [x for x in listed if len(listed) <= len(arcs) or x.amount != self._zero]
            if not arcs:
                self._refute_strays(listed)
            elif len(kept) > len(arcs):
                self._refute_count(direction, len(kept))
            elif not self._is_ordered and not has_edge and len(arcs) > 1:
                self._match_freely(kept, arcs)
            else:
                positions = self._match(kept, arcs) or self._widest(len(kept), arcs)
                self._add_all(kept, [arcs[position] for position in positions])

    def match_by_key(self, entries: Sequence[Entry]) -> None:
        """Each direction that has arcs lists them all, so no order is left to be found."""
        for pair, listed in by_direction(entries).items():
            arcs = self._arcs.leading(pair)
            if not arcs:
                self._refute_strays(listed)
            for entry, arc in zip(listed, arcs, strict=False):
                self._add(arc, entry.amount)

    def require_no_repeats(self, entries: Sequence[Entry]) -> None:
        """An entry of zero may be the reverse of an opposite arc. Any other is one too many."""
        directions = by_direction(entries)
        for pair, listed in directions.items():
            arcs, opposite = (len(self._arcs.leading(x)) for x in (pair, pair[::-1]))
            reverses = min(opposite, len(directions.get(pair[::-1], ())))
            moving = sum(entry.amount != self._zero for entry in listed)
            if 0 < moving <= arcs and len(listed) > arcs + reverses:
                self._refute_count(pair, len(listed))

    def require_no_negatives(self, entries: Sequence[Entry]) -> None:
        """For entries that are to be added up, which must not hide one that no arc could carry."""
        arcs = self._arcs.leading(entries[0].pair)
        least = min(entry.amount for entry in entries)
        if least < self._zero and not any(arc.holds(least) for arc in arcs):
            text = f"it sends {show(least)} {show_pair(entries[0].pair)}, which no arc there can"
            self._context.refute(text, self._zero - least)

    def _match_freely(self, entries: Sequence[Entry], arcs: Sequence[DirectedArc]) -> None:
        """In any order, except that a capacity beside an entry tells which arcs it can be on."""
        if self._context.network.has_costs:
            self._context.note(_CHEAPEST_FIRST)
        stated = sorted(x.capacities[0] for x in entries if _has_finite_capacity(x))

        def group_of(capacity: Number) -> int | None:  # Not every number can be hashed.
            at = len(stated) if capacity is INF else bisect_left(stated, capacity)
            return at if at < len(stated) and stated[at] == capacity else None

        groups: dict[int | None, tuple[list[Entry], list[DirectedArc]]] = {}
        for entry in entries:
            capacity = entry.capacities[0] if _has_finite_capacity(entry) else INF
            groups.setdefault(group_of(capacity), ([], []))[0].append(entry)
        for arc in arcs:
            groups.setdefault(group_of(arc.upper), ([], []))[1].append(arc)
        if any(len(listed) > len(slots) for listed, slots in groups.values()):
            groups = {None: (list(entries), list(arcs))}
        for listed, slots in groups.values():
            amounts = match_in_any_order([entry.amount for entry in listed], slots, self._zero)
            for arc, amount in zip(slots, amounts, strict=True):
                self._add(arc, amount)

    def _match_edges_freely(self, entries: Sequence[Entry]) -> bool:
        """False unless undirected edges alone join the nodes, and no signs are in doubt."""
        pair = entries[0].pair
        arcs = self._arcs.leading(pair)
        are_edges = all(arc.is_edge for arc in (*arcs, *self._arcs.leading(pair[::-1])))
        if not are_edges or self._is_signed_both_ways(entries):
            return False
        turned = [
            x if x.pair == pair else x._replace(amount=self._zero - x.amount) for x in entries
        ]
        self._match_freely(turned, arcs)
        return True

    def _match_as_oriented(self, entries: Sequence[Entry]) -> bool:
        """Entries sorted by their tails name each edge as the network does, in another order."""
        matches = []
        for pair, listed in by_direction(entries).items():
            arcs = self._arcs.own(pair)
            positions = self._match(listed, arcs)
            if positions is None:
                return False
            matches.append((listed, [arcs[position] for position in positions]))
        for listed, arcs in matches:
            self._add_all(listed, arcs)
        return True

    def _match(self, entries: Sequence[Entry], arcs: Sequence[DirectedArc]) -> list[int] | None:
        """Which arcs were left out is not said, so this is a choice under which all bounds hold."""
        count, needed = len(entries), self._needed(arcs)

        def fits(item: int, position: int) -> bool:
            return arcs[position].holds(entries[item].amount)

        def charge(item: int, position: int) -> Number:
            return arcs[position].cost * entries[item].amount

        def fits_its_costs(item: int, position: int) -> bool:
            true = arcs[position].cost, charge(item, position)
            return fits(item, position) and all(cost in true for _, cost in entries[item].costs)

        if not self._context.network.has_costs or count == len(arcs):
            return match_in_order(count, needed, fits)
        self._context.note(_CHEAPEST_FIRST)
        positions = cheapest_in_order(count, needed, fits_its_costs, charge, self._zero)
        return positions or cheapest_in_order(count, needed, fits, charge, self._zero)

    def _needed(self, arcs: Sequence[DirectedArc]) -> list[bool]:
        return [not arc.holds(self._zero) for arc in arcs]

    def _widest(self, count: int, arcs: Sequence[DirectedArc]) -> list[int]:
        """Where no choice keeps the bounds, one under which the error is small."""

        def claim_to_flow(position: int) -> tuple[bool, bool, Number]:
            arc = arcs[position]
            capacity = self._zero if arc.upper is INF else arc.upper
            return arc.forced != self._zero, arc.upper is INF, capacity

        return sorted(sorted(range(len(arcs)), key=claim_to_flow, reverse=True)[:count])

    def _share(self, entry: Entry, arcs: Sequence[DirectedArc]) -> None:
        if entry.amount != self._zero:
            self._context.adopt("totals")
            if self._context.network.has_costs:
                self._context.note(_CHEAPEST_FIRST)
        for arc, amount in zip(arcs, share(entry.amount, arcs, self._zero), strict=True):
            self._add(arc, amount)

    def _add_all(self, entries: Sequence[Entry], arcs: Sequence[DirectedArc]) -> None:
        for entry, arc in zip(entries, arcs, strict=True):
            self._add(arc, entry.amount)

    def _add(self, arc: DirectedArc, amount: Number) -> None:
        zero, before = self._zero, self.flow[arc.id]
        if amount < zero:
            self._signed_arcs.add(arc.id)
        is_second = zero not in (before, amount)
        if is_second and self._context.network.has_costs:
            raise one_number_each(
                f"a flow {show_pair(self._arcs.pairs[arc.id])} is the second on its edge"
            )
        if is_second and arc.id in self._signed_arcs:
            self._refute_disagreement(self._arcs.pairs[arc.id])
        elif is_second:
            # Flows both ways over an undirected edge are netted, which must not hide an excess.
            self._context.note("flows both ways over an undirected edge were netted")
            most = max(before, zero - before, amount, zero - amount)
            if arc.upper is not INF and most > arc.upper:
                named = self._context.network.describe_arc(arc.id)
                text = f"{named} carries {show(most)} one way: too much"
                self._context.refute(text, most - arc.upper)
        self.flow[arc.id] = before + amount if arc.is_forward else before - amount

    def _is_signed_both_ways(self, entries: Sequence[Entry]) -> bool:
        """Adding such entries up would count one flow twice, were they meant as net flows."""
        if len(entries) < 2:
            return False
        directions = {entry.pair for entry in entries if entry.amount != self._zero}
        return len(directions) == 2 and any(entry.amount < self._zero for entry in entries)

    def _refute_disagreement(self, pair: Pair) -> None:
        self._context.refute(
            f"it gives a flow {show_pair(pair)} and one back, of which one is negative, "
            "but its entries are not net flows throughout"
        )

    def _refute_count(self, pair: Pair, count: int) -> None:
        arcs = counted(len(self._arcs.leading(pair)), "arc")
        self._context.refute(f"there are {count:,} flows {show_pair(pair)}, but {arcs}")

    def _refute_strays(self, entries: Sequence[Entry]) -> None:
        for entry in entries:
            if entry.amount != self._zero:
                self._context.refute(
                    f"it sends {show(entry.amount)} {show_pair(entry.pair)}, where there is no arc"
                )


def _has_finite_capacity(entry: Entry) -> bool:
    return bool(entry.capacities) and not isinstance(entry.capacities[0], Infinity)


def by_direction(entries: Sequence[Entry]) -> dict[Pair, list[Entry]]:
    directions: dict[Pair, list[Entry]] = {}
    for entry in entries:
        directions.setdefault(entry.pair, []).append(entry)
    return directions


def stated_entry(tail: Hashable, head: Hashable, amount: object, context: Context) -> Entry:
    """The amount is read as a fraction, if it is one, until `with_slashes_settled`."""
    found = _SLASHED.fullmatch(amount) if isinstance(amount, str) else None
    if found is None or context.follows("fractions"):
        return Entry(tail, head, context.amount(amount))
    top, bottom = context.amount(found[1]), context.number(found[2])
    is_fraction = _can_divide(bottom)
    return Entry(tail, head, context.amount(amount) if is_fraction else top, halves=(top, bottom))


def with_slashes_settled(entries: Sequence[Entry], context: Context) -> Sequence[Entry]:
    """For entries whose nodes have been found."""
    slashed = [entry for entry in entries if entry.halves]
    is_shown = not all(_can_divide(entry.halves[1]) for entry in slashed)  # As by 0/0 or 3/inf.
    if not (is_shown or "of-capacity" in context.settled):
        could_be = bool(slashed) and all(_could_be_of_capacity(x, context) for x in entries)
        if not could_be:
            return entries
        if all(_is_reduced(*entry.halves) for entry in slashed):
            if not any(entry.capacities for entry in slashed):  # It would not say them twice.
                context.doubt("of-capacity", Weight.EQUAL, "fractions")
            return entries
    return [_of_capacity(entry, context) if entry.halves else entry for entry in entries]


def _could_be_of_capacity(entry: Entry, context: Context) -> bool:
    if not entry.halves:
        return bool(entry.amount == context.zero)
    uppers = [context.arcs.as_given(arc).upper for arc in context.arcs.leading(entry.pair)]
    return any(x is not INF and x == entry.halves[1] for x in uppers)


def _can_divide(bottom: Number) -> bool:
    return bottom is not INF and bottom != 0


def _is_reduced(top: Number, bottom: Number) -> bool:
    """As an exact solver would print it."""
    return type(top) is type(bottom) is int and gcd(top, bottom) == 1 < bottom


def _of_capacity(entry: Entry, context: Context) -> Entry:
    context.adopt("of-capacity")
    amount, capacity = entry.halves
    return entry._replace(amount=amount, capacities=(*entry.capacities, capacity), halves=())


def shows_capacities(amounts: Sequence[object], context: Context) -> bool:
    """Whether a list by arc may be of flows over capacities, and so is to be read as entries."""
    if not all(isinstance(x, str) and _SLASHED.fullmatch(x) for x in amounts):
        return False
    halves = (map(context.number, str(amount).split("/")) for amount in amounts)
    return "of-capacity" in context.settled or not all(_is_reduced(*x) for x in halves)
