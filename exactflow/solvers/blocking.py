"""The algorithms that work in phases, on the union of all shortest paths."""

from collections import OrderedDict, defaultdict, deque
from collections.abc import Iterable, Iterator

from exactflow.numbers.kinds import Number
from exactflow.solvers.residual import Labeling, Levels, ResidualGraph, arcs_of
from exactflow.steps import Clean, Phase, Push, Repair, Round, Step

# An ordered set. A plain dict would rescan its deleted entries to find the first.
_EdgeSet = OrderedDict[int, None]


class Referent:
    """A layered graph from which edges are really removed, each in O(1)."""

    def __init__(self, graph: ResidualGraph) -> None:
        """Built by two searches: forward for the layers, then back from the sink. O(m)."""
        self.graph = graph
        self.leaving: defaultdict[int, _EdgeSet] = defaultdict(OrderedDict)
        self.entering: defaultdict[int, _EdgeSet] = defaultdict(OrderedDict)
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


def dinitz(graph: ResidualGraph) -> Iterator[Step]:
    """Dinitz (1970), as published. O(n² m).

    The textbook version searches depth first and meets dead ends. Here the referent never has any:
    two cleaning passes remove them after each augmentation, so a path is found by just walking.
    """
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


class _Distance(Labeling):
    """l(v, t), or l(s, v), as labels: admissible edges are the efficient ones. n is no path."""

    def __init__(self, graph: ResidualGraph, *, to_sink: bool) -> None:
        found = graph.distances_to(graph.sink) if to_sink else graph.distances_from(graph.source)
        super().__init__(
            graph, [graph.node_count if x is None else x for x in found], backwards=not to_sink
        )
        self._levels = Levels(self.label)

    def revise(self, suspects: Iterable[int]) -> list[int]:
        """Raise each dead end, and then any that this makes. A node rises at most n times."""
        graph, label, revised = self.graph, self.label, []
        queue = deque(suspects)
        while queue:
            node = queue.popleft()
            before = label[node]
            if 0 < before < graph.node_count and self.admissible_edge(node) is None:
                self.raise_label(node, most=graph.node_count)
                revised.append(node)
                if self._levels.leaves_gap(node, before):
                    revised += self._levels.lift_above(before)
                neighbours = (graph.head[edge] for edge in graph.edges_from[node])
                queue += (other for other in neighbours if label[other] == before + 1)
        return revised

    def report(self, nodes: Iterable[int]) -> dict[int, int | None]:
        return {v: self.label[v] if self.label[v] < self.graph.node_count else None for v in nodes}


def dinitz_large_referent(graph: ResidualGraph) -> Iterator[Step]:
    """Dinitz's large referent (1970, last section): it is repaired, and never rebuilt. O(n² m).

    Every node keeps l(s, v) and l(v, t). An arc is *efficient* for one of these when it is the step
    of a shortest path, and the arcs that are efficient for both are the referent. An augmentation
    can leave a node with no efficient arc; only such dead ends have their distances revised.
    """
    from_source, to_sink = _Distance(graph, to_sink=False), _Distance(graph, to_sink=True)
    if graph.is_traced:
        nodes = range(graph.node_count)
        yield Repair(from_source.report(nodes), to_sink.report(nodes))
    while to_sink.label[graph.source] < graph.node_count:
        # From the source, an arc that is efficient for l(v, t) is completely efficient.
        path: list[int] = []
        node = graph.source
        while node != graph.sink and (edge := to_sink.admissible_edge(node)) is not None:
            path.append(edge)
            node = graph.head[edge]
        yield from graph.augment(path)
        saturated = [edge for edge in path if not graph.is_open(edge)]
        further = from_source.revise(graph.head[edge] for edge in saturated)
        longer = to_sink.revise(graph.tail(edge) for edge in saturated)
        if graph.is_traced:
            yield Repair(from_source.report(further), to_sink.report(longer))


def mpm(graph: ResidualGraph) -> Iterator[Step]:
    """Malhotra, Kumar and Maheshwari (1978): a blocking flow in O(n²), so O(n³) in all.

    The *reference node* is one of least throughput. That much can be pushed from it to the sink and
    pulled to it from the source without ever getting stuck, and the node is then spent.
    """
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
        self._residual_in, self._residual_out = (
            {v: sum((graph.residual[e] for e in edges[v]), graph.zero) for v in self.nodes}
            for edges in (referent.entering, referent.leaving)
        )

    def throughput(self, node: int) -> Number:
        if node == self._graph.source:
            return self._residual_out[node]
        if node == self._graph.sink:
            return self._residual_in[node]
        return min(self._residual_in[node], self._residual_out[node])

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
                    self._take_residual(edge, sent)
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
                    self._take_residual(edge, graph.residual[edge])
                    referent.remove(edge)
                    suspects += (graph.tail(edge), graph.head[edge])
        return removed

    def _take_residual(self, edge: int, amount: Number) -> None:
        tail, head = self._graph.tail(edge), self._graph.head[edge]
        self._residual_out[tail] = self._residual_out[tail] - amount
        self._residual_in[head] = self._residual_in[head] - amount
