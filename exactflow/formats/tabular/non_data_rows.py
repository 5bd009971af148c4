"""The rows of a table that are not data: comments, totals, notes, rules and repeated headers."""

import re
from collections import Counter
from collections.abc import Callable, Collection, Iterable, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import accumulate
from typing import NamedTuple

from exactflow.errors import InputError, Numbered, warn
from exactflow.formats.tabular.cells import COMMENT_MARKS, NumberStyle, Row, is_faulty, is_number
from exactflow.model.reading import Passed
from exactflow.numbers.parsing import parse_rational
from exactflow.support.wording import listing, quote

TOTAL = re.compile(
    r"((grand |sub-? ?)?totals?|sum|summe|gesamt|max(imum)?[ _]?flow)(:| [\w ]{1,30}:?)?",
    re.IGNORECASE,
)
_MARGIN = re.compile(r"(grand |sub-? ?)?total:?", re.IGNORECASE)
_DAMAGED_NUMBER = re.compile(r"\b[0-9]|^#|^(n/?a|null|\W++)$", re.IGNORECASE)
_RULE = re.compile(r"[-=:_+*]{3,}")


class Shape(NamedTuple):
    """Where the names and the amount stand in a row of data."""

    nodes: Sequence[int]
    amount: int | None
    terminals: Collection[str]
    counts_dead_ends: bool = False  # Then a row matters even if no other names its nodes.

    def names(self, row: Row) -> list[str]:
        return [row.cell(column) for column in self.nodes]

    def has_amount(self, row: Row) -> bool:
        return self.amount is not None and is_number(row.cell(self.amount))

    def nodes_in(self, rows: Sequence[Row]) -> set[str]:
        names = {row.cell(column) for column in self.nodes for row in rows}
        return {*names, *self.terminals} - {""}


def describe_rows(noun: str, rows: Sequence[Row], line_noun: str) -> list[str]:
    """One phrase for the line on how a file was read, or none."""
    numbers = listing((str(row.line) for row in rows), len(rows), 3)
    plural = "s" * (len(rows) > 1)
    phrase = f"the {noun}{plural} on {line_noun}{plural} {numbers}"
    return [Passed(phrase, f"rows:{noun.rsplit(maxsplit=1)[-1]}")] if rows else []


def find_comments(rows: Sequence[Row], shape: Shape) -> list[Row]:
    """The marked rows, less those where the mark begins a name, as `#1,t,5` after `s,#1,5`."""
    marked = [row for row in rows if row.is_marked]
    candidates = [row for row in marked if len(row.cells[0]) > 1 and all(shape.names(row))]
    if not candidates:
        return marked
    unmarked = [row for row in rows if not row.is_marked]
    if 0 in shape.nodes:
        data = _rows_of_marked_nodes(candidates, shape.nodes_in(unmarked), shape)
    else:
        data = _rows_of_marked_labels(candidates, unmarked, shape)
    return [row for row in marked if row.line not in data]


def _rows_of_marked_nodes(candidates: list[Row], nodes: set[str], shape: Shape) -> set[int]:
    """If any node has such a name, so have these, unless a node's name follows the mark."""
    could_be_arcs = [row for row in candidates if shape.has_amount(row) or shape.amount is None]
    nodes = nodes | {
        name for row in could_be_arcs for name in shape.names(row) if name != row.cells[0]
    }
    unclear = [
        row
        for row in could_be_arcs
        if not row.cells[0][1].isspace() and row.cells[0][1:] not in nodes
    ]
    if any(name.startswith(COMMENT_MARKS) for name in nodes):
        return {row.line for row in (*unclear, *(x for x in candidates if x.cells[0] in nodes))}
    for row in unclear if shape.counts_dead_ends else ():
        if row.cells[0][1].isdigit():
            raise InputError(
                f"{quote(row.cells[0])} could be a node or start a comment",
                advice="put quotes round a node, and a space after the # of a comment",
            ).at(Numbered("line", row.line))
    # Nothing leads to such a node, but flow could pass through it along undirected edges.
    for name, count in Counter(row.cells[0] for row in unclear).most_common(1):
        if count > 1 or shape.counts_dead_ends:
            warn(f"the rows that start with {quote(name)} are read as comments; quote it if a node")
    return set()


def _rows_of_marked_labels(candidates: list[Row], unmarked: list[Row], shape: Shape) -> set[int]:
    """The first column is an id or a label, so `#3` could be one, or row 3 commented out."""
    full = [row for row in candidates if shape.has_amount(row) or shape.amount is None]
    if not unmarked:
        return {row.line for row in full}
    if not all(row.cells[0].isdigit() for row in unmarked):
        for row in full:
            if re.match("#[0-9]", row.cells[0]):
                raise InputError(
                    f"{quote(row.cells[0])} could be a label or start a comment; put quotes round "
                    "a label, and a space after the # of a comment"
                ).at(Numbered("line", row.line))
    return set()


