"""Tables as people save them, read for any set of roles: arcs, flows, supplies, pairs."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise, takewhile
from typing import NamedTuple, TypeVar

from exactflow.errors import InputError, Numbered, blaming
from exactflow.formats.headings import NO_CHOICES, Choices, Role, assign_roles, roles_among
from exactflow.formats.headings.fitting import SKIPPED, LayoutError, existing, is_among
from exactflow.formats.tabular import non_data_rows
from exactflow.formats.tabular.cells import (
    ROWS_TO_SEARCH,
    Grid,
    NumberStyle,
    Row,
    is_number,
    split_text,
    unguarded,
    usable,
    without_trailing_comment,
)
from exactflow.model.reading import Passed
from exactflow.support.wording import quote

_Value = TypeVar("_Value")
_ROW_NAMES = re.compile(r"|Unnamed: 0|index")  # As pandas heads them.


class _Parts(NamedTuple):
    titles: list[Row]
    header: Row | None
    body: list[Row]


def _usual_roles(roles: Sequence[Role]) -> list[str]:
    return [role.name for role in roles if role.need != "optional"]


def is_header(row: Row, roles: Sequence[Role], choices: Choices) -> bool:
    """Whether it heads every usual column."""
    if len(row.cells) < len(_usual_roles(roles)):
        return False
    # A number can be a heading, such as a year, but only where the user says so.
    words = [x for x in row.cells if not _is_numeral(x) or x in choices.named.values()]
    return roles_among(words, roles, choices).issuperset(_usual_roles(roles))


def _is_numeral(cell: str) -> bool:
    return not any(map(str.isalpha, cell)) and any(map(str.isdigit, cell))


def has_header(grid: Grid, roles: Sequence[Role], choices: Choices = NO_CHOICES) -> bool:
    return any(is_header(row, roles, choices) for row in grid.rows[:ROWS_TO_SEARCH])


def _split_at_header(grid: Grid, roles: Sequence[Role], choices: Choices) -> _Parts:
    rows = grid.rows
    unmarked = [at for at, row in enumerate(rows) if not row.is_marked][:ROWS_TO_SEARCH]
    found = next((at for at in unmarked if is_header(rows[at], roles, choices)), None)
    if found is None:
        found = _partial_header(rows, unmarked, roles, choices)
    if found is not None:
        return _Parts(rows[:found], rows[found], rows[found + 1 :])
    if parts := _under_row_names(rows, unmarked, roles, choices):
        return parts
    # NumPy and others write the header as a comment before the data.
    start = next((at for at in unmarked if not _is_title(rows[at])), min(len(rows), 1))
    width = max((len(row.cells) for row in rows[start : start + ROWS_TO_SEARCH]), default=0)
    for at in reversed(range(start)):
        header = _uncommented(rows[at], grid.delimiter, width)
        if header is not None and is_header(header, roles, choices):
            return _Parts(rows[:at], header, rows[at + 1 :])
    return _without_known_header(rows, roles, choices)


def _under_row_names(
    rows: list[Row], unmarked: list[int], roles: Sequence[Role], choices: Choices
) -> _Parts | None:
    """pandas and R give the column of nodes an empty heading, as in `,demand`, or none at all."""
    if choices.columns is not None or sum(role.kind == "node" for role in roles) != 1:
        return None
    for at, below in pairwise(unmarked):
        first, *others = cells = rows[at].cells
        if any(map(is_number, cells)) or cells == ["", "x"]:  # R has x for a vector with no name.
            return None
        if _is_title(rows[below]) or not any(map(is_number, rows[below].cells[1:])):
            continue
        if not first and rows[below].cells[0]:
            return _Parts(rows[:at], rows[at], rows[at + 1 :])
        amounts = [role for role in roles if role.kind == "number"]
        is_heading = bool(roles_among(cells, amounts, choices)) and (others or " " not in first)
        if (
            is_heading
            and len(cells) + 1 == len(rows[below].cells)
            and first not in choices.terminals
        ):
            return _Parts(rows[:at], rows[at]._replace(cells=["", *cells]), rows[at + 1 :])
    return None


def _uncommented(row: Row, delimiter: str, width: int) -> Row | None:
    cells = [row.cells[0].lstrip("#% "), *row.cells[1:]]
    if delimiter != " ":
        return Row(row.line, cells)
    # Any sentence splits at spaces, so the count has to be right. A lone # may head a column.
    cells = cells[1:] if not cells[0] and len(cells) > width else cells
    return Row(row.line, cells) if len(cells) == width else None


def _partial_header(
    rows: list[Row], unmarked: list[int], roles: Sequence[Role], choices: Choices
) -> int | None:
    """A header such as `from,to,lanes`. It could be data, if its words are names further down."""
    required = {role.name for role in roles if role.need == "required"}
    for at in unmarked:
        cells = rows[at].cells
        if len(cells) >= len(required) and any(map(is_number, cells[len(required) :])):
            return None
        words = [cell for cell in cells if not _is_numeral(cell)]
        if required <= roles_among(words, roles, choices):
            above = (row for row in rows[:at] if not row.is_marked)
            is_first = all(len(row.cells) < len(cells) or _is_title(row) for row in above)
            return at if is_first and not _recurs(cells, rows[at + 1 :], choices) else None
    return None


def _recurs(names: Sequence[str], rows: Sequence[Row], choices: Choices) -> bool:
    wanted = set(names) - {""}
    return not wanted.isdisjoint(choices.terminals) or any(
        row.cells != names and not wanted.isdisjoint(row.cells) for row in rows
    )


def _is_title(row: Row) -> bool:
    """A title fills one cell. A row of two could be an arc without its capacity."""
    return sum(map(bool, row.cells)) == 1


def _without_known_header(rows: list[Row], roles: Sequence[Role], choices: Choices) -> _Parts:
    start = next((at for at, row in enumerate(rows) if not _is_title(row)), len(rows))
    titles, body = rows[:start], rows[start:]
    if choices.columns is None:
        body = _without_empty_columns(body, len(_usual_roles(roles)))
    first = next((at for at, row in enumerate(body) if not row.is_marked), None)
    if first is not None and _is_heading_row(body[first], body[first + 1 :], roles, choices):
        return _Parts(titles + body[:first], body[first], body[first + 1 :])
    return _Parts(titles, None, body)


def _without_empty_columns(rows: list[Row], width: int) -> list[Row]:
    if not any("" in row.cells for row in rows):
        return rows
    data = [row for row in rows if not row.is_marked]
    used = sorted({column for row in data for column, cell in enumerate(row.cells) if cell})
    if len(used) < width:  # Then a needed column is empty, and the error should say which.
        return rows
    return [
        row
        if row.is_marked
        else row._replace(cells=[row.cells[at] for at in used if at < len(row.cells)])
        for row in rows
    ]


def _is_heading_row(row: Row, rest: list[Row], roles: Sequence[Role], choices: Choices) -> bool:
    """Whether it has words where the other rows have numbers, and names no node of theirs."""
    layout = list(choices.columns or _usual_roles(roles))
    if layout[0] == SKIPPED and len(row.cells) == len(layout) - 1:
        layout = layout[1:]  # Row names have no heading.
    kind_of = {role.name: role.kind for role in roles}
    names, amounts = (
        [row.cell(at) for at, name in enumerate(layout) if kind_of.get(name) == kind]
        for kind in ("node", "number")
    )
    if any(map(is_number, amounts)) or _recurs(names, rest, choices):
        return False
    if any(amounts):
        return True
    below = [cell for other in rest if not other.is_marked for cell in other.cells[: len(names)]]
    return bool(below) and all(map(str.isdigit, below)) and not any(map(is_number, names))


def _with_row_names(parts: _Parts, grid: Grid) -> _Parts:
    """R and pandas print a name before each row, and no heading above those."""
    rows = [row for row in parts.body if not row.is_marked]
    if parts.header is None or not rows:
        return parts
    width = len(parts.header.cells) + 1
    if any(len(row.cells) != width for row in rows):
        return parts
    names = [row.cells[0] for row in rows]
    is_count = counts_rows(names)
    # The tails of a path count up too, and then it may be the last column that lacks a heading.
    may_be_tails = {row.cells[1] for row in rows}.issuperset(names[1:])
    is_printed = grid.delimiter in (" ", "\t") and is_count and not may_be_tails
    is_quoted = grid.starts_with_quote and len(set(names)) == len(names)
    if is_printed or (is_quoted and (is_count or grid.delimiter in (" ", "\t"))):
        return parts._replace(header=parts.header._replace(cells=["", *parts.header.cells]))
    return parts


@dataclass
class Table:
    """The rows of data, where each role's column is, and an account of all the rest."""

    grid: Grid
    rows: list[Row]
    headings: list[str]  # Empty without a header.
    column_of: dict[str, int]
    choices: Choices
    passed_over: list[str] = field(default_factory=list)  # Phrases, for a person.
    set_aside: list[Row] = field(default_factory=list)  # Titles, totals and notes; no comments.
    comments: list[Row] = field(default_factory=list)

    @property
    def unused(self) -> dict[int, str]:
        """The heading of each column that has no role."""
        used = self.column_of.values()
        return {at: heading for at, heading in enumerate(self.headings) if at not in used}

    def unexplained(self) -> Iterator[tuple[int, str, list[str]]]:
        """The position, heading and cells of each unused column that no option passes over.

        A column with no heading that only counts the rows, as pandas writes one, explains itself.
        """
        for at, heading in self.unused.items():
            if at >= len(self.choices.columns or ()) and not is_among(heading, self.choices.ignore):
                cells = [row.cell(at) for row in self.rows]
                if heading or not counts_rows(cells):
                    yield at, heading, cells

    def place(self, position: int) -> Numbered:
        return self.grid.place(self.rows[position])

    def heading(self, role: str) -> str:
        position = self.column_of[role]
        return self.headings[position] if position < len(self.headings) else ""

    def title(self, role: str) -> str:
        """How a person finds the role's column."""
        heading = self.heading(role)
        return quote(heading) if heading else f"column {self.column_of[role] + 1}"

    def each(self, read: Callable[[Row], _Value]) -> list[_Value]:
        """What is read from each row. An error names the row."""
        values: list[_Value] = []
        try:
            values.extend(map(read, self.rows))
        except InputError as error:
            raise error.at(self.place(len(values))) from None
        return values

    def cell(self, row: Row, role: str) -> str:
        return usable(row.cell(self.column_of[role])) if role in self.column_of else ""

    def node(self, row: Row, role: str) -> str:
        if not (name := self.cell(row, role)):
            raise InputError(f"the {role!r} cell is empty")
        return unguarded(name)

    def number_style(self, roles: Sequence[str], decimal: str | None) -> NumberStyle:
        columns = [self.column_of[role] for role in roles if role in self.column_of]
        cells = (row.cell(column) for column in columns for row in self.rows)
        return NumberStyle(cells, self.grid.delimiter, decimal)

    def _drop(self, noun: str, rows: list[Row]) -> None:
        if lines := {row.line for row in rows}:
            self.rows = [row for row in self.rows if row.line not in lines]
            self.passed_over += non_data_rows.describe_rows(noun, rows, self.grid.line_noun)
            (self.comments if noun == "comment" else self.set_aside).extend(rows)


