"""Reads GraphML. Numbers are read from their digits, whatever type the file declares."""

from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import fromstring

from exactflow.errors import InputError
from exactflow.formats.networks.graphs import (
    OWN_PREFIX,
    AttributedGraph,
    Edge,
    drawn_direction,
    read_graph,
    take_own_keys,
    with_exact_amounts,
    with_labels_as_capacities,
)
from exactflow.formats.options import FileContent, ReadOptions
from exactflow.support.wording import quote

_XML_ATTRIBUTES = {"id", "source", "target", "sourceport", "targetport", "directed", "edgedefault"}
_IS_UNDIRECTED = {"directed": False, "true": False, "1": False} | dict.fromkeys(
    ("undirected", "false", "0"), True
)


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
    ends_of_range, clamp = take_own_keys(about, graph)
    if root.find(".//{*}EdgeLabel") is not None:
        options = with_labels_as_capacities(graph, options)
    return read_graph(graph, options)._replace(range=ends_of_range, clamp=clamp)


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
