"""Rationals and sums of roots, from text. Python proposes, and proved code confirms."""

import re
from fractions import Fraction
from functools import cache
from itertools import combinations
from math import lcm
from types import SimpleNamespace
from typing import Any

from exactflow.proved.readers.documents import list_of, of_type, require
from exactflow.proved.roots import is_product, sign
from exactflow.proved.spelling import spells

Root = tuple[int, int]  # A degree and a radicand.
ROOT_TERM = r"(?:(\d+)\*)?(?:sqrt\((\d+)\)|(\d+)\*\*\(1/([1-9]\d?\d?)\))(?:/(0*[1-9]\d*))?"


@cache
def floor_of_root(number: int, degree: int) -> int:
    guess = 2 << number.bit_length() // degree
    while guess**degree > number:
        guess = ((degree - 1) * guess + number // guess ** (degree - 1)) // degree
    return guess


def proposal(root: Root, **parts: int) -> Any:
    return SimpleNamespace(degree=root[0], radicand=root[1], **parts)


def multiply_to(first: Root, second: Root, top: int, bottom: int, result: Root) -> bool:
    common = lcm(first[0], second[0], result[0])
    one, other, product = (proposal(x, times=common // x[0]) for x in (first, second, result))
    return is_product(one, other, top, bottom, product)


class Roots:  # noqa: PLW1641 (one number has many spellings, and so no hash)
    """A sum of rational multiples of roots."""

    def __init__(self, terms: dict[Root, Any]) -> None:
        self.terms = {root: multiple for root, multiple in terms.items() if multiple}

    def __add__(self, other: Any) -> "Roots":
        return Roots(self.terms | {x: self.terms.get(x, 0) + c for x, c in terms_of(other)})

    def __mul__(self, other: Any) -> "Roots":
        terms: dict[Root, Any] = {}
        for (j, a), multiple in self.terms.items():
            for (k, b), factor in terms_of(other):
                root = (degree := lcm(j, k)), a ** (degree // j) * b ** (degree // k)
                require(multiply_to((j, a), (k, b), 1, 1, root), "a product of roots is wrong")
                terms[root] = terms.get(root, 0) + multiple * factor
        return Roots(terms)

    __radd__, __rmul__ = __add__, __mul__

    def __sub__(self, other: Any) -> Any:
        return self + other * -1

    def __rsub__(self, other: Any) -> Any:
        return self * -1 + other

    def __lt__(self, other: Any) -> bool:
        return sign_of((self - other).terms) == -1

    def __gt__(self, other: Any) -> bool:
        return sign_of((self - other).terms) == 1

    def __eq__(self, other: object) -> bool:
        return sign_of((self - other).terms) == 0


def terms_of(number: Any) -> Any:
    return number.terms.items() if isinstance(number, Roots) else [((1, 1), number)]


def sign_of(terms: dict[Root, Any], unit: int = 2**64) -> int:
    """What proved code says. Until it says, the unit is made finer and like roots are merged."""
    common = lcm(*(multiple.denominator for multiple in terms.values()))
    lows = {(k, n): floor_of_root(n * unit**k, k) for k, n in terms}
    roots = [proposal(root, low=low, high=low + 1) for root, low in lows.items()]
    if (answer := sign([int(x * common) for x in terms.values()], roots, unit)) != 2:
        return answer
    for root, other in combinations(terms, 2):
        k = lcm(root[0], other[0])
        power = Fraction(root[1] ** (k // root[0]), other[1] ** (k // other[0]))
        top, bottom = (floor_of_root(part, k) for part in power.as_integer_ratio())
        if multiply_to(root, (1, 1), top, bottom, other):
            terms = terms | {root: 0, other: terms[other] + terms[root] * Fraction(top, bottom)}
    return sign_of(Roots(terms).terms, unit * unit)


def read_rational(text: str) -> Any:
    require(re.fullmatch(r"[0-9]+(\.[0-9]+|/0*[1-9][0-9]*)?", text), "{} is no plain number", text)
    top, bottom = Fraction(text).as_integer_ratio()
    mark = len(re.split("[./]", text)[0])
    require(spells(text.encode(), mark, top, bottom), "{} is misread", text)
    return top if bottom == 1 else Fraction(top, bottom)


def read_term(text: str) -> Any:
    if (root := re.fullmatch(ROOT_TERM, text)) is None:
        return read_rational(text)
    multiple = read_rational(f"{root[1] or 1}/{root[5] or 1}")
    radicand = read_rational(root[2] or root[3])
    return Roots({(read_rational(root[4] or "2"), radicand): multiple}) if radicand else 0


@cache
def read_sum(text: str) -> Any:
    """Such as 0.25, -1/3, or 1 - 3*sqrt(2)/4 + 5**(1/3)."""
    _, *parts = re.split(" ?([+-]) ?", text if text.startswith("-") else "+" + text)
    terms = zip(parts[::2], map(read_term, parts[1::2]), strict=True)
    return sum(term if mark == "+" else 0 - term for mark, term in terms)


def read_amount(text: Any) -> Any:
    return read_sum(of_type(str, text))


def read_amounts(texts: Any) -> list[Any]:
    return list(map(read_sum, list_of(str, texts)))
