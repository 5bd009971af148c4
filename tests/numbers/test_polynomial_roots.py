"""Factoring and root isolation, against sympy's own."""

import random
from fractions import Fraction
from math import prod

import pytest
import sympy

from exactflow.numbers.algebraic import approximate
from exactflow.numbers.factoring import irreducible_factors
from exactflow.numbers.parsing import parse_number
from exactflow.numbers.polynomial_roots import isolating_intervals, narrow, polynomial_root

x = sympy.Symbol("x")


def random_polynomial(seed):
    rng = random.Random(seed)
    size = rng.choice([2, 9, 10**6])
    factors = [
        [rng.randint(1, size), *(rng.randint(-size, size) for _ in range(rng.randint(1, 5)))]
        for _ in range(rng.randint(1, 3))
    ]
    return prod(
        (sympy.Poly(f, x) ** rng.choice([1, 1, 2]) for f in factors), start=rng.choice([-6, 1])
    )


def rising(polynomial):
    return tuple(map(int, reversed(polynomial.all_coeffs())))


@pytest.mark.parametrize("seed", range(20))
def test_factors_and_intervals_agree_with_sympy(seed):
    polynomial = random_polynomial(seed)
    expected = polynomial.factor_list()[1]
    found = irreducible_factors(rising(polynomial))
    assert sorted((rising(f), k) for f, k in found) == sorted((rising(f), k) for f, k in expected)
    for factor, _ in expected:
        intervals = isolating_intervals(rising(factor))
        assert len(intervals) == factor.count_roots()
        for position, interval in enumerate(intervals if factor.degree() > 1 else ()):
            low, high, scale = narrow(rising(factor), interval, 40)
            assert 0 < (high - low) << 40 <= scale
            below = [factor.count_roots(sup=sympy.Rational(end, scale)) for end in (low, high)]
            assert below == [position, position + 1]


def test_many_factors_are_no_obstacle():
    wilkinson = "*".join(f"(x-{k})" for k in range(1, 21))
    quadratics = "*".join(f"(x**2-{k})" for k in range(2, 14))
    assert parse_number(f"CRootOf({wilkinson}, 6)") == 7
    assert parse_number(f"CRootOf({quadratics}, -1)") == parse_number("sqrt(13)")


def test_roots_that_almost_touch_are_told_apart():
    mignotte = rising(sympy.Poly(x**8 - 2 * (10**9 * x - 1) ** 2))
    first, second = (polynomial_root(mignotte, position) for position in (1, 2))
    assert first < Fraction(1, 10**9) < second
    assert 0 < approximate(second - first, 200) < Fraction(1, 10**44)
