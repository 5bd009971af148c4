"""Reads a large table of arcs with no object for each row, if it is of the plainest kind.

That is a header, and then rows of two names and their numbers, with no quote, blank or empty cell.
The plain reader is given the first rows, and says what the columns mean and how the file was read.
Whatever could be a total, a comment, a note or another spelling is left to it.
"""

import re
from collections.abc import Callable
from itertools import count

import numpy as np

from exactflow.errors import InputError
from exactflow.formats.networks.arcs import choices_of, roles_of, split_arcs
from exactflow.formats.options import FileContent, ReadOptions
from exactflow.formats.tabular.cells import ROWS_TO_SEARCH
from exactflow.formats.tabular.non_data_rows import TOTAL
from exactflow.formats.tabular.tables import find_table, is_header
from exactflow.model.arcs import PackedTable, sound_bounds
from exactflow.model.nodes import NodeIndex
from exactflow.model.spellings import as_seen
from exactflow.numbers.bulk.scanning import are_plain, scan_numbers
from exactflow.numbers.storage import Indices
from exactflow.support.compiling import INDEX, Array, kernel

_OPENING_ROWS = 2 * ROWS_TO_SEARCH
_NEWLINE, _POINT, _MINUS, _ZERO, _NINE, _SMALL_E, _CAPITAL_E = b"\n.-09eE"
_NAMES = re.compile(r"(?:[^\W_][\w .:'()&+-]*+(?<! )\n)++")
_TOTAL_LINE = re.compile(rf"^(?:{TOTAL.pattern})$", TOTAL.flags | re.MULTILINE)
_LAYOUTS = ({"from", "to", "capacity"}, {"from", "to", "capacity", "cost"})
_FNV_PRIME, _GOLDEN_MULTIPLIER = np.uint64(0x100000001B3), np.uint64(0x9E3779B97F4A7C15)


def read_in_bulk(
    text: str, options: ReadOptions, read_plainly: Callable[[str, ReadOptions], FileContent]
) -> FileContent | None:
    """What `read_plainly` gives for the text. None if only that can tell."""
    header, _, body = text.partition("\n")
    if options.decimal not in (None, "point") or options.columns or any(x in body for x in '"/#%'):
        return None
    opening = body[: 1 << 16].split("\n")[:-1][:_OPENING_ROWS]
    if len(opening) < _OPENING_ROWS or (layout := _layout(header, opening, options)) is None:
        return None
    delimiter, headings, column_of = layout
    content = (body if body.endswith("\n") else body + "\n").encode(errors="replace")
    if (cells := _cells(content, delimiter, len(headings))) is None:
        return None
    numbered = _numbered(content, cells[:, [column_of["from"], column_of["to"]]])
    if numbered is None or any(heading in numbered[0] for heading in headings):
        return None

    spans = [cells[:, column_of[x]].T.copy() for x in ("capacity", "cost") if x in column_of]
    if not all(are_plain(content, *span) for span in spans):
        return None
    capacities, *costs = (scan_numbers(content, *span) for span in spans)
    bounds = None if capacities is None else sound_bounds(capacities)
    if bounds is None or any(x is None or x.has_infinite for x in costs):
        return None
    # The reading says whether any number is a decimal, so the plain reader is shown one.
    for row in {_first_decimal(np.frombuffer(content, np.uint8), *span) for span in spans}:
        opening.append(content[cells[row, 0, 0] : cells[row, -1, 1]].decode())
    try:
        found = read_plainly("\n".join([header, *opening, ""]), options)
    except InputError:
        return None
    if len(found.table.tails) != len(opening) or (found.costs is None) != (not costs):
        return None
    table = PackedTable(*numbered, *bounds)
    return found._replace(table=table, costs=costs[0] if costs else None)


