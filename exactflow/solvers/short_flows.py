"""Many maximum flows on one undirected graph, each at the cost of the part that it looks at.

Wide paths come first (capacity scaling), so a flow is a few paths, and takes O(m² log U) time at
worst. Each path is sought from both ends. The source's end heads straight for the sink, by
distances that are found once for all the flows to that sink.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from exactflow.model.indexed import IndexedNetwork
from exactflow.numbers.columns import NARROW_BITS, WIDE_BITS, Column
from exactflow.numbers.kinds import Number, ratio
from exactflow.numbers.storage import Indices
from exactflow.numbers.wide import items_of
from exactflow.solvers.compiled import counts
from exactflow.support.compiling import Array, kernel, subroutine

_NONE = -1
_OF_SOURCE, _OF_SINK = 0, 1


class ShortFlow(NamedTuple):
    value: Number
    arcs: Indices  # Those that carry something, in rising order.
    amounts: Column
    source_side: Sequence[int]  # Of a minimum cut.


class _Edges(NamedTuple):
    """Node v's edges are first[v] to first[v + 1] - 1. An edge's twin runs the other way."""

    first: Array
    head: Array
    twin: Array
    arc: Array
    forward: Array  # By arc: its edge from tail to head.
    capacity: Any  # By arc.
    residual: Any
    is_used: Array  # By arc.
    used: Array  # The arcs that the present flow has touched.
    widths: Any  # The powers of two.


class _Trees(NamedTuple):
    """The source's nodes fill `nodes` from the front, and the sink's from the back."""

    nodes: Array
    sizes: Array
    owner: Array
    entry: Array  # The edge that reached a node.
    distance: Array  # To the sink that guides the search.
    key: Array  # The source's nodes wait in a list for each key, and the lowest goes first.
    first_waiting: Array
    next_waiting: Array


class ShortFlows:
    """Make it with `of`."""

    def __init__(self, indexed: IndexedNetwork, capacities: Array, unit: int) -> None:
        n, m = indexed.node_count, indexed.arc_count
        starts = np.concatenate([Indices.of(x).array for x in (indexed.tails, indexed.heads)])
        order = np.argsort(starts, kind="stable")
        place, opposite = np.argsort(order), (order + m) % (2 * m)
        bits = NARROW_BITS if capacities.ndim == 1 else WIDE_BITS
        widths = np.concatenate([counts.single(1 << bit, capacities) for bit in range(bits)])
        self._edges = _Edges(
            first=np.searchsorted(starts[order], np.arange(n + 1)),
            head=starts[opposite],
            twin=place[opposite],
            arc=order % m,
            forward=place[:m],
            capacity=items_of(capacities),
            residual=items_of(capacities[order % m]),
            is_used=np.zeros(m, bool),
            used=np.empty(m, np.int64),
            widths=items_of(widths),
        )
        self._trees = _Trees(*(np.full(n + 1, _NONE) for _ in _Trees._fields))
        self._trees.sizes[:] = 0
        self._capacities, self._amounts, self._unit = capacities, np.empty_like(capacities), unit
        self._guide, self._unguided_looks = _NONE, 2 * m

    @classmethod
    def of(cls, indexed: IndexedNetwork) -> ShortFlows | None:
        """None unless the capacities are whole in a unit in which twice their sum fits."""
        if (upper := Column.of(indexed.upper)) is None:
            return None
        beyond_any_cut = upper.total_size + 1
        if beyond_any_cut.bit_length() >= WIDE_BITS:
            return None
        is_wide = beyond_any_cut.bit_length() >= NARROW_BITS
        capacities = (upper.widened() if is_wide else upper).counts.view(np.int64).copy()
        capacities[upper.infinite] = counts.single(beyond_any_cut, capacities)
        return cls(indexed, capacities, upper.denominator)

    def degrees(self) -> list[int]:
        """For each node, the capacity of its edges, in the common unit."""
        capacities = list(Column.of_counts(self._capacities[self._edges.arc]).whole_counts())
        return [sum(capacities[a:b]) for a, b in pairwise(self._edges.first.tolist())]

    def maximize(self, source: int, sink: int, most_looks: int) -> ShortFlow | None:
        """For nodes that a finite cut parts. None once more edges than allowed were looked at."""
        edges, trees = self._edges, self._trees
        # New distances cost a look at each edge, which searches without them have to pay for.
        if sink != self._guide and self._unguided_looks >= len(edges.head):
            _measure_distances(edges, trees, sink)
            self._guide, self._unguided_looks = sink, 0
        is_guided = sink == self._guide
        value, closed, used, looks = _maximize(edges, trees, source, sink, is_guided, most_looks)
        self._unguided_looks += 0 if is_guided else looks
        arcs = np.sort(edges.used[:used])
        size = _take_flow(edges, arcs, items_of(self._amounts))
        if closed == _NONE:
            return None
        if closed == _OF_SOURCE:
            side = trees.nodes[: trees.sizes[_OF_SOURCE]]
        else:
            side = np.flatnonzero(trees.owner[:-1] != _OF_SINK)
        amounts = Column.of_counts(self._amounts[:size], self._unit)
        return ShortFlow(ratio(value, self._unit), Indices.of(arcs[:size]), amounts, side.tolist())


@kernel
def _measure_distances(edges: _Edges, trees: _Trees, sink: int) -> None:
    distance, queue, unreached = trees.distance, trees.next_waiting, len(edges.first) - 1
    for node in range(unreached):
        distance[node] = unreached
    distance[sink], queue[0], place, size = 0, sink, 0, 1
    while place < size:
        node = queue[place]
        place += 1
        for edge in range(edges.first[node], edges.first[node + 1]):
            other = edges.head[edge]
            if distance[other] == unreached and edges.residual[edge] > 0:
                distance[other], queue[size] = distance[node] + 1, other
                size += 1


@kernel
def _maximize(
    edges: _Edges, trees: _Trees, source: int, sink: int, is_guided: bool, most_looks: int
) -> tuple[int, int, int, int]:
    """The value, the tree that a minimum cut closes, the count of used arcs, and the looks."""
    value = used = looks = 0
    bit = len(edges.widths) - 1
    while looks <= most_looks:
        _plant(trees, source, sink)
        bridge, closed, widest, more = _grow(edges, trees, edges.widths[bit], is_guided)
        looks += more
        if bridge != _NONE:
            amount = _bottleneck(edges, trees, bridge)
            used = _augment(edges, trees, bridge, amount, used)
            value += amount
        elif widest == 0:
            return value, closed, used, looks
        else:
            while edges.widths[bit] > widest:
                bit -= 1
    return value, _NONE, used, looks


@subroutine
def _plant(trees: _Trees, source: int, sink: int) -> None:
    """Clears the last search's trees, and starts one at each end."""
    nodes, last = trees.nodes, len(trees.nodes) - 1
    for place in range(trees.sizes[_OF_SOURCE]):
        trees.owner[nodes[place]] = trees.first_waiting[trees.key[nodes[place]]] = _NONE
    for place in range(trees.sizes[_OF_SINK]):
        trees.owner[nodes[last - place]] = _NONE
    nodes[0], nodes[last] = source, sink
    trees.sizes[_OF_SOURCE] = trees.sizes[_OF_SINK] = 1
    trees.owner[source], trees.owner[sink] = _OF_SOURCE, _OF_SINK
    trees.entry[source] = trees.entry[sink] = _NONE


