"""Networks from NetworkX's four graph classes."""

import math
from collections.abc import Callable, Hashable, Sequence
from typing import Any, overload

from exactflow.errors import InputError, warn
from exactflow.formats.headings import Choices, roles_among
from exactflow.formats.headings.fitting import existing, is_among
from exactflow.formats.headings.roles import (
    ARC_ATTRIBUTES_BUT_WEIGHT,
    COST_ATTRIBUTES,
    NODE_ATTRIBUTES,
)
from exactflow.formats.networks.arcs import ArcRows, Column
from exactflow.formats.networks.attributes import Attributes
from exactflow.formats.networks.graph_keys import passed_over_key
from exactflow.formats.networks.graphs import (
    OWN_PREFIX,
    AttributedGraph,
    Edge,
    edge_choices,
    graph_content,
    is_idle_own_key,
    node_attributes,
    passed_over_of_nodes,
    refuse_node_limits,
    with_exact_amounts,
)
from exactflow.formats.options import FileContent, ReadOptions, as_names
from exactflow.formats.strictness import require_all_named
from exactflow.interop.columns import network_of_roles
from exactflow.interop.costs import CostReader
from exactflow.interop.results import to_networkx
from exactflow.model.arcs import describe_arc
from exactflow.model.containers import kind_of, nodes_in
from exactflow.model.network import Network
from exactflow.model.reading import Assumed, Passed, Reading
from exactflow.model.spellings import warn_of_twin_names
from exactflow.problems.min_cost.problem import CostNetwork
from exactflow.support.keywords import COST_KEYWORDS, NETWORK_KEYWORDS, with_known_keywords
from exactflow.support.wording import quote

__all__ = ["from_networkx", "to_networkx"]  # Programs import the second from here as well.

_TITLE = "a NetworkX graph"
_INFINITE = Assumed("inf where an edge has no capacity", "a capacity of math.inf on those edges")


@overload
def from_networkx(
    graph: Any,
    source: object,
    sink: object,
    *,
    cost: None = None,
    supplies: None = None,
    **options: Any,
) -> Network: ...
@overload
def from_networkx(
    graph: Any, source: object = None, sink: object = None, **options: Any
) -> CostNetwork: ...
@with_known_keywords(*NETWORK_KEYWORDS, *COST_KEYWORDS)
def from_networkx(
    graph: Any,
    source: object = None,
    sink: object = None,
    *,
    capacity: Hashable | Callable[[Any, Any, Any], Any] = None,
    lower: Hashable = None,
    cost: Hashable | Callable[[Any, Any, Any], Any] = None,
    supplies: object = None,
    ignore: Any = (),
    strict: bool = False,
    **options: Any,
) -> Network | CostNetwork:
    """A network from any of NetworkX's graph classes, in time linear in its size.

    Attributes that are not named here get their roles from their names, as the columns of a CSV
    file do. But as in NetworkX, a weight is no capacity, and a missing capacity is infinite.

    Args:
        graph: a Graph, DiGraph, MultiGraph or MultiDiGraph.
        source: a node, or a list of nodes.
        sink: a node, or a list of nodes.
        capacity: the edges' attribute that holds it; or a function of an edge's two ends and its
            attributes, which returns None to shut the edge.
        lower: the attribute that holds the lower bound.
        cost: the attribute that holds it, which is 0 where it is missing; or such a function; or
            True to tell it by its name. It asks for a `CostNetwork`. Without a source and a sink,
            each node's `demand` is what it takes in, as in NetworkX, and demands imply costs.
        supplies: what each node sends out, for a graph without demands. It implies costs.
        ignore: an attribute to pass over, or a list of them.
        strict: refuse to pass over any attribute of the edges, the nodes or the graph that `ignore`
            does not name, and to take a missing capacity for an infinite one.
        options: those of `Network`. With costs they are `nodes`, `undirected`, `floats`, and
            `at_most`, `positive` and `empty_capacity` as for `read`.

    Returns:
        The network, with its arcs in the order of `graph.edges`.

    Raises:
        InputError: a number is bad, or an attribute that could change the answer is unexplained.

    >>> import networkx as nx
    >>> roads = nx.DiGraph([("s", "t", {"lanes": 2})])
    >>> from_networkx(roads, "s", "t", capacity=lambda u, v, data: 900 * data["lanes"]).arcs
    (Arc(tail='s', head='t', capacity=1800, lower=0, undirected=False),)
    """
    if kind_of(graph) != "graph":
        raise InputError(f"expected a NetworkX graph, not a {type(graph).__name__}")
    edges = list(graph.edges(data=True))
    if any(OWN_PREFIX + key in data for _, _, data in edges for key in ("capacity", "lower")):
        edges = [(u, v, with_exact_amounts(dict(data), u, v)) for u, v, data in edges]
    ignored = as_names(ignore) or ()
    if cost is None and (supplies is not None or (source is sink is None and _has_demands(graph))):
        cost = True
    if cost is not None and cost is not False:
        reader = CostReader(ReadOptions(ignore=ignored, strict=strict), options)
        given = {"capacity": capacity, "lower": lower, "cost": None if cost is True else cost}
        priced = reader.network(_with_costs(graph, edges, given, reader), source, sink, supplies)
        warn_of_twin_names(node for node in graph if isinstance(node, str))
        return priced
    if supplies is not None:
        raise InputError("supplies are for a network with costs, so cost= cannot be False")
    columns, account = _columns_of(graph, edges, capacity, lower, ignored)
    tails, heads = ([edge[end] for edge in edges] for end in (0, 1))
    undirected = [not graph.is_directed()] * len(edges)
    rows = ArcRows(
        tails, heads, columns, (), lambda at: describe_arc(at, *edges[at][:2]), undirected
    )
    options["nodes"] = list(dict.fromkeys([*nodes_in(options.get("nodes", ())), *graph]))
    network = network_of_roles(rows, source, sink, account, options)
    if strict:
        require_all_named(network.graph.reading or account, ignored)
    warn_of_twin_names(node for node in graph if isinstance(node, str))
    return network


