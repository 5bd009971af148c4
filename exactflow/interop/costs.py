"""Networks with costs from graphs and frames. They take the way that a file's content takes."""

import math
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from exactflow.errors import InputError, blaming
from exactflow.formats.headings import NO_CHOICES, roles_among
from exactflow.formats.headings.roles import SUPPLY_ROLES
from exactflow.formats.networks.node_tables import NodeAmounts, supplies_in, with_supplies
from exactflow.formats.options import FileContent, ReadOptions
from exactflow.formats.strictness import require_all_named
from exactflow.formats.tabular.cells import Grid, Row, StoredNumber
from exactflow.model.arcs import ArcTable
from exactflow.model.containers import is_missing, items_of, kind_of, names_of, nodes_in
from exactflow.model.intake import cost_graph
from exactflow.model.reading import Reading
from exactflow.numbers.conversion import is_sympy, to_number
from exactflow.numbers.floats import FloatReading, require_float_reading
from exactflow.numbers.text import to_portable_text
from exactflow.problems.min_cost.problem import CostNetwork
from exactflow.support.keywords import COST_KEYWORDS, require_fitting
from exactflow.support.wording import node_text


class CostReader:
    """What `from_networkx` and `from_pandas` share, once they are asked for costs."""

    def __init__(self, options: ReadOptions, keywords: Mapping[str, Any]) -> None:
        require_fitting(keywords, COST_KEYWORDS, "a network with costs")
        self.floats: FloatReading = keywords.get("floats", "decimal")
        require_float_reading(self.floats)
        self.nodes = nodes_in(keywords.get("nodes", ()))
        shared = {name: x for name, x in keywords.items() if name in ReadOptions._fields}
        self.options = options._replace(with_costs=True, **shared)
        self._has_sympy = False

    def value(self, given: object) -> object:
        """The readers of files take a float for a decimal, and do not look for sympy's numbers."""
        self._has_sympy = self._has_sympy or is_sympy(given)
        if self.floats == "binary" and _is_float(given):
            return to_number(given, "binary")
        return given

    def network(
        self, content: FileContent, source: object, sink: object, supplies: object
    ) -> CostNetwork:
        table = content.table
        for node in self.nodes:
            table.add_node(node)
        if supplies is not None and content.supplies:
            raise InputError("the graph has demands of its own", advice="give them in one place")
        if is_table_of_supplies(supplies):
            content = with_supplies(content, self._supplies_in(supplies, table.node_index))
            supplies = None
        elif self.options.positive is not None:
            raise InputError("positive= is for a frame of supplies", advice="leave it out")
        if supplies is None and content.supplies is None and source is None and sink is None:
            content = content.noting("no supplies")
        table.floats, table.takes_edges = self.floats, True
        table.has_sympy_input |= self._has_sympy
        graph = cost_graph(
            table,
            content.costs,
            content.supplies if supplies is None else supplies,
            source,
            sink,
            at_most=self.options.at_most,
            undirected=self.options.undirected,
        )
        return self.accounted(CostNetwork.of_graph(graph), content.reading)

    def accounted(self, network: CostNetwork, reading: Reading) -> CostNetwork:
        if self.options.strict:
            require_all_named(reading, self.options.ignore)
        reading = reading._replace(in_decimals=reading.in_decimals and self.floats != "binary")
        return CostNetwork.of_graph(replace(network.graph, reading=reading))

    def _supplies_in(self, given: Any, nodes: Iterable[Hashable]) -> NodeAmounts:
        """The frame is read as the sheet that it would be saved as."""
        frame = _with_index_as_nodes(given) if given.ndim == 1 else given
        if not frame.shape[1]:
            raise InputError("the frame has no columns").at("supplies")
        headings = list(map(str, frame.columns))
        has_nodes = "node" in roles_among(headings, SUPPLY_ROLES, NO_CHOICES)
        if not has_nodes and (frame.shape[1] == 1 or type(frame.index).__name__ != "RangeIndex"):
            frame, headings = _with_index_as_nodes(frame), ["node", *headings]
        by_text: dict[str, Hashable] = {}
        for node in nodes:
            if by_text.setdefault(node_text(node), node) is not node:
                cause = f"the nodes {by_text[node_text(node)]!r} and {node!r} have the same text"
                raise InputError(cause, advice="give the supplies as a dict")
        spelt = ArcTable()
        spelt.add_new_nodes(by_text)
        with blaming("supplies"):
            columns = [self._cells(frame.iloc[:, at], x) for at, x in enumerate(headings)]
            lines = [headings, *map(list, zip(*columns, strict=True))]
            rows = [Row(at, cells, width=len(cells)) for at, cells in enumerate(lines)]
            by_name, reading = supplies_in(Grid(rows, line_noun="row"), spelt, self.options)
        return NodeAmounts({by_text[str(name)]: x for name, x in by_name.items()}, reading)

    def _cells(self, series: Any, heading: str) -> Sequence[str]:
        if roles_among([heading], SUPPLY_ROLES, NO_CHOICES) <= {"node"}:
            return ["" if is_missing(x) else node_text(x) for x in names_of(series)]
        return [self._amount_cell(x) for x in items_of(series)]

    def _amount_cell(self, given: object) -> str:
        if is_missing(given) or isinstance(given, str):
            return given.strip() if isinstance(given, str) else ""
        return StoredNumber(to_portable_text(to_number(self.value(given))))


def _with_index_as_nodes(given: Any) -> Any:
    """A label of several levels is one node, a tuple."""
    return given.set_axis(given.index.to_flat_index()).rename_axis("node").reset_index()


def is_table_of_supplies(given: Any) -> bool:
    """A frame, or a series whose name says that it holds something other than supplies."""
    if kind_of(given) == "frame":
        return True
    name = getattr(given, "name", None) if hasattr(given, "to_frame") else None
    return name is not None and "demand" in str(name).lower()


def _is_float(given: Any) -> bool:
    is_floating = isinstance(given, float) or type(given).__name__ in ("float16", "float32")
    return is_floating and math.isfinite(given)