def read_table(text: str, roles: Sequence[Role], choices: Choices = NO_CHOICES) -> Table:
    """
    >>> from exactflow.formats.headings.roles import FLOW, HEAD, TAIL
    >>> table = read_table("Flow;from;to\\n3;s;t\\n3;Total;\\n", [TAIL, HEAD, FLOW])
    >>> [table.cell(row, "flow") for row in table.rows], table.passed_over
    (['3'], ['the total on line 3'])
    """
    return find_table(grid_of(text, roles, choices), roles, choices)


def grid_of(text: str, roles: Sequence[Role], choices: Choices) -> Grid:
    width = len(choices.columns or _usual_roles(roles))
    return split_text(text, lambda row: is_header(row, roles, choices), width)


def find_table(grid: Grid, roles: Sequence[Role], choices: Choices = NO_CHOICES) -> Table:
    found = _split_at_header(grid, roles, choices)
    parts = _with_row_names(found, grid)
    if (
        parts is not found
        and found.header
        and len(choices.columns or ()) == len(found.header.cells)
    ):
        # The user has given a role for each heading, and the row names have none.
        choices = choices._replace(columns=[SKIPPED, *(choices.columns or ())])
    headings = parts.header.cells if parts.header else []
    width = max(len(headings), len(choices.columns or ())) or len(_usual_roles(roles))
    body = [
        without_trailing_comment(row, width) if _may_end_in_comment(row, width) else row
        for row in parts.body
    ]
    commented = [
        old
        for old, new in zip(parts.body, body, strict=True)
        if old is not new and not old.is_marked
    ]
    parts = parts._replace(body=body)
    table = _with_roles(grid, parts, roles, choices)
    _set_aside(table, parts, roles, choices)
    for row in table.rows:
        if len(row.cells) > width:
            raise _too_wide(grid, row, width, roles, is_headed=bool(headings))
    remarks = non_data_rows.describe_rows("closing comment", commented, grid.line_noun)
    table.passed_over = [
        *_unused_columns(table),
        *table.passed_over,
        *remarks,
        *grid.reading.passed_over,
    ]
    return table


