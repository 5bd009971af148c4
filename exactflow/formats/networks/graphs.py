"""From nodes and edges with named attributes to a network: what all the graph formats share."""

import math
import re
import sys
from collections import Counter
from collections.abc import Collection, Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple, TypeAlias

from exactflow.errors import InputError, Place, blaming, warn
from exactflow.formats.headings import NO_CHOICES, Choices, Role, roles_among
from exactflow.formats.headings.fitting import hint, holds_an_amount, is_among, word_set, words_of
from exactflow.formats.headings.roles import (
    ARC_ATTRIBUTES,
    CAPACITY,
    COST,
    COST_ATTRIBUTES,
    DEMAND,
    DIRECTION_ROLES,
    LOWER,
    NODE_ATTRIBUTES,
    NODE_CAPACITY,
    REVERSE,
    SUPPLY,
)
from exactflow.formats.networks.arcs import ArcRows, Column, choices_of, content_of, means_two_way
from exactflow.formats.networks.attributes import Attributes
from exactflow.formats.networks.node_tables import (
    net_supply,
    node_amounts,
    with_supplies,
)
from exactflow.formats.options import FileContent, ReadOptions
from exactflow.formats.tabular.cells import is_number
from exactflow.model.arcs import ArcTable, describe_arc
from exactflow.model.graph import Graph
from exactflow.numbers.algebraic import Real
from exactflow.numbers.conversion import to_real
from exactflow.numbers.text import to_decimal, to_text
from exactflow.support.json_text import as_text, dump, list_of, parse_json
from exactflow.support.wording import node_text, quote, show_node, show_nodes

# "id": only ids count. Otherwise, which one is meant where the terminals could be either.
Naming: TypeAlias = Literal["id", "id first", "label first"]
# igraph renumbers the nodes, and keeps their ids as data.
_LABELS = ("label", "name", "title", "id")
_GRAPH_PREFIX = "graph."  # By it `--ignore` tells the graph's attribute from one of the edges.
_MORE_ARCS = re.compile(r"(?i)@?((un)?directed|extra|more|other)?[ _-]?(arc|edge|link)s?[ _-]?\d*")
_STATISTICS = word_set("max min total mean average cut expected optimal")
_KINDS = word_set("type kind mode")
OWN_PREFIX = "exactflow-"
# These hold JSON, because GraphML has no lists.
_LISTS = ("exactflow-sources", "exactflow-sinks", "exactflow-range")
_CLAMP = "exactflow-clamp"
_KEPT_BY_OTHER_TOOLS = 1e-13  # igraph writes 15 digits.
_MORE_THAN_A_DOUBLE = 30


class Edge(NamedTuple):
    tail: str
    head: str
    attributes: Mapping[str, object]
    undirected: bool = False
    place: Place = ""  # Where it is in the file, if that is known.


@dataclass
class AttributedGraph:
    format: str
    nodes: dict[str, Mapping[str, object]] = field(default_factory=dict)
    edges: list[Edge] = field(default_factory=list)
    sources: Sequence[str] = ()
    sinks: Sequence[str] = ()
    # Those of the graph as a whole that its reader did not use.
    other_keys: Mapping[str, object] = field(default_factory=dict)
    declared: Sequence[str] = ()  # Attributes that the edges can have, whether or not any does.
    naming: Naming = "id"
    range: Sequence[str] | None = None  # Of λ.
    clamp: bool = False
    gives_direction: bool = True  # Whether the format says if an edge is directed.

    def add_node(self, name: str, attributes: Mapping[str, object]) -> None:
        if name in self.nodes:
            raise InputError(f"the node {show_node(name)} is declared twice")
        self.nodes[name] = attributes

    def merge_node(self, name: str, attributes: Mapping[str, object]) -> None:
        """For formats in which a node may be listed again."""
        known = self.nodes.get(name, {})
        for key, value in attributes.items():
            if known.get(key, value) != value:
                raise InputError(f"the node {show_node(name)} has two values for {quote(key)}")
        self.nodes[name] = {**known, **attributes}

    def require_declared_ends(self) -> None:
        for position, edge in enumerate(self.edges):
            for end in {edge.tail, edge.head} - self.nodes.keys():
                place = edge.place or describe_arc(position, edge.tail, edge.head)
                raise InputError(f"no node {show_node(end)} is declared").at(place)

    def take_terminals(self, about: Mapping[str, object]) -> None:
        """From the attributes of the graph as a whole; the rest of those are passed over."""
        keys = {key.lower(): key for key, value in about.items() if isinstance(value, str)}
        source, sink = keys.get("source"), keys.get("sink", keys.get("target"))
        self.sources = self.sources or ([str(about[source])] if source else [])
        self.sinks = self.sinks or ([str(about[sink])] if sink else [])
        self.other_keys = {key: x for key, x in about.items() if key not in (source, sink)}

    def take_own_keys(self, about: dict[str, Any]) -> None:
        """Those that `own_keys` wrote, and then any terminals under plain names."""
        with blaming("the graph's attributes"):
            self.sources, self.sinks, ends_of_range = (
                list_of(as_text)(parse_json(as_text(about.pop(key, "[]")))) for key in _LISTS
            )
        self.range, self.clamp = ends_of_range or None, about.pop(_CLAMP, None) == "true"
        self.take_terminals(about)


