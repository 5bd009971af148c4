"""What has to be true of a largest densest set, as formulas.

A node has a real variable from 0 to 1, and an edge one that is at most those of its ends. Such a
choice is a mixture of its level sets, so fractions are no denser than whole nodes are.
"""

from exactflow.checkers.flows import distinct_membership
from exactflow.checkers.smt.encoding import Encoder, Obligation, Part, every, total
from exactflow.model.graph import Graph
from exactflow.model.verdict import Rejection
from exactflow.problems.density.checking import Densest
from exactflow.support.wording import show_node


def obligations(graph: Graph, claim: Densest) -> tuple[Encoder, list[Obligation]]:
    encoder, indexed = Encoder(graph), graph.indexed
    inside = distinct_membership(graph, claim.nodes, "the set")
    if not claim.nodes or claim.density is None:
        raise Rejection("the set is empty, or has no density")
    density, weight = encoder.terms([claim.density, claim.weight])
    weights, ends = (
        encoder.terms(indexed.upper),
        list(zip(indexed.tails, indexed.heads, strict=True)),
    )
    inner = total(x for x, (u, v) in zip(weights, ends, strict=True) if inside[u] and inside[v])
    has_density = [
        Part(f"(= {inner} {weight})", "it holds another weight"),
        Part(f"(= (* {len(claim.nodes)} {density}) {weight})", "it has another density"),
    ]

    nodes, edges = encoder.free_nodes(), encoder.free_flow
    held = total(f"(* {x} {share})" for x, share in zip(weights, edges, strict=True))
    gain = f"(- {held} (* {density} {total(nodes)}))"
    is_choice = [f"(<= 0 {x} 1)" for x in nodes]
    is_choice += [
        f"(<= {x} {nodes[end]})" for x, pair in zip(edges, ends, strict=True) for end in pair
    ]
    within_ours = [
        Part(f"(= {nodes[node]} 0)", f"one holds {show_node(name)}")
        for node, name in enumerate(graph.nodes)
        if not inside[node]
    ]
    return encoder, [
        Obligation("the set has the density", has_density),
        Obligation(
            "no set is denser, or as dense and larger",
            [Part(f"(= {gain} 0)", "one is denser"), *within_ours],
            every([*is_choice, f"(>= {gain} 0)"]),
        ),
        Obligation("the shares bound every density", _bounding(encoder, claim, weight)),
    ]


def _bounding(encoder: Encoder, claim: Densest, weight: str) -> list[Part]:
    indexed, shares = encoder.indexed, encoder.terms(claim.scaled_shares)
    if len(shares) != indexed.arc_count:
        return [Part("false", f"there are {len(shares)} shares for {indexed.arc_count} edges")]
    parts = []
    loads: list[list[str]] = [[] for _ in range(indexed.node_count)]
    for edge, (share, own) in enumerate(zip(shares, encoder.terms(indexed.upper), strict=True)):
        whole = f"(* {len(claim.nodes)} {own})"
        parts.append(Part(f"(<= 0 {share} {whole})", "a share is negative"))
        loads[indexed.tails[edge]].append(share)
        loads[indexed.heads[edge]].append(f"(- {whole} {share})")
    return parts + [
        Part(f"(<= {total(load)} {weight})", f"node {show_node(name)} has more than the density")
        for name, load in zip(encoder.network.nodes, loads, strict=True)
    ]
