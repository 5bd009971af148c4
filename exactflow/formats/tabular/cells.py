"""Text as a grid of cells, whatever its delimiter; the numbers in cells; and CSV written safely."""

import csv
import io
import re
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from exactflow.errors import InputError, Numbered
from exactflow.model.reading import Reading
from exactflow.numbers.kinds import Number
from exactflow.numbers.parsing import parse_number
from exactflow.numbers.text import to_portable_text
from exactflow.support.wording import node_text, quote, unknown_choice

COMMENT_MARKS = ("#", "%")
BLANKS = " \t\n\N{NO-BREAK SPACE}\N{ZERO WIDTH SPACE}\N{BYTE ORDER MARK}"
ROWS_TO_SEARCH = 50
_DELIMITERS = "\t;,| "
_DECLARED_DELIMITER = re.compile(r'"?sep=(.)"?[^\S\n]*\n', re.IGNORECASE)
_BLANKS_AFTER_QUOTE = re.compile(r'(?<=[^\s,;|"]") +(?=[,;|\t\n]|\Z)')
_TRAILING_COMMENT = re.compile(r"(?<=[0-9])[ \t]++(#(?![0-9])|% *+[^\W\d]).*")
_SAMPLE = 1 << 20
_LONGEST_WHOLE_NUMBER = 18
_MARKS = {"point": ".", "comma": ","}
_SPACING = (
    " '\N{NO-BREAK SPACE}\N{NARROW NO-BREAK SPACE}\N{THIN SPACE}\N{RIGHT SINGLE QUOTATION MARK}"
)
_LOOKS_PLAIN = re.compile(rf"[+-]?[0-9.,][0-9.,{_SPACING}]*([eE][+-]?[0-9]+)?")
CURRENCY = re.compile("[$¢-¥֏؋৳฿៛\u20a0-\u20c0﷼＄￠￡￥￦]")
_SIGN = rf"[A-Z]{{0,3}}{CURRENCY.pattern}"  # As in US$.
_PRICE = re.compile(rf"([+-]?)({_SIGN})\s*+([+-]?[0-9.,].*)|([+-]?[0-9.,].*?)\s?({_SIGN})")
_IN_BRACKETS = re.compile(
    rf"({_SIGN}\s*+)?\(({_SIGN})?[0-9.,]++\)"
)  # As accountants write a negative number.
_DATE = re.compile(
    r"[0-9]{1,4}([-/])[0-9]{1,2}\1[0-9]{2,4}|[0-9]{4}-[0-9]{2}-[0-9]|[0-9]+-[A-Z][a-z]{2}"
)
# East Asian spreadsheets take the full-width signs for the others.
_FORMULA = re.compile(r"'*[=+\-@\s＝＋－＠]")
_PLAIN_NUMBER = re.compile(r"-?[0-9.]+")
# A spreadsheet may split at semicolons or tabs, and a # or % in front would start a comment.
_NEEDS_QUOTES = re.compile(r'[,;\t"\n]|^[#%]')


class FaultyCell(str):
    """Says what is wrong with a workbook's cell. That is an error only if the cell is used."""

    __slots__ = ()


def is_faulty(cell: str) -> bool:
    return type(cell) is FaultyCell


def usable(cell: str) -> str:
    if type(cell) is FaultyCell:
        raise InputError(cell)
    return cell


class Row(NamedTuple):
    line: int
    cells: list[str]  # Trimmed, and without the empty ones at the end.
    is_marked: bool = False  # It starts as a comment does.
    width: int = 0  # The number of cells, with the empty ones at the end.

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


class Grid(NamedTuple):
    rows: list[Row]  # Those that hold anything.
    delimiter: str = ""  # None in a workbook.
    starts_with_quote: bool = False
    line_noun: str = "line"
    empty_rows: Sequence[Row] = ()  # Delimiters alone: in a matrix, a node with no arc out.
    reading: Reading = Reading()  # What was chosen and passed over in coming to these cells.

    @property
    def opening(self) -> list[Row]:
        """The rows among which a header is looked for."""
        return self.rows[:ROWS_TO_SEARCH]

    def place(self, row: Row) -> Numbered:
        return Numbered(self.line_noun, row.line)


