"""The claim that a tree gives all minimum cuts. `proved.cut_tree` decides it.

The rest hangs the tree from a node, or finds the reason for a refusal, and cannot accept.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate, chain
from typing import NoReturn, TypeAlias

from exactflow.checkers.adapter.arguments import (
    Marked,
    as_amounts,
    as_flags,
    as_positions,
    exact_types,
)
from exactflow.checkers.adapter.deciding import accepts
from exactflow.checkers.flows import (
    UNEXPLAINED,
    distinct_membership,
    giving_verdict,
    most_net_outflow,
    node_indices,
)
from exactflow.core.table import Checker
from exactflow.model.certificate import AmountOrInfinity, Amounts, Certificate, Node, Nodes, Record
from exactflow.model.graph import Graph
from exactflow.model.verdict import Rejection
from exactflow.numbers.columns import Column, aligned
from exactflow.numbers.kinds import INF, Number
from exactflow.numbers.storage import Indices
from exactflow.numbers.text import show
from exactflow.problems.max_flow.checking import Optimal, check_certificate
from exactflow.proved.cut_tree import is_cut_tree
from exactflow.support.progress import report_progress
from exactflow.support.wording import counted, show_node

_SparseFlow: TypeAlias = tuple[Sequence[int], Sequence[Number]]  # Arcs, and what each carries.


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
        self.parents = [0] * node_count
        self.edges_up = [-1] * node_count  # From each node to its parent.
        self.ranks = [0] * node_count
        self._order: list[int] = []
        waiting = [0]
        while waiting:
            node = waiting.pop()
            self.ranks[node] = len(self._order)
            self._order.append(node)
            for neighbour, edge in neighbours[node]:
                if neighbour != 0 and self.edges_up[neighbour] < 0:
                    self.parents[neighbour], self.edges_up[neighbour] = node, edge
                    waiting.append(neighbour)
        self._size = [1] * node_count
        for node in reversed(self._order[1:]):
            self._size[self.parents[node]] += self._size[node]
        self.is_spanning = len(self._order) == node_count == len(ends) + 1

    def side(self, edge: int, node: int) -> list[int]:
        """The nodes that stay with this one when the edge is taken out."""
        lower_end = max(self._ends[edge], key=self.ranks.__getitem__)
        start = self.ranks[lower_end]
        stop = start + self._size[lower_end]
        if start <= self.ranks[node] < stop:
            return self._order[start:stop]
        return self._order[:start] + self._order[stop:]

    def path(self, first: int, second: int) -> list[int]:
        """The edges between two nodes, in an order that is the same for both directions."""
        edges, ranks = [], self.ranks
        while first != second:
            if ranks[first] < ranks[second]:
                first, second = second, first
            edges.append(self.edges_up[first])
            first = self.parents[first]
        return edges


@giving_verdict
def check_cut_tree(graph: Graph, claim: TreeOfCuts) -> str:
    """For a graph that `require_tree_graph` passes.

    If no edge is infinite, it accepts in time linear in the graph and the certificate.
    """
    indexed, tree = graph.indexed, spanning_tree(graph, claim)
    edges = counted(len(claim.edges), "edge")
    report_progress(f"checking the tree's {edges}")
    spans = [
        len(tree.path(tail, head)) if capacity is INF or capacity != indexed.zero else 0
        for tail, head, capacity in zip(indexed.tails, indexed.heads, indexed.upper, strict=True)
    ]
    has_value = claim.minimum_value is not INF
    if not accepts(
        is_cut_tree,
        indexed,
        inside=distinct_membership(graph, claim.minimum_side, "the side of the least cut"),
        value=claim.minimum_value if has_value else indexed.zero,
        has_value=has_value,
        parents=as_positions(tree.parents),
        ranks=as_positions(tree.ranks),
        spans=as_positions(spans),
        **_columns_of_edges(graph, tree, claim),
    ):
        _explain(graph, tree, claim)
    return f"for each of the tree's {edges}, a flow is as large as the cut that the tree gives"


def _columns_of_edges(graph: Graph, tree: RootedTree, claim: TreeOfCuts) -> dict[str, Marked]:
    """The tree's edges and their flows, each at the place of its lower end."""
    zero, unlimited = graph.indexed.zero, infinite_edges(graph)
    weights, is_finite, is_upward = [zero], [False], [False]
    flows: list[_SparseFlow] = []
    for node, position in enumerate(tree.edges_up[1:], start=1):
        edge = claim.edges[position]
        if edge.value is INF:
            if edge.arcs or edge.amounts or frozenset(edge.ends) not in unlimited:
                raise Rejection(f"{describe(edge)} is not just an infinite edge of the graph")
            flows.append(([unlimited[frozenset(edge.ends)]], [zero]))
        else:
            flows.append(_by_rising_arc(edge))
        weights.append(zero if edge.value is INF else edge.value)
        is_finite.append(edge.value is not INF)
        is_upward.append(node_indices(graph, edge.ends)[0] == node)
    arcs, amounts = _joined(graph, flows)
    return {
        "weights": as_amounts(weights),
        "is_finite": as_flags(is_finite),
        "is_upward": as_flags(is_upward),
        "starts": as_positions([0, 0, *accumulate(len(own) for own, _ in flows)]),
        "arcs": as_positions(arcs),
        "amounts": as_amounts(amounts),
    }


