"""Small random networks of the whole model."""

from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

import exactflow as xf
from exactflow.numbers.columns import aligned
from exactflow.numbers.parsing import parse_number
from exactflow.numbers.storage import Indices

NODES = ["s", "t", "a", "b", "c"]
_TINY = Fraction(1, 10**40)
_ROOTS = ["sqrt(2)", "sqrt(3)/2", "sqrt(3 + 2*sqrt(2))", "2**(1/3)", "665857/470832 - sqrt(2)"]

# The sizes from which capacities and errors are drawn. Many are nearly equal, or nearly wrap.
SIZES = {
    "integer": [1, 1, 2, 3],
    "rational": [1, Fraction(1, 3), Fraction(2, 3), Fraction(1, 2), _TINY, Fraction(1, 3**400)],
    "algebraic": [1, Fraction(1, 2), _TINY, *map(parse_number, _ROOTS)],
    "64-bit": [1, 2, 2**61, 2**62 - 1, 2**62],
    "128-bit": [1, Fraction(1, 4), 2**63, 2**64, 2**118, 2**124],
}


def random_arcs(chance, sizes):
    def arc(tail, head):
        lower, capacity = sorted([chance.choice(sizes), chance.choice(sizes)])
        capacity = "inf" if chance.random() < 0.25 else capacity
        form = chance.random()
        return xf.Arc(tail, head, capacity, lower if form < 0.15 else 0, undirected=form > 0.85)

    route = ["s", *chance.sample(NODES[2:], chance.randrange(3)), "t"]
    ends = [chance.choices(NODES, k=2) for _ in range(chance.randint(1, 4))]
    return [arc(*pair) for pair in [*pairwise(route), *ends]]


def random_terminals(chance):
    return chance.choice([("s", "t")] * 4 + [(["s", "c"], "t"), ("s", ["t", "c"])])


def in_columns(indexed):
    """As a large network is held, which is what the compiled checker takes."""
    lower, upper = aligned(indexed.lower, indexed.upper)
    tails, heads = Indices.of(indexed.tails), Indices.of(indexed.heads)
    return replace(indexed, tails=tails, heads=heads, lower=lower, upper=upper)
