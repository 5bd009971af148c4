"""A flow as paths and cycles, and a flow rid of the cycles that it does not need."""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

from exactflow.analysis.optimum import optimum_of
from exactflow.certificate import Optimal
from exactflow.network import Network
from exactflow.numbers.kinds import Number
from exactflow.problem import Flow
from exactflow.solution import Solution
from exactflow.solving import checked_solution
from exactflow.wording import counted


class Route(NamedTuple):
    """`arcs[i]` joins `nodes[i]` to `nodes[i + 1]`. A cycle ends at the node where it began."""

    nodes: tuple[Hashable, ...]
    arcs: tuple[int, ...]
    amount: Any


@dataclass(frozen=True, repr=False)
class Decomposition:
    """Routes that add up to the flow. Paths join terminals: lower bounds can force any two."""

    paths: tuple[Route, ...]
    cycles: tuple[Route, ...]

    def __repr__(self) -> str:
        paths, cycles = counted(len(self.paths), "path"), counted(len(self.cycles), "cycle")
        return f"<Decomposition: {paths}, {cycles}>"


class _Support:
    """What is left of a flow, with each arc turned the way in which it runs."""

    def __init__(self, network: Network, flow: Flow) -> None:
        problem = network.problem
        self.zero = problem.zero
        self.left = [x if x >= self.zero else self.zero - x for x in flow]
        self.head = [
            problem.heads[arc] if x >= self.zero else problem.tails[arc]
            for arc, x in enumerate(flow)
        ]
        self._leaving: list[list[int]] = [[] for _ in range(problem.node_count)]
        for arc in reversed(range(len(flow))):
            self._leaving[problem.tails[arc] + problem.heads[arc] - self.head[arc]].append(arc)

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


def without_cycles(subject: Network | Solution) -> Solution:
    """An equally good solution in which every cycle of flow has an arc at its lower bound."""
    network, optimum = optimum_of(subject, "maximum flow")
    problem, zero = network.problem, network.problem.zero
    forced = [
        problem.lower[arc] if arc in network.forced_arcs else zero
        for arc in range(problem.arc_count)
    ]
    spare = [amount - least for amount, least in zip(optimum.flow, forced, strict=True)]
    support = _Support(network, spare)
    for _ in support.take_cycles():
        pass
    flow = [
        least + left if before >= zero else least - left
        for least, before, left in zip(forced, spare, support.left, strict=True)
    ]
    return checked_solution(network, Optimal(optimum.value, flow, optimum.source_side))


def decompose(subject: Network | Solution) -> Decomposition:
    """A solution's flow as at most m paths and cycles. A network is solved `without_cycles`.

    >>> from exactflow import Network
    >>> decompose(Network([("s", "a", 1), ("a", "t", 2)], source="s", sink="t")).paths
    (Route(nodes=('s', 'a', 't'), arcs=(0, 1), amount=1),)
    """
    solution = subject if isinstance(subject, Solution) else without_cycles(subject)
    network, optimum = optimum_of(solution, "maximum flow")
    support, problem = _Support(network, optimum.flow), network.problem

    def route(start: int, arcs: list[int], amount: Number) -> Route:
        nodes = network.names_of([start, *(support.head[arc] for arc in arcs)])
        return Route(nodes, tuple(arcs), network.public(amount))

    cycles = tuple(
        route(support.head[arcs[-1]], arcs, amount) for arcs, amount in support.take_cycles()
    )
    supply = problem.net_outflows(optimum.flow)
    paths = []
    for start in (*problem.sources, *problem.sinks):
        while supply[start] > problem.zero:
            arcs, end = [], start
            while supply[end] >= problem.zero and (arc := support.next_arc(end)) is not None:
                arcs.append(arc)
                end = support.head[arc]
            amount = support.take(arcs, supply[start], problem.zero - supply[end])
            supply[start], supply[end] = supply[start] - amount, supply[end] + amount
            paths.append(route(start, arcs, amount))
    return Decomposition(tuple(paths), cycles)
