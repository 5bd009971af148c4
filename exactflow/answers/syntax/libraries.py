"""Reads the results of NetworkX, igraph and OR-Tools, without importing any of them."""

from collections.abc import Callable, Hashable, Sequence
from typing import Any

from exactflow.answers.conventions import Reading
from exactflow.answers.naming import Names, Stranger
from exactflow.answers.parallel_arcs import Ways
from exactflow.answers.statements import ByPair, Scope, Side, Statements
from exactflow.answers.syntax.shapes import entry_of
from exactflow.answers.syntax.vocabulary import role_of, stated_prices
from exactflow.errors import InputError
from exactflow.support.wording import quote, show_node

Edges = Sequence[tuple[int, int]]


def is_graph(value: Any) -> bool:
    return hasattr(value, "is_multigraph") and hasattr(value, "graph")


def flow_of_graph(graph: Any, said: Statements, reading: Reading) -> ByPair:
    """A NetworkX graph with `flow` on its edges, such as a residual network."""
    for key, content in graph.graph.items():
        if (role := role_of(str(key), reading)) in ("value", "flow"):
            said.values.append(reading.number(content))
        elif role in ("cost", "cost_or_flow"):
            said.costs.append(reading.number(content))
    for name in {name for _, data in graph.nodes(data=True) for name in data}:
        if role_of(str(name), reading) == "prices":
            prices = {node: data[name] for node, data in graph.nodes(data=True) if name in data}
            said.state_once("prices", stated_prices(prices, reading))
    rows, attributes = [], set()
    for tail, head, data in graph.edges(data=True):
        if "flow" not in data:
            ends = f"{show_node(tail)} and {show_node(head)}"
            raise InputError(f"the edge between {ends} has no attribute 'flow'")
        # An undirected graph forgets which way round an edge was; `to_networkx` records it.
        is_turned = not graph.is_directed() and data.get("tail", tail) != tail
        entry = entry_of((*((head, tail) if is_turned else (tail, head)), data["flow"]), reading)
        rows.append(entry._replace(arc_id=data.get("arc")))
        attributes.update(data)
    for name in sorted(map(str, attributes - {"flow", "tail", "arc", "capacity", "lower"})):
        if role_of(name, reading) is not None and name != "cost":
            raise InputError(f"the edges' attribute {quote(name)} cannot be judged; remove it")
        reading.note(f"the edges' attribute {quote(name)} was passed over")
    return ByPair(rows, Scope.ARC if graph.is_multigraph() else Scope.PAIR)


def take_igraph_cut(result: Any, said: Statements, reading: Reading) -> None:
    """A `Flow` or a `Cut`. The ends that its own graph gives the edges settle their signs."""
    graph = result.graph
    edges = graph.get_edgelist()
    node_at = _by_attribute(graph, reading) or _by_index(edges, graph.vcount(), reading)
    said.values.append(reading.number(result.value))
    if hasattr(result, "flow"):
        said.flow = _flow_by_edge(edges, result.flow, node_at, reading)
    used = {vertex for edge in edges for vertex in edge}
    inside = _nodes(result.partition[0], used, node_at)
    said.sides.append(Side(inside, has_nodes=True))


def take_ortools_solver(solver: Any, said: Statements, reading: Reading) -> None:
    """A `SimpleMaxFlow` that has solved."""
    arcs = range(solver.num_arcs())
    edges = [(solver.tail(arc), solver.head(arc)) for arc in arcs]
    node_at = _by_index(edges, solver.num_nodes(), reading)
    inside = solver.get_source_side_min_cut()
    if not inside:  # Its flows cannot be asked for before then.
        raise InputError("the SimpleMaxFlow holds no result; call its solve(source, sink) first")
    said.values.append(reading.number(solver.optimal_flow()))
    said.flow = _flow_by_edge(edges, [solver.flow(arc) for arc in arcs], node_at, reading)
    said.sides.append(Side([node_at(vertex) for vertex in inside], has_nodes=True))


def _flow_by_edge(
    edges: Edges, amounts: Sequence[Any], node_at: Callable[[int], Hashable], reading: Reading
) -> ByPair:
    rows = zip(edges, amounts, strict=True)
    entries = [entry_of((node_at(tail), node_at(head), x), reading) for (tail, head), x in rows]
    return ByPair(entries, Scope.ARC, has_nodes=True)


def _nodes(
    vertices: Sequence[int], used: set[int], node_at: Callable[[int], Hashable]
) -> list[Hashable]:
    """A library also has a vertex for each number that the network skips."""
    nodes = {vertex: node_at(vertex) for vertex in vertices}
    return [x for vertex, x in nodes.items() if vertex in used or not isinstance(x, Stranger)]


def _by_attribute(graph: Any, reading: Reading) -> Callable[[int], Hashable] | None:
    names = Names(reading.network)
    for attribute in ("name", "_nx_name"):
        if attribute in graph.vs.attributes() and all(map(names.is_node, graph.vs[attribute])):
            return [names.as_written(name) for name in graph.vs[attribute]].__getitem__
    return None


def _by_index(edges: Edges, size: int, reading: Reading) -> Callable[[int], Hashable]:
    """Where the edges are the network's arcs in order, they show which vertex is which node."""
    ways, trial = Ways(reading.network), Reading(reading.network)
    node_at = Names(reading.network).of_indices(size, trial)
    is_plain = all(ways.joins((node_at(tail), node_at(head))) for tail, head in edges)
    if not is_plain and len(edges) == len(ways.pairs):
        ends = zip(edges, ways.pairs, strict=True)
        matches = {match for edge, pair in ends for match in zip(edge, pair, strict=True)}
        node_of = dict(matches)
        if len(matches) == len(node_of) == len(set(node_of.values())):
            reading.note("its vertices were matched with the nodes by the order of the arcs")
            return lambda vertex: node_of.get(vertex, Stranger(f"index {vertex}"))
    reading.notes.update(trial.notes)
    return node_at
