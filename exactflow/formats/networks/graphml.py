"""GraphML. Numbers are read from their digits, whatever type the file declares.

It is written so that other tools can solve it, and exactflow reads it back exactly.
"""

import re
from collections.abc import Iterator, Sequence
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import fromstring

from exactflow.errors import InputError
from exactflow.formats.headings import roles_among
from exactflow.formats.headings.roles import ARC_ATTRIBUTES, COST_ATTRIBUTES
from exactflow.formats.networks.arcs import choices_of
from exactflow.formats.networks.graphs import (
    OWN_PREFIX,
    AttributedGraph,
    Edge,
    drawing_content,
    drawn_direction,
    graph_content,
    nearest_double,
    own_keys,
    with_exact_amounts,
)
from exactflow.formats.options import FileContent, ReadOptions
from exactflow.model.graph import Graph
from exactflow.model.reading import Assumed
from exactflow.numbers.kinds import INF, Number
from exactflow.numbers.text import to_portable_text, to_text
from exactflow.support.wording import node_text, quote

_PORTS = ("sourceport", "targetport")
# What GraphML itself lets each element have. Anything else on it is somebody's data.
_XML_ATTRIBUTES = {
    "graphml": {"version"},
    "graph": {"id", "edgedefault"},
    "node": {"id"},
    "edge": {"id", "source", "target", "directed", *_PORTS},
    "port": {"name"},
}
_ELEMENTS = {"desc", "key", "data", "graph", "node", "edge", "port"}
_IS_UNDIRECTED = {"directed": False, "true": False, "1": False} | dict.fromkeys(
    ("undirected", "false", "0"), True
)
_NOT_IN_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def read_network(text: str, options: ReadOptions) -> FileContent:
    root = _parse(text)
    element = _only_graph(root)
    keys = _Keys(root, options)
    graph = AttributedGraph("GraphML", declared=keys.declared, naming="id first")
    for node in element.iterfind("{*}node"):
        name = _attribute(node, "id")
        graph.merge_node(name, keys.data_of(node))
        for port in node.iterfind(".//{*}port"):
            graph.merge_node(name, {f"port.{key}": x for key, x in keys.data_of(port).items()})
    edges = element.findall("{*}edge")
    default = _is_undirected(element, "edgedefault", default=False)
    graph.edges = [_edge(edge, keys, default) for edge in edges]
    is_unstated = "edgedefault" not in element.attrib and any(
        "directed" not in edge.attrib for edge in edges
    )
    if is_unstated and not (options.undirected or options.with_costs):
        raise InputError(
            "this graph does not say whether it is directed",
            advice='add edgedefault="directed" to its <graph>, or give --undirected',
        )
    if graph.nodes:  # Where there is no list of nodes, no name can be a slip for one in it.
        graph.require_declared_ends()
    ids = [edge.get("id") or None for edge in edges]
    graph.refuse_repeats(ids, " with the same id", "remove one, or give it another id")
    has_ports = root.find(".//{*}port") is not None or any(x.get(y) for x in edges for y in _PORTS)
    graph.take_keys(
        [
            *keys.data_of(root).items(),
            *keys.data_of(element).items(),
            *((_tag(x), [x]) for x in (*root, *element) if _is_foreign_part(x)),
            *([("ports", None)] if has_ports else []),
            *([("graphics", None)] if keys.has_drawings else []),
        ]
    )
    is_drawing = root.find(".//{*}EdgeLabel") is not None
    content = (drawing_content if is_drawing else graph_content)(graph, options)
    if is_unstated and options.with_costs:  # A cost is for one direction, so nothing else fits.
        return content.noting(Assumed("each edge an arc", 'edgedefault="directed" in the <graph>'))
    return content


def _only_graph(root: Element) -> Element:
    """It has to hold every node and edge of the file, and to hold them directly."""
    if not any(element.tag.endswith("graphml") for element in root.iter()):
        raise InputError("this is XML, but it has no <graphml> element")
    elements = root.findall(".//{*}graph")
    if len(elements) != 1 or root.find(".//{*}hyperedge") is not None:
        raise InputError("a GraphML network is exactly one graph, not nested and with no hyperedge")
    [element] = elements
    if any(x.find("{*}locator") is not None for x in (element, *element.iterfind("{*}node"))):
        raise InputError("a <locator> leads to another file", advice="put its content in this one")
    for name in ("node", "edge"):
        in_data = {
            x for data in root.iterfind(".//{*}data") for x in data.iterfind(f".//{{*}}{name}")
        }
        if set(root.iterfind(f".//{{*}}{name}")) - in_data - set(element):
            raise InputError(
                f"a <{name}> is not directly inside the <graph>", advice="move it there"
            )
    return element


