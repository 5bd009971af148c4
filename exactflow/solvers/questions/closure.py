"""Picard's reduction: gains pay for what they need, and the closure is where some is left."""

from exactflow.model.questions.closure import BestClosure, Requirements
from exactflow.numbers.balances import total
from exactflow.solvers.surpluses import route_surpluses


def propose_closure(network: Requirements) -> BestClosure:
    indexed, weights = network._indexed, network._weights
    flow, nodes = route_surpluses(
        indexed.tails, indexed.heads, indexed.upper, weights, indexed.zero
    )
    value = total([weights[node] for node in nodes], indexed.zero)
    return BestClosure(value, network._names_of(nodes), flow)
