"""Networks as CSV or TSV, an arc to a row."""

from collections.abc import Iterator

from exactflow.errors import InputError, warn
from exactflow.formats.networks import contest, matrix
from exactflow.formats.networks.table_arcs import read_arcs, split_arcs
from exactflow.formats.options import FileContent, ReadOptions
from exactflow.formats.tabular.cells import (
    TableColumn,
    write_columns,
)
from exactflow.model.arcs import Arc
from exactflow.model.graph import Graph
from exactflow.model.indexed import Flow
from exactflow.support.wording import counted

_TITLES = {"\t": "TSV", " ": "a table"}


def read_network(text: str, options: ReadOptions) -> FileContent:
    grid = split_arcs(text, options)
    if options.format is None:
        if contest.is_contest(grid, options):
            return contest.read_grid(grid, options)
        if not options.with_costs and matrix.is_matrix(grid, options):
            return matrix.read_grid(grid, options)
    try:
        return read_arcs(grid, options, _TITLES.get(grid.delimiter, "CSV"))
    except InputError:
        matrix.refuse_near_miss(grid)
        raise


def write_network(network: Graph) -> Iterator[str]:
    indexed = network.indexed
    if indexed.has_supplies:
        warn("CSV holds only arcs; write the supplies to another file, in the format 'supplies'")
    if isolated := indexed.node_count - len({*indexed.tails, *indexed.heads}):
        warn(f"CSV holds only arcs, so it leaves out {counted(isolated, 'isolated node')}")
    if network.exact_range is not None or network.clamp:
        warn("CSV holds only arcs, so the range of λ and clamping have to be given again")
    return write_columns(arc_columns(network))


def arc_columns(network: Graph, flow: Flow | None = None) -> list[TableColumn]:
    arcs: list[Arc] = list(network.exact_arcs())
    columns = [
        TableColumn("from", [arc.tail for arc in arcs]),
        TableColumn("to", [arc.head for arc in arcs]),
        TableColumn("capacity", [arc.capacity for arc in arcs], are_numbers=True),
    ]
    if network.has_costs:
        columns.append(TableColumn("cost", network.indexed.costs, are_numbers=True))
    if any(arc.lower for arc in arcs):
        columns.append(TableColumn("lower", [arc.lower for arc in arcs], are_numbers=True))
    if network.undirected_arcs:
        columns.append(TableColumn("undirected", [str(arc.undirected).lower() for arc in arcs]))
    if flow is not None:
        columns.append(TableColumn("flow", flow, are_numbers=True))
    return columns
