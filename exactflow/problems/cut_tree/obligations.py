"""What has to be true of a cut tree, as formulas: each of its edges claims a maximum flow."""

from exactflow.checkers.smt.encoding import Encoder, Obligation, Part, total
from exactflow.model.graph import Graph
from exactflow.numbers.kinds import INF
from exactflow.problems.cut_tree.checking import (
    TreeOfCuts,
    as_maximum_flow,
    describe,
    infinite_edges,
    spanning_tree,
)
from exactflow.problems.max_flow.obligations import flow_obligations


def obligations(graph: Graph, claim: TreeOfCuts) -> tuple[Encoder, list[Obligation]]:
    encoder, tree, unlimited = Encoder(graph), spanning_tree(graph, claim), infinite_edges(graph)
    found = [Obligation("the least cut is as claimed", _least_cut(encoder, claim))]
    for position, edge in enumerate(claim.edges):
        if edge.value is INF:
            holds = "true" if frozenset(edge.ends) in unlimited else "false"
            part = Part(holds, "the graph has no such edge")
            found.append(Obligation(f"{describe(edge)} is infinite", [part]))
            continue
        between, optimal = as_maximum_flow(graph, tree, position, edge)
        of_edge = Encoder(between)
        of_edge.roots = encoder.roots
        found += (
            x._replace(statement=f"for {describe(edge)}, {x.statement}", has_free_flow=False)
            for x in flow_obligations(of_edge, optimal)
        )
    return encoder, found


def _least_cut(encoder: Encoder, claim: TreeOfCuts) -> list[Part]:
    graph, side = encoder.network, set(claim.minimum_side)
    if not side or not side < set(graph.nodes):
        return [Part("false", "its side is not that of a cut")]
    finite = [edge.value for edge in claim.edges if edge.value is not INF]
    if claim.minimum_value is INF:
        return [Part("false" if finite else "true", "a tree edge is finite")]
    crossing = [x.capacity for x in graph.exact_arcs() if (x.tail in side) != (x.head in side)]
    if any(capacity is INF for capacity in crossing):
        return [Part("false", "it is infinite")]
    least = encoder.roots.term(claim.minimum_value)
    return [
        Part(f"(= {total(encoder.terms(crossing))} {least})", "its side has another capacity"),
        *(Part(f"(<= {least} {x})", "a tree edge is less") for x in encoder.terms(finite)),
    ]
