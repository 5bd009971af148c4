"""A global minimum cut from one preflow, which is kept while the nodes join the source one by one.

The frame is Hao and Orlin's (1994). The next sink is the node with the most excess, as in Nagamochi
and Ibaraki's order, and it fetches only what it lacks of the best cut so far. That is mostly near.
Flow that came a long way, as round a cycle, stays in place for the next sink.

This one source runs on any numbers, and under Numba on machine integers.
"""

from collections.abc import Sequence
from heapq import heappop, heappush
from typing import NamedTuple

from exactflow.numbers.kinds import Number

_NONE = -1
# After so many searches for one sink, all take shortest ways, which is sure to end.
_MOST_CHOOSY_SEARCHES = 256


class Residual(NamedTuple):
    """Edge e has the halves 2e, from its tail, and 2e + 1, from its head. Loops are not linked."""

    first: list[int]  # By node: a half that leaves it.
    following: list[int]  # By half: another that leaves the same node.
    target: list[int]
    room: list[Number]
    excess: list[Number]
    is_source: list[bool]
    fullest: list[tuple[Number, int]]  # A heap of (-excess, node), with stale entries among them.
    via: list[int]  # During a search: the half that leads from a node towards the sink.
    arcs: list[int]  # The pushes so far.
    amounts: list[Number]


def flood(
    node_count: int,
    tails: Sequence[int],
    heads: Sequence[int],
    capacities: Sequence[Number],
    zero: Number,
) -> tuple[Number, list[int], int, list[int], list[Number]]:
    """The value, a side, the root, and the arcs and amounts of the pushes. Capacities are finite.

    A sink takes O(nm) searches at worst, of O(m) time each, and usually at most a few short ones.
    """
    graph, degrees = residual_of(node_count, tails, heads, capacities, zero)
    root = lightest = 0
    for node in range(node_count):
        root = node if degrees[root] < degrees[node] else root
        lightest = node if degrees[node] < degrees[lightest] else lightest
    value, side = degrees[lightest], [lightest]
    sources, cut_at = [root], 0  # Unless `cut_at` is 0, that many of the sources are the side.
    sent = zero  # Out of the sources. Their edges are full, so this is the capacity of their cut.
    while len(sources) < node_count and zero < value:
        sent = sent - graph.excess[sources[-1]] + make_source(graph, sources[-1], zero)
        if sent < value:
            value, cut_at = sent, len(sources)
        if zero < value:
            sink = pop_fullest(graph, zero)
            cut_off = fetch(graph, sink, value, zero)
            if cut_off:
                value, side, cut_at = graph.excess[sink], cut_off, 0
            sources.append(sink)
    needed = len(graph.arcs) if zero < value else 0
    side = sources[:cut_at] if cut_at else side
    return value, side, root, graph.arcs[:needed], graph.amounts[:needed]


def residual_of(
    node_count: int,
    tails: Sequence[int],
    heads: Sequence[int],
    capacities: Sequence[Number],
    zero: Number,
) -> tuple[Residual, list[Number]]:
    """With the capacity at each node."""
    halves, degrees = 2 * len(tails), [zero] * node_count
    first, following, target = [_NONE] * node_count, [_NONE] * halves, [0] * halves
    room = [zero] * halves
    for edge in range(len(tails)):
        tail, head, capacity = tails[edge], heads[edge], capacities[edge]
        if tail != head:
            for half, start, end in ((2 * edge, tail, head), (2 * edge + 1, head, tail)):
                following[half], first[start] = first[start], half
                target[half], room[half] = end, capacity
                degrees[start] = degrees[start] + capacity
    excess, is_source, via = [zero] * node_count, [False] * node_count, [_NONE] * node_count
    # An empty list that is made by repeating an entry has a type that Numba can tell.
    fullest, arcs, amounts = [(zero, 0)] * 0, [0] * 0, [zero] * 0
    graph = Residual(first, following, target, room, excess, is_source, fullest, via, arcs, amounts)
    return graph, degrees


def push(graph: Residual, half: int, amount: Number, zero: Number) -> None:
    room, excess, start, end = graph.room, graph.excess, graph.target[half ^ 1], graph.target[half]
    room[half], room[half ^ 1] = room[half] - amount, room[half ^ 1] + amount
    excess[start], excess[end] = excess[start] - amount, excess[end] + amount
    graph.arcs.append(half >> 1)
    graph.amounts.append(zero - amount if half & 1 else amount)


def make_source(graph: Residual, node: int, zero: Number) -> Number:
    """Fills its edges to the nodes that are no sources, and returns how much that sends."""
    graph.is_source[node] = True
    half, sent = graph.first[node], zero
    while half != _NONE:
        end, room = graph.target[half], graph.room[half]
        if not graph.is_source[end] and zero < room:
            push(graph, half, room, zero)
            heappush(graph.fullest, (zero - graph.excess[end], end))
            sent = sent + room
        half = graph.following[half]
    return sent


def pop_fullest(graph: Residual, zero: Number) -> int:
    while True:
        key, node = heappop(graph.fullest)
        if not graph.is_source[node] and key == zero - graph.excess[node]:
            return node


def fetch(graph: Residual, sink: int, value: Number, zero: Number) -> list[int]:
    """Brings the sink's excess up to the value; or else returns the side of a smaller cut.

    The shortest ways may be many, long and nearly full. So once the searches have cost as much as
    one of the whole graph, they pass over ever wider edges for as long as that finds any excess.
    """
    searches = visits = 0
    too_narrow = zero
    while graph.excess[sink] < value:
        before = graph.excess[sink]
        nearby, has_excess = search(graph, sink, value - before, too_narrow, zero)
        drain(graph, nearby, zero)
        if not has_excess and too_narrow == zero:
            return nearby  # No other node can send to these, so the edges into them are full.
        searches, visits = searches + 1, visits + len(nearby)
        if has_excess and visits > len(graph.first) and searches < _MOST_CHOOSY_SEARCHES:
            too_narrow = too_narrow + too_narrow + (graph.excess[sink] - before)
        else:
            too_narrow = zero
    return [sink] * 0


def search(
    graph: Residual, sink: int, wanted: Number, too_narrow: Number, zero: Number
) -> tuple[list[int], bool]:
    """Nodes that can send to the sink, nearest first, until they have what it wants."""
    target, room, excess, via = graph.target, graph.room, graph.excess, graph.via
    nearby, done = [sink], 0
    found = movable = zero  # All their excess, and what their first edges could take of it.
    while done < len(nearby) and found < wanted:
        half = graph.first[nearby[done]]
        done += 1
        while half != _NONE:
            node, back = target[half], half ^ 1
            if via[node] == _NONE and node != sink and too_narrow < room[back]:
                via[node] = back
                nearby.append(node)
                if zero < excess[node]:
                    found = found + excess[node]
                    movable = movable + (room[back] if room[back] < excess[node] else excess[node])
                    if not movable < wanted:
                        break
            half = graph.following[half]
    return nearby, zero < found


def drain(graph: Residual, nearby: list[int], zero: Number) -> None:
    """Ends a search, moving the excess of its nodes towards the sink, farthest first."""
    for place in range(len(nearby) - 1, 0, -1):
        node = nearby[place]
        half, excess = graph.via[node], graph.excess[node]
        graph.via[node] = _NONE
        if zero < excess:
            push(graph, half, graph.room[half] if graph.room[half] < excess else excess, zero)
            if zero < graph.excess[node]:
                heappush(graph.fullest, (zero - graph.excess[node], node))


# Those that Numba has to know.
FUNCTIONS = (flood, residual_of, push, make_source, pop_fullest, fetch, search, drain)
