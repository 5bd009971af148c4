"""The algorithms that augment along one path at a time."""

from collections.abc import Callable, Iterator
from heapq import heappop, heappush
from itertools import count
from typing import TypeAlias

from exactflow.solvers.reductions import Stopped
from exactflow.solvers.residual import Labeling, Levels, ResidualGraph
from exactflow.steps import Advance, GlobalRelabel, Retreat, Step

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
    """Ford and Fulkerson (1956): augment along any path, until none is left.

    It ends on rational capacities, after a number of steps that depends on their size. On
    irrational ones it may never end, hence the budget.
    """
    for augmentations in count():
        if augmentations == budget and graph.source_side() is None:
            raise Stopped(graph.flow(), augmentations)
        if augmentations == budget or (path := rule(graph)) is None:
            return
        yield from graph.augment(path)


def edmonds_karp(graph: ResidualGraph) -> Iterator[Step]:
    while (path := graph.path_to_sink(graph.search(graph.is_open))) is not None:
        yield from graph.augment(path)


def shortest_path(graph: ResidualGraph) -> Iterator[Step]:
    """Shortest augmenting paths with distance labels: Parpalea and Ciurea's SSADP. O(n² m).

    A label d(v) is a lower bound on the distance from v to the sink. A partial path grows from the
    source along admissible arcs, those with d(v) = d(w) + 1, until d(s) >= n. Once a retreat leaves
    no node with some label, d(s) could only climb to n, so the run stops there.
    """
    search = _Search(graph)
    if graph.is_traced:
        yield GlobalRelabel(dict(enumerate(search.label)))
    while search.label[graph.source] < graph.node_count and not search.has_gap:
        node = graph.head[search.path[-1]] if search.path else graph.source
        if node == graph.sink:
            yield from graph.augment(search.path)
            search.path = []
        elif (edge := search.admissible_edge(node)) is not None:
            yield from search.advance(edge)
        else:
            yield from search.retreat(node)


class _Search(Labeling):
    def __init__(self, graph: ResidualGraph) -> None:
        distances = graph.distances_to(graph.sink)
        super().__init__(graph, [graph.node_count if x is None else x for x in distances])
        self.path: list[int] = []
        self.has_gap = False
        self._levels = Levels(self.label)

    def advance(self, edge: int) -> Iterator[Step]:
        self.path.append(edge)
        if self.graph.is_traced:
            yield Advance(*self.graph.ends(edge), edge >> 1)

    def retreat(self, node: int) -> Iterator[Step]:
        before = self.label[node]
        self.raise_label(node, most=self.graph.node_count)
        self.has_gap = self._levels.leaves_gap(node, before)
        del self.path[-1:]
        if self.graph.is_traced:
            yield Retreat(node, self.label[node])


def naive(graph: ResidualGraph) -> Iterator[Step]:
    """The method that one thinks of first, kept for teaching: it never takes flow back.

    Without reverse arcs an unlucky early path blocks better ones, so it can stop below the maximum.
    """
    used: set[int] = set()

    def is_usable(edge: int) -> bool:
        return edge ^ 1 not in used and graph.is_open(edge)

    while (path := depth_first(graph, is_usable)) is not None:
        used.update(path)
        yield from graph.augment(path)
