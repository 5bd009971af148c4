"""Arrays of floats to columns, exactly, and columns to the nearest doubles."""

import math
from fractions import Fraction

import numpy as np

from exactflow.numbers.bulk.scaling import Scaled, distinct
from exactflow.numbers.bulk.scanning import scan_scaled
from exactflow.numbers.columns import Column, FixedPoint
from exactflow.numbers.floats import FloatReading
from exactflow.numbers.kinds import INF, NEG_INF, Number
from exactflow.support.compiling import Array, kernel, subroutine

Word = np.uint64
_INFINITE_CODES = {2000: INF, -2000: NEG_INF}  # No double has these exponents.
_LOW_HALF, _HALF = Word(2**32 - 1), Word(32)
# A product of two numbers cut to 64 bits, less the product of their low halves, is this close.
_PRODUCT_ERROR = Word(8)
# A word of 61 to 64 bits, times two to such a power, is neither subnormal nor infinite.
_LEAST_POWER, _GREATEST_POWER = -1082, 959
_MANTISSA_BITS = 53
# Here k + 1 is at most 22, so that 10**(k + 1) is a double and every remainder fits in int64.
_FEWEST_BITS, _MOST_BITS = 2, 73
_PLACES_FOR_BITS = np.array([len(str(2**bits)) - 1 for bits in range(_MOST_BITS + 1)])
_POWERS_OF_FIVE = np.array([5**places for places in range(23)])
_POWERS_OF_TEN = np.array([float(10**places) for places in range(23)])


def numbers_of_floats(values: Array, floats: FloatReading) -> Column | Scaled | None:
    """Floats of up to 64 bits, as `from_float` reads each: a column if they fit. None for NaN."""
    different, places = distinct(values.astype(np.float64, copy=False))
    if np.isnan(different).any():
        return None
    is_binary = floats == "binary"
    scaled = _read_as_binary(different) if is_binary else _read_as_decimal(different, values.dtype)
    return None if scaled is None else (scaled.column() or scaled).take(places)


def _read_as_binary(values: Array) -> Scaled:
    is_infinite = np.isinf(values)
    fractions, exponents = np.frexp(np.where(is_infinite, 1, values))
    mantissas = np.ldexp(fractions, _MANTISSA_BITS).astype(np.int64)
    # Without their trailing zeros, so that the unit is no finer than it has to be.
    trailing_zeros = np.maximum(np.frexp(mantissas & -mantissas)[1] - 1, 0)
    codes = np.where(mantissas, exponents - _MANTISSA_BITS + trailing_zeros, 0).astype(np.int64)
    codes[is_infinite] = np.copysign(max(_INFINITE_CODES), values[is_infinite])
    return Scaled.of_codes(mantissas >> trailing_zeros, codes, _power_of_two)


def _power_of_two(code: int) -> Number:
    return _INFINITE_CODES.get(code) or Fraction(2) ** code


def _read_as_decimal(values: Array, dtype: np.dtype[np.generic]) -> Scaled | None:
    if dtype.itemsize < 8:
        return _read_spellings(values.astype(dtype))
    is_settled, digits, decimals = shortest_decimals(values)
    settled = Scaled.of_codes(digits, decimals, lambda count: Fraction(10) ** -count)
    if is_settled.all():
        return settled
    if (rest := _read_spellings(values[~is_settled])) is None:
        return None
    multiples, places = np.empty(len(values), np.int64), np.empty(len(values), np.intp)
    multiples[is_settled], multiples[~is_settled] = settled.multiples, rest.multiples
    places[is_settled], places[~is_settled] = settled.places, rest.places + len(settled.scales)
    return Scaled(multiples, places, [*settled.scales, *rest.scales])


def _read_spellings(values: Array) -> Scaled | None:
    spellings = map(repr, values.tolist()) if values.itemsize == 8 else map(str, values)
    text = (" ".join(spellings) + " ").encode()
    ends = np.flatnonzero(np.frombuffer(text, np.uint8) == ord(" "))
    return scan_scaled(text, np.append(0, ends[:-1] + 1), ends)


def nearest_doubles(column: FixedPoint) -> Array:
    """Correctly rounded, for a finite column."""
    denominator = column.denominator
    shift = 62 + denominator.bit_length()
    reciprocal, remainder = divmod(1 << shift, denominator)
    doubles, limbs = np.zeros(len(column)), column.counts.view(Word).reshape(-1, column.limb_count)
    _divide(limbs, Word(reciprocal), shift, remainder == 0, doubles)
    for entry in np.flatnonzero(np.isnan(doubles)).tolist():
        doubles[entry] = column[entry]
    return doubles


