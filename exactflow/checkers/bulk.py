"""What is wrong with a large flow, found on arrays. Like `flows.py`, it accepts nothing.

All is exact. Amounts are whole numbers of one unit: int64 where no sum can overflow, and else
Python's integers. Only the arcs that carry flow, or have a lower bound, are looked at.
"""

from __future__ import annotations

from fractions import Fraction
from functools import cached_property
from math import lcm

import numpy as np

from exactflow.model.indexed import Flow, IndexedNetwork
from exactflow.numbers.bulk.scaling import Scaled
from exactflow.numbers.columns import NARROW_BITS, Column
from exactflow.numbers.kinds import Number, ratio
from exactflow.numbers.storage import Indices
from exactflow.support.compiling import Array, kernel

_NONE, _START = -1, -2
_MOST_UNIT_BITS = 4096  # Many denominators can have a huge common multiple.


class Ledger:
    """A flow's amounts against the bounds, and what each node takes in and lets out."""

    def __init__(
        self, indexed: IndexedNetwork, flow: Column | Scaled, given: list[Column], unit: int
    ) -> None:
        self._indexed, self._flow, self._unit = indexed, flow, unit
        self._lower, self._upper, self._supplies = given
        self._is_narrow = all(self._fits(numbers) for numbers in (flow, *given))
        is_used = flow.nonzero() if isinstance(flow, Column) else flow.multiples != 0
        if not self._lower.is_zero:
            is_used |= self._lower.nonzero() | self._lower.infinite
        self._arcs = np.flatnonzero(is_used)
        self._tails, self._heads = (Indices.of(x).array for x in (indexed.tails, indexed.heads))

    @classmethod
    def of(cls, indexed: IndexedNetwork, flow: Flow, supplies: Flow | None) -> Ledger | None:
        """None unless all the numbers are packed, and the flow has a finite one for each arc."""
        if indexed.columns is None or not isinstance(flow, Column | Scaled):
            return None
        due = Column.zeros(indexed.node_count) if supplies is None else Column.of(supplies)
        if due is None or flow.has_infinite or len(flow) != indexed.arc_count:
            return None
        given, unit = [*indexed.columns, due], 1
        for part in (*given, *([flow] if isinstance(flow, Column) else flow.scales)):
            if (unit := lcm(unit, part.denominator)).bit_length() > _MOST_UNIT_BITS:
                return None
        return cls(indexed, flow, given, unit)

    def number(self, count: int) -> Number:
        return ratio(int(count), self._unit)

    @property
    def value(self) -> Number:
        is_source = np.zeros(self._indexed.node_count, bool)
        is_source[list(self._indexed.sources)] = True
        leaving, entering = (
            self._counts(self._flow, self._arcs[is_source[ends[self._arcs]]]).sum()
            for ends in (self._tails, self._heads)
        )
        return self.number(leaving - entering)

    @cached_property
    def taken_in(self) -> Array:
        return self._sums_at(self._heads)

    @cached_property
    def let_out(self) -> Array:
        return self._sums_at(self._tails)

    @property
    def is_feasible(self) -> bool:
        return not (any((room < 0).any() for room in self._rooms) or self._imbalances().any())

    def faults(self) -> tuple[Array, Array]:
        """Where a bound or a balance is broken, the worst first, and by how many units.

        An arc is given by its id, and a node by its position past the last arc.
        """
        is_low, is_high = (room < 0 for room in self._rooms)
        is_broken = is_low | is_high
        past = -np.where(is_low[is_broken], *(room[is_broken] for room in self._rooms))
        off = self._imbalances()
        nodes = np.flatnonzero(off)
        places = np.append(self._arcs[is_broken], nodes + len(self._flow))
        sizes = np.append(past, abs(off[nodes]))
        order = np.argsort(-sizes, kind="stable")
        return places[order], sizes[order]

    def search(self) -> tuple[list[int], list[int]] | list[int]:
        """The nodes and arcs of a shortest augmenting path; or else the nodes that are reached."""
        indexed, arc_count = self._indexed, len(self._flow)
        is_open = np.zeros((arc_count, 2), bool)
        is_open[:, 0] = self._upper.nonzero() | self._upper.infinite
        is_open[self._arcs, 1], is_open[self._arcs, 0] = (room > 0 for room in self._rooms)
        starts = np.column_stack([self._tails, self._heads]).ravel()

        via, first, queue = np.full((3, indexed.node_count), _NONE)
        sources, is_sink = list(indexed.sources), np.zeros(indexed.node_count, bool)
        via[sources], queue[: len(sources)], is_sink[list(indexed.sinks)] = _START, sources, True
        following = np.empty(len(starts), np.int64)
        _link(starts, is_open.ravel(), first, following)
        if (sink := _search(starts, first, following, is_sink, queue, via)) == _NONE:
            return list(np.flatnonzero(via != _NONE).tolist())
        nodes, arcs = [sink], []
        while (way := int(via[nodes[-1]])) != _START:
            nodes.append(int(starts[way]))
            arcs.append(way >> 1)
        return nodes[::-1], arcs[::-1]

    @cached_property
    def _amounts(self) -> Array:
        return self._counts(self._flow, self._arcs)

    @cached_property
    def _rooms(self) -> tuple[Array, Array]:
        """How far each arc is above its lower bound and below its upper; 1 if there is none."""
        arcs, amounts, lower, upper = self._arcs, self._amounts, self._lower, self._upper
        above = amounts.copy() if lower.is_zero else amounts - self._counts(lower, arcs)
        below = self._counts(upper, arcs) - amounts
        above[lower.infinite[arcs]] = below[upper.infinite[arcs]] = 1
        return above, below

    def _imbalances(self) -> Array:
        off: Array = self.let_out - self.taken_in
        if not self._supplies.is_zero:
            off -= self._counts(self._supplies, np.arange(len(off)))
        off[list(self._indexed.terminals)] = 0
        return off

    def _sums_at(self, ends: Array) -> Array:
        sums = np.zeros(self._indexed.node_count, self._amounts.dtype)
        np.add.at(sums, ends[self._arcs], self._amounts)
        return sums

    def _fits(self, numbers: Column | Scaled) -> bool:
        """Whether the sizes add up to so little that three such sums still fit in int64."""
        if not isinstance(numbers, Column) or numbers.is_wide:
            return False
        most = max(numbers.size_bound, 1) * len(numbers) * (self._unit // numbers.denominator)
        return most.bit_length() <= NARROW_BITS - 2

    def _counts(self, numbers: Column | Scaled, positions: Array) -> Array:
        if isinstance(numbers, Scaled):
            factors = np.array([int(Fraction(x) * self._unit) for x in numbers.scales], object)
            counts: Array = numbers.multiples[positions].astype(object)
            counts *= factors[numbers.places[positions]]
            return counts
        counts = numbers.counts[positions]
        if numbers.is_wide:
            counts = (counts[:, 1].view(np.int64).astype(object) << 64) + counts[:, 0].astype(
                object
            )
        elif not self._is_narrow:
            counts = counts.astype(object)
        factor = self._unit // numbers.denominator
        return counts if factor == 1 else counts * factor


@kernel
def _link(starts: Array, is_open: Array, first: Array, following: Array) -> None:
    """List the open ways from each node in order. Way 2a runs along arc a, and 2a + 1 against."""
    for way in range(len(starts) - 1, -1, -1):
        if is_open[way]:
            following[way], first[starts[way]] = first[starts[way]], way


@kernel
def _search(
    starts: Array, first: Array, following: Array, is_sink: Array, queue: Array, via: Array
) -> int:
    """Breadth first from the nodes in the queue, to the first sink, which it returns."""
    size = done = 0
    while size < len(queue) and queue[size] != _NONE:
        size += 1
    while done < size:
        node = queue[done]
        if is_sink[node]:
            return int(node)
        way, done = first[node], done + 1
        while way != _NONE:
            if via[starts[way ^ 1]] == _NONE:
                via[starts[way ^ 1]], queue[size] = way, starts[way ^ 1]
                size += 1
            way = following[way]
    return _NONE
