"""Users' NumPy arrays to columns, and exact numbers to what users get."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from contextlib import suppress
from fractions import Fraction
from operator import truediv
from typing import TYPE_CHECKING, Any

from exactflow.errors import InputError
from exactflow.numbers.algebraic import Algebraic, approximate
from exactflow.numbers.columns import NARROW_BITS, Column, FixedPoint, is_large
from exactflow.numbers.conversion import to_public
from exactflow.numbers.floats import FloatReading
from exactflow.numbers.kinds import Number, denominators, numerators, with_whole_as_int
from exactflow.numbers.text import brief
from exactflow.support.limits import current_limits

if TYPE_CHECKING:
    from exactflow.numbers.bulk.scaling import Scaled
    from exactflow.support.compiling import Array

_DIGITS_OF_A_DOUBLE = 400  # No entry, read as a decimal, has more.
_WHOLE_DOUBLES = 2**53  # Every whole number up to it is a double.


def numbers_of_array(array: Array | None, floats: FloatReading) -> Column | Scaled | None:
    """A copy of a large array of integers or floats, each read as `to_number` reads it.

    It is a column, unless the sizes of the floats differ too much for one. None means that the
    entries have to be read one by one, which also finds what is wrong with them: there is no such
    array, or a small one, or it holds NaN.
    """
    if array is None or not is_large(len(array)) or current_limits().digits < _DIGITS_OF_A_DOUBLE:
        return None
    if array.dtype.kind == "f" and array.itemsize <= 8:
        import numpy as np

        from exactflow.numbers.bulk.doubles import numbers_of_floats

        # A short float is read from its text, from which this way of printing drops digits.
        is_cut_short = array.itemsize < 8 and np.get_printoptions()["legacy"] == "1.13"
        return None if is_cut_short else numbers_of_floats(array, floats)
    if array.dtype.kind not in "iu":
        return None
    if array.dtype.kind == "u" and int(array.max()).bit_length() > NARROW_BITS:
        return Column.of(array.tolist())
    column = Column.of_counts(array.astype("int64", copy=False))
    has_no_opposite = column.has_negative and int(array.min()) == -(2**NARROW_BITS)
    return Column.of(array.tolist()) if has_no_opposite else column


def public_amounts(amounts: Sequence[Number], *, as_sympy: bool) -> tuple[Any, ...]:
    """What `to_public` makes of each finite number, without a call for each rational one."""
    if not as_sympy and isinstance(amounts, FixedPoint):
        return tuple(amounts)
    if not as_sympy and set(map(type, amounts)) <= {int, Fraction}:
        return tuple(with_whole_as_int(amounts))
    return tuple(to_public(x, as_sympy=as_sympy) for x in amounts)


def flow_array(
    amounts: Sequence[Number] | None, dtype: Any, public: Callable[[Number], Any]
) -> Array | None:
    """What a solution's `flow_array` returns. `public` makes an amount what its user gets."""
    import numpy as np

    if dtype is not None and dtype not in (float, np.float64, "float", "float64"):
        raise InputError(f"flow_array takes float, or nothing for exact amounts; not {dtype!r}")
    if amounts is None:
        return None
    if dtype is not None:
        return double_array(amounts)
    whole = int64_array(amounts)
    return np.fromiter(map(public, amounts), object, len(amounts)) if whole is None else whole


def int64_array(numbers: Sequence[Number]) -> Array | None:
    """A new array of finite numbers, or None unless every one is whole and fits."""
    import numpy as np

    if isinstance(numbers, Column) and numbers.denominator == 1 and not numbers.is_wide:
        return numbers.counts.copy()
    if all(type(x) in (int, Fraction) and x.denominator == 1 for x in numbers):
        try:
            return np.fromiter(map(int, numbers), np.int64, len(numbers))
        except OverflowError:
            return None
    return None


def double_array(numbers: Sequence[Number]) -> Array:
    """A new array of the doubles nearest to finite numbers."""
    import numpy as np

    with suppress(OverflowError):  # The slowest way names the number.
        if isinstance(numbers, FixedPoint):
            return _packed_doubles(numbers)
        if set(map(type, numbers)) <= {int, Fraction}:
            quotients = map(truediv, numerators(numbers), denominators(numbers))
            return np.fromiter(quotients, np.float64, len(numbers))
    return np.fromiter(map(_nearest_double, numbers), np.float64, len(numbers))


def _packed_doubles(numbers: FixedPoint) -> Array:
    if not numbers.is_wide and max(1 << numbers.bits, numbers.denominator) <= _WHOLE_DOUBLES:
        return numbers.counts / float(numbers.denominator)  # One division, so one rounding.
    from exactflow.numbers.bulk.doubles import nearest_doubles

    return nearest_doubles(numbers)


def _nearest_double(number: Number) -> float:
    try:
        return _nearest_to_algebraic(number) if isinstance(number, Algebraic) else float(number)
    except OverflowError:
        raise InputError(f"{brief(number)} is too large for a double") from None
    except TypeError:
        raise InputError(f"a {type(number).__name__} cannot be made a double") from None


def _nearest_to_algebraic(number: Algebraic) -> float:
    bits = 64
    while True:
        estimate, error = approximate(number, bits), Fraction(1, 1 << bits)
        below, above = float(estimate - error), float(estimate + error)
        if below == above:
            return above
        if math.nextafter(below, math.inf) == above:
            middle = (Fraction(below) + Fraction(above)) / 2
            return float(middle) if number == middle else below if number < middle else above
        bits *= 2
