"""TNTP, the format of the Transportation Networks collection: metadata, then a link to a line."""

import re

from exactflow.errors import InputError, Numbered, blaming
from exactflow.formats.dimacs import whole_number
from exactflow.formats.headings import NO_CHOICES, assign_roles, roles_among
from exactflow.formats.headings.roles import HEAD, TAIL
from exactflow.formats.networks.graphs import AttributedGraph, Edge, graph_content
from exactflow.formats.options import FileContent, ReadOptions
from exactflow.model.reading import Passed
from exactflow.support.wording import counted

_METADATA = re.compile(r"<([^>]*+)>(.*)")
_STANDARD_METADATA = (
    *("NUMBER OF ZONES", "NUMBER OF NODES", "NUMBER OF LINKS", "FIRST THRU NODE"),
    *("ORIGINAL HEADER", "END OF METADATA"),
)
_STANDARD_COLUMNS = (
    *("init_node", "term_node", "capacity", "length", "free_flow_time"),
    *("b", "power", "speed", "toll", "link_type"),
)


def read_network(text: str, options: ReadOptions) -> FileContent:
    metadata: dict[str, str] = {}
    comments: list[str] = []
    lines: dict[int, str] = {}
    for number, line in enumerate(map(str.strip, text.split("\n")), start=1):
        if item := _METADATA.match(line):
            key, value = " ".join(item[1].upper().split()), item[2].partition("~")[0].strip()
            if metadata.setdefault(key, value) != value:
                raise InputError(f"this is a second <{key}>").at(Numbered("line", number))
        elif line.startswith(("~", "#", "%")):
            comments += [] if lines else [line[1:]]
        elif link := line.partition("~")[0].strip().removesuffix(";").strip():
            lines[number] = link
    links = _split(lines)
    _require_all_links(metadata, len(links))
    headings = _headings(comments, max((len(values) for _, values in links), default=3))
    ends = assign_roles(headings, [TAIL, HEAD]).column_of
    graph = AttributedGraph("TNTP")
    graph.other_keys = [x for x in metadata.items() if x[0] not in _STANDARD_METADATA]
    for number, values in links:
        with blaming(Numbered("line", number)):
            if len(values) <= max(2, *ends.values()):
                raise InputError("expected a link: its two nodes, its capacity, and so on")
            tail, head = (str(whole_number(values[ends[end]])) for end in ("from", "to"))
        pairs = enumerate(zip(headings, values, strict=False))
        attributes = {name: value for at, (name, value) in pairs if at not in ends.values()}
        graph.edges.append(Edge(tail, head, attributes, place=Numbered("line", number)))
    with blaming("<FIRST THRU NODE>"):
        first_thru = whole_number(metadata.get("FIRST THRU NODE", "0"))
    return _with_zones_closed(graph_content(graph, options), first_thru, options)


def _split(lines: dict[int, str]) -> list[tuple[int, list[str]]]:
    """In a file of tabs a value can be empty, and the later ones must keep their places."""
    by_tabs = [(at, [x.strip() for x in line.split("\t")]) for at, line in lines.items()]
    if all(all(row[:2]) and not any(" " in x for x in row) for _, row in by_tabs):
        return by_tabs
    by_blanks = [(at, line.split()) for at, line in lines.items()]
    width = max(len(row) for _, row in by_blanks)
    for number, row in by_blanks:
        if len(row) < width and re.search(r"\t *\t", lines[number]):
            raise InputError(
                "a value seems to be left out, and the file's columns are not all parted by tabs",
                advice="fill it in",
            ).at(Numbered("line", number))
    return by_blanks


def _require_all_links(metadata: dict[str, str], found: int) -> None:
    if "TOTAL OD FLOW" in metadata:
        raise InputError(
            "this is TNTP's table of trips", advice="the network is in the file '..._net.tntp'"
        )
    with blaming("<NUMBER OF LINKS>"):
        promised = whole_number(metadata.get("NUMBER OF LINKS", str(found)))
    if found != promised:
        raise InputError(
            f"there are {counted(found, 'link')}, but <NUMBER OF LINKS> says {promised:,}",
            advice="if the file is whole, correct that line",
        )


def _headings(comments: list[str], width: int) -> list[str]:
    """Those of the last comment that heads the links' columns; or else the standard ones."""
    for comment in reversed(comments):
        for separator in (r"\t", r"\s{2,}", r"\s"):
            headings = [x.strip() for x in re.split(separator, comment) if x.strip(" \t;")]
            is_whole = len(set(headings)) == len(headings) >= width
            fits = is_whole and (len(headings) == width or separator == r"\t")
            if fits and len(roles_among(headings[:3], [TAIL, HEAD], NO_CHOICES)) == 2:
                return headings
    extra = (f"column {number}" for number in range(len(_STANDARD_COLUMNS) + 1, width + 1))
    return [*_STANDARD_COLUMNS, *extra]


def _with_zones_closed(content: FileContent, first_thru: int, options: ReadOptions) -> FileContent:
    """Traffic starts and ends in zones, and never crosses one. Arcs keep their numbers."""
    table = content.table
    zones = {str(node) for node in table.node_index if int(str(node)) < first_thru}
    if not zones:
        return content
    if options.sources is None or options.sinks is None:
        rule = f"no traffic passes through the nodes below {first_thru}"
        content = content.noting(passed_over=[Passed("<FIRST THRU NODE>", "part:zones")])
        return content._replace(loss=f"{rule}; that rule is kept only with --source and --sink")
    closed = {table.node_index[zone] for zone in zones - options.terminals}
    arcs = zip(table.tails, table.heads, table.capacities, strict=True)
    table.capacities = [0 if closed & {tail, head} else upper for tail, head, upper in arcs]
    choice = f"no through traffic below node {first_thru}, so arcs at the other zones are shut"
    return content.noting(choice)
