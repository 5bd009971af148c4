"""LEMON's graph format: sections of columns, for the nodes, the arcs and the attributes."""

import re
from typing import NamedTuple

from exactflow.errors import InputError, Numbered, blaming
from exactflow.formats.headings import roles_among
from exactflow.formats.headings.roles import CAPACITY
from exactflow.formats.networks.arcs import choices_of
from exactflow.formats.networks.graphs import AttributedGraph, Edge, graph_content
from exactflow.formats.options import FileContent, ReadOptions
from exactflow.support.wording import counted, quote

_TOKEN = re.compile(r'"((?:[^"\\]|\\.)*+)"|(\S++)')
_ESCAPE = re.compile(r"\\(?:x([0-9a-fA-F]{1,2})|([0-7]{1,3})|(.))")
_CONTROLS = dict(zip("abfnrtv", "\a\b\f\n\r\t\v", strict=True))
_NODE_SECTIONS = ("@nodes", "@red_nodes", "@blue_nodes")
_ARC_SECTIONS = ("@arcs", "@edges")


class _Section(NamedTuple):
    kind: str
    lines: list[tuple[int, str]]


def read_network(text: str, options: ReadOptions) -> FileContent:
    sections = _sections(text)
    arc_sections = [section for section in sections if section.kind in _ARC_SECTIONS]
    if len(arc_sections) != 1:
        raise InputError(
            f"there are {len(arc_sections)} @arcs or @edges sections", advice="keep just one"
        )
    graph = AttributedGraph("LGF", naming="id first")
    keys: list[tuple[str, object]] = []
    for section in sections:
        if section.kind in _NODE_SECTIONS:
            _add_nodes(graph, section)
        elif section.kind == "@attributes":
            keys += [(key, value) for _, (key, value) in _rows(section.lines, 2)]
        elif section.kind not in _ARC_SECTIONS:
            keys.append((section.kind, section.lines))
    _add_arcs(graph, arc_sections[0], options)
    graph.require_declared_ends()
    graph.other_keys = keys
    return graph_content(graph, options)


def _sections(text: str) -> list[_Section]:
    sections: list[_Section] = []
    for number, line in enumerate(map(str.strip, text.split("\n")), start=1):
        if line.startswith("@"):
            sections.append(_Section(line.split()[0], []))
        elif line and not line.startswith("#"):
            if not sections:
                raise InputError("expected a section, such as @nodes").at(Numbered("line", number))
            sections[-1].lines.append((number, line))
    return sections


def _add_nodes(graph: AttributedGraph, section: _Section) -> None:
    maps = _maps(section)
    if section.lines and "label" not in maps:
        cause = "the nodes have no 'label' column"
        raise InputError(cause).at(Numbered("line", section.lines[0][0]))
    for number, tokens in _rows(section.lines[1:], len(maps)):
        attributes = dict(zip(maps, tokens, strict=True))
        with blaming(Numbered("line", number)):
            graph.add_node(attributes.pop("label"), attributes)


def _add_arcs(graph: AttributedGraph, section: _Section, options: ReadOptions) -> None:
    """The maps `+x` and `-x` hold x for an edge's two directions. Two capacities are two arcs."""
    maps = _maps(section)
    if len(section.lines) == 1 and len(maps) > 1 and graph.nodes.keys() >= set(maps[:2]):
        raise InputError(
            "this looks like an arc, but a section's first line names its columns",
            advice="put a line such as 'capacity' above it",
        ).at(Numbered("line", section.lines[0][0]))
    paired = [name[1:] for name in maps if name[:1] == "-" and f"+{name[1:]}" in maps]
    has_two_arcs = bool(roles_among(paired, [CAPACITY], choices_of(options)))
    for number, (tail, head, *values) in _rows(section.lines[1:], len(maps) + 2):
        attributes, place = dict(zip(maps, values, strict=True)), Numbered("line", number)
        if has_two_arcs:
            forward, backward = ({x: attributes.pop(sign + x) for x in paired} for sign in "+-")
            graph.edges.append(Edge(tail, head, attributes | forward, place=place))
            graph.edges.append(Edge(head, tail, attributes | backward, place=place))
        else:
            graph.edges.append(Edge(tail, head, attributes, section.kind == "@edges", place))


def _maps(section: _Section) -> list[str]:
    """The names of the columns. A lone `-` stands for none."""
    if not section.lines:
        return []
    number, line = section.lines[0]
    maps = [] if line == "-" else _tokens(line, number)
    if len(set(maps)) < len(maps):
        raise InputError("two columns have the same name").at(Numbered("line", number))
    return maps


def _rows(lines: list[tuple[int, str]], width: int) -> list[tuple[int, list[str]]]:
    rows = [(number, _tokens(line, number)) for number, line in lines]
    for number, tokens in rows:
        if len(tokens) != width:
            cause = f"{counted(len(tokens), 'value')}, where {width} were expected"
            raise InputError(cause).at(Numbered("line", number))
    return rows


def _tokens(line: str, number: int) -> list[str]:
    tokens = []
    for token in _TOKEN.finditer(line):
        quoted, plain = token.groups()
        if plain and plain.startswith('"'):
            cause = f"the quotes do not pair up in {quote(line)}"
            raise InputError(cause).at(Numbered("line", number))
        tokens.append(plain or _unescaped(quoted))
    return tokens


def _unescaped(text: str) -> str:
    """LEMON escapes bytes, so a letter of UTF-8 may be several escapes."""

    def character(escape: re.Match[str]) -> str:
        hexadecimal, octal, other = escape.groups()
        if other:
            return _CONTROLS.get(other, other)
        return chr((int(hexadecimal, 16) if hexadecimal else int(octal, 8)) % 256)

    as_bytes = _ESCAPE.sub(character, text.encode(errors="replace").decode("latin-1"))
    return as_bytes.encode("latin-1").decode(errors="backslashreplace")
