"""Lays out a densest set for `proved.density`, which decides, and explains a refusal."""

from dataclasses import dataclass
from itertools import chain, compress, repeat
from operator import sub

from exactflow.checkers.adapter.arguments import (
    as_amount,
    as_amounts,
    as_count,
    as_positions,
    exact_types,
)
from exactflow.checkers.adapter.deciding import accepts, evaluated
from exactflow.checkers.flows import (
    UNEXPLAINED,
    distinct_membership,
    giving_verdict,
)
from exactflow.checkers.searching import Search, searched
from exactflow.core.table import Checker
from exactflow.errors import InputError
from exactflow.model.certificate import Amount, Amounts, Certificate, Nodes
from exactflow.model.graph import Graph
from exactflow.model.verdict import Rejection
from exactflow.numbers.balances import multiple, total
from exactflow.numbers.conversion import BUILT_IN_TYPES
from exactflow.numbers.kinds import Infinity, Number
from exactflow.numbers.linear import Linear
from exactflow.numbers.text import brief, show
from exactflow.proved import density
from exactflow.proved.density import loads_of
from exactflow.proved.flows import Flags, Indices, Net, Numbers
from exactflow.support.wording import counted, show_node


@dataclass(frozen=True, repr=False)
class Densest(Certificate):
    """Nodes, the weight inside them, and the share of each edge's weight that its first end has.

    Every share is multiplied by the number of these nodes, so that checking needs no division.
    """

    problem = "densest"
    status = "optimal"
    density: Amount | None  # None only for a number type that cannot divide.
    weight: Amount
    nodes: Nodes
    scaled_shares: Amounts

    @property
    def objective(self) -> Number | None:
        return self.density


@giving_verdict
def check_densest(graph: Graph, claim: Densest) -> str:
    """In O(n + m) operations. Shares and loads are in units of one over the size of the set."""
    indexed = graph.indexed
    exact_types(indexed, {"flow": claim.scaled_shares, "value": claim.weight})
    inside = distinct_membership(graph, claim.nodes, "the set")
    if not claim.nodes:
        raise Rejection("the set is empty, so it has no density")
    if len(claim.scaled_shares) != indexed.arc_count:
        edges = counted(indexed.arc_count, "edge")
        raise Rejection(f"there are {len(claim.scaled_shares)} shares for {edges}")
    size = len(claim.nodes)
    parts = {
        "inside": inside,
        "size": as_count(size),
        "weight": as_amount(claim.weight),
        "shares": as_amounts(claim.scaled_shares),
    }
    search = searched(indexed, *evaluated(_ways_out, indexed, **parts))
    order = {"rank": as_positions(search.rank), "via": as_positions(search.via)}
    if not accepts(density.is_densest, indexed, **parts, **order):
        raise Rejection(_fault(graph, claim, inside, search))
    _require_density(graph, claim)
    quotient = f"{brief(claim.weight)} over {counted(size, 'node')}"
    return f"the edges' weights are shared out with no node above the density, {quotient}"


def _ways_out(
    net: Net, inside: Flags, size: int, weight: Number, shares: Numbers
) -> tuple[Indices, Flags, Flags]:
    """The nodes below the density, and the edges of which another node outside has a share.

    Such a node is in no densest set, nor is one with a share of an edge to it. The first flags are
    for the head's share, and the second for the tail's.
    """
    load, zero, tails, heads = loads_of(net, size, shares), net.zero, net.tails, net.heads
    starts = [node for node in range(len(load)) if load[node] < weight]
    is_sought = [not (inside[node] or load[node] < weight) for node in range(len(load))]
    along, against = [False] * len(shares), [False] * len(shares)
    if True in is_sought:
        for edge in range(len(shares)):
            along[edge] = is_sought[heads[edge]] and shares[edge] < size * net.upper[edge]
            against[edge] = is_sought[tails[edge]] and zero < shares[edge]
    return starts, along, against


def _require_density(graph: Graph, claim: Densest) -> None:
    if claim.density is None and type(graph.indexed.zero) not in BUILT_IN_TYPES:
        return
    exact_types(graph.indexed, {"value": claim.density})
    if multiple(claim.density, len(claim.nodes)) != claim.weight:
        raise Rejection(f"the set's density is not {show(claim.density)} as claimed")


def _fault(graph: Graph, claim: Densest, inside: list[bool], search: Search) -> str:
    indexed = graph.indexed
    ends = zip(indexed.tails, indexed.heads, strict=True)
    is_inner = (inside[tail] and inside[head] for tail, head in ends)
    weight = total(list(compress(indexed.upper, is_inner)), indexed.zero)
    if weight != claim.weight:
        return f"the set holds the weight {show(weight)}, not {show(claim.weight)}"
    _require_density(graph, claim)
    others = list(map(sub, map(multiple, indexed.upper, repeat(sum(inside))), claim.scaled_shares))
    for edge, shares in enumerate(zip(claim.scaled_shares, others, strict=True)):
        if min(shares) < indexed.zero:
            return f"an end of {graph.describe_arc(edge)} has a negative share"
    loads, holders = [indexed.zero] * indexed.node_count, chain(indexed.tails, indexed.heads)
    for holder, share in zip(holders, chain(claim.scaled_shares, others), strict=True):
        loads[holder] = loads[holder] + share
    for name, load in zip(graph.nodes, loads, strict=True):
        if load > weight:
            return f"the shares of node {show_node(name)} add up to more than the density"
    for node, name in enumerate(graph.nodes):
        if not inside[node] and search.rank[node] < 0:
            return f"a larger set, with {show_node(name)}, is as dense"
    return UNEXPLAINED


def require_weighted_edges(graph: Graph) -> None:
    if not graph.indexed.arc_count:
        raise InputError("there are no edges, so no set of nodes has a density")
    graph.require_undirected("a densest subgraph")
    if graph.indexed.number_types & {Infinity, Linear}:
        for edge, weight in enumerate(graph.indexed.upper):
            if isinstance(weight, Infinity | Linear):
                problem = f"the weight {brief(weight)} is not a finite, constant number"
                raise InputError(f"{graph.describe_arc(edge)}: {problem}")


CHECKER = Checker((Densest,), require_weighted_edges, check_densest)
