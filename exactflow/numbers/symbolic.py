"""The boundary with sympy. Its expressions are read by their structure and never compared."""

from fractions import Fraction
from functools import lru_cache, reduce

import sympy

from exactflow.errors import InputError
from exactflow.numbers import expressions
from exactflow.numbers.algebraic import Real, simplified, terms_of
from exactflow.numbers.expressions import PARAMETER_NAMES, Polynomial
from exactflow.numbers.floats import FloatReading, from_float
from exactflow.numbers.kinds import INF, NEG_INF, Infinity, Rational, ratio
from exactflow.numbers.linear import Linear
from exactflow.numbers.polynomial_roots import PolynomialRoot
from exactflow.numbers.terms import Monomial, Terms, bits_of
from exactflow.support.limits import current_limits, one_task, past_limit

_PARAMETER = sympy.Symbol("lambda")
_UNKNOWN = sympy.Symbol("x")
_LONGEST_COUNTED = 10**6  # Shared parts can make an expression exponentially long.
# sympy tidies a root by factoring its integers, which takes too long on any above this.
_MOST_BITS_TO_TIDY = 256


def from_sympy(expression: sympy.Basic, floats: FloatReading) -> Real | Linear | Infinity:
    if expression is sympy.oo or expression is -sympy.oo:
        return INF if expression is sympy.oo else NEG_INF
    with one_task(characters=0 if expression.is_Atom else _length_of(expression)):
        return expressions.to_capacity(_read(expression, floats, depth=0))


def _length_of(expression: sympy.Basic) -> int:
    """About that of its text."""
    length, pending = 0, [expression]
    while pending and length < _LONGEST_COUNTED:
        part = pending.pop()
        length += 1 + (bits_of(_rational(part)) // 3 if part.is_Rational else 0)
        pending += part.args
    return length


def _read(expression: sympy.Basic, floats: FloatReading, depth: int) -> Polynomial:
    # One level of brackets in text is a sum, a product and a power here.
    if depth > 3 * current_limits().nesting:
        raise past_limit("nesting")
    if isinstance(expression, sympy.AlgebraicNumber):
        return _read(expression.as_expr(), floats, depth + 1)
    if not isinstance(expression, sympy.Add | sympy.Mul | sympy.Pow):
        return _read_atom(expression, floats)
    parts = [_read(part, floats, depth + 1) for part in expression.args]
    if expression.is_Add:
        return expressions.total(parts)
    return reduce(expressions.product if expression.is_Mul else expressions.power, parts)


def _read_atom(atom: sympy.Basic, floats: FloatReading) -> Polynomial:
    if isinstance(atom, sympy.Rational):
        return expressions.product([_rational(atom)], [1])
    if isinstance(atom, sympy.Float):
        return [from_float(atom, floats)]
    if isinstance(atom, sympy.CRootOf):
        coefficients = [_rational(value) for value in reversed(atom.poly.all_coeffs())]
        if len(coefficients) - 1 > current_limits().degree:
            raise past_limit("degree")
        return expressions.indexed_root(coefficients, [int(atom.index)])
    if atom is sympy.GoldenRatio:
        return expressions.golden_ratio()
    if atom is sympy.TribonacciConstant:
        return expressions.indexed_root([-1, -1, -1, 1], [0])
    if isinstance(atom, sympy.Symbol) and atom.name in PARAMETER_NAMES:
        return expressions.VARIABLE
    raise InputError(_why_refused(atom))


def _why_refused(atom: sympy.Basic) -> str:
    if isinstance(atom, sympy.Symbol):
        return f"the symbol {atom} has no value; the parameter is Symbol('lambda')"
    if atom is sympy.nan:
        return "NaN is not a number"
    if isinstance(atom, sympy.logic.boolalg.Boolean):
        return "a boolean is not a number"
    if atom is sympy.I or atom is sympy.zoo:
        return "complex numbers have no order"
    if getattr(atom, "is_transcendental", False):
        return f"{atom} is transcendental; only algebraic numbers are exact here"
    return f"{atom} is transcendental, or not written with rationals, radicals and CRootOf"


def _rational(number: sympy.Rational) -> Rational:
    return ratio(int(number.p), int(number.q))


def to_sympy(number: Real | Linear | Infinity) -> sympy.Expr:
    if isinstance(number, int | Fraction):
        return sympy.Rational(*number.as_integer_ratio())
    if isinstance(number, Infinity):
        return sympy.oo if number is INF else -sympy.oo
    if isinstance(number, Linear):
        parts = [terms_of(simplified(part)) for part in (number.constant, number.slope)]
        constant, slope = map(_sum, parts)
        if all(map(_can_tidy, parts)):
            return constant + slope * _PARAMETER
        return _as_it_is(sympy.Add, [constant, _as_it_is(sympy.Mul, [slope, _PARAMETER])])
    return _sum(terms_of(simplified(number)))


def _sum(terms: Terms) -> sympy.Expr:
    if _can_tidy(terms):
        return sympy.Add(*(to_sympy(value) * _monomial(x) for x, value in terms.items()))
    products = [
        _as_it_is(sympy.Mul, [to_sympy(value), *_factors(monomial, evaluate=False)])
        for monomial, value in terms.items()
    ]
    return _as_it_is(sympy.Add, products)


def _as_it_is(operation: type[sympy.Expr], operands: list[sympy.Expr]) -> sympy.Expr:
    return operation(*(x for x in operands if x is not operation.identity), evaluate=False)


def _can_tidy(terms: Terms) -> bool:
    return all(
        monomial.surd.radicand.bit_length() <= _MOST_BITS_TO_TIDY
        and all(
            isinstance(g, PolynomialRoot) or _can_tidy_root_of(g.top_power)
            for g, _ in monomial.powers
        )
        for monomial in terms
    )


def _can_tidy_root_of(radicand: Terms) -> bool:
    """sympy also evaluates the radicand, to learn its sign."""
    generators = {generator for monomial in radicand for generator, _ in monomial.powers}
    return (
        _can_tidy(radicand)
        and all(bits_of(value) <= _MOST_BITS_TO_TIDY for value in radicand.values())
        and all(
            _is_within(g, degree=8, bits=10) for g in generators if isinstance(g, PolynomialRoot)
        )
    )


def _is_within(root: PolynomialRoot, *, degree: int, bits: int) -> bool:
    return root.degree <= degree and max(map(abs, root.coefficients)).bit_length() <= bits


@lru_cache(maxsize=1 << 16)
def _monomial(monomial: Monomial) -> sympy.Expr:
    return sympy.Mul(*_factors(monomial, evaluate=True))


def _factors(monomial: Monomial, *, evaluate: bool) -> list[sympy.Expr]:
    degree, radicand = monomial.surd
    factors = [] if degree == 1 else [sympy.root(radicand, degree, evaluate=evaluate)]
    for generator, exponent in monomial.powers:
        if isinstance(generator, PolynomialRoot):
            base = _polynomial_root(generator)
        else:
            base = sympy.root(_sum(generator.top_power), generator.degree, evaluate=evaluate)
        factors.append(base if exponent == 1 else sympy.Pow(base, exponent, evaluate=evaluate))
    return factors


def _polynomial_root(root: PolynomialRoot) -> sympy.Expr:
    """The constructor factors the polynomial again, and the gcd of its lower coefficients."""
    polynomial = sympy.PurePoly(root.coefficients[::-1], _UNKNOWN)
    if _is_within(root, degree=16, bits=64):
        return sympy.CRootOf(polynomial, root.position)
    return sympy.CRootOf._new(polynomial, root.position)
