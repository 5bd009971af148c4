"""Shortest augmenting paths with distance labels: Parpalea and Ciurea's SSADP. O(n² m).

A label d(v) is a lower bound on the distance from v to the sink. A partial path grows from the
source along admissible arcs, those with d(v) = d(w) + 1, until d(s) >= n. Once a
retreat leaves no node with some label, d(s) could only climb to n, so the run stops there.
"""

from collections import Counter
from collections.abc import Iterator

from exactflow.solvers.residual import ResidualGraph
from exactflow.steps import Advance, GlobalRelabel, Retreat, Step


def shortest_path(graph: ResidualGraph) -> Iterator[Step]:
    n = graph.node_count
    label = [n if distance is None else distance for distance in graph.distances_to(graph.sink)]
    if graph.is_traced:
        yield GlobalRelabel(dict(enumerate(label)))
    current = [0] * n  # Edges before this position stay inadmissible until the node retreats.
    path: list[int] = []
    nodes_with = Counter(label)

    def admissible_edge(node: int) -> int | None:
        edges = graph.edges_from[node]
        for position in range(current[node], len(edges)):
            if label[node] == label[graph.head[edges[position]]] + 1 and graph.is_open(
                edges[position]
            ):
                current[node] = position
                return edges[position]
        return None

    def advance(edge: int) -> Iterator[Step]:
        path.append(edge)
        if graph.is_traced:
            yield Advance(*graph.ends(edge), edge >> 1)

    def retreat(node: int) -> Iterator[Step]:
        nodes_with[label[node]] -= 1
        label[node] = min([n, *(label[graph.head[edge]] + 1 for edge in graph.open_edges(node))])
        nodes_with[label[node]] += 1
        current[node] = 0
        del path[-1:]
        if graph.is_traced:
            yield Retreat(node, label[node])

    while label[graph.source] < n:
        node = graph.head[path[-1]] if path else graph.source
        if node == graph.sink:
            yield from graph.augment(path)
            path.clear()
        elif (edge := admissible_edge(node)) is not None:
            yield from advance(edge)
        else:
            left = label[node]
            yield from retreat(node)
            if not nodes_with[left]:
                return
