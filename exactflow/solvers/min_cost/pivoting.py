"""The network simplex method on machine integers, with the rules of `simplex.py`."""

from typing import Any, NamedTuple

import numpy as np

from exactflow.numbers.columns import NARROW_BITS, WIDE_BITS
from exactflow.numbers.wide import item_like, items_of
from exactflow.solvers.compiled.counts import zeros
from exactflow.support.compiling import INDEX, NO_INDEX, Array, kernel, subroutine

# An arc's state is the sign of the change that its flow could make on entering the tree.
EMPTY, FULL, SETTLED = 1, -1, 0
OPTIMAL, PAUSED = -1, -2
HEADROOM = 3  # The stand-ins for infinity need this many bits above any flow or any path's cost.


class ThreadedTree(NamedTuple):
    """A spanning tree whose nodes are threaded in preorder, in arrays by node with the root last.

    A subtree is a stretch of the thread, so a pivot changes only the links between the entering and
    the leaving arc. A tree arc's flow is held as its two residual capacities, at its child. Amounts
    and prices are each of int64 or of `Wide`.
    """

    parent: Array
    parent_arc: Array  # NO_INDEX for an artificial arc.
    residual_up: Any
    residual_down: Any
    prices: Any
    size: Array  # Of the node's subtree.
    last: Array  # In the node's subtree.
    after: Array
    before: Array


class Arcs(NamedTuple):
    tails: Array
    heads: Array
    costs: Any
    lower: Any
    upper: Any
    is_infinite: Array
    state: Array


class Sizes(NamedTuple):
    """Stand-ins for what has no limit. They have the types of the amounts and of the costs."""

    vast: int  # More than any flow. An infinite arc can carry twice this.
    penalty: int  # The cost of an arc down from the root: over twice that of any path.


def ceiling(*, is_wide: bool) -> int:
    """More than any flow, for amounts of this width; and than the cost of any path, for costs."""
    return 1 << ((WIDE_BITS if is_wide else NARROW_BITS) - HEADROOM)


def initial_tree(arcs: Arcs, supplies: Array, prices: Array) -> tuple[ThreadedTree, Sizes]:
    """`prices` are zeros as wide as the costs, with the root's last. The tree keeps them."""
    parent, parent_arc, *thread = np.zeros((6, len(prices)), INDEX)
    up, down = (zeros(len(prices), supplies) for _ in range(2))
    tree = ThreadedTree._make([parent, parent_arc, *map(items_of, (up, down, prices)), *thread])
    sizes = Sizes(
        item_like(supplies, ceiling(is_wide=supplies.ndim == 2)),
        item_like(prices, 2 * ceiling(is_wide=prices.ndim == 2)),
    )
    _build_initial_tree(arcs, tree, items_of(supplies), sizes)
    return tree, sizes


@subroutine
def _span(arcs: Arcs, arc: int, sizes: Sizes) -> Any:
    return sizes.vast + sizes.vast if arcs.is_infinite[arc] else arcs.upper[arc] - arcs.lower[arc]


@subroutine
def _reduced_cost(arcs: Arcs, tree: ThreadedTree, arc: int) -> Any:
    return arcs.costs[arc] + tree.prices[arcs.tails[arc]] - tree.prices[arcs.heads[arc]]


@kernel
def _build_initial_tree(arcs: Arcs, tree: ThreadedTree, supplies: Any, sizes: Sizes) -> None:
    """With every arc at its lower bound, make each node the root's child. The tree is all zeros."""
    root, surplus = len(supplies), tree.residual_down
    for arc in range(len(arcs.state)):
        tail, head = arcs.tails[arc], arcs.heads[arc]
        arcs.state[arc] = EMPTY if _span(arcs, arc, sizes) > 0 else SETTLED
        surplus[tail] = surplus[tail] - arcs.lower[arc]
        surplus[head] = surplus[head] + arcs.lower[arc]
    for node in range(root):
        amount = surplus[node] + supplies[node]
        if amount < 0:
            tree.residual_up[node], tree.residual_down[node] = 0 - amount, sizes.vast + sizes.vast
            tree.prices[node] = sizes.penalty
        else:
            tree.residual_up[node], tree.residual_down[node] = sizes.vast + sizes.vast, amount
        tree.parent[node], tree.parent_arc[node] = root, NO_INDEX
        tree.size[node], tree.last[node] = 1, node
        _link(tree, node, node + 1)
    tree.parent[root], tree.size[root], tree.last[root] = NO_INDEX, root + 1, root - 1
    _link(tree, root, 0)


