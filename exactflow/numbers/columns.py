"""A column of rational numbers, held as whole numbers of one unit.

Generic code sees a sequence of exact numbers, and compiled code takes the arrays. Those cannot be
written to, and NumPy loads only when one is asked for.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cached_property
from itertools import islice, repeat
from math import lcm
from typing import TYPE_CHECKING

from exactflow.numbers.kinds import INF, NEG_INF, Infinity, Number, in_common_unit, ratio
from exactflow.numbers.storage import (
    Counts,
    Storage,
    multiplied_limbs,
    negated_limbs,
    packed_integers,
    sealed,
    zero_bytes,
)
from exactflow.support.frozen import Packed

if TYPE_CHECKING:
    from exactflow.support.compiling import Array


# A count's size is below 2**bits, so that it can be negated at its own width.
NARROW_BITS, WIDE_BITS = 63, 127
# With fewer arcs than this, Python's own objects are quicker than loading NumPy.
FEWEST_PACKED = 5_000
# What fits in no column mostly shows that in a sample, at a small part of the cost.
_SAMPLE_STEP = 61


def is_large(count: int) -> bool:
    return count >= FEWEST_PACKED


def is_very_large(count: int) -> bool:
    """Whether one pass over so many, to read or write them, repays loading NumPy or Numba."""
    return count >= 10 * FEWEST_PACKED


class FixedPoint(Counts, Packed[Number]):
    """Entry i is `counts[i] / denominator`, or `infinity`, with a count of 0, if it is marked."""

    denominator: int
    infinity: Infinity
    _marks: bytes | None

    def __init__(
        self,
        packed: Storage,
        denominator: int,
        limb_count: int,
        marks: bytes | None = None,
        infinity: Infinity = INF,
    ) -> None:
        super().__init__(packed, limb_count)
        self._initialize(
            denominator=denominator,
            infinity=infinity,
            _marks=marks if marks is not None and 1 in marks else None,
        )

    @property
    def infinite(self) -> Array:
        """Read-only booleans, one for each entry."""
        import numpy as np

        return np.frombuffer(self._marks or bytes(len(self)), bool)

    @property
    def has_infinite(self) -> bool:
        return self._marks is not None

    @cached_property
    def is_zero(self) -> bool:
        return not self.has_infinite and not any(self._words)

    @property
    def has_negative(self) -> bool:
        return self._leading_limb_range[0] < 0 or (self.has_infinite and self.infinity is NEG_INF)

    @property
    def number_types(self) -> frozenset[type]:
        """The types that its entries can have."""
        can_have = {int: True, Fraction: self.denominator > 1, Infinity: self.has_infinite}
        return frozenset(kind for kind in can_have if can_have[kind])

    def __iter__(self) -> Iterator[Number]:
        numbers: Iterator[Number] = self.whole_counts()
        if self.denominator > 1:
            numbers = map(_quotient, numbers, repeat(self.denominator))
        if self._marks is None:
            return numbers
        marked = zip(numbers, self._marks, strict=True)
        return (self.infinity if is_infinite else number for number, is_infinite in marked)

    def _item(self, position: int) -> Number:
        if self._marks is not None and self._marks[position]:
            return self.infinity
        return _quotient(self._count(position), self.denominator)


class Column(FixedPoint):
    """Of one limb, or if wide, of two. Make one with `of`, `of_counts` or `zeros`."""

    def __init__(
        self,
        packed: Storage,
        denominator: int = 1,
        is_wide: bool = False,
        marks: bytes | None = None,
        infinity: Infinity = INF,
    ) -> None:
        super().__init__(packed, denominator, 2 if is_wide else 1, marks, infinity)

    @classmethod
    def of_counts(
        cls,
        counts: Array,
        denominator: int = 1,
        infinite: Array | None = None,
        infinity: Infinity = INF,
    ) -> Column:
        """A copy of arrays laid out as `counts` and `infinite` are."""
        is_wide = counts.ndim == 2
        kinds, row = (("uint64", "int64"), (2,)) if is_wide else (("int64",), ())
        if counts.dtype not in kinds or counts.shape[1:] != row:
            raise TypeError(f"counts cannot be {counts.dtype} of the shape {counts.shape}")
        marks = None if infinite is None else infinite.astype(bool, copy=False).tobytes()
        return cls(sealed(counts.copy()), denominator, is_wide, marks, infinity)

    @classmethod
    def zeros(cls, length: int, denominator: int = 1, *, is_wide: bool = False) -> Column:
        zeros = cls(zero_bytes(length * (16 if is_wide else 8)), denominator, is_wide)
        zeros._initialize(bits=0, total_size=0, is_zero=True)
        return zeros

    @classmethod
    def of(cls, numbers: Sequence[Number]) -> Column | None:
        """None unless all are int, Fraction or one of the infinities, and they fit in one unit."""
        if isinstance(numbers, Column):
            return numbers
        if len(numbers) > _SAMPLE_STEP**2 and cls.of(_sample(numbers)) is None:
            return None
        kinds = set(map(type, numbers))
        if not kinds <= {int, Fraction, Infinity}:
            return None
        marks, infinity = None, INF
        if Infinity in kinds:
            infinity, *others = {x for x in numbers if type(x) is Infinity}
            if others:
                return None
            marks = bytes(x is infinity for x in numbers)
            numbers = [0 if x is infinity else x for x in numbers]
        if Fraction not in kinds:
            return _packed(numbers, 1, marks, infinity)
        whole = in_common_unit(numbers)
        return None if whole is None else _packed(*whole, marks, infinity)

    def in_unit(self, denominator: int, *, is_wide: bool = False) -> Column | None:
        """The same numbers over a multiple of the denominator; None if they then do not fit.

        It is wide if asked, if this one is, or if it has to be.
        """
        factor, is_wide = denominator // self.denominator, is_wide or self.is_wide
        if factor == 1 and is_wide == self.is_wide:
            return self
        if self.is_zero:
            return Column.zeros(len(self), denominator, is_wide=is_wide)
        marks, infinity = self._marks, self.infinity
        most_bits = (max(self.size_bound, 1) * factor).bit_length()
        if most_bits > WIDE_BITS:  # The bound is not always reached, so they may fit after all.
            scaled = [count * factor for count in self.whole_counts()]
            return _packed(scaled, denominator, marks, infinity, is_wide=is_wide)
        if most_bits > NARROW_BITS or self.is_wide:
            limbs = multiplied_limbs(self.widened().counts, factor)
            return Column(sealed(limbs), denominator, True, marks, infinity)
        narrow = Column(sealed(self.counts * factor), denominator, False, marks, infinity)
        return narrow.widened() if is_wide else narrow

    def widened(self) -> Column:
        if self.is_wide:
            return self
        limbs = self.counts.repeat(2).reshape(-1, 2)
        limbs[:, 1] >>= 63
        return Column(sealed(limbs), self.denominator, True, self._marks, self.infinity)

    def take(self, positions: Array) -> Column:
        marks = self.infinite.take(positions).tobytes() if self.has_infinite else None
        packed = sealed(self.counts.take(positions, axis=0))
        return Column(packed, self.denominator, self.is_wide, marks, self.infinity)

    def negated(self) -> Column:
        packed = sealed(negated_limbs(self.counts) if self.is_wide else -self.counts)
        opposite = NEG_INF if self.infinity is INF else INF
        return Column(packed, self.denominator, self.is_wide, self._marks, opposite)

    def __reduce__(self) -> tuple[object, ...]:
        packed = bytes(self._bytes)
        return Column, (packed, self.denominator, self.is_wide, self._marks, self.infinity)


def aligned(*sequences: Sequence[Number]) -> list[Column] | None:
    """The sequences as columns of one unit and one width, or None if they do not fit in any."""
    columns = _all_or_none([Column.of(numbers) for numbers in sequences])
    if columns is None:
        return None
    denominator = lcm(*(column.denominator for column in columns))
    columns = _all_or_none([column.in_unit(denominator) for column in columns])
    if columns is None:
        return None
    is_wide = any(column.is_wide for column in columns)
    return _all_or_none([column.in_unit(denominator, is_wide=is_wide) for column in columns])


def is_negative(column: FixedPoint) -> Array:
    counts = column.counts
    return (counts[:, -1].view("int64") if column.is_wide else counts) < 0


def is_less(left: Column, right: Column) -> Array:
    """For each entry of two aligned columns: whether both are finite, and the left is less."""
    first, second = left.counts, right.counts
    if left.is_wide:
        high, other_high = first[:, 1].view("int64"), second[:, 1].view("int64")
        less: Array = (high < other_high) | ((high == other_high) & (first[:, 0] < second[:, 0]))
    else:
        less = first < second
    for column in (left, right):
        if column.has_infinite:
            less &= ~column.infinite
    return less


def has_positive(column: FixedPoint) -> bool:
    return bool((column.nonzero() & ~is_negative(column)).any())


def positive_part(column: Column) -> Column:
    """Each entry or zero, whichever is larger, in a column that holds no +∞."""
    counts = column.counts.copy()
    counts[is_negative(column)] = 0
    return Column.of_counts(counts, column.denominator)


def _sample(numbers: Sequence[Number]) -> Sequence[Number]:
    if isinstance(numbers, Packed):  # Only the entries in a slice are made.
        return numbers[::_SAMPLE_STEP]
    return list(islice(numbers, 0, None, _SAMPLE_STEP))


def _all_or_none(columns: list[Column | None]) -> list[Column] | None:
    present = [column for column in columns if column is not None]
    return present if len(present) == len(columns) else None


def _packed(
    counts: Sequence[int],
    denominator: int,
    marks: bytes | None,
    infinity: Infinity,
    *,
    is_wide: bool = False,
) -> Column | None:
    bits = max(max(counts, default=0), -min(counts, default=0)).bit_length()
    if bits > WIDE_BITS:
        return None
    is_wide = is_wide or bits > NARROW_BITS
    return Column(packed_integers(counts, is_wide=is_wide), denominator, is_wide, marks, infinity)


def _quotient(count: int, denominator: int) -> Number:
    return ratio(count, denominator) if count else 0