def find_totals(rows: Sequence[Row], shape: Shape, style: NumberStyle) -> list[Row]:
    """Rows such as `Total,,36`, `Total,all,36`, and `s,Total,11` where that is the sum from s."""
    labels = {name for name in shape.nodes_in(rows) if TOTAL.fullmatch(name)} - {*shape.terminals}
    if not labels:
        return []
    labelled = [row for row in rows if labels.intersection(shape.names(row))]
    ordinary = [row for row in rows if labels.isdisjoint(shape.names(row))]
    nodes, sums = shape.nodes_in(ordinary), _sums(ordinary, shape, style)
    rows_of: dict[str, list[Row]] = {}
    for row in labelled:
        for label in labels.intersection(shape.names(row)):
            rows_of.setdefault(label, []).append(row)

    def is_total(label: str, rows: list[Row]) -> bool:
        beside_nodes = [row for row in rows if nodes.intersection(shape.names(row))]
        if not beside_nodes:
            return True
        # A node that flow can enter and leave has its name in both columns, and seldom a loop.
        columns = {x for row in rows for x in shape.nodes if row.cell(x) == label}
        has_corner = any(set(shape.names(row)) == {label} for row in rows)
        is_margin = bool(_MARGIN.fullmatch(label)) and (len(columns) == 1 or has_corner)
        return is_margin and all(_is_sum(row, shape, style, sums) for row in beside_nodes)

    if all(is_total(label, its_rows) for label, its_rows in rows_of.items()):
        return labelled
    # Some nodes have such names, so any of them may be on a path.
    return [
        row for row in labelled if not all(shape.names(row)) and _is_sum(row, shape, style, sums)
    ]


def require_plain_totals(
    totals: Sequence[Row],
    rows: Sequence[Row],
    shape: Shape,
    style: NumberStyle,
    place: Callable[[Row], Numbered],
) -> None:
    """A row with every name and its number is a total only if it is a sum and names no node."""
    full = [x for x in totals if all(shape.names(x)) and _amount(x, shape, style) is not None]
    if not full:
        return
    lines = {row.line for row in totals}
    ordinary = [row for row in rows if row.line not in lines]
    nodes = shape.nodes_in(ordinary)
    amounts = {row.line: _amount(row, shape, style) or Fraction() for row in rows}
    running = dict(
        zip(
            amounts,
            accumulate(Fraction() if x in lines else amounts[x] for x in amounts),
            strict=True,
        )
    )
    whole, before = running[rows[-1].line], Fraction()
    for row in full:
        amount, so_far = amounts[row.line], running[row.line]
        # A spreadsheet rounds its sums.
        is_sum = any(abs(amount - x) * 10**9 <= abs(x) for x in (whole, so_far - before))
        if not is_sum or nodes.intersection(shape.names(row)):
            raise InputError(
                f"{quote(', '.join(shape.names(row)))} could be data or a total",
                advice="delete the row of a total, and give a node another name",
            ).at(place(row))
        before = so_far


def find_grand_total(rows: Sequence[Row], shape: Shape, style: NumberStyle) -> list[Row]:
    """A last row with its label among the ids, where the nodes' numbers may be summed as well."""
    if len(rows) < 2 or 0 in shape.nodes or not TOTAL.fullmatch(rows[-1].cells[0]):
        return []
    amount = _amount(rows[-1], shape, style)
    return [rows[-1]] if amount == _sums(rows[:-1], shape, style)[None] else []


def find_units(rows: Sequence[Row], shape: Shape) -> list[Row]:
    """A row below the header such as `-,-,MW`, which has no number and names no node."""
    if len(rows) < 2 or shape.amount is None or not rows[0].cell(shape.amount):
        return []
    is_data = any(map(is_number, rows[0].cells))
    if shape.counts_dead_ends and all(re.match(r"\w", name) for name in shape.names(rows[0])):
        amount = rows[0].cell(shape.amount)
        is_data |= is_faulty(amount) or bool(_DAMAGED_NUMBER.search(amount))
    return [] if is_data or shape.nodes_in(rows[1:]) & {*shape.names(rows[0])} else [rows[0]]


def _is_sum(row: Row, shape: Shape, style: NumberStyle, sums: dict[object, Fraction]) -> bool:
    keys = [(column, row.cell(column)) for column in shape.nodes]
    amount = _amount(row, shape, style)
    return bool(amount) and amount in map(sums.get, [None, *keys])


def _sums(rows: Iterable[Row], shape: Shape, style: NumberStyle) -> dict[object, Fraction]:
    """The sum of all the amounts, under None, and that for each name in each column."""
    sums: dict[object, Fraction] = {}
    for row in rows:
        amount = _amount(row, shape, style) or Fraction()
        for key in (None, *((column, row.cell(column)) for column in shape.nodes)):
            sums[key] = sums.get(key, 0) + amount
    return sums


def _amount(row: Row, shape: Shape, style: NumberStyle) -> Fraction | None:
    # Only decimals are summed, as a sum of fractions can have any length.
    if shape.amount is not None and "/" not in row.cell(shape.amount):
        with suppress(InputError):
            return Fraction(parse_rational(style.plain(row.cell(shape.amount))))
    return None


def find_notes(rows: Sequence[Row], header: Row | None, shape: Shape) -> list[Row]:
    """Rules, the header again, and rows that name no node where they cannot be a damaged arc."""
    last = max(shape.nodes)
    suspects = [
        row
        for row in rows
        if len(row.cells) <= last
        or "" in row.cells
        or _RULE.match(row.cells[0])
        or (header and row.cells == header.cells)
    ]
    if not suspects:
        return []
    whole = [row for row in rows if all(shape.names(row))]
    nodes, end = shape.nodes_in(whole), whole[-1].line if whole else rows[-1].line

    def is_note(row: Row) -> bool:
        names = shape.names(row)
        if all(_RULE.fullmatch(cell) for cell in row.cells if cell):
            return True
        if all(names):
            return header is not None and row.cells == header.cells
        if not any(names):
            return row.line > end or not shape.has_amount(row)
        is_set_apart = row.line > end + 1 or not shape.has_amount(row)
        is_prose = any(character.isalpha() for name in names for character in name)
        return row.line > end and is_set_apart and is_prose and nodes.isdisjoint(names)

    return list(filter(is_note, suspects))
