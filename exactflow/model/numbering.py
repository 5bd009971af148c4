"""Gives the ends of many arcs their positions, in the order that `ArcTable` would give them."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Iterable, Mapping
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from exactflow.model.nodes import ABSENT, NumberedNodes, ScatteredNodes
from exactflow.numbers.storage import Indices

if TYPE_CHECKING:
    from exactflow.support.compiling import Array

# Numbers up to this many times the count of arcs are few enough for a table with a row for each.
_DENSE = 4


class Numbering(NamedTuple):
    node_index: Mapping[Hashable, int]
    tails: Indices
    heads: Indices


def number_names(
    tails: Iterable[Hashable], heads: Iterable[Hashable], nodes: Collection[Hashable]
) -> Numbering:
    """For nodes of any kind. `nodes` come first. Raises TypeError for one that has no hash."""
    index = {node: position for position, node in enumerate(dict.fromkeys(nodes))}
    ends = (end for arc in zip(tails, heads, strict=True) for end in arc)
    positions = Indices.of(index.setdefault(end, len(index)) for end in ends).array
    return Numbering(index, Indices.of(positions[::2]), Indices.of(positions[1::2]))


def number_integers(tails: Array, heads: Array, nodes: Collection[Hashable]) -> Numbering:
    """Like `number_names`, for arrays of integers, with no Python object for each arc."""
    most = max(map(_largest_as_unsigned, (tails, heads)))
    if (
        isinstance(nodes, range)
        and most < nodes.stop <= ABSENT
        and _starts_run(nodes, tails, heads)
    ):
        ends = (Indices.of(x - nodes.start if nodes.start else x) for x in (tails, heads))
        return Numbering(NumberedNodes(nodes), *ends)

    index: Mapping[Hashable, int]
    is_dense = most < min(_DENSE * len(tails), ABSENT)
    if is_dense:
        numbers = np.arange(most + 1)
    else:
        numbers, ranks = np.unique(np.concatenate([tails, heads]), return_inverse=True)
        tails, heads = np.split(ranks, 2)
    used = _in_order_of_use(tails, heads, len(numbers))
    positions = np.full(len(numbers), ABSENT, np.uint32)
    if is_dense and not len(nodes):
        positions[used] = np.arange(len(used))
        index = ScatteredNodes(Indices.of(used), Indices.of(positions))
    else:
        names = numbers[used].tolist()
        index = {node: position for position, node in enumerate(dict.fromkeys([*nodes, *names]))}
        positions[used] = [index[name] for name in names]
    return Numbering(index, Indices.of(positions[tails]), Indices.of(positions[heads]))


def _largest_as_unsigned(numbers: Array) -> int:
    """One pass tells both the largest and, by a result of 2**63 or more, that one is negative."""
    return int(numbers.astype(np.int64, copy=False).view(np.uint64).max())


def _starts_run(nodes: range, *ends: Array) -> bool:
    """Whether the nodes are consecutive, from a number that none of the ends is below."""
    if nodes.step != 1 or nodes.start < 0:
        return False
    return nodes.start == 0 or all(int(numbers.min()) >= nodes.start for numbers in ends)


def _in_order_of_use(tails: Array, heads: Array, bound: int) -> Array:
    """The numbers that occur, all below `bound`, as they are met in tail, head, tail, head, ..."""
    never = 2 * len(tails)
    first_use = np.full(bound, never)
    np.minimum.at(first_use, tails, np.arange(0, never, 2))
    np.minimum.at(first_use, heads, np.arange(1, never, 2))
    used = np.flatnonzero(first_use < never)
    return used[np.argsort(first_use[used])]
