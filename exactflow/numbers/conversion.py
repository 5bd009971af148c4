"""Users' Python numbers to ours, and back."""

import math
import numbers
import sys
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any

from exactflow.errors import InputError
from exactflow.numbers.algebraic import Algebraic, Real
from exactflow.numbers.floats import FloatReading, from_float
from exactflow.numbers.kinds import INF, NEG_INF, Infinity, Number, plain, ratio
from exactflow.numbers.linear import Linear
from exactflow.numbers.parsing import parse_number
from exactflow.numbers.text import brief, to_text
from exactflow.support.digits import require_few_digits
from exactflow.support.limits import using_limits

BUILT_IN_TYPES = frozenset({int, Fraction, Algebraic, Linear, Infinity})


def to_number(value: Any, floats: FloatReading = "decimal") -> Number:
    """An int, Fraction, Algebraic, Linear or Infinity; or a number of the user's type, as it is."""
    kind = type(value)
    if kind is int:
        require_few_digits(value)
        return value
    if kind is Fraction:
        numerator, denominator = value.as_integer_ratio()
        if type(numerator) is type(denominator) is int:  # NumPy's integers can hide in one.
            require_few_digits(max(abs(numerator), denominator))
            return value if denominator > 1 else numerator
    if isinstance(value, str | Decimal):
        return parse_number(str(value))
    if isinstance(value, Algebraic | Linear | Infinity):
        return value
    if is_sympy(value):
        from exactflow.numbers.symbolic import from_sympy

        return from_sympy(value, floats)
    return _from_other_library(value, floats)


def _from_other_library(value: Any, floats: FloatReading) -> Number:
    if type(value).__name__ in ("bool", "bool_"):
        raise InputError(f"{value} is a boolean, not a number")
    if type(value).__name__ == "timedelta64":
        raise InputError(
            "a timedelta64 is a count of some unit, and wraps round when it overflows; "
            'give whole numbers of one unit, such as x // numpy.timedelta64(1, "ns")'
        )
    if isinstance(value, numbers.Rational) and hasattr(value, "numerator"):
        return to_number(ratio(int(value.numerator), int(value.denominator)))
    if isinstance(value, numbers.Real):
        if value != value:  # noqa: PLR0124 (the one NaN test that every float type supports)
            raise InputError("NaN is not a number")
        if value in (math.inf, -math.inf):
            return INF if value == math.inf else NEG_INF
        return from_float(value, floats)
    if isinstance(value, numbers.Complex):
        raise InputError(f"{value} is complex, and complex numbers have no order")
    # What has a dtype is a machine's number, which rounds or overflows.
    if hasattr(value, "__len__") or hasattr(value, "dtype") or not _has_ordered_arithmetic(value):
        raise InputError(f"a value of type {type(value).__name__} is not a number")
    return value


def _has_ordered_arithmetic(value: Any) -> bool:
    try:
        zero = value - value
        is_comparable = zero <= value or value <= zero  # A date is not: it is a point, no amount.
        is_neutral = value + zero == value and value <= value + zero
        return bool(is_comparable and is_neutral and not zero < zero)  # noqa: PLR0124
    except TypeError:
        return False


def to_finite(value: object, floats: FloatReading = "decimal") -> Number:
    """Like `to_number`, for an amount of flow: it is never infinite and never depends on λ."""
    number = to_number(value, floats)
    if isinstance(number, Infinity | Linear):
        raise InputError(f"{to_text(number)} is not a finite, constant number")
    return number


def to_real(value: object, floats: FloatReading = "decimal") -> Real:
    """Like `to_finite`, where a type of the user's will not do."""
    number = to_finite(value, floats)
    if not isinstance(number, int | Fraction | Algebraic):
        raise InputError(f"a value of type {type(value).__name__} is not a real number")
    return number


def is_sympy(value: object) -> bool:
    """Told without importing sympy, which is slow to load."""
    return type(value).__module__.startswith("sympy.") and hasattr(value, "free_symbols")


def to_public(number: Number, *, as_sympy: bool) -> Number:
    """One of our numbers as users get it. Irrational numbers and functions of λ are sympy's."""
    if type(number) not in BUILT_IN_TYPES:
        return number
    if as_sympy or isinstance(number, Algebraic | Linear):
        from exactflow.numbers.symbolic import to_sympy

        return to_sympy(number)
    if isinstance(number, Infinity):
        return math.inf if number is INF else -math.inf
    return plain(number)


def public_text(number: object) -> str:
    """Exact text for a result of `to_public`. It may be longer than input is allowed to be."""
    with using_limits(digits=sys.maxsize):
        return to_text(to_number(number))


def to_range(ends: object, floats: FloatReading = "decimal") -> tuple[Real, Real]:
    if isinstance(ends, str) or not isinstance(ends, Sequence) or len(ends) != 2:
        raise InputError("the range of λ must be a pair: (lowest, highest)")
    try:
        low, high = to_real(ends[0], floats), to_real(ends[1], floats)
    except InputError as error:
        raise error.at("the range of λ") from None
    if low > high:
        raise InputError(
            f"the range of λ is reversed: {brief(low)} is above {brief(high)}; give the lower first"
        )
    return low, high
