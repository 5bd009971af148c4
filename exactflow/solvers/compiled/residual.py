"""The residual graph on which both kernels work, and the way to it from arcs and back.

Arcs at a terminal are folded into the node at their other end, and two opposite arcs share one
pair of edges. Amounts are "counts": int64, or rows of limbs (see `numbers/wide.py`).
"""

from typing import Any, NamedTuple

import numpy as np

from exactflow.model.indexed import IndexedNetwork
from exactflow.numbers.wide import item_like, items_of
from exactflow.solvers.compiled import counts
from exactflow.support.compiling import INDEX, NO_INDEX, Array, kernel, subroutine

# A node's rank. Only flow to a higher rank is of any use at a terminal.
SOURCE, INNER, SINK = 0, 1, 2
# An arc's part: none; in a node's excess; a pair of edges; or a share in an earlier arc's pair.
_IDLE, _FOLDED, _LEADING, _FOLLOWING = range(4)
# How many unpaired arcs at a node are searched for an opposite one. A grid leaves no more.
_SEARCHED = 4


class Arcs(NamedTuple):
    """How much more each arc can carry each way. `backward` is empty if it is all zero."""

    tails: Array
    heads: Array
    forward: Any
    backward: Any
    rank: Array  # By node.


class PackedResidual(NamedTuple):
    """Node v's edges are first[v] to first[v + 1] - 1. An edge's twin runs the other way.

    A positive excess is residual capacity from the source, and a negative one to the sink.
    """

    first: Array
    head: Array
    twin: Array
    residual: Any
    excess: Any


class TooMuchAtTerminalsError(OverflowError):
    """The capacities at the sources or at the sinks add up to more than a count can hold."""


class Residual:
    """The graph of some arcs, whose residual capacities meet the condition of `whole.maximize`."""

    def __init__(self, arcs: Arcs) -> None:
        n, m = len(arcs.rank), len(arcs.tails)
        self._arcs = _for_kernels(arcs)
        self._part, self._links = np.empty(m, np.uint8), np.empty(m, INDEX)
        self.excess = counts.zeros(n, arcs.forward)
        limit = item_like(self.excess, counts.AMPLES_IN_A_SUM * counts.ample(self.excess))
        if not _fold(self._arcs, self._part, items_of(self.excess), limit):
            raise TooMuchAtTerminalsError

        first = np.zeros(n + 1, INDEX)
        tails, heads = self._arcs.tails, self._arcs.heads
        _pair(tails, heads, self._part, self._links, np.full(n, NO_INDEX, INDEX), first[1:])
        np.cumsum(first, out=first)
        head, twin = np.empty(first[n], INDEX), np.empty(first[n], INDEX)
        residual = items_of(counts.zeros(len(head), self.excess))
        self.graph = PackedResidual(first, head, twin, residual, items_of(self.excess))
        _link(self._arcs, self._part, self._links, self.graph, first.copy())

    @property
    def roots(self) -> int:
        """How many nodes have an excess."""
        limbs = self.excess
        return int(np.count_nonzero(limbs if limbs.ndim == 1 else np.bitwise_or.reduce(limbs.T)))

    def take_gains(self) -> tuple[int, Array]:
        """What the value and each arc have gained in the graph, which is used up."""
        residual, excess = self.graph.residual, self.graph.excess
        del self.graph  # Its memory is needed for the gains.
        gains = counts.zeros(len(self._part), self.excess)
        return _read_gains(
            self._arcs, self._part, self._links, residual, excess, items_of(gains)
        ), gains


def ranks(indexed: IndexedNetwork) -> Array:
    rank = np.full(indexed.node_count, INNER, np.uint8)
    rank[list(indexed.sources)], rank[list(indexed.sinks)] = SOURCE, SINK
    return rank


def _for_kernels(arcs: Arcs) -> Arcs:
    """Read-only, since Numba would compile again for arrays that are not."""
    tails, heads, forward, backward, rank = views = [array.view() for array in arcs]
    for view in views:
        view.flags.writeable = False
    return Arcs(tails, heads, items_of(forward), items_of(backward), rank)


@subroutine
def _residual_backward(arcs: Arcs, arc: int) -> Any:
    return arcs.backward[arc] if len(arcs.backward) else 0


