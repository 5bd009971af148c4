"""Real algebraic numbers with exact arithmetic and an exact order."""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction
from itertools import chain
from types import MappingProxyType
from typing import Any, TypeAlias

from exactflow.numbers.kinds import Rational, plain, ratio
from exactflow.numbers.sign import FIRST_BITS, denominator_of, sign_of
from exactflow.numbers.terms import (
    ONE,
    Enclosure,
    IndependentSurds,
    Monomial,
    Terms,
    bits_of,
    collect,
    enclose,
    has_generators,
    merge_surds,
    multiply,
)
from exactflow.support.limits import (
    STEP,
    current_limits,
    gmp_gcd,
    one_task,
    past_limit,
    python_division,
    spend,
)

# A row holds a combination's image, and beside it the combination. The key says which.
_Key = tuple[bool, Monomial]
_Row = dict[_Key, Any]  # The values are gmpy2's rationals.


class Algebraic:
    """A rational combination of surds and generators. It mixes freely with int and Fraction.

    One number can have several spellings, which compare equal; hence it has no hash.
    """

    __slots__ = ("_rough", "_terms")
    __hash__ = None  # type: ignore[assignment]

    def __init__(self, terms: Terms) -> None:
        self._terms = terms
        self._rough: Enclosure | None = None

    @property
    def terms(self) -> Terms:
        return MappingProxyType(self._terms)

    def __add__(self, other: Real) -> Real:
        return self._plus(other, 1) if isinstance(other, REAL_TYPES) else NotImplemented

    __radd__ = __add__

    def __sub__(self, other: Real) -> Real:
        return self._plus(other, -1) if isinstance(other, REAL_TYPES) else NotImplemented

    def __rsub__(self, other: Rational) -> Real:
        return (-self).__add__(other)

    def __neg__(self) -> Algebraic:
        return Algebraic({monomial: -value for monomial, value in self._terms.items()})

    def __abs__(self) -> Algebraic:
        return -self if self < 0 else self

    def __mul__(self, other: Real) -> Real:
        if not isinstance(other, REAL_TYPES):
            return NotImplemented
        if isinstance(other, Algebraic):
            return from_terms(multiply(self._terms, other._terms))
        return from_terms(
            {monomial: plain(value * other) for monomial, value in self._terms.items() if other}
        )

    __rmul__ = __mul__

    def __truediv__(self, other: Real) -> Real:
        return divide(self, other)

    def __rtruediv__(self, other: Rational) -> Real:
        return divide(other, self)

    def __bool__(self) -> bool:
        return self._compare(0) != 0

    def __eq__(self, other: object) -> bool:
        return self._compare(other) == 0 if isinstance(other, REAL_TYPES) else NotImplemented

    def __ne__(self, other: object) -> bool:
        return self._compare(other) != 0 if isinstance(other, REAL_TYPES) else NotImplemented

    def __lt__(self, other: Real) -> bool:
        return self._compare(other) < 0 if isinstance(other, REAL_TYPES) else NotImplemented

    def __le__(self, other: Real) -> bool:
        return self._compare(other) <= 0 if isinstance(other, REAL_TYPES) else NotImplemented

    def __gt__(self, other: Real) -> bool:
        return self._compare(other) > 0 if isinstance(other, REAL_TYPES) else NotImplemented

    def __ge__(self, other: Real) -> bool:
        return self._compare(other) >= 0 if isinstance(other, REAL_TYPES) else NotImplemented

    def __repr__(self) -> str:
        return f"Algebraic({self._terms!r})"

    def _plus(self, other: Real, sign: int) -> Real:
        addends = terms_of(other)
        if not addends:
            return self
        totals = dict(self._terms)
        for monomial, value in addends.items():
            if (before := totals.get(monomial)) is None:
                totals[monomial] = value if sign > 0 else -value
            elif total := before + value if sign > 0 else before - value:
                totals[monomial] = total
            else:
                del totals[monomial]
        return from_terms(totals)

    def _compare(self, other: Real) -> int:
        """The sign of self - other. Two rough enclosures settle all but ties and near ties."""
        if other is self:
            return 0
        if not isinstance(other, Algebraic):
            other_low, other_high = rough_enclosure(other) if other else (0, 0)
        elif self._terms == other._terms:
            return 0
        else:
            other_low, other_high = other._rough or rough_enclosure(other)
        low, high = self._rough or rough_enclosure(self)
        if low > other_high:
            return 1
        if high < other_low:
            return -1
        difference = terms_of(self._plus(other, -1))
        return sign_of(difference) if difference else 0


Real: TypeAlias = int | Fraction | Algebraic
REAL_TYPES = (Algebraic, int, Fraction)


def terms_of(number: Real) -> Terms:
    if isinstance(number, Algebraic):
        return number._terms
    return {ONE: number} if number else {}


def from_terms(terms: Terms) -> Real:
    """The number with these terms: an int or Fraction if no irrational term is left."""
    if len(terms) > 1 or (terms and ONE not in terms):
        return Algebraic(terms)
    return plain(terms.get(ONE, 0))


