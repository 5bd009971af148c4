"""A tableau: a matrix of costs, with a margin of supplies and one of demands."""

from collections.abc import Collection

from exactflow.core.reading import Asking, Reader
from exactflow.errors import InputError, blaming
from exactflow.formats.cost_tables import read_cost_table
from exactflow.formats.files import Readable, name_of
from exactflow.formats.options import RANGE_OPTIONS, ReadOptions, flag_of, refuse_all_but
from exactflow.model.costs import tableau_of
from exactflow.model.graph import Graph
from exactflow.model.tableau import Tableau

OPTIONS = ("format", "encoding", "decimal", "sheet", "hidden", "header", *RANGE_OPTIONS)
_ASKING = Asking(("maximize", "at_most", "normalize"), Tableau.asking)


def _read(file: Readable, options: ReadOptions, excused: Collection[str]) -> Graph:
    with blaming(name_of(file)):
        refuse_all_but(options, (*OPTIONS, *_ASKING.options, *excused), "a tableau")
        table = read_cost_table(file, options, excused)
        if table.matrix is None or table.tableau is None:
            raise InputError(
                "it has costs, but no supplies or demands",
                advice="use `exactflow assign`, or `exactflow mincost` with --supplies FILE",
            )
        margins = {"supply": table.supplies, "demand": table.demands}
        if missing := [name for name, amounts in margins.items() if amounts is None]:
            flags = " and ".join(flag_of(f"{name}_cells") for name in missing)
            raise InputError(
                f"the costs have no margin of {' or '.join(missing)}",
                advice=f"label each with that word, or name it with {flags}; {table.pointing()}; "
                "or if there is one of each, use `exactflow assign`",
            )
        rows, columns, amounts = table.rows, table.columns, margins.values()
        return tableau_of(rows, columns, table.matrix, *amounts, reading=table.reading)


READER = Reader(
    _read, OPTIONS, "a matrix of costs with its supplies and demands: CSV or .xlsx", _ASKING
)