@subroutine
def _wait(trees: _Trees, node: int, key: int) -> None:
    trees.key[node], trees.next_waiting[node] = key, trees.first_waiting[key]
    trees.first_waiting[key] = node


@subroutine
def _grow(edges: _Edges, trees: _Trees, width: Any, is_guided: bool) -> tuple[int, int, Any, int]:
    """Grows the trees along edges this wide, with equal work on each, until an edge joins them.

    It returns that edge; or else the tree that cannot grow, and a bound on the edges out of it.
    """
    nodes, sizes, last = trees.nodes, trees.sizes, len(trees.nodes) - 1
    _wait(trees, nodes[0], 0)
    lowest = done = done_at_sink = looks = looks_at_sink = widest = widest_at_sink = 0
    while done < sizes[_OF_SOURCE] and done_at_sink < sizes[_OF_SINK]:
        node = nodes[last - done_at_sink]
        degree = edges.first[node + 1] - edges.first[node]
        if looks_at_sink + degree < looks:
            done_at_sink, looks_at_sink = done_at_sink + 1, looks_at_sink + degree
            bridge, widest_at_sink = _extend_sink_tree(edges, trees, node, width, widest_at_sink)
        else:
            while trees.first_waiting[lowest] == _NONE:
                lowest += 1
            node = trees.first_waiting[lowest]
            trees.first_waiting[lowest], before = trees.next_waiting[node], sizes[_OF_SOURCE]
            done, looks = done + 1, looks + edges.first[node + 1] - edges.first[node]
            bridge, widest = _extend_source_tree(edges, trees, node, width, widest)
            for place in range(before, sizes[_OF_SOURCE]):
                key = trees.distance[nodes[place]] if is_guided else trees.key[node] + 1
                _wait(trees, nodes[place], key)
                lowest = min(lowest, key)
        if bridge != _NONE:
            return bridge, _NONE, widest, looks + looks_at_sink
    if done == sizes[_OF_SOURCE]:
        return _NONE, _OF_SOURCE, widest, looks + looks_at_sink
    return _NONE, _OF_SINK, widest_at_sink, looks + looks_at_sink


