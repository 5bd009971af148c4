"""The sheets of an .xlsx workbook as grids, and the one grid in a workbook or a text file."""

import io
import math
import re
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager
from typing import Any

from exactflow.errors import ExactflowError, InputError
from exactflow.formats.catalogue import format_of
from exactflow.formats.files import (
    Readable,
    is_zipped,
    name_of,
    nonempty_text,
    read_content,
)
from exactflow.formats.headings import Choices, Role
from exactflow.formats.headings.fitting import LayoutError
from exactflow.formats.options import ReadOptions
from exactflow.formats.tabular.cells import (
    BLANKS,
    COMMENT_MARKS,
    FaultyCell,
    Grid,
    Row,
    StoredNumber,
)
from exactflow.formats.tabular.tables import grid_of, has_header
from exactflow.support.limits import current_limits, past_limit
from exactflow.support.wording import listing, quote

_MOST_ROWS, _MOST_COLUMNS = 1 << 20, 1 << 14  # Those of the format.
# A cell far to the right takes a few bytes in the file, but its row is unpacked in full.
_BYTES_PER_CELL = 32
_MERGED = re.compile(rb"mergeCell\s++ref=[\"']([A-Z]{1,3}[0-9]{1,7}:[A-Z]{1,3}[0-9]{1,7})")
_TABLE_FORMATS = ("csv", "tsv", "xlsx")


def read_grid(
    file: Readable, roles: Sequence[Role], choices: Choices, options: ReadOptions
) -> tuple[Grid, str]:
    """The cells, and a title that says where they were found."""
    if options.format not in (None, *_TABLE_FORMATS):
        raise InputError(f"a table is one of {', '.join(_TABLE_FORMATS)}, not {options.format}")
    content = read_content(file)
    if isinstance(content, bytes) and (is_zipped(content) or options.format == "xlsx"):
        grids = read_sheets(content, options.sheet)
        title = only_sheet(grids, lambda grid: has_header(grid, roles, choices))
        return grids[title], f"a table on sheet {quote(title)}"
    if options.sheet is not None:
        raise InputError("--sheet applies only to a workbook")
    text = nonempty_text(content, options.encoding, name_of(file))
    if options.format is None and (found := format_of(text)) != "csv":
        raise LayoutError(
            f"this looks like {found}, and not a table", advice="if it is one, give --format csv"
        )
    return grid_of(text, roles, choices), "a table"


def only_sheet(grids: dict[str, Grid], fits: Callable[[Grid], bool]) -> str:
    """The title of the only sheet, or of the only one that fits."""
    if not grids:
        raise InputError("the workbook is empty")
    fitting = [title for title, grid in grids.items() if fits(grid)]
    if len(grids) > 1 and len(fitting) != 1:
        raise LayoutError(
            f"the table could be on any of the sheets {_listed(list(grids))}",
            advice="choose with --sheet NAME (sheet= in Python)",
        )
    return next(iter(fitting or grids))


def read_sheets(content: bytes, name: str | None = None) -> dict[str, Grid]:
    """The sheet named, or all that hold anything. A formula is read as its saved value."""
    with _blaming_the_file():
        _require_workbook(content)
        with _opened(content, data_only=False) as book, _opened(content, data_only=True) as saved:
            titles = [sheet.title for sheet in book.worksheets]
            chosen = titles if name is None else [_title_of(name, titles)]
            reader = _SheetReader()
            grids = {title: reader.grid(book[title], saved[title]) for title in chosen}
    return {title: grid for title, grid in grids.items() if grid.rows or name is not None}


def _listed(titles: list[str]) -> str:
    return listing(map(quote, titles), len(titles))


