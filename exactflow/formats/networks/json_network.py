"""Networks as JSON: our own, which holds the whole model, and NetworkX's node-link form."""

import re
from collections.abc import Hashable, Iterator
from functools import partial
from itertools import starmap
from typing import Any

from exactflow.errors import InputError, Numbered, Place
from exactflow.formats.headings.fitting import hint, is_among
from exactflow.formats.headings.roles import (
    ARC_ATTRIBUTES_BUT_WEIGHT,
)
from exactflow.formats.networks.arcs import are_decimals
from exactflow.formats.networks.graphs import (
    AttributedGraph,
    Edge,
    graph_content,
    with_exact_amounts,
)
from exactflow.formats.networks.node_tables import NodeAmounts, known_node, with_supplies
from exactflow.formats.options import FileContent, ReadOptions, refuse_options
from exactflow.model.arcs import Arc, ArcTable, describe_arc, is_negative
from exactflow.model.graph import Graph
from exactflow.model.reading import Reading
from exactflow.numbers.conversion import to_number, to_real
from exactflow.numbers.kinds import Number
from exactflow.numbers.text import to_text
from exactflow.support.json_text import (
    Digits,
    as_flag,
    as_index,
    as_object,
    as_text,
    dump_document,
    list_of,
    member,
    parse_json,
    refuse_misspelt_keys,
    require_version,
)
from exactflow.support.wording import node_text, quote, unknown_choice

FORMAT = "exactflow-network"
COST_FORMAT = "exactflow-cost-network"
VERSION = 1
WIDE_VERSION = 2  # Of a network with costs, and written only where version 1 cannot hold it.
_KEYS_THAT_MATTER = ("source", "sink", "arcs", "range", "clamp", "undirected")
_KEYS = (*_KEYS_THAT_MATTER, "nodes", "format", "version")
_ARC_KEYS = ("from", "to", "capacity", "lower", "undirected")
_COST_ARC_KEYS = ("from", "to", "capacity", "cost", "lower")
_NODE_CAPACITIES = "node_capacities"
_ALIKE = re.compile(
    r"(node|vertex|vertices)s?[ _-]?(cap(acit|s?$)|limit|throughput)", re.IGNORECASE
)
_EDGE_KEYS = ("edges", "links")
_NODE_LINK_KEYS = (*_EDGE_KEYS, "nodes", "directed", "multigraph", "graph")
_END_KEYS = (("source", "target"), ("from", "to"))


def read_network(text: str, options: ReadOptions) -> FileContent:
    document = as_object(
        parse_json(text), 'a network, {"source": ..., "sink": ..., "arcs": [...]},'
    )
    if str(document.get("format")).startswith("exactflow-"):
        if document["format"] not in (FORMAT, COST_FORMAT):
            raise InputError(f"this is an {document['format']}, where a network was expected")
        require_version(document, WIDE_VERSION if document["format"] == COST_FORMAT else VERSION)
        if member(document, "version", as_index) == WIDE_VERSION:
            return _read_wide(document, options)
    _refuse_stray_capacities(document, options)
    if "arcs" not in document and not document.keys().isdisjoint(_EDGE_KEYS):
        return _read_node_link(document, options)
    if options.with_costs is None:
        options = options._replace(with_costs=_asks_for_costs(document, options))
    key = "supplies" if options.with_costs else _NODE_CAPACITIES
    is_ignored = is_among(key, options.ignore)
    content = _read_arcs(document, options, () if is_ignored and not options.with_costs else (key,))
    if is_ignored or document.get(key) is None:
        return content
    if options.with_costs:
        return with_supplies(content, member(document, key, partial(_supplies, content.table)))
    return content._replace(node_capacities=member(document, key, _node_capacities))


def _asks_for_costs(document: dict[str, Any], options: ReadOptions) -> bool:
    is_about_supplies = _is_about_supplies(document) and not options.terminals
    return document.get("format") == COST_FORMAT or is_about_supplies


def _is_about_supplies(document: dict[str, Any]) -> bool:
    return "supplies" in document and "source" not in document and "sink" not in document


