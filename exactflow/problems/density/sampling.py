"""Random weighted graphs, for testing other solvers of the densest subgraph."""

from itertools import combinations
from math import isqrt
from random import Random

from hypothesis import strategies as st

from exactflow.core.sampling.drafts import Draft, edges_of
from exactflow.core.sampling.families import Families, Link, Width, clusters, path, tangle
from exactflow.core.sampling.sampler import Sampler, Scope
from exactflow.problems.density.problem import DensityProblem


def _hubs_and_cliques(random: Random, count: int) -> list[Link]:
    """The densest part has the nodes of least degree, so peeling removes it first."""
    hubs, end = random.randint(1, 3), max(count * 2 // 3, 2)
    pairs = [(hub, leaf) for hub in range(min(hubs, end)) for leaf in range(hubs, end)]
    for first in range(end, count, hubs + 2):
        pairs += combinations(range(first, min(first + hubs + 2, count)), 2)
    return [Link(*pair, Width.NARROW) for pair in pairs]


def _lollipop(_random: Random, count: int) -> list[Link]:
    """A clique with a tail, each node of which changes the density by little."""
    head = isqrt(count) + 1
    return [*(Link(*pair) for pair in combinations(range(head), 2)), *path(range(head - 1, count))]


_FAMILIES: Families = {_hubs_and_cliques: 3, _lollipop: 2, clusters: 2, tangle: 3}


def _strategy(scope: Scope) -> st.SearchStrategy[DensityProblem]:
    """`max_capacity` limits a weight."""
    return scope.drafts(_FAMILIES, undirected=True).filter(lambda draft: draft.arcs).map(_made)


def _made(draft: Draft) -> DensityProblem:
    return DensityProblem(edges_of(draft), nodes=draft.nodes)


SAMPLER = Sampler(
    _strategy, _made, lambda weight, _cost: DensityProblem([(0, 1, weight)]), layouts={"n m": {}}
)
