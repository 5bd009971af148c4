"""Edmonds and Karp (1972): always augment along a shortest path. O(n m²)."""

from collections.abc import Iterator

from exactflow.solvers.residual import ResidualGraph
from exactflow.steps import Step


def edmonds_karp(graph: ResidualGraph) -> Iterator[Step]:
    while (path := graph.path_to_sink(graph.search(graph.is_open))) is not None:
        yield from graph.augment(path)
