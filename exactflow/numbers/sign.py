"""The exact sign of an algebraic number.

`proved.roots` decides it for a sum of surds. With nested radicals or roots of polynomials, a number
is called positive or negative only when an integer interval around it excludes zero. It is called
zero only when its terms cancel, or when the interval is narrower than the least distance from zero
that a non-zero number of its degree and size can have.
"""

from collections import Counter
from collections.abc import Iterable
from functools import lru_cache
from math import lcm, perm, prod

from exactflow.numbers.terms import (
    UNIT,
    Generator,
    Monomial,
    Terms,
    degree_of_field,
    enclose,
    has_generators,
    integer_root,
    merge_surds,
    sign_of_surds,
)
from exactflow.support.digits import LONG_BITS
from exactflow.support.limits import current_limits, one_task, past_limit, python_division, spend

FIRST_BITS = 64


def sign_of(terms: Terms) -> int:
    """-1, 0 or 1."""
    with one_task():
        terms = merge_surds(terms)
        # Terms can cancel to about the reciprocal of their size, so less than this seldom decides.
        size = max((value.numerator.bit_length() for value in terms.values()), default=0)
        bits = max(FIRST_BITS, min(2 << size.bit_length(), LONG_BITS))
        if has_generators(terms):
            return _sign_by_separation(terms, bits)
        # Merged surds are independent, so enough bits settle it. No answer rests on that.
        while (sign := sign_of_surds(terms, bits)) is None:
            bits *= 2
        return sign


def _sign_by_separation(terms: Terms, bits: int) -> int:
    gap_bits = _separation_bits(terms)
    while True:
        low, high = enclose(terms, bits)
        if low > 0 or high < 0:
            return 1 if low > 0 else -1
        if gap_bits is not None and max(-low, high).bit_length() + gap_bits <= bits:
            return 0
        if gap_bits is None and bits > 4 * current_limits().digits:
            raise past_limit("degree")
        bits *= 2


def _separation_bits(terms: Terms) -> int | None:
    """b such that the number is 0 or at least 2**-b from it; None if its degree is out of reach.

    With L*x a non-zero algebraic integer, the product of its conjugates is at least 1 in size.
    There are at most D, each at most L*H, so |x| >= (L*H) ** -D.
    """
    most = current_limits().degree ** 2
    degree = degree_bound(frozenset(terms), most)
    if degree > most:
        return None
    return degree * (denominator_of(terms) * magnitude_of(terms)).bit_length()


def denominator_of(terms: Terms) -> int:
    """A positive integer whose product with the number is an algebraic integer."""
    multiple = 1
    for monomial, coefficient in terms.items():
        own = coefficient.denominator * _product_of_powers(
            (g.denominator, n) for g, n in monomial.powers
        )
        spend(python_division(multiple.bit_length(), own.bit_length()))
        multiple = lcm(multiple, own)
    return multiple


def magnitude_of(terms: Terms) -> int:
    """A positive integer that no conjugate of the number exceeds in absolute value."""
    return sum(
        (abs(coefficient.numerator) // coefficient.denominator + 1)
        * (integer_root(monomial.surd.radicand, monomial.surd.degree) + 1)
        * _product_of_powers((g.magnitude, n) for g, n in monomial.powers)
        for monomial, coefficient in terms.items()
    )


def _product_of_powers(powers: Iterable[tuple[int, int]]) -> int:
    result = 1
    for base, exponent in powers:
        bits = result.bit_length() + base.bit_length() * exponent
        spend(python_division(bits, bits) // 20)
        result *= base**exponent
    return result


@lru_cache(maxsize=256)
def degree_bound(monomials: frozenset[Monomial], most: int) -> int:
    """At least the degree of the monomials' field. Counting stops once it is above `most`."""
    surds = set()
    generators: set[Generator] = set()
    pending = list(monomials)
    while pending:
        monomial = pending.pop()
        surds.add(monomial.surd)
        for generator in {generator for generator, _ in monomial.powers} - generators:
            generators.add(generator)
            pending.extend(generator.top_power)
    # Each root of one equation that is adjoined leaves one root fewer for the next to be.
    equations = Counter(_equation(generator) for generator in generators)
    of_generators = prod(perm(degree, roots) for (degree, _), roots in equations.items())
    return of_generators * degree_of_field(sorted(surds), most // of_generators)


def _equation(generator: Generator) -> tuple[int, frozenset[object]]:
    """What the real roots of one polynomial have in common."""
    own_powers = {frozenset({(generator, n)}): n for n in range(1, generator.degree)}
    return generator.degree, frozenset(
        (monomial.surd, own_powers.get(monomial.powers, monomial.powers), coefficient)
        for monomial, coefficient in generator.top_power.items()
    )


def require_low_degree(monomials: Iterable[Monomial]) -> None:
    """Refuse a field past the degree limit. Plain square roots do not count towards it."""
    counted = frozenset(
        Monomial(UNIT, monomial.powers) if monomial.surd.degree == 2 else monomial
        for monomial in monomials
        if monomial.powers or monomial.surd.degree > 2
    )
    limit = current_limits().degree
    if counted and degree_bound(counted, limit) > limit:
        raise past_limit("degree")
