"""Numbers as text: exact for files, and with a decimal beside them for people."""

from collections.abc import Callable
from fractions import Fraction
from typing import NamedTuple

from exactflow.numbers.algebraic import REAL_TYPES, Algebraic, Real, simplified
from exactflow.numbers.kinds import Infinity, Number, Rational
from exactflow.numbers.linear import Linear
from exactflow.numbers.polynomial_roots import PolynomialRoot
from exactflow.numbers.sign import FIRST_BITS
from exactflow.numbers.terms import Generator, Monomial, Terms, enclose
from exactflow.support.digits import integer_to_text, power_of_ten, quick

_PLAIN_FRACTION = 7
_PLAIN_INTEGER = 20
_LONGEST_BRIEF = 80
_MOST_PLACES = 1000


def to_text(number: Number) -> str:
    """Exact text that `parse_number` reads back, as does sympy unless it holds lambda."""
    if type(number) is int:
        return integer_to_text(number)
    if isinstance(number, Fraction):
        return _term(number, "")
    if isinstance(number, Algebraic):
        simple = simplified(number)
        return _sum(simple.terms) if isinstance(simple, Algebraic) else to_text(simple)
    if isinstance(number, Linear):
        return _linear(number)
    return number.value if isinstance(number, Infinity) else str(number)


def to_portable_text(number: Number) -> str:
    """Exact text, as a decimal where there is one: other programs read 0.1, but not 1/10."""
    if isinstance(number, Fraction) and number.denominator > 1:
        places = number.denominator.bit_length()
        scaled, remainder = divmod(abs(number.numerator) * power_of_ten(places), number.denominator)
        if not remainder and places <= _MOST_PLACES:
            digits = integer_to_text(scaled).zfill(places + 1)
            return f"{'-' * (number < 0)}{digits[:-places]}.{digits[-places:].rstrip('0')}"
    return to_text(number)


def spelt(number: Number, *, in_decimals: bool) -> str:
    """Exact text for a person, who may have written their network in decimals."""
    spell = to_portable_text if in_decimals else to_text
    return _linear(number, spell) if isinstance(number, Linear) else spell(number)


def show(number: Number, *, in_decimals: bool = False) -> str:
    """Exact text, with a decimal beside it when its size is hard to see."""
    text = spelt(number, in_decimals=in_decimals)
    is_plain = len(text) <= (_PLAIN_FRACTION if "/" in text else _PLAIN_INTEGER) and "(" not in text
    if is_plain or not isinstance(number, REAL_TYPES):
        return text
    return f"{text} (about {to_decimal(number)})"


def brief(number: Number, *, in_decimals: bool = False) -> str:
    """Like `show`, but only the decimal where the exact text would flood a summary."""
    text = show(number, in_decimals=in_decimals)
    if len(text) > _LONGEST_BRIEF and isinstance(number, REAL_TYPES):
        return f"about {to_decimal(number)}"
    return text


def show_interval(ends: tuple[Real, Real] | None) -> str:
    return "no λ" if ends is None else f"[{brief(ends[0])}, {brief(ends[1])}]"


def to_decimal(number: Real, digits: int = 10) -> str:
    """The number rounded to `digits` significant digits, at any size. For display only."""
    if not number:
        return "0"
    is_negative, whole, exponent = rounded(number, digits)
    sign, figures = "-" if is_negative else "", str(whole).rstrip("0")
    if not -5 < exponent < digits:
        return f"{sign}{figures[0]}.{figures[1:]}".rstrip(".") + f"e{exponent}"
    padded = "0" * -exponent + figures.ljust(exponent + 1, "0")
    point = max(exponent, 0) + 1
    return f"{sign}{padded[:point]}.{padded[point:]}".rstrip(".")


class Rounded(NamedTuple):
    """The first of the figures counts 10**exponent."""

    is_negative: bool
    figures: int
    exponent: int


def rounded(number: Real, digits: int) -> Rounded:
    """A number that is not zero, to that many significant digits. A tie goes to the even one."""
    numerator, denominator = map(quick, _nearby_ratio(number, digits + 2))
    exponent = (numerator.bit_length() - denominator.bit_length()) * 30103 // 100000 - 2
    shift = digits - 1 - exponent
    top, bottom = (
        abs(numerator) * power_of_ten(max(shift, 0)),
        denominator * power_of_ten(max(-shift, 0)),
    )
    while (figures := _nearest_whole(top, bottom)) >= 10**digits:
        bottom, exponent = 10 * bottom, exponent + 1
    return Rounded(numerator < 0, figures, exponent)


def _nearby_ratio(number: Real, digits: int) -> tuple[int, int]:
    if not isinstance(number, Algebraic):
        return number.as_integer_ratio()
    bits = FIRST_BITS
    while True:
        low, high = enclose(number.terms, bits)
        if (high - low) * 10**digits < abs(low):
            return low, 1 << bits
        bits *= 2


def _nearest_whole(top: int, bottom: int) -> int:
    whole, rest = divmod(top, bottom)
    return int(whole) + (2 * rest + whole % 2 > bottom)


def _linear(function: Linear, spell: Callable[[Number], str] = to_text) -> str:
    slope = simplified(function.slope)
    if not slope:
        return spell(function.constant)
    if isinstance(slope, Algebraic):
        varying = f"({to_text(slope)})*lambda"
    elif "." in spell(slope):
        varying = f"{spell(slope)}*lambda"
    else:
        varying = _term(slope, "lambda")
    return _join([spell(function.constant), varying]) if function.constant else varying


def _sum(terms: Terms) -> str:
    ordered = sorted(terms, key=lambda m: (bool(m.powers), m.surd, _monomial(m)))
    return _join([_term(terms[monomial], _monomial(monomial)) for monomial in ordered])


def _join(addends: list[str]) -> str:
    first, *rest = addends
    return first + "".join(f" - {x[1:]}" if x.startswith("-") else f" + {x}" for x in rest)


def _term(coefficient: Rational, factor: str) -> str:
    text = integer_to_text(coefficient.numerator)
    if factor:
        text = text[:-1] + factor if text in ("1", "-1") else f"{text}*{factor}"
    if coefficient.denominator > 1:
        text += "/" + integer_to_text(coefficient.denominator)
    return text


def _monomial(monomial: Monomial) -> str:
    factors = sorted(_generator_power(*power) for power in monomial.powers)
    degree, radicand = monomial.surd
    if degree > 1:
        factors.insert(0, _root(integer_to_text(radicand), 1, degree))
    return "*".join(factors)


def _generator_power(generator: Generator, exponent: int) -> str:
    if not isinstance(generator, PolynomialRoot):
        return _root(_sum(generator.top_power), exponent, generator.degree)
    falling = reversed(list(enumerate(generator.coefficients)))
    polynomial = _join([_term(value, _power("x", n)) for n, value in falling if value])
    return _power(f"CRootOf({polynomial}, {generator.position})", exponent)


def _power(base: str, exponent: int) -> str:
    return {0: "", 1: base}.get(exponent, f"{base}**{exponent}")


def _root(radicand: str, exponent: int, degree: int) -> str:
    if degree == 2:
        return f"sqrt({radicand})"
    base = radicand if radicand.isdigit() else f"({radicand})"
    # A power of the root, not a reduced exponent, so that it reads back as the same generator.
    return f"{base}**(1/{degree})" if exponent == 1 else f"({base}**(1/{degree}))**{exponent}"