def _may_end_in_comment(row: Row, width: int) -> bool:
    return len(row.cells) > width or "#" in row.cells[-1] or "%" in row.cells[-1]


def _with_roles(grid: Grid, parts: _Parts, roles: Sequence[Role], choices: Choices) -> Table:
    header, body = parts.header, parts.body
    if header is None:
        if grid.rows and not body:
            raise _no_header(grid, next(iter(parts.titles), Row(1, [])), roles)
        listed = choices._replace(columns=choices.columns or _usual_roles(roles))
        return Table(grid, body, [], assign_roles([], roles, listed).column_of, choices)

    data = [row for row in body if not row.is_marked and row.cells != header.cells] or body
    longest_first = sorted(data, key=lambda row: -len(row.cells))

    def cells(column: int) -> dict[int, str]:
        reaching = takewhile(lambda row: column < len(row.cells), longest_first)
        return {row.line: row.cells[column] for row in reaching if row.cells[column]}

    with blaming(grid.place(header)):
        column_of = assign_roles(header.cells, roles, choices, cells).column_of
    nodes = [role.name for role in roles if role.kind == "node"]
    if len(nodes) == 1 and _ROW_NAMES.fullmatch(header.cells[0]) and 0 not in column_of.values():
        column_of.setdefault(nodes[0], 0)
    if any(role.need == "required" and role.name not in column_of for role in roles):
        raise _no_header(grid, header, roles)
    return Table(grid, body, header.cells, column_of, choices)


