"""Square matrices of capacities, with or without labels. An empty cell or 0 is no arc."""

import math
import re
from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from functools import lru_cache
from itertools import permutations
from typing import Any, NamedTuple

from exactflow.errors import InputError, Place
from exactflow.formats.headings.roles import ARC_ROLES
from exactflow.formats.networks.arcs import ArcRows, Column, add_arcs, choices_of, split_arcs
from exactflow.formats.options import FileContent, ReadOptions
from exactflow.formats.tabular.cells import Grid, NumberStyle, Row, is_number, unguarded, usable
from exactflow.formats.tabular.non_data_rows import TOTAL, describe_rows
from exactflow.formats.tabular.tables import is_header
from exactflow.model.arcs import ArcTable
from exactflow.model.reading import Assumed, Passed
from exactflow.model.spellings import in_one_spelling
from exactflow.numbers.conversion import to_number
from exactflow.numbers.kinds import Number
from exactflow.support.wording import show_node

NO_ARC = re.compile(r"|-|NA|[-+]?0*+[.,]?0*+([eE][-+]?0++)?")
_NOT_SQUARE = (
    "this is no square matrix: it needs as many rows as columns, all of one length, and if they "
    "have labels then the same ones, each once"
)
Entry = tuple[Hashable, Hashable, Any]


class Square(NamedTuple):
    tails: list[str]
    heads: list[str]
    rows: list[Row]  # Without their labels.
    labelled: str = ""  # Which of "rows", "columns" or "both" have labels.

    def has_empty_diagonal(self) -> bool:
        return all(NO_ARC.fullmatch(row.cell(at)) for at, row in enumerate(self.rows))

    def has_blanks(self) -> bool:
        """Off its diagonal."""
        places = range(len(self.rows))
        return any(not self.rows[x].cell(y) for x, y in permutations(places, 2))

    def holds_only_numbers(self) -> bool:
        cells = {cell for row in self.rows for cell in row.cells}
        return all(NO_ARC.fullmatch(cell) or is_number(cell) for cell in cells)


def _data_rows(grid: Grid) -> list[Row]:
    """The rows, less comments and titles. A title is one cell, in front, of words or a count."""
    rows = [row for row in grid.rows if not row.is_marked]
    start = 0
    while start < len(rows) - 1 and _is_title(rows[start]):
        start += 1
    return rows[start:]


def _is_title(row: Row) -> bool:
    return sum(map(bool, row.cells)) == 1 and (row.width == 1 or not is_number(row.cells[-1]))


def square_of(grid: Grid) -> Square | None:
    rows = _data_rows(grid)
    if not rows or len(rows) > max(len(row.cells) for row in rows) + 1:
        return None
    indent = min(next(at for at, cell in enumerate(row.cells) if cell) for row in rows)
    moved = [_without_first(row, indent) for row in rows]
    with_empty_rows = sorted([*rows, *grid.empty_rows])
    candidates = [_labelled(moved), _bare(with_empty_rows), _half_labelled(moved), _bare(moved)]
    return next((square for square in candidates if square and _is_square(square)), None)


def _is_square(square: Square) -> bool:
    size = len(square.heads)
    return (
        0 < size == len(square.rows) == len(set(square.heads) - {""})
        and set(square.tails) == set(square.heads)
        and all(len(row.cells) <= size <= row.width for row in square.rows)
    )


def _without_first(row: Row, count: int) -> Row:
    return row._replace(cells=row.cells[count:], width=row.width - count)


def _labels(cells: Sequence[str]) -> list[str]:
    return list(map(unguarded, cells))


def _labelled(rows: list[Row]) -> Square | None:
    header, *body = rows
    has_corner = len(header.cells) > len(body)  # R leaves it out.
    if has_corner and is_number(header.cells[0]):
        return None
    if not has_corner and max(len(row.cells) for row in rows) == len(header.cells):
        return None
    tails = _labels([row.cell(0) for row in body])
    heads = _labels(header.cells[1:] if has_corner else header.cells)
    tails, heads = in_one_spelling(tails, heads)
    rows = [_without_first(row, 1) for row in body]
    if heads == [f"V{name}" for name in tails]:  # As R heads a matrix that has no names.
        return Square(tails, tails, rows, "rows")
    return Square(tails, heads, rows, "both")


