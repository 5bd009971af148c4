"""From nodes and edges with named attributes to a network: what all the graph formats share."""

import math
import sys
from collections import Counter
from collections.abc import Collection, Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any, Literal, NamedTuple, TypeAlias

from exactflow.errors import InputError, Place, blaming, warn
from exactflow.formats.headings import NO_CHOICES, Choices, Role, roles_among
from exactflow.formats.headings.fitting import hint, is_among
from exactflow.formats.headings.roles import (
    ARC_ATTRIBUTES,
    CAPACITY,
    COST_ATTRIBUTES,
    NODE_ATTRIBUTES,
    NODE_CAPACITY,
)
from exactflow.formats.networks.arcs import ArcRows, Column, choices_of, content_of
from exactflow.formats.networks.attributes import Attributes
from exactflow.formats.networks.graph_keys import (
    GRAPH_PREFIX,
    Keys,
    passed_over_keys,
    terminal_among,
)
from exactflow.formats.networks.node_tables import (
    NODE_PREFIX,
    node_amounts,
    with_supplies,
)
from exactflow.formats.networks.supply_ranges import net_supply
from exactflow.formats.options import FileContent, ReadOptions
from exactflow.formats.tabular.cells import is_number
from exactflow.model.arcs import ArcTable, describe_arc
from exactflow.model.graph import Graph
from exactflow.model.reading import Assumed, Passed
from exactflow.numbers.algebraic import Real
from exactflow.numbers.conversion import to_real
from exactflow.numbers.text import to_decimal, to_text
from exactflow.support.json_text import as_text, dump, list_of, parse_json
from exactflow.support.wording import node_text, quote, show_node, show_nodes

# "id": only ids count. Otherwise, which one is meant where the terminals could be either.
Naming: TypeAlias = Literal["id", "id first", "label first"]
# igraph renumbers the nodes, and keeps their ids as data.
_LABELS = ("label", "name", "title", "id")
# The headings of a table of node capacities. Under them even zero matters: it shuts the node.
_NODE_LIMIT = NODE_CAPACITY._replace(
    unless=NODE_CAPACITY.unless | {"min", "lower"},
    doubts=(*CAPACITY.names, "limit", "throughput"),
    matters=lambda cells: any(map(is_number, cells)),
)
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
    other_keys: Keys = ()
    keys_name_terminals: bool = True  # Whether a `source` or a `sink` among them is one.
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
            for end in (edge.tail, edge.head):
                if end not in self.nodes:
                    cause = f"no node {show_node(end)} is declared"
                    advice = "correct the name, or add the node"
                    raise InputError(cause, advice=advice).at(self._place_of(position))

    def refuse_repeats(self, identities: Sequence[object], reason: str, advice: str) -> None:
        """Edges with the same ends and identity: NetworkX would make them one, and we two.

        An edge whose identity is None is like no other.
        """
        seen = set()
        for position, (edge, identity) in enumerate(zip(self.edges, identities, strict=True)):
            ends = sorted(edge[:2]) if edge.undirected else edge[:2]
            if identity is not None and (*ends, str(identity)) in seen:
                cause = f"this edge is listed twice{reason}"
                raise InputError(cause, advice=advice).at(self._place_of(position))
            if identity is not None:
                seen.add((*ends, str(identity)))

    def require_multigraph_rule(self, is_multigraph: bool, declaration: str) -> None:
        """A multigraph's parallel edges differ in their `key`, and another graph has none."""
        if is_multigraph:
            keys = [edge.attributes.get("key") for edge in self.edges]
            self.refuse_repeats(keys, " with the same key", "remove one, or give it another key")
        else:
            advice = f"remove one, or count both with {declaration}"
            self.refuse_repeats([""] * len(self.edges), ", and this is no multigraph", advice)

    def _place_of(self, position: int) -> Place:
        edge = self.edges[position]
        return edge.place or describe_arc(position, edge.tail, edge.head)

    def take_keys(self, keys: Keys) -> None:
        """The attributes of the graph as a whole, among them any that `own_keys` wrote."""
        own: dict[str, Any] = {}
        with blaming("the graph's attributes"):
            for key, value in keys:
                if key in (*_LISTS, _CLAMP) and own.setdefault(key, value) != value:
                    raise InputError(f"there are two values for {quote(key)}")
            self.sources, self.sinks, ends_of_range = (
                list_of(as_text)(parse_json(as_text(own.get(key, "[]")))) for key in _LISTS
            )
            if own.get(_CLAMP, False) not in ("true", "false", True, False):
                raise InputError(f"{quote(_CLAMP)} is true or false")
        self.range, self.clamp = ends_of_range or None, own.get(_CLAMP) in ("true", True)
        self.other_keys = [(key, value) for key, value in keys if key not in own]