def _edge(element: Element, keys: "_Keys", default: bool) -> Edge:
    ends = _attribute(element, "source"), _attribute(element, "target")
    is_undirected = _is_undirected(element, "directed", default=default)
    data = keys.data_of(element)
    if not is_undirected and (arrows := element.find("{*}data/*/{*}Arrows")) is not None:
        data |= drawn_direction(arrows.get("source", "none"), arrows.get("target", "none"))
    return Edge(*ends, with_exact_amounts(data, *ends), is_undirected)


def _tag(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def _is_foreign_part(element: Element) -> bool:
    """Whether it is an element such as `<arc from="a" to="b"/>`, and not a mere value."""
    return _tag(element) not in _ELEMENTS and bool(len(element) or element.attrib)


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
        raise InputError(f"a <{_tag(element)}> has no {name!r} attribute")
    return value


def _is_undirected(element: Element, name: str, *, default: bool) -> bool:
    value = element.get(name)
    if value is not None and value.strip().lower() not in _IS_UNDIRECTED:
        raise InputError(f"{name}={quote(value)} is no direction that GraphML has")
    return default if value is None else _IS_UNDIRECTED[value.strip().lower()]


class _Keys:
    """The <key> declarations, by which an element's data get their names and their defaults."""

    def __init__(self, root: Element, options: ReadOptions) -> None:
        self._name_of: dict[str, dict[str, str]] = {kind: {} for kind in _XML_ATTRIBUTES}
        self._defaults: dict[str, dict[str, str]] = {kind: {} for kind in _XML_ATTRIBUTES}
        self._any_name_of: dict[str, str] = {}
        self._drawings: set[str] = set()  # yEd's keys.
        self.has_drawings = False  # Whether any of the data so far were theirs.
        self.declared: list[str] = []  # For edges.
        for key in root.iterfind(".//{*}key[@id]"):
            self._declare(key, options)

    def _declare(self, key: Element, options: ReadOptions) -> None:
        identifier, domain = key.attrib["id"], key.get("for", "all")
        name = self._any_name_of[identifier] = key.get("attr.name", identifier)
        found = key.find("{*}default")
        default = "" if found is None else _value(found)
        if "yfiles.type" in key.attrib:
            self._drawings.add(identifier)
            default = ""
        elif domain == "edge" and not name.startswith(OWN_PREFIX):
            self.declared.append(name)
        if default and domain not in (*_XML_ATTRIBUTES, "all", "hyperedge", "endpoint"):
            raise InputError(f"for={quote(domain)} is no kind of element that GraphML has")
        roles = COST_ATTRIBUTES if options.with_costs else ARC_ATTRIBUTES
        is_for_arcs = roles_among([name], [x for x in roles if x.names], choices_of(options))
        for kind in (x for x in _XML_ATTRIBUTES if domain in (x, "all")):
            if self._name_of[kind].setdefault(identifier, name) != name:
                raise InputError(f"two keys have the id {quote(identifier)}", advice="change one")
            if not default or (domain == "all" and kind not in ("edge", "node")):
                continue
            # `for` is "all" where it is left out, and nobody means by that to limit the nodes.
            # They get the attribute with no value, so that it is listed as passed over.
            value = "" if is_for_arcs and (domain, kind) == ("all", "node") else default
            if self._defaults[kind].setdefault(name, value) != value:
                raise InputError(f"there are two defaults for {quote(name)}", advice="keep one")

    def data_of(self, element: Element) -> dict[str, str]:
        kind = _tag(element) if _tag(element) in _XML_ATTRIBUTES else "graphml"
        data = _own_xml_attributes(element, kind)
        drawn: dict[str, str] = {}
        for entry in element:
            name = _tag(entry)
            if name == "data":
                key = _attribute(entry, "key")
                if key in self._drawings:
                    self.has_drawings = True
                    drawn |= _drawn_label(entry)
                    continue
                name = self._name_of[kind].get(key) or self._any_name_of.get(key, key)
            elif name in _ELEMENTS or (kind.startswith("graph") and _is_foreign_part(entry)):
                continue
            if data.setdefault(name, value := _value(entry)) != value:
                raise InputError(f"an element has two values for {quote(name)}")
        return drawn | self._defaults[kind] | data


def _value(element: Element) -> str:
    """Anything but plain text is no number, yet shows its numbers, so that it is seen to matter."""
    if not len(element) and (_tag(element) in ("data", "default") or not element.attrib):
        return (element.text or "").strip()
    inner = (x for part in element.iter() for key, x in part.attrib.items() if key != "key")
    return f"[{' '.join(' '.join([*element.itertext(), *inner]).split())}]"


def _own_xml_attributes(element: Element, kind: str) -> dict[str, str]:
    """GraphML has no `<edge lower="2">`, but whoever writes that means it as data."""
    return {
        name: value.strip()
        for name, value in element.attrib.items()
        if name not in _XML_ATTRIBUTES[kind] and not name.startswith(("parse.", "{"))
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