def graph_content(
    graph: AttributedGraph, options: ReadOptions, roles: Sequence[Role] = ARC_ATTRIBUTES
) -> FileContent:
    of_edges = Attributes([edge.attributes for edge in graph.edges], graph.declared)
    of_nodes = node_attributes(list(graph.nodes.values()))
    undirected = [edge.undirected for edge in graph.edges]
    _refuse_unexplained(graph.other_keys, of_edges, undirected, options)
    columns, of_edges_unused = of_edges.by_role(
        COST_ATTRIBUTES if options.with_costs else roles,
        edge_choices(of_edges, of_nodes, graph.other_keys, options),
    )
    node_roles = NODE_ATTRIBUTES if options.with_costs else [NODE_CAPACITY]
    amounts, of_nodes_unused = _by_role(of_nodes, node_roles, options.ignore)
    names = _name_nodes(graph.nodes, graph.naming, [*graph.sources, *graph.sinks], options)
    tails = [names.of(edge.tail) for edge in graph.edges]
    heads = [names.of(edge.head) for edge in graph.edges]

    def place(row: int) -> Place:
        return graph.edges[row].place or describe_arc(row, tails[row], heads[row])

    table = ArcTable()
    for node in graph.nodes:
        table.add_node(names.of(node))
    rows = ArcRows(tails, heads, columns, of_edges.headings, place, undirected, of_edges_unused)
    content = content_of(table, rows, options, graph.format)
    if amounts:
        nodes = list(map(names.of, graph.nodes))
        supplies = node_amounts(nodes, amounts, lambda x: f"node {show_node(nodes[x])}", net_supply)
        content = with_supplies(content, supplies)
    unused = [*of_edges_unused, *of_nodes_unused, *graph.other_keys]
    reading = content.reading.adding(
        *([f"nodes named by {quote(names.label)}"] if names.label else []),
        passed_over=[quote(name) for name in unused if name != f"node.{names.label}"],
    )
    terminals = names.of_terminals([*graph.sources, *graph.sinks], graph.naming)
    sources, sinks = terminals[: len(graph.sources)], terminals[len(graph.sources) :]
    return content._replace(
        sources=sources,
        sinks=sinks,
        range=graph.range,
        clamp=graph.clamp,
        reading=reading,
        aliases=names.aliases,
        unused=unused,
        gives_direction=content.gives_direction or graph.gives_direction,
    )


def node_attributes(records: Sequence[Mapping[Any, object]]) -> Attributes:
    """Called `node.capacity` and so on, so that `--ignore` can tell them from the edges'."""
    return Attributes([{f"node.{key}": x for key, x in record.items()} for record in records])


def unused_by_nodes(of_nodes: Attributes, ignore: Sequence[str]) -> list[str]:
    """All of their attributes, once it is seen that none limits the flow."""
    return _by_role(of_nodes, [NODE_CAPACITY], ignore)[1]


