"""GraphML. Numbers are read from their digits, whatever type the file declares.

It is written so that other tools can solve it, and exactflow reads it back exactly.
"""

import re
from collections.abc import Iterator, Sequence
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import fromstring

from exactflow.errors import InputError
from exactflow.formats.networks.graphs import (
    OWN_PREFIX,
    AttributedGraph,
    Edge,
    drawn_direction,
    graph_content,
    nearest_double,
    own_keys,
    with_exact_amounts,
    with_labels_as_capacities,
)
from exactflow.formats.options import FileContent, ReadOptions
from exactflow.model.graph import Graph
from exactflow.numbers.kinds import INF, Number
from exactflow.numbers.text import to_portable_text, to_text
from exactflow.support.wording import node_text, quote

_XML_ATTRIBUTES = {"id", "source", "target", "sourceport", "targetport", "directed", "edgedefault"}
_IS_UNDIRECTED = {"directed": False, "true": False, "1": False} | dict.fromkeys(
    ("undirected", "false", "0"), True
)
_NOT_IN_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def read_network(text: str, options: ReadOptions) -> FileContent:
    root = _parse(text)
    if not any(element.tag.endswith("graphml") for element in root.iter()):
        raise InputError("this is XML, but it has no <graphml> element")
    elements = root.findall(".//{*}graph")
    if len(elements) != 1 or root.find(".//{*}hyperedge") is not None:
        raise InputError("a GraphML network is exactly one graph, not nested and with no hyperedge")
    [element] = elements
    of_nodes, of_edges = _Keys(root, "node"), _Keys(root, "edge")
    graph = AttributedGraph("GraphML", declared=of_edges.declared, naming="id first")
    for node in element.iterfind("{*}node"):
        graph.merge_node(_attribute(node, "id"), of_nodes.data_of(node))
    default = _is_undirected(element, "edgedefault", default=False)
    for edge in element.iterfind("{*}edge"):
        ends = _attribute(edge, "source"), _attribute(edge, "target")
        is_undirected = _is_undirected(edge, "directed", default=default)
        data = of_edges.data_of(edge)
        if not is_undirected and (arrows := edge.find("{*}data/*/{*}Arrows")) is not None:
            data |= drawn_direction(arrows.get("source", "none"), arrows.get("target", "none"))
        graph.edges.append(Edge(*ends, with_exact_amounts(data, *ends), is_undirected))
    about = _Keys(root, "graph").data_of(element)
    graph.take_own_keys(about)
    if root.find(".//{*}EdgeLabel") is not None:
        options = with_labels_as_capacities(graph, options)
    return graph_content(graph, options)


def _parse(text: str) -> Element:
    try:
        root: Element = fromstring(text.lstrip())
    except ParseError as error:
        raise InputError(f"this is not valid XML: {error}") from None
    except DefusedXmlException:
        raise InputError("XML entity declarations are not accepted") from None
    return root


def _attribute(element: Element, name: str) -> str:
    value = element.get(name)
    if value is None:
        raise InputError(f"a <{element.tag.rpartition('}')[2]}> has no {name!r} attribute")
    return value


def _is_undirected(element: Element, name: str, *, default: bool) -> bool:
    value = element.get(name)
    if value is not None and value.strip().lower() not in _IS_UNDIRECTED:
        raise InputError(f"{name}={quote(value)} is no direction that GraphML has")
    return default if value is None else _IS_UNDIRECTED[value.strip().lower()]


