"""What a binary floating-point number means: the decimal that it was written as, or its bits."""

import decimal
from contextlib import suppress
from fractions import Fraction
from typing import Any, Literal, TypeAlias, get_args

from exactflow.errors import InputError
from exactflow.numbers.kinds import Rational, plain, ratio
from exactflow.numbers.parsing import parse_rational
from exactflow.support.digits import require_few_digits
from exactflow.support.limits import current_limits, past_limit

FloatReading: TypeAlias = Literal["decimal", "binary"]
FLOAT_READINGS: tuple[FloatReading, ...] = get_args(FloatReading)
_DOUBLE_BITS = 53
# A decimal that is this much shorter than the bits that it matches does not match them by chance.
_SPARE_DIGITS = 6
# Nor does rounding leave so many zeros at the end of a mantissa.
_MOST_ZERO_BITS = 20


def require_float_reading(floats: object) -> None:
    if not isinstance(floats, str) or floats not in FLOAT_READINGS:
        raise InputError(f'floats must be "decimal" or "binary", not {floats!r}')


def from_float(number: Any, floats: FloatReading) -> Rational:
    """A finite float as a rational from which all its bits come back, whatever it prints as."""
    if floats == "decimal" and isinstance(number, float):
        return parse_rational(repr(float(number)))
    if hasattr(number, "_mpf_"):
        return _from_any_precision(number, floats)
    if floats == "decimal":
        with suppress(TypeError, ValueError):
            if type(number)(str(number)) == number:
                return parse_rational(str(number))
    if not hasattr(number, "as_integer_ratio"):
        raise InputError(f"a value of type {type(number).__name__} has no exact value to read")
    numerator, denominator = number.as_integer_ratio()
    return ratio(int(numerator), int(denominator))


def _from_any_precision(number: Any, floats: FloatReading) -> Rational:
    """mpmath's, sympy's and gmpy2's floats."""
    if hasattr(number, "func") and hasattr(number, "context"):
        raise InputError(f"{number!r} is a constant that mpmath rounds at each use")
    is_negative, mantissa, exponent, _ = map(int, number._mpf_)
    if max(abs(exponent), mantissa.bit_length()) > 4 * current_limits().digits:
        raise past_limit("digits")
    size = ratio(mantissa << max(exponent, 0), 1 << max(-exponent, 0))
    if floats == "decimal" and size:
        used_bits = (mantissa // (mantissa & -mantissa)).bit_length()
        size = _as_written(size, used_bits, max(_precision_of(number), _DOUBLE_BITS))
    require_few_digits(max(size.numerator, size.denominator))
    return -size if is_negative else size


def _precision_of(number: Any) -> int:
    """An mpf has none of its own, and may have been made at another than the present one."""
    if hasattr(number, "context"):
        return int(number.context.prec)
    return int(number.precision if hasattr(number, "precision") else getattr(number, "_prec", 0))


def _as_written(size: Rational, used_bits: int, precision: int) -> Rational:
    """The decimal that evidently was rounded to this positive binary number, or else the number."""
    looks_rounded = 0 <= precision - used_bits <= _MOST_ZERO_BITS
    attempts = [(precision, 0)] if looks_rounded else []
    for bits, spare_digits in [*attempts, (max(used_bits, _DOUBLE_BITS), _SPARE_DIGITS)]:
        nearest = _rounded(size, (bits - 1) * 30102 // 100000 - spare_digits)
        if 2 * abs(Fraction(nearest - size)) <= _last_place(size, bits):
            return nearest
    is_double = precision == _DOUBLE_BITS and 2**-1000 < size < 2**53 and float(size) == size
    return parse_rational(repr(float(size))) if is_double else size


def _rounded(size: Rational, digits: int) -> Rational:
    digits = min(digits, current_limits().digits)
    context = decimal.Context(
        digits, decimal.ROUND_HALF_EVEN, decimal.MIN_EMIN, decimal.MAX_EMAX, traps=[]
    )
    return plain(Fraction(context.divide(size.numerator, size.denominator)))


def _last_place(size: Rational, bits: int) -> Fraction:
    """The gap between floats of that many bits, at a binary number."""
    return Fraction(2) ** (size.numerator.bit_length() - size.denominator.bit_length() + 1 - bits)
