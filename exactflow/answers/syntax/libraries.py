"""Reads the results of NetworkX, igraph and OR-Tools, without importing any of them."""

from collections.abc import Callable, Hashable, Sequence
from functools import partial
from itertools import count
from typing import Any

from exactflow.answers.context import Context, ignoring_advice
from exactflow.answers.naming import Stranger
from exactflow.answers.statements import ByPair, Index, Pair, Pairs, Scope, Side, Statements
from exactflow.answers.syntax.selections import edge_of
from exactflow.answers.syntax.shapes import entry_of, stated_prices
from exactflow.errors import InputError
from exactflow.model.nodes import LEFT, RIGHT, Member
from exactflow.support.wording import quote, show_node

Edges = Sequence[tuple[int, int]]


def takes_result(result: object, said: Statements, context: Context) -> bool:
    """False if it is none of igraph's or OR-Tools'."""
    vocabulary = context.vocabulary
    if (
        is_from(result, "igraph")
        and hasattr(result, "partition")
        and vocabulary.role_of("cut side")
    ):
        _take_igraph_cut(result, said, context)
    elif not vocabulary.has_flow:
        return False
    elif is_from(result, "ortools") and hasattr(result, "get_source_side_min_cut"):
        _take_ortools_solver(result, said, context)
    elif is_from(result, "ortools") and hasattr(result, "optimal_cost"):
        # It cannot tell whether it holds a flow, and crashes if asked for one that it lacks.
        raise InputError(
            "a SimpleMinCostFlow does not show whether it has solved",
            advice="give (solver.optimal_cost(), solver.flows(arcs)) instead",
        )
    else:
        return False
    return True


def is_from(value: object, library: str) -> bool:
    return any(kind.__module__.partition(".")[0] == library for kind in type(value).__mro__)


def flow_of_graph(graph: Any, said: Statements, context: Context) -> ByPair:
    """A NetworkX graph with `flow` on its edges, such as a residual network."""
    for name in dict.fromkeys(name for _, data in graph.nodes(data=True) for name in data):
        what = f"the nodes' attribute {quote(str(name))}"
        if context.ignores(str(name), what):
            continue
        if context.vocabulary.role_of(str(name)) == "prices":
            prices = {node: data[name] for node, data in graph.nodes(data=True) if name in data}
            said.state_once("prices", stated_prices(prices, context))
        else:
            _pass_over_attribute(str(name), what, context)
    rows, attributes = [], set()
    for tail, head, data in graph.edges(data=True):
        if "flow" not in data:
            ends = f"{show_node(tail)} and {show_node(head)}"
            raise InputError(f"the edge between {ends} has no attribute 'flow'")
        # An undirected graph forgets which way round an edge was; `to_networkx` records it.
        is_turned = not graph.is_directed() and data.get("tail", tail) != tail
        entry = entry_of((*((head, tail) if is_turned else (tail, head)), data["flow"]), context)
        rows.append(entry._replace(arc_id=data.get("arc")))
        attributes.update(data)
    for name in sorted(map(str, attributes - {"flow", "tail", "arc"})):
        what = f"the edges' attribute {quote(name)}"
        if name == "cost":  # The network's own, like a capacity.
            context.pass_over(name, what)
        elif not context.ignores(name, what):
            _pass_over_attribute(name, what, context)
    return ByPair(rows, Scope.ARC if graph.is_multigraph() else Scope.PAIR)


def _pass_over_attribute(name: str, what: str, context: Context) -> None:
    """A graph holds much that is not about its flow, so only the label of a part is refused."""
    if context.vocabulary.role_of(name) is not None:
        raise InputError(f"{what} cannot be judged", advice=ignoring_advice(name))
    context.pass_over(name, what)


def _take_igraph_cut(result: Any, said: Statements, context: Context) -> None:
    """A `Flow` or a `Cut`. The ends that its own graph gives the edges settle their signs."""
    graph = result.graph
    edges = graph.get_edgelist()
    node_at = _by_attribute(graph, context) or _by_index(edges, graph.vcount(), context)
    said.add_figure("value", context.number(result.value))
    if hasattr(result, "flow"):
        context.vocabulary.form_of("flow")  # It refuses one, if the problem has none.
        said.flow = _flow_by_edge(edges, result.flow, node_at, context)
    used = {vertex for edge in edges for vertex in edge}
    inside = _nodes(result.partition[0], used, node_at)
    said.sides.append(Side(inside, has_nodes=True))


