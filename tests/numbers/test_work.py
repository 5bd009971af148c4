"""Short texts that are within the limits on digits and on degree, and yet could take hours."""

import pytest
import sympy

import exactflow as xf
from exactflow.numbers.conversion import public_text, to_public
from exactflow.numbers.parsing import parse_number
from exactflow.numbers.text import to_decimal, to_text
from exactflow.support import limits

SIX_ROOTS = "+".join(f"sqrt({prime})" for prime in (2, 3, 5, 7, 11, 13))


def swinnerton_dyer(primes):
    """Irreducible, but a product of quadratics modulo every prime."""
    x = sympy.Poly(sympy.Symbol("x"))
    polynomial = x
    for prime in primes:
        plain = with_root = 0 * x
        for coefficient in polynomial.all_coeffs():
            plain, with_root = plain * x + with_root * prime + coefficient, with_root * x + plain
        polynomial = plain**2 - prime * with_root**2
    return str(polynomial.as_expr())


@pytest.fixture
def small_allowance(monkeypatch):
    """So that a refusal takes a hundredth of its usual time."""
    allowance = limits._allowance
    monkeypatch.setattr(limits, "_allowance", lambda: allowance() // 100)


@pytest.mark.parametrize(
    "text",
    [
        "(1/(1e2000+1))**(1/64)",
        "(1e9000+1)**(1/63)*sqrt(1e9000+3)",
        "(1e-9000+sqrt(2))**(1/32)",
        f"1/(1e300+{SIX_ROOTS})",
        f"(1e-900+{SIX_ROOTS})**63",
        "CRootOf(x**3-1e99999*x-1, 2)",
        "CRootOf(x**64-1e9000*x-1, 1)",
        "CRootOf(x**9-x-1, 0)**1000000",
        "1/(3**90000)+1/(7**90000)+1/(11**90000)",
        pytest.param(f"CRootOf({swinnerton_dyer([2, 3, 5, 7, 11])}, 31)", id="subsets"),
    ],
)
@pytest.mark.usefixtures("small_allowance")
def test_too_much_work_is_refused(text):
    with pytest.raises(xf.LimitError, match="--max-digits"):
        parse_number(text)


@pytest.mark.usefixtures("small_allowance")
def test_a_comparison_is_held_to_the_limit_and_more_digits_allow_more_work():
    with xf.using_limits(digits=10**7):
        first = parse_number("(1e400+sqrt(2))**(1/8)")
        second = parse_number("(1e400+sqrt(2))**(1/4)")
    with pytest.raises(xf.LimitError, match="digits and its degree"):
        assert first * first == second
    with xf.using_limits(digits=10**7):
        assert first * first == second


def test_a_task_shares_one_allowance_and_a_long_text_earns_more():
    half = limits._allowance() // 2
    with limits.one_task(characters=2_000):
        for _ in range(4):
            with limits.one_task():
                limits.spend(half)
        with pytest.raises(xf.LimitError):
            limits.spend(1)
    limits.spend(2 * half)


@pytest.mark.parametrize(
    ("text", "value"),
    [("1**1e99999", 1), ("(-1)**(1e99999+1)", -1), ("(-1)**1e99999", 1), ("0**1e99999", 0)],
)
def test_the_powers_that_stay_small(text, value):
    assert parse_number(text) == value


@pytest.mark.parametrize(
    "text",
    [
        "1+2*sqrt(1e2000+1)",
        "sqrt(1e2000+1)*(1+lambda)",
        "sqrt(CRootOf(x**8-3*x**2-3**500, 1)**2)",
        "((1e300+sqrt(2))**(1/4))**3/3",
        "CRootOf(x**3-(1e80+129)*(1e70+33)*(x+1), 2)**2",
    ],
)
def test_sympy_gets_a_long_number_without_factoring_it(text, monkeypatch):
    number = parse_number(text)
    monkeypatch.setattr(sympy.Integer, "factors", None)
    monkeypatch.setattr(sympy.polys.polyroots, "divisors", None)
    assert public_text(to_public(number, as_sympy=True)) == to_text(number)


@pytest.mark.parametrize(
    ("text", "decimal"),
    [
        ("2**(1/64)*1e99999", "1.010889286e99999"),
        ("-sqrt(2)*1e-99999", "-1.414213562e-99999"),
        ("12345678905e9000", "1.23456789e9010"),
        ("12345678915e-9000", "1.234567892e-8990"),
    ],
)
def test_long_numbers_are_rounded_for_display(text, decimal):
    assert to_decimal(parse_number(text)) == decimal
