"""Signed 128-bit integers for Numba, so that one source compiles for them and for int64.

In compiled code a `Wide` has `+`, `-`, `*`, the comparisons, `min` and `max`, and mixes with
machine integers. It wraps on overflow as int64 does, so the caller has to bound its sums.
"""

from typing import Any

import numpy as np

from exactflow.numbers.storage import joined_limbs
from exactflow.support.compiling import Array, relying_on_numba


class Wide(int):
    """An int that enters compiled code with 128 bits. It comes back as a plain int."""

    def __new__(cls, value: int) -> "Wide":
        if not -(2**127) <= value < 2**127:
            raise OverflowError("the integer does not fit in 128 bits")
        return super().__new__(cls, value)


class WideColumn:
    """Shows compiled code an array of shape (m, 2) as m `Wide` items, with `len` and indexing.

    A row is the low and the high limb of a two's complement number. Indices are not checked,
    and do not count from the end. A read-only array gives a read-only column.
    """

    def __init__(self, limbs: Array) -> None:
        is_of_limbs = limbs.dtype in (np.int64, np.uint64) and limbs.shape[1:] == (2,)
        if not (is_of_limbs and limbs.flags.c_contiguous and limbs.flags.aligned):
            raise TypeError("limbs are a contiguous array of 64-bit integers, of shape (m, 2)")
        self.limbs = limbs.view(np.int64)

    def __len__(self) -> int:
        return len(self.limbs)

    def __getitem__(self, position: int) -> int:
        return joined_limbs(*self.limbs[position].tolist())

    def __setitem__(self, position: int, count: int) -> None:
        self.limbs[position] = np.frombuffer(int(count).to_bytes(16, "little", signed=True), "<i8")


def items_of(counts: Array) -> Any:
    """What compiled code can index: an int64 array itself, or limbs as a `WideColumn`."""
    return counts if counts.ndim == 1 else WideColumn(counts)


def item_like(counts: Array, value: int) -> int:
    """The value, to enter compiled code with the type of the array's items."""
    return value if counts.ndim == 1 else Wide(value)


with relying_on_numba():
    from exactflow.numbers.wide_lowering import register

    register(Wide, WideColumn)
