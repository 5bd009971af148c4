"""Reads a network with costs, and its supplies where they are in a file of their own."""

from collections.abc import Collection, Hashable, Mapping
from typing import Any

from exactflow.errors import InputError, blaming
from exactflow.formats.contents import file_content, terminals_of
from exactflow.formats.files import ZIP_MARK, Readable, name_of, read_content, text_of
from exactflow.formats.headings import NO_CHOICES
from exactflow.formats.headings.roles import SUPPLY_ROLES
from exactflow.formats.networks.supplies import (
    Supplies,
    ignored_in,
    known_node,
    supplies_in,
    with_supplies,
)
from exactflow.formats.options import FileContent, ReadOptions
from exactflow.formats.tabular.cells import Grid
from exactflow.formats.tabular.tables import grid_of
from exactflow.model.arcs import ArcTable
from exactflow.model.cost_network import CostNetwork
from exactflow.support.wording import node_text


def read_with(
    file: Readable, options: ReadOptions, *, excused: Collection[str] = ()
) -> CostNetwork:
    options = options._replace(with_costs=True)
    if options.supplies is None:
        with blaming(name_of(file)):
            return network_of(file_content(file, options, excused), options)
    if file == options.supplies == "-":
        raise InputError("standard input can be read only once")
    if isinstance(options.supplies, Mapping):
        grid, place, for_supplies = None, "supplies", []
    else:
        with blaming(place := name_of(options.supplies)):
            grid = _grid_of_supplies(options)
        for_supplies = ignored_in(grid, options)
    for_network = [name for name in options.ignore if name not in for_supplies]
    with blaming(name_of(file)):
        content = file_content(
            file, options._replace(ignore=for_network), (*excused, "decimal", "encoding")
        )
    with blaming(place):
        if grid is None:
            supplies = _given_supplies(content.table, options)
        else:
            supplies = supplies_in(grid, content.table, options._replace(ignore=for_supplies))
    with blaming(name_of(file)):
        return network_of(with_supplies(content, supplies), options)


def network_of(content: FileContent, options: ReadOptions) -> CostNetwork:
    if content.costs is None:
        raise InputError("it has no costs; for a maximum flow, use `exactflow solve`")
    if options.undirected:
        raise InputError(
            "a cost is for one direction, so edges cannot be --undirected; write an arc each way"
        )
    if options.range is not None or content.range is not None:
        raise InputError("minimum-cost flow takes no range of λ")
    is_between = bool(options.terminals or content.sources or content.sinks)
    source, sink = (
        terminals_of(given, in_file, role, content, is_between) or None
        for given, in_file, role in (
            (options.sources, content.sources, "source"),
            (options.sinks, content.sinks, "sink"),
        )
    )
    reading = content.reading
    if content.supplies is None and not is_between:
        reading = reading.adding("no supplies")
    content.table.reading = reading
    return CostNetwork._of_table(content.table, content.costs, content.supplies, source, sink)


def _given_supplies(arcs: ArcTable, options: ReadOptions) -> Supplies:
    by_name: dict[Hashable, Any] = {
        known_node(node_text(node), arcs): x for node, x in options.supplies.items()
    }
    if len(by_name) < len(options.supplies):
        raise InputError("two of its nodes have the same name as text")
    return Supplies(by_name, "")


def _grid_of_supplies(options: ReadOptions) -> Grid:
    data = read_content(options.supplies)
    if isinstance(data, bytes) and data.startswith(ZIP_MARK):
        from exactflow.formats.networks.workbook import sheets_of_supplies

        grids = list(sheets_of_supplies(data).values())
        if len(grids) != 1:
            raise InputError("exactly one of its sheets must be headed 'node' and 'supply'")
        return grids[0]
    text = text_of(data, options.encoding, name_of(options.supplies))
    if not text.strip():
        raise InputError("the file is empty")
    return grid_of(text, SUPPLY_ROLES, NO_CHOICES)
