"""Takes cycles out of a flow."""

from collections.abc import Iterator

from exactflow.model.indexed import Flow, IndexedNetwork
from exactflow.numbers.columns import FixedPoint
from exactflow.numbers.kinds import INF, NEG_INF, Infinity, Number


class Support:
    """What is left of a flow, with each arc turned the way in which it runs."""

    def __init__(self, indexed: IndexedNetwork, flow: Flow) -> None:
        self.zero = indexed.zero
        self.left = [x if x >= self.zero else self.zero - x for x in flow]
        self.head = [
            indexed.heads[arc] if x >= self.zero else indexed.tails[arc]
            for arc, x in enumerate(flow)
        ]
        self._leaving: list[list[int]] = [[] for _ in range(indexed.node_count)]
        for arc in reversed(range(len(flow))):
            self._leaving[indexed.tails[arc] + indexed.heads[arc] - self.head[arc]].append(arc)

    def next_arc(self, node: int) -> int | None:
        arcs = self._leaving[node]
        while arcs and self.left[arcs[-1]] == self.zero:
            arcs.pop()
        return arcs[-1] if arcs else None

    def take(self, arcs: list[int], *limits: Number) -> Number:
        amount = min([*limits, *(self.left[arc] for arc in arcs)])
        for arc in arcs:
            self.left[arc] = self.left[arc] - amount
        return amount

    def take_cycles(self) -> Iterator[tuple[list[int], Number]]:
        """Depth first, until none is left. O(n m)."""
        untried = [list(arcs) for arcs in self._leaving]
        for start in range(len(untried)):
            path: list[int] = []
            depth_of = {start: 0}
            while depth_of:
                arcs = untried[self.head[path[-1]] if path else start]
                if not arcs:
                    depth_of.popitem()
                    if path:
                        path.pop()
                        untried[self.head[path[-1]] if path else start].pop()
                elif self.left[arcs[-1]] == self.zero:
                    arcs.pop()
                elif (depth := depth_of.get(self.head[arcs[-1]])) is None:
                    path.append(arcs[-1])
                    depth_of[self.head[arcs[-1]]] = len(path)
                else:
                    cycle = [*path[depth:], arcs[-1]]
                    yield cycle, self.take(cycle)
                    while len(path) > depth:
                        path.pop()
                        depth_of.popitem()


def cancel_cycles(indexed: IndexedNetwork, flow: Flow) -> list[Number]:
    """The flow with no cycle left in what it carries above the lower bounds."""
    zero = indexed.zero
    forced = [zero if bound is NEG_INF else max(bound, zero) for bound in indexed.lower]
    spare = [amount - least for amount, least in zip(flow, forced, strict=True)]
    support = Support(indexed, spare)
    for _ in support.take_cycles():
        pass
    return [
        least + left if before >= zero else least - left
        for least, before, left in zip(forced, spare, support.left, strict=True)
    ]


def without_big_m(indexed: IndexedNetwork, flow: Flow) -> Flow:
    """A solver stands a large number in for infinity, and can leave that much circling."""
    if Infinity not in indexed.number_types:
        return flow
    if indexed.packed_bounds is not None and isinstance(flow, FixedPoint):
        from exactflow.solvers.packed import on_infinite_cycles, with_amounts

        arcs = on_infinite_cycles(indexed, indexed.packed_bounds[1], flow)
        if not arcs:
            return flow
        amounts = _acyclic_amounts(indexed, arcs, flow)
        if amounts == [flow[arc] for arc in arcs]:
            return flow
        if packed := with_amounts(flow, arcs, amounts):
            return packed
    arcs = [arc for arc, upper in enumerate(indexed.upper) if upper is INF]
    result = list(flow)
    for arc, amount in zip(arcs, _acyclic_amounts(indexed, arcs, flow), strict=True):
        result[arc] = amount
    return result


def _acyclic_amounts(indexed: IndexedNetwork, arcs: list[int], flow: Flow) -> Flow:
    """What these infinite arcs carry once no cycle is left on them. Other nodes cost nothing."""
    # To a solver, a way from one source to another is a cycle too.
    position = dict.fromkeys(indexed.sources, 0)
    tails, heads = (
        [position.setdefault(ends[arc], len(position)) for arc in arcs]
        for ends in (indexed.tails, indexed.heads)
    )
    lower, upper = [indexed.lower[arc] for arc in arcs], [INF] * len(arcs)
    infinite_part = IndexedNetwork(len(position), tails, heads, lower, upper, [], [], indexed.zero)
    return cancel_cycles(infinite_part, [flow[arc] for arc in arcs])
