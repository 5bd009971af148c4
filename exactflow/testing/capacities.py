"""Random capacities that tie, nearly tie, and sit at the edges of machine integers."""

from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from functools import cache
from random import Random
from typing import NamedTuple, TypeAlias

from exactflow.model.network import Network
from exactflow.numbers.algebraic import REAL_TYPES, Real
from exactflow.numbers.conversion import to_real
from exactflow.numbers.text import brief
from exactflow.problems.min_cost.problem import CostNetwork
from exactflow.testing.families import Width

Palette = dict[Width, Sequence[Real]]  # What one network's capacities are chosen from.
_Size = Callable[[Random], Real]

_WORD_EDGES = [2**31, 2**30, 2**32, 2**53, 2**62, 2**63, 2**64]
_ROOTS = [
    "sqrt(2)",
    "sqrt(3)",
    "(sqrt(5)-1)/2",
    "sqrt(8)",
    "sqrt(5+2*sqrt(6))",
    "2**(1/3)",
    "sqrt(2+sqrt(2))",
]
_HUGE = 10**6  # A shrunk network that keeps a larger capacity seems to need it.
_parsed = cache(to_real)


def _small(random: Random) -> int:
    return random.randint(1, 10)


def _medium(random: Random) -> int:
    return random.randint(1, 1000)


def _large(random: Random) -> int:
    return random.choice(_WORD_EDGES) + random.choice([-1, 0, 1])


def _decimal(random: Random) -> Fraction:
    return Fraction(random.randint(1, 99), random.choice([10, 100]))


def _ratio(random: Random) -> Fraction:
    return Fraction(_small(random), _small(random))


def _square_root(random: Random) -> Real:
    return _parsed(random.choice(_ROOTS[:3]))


def _root(random: Random) -> Real:
    return _parsed(random.choice(_ROOTS))


AnyNetwork: TypeAlias = Network | CostNetwork


class Kind(NamedTuple):
    """A kind of number: the ways to draw a size, and the small amounts by which a tie is missed."""

    sizes: list[_Size]
    nudges: list[Real]


KINDS = {
    "small-integer": Kind([_small], [1]),
    "integer": Kind([_small, _small, _small, _medium, _large, _large], [1]),
    "decimal": Kind([_decimal], [Fraction(1, 10), Fraction(1, 10**12)]),
    "rational": Kind(
        [_small, _decimal, _ratio, _large], [1, Fraction(1, 10**12), Fraction(1, 10**40)]
    ),
    "algebraic": Kind([_small, _square_root, _root], [1, Fraction(1, 10**40)]),
}


def random_palette(random: Random, kind: Kind, node_count: int) -> Palette:
    """Mostly a few sizes and their sums and neighbours, which makes ties likely."""
    ways = random.choices(kind.sizes, k=random.randint(1, 3))

    def some_sizes(count: int) -> list[Real]:
        return [random.choice(ways)(random) for _ in range(count)]

    sizes = some_sizes(random.randint(1, 4))
    style = random.choice(["tied", "related", "related", "unrelated", "unrelated"])
    if style == "tied":
        usual = sizes
    elif style == "related":
        usual = [*sizes * 3, *_relatives(random, sizes, random.choice(kind.nudges)), *some_sizes(2)]
    else:
        usual = some_sizes(2 * node_count)
    if random.random() < 1 / 4:
        return dict.fromkeys(Width, usual)
    return {Width.ANY: usual, Width.NARROW: sizes, Width.WIDE: [max(sizes) * node_count]}


def _relatives(random: Random, sizes: list[Real], nudge: Real) -> list[Real]:
    relatives: list[Real] = [0] * random.randrange(2)
    for size in sizes:
        relatives += [size + random.choice(sizes), size + nudge, max(size - nudge, 0)]
    return relatives


def palette_of(sizes: Sequence[Real]) -> Palette:
    """For the sizes of a user's strategy, to which nothing may be added."""
    return {Width.ANY: sizes, Width.NARROW: [min(sizes)], Width.WIDE: [max(sizes)]}


def size_hints(network: AnyNetwork, limits: Mapping[str, tuple[str, bool]]) -> list[str]:
    """Hints if a failing network has a huge capacity or cost.

    `limits` has, for each of those two, the option that would rule it out and whether it was given.
    """
    sizes = {"capacity": network.graph.indexed.upper}
    if isinstance(network, CostNetwork):
        sizes["cost"] = [max(cost, -cost) for cost in network.graph.indexed.costs]
    hints = []
    for noun, numbers in sizes.items():
        largest = max((x for x in numbers if isinstance(x, REAL_TYPES)), default=0)
        option, is_given = limits[noun]
        advice = f"if that is more than the solver has to handle, give its limit with {option}"
        if is_given:
            advice = f"that is within {option}, so look for an overflow, or too small an infinity"
        hints += [f"a {noun} of {brief(largest)} is involved; {advice}"] if largest > _HUGE else []
    return hints
