"""`solve_min_cost`: a solver proposes, and the checker has to accept before it is returned."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from exactflow.checkers.min_cost import check_cost_certificate
from exactflow.model.claims import Infeasible, Optimal, Unbounded
from exactflow.model.cost_claims import (
    CostCertificate,
    CostInfeasible,
    CostOptimal,
    CostUnbounded,
    Cut,
    ValueUnbounded,
)
from exactflow.model.cost_network import CostNetwork, require_cost_network
from exactflow.model.costs import IndexedCosts
from exactflow.model.indexed import Flow
from exactflow.numbers.kinds import Number
from exactflow.problems.accepting import rejected
from exactflow.problems.max_flow.solving import propose
from exactflow.problems.min_cost.solution import CostSolution
from exactflow.solvers.catalogue import maximize_auto
from exactflow.solvers.min_cost.choosing import minimize
from exactflow.solvers.min_cost.simplex import NegativeCycle, PricedFlow
from exactflow.solvers.reductions import HoffmanSet
from exactflow.support.progress import report_progress


def solve_min_cost(network: CostNetwork, *, source: Any = None, sink: Any = None) -> CostSolution:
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
    require_cost_network(network)
    network = network._between(source, sink)
    report_progress("solving")
    claim = _between_terminals(network) if network.sources else _for_supplies(network)
    claim = replace(claim, sources=network.sources, sinks=network.sinks)
    report_progress("checking")
    verdict = check_cost_certificate(network, claim)
    if not verdict:
        raise rejected(verdict.reason)
    return CostSolution(network, claim, verdict)


def _for_supplies(network: CostNetwork) -> CostCertificate:
    problem = network._problem
    outcome = minimize(problem)
    if isinstance(outcome, PricedFlow):
        return _optimal(network, outcome.flow, outcome.prices)
    if isinstance(outcome, NegativeCycle):
        cycle, free = outcome.arcs, [problem.indexed.zero] * problem.indexed.arc_count
        outcome = minimize(replace(problem, costs=free))
        if isinstance(outcome, PricedFlow):
            return _unbounded(network, outcome.flow, cycle)
    if isinstance(outcome, HoffmanSet):
        return CostInfeasible(network._network._names_of(outcome.nodes))
    raise rejected("a cycle of free arcs was called negative")


def _between_terminals(network: CostNetwork) -> CostCertificate:
    """Find the maximum value first, and then make it the supply."""
    match propose(network._network, maximize_auto, maximize_auto):
        case Infeasible(nodes):
            return CostInfeasible(nodes)
        case Unbounded(flow, path, path_arcs):
            return ValueUnbounded(flow, path, path_arcs)
        case Optimal(value, flow, source_side):
            return _cheapest_of_value(network, flow, Cut(value, source_side))


def _cheapest_of_value(network: CostNetwork, maximum: Flow, cut: Cut) -> CostCertificate:
    indexed = network._problem.indexed
    hubs = {node: nodes[0] for nodes in (indexed.sources, indexed.sinks) for node in nodes[1:]}
    match minimize(_with_value_as_supply(network._problem, hubs, cut.value)):
        case PricedFlow(flow, prices):
            if hubs:
                prices = [prices[hubs.get(node, node)] for node in range(indexed.node_count)]
            return _optimal(network, flow, prices, cut)
        case NegativeCycle(arcs):
            # It passes one group of terminals at most, and can change its node only there.
            tails = [indexed.tails[arc] for arc in arcs]
            first = next((i for i, tail in enumerate(tails) if tail in indexed.terminals), 0)
            return _unbounded(network, maximum, [*arcs[first:], *arcs[:first]], cut)
    raise rejected("the value of a maximum flow was called infeasible")


def _with_value_as_supply(
    problem: IndexedCosts, hubs: dict[int, int], value: Number
) -> IndexedCosts:
    """`hubs` moves the arcs of every other source to the first, and likewise for the sinks."""
    indexed, zero = problem.indexed, problem.indexed.zero
    supplies = [zero] * indexed.node_count
    supplies[indexed.sources[0]], supplies[indexed.sinks[0]] = value, zero - value
    tails, heads = (
        [hubs.get(node, node) for node in ends] if hubs else ends
        for ends in (indexed.tails, indexed.heads)
    )
    merged = replace(indexed, tails=tails, heads=heads, sources=(), sinks=())
    return IndexedCosts(merged, problem.costs, supplies)


def _optimal(
    network: CostNetwork, flow: Flow, prices: Sequence[Number], cut: Cut | None = None
) -> CostOptimal:
    return CostOptimal(network._problem.cost_of(flow), flow, network.nodes, prices, cut)


def _unbounded(
    network: CostNetwork, flow: Flow, arcs: Sequence[int], cut: Cut | None = None
) -> CostUnbounded:
    indexed = network._problem.indexed
    nodes = [indexed.tails[arcs[0]], *(indexed.heads[arc] for arc in arcs)]
    return CostUnbounded(flow, network._network._names_of(nodes), arcs, cut)
