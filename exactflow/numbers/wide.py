"""Integers of several 64-bit limbs for Numba, so that one source compiles for them and for int64.

In compiled code a `Wide` has `+`, `-`, `*`, the comparisons, `min` and `max`, and mixes with
machine integers. It wraps on overflow as int64 does, so the caller has to bound its sums.
"""

from typing import Any

import numpy as np

from exactflow.numbers.storage import LIMB_COUNTS, joined_limbs, limbs_of
from exactflow.support.compiling import Array, relying_on_numba


class Wide(int):
    """An int that enters compiled code with so many limbs. It comes back as a plain int."""

    limb_count: int

    def __new__(cls, value: int, limb_count: int = 2) -> "Wide":
        if max(value, ~value).bit_length() >= 64 * limb_count:
            raise OverflowError(f"the integer does not fit in {64 * limb_count} bits")
        wide = super().__new__(cls, value)
        wide.limb_count = limb_count
        return wide


class WideColumn:
    """Shows compiled code an array of shape (m, k) as m `Wide` items, with `len` and indexing.

    A row is the limbs of a two's complement number, the lowest first. Indices are not checked,
    and do not count from the end. A read-only array gives a read-only column.
    """

    def __init__(self, limbs: Array) -> None:
        is_of_limbs = limbs.dtype in (np.int64, np.uint64) and limbs.ndim == 2
        is_laid_out = limbs.flags.c_contiguous and limbs.flags.aligned
        if not (is_of_limbs and is_laid_out and limbs.shape[1] in LIMB_COUNTS):
            raise TypeError(
                "limbs are a contiguous array of 64-bit integers, a row for each number"
            )
        self.limbs = limbs.view(np.int64)

    def __len__(self) -> int:
        return len(self.limbs)

    def __getitem__(self, position: int) -> int:
        return joined_limbs(*self.limbs[position].tolist())

    def __setitem__(self, position: int, count: int) -> None:
        self.limbs[position] = limbs_of([int(count)], self.limbs.shape[1])[0]


def items_of(counts: Array) -> Any:
    """What compiled code can index: an int64 array itself, or limbs as a `WideColumn`."""
    return counts if counts.ndim == 1 else WideColumn(counts)


def item_like(counts: Array, value: int) -> int:
    """The value, to enter compiled code with the type of the array's items."""
    return value if counts.ndim == 1 else Wide(value, counts.shape[1])


with relying_on_numba():
    from exactflow.numbers.wide_lowering import register

    register(Wide, WideColumn)
