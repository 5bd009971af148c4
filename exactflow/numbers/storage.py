"""The memory behind columns and indices. No array that is made from it can be written to."""

from __future__ import annotations

import sys
from array import array
from collections.abc import Iterable, Iterator
from functools import cached_property, reduce
from operator import or_
from typing import TYPE_CHECKING, Any, TypeAlias

from exactflow.support.frozen import Frozen, Packed

if TYPE_CHECKING:
    from exactflow.support.compiling import Array


Storage: TypeAlias = bytes | memoryview
# A wide integer has two limbs. The others are long. Code is compiled anew for each width.
LIMB_COUNTS = (2, 4, 8, 18)
_LIMB, _HALF_MASK = 2**64, 2**32 - 1
# From this size NumPy asks the system for huge pages, which are several times quicker to touch.
_HUGE_BYTES = 1 << 22
# A smaller block may be recycled memory, which the allocator then has to clear.
_FRESH_BYTES = 1 << 26


def sealed(items: Array) -> Storage:
    """Takes over, without a copy, a contiguous array to which nobody else refers."""
    items.flags.writeable = False
    return items.reshape(-1).view("uint8").data


def zero_bytes(count: int) -> Storage:
    """The system gives them no memory of their own, however many they are."""
    if count < _HUGE_BYTES:
        return bytes(count)
    import numpy as np

    return sealed(np.zeros(max(count, _FRESH_BYTES), np.uint8))[:count]


def packed_integers(integers: Iterable[int], *, is_wide: bool) -> bytes:
    """Each in one signed word, or if wide, in a low and a high limb."""
    if not is_wide:
        return array("q", integers).tobytes()
    return array("Q", (limb % _LIMB for x in integers for limb in (x, x >> 64))).tobytes()


def joined_limbs(low: int, high: int, *higher: int) -> int:
    """The integer whose limbs, read as signed words, are these."""
    return (joined_limbs(high, *higher) if higher else high) * _LIMB + low % _LIMB


def limbs_of(integers: Iterable[int], limb_count: int) -> Array:
    """A new array of int64, with a row of limbs for each, the lowest first."""
    import numpy as np

    packed = b"".join(x.to_bytes(8 * limb_count, "little", signed=True) for x in integers)
    return np.frombuffer(packed, "<i8").astype(np.int64).reshape(-1, limb_count)


def negated_limbs(limbs: Array) -> Array:
    """A new array, for rows of uint64."""
    opposite = ~limbs
    carries: Any = True
    for limb in opposite.T:
        limb[:] += carries
        carries &= limb == 0
    return opposite


def multiplied_limbs(limbs: Array, factor: int) -> Array:
    """A new array of wide integers times a positive factor. The products have to fit."""
    factor_high, factor_low = divmod(factor, _LIMB)
    product, low = limbs * factor_low, limbs[:, 0]
    # What the low limbs' product carries into the high limb, worked out in halves.
    low_top, low_bottom = low >> 32, low & _HALF_MASK
    factor_top, factor_bottom = factor_low >> 32, factor_low & _HALF_MASK
    first = low_top * factor_bottom + (low_bottom * factor_bottom >> 32)
    second = low_bottom * factor_top + (first & _HALF_MASK)
    product[:, 1] += low_top * factor_top + (first >> 32) + (second >> 32) + low * factor_high
    return product


def _sum_of_sizes(words: Array) -> int:
    """Exactly, for fewer than 2**32 signed words: each half of them is added up alone."""
    sizes = abs(words).view("uint64")
    return (int((sizes >> 32).sum()) << 32) + int((sizes & _HALF_MASK).sum())