def _trimmed(cells: Sequence[str]) -> list[str]:
    kept = [cell.strip(BLANKS) for cell in cells]
    while kept and not kept[-1]:
        kept.pop()
    return kept


def split_text(text: str, is_header: Callable[[Row], bool], width: int) -> Grid:
    """`is_header` and `width`, the usual number of columns, help to tell the delimiter."""
    declared = _DECLARED_DELIMITER.match(text)
    delimiter = declared[1] if declared else _delimiter(text, is_header, width)
    if delimiter in '"\n':
        raise InputError(f"{delimiter!r} cannot be a delimiter").at(Numbered("line", 1))
    rows = list(_rows(text, delimiter, strict=True))[1 if declared else 0 :]
    return Grid(
        [row for row in rows if row.cells],
        delimiter,
        starts_with_quote=text.lstrip().startswith('"'),
        empty_rows=[row for row in rows if not row.cells],
    )


def split_matrix(text: str) -> Grid:
    """For rows of any width. A blank may be inside a label, and a comma inside a number."""
    if _DECLARED_DELIMITER.match(text):
        return split_text(text, bool, 0)
    lines = [x for x in text[:_SAMPLE].split("\n") if x.strip() and not x.startswith(COMMENT_MARKS)]
    unquoted = [re.sub('"[^"]*+"', "", line) for line in lines]
    counts = {mark: sum(mark in line for line in unquoted) for mark in _DELIMITERS.strip(" ")}
    delimiter = next((mark for mark, count in counts.items() if 2 * count > len(lines)), None)
    if delimiter is None:
        return split_text(text, lambda _: False, 2)
    rows = list(_rows(text, delimiter, strict=True))
    return Grid(
        [x for x in rows if x.cells], delimiter, empty_rows=[x for x in rows if not x.cells]
    )


class _Lines:
    """Feeds the CSV reader. A comment need not pair its quotes, so it is kept to its line."""

    def __init__(self, text: str, delimiter: str) -> None:
        self._text = text
        mark = re.escape(delimiter)
        self._sound_quotes = re.compile(rf'([^"]++|(?<={mark})"([^"]|"")*+"(?={mark}|$))*+')
        self.is_between_rows = True
        self.is_marked = False

    def __iter__(self) -> Iterator[str]:
        for line in io.StringIO(self._text, newline=""):
            starts_row, self.is_between_rows = self.is_between_rows, False
            if starts_row:
                self.is_marked = line.lstrip(" \t").startswith(COMMENT_MARKS)
            is_prose = starts_row and self.is_marked and not self._sound_quotes.fullmatch(line)
            yield line.replace('"', "") if is_prose else line


def _rows(text: str, delimiter: str, *, strict: bool) -> Iterator[Row]:
    # A number can be longer than the limit. That is the whole process's, so it is raised only
    # for such a line, and never lowered: another thread may need it.
    limit = csv.field_size_limit()
    if len(text) > limit and max(map(len, text.split("\n"))) > limit:
        csv.field_size_limit(2**31 - 1)
    # Blanks after a closing quote are harmless, but the strict reader would refuse them.
    lines = _Lines(_BLANKS_AFTER_QUOTE.sub("", text), delimiter)
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=strict)
    line = 1
    try:
        for raw in reader:
            cells = _trimmed(raw)
            width = len(cells if delimiter == " " else raw)
            if cells or width > 1:
                yield Row(line, cells, lines.is_marked, width)
            line, lines.is_between_rows = reader.line_num + 1, True
    except csv.Error as error:
        cause = f"the quotes do not pair up ({error})"
        raise InputError(cause).at(Numbered("line", line)) from None


