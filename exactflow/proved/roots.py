"""Compares sums of multiples of roots. Coq proves, of this very source, that no answer is wrong.

Other code proposes enclosures and simpler forms, and these functions check them. Nothing rests on
roots being independent, or on how near to zero a sum can come.
"""


class Enclosed:
    """A root, and whole numbers that are said to lie on either side of some unit times it."""

    degree: int
    radicand: int
    low: int
    high: int


class Raised:
    """A root, and how many times its degree is said to go into a common degree."""

    degree: int
    radicand: int
    times: int


def encloses(root: Enclosed, unit: int) -> bool:
    if root.degree < 1 or unit < 1 or root.high < 0:
        return False
    power: int = root.radicand * unit**root.degree
    return not (power < root.low**root.degree or root.high**root.degree < power)


def bound(coefficients: list[int], roots: list[Enclosed], is_upper: bool) -> int:
    """A bound on the sum of coefficient * root, times a unit at which each root is enclosed."""
    total = 0
    for term in range(len(coefficients)):
        if (coefficients[term] < 0) == is_upper:
            total = total + coefficients[term] * roots[term].low
        else:
            total = total + coefficients[term] * roots[term].high
    return total


def sign(coefficients: list[int], roots: list[Enclosed], unit: int) -> int:
    """The sign of the sum of coefficient * root: -1, 0 or 1. The answer 2 leaves it open."""
    if len(roots) != len(coefficients) or unit < 1:
        return 2
    for term in range(len(roots)):
        if not encloses(roots[term], unit):
            return 2
    low = bound(coefficients, roots, False)
    high = bound(coefficients, roots, True)
    if not low < 1:
        return 1
    if high < 0:
        return -1
    if low == 0 and high == 0:
        return 0
    return 2


def reaches(root: Raised, common: int) -> bool:
    return not (root.degree < 1 or root.times < 1) and root.degree * root.times == common


def is_product(first: Raised, second: Raised, top: int, bottom: int, result: Raised) -> bool:
    """The product of the first two roots is top/bottom times the third."""
    common = result.degree * result.times
    if top < 0 or bottom < 1 or not reaches(result, common):
        return False
    if not (reaches(first, common) and reaches(second, common)):
        return False
    left: int = bottom**common * first.radicand**first.times * second.radicand**second.times
    right: int = top**common * result.radicand**result.times
    return left == right
