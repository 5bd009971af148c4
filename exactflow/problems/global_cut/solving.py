"""The global minimum cut: its result, and the way from a graph to `flood` and back."""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from functools import cached_property

from exactflow.checkers.flows import membership
from exactflow.core.solving import Result, Solver
from exactflow.model.graph import Graph
from exactflow.model.indexed import IndexedNetwork
from exactflow.numbers.balances import total
from exactflow.numbers.kinds import INF, Infinity, Number
from exactflow.problems.global_cut.checking import LeastCut
from exactflow.problems.global_cut.flooding import flood
from exactflow.problems.global_cut.problem import GlobalCutProblem
from exactflow.report.text import spelt_for
from exactflow.support.wording import counted


@dataclass(frozen=True, repr=False, eq=False)
class GlobalCut(Result):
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

    problem: GlobalCutProblem
    certificate: LeastCut

    @property
    def value(self) -> Number:
        """The capacity of the cut. It is 0 if the graph is not connected, and may be infinite."""
        return self.graph.public(self.certificate.value)

    @cached_property
    def side(self) -> frozenset[Hashable]:
        """The nodes of one side. The other has at least as many."""
        return frozenset(self.certificate.side)

    @cached_property
    def edges(self) -> tuple[tuple[Hashable, Hashable, Number], ...]:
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
    indexed, zero = graph.indexed, graph.indexed.zero
    capacities = list(indexed.upper)
    has_infinite = Infinity in indexed.number_types
    if has_infinite:
        joined, links = _infinite_tree(indexed)
        if len(joined) == indexed.node_count:
            return LeastCut(INF, graph.names_of([0]), graph.names[0], links, ())
        # No finite cut is larger, so this can stand for infinity in all but a tie.
        ample = total([x for x in capacities if x is not INF], zero)
        capacities = [ample if x is INF else x for x in capacities]
    ends = list(indexed.tails), list(indexed.heads)
    value, side, root, arcs, amounts = flood(indexed.node_count, *ends, capacities, zero)
    if has_infinite and value == ample:
        side = joined
    smaller = graph.node_list(_smaller_side(side, indexed.node_count))
    return LeastCut(value, smaller, graph.names[root], arcs, amounts)


def _infinite_tree(indexed: IndexedNetwork) -> tuple[list[int], list[int]]:
    """The nodes that infinite edges join to node 0, and the edge that reaches each."""
    onward = defaultdict(list)
    for edge, capacity in enumerate(indexed.upper):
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
