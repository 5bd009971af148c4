import enum
import math
from datetime import timedelta
from decimal import Decimal
from fractions import Fraction

import gmpy2
import mpmath
import numpy as np
import pytest
import sympy

import exactflow as xf
from exactflow.numbers.conversion import to_number
from exactflow.numbers.kinds import INF

x = sympy.Symbol("x")
TENTH = Fraction(1, 10)


def value_of(*capacities, **options):
    network = xf.Network([("s", "t", capacity) for capacity in capacities], "s", "t", **options)
    return xf.solve(network).value


@pytest.mark.parametrize(
    ("given", "number"),
    [
        (0.1, TENTH),
        (1e22, 10**22),
        (Decimal("0.1"), TENTH),
        (np.float64(0.1), TENTH),
        (np.float32(0.1), TENTH),
        (np.uint64(2**64 - 1), 2**64 - 1),
        (Fraction(np.int64(1), np.int64(10)), TENTH),
        (gmpy2.mpq(1, 10), TENTH),
        (gmpy2.mpz(3), 3),
        (gmpy2.mpfr(0.1), TENTH),
        (mpmath.mpf(0.1), TENTH),
        (sympy.Rational(1, 10), TENTH),
        (sympy.Float(0.1), TENTH),
        (sympy.Float("0.1", 50), TENTH),
        (enum.IntEnum("Size", "ONE").ONE, 1),
        (math.inf, INF),
        (np.inf, INF),
        (Decimal("Infinity"), INF),
        (sympy.oo, INF),
    ],
)
def test_every_library_gives_a_plain_exact_number(given, number):
    converted = to_number(given)
    assert converted == number
    assert type(converted) is type(number)


@pytest.mark.parametrize("kind", [float, np.float64, gmpy2.mpfr, mpmath.mpf, sympy.Float])
def test_binary_reading_takes_the_bits(kind):
    assert to_number(kind(0.1), "binary") == Fraction(0.1)


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        (math.nan, "NaN"),
        (np.float32("nan"), "NaN"),
        (Decimal("NaN"), "NaN"),
        (Decimal("sNaN"), "NaN"),
        (sympy.nan, "NaN"),
        (True, "boolean"),
        (np.True_, "boolean"),
        (sympy.true, "boolean"),
        (1j, "complex"),
        (np.complex64(1), "complex"),
        (1 + sympy.I, "complex"),
        (sympy.CRootOf(x**3 + x - 1, 1), "complex"),
        (sympy.pi, "transcendental"),
        (sympy.log(2), "transcendental"),
        (x, "symbol x"),
        (None, "NoneType"),
        ([1], "list"),
        (np.array([1]), "ndarray"),
        (np.array(0.5), "ndarray"),
        (Decimal("1e999999999"), "digits"),
        pytest.param(10**100_000, "digits", id="long"),
    ],
)
def test_what_is_no_exact_real_is_refused_by_name(given, cause):
    with pytest.raises(xf.InputError, match=rf"arc 0 \(s -> t\): .*{cause}"):
        value_of(given)


def test_rational_input_gives_int_or_fraction():
    assert repr(value_of(0.5, "1/2")) == "1"
    assert repr(value_of(0.1, Decimal("0.2"))) == "Fraction(3, 10)"
    assert value_of("inf") == math.inf


@pytest.mark.parametrize(
    "number",
    [
        sympy.Rational(1, 3),
        sympy.GoldenRatio,
        sympy.TribonacciConstant,
        sympy.sqrt(2 + sympy.sqrt(2)),
        1 / (1 + sympy.cbrt(2)),
        sympy.CRootOf(x**5 - 8 * x - 32, 0),
        sympy.AlgebraicNumber(sympy.sqrt(2), [3, 1]),
    ],
)
def test_sympy_input_gives_sympy(number):
    value = value_of(number, 1)
    assert isinstance(value, sympy.Expr)
    assert abs(value.evalf(40) - number.evalf(40) - 1) < 1e-35


def test_irrational_text_gives_sympy():
    assert value_of("sqrt(5)", 2) == 2 + sympy.sqrt(5)


def test_a_foreign_type_runs_unchanged_or_is_refused_if_it_does_not_mix():
    assert value_of(timedelta(hours=1), timedelta(minutes=30), 0) == timedelta(minutes=90)
    with pytest.raises(xf.InputError, match="arc 1: the number type int does not mix"):
        value_of(timedelta(hours=1), 5)