def graph_content(
    graph: AttributedGraph, options: ReadOptions, roles: Sequence[Role] = ARC_ATTRIBUTES
) -> FileContent:
    of_edges = Attributes([edge.attributes for edge in graph.edges], graph.declared)
    of_nodes = node_attributes(list(graph.nodes.values()))
    undirected = [edge.undirected for edge in graph.edges]
    sources, sinks, other_keys = _own_terminals(graph, options)
    keys_passed_over = passed_over_keys(other_keys, of_edges, undirected, options)
    columns, of_edges_unused = of_edges.by_role(
        COST_ATTRIBUTES if options.with_costs else roles,
        edge_choices(of_edges, of_nodes, dict(graph.other_keys), options),
    )
    node_roles = NODE_ATTRIBUTES if options.with_costs else [NODE_CAPACITY]
    amounts, of_nodes_unused = _by_role(of_nodes, node_roles, options.ignore)
    if options.with_costs and not amounts and options.supplies is None:
        _refuse_hidden_supplies(of_nodes, of_nodes_unused, options.ignore)
    names = _name_nodes(graph.nodes, graph.naming, [*sources, *sinks], options)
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
        rule = partial(net_supply, at_most=options.at_most)
        supplies = node_amounts(nodes, amounts, lambda x: f"node {show_node(nodes[x])}", rule)
        content = with_supplies(content, supplies)
    unused = [*of_edges_unused, *of_nodes_unused, *dict(other_keys)]
    of_nodes_unused = [name for name in of_nodes_unused if name != NODE_PREFIX + names.label]
    reading = content.reading.adding(
        *([f"nodes named by {quote(names.label)}"] if names.label else []),
        passed_over=[
            *(Passed(quote(name), name) for name in of_edges_unused),
            *passed_over_of_nodes(of_nodes_unused, options.ignore),
            *keys_passed_over,
        ],
    )
    terminals = names.of_terminals([*sources, *sinks], graph.naming)
    sources, sinks = terminals[: len(sources)], terminals[len(sources) :]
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


def _own_terminals(
    graph: AttributedGraph, options: ReadOptions
) -> tuple[Sequence[str], Sequence[str], Keys]:
    """The sources and the sinks that the file gives, and the keys that are left."""
    sources, sinks, keys = graph.sources, graph.sinks, graph.other_keys
    if not (keys and graph.keys_name_terminals):
        return sources, sinks, keys
    names = {*graph.nodes, *(end for edge in graph.edges for end in edge[:2])}
    for key in _label_keys(graph.nodes, options):
        names.update(_labels(graph.nodes, key).values())
    if not sources:
        sources, keys = terminal_among(keys, "source", names.__contains__, options)
    if not sinks:
        sinks, keys = terminal_among(keys, "sink", names.__contains__, options)
    return sources, sinks, keys


def _refuse_hidden_supplies(
    of_nodes: Attributes, unused: Sequence[str], ignore: Sequence[str]
) -> None:
    """Supplies show by their numbers, whatever they are called: they balance."""
    open_names = [x.name for x in passed_over_of_nodes(unused, ignore) if x.name]
    if found := of_nodes.balanced(open_names):
        raise InputError(
            f"the numbers of {' and '.join(map(quote, found))} balance, so they may be supplies",
            advice="if they are, call what a node gives 'supply' and what it takes 'demand'; "
            f"or pass them over with {hint('ignore', found[0])}",
        )


