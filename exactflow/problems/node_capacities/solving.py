"""Node capacities as arcs: a node that has one is split in two, with an arc between the halves."""

from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby
from typing import TYPE_CHECKING, Any, cast

from exactflow.checkers.flows import membership
from exactflow.core.solving import Proposal, Solver, solve, solve_as, taking_network
from exactflow.core.table import PROBLEMS
from exactflow.model.arcs import ArcTable
from exactflow.model.certificate import Nodes, Unfinished
from exactflow.model.graph import Graph
from exactflow.model.indexed import Flow
from exactflow.model.intake import with_node_capacities
from exactflow.model.network import Network, graph_of
from exactflow.model.nodes import NodeT
from exactflow.numbers.columns import Column
from exactflow.numbers.kinds import INF, NEG_INF, Number
from exactflow.problems.max_flow.checking import FlowCertificate, Infeasible, Optimal, Unbounded
from exactflow.problems.max_flow.solving import Solution
from exactflow.problems.node_capacities.checking import (
    MixedCut,
    NodeCapacityCertificate,
    NodeCapacityInfeasible,
    NodeCapacityOptimal,
    NodeCapacityUnbounded,
    loads_of,
)
from exactflow.solvers.surpluses import is_worth_arrays
from exactflow.support.frozen import FrozenDict
from exactflow.support.wording import node_text

if TYPE_CHECKING:
    from exactflow.problems.node_capacities.splitting import PackedSplit


@taking_network
@dataclass(frozen=True, repr=False, eq=False)
class NodeCapacitySolution(Solution[NodeT]):
    """A `Solution` whose cut is `cut_arcs` and `cut_nodes` together.

    Each property takes O(n + m) time at most.

    Attributes:
        problem: the network, with its node capacities.
        split: the solution from which this one was made: that of a network with each limited node
            split in two.

    >>> from exactflow import Network, solve_with_node_capacities
    >>> network = Network([("s", "a", 5), ("a", "t", 5)], source="s", sink="t")
    >>> solve_with_node_capacities(network, {"a": 2, "t": 4}).throughput
    {'a': 2, 't': 2}
    """

    split: Solution

    @cached_property
    def throughput(self) -> dict[NodeT, Number] | None:
        """For each node with a capacity, what leaves it if it is a source, and else what enters."""
        if isinstance(self.certificate, Infeasible):
            return None
        network, loads = self.graph, loads_of(self.graph, self.certificate.flow)
        limited = network.node_capacities
        return FrozenDict((network.nodes[node], network.public(loads[node])) for node in limited)

    @property
    def cut_nodes(self) -> frozenset[NodeT] | None:
        """The nodes of `source_side` whose capacity is part of the cut."""
        claim = self.certificate
        return frozenset(claim.cut_nodes) if isinstance(claim, NodeCapacityOptimal) else None

    @cached_property
    def cut_arcs(self) -> tuple[int, ...] | None:
        """The ids of the arcs that leave `source_side`, other than from a cut node."""
        claim, network = self.certificate, self.graph
        if not isinstance(claim, NodeCapacityOptimal):
            return None
        cut = MixedCut.of(network, membership(network, claim.source_side), claim.cut_nodes)
        return tuple(cut.arcs(network)[0])

    def __repr__(self) -> str:
        return super().__repr__().replace("Solution", type(self).__name__, 1)


def solve_with_node_capacities(
    network: Network[NodeT], capacities: Mapping[Any, Any], algorithm: str = "auto"
) -> NodeCapacitySolution[NodeT]:
    """At most `capacities[v]` may pass through v, leave a source v, or reach a sink v.

    It costs one solve of a network with one more node and one more arc for each capacity.

    Args:
        network: the network. Any node capacities that it has hold as well.
        capacities: a capacity for each node that has one. A float is read as its decimal.
        algorithm: as for `solve`.

    Returns:
        The checked solution, in the network's own nodes and arcs. Its `network` has the capacities.

    Raises:
        InputError: for a key that is no node, or a bad capacity; it names the node.
        SolverError: if the checker rejects the answer.

    >>> from exactflow import Network
    >>> network = Network([("s", "a", 5), ("a", "t", 5)], source="s", sink="t")
    >>> solution = solve_with_node_capacities(network, {"a": 2})
    >>> solution.value, solution.cut_nodes
    (2, frozenset({'a'}))
    """
    graph = with_node_capacities(graph_of(network, using=["node capacities"]), capacities)
    result = solve_as(PROBLEMS["node-capacities"], Network.of_graph(graph), algorithm=algorithm)
    return cast("NodeCapacitySolution", result)


def propose(
    network: Graph,
    *,
    algorithm: str = "auto",
    rule: object = None,
    budget: int | None = None,
    heuristics: bool = True,
    start: object = None,
) -> Proposal:
    if start is not None or not isinstance(rule, str | None):
        network.require_only()  # These speak of nodes and arcs, which the splitting changes.
    splitting = Splitting(network)
    split = solve(
        Network.of_graph(splitting.graph),
        algorithm,
        rule=rule,
        budget=budget,
        heuristics=heuristics,
    )
    claim = splitting.merged(split.certificate)
    return Proposal(
        claim, {"split": split}, split.verdict if isinstance(claim, Unfinished) else None
    )


