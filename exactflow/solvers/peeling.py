"""The densest subgraph in arrays: Dinkelbach's iteration, on what peeling leaves of the graph.

A node whose edges weigh less than some set's density is in no densest set. It can hold those edges
whole and stay below the greatest density, so no flow has to look at it.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from exactflow.numbers.columns import NARROW_BITS, Column
from exactflow.numbers.kinds import Number, ratio
from exactflow.numbers.storage import Indices
from exactflow.solvers.surpluses import route_surpluses
from exactflow.support.compiling import Array

# Peeling stops once a round would drop less than one node in this many.
_WORTH_A_ROUND = 16


class DensestSet(NamedTuple):
    weight: Number
    nodes: Indices
    scaled_shares: Sequence[Number]  # What each tail holds, times the number of `nodes`.


class _Subgraph(NamedTuple):
    nodes: Array  # Of the whole graph, as `edges` are. An edge's ends are positions in this.
    edges: Array
    tails: Array
    heads: Array
    weights: Array  # Whole numbers: int64, or Python's where a product could overflow.

    @property
    def density(self) -> tuple[int, int]:
        return int(self.weights.sum()), len(self.nodes)

    def on(self, is_kept: Array) -> _Subgraph:
        position = np.cumsum(is_kept) - 1
        inner = np.flatnonzero(is_kept[self.tails] & is_kept[self.heads])
        tails, heads = position[self.tails[inner]], position[self.heads[inner]]
        return _Subgraph(self.nodes[is_kept], self.edges[inner], tails, heads, self.weights[inner])

    def sums_at(self, ends: Array) -> Array:
        sums = np.zeros(len(self.nodes), self.weights.dtype)
        np.add.at(sums, ends, self.weights)
        return sums

    def light_nodes(self, weight: int, size: int) -> Array | None:
        """Those whose edges weigh less than weight / size. None if they are too few to matter."""
        is_light: Array = (self.sums_at(self.tails) + self.sums_at(self.heads)) * size < weight
        return is_light if _WORTH_A_ROUND * is_light.sum() >= len(is_light) else None

    def peeled(self) -> _Subgraph:
        graph = self
        while (is_light := graph.light_nodes(*graph.density)) is not None:
            graph = graph.on(~is_light)
        return graph

    def spread(self, weight: int, size: int) -> tuple[Array, Array]:
        """What each tail keeps, in units of 1 / size; and the nodes left above weight / size."""
        scaled, surpluses = self.weights * size, self.sums_at(self.tails) * size - weight
        ends = Indices.of(self.tails), Indices.of(self.heads)
        amounts = _numbers(scaled), _numbers(surpluses)
        flow, stuck = route_surpluses(*ends, *amounts, 0, is_part_of_large=True)
        is_stuck = np.zeros(len(self.nodes), bool)
        is_stuck[Indices.of(stuck).array] = True
        return scaled - _array(flow, scaled.dtype == object), is_stuck


def densest_set(node_count: int, tails: Indices, heads: Indices, weights: Column) -> DensestSet:
    """The largest one."""
    could_overflow = (2 * weights.total_size * node_count).bit_length() >= NARROW_BITS
    counts = _array(Column.of_counts(weights.counts), could_overflow)
    whole = _Subgraph(
        np.arange(node_count), np.arange(len(tails)), tails.array, heads.array, counts
    )
    best = whole.peeled()
    while True:
        kept, is_denser = best.spread(*best.density)
        if not is_denser.any():
            break
        best = best.on(is_denser).peeled()

    weight, size = best.density
    core, shares = whole, np.zeros_like(counts)
    while (is_light := core.light_nodes(weight, size)) is not None:
        held = is_light[core.tails]
        shares[core.edges[held]] = core.weights[held] * size
        core = core.on(~is_light)
    shares[core.edges] = kept if len(core.nodes) == size else core.spread(weight, size)[0]
    unit = weights.denominator
    return DensestSet(ratio(weight, unit), Indices.of(best.nodes), _numbers(shares, unit))


def _numbers(counts: Array, unit: int = 1) -> Sequence[Number]:
    if counts.dtype != object:
        return Column.of_counts(counts, unit)
    if (column := Column.of(counts.tolist())) is None:
        return [ratio(count, unit) for count in counts]
    return Column.of_counts(column.counts, unit)


def _array(whole_numbers: Sequence[int], as_objects: bool) -> Array:
    if isinstance(whole_numbers, Column) and not (as_objects or whole_numbers.is_wide):
        return whole_numbers.counts
    return np.array(list(whole_numbers), object if as_objects else np.int64)
