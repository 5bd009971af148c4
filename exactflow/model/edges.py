"""The graph of a problem about undirected edges, from whatever its user holds them in."""

from collections.abc import Hashable, Iterable

from exactflow.errors import InputError
from exactflow.model.arcs import CAPACITY
from exactflow.model.containers import as_flag, kind_of, nodes_in
from exactflow.model.graph import Graph
from exactflow.model.graph_objects import counted_once, edges_in
from exactflow.model.intake import ByColumn, Layout, read_table
from exactflow.model.network import Network, graph_of
from exactflow.numbers.floats import FloatReading, require_float_reading

_WITH_CAPACITIES = Layout("edge", ("u", "v"), (CAPACITY,), undirected=True)


def edge_graph(
    edges: object, layout: Layout, nodes: object, floats: FloatReading, *, count_once: bool
) -> Graph:
    """With `count_once`, rows and arcs come in opposite pairs. A matrix shows that by itself."""
    kind, count_once = kind_of(edges), as_flag(count_once, "count_once")
    if count_once and kind == "graph":
        count_once = edges.is_directed()  # type: ignore[attr-defined]
        columns, nodes = edges_in(edges, nodes, takes_arcs=True)
        edges = ByColumn(columns)
    table = read_table(edges, layout, nodes, floats)
    is_doubled = count_once and kind != "sparse"
    return Graph.of_table(counted_once(table) if is_doubled else table, undirected=True)


def capacity_graph(
    edges: object, nodes: Iterable[Hashable], floats: FloatReading, *, count_once: bool
) -> Graph:
    """For a problem about cuts, which also takes a `Network`."""
    if not isinstance(edges, Network):
        return edge_graph(edges, _WITH_CAPACITIES, nodes, floats, count_once=count_once)
    require_float_reading(floats)
    if nodes_in(nodes) or as_flag(count_once, "count_once"):
        raise InputError("a Network has its own nodes and edges; it takes no nodes= or count_once=")
    return graph_of(edges, using=["λ"], needs_terminals=False)
