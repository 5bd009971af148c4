"""Boykov and Kolmogorov's algorithm: a search tree from each terminal, kept between paths.

It is quickest where paths are short and many, as in pictures, but has no strongly polynomial
bound. So it stops on a budget, and what it leaves is the residual graph of a flow.
"""

from typing import Any, NamedTuple

import numpy as np

from exactflow.solvers.compiled.residual import PackedResidual, Residual
from exactflow.support.compiling import INDEX, NO_INDEX, Array, kernel, subroutine

# A node's tree, which at a root is the sign of its excess.
_SOURCE, _FREE, _SINK = 1, 0, -1
# In place of the edge to a parent.
_ROOT, _ORPHAN = NO_INDEX, NO_INDEX - 1
# The compiled code returns after this much work, so that Ctrl-C is heard.
_WORK_AT_A_TIME = 2**24


class _Trees(NamedTuple):
    tree: Array
    parent: Array  # The edge from a node to its parent.
    depth: Array  # It was right when the clock stood at `stamp`.
    stamp: Array
    is_active: Array
    active: Array  # A ring of the nodes from which a tree may grow.
    orphans: Array  # A ring of the nodes that have lost their parent.
    counters: Array


_ACTIVE_OUT, _ACTIVE_IN, _ORPHANS_OUT, _ORPHANS_IN, _CLOCK, _WORK = _COUNTERS = range(6)


def maximize(residual: Residual, budget: int) -> Array | None:
    """As `push_relabel.maximize`, but None once it has looked at `budget` edges."""
    n = len(residual.excess)
    ring_size = 1 << n.bit_length()
    trees = _Trees(
        tree=np.zeros(n, np.int8),
        parent=np.full(n, _ROOT, INDEX),
        depth=np.zeros(n, INDEX),
        stamp=np.zeros(n, np.int64),
        is_active=np.zeros(n, bool),
        active=np.empty(ring_size, INDEX),
        orphans=np.empty(ring_size, INDEX),
        counters=np.zeros(len(_COUNTERS), np.int64),
    )
    _initial_trees(residual.graph.excess, trees)
    while (work := int(trees.counters[_WORK])) < budget:
        if _search(residual.graph, trees, min(budget, work + _WORK_AT_A_TIME)):
            is_source_side: Array = trees.tree == _SOURCE
            return is_source_side
    return None


@subroutine
def _slot(ring: Array, count: int) -> Any:
    return INDEX(count & (len(ring) - 1))


@subroutine
def _activate(trees: _Trees, node: int) -> None:
    if not trees.is_active[node]:
        trees.is_active[node] = True
        trees.active[_slot(trees.active, trees.counters[_ACTIVE_IN])] = node
        trees.counters[_ACTIVE_IN] += 1


@subroutine
def _make_orphan(trees: _Trees, node: int) -> None:
    trees.parent[node] = _ORPHAN
    trees.orphans[_slot(trees.orphans, trees.counters[_ORPHANS_IN])] = node
    trees.counters[_ORPHANS_IN] += 1


@subroutine
def _carrier(graph: PackedResidual, edge: int, tree: int) -> int:
    """Of an edge from a child to its parent and its twin, the one that the tree's flow takes."""
    return graph.twin[edge] if tree == _SOURCE else edge


@kernel
def _initial_trees(excess: Any, trees: _Trees) -> None:
    for node in range(len(trees.tree)):
        if excess[node] != 0:
            trees.tree[node] = _SOURCE if excess[node] > 0 else _SINK
            _activate(trees, INDEX(node))


@subroutine
def _grow(graph: PackedResidual, trees: _Trees, node: int) -> Any:
    """Take in the free neighbours. It stops at a bridge from the source tree to the sink tree."""
    tree, depth, stamp = trees.tree[node], trees.depth, trees.stamp
    trees.counters[_WORK] += graph.first[node + 1] - graph.first[node]
    for edge in range(graph.first[node], graph.first[node + 1]):
        neighbour = graph.head[edge]
        is_own = trees.tree[neighbour] == tree
        if is_own and (depth[neighbour] <= depth[node] or stamp[neighbour] > stamp[node]):
            continue  # The node is not known to be a nearer parent.
        carrier = INDEX(edge) if tree == _SOURCE else graph.twin[edge]
        if graph.residual[carrier] == 0:
            continue
        if trees.tree[neighbour] == -tree:
            return carrier
        trees.tree[neighbour], trees.parent[neighbour] = tree, graph.twin[edge]
        depth[neighbour], stamp[neighbour] = depth[node] + 1, stamp[node]
        if not is_own:
            _activate(trees, neighbour)
    return INDEX(NO_INDEX)