@kernel
def _divide(limbs: Array, reciprocal: Word, shift: int, is_exact: bool, doubles: Array) -> None:
    """Multiply by `reciprocal / 2**shift`; the result is NaN where its rounding is in doubt.

    If `is_exact`, the reciprocal is 2**63.
    """
    for entry in range(len(doubles)):
        is_negative = bool(limbs[entry, -1] >> Word(63))
        low, high, below = _leading_limbs(limbs, entry, is_negative)
        if not (low or high):
            continue
        leading, dropped = _leading_bits(low, high)
        is_sure, power = True, below + dropped + 63 - shift
        if not is_exact:
            leading, power = _high_product(leading, reciprocal), power + 1
            is_sure = float(leading - _PRODUCT_ERROR) == float(leading + _PRODUCT_ERROR)
        is_normal = _LEAST_POWER <= power <= _GREATEST_POWER
        size = math.ldexp(float(leading), power) if is_sure and is_normal else math.nan
        doubles[entry] = -size if is_negative else size


@subroutine
def _leading_limbs(limbs: Array, entry: int, is_negative: bool) -> tuple[Word, Word, int]:
    """The top two limbs of a count's size, of which the higher is below 2**63, and how many bits
    lie below them. The last bit is set if any of those is.
    """
    low = high = previous = passed = Word(0)
    below, carry = 0, Word(is_negative)
    for place in range(limbs.shape[1]):
        limb = ~limbs[entry, place] + carry if is_negative else limbs[entry, place]
        carry &= Word(limb == 0)
        if limb >> Word(63):
            low, high, below = limb | Word((passed | previous) != 0), Word(0), 64 * place
        elif limb:
            low, high, below = previous | Word(passed != 0), limb, 64 * (place - 1)
        previous, passed = limb, passed | previous
    return low, high, below


@subroutine
def _leading_bits(low: Word, high: Word) -> tuple[Word, int]:
    """The top 63 or 64 bits, and how many lie below them. The last is set if any of those is."""
    if not high:
        return low, 0
    dropped = min(math.frexp(float(high))[1], 63)
    up, down = Word(64 - dropped), Word(dropped)
    return (high << up) | (low >> down) | Word(low << up != 0), dropped


@subroutine
def _high_product(a: Word, b: Word) -> Word:
    """The top 64 bits of the product, short by less than 3."""
    a_high, b_high = a >> _HALF, b >> _HALF
    crossed = (a_high * (b & _LOW_HALF) >> _HALF) + (b_high * (a & _LOW_HALF) >> _HALF)
    return a_high * b_high + crossed


def shortest_decimals(doubles: Array) -> tuple[Array, Array, Array]:
    """The decimals that `repr` gives for doubles of ordinary size, in exact integer arithmetic.

    A double is m / 2**b, and the decimals that round to it lie within half of 1 / 2**b. With the
    most places k for which 1 / 10**k is above 1 / 2**b, at most one decimal does. If one does, it
    is the shortest, padded with zeros. If none does, the shortest have k + 1 places, and `repr`
    takes the nearest. This is the idea of Giulietti's Schubfach.

    Which entries are settled here, and for those, `digits` and `places`: digits / 10**places.
    """
    fractions, exponents = np.frexp(doubles)
    bits = _MANTISSA_BITS - exponents.astype(np.int64)
    # Below a power of two the doubles lie closer, so the argument does not hold for one.
    is_settled = (abs(fractions) > 0.5) & (abs(fractions) < 1)
    is_settled &= (bits >= _FEWEST_BITS) & (bits <= _MOST_BITS)
    doubles, bits = doubles[is_settled], bits[is_settled]

    places = _PLACES_FOR_BITS[bits]
    errors = _nearest_decimals(doubles, bits, places)[1]
    places += 2 * errors > _POWERS_OF_FIVE[places]
    digits, errors = _nearest_decimals(doubles, bits, places)
    has_one_nearest = 2 * errors < 1 << (bits - places)
    is_settled[is_settled] = has_one_nearest
    return is_settled, *_without_trailing_zeros(digits[has_one_nearest], places[has_one_nearest])


def _nearest_decimals(doubles: Array, bits: Array, places: Array) -> tuple[Array, Array]:
    """Their digits, and their distances in a unit in which the doubles lie 5**places apart."""
    mantissas, shift = np.ldexp(doubles, bits).astype(np.int64), bits - places
    estimates = (doubles * _POWERS_OF_TEN[places]).astype(np.int64)
    # Both terms wrap around, but an estimate is off by at most 9, so their difference is exact.
    remainders = mantissas * _POWERS_OF_FIVE[places] - (estimates << shift)
    corrections = (remainders + (1 << (shift - 1))) >> shift
    return estimates + corrections, abs(remainders - (corrections << shift))


def _without_trailing_zeros(digits: Array, places: Array) -> tuple[Array, Array]:
    for zeros in (16, 8, 4, 2, 1):
        shorter = digits // 10**zeros
        is_exact = shorter * 10**zeros == digits
        digits, places = np.where(is_exact, shorter, digits), places - zeros * is_exact
    return digits, places