def take_tree(tree: Any, said: Statements, context: Context) -> None:
    """A graph of NetworkX's or of igraph's, with a value on each edge."""
    if not is_from(tree, "igraph"):
        nodes, edges = list(tree.nodes), list(tree.edges(data=True))
        others = {*tree.graph, *(name for _, data in tree.nodes(data=True) for name in data)}
    elif hasattr(tree, "es") and hasattr(tree, "vs"):
        adopt = partial(context.adopt, "from-0")
        node_at = _by_attribute(tree, context) or context.names.of_indices(tree.vcount(), adopt)
        nodes = list(map(node_at, range(tree.vcount())))
        edges = [(nodes[x.source], nodes[x.target], x.attributes()) for x in tree.es]
        others = {*tree.attributes(), *tree.vs.attributes()} - {"name", "_nx_name"}
    else:
        raise InputError(f"igraph's {type(tree).__name__} is no tree")
    for name in sorted(map(str, others)):
        if not context.ignores(name, what := f"the tree's attribute {quote(name)}"):
            _pass_over_attribute(name, what, context)
    said.state_once("edges", [edge_of(edge, context) for edge in edges])
    said.node_lists["vertices"] = nodes


def igraph_pairs(matching: Any, context: Context) -> Pairs:
    """A `Matching`. The edges of its graph show how its vertices stand for the nodes."""
    if not hasattr(matching, "match_of"):
        raise InputError(f"igraph's {type(matching).__name__} is no matching")
    graph, names = matching.graph, context.names
    types = matching.types or [False] * graph.vcount()
    counters = count(), count()
    ranks = [Index(next(counters[bool(kind)])) for kind in types]  # As in `Graph.Biadjacency`.

    def named(edges: Edges, labels: Sequence[Hashable]) -> list[Pair]:
        return [(labels[v], labels[u]) if types[u] else (labels[u], labels[v]) for u, v in edges]

    def is_pair(left: Hashable, right: Hashable) -> bool:
        ends = names.on_side(left, LEFT), names.on_side(right, RIGHT)
        return context.arcs.joins((Member(LEFT, ends[0]), Member(RIGHT, ends[1])))

    namings = [graph.vs[x] for x in ("name", "_nx_name") if x in graph.vs.attributes()]
    labels: Sequence[Hashable] = namings[0] if namings else range(graph.vcount())
    edges = named(graph.get_edgelist(), labels)
    if not namings and not all(is_pair(u, v) or is_pair(v, u) for u, v in edges):
        labels = ranks
    return Pairs(named([(u, v) for u, v in enumerate(matching.matching) if u < v], labels))


def _take_ortools_solver(solver: Any, said: Statements, context: Context) -> None:
    """A `SimpleMaxFlow` that has solved."""
    arcs = range(solver.num_arcs())
    edges = [(solver.tail(arc), solver.head(arc)) for arc in arcs]
    node_at = _by_index(edges, solver.num_nodes(), context)
    inside = solver.get_source_side_min_cut()
    if not inside:  # Its flows cannot be asked for before then.
        raise InputError("the SimpleMaxFlow holds no result; call its solve(source, sink) first")
    said.add_figure("value", context.number(solver.optimal_flow()))
    said.flow = _flow_by_edge(edges, [solver.flow(arc) for arc in arcs], node_at, context)
    said.sides.append(Side([node_at(vertex) for vertex in inside], has_nodes=True))


def _flow_by_edge(
    edges: Edges, amounts: Sequence[object], node_at: Callable[[int], Hashable], context: Context
) -> ByPair:
    rows = zip(edges, amounts, strict=True)
    entries = [entry_of((node_at(tail), node_at(head), x), context) for (tail, head), x in rows]
    return ByPair(entries, Scope.ARC, has_nodes=True)


def _nodes(
    vertices: Sequence[int], used: set[int], node_at: Callable[[int], Hashable]
) -> list[Hashable]:
    """A library also has a vertex for each number that the network skips."""
    nodes = {vertex: node_at(vertex) for vertex in vertices}
    return [x for vertex, x in nodes.items() if vertex in used or not isinstance(x, Stranger)]


def _by_attribute(graph: Any, context: Context) -> Callable[[int], Hashable] | None:
    names = context.names
    for attribute in ("name", "_nx_name"):
        if attribute in graph.vs.attributes() and all(map(names.is_node, graph.vs[attribute])):
            return [names.as_written(name) for name in graph.vs[attribute]].__getitem__
    return None


def _by_index(edges: Edges, size: int, context: Context) -> Callable[[int], Hashable]:
    """Where the edges are the network's arcs in order, they show which vertex is which node."""
    arcs = context.arcs
    notes: list[str] = []
    node_at = context.names.of_indices(size, notes.append)
    is_plain = all(arcs.joins((node_at(tail), node_at(head))) for tail, head in edges)
    if not is_plain and len(edges) == len(arcs.pairs):
        ends = zip(edges, arcs.pairs, strict=True)
        matches = {match for edge, pair in ends for match in zip(edge, pair, strict=True)}
        node_of = dict(matches)
        if len(matches) == len(node_of) == len(set(node_of.values())):
            context.note("its vertices were matched with the nodes by the order of the arcs")
            return lambda vertex: node_of.get(vertex, Stranger(f"index {vertex}"))
    for note in notes:
        context.adopt("from-0", note)
    return node_at