def _by_role(
    of_nodes: Attributes, roles: Sequence[Role], ignore: Sequence[str]
) -> tuple[dict[str, Column], list[str]]:
    ignored = [x for name in ignore for x in (name, f"node.{name}") if of_nodes.has(x)]
    return of_nodes.by_role(roles, Choices(ignore=ignored))


def edge_choices(
    of_edges: Attributes, of_nodes: Attributes, other_keys: Collection[str], options: ReadOptions
) -> Choices:
    def is_elsewhere(name: str) -> bool:
        is_of_graph = is_among(name, other_keys) or is_among(
            name.removeprefix(_GRAPH_PREFIX), other_keys
        )
        return is_of_graph or of_nodes.has(name) or of_nodes.has(f"node.{name}")

    ignore = [name for name in options.ignore if of_edges.has(name) or not is_elsewhere(name)]
    # OSMnx lists each direction as an arc, and only notes by these how the street was mapped.
    if of_edges.has("osmid"):
        ignore += filter(of_edges.has, ("oneway", "reversed"))
    return choices_of(options)._replace(ignore=ignore)


def with_labels_as_capacities(graph: AttributedGraph, options: ReadOptions) -> ReadOptions:
    """In a drawing that has no other numbers, the labels of the edges are their capacities."""
    of_edges = Attributes([edge.attributes for edge in graph.edges])
    labels = [str(edge.attributes.get("label", "")) for edge in graph.edges]
    has_candidate = "capacity" in roles_among(of_edges.headings, ARC_ATTRIBUTES, NO_CHOICES)
    if options.capacity is not None or has_candidate or is_among("label", options.ignore):
        return options
    if not any(labels) or not all(is_number(label) for label in labels if label):
        return options
    for label in labels:
        if "/" in label:
            raise InputError(
                f"the label {quote(label)} could be a fraction, or a flow and a capacity",
                advice="leave only the capacity in each, or read them as fractions with "
                "--capacity label",
            )
    return options._replace(capacity="label")


def drawn_direction(at_tail: str, at_head: str) -> dict[str, str]:
    """yEd stores every edge as directed. Its arrowheads are what its user sees."""
    arrows = {(True, True): "both", (True, False): "backward", (False, False): "none"}
    shown = arrows.get((at_tail != "none", at_head != "none"))
    return {} if shown is None else {"arrows": shown}


class _Names(NamedTuple):
    label: str = ""  # The attribute that names the nodes, if their ids do not.
    by_id: Mapping[str, str] = {}
    aliases: Mapping[str, str] = {}

    def of(self, node: str) -> str:
        return self.by_id.get(node, node)

    def of_terminals(self, terminals: Sequence[str], naming: Naming) -> list[str]:
        """Those that the file itself names, by their ids or by their labels."""
        are_ids = self.by_id.keys() >= set(terminals)
        are_labels = set(self.by_id.values()) >= set(terminals)
        if are_labels and (naming == "label first" or not are_ids):
            return list(terminals)
        return [self.aliases.get(node, self.of(node)) for node in terminals]


def _name_nodes(
    nodes: Mapping[str, Mapping[str, object]],
    naming: Naming,
    own_terminals: Sequence[str],
    options: ReadOptions,
) -> _Names:
    terminals = options.terminals or set(own_terminals)
    for key in () if naming == "id" else _label_keys(nodes, options):
        labels = {
            node: str(attributes.get(key) or node).strip() for node, attributes in nodes.items()
        }
        counts = Counter(labels.values())
        wanted = {name for name in terminals if name in nodes or name in counts}
        are_ids, are_labels = wanted <= nodes.keys(), wanted <= counts.keys()
        is_unique = len(counts) == len(nodes)
        if naming == "id first" and are_ids and terminals:
            _warn_of_clashes(wanted if are_labels else set(), labels, key)
        elif is_unique and are_labels:
            return _Names(key, labels)
        elif not are_ids:
            return _by_either_name(wanted, labels, key)
    return _Names()


def _label_keys(nodes: Mapping[str, Mapping[str, object]], options: ReadOptions) -> list[str]:
    keys = {key: None for attributes in nodes.values() for key in attributes}
    return [
        key
        for name in _LABELS
        for key in keys
        if key.lower() == name
        and not is_among(f"node.{key}", options.ignore)
        and not is_among(key, options.ignore)
    ]


