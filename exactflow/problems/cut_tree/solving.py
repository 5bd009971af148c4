"""Gusfield's method for a Gomory-Hu tree: n - 1 minimum cuts, with no contraction.

It moves the ends of tree edges as it goes, so up to n - 1 more flows complete the witness.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Generic, NamedTuple, overload

from exactflow.core.solving import Result, Solver, solve, taking_network
from exactflow.errors import InputError
from exactflow.model.graph import Graph
from exactflow.model.indexed import IndexedNetwork
from exactflow.model.network import Network, Rows
from exactflow.model.nodes import NodeT
from exactflow.numbers.kinds import INF, Number
from exactflow.numbers.text import brief
from exactflow.problems.cut_tree.checking import (
    RootedTree,
    TreeEdge,
    TreeOfCuts,
    spanning_tree,
)
from exactflow.problems.cut_tree.problem import CutTreeProblem
from exactflow.solvers.catalogue import maximize_auto
from exactflow.solvers.cycles import without_big_m
from exactflow.solvers.two_way import TwoWaySearch
from exactflow.support.progress import report_progress
from exactflow.support.wording import counted, show_node

if TYPE_CHECKING:
    from exactflow.solvers.short_flows import ShortFlows

# A search by paths gives way to push-relabel once it has looked at each edge this often.
_LOOKS_PER_EDGE = 20
_COMPILED_LOOKS_PER_EDGE = 200
# From this many nodes times edges, the compiled search repays the time that it takes to load.
_LEAST_WORK_TO_COMPILE = 150_000


@taking_network
@dataclass(frozen=True, repr=False, eq=False)
class CutTree(Result, Generic[NodeT]):
    """A Gomory-Hu tree with its proof. Each property takes O(n) time at most.

    Attributes:
        problem: the graph.
        certificate: the tree and a flow for each of its edges, which `write` saves.
        verdict: the checker's.

    >>> sorted(value for _, _, value in cut_tree([("a", "b", 3), ("b", "c", 1)]).edges)
    [1, 3]
    """

    problem: CutTreeProblem[NodeT]
    certificate: TreeOfCuts

    @cached_property
    def network(self) -> Network[NodeT]:
        """The same graph as a `Network`, which `check` takes too."""
        return Network.of_graph(self.graph)

    @cached_property
    def edges(self) -> tuple[tuple[NodeT, NodeT, Number], ...]:
        """The n - 1 edges of the tree, as (u, v, value)."""
        public = self.graph.public
        return tuple((*edge.ends, public(edge.value)) for edge in self.certificate.edges)

    @property
    def minimum_value(self) -> Number:
        """The least capacity of any cut; 0 if the graph is not connected."""
        return self.graph.public(self.certificate.minimum_value)

    @cached_property
    def minimum_side(self) -> frozenset[NodeT]:
        """The smaller side of a cut of `minimum_value`."""
        return frozenset(self.certificate.minimum_side)

    def value(self, u: NodeT, v: NodeT) -> Number:
        """The capacity of a minimum cut between two nodes, in O(n) time.

        Args:
            u: a node.
            v: another node.

        Returns:
            The least value on the tree's path between them; infinity if no finite cut parts them.

        Raises:
            InputError: unless they are two nodes of the graph.

        >>> cut_tree([("a", "b", 3), ("b", "c", 1), ("a", "c", 1)]).value("a", "b")
        4
        """
        return self.graph.public(self.certificate.edges[self._least_edge(u, v)].value)

    def side(self, u: NodeT, v: NodeT) -> frozenset[NodeT]:
        """The nodes on u's side of a minimum cut between two nodes, in O(n) time.

        Args:
            u: a node.
            v: another node.

        Returns:
            A set with u and without v, whose cut has the capacity `value(u, v)`.

        Raises:
            InputError: unless they are two nodes of the graph.

        >>> sorted(cut_tree([("a", "b", 3), ("b", "c", 1), ("a", "c", 1)]).side("a", "c"))
        ['a', 'b']
        """
        side = self._tree.side(self._least_edge(u, v), self.graph.index_of(u))
        return frozenset(self.graph.names_of(side))

    @cached_property
    def _tree(self) -> RootedTree:
        return spanning_tree(self.graph, self.certificate)

    def _least_edge(self, u: NodeT, v: NodeT) -> int:
        path = self._tree.path(self.graph.index_of(u), self.graph.index_of(v))
        if not path:
            raise InputError(f"no cut parts {show_node(u)} from itself; give two different nodes")
        edges = self.certificate.edges
        finite = (edge for edge in path if edges[edge].value is not INF)
        return min(finite, key=lambda edge: edges[edge].value, default=path[0])

    def __repr__(self) -> str:
        size = counted(self.graph.indexed.node_count, "node")
        least = brief(self.certificate.minimum_value)
        return f"<CutTree: {size}, minimum cut {least}, {self.verdict.status}>"


@overload
def cut_tree(edges: Rows[NodeT, NodeT] | Network[NodeT]) -> CutTree[NodeT]: ...
@overload
def cut_tree(edges: Iterable[object] | Network) -> CutTree: ...
def cut_tree(edges: Iterable[object] | Network) -> CutTree:
    """A tree that gives a minimum cut between any two nodes, and the least of all; already checked.

    Args:
        edges: undirected (u, v, capacity), or an undirected `Network`, whose source and sink play
            no part. A capacity may be infinite.

    Returns:
        The tree, with a flow for each of its edges. It costs at most 2 (n - 1) maximum flows.
        Checking takes time linear in those flows if no edge is infinite, and O(n (n + m)) at most.

    Raises:
        InputError: for a bad or directed edge, which it names, or fewer than two nodes.
        SolverError: if the checker rejects the answer.

    >>> tree = cut_tree([("a", "b", 3), ("b", "c", "1/2"), ("a", "c", 1)])
    >>> tree.minimum_value, tree.minimum_side
    (Fraction(3, 2), frozenset({'c'}))
    """
    return solve(CutTreeProblem(edges))


class _Cut(NamedTuple):
    source: int
    sink: int
    value: Number
    arcs: Sequence[int] = ()  # Those that carry something, in rising order.
    amounts: Sequence[Number] = ()


def propose_cut_tree(graph: Graph) -> TreeOfCuts:
    indexed = graph.indexed
    leaders, joints = _inseparable_groups(indexed)
    cuts = [*_finite_cuts(indexed, leaders), *joints]
    edges = [_tree_edge(graph, cut) for cut in cuts]
    least = min(range(len(leaders) - 1), key=lambda edge: cuts[edge].value, default=0)
    tree = RootedTree(indexed.node_count, [cut[:2] for cut in cuts])
    side = min((tree.side(least, end) for end in cuts[least][:2]), key=len)
    return TreeOfCuts(cuts[least].value, graph.names_of(sorted(side)), edges)


def _tree_edge(graph: Graph, cut: _Cut) -> TreeEdge:
    return TreeEdge((graph.names[cut.source], graph.names[cut.sink]), *cut[2:])


def _inseparable_groups(indexed: IndexedNetwork) -> tuple[list[int], list[_Cut]]:
    """One node of each group that infinite edges join, and such edges to span the groups."""
    neighbours: list[list[int]] = [[] for _ in range(indexed.node_count)]
    for tail, head, capacity in zip(indexed.tails, indexed.heads, indexed.upper, strict=True):
        if capacity is INF:
            neighbours[tail].append(head)
            neighbours[head].append(tail)
    leaders, joints, seen = [], [], set()
    for leader in range(indexed.node_count):
        if leader in seen:
            continue
        leaders.append(leader)
        seen.add(leader)
        group = [leader]
        for node in group:
            for neighbour in neighbours[node]:
                if neighbour not in seen:
                    seen.add(neighbour)
                    group.append(neighbour)
                    joints.append(_Cut(neighbour, node, INF))
    return leaders, joints


def _finite_cuts(indexed: IndexedNetwork, nodes: list[int]) -> Iterator[_Cut]:
    """The tree edges between these nodes."""
    flows = _Flows(indexed)
    nodes = flows.in_best_order(nodes)
    parent, found = dict.fromkeys(nodes, nodes[0]), {}
    for count, source in enumerate(nodes[1:], start=1):
        report_progress(f"cut {count:,} of {len(nodes) - 1:,}")
        sink = parent[source]
        found[frozenset((source, sink))], side = flows.between(source, sink)
        for node in side:
            if node != source and parent.get(node) == sink:
                parent[node] = source
        if parent[sink] in side:
            parent[source], parent[sink] = parent[sink], source
    for node in nodes[1:]:
        yield found.get(frozenset((node, parent[node]))) or flows.between(node, parent[node])[0]


class _Flows:
    def __init__(self, indexed: IndexedNetwork) -> None:
        self._indexed = indexed
        self._compiled: ShortFlows | None = None
        if indexed.node_count * indexed.arc_count >= _LEAST_WORK_TO_COMPILE and indexed.is_rational:
            from exactflow.solvers import short_flows

            self._compiled = short_flows.ShortFlows.of(indexed)

    @cached_property
    def _search(self) -> TwoWaySearch:
        return TwoWaySearch(self._indexed)

    def in_best_order(self, nodes: list[int]) -> list[int]:
        """With the heaviest first, most cuts lie round their source, and few edges are moved."""
        if self._compiled is None:
            return nodes
        return sorted(nodes, key=self._compiled.degrees().__getitem__, reverse=True)

    def between(self, source: int, sink: int) -> tuple[_Cut, Sequence[int]]:
        """A maximum flow, which has to be finite, and the source side of a minimum cut."""
        edges = self._indexed.arc_count
        if self._compiled is not None:
            if short := self._compiled.maximize(source, sink, _COMPILED_LOOKS_PER_EDGE * edges):
                return _Cut(source, sink, short.value, short.arcs, short.amounts), short.source_side
        else:
            found = self._search.maximize(source, sink, None, _LOOKS_PER_EDGE * edges)
            if found is not None and found.source_side is not None:
                amounts = sorted(found.amounts.items())
                return self._cut(source, sink, found.value, amounts), found.source_side
        indexed = replace(self._indexed, sources=(source,), sinks=(sink,))
        value, flow, side = maximize_auto(indexed, indexed.zero_flow(), repeats=indexed.node_count)
        return self._cut(source, sink, value, enumerate(without_big_m(indexed, flow))), side

    def _cut(
        self, source: int, sink: int, value: Number, amounts: Iterable[tuple[int, Number]]
    ) -> _Cut:
        used = {edge: amount for edge, amount in amounts if amount != self._indexed.zero}
        return _Cut(source, sink, value, list(used), list(used.values()))


SOLVER = Solver(propose_cut_tree, CutTree)
