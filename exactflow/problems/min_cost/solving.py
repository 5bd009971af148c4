"""The cheapest flow that meets the supplies, or the cheapest of the maximum flows."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Generic, Literal

from exactflow.core.solving import Result, Solver, rejected, solve, taking_network
from exactflow.errors import InputError
from exactflow.model.arcs import is_negative
from exactflow.model.graph import Graph
from exactflow.model.indexed import Flow, IndexedNetwork
from exactflow.model.nodes import NodeT
from exactflow.numbers.arrays import flow_array
from exactflow.numbers.kinds import INF, Infinity, Number
from exactflow.numbers.text import brief
from exactflow.problems.max_flow.checking import Infeasible, Optimal, Unbounded
from exactflow.problems.max_flow.solving import find_certificate
from exactflow.problems.min_cost.checking import (
    CostCertificate,
    CostInfeasible,
    CostOptimal,
    CostUnbounded,
    Cut,
    ValueUnbounded,
)
from exactflow.problems.min_cost.problem import CostNetwork
from exactflow.solvers.catalogue import maximize_auto
from exactflow.solvers.min_cost.choosing import minimize
from exactflow.solvers.min_cost.reducing import Reduction
from exactflow.solvers.min_cost.simplex import NegativeCycle, PricedFlow
from exactflow.solvers.reductions import HoffmanSet, find_feasible_flow
from exactflow.support.frozen import FrozenDict

if TYPE_CHECKING:
    from exactflow.support.compiling import Array


@taking_network
@dataclass(frozen=True, repr=False, eq=False)
class CostSolution(Result, Generic[NodeT]):
    """An outcome with its witness, already certified. What an outcome does not have is None.

    Each property is built when it is first asked for, in O(n + m) time at most.

    Attributes:
        problem: the network, with any source and sink that were asked for. It is also `network`.
        certificate: the claim and its witness, which `write` saves.
        verdict: the checker's.

    >>> from exactflow import CostNetwork, solve_min_cost
    >>> solution = solve_min_cost(CostNetwork([("a", "b", 5, 3)], {"a": 2, "b": -2}))
    >>> solution.cost, solution.flow, solution.prices["b"] - solution.prices["a"]
    (6, (2,), 3)
    """

    problem: CostNetwork[NodeT]
    certificate: CostCertificate

    @property
    def network(self) -> CostNetwork[NodeT]:
        return self.problem

    @cached_property
    def cost(self) -> Number:
        """The least total cost; minus infinity if `cycle` lowers it without end."""
        return self.objective

    @cached_property
    def value(self) -> Number:
        """With terminals, the maximum net flow out of the sources; infinity along `path`."""
        claim, public = self.certificate, self.graph.public
        if isinstance(claim, ValueUnbounded):
            return public(INF)
        cut = None if isinstance(claim, CostInfeasible) else claim.cut
        return None if cut is None else public(cut.value)

    @cached_property
    def flow(self) -> tuple[Number, ...] | None:
        """One number for each arc, in order. If unbounded, it is some feasible flow."""
        claim = self.certificate
        return None if isinstance(claim, CostInfeasible) else self.graph.all_public(claim.flow)

    def flow_array(self, dtype: object = None) -> Array | None:
        """`flow` as a new NumPy array, in O(m) time.

        Args:
            dtype: None for the exact amounts, or `float` for the doubles nearest to them.

        Returns:
            Exact amounts are int64 where every one is whole and fits, and else the objects in
            `flow`. None if the network is infeasible.

        Raises:
            InputError: for any other `dtype`, or an amount that no double is near to.

        >>> from exactflow import CostNetwork, solve_min_cost
        >>> solve_min_cost(CostNetwork([(0, 1, 5, 3)], [2, -2])).flow_array()
        array([2])
        """
        claim = self.certificate
        amounts = None if isinstance(claim, CostInfeasible) else claim.flow
        return flow_array(amounts, dtype, self.graph.public)

    @cached_property
    def prices(self) -> Mapping[NodeT, Number] | None:
        """By node. If the price rises along an arc by more than its cost, the arc is full."""
        claim = self.certificate
        if not isinstance(claim, CostOptimal):
            return None
        prices = self.graph.all_public(claim.prices)
        return FrozenDict(zip(claim.nodes, prices, strict=True))

    @cached_property
    def unused(self) -> Mapping[NodeT, Number] | None:
        """By node, how much less it gives than its range allows, where that is not zero."""
        return self._left_over("supply")

    @cached_property
    def unmet(self) -> Mapping[NodeT, Number] | None:
        """By node, how much less it takes than its range allows, where that is not zero."""
        return self._left_over("demand")

    def _left_over(self, of: Literal["supply", "demand"]) -> Mapping[NodeT, Number] | None:
        graph, claim = self.graph, self.certificate
        if not isinstance(claim, CostOptimal):
            return None
        amounts = left_over(graph.indexed, claim.flow, of).items()
        return FrozenDict((graph.names[node], graph.public(x)) for node, x in amounts)

    @property
    def obstacle(self) -> frozenset[NodeT] | None:
        """If infeasible, nodes that must let out more than they can, or take in more."""
        claim = self.certificate
        return frozenset(claim.obstacle) if isinstance(claim, CostInfeasible) else None

    @property
    def cycle(self) -> tuple[NodeT, ...] | None:
        """If unbounded, the nodes round a negative cycle of infinite arcs, the first again last.

        With several sources or sinks, it may lead from one of them to another instead; and
        likewise from a node that may give without limit to one that may take so.
        """
        claim = self.certificate
        return tuple(claim.cycle) if isinstance(claim, CostUnbounded) else None

    @property
    def cycle_arcs(self) -> tuple[int, ...] | None:
        """The ids of the arcs of `cycle`, in order."""
        claim = self.certificate
        return tuple(claim.cycle_arcs) if isinstance(claim, CostUnbounded) else None

    @property
    def path(self) -> tuple[NodeT, ...] | None:
        """If no flow is maximum, the nodes of a path of infinite arcs from a source to a sink."""
        claim = self.certificate
        return tuple(claim.path) if isinstance(claim, ValueUnbounded) else None

    def __repr__(self) -> str:
        claim = self.certificate
        cost = f", cost {brief(claim.cost)}" if isinstance(claim, CostOptimal) else ""
        return f"<CostSolution: {self.status}{cost}{', certified' if self.verdict else ''}>"


def solve_min_cost(
    network: CostNetwork[NodeT], *, source: object = None, sink: object = None
) -> CostSolution[NodeT]:
    """The cheapest flow that meets the supplies, or the proof that there is none; already checked.

    Args:
        network: the network.
        source: with `sink` and no supplies, asks for the cheapest of the maximum flows. Each is a
            node, or a list of nodes. They replace any that the network has.
        sink: see `source`.

    Returns:
        The outcome with its witness and the checker's verdict. The cost is that of the network
        simplex method, and O(n + m) for checking.

    Raises:
        InputError: for a terminal that is no node, or terminals together with supplies.
        SolverError: if the checker rejects the answer.

    >>> from exactflow import CostNetwork
    >>> solve_min_cost(CostNetwork([("a", "b", 5, "0.9")], supplies={"a": 2, "b": -2})).cost
    Fraction(9, 5)
    >>> solve_min_cost(CostNetwork([("a", "b", 5, "0.9")]), source="a", sink="b")
    <CostSolution: optimal, cost 9/2, certified>
    """
    if not isinstance(network, CostNetwork):
        raise InputError(
            f"expected a CostNetwork, not a {type(network).__name__}; "
            "make one with CostNetwork(...), or read a file with costs"
        )
    return solve(network.between(source, sink))


def left_over(
    indexed: IndexedNetwork, flow: Flow, of: Literal["supply", "demand"]
) -> dict[int, Number]:
    """A range without an end leaves nothing over."""
    zero, found = indexed.zero, {}
    sent = indexed.net_outflows(flow) if indexed.supply_ranges else []
    for node, (least, most) in sorted(indexed.supply_ranges.items()):
        if not isinstance(most if of == "supply" else least, Infinity):
            amount = sent[node]
            left = most - max(amount, zero) if of == "supply" else min(amount, zero) - least
            if zero < left:
                found[node] = left
    return found


def propose(network: Graph) -> CostCertificate:
    claim = _between_terminals(network) if network.sources else _for_supplies(network)
    return replace(claim, sources=network.sources, sinks=network.sinks)


def _for_supplies(network: Graph) -> CostCertificate:
    reduction = Reduction(network.indexed)
    plain = reduction.plain
    outcome = minimize(plain)
    if isinstance(outcome, PricedFlow):
        return _optimal(network, reduction.flow(outcome.flow), reduction.prices(outcome.prices))
    if isinstance(outcome, NegativeCycle):
        cycle, free = outcome.arcs, [plain.zero] * plain.arc_count
        outcome = minimize(replace(plain, costs=free))
        if isinstance(outcome, PricedFlow):
            return _unbounded(network, reduction.flow(outcome.flow), *reduction.walk(cycle))
    if isinstance(outcome, HoffmanSet):
        return CostInfeasible(network.names_of(reduction.obstacle(outcome.nodes)))
    raise rejected("a cycle of free arcs was called negative")


def _between_terminals(network: Graph) -> CostCertificate:
    """Find the maximum value first, and then make it the supply."""
    reduction = Reduction(network.indexed)
    plain = replace(network, indexed=reduction.plain) if network.undirected_arcs else network
    start = _feasible_start(plain)
    if isinstance(start, HoffmanSet):
        return CostInfeasible(network.names_of(start.nodes))
    match find_certificate(plain, maximize_auto, maximize_auto, start):
        case Infeasible(nodes):
            return CostInfeasible(nodes)
        case Unbounded(flow, path, path_arcs):
            return ValueUnbounded(reduction.flow(flow), path, reduction.walk(path_arcs)[1])
        case Optimal(value, flow, source_side):
            return _cheapest_of_value(network, reduction, flow, Cut(value, source_side))


def _feasible_start(network: Graph) -> Flow | HoffmanSet | None:
    """None unless a capacity is negative, which a maximum flow's own start does not allow for."""
    indexed, zero = network.indexed, network.indexed.zero
    if not any(is_negative(indexed.upper[arc]) for arc in network.forced_arcs):
        return None
    near = [
        upper if is_negative(upper) else zero if is_negative(lower) else lower
        for lower, upper in zip(indexed.lower, indexed.upper, strict=True)
    ]
    return find_feasible_flow(indexed, maximize_auto, near)