@kernel
def pivot_on(
    arcs: Arcs, tree: ThreadedTree, sizes: Sizes, block: int, cursor: Array, turns: int
) -> int:
    """OPTIMAL, PAUSED after so many pivots, or an arc whose cycle nothing limits.

    `cursor` holds the next arc to look at. A second entry, if any, counts the nodes visited.
    """
    for _ in range(turns):
        arc = _entering_arc(arcs, tree, block, cursor)
        if arc < 0:
            return OPTIMAL
        visited = _pivot(arcs, tree, arc, sizes)
        if visited < 0:
            return arc
        if len(cursor) > 1:
            cursor[1] += visited
    return PAUSED


@subroutine
def _entering_arc(arcs: Arcs, tree: ThreadedTree, block: int, cursor: Array) -> int:
    """The best of the first block from the cursor on that has one which gains; else -1."""
    count, best = len(arcs.state), -1
    least, searched = tree.prices[len(tree.parent) - 1], 0  # The root's price is a typed zero.
    while best < 0 and searched < count:
        first, stop = cursor[0], min(cursor[0] + block, count)
        for arc in range(INDEX(first), INDEX(stop)):
            change = arcs.state[arc] * _reduced_cost(arcs, tree, arc)
            if change < least:
                best, least = INDEX(arc), change
        searched += stop - first
        cursor[0] = stop % count
    return best


@subroutine
def _pivot(arcs: Arcs, tree: ThreadedTree, arc: int, sizes: Sizes) -> int:
    """The nodes that it visits; or -1, with nothing changed, if nothing limits the cycle."""
    is_forward, span = arcs.state[arc] == EMPTY, _span(arcs, arc, sizes)
    tail, head = arcs.tails[arc], arcs.heads[arc]
    start, end = (tail, head) if is_forward else (head, tail)
    join, amount, top, is_above_end, length = _bottleneck(tree, start, end, span)
    if amount > sizes.vast:
        return -1
    if amount > 0:
        _send_up(tree, start, join, 0 - amount)
        _send_up(tree, end, join, amount)
    if top == NO_INDEX:
        arcs.state[arc] = -arcs.state[arc]
        return length

    leaving = tree.parent_arc[top]
    if leaving != NO_INDEX:
        arcs.state[leaving] = FULL if (arcs.tails[leaving] == top) == is_above_end else EMPTY
    arcs.state[arc] = SETTLED
    new_top, new_parent = (end, start) if is_above_end else (start, end)
    _detach(tree, top, join)
    _reverse_path(tree, new_top, top, _rethread(tree, new_top, top))
    _attach(tree, new_top, new_parent, join)
    tree.parent_arc[new_top] = arc
    tree.residual_up[new_top] = amount if is_above_end else span - amount
    tree.residual_down[new_top] = span - tree.residual_up[new_top]
    reduced = _reduced_cost(arcs, tree, arc)
    _shift_prices(tree, new_top, reduced if new_top == head else 0 - reduced)
    return length + int(tree.size[new_top])


@subroutine
def _bottleneck(
    tree: ThreadedTree, start: int, end: int, span: int
) -> tuple[int, int, int, bool, int]:
    """The join node, the least residual capacity on the cycle, and the leaving arc's child.

    Of the arcs with so little, the last from the join node leaves.
    The child is NO_INDEX for the entering arc. The flag says whether it lies above `end`.
    The cycle's length comes last.
    """
    down_residual = up_residual = span
    down_child = up_child = INDEX(NO_INDEX)
    length = 0
    while start != end:
        length += 1
        if tree.size[start] < tree.size[end]:
            if tree.residual_down[start] < down_residual:
                down_residual, down_child = tree.residual_down[start], start
            start = tree.parent[start]
        else:
            if tree.residual_up[end] <= up_residual:
                up_residual, up_child = tree.residual_up[end], end
            end = tree.parent[end]
    if up_residual <= down_residual:
        return start, up_residual, up_child, True, length
    return start, down_residual, down_child, False, length