def _supplies(arcs: ArcTable, given: object) -> NodeAmounts:
    amounts = as_object(given, "a supply for each node")
    by_node: dict[Hashable, Number] = {
        known_node(name, arcs): member(amounts, name, _supply) for name in amounts
    }
    written = [x for entry in amounts.values() for x in (entry if type(entry) is list else [entry])]
    return NodeAmounts(by_node, Reading(in_decimals=are_decimals(written)))


def _supply(entry: object) -> Number:
    """A list is a range."""
    if isinstance(entry, list):
        return tuple(list_of(lambda end: to_number(as_text(end)))(entry))
    return to_real(as_text(entry))


def _read_wide(document: dict[str, Any], options: ReadOptions) -> FileContent:
    """Each key of this version is known, so no option has anything to settle."""
    subject = f"version {WIDE_VERSION} of {COST_FORMAT}"
    refuse_options(options, ("capacity", "cost", "empty_capacity", "ignore"), subject)
    if options.with_costs is False:
        raise InputError("this network needs its costs", advice="use `exactflow mincost`")
    _require_keys(document, ("format", "version", "source", "sink", "nodes", "arcs", "supplies"))
    table, costs = ArcTable(), []
    table.has_signed_bounds = table.takes_edges = True
    for name in member({"nodes": []} | document, "nodes", list_of(as_text)):
        table.add_node(name)
    entries = member(document, "arcs", list_of(partial(as_object, what="an arc")))
    for position, entry in enumerate(entries):
        try:
            _require_keys(entry, (*_COST_ARC_KEYS, "undirected", "reverse_cost"))
            given = {"lower": "0", "undirected": "reverse_cost" in entry} | entry
            tail, head, capacity, cost, lower = (member(given, x, as_text) for x in _COST_ARC_KEYS)
            table.add_arc(tail, head, capacity, lower, member(given, "undirected", as_flag))
            if "reverse_cost" in entry:
                if position not in table.undirected:
                    raise InputError("only an undirected edge has a reverse cost")
                table.reverse_costs[position] = member(entry, "reverse_cost", as_text)
        except InputError as error:
            raise error.at(_describe(position, entry)) from None
        costs.append(cost)
    sources, sinks = (member({x: []} | document, x, _terminals) for x in ("source", "sink"))
    written = [x for entry in entries for key, x in entry.items() if key not in ("from", "to")]
    reading = Reading(in_decimals=are_decimals(written))
    content = FileContent(table, sources, sinks, reading=reading, costs=costs)
    if "supplies" not in document:
        return content
    return with_supplies(content, member(document, "supplies", partial(_supplies, table)))


def _require_keys(members: dict[str, Any], known: tuple[str, ...]) -> None:
    for key in members:
        if key not in known:
            raise InputError(unknown_choice("key", key, known))


def _node_capacities(given: object) -> dict[Hashable, str]:
    amounts = as_object(given, "a capacity by node")
    return {name: member(amounts, name, as_text) for name in amounts}


def _refuse_stray_capacities(document: dict[str, Any], options: ReadOptions) -> None:
    """Under another name, or in NetworkX's node-link JSON, they would be passed over."""
    about = document.get("graph")
    members = [*document.items(), *(about.items() if isinstance(about, dict) else ())]
    for position, (key, value) in enumerate(members):
        is_read = key == _NODE_CAPACITIES and "arcs" in document and position < len(document)
        if value and _ALIKE.match(key) and not is_read and not is_among(key, options.ignore):
            raise InputError(
                f"{quote(key)} is not read: node capacities are the key "
                f'"{_NODE_CAPACITIES}", beside '
                f'"arcs". Correct it, or pass it over with {hint("ignore", key)}'
            )


