"""Arithmetic on untrusted expressions, which stops at the limits before it does the work.

A value is a polynomial in one variable: λ in a capacity, or the unknown inside CRootOf.
"""

import itertools
from collections import Counter
from collections.abc import Sequence
from itertools import zip_longest
from typing import TypeAlias

from exactflow.errors import InputError
from exactflow.numbers.algebraic import Algebraic, Real, add_up, divide, simplified, terms_of
from exactflow.numbers.linear import Linear
from exactflow.numbers.polynomial_roots import polynomial_root
from exactflow.numbers.radicals import root
from exactflow.numbers.sign import require_low_degree
from exactflow.numbers.terms import Monomial, bits_of, work_of_product
from exactflow.support.digits import require_few_digits
from exactflow.support.limits import current_limits, past_limit, python_division, spend

Polynomial: TypeAlias = Sequence[Real]  # The constant term comes first and is always there.

VARIABLE: Polynomial = (0, 1)
PARAMETER_NAMES = ("lambda", "λ", "lamda")  # The last is sympy's spelling.

_NOT_LINEAR = "it is not linear in λ; write it as a + b*lambda"


def golden_ratio() -> Polynomial:
    return [divide(1 + root(5, 2), 2)]


def total(addends: Sequence[Polynomial]) -> Polynomial:
    if len(addends) == 1:
        return addends[0]
    for column in zip_longest(*addends, fillvalue=0):
        _charge_for_sum(column)
    return _within_limits([add_up(column) for column in zip_longest(*addends, fillvalue=0)])


def negation(value: Polynomial) -> Polynomial:
    return [-coefficient for coefficient in value]


def product(first: Polynomial, second: Polynomial) -> Polynomial:
    if len(first) == len(second) == 1 and not isinstance(first[0], Algebraic):
        return _within_limits([_times(second[0], first[0])])
    limit = current_limits().degree
    sizes = [max(len(terms_of(value)) for value in factor) for factor in (first, second)]
    if len(first) + len(second) - 2 > limit or (min(sizes) > 1 and sizes[0] * sizes[1] > limit**2):
        raise past_limit("degree")
    result: list[Real] = [0] * (len(first) + len(second) - 1)
    for i, left in enumerate(first):
        for j, right in enumerate(second):
            result[i + j] += _times(left, right)
    return _within_limits(result)


def quotient(dividend: Polynomial, divisor: Polynomial) -> Polynomial:
    constant = _constant(divisor)
    if not constant:
        raise InputError("it divides by zero")
    return product(dividend, [divide(1, constant)])


def power(base: Polynomial, exponent: Polynomial) -> Polynomial:
    fraction = simplified(_constant(exponent))
    if isinstance(fraction, Algebraic):
        raise InputError("an irrational exponent gives a transcendental number")
    if fraction.denominator > 1:
        base = _within_limits([root(_constant(base), fraction.denominator)])
    if fraction < 0:
        base = quotient([1], base)
    if abs(fraction.numerator) == 1:
        return base
    if len(base) == 1 and simplified(base[0]) in (-1, 0, 1):
        return [
            simplified(base[0]) if fraction.numerator % 2 else int(not fraction or bool(base[0]))
        ]
    # Every product is held to the limits, so 9**9**9 stops after a few squarings.
    result: Polynomial = [1]
    for bit in f"{abs(fraction.numerator):b}":
        result = product(result, result)
        if bit == "1":
            result = product(result, base)
    return result


def indexed_root(polynomial: Polynomial, position: Polynomial) -> Polynomial:
    """CRootOf(polynomial, position)."""
    coefficients = [x for x in map(simplified, polynomial) if not isinstance(x, Algebraic)]
    index = simplified(_constant(position))
    if len(coefficients) != len(polynomial) or not isinstance(index, int):
        raise InputError("CRootOf takes a polynomial with rational coefficients and a whole number")
    return [polynomial_root(coefficients, index)]


def to_capacity(value: Polynomial) -> Real | Linear:
    """The number, or the linear function of λ, that a finished expression stands for."""
    if len(value) > 2:
        raise InputError(_NOT_LINEAR)
    parts = [simplified(coefficient) for coefficient in value]
    for part in parts:
        if isinstance(part, Algebraic):  # It has yet to be added, compared and written.
            spend(sum(python_division(bits_of(x), bits_of(x)) for x in part.terms.values()))
    return Linear(*parts) if len(parts) == 2 else parts[0]


def _times(first: Real, second: Real) -> Real:
    if not (isinstance(first, Algebraic) and isinstance(second, Algebraic)):
        pairs = itertools.product(terms_of(first).values(), terms_of(second).values())
        spend(sum(work_of_product(*pair) for pair in pairs))
    return first * second


def _charge_for_sum(addends: Sequence[Real]) -> None:
    """The denominators of like terms pile up before the sum can be held to the limits."""
    piled_bits: Counter[Monomial] = Counter()
    for addend in addends:
        for monomial, value in terms_of(addend).items():
            spend(
                python_division(piled_bits[monomial], bits_of(value)) if piled_bits[monomial] else 0
            )
            piled_bits[monomial] += value.denominator.bit_length() - 1


def _constant(value: Polynomial) -> Real:
    if len(value) > 1:
        raise InputError(_NOT_LINEAR)
    return value[0]


def _within_limits(coefficients: list[Real]) -> Polynomial:
    for coefficient in coefficients:
        terms = terms_of(coefficient)
        for monomial, rational in terms.items():
            require_few_digits(max(abs(rational.numerator), rational.denominator))
            require_few_digits(monomial.surd.radicand)
        require_low_degree(terms)
    while len(coefficients) > 1 and not coefficients[-1]:
        coefficients.pop()
    return coefficients
