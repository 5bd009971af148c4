"""Finds the plain arc lines of a large DIMACS file in one compiled pass."""

from typing import NamedTuple

import numpy as np

from exactflow.numbers.bulk.scanning import read_digits, scan_numbers
from exactflow.numbers.columns import Column
from exactflow.numbers.storage import Indices
from exactflow.support.compiling import INDEX, Array, kernel, subroutine

_NEWLINE, _SPACE, _TAB, _ARC, _FIRST_VISIBLE, _LAST_VISIBLE = b"\n \ta!~"
_COMMENT_MARKS = tuple(b"cC#%")
_LARGEST_NODE = 2**32 - 2
_LONGEST_NODE = 30
_NO_FIELD = -1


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
    content = (text if text.endswith("\n") else text + "\n").encode(errors="replace")
    rows = line_count + 1
    ends, others = np.empty((2, rows), INDEX), np.empty((rows, 3), np.int64)
    spans = np.empty((column_count, 2, rows), np.int64)
    arc_count, other_count = _scan_lines(np.frombuffer(content, np.uint8), ends, spans, others)
    columns = []
    for starts, stops in spans:
        column = scan_numbers(content, starts[:arc_count], stops[:arc_count])
        if column is None:
            return None
        columns.append(column)
    tails, heads = map(Indices.of, ends[:, :arc_count])
    scanned = ScannedLines(tails, heads, columns, [], [])
    for start, stop, arcs_before in others[:other_count].tolist():
        lines = scanned.other_lines if arcs_before else scanned.lines_before
        lines.append(content[start:stop].decode())
    return scanned


@kernel
def _scan_lines(text: Array, ends: Array, spans: Array, others: Array) -> tuple[int, int]:
    """The text ends with a line end, which stops every loop. Returns the counts of both kinds."""
    arc_count = other_count = start = 0
    while start < len(text):
        at = start + 1 if text[start] == _ARC else _NO_FIELD
        for side in range(2):
            at = _next_field(text, at)
            if at != _NO_FIELD:
                node, at = read_digits(text, at, min(at + _LONGEST_NODE, len(text)), 0)
                if 1 <= node <= _LARGEST_NODE:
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
            if stop > start and text[start] not in _COMMENT_MARKS:
                others[other_count, 0], others[other_count, 1] = start, stop
                others[other_count, 2] = arc_count
                other_count += 1
        start = stop + 1
    return arc_count, other_count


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
