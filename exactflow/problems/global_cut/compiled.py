"""`flood` under Numba, from columns to columns, with no Python object for an edge or a push."""

from typing import Any

import numpy as np

from exactflow.model.indexed import IndexedNetwork
from exactflow.numbers.columns import NARROW_BITS, WIDE_BITS, Column
from exactflow.numbers.kinds import Number, ratio
from exactflow.numbers.storage import Indices
from exactflow.numbers.wide import item_like, items_of
from exactflow.problems.global_cut import flooding
from exactflow.problems.global_cut.flooding import flood
from exactflow.solvers.compiled import counts
from exactflow.support.compiling import INDEX, Array, compiled, let_compiled_code_call

_PUSHES_FOR_EACH_EDGE = 4  # Seldom too few. Memory that is never written to costs nothing.

for _function in flooding.FUNCTIONS:
    let_compiled_code_call(_function, forceinline=True)


def flood_column(
    indexed: IndexedNetwork, upper: Column
) -> tuple[Number, list[int], int, Indices, Column] | None:
    """With the sum of the finite capacities for each infinite one. None if a sum could overflow."""
    ample = counts.total(upper.counts)
    # An excess is at most the sum of the capacities, a room twice that, and `too_narrow` 5 times.
    bits = (5 * ample * (1 + int(upper.infinite.sum()))).bit_length()
    if bits > WIDE_BITS:
        return None
    capacities = (upper.widened() if bits > NARROW_BITS else upper).counts.view(np.int64).copy()
    capacities[upper.infinite] = counts.single(ample, capacities)
    ends = Indices.of(indexed.tails).array, Indices.of(indexed.heads).array
    graph = indexed.node_count, *ends, items_of(capacities), item_like(capacities, 0)
    space = _PUSHES_FOR_EACH_EDGE * indexed.arc_count
    while True:
        arcs, amounts = np.empty(space, INDEX), counts.zeros(space, capacities)
        value, side, root, pushes = _flood_into(arcs, items_of(amounts), *graph)
        if pushes <= space:
            column = Column.of_counts(amounts[:pushes], upper.denominator)
            return ratio(value, upper.denominator), side, root, Indices.of(arcs[:pushes]), column
        space = pushes


@compiled
def _flood_into(
    arcs: Array, amounts: Any, node_count: int, tails: Any, heads: Any, capacities: Any, zero: int
) -> tuple[int, list[int], int, int]:
    """Writes as many of the pushes as fit, and says last how many there are."""
    value, side, root, pushed_arcs, pushed = flood(node_count, tails, heads, capacities, zero)
    for step in range(min(len(arcs), len(pushed))):
        arcs[step], amounts[step] = pushed_arcs[step], pushed[step]
    return value, side, root, len(pushed)
