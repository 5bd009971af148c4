"""The kinds of number, and quick ways to the terms of many rationals.

Fraction's public ways to its terms are Python functions, and its constructor takes a gcd. Both cost
several times as much as its two slots, which only this module touches. So the functions that take
many numbers need their types to be exactly int or Fraction.
"""

from collections.abc import Iterable, Sequence
from enum import Enum
from fractions import Fraction
from math import lcm
from operator import mul
from typing import Any, Final, TypeAlias

Rational: TypeAlias = int | Fraction
# Anything with exact binary +, binary - and comparisons. Code that is generic over Number uses
# nothing else: no literal 0, unary minus, product, truth value or hash.
Number: TypeAlias = Any
# Many small denominators soon make a huge common one, and the search for it stops here.
_MOST_DENOMINATOR_BITS = 1200


class Infinity(Enum):
    """A missing bound. It has no arithmetic and no order, so it cannot slip into a sum."""

    ABOVE = "inf"
    BELOW = "-inf"


INF: Final = Infinity.ABOVE
NEG_INF: Final = Infinity.BELOW


def ratio(numerator: Rational, denominator: Rational) -> Rational:
    """The exact quotient, as an int when it is whole."""
    if type(numerator) is int and denominator == 1:
        return numerator
    return plain(Fraction(numerator, denominator))


def plain(number: Rational) -> Rational:
    """An int in place of a whole Fraction: it is faster and it reads better."""
    return number.numerator if number.denominator == 1 else number


def numerators(numbers: Iterable[Any]) -> list[int]:
    return [x if type(x) is int else x._numerator for x in numbers]


def denominators(numbers: Iterable[Any]) -> list[int]:
    return [1 if type(x) is int else x._denominator for x in numbers]


def with_whole_as_int(numbers: Iterable[Any]) -> list[Rational]:
    return [x if type(x) is int or x._denominator != 1 else x._numerator for x in numbers]


def in_common_unit(numbers: Sequence[Any]) -> tuple[Sequence[int], int] | None:
    """The numerators over the least common denominator, and that. None if it is huge."""
    bottoms, common = denominators(numbers), 1
    different = set(bottoms)
    for bottom in different:
        common = lcm(common, bottom)
        if common.bit_length() > _MOST_DENOMINATOR_BITS:
            return None
    factors = {bottom: common // bottom for bottom in different}
    return list(map(mul, numerators(numbers), map(factors.__getitem__, bottoms))), common


def of_lowest_terms(numerator: int, denominator: int) -> Rational:
    """For terms with no common factor, and a positive denominator."""
    if denominator == 1:
        return numerator
    fraction: Any = object.__new__(Fraction)
    fraction._numerator, fraction._denominator = numerator, denominator
    return fraction  # type: ignore[no-any-return]
