"""The verdict on a certificate of minimum cost. The proved functions alone accept."""

from collections.abc import Callable, Sequence
from dataclasses import KW_ONLY, dataclass, replace
from itertools import compress
from typing import Any, ClassVar, TypeAlias

from exactflow.checkers.adapter.deciding import accepts
from exactflow.checkers.flows import (
    UNEXPLAINED,
    inner_membership,
    membership,
    most_net_outflow,
    node_indices,
    value_of_feasible_flow,
)
from exactflow.model.certificate import AnyCertificate, Nodes
from exactflow.model.costs import IndexedCosts
from exactflow.model.indexed import Flow
from exactflow.model.network import Network
from exactflow.model.verdict import Rejection, Verdict
from exactflow.numbers.balances import total
from exactflow.numbers.kinds import INF, Number
from exactflow.numbers.text import brief, show
from exactflow.problems.max_flow.checking import Optimal, Unbounded, check_certificate
from exactflow.problems.min_cost.problem import CostNetwork, describe_terminals
from exactflow.proved import flows
from exactflow.support.frozen import freeze_sequences
from exactflow.support.wording import counted, show_node, show_nodes

_PROOF = "prices show that none is cheaper"


@dataclass(frozen=True, repr=False)
class Cut:
    """Shows that a flow between terminals has this value, and that none has more."""

    value: Number
    source_side: Nodes

    def __post_init__(self) -> None:
        freeze_sequences(self, "source_side")


@dataclass(frozen=True, repr=False)
class _OfMinimumCost(AnyCertificate):
    """With terminals it is about the cheapest maximum flow; without, about meeting supplies."""

    question: ClassVar[str] = "min-cost"
    _sequences: ClassVar[tuple[str, ...]]
    _: KW_ONLY
    sources: Nodes = ()
    sinks: Nodes = ()

    def __post_init__(self) -> None:
        freeze_sequences(self, "sources", "sinks", *self._sequences)


@dataclass(frozen=True, repr=False)
class CostOptimal(_OfMinimumCost):
    """A feasible flow of this cost, and a price at each of `nodes` that leaves no gain to make."""

    status: ClassVar[str] = "optimal"
    _sequences = ("flow", "nodes", "prices")
    cost: Number
    flow: Flow
    nodes: Nodes
    prices: Sequence[Number]
    cut: Cut | None = None


@dataclass(frozen=True, repr=False)
class CostInfeasible(_OfMinimumCost):
    """Nodes that must let out more than they can, or take in more."""

    status: ClassVar[str] = "infeasible"
    _sequences = ("obstacle",)
    obstacle: Nodes


@dataclass(frozen=True, repr=False)
class CostUnbounded(_OfMinimumCost):
    """A feasible flow, and infinite arcs of negative total cost that lead from node to node.

    `cycle` ends where it starts, or else joins two sources or two sinks.
    """

    status: ClassVar[str] = "unbounded"
    _sequences = ("flow", "cycle", "cycle_arcs")
    flow: Flow
    cycle: Nodes
    cycle_arcs: Sequence[int]
    cut: Cut | None = None


@dataclass(frozen=True, repr=False)
class ValueUnbounded(_OfMinimumCost):
    """A feasible flow, and a path of infinite arcs from a source to a sink: no flow is maximum."""

    status: ClassVar[str] = "unbounded"
    _sequences = ("flow", "path", "path_arcs")
    flow: Flow
    path: Nodes
    path_arcs: Sequence[int]


CostCertificate: TypeAlias = CostOptimal | CostInfeasible | CostUnbounded | ValueUnbounded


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
    explain_optimal(network, claim, prices)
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
            missing = brief(shortfall(network._problem, inside, side))
            if all(inside):
                more, less = ("supplies", "demands") if side else ("demands", "supplies")
                return f"the {more} exceed the {less} by {missing}; they must add up to zero"
            must = "let out" if side else "take in"
            return f"{show_nodes(claim.obstacle)} must {must} {missing} more than the arcs allow"
    explain_infeasible(network, claim)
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
    explain_unbounded(network, claim)
    raise Rejection(UNEXPLAINED)


