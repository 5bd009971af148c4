"""Networks whose bounds are whole numbers of one unit, which a kernel solves as they are."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from exactflow.model.indexed import Flow, IndexedNetwork
from exactflow.numbers.columns import Column, FixedPoint, aligned
from exactflow.numbers.kinds import ratio
from exactflow.numbers.long_columns import LongColumn, aligned_long
from exactflow.numbers.storage import Indices, sealed
from exactflow.numbers.wide import items_of
from exactflow.solvers.compiled import counts, push_relabel, two_trees
from exactflow.solvers.compiled.residual import (
    INNER,
    SINK,
    SOURCE,
    Arcs,
    Residual,
    TooMuchAtTerminalsError,
    ranks,
)
from exactflow.solvers.reductions import MaximumFlow
from exactflow.support.compiling import INDEX, Array, kernel

# The two trees may look at each edge this often, which takes about as long as push-relabel does.
LOOKS_AT_AN_EDGE = 40
_MOST_NEIGHBOURS_OF_A_PIXEL = 26


class _Gains(NamedTuple):
    value: int
    by_arc: Array
    is_source_side: Array  # Of the least minimum cut.


def maximize_whole(indexed: IndexedNetwork, start: Flow) -> MaximumFlow | None:
    """The flow and the cut as columns, or None if there is no unit in which all of it fits."""
    columns = _in_one_unit(indexed, start)
    if columns is None:
        return None
    upper_bounds, lower_bounds, start_flow = columns
    beyond_any_cut = _beyond_all_residuals(columns)
    # A stand-in for infinity is a capacity of its own. Without one, only the sum has to fit.
    slack = 1 if upper_bounds.has_infinite or lower_bounds.has_infinite else counts.AMPLES_IN_A_SUM
    is_wide = upper_bounds.is_wide or beyond_any_cut > slack * counts.NARROW_AMPLE
    upper, lower, before = (_counts_of(column, is_wide=is_wide) for column in columns)
    if beyond_any_cut > slack * counts.ample(upper):
        return None

    forward = upper if start_flow.is_zero else counts.minus(upper, before)
    backward = upper[:0]
    if not (start_flow.is_zero and lower_bounds.is_zero):
        backward = before if lower_bounds.is_zero else counts.minus(before, lower)
    arcs = Arcs(
        tails=Indices.of(indexed.tails).array,
        heads=Indices.of(indexed.heads).array,
        forward=_with_stand_in(forward, upper_bounds, beyond_any_cut),
        backward=_with_stand_in(backward, lower_bounds, beyond_any_cut),
        rank=ranks(indexed),
    )
    value, flow, is_source_side = maximize(arcs)
    if not start_flow.is_zero:
        value += _add_start(arcs.tails, arcs.heads, arcs.rank, items_of(before), items_of(flow))
    return MaximumFlow(
        ratio(value, upper_bounds.denominator),
        _in_unit_of(upper_bounds, flow),
        Indices.of(np.flatnonzero(is_source_side)),
    )


def _in_one_unit(indexed: IndexedNetwork, start: Flow) -> Sequence[FixedPoint] | None:
    if isinstance(indexed.upper, LongColumn):
        return aligned_long(indexed.upper, indexed.lower, start)
    capacities = Column.of(indexed.upper)
    return None if capacities is None else aligned(capacities, indexed.lower, start)


def _in_unit_of(bounds: FixedPoint, flow: Array) -> FixedPoint:
    if isinstance(bounds, LongColumn):
        return bounds.with_counts(flow)
    flow = flow if bounds.is_wide else counts.narrowed(flow)
    return Column(sealed(flow), bounds.denominator, is_wide=flow.ndim == 2)


def _beyond_all_residuals(columns: Sequence[FixedPoint]) -> int:
    """More than the finite capacities add up to. Their sizes are added only where it can matter."""
    rough = 1 + sum(len(column) << column.bits for column in columns)
    is_small = rough <= counts.ample(columns[0].counts)
    return rough if is_small else 1 + sum(column.total_size for column in columns)


def _counts_of(column: FixedPoint, *, is_wide: bool) -> Array:
    if isinstance(column, Column) and is_wide:
        column = Column.zeros(len(column), is_wide=True) if column.is_zero else column.widened()
    return column.counts.view(np.int64)


def _with_stand_in(residuals: Array, bounds: FixedPoint, stand_in: int) -> Array:
    if bounds.has_infinite:
        residuals = residuals.copy()
        residuals[bounds.infinite] = counts.single(stand_in, residuals)
    return residuals


@kernel
def _add_start(tails: Array, heads: Array, rank: Array, start: Any, gains: Any) -> int:
    """It returns the start's value, which fits, since `_beyond_all_residuals` counts all of it."""
    value = 0
    for arc in range(len(tails)):
        gains[arc] += start[arc]
        if rank[tails[arc]] == SOURCE:
            value += start[arc]
        if rank[heads[arc]] == SOURCE:
            value -= start[arc]
    return value


def maximize(arcs: Arcs) -> _Gains:
    """Nothing overflows if all capacities add up to at most AMPLES_IN_A_SUM times `counts.ample`.

    Nor does it if no capacity is above `counts.ample`, and some cut's is below that.
    """
    try:
        residual = Residual(arcs)
    except TooMuchAtTerminalsError:
        value, gains, is_source_side = maximize(_through_single_arcs(arcs))
        return _Gains(value, gains[: len(arcs.tails)], is_source_side[: len(arcs.rank)])
    side = None
    if is_like_a_picture(residual):
        size = len(residual.graph.head) + len(residual.excess)
        side = two_trees.maximize(residual, LOOKS_AT_AN_EDGE * size)
    if side is None:
        side = push_relabel.maximize(residual)
    return _Gains(*residual.take_gains(), side | (arcs.rank == SOURCE))


def is_like_a_picture(residual: Residual) -> bool:
    """Nodes have few neighbours, and many have an arc at a terminal, so most paths are short."""
    node_count, edge_count = len(residual.excess), len(residual.graph.head)
    is_sparse = edge_count <= _MOST_NEIGHBOURS_OF_A_PIXEL * node_count
    return is_sparse and 4 * residual.roots >= node_count


def _through_single_arcs(arcs: Arcs) -> Arcs:
    """With one ample arc from a new source to a hub of the old ones, and the like for the sinks."""
    source, source_hub, sink_hub, sink = range(len(arcs.rank), len(arcs.rank) + 4)
    ends = [
        (source, source_hub),
        *((source_hub, node) for node in np.flatnonzero(arcs.rank == SOURCE)),
        *((node, sink_hub) for node in np.flatnonzero(arcs.rank == SINK)),
        (sink_hub, sink),
    ]
    tails, heads = np.array(ends, INDEX).T
    forward = counts.single(counts.ample(arcs.forward), arcs.forward).repeat(len(ends), axis=0)
    backward = counts.zeros(len(ends) if len(arcs.backward) else 0, forward)
    rank = np.full(sink + 1, INNER, arcs.rank.dtype)
    rank[source], rank[sink] = SOURCE, SINK
    return Arcs(
        tails=np.concatenate([arcs.tails, tails]),
        heads=np.concatenate([arcs.heads, heads]),
        forward=np.concatenate([arcs.forward, forward]),
        backward=np.concatenate([arcs.backward, backward]),
        rank=rank,
    )
