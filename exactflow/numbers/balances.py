"""Sums, multiples and parts of numbers, which may be of a type that only adds and subtracts."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import compress
from math import gcd

from exactflow.errors import InputError
from exactflow.numbers.algebraic import Algebraic, Real, from_terms, terms_of
from exactflow.numbers.kinds import Number, Rational, plain, ratio
from exactflow.numbers.terms import Monomial

_Transfers = Iterable[tuple[int, int, Number]]  # (from, to, amount)
_ByNode = list[int] | dict[int, int]


def net_outflows(
    node_count: int,
    tails: Sequence[int],
    heads: Sequence[int],
    amounts: Sequence[Number],
    zero: Number,
) -> list[Number]:
    """What each node sends out less what it takes in: most of the arithmetic in checking a flow.

    `_by_plain_sums` is the definition. The other two give the same result several times faster, by
    not building a reduced Fraction or an Algebraic for every partial sum.
    """
    transfers, kinds = zip(tails, heads, amounts, strict=True), set(map(type, amounts))
    if kinds <= {int}:
        return _by_plain_sums(node_count, compress(transfers, amounts), zero)  # Skips the zeros.
    if kinds <= {int, Fraction}:
        top, bottom = [0] * node_count, [1] * node_count
        _add_rationals(transfers, top, bottom)
        return [
            ratio(net, common) if net else zero for net, common in zip(top, bottom, strict=True)
        ]
    if kinds <= {int, Fraction, Algebraic}:
        found = _of_algebraics(transfers)
        return [found.get(node, zero) for node in range(node_count)]
    return _by_plain_sums(node_count, transfers, zero)


def total(amounts: Sequence[Number], zero: Number) -> Number:
    """The sum: what one node sends out, if it sends all the amounts to another."""
    if set(map(type, amounts)) <= {int}:
        return sum(amounts, zero)
    return net_outflows(2, [0] * len(amounts), [1] * len(amounts), amounts, zero)[0]


def multiple(number: Number, count: int) -> Number:
    """`count` is at least 1.

    >>> multiple(Fraction(1, 6), 3)
    Fraction(1, 2)
    """
    if type(number) in (int, Algebraic):
        return number * count
    if type(number) is Fraction:
        return plain(number * count)
    result = number
    for bit in f"{count:b}"[1:]:
        result = result + result + number if bit == "1" else result + result
    return result


def quotient(number: Number, count: int) -> Number:
    """A type of the user's has to divide by an int, and its result is multiplied back."""
    if type(number) in (int, Fraction):
        return ratio(number, count)
    with suppress(TypeError, AttributeError):
        if multiple(part := number / count, count) == number:
            return part
    raise InputError(f"this {type(number).__name__} cannot be divided exactly by {count}")


def _by_plain_sums(node_count: int, transfers: _Transfers, zero: Number) -> list[Number]:
    outflow = [zero] * node_count
    for tail, head, amount in transfers:
        outflow[tail] = outflow[tail] + amount
        outflow[head] = outflow[head] - amount
    return outflow


def _add_rationals(transfers: _Transfers, top: _ByNode, bottom: _ByNode) -> None:
    """A node's total is top/bottom. One denominator for all the nodes could be enormous."""
    for tail, head, amount in transfers:
        numerator, denominator = amount.as_integer_ratio()
        if numerator:
            shared = gcd(bottom[tail], denominator)
            factor = denominator // shared
            top[tail] = top[tail] * factor + numerator * (bottom[tail] // shared)
            bottom[tail] *= factor

            shared = gcd(bottom[head], denominator)
            factor = denominator // shared
            top[head] = top[head] * factor - numerator * (bottom[head] // shared)
            bottom[head] *= factor


def _of_algebraics(transfers: _Transfers) -> dict[int, Real]:
    """A sum of algebraic numbers is a rational sum for each monomial."""
    by_monomial: defaultdict[Monomial, list[tuple[int, int, Rational]]] = defaultdict(list)
    for tail, head, amount in transfers:
        for monomial, coefficient in terms_of(amount).items():
            by_monomial[monomial].append((tail, head, coefficient))
    terms: defaultdict[int, dict[Monomial, Rational]] = defaultdict(dict)
    for monomial, coefficients in by_monomial.items():
        top: dict[int, int] = defaultdict(int)
        bottom: dict[int, int] = defaultdict(lambda: 1)
        _add_rationals(coefficients, top, bottom)
        for node, net in top.items():
            if net:
                terms[node][monomial] = ratio(net, bottom[node])
    return {node: from_terms(of_node) for node, of_node in terms.items()}