def _cheapest_of_value(
    network: Graph, reduction: Reduction, maximum: Flow, cut: Cut
) -> CostCertificate:
    indexed = reduction.plain
    hubs = {node: nodes[0] for nodes in (indexed.sources, indexed.sinks) for node in nodes[1:]}
    match minimize(_with_value_as_supply(indexed, hubs, cut.value)):
        case PricedFlow(flow, prices):
            if hubs:
                prices = [prices[hubs.get(node, node)] for node in range(indexed.node_count)]
            return _optimal(network, reduction.flow(flow), prices, cut)
        case NegativeCycle(arcs):
            # It passes one group of terminals at most, and can change its node only there.
            tails = [indexed.tails[arc] for arc in arcs]
            first = next((i for i, tail in enumerate(tails) if tail in indexed.terminals), 0)
            walk = reduction.walk([*arcs[first:], *arcs[:first]])
            return _unbounded(network, reduction.flow(maximum), *walk, cut)
    raise rejected("the value of a maximum flow was called infeasible")


def _with_value_as_supply(
    indexed: IndexedNetwork, hubs: dict[int, int], value: Number
) -> IndexedNetwork:
    """`hubs` moves the arcs of every other source to the first, and likewise for the sinks."""
    zero = indexed.zero
    supplies = [zero] * indexed.node_count
    supplies[indexed.sources[0]], supplies[indexed.sinks[0]] = value, zero - value
    tails, heads = (
        [hubs.get(node, node) for node in ends] if hubs else ends
        for ends in (indexed.tails, indexed.heads)
    )
    return replace(indexed, tails=tails, heads=heads, sources=(), sinks=(), supplies=supplies)


def _optimal(
    network: Graph, flow: Flow, prices: Sequence[Number], cut: Cut | None = None
) -> CostOptimal:
    return CostOptimal(network.indexed.cost_of(flow), flow, network.nodes, prices, cut)


def _unbounded(
    network: Graph, flow: Flow, nodes: Sequence[int], arcs: Sequence[int], cut: Cut | None = None
) -> CostUnbounded:
    return CostUnbounded(flow, network.names_of(nodes), arcs, cut)


SOLVER = Solver(propose, CostSolution)
