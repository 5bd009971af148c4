"""Dinitz's referent: the union of all shortest paths from source to sink."""

from collections import OrderedDict, defaultdict
from collections.abc import Iterator

from exactflow.solvers.residual import ResidualGraph, arcs_of
from exactflow.steps import Phase, Step

# An ordered set. A plain dict would rescan its deleted entries to find the first.
EdgeSet = OrderedDict[int, None]


class Referent:
    """A layered graph from which edges are really removed, each in O(1)."""

    def __init__(self, graph: ResidualGraph) -> None:
        """Built by two searches: forward for the layers, then back from the sink. O(m)."""
        self.graph = graph
        self.leaving: defaultdict[int, EdgeSet] = defaultdict(OrderedDict)
        self.entering: defaultdict[int, EdgeSet] = defaultdict(OrderedDict)
        layer = graph.distances_from(graph.source)
        self.length = layer[graph.sink] or 0
        nodes = [graph.sink]
        for previous_layer in reversed(range(self.length)):
            edges = sorted(
                edge ^ 1
                for node in nodes
                for edge in graph.edges_from[node]
                if layer[graph.head[edge]] == previous_layer and graph.is_open(edge ^ 1)
            )
            for edge in edges:
                self.leaving[graph.tail(edge)][edge] = None
                self.entering[graph.head[edge]][edge] = None
            nodes = list(dict.fromkeys(map(graph.tail, edges)))

    def __bool__(self) -> bool:
        return bool(self.leaving[self.graph.source])

    def remove(self, edge: int) -> None:
        del self.leaving[self.graph.tail(edge)][edge]
        del self.entering[self.graph.head[edge]][edge]

    def announce(self) -> Iterator[Step]:
        if self.graph.is_traced:
            edges = sorted(edge for edges in self.leaving.values() for edge in edges)
            yield Phase(self.length, arcs_of(edges))
