"""Malhotra, Kumar and Maheshwari (1978): a blocking flow in O(n²), so O(n³) in all.

The *reference node* is one of least throughput. That much can be pushed from it to the sink and
pulled to it from the source without ever getting stuck, and the node is then spent.
"""

from collections import defaultdict
from collections.abc import Iterator

from exactflow.numbers.kinds import Number
from exactflow.solvers.blocking.referent import Referent
from exactflow.solvers.residual import ResidualGraph
from exactflow.steps import Push, Round, Step


def mpm(graph: ResidualGraph) -> Iterator[Step]:
    while referent := Referent(graph):
        yield from referent.announce()
        layers = _Layers(referent)
        while referent:
            reference = min(layers.nodes, key=layers.throughput)
            amount = layers.throughput(reference)
            pushes = layers.carry(reference, amount, forward=True)
            pushes += layers.carry(reference, amount, forward=False)
            removed = layers.remove_spent_nodes()
            if graph.is_traced:
                yield Round(reference, amount, pushes, removed)


class _Layers:
    """The referent, with the residual capacity into and out of each node kept current."""

    def __init__(self, referent: Referent) -> None:
        self._referent = referent
        self._graph = graph = referent.graph
        # The terminals count as nodes too, or an arc straight from source to sink would be missed.
        self.nodes = dict.fromkeys([*referent.leaving, graph.sink])
        self._room_in, self._room_out = (
            {v: sum((graph.residual[e] for e in edges[v]), graph.zero) for v in self.nodes}
            for edges in (referent.entering, referent.leaving)
        )

    def throughput(self, node: int) -> Number:
        if node == self._graph.source:
            return self._room_out[node]
        if node == self._graph.sink:
            return self._room_in[node]
        return min(self._room_in[node], self._room_out[node])

    def carry(self, reference: int, amount: Number, *, forward: bool) -> list[Push]:
        """Layer by layer, filling edges in turn: each node leaves at most one part full."""
        graph, pushes = self._graph, []
        edges_at = self._referent.leaving if forward else self._referent.entering
        layer = {reference: amount}
        while (graph.sink if forward else graph.source) not in layer:
            next_layer: defaultdict[int, Number] = defaultdict(lambda: graph.zero)
            for node, load in layer.items():
                left = load
                while left > graph.zero:
                    edge = next(iter(edges_at[node]))
                    sent = min(left, graph.residual[edge])
                    graph.push(edge, sent)
                    self._take_room(edge, sent)
                    if not graph.is_open(edge):
                        self._referent.remove(edge)
                    left = left - sent
                    other = graph.head[edge] if forward else graph.tail(edge)
                    next_layer[other] = next_layer[other] + sent
                    if graph.is_traced:
                        pushes.append(graph.push_step(edge, sent))
            layer = next_layer
        return pushes

    def remove_spent_nodes(self) -> list[int]:
        graph, referent, removed = self._graph, self._referent, []
        suspects = list(self.nodes)
        while suspects:
            node = suspects.pop()
            if node in self.nodes and self.throughput(node) == graph.zero:
                del self.nodes[node]
                removed.append(node)
                for edge in [*referent.entering[node], *referent.leaving[node]]:
                    self._take_room(edge, graph.residual[edge])
                    referent.remove(edge)
                    suspects += (graph.tail(edge), graph.head[edge])
        return removed

    def _take_room(self, edge: int, amount: Number) -> None:
        tail, head = self._graph.tail(edge), self._graph.head[edge]
        self._room_out[tail] = self._room_out[tail] - amount
        self._room_in[head] = self._room_in[head] - amount
