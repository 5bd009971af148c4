"""exactflow in place of NetworkX's `network_simplex`."""

import math
from collections.abc import Hashable
from typing import Any

from exactflow.errors import InputError
from exactflow.model.arcs import is_negative
from exactflow.numbers.balances import total
from exactflow.numbers.conversion import is_sympy, to_number
from exactflow.numbers.floats import FLOAT_READINGS, FloatReading
from exactflow.numbers.kinds import Infinity, Number
from exactflow.problems.min_cost.problem import CostNetwork
from exactflow.problems.min_cost.solving import solve_min_cost


def network_simplex(
    G: Any,  # noqa: N803 (NetworkX's name)
    demand: Hashable = "demand",
    capacity: Hashable = "capacity",
    weight: Hashable = "weight",
) -> tuple[Any, dict[Any, Any]]:
    """An exact, checked minimum-cost flow, with the arguments, result and errors of NetworkX's.

    Args:
        G: a DiGraph or MultiDiGraph.
        demand: the nodes' attribute for what they take in, net; 0 where it is missing.
        capacity: the edges' attribute, which is infinite where it is missing.
        weight: the edges' attribute for the cost of a unit; 0 where it is missing.

    Returns:
        The least cost, and the flow as `flow[tail][head]`, or `flow[tail][head][key]` for a
        multigraph. The numbers are exact, and a float such as 0.9 is read as 9/10. If the demands
        balance only as doubles, as 1/6, 1/6 and -1/3 do, every float is read as its exact value.
        The cost in time is that of `solve_min_cost`.

    Raises:
        NetworkXNotImplemented: for an undirected graph.
        NetworkXError: for a graph without nodes, or an infinite demand or weight.
        NetworkXUnfeasible: if no flow meets the demands, or a capacity is negative.
        NetworkXUnbounded: if a cycle of infinite edges has a negative cost.
        InputError: for an attribute that is no number.

    >>> import networkx as nx
    >>> graph = nx.DiGraph([("a", "b", {"weight": 0.9})])
    >>> nx.set_node_attributes(graph, {"a": -2, "b": 2}, "demand")
    >>> network_simplex(graph)
    (Fraction(9, 5), {'a': {'b': 2}, 'b': {}})
    """
    import networkx as nx

    if not G.is_directed():
        raise nx.NetworkXNotImplemented("not implemented for undirected type")
    if len(G) == 0:
        raise nx.NetworkXError("graph has no nodes")
    edges = list(G.edges(keys=True, data=True) if G.is_multigraph() else G.edges(data=True))
    for floats in FLOAT_READINGS:
        network = _network_of(G, edges, demand, capacity, weight, floats)
        indexed = network.graph.indexed
        if total(indexed.supplies, indexed.zero) == indexed.zero:
            break
    else:
        raise nx.NetworkXUnfeasible("total node demand is not zero")
    solution = solve_min_cost(network)
    if solution.flow is None:
        raise nx.NetworkXUnfeasible("no flow satisfies all node demands")
    if solution.status == "unbounded":
        raise nx.NetworkXUnbounded("negative cycle with infinite capacity found")

    flow: dict[Any, Any] = {node: {} for node in G}
    for (tail, head, *key, _), amount in zip(edges, solution.flow, strict=True):
        if key:
            flow[tail].setdefault(head, {})[key[0]] = amount
        else:
            flow[tail][head] = amount
    return solution.cost, flow


def _network_of(
    graph: Any,
    edges: list[Any],
    demand: Hashable,
    capacity: Hashable,
    weight: Hashable,
    floats: FloatReading,
) -> CostNetwork:
    """Each edge is (tail, head[, key], attributes). The network gets numbers as they came."""
    import networkx as nx

    supplies = {}
    for node, data in graph.nodes(data=True):
        wanted = data.get(demand, 0)
        if isinstance(exact := _number(wanted, "the demand of node", node, floats), Infinity):
            raise nx.NetworkXError(f"node {node!r} has infinite demand")
        zero = exact - exact  # A number type of the user's may have no unary minus.
        supplies[node] = -wanted if is_sympy(wanted) else zero - exact

    rows, negative = [], []
    for *ends, data in edges:
        edge, room, cost = tuple(ends), data.get(capacity, math.inf), data.get(weight, 0)
        exact_room = _number(room, "the capacity of edge", edge)
        if isinstance(_number(cost, "the weight of edge", edge), Infinity):
            if room != 0 or edge[0] == edge[1]:  # NetworkX never looks at a closed edge.
                raise nx.NetworkXError(f"edge {edge!r} has infinite weight")
            cost = 0
        if is_negative(exact_room):
            negative.append(edge)
        rows.append((edge[0], edge[1], room, cost))
    if negative:
        edge = min(negative, key=lambda ends: ends[0] == ends[1])  # NetworkX names a loop last.
        raise nx.NetworkXUnfeasible(f"edge {edge!r} has negative capacity")
    return CostNetwork(rows, supplies, nodes=graph, floats=floats)


def _number(value: object, role: str, owner: Hashable, floats: FloatReading = "decimal") -> Number:
    try:
        return to_number(value, floats)
    except InputError as error:
        raise error.at(f"{role} {owner!r}") from None
