"""Sparse rational combinations of monomials: the representation of an algebraic number."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterable, Mapping
from functools import lru_cache
from typing import NamedTuple, TypeAlias

from exactflow.numbers.kinds import Rational, plain
from exactflow.numbers.surds import UNIT, IndependentSurds, Surd, integer_root, surd_product

# (low, high) with low <= x * 2**bits <= high, for the number of bits asked for.
Enclosure: TypeAlias = tuple[int, int]


class Generator:
    """A real algebraic number that is not a surd, known by an equation g**degree = top_power.

    `denominator` * g is an algebraic integer, and no conjugate of g exceeds `magnitude` in
    absolute value. Together they bound how close to zero a non-zero combination can be.
    """

    identity: Hashable
    degree: int
    top_power: Terms
    denominator: int
    magnitude: int

    def enclose(self, bits: int) -> Enclosure:
        raise NotImplementedError

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Generator) and self.identity == other.identity

    def __hash__(self) -> int:
        return hash(self.identity)


class Monomial(NamedTuple):
    """A surd times powers of generators, each power below its generator's degree."""

    surd: Surd
    powers: frozenset[tuple[Generator, int]] = frozenset()


ONE = Monomial(UNIT)

Terms: TypeAlias = Mapping[Monomial, Rational]  # No coefficient is zero.


def collect(pairs: Iterable[tuple[Monomial, Rational]]) -> Terms:
    totals: dict[Monomial, Rational] = {}
    for monomial, coefficient in pairs:
        totals[monomial] = totals.get(monomial, 0) + coefficient
    return {monomial: plain(total) for monomial, total in totals.items() if total}


def multiply(first: Terms, second: Terms) -> Terms:
    return collect(
        (monomial, left_coefficient * right_coefficient * factor)
        for left, left_coefficient in first.items()
        for right, right_coefficient in second.items()
        for monomial, factor in _monomial_product(left, right).items()
    )


@lru_cache(maxsize=1 << 14)
def _monomial_product(first: Monomial, second: Monomial) -> Terms:
    factor, surd = surd_product(first.surd, second.surd)
    exponents = Counter(dict(first.powers)) + Counter(dict(second.powers))
    reduced = frozenset((g, n % g.degree) for g, n in exponents.items() if n % g.degree)
    product: Terms = {Monomial(surd, reduced): factor}
    for generator, exponent in exponents.items():
        if exponent >= generator.degree:
            product = multiply(product, generator.top_power)
    return product


def merge_surds(terms: Terms, independent: IndependentSurds | None = None) -> Terms:
    """The same number, with surds that are rational multiples of each other made one."""
    if independent is None and len(terms) - (ONE in terms) < 2:
        return terms
    independent = independent or IndependentSurds()
    pairs = []
    for monomial in sorted(terms, key=lambda monomial: monomial.surd):
        factor, surd = independent.express(monomial.surd)
        pairs.append((Monomial(surd, monomial.powers), terms[monomial] * factor))
    return collect(pairs)


def has_generators(terms: Terms) -> bool:
    return any(monomial.powers for monomial in terms)


def enclose(terms: Terms, bits: int) -> Enclosure:
    """Integer interval arithmetic, every division rounded outwards."""
    total_low = total_high = 0
    for monomial, coefficient in terms.items():
        low, high = _enclose_monomial(monomial, bits)
        numerator, denominator = coefficient.as_integer_ratio()
        if numerator < 0:
            low, high = high, low
        total_low += numerator * low // denominator
        total_high -= -numerator * high // denominator
    return total_low, total_high


@lru_cache(maxsize=1 << 16)
def _enclose_monomial(monomial: Monomial, bits: int) -> Enclosure:
    degree, radicand = monomial.surd
    low = integer_root(radicand << (bits * degree), degree)
    high = low if degree == 1 else low + 1
    for generator, exponent in monomial.powers:
        ends = generator.enclose(bits)
        for _ in range(exponent):
            corners = [corner * end for corner in (low, high) for end in ends]
            low, high = min(corners) >> bits, -(-max(corners) >> bits)
    return low, high
