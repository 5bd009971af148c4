"""Finds the plain lines of arcs or flows in a large DIMACS file in one compiled pass."""

from typing import NamedTuple

import numpy as np

from exactflow.numbers.bulk.scanning import read_digits, scan_numbers
from exactflow.numbers.columns import Column
from exactflow.numbers.storage import Indices
from exactflow.support.compiling import INDEX, Array, kernel, subroutine

_NEWLINE, _SPACE, _TAB, _ZERO, _FIRST_VISIBLE, _LAST_VISIBLE = b"\n \t0!~"
_COMMENT_MARKS = tuple("cC#%")
_LARGEST_NODE = 2**32 - 2
_LONGEST_NODE = 30
_NO_FIELD = -1


class SplitLines(NamedTuple):
    content: bytes
    ends: Array  # A row of tails and a row of heads: one less than the numbers in the file.
    spans: Array  # For each further field, a row of its starts in `content` and one of its stops.
    others: list[tuple[int, str]]  # Each line of another form that is not empty, with its number.
    first_line: int  # The number of the first plain line.


class ScannedLines(NamedTuple):
    tails: Indices  # Positions: one less than the numbers in the file.
    heads: Indices
    columns: list[Column]
    lines_before: list[str]  # The lines before the first arc, less comments.
    other_lines: list[str]  # The later ones that are neither plain arcs nor comments.


def scan_arcs(text: str, line_count: int, column_count: int) -> ScannedLines | None:
    """Reads lines `a TAIL HEAD NUMBER...`, with nodes from 1 and `column_count` numbers each.

    None if a number is bad or fits in no column. `line_count` is the count of line ends.
    """
    lines = split_lines(text, line_count, "a", column_count)
    columns = []
    for starts, stops in lines.spans:
        if (column := scan_numbers(lines.content, starts, stops)) is None:
            return None
        columns.append(column)
    tails, heads = map(Indices.of, lines.ends)
    scanned = ScannedLines(tails, heads, columns, [], [])
    for number, line in lines.others:
        if not line.startswith(_COMMENT_MARKS):
            (scanned.lines_before if number < lines.first_line else scanned.other_lines).append(
                line
            )
    return scanned


def split_lines(text: str, line_count: int, mark: str, field_count: int) -> SplitLines:
    """Plain lines are the mark, two nodes from 1, and so many further fields."""
    content = (text if text.endswith("\n") else text + "\n").encode(errors="replace")
    rows = line_count + 1
    ends, others = np.empty((2, rows), INDEX), np.empty((rows, 3), np.int64)
    spans = np.empty((field_count, 2, rows), np.int64)
    codes = np.frombuffer(content, np.uint8)
    plain_count, other_count, first_line = _scan_lines(codes, ord(mark), ends, spans, others)
    rest = [(at, content[start:stop].decode()) for at, start, stop in others[:other_count].tolist()]
    return SplitLines(content, ends[:, :plain_count], spans[..., :plain_count], rest, first_line)


@kernel
def _scan_lines(
    text: Array, mark: int, ends: Array, spans: Array, others: Array
) -> tuple[int, int, int]:
    """The text ends with a line end, which stops every loop.

    Returns the counts of both kinds of line, and the number of the first plain one.
    """
    arc_count = other_count = start = 0
    line = first_line = 1
    while start < len(text):
        at = start + 1 if text[start] == mark else _NO_FIELD
        for side in range(2):
            at = _next_field(text, at)
            if at != _NO_FIELD:
                is_padded = text[np.uint64(at)] == _ZERO
                node, at = read_digits(text, at, min(at + _LONGEST_NODE, len(text)), 0)
                if 1 <= node <= _LARGEST_NODE and not is_padded:
                    ends[side, arc_count] = node - 1
                else:
                    at = _NO_FIELD
        for column in range(len(spans)):
            at = spans[column, 0, arc_count] = _next_field(text, at)
            while at != _NO_FIELD and _FIRST_VISIBLE <= text[np.uint64(at)] <= _LAST_VISIBLE:
                at += 1
            spans[column, 1, arc_count] = at
        stop = start if at == _NO_FIELD else _past_blanks(text, at)
        if at != _NO_FIELD and text[stop] == _NEWLINE:
            arc_count += 1
        else:
            while text[np.uint64(stop)] != _NEWLINE:
                stop += 1
            if stop > start:
                others[other_count, 0], others[other_count, 1] = line, start
                others[other_count, 2] = stop
                other_count += 1
        start, line = stop + 1, line + 1
        if not arc_count:
            first_line = line
    return arc_count, other_count, first_line


@subroutine
def _next_field(text: Array, at: int) -> int:
    """Where a field starts after one blank or more."""
    if at == _NO_FIELD:
        return _NO_FIELD
    start = _past_blanks(text, at)
    return start if start > at and text[np.uint64(start)] != _NEWLINE else _NO_FIELD


@subroutine
def _past_blanks(text: Array, at: int) -> int:
    while text[np.uint64(at)] in (_SPACE, _TAB):
        at += 1
    return at
