"""The global minimum cut: its result, and the way from a graph to `flood` and back."""

import sys
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Generic

from exactflow.checkers.adapter.interpreted import flags_at
from exactflow.checkers.flows import membership, most_net_outflow
from exactflow.core.solving import Result, Solver
from exactflow.model.graph import Graph
from exactflow.model.indexed import IndexedNetwork
from exactflow.model.nodes import NodeT
from exactflow.numbers.balances import total
from exactflow.numbers.columns import Column, is_very_large
from exactflow.numbers.kinds import INF, Infinity, Number
from exactflow.problems.global_cut.checking import LeastCut
from exactflow.problems.global_cut.flooding import flood
from exactflow.problems.global_cut.problem import GlobalCutProblem
from exactflow.report.text import spelt_for
from exactflow.support.wording import counted


@dataclass(frozen=True, repr=False, eq=False)
class GlobalCut(Result, Generic[NodeT]):
    """A least cut of the whole graph, with its proof. Each property takes O(n + m) time at most.

    Attributes:
        problem: the edges.
        certificate: the claim and its witness, which `write` saves.
        verdict: the checker's.

    >>> from exactflow import solve
    >>> cut = solve(GlobalCutProblem([("a", "b", 3), ("b", "c", 1), ("c", "a", 1)]))
    >>> cut.value, set(cut.side), cut.edges
    (2, {'c'}, (('b', 'c', 1), ('c', 'a', 1)))
    """

    problem: GlobalCutProblem[NodeT]
    certificate: LeastCut

    @property
    def value(self) -> Number:
        """The capacity of the cut. It is 0 if the graph is not connected, and may be infinite."""
        return self.graph.public(self.certificate.value)

    @cached_property
    def side(self) -> frozenset[NodeT]:
        """The nodes of one side. The other has at least as many."""
        return frozenset(self.certificate.side)

    @cached_property
    def edges(self) -> tuple[tuple[NodeT, NodeT, Number], ...]:
        """The (u, v, capacity) that have one end on each side, in the order of the problem."""
        graph, indexed = self.graph, self.graph.indexed
        names, public = graph.names, graph.public
        return tuple(
            (names[indexed.tails[x]], names[indexed.heads[x]], public(indexed.upper[x]))
            for x in cut_edges(graph, self.certificate)
        )

    def __repr__(self) -> str:
        value, nodes = spelt_for(self.graph, self.certificate.value), self.graph.indexed.node_count
        size = f"{len(self.certificate.side):,} of {counted(nodes, 'node')}"
        return f"<GlobalCut: value {value}, {size}, {self.verdict.status}>"


def cut_edges(graph: Graph, claim: LeastCut) -> list[int]:
    leaving, entering = graph.indexed.crossing_arcs(membership(graph, claim.side))
    return sorted(leaving + entering)


def propose_global_cut(graph: Graph) -> LeastCut:
    indexed = graph.indexed
    joined, links = _infinite_tree(indexed)
    if len(joined) == indexed.node_count:
        return LeastCut(INF, graph.names_of([0]), graph.names[0], links, ())
    value, side, root, arcs, amounts = _flooded(indexed)
    if Infinity in indexed.number_types:  # Their stand-in may tie with the least finite cut.
        inside = flags_at(side, indexed.node_count)
        side = joined if most_net_outflow(indexed, inside) is INF else side
    smaller = graph.names_of(_smaller_side(side, indexed.node_count))
    return LeastCut(value, smaller, graph.names[root], arcs, amounts)


def _flooded(
    indexed: IndexedNetwork,
) -> tuple[Number, list[int], int, Sequence[int], Sequence[Number]]:
    """The sum of the finite capacities stands in for infinity, since no finite cut is larger."""
    upper = indexed.upper
    if isinstance(upper, Column) and ("numba" in sys.modules or is_very_large(len(upper))):
        from exactflow.problems.global_cut.compiled import flood_column

        if (found := flood_column(indexed, upper)) is not None:
            return found
    capacities = list(upper)
    if Infinity in indexed.number_types:
        ample = total([x for x in capacities if x is not INF], indexed.zero)
        capacities = [ample if x is INF else x for x in capacities]
    ends = list(indexed.tails), list(indexed.heads)
    return flood(indexed.node_count, *ends, capacities, indexed.zero)


def _infinite_tree(indexed: IndexedNetwork) -> tuple[list[int], list[int]]:
    """The nodes that infinite edges join to node 0, and the edge that reaches each."""
    onward = defaultdict(list)
    for edge, capacity in enumerate(indexed.upper if Infinity in indexed.number_types else ()):
        if capacity is INF:
            onward[indexed.tails[edge]].append((indexed.heads[edge], edge))
            onward[indexed.heads[edge]].append((indexed.tails[edge], edge))
    joined, links = [0], dict[int, int]()
    for node in joined:
        for end, edge in onward[node]:
            if end != 0 and end not in links:
                links[end] = edge
                joined.append(end)
    return joined, list(links.values())


def _smaller_side(side: Sequence[int], node_count: int) -> list[int]:
    return sorted(side if 2 * len(side) <= node_count else set(range(node_count)).difference(side))


SOLVER = Solver(propose_global_cut, GlobalCut)
