"""The pairs that may be matched: a table of them, a matrix of marks, or contest input.

A table has no numbers to tell a header by, and a header read as a pair would be one match too many.
So where the first row could be either, the user is asked.
"""

import re
from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from functools import partial
from itertools import compress

from exactflow.core.reading import Reader
from exactflow.errors import InputError, blaming, warn
from exactflow.formats.catalogue import format_of
from exactflow.formats.dimacs import is_assignment
from exactflow.formats.files import (
    Opened,
    Readable,
    is_zipped,
    name_of,
    nonempty_text,
    read_content,
)
from exactflow.formats.headings import Choices
from exactflow.formats.headings.fitting import (
    SKIPPED,
    chosen_columns,
    hint,
    word_set,
    words_of,
)
from exactflow.formats.headings.roles import NO, PAIR_ROLES, YES
from exactflow.formats.networks.contest import contest_in
from exactflow.formats.networks.matrix_market import read_market
from exactflow.formats.numbering import IDLE_NODES, can_list
from exactflow.formats.options import ReadOptions, refuse_all_but, refuse_options
from exactflow.formats.tabular.cells import Grid, Row
from exactflow.formats.tabular.sheets import read_grid, read_matrix_grid
from exactflow.formats.tabular.tableaus import find_tableau, holds_costs, is_amount
from exactflow.formats.tabular.tables import Table, find_table, is_header
from exactflow.model.graph import Graph
from exactflow.model.nodes import LEFT, RIGHT, SIDES
from exactflow.model.reading import Assumed, Passed, Reading
from exactflow.model.spellings import in_one_spelling, warn_of_twin_names
from exactflow.problems.matching.problem import bipartite_graph
from exactflow.support.wording import quote

_HARMLESS = word_set("id index row unnamed 0 pair label note notes comment comments description")
_CROSSES = word_set("x × ✗")
_TICKS = _CROSSES | word_set("✓ ✔ ☑ • * + ok")
_MARKS = dict.fromkeys(YES | _TICKS, True) | dict.fromkeys({*NO, "", "-"}, False)
_FOR_TABLES = ("columns", "ignore", "sheet", "hidden", "header", "cells")
OPTIONS = ("format", "encoding", "layout", "first_node", *_FOR_TABLES)
_TO_ASSIGN = "for the best pairs by those numbers, use `exactflow assign`"


def read_pairs(file: Readable, options: ReadOptions, excused: Collection[str] = ()) -> Graph:
    with blaming(name_of(file)):
        refuse_all_but(options, (*OPTIONS, *excused), "a table of pairs")
        if options.layout is not None:
            return _in_layout(file, options, excused)
        file = Opened(name_of(file), read_content(file))
        if not is_zipped(file.content) and options.format != "xlsx":
            text = nonempty_text(file.content, options.encoding, file.name, strict=options.strict)
            file, name = file._replace(content=text), options.format or format_of(text)
            if name == "mtx":
                refuse_options(options, (*_FOR_TABLES, "first_node"), "Matrix Market")
                return _in_market(text)
            if name == "dimacs" and is_assignment(text):
                raise InputError("its pairs have costs ('p asn')", advice=_TO_ASSIGN)
        if options.format == "matrix" or options.cells is not None:
            return _marked(*read_matrix_grid(file, options), options)
        choices = Choices(ignore=options.ignore, columns=options.columns)
        grid, title = read_grid(file, PAIR_ROLES, choices, options)
        if options.columns is None and _is_matrix(grid, options):
            return _marked(grid, title.removeprefix("a table"), options)
        refuse_options(options, ["first_node"], "a table of pairs")
        return _listed(grid, title, choices, options.header)


def _listed(grid: Grid, title: str, choices: Choices, header: str | None) -> Graph:
    headed, account = _with_header(grid, choices, header)
    table = find_table(headed, PAIR_ROLES, choices)
    _refuse_further_columns(table)
    _refuse_lost_pairs(table)
    sides = [in_one_spelling(table.each(partial(table.node, role=x)))[0] for x in SIDES]
    places = account or [f"{x} from {table.title(x)}" for x in SIDES]
    network = replace(
        bipartite_graph(list(zip(*sides, strict=True))),
        reading=Reading(title, (*places, *grid.reading.choices), tuple(table.passed_over)),
    )
    for side in SIDES:
        warn_of_twin_names(network.sides[side])
    return network


def _numbered(
    pairs: Iterable[Sequence[object]], sizes: Sequence[int], first: int, reading: Reading
) -> Graph:
    named = [(str(left), str(right)) for left, right, *_ in pairs]
    sides = [list(map(str, range(first, first + x))) for x in sizes if can_list(x, len(named))]
    if len(sides) < len(sizes):
        sides, reading = [], reading.adding(passed_over=[IDLE_NODES])
    return replace(bipartite_graph(named, *sides), reading=reading)


