import pickle
from fractions import Fraction
from math import isqrt

import pytest
import z3
from hypothesis import given
from hypothesis import strategies as st

import exactflow as xf
from exactflow.numbers.algebraic import add_up, approximate, divide
from exactflow.numbers.parsing import parse_number
from exactflow.numbers.text import to_text

BIG_PRIME = 2**61 - 1


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("sqrt(8)", "2*sqrt(2)"),
        (f"sqrt({BIG_PRIME}**2*1009)", f"{BIG_PRIME}*sqrt(1009)"),
        (f"({BIG_PRIME}**3*1009)**(1/3)", f"{BIG_PRIME}*1009**(1/3)"),
        ("sqrt(5+2*sqrt(6))", "sqrt(2)+sqrt(3)"),
        ("sqrt(3-2*sqrt(2))", "sqrt(2)-1"),
        ("sqrt(10+2*sqrt(6)+2*sqrt(10)+2*sqrt(15))", "sqrt(2)+sqrt(3)+sqrt(5)"),
        ("(2+sqrt(5))**(1/3)", "GoldenRatio"),
        ("sqrt(2+sqrt(2))*sqrt(2-sqrt(2))", "sqrt(2)"),
        ("sqrt(8+4*sqrt(2))", "2*sqrt(2+sqrt(2))"),
        ("cbrt(cbrt(2)-1)", "cbrt(1/9)-cbrt(2/9)+cbrt(4/9)"),
        ("4**(1/6)", "2**(1/3)"),
        ("sqrt(2)*2**(1/3)", "32**(1/6)"),
        ("CRootOf(x**2-x-1, 1)", "(1+sqrt(5))/2"),
        ("CRootOf(x**4-2, 0)", "-2**(1/4)"),
        ("CRootOf(x**4-10*x**2+1, 3)", "sqrt(2)+sqrt(3)"),
        ("CRootOf(x**3-3*x+1, 0)+CRootOf(x**3-3*x+1, 1)", "-CRootOf(x**3-3*x+1, 2)"),
        ("CRootOf(x**3+x-1, 0)", "cbrt(1/2+sqrt(31/108))-cbrt(sqrt(31/108)-1/2)"),
        ("1/(sqrt(2)+sqrt(3))", "sqrt(3)-sqrt(2)"),
        ("1/(CRootOf(x**4-10*x**2+1, 3)+sqrt(2)+sqrt(3))", "(sqrt(3)-sqrt(2))/2"),
    ],
)
def test_equal_numbers_written_differently_are_equal_and_near_ones_are_not(one, other):
    first, second = parse_number(one), parse_number(other)
    tiny = Fraction(1, 10**500)
    assert first == second
    assert to_text(first - second) == "0"
    assert first - tiny < second < first + tiny
    assert first + tiny != second


def test_a_hidden_rational_comes_out_as_one():
    assert parse_number("cbrt(2+sqrt(5)) - cbrt(sqrt(5)-2)") == 1
    assert type(parse_number("cbrt(2+sqrt(5)) - sqrt(5)/2")) is Fraction


def test_the_comparisons_that_sympy_gets_wrong():
    assert parse_number("sqrt(5)-3") < 0
    assert 0 < parse_number("((sqrt(5)-1)/2)**400") < Fraction(1, 10**83)


def test_a_thousand_square_roots_are_ordered_to_500_digits():
    total = add_up(parse_number(f"sqrt({10**12 + k})") for k in range(1000))
    below = Fraction(sum(isqrt((10**12 + k) * 10**1010) for k in range(1000)), 10**505)
    assert below < total < below + Fraction(1, 10**500)


def test_the_degree_limit_counts_the_field_of_the_whole_network():
    def network(radicands, *more):
        capacities = [*(f"{n}**(1/3)" for n in radicands), *more]
        return xf.Network([("s", "t", capacity) for capacity in capacities], "s", "t")

    square_roots = (f"sqrt({n})" for n in range(200))
    assert xf.solve(network([2, 3, 4, 5, 6, 9, 10, 12], *square_roots)).verdict
    with pytest.raises(xf.LimitError, match="degree"):
        network([2, 3, 5, 7])


def test_numbers_survive_pickling():
    number = parse_number("sqrt(2+sqrt(2)) + CRootOf(x**3+x-1, 0)**2")
    assert to_text(pickle.loads(pickle.dumps(number)) - number) == "0"


def z3_root(number, degree):
    return z3.simplify(number ** z3.Q(1, degree))


def z3_cubic_root():
    solver, x = z3.SolverFor("QF_NRA"), z3.Real("x")
    solver.check(x * x * x + x - 1 == 0)
    return solver.model()[x]


ATOMS = {
    "1": z3.RealVal(1),
    **{f"sqrt({n})": z3_root(z3.RealVal(n), 2) for n in (2, 3, 6, 8)},
    "2**(1/3)": z3_root(z3.RealVal(2), 3),
    "sqrt(2+sqrt(2))": z3_root(z3.simplify(2 + z3_root(z3.RealVal(2), 2)), 2),
    "sqrt(5+2*sqrt(6))": z3_root(z3.simplify(5 + 2 * z3_root(z3.RealVal(6), 2)), 2),
    "CRootOf(x**3+x-1, 0)": z3_cubic_root(),
}
combinations = st.lists(st.tuples(st.integers(-3, 3), st.sampled_from(list(ATOMS))), max_size=3)


def ours(combination):
    return add_up(factor * parse_number(atom) for factor, atom in combination)


@given(combinations, st.sampled_from([None, 10, 100]))
def test_sign_agrees_with_z3(combination, cancelled_bits):
    nearby = 0 if cancelled_bits is None else approximate(ours(combination), cancelled_bits)
    number = ours(combination) - nearby
    theirs = z3.Sum([z3.RealVal(0), *(factor * ATOMS[atom] for factor, atom in combination)])
    theirs, offset = z3.simplify(theirs), z3.RealVal(str(nearby))
    for verdict, claim in [(number < 0, theirs < offset), (number > 0, theirs > offset)]:
        assert z3.eq(z3.simplify(claim), z3.BoolVal(verdict))


@given(combinations, combinations)
def test_field_laws(first, second):
    x, y = ours(first), ours(second[:2])
    assert (x + y) * (x - y) == x * x - y * y
    assert parse_number(to_text(x)) == x
    if y:
        assert divide(x, y) * y == x
