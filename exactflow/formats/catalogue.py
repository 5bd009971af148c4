"""The formats of networks: where each is read and written, and the options that apply to it."""

import re
from collections.abc import Iterator
from importlib import import_module
from types import ModuleType
from typing import NamedTuple, cast

from exactflow.errors import InputError
from exactflow.formats.options import FileContent, ReadOptions
from exactflow.model.graph import Extra, Graph, require_writable
from exactflow.model.scene import Scene
from exactflow.numbers.kinds import Number
from exactflow.support.wording import unknown_choice

_TEXT = ("encoding",)
_NAMED = ("capacity", "cost", "ignore", "empty_capacity")
_TABLE = (*_NAMED, "decimal", "columns")
# The options that apply to some formats only.
FORMAT_OPTIONS = (*_TEXT, *_TABLE, "sheet", "hidden", "positive", "header", "first_node")
_OPENING = 1 << 18  # The characters in which a format has to show.
_LINE = r"(?m:^)[^\S\n]*+"
_GAP = r"[^\S\n]++"
_END = r"[^\S\n]*+(?m:$)"
_COMMENTS = r"\A(?:\s*+[#%~].*+)*+\s*+"
_XML = r"\A\s*+(?:(?><\?.*?\?>|<!--(?s:.*?)-->|<!DOCTYPE[^>]*+>)\s*+)*+"
_TWO_NAMES = "|".join(rf"([^{mark}\n{{]++[{mark}] *+){{2}}" for mark in " \t,;|")
_VIA_NETWORKX = "convert it with NetworkX: nx.write_graphml(nx.{}(FILE), 'net.graphml')"
# Patterns are compiled as they are tried, and the first that is found decides.
_SIGNS = {
    "mtx": r"(?i)\A[ \t]*+%%MatrixMarket",
    "tntp": rf"(?i){_COMMENTS}<(NUMBER OF|FIRST THRU|END OF METADATA|ORIGINAL HEADER)",
    "json": r'\A\s*+(\{\s*+(["\'}/]|\w++\s*+:|\Z)|\[\s*+[\[\]{])|"(arcs|edges|links)"\s*+:',
    "graphml": r"\A\s*+<(\?xml|!|(\w++:)?graphml)",
    "lgf": rf"{_COMMENTS}@(nodes|arcs|edges|red_nodes|blue_nodes|attributes)({_GAP}\S++)?{_END}",
    "gml": rf'{_COMMENTS}((?!graph\b)\w++\s++("[^"]*+"|[\d.]++)\s++){{0,9}}graph\s*+\[',
    "edgelist": rf"{_COMMENTS}({_TWO_NAMES})\{{ *+['\"}}].*(?<=\}}){_END}",
    "dimacs": (
        rf"(?i){_LINE}(p{_GAP}(p?max|min|sp|edge|asn)\b|p({_GAP}\d++){{2}}{_GAP}\S++{_GAP}\S"
        rf"|n{_GAP}\d++{_GAP}[st]{_END}|s [0-9]++(?m:$))"
    ),
}
_NOT_READ = {
    rf"{_XML}<gexf": f"GEXF; export GraphML from Gephi, or {_VIA_NETWORKX.format('read_gexf')}",
    rf"(?i){_LINE}p{_GAP}cut({_GAP}\d++){{2}}{_END}": (
        "a DIMACS 'p cut' file, an undirected graph with no terminals; change 'p cut' to 'p max', "
        "and give --undirected, --source and --sink"
    ),
    rf"\A(c.*+\n|\s)*+p({_GAP}\d++){{2}}\s++(c.*+\s++)*+[na]({_GAP}\S++){{3}}": (
        "a Boykov-Kolmogorov (.bk) graph; write it as DIMACS, with an arc from the source and one "
        "to the sink for each 'n' line, and an arc each way for each 'a' line"
    ),
    rf"(?i){_COMMENTS}\*(vertices|network)\s": f"Pajek; {_VIA_NETWORKX.format('read_pajek')}",
    r'\A(\s*+//.*+)*+\s*+(strict\s++)?(di)?graph\s*+("[^"]*+"|\w*+)\s*+\{': (
        f"Graphviz DOT; {_VIA_NETWORKX.format('nx_agraph.read_dot')}"
    ),
}