def _warn_of_clashes(terminals: set[str], labels: Mapping[str, str], key: str) -> None:
    for name in sorted(terminals):
        if labels[name] != name:
            warn(
                f"{show_node(name)} is one node's id and another's {key}, and is read as the id; "
                f"--ignore node.{key} confirms that"
            )
            return


def _by_either_name(wanted: set[str], labels: Mapping[str, str], key: str) -> _Names:
    """The nodes keep their ids, and a terminal may be given by a label that only it has."""
    aliases = {}
    for name in sorted(wanted):
        meant = [node for node, label in labels.items() if name in (node, label)]
        if len(meant) > 1:
            raise InputError(
                f"{quote(name)} is the id or the {key} of several nodes, {show_nodes(meant)}",
                advice="give the terminals by their ids",
            )
        aliases[name] = meant[0]
    return _Names(aliases=aliases)


def _refuse_unexplained(
    keys: Mapping[str, object],
    of_edges: Attributes,
    undirected: Sequence[bool],
    options: ReadOptions,
) -> None:
    """`undirected` is what the format itself says of each edge."""
    for key, value in keys.items():
        if is_among(key, options.ignore) or is_among(_GRAPH_PREFIX + key, options.ignore):
            continue
        is_disputed = not options.undirected and _disputes_direction(key, value, undirected)
        if is_disputed or _adds_to_the_network(key, value, options):
            name = _GRAPH_PREFIX + key if of_edges.has(key) else key
            raise InputError(
                f"the key {quote(key)} is unknown, and may be meant to change the answer",
                advice=f"pass it over with {hint('ignore', name)}",
            )


def _adds_to_the_network(key: str, value: object, options: ReadOptions) -> bool:
    roles = [CAPACITY, LOWER, REVERSE, *([COST, SUPPLY, DEMAND] if options.with_costs else [])]
    has_role = bool(roles_among([key], roles, NO_CHOICES))
    words = words_of(key)
    if isinstance(value, list | dict):
        is_a_flow = "flow" in words and "max" in words  # An answer that is kept with its network.
        return bool(value) and ((has_role and not is_a_flow) or bool(_MORE_ARCS.fullmatch(key)))
    is_statistic = bool(words & _STATISTICS) and words != {"min", "flow"}
    return has_role and not is_statistic and holds_an_amount([str(value)])


def _disputes_direction(key: str, value: object, undirected: Sequence[bool]) -> bool:
    roles = roles_among([key], DIRECTION_ROLES, NO_CHOICES)
    if not roles and words_of(key) & _KINDS:
        roles = {"direction"}
    said = {means_two_way(role, value) for role in roles} - {None}
    return bool(said and undirected) and said.isdisjoint(undirected)


def own_keys(network: Graph) -> dict[str, str]:
    """Those of the graph as a whole."""
    lists = (
        map(node_text, network.sources),
        map(node_text, network.sinks),
        map(to_text, network.exact_range or ()),
    )
    about = {key: dump(list(values)) for key, values in zip(_LISTS, lists, strict=True)}
    return about | {_CLAMP: dump(network.clamp)}


def nearest_double(number: Real) -> tuple[float, bool]:
    """The double, and whether its shortest spelling is the number itself."""
    double = min(float(to_decimal(number, _MORE_THAN_A_DOUBLE)), sys.float_info.max)
    return double, to_real(double) == number


def with_exact_amounts(data: dict[str, Any], tail: Hashable, head: Hashable) -> dict[str, Any]:
    """`exactflow-capacity` replaces a rounded `capacity`, unless another tool has changed that."""
    for name in ("capacity", "lower"):
        if exact := data.pop(OWN_PREFIX + name, None):
            with blaming(f"the edge from {show_node(tail)} to {show_node(head)}"):
                expected, _ = nearest_double(to_real(exact))
                found, _ = nearest_double(to_real(data.get(name) or 0))
                if not math.isclose(found, expected, rel_tol=_KEPT_BY_OTHER_TOOLS):
                    raise InputError(
                        f"its {name} is {found}, but its {OWN_PREFIX}{name} is {quote(str(exact))}",
                        advice="delete the one that is out of date",
                    )
            data[name] = exact
    return data