def _read_arcs(
    document: dict[str, Any], options: ReadOptions, read_elsewhere: tuple[str, ...]
) -> FileContent:
    kept = [key for key in document if not is_among(key, options.ignore)]
    refuse_misspelt_keys(kept, (*_KEYS_THAT_MATTER, *read_elsewhere))
    given = {key: document[key] for key in kept if document[key] is not None}

    def optional(key: str, convert: Any, default: Any) -> Any:
        return member(given, key, convert) if key in given else default

    entries = member(given, "arcs", list_of(lambda entry: entry))
    graph = AttributedGraph("JSON", keys_name_terminals=False)
    for name, attributes in optional("nodes", list_of(_node_entry), []):
        graph.merge_node(name, attributes)
    graph.sources, graph.sinks = (optional(key, _terminals, []) for key in ("source", "sink"))
    graph.other_keys = [x for x in document.items() if x[0] not in (*_KEYS, *read_elsewhere)]
    undirected = optional("undirected", as_flag, False)
    list_keys = _keys_of_lists(document, options)
    for position, entry in enumerate(entries):
        try:
            graph.edges.append(_edge(_as_object(entry, list_keys), undirected, options))
        except InputError as error:
            raise error.at(_describe(position, entry)) from None
    content = graph_content(graph, options, ARC_ATTRIBUTES_BUT_WEIGHT)
    if "cost" in list_keys and any(isinstance(entry, list) for entry in entries):
        content = content.noting("an arc's fourth entry is its cost")
    elif not content.unused and _leaves_no_choice(graph, options):
        content = content._replace(reading=content.reading._replace(format=""))
    return content._replace(
        range=optional("range", list_of(as_text), None), clamp=optional("clamp", as_flag, False)
    )


def _leaves_no_choice(graph: AttributedGraph, options: ReadOptions) -> bool:
    """Whether each number stands under its own name, so that there is nothing to tell."""
    keys = set().union(*(edge.attributes for edge in graph.edges))
    return (
        (not graph.edges or {"capacity"} <= keys <= {"capacity", "lower", "cost"})
        and not any(graph.nodes.values())
        and options.capacity in (None, "capacity")
        and options.cost in (None, "cost")
        and (
            options.empty_capacity is None or all(x.attributes.get("capacity") for x in graph.edges)
        )
    )


def _keys_of_lists(document: dict[str, Any], options: ReadOptions) -> tuple[str, ...]:
    """What the entries are, of an arc that is a list. A format's name settles it."""
    name = document.get("format")
    is_for_costs = options.with_costs or _is_about_supplies(document)
    has_costs = name == COST_FORMAT or (is_for_costs and name != FORMAT)
    return _COST_ARC_KEYS if has_costs else _ARC_KEYS[:4]


def _as_object(entry: object, keys: tuple[str, ...]) -> dict[str, Any]:
    if isinstance(entry, list) and len(keys) - 1 <= len(entry) <= len(keys):
        return dict(zip(keys, entry, strict=False))
    return as_object(entry, "an arc")


def _edge(entry: dict[str, Any], undirected: bool, options: ReadOptions) -> Edge:
    others = {key: x for key, x in entry.items() if key not in ("from", "to")}
    named = [*options.ignore, options.capacity or "", options.cost or ""]
    unknown = [key for key in others if key not in _ARC_KEYS and not is_among(key, named)]
    refuse_misspelt_keys(unknown, _ARC_KEYS)
    if others.get("undirected") is not None and not is_among("undirected", options.ignore):
        undirected = member(others, "undirected", as_flag)
        del others["undirected"]
    return Edge(member(entry, "from", as_text), member(entry, "to", as_text), others, undirected)


def _describe(position: int, entry: object) -> Place:
    ends = [entry.get(key) if isinstance(entry, dict) else None for key in ("from", "to")]
    is_named = all(isinstance(end, str) for end in ends)
    return describe_arc(position, ends[0], ends[1]) if is_named else Numbered("arc", position)


def _node_entry(entry: object) -> tuple[str, dict[str, Any]]:
    if not isinstance(entry, dict):
        return as_text(entry), {}
    return member(entry, "id", as_text), {key: x for key, x in entry.items() if key != "id"}


def _terminals(value: object) -> list[str]:
    return list_of(as_text)(value) if isinstance(value, list) else [as_text(value)]


