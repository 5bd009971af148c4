"""Real roots of rational polynomials, numbered as sympy's CRootOf numbers them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import lru_cache
from heapq import merge
from itertools import pairwise
from math import lcm
from typing import NamedTuple

from exactflow.errors import InputError
from exactflow.numbers.algebraic import Algebraic, Real, divide
from exactflow.numbers.kinds import Rational, ratio
from exactflow.numbers.radicals import root
from exactflow.numbers.terms import ONE, UNIT, Enclosure, Generator, Monomial
from exactflow.support.digits import quick
from exactflow.support.limits import STEP, gmp_product, one_task, spend

_Coefficients = tuple[int, ...]  # The constant term comes first.


class Interval(NamedTuple):
    """From low/scale to high/scale."""

    low: int
    high: int
    scale: int


class PolynomialRoot(Generator):
    """The real root at `position`, counted from the least, of an irreducible polynomial."""

    def __init__(self, coefficients: _Coefficients, position: int, isolating: Interval) -> None:
        *lower_terms, leading = coefficients
        self.identity = (coefficients, position)
        self.coefficients = coefficients
        self.position = position
        self.degree = len(lower_terms)
        self.denominator = leading
        self.magnitude = 2 + max(map(abs, lower_terms)) // leading  # Cauchy's bound
        self.top_power = {
            self.power(exponent): ratio(-value, leading)
            for exponent, value in enumerate(lower_terms)
            if value
        }
        self.isolating = self._narrowest = isolating

    def power(self, exponent: int) -> Monomial:
        return Monomial(UNIT, frozenset({(self, exponent)})) if exponent else ONE

    def enclose(self, bits: int) -> Enclosure:
        self._narrowest = narrow(self.coefficients, self._narrowest, bits)
        low, high, scale = map(quick, self._narrowest)
        return int((low << bits) // scale), int(-((-high << bits) // scale))

    def __reduce__(self) -> tuple[type[PolynomialRoot], tuple[_Coefficients, int, Interval]]:
        return PolynomialRoot, (self.coefficients, self.position, self.isolating)


def polynomial_root(coefficients: Sequence[Rational], position: int) -> Real:
    """The root at `position`: real roots come first, rising, each as often as it is repeated."""
    degree = len(coefficients) - 1
    if degree < 1:
        raise InputError("CRootOf needs a polynomial that is not constant")
    if not -degree <= position < degree:
        raise InputError(f"a polynomial of degree {degree} has the roots 0 to {degree - 1}")
    scale = lcm(*(value.denominator for value in coefficients))
    roots = _real_roots(tuple(int(value * scale) for value in coefficients))
    if position % degree >= len(roots):
        raise InputError(f"that root is complex: the polynomial has {len(roots)} real root(s)")
    return roots[position % degree]


@lru_cache(maxsize=256)
def _real_roots(coefficients: _Coefficients) -> list[Real]:
    from exactflow.numbers.factoring import irreducible_factors

    rising_lists = []
    for factor, repeats in irreducible_factors(coefficients):
        roots: list[Real] = []
        irreducible = tuple(int(value) for value in reversed(factor.all_coeffs()))
        for position, interval in enumerate(isolating_intervals(irreducible)):
            roots += [_root_of_irreducible(irreducible, position, interval)] * repeats
        rising_lists.append(roots)
    return list(merge(*rising_lists))


def _root_of_irreducible(coefficients: _Coefficients, position: int, interval: Interval) -> Real:
    match coefficients:
        case (constant, leading):
            return ratio(-constant, leading)
        case (c, b, a):
            return divide((1 if position else -1) * root(b * b - 4 * a * c, 2) - b, 2 * a)
        case (constant, *middle, leading) if not any(middle):
            size = root(ratio(abs(constant), leading), len(middle) + 1)
            return size if interval.low + interval.high > 0 else -size
    return Algebraic({PolynomialRoot(coefficients, position, interval).power(1): 1})


def isolating_intervals(coefficients: _Coefficients) -> list[Interval]:
    """One for each real root, rising. The root of a linear polynomial is its own interval."""
    if len(coefficients) == 2:
        return [Interval(-coefficients[0], -coefficients[0], coefficients[1])]
    mirrored = tuple(-value if n % 2 else value for n, value in enumerate(coefficients))
    negative = [Interval(-high, -low, scale) for low, high, scale in _positive_roots(mirrored)]
    intervals = [*negative, *_positive_roots(coefficients)]
    return sorted(intervals, key=lambda interval: Fraction(interval.low, interval.scale))


def _positive_roots(coefficients: _Coefficients) -> Iterator[Interval]:
    """Vincent's continued fractions, with Descartes's rule of signs.

    A pending polynomial's positive roots x stand for the roots (ax + b)/(cx + d) of the given one.
    """
    pending = [(list(coefficients), 1, 0, 0, 1)]
    while pending:
        polynomial, a, b, c, d = pending.pop()
        changes = sum(x != y for x, y in pairwise(value > 0 for value in polynomial if value))
        if changes == 1:
            # The image of the bounds on x. Their being near spares `narrow` a long way down.
            top, bottom = (
                1 << max(_bound_bits(polynomial), 0),
                1 << max(_bound_bits(polynomial[::-1]), 0),
            )
            yield _between(a + b * bottom, c + d * bottom, a * top + b, c * top + d)
        elif changes > 1:
            skip = max(-_bound_bits(polynomial[::-1]), -1)
            if skip >= 0:  # No root is below 2**skip: make that the unit, and start from it.
                scaled = [value << n * skip for n, value in enumerate(polynomial)]
                a, c = a << skip, c << skip
                pending.append((_shifted(scaled), a, a + b, c, c + d))
            else:
                pending.append((_shifted(polynomial), a, a + b, c, c + d))
                pending.append((_shifted(polynomial[::-1]), b, a + b, d, c + d))


def _bound_bits(polynomial: list[int]) -> int:
    """b with every positive root below 2**b (Kioustelidis). There has to be a change of sign."""
    *lower, leading = polynomial
    return 1 + max(
        -((leading.bit_length() - 1 - value.bit_length()) // (len(lower) - n))
        for n, value in enumerate(lower)
        if value and (value > 0) != (leading > 0)
    )


def _shifted(polynomial: list[int]) -> list[int]:
    """p(x + 1)."""
    bits = max(value.bit_length() for value in polynomial)
    spend(10 * STEP + len(polynomial) ** 2 * (60 + bits // 16))
    result = list(polynomial)
    for start in range(len(result)):
        for n in reversed(range(start, len(result) - 1)):
            result[n] += result[n + 1]
    return result


def _between(top: int, bottom: int, other_top: int, other_bottom: int) -> Interval:
    low, high = sorted([top * other_bottom, other_top * bottom])
    return Interval(low, high, bottom * other_bottom)


@one_task()
def narrow(coefficients: _Coefficients, interval: Interval, bits: int) -> Interval:
    """Abbott's quadratic interval refinement: a secant guesses, a change of sign decides."""
    low, high, scale = map(quick, interval)
    cell_bits = 2
    while (excess := ((high - low << bits) - 1) // scale) > 0:
        cell_bits = min(cell_bits, excess.bit_length())
        at_low, at_high = (_evaluate(coefficients, end, scale) for end in (low, high))
        step = high - low
        guess = (low << cell_bits) + step * ((at_low << cell_bits) // (at_low - at_high))
        if _changes_sign(coefficients, Interval(guess, guess + step, scale << cell_bits)):
            low, high, scale = guess, guess + step, scale << cell_bits
            cell_bits *= 2
        else:
            low, middle, high, scale = 2 * low, low + high, 2 * high, 2 * scale
            is_left = _changes_sign(coefficients, Interval(low, middle, scale))
            low, high = (low, middle) if is_left else (middle, high)
            cell_bits = max(2, cell_bits // 2)
    return Interval(int(low), int(high), int(scale))


def _evaluate(coefficients: _Coefficients, point: int, scale: int) -> int:
    """The value at point/scale, times scale**degree."""
    point, scale, degree = quick(point), quick(scale), len(coefficients) - 1
    point_bits = max(abs(point), scale).bit_length()
    coefficient_bits = max(map(abs, coefficients)).bit_length()
    spend(degree * (degree * gmp_product(point_bits) + gmp_product(coefficient_bits)))
    value, power = 0, 1
    for coefficient in reversed(coefficients):
        value, power = quick(value) * point + coefficient * power, quick(power) * scale
    return value


def _changes_sign(coefficients: _Coefficients, interval: Interval) -> bool:
    at_low = _evaluate(coefficients, interval.low, interval.scale)
    at_high = _evaluate(coefficients, interval.high, interval.scale)
    return at_low < 0 < at_high or at_high < 0 < at_low