@dataclass(frozen=True)
class _Half:
    """Flow enters a limited node at one half and leaves at the other."""

    node: Hashable
    side: str

    def __str__(self) -> str:
        return f"{node_text(self.node)} ({self.side})"


class Splitting:
    """`graph` has no node capacities, and the same flows as the one given."""

    def __init__(self, given: Graph) -> None:
        self._given = given
        self._packed: PackedSplit | None = None
        if is_worth_arrays(given.indexed.arc_count):
            from exactflow.problems.node_capacities import splitting

            self._packed = splitting.PackedSplit.of(given, _Half)
        self.graph = self._split() if self._packed is None else self._packed.graph

    @cached_property
    def _limits(self) -> dict[Hashable, Number]:
        return {self._given.names[node]: x for node, x in self._given.node_capacities.items()}

    @cached_property
    def _origins(self) -> list[tuple[int, bool]]:
        """For each of the first arcs, the user's arc and whether it runs that way."""
        given, limits, origins = self._given, self._given.node_capacities, []
        for arc, (tail, head) in enumerate(
            zip(given.indexed.tails, given.indexed.heads, strict=True)
        ):
            origins.append((arc, True))
            if arc in given.undirected_arcs and (tail in limits or head in limits):
                origins.append((arc, False))
        return origins

    def merged(self, claim: FlowCertificate | Unfinished) -> NodeCapacityCertificate | Unfinished:
        """A claim about `graph`, in the user's own nodes and arcs."""
        match claim:
            case Optimal(value, flow, source_side) if self._packed is not None:
                side, cut_nodes = map(self._given.node_list, self._packed.merged_side(source_side))
                return NodeCapacityOptimal(value, self._flow(flow), side, cut_nodes)
            case Optimal(value, flow, source_side):
                cut_nodes = self._halved(source_side, "in", "out")
                return NodeCapacityOptimal(value, self._flow(flow), _whole(source_side), cut_nodes)
            case Infeasible(nodes):
                return self._obstacle(nodes)
            case Unbounded(flow, path, path_arcs):
                arcs = [self._origins[arc][0] for arc in path_arcs if arc < len(self._origins)]
                route = [node for node, _ in groupby(map(_node_of, path))]
                return NodeCapacityUnbounded(self._flow(flow), route, arcs)
        return replace(claim, flow=self._flow(claim.flow))

    def _half(self, node: Hashable, side: str) -> Hashable:
        return _Half(node, side) if node in self._limits else node

    def _split(self) -> Graph:
        given, limits, half = self._given, self._limits, self._half
        table = ArcTable()
        table.has_sympy_input = given.gives_sympy
        for arc in given.exact_arcs():
            is_doubled = arc.undirected and (arc.tail in limits or arc.head in limits)
            ways = [(arc.tail, arc.head), (arc.head, arc.tail)][: 1 + is_doubled]
            for tail, head in ways:
                is_edge = arc.undirected and not is_doubled
                table.add_arc(half(tail, "out"), half(head, "in"), arc.capacity, arc.lower, is_edge)
        for node, capacity in limits.items():
            table.add_arc(half(node, "in"), half(node, "out"), capacity)
        sources = [half(node, "in") for node in given.sources]
        sinks = [half(node, "out") for node in given.sinks]
        for node in given.nodes:
            if node not in limits:
                table.add_node(node)
        return Graph.of_table(table, sources, sinks)

    def _flow(self, amounts: Flow) -> Flow:
        if self._packed is not None and isinstance(amounts, Column):
            return self._packed.merged_flow(amounts)
        totals = [self._given.indexed.zero] * self._given.indexed.arc_count
        for (arc, is_forward), amount in zip(self._origins, amounts, strict=False):
            totals[arc] = totals[arc] + amount if is_forward else totals[arc] - amount
        return totals

    def _halved(self, halves: Nodes, held: str, lacking: str) -> Nodes:
        members = set(halves)
        return [
            node
            for node in self._limits
            if _Half(node, held) in members and _Half(node, lacking) not in members
        ]

    def _obstacle(self, halves: Nodes) -> NodeCapacityInfeasible:
        """A half that flow would cross the wrong way only weakens the proof, so it is left out."""
        held, stray = ("in", "out") if self._is_flooded(halves) else ("out", "in")
        kept = [x for x in halves if not (isinstance(x, _Half) and x.side == stray)]
        return NodeCapacityInfeasible(_whole(kept), self._halved(halves, held, stray))

    def _is_flooded(self, halves: Nodes) -> bool:
        """Whether the set must take in more than it can let out, and not the reverse."""
        indexed, members = self.graph.indexed, set(halves)
        leaving, entering = indexed.crossing_arcs([x in members for x in self.graph.nodes])
        most_out = [indexed.upper[arc] for arc in leaving]
        least_in = [indexed.lower[arc] for arc in entering]
        if any(bound is INF or bound is NEG_INF for bound in most_out + least_in):
            return False
        return bool(sum(most_out, indexed.zero) < sum(least_in, indexed.zero))


def _node_of(half: Hashable) -> Hashable:
    return half.node if isinstance(half, _Half) else half


def _whole(halves: Iterable[Hashable]) -> Nodes:
    return list(dict.fromkeys(map(_node_of, halves)))


SOLVER = Solver(propose, NodeCapacitySolution)
