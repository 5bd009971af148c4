"""Strategies for capacities that tie, nearly tie, and sit at the edges of machine integers."""

from fractions import Fraction
from typing import NamedTuple

from hypothesis import strategies as st

from exactflow.numbers.algebraic import Real
from exactflow.numbers.conversion import to_real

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


class Kind(NamedTuple):
    """A network draws a few sizes and builds every capacity from those, which makes ties likely."""

    sizes: st.SearchStrategy[Real]
    nudges: list[Real]


_small = st.integers(1, 10)
_large = st.sampled_from(_WORD_EDGES)
_decimals = st.builds(Fraction, st.integers(1, 99), st.sampled_from([10, 100]))

KINDS = {
    "small-integer": Kind(_small, [1]),
    "integer": Kind(st.one_of(_small, _small, _large), [1]),
    "decimal": Kind(_decimals, [Fraction(1, 10), Fraction(1, 10**12)]),
    "rational": Kind(
        st.one_of(_small, _decimals, st.builds(Fraction, _small, _small), _large),
        [1, Fraction(1, 10**12), Fraction(1, 10**40)],
    ),
    "algebraic": Kind(
        st.one_of(
            _small, st.sampled_from(_ROOTS).map(to_real), st.sampled_from(_ROOTS[:3]).map(to_real)
        ),
        [1, Fraction(1, 10**40)],
    ),
}


def related_capacities(draw: st.DrawFn, kind: Kind) -> st.SearchStrategy[Real]:
    """The strategy for one network's capacities: mostly a few sizes, and now and then any."""
    if draw(st.sampled_from([False, False, True])):
        return kind.sizes
    sizes = st.sampled_from(draw(st.lists(kind.sizes, min_size=1, max_size=4)))
    nudge = draw(st.sampled_from(kind.nudges))
    return st.one_of(
        sizes,
        st.builds(lambda x, y: x + y, sizes, sizes),
        st.builds(lambda x, steps: max(x + steps * nudge, 0), sizes, st.sampled_from([1, -1])),
        st.one_of(kind.sizes, st.just(0)),
    )
