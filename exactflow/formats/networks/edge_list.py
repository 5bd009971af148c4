"""Networks as CSV or TSV, an arc to a row."""

from collections.abc import Iterable, Iterator, Sequence

from exactflow.errors import InputError, warn
from exactflow.formats.networks import contest, matrix
from exactflow.formats.networks.table_arcs import read_arcs, split_arcs
from exactflow.formats.options import FileContent, ReadOptions
from exactflow.formats.tabular.cells import number_cell, text_cell, write_table
from exactflow.model.arcs import Arc
from exactflow.model.indexed import Flow
from exactflow.model.network import Network
from exactflow.numbers.kinds import Number
from exactflow.numbers.text import to_portable_text
from exactflow.problems.min_cost.problem import CostNetwork
from exactflow.support.wording import counted, node_text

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


def write_cost_network(network: CostNetwork) -> Iterator[str]:
    if network._problem.has_supplies:
        warn("CSV holds only arcs; write the supplies to another file, in the format 'supplies'")
    return write_network(network._network, network._problem.costs)


def write_network(network: Network, costs: Sequence[Number] | None = None) -> Iterator[str]:
    indexed = network._indexed
    if isolated := indexed.node_count - len({*indexed.tails, *indexed.heads}):
        warn(f"CSV holds only arcs, so it leaves out {counted(isolated, 'isolated node')}")
    if network._exact_range is not None or network.clamp:
        warn("CSV holds only arcs, so the range of λ and clamping have to be given again")
    return write_arcs(network, costs=costs)


def write_arcs(
    network: Network, flow: Flow | None = None, costs: Sequence[Number] | None = None
) -> Iterator[str]:
    arcs: list[Arc] = list(network._exact_arcs())
    columns = {
        "from": [text_cell(node_text(arc.tail)) for arc in arcs],
        "to": [text_cell(node_text(arc.head)) for arc in arcs],
        "capacity": _number_cells(arc.capacity for arc in arcs),
    }
    if costs is not None:
        columns["cost"] = _number_cells(costs)
    if any(arc.lower for arc in arcs):
        columns["lower"] = _number_cells(arc.lower for arc in arcs)
    if network._undirected_arcs:
        columns["undirected"] = [str(arc.undirected).lower() for arc in arcs]
    if flow is not None:
        columns["flow"] = _number_cells(flow)
    return write_table(list(columns), zip(*columns.values(), strict=True))


def _number_cells(numbers: Iterable[Number]) -> list[str]:
    return [number_cell(to_portable_text(number)) for number in numbers]
