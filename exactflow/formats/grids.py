"""The one table in a text file or a workbook, and the options that do not apply to it."""

from collections.abc import Sequence

from exactflow.errors import InputError
from exactflow.formats.catalogue import format_of
from exactflow.formats.files import ZIP_MARK, Readable, name_of, read_content, text_of
from exactflow.formats.headings import Choices, Role
from exactflow.formats.headings.fitting import LayoutError
from exactflow.formats.options import ReadOptions
from exactflow.formats.tabular.cells import ROWS_TO_SEARCH, Grid
from exactflow.formats.tabular.sheets import read_sheets, show_titles
from exactflow.formats.tabular.tables import grid_of, is_header
from exactflow.support.wording import quote

TABLE_FORMATS = ("csv", "tsv", "xlsx")


def read_grid(
    file: Readable, roles: Sequence[Role], choices: Choices, options: ReadOptions
) -> tuple[Grid, str]:
    """The cells, and a title that says where they were found."""
    if options.format not in (None, *TABLE_FORMATS):
        raise InputError(f"a table is one of {', '.join(TABLE_FORMATS)}, not {options.format}")
    content = read_content(file)
    if isinstance(content, bytes) and (content.startswith(ZIP_MARK) or options.format == "xlsx"):
        return _sheet_with(read_sheets(content, options.sheet), roles, choices)
    if options.sheet is not None:
        raise InputError("--sheet applies only to a workbook")
    text = text_of(content, options.encoding, name_of(file))
    if not text or text.isspace():
        raise InputError("the file is empty")
    if options.format is None and (found := format_of(text)) != "csv":
        raise LayoutError(
            f"this looks like {found}, and not a table", advice="if it is one, give --format csv"
        )
    return grid_of(text, roles, choices), "a table"


def _sheet_with(
    grids: dict[str, Grid], roles: Sequence[Role], choices: Choices
) -> tuple[Grid, str]:
    if not grids:
        raise InputError("the workbook is empty")
    headed = [
        title
        for title, grid in grids.items()
        if any(is_header(row, roles, choices) for row in grid.rows[:ROWS_TO_SEARCH])
    ]
    if len(grids) > 1 and len(headed) != 1:
        sheets = show_titles(list(grids))
        raise LayoutError(
            f"the table could be on any of the sheets {sheets}", advice="choose with --sheet"
        )
    title = next(iter(headed or grids))
    return grids[title], f"a table on sheet {quote(title)}"