class Counts(Frozen):
    """The part of a column that knows nothing of its unit or of infinity."""

    limb_count: int
    is_wide: bool  # It has more limbs than one.
    _bytes: Storage
    _words: memoryview

    def __init__(self, packed: Storage, limb_count: int) -> None:
        words = memoryview(packed).cast("q")
        self._initialize(limb_count=limb_count, is_wide=limb_count > 1, _bytes=packed, _words=words)

    @property
    def counts(self) -> Array:
        """Read-only: int64, or if wide, uint64 rows of limbs in two's complement, lowest first."""
        import numpy as np

        if self.is_wide:
            return np.frombuffer(self._bytes, np.uint64).reshape(-1, self.limb_count)
        return np.frombuffer(self._bytes, np.int64)

    def whole_counts(self) -> Iterator[int]:
        """The counts as Python's integers."""
        if not self.is_wide:
            return iter(self._words)
        if self.limb_count == 2:
            return map(joined_limbs, self._words[::2], self._words[1::2])
        return map(self._count, range(len(self)))

    def _count(self, position: int) -> int:
        if not self.is_wide:
            return self._words[position]
        start = range(0, len(self._words), self.limb_count)[position]
        limbs = self._words[start : start + self.limb_count]
        if sys.byteorder == "little":
            return int.from_bytes(limbs, "little", signed=True)
        return joined_limbs(*limbs)

    def __len__(self) -> int:
        return len(self._words) // self.limb_count

    def nonzero(self) -> Array:
        """Booleans: which counts are not 0."""
        is_set: Array = self.counts != 0
        return reduce(or_, is_set.T) if self.is_wide else is_set

    @cached_property
    def bits(self) -> int:
        """A b such that every count is at least -2**b and below 2**b: the least, unless long."""
        least, most = self._leading_limb_range
        leading_bits = max(most, ~least).bit_length()
        if leading_bits or self.limb_count != 2:
            return self._lower_bits + leading_bits
        # The high limbs are all 0 or -1, and the latter flips a negative count's low limb.
        return int((self.counts[:, 0] ^ self.counts[:, 1]).max(initial=0)).bit_length()

    @property
    def size_bound(self) -> int:
        """The largest count's size; if wide, up to twice that."""
        least, most = self._leading_limb_range
        return 1 << self.bits if self.is_wide else max(most, -least)

    @cached_property
    def total_size(self) -> int:
        """No less than the sum of the counts' sizes: it bounds sums far better than `bits` can."""
        total = _sum_of_sizes(self._leading_limbs)
        return (total + len(self)) << self._lower_bits if self.is_wide else total

    @property
    def _lower_bits(self) -> int:
        return 64 * (self.limb_count - 1)

    @property
    def _leading_limbs(self) -> Array:
        return self.counts[:, -1].view("int64") if self.is_wide else self.counts

    @cached_property
    def _leading_limb_range(self) -> tuple[int, int]:
        return int(self._leading_limbs.min(initial=0)), int(self._leading_limbs.max(initial=0))


class Indices(Packed[int]):
    """Make them with `of`."""

    _bytes: Storage
    _view: memoryview

    def __init__(self, packed: Storage) -> None:
        self._initialize(_bytes=packed, _view=memoryview(packed).cast("I"))

    @classmethod
    def of(cls, indices: Iterable[int] | Array) -> Indices:
        """A copy of a sequence or a NumPy array of numbers from 0 to 2**32 - 1."""
        if isinstance(indices, Indices):
            return indices
        if hasattr(indices, "astype"):
            return cls(sealed(indices.astype("uint32", order="C")))
        return cls(array("I", indices).tobytes())

    @property
    def array(self) -> Array:
        """A read-only view, of uint32."""
        import numpy as np

        return np.frombuffer(self._bytes, np.uint32)

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Array:
        return self.array.astype(dtype or "uint32", copy=bool(copy))

    def __len__(self) -> int:
        return len(self._view)

    def __iter__(self) -> Iterator[int]:
        return iter(self._view)

    def _item(self, position: int) -> int:
        return self._view[position]

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Indices):
            numpy = sys.modules.get("numpy")  # It compares them without a copy.
            if numpy is not None:
                return bool(numpy.array_equal(self.array, other.array))
            return bytes(self._bytes) == bytes(other._bytes)
        return super().__eq__(other)

    __hash__ = Packed.__hash__

    def __reduce__(self) -> tuple[object, ...]:
        return Indices, (bytes(self._bytes),)
