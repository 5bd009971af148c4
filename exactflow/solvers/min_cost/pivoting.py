"""The network simplex method on machine integers, with the rules of `simplex.py`."""

from typing import Any, NamedTuple

from exactflow.support.compiling import INDEX, NO_INDEX, Array, kernel, subroutine

# An arc's state is the sign of the change that its flow could make on entering the tree.
EMPTY, FULL, SETTLED = 1, -1, 0
OPTIMAL, PAUSED = -1, -2


# The spanning tree of the compiled simplex: its nodes are threaded in preorder.
#
# A subtree is a stretch of the thread, so moving it changes only the links along its stem. Amounts
# and prices are each of int64 or of `Wide`.


class ThreadedTree(NamedTuple):
    """Arrays by node, with the root last. A tree arc's flow is held as its child's two rooms."""

    parent: Array
    parent_arc: Array  # NO_INDEX for an artificial arc.
    room_up: Any
    room_down: Any
    prices: Any
    size: Array  # Of the node's subtree.
    last: Array  # In the node's subtree.
    after: Array
    before: Array


@subroutine
def link(tree: ThreadedTree, first: int, second: int) -> None:
    tree.after[first] = second
    tree.before[second] = first


@subroutine
def _replace_last(tree: ThreadedTree, node: int, old: int, new: int) -> None:
    while node != NO_INDEX and tree.last[node] == old:
        tree.last[node] = new
        node = tree.parent[node]


@subroutine
def cut_off(tree: ThreadedTree, top: int, apex: int) -> None:
    """Take a subtree out of the thread. It will be hung somewhere else below the apex."""
    last, previous, node = tree.last[top], tree.before[top], tree.parent[top]
    link(tree, previous, tree.after[last])
    _replace_last(tree, node, last, previous)
    while node != apex:
        tree.size[node] -= tree.size[top]
        node = tree.parent[node]


@subroutine
def rethread(tree: ThreadedTree, foot: int, top: int) -> Any:
    """Thread a subtree that was cut off as if `foot` were its top. Returns its last node.

    Each node of the stem follows its former child, with what is left of its own stretch.
    """
    child, child_before, child_last = foot, tree.before[foot], tree.last[foot]
    end, child_after = child_last, tree.after[child_last]
    while child != top:
        node = tree.parent[child]
        node_before, node_last = tree.before[node], tree.last[node]
        link(tree, end, node)
        if node_last == child_last:
            end = child_before
        else:
            link(tree, child_before, child_after)
            end, child_after = node_last, tree.after[node_last]
        child, child_before, child_last = node, node_before, node_last
    return end


@subroutine
def turn_stem(tree: ThreadedTree, foot: int, top: int, end: int) -> None:
    """Make each node from `foot` to `top` the parent of the next. The foot is left to be hung."""
    total, child, node = tree.size[top], foot, tree.parent[foot]
    arc, size = tree.parent_arc[foot], tree.size[foot]
    up, down = tree.room_up[foot], tree.room_down[foot]
    tree.size[foot], tree.last[foot] = total, end
    while child != top:
        tree.parent_arc[node], arc = arc, tree.parent_arc[node]
        tree.size[node], size = total - size, tree.size[node]
        old_up, old_down = tree.room_up[node], tree.room_down[node]
        tree.room_up[node], tree.room_down[node] = down, up
        above = tree.parent[node]
        tree.parent[node], tree.last[node] = child, end
        child, node, up, down = node, above, old_up, old_down


@subroutine
def hang(tree: ThreadedTree, foot: int, anchor: int, apex: int) -> None:
    """Put a subtree back into the thread, as the first child of the anchor."""
    end, node = tree.last[foot], anchor
    tree.parent[foot] = anchor
    link(tree, end, tree.after[anchor])
    link(tree, anchor, foot)
    _replace_last(tree, anchor, anchor, end)
    while node != apex:
        tree.size[node] += tree.size[foot]
        node = tree.parent[node]


@subroutine
def shift_prices(tree: ThreadedTree, top: int, shift: int) -> None:
    node = top
    for _ in range(tree.size[top]):
        tree.prices[node] = tree.prices[node] + shift
        node = tree.after[node]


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

    vast: int  # More than any flow. An infinite arc has room for twice this.
    penalty: int  # The cost of an arc down from the root: over twice that of any path.


@subroutine
def _span(arcs: Arcs, arc: int, sizes: Sizes) -> Any:
    return sizes.vast + sizes.vast if arcs.is_infinite[arc] else arcs.upper[arc] - arcs.lower[arc]


@subroutine
def _reduced_cost(arcs: Arcs, tree: ThreadedTree, arc: int) -> Any:
    return arcs.costs[arc] + tree.prices[arcs.tails[arc]] - tree.prices[arcs.heads[arc]]


