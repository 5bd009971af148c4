"""The sheets of an .xlsx workbook as grids, and the one grid in a workbook or a text file."""

import io
import math
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import closing, contextmanager
from typing import Any, NamedTuple

from exactflow.errors import ExactflowError, InputError, warn
from exactflow.formats.catalogue import format_of
from exactflow.formats.files import (
    Opened,
    Readable,
    is_zipped,
    name_of,
    nonempty_text,
    read_content,
)
from exactflow.formats.headings import Choices, Role
from exactflow.formats.headings.fitting import LayoutError
from exactflow.formats.options import RANGE_OPTIONS, ReadOptions
from exactflow.formats.silence import silenced
from exactflow.formats.tabular.cells import (
    BLANKS,
    COMMENT_MARKS,
    FaultyCell,
    Grid,
    Row,
    StoredNumber,
    is_number,
    split_matrix,
)
from exactflow.formats.tabular.ranges import parse_range
from exactflow.formats.tabular.tables import grid_of, has_header
from exactflow.model.reading import Assumed, Passed, Reading
from exactflow.support.limits import current_limits, past_limit
from exactflow.support.wording import listing, quote, unknown_choice

_MOST_ROWS, _MOST_COLUMNS = 1 << 20, 1 << 14  # Those of the format.
# A cell far to the right takes a few bytes in the file, but its row is unpacked in full.
_BYTES_PER_CELL = 32
_MERGED = re.compile(rb"mergeCell\s++ref=[\"']([A-Z]{1,3}[0-9]{1,7}:[A-Z]{1,3}[0-9]{1,7})")
_TABLE_FORMATS = ("csv", "tsv", "xlsx")
_IS_SET = rb"\s*+=\s*+[\"'](?:1|true)[\"']"
_TO_BE_CALCULATED = re.compile(rb"fullCalcOnLoad" + _IS_SET)
_HIDDEN = re.compile(rb"<(?:\w++:)?(row|col)(?=[^<>]*?\shidden" + _IS_SET + rb")(\s[^<>]*+)>")
_POSITION = re.compile(rb"\s(r|min|max)\s*+=\s*+[\"']([0-9]{1,9})")
_FOR_HIDDEN = ("read", "skip")


class Sheet(NamedTuple):
    grid: Grid
    is_hidden: bool  # Then it is used only if it is named.


def read_grid(
    file: Readable, roles: Sequence[Role], choices: Choices, options: ReadOptions
) -> tuple[Grid, str]:
    """The cells, and a title that says where they were found."""
    if options.format not in (None, *_TABLE_FORMATS):
        raise InputError(f"a table is one of {', '.join(_TABLE_FORMATS)}, not {options.format}")
    content = read_content(file)
    if isinstance(content, bytes) and (is_zipped(content) or options.format == "xlsx"):
        sheets = read_sheets(content, options.sheet, options.hidden)
        title = only_sheet(sheets, lambda grid: has_header(grid, roles, choices))
        return taken(sheets, title), f"a table on sheet {quote(title)}"
    if options.sheet is not None:
        raise InputError("--sheet applies only to a workbook")
    text = nonempty_text(content, options.encoding, name_of(file), strict=options.strict)
    if options.format is None and (found := format_of(text)) != "csv":
        raise LayoutError(
            f"this looks like {found}, and not a table", advice="if it is one, give --format csv"
        )
    return grid_of(text, roles, choices) if roles else split_matrix(text), "a table"


def read_matrix_grid(file: Readable, options: ReadOptions) -> tuple[Grid, str]:
    """The cells, and words that say on which sheet they are. A range may name the sheet."""
    ranges = (getattr(options, name) for name in RANGE_OPTIONS)
    named = {options.sheet, *(parse_range(x)[0] for x in ranges if x is not None)} - {None}
    if len(named) > 1:
        raise InputError("the ranges have to be on one sheet")
    options = options._replace(sheet=next(iter(named), None))
    content = read_content(file)
    if isinstance(content, bytes) and (is_zipped(content) or options.format == "xlsx"):
        sheets = read_sheets(content, options.sheet, options.hidden)
        title = only_sheet(
            sheets, lambda grid: any(any(map(is_number, x.cells)) for x in grid.rows)
        )
        return taken(sheets, title), f" on sheet {quote(title)}"
    is_table = options.format == "matrix"
    grid, _ = read_grid(
        Opened(name_of(file), content),
        (),
        Choices(),
        options._replace(format="csv") if is_table else options,
    )
    return grid, ""


def taken(sheets: Mapping[str, Sheet], title: str) -> Grid:
    """The cells of the sheet that is used, with the other sheets in their account."""
    grid = sheets[title].grid
    for choice in grid.reading.choices:
        if isinstance(choice, Assumed):
            warn(f"{choice}; say what is meant with {choice.option}")
    others = (
        Passed(f"the {'hidden ' * sheet.is_hidden}sheet {quote(other)}", f"sheet:{other}")
        for other, sheet in sheets.items()
        if other != title
    )
    return grid._replace(reading=grid.reading.adding(passed_over=others))


def only_sheet(sheets: Mapping[str, Sheet], fits: Callable[[Grid], bool]) -> str:
    """The title of the only visible sheet, or of the only one that fits."""
    grids = {title: sheet.grid for title, sheet in sheets.items() if not sheet.is_hidden}
    if sheets and not grids:
        raise LayoutError(
            f"only hidden sheets could hold the table: {_listed(list(sheets))}",
            advice="choose with --sheet NAME (sheet= in Python)",
        )
    if not grids:
        raise InputError("the workbook is empty")
    fitting = [title for title, grid in grids.items() if fits(grid)]
    if len(grids) > 1 and len(fitting) != 1:
        raise LayoutError(
            f"the table could be on any of the sheets {_listed(list(sheets))}",
            advice="choose with --sheet NAME (sheet= in Python)",
        )
    return next(iter(fitting or grids))


