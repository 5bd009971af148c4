"""Finds the order in which nodes are reached. It is only a witness, which proved code tests."""

from collections.abc import Iterable, Sequence
from functools import cache
from itertools import compress
from typing import Any, NamedTuple

from exactflow.checkers.adapter.deciding import may_compile
from exactflow.model.indexed import IndexedNetwork
from exactflow.numbers.storage import Indices


class Search(NamedTuple):
    """For each node, how many steps reach it and the arc of the last. Either is -1 if none."""

    rank: Sequence[int]
    via: Sequence[int]


def searched(
    indexed: IndexedNetwork, starts: Iterable[int], along: list[bool], against: list[bool]
) -> Search:
    """`along` and `against` say, for each arc, whether it may be followed in that direction."""
    nodes, arcs, queue = indexed.node_count, indexed.arc_count, list(starts)
    if not queue:
        return Search([-1] * nodes, [-1] * nodes)
    size = len(queue)
    queue += [0] * (nodes - size)
    if not may_compile(indexed):
        rank, via, first, later = ([-1] * count for count in (nodes, nodes, nodes, 2 * arcs))
        steps = list(compress(range(2 * arcs), along + against))
        _search([*indexed.tails, *indexed.heads], steps, queue, size, first, later, rank, via)
        return Search(rank, via)

    import numpy as np

    ends = np.concatenate([Indices.of(x).array for x in (indexed.tails, indexed.heads)])
    work: list[Any] = [np.full(count, -1, np.int64) for count in (nodes, 2 * arcs, nodes, nodes)]
    open_steps = np.frombuffer(bytearray(along) + bytearray(against), bool).nonzero()[0]
    _compiled_search()(ends.astype(np.int64), open_steps, np.array(queue, np.int64), size, *work)
    return Search(*work[2:])


def _search(
    ends: Any, steps: Any, queue: Any, size: int, first: Any, later: Any, rank: Any, via: Any
) -> None:
    """Breadth first. Step i leaves `ends[i]`: these are the arcs' tails, and then their heads."""
    arcs = len(ends) // 2
    for step in steps:
        later[step] = first[ends[step]]
        first[ends[step]] = step
    for place in range(size):
        rank[queue[place]] = 0
    place = 0
    while place < size:
        node = queue[place]
        step = first[node]
        while step >= 0:
            other = ends[step + arcs if step < arcs else step - arcs]
            if rank[other] < 0:
                rank[other], via[other], queue[size] = rank[node] + 1, step % arcs, other
                size += 1
            step = later[step]
        place += 1


@cache
def _compiled_search() -> Any:
    from exactflow.support.compiling import kernel

    return kernel(_search)
