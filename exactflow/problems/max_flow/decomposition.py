"""A flow as paths and cycles, and a flow rid of the cycles that it does not need."""

from dataclasses import dataclass
from typing import Generic, NamedTuple

from exactflow.model.network import Network
from exactflow.model.nodes import NodeT
from exactflow.numbers.kinds import Number
from exactflow.problems.max_flow.checking import Optimal
from exactflow.problems.max_flow.solving import Solution, checked_solution, optimum_of
from exactflow.solvers.cycles import Support, cancel_cycles
from exactflow.support.wording import counted


class Route(NamedTuple, Generic[NodeT]):
    """A path or a cycle, of O(n) arcs. A cycle ends at the node where it began.

    Attributes:
        nodes: in order.
        arcs: `arcs[i]` is the id of the one that joins `nodes[i]` to `nodes[i + 1]`.
        amount: the flow along it.

    >>> [route] = decompose(Network([("s", "t", 2)], source="s", sink="t")).paths
    >>> route.nodes, route.amount
    (('s', 't'), 2)
    """

    nodes: tuple[NodeT, ...]
    arcs: tuple[int, ...]
    amount: Number


@dataclass(frozen=True, repr=False)
class Decomposition(Generic[NodeT]):
    """The O(m) routes that add up to a flow.

    Attributes:
        paths: from terminal to terminal. Lower bounds can force a path between any two.
        cycles: the rest of the flow.

    >>> decompose(Network([("s", "t", 2), ("a", "a", 1, 1)], source="s", sink="t"))
    <Decomposition: 1 path, 1 cycle>
    """

    paths: tuple[Route[NodeT], ...]
    cycles: tuple[Route[NodeT], ...]

    def __repr__(self) -> str:
        paths, cycles = counted(len(self.paths), "path"), counted(len(self.cycles), "cycle")
        return f"<Decomposition: {paths}, {cycles}>"


def without_cycles(subject: Network[NodeT] | Solution[NodeT]) -> Solution[NodeT]:
    """An equally good solution in which every cycle of flow has an arc at its lower bound.

    Args:
        subject: a network, which is solved first, or its solution.

    Returns:
        A checked solution with the same value and cut. It costs O(n m) at most.

    Raises:
        InputError: if the network is infeasible or unbounded, or has node capacities.

    >>> network = Network([("s", "t", 1), ("a", "b", 1), ("b", "a", 1)], source="s", sink="t")
    >>> without_cycles(network).flow
    (1, 0, 0)
    """
    network, optimum = optimum_of(subject, "maximum flow")
    flow = cancel_cycles(network.graph.indexed, optimum.flow)
    return checked_solution(network.graph, Optimal(optimum.value, flow, optimum.source_side))


def decompose(subject: Network[NodeT] | Solution[NodeT]) -> Decomposition[NodeT]:
    """A maximum flow as at most m paths and cycles, in O(n m) time at most.

    Args:
        subject: a solution, or a network, which is solved `without_cycles` first.

    Returns:
        The `paths` and the `cycles`, each with its nodes, its arcs and its amount.

    Raises:
        InputError: if the network is infeasible or unbounded, or has node capacities.

    >>> decompose(Network([("s", "a", 1), ("a", "t", 2)], source="s", sink="t")).paths
    (Route(nodes=('s', 'a', 't'), arcs=(0, 1), amount=1),)
    """
    solution = subject if isinstance(subject, Solution) else without_cycles(subject)
    network, optimum = optimum_of(solution, "maximum flow")
    support, indexed = Support(network.graph.indexed, optimum.flow), network.graph.indexed

    def route(start: int, arcs: list[int], amount: Number) -> Route:
        nodes = network.graph.names_of([start, *(support.head[arc] for arc in arcs)])
        return Route(nodes, tuple(arcs), network.graph.public(amount))

    cycles = tuple(
        route(support.head[arcs[-1]], arcs, amount) for arcs, amount in support.take_cycles()
    )
    supply = indexed.net_outflows(optimum.flow)
    paths = []
    for start in (*indexed.sources, *indexed.sinks):
        while supply[start] > indexed.zero:
            arcs, end = [], start
            while supply[end] >= indexed.zero and (arc := support.next_arc(end)) is not None:
                arcs.append(arc)
                end = support.head[arc]
            amount = support.take(arcs, supply[start], indexed.zero - supply[end])
            supply[start], supply[end] = supply[start] - amount, supply[end] + amount
            paths.append(route(start, arcs, amount))
    return Decomposition(tuple(paths), cycles)
