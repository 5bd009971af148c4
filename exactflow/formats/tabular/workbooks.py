"""Tables for spreadsheets: as a workbook, or as CSV that Excel opens without changing it.

A cell keeps 15 digits. A column in which that rounds any number has its exact text in the next.
"""

import io
import re
import sys
from collections.abc import Hashable, Iterator, Mapping, Sequence
from fractions import Fraction
from typing import Any, TypeAlias

from exactflow.errors import InputError
from exactflow.formats.files import FilePath, writing
from exactflow.formats.tabular.cells import TableColumn, write_columns
from exactflow.numbers.kinds import Infinity, Number
from exactflow.numbers.text import rounded, to_decimal, to_portable_text
from exactflow.support.wording import node_text, quote

Cell: TypeAlias = int | float | str

_DIGITS = 15
_MOST_ROWS, _LONGEST_TEXT = 1 << 20, (1 << 15) - 1  # Those of the format.
_NARROWEST, _WIDEST = 10, 60
# XML cannot hold these characters, and readers disagree on whether _x0041_ stands for an A.
_UNSAFE = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_x[0-9A-Fa-f]{4}_")
_STARTS_A_FORMULA = ("=", "+", "-", "@")
_MONTH = "(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*"
# What Excel takes for a date, a time or a number, as it does 11/6, SEPT2, 007 and 1e5.
_CONVERTED = re.compile(
    rf"(?=.*[0-9])([0-9 /.,:%()$-]|(?<=[0-9])e\+?(?=[0-9-])|{_MONTH}|[ap]m$)+", re.IGNORECASE
)
_KEPT_WHOLE = re.compile(rf"0|[1-9][0-9]{{0,{_DIGITS - 1}}}")


def write_workbook(path: FilePath, sheets: Mapping[str, Sequence[TableColumn]]) -> None:
    import openpyxl

    if path == "-":
        raise InputError("a workbook is no text", advice="name a file that ends in .xlsx")
    # Whatever is refused is refused here, before openpyxl opens its temporary files.
    tables = {title: _fitting(_cells_of(columns)) for title, columns in sheets.items()}
    workbook, packed = openpyxl.Workbook(write_only=True), io.BytesIO()
    for title, table in tables.items():
        _fill(workbook.create_sheet(title), table)
    workbook.save(packed)
    with writing(path) as stream:
        stream.buffer.write(packed.getvalue())  # type: ignore[attr-defined]


def excel_csv(columns: Sequence[TableColumn]) -> Iterator[str]:
    """The mark tells Excel that it is UTF-8, and an apostrophe keeps text from being converted."""
    guarded = [
        TableColumn(heading, list(map(_guarded, cells)))
        if any(isinstance(x, str) for x in cells)
        else TableColumn(heading, [Fraction(repr(x)) for x in cells], are_numbers=True)
        for heading, cells in _cells_of(columns).items()
    ]
    return iter(["\N{BYTE ORDER MARK}", *write_columns(guarded)])


def _guarded(cell: Cell) -> str:
    """`write_columns` guards what starts with a sign."""
    if not isinstance(cell, str):
        return repr(cell)
    is_safe = cell[:1] == "-" or _KEPT_WHOLE.fullmatch(cell) or not _CONVERTED.fullmatch(cell)
    return cell if is_safe else f"'{cell}"


def _cells_of(columns: Sequence[TableColumn]) -> dict[str, list[Cell]]:
    table: dict[str, list[Cell]] = {}
    for heading, values, are_numbers in columns:
        if not are_numbers:
            table[heading] = list(map(_name_cell, values))
            continue
        cells = list(map(_number_cell, values))
        table[heading] = [cell for cell, _ in cells]
        if not all(is_exact for _, is_exact in cells):
            table[f"{heading}_exact"] = list(map(to_portable_text, values))
    return table


def _name_cell(name: Hashable) -> Cell:
    return name if type(name) is int and abs(name) < 10**_DIGITS else node_text(name)


def _number_cell(number: Number) -> tuple[Cell, bool]:
    """The cell, and whether it is the number itself. What no double is near stays text."""
    if isinstance(number, Infinity):
        return to_portable_text(number), True
    if number == 0 or (type(number) is int and abs(number) < 10**_DIGITS):
        return int(number), True
    text = to_decimal(number, _DIGITS)
    if abs(rounded(number, _DIGITS).exponent) > -sys.float_info.min_10_exp:
        return text, False
    return float(text), Fraction(text) == number


def _fitting(table: dict[str, list[Cell]]) -> dict[str, list[Cell]]:
    for cells in table.values():
        if len(cells) >= _MOST_ROWS:
            raise InputError(f"a sheet cannot hold {len(cells):,} rows", advice="write CSV instead")
        for text in (cell for cell in cells if isinstance(cell, str)):
            if len(text) > _LONGEST_TEXT or _UNSAFE.search(text):
                cause = f"{quote(text)} would not survive in a workbook"
                raise InputError(cause, advice="write JSON instead")
    return table


def _fill(sheet: Any, table: Mapping[str, Sequence[Cell]]) -> None:
    import openpyxl

    def text_cell(text: str) -> Any:
        cell = openpyxl.cell.WriteOnlyCell(sheet, text)
        cell.data_type = "s"  # openpyxl takes =1+1 for a formula, and #N/A for an error.
        if text.startswith(_STARTS_A_FORMULA):
            cell.quotePrefix = True  # It stays text when it is edited, too.
        return cell

    sheet.freeze_panes = "A2"
    for position, (heading, cells) in enumerate(table.items(), 1):
        width = max(_NARROWEST, *(len(str(x)) + 2 for x in (heading, *cells[:100])))
        sheet.column_dimensions[openpyxl.utils.get_column_letter(position)].width = min(
            width, _WIDEST
        )
    headings = list(map(text_cell, table))
    for heading_cell in headings:
        heading_cell.font = openpyxl.styles.Font(bold=True)
    sheet.append(headings)
    for row in zip(*table.values(), strict=True):
        sheet.append([text_cell(x) if isinstance(x, str) else x for x in row])