def _half_labelled(rows: list[Row]) -> Square:
    header, *body = rows
    if len(header.cells) == len(body):
        return Square(_labels(header.cells), _labels(header.cells), body, "columns")
    names = _labels([row.cell(0) for row in rows if not is_number(row.cell(0))])
    return Square(names, names, [_without_first(row, 1) for row in rows], "rows")


def _bare(rows: list[Row]) -> Square:
    names = list(map(str, range(len(rows))))
    return Square(names, names, rows)


def read_network(text: str, options: ReadOptions) -> FileContent:
    return read_grid(split_arcs(text, options), options)


def is_matrix(grid: Grid, options: ReadOptions) -> bool:
    """Whether the grid is plainly a matrix. If it could as well be a list of arcs, this asks."""
    square = square_of(grid) if options.columns is None else None
    if square is None:
        return False
    size, top = len(square.rows), _data_rows(grid)[0]
    if is_header(top, ARC_ROLES, choices_of(options)):
        return False
    has_numbers_on_top = is_number(square.heads[-1])
    if square.labelled == "both":
        return size > 2 or not top.cell(0) or not has_numbers_on_top
    if size < 3:
        is_bare = not square.labelled and options.empty_capacity is None
        return is_bare and size == 2 and square.holds_only_numbers() and square.has_empty_diagonal()
    if not square.holds_only_numbers():
        return False
    if not square.has_empty_diagonal():
        if size > 3 and not square.labelled:
            raise _ambiguous(size, "--columns and a role for each column")
        return False
    if not square.labelled and _has_likely_labels(square):
        raise InputError(
            "the rows and the columns of this matrix have different labels",
            advice="if it has no labels at all, say so with --format matrix",
        )
    if size == 3 and has_numbers_on_top:
        raise _ambiguous(size, "--format csv")
    return True


def refuse_near_miss(grid: Grid) -> None:
    """For what failed as a table: most rows start with a heading, so a matrix was meant."""
    top, *body = _data_rows(grid) or [Row(1, [])]
    headings = {cell.casefold() for cell in top.cells}
    labelled = {row.cell(0).casefold() for row in body} & headings
    if len(labelled) > max(2, len(body) / 2) and not top.cell(0):
        raise InputError(_NOT_SQUARE).at(grid.place(top))


def _has_likely_labels(square: Square) -> bool:
    top, *others = square.rows
    edge = [*top.cells[1:], *(row.cell(0) for row in others)]
    return not top.cell(0) and len(edge) == 2 * len(others) and all(edge)


def _ambiguous(size: int, other: str) -> InputError:
    return InputError(
        f"this could be a {size} by {size} matrix or a list of arcs",
        advice=f"say which with --format matrix, or with {other}",
    )


def read_grid(grid: Grid, options: ReadOptions) -> FileContent:
    square = square_of(grid)
    if square is None:
        raise InputError(_NOT_SQUARE)
    if not square.labelled and _may_have_lost_a_node(square, grid, options):
        raise InputError(
            "an empty row or column in or beside this matrix could be a node",
            advice="write 0 where there is no arc, or label the rows and the columns",
        )
    cells = list(_entries(square, grid, options))
    totals = _totals(square, cells, options)
    nodes = [node for node in square.heads if node not in totals]
    entries = [entry for entry in cells if totals.isdisjoint(entry[:2])]
    kept = one_of_each_pair(entries, nodes) if options.undirected else entries
    tails, heads, capacities = ([entry[field] for entry in kept] for field in range(3))
    row_of: dict[Hashable, Row] = dict(zip(square.tails, square.rows, strict=True))

    def place(arc: int) -> Place:
        return _place(grid, row_of[tails[arc]], heads[arc])

    table = ArcTable()
    table.add_new_nodes(nodes)
    rows = ArcRows(tails, heads, {"capacity": Column("", "", capacities)}, (), place)
    direction = "from row to column"
    if options.format != "matrix":
        direction = Assumed(direction, "--format matrix")
    reading = add_arcs(table, rows, options, "a matrix")._replace(
        choices=(direction, *([] if square.labelled else ["nodes from 0"]), *grid.reading.choices),
        passed_over=_passed_over(grid, totals),
    )
    return FileContent(table, reading=reading, format="matrix")


