"""Ford and Fulkerson (1956): augment along any path, until none is left.

It ends on rational capacities, after a number of steps that depends on their size. On
irrational ones it may never end, hence the budget.
"""

from collections.abc import Callable, Iterator
from heapq import heappop, heappush
from itertools import count
from typing import TypeAlias

from exactflow.solvers.reductions import Stopped
from exactflow.solvers.residual import ResidualGraph
from exactflow.steps import Step

# Gives the edges of the next augmenting path, or None to stop.
PathRule: TypeAlias = Callable[[ResidualGraph], list[int] | None]


def depth_first(
    graph: ResidualGraph, is_usable: Callable[[int], bool] | None = None
) -> list[int] | None:
    """The first path that a depth-first search finds, trying arcs in their order. O(m)."""
    is_usable = is_usable or graph.is_open
    path: list[int] = []
    untried = [iter(graph.edges_from[graph.source])]
    seen = {graph.source}
    while untried:
        edge = next(untried[-1], None)
        if edge is None:
            untried.pop()
            del path[-1:]
        elif graph.head[edge] not in seen and is_usable(edge):
            path.append(edge)
            if graph.head[edge] == graph.sink:
                return path
            seen.add(graph.head[edge])
            untried.append(iter(graph.edges_from[graph.head[edge]]))
    return None


def widest(graph: ResidualGraph) -> list[int] | None:
    """A path of the greatest bottleneck: grow a tree by its widest outgoing edge. O(m log m)."""
    reached_by = {graph.source: -1}
    frontier: list[tuple[object, int]] = []
    node = graph.source
    while node != graph.sink:
        for edge in graph.open_edges(node):
            heappush(frontier, (graph.zero - graph.residual[edge], edge))
        while node in reached_by:
            if not frontier:
                return None
            _, edge = heappop(frontier)
            node = graph.head[edge]
        reached_by[node] = edge
    return graph.path_to_sink(reached_by)


def ford_fulkerson(
    graph: ResidualGraph, rule: PathRule = depth_first, budget: int | None = None
) -> Iterator[Step]:
    for augmentations in count():
        if augmentations == budget and graph.source_side() is None:
            raise Stopped(graph.flow(), augmentations)
        if augmentations == budget or (path := rule(graph)) is None:
            return
        yield from graph.augment(path)
