"""A tree gives all minimum cuts if each of its edges has a flow as large as the cut that it makes.

For two nodes, the least edge on the path between them makes a cut that parts them. Any other such
cut parts the ends of some edge on that path, so it is no smaller than that edge's flow.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from exactflow.checkers.adapter.arguments import exact_types
from exactflow.checkers.flows import (
    distinct_membership,
    giving_verdict,
    most_net_outflow,
    node_indices,
)
from exactflow.core.table import Checker
from exactflow.errors import InputError
from exactflow.model.certificate import AmountOrInfinity, Amounts, Certificate, Node, Nodes, Record
from exactflow.model.graph import Graph
from exactflow.model.verdict import Rejection
from exactflow.numbers.kinds import INF, Number
from exactflow.numbers.text import show
from exactflow.problems.max_flow.checking import Optimal, check_certificate
from exactflow.support.progress import report_progress
from exactflow.support.wording import counted, show_node


@dataclass(frozen=True, repr=False)
class TreeEdge(Record):
    """With a flow of its value from its first end. An infinite one is an edge of the graph."""

    ends: tuple[Node, Node]
    value: AmountOrInfinity
    arcs: Sequence[int]  # The edges of the graph that carry these amounts; the others carry none.
    amounts: Amounts


@dataclass(frozen=True, repr=False)
class TreeOfCuts(Certificate):
    """Taking out a tree edge leaves a minimum cut between its ends (Gomory and Hu)."""

    problem = "cut-tree"
    status = "optimal"
    minimum_value: AmountOrInfinity
    minimum_side: Nodes
    edges: Sequence[TreeEdge]

    @property
    def objective(self) -> Number:
        return self.minimum_value


class RootedTree:
    """Edges between the nodes 0 to n - 1, hung from node 0. Each subtree is a run in preorder."""

    def __init__(self, node_count: int, ends: Sequence[Sequence[int]]) -> None:
        neighbours: list[list[tuple[int, int]]] = [[] for _ in range(node_count)]
        for edge, (first, second) in enumerate(ends):
            neighbours[first].append((second, edge))
            neighbours[second].append((first, edge))
        self._ends = ends
        self._above = {0: (0, -1)}  # Each node's parent, and the edge to it.
        self._order: list[int] = []
        waiting = [0]
        while waiting:
            self._order.append(node := waiting.pop())
            for neighbour, edge in neighbours[node]:
                if neighbour not in self._above:
                    self._above[neighbour] = node, edge
                    waiting.append(neighbour)
        self._rank = {node: rank for rank, node in enumerate(self._order)}
        self._size = [1] * node_count
        for node in reversed(self._order[1:]):
            self._size[self._above[node][0]] += self._size[node]
        self.is_spanning = len(self._order) == node_count == len(ends) + 1

    def side(self, edge: int, node: int) -> list[int]:
        """The nodes that stay with this one when the edge is taken out."""
        lower_end = max(self._ends[edge], key=self._rank.__getitem__)
        start = self._rank[lower_end]
        stop = start + self._size[lower_end]
        if start <= self._rank[node] < stop:
            return self._order[start:stop]
        return self._order[:start] + self._order[stop:]

    def path(self, first: int, second: int) -> list[int]:
        """The edges between two nodes, in an order that is the same for both directions."""
        edges = []
        while first != second:
            if self._rank[first] < self._rank[second]:
                first, second = second, first
            first, edge = self._above[first]
            edges.append(edge)
        return edges


@giving_verdict
def check_cut_tree(graph: Graph, claim: TreeOfCuts) -> str:
    """In O(n (n + m)) additions and comparisons, for a graph that `require_tree_graph` passes."""
    tree, unlimited = spanning_tree(graph, claim), infinite_edges(graph)
    for position, edge in enumerate(claim.edges):
        report_progress(f"checking cut {position + 1:,} of {len(claim.edges):,}")
        if edge.value is INF:
            if edge.arcs or edge.amounts or frozenset(edge.ends) not in unlimited:
                raise Rejection(f"{describe(edge)} is not just an infinite edge of the graph")
        elif not (verdict := check_certificate(*as_maximum_flow(graph, tree, position, edge))):
            raise Rejection(f"{describe(edge)}: {verdict.reason}")
    _require_global_minimum(graph, claim)
    edges = counted(len(claim.edges), "edge")
    return f"for each of the tree's {edges}, a flow is as large as the cut that the tree gives"


def describe(edge: TreeEdge) -> str:
    return f"the tree edge {' -- '.join(map(show_node, edge.ends))}"


def spanning_tree(graph: Graph, claim: TreeOfCuts) -> RootedTree:
    ends = [node_indices(graph, edge.ends) for edge in claim.edges]
    tree = RootedTree(graph.indexed.node_count, ends)
    if not tree.is_spanning:
        raise Rejection("the edges are not a tree on all the nodes")
    return tree


def infinite_edges(graph: Graph) -> set[frozenset[object]]:
    return {frozenset(arc[:2]) for arc in graph.exact_arcs() if arc.capacity is INF}


def as_maximum_flow(
    graph: Graph, tree: RootedTree, position: int, edge: TreeEdge
) -> tuple[Graph, Optimal]:
    """The graph from one end of a tree edge to the other, and what the edge claims of that."""
    start, end = node_indices(graph, edge.ends)
    flow = [graph.indexed.zero] * graph.indexed.arc_count
    if not len(set(edge.arcs)) == len(edge.arcs) == len(edge.amounts):
        raise Rejection(
            f"{describe(edge)}: its flow must give one amount to each arc that it names"
        )
    for arc, amount in zip(edge.arcs, edge.amounts, strict=True):
        if not 0 <= arc < len(flow):
            raise Rejection(f"{describe(edge)}: its flow uses edge {arc}, which does not exist")
        flow[arc] = amount
    between = graph.between((start,), (end,))
    return between, Optimal(edge.value, flow, graph.names_of(tree.side(position, start)))


def _require_global_minimum(graph: Graph, claim: TreeOfCuts) -> None:
    least = min((edge.value for edge in claim.edges if edge.value is not INF), default=INF)
    if claim.minimum_value is not INF:
        exact_types(graph.indexed, {"value": claim.minimum_value})
    if not _are_equal(least, claim.minimum_value):
        raise Rejection(f"the least cut is {show(least)}, not {show(claim.minimum_value)}")
    inside = distinct_membership(graph, claim.minimum_side, "the side of the least cut")
    if all(inside) or not any(inside):
        raise Rejection("the least cut needs a node on each side")
    if not _are_equal(capacity := most_net_outflow(graph.indexed, inside), least):
        raise Rejection(f"the side given for the least cut has the capacity {show(capacity)}")


def _are_equal(first: Number, second: Number) -> bool:
    return first is second if first is INF or second is INF else bool(first == second)


def require_tree_graph(graph: Graph) -> None:
    indexed = graph.indexed
    if graph.is_parametric:
        raise InputError("the capacities depend on λ, and a cut tree needs constant ones")
    graph.require_undirected("a cut tree")
    if (unused := len(graph.declared_numbers) - indexed.node_count) > 0:
        raise InputError(
            f"the file declares {counted(unused, 'node')} that no edge touches, so its minimum cut "
            "is 0; for the tree of the others, convert it with `exactflow export --to csv`"
        )
    if indexed.node_count < 2:
        raise InputError("a cut tree needs at least two nodes")


CHECKER = Checker((TreeOfCuts,), require_tree_graph, check_cut_tree)
