"""Brings the whole model down to maximising a feasible flow on a bounded network."""

from collections import defaultdict, deque
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from exactflow.model.indexed import Flow, IndexedNetwork
from exactflow.numbers.columns import Column, has_positive, positive_part
from exactflow.numbers.kinds import INF, NEG_INF, Infinity, Number
from exactflow.solvers.residual import Algorithm, ResidualGraph


class MaximumFlow(NamedTuple):
    value: Number
    flow: Flow
    source_side: Sequence[int]  # The least one.


@dataclass(frozen=True)
class HoffmanSet:
    nodes: Sequence[int]


class UnlimitedPath(NamedTuple):
    nodes: Sequence[int]
    arcs: Sequence[int]


class Stopped(Exception):  # noqa: N818 (an outcome, not an error)
    """An algorithm ended short of the maximum, with this flow."""

    def __init__(self, flow: Flow, augmentations: int | None = None) -> None:
        self.flow = flow
        self.augmentations = augmentations  # Set if it was the budget that ran out.


# Takes a network that is not unbounded, and a feasible flow to start from.
Engine: TypeAlias = Callable[[IndexedNetwork, Flow], MaximumFlow]


def engine_of(algorithm: Algorithm) -> Engine:
    def maximize(indexed: IndexedNetwork, start: Flow) -> MaximumFlow:
        graph = ResidualGraph(indexed, start)
        deque(algorithm(graph), maxlen=0)
        source_side = graph.source_side()
        if source_side is None:
            raise Stopped(graph.flow())
        return MaximumFlow(graph.value(), graph.flow(), source_side)

    return maximize


def find_feasible_flow(
    indexed: IndexedNetwork, engine: Engine, near: Flow | None = None
) -> Flow | HoffmanSet:
    """Put every arc at its lower bound, then route the resulting surpluses to the deficits.

    `near` gives other amounts to begin with. They keep to the bounds, but need not balance.
    """
    if near is None and not _forces_flow(indexed):
        return indexed.zero_flow()
    base = _forced(indexed) if near is None else near
    balancing = _balancing_network(indexed, base)
    if balancing.arc_count == indexed.arc_count:
        return base
    _, flow, source_side = engine(balancing, balancing.zero_flow())

    stuck = set(source_side).difference(balancing.sources)
    if not stuck:
        return _added(base, flow, indexed.zero)
    if indexed.sources[0] in stuck:
        stuck = {*balancing.tails, *balancing.heads} - stuck - balancing.terminals
    return HoffmanSet(sorted(stuck))


def within_bounds(indexed: IndexedNetwork, flow: Flow) -> Flow:
    """Each amount, or the bound that it is past."""
    if indexed.columns is not None:
        from exactflow.solvers import packed

        if (column := packed.within_bounds(indexed, flow)) is not None:
            return column
    raised = (
        x if low is NEG_INF else max(x, low) for x, low in zip(flow, indexed.lower, strict=True)
    )
    return [x if top is INF else min(x, top) for x, top in zip(raised, indexed.upper, strict=True)]


def _forces_flow(indexed: IndexedNetwork) -> bool:
    if not indexed.has_lower_bounds:
        return False
    if indexed.packed_bounds is not None:
        return has_positive(indexed.packed_bounds[0])
    return any(x is not NEG_INF and x > indexed.zero for x in indexed.lower)


def _forced(indexed: IndexedNetwork) -> Flow:
    if indexed.columns is not None:
        return positive_part(indexed.columns[0])
    zero = indexed.zero
    return [zero if x is NEG_INF or x <= zero else x for x in indexed.lower]


def _balancing_network(indexed: IndexedNetwork, base: Flow) -> IndexedNetwork:
    """Its flows are the changes to `base`, with a new arc for each node that is out of balance."""
    if indexed.columns is not None and isinstance(base, Column):
        from exactflow.solvers.packed import balancing_network

        if (packed := balancing_network(indexed, base)) is not None:
            return packed

    # Terminals need not balance. Made into one node, they do so whenever all the others do.
    zero, hub = indexed.zero, indexed.sources[0]
    tails = [hub if node in indexed.terminals else node for node in indexed.tails]
    heads = [hub if node in indexed.terminals else node for node in indexed.heads]
    surplus: defaultdict[int, Number] = defaultdict(lambda: zero)
    for tail, head, amount in zip(tails, heads, base, strict=True):
        if amount is not zero:
            surplus[head] = surplus[head] + amount
            surplus[tail] = surplus[tail] - amount

    lower, upper = (
        [_less(bound, amount, zero) for bound, amount in zip(bounds, base, strict=True)]
        for bounds in (indexed.lower, indexed.upper)
    )
    supplier, consumer = indexed.node_count, indexed.node_count + 1
    for node, amount in surplus.items():
        if amount != zero:
            tails.append(supplier if amount > zero else node)
            heads.append(node if amount > zero else consumer)
            lower.append(zero)
            upper.append(amount if amount > zero else zero - amount)
    return IndexedNetwork(consumer + 1, tails, heads, lower, upper, [supplier], [consumer], zero)


def _less(bound: Number, amount: Number, zero: Number) -> Number:
    if bound is amount:
        return zero
    return bound if amount is zero or isinstance(bound, Infinity) else bound - amount


def _added(base: Flow, changes: Flow, zero: Number) -> Flow:
    """`changes` goes on past the end of `base`."""
    if isinstance(base, Column):
        from exactflow.solvers.packed import added

        if (packed := added(base, changes)) is not None:
            return packed
    return [x if amount is zero else amount + x for amount, x in zip(base, changes, strict=False)]


def find_unlimited_path(indexed: IndexedNetwork) -> UnlimitedPath | None:
    """A shortest path of infinite arcs from a source to a sink."""
    if Infinity not in indexed.number_types:
        return None
    onward = defaultdict(list)
    for arc in _arcs_for_unlimited_path(indexed):
        onward[indexed.tails[arc]].append((indexed.heads[arc], arc))
        if indexed.lower[arc] is NEG_INF:
            onward[indexed.heads[arc]].append((indexed.tails[arc], arc))

    came_from: dict[int, tuple[int, int] | None] = dict.fromkeys(indexed.sources)
    queue = deque(indexed.sources)
    sinks = set(indexed.sinks)
    while queue:
        node = queue.popleft()
        if node in sinks:
            nodes, arcs = [node], []
            while (step := came_from[nodes[-1]]) is not None:
                nodes.append(step[0])
                arcs.append(step[1])
            return UnlimitedPath(nodes[::-1], arcs[::-1])
        for neighbour, arc in onward[node]:
            if neighbour not in came_from:
                came_from[neighbour] = node, arc
                queue.append(neighbour)
    return None


def _arcs_for_unlimited_path(indexed: IndexedNetwork) -> list[int]:
    if indexed.packed_bounds is None:
        return [arc for arc, upper in enumerate(indexed.upper) if upper is INF]
    from exactflow.solvers.packed import on_unlimited_paths

    return on_unlimited_paths(indexed, *indexed.packed_bounds)
