"""Results as data frames, and problems and results as NetworkX graphs."""

from collections.abc import Hashable, Sequence
from fractions import Fraction
from importlib import import_module
from typing import Any, NamedTuple

from exactflow.core.solving import Result
from exactflow.core.tabulating import node_sets_of, prices_of, table_of
from exactflow.errors import InputError
from exactflow.formats.networks.graphs import OWN_PREFIX, nearest_double, own_keys
from exactflow.formats.tabular.cells import TableColumn
from exactflow.model.graph import Graph
from exactflow.model.network import EdgeProblem, FlowProblem, Problem
from exactflow.model.nodes import LEFT, RIGHT
from exactflow.model.scene import Scene
from exactflow.numbers.arrays import double_array, int64_array
from exactflow.numbers.conversion import to_real
from exactflow.numbers.kinds import Infinity, Number
from exactflow.numbers.text import to_text
from exactflow.problems.cut_tree.checking import TreeOfCuts
from exactflow.support.keywords import with_known_keywords

_AMOUNTS = (
    *("capacity", "lower", "flow", "weight", "reverse_weight"),
    *("demand", "min_supply", "max_supply", "price"),
)
_KEPT_AS_TEXT = ("capacity", "lower")  # The readers know these.


@with_known_keywords()
def to_pandas(result: Result, *, floats: bool = False) -> Any:
    """The table of an optimal result as a data frame, in time linear in its size.

    Args:
        result: that of any problem.
        floats: give each number as the nearest double.

    Returns:
        The table that `write` saves as CSV. It has a row for each arc, with its flow in the column
        `flow`; or for each pair, edge, node or piece of the answer. A column of numbers is int64
        if all are whole and fit, and otherwise holds exact objects.

    Raises:
        InputError: the result is not optimal, or pandas is not installed.

    >>> from exactflow import Network, solve
    >>> to_pandas(solve(Network([("s", "a", "1/3"), ("a", "t", 2)], "s", "t")))
      from to capacity flow
    0    s  a      1/3  1/3
    1    a  t        2  1/3
    """
    pandas = _library("pandas", "to_pandas")
    if not isinstance(result, Result):
        advice = "solve it first" if isinstance(result, Problem) else ""
        raise InputError(f"to_pandas takes a result, not a {type(result).__name__}", advice=advice)

    def series(column: TableColumn) -> Any:
        values: Sequence[Any] = column.values
        if not column.are_numbers:  # Among mixed names pandas would make 1 into 1.0.
            is_uniform = set(map(type, values)) in ({int}, {str})
            return pandas.Series(list(values), dtype=None if is_uniform else object)
        if floats:
            return pandas.Series(_doubles(values))
        whole = int64_array(values)
        exact = map(result.graph.public, values)
        return pandas.Series(list(exact), dtype=object) if whole is None else pandas.Series(whole)

    return pandas.DataFrame({column.heading: series(column) for column in table_of(result)})


def _doubles(numbers: Sequence[Number]) -> Any:
    infinite = {at: x for at, x in enumerate(numbers) if isinstance(x, Infinity)}
    if not infinite:
        return double_array(numbers)
    doubles = double_array([0 if at in infinite else x for at, x in enumerate(numbers)])
    doubles[list(infinite)] = [float(to_text(x)) for x in infinite.values()]
    return doubles


def _library(name: str, caller: str) -> Any:
    try:
        return import_module(name)
    except ImportError:
        raise InputError(f"{caller} needs {name}: pip install {name}") from None


class _Edge(NamedTuple):
    tail: int
    head: int
    data: dict[str, Any]
    undirected: bool


class _GraphAttributes(dict[str, Any]):
    """NetworkX cannot write a list to a file, so "sources" and "sinks" are not among the items."""

    def __init__(self, network: Graph) -> None:
        super().__init__(own_keys(network))
        self._terminals = {"sources": list(network.sources), "sinks": list(network.sinks)}

    def __missing__(self, key: str) -> list[Hashable]:
        return self._terminals[key]

    def get(self, key: str, default: Any = None) -> Any:
        return super().get(key, self._terminals.get(key, default))


@with_known_keywords()
def to_networkx(subject: Any, *, create_using: Any = None, floats: bool = False) -> Any:
    """Any problem or result as a NetworkX graph, in time linear in its size.

    Args:
        subject: a problem, or a result.
        create_using: the graph class; by default the simplest that holds the problem.
        floats: give numbers that are not whole as the nearest floats, which NetworkX's writers
            need. A capacity or a lower bound that this changes is also kept as text, which `read`
            prefers.

    Returns:
        The graph. A network's edges get `capacity`, `lower` where there is one, and `arc`, their
        id. A solution adds `flow`, which on an undirected edge runs from `tail`.
        `graph["sources"]` and `graph["sinks"]` list the terminals. As in NetworkX, a cost is a
        `weight`, and a supply is a negative `demand`. docs/libraries.md has the other attributes.

    Raises:
        InputError: the class would lose arcs or directions, or NetworkX is not installed.

    >>> from exactflow import Network
    >>> to_networkx(Network([("s", "t", "1/3")], "s", "t")).edges["s", "t"]
    {'capacity': Fraction(1, 3), 'arc': 0}
    """
    nx = _library("networkx", "to_networkx")
    result = subject if isinstance(subject, Result) else None
    # The minimum cuts of a network keep it, as a solution does.
    problem = result.problem if result else getattr(subject, "network", subject)
    if not isinstance(problem, Problem):
        raise InputError(f"expected a problem or a result, not a {type(subject).__name__}")
    network = problem.graph
    edges, names = _edges(problem, result), _names(network)
    graph = _empty_graph(nx, edges, create_using, is_directed=not isinstance(problem, EdgeProblem))
    if isinstance(problem, FlowProblem):
        graph.graph = _GraphAttributes(network)

    def shown(data: dict[str, Any]) -> dict[str, Any]:
        if floats:
            return _in_floats(data)
        return {key: network.public(x) if key in _AMOUNTS else x for key, x in data.items()}

    graph.add_nodes_from(zip(names, map(shown, _nodes(network, result)), strict=True))
    for tail, head, data, _ in edges:
        graph.add_edge(names[tail], names[head], **shown(data))
    return graph


