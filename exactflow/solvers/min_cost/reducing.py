"""The wider model as a plain problem, in which arcs go one way and each supply is one number."""

from collections.abc import Sequence
from dataclasses import replace

from exactflow.model.indexed import Flow, IndexedNetwork
from exactflow.numbers.balances import total
from exactflow.numbers.kinds import INF, NEG_INF, Number


class Reduction:
    """`plain` begins with the problem's own nodes and arcs, and is the problem if that is plain.

    An edge gains an opposite arc. Each node with a range is joined to one more node, the hub, which
    gives or takes whatever the node sends beyond the point of its range that is nearest to zero.
    """

    def __init__(self, problem: IndexedNetwork) -> None:
        self._problem = self.plain = problem
        self._hub = problem.node_count
        self._split: list[int] = []  # The arcs whose opposites follow the problem's own.
        if problem.has_wide_costs:
            self._split_edges()
            self._join_ranges()

    def _split_edges(self) -> None:
        problem, zero = self._problem, self._problem.zero
        lower, opposites = list(problem.lower), []
        for arc, reverse in enumerate(problem.reverse_costs):
            if lower[arc] is NEG_INF or reverse != zero - problem.costs[arc]:
                room = INF if lower[arc] is NEG_INF else zero - lower[arc]
                opposites.append((problem.heads[arc], problem.tails[arc], room, reverse))
                lower[arc] = zero
                self._split.append(arc)
        self.plain = _with_arcs(replace(problem, lower=lower, reverse_costs=()), opposites)

    def _join_ranges(self) -> None:
        if not (ranges := self._problem.supply_ranges):
            return
        hub, zero = self._hub, self._problem.zero
        supplies, spokes = list(self._problem.supplies), []
        for node, (least, most) in ranges.items():
            base = zero if least is NEG_INF else max(least, zero)
            supplies[node] = base = base if most is INF else min(base, most)
            spokes.append((hub, node, INF if most is INF else most - base, zero))
            spokes.append((node, hub, INF if least is NEG_INF else base - least, zero))
        supplies.append(zero - total(supplies, zero))
        joined = replace(self.plain, node_count=hub + 1, supplies=supplies, supply_ranges={})
        self.plain = _with_arcs(joined, [x for x in spokes if x[2] is INF or x[2] != zero])

    def flow(self, plain: Flow) -> Flow:
        if self.plain is self._problem:
            return plain
        count, amounts = self._problem.arc_count, list(plain)
        for arc, back in zip(self._split, amounts[count:], strict=False):
            amounts[arc] = amounts[arc] - back
        return amounts[:count]

    def prices(self, plain: Sequence[Number]) -> Sequence[Number]:
        """The hub's is zero."""
        if not self._problem.supply_ranges:
            return plain
        *prices, level = plain
        return [price - level for price in prices]

    def obstacle(self, plain: Sequence[int]) -> Sequence[int]:
        """If a set with the hub cannot balance, nor can the other nodes."""
        has_hub = self._problem.supply_ranges and self._hub in plain
        return sorted(set(range(self._hub)).difference(plain)) if has_hub else plain

    def walk(self, cycle: Sequence[int]) -> tuple[list[int], list[int]]:
        """Its nodes and arcs. A cycle through the hub becomes a path between two ranges."""
        tails, heads, count = self.plain.tails, self.plain.heads, self._problem.arc_count
        for position, arc in enumerate(cycle):
            if tails[arc] == self._hub:
                cycle = [*cycle[position + 1 :], *cycle[:position]][:-1]
                break
        nodes = [tails[cycle[0]], *(heads[arc] for arc in cycle)]
        return nodes, [arc if arc < count else self._split[arc - count] for arc in cycle]


def _with_arcs(
    problem: IndexedNetwork, arcs: Sequence[tuple[int, int, Number, Number]]
) -> IndexedNetwork:
    """Each is a tail, a head, a capacity and a cost."""
    if not arcs:
        return problem
    tails, heads, capacities, costs = zip(*arcs, strict=True)
    return replace(
        problem,
        tails=[*problem.tails, *tails],
        heads=[*problem.heads, *heads],
        lower=[*problem.lower, *[problem.zero] * len(arcs)],
        upper=[*problem.upper, *capacities],
        costs=[*problem.costs, *costs],
    )