@contextmanager
def _blaming_the_file() -> Iterator[None]:
    """openpyxl warns of styles, and lets any error of zip, XML or its own classes through."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        try:
            yield
        except (ExactflowError, MemoryError, ImportError):
            raise
        except Exception as error:
            cause = quote(str(error))
            raise InputError(
                f"this is no .xlsx workbook, or a damaged one ({cause})",
                advice="save the sheet as CSV",
            ) from None


def _require_workbook(content: bytes) -> None:
    import zipfile

    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        # zipfile gives no more of a member than the size that the archive declares.
        if sum(member.file_size for member in archive.infolist()) > current_limits().unpacked_bytes:
            raise past_limit("unpacked_bytes")
        if "content.xml" in archive.namelist():
            raise InputError(
                "this is an OpenDocument (.ods) file", advice="save the sheet as CSV or .xlsx"
            )
        if "[Content_Types].xml" not in archive.namelist():
            raise InputError("this is a zip archive and no workbook", advice="unpack it")


def _opened(content: bytes, *, data_only: bool) -> Any:
    from openpyxl import load_workbook

    file = io.BytesIO(content)
    return closing(load_workbook(file, read_only=True, data_only=data_only, keep_links=False))


def _title_of(name: str, titles: list[str]) -> str:
    for title in titles:
        if title.strip().casefold() == name.strip().casefold():
            return title
    raise InputError(f"there is no sheet {quote(name)}; the sheets are {_listed(titles)}")


class _SheetReader:
    def __init__(self) -> None:
        self._cell_count = 0

    def grid(self, sheet: Any, saved: Any) -> Grid:
        rows = dict(self._rows(sheet))
        if any(cell.data_type == "f" for cells in rows.values() for cell in cells):
            for number, values in self._rows(saved):
                pairs = zip(rows[number], values, strict=True)
                rows[number] = [value if _is_saved(value) else cell for cell, value in pairs]
        grid = {number: _row(number, cells) for number, cells in rows.items()}
        for column, top, bottom in _merged_ranges(sheet):
            self._count(bottom - top)
            _fill_merged(grid, column, top, bottom)
        return Grid([row for row in grid.values() if row.cells], line_noun="row")

    def _count(self, cells: int) -> None:
        self._cell_count += cells
        if self._cell_count * _BYTES_PER_CELL > current_limits().unpacked_bytes:
            raise past_limit("unpacked_bytes")

    def _rows(self, sheet: Any) -> Iterator[tuple[int, Sequence[Any]]]:
        sheet.reset_dimensions()  # Some writers declare too few rows.
        for number, cells in enumerate(sheet.iter_rows(), start=1):
            self._count(len(cells) + 1)
            if number > _MOST_ROWS:
                raise InputError(f"the sheet {quote(sheet.title)} has more rows than a sheet can")
            if cells:
                yield number, cells


def _merged_ranges(sheet: Any) -> Iterator[tuple[int, int, int]]:
    """The first column, from 0, and the first and last row of each that spans several rows."""
    from openpyxl import utils

    with sheet._get_source() as source:  # A sheet that is read as a stream does not list them.
        references = _MERGED.findall(source.read())
    for reference in references:
        left, top, _, bottom = utils.range_boundaries(reference.decode())
        if left and top and bottom and top < bottom:
            yield left - 1, top, bottom


def _fill_merged(rows: dict[int, Row], column: int, top: int, bottom: int) -> None:
    """A word holds for every row that it spans. An amount could be for each, or for them all."""
    shown = rows[top].cell(column) if top in rows else ""
    if not shown:
        return
    if isinstance(shown, StoredNumber):
        shown = FaultyCell(f"the number is merged over rows {top} to {bottom}; give each its own")
    for number in range(top + 1, bottom + 1):
        cells = rows[number].cells if number in rows else []
        if sum(map(bool, cells)) > 1:  # With less it is a title, a note or part of a header.
            cells += [""] * (column + 1 - len(cells))
            cells[column] = shown


def _is_saved(cell: Any) -> bool:
    """A formula that gave empty text has the type of text, and one never worked out has none."""
    return cell.value is not None or cell.data_type != "n"


def _row(number: int, cells: Sequence[Any]) -> Row:
    texts = list(map(_text, cells))
    while texts and not texts[-1]:
        texts.pop()
    is_marked = bool(texts) and cells[0].data_type == "s" and texts[0].startswith(COMMENT_MARKS)
    return Row(number, texts, is_marked, _MOST_COLUMNS)


def _text(cell: Any) -> str:
    value = cell.value
    if cell.data_type == "f":
        return FaultyCell(
            f"the formula in {cell.coordinate} has no saved value; open and save the workbook"
        )
    if cell.data_type == "e":
        return FaultyCell(f"the cell {cell.coordinate} holds the error {value}")
    if isinstance(value, float) and not math.isfinite(value):
        return FaultyCell(f"the number in {cell.coordinate} is too large for a cell")
    if isinstance(value, int | float) and not isinstance(value, bool):
        # A cell holds a double, whose shortest spelling is what was typed: 2.3, not 2.2999...8.
        return StoredNumber(repr(value).removesuffix(".0"))
    return "" if value is None else str(value).strip(BLANKS)
