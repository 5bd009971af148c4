"""An algebraic number as a sparse rational combination of monomials.

A monomial is a surd times powers of generators. Here are their arithmetic and their enclosures.
What is worked out about surds is a proposal, until `proved.roots` has confirmed it.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache, partial
from itertools import product
from math import gcd, isqrt, lcm, prod
from operator import itemgetter
from typing import Any, NamedTuple, TypeAlias

from exactflow.numbers.kinds import Rational, plain, ratio
from exactflow.proved import roots
from exactflow.support.digits import LONG_BITS, quick
from exactflow.support.limits import (
    STEP,
    current_limits,
    gmp_gcd,
    gmp_product,
    one_task,
    past_limit,
    python_division,
    spend,
)

_SMALL_PRIMES = [n for n in range(2, 500) if all(n % d for d in range(2, isqrt(n) + 1))]
_PRIMORIAL = prod(_SMALL_PRIMES)
_SIGNATURE_PRIMES = _SMALL_PRIMES[1:25]
# (low, high) with low <= x * 2**bits <= high, for the number of bits asked for.
Enclosure: TypeAlias = tuple[int, int]
_STEPS_PER_MONOMIAL = 3


class Surd(NamedTuple):
    """radicand ** (1/degree), such as sqrt(6) or 2**(1/3). No lower power of it is rational.

    Surds are linearly independent over the rationals unless two of them have a rational ratio
    (Besicovitch, Mordell). That ratio can be found without factoring, so sums of surds need no
    common number field, however many there are.
    """

    degree: int
    radicand: int


UNIT = Surd(1, 1)


@dataclass(slots=True)
class _Enclosed(roots.Enclosed):
    degree: int
    radicand: int
    low: int
    high: int


@dataclass(slots=True)
class _Raised(roots.Raised):
    degree: int
    radicand: int
    times: int


def confirm_product(first: Surd, second: Surd, factor: Rational, result: Surd) -> None:
    """That first * second is factor * result. These surds need not be in their simplest form."""
    common = lcm(first.degree, second.degree, result.degree)
    left, right, single = (_Raised(k, quick(n), common // k) for k, n in (first, second, result))
    top, bottom = map(quick, factor.as_integer_ratio())
    _confirm(roots.is_product(left, right, top, bottom, single))


def _confirm(is_accepted: bool) -> None:
    if not is_accepted:
        raise AssertionError("proved code refused what exactflow worked out about a root")


def integer_root(number: int, degree: int) -> int:
    """The floor of the non-negative real root."""
    is_long = number.bit_length() > LONG_BITS
    if degree == 1 or (degree == 2 and not is_long):
        return isqrt(number) if degree == 2 else number
    import gmpy2

    if is_long:
        spend(gmp_product(number.bit_length()))
    return int(gmpy2.iroot(number, degree)[0])


def _exact_root(number: int, degree: int) -> int | None:
    root = integer_root(number, degree)
    return root if quick(root) ** degree == number else None


def bounded_power(base: int, exponent: int) -> int:
    """A power that is to go under a root, and so is held to the limit on digits."""
    if (base.bit_length() - 1) * exponent > 4 * current_limits().digits and exponent > 1:
        raise past_limit("digits")
    power: int = base**exponent
    return power


def take_root(radicand: int, degree: int) -> tuple[int, Surd]:
    """The root of a positive integer, as a whole factor and a surd."""
    factor, surd = _simplest_root(radicand, degree)
    if surd != (degree, radicand):
        confirm_product(Surd(degree, radicand), UNIT, factor, surd)
    return factor, surd


def _simplest_root(radicand: int, degree: int) -> tuple[int, Surd]:
    factor = 1
    small_divisors = gcd(radicand, _PRIMORIAL)
    for prime in _SMALL_PRIMES:
        if prime > small_divisors:
            break
        if small_divisors % prime == 0:
            part, radicand = _split_off_powers(radicand, prime, degree)
            factor *= part
    for divisor in range(2, degree + 1):
        while degree % divisor == 0 and (root := _exact_root(radicand, divisor)) is not None:
            radicand, degree = root, degree // divisor
    return (factor * radicand, UNIT) if degree == 1 else (factor, Surd(degree, radicand))


def _split_off_powers(number: int, prime: int, degree: int) -> tuple[int, int]:
    """(part, rest) with number = part**degree * rest, and part the largest such power of prime."""
    part, step, number = 1, prime, quick(number)
    while True:
        if number.bit_length() > LONG_BITS:
            spend(gmp_product(isqrt(number.bit_length() * step.bit_length() * degree)))
        quotient, remainder = divmod(number, quick(step) ** degree)
        if not remainder:
            part, number, step = part * step, quotient, step * step
        elif step == prime:
            return part, int(number)
        else:
            step = prime


def _surd_product(first: Surd, second: Surd) -> tuple[int, Surd]:
    if UNIT in (first, second):
        return 1, max(first, second)
    if first.degree == second.degree == 2:
        spend(python_division(first.radicand.bit_length(), second.radicand.bit_length()))
        shared = gcd(first.radicand, second.radicand)
        factor, surd = _simplest_root((first.radicand // shared) * (second.radicand // shared), 2)
        return shared * factor, surd
    degree = lcm(first.degree, second.degree)
    radicand = prod(bounded_power(surd.radicand, degree // surd.degree) for surd in (first, second))
    return _simplest_root(radicand, degree)


class IndependentSurds:
    """A growing set of surds of which no two have a rational ratio."""

    def __init__(self) -> None:
        self._by_signature: defaultdict[tuple[int, ...], list[Surd]] = defaultdict(list)

    def express(self, surd: Surd) -> tuple[Rational, Surd]:
        """`surd` as a rational multiple of a member; it joins the set if it is no such multiple."""
        candidates = self._by_signature[_signature(surd)]
        for member in candidates:
            if member == surd:
                return 1, member
            if (multiple := _rational_ratio(surd, member)) is not None:
                return multiple, member
        candidates.append(surd)
        return 1, surd


@lru_cache(maxsize=1 << 12)
def _rational_ratio(surd: Surd, other: Surd) -> Rational | None:
    """For surds of one degree."""
    spend(python_division(surd.radicand.bit_length(), other.radicand.bit_length()))
    parts = Fraction(surd.radicand, other.radicand).as_integer_ratio()
    top, bottom = (_exact_root(part, surd.degree) for part in parts)
    if top is None or bottom is None:
        return None
    confirm_product(surd, UNIT, multiple := ratio(top, bottom), other)
    return multiple


@lru_cache(maxsize=1 << 16)
def _signature(surd: Surd) -> tuple[int, ...]:
    """Equal for surds with a rational ratio, so that few pairs need the exact test.

    `take_root` leaves no square of a small prime under a square root. Two such radicands that
    differ by a square therefore have the same Legendre symbols at the small primes.
    """
    if surd.degree != 2:
        return (surd.degree,)
    return (2, *(pow(surd.radicand, prime // 2, prime) for prime in _SIGNATURE_PRIMES))


def degree_of_field(surds: Iterable[Surd], most: int) -> int:
    """The degree of the field that the surds generate, or some number above `most`.

    It is the order of the group that they generate, counting rational multiples as one.
    """
    independent = IndependentSurds()
    group = {UNIT}
    for surd in surds:
        coset = list(group)
        while True:
            coset = [independent.express(_surd_product(member, surd)[1])[1] for member in coset]
            if coset[0] in group:
                break
            group.update(coset)
            if len(group) > most:
                return len(group)
    return len(group)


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
_POWERS = itemgetter(1)
Terms: TypeAlias = Mapping[Monomial, Rational]  # No coefficient is zero.


def collect(pairs: Iterable[tuple[Monomial, Rational]]) -> Terms:
    totals: dict[Monomial, Rational] = {}
    for monomial, coefficient in pairs:
        totals[monomial] = totals.get(monomial, 0) + coefficient
    return {monomial: plain(total) for monomial, total in totals.items() if total}


def multiply(first: Terms, second: Terms) -> Terms:
    totals: dict[Monomial, Rational] = {}
    with one_task():
        for (left, one), (right, other) in product(first.items(), second.items()):
            spend(_STEPS_PER_MONOMIAL * STEP + work_of_product(one, other))
            coefficient = one * other
            for monomial, factor in _monomial_product(left, right).items():
                total = totals.get(monomial, 0)
                spend(
                    work_of_product(coefficient, factor) + _work_of_sum(total, coefficient, factor)
                )
                totals[monomial] = total + coefficient * factor
    return collect(totals.items())


def bits_of(number: Rational) -> int:
    return number.numerator.bit_length() + number.denominator.bit_length()


def work_of_product(one: Rational, other: Rational) -> int:
    """Fractions take gcds. Whole numbers only multiply, which is some times quicker."""
    work = python_division(bits_of(one), bits_of(other))
    return work // 5 if one.denominator == other.denominator == 1 else work


def _work_of_sum(total: Rational, *factors: Rational) -> int:
    """Of adding the factors' product to the total."""
    denominator_bits = sum(factor.denominator.bit_length() for factor in factors)
    return python_division(bits_of(total), 2 * denominator_bits)


