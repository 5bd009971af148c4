"""Dinitz's large referent (1970, last section): it is repaired, and never rebuilt. O(n² m).

Every node keeps l(s, v) and l(v, t). An arc is *efficient* for one of these when it is the step
of a shortest path, and the arcs that are efficient for both are the referent. An augmentation
can leave a node with no efficient arc; only such dead ends have their distances revised.
"""

from collections import Counter, deque
from collections.abc import Iterable, Iterator

from exactflow.solvers.residual import ResidualGraph
from exactflow.steps import Repair, Step


class _Distance:
    """l(v, t), or l(s, v), for every node v. The value n stands for no path."""

    def __init__(self, graph: ResidualGraph, *, to_sink: bool) -> None:
        self._graph = graph
        self._flip = 0 if to_sink else 1
        found = graph.distances_to(graph.sink) if to_sink else graph.distances_from(graph.source)
        self.of = [graph.node_count if distance is None else distance for distance in found]
        self._current = [0] * graph.node_count
        self._nodes_at = Counter(self.of)

    def efficient_edge(self, node: int) -> int | None:
        """An edge to a neighbour one step nearer. Those passed over stay inefficient."""
        edges = self._graph.edges_from[node]
        for position in range(self._current[node], len(edges)):
            edge = edges[position]
            is_nearer = self.of[self._graph.head[edge]] + 1 == self.of[node]
            if is_nearer and self._graph.is_open(edge ^ self._flip):
                self._current[node] = position
                return edge
        return None

    def revise(self, suspects: Iterable[int]) -> list[int]:
        """Raise each dead end, and then any that this makes. A node rises at most n times."""
        graph, revised = self._graph, []
        queue = deque(suspects)
        while queue:
            node = queue.popleft()
            if 0 < self.of[node] < graph.node_count and self.efficient_edge(node) is None:
                edges = graph.edges_from[node]
                nearer = (graph.head[edge] for edge in edges if graph.is_open(edge ^ self._flip))
                before = self.of[node]
                self.of[node] = min([graph.node_count, *(self.of[other] + 1 for other in nearer)])
                self._current[node] = 0
                self._nodes_at[before] -= 1
                self._nodes_at[self.of[node]] += 1
                revised.append(node)
                if not self._nodes_at[before]:
                    revised += self._cut_off_beyond(before)
                queue += (graph.head[e] for e in edges if self.of[graph.head[e]] == before + 1)
        return revised

    def _cut_off_beyond(self, empty: int) -> list[int]:
        """No path can skip a distance, so these nodes would only rise to n a step at a time."""
        n = self._graph.node_count
        beyond = [node for node, distance in enumerate(self.of) if empty < distance < n]
        for node in beyond:
            self._nodes_at[self.of[node]] -= 1
            self.of[node] = n
        return beyond

    def report(self, nodes: Iterable[int]) -> dict[int, int | None]:
        return {v: self.of[v] if self.of[v] < self._graph.node_count else None for v in nodes}


def dinitz_large_referent(graph: ResidualGraph) -> Iterator[Step]:
    from_source, to_sink = _Distance(graph, to_sink=False), _Distance(graph, to_sink=True)
    if graph.is_traced:
        nodes = range(graph.node_count)
        yield Repair(from_source.report(nodes), to_sink.report(nodes))
    while to_sink.of[graph.source] < graph.node_count:
        # From the source, an arc that is efficient for l(v, t) is completely efficient.
        path: list[int] = []
        node = graph.source
        while node != graph.sink and (edge := to_sink.efficient_edge(node)) is not None:
            path.append(edge)
            node = graph.head[edge]
        yield from graph.augment(path)
        saturated = [edge for edge in path if not graph.is_open(edge)]
        further = from_source.revise(graph.head[edge] for edge in saturated)
        longer = to_sink.revise(graph.tail(edge) for edge in saturated)
        if graph.is_traced:
            yield Repair(from_source.report(further), to_sink.report(longer))
