"""Random lists of pairs, for testing other matchers. A link is from the left to the right."""

from random import Random

from hypothesis import strategies as st

from exactflow.core.sampling.drafts import Draft, draft_of, plain_name
from exactflow.core.sampling.families import Families, Link, tangle
from exactflow.core.sampling.sampler import Sampler, Scope
from exactflow.problems.matching.problem import MatchingProblem


def _zigzag(first: int, stop: int) -> list[Link]:
    """A greedy start takes the tempting pairs, and one path then has to undo them all."""
    tempting = [Link(node, node + 1) for node in range(first, stop - 1)]
    return [*tempting, *(Link(node, node) for node in range(first, stop))]


def _long_path(random: Random, count: int) -> list[Link]:
    """The tempting partner is the higher for some solvers, and the lower for others."""
    if random.random() < 1 / 2:
        return _zigzag(0, count)
    return [Link(tail, count - 1 - head) for tail, head, _ in _zigzag(0, count)]


def _paths_of_every_length(_random: Random, count: int) -> list[Link]:
    """Hopcroft and Karp's method needs a phase for each."""
    links, first, length = list[Link](), 0, 1
    while first + length <= count:
        links += _zigzag(first, first + length)
        first, length = first + length, length + 1
    return links


def _hidden_perfect(random: Random, count: int) -> list[Link]:
    """Every node can be matched, but only along paths that cross those of earlier searches."""
    decoys = [Link(node, random.randrange(count)) for node in range(count) for _ in range(2)]
    return [*decoys, *(Link(node, node) for node in range(count))]


def _lopsided(random: Random, count: int) -> list[Link]:
    """Many compete for a few, so most searches fail."""
    few = random.randint(1, count // 2)
    return [Link(node, random.randrange(few)) for node in range(count) for _ in range(2)]


_FAMILIES: Families = {
    _long_path: 4,
    _paths_of_every_length: 1,
    _hidden_perfect: 3,
    _lopsided: 2,
    tangle: 2,
}


def _strategy(scope: Scope) -> st.SearchStrategy[MatchingProblem]:
    """`max_nodes` limits each side."""
    drafts = scope._replace(numbers="small-integer").drafts(_FAMILIES)
    return drafts.map(lambda draft: _made(draft_of(_made(draft)).numbered()))


def _made(draft: Draft) -> MatchingProblem:
    return MatchingProblem([(plain_name(x.tail), plain_name(x.head)) for x in draft.arcs])


SAMPLER = Sampler(
    _strategy,
    _made,
    lambda *_: MatchingProblem([(0, 0), (1, 0), (1, 1), (1, 2)]),
    layouts={"l r m": {}},
)