def _has_demands(graph: Any) -> bool:
    keys = {str(key) for _, data in graph.nodes(data=True) for key in data}
    return not roles_among(keys, NODE_ATTRIBUTES, Choices()).isdisjoint(("supply", "demand"))


def _other_keys(graph: Any) -> list[Hashable]:
    """NetworkX's readers add empty defaults, and `to_networkx` terminals that arguments replace."""
    return [
        key
        for key, value in graph.graph.items()
        if not (isinstance(value, dict) and not value)
        if not (isinstance(value, str) and is_idle_own_key(key, value))
    ]


def _columns_of(
    graph: Any, edges: list[Any], capacity: Any, lower: Hashable, ignore: Sequence[str]
) -> tuple[dict[str, Column], Reading]:
    of_edges = Attributes([data for _, _, data in edges])
    of_nodes = node_attributes([data for _, data in graph.nodes(data=True)])
    if capacity is None and "capacity" in of_edges.keys:
        capacity = "capacity"
    named = {"capacity": str(capacity)} if capacity in of_edges.keys else {}
    if lower in of_edges.keys or (edges and lower not in (None, "lower")):
        named["lower"] = str(lower)
    keys = list(map(str, _other_keys(graph)))
    choices = edge_choices(of_edges, of_nodes, keys, ReadOptions(ignore=ignore))
    is_settled = capacity is not None and "capacity" not in named
    roles = ARC_ATTRIBUTES_BUT_WEIGHT[1:] if is_settled else ARC_ATTRIBUTES_BUT_WEIGHT
    columns, unused = of_edges.by_role(roles, choices._replace(named=named))
    assumed = _assumed_infinite(edges, capacity, columns.get("capacity"), of_edges)
    columns["capacity"] = _capacities(edges, capacity, columns.get("capacity"), of_edges)
    try:
        refuse_node_limits(of_nodes, ignore)
    except InputError as doubt:  # NetworkX passes over it too, and programs count on that.
        warn(f"{doubt}. It is passed over; solve_with_node_capacities takes such limits")
    passed_over = (
        *(Passed(quote(name), name) for name in unused),
        *passed_over_of_nodes(of_nodes.headings, ignore),
        *(passed_over_key(key, of_edges, ignore) for key in keys),
    )
    return columns, Reading(_TITLE, assumed, passed_over)


def _assumed_infinite(
    edges: list[Any], capacity: Any, found: Column | None, of_edges: Attributes
) -> tuple[str, ...]:
    key = object() if found is None else of_edges.keys[of_edges.headings.index(found.heading)]
    if callable(capacity) or all(key in data for _, _, data in edges):
        return ()
    return (_INFINITE,)


def _warn_of_no_capacity(capacity: Hashable, of_edges: Attributes) -> None:
    warn(
        f"no edge has the attribute {capacity or 'capacity'!r}, so all are infinite; "
        f"name another with capacity=; {existing(of_edges.headings)}"
    )


