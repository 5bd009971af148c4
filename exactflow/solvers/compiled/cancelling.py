"""Fits an earlier flow to new bounds, by taking back what no longer gets through.

Once the arcs are held to their bounds, a surplus is taken off the flow that brought it, and a
deficit off the flow that leads away, until each meets a terminal or the other. Nothing is searched.
"""

from typing import NamedTuple

import numpy as np

from exactflow.model.indexed import Flow, IndexedNetwork
from exactflow.numbers.columns import NARROW_BITS, Column, aligned
from exactflow.numbers.storage import Indices, sealed
from exactflow.support.compiling import INDEX, NO_INDEX, Array, kernel


class _Arcs(NamedTuple):
    tails: Array
    heads: Array
    lower: Array
    upper: Array
    has_no_lower: Array
    has_no_upper: Array
    is_terminal: Array  # By node.


def cancel_to_fit(indexed: IndexedNetwork, flow: Flow) -> Column | None:
    """A feasible flow. None if the numbers are long, or lower bounds or cycles are in the way."""
    columns = aligned(indexed.lower, flow, indexed.upper)
    if columns is None or columns[0].is_wide:
        return None
    lower, earlier, upper = columns
    if max(lower.bits, earlier.bits) + len(earlier).bit_length() >= NARROW_BITS - 1:
        return None
    is_terminal = np.zeros(indexed.node_count, bool)
    is_terminal[list(indexed.terminals)] = True
    tails, heads = (Indices.of(x).array for x in (indexed.tails, indexed.heads))
    bounds = lower.counts, upper.counts, lower.infinite, upper.infinite
    arcs = _Arcs(tails, heads, *bounds, is_terminal)

    amounts, surplus = earlier.counts.copy(), np.zeros(indexed.node_count, np.int64)
    _hold_to_bounds(arcs, amounts, surplus)
    surplus[is_terminal] = 0
    for sign in (1, -1):
        if (surplus > 0 if sign > 0 else surplus < 0).any():
            first, queue = np.full((2, len(surplus)), NO_INDEX, INDEX)
            following = np.empty(len(amounts), INDEX)
            if not _take_back(arcs, sign, amounts, surplus, first, following, queue):
                return None
    return Column(sealed(amounts), earlier.denominator)


@kernel
def _hold_to_bounds(arcs: _Arcs, amounts: Array, surplus: Array) -> None:
    for arc in range(len(amounts)):
        if amounts[arc] > arcs.upper[arc] and not arcs.has_no_upper[arc]:
            amounts[arc] = arcs.upper[arc]
        if amounts[arc] < arcs.lower[arc] and not arcs.has_no_lower[arc]:
            amounts[arc] = arcs.lower[arc]
        if amounts[arc]:
            surplus[arcs.heads[arc]] += amounts[arc]
            surplus[arcs.tails[arc]] -= amounts[arc]


@kernel
def _take_back(
    arcs: _Arcs,
    sign: int,
    amounts: Array,
    surplus: Array,
    first: Array,
    following: Array,
    queue: Array,
) -> bool:
    """Clear the surpluses of this sign. False if one is stuck, or it takes a step for each arc.

    `first` and `following` list the arcs whose flow enters each node; for deficits, leaves it.
    Nodes take turns, so that the parts of a surplus that has split are gathered again.
    """
    for arc in range(len(amounts)):
        if amounts[arc] and arcs.tails[arc] != arcs.heads[arc]:
            node = arcs.heads[arc] if sign * amounts[arc] > 0 else arcs.tails[arc]
            following[arc], first[node] = first[node], arc
    front, size, steps_left = 0, 0, len(amounts)
    for node in range(len(surplus)):
        if sign * surplus[node] > 0:
            queue[size] = node
            size += 1
    while size:
        node, front, size = queue[front], (front + 1) % len(queue), size - 1
        while surplus[node]:
            arc, steps_left = first[node], steps_left - 1
            if arc == NO_INDEX or steps_left < 0:
                return False
            spare = abs(amounts[arc]) - max(arcs.lower[arc], 0)
            taken = min(spare, sign * surplus[node])
            if taken == spare:
                first[node] = following[arc]
            amounts[arc] -= taken if amounts[arc] > 0 else -taken
            surplus[node] -= sign * taken
            other = arcs.tails[arc] if arcs.heads[arc] == node else arcs.heads[arc]
            if not arcs.is_terminal[other]:
                if sign * surplus[other] <= 0 < sign * surplus[other] + taken:
                    queue[(front + size) % len(queue)] = other
                    size += 1
                surplus[other] += sign * taken
    return True
