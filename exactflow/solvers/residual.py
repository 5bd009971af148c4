"""The residual graph on which every generic algorithm works, and distance labels on it."""

from collections import defaultdict, deque
from collections.abc import Callable, Iterator, Sequence
from typing import TypeAlias

from exactflow.model.indexed import Flow, IndexedNetwork
from exactflow.numbers.kinds import INF, NEG_INF, Number
from exactflow.steps import Augment, Push, Step

Distances: TypeAlias = list[int | None]


class ResidualGraph:
    """Arc i of the network is the edge 2i, and the edge 2i + 1 is its reverse; `edge ^ 1` flips.

    All sources act as the one node `source`, and all sinks as `sink`. An infinite residual
    capacity starts as `infinity`, the sum of the finite ones: no finite cut is larger, so the
    maximum is the same. Algorithms thus see plain, finite, single-source networks.
    """

    def __init__(self, indexed: IndexedNetwork, start: Flow, *, is_traced: bool = False) -> None:
        self.indexed = indexed
        self.is_traced = is_traced
        self.node_count = indexed.node_count
        self.zero = indexed.zero
        self.source, self.sink = indexed.sources[0], indexed.sinks[0]
        merged = list(range(indexed.node_count))
        for terminals in (indexed.sources, indexed.sinks):
            for terminal in terminals:
                merged[terminal] = terminals[0]

        self.head: list[int] = []
        self.residual: list[Number] = []
        self.edges_from: list[list[int]] = [[] for _ in range(indexed.node_count)]
        self._start = list(start)
        tails, heads = ([merged[node] for node in ends] for ends in (indexed.tails, indexed.heads))
        arcs = zip(tails, heads, indexed.lower, self._start, indexed.upper, strict=True)
        for arc, (tail, head, lower, amount, upper) in enumerate(arcs):
            self.head += (head, tail)
            self.residual.append(INF if upper is INF else upper - amount)
            self.residual.append(INF if lower is NEG_INF else amount - lower)
            if tail != head:
                self.edges_from[tail].append(2 * arc)
                self.edges_from[head].append(2 * arc + 1)

        self._infinite_edges = {
            edge for edge, residual in enumerate(self.residual) if residual is INF
        }
        self.infinity: Number | None = None
        if self._infinite_edges:
            self.infinity = sum(
                (residual for residual in self.residual if residual is not INF), self.zero
            )
            for edge in self._infinite_edges:
                self.residual[edge] = self.infinity
        self._backward_at_start = self.residual[1::2]

    def tail(self, edge: int) -> int:
        return self.head[edge ^ 1]

    def is_open(self, edge: int) -> bool:
        return bool(self.residual[edge] > self.zero)

    def open_edges(self, node: int) -> list[int]:
        return [edge for edge in self.edges_from[node] if self.residual[edge] > self.zero]

    def push(self, edge: int, amount: Number) -> None:
        self.residual[edge] = self.residual[edge] - amount
        self.residual[edge ^ 1] = self.residual[edge ^ 1] + amount

    def bottleneck(self, path: Sequence[int]) -> Number:
        return min(self.residual[edge] for edge in path)

    def augment(self, path: Sequence[int]) -> Iterator[Step]:
        amount = self.bottleneck(path)
        for edge in path:
            self.push(edge, amount)
        if self.is_traced:
            yield Augment(self.nodes_along(path), amount, arcs_of(path))

    def distances_from(self, start: int) -> Distances:
        return self._distances(start, flip=0)

    def distances_to(self, end: int) -> Distances:
        return self._distances(end, flip=1)

    def _distances(self, origin: int, flip: int) -> Distances:
        distance: Distances = [None] * self.node_count
        distance[origin] = 0
        queue = deque([(origin, 1)])
        while queue:
            node, next_distance = queue.popleft()
            for edge in self.edges_from[node]:
                neighbour = self.head[edge]
                if distance[neighbour] is None and self.residual[edge ^ flip] > self.zero:
                    distance[neighbour] = next_distance
                    queue.append((neighbour, next_distance + 1))
        return distance

    def search(self, is_usable: Callable[[int], bool]) -> dict[int, int]:
        """Breadth first from the source: each node reached, with the edge that reached it."""
        reached_by = {self.source: -1}
        queue = deque([self.source])
        while queue and self.sink not in reached_by:
            for edge in self.edges_from[queue.popleft()]:
                if self.head[edge] not in reached_by and is_usable(edge):
                    reached_by[self.head[edge]] = edge
                    queue.append(self.head[edge])
        return reached_by

    def path_to_sink(self, reached_by: dict[int, int]) -> list[int] | None:
        if self.sink not in reached_by:
            return None
        path = [reached_by[self.sink]]
        while self.tail(path[-1]) != self.source:
            path.append(reached_by[self.tail(path[-1])])
        return path[::-1]

    def flow_on(self, arc: int) -> Number:
        now, before = self.residual[2 * arc + 1], self._backward_at_start[arc]
        return self._start[arc] if now is before else self._start[arc] + now - before

    def flow(self) -> list[Number]:
        return [self.flow_on(arc) for arc in range(self.indexed.arc_count)]

    def value(self) -> Number:
        total = self.zero
        for edge in self.edges_from[self.source]:
            amount = self.flow_on(edge >> 1)
            total = total - amount if edge & 1 else total + amount
        return total

    def source_side(self) -> list[int] | None:
        """The least source side of a minimum cut, or None if the flow is not yet maximum."""
        reached = self.search(lambda edge: edge in self._infinite_edges or self.is_open(edge))
        return None if self.sink in reached else sorted({*reached, *self.indexed.sources})

    def ends(self, edge: int) -> tuple[int, int]:
        """An edge's tail and head as the network has them, before terminals were merged."""
        tail, head = self.indexed.tails[edge >> 1], self.indexed.heads[edge >> 1]
        return (head, tail) if edge & 1 else (tail, head)

    def nodes_along(self, path: Sequence[int]) -> list[int]:
        return [self.ends(path[0])[0], *(self.ends(edge)[1] for edge in path)]

    def push_step(self, edge: int, amount: Number) -> Push:
        return Push(*self.ends(edge), amount, edge >> 1)