@lru_cache(maxsize=1 << 14)
def _monomial_product(first: Monomial, second: Monomial) -> Terms:
    factor, surd = _surd_product(first.surd, second.surd)
    confirm_product(first.surd, second.surd, factor, surd)
    exponents = Counter(dict(first.powers)) + Counter(dict(second.powers))
    reduced = frozenset((g, n % g.degree) for g, n in exponents.items() if n % g.degree)
    result: Terms = {Monomial(surd, reduced): factor}
    for generator, exponent in exponents.items():
        if exponent >= generator.degree:
            result = multiply(result, generator.top_power)
    return result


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
    return any(map(_POWERS, terms))


def sign_of_surds(terms: Terms, bits: int) -> int | None:
    """The proved sign of a sum without generators. None if so few bits leave it open."""
    if bits > LONG_BITS:
        spend(_work_of_enclosing(terms, bits))
        spend(sum(gmp_product(bits * monomial.surd.degree) for monomial in terms))
    enclosed = list(map(_encloser(bits), terms))
    answer = roots.sign(_over_one_denominator(terms)[0], enclosed, quick(1 << bits))
    return None if answer == 2 else answer


def enclose(terms: Terms, bits: int) -> Enclosure:
    """Every division is rounded outwards. Proved code bounds a sum that has no generators."""
    if bits > LONG_BITS:
        spend(_work_of_enclosing(terms, bits))
    if has_generators(terms):
        return _enclose_with_generators(terms, bits)
    enclosed = list(map(_encloser(bits), terms))
    numerators, denominator = _over_one_denominator(terms)
    low = roots.bound(numerators, enclosed, False)
    high = roots.bound(numerators, enclosed, True)
    return int(low // denominator), -int(-high // denominator)


def _work_of_enclosing(terms: Terms, bits: int) -> int:
    return sum(8 * gmp_product(bits + bits_of(coefficient)) for coefficient in terms.values())


def _over_one_denominator(terms: Terms) -> tuple[list[int], int]:
    """The coefficients' numerators, and that denominator."""
    coefficients: list[Any] = [*terms.values()]
    if {*map(type, coefficients)} == {int}:
        return coefficients, 1
    common = 1
    for coefficient in coefficients:
        if common % (bottom := coefficient.denominator):
            if common.bit_length() > LONG_BITS:
                spend(gmp_gcd(bottom.bit_length()) + gmp_product(common.bit_length()))
            common = quick(common * (bottom // gcd(common % bottom, bottom)))
    return [x.numerator * (common // x.denominator) for x in coefficients], common


@lru_cache(maxsize=16)
def _encloser(bits: int) -> Callable[[Monomial], roots.Enclosed]:
    """It remembers each enclosure, and `map` calls it with no step in Python."""
    return lru_cache(maxsize=1 << 16)(partial(_enclose_surd, bits))


def _enclose_surd(bits: int, monomial: Monomial) -> roots.Enclosed:
    degree, radicand = monomial.surd
    low = quick(integer_root(radicand << (bits * degree), degree))
    enclosed = _Enclosed(degree, radicand, low, low if degree == 1 else low + 1)
    _confirm(roots.encloses(enclosed, quick(1 << bits)))
    return enclosed


def _enclose_with_generators(terms: Terms, bits: int) -> Enclosure:
    total_low = total_high = 0
    for monomial, coefficient in terms.items():
        low, high = _enclose_monomial(monomial, bits)
        if bits > LONG_BITS:
            low, high = quick(low), quick(high)
        numerator, denominator = coefficient.as_integer_ratio()
        if numerator < 0:
            low, high = high, low
        total_low += numerator * low // denominator
        total_high -= -numerator * high // denominator
    return int(total_low), int(total_high)


@lru_cache(maxsize=1 << 16)
def _enclose_monomial(monomial: Monomial, bits: int) -> Enclosure:
    if bits > LONG_BITS:
        spend(5 * sum(n for _, n in monomial.powers) * gmp_product(bits))
    surd = _encloser(bits)(monomial)
    low, high = surd.low, surd.high
    for generator, exponent in monomial.powers:
        ends = generator.enclose(bits)
        for _ in range(exponent):
            corners = [corner * end for corner in (low, high) for end in ends]
            low, high = min(corners) >> bits, -(-max(corners) >> bits)
    return int(low), int(high)