def _in_layout(file: Readable, options: ReadOptions, excused: Collection[str]) -> Graph:
    if options.layout not in ("l r m", "n"):
        raise InputError(f"pairs have the layout 'l r m' or 'n', not {options.layout!r}")
    contest = contest_in(file, options, excused, ["u v"])
    pairs, first = contest.rows, contest.first_node
    if options.layout == "n":
        if not all(entry in (0, 1) for row in contest.rows for entry in row):
            raise InputError("this is a matrix of costs", advice=_TO_ASSIGN)
        pairs = [
            (u, v) for u, row in enumerate(pairs, first) for v, x in enumerate(row, first) if x
        ]
    return _numbered(pairs, (contest.sizes[0], contest.sizes[-1]), first, contest.reading)


def _in_market(text: str) -> Graph:
    """As for SciPy, an entry that is listed is a pair whatever its value."""
    market = read_market(text)
    entries = [x for x in market.entries() if x.value != 0 or not market.is_dense]
    reading = market.reading._replace(in_decimals=False)
    if any(entry.value != 1 for entry in entries):
        if market.is_dense:
            raise InputError("this is a matrix of costs", advice=_TO_ASSIGN)
        reading = reading.adding(passed_over=[Passed("the entries' values", "part:values")])
    for entry in [entry for entry in entries if entry.value == 0][:1]:
        warn(f"the zero on line {entry.line} is listed, so it counts as a possible pair")
    return _numbered(entries, (market.height, market.width), 1, reading)


def _is_mark(cell: str) -> bool:
    return bool(cell) and cell.lower() in _MARKS


def _is_matrix(grid: Grid, options: ReadOptions) -> bool:
    """Whether all but its labels are marks. Costs are refused, lest they be taken for names."""
    first, *rest = [x for x in grid.rows if not x.is_marked and sum(map(bool, x.cells)) > 1] or [
        Row(1, [])
    ]
    if not rest or is_header(first, PAIR_ROLES, Choices(ignore=options.ignore)):
        return False
    indent = min(next(at for at, cell in enumerate(x.cells) if cell) for x in (first, *rest))
    entries = {cell.lower() for row in rest for cell in row.cells[indent + 1 :]}
    is_wide = max(len(row.cells) for row in (first, *rest)) - indent > 2
    if entries <= _MARKS.keys() and options.format not in ("csv", "tsv"):
        if not is_wide and entries <= _TICKS | {"yes", "no"}:
            raise InputError(
                "the second column could hold names or marks",
                advice="say which with --columns left,right or --format matrix",
            )
        return is_wide
    has_words = not any(is_amount(row.cell(indent)) for row in rest)
    if is_wide and holds_costs(grid) and (has_words or not options.ignore):
        raise InputError("this looks like a matrix of costs, and not like pairs", advice=_TO_ASSIGN)
    return False


def _marked(grid: Grid, where: str, options: ReadOptions) -> Graph:
    refuse_options(options, ["columns", "ignore"], "a matrix")
    found = find_tableau(grid, options, lambda cell: _is_mark(cell) or is_amount(cell))
    if found.supplies or found.demands:
        raise InputError("it has supplies or demands", advice="use `exactflow transport`")

    def is_pair(cell: str) -> bool:
        if cell.lower() not in _MARKS:
            advice = _TO_ASSIGN if is_amount(cell) else "write x for a pair, and nothing for none"
            raise InputError(f"{quote(cell)} is no mark", advice=advice)
        return _MARKS[cell.lower()]

    marks = {x.lower() for row in found.entries(str) for x in row}
    if "✗" in marks or (marks & _CROSSES and marks & (YES | _TICKS) - _CROSSES):
        raise InputError("a cross could mean yes or no here", advice="write yes and no, or 1 and 0")
    pairs = [
        (left, right)
        for left, row in zip(found.row_names, found.entries(is_pair), strict=True)
        for right in compress(found.column_names, row)
    ]
    reading = found.reading._replace(format=f"a matrix of marks{where}")
    return replace(bipartite_graph(pairs, found.row_names, found.column_names), reading=reading)


def _with_header(grid: Grid, choices: Choices, header: str | None) -> tuple[Grid, list[str]]:
    """The grid under headings that are known; and if those are ours, what the sides are."""
    full = [row for row in grid.rows if not row.is_marked and sum(map(bool, row.cells)) > 1]
    if not full:
        raise InputError("no row holds two names, a left one and a right one")
    first, *rest = full
    column_of = chosen_columns([], PAIR_ROLES, choices) or {LEFT: 0, RIGHT: 1}
    is_known = is_header(first, PAIR_ROLES, choices)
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
                advice=f"{_TO_ASSIGN}, or " * any(map(is_amount, cells))
                + f"pass it over with {passing}",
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


READER = Reader(
    read_pairs, OPTIONS, "a row for each possible pair, a sheet marked with x, or Matrix Market"
)
