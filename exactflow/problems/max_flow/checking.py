"""The verdict on a certificate of maximum flow.

The proved functions alone accept. The rest of this module puts their refusal into words, by
raising a Rejection at the first thing that is wrong, and has no way to accept.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Annotated, TypeAlias

from exactflow.checkers.adapter.deciding import accepts, may_compile
from exactflow.checkers.flows import (
    UNEXPLAINED,
    AugmentingPath,
    cut_membership,
    inner_membership,
    looked_up,
    membership,
    most_net_outflow,
    node_indices,
    search_residual_graph,
    value_of_feasible_flow,
)
from exactflow.core.table import Checker
from exactflow.model.certificate import Amount, Amounts, Certificate, Key, Nodes
from exactflow.model.graph import Graph
from exactflow.model.indexed import Flow
from exactflow.model.scene import Scene
from exactflow.model.verdict import Rejection, Verdict
from exactflow.numbers.kinds import INF, NEG_INF, Number
from exactflow.numbers.text import brief, show
from exactflow.proved import flows
from exactflow.support.wording import show_node, show_nodes

if TYPE_CHECKING:
    from exactflow.support.compiling import Array


class _OfMaximumFlow(Certificate):
    problem = "max-flow"


@dataclass(frozen=True, repr=False)
class Optimal(_OfMaximumFlow):
    """A feasible flow and a cut, both of this value."""

    status = "optimal"
    value: Amount
    flow: Amounts
    source_side: Nodes

    @property
    def objective(self) -> Number:
        return self.value

    def scene(self, graph: Graph, /) -> Scene:
        return Scene(graph, self.flow, self.source_side)


@dataclass(frozen=True, repr=False)
class Infeasible(_OfMaximumFlow):
    """Nodes that must take in more than they can let out, or the reverse (Hoffman)."""

    status = "infeasible"
    nodes: Annotated[Nodes, Key("obstacle")]

    def scene(self, graph: Graph, /) -> Scene:
        return Scene(graph, faulty_nodes=self.nodes)


@dataclass(frozen=True, repr=False)
class Unbounded(_OfMaximumFlow):
    """A feasible flow, and a path from a source to a sink on which nothing limits it."""

    status = "unbounded"
    flow: Amounts
    path: Nodes
    path_arcs: Sequence[int]

    @property
    def objective(self) -> Number:
        return INF

    def scene(self, graph: Graph, /) -> Scene:
        return Scene(graph, self.flow, path_arcs=self.path_arcs)


FlowCertificate: TypeAlias = Optimal | Infeasible | Unbounded


def check_certificate(network: Graph, certificate: FlowCertificate) -> Verdict:
    """Certified or refuted, in O(n + m) additions and comparisons."""
    try:
        if (reason := _acceptance(network, certificate)) is not None:
            return Verdict("certified", reason)
        _explain_refusal(network, certificate)
    except Rejection as rejection:
        return Verdict("refuted", str(rejection))
    return Verdict("refuted", UNEXPLAINED)


def _acceptance(network: Graph, claim: FlowCertificate) -> str | None:
    """What the proved functions have accepted, in words; None if they refuse."""
    if network.node_capacities:
        raise Rejection("the network has node capacities, and this certificate knows of none")
    indexed = network.indexed
    match claim:
        case Optimal(value, flow, source_side):
            inside = _mask(network, source_side)
            if accepts(flows.is_max_flow, indexed, flow=flow, inside=inside, value=value):
                return f"a feasible flow and a cut both have the value {brief(value)}"
        case Infeasible(nodes):
            inside = _mask(network, nodes)
            for side in (True, False):
                if accepts(flows.is_infeasible, indexed, inside=inside, side=side):
                    return _describe_obstacle(network, nodes, side)
        case Unbounded(flow, nodes, path_arcs):
            path = node_indices(network, nodes)
            if len(path) == len(nodes) and accepts(
                flows.is_unbounded, indexed, flow=flow, path=path, path_arcs=path_arcs
            ):
                return "a feasible flow exists, and nothing limits a path from source to sink"
    return None


def _mask(network: Graph, nodes: Nodes) -> "Sequence[bool] | Array":
    if may_compile(network.indexed):
        return looked_up(network.mask_of, nodes)
    return membership(network, nodes)


def _describe_obstacle(network: Graph, nodes: Nodes, side: bool) -> str:
    inside = [is_inside == side for is_inside in membership(network, nodes)]
    surplus = brief(network.indexed.zero - most_net_outflow(network.indexed, inside))
    must, can = ("take in", "let out") if side else ("let out", "take in")
    return f"{show_nodes(nodes)} must {must} {surplus} more than it can {can}"


def _explain_refusal(network: Graph, claim: FlowCertificate) -> None:
    match claim:
        case Optimal():
            _explain_optimal(network, claim)
        case Infeasible(nodes):
            inner_membership(network, nodes)
            raise Rejection(f"the bounds allow {show_nodes(nodes)} to let out what it takes in")
        case Unbounded(flow):
            value_of_feasible_flow(network, network.indexed, flow)
            require_infinite_path(network, claim)


def _explain_optimal(network: Graph, claim: Optimal) -> None:
    value = value_of_feasible_flow(network, network.indexed, claim.flow)
    if value != claim.value:
        raise Rejection(f"the flow's value is {show(value)}, not {show(claim.value)} as claimed")
    capacity = most_net_outflow(network.indexed, cut_membership(network, claim.source_side))
    if capacity is INF or capacity != value:
        raise Rejection(
            f"the cut's capacity is {show(capacity)}, but the flow's value is {show(value)}"
        )


def require_infinite_path(network: Graph, claim: Unbounded) -> None:
    indexed = network.indexed
    path = node_indices(network, claim.path)
    if len(path) != len(claim.path) or len(path) != len(claim.path_arcs) + 1:
        raise Rejection("the path needs exactly one arc between each node and the next")
    if path[0] not in indexed.sources or path[-1] not in indexed.sinks:
        raise Rejection("the path does not lead from a source to a sink")
    for start, end, arc in zip(path, path[1:], claim.path_arcs, strict=False):
        if not 0 <= arc < indexed.arc_count:
            raise Rejection(f"the path uses arc {show(arc)}, which does not exist")
        ends = indexed.tails[arc], indexed.heads[arc]
        is_open_forward = ends == (start, end) and indexed.upper[arc] is INF
        is_open_backward = ends == (end, start) and indexed.lower[arc] is NEG_INF
        if not (is_open_forward or is_open_backward):
            hop = " to ".join(map(show_node, network.names_of([start, end])))
            raise Rejection(f"{network.describe_arc(arc)} is not an infinite arc from {hop}")


def check_flow(network: Graph, flow: Flow) -> Verdict:
    """Certified only if the flow is maximum; then `optimum` is its value."""
    try:
        value = value_of_feasible_flow(network, network.indexed, flow)
    except Rejection as rejection:
        return Verdict("refuted", str(rejection))
    found = search_residual_graph(network.indexed, flow)
    if isinstance(found, AugmentingPath):
        reason = f"the flow of value {show(value)} is not maximum: {found.describe(network)}"
        return Verdict("refuted", reason, scene=Scene(network, flow, path_arcs=tuple(found.arcs)))
    claim = Optimal(value, flow, network.names_of(found))
    verdict = check_certificate(network, claim)
    return replace(
        verdict, optimum=network.public(value) if verdict else None, scene=claim.scene(network)
    )


CHECKER = Checker((Optimal, Infeasible, Unbounded), Graph.require_terminals, check_certificate)
