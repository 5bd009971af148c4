"""Real roots of non-negative numbers: surds where possible, nested radicals otherwise."""

from math import gcd, lcm

from exactflow.errors import InputError
from exactflow.numbers.algebraic import Algebraic, Real, from_terms, simplified, terms_of
from exactflow.numbers.kinds import Rational, ratio
from exactflow.numbers.sign import denominator_of, magnitude_of, require_low_degree
from exactflow.numbers.terms import (
    ONE,
    UNIT,
    Enclosure,
    Generator,
    Monomial,
    Terms,
    bounded_power,
    confirm_product,
    enclose,
    integer_root,
    take_root,
    work_of_product,
)
from exactflow.support.limits import current_limits, past_limit, python_division, spend


class Radical(Generator):
    """The positive root of a positive irrational number."""

    def __init__(self, radicand: Terms, degree: int) -> None:
        self.identity = (frozenset(radicand.items()), degree)
        self.degree = degree
        self.top_power = radicand
        self.denominator = denominator_of(radicand)
        self.magnitude = integer_root(magnitude_of(radicand), degree) + 1

    def enclose(self, bits: int) -> Enclosure:
        low, high = enclose(self.top_power, bits * self.degree)
        return integer_root(max(low, 0), self.degree), integer_root(high, self.degree) + 1

    def __reduce__(self) -> tuple[type["Radical"], tuple[Terms, int]]:
        return Radical, (self.top_power, self.degree)


def root(number: Real, degree: int) -> Real:
    """The non-negative real root."""
    number = simplified(number)
    if degree == 1 or number in (0, 1):
        return number
    if number < 0:
        raise InputError("a root of a negative number is complex")
    # A perfect power can bring the degree down, so the exact test has to come afterwards.
    if degree > current_limits().degree ** 2:
        raise past_limit("degree")
    if isinstance(number, Algebraic):
        result = _root_of_irrational(number, degree)
    else:
        result = _root_of_rational(number, degree)
    require_low_degree(terms_of(result))
    return result


def _root_of_rational(number: Rational, degree: int) -> Real:
    top_factor, top = take_root(number.numerator, degree)
    if number.denominator == 1:
        return from_terms({Monomial(top): top_factor})
    bottom_factor, bottom = take_root(number.denominator, degree)
    require_low_degree([Monomial(bottom)])
    lifted_factor, lifted = take_root(
        bounded_power(bottom.radicand, bottom.degree - 1), bottom.degree
    )
    scale = ratio(top_factor * lifted_factor, bottom_factor * bottom.radicand)
    confirm_product(bottom, lifted, ratio(bottom.radicand, lifted_factor), UNIT)
    return from_terms({Monomial(top): scale}) * from_terms({Monomial(lifted): 1})


def _root_of_irrational(number: Algebraic, degree: int) -> Real:
    (monomial, coefficient), *others = number.terms.items()
    if not others and not monomial.powers:
        inner_degree, radicand = monomial.surd
        return root(_power(coefficient, inner_degree) * radicand, inner_degree * degree)
    if degree % 2 == 0 and (denested := _denested_square_root(number.terms)) is not None:
        return root(denested, degree // 2)
    # Taking out rational factors lets sqrt(8 + 4*sqrt(2)) share sqrt(2 + sqrt(2))'s generator.
    coefficients = number.terms.values()
    factor = ratio(
        take_root(gcd(*(value.numerator for value in coefficients)), degree)[0],
        lcm(*(value.denominator for value in coefficients)),
    )
    radical = Radical(terms_of(number * ratio(1, _power(factor, degree))), degree)
    return Algebraic({Monomial(UNIT, frozenset({(radical, 1)})): factor})


def _power(number: Rational, exponent: int) -> Rational:
    numerator, denominator = (bounded_power(part, exponent) for part in number.as_integer_ratio())
    spend(python_division(numerator.bit_length(), denominator.bit_length()))
    return ratio(numerator, denominator)


def _denested_square_root(terms: Terms) -> Real | None:
    """sqrt(a + b*sqrt(c)) as a sum of two surds, which exists when a² - b²c is a square."""
    irrational = [monomial for monomial in terms if monomial != ONE]
    if len(irrational) != 1 or irrational[0].powers or irrational[0].surd.degree != 2:
        return None
    a, b, c = terms.get(ONE, 0), terms[irrational[0]], irrational[0].surd.radicand
    spend(4 * work_of_product(a, a) + 4 * work_of_product(b, b))
    norm = a * a - b * b * c
    if norm < 0 or isinstance(gap := root(norm, 2), Algebraic):
        return None
    larger, smaller = root(ratio(a + gap, 2), 2), root(ratio(a - gap, 2), 2)
    return larger + smaller if b > 0 else larger - smaller
