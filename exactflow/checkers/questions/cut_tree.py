"""A tree gives all minimum cuts if each of its edges has a flow as large as the cut that it makes.

For two nodes, the least edge on the path between them makes a cut that parts them. Any other such
cut parts the ends of some edge on that path, so it is no smaller than that edge's flow.
"""

from exactflow.checkers.adapter.arguments import exact_types
from exactflow.checkers.max_flow import check_certificate, most_net_outflow, node_indices
from exactflow.checkers.questions.verdicts import distinct_membership, giving_verdict
from exactflow.model.claims import Optimal
from exactflow.model.network import Network
from exactflow.model.questions.cut_tree import RootedTree, TreeEdge, TreeOfCuts
from exactflow.model.verdict import Rejection
from exactflow.numbers.kinds import INF, Number
from exactflow.numbers.text import show
from exactflow.support.progress import report_progress
from exactflow.support.wording import counted, show_node


@giving_verdict
def check_cut_tree(graph: Network, claim: TreeOfCuts) -> str:
    """In O(n (n + m)) additions and comparisons, for a graph that `undirected_graph` passes."""
    tree, unlimited = spanning_tree(graph, claim), infinite_edges(graph)
    for position, edge in enumerate(claim.edges):
        report_progress(f"checking cut {position + 1:,} of {len(claim.edges):,}")
        if edge.value is INF:
            if edge.flow or frozenset(edge[:2]) not in unlimited:
                raise Rejection(f"{describe(edge)} is not just an infinite edge of the graph")
        elif not (verdict := check_certificate(*as_maximum_flow(graph, tree, position, edge))):
            raise Rejection(f"{describe(edge)}: {verdict.reason}")
    _require_global_minimum(graph, claim)
    edges = counted(len(claim.edges), "edge")
    return f"for each of the tree's {edges}, a flow is as large as the cut that the tree gives"


def describe(edge: TreeEdge) -> str:
    return f"the tree edge {show_node(edge.start)} -- {show_node(edge.end)}"


def spanning_tree(graph: Network, claim: TreeOfCuts) -> RootedTree:
    ends = [node_indices(graph, edge[:2]) for edge in claim.edges]
    tree = RootedTree(graph._indexed.node_count, ends)
    if not tree.is_spanning:
        raise Rejection("the edges are not a tree on all the nodes")
    return tree


def infinite_edges(graph: Network) -> set[frozenset[object]]:
    return {frozenset(arc[:2]) for arc in graph._exact_arcs() if arc.capacity is INF}


def as_maximum_flow(
    graph: Network, tree: RootedTree, position: int, edge: TreeEdge
) -> tuple[Network, Optimal]:
    """The graph from one end of a tree edge to the other, and what the edge claims of that."""
    start, end = node_indices(graph, edge[:2])
    flow = [graph._indexed.zero] * graph._indexed.arc_count
    for arc, amount in edge.flow.items():
        if not 0 <= arc < len(flow):
            raise Rejection(f"{describe(edge)}: its flow uses edge {arc}, which does not exist")
        flow[arc] = amount
    between = graph._between((start,), (end,))
    return between, Optimal(edge.value, flow, graph._names_of(tree.side(position, start)))


def _require_global_minimum(graph: Network, claim: TreeOfCuts) -> None:
    least = min((edge.value for edge in claim.edges if edge.value is not INF), default=INF)
    if claim.minimum_value is not INF:
        exact_types(graph._indexed, {"value": claim.minimum_value})
    if not _are_equal(least, claim.minimum_value):
        raise Rejection(f"the least cut is {show(least)}, not {show(claim.minimum_value)}")
    inside = distinct_membership(graph, claim.minimum_side, "the side of the least cut")
    if all(inside) or not any(inside):
        raise Rejection("the least cut needs a node on each side")
    if not _are_equal(capacity := most_net_outflow(graph._indexed, inside), least):
        raise Rejection(f"the side given for the least cut has the capacity {show(capacity)}")


def _are_equal(first: Number, second: Number) -> bool:
    return first is second if first is INF or second is INF else bool(first == second)