# Puts into words why the proved functions refused a certificate of minimum cost.
#
# Each function raises a Rejection at the first thing that is wrong. None has a way to accept.


def require_feasible(network: CostNetwork, flow: Flow) -> None:
    problem, indexed = network._problem, network._problem.indexed
    unbalanced = replace(indexed, sources=range(indexed.node_count))  # Leaves only the bounds.
    value_of_feasible_flow(network._network, unbalanced, flow)
    for node, (sent, supply) in enumerate(
        zip(indexed.net_outflows(flow), problem.supplies, strict=True)
    ):
        if sent != supply and node not in indexed.terminals:
            name = show_node(network.nodes[node])
            raise Rejection(
                f"node {name} sends out {show(sent)}, net, but its supply is {show(supply)}"
            )


def explain_optimal(network: CostNetwork, claim: CostOptimal, prices: Sequence[Number]) -> None:
    problem, indexed = network._problem, network._problem.indexed
    require_feasible(network, claim.flow)
    if (cost := problem.cost_of(claim.flow)) != claim.cost:
        raise Rejection(f"the flow costs {show(cost)}, not {show(claim.cost)} as claimed")
    for arc, amount in enumerate(claim.flow):
        rise, cost = prices[indexed.heads[arc]] - prices[indexed.tails[arc]], problem.costs[arc]
        can_gain = indexed.upper[arc] is INF or amount < indexed.upper[arc]
        if (cost < rise and can_gain) or (rise < cost and indexed.lower[arc] < amount):
            raise Rejection(
                f"{network._network._describe_arc(arc)} costs {brief(cost)} and the price rises by "
                f"{brief(rise)} along it, yet it could carry {'more' if cost < rise else 'less'}"
            )
    for role, terminals in (("sources", indexed.sources), ("sinks", indexed.sinks)):
        if any(prices[node] != prices[terminals[0]] for node in terminals):
            raise Rejection(f"the {role} do not all have the same price")


def shortfall(problem: IndexedCosts, inside: list[bool], side: bool) -> Number:
    """What a set must let out (if `side`) or take in, less the finite most that it can."""
    zero = problem.indexed.zero
    supply = total(list(compress(problem.supplies, inside)), zero)
    senders = [is_inside == side for is_inside in inside]
    return (supply if side else zero - supply) - most_net_outflow(problem.indexed, senders)


def explain_infeasible(network: CostNetwork, claim: CostInfeasible) -> None:
    inner_membership(network._network, claim.obstacle)
    raise Rejection(
        f"the bounds allow {show_nodes(claim.obstacle)} to meet its supplies and demands"
    )


def explain_unbounded(network: CostNetwork, claim: CostUnbounded) -> None:
    problem, indexed = network._problem, network._problem.indexed
    require_feasible(network, claim.flow)
    path, arcs = node_indices(network._network, claim.cycle), claim.cycle_arcs
    if not arcs or len(path) != len(claim.cycle) or len(path) != len(arcs) + 1:
        raise Rejection("the cycle needs exactly one arc between each node and the next")
    for start, end, arc in zip(path, path[1:], arcs, strict=False):
        if not 0 <= arc < indexed.arc_count:
            raise Rejection(f"the cycle uses arc {show(arc)}, which does not exist")
        if (indexed.tails[arc], indexed.heads[arc]) != (start, end) or indexed.upper[
            arc
        ] is not INF:
            hop = " to ".join(map(show_node, network._network._names_of([start, end])))
            place = network._network._describe_arc(arc)
            raise Rejection(f"{place} is not an infinite arc from {hop}")
    ends = {path[0], path[-1]}
    if not (len(ends) == 1 or ends <= set(indexed.sources) or ends <= set(indexed.sinks)):
        raise Rejection("the cycle does not end where it starts")
    rate = total([problem.costs[arc] for arc in arcs], indexed.zero)
    if not rate < indexed.zero:
        raise Rejection(f"the cycle costs {brief(rate)} for each unit, which is not negative")
