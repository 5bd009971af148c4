"""exactflow as a NetworkX backend: `nx.maximum_flow(G, s, t, backend="exactflow")`.

Each function has the arguments, the result and the errors of NetworkX's of that name. NetworkX
loads this module when it first dispatches to it, and not when it is imported itself.
"""

import math
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from functools import wraps
from inspect import signature
from typing import Any, TypeAlias, cast

import networkx as nx

import exactflow as xf
from exactflow.model.arcs import is_negative
from exactflow.numbers.conversion import to_number
from exactflow.numbers.kinds import INF, Number

NetworkXGraph: TypeAlias = Any
FlowDict: TypeAlias = dict[Hashable, dict[Hashable, Any]]

# Naming one of these asks for a maximum flow and no more, so ours can stand in for it.
_ALGORITHMS = "boykov_kolmogorov dinitz edmonds_karp preflow_push shortest_augmenting_path"


def convert_from_nx(graph: NetworkXGraph, **_what_to_keep: object) -> NetworkXGraph:
    """The graph is read at each call, so a change to it is never missed."""
    return graph


def convert_to_nx(result: object, **_options: object) -> object:
    return result


def can_run(name: str, arguments: Sequence[object], keywords: Mapping[str, object]) -> bool | str:
    """True, or why the call is declined."""
    try:
        given = signature(globals()[name]).bind(*arguments, **keywords).arguments
    except TypeError:
        return "exactflow takes no options for a particular algorithm"
    known = [None, xf.flow_func, *(getattr(nx.flow, x) for x in _ALGORITHMS.split())]
    return given.get("flow_func") in known or "exactflow cannot run another flow_func"


def _dispatched(function: Callable[..., Any]) -> Callable[..., Any]:
    @wraps(function)
    def run(*arguments: Any, **keywords: Any) -> Any:
        graph = next(iter(arguments), keywords.get("G", keywords.get("flowG")))
        # NetworkX would warn on the next call that its cached conversion may be stale.
        cache = getattr(graph, "__networkx_cache__", None) or {}
        cache.get("backends", {}).pop("exactflow", None)
        return function(*arguments, **keywords)

    return run


def _on_our_flows(name: str) -> Callable[..., Any]:
    """NetworkX's own function shapes the result, from the residual network that we give it."""

    def function(
        flowG: NetworkXGraph,  # noqa: N803 (NetworkX's name)
        _s: Hashable,
        _t: Hashable,
        capacity: Hashable = "capacity",
        flow_func: object = None,  # noqa: ARG001
    ) -> Any:
        return getattr(nx, name)(flowG, _s, _t, capacity, xf.flow_func, backend="networkx")

    return _dispatched(function)


maximum_flow = _on_our_flows("maximum_flow")
maximum_flow_value = _on_our_flows("maximum_flow_value")
minimum_cut = _on_our_flows("minimum_cut")
minimum_cut_value = _on_our_flows("minimum_cut_value")


def _cheapest(part: Callable[[tuple[Number, FlowDict]], object]) -> Callable[..., Any]:
    def function(
        G: NetworkXGraph,  # noqa: N803
        demand: Hashable = "demand",
        capacity: Hashable = "capacity",
        weight: Hashable = "weight",
    ) -> object:
        return part(xf.network_simplex(G, demand, capacity, weight))

    return _dispatched(function)


network_simplex = _cheapest(tuple)
min_cost_flow_cost = _cheapest(lambda found: found[0])
min_cost_flow = _cheapest(lambda found: found[1])


def capacity_scaling(
    G: NetworkXGraph,  # noqa: N803
    demand: Hashable = "demand",
    capacity: Hashable = "capacity",
    weight: Hashable = "weight",
    heap: object = None,  # noqa: ARG001 (only its speed depends on it)
) -> Any:
    try:
        return network_simplex(G, demand, capacity, weight)
    except nx.NetworkXException:
        # Where there is no optimum, its errors are not those of `network_simplex`.
        nx.capacity_scaling(G, demand, capacity, weight, backend="networkx")
        raise