@subroutine
def _extend_source_tree(
    edges: _Edges, trees: _Trees, node: int, width: Any, widest: Any
) -> tuple[int, Any]:
    for edge in range(edges.first[node], edges.first[node + 1]):
        other = edges.head[edge]
        if trees.owner[other] == _OF_SOURCE:
            continue
        if edges.residual[edge] < width:
            widest = max(widest, edges.residual[edge])
        elif trees.owner[other] == _OF_SINK:
            return edge, widest
        else:
            trees.owner[other], trees.entry[other] = _OF_SOURCE, edge
            trees.nodes[trees.sizes[_OF_SOURCE]] = other
            trees.sizes[_OF_SOURCE] += 1
    return _NONE, widest


@subroutine
def _extend_sink_tree(
    edges: _Edges, trees: _Trees, node: int, width: Any, widest: Any
) -> tuple[int, Any]:
    for back in range(edges.first[node], edges.first[node + 1]):
        other, edge = edges.head[back], edges.twin[back]
        if trees.owner[other] == _OF_SINK:
            continue
        if edges.residual[edge] < width:
            widest = max(widest, edges.residual[edge])
        elif trees.owner[other] == _OF_SOURCE:
            return edge, widest
        else:
            trees.owner[other], trees.entry[other] = _OF_SINK, edge
            trees.sizes[_OF_SINK] += 1
            trees.nodes[len(trees.nodes) - trees.sizes[_OF_SINK]] = other
    return _NONE, widest


@subroutine
def _outward(edges: _Edges, trees: _Trees, edge: int, owner: int) -> int:
    """The path's next edge on the way to that tree's root."""
    return int(trees.entry[edges.head[edge if owner == _OF_SINK else edges.twin[edge]]])


@subroutine
def _bottleneck(edges: _Edges, trees: _Trees, bridge: int) -> Any:
    amount = edges.residual[bridge]
    for owner in range(2):
        edge = bridge
        while edge != _NONE:
            amount = min(amount, edges.residual[edge])
            edge = _outward(edges, trees, edge, owner)
    return amount


@subroutine
def _augment(edges: _Edges, trees: _Trees, bridge: int, amount: Any, used: int) -> int:
    for owner in range(2):
        edge = bridge if owner == _OF_SOURCE else _outward(edges, trees, bridge, owner)
        while edge != _NONE:
            edges.residual[edge] -= amount
            edges.residual[edges.twin[edge]] += amount
            if not edges.is_used[edges.arc[edge]]:
                edges.is_used[edges.arc[edge]], edges.used[used] = True, edges.arc[edge]
                used += 1
            edge = _outward(edges, trees, edge, owner)
    return used


@kernel
def _take_flow(edges: _Edges, arcs: Array, amounts: Any) -> int:
    """Empties the arcs. Those that carried something go to the front, and it returns how many."""
    size = 0
    for place in range(len(arcs)):
        arc = arcs[place]
        edge, capacity = edges.forward[arc], edges.capacity[arc]
        if edges.residual[edge] != capacity:
            arcs[size], amounts[size] = arc, capacity - edges.residual[edge]
            size += 1
        edges.residual[edge] = edges.residual[edges.twin[edge]] = capacity
        edges.is_used[arc] = False
    return size
