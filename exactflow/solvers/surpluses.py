"""The reduction that matching, closure and density share: route surpluses to deficits."""

from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

from exactflow.model.arcs import ArcTable
from exactflow.model.indexed import Flow, IndexedNetwork
from exactflow.numbers.columns import Column, aligned, is_negative
from exactflow.numbers.kinds import Number
from exactflow.numbers.storage import Indices, sealed
from exactflow.solvers.catalogue import FAST_FROM, maximize_auto, maximize_fast
from exactflow.solvers.cycles import without_big_m

_FEWEST_IN_ARRAYS = FAST_FROM[int]


class Routing(NamedTuple):
    """A large one is a `Column` and `Indices`, if its numbers fit in one unit."""

    flow: Sequence[Number]  # On the arcs given.
    stuck: Sequence[int]  # The nodes that the surplus which is left over can reach, in order.


def is_worth_arrays(arc_count: int) -> bool:
    """Whether a reduction should be made in arrays, since a kernel is going to solve it."""
    return arc_count >= _FEWEST_IN_ARRAYS


def route_surpluses(
    tails: Sequence[int],
    heads: Sequence[int],
    capacities: Sequence[Number],
    surpluses: Sequence[Number],
    zero: Number,
    *,
    is_part_of_large: bool = False,
) -> Routing:
    """Moves as much as the arcs allow. A deficit is a negative surplus.

    A part of a large problem goes to a kernel however small it is, as the whole repays the loading.
    """
    is_large = is_part_of_large or is_worth_arrays(len(tails))
    if is_large and (columns := aligned(capacities, surpluses)):
        indexed = _network_of_columns(Indices.of(tails), Indices.of(heads), *columns)
        _, flow, source_side = maximize_fast(indexed, indexed.zero_flow())
    else:
        indexed = _network_of_lists(tails, heads, capacities, surpluses, zero)
        _, flow, source_side = maximize_auto(indexed, indexed.zero_flow())
    if _may_circle(indexed, flow):
        flow = without_big_m(indexed, flow)
    [source] = indexed.sources
    if isinstance(flow, Column) and isinstance(source_side, Indices):
        side = source_side.array
        amounts = Column.of_counts(flow.counts[: len(tails)], flow.denominator)
        return Routing(amounts, Indices.of(side[side != source]))
    stuck = sorted(node for node in source_side if node != source)
    return Routing(list(islice(flow, len(tails))), stuck)


def _may_circle(indexed: IndexedNetwork, flow: Flow) -> bool:
    """False if a kernel's flow is seen to go round no cycle of infinite arcs."""
    if indexed.columns is None or not isinstance(flow, Column):
        return True
    from exactflow.solvers.packed import after_a_cycle

    is_used = indexed.columns[1].infinite & flow.nonzero()
    ends = (Indices.of(x).array[is_used].astype("int64") for x in (indexed.tails, indexed.heads))
    return bool(is_used.any() and after_a_cycle(indexed.node_count, *ends).any())


def _network_of_lists(
    tails: Sequence[int],
    heads: Sequence[int],
    capacities: Sequence[Number],
    surpluses: Sequence[Number],
    zero: Number,
) -> IndexedNetwork:
    source, sink = len(surpluses), len(surpluses) + 1
    is_short = [surplus < zero for surplus in surpluses]
    table = ArcTable()
    table.add_new_nodes(range(sink + 1))
    table.add_sound_arcs(tails, heads, capacities)
    table.add_sound_arcs(
        (node if short else source for node, short in enumerate(is_short)),
        (sink if short else node for node, short in enumerate(is_short)),
        (zero - x if short else x for x, short in zip(surpluses, is_short, strict=True)),
    )
    return table.to_indexed(frozenset(), (source,), (sink,))


def _network_of_columns(
    tails: Indices, heads: Indices, capacities: Column, surpluses: Column
) -> IndexedNetwork:
    import numpy as np

    source, sink = len(surpluses), len(surpluses) + 1
    is_short = is_negative(surpluses)
    givers, takers = (np.flatnonzero(x).astype(np.uint32) for x in (~is_short, is_short))
    ends = (
        (tails.array, np.full_like(givers, source), takers),
        (heads.array, givers, np.full_like(takers, sink)),
    )
    all_tails, all_heads = (Indices(sealed(np.concatenate(parts))) for parts in ends)
    parts = capacities, surpluses.take(givers), surpluses.take(takers).negated()
    unit, is_wide = capacities.denominator, capacities.is_wide
    marks = capacities.infinite.tobytes() + bytes(len(surpluses))
    upper = Column(sealed(np.concatenate([x.counts for x in parts])), unit, is_wide, marks)
    lower = Column.zeros(len(upper), unit, is_wide=is_wide)
    return IndexedNetwork(sink + 1, all_tails, all_heads, lower, upper, (source,), (sink,))
