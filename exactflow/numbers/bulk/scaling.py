"""Brings numbers of the form `multiple * scale`, where scales are few, to one unit."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from math import lcm
from operator import mul
from typing import Any

import numpy as np

from exactflow.numbers.columns import NARROW_BITS, WIDE_BITS, Column
from exactflow.numbers.kinds import INF, NEG_INF, Infinity, Number, denominators, plain
from exactflow.numbers.long_columns import LongColumn, limbs_needed
from exactflow.numbers.storage import limbs_of, sealed
from exactflow.numbers.wide import WideColumn
from exactflow.support.compiling import INDEX, Array, kernel
from exactflow.support.frozen import Packed

_GOLDEN_MULTIPLIER = np.uint64(0x9E3779B97F4A7C15)  # Knuth's: 2**64 over the golden ratio.
_FEW = 1 << 14  # Most arrays have fewer, and a table for these stays in the processor's cache.
_TOO_MANY = -1


def distinct(values: Array) -> tuple[Array, Array]:
    """The different values of a 64-bit array, told by their bits, and each entry's place in them.

    It takes expected O(m) time, where `np.unique` sorts.
    """
    keys = np.ascontiguousarray(values).view(np.uint64)
    keys.flags.writeable = False  # One signature, whatever the caller's array allows.
    places = np.empty(len(keys), np.intp)
    for most in (min(_FEW, len(keys)), len(keys)):
        slot_bits, different = most.bit_length() + 1, np.empty(most, np.uint64)
        count = _collect(keys, np.zeros(1 << slot_bits, INDEX), 64 - slot_bits, different, places)
        if count != _TOO_MANY:
            break
    return different[:count].view(values.dtype), places


@kernel
def _collect(keys: Array, slots: Array, shift: int, different: Array, places: Array) -> int:
    """Open addressing. A slot holds one more than a place in `different`, or 0 if it is free."""
    count, last_slot = 0, np.uint64(len(slots) - 1)
    for entry in range(len(keys)):
        key = keys[entry]
        slot = ((key ^ (key >> np.uint64(32))) * _GOLDEN_MULTIPLIER) >> np.uint64(shift)
        while slots[slot] != 0 and different[slots[slot] - INDEX(1)] != key:
            slot = (slot + np.uint64(1)) & last_slot
        if slots[slot] == 0:
            if count == len(different):
                return _TOO_MANY
            different[count] = key
            count += 1
            slots[slot] = count
        places[entry] = slots[slot] - 1
    return count


class Scaled(Packed[Number]):
    """Entry i is `multiples[i] * scales[places[i]]`. It holds what spans too much for a column.

    The multiples are of int64, without -2**63. That of an infinite scale is 1.
    """

    multiples: Array
    places: Array
    scales: Sequence[Number]

    def __init__(self, multiples: Array, places: Array, scales: Sequence[Number]) -> None:
        multiples.flags.writeable = places.flags.writeable = False
        self._initialize(multiples=multiples, places=places, scales=tuple(scales))

    @classmethod
    def of_codes(
        cls, multiples: Array, codes: Array, scale_of: Callable[[int], Number]
    ) -> "Scaled":
        different, places = distinct(codes)
        return cls(multiples, places, [scale_of(code) for code in different.tolist()])

    @property
    def has_infinite(self) -> bool:
        return Infinity in map(type, self.scales)

    @property
    def has_negative(self) -> bool:
        signs = np.array(
            [-1 if x is NEG_INF else 1 if x is INF or x > 0 else -(x < 0) for x in self.scales]
        )
        return bool((np.sign(self.multiples) * signs[self.places] < 0).any())

    def take(self, positions: Array) -> "Scaled":
        return Scaled(self.multiples[positions], self.places[positions], self.scales)

    def spread(self, positions: Array, length: int) -> "Scaled":
        """So many zeros, with these entries at the positions."""
        multiples, places = np.zeros(length, np.int64), np.full(length, len(self.scales))
        multiples[positions], places[positions] = self.multiples, self.places
        return Scaled(multiples, places, [*self.scales, 1])

    def column(self) -> Column | None:
        """None if they do not fit in one."""
        multiples, places, scales = self.multiples, self.places, Column.of(self.scales)
        if scales is None:
            return None
        bits = self._bits_with(scales.whole_counts())
        if bits > WIDE_BITS:
            return None
        if bits <= NARROW_BITS and not scales.is_wide:
            counts = scales.counts[places] * multiples
        else:
            counts = scales.widened().counts.take(places, axis=0)
            _multiply(WideColumn(counts), multiples)
        infinite = scales.infinite[places] if scales.has_infinite else None
        return Column.of_counts(counts, scales.denominator, infinite, scales.infinity)

    def long_column(self) -> LongColumn | None:
        """None if they do not fit even in that, or one is -∞."""
        if NEG_INF in self.scales:
            return None
        finite = [0 if scale is INF else scale for scale in self.scales]
        unit = lcm(*denominators(finite))
        factors = [int(scale * unit) for scale in finite]
        if (limb_count := limbs_needed(self._bits_with(factors), len(self))) is None:
            return None
        counts = limbs_of(factors, limb_count).take(self.places, axis=0)
        _multiply(WideColumn(counts), self.multiples)
        infinite = np.array([scale is INF for scale in self.scales])[self.places]
        return LongColumn(sealed(counts), unit, limb_count, infinite.tobytes())

    def _bits_with(self, factors: Iterable[int]) -> int:
        """Of the largest entry or factor, were these the scales."""
        largest = np.ones(len(self.scales), np.int64)
        np.maximum.at(largest, self.places, np.abs(self.multiples))
        return max(map(int.bit_length, map(mul, largest.tolist(), factors)), default=0)

    def __len__(self) -> int:
        return len(self.multiples)

    def __iter__(self) -> Iterator[Number]:
        return iter(self._items)

    @cached_property
    def _items(self) -> tuple[Number, ...]:
        scales = map(self.scales.__getitem__, self.places.tolist())
        return tuple(map(_product, self.multiples.tolist(), scales))

    def _item(self, position: int) -> Number:
        return _product(int(self.multiples[position]), self.scales[self.places[position]])

    def __reduce__(self) -> tuple[object, ...]:
        return tuple, (self._items,)


def _product(multiple: int, scale: Number) -> Number:
    return scale if type(scale) is Infinity else plain(multiple * scale) if multiple else 0


@kernel
def _multiply(counts: Any, multiples: Array) -> None:
    for entry in range(len(multiples)):
        counts[entry] = counts[entry] * multiples[entry]
