"""Highest-label push-relabel, with global relabeling and the gap rule.

Every node with a negative excess is a target. The compiled code returns after each global
relabeling's worth of work, so that Ctrl-C is heard.
"""

from typing import Any, NamedTuple

import numpy as np

from exactflow.numbers.wide import items_of
from exactflow.solvers.compiled import counts
from exactflow.solvers.compiled.residual import PackedResidual, Residual
from exactflow.support.compiling import INDEX, NO_INDEX, Array, kernel, subroutine


class _Labels(NamedTuple):
    """A node's label is at most its distance to a target, and n if it has no way there."""

    label: Array
    current: Array  # By node: no edge before this one is admissible.
    # For each label, a stack of its active nodes, and a doubly linked list of all its nodes.
    active: Array
    next_active: Array
    level: Array
    after: Array
    before: Array


def maximize(residual: Residual) -> Array:
    """Change the graph to that of a maximum flow; for each node, whether the source reaches it."""
    graph, n = residual.graph, len(residual.excess)
    labels = _Labels(*(np.empty(n + 1, INDEX) for _ in _Labels._fields))
    supply = residual.excess.copy()
    _drain(graph, labels, np.ones(n, bool))
    # What found no way to the sink marks the source side, and goes back to where it came in.
    is_source_side = np.zeros(n, bool)
    _mark_source_side(graph, items_of(supply), is_source_side, labels.next_active)
    supply[~is_source_side] = 0
    _drain(graph, labels, is_source_side)
    del labels  # The sum needs their memory.
    residual.excess[:] = counts.plus(residual.excess, supply)
    return is_source_side


def _drain(graph: PackedResidual, labels: _Labels, is_open: Array) -> None:
    """Move all excess that can get to a target, by way of the open nodes."""
    while not _discharge(graph, labels, _relabel_globally(graph, labels, is_open)):
        pass


@kernel
def _mark_source_side(graph: PackedResidual, supply: Any, is_reached: Array, stack: Array) -> None:
    """Mark what the excess reaches. There, take off what came from the source, as `supply`."""
    size = 0
    for node in range(len(is_reached)):
        if graph.excess[node] > 0:
            is_reached[node], stack[size] = True, node
            size += 1
    while size:
        size -= 1
        node = stack[size]
        supply[node] = max(supply[node], 0)
        graph.excess[node] -= supply[node]
        for edge in range(graph.first[node], graph.first[node + 1]):
            if graph.residual[edge] > 0 and not is_reached[graph.head[edge]]:
                is_reached[graph.head[edge]], stack[size] = True, graph.head[edge]
                size += 1


@subroutine
def _enter_level(labels: _Labels, node: int, height: int) -> None:
    following = labels.level[height]
    labels.after[node], labels.before[node] = following, NO_INDEX
    if following != NO_INDEX:
        labels.before[following] = node
    labels.level[height], labels.label[node] = node, height


@subroutine
def _leave_level(labels: _Labels, node: int, height: int) -> None:
    before, after = labels.before[node], labels.after[node]
    if before == NO_INDEX:
        labels.level[height] = after
    else:
        labels.after[before] = after
    if after != NO_INDEX:
        labels.before[after] = before


@kernel
def _relabel_globally(graph: PackedResidual, labels: _Labels, is_open: Array) -> int:
    """Make the labels exact, breadth first from the targets. It returns the highest."""
    first, head, twin, residual, excess = graph
    label, queue = labels.label, labels.next_active
    n, size = len(is_open), 0
    for node in range(n):
        label[node] = n if is_open[node] else n + 1
        if is_open[node] and excess[node] < 0:
            label[node], queue[size] = 0, node
            size += 1
    top, position = -1, 0
    while position < size:
        node = queue[position]
        position += 1
        for edge in range(first[node], first[node + 1]):
            neighbour = head[edge]
            if label[neighbour] == n and residual[twin[edge]] > 0:
                label[neighbour], queue[size] = label[node] + 1, neighbour
                size += 1
        top = label[node]
    for height in range(top + 1):
        labels.level[height] = labels.active[height] = NO_INDEX
    for node in range(n):
        height = label[node]
        if height < n:
            labels.current[node] = first[node]
            _enter_level(labels, node, height)
            if excess[node] > 0:
                labels.next_active[node], labels.active[height] = labels.active[height], node
    return top


@subroutine
def _push(graph: PackedResidual, labels: _Labels, node: int, height: int) -> bool:
    """Push along the node's admissible edges. True if that takes all of its excess."""
    first, head, twin, residual, excess = graph
    load, below = excess[node], height - 1
    for edge in range(labels.current[node], first[node + 1]):
        if residual[edge] > 0 and labels.label[head[edge]] == below:
            neighbour, amount = head[edge], min(load, residual[edge])
            residual[edge] -= amount
            residual[twin[edge]] += amount
            had = excess[neighbour]
            excess[neighbour] = had + amount
            if had <= 0 < had + amount:
                labels.next_active[neighbour] = labels.active[below]
                labels.active[below] = neighbour
            load -= amount
            if load == 0:
                labels.current[node] = edge
                break
    excess[node] = load
    return bool(load == 0)


@subroutine
def _lowest_label(graph: PackedResidual, labels: _Labels, node: int, n: int) -> int:
    """One above the lowest residual neighbour, whose edge becomes the current one."""
    height = n
    for edge in range(graph.first[node], graph.first[node + 1]):
        if graph.residual[edge] > 0 and labels.label[graph.head[edge]] + 1 < height:
            height, labels.current[node] = labels.label[graph.head[edge]] + 1, edge
    return height


@subroutine
def _strand(labels: _Labels, gap: int, top: int, n: int) -> None:
    """No node above an empty level can reach a target."""
    for height in range(gap + 1, top + 1):
        node = labels.level[height]
        while node != NO_INDEX:
            labels.label[node], node = n, labels.after[node]


@kernel
def _discharge(graph: PackedResidual, labels: _Labels, top: int) -> bool:
    """Discharge the highest active nodes for a while. True when none is left."""
    n = len(graph.first) - 1
    work_left, highest = 6 * n + len(graph.head) // 2, top
    while highest >= 0 and work_left >= 0:
        node = labels.active[highest]
        if node == NO_INDEX:
            highest -= 1
            continue
        labels.active[highest] = labels.next_active[node]
        while not _push(graph, labels, node, highest):
            _leave_level(labels, node, highest)
            labels.label[node] = n
            if labels.level[highest] == NO_INDEX:
                _strand(labels, highest, top, n)
                top = highest = highest - 1
                break
            work_left -= 12 + graph.first[node + 1] - graph.first[node]
            height = _lowest_label(graph, labels, node, n)
            if height == n:
                break
            if height > top:
                labels.level[height] = labels.active[height] = NO_INDEX
            highest, top = height, max(top, height)
            _enter_level(labels, node, height)
    return highest < 0