def _unused_columns(table: Table) -> Iterator[Passed]:
    listed_count = len(table.choices.columns or ())
    for at, heading in table.unused.items():
        if heading:
            yield Passed(quote(heading), None if at < listed_count else heading)
    for at, heading, cells in table.unexplained():
        if any(cells) and not heading:
            yield Passed(f"column {at + 1}", f"column:{at + 1}")


def counts_rows(cells: list[str]) -> bool:
    return any(cells == list(map(str, range(start, start + len(cells)))) for start in (0, 1))


def _set_aside(table: Table, parts: _Parts, roles: Sequence[Role], choices: Choices) -> None:
    used = [role for role in roles if role.name in table.column_of]
    nodes, amounts = (
        [table.column_of[role.name] for role in used if role.kind == kind]
        for kind in ("node", "number")
    )
    counts_dead_ends = choices.counts_dead_ends or "lower" in table.column_of
    shape = non_data_rows.Shape(
        nodes, next(iter(amounts), None), choices.terminals, counts_dead_ends
    )
    titles = [row for row in parts.titles if not row.is_marked]
    for row in titles if parts.header else ():
        amount = row.cell(amounts[0]) if amounts else ""
        if all(shape.names(row)) and re.fullmatch("[0-9.,/]+", amount):
            raise InputError("this looks like data, above the header").at(table.grid.place(row))
    table._drop("title", titles)
    comments = non_data_rows.find_comments(table.rows, shape)
    table._drop("comment", [row for row in parts.titles if row.is_marked] + comments)
    style = table.number_style([role.name for role in used if role.kind == "number"], None)
    if parts.header:
        table._drop("row of units", non_data_rows.find_units(table.rows, shape))
    table._drop("total", non_data_rows.find_grand_total(table.rows, shape, style))
    totals = non_data_rows.find_totals(table.rows, shape, style)
    if shape.counts_dead_ends:
        non_data_rows.require_plain_totals(totals, table.rows, shape, style, table.grid.place)
    table._drop("total", totals)
    table._drop("note", non_data_rows.find_notes(table.rows, parts.header, shape))


def _too_wide(
    grid: Grid, row: Row, width: int, roles: Sequence[Role], *, is_headed: bool
) -> InputError:
    usual = _usual_roles(roles)
    example = ",".join([*usual, *[SKIPPED] * min(len(row.cells) - len(usual), 20)])
    return LayoutError(
        f"{len(row.cells)} cells, where {width} were expected; "
        "put quotes round a cell that holds the delimiter",
        advice="or give every column's role with --columns"
        + ("" if is_headed else f", in the manner of {example}"),
    ).at(grid.place(row))


def _no_header(grid: Grid, row: Row, roles: Sequence[Role]) -> InputError:
    usual = ", ".join(_usual_roles(roles))
    return LayoutError(
        f"this is neither data nor a known header ({existing(row.cells)})",
        advice=f"give each column's role ({usual}, or {SKIPPED} for none) in order with --columns, "
        "or name another format with --format",
    ).at(grid.place(row))