@_dispatched
def max_flow_min_cost(
    G: NetworkXGraph,  # noqa: N803
    s: Hashable,
    t: Hashable,
    capacity: Hashable = "capacity",
    weight: Hashable = "weight",
) -> FlowDict:
    value, demand = maximum_flow_value(G, s, t, capacity), object()
    asked = nx.DiGraph(G)
    asked.nodes[s][demand], asked.nodes[t][demand] = -value, value
    return xf.network_simplex(asked, demand, capacity, weight)[1]


def _edges_of(graph: NetworkXGraph, name: Hashable, default: object) -> list[tuple[Any, ...]]:
    return [(u, v, x) for u, v, x in graph.edges(data=name, default=default) if u != v]


@_dispatched
def gomory_hu_tree(
    G: NetworkXGraph,  # noqa: N803
    capacity: Hashable = "capacity",
    flow_func: object = None,  # noqa: ARG001
) -> NetworkXGraph:
    if len(G) == 0:
        raise nx.NetworkXError("Empty Graph does not have a Gomory-Hu tree representation")
    tree = nx.empty_graph(list(G), backend="networkx")
    if len(G) > 1:
        if G.is_multigraph():
            raise nx.NetworkXError("MultiGraph and MultiDiGraph not supported (yet).")
        edges = xf.solve(xf.CutTreeProblem(_edges_of(G, capacity, math.inf), nodes=list(G))).edges
        if any(to_number(value) is INF for _, _, value in edges):
            raise nx.NetworkXUnbounded("Infinite capacity path, flow unbounded above.")
        tree.add_weighted_edges_from(edges)
    return tree


@_dispatched
def stoer_wagner(
    G: NetworkXGraph,  # noqa: N803
    weight: Hashable = "weight",
    heap: object = None,  # noqa: ARG001
) -> tuple[Number, tuple[list[Hashable], list[Hashable]]]:
    if len(G) < 2:
        raise nx.NetworkXError("graph has less than two nodes.")
    if not nx.is_connected(G, backend="networkx"):
        raise nx.NetworkXError("graph is not connected.")
    edges = _edges_of(G, weight, 1)
    if any(is_negative(to_number(x)) for _, _, x in edges):
        raise nx.NetworkXError("graph has a negative-weighted edge.")
    cut = xf.solve(xf.GlobalCutProblem(edges))
    return cut.value, ([x for x in G if x in cut.side], [x for x in G if x not in cut.side])


def _pairs_of(graph: NetworkXGraph, top_nodes: Iterable[Hashable] | None) -> list[tuple[Any, ...]]:
    """Each edge from its top node, with its attributes."""
    top, _ = nx.bipartite.sets(graph, top_nodes, backend="networkx")
    edges = graph.edges(data=True)
    if any((u in top) == (v in top) for u, v, _ in edges):
        raise nx.NetworkXError("an edge joins two nodes of one side, so the graph is not bipartite")
    return [(u, v, data) if u in top else (v, u, data) for u, v, data in edges]


def _mates(pairs: Iterable[tuple[Hashable, Hashable]]) -> dict[Hashable, Hashable]:
    mates = dict(pairs)
    return mates | {right: left for left, right in mates.items()}


@_dispatched
def hopcroft_karp_matching(
    G: NetworkXGraph,  # noqa: N803
    top_nodes: Iterable[Hashable] | None = None,
) -> dict[Hashable, Hashable]:
    return _mates(xf.maximum_matching([pair[:2] for pair in _pairs_of(G, top_nodes)]).pairs)


eppstein_matching = hopcroft_karp_matching


@_dispatched
def minimum_weight_full_matching(
    G: NetworkXGraph,  # noqa: N803
    top_nodes: Iterable[Hashable] | None = None,
    weight: Hashable = "weight",
) -> dict[Hashable, Hashable]:
    top, _ = nx.bipartite.sets(G, top_nodes, backend="networkx")
    weights = {(u, v): data.get(weight, 1) for u, v, data in _pairs_of(G, top)}
    lefts, rights = [x for x in G if x in top], [x for x in G if x not in top]
    if not lefts or not rights:
        return {}
    costs = [[weights.get((u, v), math.inf) for v in rights] for u in lefts]
    if (pairs := xf.solve(xf.AssignmentProblem(costs)).pairs) is None:
        raise ValueError("cost matrix is infeasible")
    return _mates((lefts[cast("int", row)], rights[cast("int", column)]) for row, column in pairs)
