"""Matrix Market files, read as SciPy reads them. Rows and columns keep their numbers, from 1."""

from collections.abc import Iterator
from typing import NamedTuple

from exactflow.errors import InputError, Numbered, blaming
from exactflow.formats.dimacs import whole_number
from exactflow.formats.networks.arcs import are_decimals
from exactflow.formats.networks.matrix import one_of_each_pair
from exactflow.formats.numbering import numbered_table
from exactflow.formats.options import FileContent, ReadOptions
from exactflow.model.reading import Reading
from exactflow.numbers.conversion import to_finite, to_number
from exactflow.numbers.kinds import Number
from exactflow.support.wording import counted, quote

_BANNER = (
    ("%%matrixmarket",),
    ("matrix",),
    ("coordinate", "array"),
    ("real", "double", "integer", "unsigned-integer", "pattern"),
    ("general", "symmetric", "skew-symmetric"),
)


class Entry(NamedTuple):
    row: str
    column: str
    value: Number
    line: int


class Market(NamedTuple):
    height: int
    width: int
    stored: list[Entry]  # Of a symmetric matrix, those on one side of the diagonal.
    is_dense: bool
    is_pattern: bool
    symmetry: str
    reading: Reading

    def entries(self) -> Iterator[Entry]:
        for row, column, value, line in self.stored:
            yield Entry(row, column, value, line)
            if self.symmetry != "general" and row != column:
                yield Entry(column, row, value if self.symmetry == "symmetric" else -value, line)


def read_market(text: str) -> Market:
    banner, *rest = text.lstrip(" \t").split("\n")
    words = banner.lower().split()
    if len(words) != len(_BANNER) or any(x not in y for x, y in zip(words, _BANNER, strict=True)):
        expected = " ".join("|".join(choices) for choices in _BANNER[1:])
        cause = f"expected '%%MatrixMarket {expected}', not {quote(banner)}"
        raise InputError(cause).at(Numbered("line", 1))
    is_dense, is_pattern, symmetry = words[2] == "array", words[3] == "pattern", words[4]
    if is_dense and is_pattern:
        raise InputError("an array has values, so it is no pattern").at(Numbered("line", 1))
    numbered = enumerate(map(str.split, rest), start=2)
    lines = [(line, fields) for line, fields in numbered if fields and fields[0][0] != "%"]
    (line, sizes), *body = lines or [(1, [])]
    with blaming(Numbered("line", line)):
        _require_form(sizes, "ROWS COLUMNS" if is_dense else "ROWS COLUMNS ENTRIES")
        height, width, *stated = map(whole_number, sizes)
        if symmetry != "general" and height != width:
            raise InputError(f"a {symmetry} matrix is square")
        skipped = {"general": 0, "symmetric": width - 1, "skew-symmetric": width + 1}[symmetry]
        count = height * width - height * skipped // 2 if is_dense else stated[0]
        if count != len(body):
            follow = counted(len(body), "line")
            raise InputError(f"this promises {count:,} entries, and {follow} follow")
    places = _dense_places(height, width, symmetry)
    form = "VALUE" if is_dense else "ROW COLUMN" if is_pattern else "ROW COLUMN VALUE"
    stored = []
    for line, fields in body:
        try:
            _require_form(fields, form)
            row, column = next(places) if is_dense else map(whole_number, fields[:2])
            if not (0 < row <= height and 0 < column <= width):
                raise InputError(f"a {height} by {width} matrix has no entry {row}, {column}")
            value = 1 if is_pattern else to_number(fields[-1])
            if symmetry == "skew-symmetric":  # It will be negated.
                value = to_finite(value)
        except InputError as error:
            raise error.at(Numbered("line", line)) from None
        stored.append(Entry(str(row), str(column), value, line))
    in_decimals = are_decimals([fields[-1] for _, fields in body])
    reading = Reading("Matrix Market", ("nodes from 1",), in_decimals=in_decimals)
    return Market(height, width, stored, is_dense, is_pattern, symmetry, reading)


def _require_form(fields: list[str], form: str) -> None:
    if len(fields) != form.count(" ") + 1:
        raise InputError(f"expected {form!r}, not {quote(' '.join(fields))}")


def _dense_places(height: int, width: int, symmetry: str) -> Iterator[tuple[int, int]]:
    for column in range(1, width + 1):
        top = 1 if symmetry == "general" else column + (symmetry == "skew-symmetric")
        yield from ((row, column) for row in range(top, height + 1))


def read_network(text: str, options: ReadOptions) -> FileContent:
    """An entry is an arc from its row to its column, unless edges are asked for."""
    market = read_market(text)
    if market.height != market.width:
        raise InputError(
            f"the matrix of a network is square, and this is {market.height} by {market.width}",
            advice="for rows against columns, use `exactflow match` or `exactflow assign`",
        )
    are_edges = options.undirected or options.as_edges
    is_halved = are_edges and market.symmetry == "symmetric"
    entries = [x for x in (market.stored if is_halved else market.entries()) if x.value != 0]
    is_triangular = len({int(x.row) < int(x.column) for x in entries if x.row != x.column}) < 2
    if are_edges and not (is_halved or is_triangular):
        nodes = sorted({end for entry in entries for end in entry[:2]}, key=int)
        kept = {x[:2] for x in one_of_each_pair([entry[:3] for entry in entries], nodes)}
        entries = [entry for entry in entries if entry[:2] in kept]
    table, idle = numbered_table(range(1, market.height + 1), len(market.stored))
    reading = market.reading.adding(passed_over=idle)
    for row, column, value, line in entries:
        try:
            table.add_arc(row, column, value, undirected=are_edges)
        except InputError as error:
            raise error.at(Numbered("line", line)) from None
    return FileContent(table, reading=reading.adding(*["every capacity 1"] * market.is_pattern))