def _delimiter(text: str, is_header: Callable[[Row], bool], width: int) -> str:
    """The one under which a header appears, or else under which the most rows are full."""
    opening = "\n".join(text[:_SAMPLE].split("\n", 40 * ROWS_TO_SEARCH)[: 40 * ROWS_TO_SEARCH])
    sample = _TRAILING_COMMENT.sub("", opening)

    def merit(delimiter: str) -> tuple[bool, int, int, int]:
        rows = list(
            islice(filter(_may_be_data, _rows(sample, delimiter, strict=False)), ROWS_TO_SEARCH)
        )
        sizes = [len(row.cells) for row in rows]
        last_split = max((at for at, size in enumerate(sizes) if size > 1), default=0)
        has_header = any(map(is_header, rows[: last_split or len(rows)]))
        split = sum(size > 1 for size in sizes)
        if delimiter == " ":  # Titles and names hold spaces too, so only whole rows count.
            return has_header, sizes.count(width), 0, split
        return has_header, sum(size >= width for size in sizes), split, 0

    merits = {delimiter: merit(delimiter) for delimiter in _DELIMITERS}
    if any(has_header for has_header, *_ in merits.values()):
        return next(delimiter for delimiter in _DELIMITERS if merits[delimiter][0])
    rivals = [delimiter for delimiter in _DELIMITERS if merits[delimiter][1]]
    if len(rivals) < 2:
        return rivals[0] if rivals else max(_DELIMITERS, key=merits.__getitem__)
    whole = _TRAILING_COMMENT.sub("", text)  # The first rows must count for no more than the rest.

    def full_rows(delimiter: str) -> int:
        sizes = (len(x.cells) for x in _rows(whole, delimiter, strict=False) if _may_be_data(x))
        return sum(size == width or (size > width and delimiter != " ") for size in sizes)

    return max(rivals, key=full_rows)


def _may_be_data(row: Row) -> bool:
    """A marked row may be, if it starts as `#1` does and does not end in a word."""
    if not row.is_marked:
        return bool(row.cells)
    last = row.cells[-1]
    return row.cells[0][1:2].isalnum() and (not last.isalpha() or last == "inf")


def without_trailing_comment(row: Row, width: int) -> Row:
    """`1 2 7 # new` and `1,2,7 # new, so far` have three cells."""
    rest = " ".join(row.cells[width:])
    if rest.startswith("#") or (rest.startswith("%") and rest != "%"):
        return row._replace(cells=row.cells[:width])
    last = row.cell(width - 1)
    if last[:1].isdigit() and (comment := _TRAILING_COMMENT.search(last)):
        return row._replace(cells=[*row.cells[: width - 1], last[: comment.start()]])
    return row


def _form(mark: str, grouping: str) -> re.Pattern[str]:
    western = rf"[1-9][0-9]{{0,2}}([{grouping}{_SPACING}][0-9]{{3}})+"
    indian = rf"[1-9][0-9]?([{grouping}][0-9]{{2}})+[{grouping}][0-9]{{3}}"
    return re.compile(rf"[+-]?({western}|{indian}|[0-9]*)([{mark}][0-9]*)?([eE][+-]?[0-9]+)?")


_FORMS = {"point": _form(".", ","), "comma": _form(",", ".")}


class StoredNumber(str):
    """A workbook's number. Its decimal mark is a point, whatever the text around it has."""

    __slots__ = ()