def _read_node_link(document: dict[str, Any], options: ReadOptions) -> FileContent:
    edge_key, *others = (key for key in _EDGE_KEYS if key in document)
    if others:
        raise InputError('there are both "edges" and "links"', advice="keep one of them")
    if "directed" not in document and not options.undirected:
        raise InputError(
            "this node-link graph does not say whether it is directed",
            advice='add "directed": true to it, or give --undirected',
        )
    is_undirected = "directed" in document and not member(document, "directed", as_flag)
    graph = AttributedGraph("node-link JSON", naming="id first")
    nodes = member({"nodes": []} | document, "nodes", list_of(partial(as_object, what="a node")))
    for position, node in enumerate(nodes):
        # Without ids, the edges refer to positions in the list.
        name = member(node, "id", _name) if "id" in node else str(position)
        graph.add_node(name, {key: value for key, value in node.items() if key != "id"})
    graph.edges = member(document, edge_key, list_of(partial(_link, undirected=is_undirected)))
    if nodes:
        graph.require_declared_ends()
    is_multigraph = document.get("multigraph", True) not in (False, None, "0", "false")
    graph.require_multigraph_rule(is_multigraph, '"multigraph": true')
    beside = [x for x in document.items() if x[0] not in _NODE_LINK_KEYS]
    graph.take_keys([*beside, *as_object(document.get("graph") or {}, '"graph"').items()])
    return graph_content(graph, options)


def _link(entry: object, undirected: bool) -> Edge:
    data = dict(as_object(entry, "an edge"))
    keys = next((keys for keys in _END_KEYS if keys[0] in data), _END_KEYS[0])
    tail, head = (member(data, key, _name) for key in keys)
    for key in keys:
        del data[key]
    return Edge(tail, head, with_exact_amounts(data, tail, head), undirected)


def _name(value: object) -> str:
    """A list was a tuple, such as a grid point, and is named as Python prints that."""
    if not isinstance(value, list):
        return as_text(value)
    parts = [part if isinstance(part, Digits) else repr(as_text(part)) for part in value]
    return f"({', '.join(parts)}{',' * (len(parts) == 1)})"


def write_network(network: Graph) -> Iterator[str]:
    document: dict[str, Any] = {"format": COST_FORMAT if network.has_costs else FORMAT}
    document["version"] = WIDE_VERSION if _is_wide(network) else VERSION
    for key, terminals in (("source", network.sources), ("sink", network.sinks)):
        if names := [node_text(node) for node in terminals]:
            document[key] = names if len(names) > 1 else names[0]
    if network.exact_range is not None:
        document["range"] = [to_text(end) for end in network.exact_range]
    if network.clamp:
        document["clamp"] = True
    document["nodes"] = [node_text(node) for node in network.nodes]
    if network.has_costs:
        document["arcs"] = list(starmap(_cost_entry, network.arcs_with_costs()))
    else:
        document["arcs"] = [_arc_entry(arc) for arc in network.exact_arcs()]
    if limits := network.node_capacities:
        document[_NODE_CAPACITIES] = {
            node_text(network.nodes[x]): to_text(limits[x]) for x in limits
        }
    if network.has_costs and not network.sources:
        ranges = network.indexed.supply_ranges
        supplies = enumerate(zip(document["nodes"], network.indexed.supplies, strict=True))
        document["supplies"] = {
            name: list(map(to_text, ranges[node])) if node in ranges else to_text(supply)
            for node, (name, supply) in supplies
            if supply or node in ranges
        }
    return dump_document(document)


def _is_wide(network: Graph) -> bool:
    lower = (network.indexed.lower[arc] for arc in network.forced_arcs)
    return "wide costs" in network.extras or (network.has_costs and any(map(is_negative, lower)))


def _cost_entry(arc: Arc, cost: Number, reverse: Number | None) -> dict[str, Any]:
    entry = _arc_entry(arc) | {"cost": to_text(cost)}
    if reverse is not None and to_text(reverse) != entry["cost"]:
        entry["reverse_cost"] = to_text(reverse)
    return entry


def _arc_entry(arc: Arc) -> dict[str, Any]:
    entry: dict[str, Any] = {"from": node_text(arc.tail), "to": node_text(arc.head)}
    entry["capacity"] = to_text(arc.capacity)
    if arc.lower:
        entry["lower"] = to_text(arc.lower)
    if arc.undirected:
        entry["undirected"] = True
    return entry
