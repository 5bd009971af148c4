"""Doubles that are mostly different, as a column of their exact values, in two passes."""

import numpy as np

from exactflow.numbers.columns import NARROW_BITS, WIDE_BITS, Column
from exactflow.numbers.storage import sealed
from exactflow.support.compiling import Array, kernel, subroutine

Word = np.uint64
_FRACTION_BITS, _EXPONENTS = 52, 2048
_BIAS = 1075  # A double is its whole mantissa times 2**(exponent - _BIAS).


def column_of_doubles(doubles: Array) -> Column | None:
    """None unless all are finite, and they fit in one unit. It needs no memory but the column's."""
    words = np.ascontiguousarray(doubles, np.float64).view(Word)
    words.flags.writeable = False  # One signature, whatever the caller's array allows.
    merged = np.zeros(_EXPONENTS, Word)
    _merge_mantissas(words, merged)
    found = [(exponent - _BIAS, bits) for exponent, bits in enumerate(merged.tolist()) if bits]
    finest = min([0, *(power + (bits & -bits).bit_length() - 1 for power, bits in found)])
    size = max((power + bits.bit_length() - finest for power, bits in found), default=0)
    if merged[-1] or size > WIDE_BITS:
        return None
    limbs = np.empty((len(words), 2 if size > NARROW_BITS else 1), Word)
    _shift_mantissas(words, _BIAS + finest, limbs)
    return Column(sealed(limbs), 1 << -finest, is_wide=size > NARROW_BITS)


@subroutine
def _parts(word: Word) -> tuple[int, Word]:
    """The exponent and the whole mantissa. A subnormal number has no leading one."""
    exponent = np.int64(word >> Word(_FRACTION_BITS)) & (_EXPONENTS - 1)
    leading = Word(1) << Word(_FRACTION_BITS)
    return max(exponent, 1), (word & (leading - Word(1))) | (leading if exponent else Word(0))  # type: ignore[return-value]


@kernel
def _merge_mantissas(words: Array, merged: Array) -> None:
    for entry in range(len(words)):
        exponent, mantissa = _parts(words[entry])
        merged[exponent] |= mantissa


@kernel
def _shift_mantissas(words: Array, exponent_of_unit: int, limbs: Array) -> None:
    for entry in range(len(words)):
        exponent, mantissa = _parts(words[entry])
        shift, low, high = exponent - exponent_of_unit, Word(0), Word(0)
        if mantissa and shift <= 0:
            low = mantissa >> Word(-shift)
        elif mantissa and shift < 64:
            low, high = mantissa << Word(shift), mantissa >> Word(64 - shift)
        elif mantissa:
            high = mantissa << Word(shift - 64)
        if words[entry] >> Word(63):
            low, high = ~low + Word(1), ~high + Word(low == 0)
        limbs[entry, -1], limbs[entry, 0] = high, low  # With one limb, the low one stays.