def _may_have_lost_a_node(square: Square, grid: Grid, options: ReadOptions) -> bool:
    """Empty columns in front were left out, and a sheet does not keep its empty rows."""
    first, last = square.rows[0], square.rows[-1]
    is_moved = last not in grid.rows and last not in grid.empty_rows
    if not grid.delimiter and options.hidden != "skip":
        lines = {row.line for row in grid.rows}
        if not lines.issuperset(range(first.line, last.line)):
            return True
        is_moved |= not lines.issuperset(range(1, first.line))
    return is_moved and square.has_blanks()


def _place(grid: Grid, row: Row, head: Hashable) -> Place:
    return grid.place(row)._replace(remark=f"column {show_node(head)}")


def _totals(square: Square, entries: Sequence[Entry], options: ReadOptions) -> set[str]:
    """The label of a last row and column of sums, if there are such."""
    last = square.heads[-1]
    if not TOTAL.fullmatch(last) or last in options.terminals:
        return set()
    if not _holds_sums(last, entries):
        raise InputError(
            f"{show_node(last)} is named as totals are, but does not hold the sums of the rows "
            "and the columns",
            advice="delete its row and column, or rename it if it is a node",
        )
    return {last}


def _holds_sums(label: str, entries: Sequence[Entry]) -> bool:
    """A spreadsheet rounds its sums, so floats will do. Either margin may be left empty."""
    inner = [entry for entry in entries if label not in entry[:2]]
    for side in (0, 1):
        sums: defaultdict[Hashable, float] = defaultdict(float)
        for entry in inner:
            sums[entry[side]] += _roughly(entry[2])
        margin = [entry for entry in entries if entry[1 - side] == label != entry[side]]
        if not all(math.isclose(_roughly(x[2]), sums[x[side]]) for x in margin):
            return False
    return True


def _roughly(cell: str) -> float:
    """NaN for what a spreadsheet would not have summed."""
    try:
        return float(cell)
    except ValueError:
        return math.nan


def _entries(square: Square, grid: Grid, options: ReadOptions) -> Iterator[Entry]:
    cells = (cell for row in square.rows for cell in row.cells)
    style = NumberStyle(cells, grid.delimiter, options.decimal)

    @lru_cache(maxsize=4096, typed=True)  # Most matrices repeat a few numbers.
    def capacity_in(cell: str) -> str | None:
        if NO_ARC.fullmatch(cell):
            return None
        capacity = style.plain(usable(cell))
        return capacity if to_number(capacity) != 0 else None

    for tail, row in zip(square.tails, square.rows, strict=True):
        for head, cell in zip(square.heads, row.cells, strict=False):
            try:
                if (capacity := capacity_in(cell)) is not None:
                    yield tail, head, capacity
            except InputError as error:
                raise error.at(_place(grid, row, head)) from None


def one_of_each_pair(entries: Sequence[Entry], nodes: Sequence[Hashable]) -> list[Entry]:
    """The entries of a symmetric matrix that are not below its diagonal."""
    by_pair: dict[tuple[Hashable, Hashable], list[Number]] = {}
    for tail, head, capacity in entries:
        by_pair.setdefault((tail, head), []).append(to_number(capacity))
    for (tail, head), capacities in by_pair.items():
        if by_pair.get((head, tail)) != capacities:
            raise InputError(
                "an undirected network needs a symmetric matrix",
                advice=f"see entry {show_node(tail)}, {show_node(head)}",
            )
    position = {node: at for at, node in enumerate(nodes)}
    return [entry for entry in entries if position[entry[0]] <= position[entry[1]]]


def _passed_over(grid: Grid, totals: set[str]) -> tuple[str, ...]:
    top = _data_rows(grid)[0].line
    comments = [row for row in grid.rows if row.is_marked]
    titles = [row for row in grid.rows if row.line < top and not row.is_marked]
    return (
        *describe_rows("title", titles, grid.line_noun),
        *describe_rows("comment", comments, grid.line_noun),
        *(Passed(f"the row and the column {name!r}", "rows:total") for name in totals),
        *grid.reading.passed_over,
    )
