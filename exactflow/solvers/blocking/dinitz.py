"""Dinitz (1970), as published. O(n² m).

The textbook version searches depth first and meets dead ends. Here the referent never has any:
two cleaning passes remove them after each augmentation, so a path is found by just walking.
"""

from collections.abc import Iterator

from exactflow.solvers.blocking.referent import Referent
from exactflow.solvers.residual import ResidualGraph, arcs_of
from exactflow.steps import Clean, Step


def dinitz(graph: ResidualGraph) -> Iterator[Step]:
    while referent := Referent(graph):
        yield from referent.announce()
        while referent:
            path = _walk(referent)
            yield from graph.augment(path)
            saturated = [edge for edge in path if not graph.is_open(edge)]
            for edge in saturated:
                referent.remove(edge)
            removed = saturated + _right_pass(referent, saturated) + _left_pass(referent, saturated)
            if graph.is_traced:
                yield Clean(arcs_of(removed))


def _walk(referent: Referent) -> list[int]:
    """Any edge out of each node in turn leads to the sink. O(n)."""
    path = []
    node = referent.graph.source
    for _ in range(referent.length):
        path.append(next(iter(referent.leaving[node])))
        node = referent.graph.head[path[-1]]
    return path


def _right_pass(referent: Referent, saturated: list[int]) -> list[int]:
    """Towards the sink, remove the edges out of nodes that nothing enters any more."""
    removed = []
    suspects = [referent.graph.head[edge] for edge in saturated]
    while suspects:
        node = suspects.pop()
        if not referent.entering[node]:
            for edge in list(referent.leaving[node]):
                referent.remove(edge)
                removed.append(edge)
                suspects.append(referent.graph.head[edge])
    return removed


def _left_pass(referent: Referent, saturated: list[int]) -> list[int]:
    """Towards the source, remove the edges into nodes that nothing leaves any more."""
    removed = []
    suspects = [referent.graph.tail(edge) for edge in saturated]
    while suspects:
        node = suspects.pop()
        if not referent.leaving[node]:
            for edge in list(referent.entering[node]):
                referent.remove(edge)
                removed.append(edge)
                suspects.append(referent.graph.tail(edge))
    return removed