def read_sheets(
    content: bytes, name: str | None = None, hidden: str | None = None
) -> dict[str, Sheet]:
    """The sheet named, or all that hold anything. A formula is read as its saved value."""
    if hidden not in (None, *_FOR_HIDDEN):
        raise InputError(unknown_choice("way with hidden cells", hidden, _FOR_HIDDEN))
    with _blaming_the_file():
        _require_workbook(content)
        with _opened(content, data_only=False) as book, _opened(content, data_only=True) as saved:
            titles = [sheet.title for sheet in book.worksheets]
            chosen = titles if name is None else [_title_of(name, titles)]
            reader = _SheetReader(hidden, is_calculated=_is_calculated(content))
            sheets = {
                title: Sheet(
                    reader.grid(book[title], saved[title]),
                    is_hidden=name is None and book[title].sheet_state != "visible",
                )
                for title in chosen
            }
    return {title: sheet for title, sheet in sheets.items() if sheet.grid.rows or name is not None}


def _is_calculated(content: bytes) -> bool:
    """A library that cannot work formulas out asks for that to be done when the file is opened."""
    import zipfile

    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        parts = [name for name in archive.namelist() if re.search(r"workbook\d*\.xml$", name)]
        return not any(_TO_BE_CALCULATED.search(archive.read(name)) for name in parts)


def _listed(titles: list[str]) -> str:
    return listing(map(quote, titles), len(titles))


@contextmanager
def _blaming_the_file() -> Iterator[None]:
    """openpyxl warns of styles, and lets any error of zip, XML or its own classes through."""
    with silenced():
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
    def __init__(self, hidden: str | None, *, is_calculated: bool) -> None:
        self._hidden, self._is_calculated = hidden, is_calculated
        self._cell_count = 0

    def grid(self, sheet: Any, saved: Any) -> Grid:
        rows = dict(self._rows(sheet))
        if any(cell.data_type == "f" for cells in rows.values() for cell in cells):
            for number, values in self._rows(saved):
                pairs = zip(rows[number], values, strict=True)
                rows[number] = [value if self._is_saved(value) else cell for cell, value in pairs]
        grid = {number: _row(number, cells) for number, cells in rows.items()}
        with sheet._get_source() as source:  # A sheet that is read as a stream has only its cells.
            xml = source.read()
        for column, top, bottom in _merged_ranges(xml):
            self._count(bottom - top)
            _fill_merged(grid, column, top, bottom)
        whole = Grid([row for row in grid.values() if row.cells], line_noun="row")
        return _minding_hidden(whole, xml, sheet.title, self._hidden)

    def _is_saved(self, cell: Any) -> bool:
        """A formula that gave empty text has the type of text. One never worked out has no type,
        or the 0 that pandas and XlsxWriter put in its place."""
        if not self._is_calculated and cell.value == 0:
            return False
        return cell.value is not None or cell.data_type != "n"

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


def _merged_ranges(xml: bytes) -> Iterator[tuple[int, int, int]]:
    """The first column, from 0, and the first and last row of each that spans several rows."""
    from openpyxl import utils

    for reference in _MERGED.findall(xml):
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


def _minding_hidden(grid: Grid, xml: bytes, title: str, way: str | None) -> Grid:
    """Hidden cells are read unless they are to be skipped, since a filter hides rows too."""
    from openpyxl import utils

    lines: set[int] = set()
    spans: set[tuple[int, int]] = set()
    for tag, rest in _HIDDEN.findall(xml) if b"hidden" in xml else ():
        at = {name: int(number) for name, number in _POSITION.findall(rest)}
        if tag == b"row":
            lines.add(at[b"r"])
        else:
            spans.add((at[b"min"], at[b"max"]))
    rows = [row for row in grid.rows if row.line in lines]
    filled = (
        {at for row in grid.rows for at, cell in enumerate(row.cells) if cell} if spans else set()
    )
    columns = {at for at in filled if any(first <= at + 1 <= last for first, last in spans)}
    places = {
        "row": [str(row.line) for row in rows],
        "column": [utils.get_column_letter(at + 1) for at in sorted(columns)],
    }
    phrases = [
        f"the hidden {noun}{'s' * (len(each) > 1)} {listing(each, len(each), 3)} of {quote(title)}"
        for noun, each in places.items()
        if each
    ]
    if way == "skip":
        kept = (_without_columns(row, columns) for row in grid.rows if row.line not in lines)
        reading = Reading(passed_over=tuple(Passed(phrase, None) for phrase in phrases))
        return grid._replace(rows=[row for row in kept if row.cells], reading=reading)
    choices = (f"the cells in {phrase} count" for phrase in phrases)
    option = "--hidden read or --hidden skip (hidden= in Python)"
    return grid._replace(
        reading=Reading(choices=tuple(x if way else Assumed(x, option) for x in choices))
    )


def _without_columns(row: Row, columns: set[int]) -> Row:
    cells = [cell for at, cell in enumerate(row.cells) if at not in columns]
    while cells and not cells[-1]:
        cells.pop()
    return row._replace(cells=cells)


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
