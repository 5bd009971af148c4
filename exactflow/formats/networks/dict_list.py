"""NetworkX's edge lists, `s a {'capacity': 7}`. The dicts are parsed, and never evaluated."""

import ast
import re

from exactflow.errors import InputError, Numbered, blaming
from exactflow.formats.networks.graphs import AttributedGraph, Edge, graph_content
from exactflow.formats.options import FileContent, ReadOptions
from exactflow.formats.silence import silenced
from exactflow.formats.tabular.cells import COMMENT_MARKS, Row
from exactflow.formats.tabular.non_data_rows import describe_rows
from exactflow.model.reading import Assumed
from exactflow.support.wording import quote

_WRAPPED = re.compile(r"(?:(?:np|numpy)\.(?:float|u?int)\d*|Decimal)\('?([^'()]++)'?\)")
_FRACTION = re.compile(r"Fraction\((-?\d++), (\d++)\)")


def read_network(text: str, options: ReadOptions) -> FileContent:
    graph = AttributedGraph("a NetworkX edge list", gives_direction=False)
    lines = [Row(number, [line]) for number, line in enumerate(text.split("\n"), start=1)]
    comments = [row for row in lines if row.cells[0].lstrip().startswith(COMMENT_MARKS)]
    edges = [
        (number, *line.partition("{"))
        for number, [line] in ((row.line, row.cells) for row in lines)
        if line.strip() and not line.lstrip().startswith(COMMENT_MARKS)
    ]
    delimiter = _delimiter([ends for _, ends, brace, _ in edges if brace])
    for number, ends, brace, rest in edges:
        with blaming(place := Numbered("line", number)):
            attributes = _attributes(brace + rest) if brace else {}
            graph.edges.append(Edge(*_ends(ends, delimiter), attributes, place=place))
    _refuse_lost_edges(comments, {edge.head for edge in graph.edges} | options.terminals)
    content = graph_content(graph, options)
    passed_over = describe_rows("comment", comments, "line")
    if not (content.gives_direction or options.directed or options.undirected or options.as_edges):
        # NetworkX writes a Graph and a DiGraph alike.
        content = content.noting(Assumed("each line an arc", "--directed or --undirected"))
    return content.noting(passed_over=passed_over)


def _refuse_lost_edges(comments: list[Row], nodes: set[str]) -> None:
    """The format has no quotes, so an edge that leaves the node `#1` looks like a comment."""
    marked = tuple(node for node in nodes if node.startswith(COMMENT_MARKS))
    for row in comments:
        if row.cells[0].lstrip().startswith(marked):
            raise InputError(
                "this could be an edge or a comment, as a node's name starts like it",
                advice="rename that node, or save the graph with nx.write_graphml",
            ).at(Numbered("line", row.line))


def _delimiter(beginnings: list[str]) -> str | None:
    """What stands between the nodes and before the dict, in the whole file. None is blanks."""
    for mark in ",;|\t":
        fits = [x.rstrip(" ").endswith(mark) and x.count(mark) == 2 for x in beginnings]
        if fits and all(fits):
            return mark
        if mark != "\t" and any(fits):
            raise InputError(
                f"only some lines have {mark!r} between their nodes, so it may be part of a name",
                advice="write all lines alike, or save the graph with nx.write_graphml",
            )
    return None


def _ends(text: str, delimiter: str | None) -> tuple[str, str]:
    names = text.rstrip(" ").removesuffix(delimiter or "").split(delimiter)
    if len(names) != 2 or not all(map(str.strip, names)):
        raise InputError(f"expected two nodes and a dict, not {quote(text)}")
    return names[0].strip(), names[1].strip()


def _attributes(text: str) -> dict[str, object]:
    try:
        with silenced():  # Python warns of an escape such as that in 'C:\data'.
            tree = ast.parse(text, mode="eval").body
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        tree = None
    if not isinstance(tree, ast.Dict) or None in tree.keys:
        raise InputError(f"{quote(text)} is not a dict as Python prints one")
    source = text.encode()
    keys = [str(_value(key, source)) for key in tree.keys if key]
    if len(set(keys)) < len(keys):
        raise InputError(f"a key appears twice in {quote(text)}")
    return {key: _value(value, source) for key, value in zip(keys, tree.values, strict=True)}


def _value(node: ast.expr, source: bytes) -> object:
    """A number stays as the digits that were written."""
    if isinstance(node, ast.Constant) and isinstance(node.value, str | bool | None):
        return node.value
    text = source[node.col_offset : node.end_col_offset].decode()
    if fraction := _FRACTION.fullmatch(text):
        return "/".join(fraction.groups())
    return wrapped[1] if (wrapped := _WRAPPED.fullmatch(text)) else text
