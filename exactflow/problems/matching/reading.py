"""A table of the pairs that may be matched.

It has no numbers to tell a header by, and a header read as a pair would be one match too many. So
where the first row could be either, the user is asked.
"""

import re
from collections.abc import Collection, Sequence
from dataclasses import replace
from functools import partial

from exactflow.core.reading import Reader
from exactflow.errors import InputError, blaming
from exactflow.formats.files import Readable, name_of
from exactflow.formats.headings import Choices, Role
from exactflow.formats.headings.fitting import (
    SKIPPED,
    chosen_columns,
    hint,
    word_set,
    words_of,
)
from exactflow.formats.headings.roles import NO, YES
from exactflow.formats.options import ReadOptions, refuse_all_but
from exactflow.formats.tabular.cells import Grid, Row
from exactflow.formats.tabular.sheets import read_grid
from exactflow.formats.tabular.tables import Table, find_table, is_header
from exactflow.model.graph import Graph
from exactflow.model.nodes import LEFT, RIGHT, SIDES
from exactflow.model.reading import Assumed, Reading
from exactflow.model.spellings import in_one_spelling, warn_of_twin_names
from exactflow.problems.matching.problem import bipartite_graph
from exactflow.support.wording import quote

_LEFT_WORDS = (
    "left from source tail u worker employee person people staff student applicant candidate agent "
    "machine driver doctor nurse teacher reviewer mentor donor buyer"
)
_RIGHT_WORDS = (
    "right to target head v job task project position role shift slot school course class room "
    "route hospital patient paper mentee recipient seller"
)
_ROLES = tuple(
    Role(side, "node", tuple(word + ending for word in words.split() for ending in ("", "s")))
    for side, words in ((LEFT, _LEFT_WORDS), (RIGHT, _RIGHT_WORDS))
)
_HARMLESS = word_set("id index row unnamed 0 pair label note notes comment comments description")
OPTIONS = ("format", "encoding", "columns", "ignore", "sheet", "hidden", "header")


def read_pairs(file: Readable, options: ReadOptions, excused: Collection[str] = ()) -> Graph:
    choices = Choices(ignore=options.ignore, columns=options.columns)
    with blaming(name_of(file)):
        refuse_all_but(options, (*OPTIONS, *excused), "a table of pairs")
        grid, title = read_grid(file, _ROLES, choices, options)
        headed, account = _with_header(grid, choices, options.header)
        table = find_table(headed, _ROLES, choices)
        _refuse_further_columns(table)
        _refuse_lost_pairs(table)
        sides = [in_one_spelling(table.each(partial(table.node, role=x)))[0] for x in SIDES]
    pairs = list(zip(*sides, strict=True))
    places = account or [f"{x} from {table.title(x)}" for x in SIDES]
    network = replace(
        bipartite_graph(pairs),
        reading=Reading(title, (*places, *grid.reading.choices), tuple(table.passed_over)),
    )
    for side in SIDES:
        warn_of_twin_names(network.sides[side])
    return network


def _with_header(grid: Grid, choices: Choices, header: str | None) -> tuple[Grid, list[str]]:
    """The grid under headings that are known; and if those are ours, what the sides are."""
    full = [row for row in grid.rows if not row.is_marked and sum(map(bool, row.cells)) > 1]
    if not full:
        raise InputError("no row holds two names, a left one and a right one")
    first, *rest = full
    column_of = chosen_columns([], _ROLES, choices) or {LEFT: 0, RIGHT: 1}
    is_known = is_header(first, _ROLES, choices)
    if not is_known and choices.columns is None and _is_matrix(first, rest):
        raise InputError(
            "this looks like a matrix", advice="list each possible pair in a row of its own"
        )
    if header is None:
        has_header = _is_heading_row(grid, first, rest, list(column_of.values()), is_known)
    else:
        has_header = header == "yes"
    if has_header and is_known and max(column_of.values()) < len(first.cells):
        return grid, []
    cells = [first.cell(at) if has_header else "" for at in range(len(choices.columns or SIDES))]
    cells += first.cells[len(cells) :] if has_header else []
    for side, position in column_of.items():
        cells[position] = side
    at = grid.rows.index(first)
    rows = [
        *grid.rows[:at],
        Row(first.line - (not has_header), cells),
        *grid.rows[at + has_header :],
    ]
    account = [f"{side} from column {column_of[side] + 1}" for side in SIDES]
    choice = f"a header on {grid.place(first)}" if has_header else "no header"
    account.append(
        choice if header else Assumed(choice, f"--header {'yes' if has_header else 'no'}")
    )
    return grid._replace(rows=rows), account


def _is_heading_row(
    grid: Grid, first: Row, rest: list[Row], columns: Sequence[int], is_known: bool
) -> bool:
    names = [first.cell(column) for column in columns]
    below = [{row.cell(column) for row in rest} for column in columns]
    recurs = any(name in others for name, others in zip(names, below, strict=True))
    if is_known and not recurs:
        return True
    if not is_known and not _may_be_counts(grid, names, len(rest)):
        if recurs or not rest or all(map(_is_like_one_of, names, below)):
            return False
        if all(x.isdigit() for others in below for x in others) and not any(
            map(str.isdigit, names)
        ):
            return True
    raise InputError(
        f"{quote(', '.join(names))} could be a header or a pair",
        advice="settle it with --header yes or --header no",
    ).at(grid.place(first))


def _is_matrix(first: Row, rest: list[Row]) -> bool:
    entries = {cell.lower() for row in rest for cell in row.cells[1:]}
    return len(first.cells) > 2 and bool(rest) and entries <= {*YES, *NO, ""}


def _may_be_counts(grid: Grid, names: list[str], row_count: int) -> bool:
    """Contest input starts with the numbers of nodes and of pairs."""
    return grid.delimiter == " " and names[0].isdigit() and names[1] == str(row_count)


def _is_like_one_of(name: str, others: set[str]) -> bool:
    """`w1` is like `w12`, and one letter is like another."""

    def pattern(text: str) -> str:
        return re.sub("[0-9]+", "0", text) if len(text) > 1 or text.isdigit() else ""

    return pattern(name) in map(pattern, others)


def _refuse_further_columns(table: Table) -> None:
    """A weight, a quota, a "no" or a second choice would each make it another problem."""
    for position, heading, cells in table.unexplained():
        is_harmless = words_of(heading) <= _HARMLESS if words_of(heading) else position == 0
        if any(cells) and not is_harmless:
            passing = hint("ignore", heading) if heading else f"a {SKIPPED} in --columns"
            raise InputError(
                "a matching takes each row as one possible pair, with no use for column "
                f"{position + 1} ({quote(heading)})",
                advice=f"pass it over with {passing}",
            )


def _refuse_lost_pairs(table: Table) -> None:
    """What a table of arcs may set aside as a title, a total or a comment could be a pair here."""
    kept = {row.line for row in table.rows}
    numbered = [x for x in table.grid.rows if x.is_marked and re.match("[#%][0-9]", x.cells[0])]
    for row in (*table.set_aside, *numbered):
        names = [row.cell(column) for column in table.column_of.values()]
        name_sign = "." if row.is_marked else r"[^\W_]"  # A rule such as --- is no name.
        is_pair = all(re.search(name_sign, name) for name in names) and row.cells != table.headings
        if is_pair and row.line not in kept:
            raise InputError(
                f"{quote(', '.join(names))} could be a pair or a remark",
                advice='start a remark with "# ", or give the names in a pair another spelling',
            ).at(table.grid.place(row))


READER = Reader(read_pairs, OPTIONS, "a row for each possible pair: CSV or .xlsx")
