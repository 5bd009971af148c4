"""What has to be true of a global minimum cut, as formulas.

Our own arithmetic suggests each running total, and z3 has to confirm it from the one before.
"""

from collections.abc import Iterator

from exactflow.checkers.smt.encoding import Encoder, Obligation, Part, total
from exactflow.model.graph import Graph
from exactflow.numbers.kinds import INF
from exactflow.problems.global_cut.checking import LeastCut, replay, side_membership, tree_order
from exactflow.support.wording import show_node


def obligations(graph: Graph, claim: LeastCut) -> tuple[Encoder, list[Obligation]]:
    encoder, indexed = Encoder(graph), graph.indexed
    inside = side_membership(graph, claim.side)
    if claim.value is INF:
        tree_order(graph, claim)
        return encoder, [_inseparable(encoder, claim)]
    leaving, entering = indexed.crossing_arcs(inside)
    capacities = [indexed.upper[arc] for arc in leaving + entering]
    if any(capacity is INF for capacity in capacities):
        has_value = Part("false", "it is infinite")
    else:
        value, *terms = encoder.terms([claim.value, *capacities])
        has_value = Part(f"(= {total(terms)} {value})", "it has another capacity")
    return encoder, [
        Obligation("the cut has the value", [has_value]),
        Obligation("the pushes bring the value to every node", list(_reaching(encoder, claim))),
    ]


def _inseparable(encoder: Encoder, claim: LeastCut) -> Obligation:
    indexed, side = encoder.indexed, encoder.free_nodes()
    uncut = " ".join(f"(= {side[indexed.tails[x]]} {side[indexed.heads[x]]})" for x in claim.arcs)
    together = Part(f"(= {' '.join(side)})", "a cut avoids them")
    return Obligation("every cut has an infinite edge", [together], f"(and true {uncut})")


def _reaching(encoder: Encoder, claim: LeastCut) -> Iterator[Part]:
    graph, indexed, term = encoder.network, encoder.indexed, encoder.roots.term
    flows, excesses = ["0"] * indexed.arc_count, ["0"] * indexed.node_count
    for step, push in enumerate(replay(graph, claim).pushes):
        arc, amount, flow = push.arc, term(push.amount), term(push.flow)
        yield Part(f"(= (+ {flows[arc]} {amount}) {flow})", f"push {step} does not add up")
        flows[arc] = flow
        if indexed.upper[arc] is not INF:
            capacity = term(indexed.upper[arc])
            yield Part(f"(<= (- {capacity}) {flow} {capacity})", f"push {step} overfills its edge")
        for node, excess in push.excess.items():
            after = f"({'+' if node == indexed.heads[arc] else '-'} {excesses[node]} {amount})"
            excesses[node] = term(excess)
            yield Part(f"(= {after} {excesses[node]})", f"push {step} does not add up")
            yield Part(f"(<= 0 {after})", f"in push {step}, a node gives more than it has")
    # A node's total stops where it is reached, so it may give more than it has only after that.
    value, root = term(claim.value), graph.index_of(claim.root)
    for node, name in enumerate(graph.nodes):
        if node != root:
            yield Part(f"(<= {value} {excesses[node]})", f"node {show_node(name)} gets less")