@subroutine
def _towards_sink(arcs: Arcs, arc: int) -> tuple[int, int, Any]:
    """(from, to, residual capacity) for the useful way along an arc at a terminal."""
    tail, head = arcs.tails[arc], arcs.heads[arc]
    if arcs.rank[tail] < arcs.rank[head]:
        return tail, head, arcs.forward[arc]
    return head, tail, _residual_backward(arcs, arc)


@kernel
def _fold(arcs: Arcs, part: Array, excess: Any, limit: int) -> bool:
    """Give each arc its part, and each node its excess. False if a sum passes the limit."""
    supply = demand = 0
    for arc in range(len(part)):
        tail, head = arcs.tails[arc], arcs.heads[arc]
        if arcs.rank[tail] == arcs.rank[head]:
            part[arc] = _IDLE if arcs.rank[tail] != INNER or tail == head else _LEADING
            continue
        part[arc] = _FOLDED
        start, end, residual = _towards_sink(arcs, arc)
        if arcs.rank[end] == INNER:
            excess[end] += residual
            supply += residual
        elif arcs.rank[start] == INNER:
            excess[start] -= residual
            demand += residual
        if supply > limit or demand > limit:
            return False
    return True


@kernel
def _pair(
    tails: Array, heads: Array, part: Array, link: Array, latest: Array, degree: Array
) -> None:
    """Link each following arc to the opposite one that leads it, and count the nodes' edges.

    Unpaired arcs wait in a list at their lower end, from `latest` on through `link`.
    """
    for arc in range(len(part)):
        if part[arc] != _LEADING:
            continue
        tail, head = tails[arc], heads[arc]
        lower = min(tail, head)
        before, other = INDEX(NO_INDEX), latest[lower]
        for _ in range(_SEARCHED):
            if other == NO_INDEX:
                break
            if tails[other] == head and heads[other] == tail:
                part[arc] = _FOLLOWING
                break
            before, other = other, link[other]
        if part[arc] == _FOLLOWING:
            if before == NO_INDEX:
                latest[lower] = link[other]
            else:
                link[before] = link[other]
            link[arc] = other
        else:
            link[arc], latest[lower] = latest[lower], arc
            degree[tail] += 1
            degree[head] += 1


@kernel
def _link(arcs: Arcs, part: Array, link: Array, graph: PackedResidual, free: Array) -> None:
    """Fill in the edges, and link each leading arc to its forward one."""
    for arc in range(len(part)):
        if part[arc] == _LEADING:
            tail, head = arcs.tails[arc], arcs.heads[arc]
            forward, backward = free[tail], free[head]
            free[tail], free[head], link[arc] = forward + 1, backward + 1, forward
            graph.head[forward], graph.head[backward] = head, tail
            graph.twin[forward], graph.twin[backward] = backward, forward
            graph.residual[forward] = arcs.forward[arc]
            graph.residual[backward] = _residual_backward(arcs, arc)
        elif part[arc] == _FOLLOWING:
            backward = link[link[arc]]
            graph.residual[graph.twin[backward]] += arcs.forward[arc]
            graph.residual[backward] += _residual_backward(arcs, arc)


@kernel
def _read_gains(
    arcs: Arcs, part: Array, link: Array, residual: Any, excess: Any, gains: Any
) -> int:
    value = 0
    for arc in range(len(part)):
        if part[arc] == _LEADING:
            gains[arc] = arcs.forward[arc] - residual[link[arc]]
        elif part[arc] == _FOLLOWING:
            # The arc against the flow takes back what it can, and the other carries the rest.
            leader, back = link[arc], _residual_backward(arcs, arc)
            both = gains[leader] + back
            along = (
                max(both - back, 0) if both > 0 else max(both, 0 - _residual_backward(arcs, leader))
            )
            gains[leader], gains[arc] = along, along - both
        elif part[arc] == _FOLDED:
            start, end, used = _towards_sink(arcs, arc)
            if arcs.rank[end] == INNER:
                unused = min(used, max(excess[end], 0))
                excess[end] -= unused
                used -= unused
            elif arcs.rank[start] == INNER:
                unused = min(used, max(0 - excess[start], 0))
                excess[start] += unused
                used -= unused
            gains[arc] = used if start == arcs.tails[arc] else 0 - used
            if arcs.rank[start] == SOURCE:
                value += used
    return value