@subroutine
def _send_up(tree: ThreadedTree, node: int, join: int, amount: int) -> None:
    while node != join:
        tree.residual_up[node] = tree.residual_up[node] - amount
        tree.residual_down[node] = tree.residual_down[node] + amount
        node = tree.parent[node]


@subroutine
def _link(tree: ThreadedTree, first: int, second: int) -> None:
    tree.after[first] = second
    tree.before[second] = first


@subroutine
def _replace_last(tree: ThreadedTree, node: int, old: int, new: int) -> None:
    while node != NO_INDEX and tree.last[node] == old:
        tree.last[node] = new
        node = tree.parent[node]


@subroutine
def _detach(tree: ThreadedTree, top: int, join: int) -> None:
    """Take a subtree out of the thread. It goes back elsewhere below the join node."""
    last, previous, node = tree.last[top], tree.before[top], tree.parent[top]
    _link(tree, previous, tree.after[last])
    _replace_last(tree, node, last, previous)
    while node != join:
        tree.size[node] -= tree.size[top]
        node = tree.parent[node]


@subroutine
def _rethread(tree: ThreadedTree, new_top: int, top: int) -> Any:
    """Thread a subtree that was cut off as if `new_top` were its top. Returns its last node.

    Each node up to `top` follows its former child, with what is left of its own stretch.
    """
    child, child_before, child_last = new_top, tree.before[new_top], tree.last[new_top]
    end, child_after = child_last, tree.after[child_last]
    while child != top:
        node = tree.parent[child]
        node_before, node_last = tree.before[node], tree.last[node]
        _link(tree, end, node)
        if node_last == child_last:
            end = child_before
        else:
            _link(tree, child_before, child_after)
            end, child_after = node_last, tree.after[node_last]
        child, child_before, child_last = node, node_before, node_last
    return end


@subroutine
def _reverse_path(tree: ThreadedTree, new_top: int, top: int, end: int) -> None:
    """Make each node from `new_top` to `top` the parent of the next."""
    total, child, node = tree.size[top], new_top, tree.parent[new_top]
    arc, size = tree.parent_arc[new_top], tree.size[new_top]
    up, down = tree.residual_up[new_top], tree.residual_down[new_top]
    tree.size[new_top], tree.last[new_top] = total, end
    while child != top:
        tree.parent_arc[node], arc = arc, tree.parent_arc[node]
        tree.size[node], size = total - size, tree.size[node]
        old_up, old_down = tree.residual_up[node], tree.residual_down[node]
        tree.residual_up[node], tree.residual_down[node] = down, up
        above = tree.parent[node]
        tree.parent[node], tree.last[node] = child, end
        child, node, up, down = node, above, old_up, old_down


@subroutine
def _attach(tree: ThreadedTree, new_top: int, new_parent: int, join: int) -> None:
    """Put a subtree back into the thread, as its new parent's first child."""
    end, node = tree.last[new_top], new_parent
    tree.parent[new_top] = new_parent
    _link(tree, end, tree.after[new_parent])
    _link(tree, new_parent, new_top)
    _replace_last(tree, new_parent, new_parent, end)
    while node != join:
        tree.size[node] += tree.size[new_top]
        node = tree.parent[node]


@subroutine
def _shift_prices(tree: ThreadedTree, top: int, shift: int) -> None:
    node = top
    for _ in range(tree.size[top]):
        tree.prices[node] = tree.prices[node] + shift
        node = tree.after[node]


@kernel
def read_flow(arcs: Arcs, tree: ThreadedTree, flow: Any) -> None:
    for arc in range(len(arcs.state)):
        flow[arc] = arcs.upper[arc] if arcs.state[arc] == FULL else arcs.lower[arc]
    for node in range(len(tree.parent) - 1):
        arc = tree.parent_arc[node]
        if arc != NO_INDEX:
            undoable = (
                tree.residual_down[node] if arcs.tails[arc] == node else tree.residual_up[node]
            )
            flow[arc] = arcs.lower[arc] + undoable


@kernel
def mark_close_calls(arcs: Arcs, tree: ThreadedTree, margin: int, marks: Array) -> None:
    """The arcs outside the tree that miss a gain by no more than the margin."""
    for arc in range(len(marks)):
        state = arcs.state[arc]
        marks[arc] = state != SETTLED and state * _reduced_cost(arcs, tree, arc) <= margin