def arcs_of(edges: Sequence[int]) -> list[int]:
    return [edge >> 1 for edge in edges]


# An algorithm turns the graph's flow into a maximum one. It yields steps if `is_traced`.
Algorithm: TypeAlias = Callable[[ResidualGraph], Iterator[Step]]


class Labeling:
    """An edge is admissible if it is open and leads to a label that is lower by one.

    With `backwards`, an edge counts as open if its reverse is: labels then measure from a node.
    """

    def __init__(self, graph: ResidualGraph, label: list[int], *, backwards: bool = False) -> None:
        self.graph = graph
        self.label = label
        self._flip = int(backwards)
        # Edges before a node's current one stay inadmissible until its label rises.
        self.current = [0] * graph.node_count

    def admissible_edge(self, node: int) -> int | None:
        """O(1) amortized over the times that the node's label rises."""
        graph, label = self.graph, self.label
        edges, wanted = graph.edges_from[node], label[node] - 1
        for position in range(self.current[node], len(edges)):
            edge = edges[position]
            if label[graph.head[edge]] == wanted and graph.residual[edge ^ self._flip] > graph.zero:
                self.current[node] = position
                return edge
        return None

    def raise_label(self, node: int, most: int) -> None:
        """To one above the lowest neighbour over an open edge, but no higher than `most`."""
        graph, label, lowest = self.graph, self.label, most - 1
        for edge in graph.edges_from[node]:
            # Labels first: comparing exact numbers costs far more.
            if label[graph.head[edge]] < lowest and graph.residual[edge ^ self._flip] > graph.zero:
                lowest = label[graph.head[edge]]
        label[node] = lowest + 1
        self.current[node] = 0


class Levels:
    """The nodes of each label below n, to see a gap: a label that no node has any more.

    No path can skip a label, so the nodes above a gap would only climb to n, a step at a time.
    The labels must start as distances, so that those in use are contiguous.
    """

    def __init__(self, label: list[int]) -> None:
        self._label, self._n = label, len(label)
        self._nodes_at: defaultdict[int, set[int]] = defaultdict(set)
        for node, level in enumerate(label):
            self._nodes_at[level].add(node)

    def leaves_gap(self, node: int, before: int) -> bool:
        """Note that the node has risen, and tell whether it was the last of its label."""
        self._nodes_at[before].discard(node)
        self._nodes_at[self._label[node]].add(node)
        return before < self._n and not self._nodes_at[before]

    def lift_above(self, gap: int) -> list[int]:
        """Give the label n to the nodes above the gap, in O(1) for each, and name them."""
        lifted: list[int] = []
        for level in range(gap + 1, self._n):
            if not self._nodes_at[level]:
                break
            lifted += self._nodes_at.pop(level)
        for node in lifted:
            self._label[node] = self._n
        return lifted