def _layout(
    header: str, opening: list[str], options: ReadOptions
) -> tuple[str, list[str], dict[str, int]] | None:
    """The delimiter, the headings and each role's column, if every column has a plain role."""
    roles, choices = roles_of(options), choices_of(options)
    try:
        grid = split_arcs("\n".join([header, *opening]), options)
        if grid.delimiter not in ",\t" or not is_header(grid.rows[0], roles, choices):
            return None
        table = find_table(grid, roles, choices)
    except InputError:
        return None
    is_plain = set(table.column_of) in _LAYOUTS and len(table.column_of) == len(table.headings)
    if not is_plain or table.headings != header.split(grid.delimiter):
        return None
    return grid.delimiter, table.headings, table.column_of


def _cells(content: bytes, delimiter: str, width: int) -> Array | None:
    """By row and column, each cell's start and stop. None unless all rows have that width."""
    codes = np.frombuffer(content, np.uint8)
    stops = np.flatnonzero((codes == ord(delimiter)) | (codes == _NEWLINE))
    if len(stops) % width:
        return None
    ends_line = (codes[stops] == _NEWLINE).reshape(-1, width)
    if ends_line[:, :-1].any() or not ends_line[:, -1].all():
        return None
    return np.column_stack([np.append(0, stops[:-1] + 1), stops]).reshape(-1, width, 2)


def _numbered(content: bytes, ends: Array) -> tuple[NodeIndex, Indices, Indices] | None:
    """The nodes as the rows name them, the tails and the heads. None if some name is not plain."""
    spans = np.ascontiguousarray(ends).reshape(-1, 2)
    slot_bits = len(spans).bit_length() + 1
    slots, positions = np.zeros(1 << slot_bits, INDEX), np.empty(len(spans), INDEX)
    listed, offsets = np.empty(len(content), np.uint8), np.zeros(len(spans) + 1, np.int64)
    codes = np.frombuffer(content, np.uint8)
    size = _number(codes, spans, slots, 64 - slot_bits, listed, offsets, positions)
    names = listed[:size].tobytes().decode()
    if not _NAMES.fullmatch(names) or _TOTAL_LINE.search(names) or as_seen(names) != names:
        return None
    index: NodeIndex = dict(zip(names.split("\n")[:-1], count()))
    return index, Indices.of(positions[::2]), Indices.of(positions[1::2])


@kernel
def _number(
    text: Array,
    spans: Array,
    slots: Array,
    shift: int,
    listed: Array,
    offsets: Array,
    positions: Array,
) -> int:
    """Open addressing. A slot holds one more than a position, or 0 if it is free.

    Each different name is a line of `listed`, from its offset on. It returns their whole length.
    """
    found, last_slot = 0, np.uint64(len(slots) - 1)
    for entry in range(len(spans)):
        start, length, key = spans[entry, 0], spans[entry, 1] - spans[entry, 0], np.uint64(0)
        for at in range(start, start + length):
            key = (key ^ np.uint64(text[at])) * _FNV_PRIME
        slot = (key * _GOLDEN_MULTIPLIER) >> np.uint64(shift)
        while slots[slot] != 0:
            known, same = offsets[slots[slot] - 1], 0
            while same < length and listed[known + same] == text[start + same]:
                same += 1
            if same == length and listed[known + same] == _NEWLINE:
                break
            slot = (slot + np.uint64(1)) & last_slot
        if slots[slot] == 0:
            for at in range(length):
                listed[offsets[found] + at] = text[start + at]
            listed[offsets[found] + length] = _NEWLINE
            offsets[found + 1] = offsets[found] + length + 1
            found += 1
            slots[slot] = found
        positions[entry] = slots[slot] - 1
    return int(offsets[found])


@kernel
def _first_decimal(text: Array, starts: Array, stops: Array) -> int:
    """The first row whose number has a digit after its point, or a negative exponent; or 0."""
    for row in range(len(starts)):
        for at in range(starts[row], stops[row] - 1):
            if text[at] == _POINT and _ZERO <= text[at + 1] <= _NINE:
                return row
            if text[at] in (_SMALL_E, _CAPITAL_E) and text[at + 1] == _MINUS:
                return row
    return 0
