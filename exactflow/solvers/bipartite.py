"""A maximum matching by push-relabel, compiled. It takes O(n m) time at worst.

A right node's label is at most the count of pairs that must change to free it. An unmatched left
node takes its neighbour of least label, and whoever had that one waits for a turn of its own.
"""

from typing import NamedTuple

import numpy as np

from exactflow.support.compiling import INDEX, NO_INDEX, Array, kernel


class MaximumMatching(NamedTuple):
    mate: Array  # By node; NO_INDEX for one that has none.
    is_avoidable: Array  # By node: whether some maximum matching leaves it out.


class _Graph(NamedTuple):
    """Node v's neighbours are those from first[v] up to first[v + 1]."""

    first: Array
    neighbour: Array
    mate: Array
    label: Array
    queue: Array


def match(left_count: int, node_count: int, lefts: Array, rights: Array) -> MaximumMatching:
    """The left nodes come first."""
    first = np.zeros(node_count + 1, INDEX)
    first[1:] = np.bincount(np.append(lefts, rights), minlength=node_count).cumsum()
    by_node = (np.full(node_count, NO_INDEX, INDEX) for _ in range(3))
    graph = _Graph(first, np.empty(2 * len(lefts), INDEX), *by_node)
    _link(graph, lefts, rights, first.copy())
    while True:
        _label_exactly(graph, left_count, node_count)
        if not _push(graph, left_count):
            break
    _label_exactly(graph, 0, left_count)
    return MaximumMatching(graph.mate, graph.label != NO_INDEX)


@kernel
def _link(graph: _Graph, lefts: Array, rights: Array, free: Array) -> None:
    for pair in range(len(lefts)):
        left, right = lefts[pair], rights[pair]
        graph.neighbour[free[left]], graph.neighbour[free[right]] = right, left
        free[left] += 1
        free[right] += 1


@kernel
def _label_exactly(graph: _Graph, start: int, stop: int) -> None:
    """One side, breadth first from its unmatched nodes. The rest have the label NO_INDEX."""
    first, neighbour, mate, label, queue = graph
    place = size = 0
    for node in range(start, stop):
        label[node] = NO_INDEX
        if mate[node] == NO_INDEX:
            label[node], queue[size] = 0, node
            size += 1
    while place < size:
        node = queue[place]
        place += 1
        for edge in range(first[node], first[node + 1]):
            rival = mate[neighbour[edge]]
            if rival != NO_INDEX and label[rival] == NO_INDEX:
                label[rival], queue[size] = label[node] + 1, rival
                size += 1


@kernel
def _push(graph: _Graph, left_count: int) -> int:
    """Pushes in turns until the labels are stale, and says how often. Never, if it is maximum."""
    first, neighbour, mate, label, queue = graph
    size = pushes = 0
    for node in range(left_count):
        if mate[node] == NO_INDEX:
            queue[size] = node
            size += 1
    while size and pushes < len(mate):
        waiting, size = size, 0
        for place in range(waiting):
            left = queue[place]
            right = least = second = INDEX(NO_INDEX)
            for edge in range(first[left], first[left + 1]):
                own = label[neighbour[edge]]
                if own < least:
                    right, least, second = neighbour[edge], own, least
                elif own < second:
                    second = own
            if least == NO_INDEX:
                continue
            if mate[right] != NO_INDEX:
                mate[mate[right]], queue[size] = NO_INDEX, mate[right]
                size += 1
            mate[left], mate[right] = right, left
            label[right] = second + 1 if second < left_count else NO_INDEX
            pushes += 1
    return pushes
