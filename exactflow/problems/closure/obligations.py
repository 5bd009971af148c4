"""What has to be true of a smallest best closure, as formulas.

A node has a real variable from 0 to 1. Each level set of such a choice is a closure, and the choice
is a mixture of them, so fractions weigh no more than whole nodes do.
"""

from collections.abc import Sequence

from exactflow.checkers.flows import distinct_membership
from exactflow.checkers.smt.encoding import Encoder, Obligation, Part, every, if_positive, total
from exactflow.model.graph import Graph
from exactflow.problems.closure.checking import BestClosure
from exactflow.support.wording import show_node


def obligations(network: Graph, claim: BestClosure) -> tuple[Encoder, list[Obligation]]:
    encoder, indexed = Encoder(network), network.indexed
    inside = distinct_membership(network, claim.nodes, "the closure")
    claimed, free = ["1" if x else "0" for x in inside], encoder.free_nodes()
    value, weights = encoder.roots.term(claim.value), encoder.terms(indexed.weights)

    def closed(taken: Sequence[str]) -> list[Part]:
        return [
            Part(f"(<= {taken[node]} {taken[needed]})", f"it breaks {network.describe_arc(arc)}")
            for arc, (node, needed) in enumerate(zip(indexed.tails, indexed.heads, strict=True))
        ]

    def weight(taken: Sequence[str]) -> str:
        return total(f"(* {x} {share})" for x, share in zip(weights, taken, strict=True))

    has_value = Part(f"(= {weight(claimed)} {value})", "it has another weight")
    is_closure = [*(f"(<= 0 {x} 1)" for x in free), *(part.formula for part in closed(free))]
    is_as_heavy = every([*is_closure, f"(>= {weight(free)} {value})"])
    holds_ours = [
        Part(f"(= {free[node]} 1)", f"one is without {show_node(name)}")
        for node, name in enumerate(network.nodes)
        if inside[node]
    ]
    no_heavier = Part(f"(= {weight(free)} {value})", "one is heavier")
    return encoder, [
        Obligation("the set is a closure of the weight", [*closed(claimed), has_value]),
        Obligation(
            "no closure is heavier, or as heavy and smaller", [no_heavier, *holds_ours], is_as_heavy
        ),
        Obligation("the flow bounds every closure", _bounding(encoder, claim, value)),
    ]


def _bounding(encoder: Encoder, claim: BestClosure, value: str) -> list[Part]:
    indexed, flow = encoder.indexed, encoder.terms(claim.flow)
    if len(flow) != indexed.arc_count:
        return [Part("false", f"the flow has {len(flow)} entries for {indexed.arc_count} arcs")]
    remainders = [[weight] for weight in encoder.terms(indexed.weights)]
    for node, needed, amount in zip(indexed.tails, indexed.heads, flow, strict=True):
        remainders[node].append(f"(- {amount})")
        remainders[needed].append(amount)
    bound = total(if_positive(total(terms)) for terms in remainders)
    return [
        *(Part(f"(>= {amount} 0)", "a payment is negative") for amount in flow),
        Part(f"(= {bound} {value})", "the gains left over are not the weight claimed"),
    ]
