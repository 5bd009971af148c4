"""The densest subgraph by Dinkelbach's iteration, with one minimum cut for each density tried.

Each cut gives a denser set inside the last one, and the largest densest set stays inside them all.
"""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import Generic, NamedTuple, overload

from exactflow.core.solving import Result, Solver, solve
from exactflow.errors import InputError
from exactflow.model.graph import Graph
from exactflow.model.indexed import IndexedNetwork
from exactflow.model.network import Rows
from exactflow.model.nodes import NodeT
from exactflow.numbers.balances import multiple, quotient, total
from exactflow.numbers.kinds import Number
from exactflow.numbers.storage import Indices
from exactflow.numbers.text import brief
from exactflow.problems.density.checking import Densest
from exactflow.problems.density.problem import DensityProblem
from exactflow.report.text import spelt_for
from exactflow.solvers.surpluses import is_worth_arrays, route_surpluses
from exactflow.support.wording import counted


@dataclass(frozen=True, repr=False, eq=False)
class DensestSubgraph(Result, Generic[NodeT]):
    """The largest densest set, with its proof. Each property takes O(n + m) time at most.

    With a number type of your own, `density` and `shares` need it to divide exactly by an int.

    Attributes:
        problem: the edges.
        certificate: the claim and its witness, which `write` saves.
        verdict: the checker's.

    >>> densest = densest_subgraph([("a", "b", 4)])
    >>> densest.density, densest.shares
    (2, ((2, 2),))
    """

    problem: DensityProblem[NodeT]
    certificate: Densest

    @cached_property
    def nodes(self) -> frozenset[NodeT]:
        """The nodes of all densest sets together. They are one themselves."""
        return frozenset(self.certificate.nodes)

    @property
    def weight(self) -> Number:
        """That of the edges with both ends in `nodes`."""
        return self.graph.public(self.certificate.weight)

    @property
    def density(self) -> Number:
        """`weight` per node."""
        return self.graph.public(self._per_node(self.certificate.weight))

    @cached_property
    def shares(self) -> tuple[tuple[Number, Number], ...]:
        """Each edge's weight, split between its two ends. No node has more than `density`."""
        public, firsts = self.graph.public, map(self._per_node, self.certificate.scaled_shares)
        edges = zip(firsts, self.graph.indexed.upper, strict=True)
        return tuple((public(first), public(weight - first)) for first, weight in edges)

    def _per_node(self, number: Number) -> Number:
        return quotient(number, len(self.certificate.nodes))

    def __repr__(self) -> str:
        density = spelt_density(self.graph, self.certificate)
        size = (
            f"{len(self.certificate.nodes):,} of {counted(self.graph.indexed.node_count, 'node')}"
        )
        return f"<DensestSubgraph: density {density}, {size}, {self.verdict.status}>"


@overload
def densest_subgraph(edges: Rows[NodeT, NodeT]) -> DensestSubgraph[NodeT]: ...
@overload
def densest_subgraph(edges: Iterable[object]) -> DensestSubgraph: ...
def densest_subgraph(edges: Iterable[object]) -> DensestSubgraph:
    """The set of nodes with the most weight inside it per node; already checked.

    Args:
        edges: undirected (u, v) or (u, v, weight). A weight is finite and not negative, and 1 if
            it is left out. Parallel edges add up, and a loop counts once.

    Returns:
        The largest densest set, and a split of each edge's weight that leaves no node above the
        density. It costs at most n + 1 maximum flows, most on part of the graph and seldom more
        than ten, and O(n + m) for checking.

    Raises:
        InputError: for a bad edge, which it names, or if there is none.
        SolverError: if the checker rejects the answer.

    >>> densest = densest_subgraph([("a", "b"), ("b", "c"), ("c", "a", 2), ("c", "d", "1/2")])
    >>> densest.density, sorted(densest.nodes)
    (Fraction(4, 3), ['a', 'b', 'c'])
    """
    return solve(DensityProblem(edges))


class _Subgraph(NamedTuple):
    nodes: Sequence[int]  # Of the whole graph. An edge's ends are positions in this.
    tails: Sequence[int]
    heads: Sequence[int]
    weights: Sequence[Number]

    def on(self, kept: Sequence[int]) -> "_Subgraph":
        position = {node: at for at, node in enumerate(kept)}
        ends = enumerate(zip(self.tails, self.heads, strict=True))
        edges = [edge for edge, (tail, head) in ends if tail in position and head in position]
        return _Subgraph(
            [self.nodes[node] for node in kept],
            [position[self.tails[edge]] for edge in edges],
            [position[self.heads[edge]] for edge in edges],
            [self.weights[edge] for edge in edges],
        )


def propose_densest(graph: Graph) -> Densest:
    weight, nodes, shares = _densest_set(graph.indexed)
    density = None
    with suppress(InputError):
        density = quotient(weight, len(nodes))
    return Densest(density, weight, graph.node_list(nodes), shares)


def _densest_set(indexed: IndexedNetwork) -> tuple[Number, Sequence[int], Sequence[Number]]:
    """Its weight, its nodes and the scaled shares."""
    if indexed.columns is not None and is_worth_arrays(indexed.arc_count):
        from exactflow.solvers.peeling import densest_set

        tails, heads = Indices.of(indexed.tails), Indices.of(indexed.heads)
        return densest_set(indexed.node_count, tails, heads, indexed.columns[1])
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
    return weight, best.nodes, shares


def _spread(
    graph: _Subgraph, weight: Number, size: int, zero: Number
) -> tuple[list[Number], Sequence[int]]:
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


def spelt_density(graph: Graph, claim: Densest) -> str:
    if claim.density is None:
        return f"{brief(claim.weight)} / {len(claim.nodes)}"
    return spelt_for(graph, claim.density)


SOLVER = Solver(propose_densest, DensestSubgraph)
