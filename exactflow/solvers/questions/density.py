"""The densest subgraph by Dinkelbach's iteration, with one minimum cut for each density tried.

Each cut gives a denser set inside the last one, and the largest densest set stays inside them all.
"""

from collections.abc import Sequence
from typing import NamedTuple

from exactflow.model.network import Network
from exactflow.model.questions.density import Densest
from exactflow.numbers.balances import multiple, total
from exactflow.numbers.kinds import Number
from exactflow.solvers.surpluses import route_surpluses


class _Subgraph(NamedTuple):
    nodes: Sequence[int]  # Of the whole graph. An edge's ends are positions in this.
    tails: Sequence[int]
    heads: Sequence[int]
    weights: Sequence[Number]

    def on(self, kept: list[int]) -> "_Subgraph":
        position = {node: at for at, node in enumerate(kept)}
        ends = enumerate(zip(self.tails, self.heads, strict=True))
        edges = [edge for edge, (tail, head) in ends if tail in position and head in position]
        return _Subgraph(
            [self.nodes[node] for node in kept],
            [position[self.tails[edge]] for edge in edges],
            [position[self.heads[edge]] for edge in edges],
            [self.weights[edge] for edge in edges],
        )


def propose_densest(graph: Network) -> Densest:
    indexed = graph._indexed
    columns = map(list, (indexed.tails, indexed.heads, indexed.upper))
    whole = best = _Subgraph(range(indexed.node_count), *columns)
    while True:
        weight = total(best.weights, indexed.zero)
        shares, denser = _spread(best, weight, len(best.nodes), indexed.zero)
        if not denser:
            break
        best = best.on(denser)
    if best is not whole:
        shares, _ = _spread(whole, weight, len(best.nodes), indexed.zero)
    return Densest(weight, graph._names_of(best.nodes), shares)


def _spread(
    graph: _Subgraph, weight: Number, size: int, zero: Number
) -> tuple[list[Number], list[int]]:
    """Tries to leave no node more than weight / size, in units of 1 / size.

    Each edge starts wholly at its tail, and flow along it moves a share to its head. Returns what
    each tail keeps, and a denser set if there is one.
    """
    scaled = [multiple(x, size) for x in graph.weights]
    surpluses = [zero - weight] * len(graph.nodes)
    for tail, amount in zip(graph.tails, scaled, strict=True):
        surpluses[tail] = surpluses[tail] + amount
    flow, stuck = route_surpluses(graph.tails, graph.heads, scaled, surpluses, zero)
    return [amount - moved for amount, moved in zip(scaled, flow, strict=True)], stuck
