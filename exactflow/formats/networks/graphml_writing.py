"""Writes GraphML that other tools can solve, and that exactflow reads back exactly."""

import re
from collections.abc import Iterator, Sequence
from xml.sax.saxutils import escape, quoteattr

from exactflow.errors import InputError
from exactflow.formats.networks.graphs import OWN_PREFIX, nearest_double, own_keys
from exactflow.model.graph import Graph
from exactflow.numbers.kinds import INF, Number
from exactflow.numbers.text import to_portable_text, to_text
from exactflow.support.wording import node_text, quote

_NOT_IN_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def write_network(network: Graph) -> Iterator[str]:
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
    if _NOT_IN_XML.search(text):
        raise InputError(f"XML cannot hold the name {quote(text)}", advice="write JSON instead")
    return quoteattr(text)
