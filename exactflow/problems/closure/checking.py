"""Lays out a closure for `proved.closure`, which decides, and explains a refusal."""

from __future__ import annotations

from dataclasses import dataclass, replace
from itertools import compress, repeat
from operator import is_

from exactflow.checkers.adapter.arguments import as_positions
from exactflow.checkers.adapter.deciding import accepts, evaluated
from exactflow.checkers.flows import (
    UNEXPLAINED,
    distinct_membership,
    giving_verdict,
    value_of_feasible_flow,
)
from exactflow.checkers.searching import Search, searched
from exactflow.core.table import Checker
from exactflow.errors import InputError
from exactflow.model.certificate import Amount, Amounts, Certificate, Nodes
from exactflow.model.graph import Graph
from exactflow.model.verdict import Rejection
from exactflow.numbers.balances import total
from exactflow.numbers.columns import Column
from exactflow.numbers.kinds import INF, Number
from exactflow.numbers.text import brief, show
from exactflow.proved import closure
from exactflow.proved.flows import Flags, Indices, Net, Numbers, net_outflows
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
    indexed, flow = network.indexed, claim.flow
    inside = distinct_membership(network, claim.nodes, "the closure")
    if len(flow) != indexed.arc_count:
        raise Rejection(f"the flow has {len(flow)} entries for {indexed.arc_count} arcs")
    parts = {"supply": indexed.weights, "flow": flow, "inside": inside}
    search = searched(indexed, *evaluated(_ways_in, indexed, **parts))
    order = {"rank": as_positions(search.rank), "via": as_positions(search.via)}
    if not accepts(closure.is_best_closure, indexed, value=claim.value, **parts, **order):
        raise Rejection(_fault(network, claim, inside, search))
    return f"a flow along the requirements bounds every closure by {brief(claim.value)}"


def _ways_in(net: Net, flow: Numbers, inside: Flags) -> tuple[Indices, Flags, Flags]:
    """The nodes with a gain left, and the arcs that draw in a member that has none.

    The first flags are for an arc that draws in its head, and the second its tail.
    """
    paid, zero, tails, heads = net_outflows(net, flow), net.zero, net.tails, net.heads
    starts = [node for node in range(len(paid)) if paid[node] < net.supply[node]]
    is_sought = [inside[node] and not paid[node] < net.supply[node] for node in range(len(paid))]
    needs, pays = [False] * len(flow), [False] * len(flow)
    for arc in range(len(flow)):
        if inside[tails[arc]]:
            needs[arc] = is_sought[heads[arc]]
            pays[arc] = is_sought[tails[arc]] and zero < flow[arc]
    return starts, needs, pays


def _fault(network: Graph, claim: BestClosure, inside: list[bool], search: Search) -> str:
    indexed, zero = network.indexed, network.indexed.zero
    for arc in indexed.crossing_arcs(inside)[0]:
        taken, needed = map(show_node, network.names_of([indexed.tails[arc], indexed.heads[arc]]))
        return f"the closure holds {taken} but not {needed}, which it needs"
    members = list(compress(range(len(inside)), inside))
    others = [node for node in range(len(inside)) if not inside[node]]
    split = replace(indexed, sources=members, sinks=others)
    if value_of_feasible_flow(network, split, claim.flow) != zero:
        return "the flow enters the closure from outside"
    weight = total(list(compress(indexed.weights, inside)), zero)
    if weight != claim.value:
        return f"the closure weighs {show(weight)}, not {show(claim.value)} as claimed"
    pairs = zip(indexed.weights, indexed.net_outflows(claim.flow), strict=True)
    bound = total([own - out for own, out in pairs if own > out], zero)
    if bound != weight:
        return f"the flow bounds a closure by {show(bound)}, not by {show(weight)}"
    for node in members:
        if search.rank[node] < 0:
            return f"a smaller closure, without {show_node(network.nodes[node])}, is as good"
    return UNEXPLAINED


def require_weights(network: Graph) -> None:
    indexed, upper = network.indexed, network.indexed.upper
    are_infinite = (
        upper.infinite.all() if isinstance(upper, Column) else all(map(is_, upper, repeat(INF)))
    )
    if len(indexed.weights) != indexed.node_count or not are_infinite:
        raise InputError("a closure answers weights and requirements, and this is a flow network")


CHECKER = Checker((BestClosure,), require_weights, check_closure)
