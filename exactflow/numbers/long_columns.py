"""Columns whose counts need more than 128 bits, as doubles of very different sizes do.

Only maximum flow has compiled code for them. To all other code they are sequences of numbers, and
no `Column`, so a path that counts on two limbs never meets one.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING

from exactflow.numbers.columns import FixedPoint
from exactflow.numbers.kinds import INF, NEG_INF, Infinity, Number
from exactflow.numbers.storage import LIMB_COUNTS, limbs_of, negated_limbs, sealed, zero_bytes

if TYPE_CHECKING:
    from exactflow.support.compiling import Array

_SPARE_BITS = 8  # For the sign, and for the few sums of whole columns that a solver makes.


def limbs_needed(bits: int, length: int) -> int | None:
    """For so many counts of that size to be added up. None if no long column can do it."""
    needed = bits + length.bit_length() + _SPARE_BITS
    return next((count for count in LIMB_COUNTS[1:] if needed <= 64 * count), None)


class LongColumn(FixedPoint):
    """Of 4, 8 or 18 limbs. `Scaled.long_column` makes one, and `alike` others to go with it."""

    def with_counts(self, counts: Array) -> LongColumn:
        """Finite numbers in this unit. It takes over the array."""
        return LongColumn(sealed(counts), self.denominator, self.limb_count)

    def zeros(self, length: int) -> LongColumn:
        zeros = LongColumn(
            zero_bytes(8 * self.limb_count * length), self.denominator, self.limb_count
        )
        zeros._initialize(bits=0, total_size=0, is_zero=True)
        return zeros

    def negated(self) -> LongColumn:
        packed, opposite = (
            sealed(negated_limbs(self.counts)),
            NEG_INF if self.infinity is INF else INF,
        )
        return LongColumn(packed, self.denominator, self.limb_count, self._marks, opposite)

    def alike(self, numbers: Sequence[Number]) -> LongColumn | None:
        """The numbers in this unit and width, or None if they do not fit.

        Infinities are kept only in a long column that has the unit and the width already.
        """
        if isinstance(numbers, FixedPoint) and numbers.is_zero:
            return self.zeros(len(numbers))
        if isinstance(numbers, LongColumn) and numbers.limb_count == self.limb_count:
            return numbers if numbers.denominator == self.denominator else None
        counts = []
        for number in numbers:
            if type(number) not in (int, Fraction) or self.denominator % number.denominator:
                return None
            counts.append(self.denominator // number.denominator * number.numerator)
        if max(map(int.bit_length, counts), default=0) >= 64 * self.limb_count:
            return None
        return self.with_counts(limbs_of(counts, self.limb_count))

    def __iter__(self) -> Iterator[Number]:
        return iter(self._items)

    @cached_property
    def _items(self) -> tuple[Number | Infinity, ...]:
        """Kept, since each takes a long division to make."""
        return tuple(super().__iter__())

    def _item(self, position: int) -> Number:
        return self._items[position] if "_items" in vars(self) else super()._item(position)

    def __reduce__(self) -> tuple[object, ...]:
        return tuple, (self._items,)


def aligned_long(*sequences: Sequence[Number]) -> list[LongColumn] | None:
    """The sequences in the unit and the width of the first long column among them, if they fit."""
    first = next((x for x in sequences if isinstance(x, LongColumn)), None)
    columns = []
    for numbers in sequences:
        if first is None or (column := first.alike(numbers)) is None:
            return None
        columns.append(column)
    return columns
