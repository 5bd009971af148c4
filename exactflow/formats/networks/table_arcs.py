"""The arcs in a grid of cells, which several formats come down to."""

from collections.abc import Callable
from functools import partial
from typing import Any

from exactflow.errors import InputError
from exactflow.formats.networks.arcs import (
    AMOUNTS,
    ArcRows,
    Column,
    choices_of,
    content_of,
    roles_of,
)
from exactflow.formats.options import FileContent, ReadOptions
from exactflow.formats.tabular.cells import Grid, Row
from exactflow.formats.tabular.tables import Table, find_table, grid_of
from exactflow.model.arcs import ArcTable
from exactflow.support.wording import quote

_MISSING = ("", "NA", "N/A", "NULL")  # As R, spreadsheets and databases write it.
_NUMBERS = (*AMOUNTS, "cost")


def split_arcs(text: str, options: ReadOptions) -> Grid:
    return grid_of(text, roles_of(options), choices_of(options))


def read_arcs(grid: Grid, options: ReadOptions, title: str) -> FileContent:
    rows, passed_over = arc_rows(grid, options)
    unused = [heading for heading in rows.headings if quote(heading) in passed_over]
    content = content_of(ArcTable(), rows, options, title, unused)
    return content._replace(reading=content.reading.adding(passed_over=passed_over))


def arc_rows(grid: Grid, options: ReadOptions) -> tuple[ArcRows, list[str]]:
    """The arcs by role, and what was passed over."""
    table = find_table(grid, roles_of(options), choices_of(options))
    style = table.number_style(_NUMBERS, options.decimal)

    def value(row: Row, role: str) -> str | None:
        cell = table.cell(row, role)
        return None if cell in _MISSING else style.plain(cell) if role in _NUMBERS else cell

    columns = {}
    for role, position in table.column_of.items():
        if role not in ("from", "to"):
            values = _each(table, partial(value, role=role))
            heading = table.headings[position] if position < len(table.headings) else ""
            if table.headings or any(values):
                title = quote(heading) if heading else f"column {position + 1}"
                columns[role] = Column(title, heading, values)
    tails, heads = (_each(table, partial(table.node, role=role)) for role in ("from", "to"))
    rows = ArcRows(tails, heads, columns, table.headings, lambda at: grid.place(table.rows[at]))
    return rows, table.passed_over


def _each(table: Table, read: Callable[[Row], Any]) -> list[Any]:
    values: list[Any] = []
    try:
        values.extend(map(read, table.rows))
    except InputError as error:
        raise error.at(table.grid.place(table.rows[len(values)])) from None
    return values
