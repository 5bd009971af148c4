"""The graph of a cut tree, the claim that a tree is one, and the cuts that a tree gives."""

from typing import Any

from exactflow.errors import InputError
from exactflow.model.network import Network, require_network
from exactflow.model.questions.rows import rows_of, undirected_network
from exactflow.support.wording import counted


def undirected_graph(edges: Any) -> Network:
    """The edges as a network; or the network itself, once it is seen to have a cut tree."""
    graph = edges
    if not isinstance(graph, Network):
        graph = undirected_network(rows_of(edges, "edge", "(u, v, capacity)", {3}), "capacity")
    require_network(graph, needs_terminals=False)
    indexed = graph._indexed
    if graph.is_parametric:
        raise InputError("the capacities depend on λ, and a cut tree needs constant ones")
    if len(graph._undirected_arcs) < indexed.arc_count:
        arc = next(x for x in range(indexed.arc_count) if x not in graph._undirected_arcs)
        raise InputError(
            f"{graph._describe_arc(arc)} is directed, and only an undirected network has a cut "
            "tree; to read every arc as an edge, give --undirected (undirected=True in Python)"
        )
    if (unused := len(graph._declared_numbers) - indexed.node_count) > 0:
        raise InputError(
            f"the file declares {counted(unused, 'node')} that no edge touches, so its minimum cut "
            "is 0; for the tree of the others, convert it with `exactflow export --to csv`"
        )
    if indexed.node_count < 2:
        raise InputError("a cut tree needs at least two nodes")
    return graph
