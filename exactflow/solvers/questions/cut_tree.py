"""Gusfield's method for a Gomory-Hu tree: n - 1 minimum cuts, with no contraction.

It moves the ends of tree edges as it goes, so up to n - 1 more flows complete the witness.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from exactflow.model.indexed import IndexedNetwork
from exactflow.model.network import Network
from exactflow.model.questions.cut_tree import RootedTree, TreeEdge, TreeOfCuts
from exactflow.numbers.kinds import INF, Number
from exactflow.solvers.catalogue import maximize_auto
from exactflow.solvers.cycles import without_big_m
from exactflow.solvers.two_way import TwoWaySearch
from exactflow.support.frozen import FrozenDict
from exactflow.support.progress import report_progress

# A search by paths gives way to push-relabel once it has looked at each edge this often.
_LOOKS_PER_EDGE = 20


class _Cut(NamedTuple):
    source: int
    sink: int
    value: Number
    flow: Mapping[int, Number]


def propose_cut_tree(graph: Network) -> TreeOfCuts:
    indexed = graph._indexed
    leaders, joints = _inseparable_groups(indexed)
    cuts = [*_finite_cuts(indexed, leaders), *joints]
    names = graph.nodes
    edges = [TreeEdge(names[x.source], names[x.sink], x.value, FrozenDict(x.flow)) for x in cuts]
    least = min(range(len(leaders) - 1), key=lambda edge: cuts[edge].value, default=0)
    tree = RootedTree(indexed.node_count, [cut[:2] for cut in cuts])
    side = min((tree.side(least, end) for end in cuts[least][:2]), key=len)
    return TreeOfCuts(cuts[least].value, graph._names_of(sorted(side)), edges)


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
                    joints.append(_Cut(neighbour, node, INF, {}))
    return leaders, joints


def _finite_cuts(indexed: IndexedNetwork, nodes: list[int]) -> Iterator[_Cut]:
    """The tree edges between these nodes."""
    flows = _Flows(indexed)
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
        self._indexed, self._search = indexed, TwoWaySearch(indexed)

    def between(self, source: int, sink: int) -> tuple[_Cut, Sequence[int]]:
        """A maximum flow, which has to be finite, and the source side of a minimum cut."""
        indexed = self._indexed
        found = self._search.maximize(source, sink, None, _LOOKS_PER_EDGE * indexed.arc_count)
        if found is not None and found.source_side is not None:
            value, amounts, side = found.value, iter(found.amounts.items()), found.source_side
        else:
            indexed = replace(indexed, sources=(source,), sinks=(sink,))
            value, flow, side = maximize_auto(
                indexed, indexed.zero_flow(), repeats=indexed.node_count
            )
            amounts = enumerate(without_big_m(indexed, flow))
        used = {edge: amount for edge, amount in amounts if amount != indexed.zero}
        return _Cut(source, sink, value, used), side
