"""The method that one thinks of first, kept for teaching: it never takes flow back.

Without reverse arcs an unlucky early path blocks better ones, so it can stop below the maximum.
"""

from collections.abc import Iterator

from exactflow.solvers.augmenting.ford_fulkerson import depth_first
from exactflow.solvers.residual import ResidualGraph
from exactflow.steps import Step


def naive(graph: ResidualGraph) -> Iterator[Step]:
    used: set[int] = set()

    def is_usable(edge: int) -> bool:
        return edge ^ 1 not in used and graph.is_open(edge)

    while (path := depth_first(graph, is_usable)) is not None:
        used.update(path)
        yield from graph.augment(path)
