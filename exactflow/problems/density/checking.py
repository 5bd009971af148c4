"""Shares of the edges' weights bound every density.

The weight inside a set is at most what its nodes carry, so no set is denser than the greatest load.
A set that is as dense has no node with a lower load, and no share of an edge that leaves it.
"""

from dataclasses import dataclass
from itertools import chain, compress

from exactflow.checkers.adapter.arguments import exact_types
from exactflow.checkers.flows import distinct_membership, giving_verdict, reached
from exactflow.core.table import Checker
from exactflow.errors import InputError
from exactflow.model.certificate import Amount, Amounts, Certificate, Nodes
from exactflow.model.graph import Graph
from exactflow.model.indexed import Flow
from exactflow.model.verdict import Rejection
from exactflow.numbers.balances import multiple, total
from exactflow.numbers.conversion import BUILT_IN_TYPES
from exactflow.numbers.kinds import Infinity, Number
from exactflow.numbers.linear import Linear
from exactflow.numbers.text import brief, show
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
    ends = zip(indexed.tails, indexed.heads, strict=True)
    is_inner = (inside[tail] and inside[head] for tail, head in ends)
    weight = total(list(compress(indexed.upper, is_inner)), indexed.zero)
    if weight != claim.weight:
        raise Rejection(f"the set holds the weight {show(weight)}, not {show(claim.weight)}")

    _require_density(graph, claim)
    shares = [*claim.scaled_shares, *_other_shares(graph, claim)]
    holders = [*indexed.tails, *indexed.heads]
    loads = [indexed.zero] * indexed.node_count
    for holder, share in zip(holders, shares, strict=True):
        loads[holder] = loads[holder] + share
    for name, load in zip(graph.nodes, loads, strict=True):
        if load > weight:
            raise Rejection(f"the shares of node {show_node(name)} add up to more than the density")
    _require_largest(graph, inside, [load < weight for load in loads], shares)
    density = f"{brief(weight)} over {counted(len(claim.nodes), 'node')}"
    return f"the edges' weights are shared out with no node above the density, {density}"


def _require_density(graph: Graph, claim: Densest) -> None:
    if claim.density is None and type(graph.indexed.zero) not in BUILT_IN_TYPES:
        return
    exact_types(graph.indexed, {"value": claim.density})
    if multiple(claim.density, len(claim.nodes)) != claim.weight:
        raise Rejection(f"the set's density is not {show(claim.density)} as claimed")


def _other_shares(graph: Graph, claim: Densest) -> list[Number]:
    """What is left of each edge for its second end. Neither share may be negative."""
    indexed, size = graph.indexed, len(claim.nodes)
    if len(claim.scaled_shares) != indexed.arc_count:
        edges = counted(indexed.arc_count, "edge")
        raise Rejection(f"there are {len(claim.scaled_shares)} shares for {edges}")
    others = []
    for edge, (weight, share) in enumerate(zip(indexed.upper, claim.scaled_shares, strict=True)):
        others.append(multiple(weight, size) - share)
        if share < indexed.zero or others[edge] < indexed.zero:
            raise Rejection(f"an end of {graph.describe_arc(edge)} has a negative share")
    return others


def _require_largest(graph: Graph, inside: list[bool], is_below: list[bool], shares: Flow) -> None:
    """A node below the density is in no densest set, nor is one with a share of an edge to it."""
    indexed = graph.indexed
    far_ends, holders = chain(indexed.heads, indexed.tails), chain(indexed.tails, indexed.heads)
    is_held = (share > indexed.zero for share in shares)
    steps = compress(zip(far_ends, holders, strict=True), is_held)
    is_ruled_out = reached(len(inside), compress(range(len(inside)), is_below), steps)
    for node, name in enumerate(graph.nodes):
        if not (inside[node] or is_ruled_out[node]):
            raise Rejection(f"a larger set, with {show_node(name)}, is as dense")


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