@subroutine
def _bottleneck(graph: PackedResidual, trees: _Trees, node: int, amount: Any) -> Any:
    """As much of the amount as can pass between the node and its terminal."""
    tree = trees.tree[node]
    while trees.parent[node] != _ROOT:
        edge = trees.parent[node]
        amount = min(amount, graph.residual[_carrier(graph, edge, tree)])
        node = graph.head[edge]
        trees.counters[_WORK] += 2
    return min(amount, graph.excess[node] if tree == _SOURCE else 0 - graph.excess[node])


@subroutine
def _send(graph: PackedResidual, trees: _Trees, node: int, amount: Any) -> None:
    """Send it between the node and its terminal. Each edge that fills leaves an orphan."""
    tree = trees.tree[node]
    while trees.parent[node] != _ROOT:
        edge = trees.parent[node]
        carrier = _carrier(graph, edge, tree)
        graph.residual[carrier] -= amount
        graph.residual[graph.twin[carrier]] += amount
        if graph.residual[carrier] == 0:
            _make_orphan(trees, node)
        node = graph.head[edge]
    graph.excess[node] += 0 - amount if tree == _SOURCE else amount
    if graph.excess[node] == 0:
        _make_orphan(trees, node)


@subroutine
def _depth_if_rooted(graph: PackedResidual, trees: _Trees, start: int) -> int:
    """NO_INDEX if an orphan lies on the way to the root. Else the way is stamped, for next time."""
    now, node, steps = trees.counters[_CLOCK], start, 0
    while trees.stamp[node] != now and trees.parent[node] < _ORPHAN:
        node = graph.head[trees.parent[node]]
        steps += 1
    trees.counters[_WORK] += steps
    if trees.parent[node] == _ORPHAN:
        return NO_INDEX
    if trees.parent[node] == _ROOT:
        trees.stamp[node], trees.depth[node] = now, 0
    depth, node = trees.depth[node] + steps, start
    for step in range(steps):
        trees.stamp[node], trees.depth[node] = now, depth - step
        node = graph.head[trees.parent[node]]
    return int(depth)


@subroutine
def _adopt(graph: PackedResidual, trees: _Trees, orphan: int) -> None:
    """Give the orphan the nearest parent in its tree, or else set it free."""
    tree, start, end = trees.tree[orphan], graph.first[orphan], graph.first[orphan + 1]
    trees.counters[_WORK] += end - start
    best_edge, least_depth = INDEX(_ORPHAN), NO_INDEX
    for edge in range(start, end):
        neighbour = graph.head[edge]
        if trees.tree[neighbour] == tree and graph.residual[_carrier(graph, INDEX(edge), tree)] > 0:
            depth = _depth_if_rooted(graph, trees, neighbour)
            if depth < least_depth:
                best_edge, least_depth = INDEX(edge), depth
    if best_edge != _ORPHAN:
        trees.parent[orphan], trees.depth[orphan] = best_edge, least_depth + 1
        trees.stamp[orphan] = trees.counters[_CLOCK]
        return
    trees.tree[orphan] = _FREE
    for edge in range(start, end):
        neighbour = graph.head[edge]
        if trees.tree[neighbour] == tree:
            if graph.residual[_carrier(graph, INDEX(edge), tree)] > 0:
                _activate(trees, neighbour)
            if trees.parent[neighbour] == graph.twin[edge]:
                _make_orphan(trees, neighbour)


@kernel
def _search(graph: PackedResidual, trees: _Trees, most_work: int) -> bool:
    """Adopt, grow and augment, for a while. True when neither tree can grow."""
    counters = trees.counters
    while counters[_WORK] < most_work:
        if counters[_ORPHANS_OUT] < counters[_ORPHANS_IN]:
            _adopt(graph, trees, trees.orphans[_slot(trees.orphans, counters[_ORPHANS_OUT])])
            counters[_ORPHANS_OUT] += 1
            continue
        if counters[_ACTIVE_OUT] == counters[_ACTIVE_IN]:
            return True
        node = trees.active[_slot(trees.active, counters[_ACTIVE_OUT])]
        bridge = INDEX(NO_INDEX) if trees.tree[node] == _FREE else _grow(graph, trees, node)
        if bridge == NO_INDEX:
            trees.is_active[node] = False
            counters[_ACTIVE_OUT] += 1
            continue

        counters[_CLOCK] += 1
        counters[_ORPHANS_OUT] = counters[_ORPHANS_IN] = 0
        ends, amount = (graph.head[graph.twin[bridge]], graph.head[bridge]), graph.residual[bridge]
        for end in ends:
            amount = _bottleneck(graph, trees, end, amount)
        graph.residual[bridge] -= amount
        graph.residual[graph.twin[bridge]] += amount
        for end in ends:
            _send(graph, trees, end, amount)
    return False