class _Keys:
    """The <key> declarations for one kind of element."""

    def __init__(self, root: Element, kind: str) -> None:
        self._name_of: dict[str, str] = {}
        self._defaults: dict[str, str] = {}
        self._drawings: set[str] = set()  # yEd's keys.
        self.declared: list[str] = []
        for key in root.iterfind("{*}key"):
            if key.get("for", "all") not in (kind, "all"):
                continue
            identifier = _attribute(key, "id")
            name = self._name_of[identifier] = key.get("attr.name", identifier)
            if "yfiles.type" in key.attrib:
                self._drawings.add(identifier)
            elif key.get("for") == kind and not name.startswith(OWN_PREFIX):
                self.declared.append(name)
            if default := key.findtext("{*}default", "").strip():
                self._defaults[name] = default

    def data_of(self, element: Element) -> dict[str, str]:
        data = _own_xml_attributes(element)
        drawn: dict[str, str] = {}
        for entry in element.iterfind("{*}data"):
            key = _attribute(entry, "key")
            name, value = self._name_of.get(key, key), (entry.text or "").strip()
            if key in self._drawings:
                drawn |= _drawn_label(entry)
            elif data.setdefault(name, value) != value:
                raise InputError(f"an element has two values for {quote(name)}")
        return drawn | self._defaults | data


def _own_xml_attributes(element: Element) -> dict[str, str]:
    """GraphML has no `<edge lower="2">`, but whoever writes that means it as data."""
    return {
        name: value.strip()
        for name, value in element.attrib.items()
        if name not in _XML_ATTRIBUTES and not name.startswith(("parse.", "{"))
    }


def _drawn_label(drawing: Element) -> dict[str, str]:
    labels = (x for x in drawing.iter() if x.tag.endswith(("NodeLabel", "EdgeLabel")))
    texts = [text for label in labels if (text := (label.text or "").strip())]
    return {"label": " | ".join(texts)} if texts else {}


def write_network(network: Graph) -> Iterator[str]:
    from xml.sax.saxutils import escape  # It loads urllib, which reading has no use for.

    about, arcs = own_keys(network), list(network.exact_arcs())
    is_undirected = 0 < len(network.undirected_arcs) == len(arcs)
    amounts = {"capacity": [arc.capacity for arc in arcs]}
    if network.forced_arcs:
        amounts["lower"] = [arc.lower for arc in arcs]
    types = {key: _type_of(numbers, network) for key, numbers in amounts.items()}
    rows = [
        {name: text for key in amounts for name, text in _data(key, amounts[key][at], types[key])}
        for at in range(len(arcs))
    ]
    types |= {name: "string" for row in rows for name in row if name not in amounts}

    yield '<?xml version="1.0" encoding="UTF-8"?>\n'
    yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n'
    for kind, keys in (("graph", dict.fromkeys(about, "string")), ("edge", types)):
        for key, key_type in keys.items():
            yield f'  <key id="{key}" for="{kind}" attr.name="{key}" attr.type="{key_type}"/>\n'
    yield f'  <graph edgedefault="{"undirected" if is_undirected else "directed"}">\n'
    for key, value in about.items():
        yield f'    <data key="{key}">{escape(value)}</data>\n'
    for node in network.nodes:
        yield f"    <node id={_name(node_text(node))}/>\n"
    for arc, row in zip(arcs, rows, strict=True):
        yield f"    <edge source={_name(node_text(arc.tail))} target={_name(node_text(arc.head))}"
        yield ' directed="false">' if arc.undirected and not is_undirected else ">"
        yield from (f'<data key="{key}">{text}</data>' for key, text in row.items())
        yield "</edge>\n"
    yield "  </graph>\n</graphml>\n"


def _type_of(numbers: Sequence[Number], network: Graph) -> str:
    if network.is_parametric:
        return "string"
    return "long" if all(type(x) is int and x < 2**63 for x in numbers) else "double"


def _data(key: str, number: Number, key_type: str) -> list[tuple[str, str]]:
    """A number that a double's shortest spelling would change is also given exactly."""
    if key_type != "double":
        return [(key, to_text(number))]
    if number is INF:
        return [(key, "Infinity")]
    double, is_same = nearest_double(number)
    if is_same:
        return [(key, to_portable_text(number))]
    return [(key, repr(double)), (OWN_PREFIX + key, to_text(number))]


def _name(text: str) -> str:
    from xml.sax.saxutils import quoteattr

    if _NOT_IN_XML.search(text):
        raise InputError(f"XML cannot hold the name {quote(text)}", advice="write JSON instead")
    return quoteattr(text)
