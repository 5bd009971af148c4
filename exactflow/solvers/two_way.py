"""Edmonds and Karp's method with a search from both ends, for many small flows on one network.

It is O(n m²) too. But a search from both ends seldom sees much of the network, and each pair of
terminals starts from a copy of two lists, so a flow of a few paths costs next to nothing.
"""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from exactflow.model.indexed import IndexedNetwork
from exactflow.numbers.columns import Column
from exactflow.numbers.kinds import INF, NEG_INF, Number, ratio


class SparseFlow(NamedTuple):
    value: Number
    amounts: dict[int, Number]  # By arc; the other arcs carry nothing.
    source_side: Sequence[int] | None  # Of a minimum cut; None if it stopped at the cutoff.


class TwoWaySearch:
    """For a network on which the zero flow is feasible. Edges are numbered as in ResidualGraph."""

    def __init__(self, indexed: IndexedNetwork) -> None:
        self.zero = zero = indexed.zero
        self.head = _interleaved(indexed.heads, indexed.tails)
        backward = [INF if bound is NEG_INF else zero - bound for bound in indexed.lower]
        self.residuals = _interleaved(indexed.upper, backward)
        # Whole numbers of a common unit add and compare many times faster than fractions.
        column = Column.of(self.residuals) if Fraction in indexed.number_types else None
        self._unit = 1 if column is None else column.denominator
        if column is not None:
            counts = zip(self.residuals, column.whole_counts(), strict=True)
            self.residuals = [INF if residual is INF else count for residual, count in counts]
        self.edges_from: list[list[int]] = [[] for _ in range(indexed.node_count)]
        for edge, tail in enumerate(_interleaved(indexed.tails, indexed.heads)):
            self.edges_from[tail].append(edge)
        self.is_open = [residual is INF or bool(residual > zero) for residual in self.residuals]

    def maximize(
        self, source: int, sink: int, cutoff: Number | None, most_looks: float
    ) -> SparseFlow | None:
        """A flow that is maximum or reaches the cutoff.

        None if nothing limits some path, or once more edges than allowed have been looked at.
        """
        run, unit = _Run(self, source, sink), self._unit
        if cutoff is not None and unit > 1:
            cutoff = cutoff * unit
        while cutoff is None or run.value < cutoff:
            path = run.shortest_path()
            if path is None:
                break
            finite = [run.residuals[edge] for edge in path if run.residuals[edge] is not INF]
            if not finite or run.looks > most_looks:
                return None
            run.augment(path, min(finite))
        if unit == 1:
            return SparseFlow(run.value, run.amounts, run.source_side)
        amounts = {arc: ratio(count, unit) for arc, count in run.amounts.items()}
        return SparseFlow(ratio(run.value, unit), amounts, run.source_side)


class _Run:
    def __init__(self, network: TwoWaySearch, source: int, sink: int) -> None:
        self._network, self._terminals = network, (source, sink)
        self._is_open = network.is_open.copy()
        self.residuals = network.residuals.copy()
        self.value = network.zero
        self.amounts: dict[int, Number] = {}
        self.source_side: list[int] | None = None
        self.looks = 0

    def shortest_path(self) -> list[int] | None:
        """Its edges in any order. Each turn, the end with fewer nodes at its rim grows a layer."""
        is_open, head, edges_from = self._is_open, self._network.head, self._network.edges_from
        # Each end's tree gives a node the edge that reached it; the sink's are crossed backwards.
        trees = [{end: -1} for end in self._terminals]
        rims = [[end] for end in self._terminals]
        while rims[0] and rims[1]:
            side = int(len(rims[1]) < len(rims[0]))
            tree, opposite, layer = trees[side], trees[1 - side], []
            for node in rims[side]:
                self.looks += len(edges_from[node])
                for edge in edges_from[node]:
                    if is_open[edge ^ side] and (neighbour := head[edge]) not in tree:
                        tree[neighbour] = edge
                        if neighbour in opposite:
                            return self._path_through(neighbour, trees)
                        layer.append(neighbour)
            rims[side] = layer
        nodes = range(len(edges_from))
        self.source_side = [v for v in nodes if v not in trees[1]] if rims[0] else list(trees[0])
        return None

    def _path_through(self, meeting: int, trees: list[dict[int, int]]) -> list[int]:
        path = []
        for side, tree in enumerate(trees):
            node = meeting
            while (edge := tree[node]) >= 0:
                path.append(edge ^ side)
                node = self._network.head[edge ^ 1]
        return path

    def augment(self, path: list[int], amount: Number) -> None:
        residuals, zero = self.residuals, self._network.zero
        self.value = self.value + amount
        for edge in path:
            before = self.amounts.get(edge >> 1, zero)
            self.amounts[edge >> 1] = before - amount if edge & 1 else before + amount
            if residuals[edge] is not INF:
                residuals[edge] = residuals[edge] - amount
                self._is_open[edge] = residuals[edge] > zero
            if residuals[edge ^ 1] is not INF:
                residuals[edge ^ 1] = residuals[edge ^ 1] + amount
                self._is_open[edge ^ 1] = True


def _interleaved(evens: Sequence[Number], odds: Sequence[Number]) -> list[Number]:
    both = [None] * (2 * len(evens))
    both[::2], both[1::2] = evens, odds
    return both
