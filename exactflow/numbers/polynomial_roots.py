"""Real roots of rational polynomials, numbered as sympy's CRootOf numbers them."""

from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from math import ceil, floor, lcm

from exactflow.errors import InputError
from exactflow.numbers.algebraic import Algebraic, Real, divide
from exactflow.numbers.kinds import Rational, ratio
from exactflow.numbers.radicals import root
from exactflow.numbers.surds import UNIT
from exactflow.numbers.terms import ONE, Enclosure, Generator, Monomial

Coefficients = tuple[int, ...]  # The constant term comes first.
Interval = tuple[Fraction, Fraction]


class PolynomialRoot(Generator):
    """The real root at `position`, counted from the least, of an irreducible polynomial."""

    def __init__(self, coefficients: Coefficients, position: int, isolating: Interval) -> None:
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
        low, high = self._narrowest = _narrow(self.coefficients, self._narrowest, bits)
        return floor(low * (1 << bits)), ceil(high * (1 << bits))

    def __reduce__(self) -> tuple[type["PolynomialRoot"], tuple[Coefficients, int, Interval]]:
        return PolynomialRoot, (self.coefficients, self.position, self.isolating)


def _narrow(coefficients: Coefficients, interval: Interval, bits: int) -> Interval:
    """Abbott's quadratic interval refinement: a secant guesses, a change of sign decides."""
    import gmpy2  # Its rationals stay quick at the many thousand bits that a tie can need.

    low, high = (gmpy2.mpq(*end.as_integer_ratio()) for end in interval)
    cells = 4
    while (high - low) * (1 << bits) > 1:
        at_low, at_high = _evaluate(coefficients, low), _evaluate(coefficients, high)
        step = (high - low) / cells
        guess = low + step * (cells * at_low // (at_low - at_high))
        if _changes_sign(coefficients, guess, guess + step):
            low, high, cells = guess, guess + step, min(cells * cells, 4 << bits)
        else:
            middle = (low + high) / 2
            is_left = _changes_sign(coefficients, low, middle)
            low, high = (low, middle) if is_left else (middle, high)
            cells = max(4, 1 << (cells.bit_length() // 2))
    return _fraction(low), _fraction(high)


def _fraction(number: Rational) -> Fraction:
    return Fraction(int(number.numerator), int(number.denominator))


def _evaluate(coefficients: Coefficients, point: Rational) -> Rational:
    value: Rational = 0
    for coefficient in reversed(coefficients):
        value = value * point + coefficient
    return value


def _changes_sign(coefficients: Coefficients, low: Rational, high: Rational) -> bool:
    at_low, at_high = _evaluate(coefficients, low), _evaluate(coefficients, high)
    return at_low < 0 < at_high or at_high < 0 < at_low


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
def _real_roots(coefficients: Coefficients) -> list[Real]:
    from sympy import Dummy, Poly

    roots: list[Real] = []
    for factor, repeats in Poly(coefficients[::-1], Dummy()).factor_list()[1]:
        irreducible = tuple(int(value) for value in reversed(factor.all_coeffs()))
        intervals = [
            (_fraction(low), _fraction(high)) for low, high in factor.intervals(sqf=True, fast=True)
        ]
        for position, interval in enumerate(sorted(intervals)):
            roots += [_root_of_irreducible(irreducible, position, interval)] * repeats
    return sorted(roots)


def _root_of_irreducible(coefficients: Coefficients, position: int, interval: Interval) -> Real:
    match coefficients:
        case (constant, leading):
            return ratio(-constant, leading)
        case (c, b, a):
            return divide((1 if position else -1) * root(b * b - 4 * a * c, 2) - b, 2 * a)
        case (constant, *middle, leading) if not any(middle):
            size = root(ratio(abs(constant), leading), len(middle) + 1)
            return size if sum(interval) > 0 else -size
    return Algebraic({PolynomialRoot(coefficients, position, interval).power(1): 1})
