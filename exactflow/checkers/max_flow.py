"""The verdict on a certificate of maximum flow.

The proved functions alone accept. The rest of this module puts their refusal into words, by
raising a Rejection at the first thing that is wrong, and has no way to accept.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from operator import gt, lt
from typing import TYPE_CHECKING, TypeVar

from exactflow.checkers.adapter.deciding import accepts, may_compile
from exactflow.checkers.adapter.interpreted import flags_at
from exactflow.errors import InputError
from exactflow.model.claims import Certificate, Infeasible, Nodes, Optimal, Unbounded
from exactflow.model.indexed import Flow, IndexedNetwork
from exactflow.model.network import Network
from exactflow.model.verdict import Rejection, Verdict
from exactflow.numbers.balances import total
from exactflow.numbers.kinds import INF, NEG_INF, Infinity, Number
from exactflow.numbers.text import brief, show
from exactflow.proved import flows
from exactflow.support.wording import show_node, show_nodes

if TYPE_CHECKING:
    from exactflow.support.compiling import Array

UNEXPLAINED = "the proved checker refuses it"
_Found = TypeVar("_Found")


def check_certificate(network: Network, certificate: Certificate) -> Verdict:
    """Certified or refuted, in O(n + m) additions and comparisons."""
    try:
        if (reason := _acceptance(network, certificate)) is not None:
            return Verdict("certified", reason)
        _explain_refusal(network, certificate)
    except Rejection as rejection:
        return Verdict("refuted", str(rejection))
    return Verdict("refuted", UNEXPLAINED)


def _acceptance(network: Network, claim: Certificate) -> str | None:
    """What the proved functions have accepted, in words; None if they refuse."""
    if network._node_capacities:
        raise Rejection("the network has node capacities, and this certificate knows of none")
    indexed = network._indexed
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


def _mask(network: Network, nodes: Nodes) -> Sequence[bool] | Array:
    if may_compile(network._indexed):
        return _looked_up(network._mask_of, nodes)
    return membership(network, nodes)


def _describe_obstacle(network: Network, nodes: Nodes, side: bool) -> str:
    inside = [is_inside == side for is_inside in membership(network, nodes)]
    surplus = brief(network._indexed.zero - most_net_outflow(network._indexed, inside))
    must, can = ("take in", "let out") if side else ("let out", "take in")
    return f"{show_nodes(nodes)} must {must} {surplus} more than it can {can}"


def _explain_refusal(network: Network, claim: Certificate) -> None:
    match claim:
        case Optimal():
            _explain_optimal(network, claim)
        case Infeasible(nodes):
            inner_membership(network, nodes)
            raise Rejection(f"the bounds allow {show_nodes(nodes)} to let out what it takes in")
        case Unbounded(flow):
            value_of_feasible_flow(network, network._indexed, flow)
            require_infinite_path(network, claim)


def _explain_optimal(network: Network, claim: Optimal) -> None:
    value = value_of_feasible_flow(network, network._indexed, claim.flow)
    if value != claim.value:
        raise Rejection(f"the flow's value is {show(value)}, not {show(claim.value)} as claimed")
    capacity = most_net_outflow(network._indexed, cut_membership(network, claim.source_side))
    if capacity is INF or capacity != value:
        raise Rejection(
            f"the cut's capacity is {show(capacity)}, but the flow's value is {show(value)}"
        )


def value_of_feasible_flow(network: Network, indexed: IndexedNetwork, flow: Flow) -> Number:
    """The net flow out of the sources. Rejects a flow that breaks a bound or conservation."""
    if len(flow) != indexed.arc_count:
        raise Rejection(f"the flow has {len(flow)} entries for {indexed.arc_count} arcs")
    _require_within_bounds(network, indexed, flow)
    outflow = indexed.net_outflows(flow)
    for node, net in enumerate(outflow):
        if net != indexed.zero and node not in indexed.terminals:
            taken_in = sum(
                (x for head, x in zip(indexed.heads, flow, strict=True) if head == node),
                indexed.zero,
            )
            name = show_node(network.nodes[node])
            raise Rejection(
                f"node {name} takes in {show(taken_in)} but lets out {show(taken_in + net)}"
            )
    return sum((outflow[source] for source in indexed.sources), indexed.zero)


def _require_within_bounds(network: Network, indexed: IndexedNetwork, flow: Flow) -> None:
    # Where every bound is an int, built-in iterators do the same comparisons much faster.
    too_low, too_high = map(lt, flow, indexed.lower), map(gt, flow, indexed.upper)
    if indexed.number_types == {int} and not any(too_low) and not any(too_high):
        return
    for arc, (lower, amount, upper) in enumerate(
        zip(indexed.lower, flow, indexed.upper, strict=True)
    ):
        # Most arcs are at a bound. The identity tests only spare those the costlier comparison.
        if amount is not lower and lower is not NEG_INF and amount < lower:
            place = network._describe_arc(arc)
            raise Rejection(f"{place} carries {show(amount)}, below its lower bound {show(lower)}")
        if amount is not upper and upper is not INF and amount > upper:
            place = network._describe_arc(arc)
            raise Rejection(f"{place} carries {show(amount)}, above its capacity {show(upper)}")


def most_net_outflow(indexed: IndexedNetwork, inside: list[bool]) -> Number:
    """The most that the bounds let a node set send out, net: a cut's capacity. It may be INF."""
    leaving, entering = indexed.crossing_arcs(inside)
    most_out = [indexed.upper[arc] for arc in leaving]
    least_in = [indexed.lower[arc] for arc in entering]
    if Infinity in indexed.number_types and Infinity in set(map(type, most_out + least_in)):
        return INF
    return total(most_out, indexed.zero) - total(least_in, indexed.zero)


def require_infinite_path(network: Network, claim: Unbounded) -> None:
    indexed = network._indexed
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
            hop = " to ".join(map(show_node, network._names_of([start, end])))
            raise Rejection(f"{network._describe_arc(arc)} is not an infinite arc from {hop}")


def cut_membership(network: Network, source_side: Nodes) -> list[bool]:
    """For each node, whether it is on the source side. Rejects a set that is no cut."""
    inside = membership(network, source_side)
    for source in network._indexed.sources:
        if not inside[source]:
            raise Rejection(f"the source side lacks the source {show_node(network.nodes[source])}")
    for sink in network._indexed.sinks:
        if inside[sink]:
            raise Rejection(f"the source side holds the sink {show_node(network.nodes[sink])}")
    return inside


def inner_membership(network: Network, nodes: Nodes) -> list[bool]:
    """For each node, whether it is in the set. Rejects a set in which flow need not balance."""
    inside = membership(network, nodes)
    for terminal in network._indexed.terminals:
        if inside[terminal]:
            name = show_node(network.nodes[terminal])
            raise Rejection(f"the node set holds {name}, a source or sink, which need not balance")
    return inside


def membership(network: Network, nodes: Nodes) -> list[bool]:
    return flags_at(node_indices(network, nodes), network._indexed.node_count)


def node_indices(network: Network, nodes: Nodes) -> list[int]:
    return _looked_up(network._indices_of, nodes)


def _looked_up(look_up: Callable[[Nodes], _Found], nodes: Nodes) -> _Found:
    try:
        return look_up(nodes)
    except InputError as error:
        raise Rejection(str(error)) from None
