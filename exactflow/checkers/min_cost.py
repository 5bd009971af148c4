"""The verdict on a certificate of minimum cost. The proved functions alone accept."""

from collections.abc import Callable, Sequence
from typing import Any

from exactflow.checkers import cost_refusals
from exactflow.checkers.adapter.deciding import accepts
from exactflow.checkers.max_flow import UNEXPLAINED, check_certificate, membership, node_indices
from exactflow.model.claims import Optimal, Unbounded
from exactflow.model.cost_claims import (
    CostCertificate,
    CostInfeasible,
    CostOptimal,
    CostUnbounded,
    ValueUnbounded,
)
from exactflow.model.cost_network import CostNetwork, describe_terminals
from exactflow.model.network import Network
from exactflow.model.verdict import Rejection, Verdict
from exactflow.numbers.balances import total
from exactflow.numbers.kinds import Number
from exactflow.numbers.text import brief
from exactflow.proved import flows
from exactflow.support.wording import counted, show_node, show_nodes

_PROOF = "prices show that none is cheaper"


def check_cost_certificate(network: CostNetwork, claim: CostCertificate) -> Verdict:
    """Certified or refuted, in O(n + m) operations."""
    try:
        require_same_question(network, claim)
        match claim:
            case CostOptimal():
                reason = _optimal(network, claim)
            case CostInfeasible():
                reason = _infeasible(network, claim)
            case CostUnbounded():
                reason = _unbounded(network, claim)
            case ValueUnbounded(flow, path, path_arcs):
                return check_certificate(network._network, Unbounded(flow, path, path_arcs))
    except Rejection as rejection:
        return Verdict("refuted", str(rejection))
    return Verdict("certified", reason)


def require_same_question(network: CostNetwork, claim: CostCertificate) -> None:
    """The network says what is asked. A certificate only repeats it, and has to agree."""
    if (set(claim.sources), set(claim.sinks)) != (set(network.sources), set(network.sinks)):
        raise Rejection(
            f"the certificate is for {_question(claim)}, "
            f"but the network asks for {_question(network)}"
        )
    if isinstance(claim, CostOptimal | CostUnbounded):
        if network.sources and claim.cut is None:
            raise Rejection("the certificate lacks the cut which shows that its flow is maximum")
        if claim.cut is not None and not network.sources:
            raise Rejection("the certificate has a cut, but the network has no source or sink")


def _question(asked: CostNetwork | CostCertificate) -> str:
    if asked.sources or asked.sinks:
        return f"the cheapest maximum flow {describe_terminals(asked.sources, asked.sinks)}"
    return "the cheapest flow that meets the supplies"


def prices_by_position(network: Network, claim: CostOptimal) -> Sequence[Number]:
    """Rejects a claim unless it gives each node one price."""
    if len(claim.nodes) != len(claim.prices):
        raise Rejection(f"there are {len(claim.prices)} prices for {len(claim.nodes)} nodes")
    if claim.nodes is network.nodes:
        return claim.prices
    node_indices(network, claim.nodes)
    stated = dict(zip(claim.nodes, claim.prices, strict=True))
    if len(stated) < len(claim.nodes):
        raise Rejection("a node has two prices")
    for node in network.nodes:
        if node not in stated:
            raise Rejection(f"node {show_node(node)} has no price")
    return [stated[node] for node in network.nodes]


def _accepts(function: Callable[..., bool], network: CostNetwork, **parts: Any) -> bool:
    problem = network._problem
    return accepts(function, problem.indexed, supply=problem.supplies, **parts)


def _optimal(network: CostNetwork, claim: CostOptimal) -> str:
    prices, cut = prices_by_position(network._network, claim), claim.cut
    parts = {"cost": network._problem.costs, "flow": claim.flow, "price": prices}
    if cut is None:
        if _accepts(flows.is_min_cost, network, **parts, total=claim.cost):
            return f"a feasible flow costs {brief(claim.cost)}, and {_PROOF}"
    else:
        parts |= {"inside": membership(network._network, cut.source_side), "value": cut.value}
        if _accepts(flows.is_cheapest_max_flow, network, **parts, total=claim.cost):
            return (
                f"a maximum flow {describe_terminals(network.sources, network.sinks)}, of value "
                f"{brief(cut.value)}, costs {brief(claim.cost)}, and {_PROOF}"
            )
    _require_maximum(network, claim)
    cost_refusals.explain_optimal(network, claim, prices)
    raise Rejection(UNEXPLAINED)


def _require_maximum(network: CostNetwork, claim: CostOptimal | CostUnbounded) -> None:
    if (cut := claim.cut) is not None:
        verdict = check_certificate(
            network._network, Optimal(cut.value, claim.flow, cut.source_side)
        )
        if not verdict:
            raise Rejection(verdict.reason)


def _infeasible(network: CostNetwork, claim: CostInfeasible) -> str:
    inside = membership(network._network, claim.obstacle)
    for side in (True, False):
        if _accepts(flows.is_infeasible, network, inside=inside, side=side):
            missing = brief(cost_refusals.shortfall(network._problem, inside, side))
            if all(inside):
                more, less = ("supplies", "demands") if side else ("demands", "supplies")
                return f"the {more} exceed the {less} by {missing}; they must add up to zero"
            must = "let out" if side else "take in"
            return f"{show_nodes(claim.obstacle)} must {must} {missing} more than the arcs allow"
    cost_refusals.explain_infeasible(network, claim)
    raise Rejection(UNEXPLAINED)


def _unbounded(network: CostNetwork, claim: CostUnbounded) -> str:
    _require_maximum(network, claim)
    problem, arcs = network._problem, claim.cycle_arcs
    path = node_indices(network._network, claim.cycle)
    parts = {"cost": problem.costs, "flow": claim.flow, "path": path, "path_arcs": arcs}
    if len(path) == len(claim.cycle) and _accepts(flows.is_cost_unbounded, network, **parts):
        rate = total([problem.costs[arc] for arc in arcs], problem.indexed.zero)
        return (
            f"a {'maximum' if claim.cut else 'feasible'} flow exists, and each unit sent round "
            f"{counted(len(arcs), 'infinite arc')} changes its cost by {brief(rate)}"
        )
    cost_refusals.explain_unbounded(network, claim)
    raise Rejection(UNEXPLAINED)