def rough_enclosure(number: Real) -> Enclosure:
    """An enclosure at FIRST_BITS, which an Algebraic remembers."""
    if isinstance(number, Algebraic):
        if number._rough is None:
            number._rough = enclose(number._terms, FIRST_BITS)
        return number._rough
    low = (number.numerator << FIRST_BITS) // number.denominator
    return low, low + 1


def add_up(numbers: Iterable[Real]) -> Real:
    """The sum, in time linear in the number of terms."""
    return from_terms(collect(chain.from_iterable(terms_of(x).items() for x in numbers)))


def divide(dividend: Real, divisor: Real) -> Real:
    """The exact quotient. Python's `/` would give a float for two ints."""
    if not divisor:
        raise ZeroDivisionError("division by zero")
    if isinstance(divisor, Algebraic):
        return dividend * from_terms(reciprocal(divisor._terms))
    if isinstance(dividend, Algebraic):
        return dividend * ratio(1, divisor)
    return ratio(dividend, divisor)


def approximate(number: Real, bits: int) -> Fraction:
    """A rational within 2**-bits of the number."""
    if not isinstance(number, Algebraic):
        return Fraction(number)
    working_bits = FIRST_BITS
    while True:
        low, high = enclose(number._terms, working_bits)
        if (high - low).bit_length() + bits < working_bits:
            return Fraction(low >> working_bits - bits - 1, 2 << bits)
        working_bits *= 2


def simplified(number: Real) -> Real:
    """The number with related surds merged, and as an int or Fraction if it is rational."""
    if not isinstance(number, Algebraic):
        return plain(number)
    terms = merge_surds(number._terms)
    if has_generators(terms):
        # A rational algebraic integer is whole, so there is only one candidate.
        denominator = denominator_of(terms)
        nearby = approximate(number, denominator.bit_length() + 2)
        candidate = ratio(round(nearby * denominator), denominator)
        if number == candidate:
            return candidate
    return from_terms(terms)


@one_task()
def reciprocal(terms: Terms) -> Terms:
    """1/x for a non-zero x.

    For a + b*sqrt(c) the conjugate gives it. Otherwise it solves x*y = 1 on the monomials that
    powers of x reach. Where generators are secretly related, that system can be singular although
    x is not zero. Then x**(k+1) * y = x**k has a solution for some k, and over the reals that is
    the same equation.
    """
    if len(terms.keys() - {ONE}) == 1 and all(m.surd.degree <= 2 and not m.powers for m in terms):
        conjugate = {m: value if m == ONE else -value for m, value in terms.items()}
        return multiply(conjugate, {ONE: ratio(1, multiply(terms, conjugate)[ONE])})
    surds = IndependentSurds()

    def times_x(other: Terms) -> Terms:
        return merge_surds(multiply(terms, other), surds)

    images: dict[Monomial, Terms] = {}
    pending = [ONE]
    while pending:
        monomial = pending.pop()
        if monomial not in images:
            images[monomial] = times_x({monomial: 1})
            pending.extend(images[monomial])
        if len(images) > max(current_limits().degree, 2) * 2:
            raise past_limit("degree")

    target: Terms = {ONE: 1}
    while (solution := _solve(images, target)) is None:
        images = {monomial: times_x(image) for monomial, image in images.items()}
        target = times_x(target)
    return solution


def _solve(images: dict[Monomial, Terms], target: Terms) -> Terms | None:
    """The combination of monomials whose images add up to `target`, if there is one.

    Gaussian elimination, written out so that each step is charged before it is taken.
    """
    pivots: list[tuple[_Key, _Row]] = []
    for monomial, image in images.items():
        row = _reduced(_row(image) | _row({monomial: 1}, is_image=False), pivots)
        if (pivot := next((key for key in row if key[0]), None)) is not None:
            pivots.append((pivot, row))
    rest = _reduced(_row(target), pivots)
    if any(is_image for is_image, _ in rest):
        return None
    solution = {}
    for (_, monomial), value in rest.items():
        spend(python_division(value.numerator.bit_length(), value.denominator.bit_length()))
        solution[monomial] = ratio(-int(value.numerator), int(value.denominator))
    return solution


def _row(terms: Terms, *, is_image: bool = True) -> _Row:
    from gmpy2 import mpq

    return {(is_image, monomial): mpq(*x.as_integer_ratio()) for monomial, x in terms.items()}


def _reduced(row: _Row, pivots: list[tuple[_Key, _Row]]) -> _Row:
    for pivot, other in pivots:
        if pivot in row:
            factor = row[pivot] / other[pivot]
            longest = max(map(bits_of, [factor, *other.values()]))
            spend(len(other) * (STEP + gmp_gcd(longest) // 2))
            for key, value in other.items():
                row[key] = row.get(key, 0) - factor * value
            row = {key: value for key, value in row.items() if value}
    return row
