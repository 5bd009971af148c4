"""Networks in .xlsx workbooks: a table of arcs, or a matrix, on one of the sheets."""

from exactflow.errors import InputError, blaming
from exactflow.formats.headings import NO_CHOICES
from exactflow.formats.headings.roles import HEAD, TAIL
from exactflow.formats.networks import matrix
from exactflow.formats.networks.arcs import choices_of, roles_of
from exactflow.formats.networks.matrix import square_of
from exactflow.formats.networks.supplies import (
    for_arcs,
    has_header_of_supplies,
    supplies_in,
    with_supplies,
)
from exactflow.formats.networks.table_arcs import read_arcs
from exactflow.formats.options import FileContent, ReadOptions
from exactflow.formats.tabular.cells import ROWS_TO_SEARCH, Grid, is_number
from exactflow.formats.tabular.sheets import read_sheets, show_titles
from exactflow.formats.tabular.tables import is_header
from exactflow.support.wording import quote


def read_network(content: bytes | str, options: ReadOptions) -> FileContent:
    if isinstance(content, str):
        raise InputError("a workbook is not text", advice="open it in binary mode, 'rb'")
    grids = read_sheets(content, options.sheet)
    of_supplies = {}
    if options.with_costs and options.supplies is None and not options.terminals:
        of_supplies = sheets_of_supplies(content)
        grids = {title: grid for title, grid in grids.items() if title not in of_supplies}
    title = _sheet_of_arcs(grids, options)
    grid = grids.pop(title)
    with blaming(f"sheet {quote(title)}"):
        if options.format == "matrix" or (
            not options.with_costs and matrix.is_matrix(grid, options)
        ):
            found = matrix.read_grid(grid, options)
        else:
            found = read_arcs(grid, for_arcs(options) if of_supplies else options, "a table")
    for name, sheet in of_supplies.items():
        with blaming(f"sheet {quote(name)}"):
            supplies = supplies_in(sheet, found.table, options)
            choice = f"{supplies.choice} on sheet {quote(name)}"
            found = with_supplies(found, supplies._replace(choice=choice))
    reading = found.reading._replace(format=f"{found.reading.format} on sheet {quote(title)}")
    others = [f"the sheet {quote(other)}" for other in grids]
    return found._replace(reading=reading.adding(passed_over=others))


def sheets_of_supplies(content: bytes) -> dict[str, Grid]:
    return {
        title: grid
        for title, grid in read_sheets(content, None).items()
        if has_header_of_supplies(grid) and not _has_header_of_arcs(grid)
    }


def _has_header_of_arcs(grid: Grid) -> bool:
    ends = (TAIL, HEAD)
    return any(is_header(row, ends, NO_CHOICES) for row in grid.rows[:ROWS_TO_SEARCH])


def _sheet_of_arcs(grids: dict[str, Grid], options: ReadOptions) -> str:
    if not grids:
        raise InputError("the workbook is empty")
    candidates = [title for title, grid in grids.items() if _may_hold_arcs(grid, options)]
    if len(grids) > 1 and len(candidates) != 1:
        raise InputError(
            "choose a sheet with --sheet NAME (sheet= in Python)",
            advice=f"the sheets are {show_titles(list(grids))}",
        )
    return next(iter(candidates or grids))


def _may_hold_arcs(grid: Grid, options: ReadOptions) -> bool:
    """Whether it has a header of arcs, starts with what could be an arc, or is a matrix."""
    wide = [row for row in grid.rows[:ROWS_TO_SEARCH] if sum(map(bool, row.cells)) > 2]
    return (
        any(is_header(row, roles_of(options), choices_of(options)) for row in wide)
        or (bool(wide) and any(map(is_number, wide[0].cells)))
        or ((square := square_of(grid)) is not None and square.labelled == "both")
    )