def _by_rising_arc(edge: TreeEdge) -> _SparseFlow:
    if isinstance(edge.arcs, Indices) and len(edge.arcs) == len(edge.amounts):
        arcs = edge.arcs.array
        if (arcs[:-1] < arcs[1:]).all():
            return edge.arcs, edge.amounts
    _require_one_amount_each(edge)
    amount_on = dict(zip(edge.arcs, edge.amounts, strict=True))
    rising = sorted(amount_on)
    return rising, list(map(amount_on.__getitem__, rising))


def _joined(graph: Graph, flows: list[_SparseFlow]) -> _SparseFlow:
    """One after another. If some are packed, so is the whole where it can be."""
    arcs, amounts = [x for x, _ in flows], [x for _, x in flows]
    loose = [(own, x) for own, x in flows if not (type(own) is Indices and type(x) is Column)]
    if len(loose) < len(flows):
        for own, x in loose:  # Packing would hide a number that is not what it seems.
            exact_types(graph.indexed, {"arcs": as_positions(own), "amounts": as_amounts(x)})
        exist = all(0 <= arc < graph.indexed.arc_count for own, _ in loose for arc in own)
        if exist and (columns := aligned(*amounts)) and not any(x.has_infinite for x in columns):
            import numpy as np

            all_arcs = Indices.of(np.concatenate([Indices.of(own).array for own in arcs]))
            counts = np.concatenate([x.counts for x in columns])
            return all_arcs, Column.of_counts(counts, columns[0].denominator)
    return list(chain.from_iterable(arcs)), list(chain.from_iterable(amounts))


def _require_one_amount_each(edge: TreeEdge) -> None:
    if not len(set(edge.arcs)) == len(edge.arcs) == len(edge.amounts):
        raise Rejection(
            f"{describe(edge)}: its flow must give one amount to each arc that it names"
        )


def _explain(graph: Graph, tree: RootedTree, claim: TreeOfCuts) -> NoReturn:
    for position, edge in enumerate(claim.edges):
        report_progress(f"looking for the fault in cut {position + 1:,} of {len(claim.edges):,}")
        if edge.value is INF:
            continue
        if not (verdict := check_certificate(*as_maximum_flow(graph, tree, position, edge))):
            raise Rejection(f"{describe(edge)}: {verdict.reason}")
    _require_global_minimum(graph, claim)
    raise Rejection(UNEXPLAINED)


def describe(edge: TreeEdge) -> str:
    return f"the tree edge {' -- '.join(map(show_node, edge.ends))}"


def spanning_tree(graph: Graph, claim: TreeOfCuts) -> RootedTree:
    ends = [node_indices(graph, edge.ends) for edge in claim.edges]
    tree = RootedTree(graph.indexed.node_count, ends)
    if not tree.is_spanning:
        raise Rejection("the edges are not a tree on all the nodes")
    return tree


def infinite_edges(graph: Graph) -> dict[frozenset[object], int]:
    """For the ends of each, its id."""
    indexed = graph.indexed
    return {
        frozenset(graph.names_of([indexed.tails[arc], indexed.heads[arc]])): arc
        for arc, capacity in enumerate(indexed.upper)
        if capacity is INF
    }


def as_maximum_flow(
    graph: Graph, tree: RootedTree, position: int, edge: TreeEdge
) -> tuple[Graph, Optimal]:
    """The graph from one end of a tree edge to the other, and what the edge claims of that."""
    start, end = node_indices(graph, edge.ends)
    flow = [graph.indexed.zero] * graph.indexed.arc_count
    _require_one_amount_each(edge)
    for arc, amount in zip(edge.arcs, edge.amounts, strict=True):
        if not 0 <= arc < len(flow):
            raise Rejection(f"{describe(edge)}: its flow uses edge {arc}, which does not exist")
        flow[arc] = amount
    between = graph.between((start,), (end,))
    return between, Optimal(edge.value, flow, graph.names_of(tree.side(position, start)))


def _require_global_minimum(graph: Graph, claim: TreeOfCuts) -> None:
    least = min((edge.value for edge in claim.edges if edge.value is not INF), default=INF)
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
    graph.require_cuttable("a cut tree")


CHECKER = Checker((TreeOfCuts,), require_tree_graph, check_cut_tree)
