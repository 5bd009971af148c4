"""The steps of cost scaling (Goldberg and Tarjan, 1990), on machine integers.

An edge's reduced cost is its cost less the rise in price along it. A flow is ε-optimal if no edge
with room has a reduced cost below -ε, and an edge with room is admissible if it has one below zero.
Every step keeps the flow ε-optimal, and the admissible edges free of cycles.
"""

from heapq import heappop, heappush
from typing import NamedTuple

import numpy as np

from exactflow.support.compiling import INDEX, NO_INDEX, Array, compiled, kernel, subroutine

BUCKETS = 1 << 16
LOWEST_PRICE = -(1 << 61)
LONGEST_PATH = 4
_NO_EDGE = 1 << 62  # Above any reduced cost.


class Edges(NamedTuple):
    """Each arc is two opposite edges. Those out of node v are `first[v]` up to `first[v + 1]`."""

    first: Array
    head: Array
    opposite: Array
    cost: Array
    room: Array
    span: Array  # The room of an edge and of its opposite together.


class Nodes(NamedTuple):
    excess: Array
    price: Array
    current: Array  # No earlier edge of the node is admissible.
    queue: Array
    rank: Array


class Buckets(NamedTuple):
    """Doubly linked lists of nodes, by rank modulo BUCKETS. Entry n + i is the top of list i."""

    after: Array
    before: Array


@kernel
def lay_out(
    tails: Array,
    heads: Array,
    costs: Array,
    spans: Array,
    edges: Edges,
    nodes: Nodes,
    of_arc: Array,
) -> None:
    """With no flow. `first` is given, and `of_arc` receives each arc's backward edge."""
    place = nodes.current
    for node in range(len(place)):
        place[node] = edges.first[node]
    for arc in range(len(tails)):
        tail, head = tails[arc], heads[arc]
        forward = place[tail]
        place[tail] += 1
        backward = of_arc[arc] = place[head]
        place[head] += 1
        edges.head[forward], edges.head[backward] = head, tail
        edges.opposite[forward], edges.opposite[backward] = backward, forward
        edges.cost[forward], edges.cost[backward] = costs[arc], -costs[arc]
        edges.room[forward], edges.room[backward] = spans[arc], 0
        edges.span[forward] = edges.span[backward] = spans[arc]


@subroutine
def push(edges: Edges, nodes: Nodes, tail: int, edge: int, amount: int) -> None:
    edges.room[edge] -= amount
    edges.room[edges.opposite[edge]] += amount
    nodes.excess[tail] -= amount
    nodes.excess[edges.head[edge]] += amount


@kernel
def saturate(edges: Edges, nodes: Nodes) -> None:
    """Fill every admissible edge. The flow is then optimal, but does not balance."""
    price = nodes.price
    for node in range(len(price)):
        for edge in range(edges.first[node], edges.first[node + 1]):
            if edges.room[edge] > 0 and edges.cost[edge] + price[node] < price[edges.head[edge]]:
                push(edges, nodes, node, edge, edges.room[edge])


@subroutine
def _file(buckets: Buckets, count: int, node: int, rank: int) -> None:
    top = INDEX(count + (rank & (BUCKETS - 1)))
    following = buckets.after[top]
    buckets.after[top], buckets.before[node], buckets.after[node] = node, top, following
    if following != NO_INDEX:
        buckets.before[following] = node


@subroutine
def _unfile(buckets: Buckets, node: int) -> None:
    previous, following = buckets.before[node], buckets.after[node]
    buckets.after[previous] = following
    if following != NO_INDEX:
        buckets.before[following] = previous


@subroutine
def _rank_neighbours(edges: Edges, nodes: Nodes, buckets: Buckets, node: int, shift: int) -> int:
    """Those that can send to the node. Returns how many had no rank yet."""
    price, rank, level, new = nodes.price, nodes.rank, nodes.rank[node], 0
    for edge in range(edges.first[node], edges.first[node + 1]):
        other = edges.head[edge]
        if edges.room[edge] < edges.span[edge] and level < rank[other]:
            reduced = price[other] - edges.cost[edge] - price[node]
            reach = level + min((reduced >> shift) + 1, BUCKETS - 1)
            if reach < rank[other]:
                if rank[other] == _NO_EDGE:
                    new += 1
                else:
                    _unfile(buckets, other)
                rank[other] = reach
                _file(buckets, len(price), other, reach)
    return new