def _empty_graph(nx: Any, edges: Sequence[_Edge], create_using: Any, *, is_directed: bool) -> Any:
    undirected = {edge.undirected for edge in edges}
    if len(undirected) > 1:
        raise InputError("no NetworkX graph holds both directed arcs and undirected edges")
    pairs = {frozenset(edge[:2]) if edge.undirected else edge[:2] for edge in edges}
    has_parallel = len(pairs) < len(edges)
    is_directed = is_directed and True not in undirected
    simple, multi = (nx.DiGraph, nx.MultiDiGraph) if is_directed else (nx.Graph, nx.MultiGraph)
    graph = nx.empty_graph(0, create_using, default=multi if has_parallel else simple)
    if graph.is_directed() in undirected or (has_parallel and not graph.is_multigraph()):
        raise InputError(
            f"a {type(graph).__name__} would lose arcs or directions; use a {multi.__name__}"
        )
    return graph


def _names(network: Graph) -> Sequence[Hashable]:
    """The two sides of a bipartite graph keep their names, unless they share one."""
    if not network.sides or len(set(network.plain_names)) == len(network.plain_names):
        return network.plain_names
    return [(side, name) for side, names in network.sides.items() for name in names]


def _nodes(network: Graph, result: Result | None) -> list[dict[str, Any]]:
    indexed = network.indexed
    by_key: dict[str, dict[int, Any]] = {
        "bipartite": dict.fromkeys(network.sides.get(LEFT, {}).values(), 0)
        | dict.fromkeys(network.sides.get(RIGHT, {}).values(), 1),
        "weight": dict(enumerate(indexed.weights)),
        "capacity": dict(network.node_capacities),
        "demand": {
            at: indexed.zero - x for at, x in enumerate(indexed.supplies) if x != indexed.zero
        },
        "min_supply": {at: least for at, (least, _) in indexed.supply_ranges.items()},
        "max_supply": {at: most for at, (_, most) in indexed.supply_ranges.items()},
    }
    nodes = range(indexed.node_count)
    if result is not None:
        by_key["price"] = prices_of(network, result.certificate)
        # `check` takes the graph of a flow for an answer, and would refuse these marks in it.
        if not (isinstance(result.problem, FlowProblem) and hasattr(result.certificate, "flow")):
            for name, members in node_sets_of(network, result.certificate).items():
                by_key[name] = {at: at in members for at in nodes}
    return [{key: x[at] for key, x in by_key.items() if at in x} for at in nodes]


def _edges(problem: Problem[Any], result: Result | None) -> list[_Edge]:
    network, indexed = problem.graph, problem.graph.indexed
    if result and isinstance(tree := result.certificate, TreeOfCuts):  # Its edges are its own.
        at = network.index
        return [_Edge(at[x.ends[0]], at[x.ends[1]], {"weight": x.value}, True) for x in tree.edges]
    flow = _flow(problem, result) if result else None
    edges = []
    for position, (arc, cost, back) in enumerate(network.arcs_with_costs()):
        data: dict[str, Any] = {}
        if isinstance(problem, FlowProblem):
            data = {"capacity": arc.capacity, "arc": position}
        elif isinstance(problem, EdgeProblem):
            data = {"weight": arc.capacity}
        if position in network.forced_arcs:
            data["lower"] = arc.lower
        if cost is not None:
            data["weight"] = cost
        if back is not None and back is not cost and back != cost:
            data |= {"reverse_weight": back, "tail": arc.tail}
        if flow is not None:
            data |= {"flow": flow[position]} | ({} if network.sides else {"tail": arc.tail})
        # NetworkX's matchings are of undirected graphs, and its costs of directed ones.
        is_edge = arc.undirected or (bool(network.sides) and not network.has_costs)
        edges.append(_Edge(indexed.tails[position], indexed.heads[position], data, is_edge))
    return edges


def _flow(problem: Problem[Any], result: Result) -> Sequence[Number] | None:
    """By arc. Between two sides, a pair of the result's table carries its flow, or else one."""
    network = problem.graph
    if isinstance(problem, FlowProblem):
        scene = result.certificate.scene(network) or Scene(network)
        return getattr(result.certificate, "flow", scene.flow)
    if not network.sides or result.status != "optimal":
        return None
    lefts, rights, *others = table_of(result)
    amounts = next((x.values for x in others if x.heading == "flow"), [1] * len(lefts.values))
    left, right = network.sides[LEFT], network.sides[RIGHT]
    rows = zip(lefts.values, rights.values, amounts, strict=True)
    used = {(left[u], right[v]): amount for u, v, amount in rows}
    ends = zip(network.indexed.tails, network.indexed.heads, strict=True)
    return [used.pop(pair, 0) for pair in ends]


def _in_floats(data: dict[str, Any]) -> dict[str, Any]:
    for key in [key for key in data if key in _AMOUNTS]:
        number = data[key]
        if isinstance(number, Infinity):
            data[key] = float(to_text(number))
        elif isinstance(number, int | Fraction) and number.denominator == 1:
            data[key] = int(number)
        else:
            data[key], is_same = nearest_double(to_real(number))
            if not is_same and key in _KEPT_AS_TEXT:
                data[OWN_PREFIX + key] = to_text(number)
    return data
