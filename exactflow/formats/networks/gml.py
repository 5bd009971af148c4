"""GML, as Himsolt's report defines it. NetworkX's reader would take the numbers through floats."""

import re
from html import unescape
from typing import NamedTuple

from exactflow.errors import InputError, Numbered, blaming
from exactflow.formats.networks.graphs import (
    AttributedGraph,
    Edge,
    drawing_content,
    drawn_direction,
    graph_content,
    with_exact_amounts,
)
from exactflow.formats.options import FileContent, ReadOptions
from exactflow.support.limits import current_limits, past_limit
from exactflow.support.wording import quote

_TOKEN = re.compile(r'\n|#.*+|"[^"]*+"?|[\[\]]|[^\s\[\]"#]++')
_KEY = re.compile(r"[A-Za-z_][\w-]*+")
_ENTITY = re.compile(r"&#?\w{1,10};")
_STRUCTURE = ("node", "edge", "directed", "multigraph")
_DRAWING = ("graphics", "LabelGraphics")
_OF_THE_FILE = ("graph", "Creator", "Version")


class _Pair(NamedTuple):
    key: str
    value: "str | list[_Pair]"
    line: int


def read_network(text: str, options: ReadOptions) -> FileContent:
    outermost = _parse(text)
    graphs = [pair.value for pair in outermost if pair.key == "graph"]
    if len(graphs) != 1 or not isinstance(graphs[0], list):
        raise InputError("a GML network is exactly one 'graph [ ... ]'")
    for key, _, line in outermost:
        if key in _STRUCTURE:
            cause = f"this {key!r} is outside 'graph [ ... ]'"
            raise InputError(cause, advice="move it in").at(Numbered("line", line))
    pairs = graphs[0]
    directed = {str(pair.value) for pair in pairs if pair.key == "directed"} or {"0"}
    if directed not in ({"0"}, {"1"}):
        raise InputError("'directed' is either 0 or 1")
    graph = AttributedGraph("GML", naming="label first")
    for key, value, line in pairs:
        with blaming(Numbered("line", line)):
            if key == "node":
                attributes = _attributes(value)
                graph.add_node(_take(attributes, "id"), attributes)
            elif key == "edge":
                graph.edges.append(_edge(value, line, is_undirected=directed == {"0"}))
    graph.require_declared_ends()
    # igraph writes parallel edges without a word, so only a denial rules them out.
    if flags := [pair.value for pair in pairs if pair.key == "multigraph"]:
        graph.require_multigraph_rule("0" not in flags, "'multigraph 1'")
    parts = [x for pair in pairs if pair.key in ("node", "edge") for x in _pairs(pair.value)]
    for key, value, line in parts:
        if key in ("graph", "node", "edge") and isinstance(value, list):
            cause = f"this {key!r} is inside a node or an edge, and nested graphs are not read"
            raise InputError(cause, advice="move it out").at(Numbered("line", line))
    graph.take_keys(
        [
            *(pair[:2] for pair in outermost if pair.key not in _OF_THE_FILE),
            *(pair[:2] for pair in pairs if pair.key not in _STRUCTURE),
            *{pair.key: None for pair in parts if pair.key in _DRAWING}.items(),
        ]
    )
    if any(x.key in _DRAWING for pair in pairs if pair.key == "edge" for x in _pairs(pair.value)):
        return drawing_content(graph, options)
    return graph_content(graph, options)


def _edge(pairs: str | list[_Pair], line: int, *, is_undirected: bool) -> Edge:
    attributes = _attributes(pairs)
    tail, head = _take(attributes, "source"), _take(attributes, "target")
    for pair in _pairs(pairs):
        if pair.key == "graphics" and not is_undirected:
            style = _attributes(pair.value)
            if "sourceArrow" in style:
                attributes |= drawn_direction(
                    style["sourceArrow"], style.get("targetArrow", "none")
                )
    attributes = with_exact_amounts(attributes, tail, head)
    return Edge(tail, head, attributes, is_undirected, Numbered("line", line))


def _attributes(pairs: str | list[_Pair]) -> dict[str, str]:
    """A key that repeats is a list. Neither that nor a nested value is any number."""
    values: dict[str, list[str]] = {}
    for key, value, _ in _pairs(pairs):
        if key not in _DRAWING:
            values.setdefault(key, []).append(_as_text(value))
    return {key: " | ".join(texts) for key, texts in values.items()}


def _as_text(value: str | list[_Pair]) -> str:
    """A list shows what stands directly in it, so that a bound in there is seen to matter."""
    if isinstance(value, str):
        return value
    return f"[{' '.join(x.value if isinstance(x.value, str) else '...' for x in value)}]"


def _pairs(value: str | list[_Pair]) -> list[_Pair]:
    if isinstance(value, str):
        raise InputError(f"expected '[', not {quote(value)}")
    return value


def _take(attributes: dict[str, str], key: str) -> str:
    if key not in attributes:
        raise InputError(f"{key!r} is missing")
    return attributes.pop(key)


def _parse(text: str) -> list[_Pair]:
    open_lists: list[list[_Pair]] = [[]]
    key, line = None, 1
    for token in _TOKEN.findall(text):
        if token[0] in "\n#":
            pass
        elif key is not None and token != "]":
            value: str | list[_Pair] = [] if token == "[" else _scalar(token, line)
            open_lists[-1].append(_Pair(key, value, line))
            open_lists += [value] if isinstance(value, list) else []
            key = None
            if len(open_lists) > current_limits().nesting:
                raise past_limit("nesting")
        elif key is None and token == "]" and len(open_lists) > 1:
            open_lists.pop()
        elif key is None and _KEY.fullmatch(token):
            key = token
        else:
            expected = "a key" if key is None else f"a value for {quote(key)}"
            raise InputError(f"expected {expected}, not {quote(token)}").at(Numbered("line", line))
        line += token.count("\n")
    if key is not None or len(open_lists) > 1:
        cause = "the file ends inside a list or a pair; is it truncated?"
        raise InputError(cause).at(Numbered("line", line))
    return open_lists[0]


def _scalar(token: str, line: int) -> str:
    if not token.startswith('"'):
        return token
    if len(token) < 2 or not token.endswith('"'):
        raise InputError("the quotes do not pair up").at(Numbered("line", line))
    return _ENTITY.sub(lambda entity: unescape(entity[0]), token[1:-1])
