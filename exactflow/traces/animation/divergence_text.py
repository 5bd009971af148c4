"""A scripted run as text. If it never ends, its numbers are powers of r: 2r³, not 2√5 − 4."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import pairwise
from typing import TYPE_CHECKING

from exactflow.numbers.algebraic import Algebraic, Real, divide, simplified, terms_of
from exactflow.numbers.kinds import Number
from exactflow.numbers.text import brief, show, to_decimal, to_text
from exactflow.support.wording import counted, show_route

if TYPE_CHECKING:
    from exactflow.traces.divergence import Divergence


_OUTCOMES = {
    "diverges": "proved that the run never ends",
    "ends": "the run ends",
    "undecided": "undecided",
}
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_MOST_DEGREE = 8  # Of a polynomial in r.
_FARTHEST = 36  # How many powers of r from 1 a coefficient or the factor may be.
_Polynomial = list[Fraction]  # From the constant up.


def explain_divergence(result: Divergence) -> Iterator[str]:
    run, network, powers = result.run, result.run.network, Powers.of(result)
    yield f"Ford-Fulkerson on {network.describe_size()}, following a script:"
    yield from (f"  first  {show_route(path)}" for path in run.script.first)
    yield from (f"  repeat {show_route(path)}" for path in run.script.repeat)
    if powers is not None:
        yield powers.definition()
    if run.script.first and run.values:
        yield f"start: value {show(run.values[0])}"
    for number, value in enumerate(result.exact_values, start=1):
        amounts = [step.amount for step in run.steps_of(number)]
        sent = ", ".join(powers.spell(x, 0) if powers else to_text(x) for x in amounts)
        total = powers.show(value, result.exact_limit) if powers else show(value)
        yield f"round {number}: value {total}, after sending {sent}"
    if powers is not None:
        exact, in_r = show(result.exact_limit), powers.spell(result.exact_limit)
        yield f"limit: {exact}" + ("" if exact.startswith(in_r) else f", which is {in_r}")
    yield f"maximum: {show(result.exact_maximum)} (certified)"
    reason = powers.retold(result.reason) if powers else result.reason
    yield f"{_OUTCOMES[result.outcome]}: {reason}"
    yield from explain_contrasts(result)


def explain_contrasts(result: Divergence) -> Iterator[str]:
    for name, count in result.augmentations_of.items():
        yield f"{name} reaches the maximum in {counted(count, 'augmentation')}"
    if result.float_step is not None:
        yield f"in floats, the same script parts from the truth at augmentation {result.float_step}"


class Powers:
    """Every spelling is exact. A number that has none in r is left to `otherwise`."""

    def __init__(self, base: Real, factor: Real, otherwise: Callable[[Number], str]) -> None:
        self.base, self._factor, self._otherwise = base, factor, otherwise
        self._powers: dict[int, Real] = {0: 1, 1: base, -1: divide(1, base)}
        self._coefficients: dict[str, tuple[str, int]] = {}
        # Independent numbers with their polynomials. None has the first term of one before it.
        self._basis: list[tuple[Real, _Polynomial]] = []
        for degree in range(_MOST_DEGREE):
            rest, polynomial = self._reduced(self.power(degree))
            if not rest:
                break
            self._basis.append((rest, [(k == degree) - x for k, x in enumerate(polynomial)]))

    @classmethod
    def of(cls, result: Divergence, otherwise: Callable[[Number], str] = to_text) -> Powers | None:
        """For a proved run, r is the largest root of its factor that is a ratio of its amounts."""
        if (proof := result.recurrence) is None:
            return None
        period = result.run.steps[len(proof.lead_in) :][: len(proof.period)]
        amounts = sorted([period[0].amount * proof.factor, *(step.amount for step in period)])
        ratios = [simplified(divide(x, y)) for x, y in pairwise(amounts) if x < y]
        roots = [ratio for ratio in ratios if _is_power(proof.factor, ratio)]
        return cls(max([proof.factor, *roots]), proof.factor, otherwise)

    def equation(self) -> str:
        """Such as r² = 1 - r, or nothing if r's degree is too high."""
        degree = len(self._basis)
        rest, polynomial = self._reduced(self.power(degree))
        return "" if rest else f"{self.name(degree)} = {_spelt(polynomial)}"

    def definition(self) -> str:
        equation = self.equation()
        return f"r = {show(self.base)}" + (f", with {equation}" if equation else "")

    def show(self, number: Real, limit: Real | None) -> str:
        """With a decimal beside it, unless it is rational."""
        if not isinstance(number, Algebraic):
            return show(number)
        return f"{self.spell(number, limit)} (about {to_decimal(number)})"

    def retold(self, sentence: str) -> str:
        """The checker's sentence, with the run's factor as a power."""
        return sentence.replace(brief(self._factor), self.spell(self._factor))

    def spell(self, number: Number, limit: Number | None = None) -> str:
        """A number that tends to a limit is that limit, and a multiple of a power of r."""
        if not isinstance(number, Algebraic):
            return self._otherwise(number)
        if 0 < number < 1 and number == self.power(exponent := self.exponent(number)):
            return self.name(exponent)
        # A low power would read as part of the limit's own polynomial.
        least = len(self._basis) if limit else 0
        if limit is None or number == limit or not (gap := self._term(abs(number - limit), least)):
            rest, polynomial = self._reduced(number)
            return self._otherwise(number) if rest else _spelt(polynomial)
        if not limit:
            return gap if number > 0 else f"-{gap}"
        return f"{self.spell(limit)} {'+' if number > limit else '-'} {gap}"

    @staticmethod
    def name(exponent: int) -> str:
        return _monomial("", exponent)

    def power(self, exponent: int) -> Real:
        if exponent not in self._powers:
            half = exponent // 2
            self._powers[exponent] = simplified(self.power(half) * self.power(exponent - half))
        return self._powers[exponent]

    def exponent(self, number: Real) -> int:
        """That of the largest power which is at most the positive number."""
        reach = 1
        while not self.power(reach) <= number < self.power(-reach):
            reach *= 2
        exponents = range(-reach, reach + 1)
        return exponents[bisect_left(exponents, True, key=lambda k: self.power(k) <= number)]

    def _term(self, number: Real, least_exponent: int) -> str:
        """With the shortest coefficient, so that numbers a power apart get the same one.

        It is empty if the exponent would be too low.
        """
        exponent = self.exponent(number)
        mantissa = simplified(number * self.power(-exponent))
        key = to_text(mantissa)
        if key not in self._coefficients:
            shifts = range(-_FARTHEST, _FARTHEST + 1)
            choices = [(self._coefficient(mantissa * self.power(-k)), k) for k in shifts]
            self._coefficients[key] = min(choices, key=lambda choice: len(choice[0]))
        coefficient, shift = self._coefficients[key]
        return (
            _monomial(coefficient, exponent + shift) if exponent + shift >= least_exponent else ""
        )

    def _coefficient(self, number: Real) -> str:
        rest, polynomial = self._reduced(number)
        return _as_factor(to_text(simplified(number)) if rest else _spelt(polynomial))

    def _reduced(self, number: Real) -> tuple[Real, _Polynomial]:
        """Gaussian elimination on the terms: the number is the rest plus the polynomial in r."""
        polynomial = [Fraction(0)] * _MOST_DEGREE
        for member, own in self._basis:
            pivot, size = next(iter(terms_of(member).items()))
            times = Fraction(terms_of(number).get(pivot, 0)) / size
            number -= member * times
            polynomial = [x + times * y for x, y in zip(polynomial, own, strict=True)]
        return number, polynomial


def _is_power(number: Real, base: Real) -> bool:
    power = base
    for _ in range(_FARTHEST):
        if power <= number:
            break
        power *= base
    return power == number


def _as_factor(text: str) -> str:
    return "" if text == "1" else text if text.isdigit() else f"({text})"


def _monomial(factor: str, exponent: int) -> str:
    if exponent == 0:
        return factor or "1"
    return f"{factor}r{'' if exponent == 1 else str(exponent).translate(_SUPERSCRIPTS)}"


def _spelt(polynomial: _Polynomial) -> str:
    text = ""
    for degree, coefficient in enumerate(polynomial):
        if coefficient:
            size = to_text(simplified(abs(coefficient)))
            term = _monomial(_as_factor(size), degree) if degree else size
            text += f" {'-' if coefficient < 0 else '+'} {term}"
    return f"-{text[3:]}" if text.startswith(" -") else text[3:] or "0"
