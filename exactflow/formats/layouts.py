"""Contest input: a heading of counts, and then rows of numbers. `hunt` writes what readers read.

n m       m rows; a flow goes from the first node to the last
n m s t   m rows; a flow goes from s to t
n m F     m rows with costs; F units go from the first node to the last
l r m     m pairs between a side of l nodes and a side of r
n         a square matrix
"""

from collections.abc import Hashable, Iterator, Sequence
from typing import NamedTuple

from exactflow.errors import InputError, Numbered, blaming
from exactflow.formats.dimacs import number_field, whole_number
from exactflow.formats.numbering import node_among, numbered_table
from exactflow.formats.options import FileContent
from exactflow.model.arcs import CAPACITY, Field
from exactflow.model.reading import Assumed, Reading
from exactflow.numbers.kinds import Number
from exactflow.support.wording import counted, quote, unknown_choice

LAYOUTS = ("n m", "n m s t", "n m F", "l r m", "n")
_COST = Field("cost", is_signed=True)
_ENTRY = Field("cost", is_signed=True, may_be_infinite=True)
_AMOUNT = Field("amount")
_FIELDS = {"c": CAPACITY, "cost": _COST}


class ContestInput(NamedTuple):
    """What one test case says. Nodes have the numbers that its text gives them."""

    layout: str
    sizes: tuple[int, ...]  # n, or l and r.
    rows: Sequence[Sequence[Number]]  # Two nodes and then their numbers, or those of a matrix.
    first_node: int = 1
    terminals: tuple[int, int] | None = None  # s and t.
    amount: Number | None = None  # F.
    reading: Reading = Reading()

    def lines(self) -> Iterator[str]:
        named = dict(zip("st", self.terminals or (), strict=False))
        named |= {"n": self.sizes[0], "l": self.sizes[0], "r": self.sizes[-1], "m": len(self.rows)}
        heading = [self.amount if x == "F" else named[x] for x in self.layout.split()]
        return (f"{' '.join(map(number_field, row))}\n" for row in [heading, *self.rows])

    def network(self) -> FileContent:
        """For a layout that begins `n m`. A row with no capacity has 1."""
        nodes = range(self.first_node, self.first_node + self.sizes[0])
        table, idle = numbered_table(nodes, len(self.rows))
        reading = self.reading.adding(passed_over=idle)
        ends = [str(x) for x in self.terminals or (nodes[0], nodes[-1])] if nodes else []
        for end in ends:
            table.add_node(end)
        table.add_rows((str(u), str(v), [*numbers, 1][0]) for u, v, *numbers in self.rows)
        costs = [row[3] for row in self.rows if len(row) > 3]
        if self.amount is None:
            return FileContent(table, ends[:1], ends[1:], reading=reading, costs=costs or None)
        supplies: dict[Hashable, object] = {ends[0]: self.amount, ends[1]: -self.amount}
        return FileContent(table, reading=reading, costs=costs, supplies=supplies)


def read_contest_input(
    text: str, layout: str, forms: Sequence[str] = ("u v c",), first_node: int | None = None
) -> ContestInput:
    """Readers call `read_contest_input(text, "n m F", ["u v c cost"]).network()`, or take `rows`.

    `forms` are the rows that it can use, out of "u v", "u v c" and "u v c cost"; all rows have the
    same one. A matrix has none. Without `first_node`, the nodes show whether it is 0 or 1,
    and a matrix counts from 1.
    """
    if layout not in LAYOUTS:
        raise InputError(unknown_choice("layout", layout, LAYOUTS))
    numbered = enumerate(map(str.split, text.split("\n")), start=1)
    lines = [(Numbered("line", number), fields) for number, fields in numbered if fields]
    if not lines:
        raise InputError("the file is empty")
    (place, fields), *body = lines
    with blaming(place):
        heading = _heading(layout, fields)
    _require_count(body, heading["n" if layout == "n" else "m"], place)
    sizes = tuple(heading[letter] for letter in "nlr" if letter in heading)
    reading = Reading(f"the layout {quote(layout)}", in_decimals="." in text)
    if layout == "n":
        matrix = [_matrix_row(*line, *sizes) for line in body]
        return ContestInput(
            layout, sizes, matrix, 1 if first_node is None else first_node, reading=reading
        )
    width = len(body[0][1]) if body else 0
    forms = [form for form in forms if len(form.split()) == width] or forms
    rows = [_row(*line, forms) for line in body]
    terminals = (heading["s"], heading["t"]) if "s" in heading else None
    pairs: list[tuple[Numbered, Sequence[int]]] = [(place, terminals)] if terminals else []
    pairs += [(at, row[:2]) for (at, _), row in zip(body, rows, strict=True)]
    if first_node is None:
        first_node, choice = _numbering(pairs, sizes)
        reading = reading.adding(choice)
    _require_nodes(pairs, sizes, first_node)
    return ContestInput(layout, sizes, rows, first_node, terminals, heading.get("F"), reading)


def _heading(layout: str, fields: list[str]) -> dict[str, Number]:
    letters = layout.split()
    if len(fields) != len(letters):
        raise InputError(f"expected {quote(layout)}, not {quote(' '.join(fields))}")
    heading = {
        letter: _AMOUNT.read(field, "decimal") if letter == "F" else whole_number(field)
        for letter, field in zip(letters, fields, strict=True)
    }
    if "F" in heading and heading["n"] < 2:
        raise InputError("there have to be 2 nodes at least, to send from one to another")
    return heading


def _require_count(body: list[tuple[Numbered, list[str]]], count: int, heading: Numbered) -> None:
    if len(body) > count:
        cause = f"there are more rows than the {count:,} in the heading"
        raise InputError(cause, advice="a file holds one test case").at(body[count][0])
    if len(body) < count:
        raise InputError(
            f"the file ends after {counted(len(body), 'row')}, but its heading says {count:,}; "
            "is it truncated?"
        ).at(body[-1][0] if body else heading)


def _matrix_row(place: Numbered, fields: list[str], size: int) -> list[Number]:
    with blaming(place):
        if len(fields) != size:
            raise InputError(f"expected {counted(size, 'number')}, not {len(fields):,}")
        return [_ENTRY.read(field, "decimal") for field in fields]


def _row(place: Numbered, fields: list[str], forms: Sequence[str]) -> list[Number]:
    try:
        if len(fields) != len(letters := forms[0].split()):
            expected = " or ".join(map(quote, forms))
            raise InputError(f"expected {expected}, not {quote(' '.join(fields))}")
        return [
            _FIELDS[letter].read(field, "decimal") if letter in _FIELDS else whole_number(field)
            for letter, field in zip(letters, fields, strict=True)
        ]
    except InputError as error:
        raise error.at(place) from None


_Pairs = Sequence[tuple[Numbered, Sequence[int]]]


def _numbering(pairs: _Pairs, sizes: tuple[int, ...]) -> tuple[int, str]:
    """If no row tells, the first node is isolated or the last is, and the optimum is the same."""
    if any(0 in pair for _, pair in pairs):
        return 0, "nodes from 0"
    if any(u == sizes[0] or v == sizes[-1] for _, (u, v) in pairs):
        return 1, "nodes from 1"
    return 1, Assumed("nodes from 1", "--first-node 1")


def _require_nodes(pairs: _Pairs, sizes: tuple[int, ...], first: int) -> None:
    for place, pair in pairs:
        try:
            for node, size in zip(pair, (sizes[0], sizes[-1]), strict=True):
                node_among(node, range(first, first + size))
        except InputError as error:
            raise error.at(place) from None
