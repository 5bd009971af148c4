"""The reductions and the search for cycles on packed columns, with no object for each arc."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from exactflow.model.indexed import Flow, IndexedNetwork
from exactflow.numbers.columns import NARROW_BITS, Column, FixedPoint, aligned, is_less, is_negative
from exactflow.numbers.storage import Indices
from exactflow.support.compiling import Array, kernel

_NONE = -1
# Python looks at fewer arcs than this sooner than Numba loads.
FEWEST_SIFTED = 20_000


def balancing_network(indexed: IndexedNetwork, base: Column) -> IndexedNetwork | None:
    """None if a surplus or a bound could overflow."""
    columns = _narrow(indexed.lower, indexed.upper, base)
    if columns is None or columns[2].bits + len(base).bit_length() >= NARROW_BITS:
        return None
    lower, upper, base = columns
    n = indexed.node_count
    merged = np.arange(n, dtype=np.uint32)
    merged[list(indexed.terminals)] = indexed.sources[0]
    tails, heads = (merged[Indices.of(ends).array] for ends in (indexed.tails, indexed.heads))
    surplus = np.zeros(n, np.int64)
    np.add.at(surplus, heads, base.counts)
    np.subtract.at(surplus, tails, base.counts)

    nodes, supplier, consumer = np.flatnonzero(surplus), n, n + 1
    amounts = surplus[nodes]
    return IndexedNetwork(
        n + 2,
        Indices.of(np.append(tails, np.where(amounts > 0, supplier, nodes))),
        Indices.of(np.append(heads, np.where(amounts > 0, nodes, consumer))),
        _less(lower, base, then=np.zeros_like(amounts)),
        _less(upper, base, then=abs(amounts)),
        [supplier],
        [consumer],
    )


def added(base: Column, changes: Flow) -> Column | None:
    """None if a sum could overflow. `changes` goes on past the end of `base`."""
    if (columns := _narrow(base, changes)) is None:
        return None
    base, changes = columns
    return Column.of_counts(base.counts + changes.counts[: len(base)], base.denominator)


def within_bounds(indexed: IndexedNetwork, flow: Flow) -> Column | None:
    """None if the flow and the bounds fit in no column together."""
    if (columns := aligned(indexed.lower, flow, indexed.upper)) is None:
        return None
    lower, amounts, upper = columns
    counts = amounts.counts.copy()
    for bound, is_past in ((lower, is_less(amounts, lower)), (upper, is_less(upper, amounts))):
        counts[is_past] = bound.counts[is_past]
    return Column.of_counts(counts, amounts.denominator)


def _narrow(*sequences: Flow) -> list[Column] | None:
    """As columns of one unit in which any two entries can be added or subtracted."""
    columns = aligned(*sequences)
    if columns is None or any(x.is_wide or x.bits >= NARROW_BITS for x in columns):
        return None
    return columns


def _less(bounds: Column, base: Column, then: Array) -> Column:
    counts = np.append(np.where(bounds.infinite, 0, bounds.counts - base.counts), then)
    infinite = np.append(bounds.infinite, np.zeros(len(then), bool))
    return Column.of_counts(counts, bounds.denominator, infinite, bounds.infinity)


def reached_from(is_origin: Array, tails: Array, heads: Array) -> Array:
    """For each node, whether the arcs lead to it from an origin."""
    awaited = (~is_origin).astype(np.int64)
    _walk(tails, heads, awaited)
    return awaited <= 0


def after_a_cycle(node_count: int, tails: Array, heads: Array) -> Array:
    """For each arc, whether a cycle leads to it: a topological sort never gets to those."""
    awaited = np.bincount(heads, minlength=node_count)
    _walk(tails, heads, awaited)
    is_left: Array = awaited[tails] > 0
    return is_left


def _walk(tails: Array, heads: Array, awaited: Array) -> None:
    """Go on from each node once `awaited[node]` arcs have led to it. They are counted off."""
    first, following = np.full(len(awaited), _NONE), np.empty(len(tails), np.int64)
    _count_off(tails, heads, awaited, first, following, np.empty_like(awaited))


@kernel
def _count_off(
    tails: Array, heads: Array, awaited: Array, first: Array, following: Array, stack: Array
) -> None:
    """`first`, by node, and `following`, by arc, link the arcs that share a tail."""
    for arc in range(len(tails)):
        following[arc], first[tails[arc]] = first[tails[arc]], arc
    size = 0
    for node in range(len(awaited)):
        if awaited[node] == 0:
            stack[size] = node
            size += 1
    while size:
        size -= 1
        arc = first[stack[size]]
        while arc != _NONE:
            awaited[heads[arc]] -= 1
            if awaited[heads[arc]] == 0:
                stack[size] = heads[arc]
                size += 1
            arc = following[arc]


def on_unlimited_paths(indexed: IndexedNetwork, lower: FixedPoint, upper: FixedPoint) -> list[int]:
    """The infinite arcs, or none if they are seen to lead from no source to a sink."""
    arcs = np.flatnonzero(upper.infinite)
    if len(arcs) >= FEWEST_SIFTED:
        tails, heads = _ends(indexed, arcs)
        is_edge = lower.infinite[arcs]
        tails, heads = np.append(tails, heads[is_edge]), np.append(heads, tails[is_edge])
        is_source = np.zeros(indexed.node_count, bool)
        is_source[list(indexed.sources)] = True
        if not reached_from(is_source, tails, heads)[list(indexed.sinks)].any():
            return []
    return list(arcs.tolist())


def on_infinite_cycles(indexed: IndexedNetwork, upper: FixedPoint, flow: FixedPoint) -> list[int]:
    """The infinite arcs on which the flow may go round, all sources being one node."""
    arcs = np.flatnonzero(upper.infinite & flow.nonzero())
    if len(arcs) >= FEWEST_SIFTED:
        merged = np.arange(indexed.node_count)
        merged[list(indexed.sources)] = indexed.sources[0]
        ends = merged[np.stack(_ends(indexed, arcs))]
        starts, stops = np.where(is_negative(flow)[arcs], ends[::-1], ends)
        is_after = after_a_cycle(indexed.node_count, starts, stops)
        is_before = after_a_cycle(indexed.node_count, stops, starts)
        arcs = arcs[is_after & is_before]
    return list(arcs.tolist())


def with_amounts(flow: FixedPoint, arcs: Sequence[int], amounts: Flow) -> Column | None:
    """The flow with other amounts on these arcs; None if they fit in no column together."""
    if (columns := aligned(flow, amounts)) is None:
        return None
    before, changes = columns
    counts = before.counts.copy()
    counts[list(arcs)] = changes.counts
    return Column.of_counts(counts, before.denominator)


def _ends(indexed: IndexedNetwork, arcs: Array) -> tuple[Array, Array]:
    tails, heads = (Indices.of(ends).array[arcs] for ends in (indexed.tails, indexed.heads))
    return tails.astype(np.int64), heads.astype(np.int64)
