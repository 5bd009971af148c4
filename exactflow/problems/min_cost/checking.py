"""The verdict on a certificate of minimum cost. The proved functions alone accept."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import compress
from typing import Annotated, Any, TypeAlias

from exactflow.checkers.adapter.deciding import accepts
from exactflow.checkers.flows import (
    UNEXPLAINED,
    inner_membership,
    membership,
    most_net_outflow,
    node_indices,
    value_of_feasible_flow,
)
from exactflow.core.table import Checker
from exactflow.errors import InputError
from exactflow.model.certificate import Amount, Amounts, Certificate, KeyedBy, Mark, Nodes, Record
from exactflow.model.graph import Graph, describe_terminals
from exactflow.model.indexed import Flow, IndexedNetwork
from exactflow.model.scene import Scene
from exactflow.model.verdict import Rejection, Verdict
from exactflow.numbers.balances import total
from exactflow.numbers.kinds import INF, NEG_INF, Number
from exactflow.numbers.text import brief, show
from exactflow.problems.max_flow.checking import Optimal, Unbounded, check_certificate
from exactflow.problems.min_cost import wide_checking
from exactflow.proved import flows
from exactflow.support.wording import counted, show_node, show_nodes

_PROOF = "prices show that none is cheaper"


@dataclass(frozen=True, repr=False)
class Cut(Record):
    """Shows that a flow between terminals has this value, and that none has more."""

    value: Amount
    source_side: Nodes


@dataclass(frozen=True, repr=False, kw_only=True)
class _OfMinimumCost(Certificate):
    """With terminals it is about the cheapest maximum flow; without, about meeting supplies."""

    problem = "min-cost"
    sources: Nodes = ()
    sinks: Nodes = ()


@dataclass(frozen=True, repr=False)
class CostOptimal(_OfMinimumCost):
    """A feasible flow of this cost, and a price at each of `nodes` that leaves no gain to make."""

    status = "optimal"
    cost: Amount
    flow: Amounts
    nodes: Nodes
    prices: Annotated[Amounts, KeyedBy("nodes")]
    cut: Annotated[Cut | None, Mark.INLINE] = None

    @property
    def objective(self) -> Number:
        return self.cost

    def scene(self, graph: Graph, /) -> Scene:
        return Scene(graph, self.flow, priced_nodes=self.nodes, prices=self.prices)


@dataclass(frozen=True, repr=False)
class CostInfeasible(_OfMinimumCost):
    """Nodes that must let out more than they can, or take in more."""

    status = "infeasible"
    obstacle: Nodes

    def scene(self, graph: Graph, /) -> Scene:
        return Scene(graph, faulty_nodes=self.obstacle)


@dataclass(frozen=True, repr=False)
class CostUnbounded(_OfMinimumCost):
    """A feasible flow, and infinite arcs of negative total cost that lead from node to node.

    `cycle` ends where it starts, or else joins two sources or two sinks.
    """

    status = "unbounded"
    flow: Amounts
    cycle: Nodes
    cycle_arcs: Sequence[int]
    cut: Annotated[Cut | None, Mark.INLINE] = None

    @property
    def objective(self) -> Number:
        return NEG_INF

    def scene(self, graph: Graph, /) -> Scene:
        return Scene(graph, self.flow, path_arcs=self.cycle_arcs)


@dataclass(frozen=True, repr=False)
class ValueUnbounded(_OfMinimumCost):
    """A feasible flow, and a path of infinite arcs from a source to a sink: no flow is maximum."""

    status = "unbounded"
    flow: Amounts
    path: Nodes
    path_arcs: Sequence[int]

    def scene(self, graph: Graph, /) -> Scene:
        return Scene(graph, self.flow, path_arcs=self.path_arcs)


CostCertificate: TypeAlias = CostOptimal | CostInfeasible | CostUnbounded | ValueUnbounded


def check_cost_certificate(network: Graph, claim: CostCertificate) -> Verdict:
    """Certified or refuted, in O(n + m) operations."""
    try:
        require_same_terminals(network, claim)
        wide_checking.require_shut(network)
        match claim:
            case CostOptimal():
                reason = _optimal(network, claim)
            case CostInfeasible():
                reason = _infeasible(network, claim)
            case CostUnbounded():
                reason = _unbounded(network, claim)
            case ValueUnbounded(flow, path, path_arcs):
                return check_certificate(network, Unbounded(flow, path, path_arcs))
    except Rejection as rejection:
        return Verdict("refuted", str(rejection))
    return Verdict("certified", reason)


def require_same_terminals(network: Graph, claim: CostCertificate) -> None:
    """The network says what is asked. A certificate only repeats it, and has to agree."""
    if (set(claim.sources), set(claim.sinks)) != (set(network.sources), set(network.sinks)):
        raise Rejection(
            f"the certificate is for {_describe_problem(claim)}, "
            f"but the network asks for {_describe_problem(network)}"
        )
    if isinstance(claim, CostOptimal | CostUnbounded):
        if network.sources and claim.cut is None:
            raise Rejection("the certificate lacks the cut which shows that its flow is maximum")
        if claim.cut is not None and not network.sources:
            raise Rejection("the certificate has a cut, but the network has no source or sink")


def _describe_problem(asked: Graph | CostCertificate) -> str:
    if asked.sources or asked.sinks:
        return f"the cheapest maximum flow {describe_terminals(asked.sources, asked.sinks)}"
    return "the cheapest flow that meets the supplies"


def prices_by_position(network: Graph, claim: CostOptimal) -> Sequence[Number]:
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


def _accepts(function: Callable[..., bool], network: Graph, **parts: Any) -> bool:
    indexed = network.indexed
    return accepts(function, indexed, supply=indexed.supplies, **parts)


def _optimal(network: Graph, claim: CostOptimal) -> str:
    prices, cut = prices_by_position(network, claim), claim.cut
    parts = {"cost": network.indexed.costs, "flow": claim.flow, "price": prices}
    if network.indexed.has_wide_costs:
        _require_maximum(network, claim)
        is_accepted = wide_checking.is_cheapest(network.indexed, claim.flow, prices, claim.cost)
    elif cut is None:
        is_accepted = _accepts(flows.is_min_cost, network, **parts, total=claim.cost)
    else:
        parts |= {"inside": membership(network, cut.source_side), "value": cut.value}
        is_accepted = _accepts(flows.is_cheapest_max_flow, network, **parts, total=claim.cost)
    if is_accepted:
        flow = "a feasible flow"
        if cut is not None:
            ends = describe_terminals(network.sources, network.sinks)
            flow = f"a maximum flow {ends}, of value {brief(cut.value)},"
        return f"{flow} costs {brief(claim.cost)}, and {_PROOF}"
    _require_maximum(network, claim)
    explain_optimal(network, claim, prices)
    raise Rejection(UNEXPLAINED)


def _require_maximum(network: Graph, claim: CostOptimal | CostUnbounded) -> None:
    if (cut := claim.cut) is not None:
        verdict = check_certificate(network, Optimal(cut.value, claim.flow, cut.source_side))
        if not verdict:
            raise Rejection(verdict.reason)


def _infeasible(network: Graph, claim: CostInfeasible) -> str:
    indexed, inside = network.indexed, membership(network, claim.obstacle)
    for side in (True, False):
        if (
            wide_checking.is_infeasible(indexed, inside, side)
            if indexed.supply_ranges
            else _accepts(flows.is_infeasible, network, inside=inside, side=side)
        ):
            missing = brief(shortfall(indexed, inside, side))
            if all(inside):
                return _imbalance(indexed, missing, is_surplus=side)
            must = "let out" if side else "take in"
            return f"{show_nodes(claim.obstacle)} must {must} {missing} more than the arcs allow"
    explain_infeasible(network, claim)
    raise Rejection(UNEXPLAINED)


def _imbalance(indexed: IndexedNetwork, missing: str, *, is_surplus: bool) -> str:
    more, less = ("supplies", "demands") if is_surplus else ("demands", "supplies")
    if indexed.supply_ranges:
        return f"the {more} exceed the {less} by at least {missing}, wherever in their ranges"
    return (
        f"the {more} exceed the {less} by {missing}; they must add up to zero, unless some may "
        f'stay {"unused" if is_surplus else "unmet"}: --at-most {more}, or at_most="{more}"'
    )


def _unbounded(network: Graph, claim: CostUnbounded) -> str:
    _require_maximum(network, claim)
    indexed, arcs = network.indexed, claim.cycle_arcs
    path = node_indices(network, claim.cycle)
    parts = {"cost": indexed.costs, "flow": claim.flow, "path": path, "path_arcs": arcs}
    if (
        wide_checking.is_unbounded(indexed, claim.flow, steps_of(network, claim))
        if indexed.has_wide_costs
        else len(path) == len(claim.cycle) and _accepts(flows.is_cost_unbounded, network, **parts)
    ):
        rate = wide_checking.rate_of(indexed, steps_of(network, claim))
        way = "along" if indexed.supply_ranges and path[0] != path[-1] else "round"
        return (
            f"a {'maximum' if claim.cut else 'feasible'} flow exists, and each unit sent {way} "
            f"{counted(len(arcs), 'infinite arc')} changes its cost by {brief(rate)}"
        )
    explain_unbounded(network, claim)
    raise Rejection(UNEXPLAINED)


# Puts into words why the proved functions refused a certificate of minimum cost.
#
# Each function raises a Rejection at the first thing that is wrong. None has a way to accept.


def require_feasible(network: Graph, flow: Flow) -> None:
    indexed = network.indexed
    unbalanced = replace(indexed, sources=range(indexed.node_count))  # Leaves only the bounds.
    value_of_feasible_flow(network, unbalanced, flow)
    for node, (sent, supply) in enumerate(
        zip(indexed.net_outflows(flow), indexed.supplies, strict=True)
    ):
        least, most = indexed.supply_ranges.get(node, (supply, supply))
        is_off = (least is not NEG_INF and sent < least) or (most is not INF and most < sent)
        if is_off and node not in indexed.terminals:
            name = show_node(network.nodes[node])
            due = show(least) if least is most else f"from {show(least)} to {show(most)}"
            raise Rejection(f"node {name} sends out {show(sent)}, net, but its supply is {due}")


def explain_optimal(network: Graph, claim: CostOptimal, prices: Sequence[Number]) -> None:
    indexed = network.indexed
    require_feasible(network, claim.flow)
    if (cost := indexed.cost_of(claim.flow)) != claim.cost:
        raise Rejection(f"the flow costs {show(cost)}, not {show(claim.cost)} as claimed")
    for arc, amount in enumerate(claim.flow):
        rise, zero = prices[indexed.heads[arc]] - prices[indexed.tails[arc]], indexed.zero
        cost, reverse = indexed.costs[arc], indexed.reverse_cost(arc)
        of_more = zero - reverse if amount < zero else cost
        of_less = cost if zero < amount else zero - reverse
        more = of_more < rise and (indexed.upper[arc] is INF or amount < indexed.upper[arc])
        less = rise < of_less and (indexed.lower[arc] is NEG_INF or indexed.lower[arc] < amount)
        if (more or less) and (of_more if more else of_less) == cost:
            raise Rejection(
                f"{network.describe_arc(arc)} costs {brief(cost)} and the price rises by "
                f"{brief(rise)} along it, yet it could carry {'more' if more else 'less'}"
            )
        if more or less:
            raise Rejection(
                f"{network.describe_arc(arc)} costs {brief(reverse)} backwards and the price rises "
                f"by {brief(zero - rise)} that way, yet it could carry {'less' if more else 'more'}"
            )
    for _, text in wide_checking.gains_of_nodes(network, claim.flow, prices):
        raise Rejection(text)
    for role, terminals in (("sources", indexed.sources), ("sinks", indexed.sinks)):
        if any(prices[node] != prices[terminals[0]] for node in terminals):
            raise Rejection(f"the {role} do not all have the same price")


def shortfall(indexed: IndexedNetwork, inside: list[bool], side: bool) -> Number:
    """What a set must let out (if `side`) or take in, less the finite most that it can."""
    zero = indexed.zero
    supplies = wide_checking.easiest_supplies(indexed, inside, side) or ()
    supply = total(list(compress(supplies, inside)), zero)
    senders = [is_inside == side for is_inside in inside]
    return (supply if side else zero - supply) - most_net_outflow(indexed, senders)


def explain_infeasible(network: Graph, claim: CostInfeasible) -> None:
    inner_membership(network, claim.obstacle)
    raise Rejection(
        f"the bounds allow {show_nodes(claim.obstacle)} to meet its supplies and demands"
    )


def steps_of(network: Graph, claim: CostUnbounded) -> list[tuple[int, bool]]:
    """Each arc of the cycle, and whether that follows it from its tail to its head."""
    indexed, steps = network.indexed, []
    path, arcs = node_indices(network, claim.cycle), claim.cycle_arcs
    if not arcs or len(path) != len(claim.cycle) or len(path) != len(arcs) + 1:
        raise Rejection("the cycle needs exactly one arc between each node and the next")
    for start, end, arc in zip(path, path[1:], arcs, strict=False):
        if type(arc) is not int or not 0 <= arc < indexed.arc_count:
            raise Rejection(f"the cycle uses arc {show(arc)}, which does not exist")
        ends = indexed.tails[arc], indexed.heads[arc]
        is_forward = ends == (start, end) and indexed.upper[arc] is INF
        if not (is_forward or (ends == (end, start) and indexed.lower[arc] is NEG_INF)):
            hop = " to ".join(map(show_node, network.names_of([start, end])))
            raise Rejection(f"{network.describe_arc(arc)} is not an infinite arc from {hop}")
        steps.append((arc, is_forward))
    return steps


def explain_unbounded(network: Graph, claim: CostUnbounded) -> None:
    indexed = network.indexed
    require_feasible(network, claim.flow)
    steps, path = steps_of(network, claim), node_indices(network, claim.cycle)
    ends, (least, most) = {path[0], path[-1]}, indexed.supply_bounds
    is_open = most[path[0]] is INF and least[path[-1]] is NEG_INF
    if not (len(ends) == 1 or ends <= {*indexed.sources} or ends <= {*indexed.sinks} or is_open):
        raise Rejection("the cycle does not end where it starts")
    rate = wide_checking.rate_of(indexed, steps)
    if not rate < indexed.zero:
        raise Rejection(f"the cycle costs {brief(rate)} for each unit, which is not negative")


def require_askable(network: Graph, claim: CostCertificate) -> None:
    """A certificate cannot choose its own terminals: without any, a circulation is asked for."""
    if claim.sources and not (network.sources or network.indexed.has_supplies):
        raise InputError(
            "the certificate is for the cheapest maximum flow "
            f"{describe_terminals(claim.sources, claim.sinks)}, but the network has no source or "
            "sink; if that is meant, name them with --source and --sink, or source= and sink="
        )


def _verify(network: Graph, claim: CostCertificate) -> Verdict:
    require_askable(network, claim)
    return check_cost_certificate(network, claim)


def require_costs(network: Graph) -> None:
    if not network.has_costs:
        raise InputError("the certificate is of a minimum-cost flow, but the network has no costs")


CHECKER = Checker(
    (CostOptimal, CostInfeasible, CostUnbounded, ValueUnbounded),
    require_costs,
    _verify,
)
