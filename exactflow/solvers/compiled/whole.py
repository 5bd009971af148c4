"""Networks whose bounds are whole numbers of one unit, which a kernel solves as they are."""

from typing import NamedTuple

import numpy as np

from exactflow.model.indexed import Flow, IndexedNetwork
from exactflow.numbers.columns import Column, aligned
from exactflow.numbers.kinds import ratio
from exactflow.numbers.storage import Indices, sealed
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
from exactflow.support.compiling import INDEX, Array

# The two trees may look at each edge this often, which takes about as long as push-relabel does.
LOOKS_AT_AN_EDGE = 40
_MOST_NEIGHBOURS_OF_A_PIXEL = 26


class _Gains(NamedTuple):
    value: int
    by_arc: Array
    is_source_side: Array  # Of the least minimum cut.


def maximize_whole(indexed: IndexedNetwork, start: Flow) -> MaximumFlow | None:
    """The flow and the cut as columns, or None if there is no unit in which all of it fits."""
    capacities = Column.of(indexed.upper)
    columns = None if capacities is None else aligned(capacities, indexed.lower, start)
    if columns is None:
        return None
    upper_bounds, lower_bounds, start_flow = columns
    beyond_any_cut = _beyond_all_residuals(columns)
    # A stand-in for infinity is a capacity of its own. Without one, only the sum has to fit.
    slack = 1 if upper_bounds.has_infinite or lower_bounds.has_infinite else counts.AMPLES_IN_A_SUM
    if beyond_any_cut > slack * counts.WIDE_AMPLE:
        return None
    is_wide = upper_bounds.is_wide or beyond_any_cut > slack * counts.NARROW_AMPLE
    upper, lower, before = (_counts_of(column, is_wide=is_wide) for column in columns)

    forward = upper if start_flow.is_zero else counts.minus(upper, before)
    backward = upper[:0]
    if not (start_flow.is_zero and lower_bounds.is_zero):
        backward = counts.minus(before, lower)
    arcs = Arcs(
        tails=Indices.of(indexed.tails).array,
        heads=Indices.of(indexed.heads).array,
        forward=_with_stand_in(forward, upper_bounds, beyond_any_cut),
        backward=_with_stand_in(backward, lower_bounds, beyond_any_cut),
        rank=ranks(indexed),
    )
    value, flow, is_source_side = maximize(arcs)
    if not start_flow.is_zero:
        value, flow = value + _value_of(before, arcs), counts.plus(before, flow)
    if not upper_bounds.is_wide:
        flow = counts.narrowed(flow)
    unit = upper_bounds.denominator
    return MaximumFlow(
        ratio(value, unit),
        Column(sealed(flow), unit, is_wide=flow.ndim == 2),
        Indices.of(np.flatnonzero(is_source_side)),
    )


def _beyond_all_residuals(columns: list[Column]) -> int:
    """More than the finite capacities add up to. Their sizes are added only where it can matter."""
    ample = counts.WIDE_AMPLE if columns[0].is_wide else counts.NARROW_AMPLE
    rough = 1 + sum(len(column) << column.bits for column in columns)
    return rough if rough <= ample else 1 + sum(column.total_size for column in columns)


def _counts_of(column: Column, *, is_wide: bool) -> Array:
    if column.is_zero:
        column = Column.zeros(len(column), is_wide=is_wide)
    return (column.widened() if is_wide else column).counts.view(np.int64)


def _with_stand_in(residuals: Array, bounds: Column, stand_in: int) -> Array:
    if bounds.has_infinite:
        residuals = residuals.copy()
        residuals[bounds.infinite] = counts.single(stand_in, residuals)
    return residuals


def _value_of(flow: Array, arcs: Arcs) -> int:
    is_source = arcs.rank == SOURCE
    return counts.total(flow[is_source[arcs.tails]]) - counts.total(flow[is_source[arcs.heads]])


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