@kernel
def update_prices(edges: Edges, nodes: Nodes, buckets: Buckets, shift: int) -> int:
    """Lower prices until admissible edges lead from each excess to a deficit. ε is 2**shift.

    It is Dial's search back from the deficits, and queues the nodes with excess, the nearest first.
    Returns how many there are, or -1 if one reaches no deficit: those that do then have a rank.
    """
    count, price, rank = len(nodes.price), nodes.price, nodes.rank
    waiting = filed = found = level = 0
    for top in range(count, count + BUCKETS):
        buckets.after[top] = NO_INDEX
    for node in range(count):
        rank[node] = _NO_EDGE
        waiting += nodes.excess[node] > 0
        if nodes.excess[node] < 0:
            rank[node] = 0
            _file(buckets, count, node, 0)
            filed += 1
    while found < waiting:
        if filed == 0:
            return -1
        node = buckets.after[count + (level & (BUCKETS - 1))]
        if node == NO_INDEX:
            level += 1
            continue
        _unfile(buckets, node)
        filed -= 1
        if nodes.excess[node] > 0:
            nodes.queue[found] = node
            found += 1
        filed += _rank_neighbours(edges, nodes, buckets, node, shift)
    for node in range(count):
        price[node] -= min(rank[node], level) << shift
        nodes.current[node] = edges.first[node]
    return found


@kernel
def discharge(edges: Edges, nodes: Nodes, path: Array, queued: int, shift: int, budget: int) -> int:
    """Move excess along short admissible paths (Goldberg, 2008), from the queued nodes in turn.

    Returns the edges looked at. It stops with excess left once they pass the budget.
    """
    count, queue, excess, is_queued = len(nodes.price), nodes.queue, nodes.excess, nodes.rank
    for node in range(count):
        is_queued[node] = excess[node] > 0
    for low in range(queued // 2):  # The farthest go first, and gather the others on their way.
        queue[low], queue[queued - 1 - low] = queue[queued - 1 - low], queue[low]
    front = work = 0
    while queued > 0 and work < budget:
        tip = queue[front]
        if excess[tip] <= 0:
            is_queued[tip] = False
            front, queued = _wrapped(front + 1, count), queued - 1
            continue
        length, looked_at = _find_path(edges, nodes, path, tip, shift, budget - work)
        work += looked_at
        for step in range(length):
            edge = path[step]
            push(edges, nodes, tip, edge, min(edges.room[edge], excess[tip]))
            tip = edges.head[edge]
            is_left = step + 1 == length or excess[tip] > edges.room[path[step + 1]]
            if is_left and excess[tip] > 0 and not is_queued[tip]:
                queue[_wrapped(front + queued, count)], is_queued[tip] = tip, True
                queued += 1
    return work


@subroutine
def _wrapped(position: int, count: int) -> int:
    return position if position < count else position - count


@subroutine
def _find_path(
    edges: Edges, nodes: Nodes, path: Array, start: int, shift: int, budget: int
) -> tuple[int, int]:
    """Its length, and the edges looked at. A node with no way on gets cheaper, and is left."""
    price, tip, length, work = nodes.price, start, 0, 0
    while length < LONGEST_PATH and nodes.excess[tip] >= 0 and work < budget:
        current, stop = nodes.current[tip], edges.first[tip + 1]
        edge, best = _first_below(edges, price, tip, current, stop, price[tip])
        work = work + 1 + edge - current
        if edge < stop:
            nodes.current[tip] = path[length] = edge
            tip, length = edges.head[edge], length + 1
            continue
        first = nodes.current[tip] = edges.first[tip]
        best = max(best, _first_below(edges, price, tip, first, current, _NO_EDGE)[1])
        work = work + current - first
        node = tip
        if length > 0:
            length -= 1
            tip = edges.head[edges.opposite[path[length]]]
            best = max(best, price[tip] + edges.cost[path[length]])
        if best < LOWEST_PRICE:  # It has no way out at all, as the next update will find.
            return 0, budget
        price[node] = best - (1 << shift)
    return length, work


@subroutine
def _first_below(
    edges: Edges, price: Array, node: int, first: int, stop: int, own: int
) -> tuple[int, int]:
    """The first edge that is admissible at this price; and the most that those before it offer."""
    best = -_NO_EDGE
    for edge in range(first, stop):
        if edges.room[edge] > 0 and edges.head[edge] != node:
            offer = price[edges.head[edge]] - edges.cost[edge]
            if own < offer:
                return INDEX(edge), best
            best = max(best, offer)
    return INDEX(stop), best


@compiled
def shortest_distances(edges: Edges, price: Array) -> Array:
    """To each node from any, if each edge with room is 1 longer than its cost.

    For a 1-optimal flow, whose prices leave Dijkstra's search no negative length.
    """
    distance = np.zeros(len(price), np.int64)
    order, position = np.argsort(-price), 0
    heap = [(np.int64(0), np.int64(0))][:0]
    while position < len(order) or heap:
        if heap and (position == len(order) or heap[0][0] <= -price[order[position]]):
            key, node = heappop(heap)
        else:
            node, position = order[position], position + 1
            key = -price[node]
        if key == distance[node] - price[node]:
            for edge in range(edges.first[node], edges.first[node + 1]):
                head, reach = np.int64(edges.head[edge]), distance[node] + edges.cost[edge] + 1
                if edges.room[edge] > 0 and reach < distance[head]:
                    distance[head] = reach
                    heappush(heap, (reach - price[head], head))
    return distance
