"""A matrix of costs, or a list of pairs with theirs."""

from collections.abc import Collection, Hashable
from dataclasses import replace

from exactflow.core.reading import Asking, Reader
from exactflow.errors import InputError, blaming
from exactflow.formats.cost_tables import COST_TABLE_OPTIONS, read_cost_table
from exactflow.formats.files import Readable, name_of
from exactflow.formats.options import ReadOptions, refuse_all_but
from exactflow.model.costs import read_assignment, tableau_of
from exactflow.model.graph import Graph
from exactflow.model.tableau import Tableau
from exactflow.numbers.kinds import INF, Number

OPTIONS = tuple(x for x in COST_TABLE_OPTIONS if x not in ("supply_cells", "demand_cells"))
_ASKING = Asking(("maximize",), Tableau.asking)


def _read(file: Readable, options: ReadOptions, excused: Collection[str]) -> Graph:
    with blaming(name_of(file)):
        refuse_all_but(options, (*OPTIONS, *_ASKING.options, *excused), "an assignment")
        table = read_cost_table(file, options, excused)
        if table.supplies or table.demands:
            raise InputError(
                "it has a margin of supplies or demands, which an assignment would leave out",
                advice=f"use `exactflow transport`; or for the costs alone, --cells {table.cells}",
            )
        if table.matrix is not None:
            return tableau_of(table.rows, table.columns, table.matrix, reading=table.reading)
        costs: dict[Hashable, dict[Hashable, Number]] = {row: {} for row in table.rows}
        for row in table.rows[:1]:  # So a column counts even if no pair has it.
            costs[row] = dict.fromkeys(table.columns, INF)
        for row, column, cost in table.pairs:
            costs[row][column] = cost
        return replace(read_assignment(costs, options.maximize, "decimal"), reading=table.reading)


READER = Reader(
    _read,
    OPTIONS,
    "a matrix of costs or a table of pairs with theirs: CSV, .xlsx, DIMACS or Matrix Market",
    _ASKING,
)