class Format(NamedTuple):
    title: str
    module_name: str
    options: tuple[str, ...] = ()
    holds_costs: bool = True
    reader: str = "read_network"  # The module's function of the content and the options.
    writer: str = "write_network"  # Its function of a graph.

    @property
    def module(self) -> ModuleType:
        return import_module(f"exactflow.formats.{self.module_name}")

    def read(self, content: str | bytes, options: ReadOptions) -> FileContent:
        return cast("FileContent", getattr(self.module, self.reader)(content, options))

    def write(self, graph: Graph) -> Iterator[str]:
        return cast("Iterator[str]", getattr(self.module, self.writer)(graph))


_DIMACS = Format("DIMACS", "dimacs", _TEXT)
_CSV = Format("a table", "networks.edge_list", (*_TEXT, *_TABLE))
READERS = {
    "dimacs": _DIMACS,
    "pmax": _DIMACS,
    "pseudoflow": _DIMACS,
    "json": Format("JSON", "networks.json_network", (*_TEXT, *_NAMED)),
    "csv": _CSV,
    "tsv": _CSV,
    "xlsx": Format(
        "a workbook",
        "networks.edge_list",
        (*_TABLE, "sheet", "hidden", "positive"),
        reader="read_workbook",
    ),
    "contest": Format(
        "contest input",
        "networks.edge_list",
        (*_TEXT, "empty_capacity", "decimal", "columns"),
        reader="read_contest",
    ),
    "matrix": Format(
        "a matrix", "networks.matrix", (*_TEXT, "decimal", "sheet", "hidden"), holds_costs=False
    ),
    "mtx": Format("Matrix Market", "networks.matrix_market", _TEXT, holds_costs=False),
    "edgelist": Format("a NetworkX edge list", "networks.dict_list", (*_TEXT, *_NAMED)),
    "graphml": Format("GraphML", "networks.graphml", (*_TEXT, *_NAMED)),
    "gml": Format("GML", "networks.gml", (*_TEXT, *_NAMED)),
    "lgf": Format("LGF", "networks.lgf", (*_TEXT, *_NAMED)),
    "tntp": Format("TNTP", "networks.tntp", (*_TEXT, *_NAMED), holds_costs=False),
}
WRITERS = {
    **{name: READERS[name] for name in ("json", "dimacs", "csv", "graphml")},
    "dot": Format("DOT", "networks.dot"),
    "supplies": Format("a table of supplies", "networks.node_tables", writer="write_supplies"),
}
_FURTHER_EXTRAS: dict[str, tuple[Extra, ...]] = {
    "json": ("wide costs", "node capacities"),
    "dot": ("wide costs",),
}
_WRITERS_OF_COSTS = ("json", "dimacs", "csv", "dot", "supplies")


def format_of(text: str) -> str:
    """A table, contest input and a matrix are all "csv" here; their cells tell them apart."""
    opening = text[:_OPENING]
    return next((name for name, sign in _SIGNS.items() if re.search(sign, opening)), "csv")


def refuse_foreign_format(text: str) -> None:
    opening = text[:_OPENING]
    for sign, advice in _NOT_READ.items():
        if re.search(sign, opening):
            raise InputError(f"exactflow does not read this format. It is {advice}")


def network_text(network: Graph, name: str) -> Iterator[str]:
    fitting = _WRITERS_OF_COSTS if network.has_costs else [x for x in WRITERS if x != "supplies"]
    if name not in fitting:
        kind = "format with costs" if network.has_costs else "network format"
        raise InputError(unknown_choice(kind, name, fitting))
    network.require_only(("costs", "λ", *_FURTHER_EXTRAS.get(name, ())))
    require_writable(network)
    return WRITERS[name].write(network)


def flow_text(scene: Scene, optimum: Number, name: str) -> Iterator[str]:
    """An optimal flow as "dimacs" or "dot"."""
    text: Iterator[str] = WRITERS[name].module.write_flow(scene, optimum)
    return text