def passed_over_of_nodes(headings: Sequence[str], ignore: Sequence[str]) -> list[Passed]:
    """`--ignore` names them with or without their prefix."""
    named = [*ignore, *(NODE_PREFIX + name for name in ignore)]
    return [Passed(quote(x), None if is_among(x, named) else x) for x in headings]


def node_attributes(records: Sequence[Mapping[Any, object]]) -> Attributes:
    """Called `node.capacity` and so on, so that `--ignore` can tell them from the edges'."""
    return Attributes([{f"node.{key}": x for key, x in record.items()} for record in records])


def refuse_node_limits(of_nodes: Attributes, ignore: Sequence[str]) -> None:
    _by_role(of_nodes, [NODE_CAPACITY], ignore)


def _by_role(
    of_nodes: Attributes, roles: Sequence[Role], ignore: Sequence[str]
) -> tuple[dict[str, Column], list[str]]:
    ignored = [x for name in ignore for x in (name, f"node.{name}") if of_nodes.has(x)]
    found = of_nodes.by_role(roles, Choices(ignore=ignored))
    of_nodes.by_role([_NODE_LIMIT], Choices(ignore=ignored))
    return found


def edge_choices(
    of_edges: Attributes, of_nodes: Attributes, other_keys: Collection[str], options: ReadOptions
) -> Choices:
    def is_elsewhere(name: str) -> bool:
        is_of_graph = is_among(name, other_keys) or is_among(
            name.removeprefix(GRAPH_PREFIX), other_keys
        )
        return is_of_graph or of_nodes.has(name) or of_nodes.has(f"node.{name}")

    ignore = [name for name in options.ignore if of_edges.has(name) or not is_elsewhere(name)]
    # OSMnx lists each direction as an arc, and only notes by these how the street was mapped.
    if of_edges.has("osmid"):
        ignore += filter(of_edges.has, ("oneway", "reversed"))
    return choices_of(options)._replace(ignore=ignore)


def drawing_content(graph: AttributedGraph, options: ReadOptions) -> FileContent:
    """In a drawing that has no other numbers, the labels of the edges are their capacities."""
    if not _are_labels_capacities(graph, options):
        return graph_content(graph, options)
    content = graph_content(graph, options._replace(capacity="label"))
    of_capacity, *others = content.reading.choices
    choices = (Assumed(of_capacity, hint("capacity", "label")), *others)
    return content._replace(reading=content.reading._replace(choices=choices))


def _are_labels_capacities(graph: AttributedGraph, options: ReadOptions) -> bool:
    of_edges = Attributes([edge.attributes for edge in graph.edges])
    labels = [str(edge.attributes.get("label", "")) for edge in graph.edges]
    has_candidate = "capacity" in roles_among(of_edges.headings, ARC_ATTRIBUTES, NO_CHOICES)
    if options.capacity is not None or has_candidate or is_among("label", options.ignore):
        return False
    if not any(labels) or not all(is_number(label) for label in labels if label):
        return False
    for label in labels:
        if "/" in label:
            raise InputError(
                f"the label {quote(label)} could be a fraction, or a flow and a capacity",
                advice="leave only the capacity in each, or read them as fractions with "
                "--capacity label",
            )
    return True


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
        labels = _labels(nodes, key)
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


def _labels(nodes: Mapping[str, Mapping[str, object]], key: str) -> dict[str, str]:
    return {node: str(attributes.get(key) or node).strip() for node, attributes in nodes.items()}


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


def own_keys(network: Graph) -> dict[str, str]:
    """Those of the graph as a whole."""
    lists = (
        map(node_text, network.sources),
        map(node_text, network.sinks),
        map(to_text, network.exact_range or ()),
    )
    about = {key: dump(list(values)) for key, values in zip(_LISTS, lists, strict=True)}
    return about | {_CLAMP: dump(network.clamp)}


def is_idle_own_key(key: Hashable, value: str) -> bool:
    """Whether `own_keys` wrote it, and it gives terminals or else nothing."""
    return key in _LISTS[:2] or (key, value) in ((_LISTS[2], "[]"), (_CLAMP, "false"))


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