class NumberStyle:
    """Decides from all of a file's numbers whether its decimal mark is a point or a comma."""

    def __init__(self, cells: Iterable[str], delimiter: str, decimal: str | None) -> None:
        if decimal is not None and decimal not in _MARKS:
            raise InputError(unknown_choice("decimal mark", decimal, _MARKS))
        self._decimal = decimal
        self._delimiter = delimiter
        self._currency = ""
        if decimal is None:
            typed = {cell for cell in cells if not cell.isdigit() and type(cell) is str}
            each = (_readings(_without_currency(cell)[0]) for cell in typed)
            shown = {readings[0] for readings in each if len(readings) == 1}
            self._is_mixed = len(shown) == 2
            self._decimal = shown.pop() if len(shown) == 1 else None

    def plain(self, cell: str) -> str:
        """The cell as text for `parse_number`."""
        if cell.isdigit() or isinstance(cell, StoredNumber):
            return cell
        cell = unguarded(cell)
        if _DATE.match(cell) and "(" not in cell:
            raise InputError(f"{quote(cell)} looks like a date; a spreadsheet may have made it one")
        if _IN_BRACKETS.fullmatch(cell):
            raise InputError(
                f"{quote(cell)} may be a negative number", advice="write it without brackets"
            )
        cell, currency = _without_currency(cell)
        self._currency = self._currency or currency
        if currency not in ("", self._currency):
            raise InputError(
                f"some amounts are in {self._currency} and some in {currency}",
                advice="convert them to one currency",
            )
        readings = _readings(cell)
        if not readings:
            return cell
        decimal = self._decimal or self._only_sensible(cell, readings, is_money=bool(currency))
        if decimal not in readings:
            raise InputError(f"{quote(cell)} is not a number with a decimal {decimal}")
        mark = _MARKS[decimal]
        return re.sub(rf"[^0-9eE+{mark}-]", "", cell).replace(mark, ".")

    def _only_sensible(self, cell: str, readings: list[str], *, is_money: bool) -> str:
        if len(readings) == 1 or not set(cell) & {".", ","}:
            return readings[0]
        # Semicolons are the sign of a locale in which a point may group thousands.
        # And money seldom has three decimals.
        if "," not in cell and self._delimiter != ";" and not (self._is_mixed or is_money):
            return "point"
        whole, _, rest = cell.replace(",", ".").partition(".")
        raise InputError(
            f"{quote(cell)} could be {whole}{rest} or {whole}.{rest}",
            advice="settle it with --decimal point or --decimal comma",
        )


def _without_currency(cell: str) -> tuple[str, str]:
    """
    >>> _without_currency("-$4.50"), _without_currency("4,50 €")
    (('-4.50', '$'), ('4,50', '€'))
    """
    if CURRENCY.search(cell) and (price := _PRICE.fullmatch(cell)):
        amount = price[4] or price[1] + price[3]
        if _LOOKS_PLAIN.fullmatch(amount):
            return amount, price[2] or price[5]
    return cell, ""


def _readings(cell: str) -> list[str]:
    """The decimal marks under which the cell is a number."""
    if not _LOOKS_PLAIN.fullmatch(cell):
        return []
    return [name for name, form in _FORMS.items() if form.fullmatch(cell)]


def _quoted(cell: str) -> str:
    return '"' + cell.replace('"', '""') + '"' if _NEEDS_QUOTES.search(cell) else cell


def _text_cell(name: str) -> str:
    """A name that no spreadsheet will run as a formula."""
    if not name or name != name.strip(BLANKS) or re.search(r"[\r\0]", name):
        raise InputError(
            f"the name {quote(name)} would not survive in CSV", advice="write JSON instead"
        )
    return "'" + name if _FORMULA.match(name) else name


def _number_cell(text: str) -> str:
    """A spreadsheet would work out `-1/3`, and round it."""
    return text if _PLAIN_NUMBER.fullmatch(text) else _text_cell(text)


def unguarded(cell: str) -> str:
    return cell[1:] if cell[:1] == "'" and _FORMULA.match(cell) else cell


def is_whole(cell: str) -> bool:
    return cell.isascii() and cell.isdigit() and len(cell) <= _LONGEST_WHOLE_NUMBER


def is_number(cell: str) -> bool:
    cell, _ = _without_currency(cell)
    if re.fullmatch(rf"[-+]?[.,]?[0-9][0-9.,/{_SPACING}]*+", cell) or cell.lower() == "nan":
        return True
    try:
        parse_number(cell)
    except InputError:
        return False
    return True


class TableColumn(NamedTuple):
    heading: str
    values: Sequence[Hashable | Number]
    are_numbers: bool = False


def write_columns(columns: Sequence[TableColumn]) -> Iterator[str]:
    cells = (
        [_number_cell(to_portable_text(x)) for x in values]
        if are_numbers
        else [_text_cell(node_text(x)) for x in values]
        for _, values, are_numbers in columns
    )
    rows = [[column.heading for column in columns], *zip(*cells, strict=True)]
    return (",".join(map(_quoted, row)) + "\n" for row in rows)