def _capacities(
    edges: list[Any], capacity: Any, found: Column | None, of_edges: Attributes
) -> Column:
    if callable(capacity):
        rooms = (capacity(*edge) for edge in edges)
        return Column("a function", "", [0 if room is None else room for room in rooms])
    if found is None:
        if edges:
            _warn_of_no_capacity(capacity, of_edges)
        return Column("nothing, so each is infinite", "", [math.inf] * len(edges))
    key = of_edges.keys[of_edges.headings.index(found.heading)]
    values = [data.get(key, math.inf) for _, _, data in edges]
    for position, value in enumerate(values):
        if value is None:
            raise InputError(f"{describe_arc(position, *edges[position][:2])}: None is no capacity")
    return found._replace(values=values)


def _with_costs(
    graph: Any, edges: list[Any], given: dict[str, Any], reader: CostReader
) -> FileContent:
    """`given` has the arguments for the capacity, the lower bound and the cost."""
    records = [dict(data) for _, _, data in edges]
    named = _settle_roles(edges, records, given)
    records = [{key: reader.value(x) for key, x in record.items()} for record in records]
    nodes: dict[Any, Any] = {node: {} for node in reader.nodes}
    for node, data in graph.nodes(data=True):
        nodes[node] = {key: reader.value(x) for key, x in data.items()}
    attributed = AttributedGraph(
        _TITLE,
        nodes,
        [
            Edge(u, v, x, not graph.is_directed())
            for (u, v, _), x in zip(edges, records, strict=True)
        ],
        other_keys=[(str(key), graph.graph[key]) for key in _other_keys(graph)],
        keys_name_terminals=False,
    )
    options = reader.options._replace(capacity=named.get("capacity"), cost=named.get("cost"))
    of_edges = Attributes(records)
    open_keys = [x for x in of_edges.keys if not is_among(str(x), options.ignore)]
    roles = {x: roles_among([str(x)], COST_ATTRIBUTES, Choices(named)) for x in open_keys}
    if not graph.is_directed() and {"reverse-cost"} in roles.values():
        raise InputError(
            "an undirected graph's edges have no first end, so a reverse cost could be either way",
            advice="use a DiGraph",
        )
    assumed = []
    if "cost" in named and not all(named["cost"] in map(str, x) for x in records):
        assumed.append(Assumed("0 where an edge has no cost", "a cost of 0 on those edges"))
        key = of_edges.keys[of_edges.headings.index(named["cost"])]
        for record in records:
            record.setdefault(key, 0)
    capacities = [key for key in roles if roles[key] == {"capacity"}]
    for position, record in enumerate(records):
        if any(record.get(key, 0) is None for key in capacities):
            raise InputError(f"{describe_arc(position, *edges[position][:2])}: None is no capacity")
    if options.empty_capacity is None:
        options = options._replace(empty_capacity="inf")
        if any(record.keys().isdisjoint(capacities) for record in records):
            assumed.append(_INFINITE)
        if not capacities and not all(roles.values()):
            _warn_of_no_capacity(None, of_edges)
    return graph_content(attributed, options).noting(*assumed)


def _settle_roles(
    edges: list[Any], records: list[dict[Any, Any]], given: dict[str, Any]
) -> dict[str, str]:
    """The heading for each role that is given. The records gain what functions say of them."""
    keys = {key: None for record in records for key in record}
    if given["capacity"] is None and "capacity" in keys:
        given = given | {"capacity": "capacity"}
    named = {}
    for role, key in given.items():
        if callable(key):
            named[role] = role
            for edge, record in zip(edges, records, strict=True):
                record[role] = key(*edge)
                if record[role] is None:  # It shuts the edge.
                    record[role] = 0 if role == "capacity" else math.inf
        elif isinstance(key, Hashable) and key in keys:
            named[role] = str(key)
        elif key is not None and edges and (key != role or role == "cost"):
            cause = f"no edge has the attribute {key!r}; {existing(list(map(str, keys)))}"
            raise InputError(cause).at(role)
    if named.pop("lower", "lower") != "lower":  # A file has no option for it, only a heading.
        if "lower" in keys:
            raise InputError(f"both 'lower' and {given['lower']!r} could be the lower bound")
        for record in (x for x in records if given["lower"] in x):
            record["lower"] = record.pop(given["lower"])
    return named
