"""A flow along the requirements bounds every closure.

Let each node pay some of its weight to the nodes that it needs. No payment leaves a closure, so
none weighs more than what its nodes have left, nor more than all the positive remainders. A closure
that reaches this bound holds every node with a positive remainder, all that its nodes need, and
all that pay them.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from itertools import chain, compress

from exactflow.checkers.adapter.arguments import exact_types
from exactflow.checkers.adapter.deciding import accepts
from exactflow.checkers.flows import (
    UNEXPLAINED,
    distinct_membership,
    giving_verdict,
    reached,
    value_of_feasible_flow,
)
from exactflow.core.table import Checker
from exactflow.errors import InputError
from exactflow.model.certificate import Amount, Amounts, Certificate, Nodes
from exactflow.model.graph import Graph
from exactflow.model.indexed import Flow
from exactflow.model.verdict import Rejection
from exactflow.numbers.balances import total
from exactflow.numbers.kinds import INF, Number
from exactflow.numbers.text import brief, show
from exactflow.proved import flows
from exactflow.support.wording import show_node


@dataclass(frozen=True, repr=False)
class BestClosure(Certificate):
    """A closure, and what each node pays along each requirement to the node that it needs."""

    problem = "closure"
    status = "optimal"
    value: Amount
    nodes: Nodes
    flow: Amounts

    @property
    def objective(self) -> Number:
        return self.value


@giving_verdict
def check_closure(network: Graph, claim: BestClosure) -> str:
    """In O(n + m) additions and comparisons."""
    indexed, zero = network.indexed, network.indexed.zero
    exact_types(indexed, {"flow": claim.flow, "value": claim.value})
    inside = distinct_membership(network, claim.nodes, "the closure")
    _require_closed_to_flow(network, inside, claim.flow)
    weight = total(list(compress(network.indexed.weights, inside)), zero)
    if weight != claim.value:
        raise Rejection(f"the closure weighs {show(weight)}, not {show(claim.value)} as claimed")
    paid = indexed.net_outflows(claim.flow)
    remainders = [own - out for own, out in zip(network.indexed.weights, paid, strict=True)]
    has_some_left = [remainder > zero for remainder in remainders]
    bound = total(list(compress(remainders, has_some_left)), zero)
    if bound != weight:
        raise Rejection(f"the flow bounds a closure by {show(bound)}, not by {show(weight)}")
    _require_smallest(network, inside, has_some_left, claim.flow)
    return f"a flow along the requirements bounds every closure by {brief(bound)}"


def _require_closed_to_flow(network: Graph, inside: list[bool], flow: Flow) -> None:
    """The flow is not negative, no requirement leaves the set, and nothing is paid into it.

    That is to say that it is a maximum flow, of value zero, from the set to the other nodes.
    """
    nodes = range(len(inside))
    indexed = replace(
        network.indexed,
        sources=list(compress(nodes, inside)),
        sinks=[node for node in nodes if not inside[node]],
    )
    if accepts(flows.is_max_flow, indexed, flow=flow, inside=inside, value=indexed.zero):
        return
    for arc in indexed.crossing_arcs(inside)[0]:
        taken, needed = map(show_node, network.names_of([indexed.tails[arc], indexed.heads[arc]]))
        raise Rejection(f"the closure holds {taken} but not {needed}, which it needs")
    is_paid_into = value_of_feasible_flow(network, indexed, flow) != indexed.zero
    raise Rejection("the flow enters the closure from outside" if is_paid_into else UNEXPLAINED)


def _require_smallest(
    network: Graph, inside: list[bool], has_some_left: list[bool], flow: Flow
) -> None:
    indexed = network.indexed
    is_paid = (amount > indexed.zero for amount in flow)
    needs = zip(indexed.tails, indexed.heads, strict=True)
    paid_by = compress(zip(indexed.heads, indexed.tails, strict=True), is_paid)
    starts = compress(range(len(inside)), has_some_left)
    is_in_every_best = reached(len(inside), starts, chain(needs, paid_by))
    for node, name in enumerate(network.nodes):
        if inside[node] and not is_in_every_best[node]:
            raise Rejection(f"a smaller closure, without {show_node(name)}, is as good")


def require_weights(network: Graph) -> None:
    indexed = network.indexed
    is_requirement = (bound is INF for bound in indexed.upper)
    if len(indexed.weights) != indexed.node_count or not all(is_requirement):
        raise InputError("a closure answers weights and requirements, and this is a flow network")


CHECKER = Checker((BestClosure,), require_weights, check_closure)