@kernel
def plant(arcs: Arcs, tree: ThreadedTree, supplies: Any, sizes: Sizes) -> None:
    """With every arc at its lower bound, hang each node on the root. The tree starts as zeros."""
    root, surplus = len(supplies), tree.room_down
    for arc in range(len(arcs.state)):
        tail, head = arcs.tails[arc], arcs.heads[arc]
        arcs.state[arc] = EMPTY if _span(arcs, arc, sizes) > 0 else SETTLED
        surplus[tail] = surplus[tail] - arcs.lower[arc]
        surplus[head] = surplus[head] + arcs.lower[arc]
    for node in range(root):
        amount = surplus[node] + supplies[node]
        if amount < 0:
            tree.room_up[node], tree.room_down[node] = 0 - amount, sizes.vast + sizes.vast
            tree.prices[node] = sizes.penalty
        else:
            tree.room_up[node], tree.room_down[node] = sizes.vast + sizes.vast, amount
        tree.parent[node], tree.parent_arc[node] = root, NO_INDEX
        tree.size[node], tree.last[node] = 1, node
        link(tree, node, node + 1)
    tree.parent[root], tree.size[root], tree.last[root] = NO_INDEX, root + 1, root - 1
    link(tree, root, 0)


@kernel
def pivot_on(
    arcs: Arcs, tree: ThreadedTree, sizes: Sizes, block: int, cursor: Array, turns: int
) -> int:
    """OPTIMAL, PAUSED after so many pivots, or an arc whose cycle nothing limits."""
    for _ in range(turns):
        arc = _entering_arc(arcs, tree, block, cursor)
        if arc < 0:
            return OPTIMAL
        if not _pivot(arcs, tree, arc, sizes):
            return arc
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
def _pivot(arcs: Arcs, tree: ThreadedTree, arc: int, sizes: Sizes) -> bool:
    """False, with nothing changed, if nothing limits the cycle."""
    is_forward, span = arcs.state[arc] == EMPTY, _span(arcs, arc, sizes)
    tail, head = arcs.tails[arc], arcs.heads[arc]
    start, end = (tail, head) if is_forward else (head, tail)
    apex, amount, top, is_above_end = _bottleneck(tree, start, end, span)
    if amount > sizes.vast:
        return False
    if amount > 0:
        _send_up(tree, start, apex, 0 - amount)
        _send_up(tree, end, apex, amount)
    if top == NO_INDEX:
        arcs.state[arc] = -arcs.state[arc]
        return True

    leaving = tree.parent_arc[top]
    if leaving != NO_INDEX:
        arcs.state[leaving] = FULL if (arcs.tails[leaving] == top) == is_above_end else EMPTY
    arcs.state[arc] = SETTLED
    foot, anchor = (end, start) if is_above_end else (start, end)
    cut_off(tree, top, apex)
    turn_stem(tree, foot, top, rethread(tree, foot, top))
    hang(tree, foot, anchor, apex)
    tree.parent_arc[foot] = arc
    tree.room_up[foot] = amount if is_above_end else span - amount
    tree.room_down[foot] = span - tree.room_up[foot]
    reduced = _reduced_cost(arcs, tree, arc)
    shift_prices(tree, foot, reduced if foot == head else 0 - reduced)
    return True


@subroutine
def _bottleneck(tree: ThreadedTree, start: int, end: int, span: int) -> tuple[int, int, int, bool]:
    """The apex, the least room, and the child of the last arc from the apex that has so little.

    The child is NO_INDEX for the entering arc. The flag says whether it lies above `end`.
    """
    down_room = up_room = span
    down_child = up_child = INDEX(NO_INDEX)
    while start != end:
        if tree.size[start] < tree.size[end]:
            if tree.room_down[start] < down_room:
                down_room, down_child = tree.room_down[start], start
            start = tree.parent[start]
        else:
            if tree.room_up[end] <= up_room:
                up_room, up_child = tree.room_up[end], end
            end = tree.parent[end]
    if up_room <= down_room:
        return start, up_room, up_child, True
    return start, down_room, down_child, False


@subroutine
def _send_up(tree: ThreadedTree, node: int, apex: int, amount: int) -> None:
    while node != apex:
        tree.room_up[node] = tree.room_up[node] - amount
        tree.room_down[node] = tree.room_down[node] + amount
        node = tree.parent[node]


@kernel
def read_flow(arcs: Arcs, tree: ThreadedTree, flow: Any) -> None:
    for arc in range(len(arcs.state)):
        flow[arc] = arcs.upper[arc] if arcs.state[arc] == FULL else arcs.lower[arc]
    for node in range(len(tree.parent) - 1):
        arc = tree.parent_arc[node]
        if arc != NO_INDEX:
            undoable = tree.room_down[node] if arcs.tails[arc] == node else tree.room_up[node]
            flow[arc] = arcs.lower[arc] + undoable


@kernel
def mark_close_calls(arcs: Arcs, tree: ThreadedTree, margin: int, marks: Array) -> None:
    """The arcs outside the tree that miss a gain by no more than the margin."""
    for arc in range(len(marks)):
        state = arcs.state[arc]
        marks[arc] = state != SETTLED and state * _reduced_cost(arcs, tree, arc) <= margin
