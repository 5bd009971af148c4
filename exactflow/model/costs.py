"""The way in for a tableau: costs as a matrix, a frame, a dict, a graph or pairs."""

from __future__ import annotations

import re
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import replace
from itertools import chain, count
from typing import TYPE_CHECKING, Any, NamedTuple

from exactflow.errors import InputError, blaming
from exactflow.model import containers
from exactflow.model.arcs import Field
from exactflow.model.containers import COLUMNS, Items, as_flag, is_missing, items_of, kind_of
from exactflow.model.graph import Graph
from exactflow.model.graph_objects import priced_pairs_in
from exactflow.model.indexed import IndexedNetwork
from exactflow.model.intake import exact_numbers
from exactflow.model.nodes import BipartiteNodes, names_in, require_node
from exactflow.model.reading import Reading
from exactflow.model.tableau import Tableau, describe_cell
from exactflow.numbers.columns import Column, is_large
from exactflow.numbers.conversion import to_number
from exactflow.numbers.floats import FloatReading, require_float_reading
from exactflow.numbers.kinds import INF, NEG_INF, Number
from exactflow.numbers.storage import Indices
from exactflow.support.frozen import FrozenDict
from exactflow.support.wording import counted, quote, show_node

if TYPE_CHECKING:
    from exactflow.support.compiling import Array

_COST = Field("cost", is_signed=True)  # It is finite: the forbidden cells are gone by then.
_SUPPLY, _DEMAND = Field("supply"), Field("demand")
_OF_PAIRS = {
    "row",
    "column",
    "col",
    "from",
    "to",
    "left",
    "right",
    "unit",
    "cost",
    "weight",
    "value",
}
_FORMS = (
    "a matrix, a data frame, a sparse matrix, a dict, a graph, or a list of (row, column, cost)"
)


class Cells(NamedTuple):
    """The cells that were given, row by row. Their ends count the rows, and then the columns."""

    rows: Sequence[Hashable]
    columns: Sequence[Hashable]
    tails: Sequence[int]
    heads: Sequence[int]
    values: Items


class _Amounts(NamedTuple):
    labels: Sequence[Hashable] | None  # A range, for a series whose labels nobody chose.
    values: Items


def tableau_of(
    rows: Sequence[Hashable],
    columns: Sequence[Hashable],
    costs: Sequence[Sequence[object]],
    supplies: Sequence[object] | None = None,
    demands: Sequence[object] | None = None,
    *,
    maximize: bool = False,
    reading: Reading | None = None,
) -> Tableau:
    """For a reader. A cell that is None or infinite is forbidden.

    Without supplies and demands it is an assignment. `Tableau.asking` adds the other options.
    """
    cells = _of_lists(costs, len(columns))
    if (len(cells.rows), len(cells.columns)) != (len(rows), len(columns)):
        raise InputError(f"the costs are not {len(rows):,} by {len(columns):,}, as the labels are")
    amounts = None
    if supplies is not None or demands is not None:
        amounts = list(supplies or ()), list(demands or ())
        _require_one_each(amounts[0], "supplies", rows, "row")
        _require_one_each(amounts[1], "demands", columns, "column")
    cells = cells._replace(rows=list(rows), columns=list(columns))
    return replace(_tableau(cells, amounts, maximize, "decimal"), reading=reading)


def read_assignment(costs: object, maximize: object, floats: FloatReading) -> Tableau:
    is_graph = kind_of(costs := _listed(costs)) == "graph"
    pairs = priced_pairs_in(costs) if is_graph else pairs_in(costs, could_be_matrix=True)
    cells = matrix_cells(costs) if pairs is None else _of_pairs(*pairs)
    return _tableau(cells, None, maximize, floats)


def read_transport(
    supplies: object, demands: object, costs: object, maximize: object, floats: FloatReading
) -> Tableau:
    sent, wanted = _amounts_in(supplies, "supplies"), _amounts_in(demands, "demands")
    costs = _listed(costs)
    fits = type(costs) is list and (len(sent.values), len(wanted.values)) == (len(costs), 3)
    pairs = (
        priced_pairs_in(costs, sent.labels or (), wanted.labels or (), is_transport=True)
        if kind_of(costs) == "graph"
        else pairs_in(costs, could_be_matrix=fits)
    )
    if pairs is None:
        cells = matrix_cells(costs, len(wanted.values))
        rows, by_row = _aligned(sent, "supplies", cells.rows, "row")
        columns, by_column = _aligned(wanted, "demands", cells.columns, "column")
        cells = cells._replace(rows=rows, columns=columns)
    else:
        rows = _covering(sent, "supplies", pairs[0], "row")
        columns = _covering(wanted, "demands", pairs[1], "column")
        cells, by_row, by_column = _of_pairs(rows, columns, pairs[2]), sent.values, wanted.values
    return _tableau(cells, (by_row, by_column), maximize, floats)


def _listed(given: Any) -> object:
    return list(given) if kind_of(given) in ("list", "edges") else given


def _amounts_in(given: object, name: str) -> _Amounts:
    if kind_of(given) in ("mapping", "series"):
        return _Amounts(*containers.labelled_column(given))
    return _Amounts(None, containers.column_in(given, name))


def _require_one_each(values: Items, name: str, lines: Sequence[Hashable], noun: str) -> None:
    if len(values) != len(lines):
        raise InputError(f"the costs have {counted(len(lines), noun)}, for {len(values):,} {name}")


def _aligned(
    given: _Amounts, name: str, lines: Sequence[Hashable], noun: str
) -> tuple[Sequence[Hashable], Items]:
    """The labels of a matrix's lines, and their amounts: by label wherever both have the same."""
    _require_one_each(given.values, name, lines, noun)
    if given.labels is None:
        return lines, given.values
    position = _numbered(given.labels, name)
    if strangers := [line for line in lines if line not in position]:
        if isinstance(lines, range) or isinstance(given.labels, range):
            return given.labels if isinstance(lines, range) else lines, given.values
        raise InputError(f"the {name} lack the {noun} {show_node(strangers[0])}")
    values = items_of(given.values)
    return lines, [values[position[line]] for line in lines]


def _covering(
    given: _Amounts, name: str, named: Iterable[Hashable], noun: str
) -> Sequence[Hashable]:
    labels = range(len(given.values)) if given.labels is None else given.labels
    known = _numbered(labels, name)
    for line in (x for x in named if x not in known):
        advice = "a list is for 0, 1, 2, ..., and other labels need a dict" * (not given.labels)
        raise InputError(f"the {name} lack the {noun} {line!r}", advice=advice)
    return labels


def _numbered(labels: Sequence[Hashable], name: str, start: int = 0) -> dict[Hashable, int]:
    index: dict[Hashable, int] = {}
    with blaming(f"the {name}"):
        for position, label in enumerate(labels, start):
            require_node(label)
            if index.setdefault(label, position) != position:
                raise InputError(f"{show_node(label)} is given twice")
    return index


_Triples = Sequence[tuple[Any, ...]]


def pairs_in(
    given: Any, *, could_be_matrix: bool
) -> tuple[list[Hashable], list[Hashable], _Triples] | None:
    """The rows, the columns and each (row, column, cost). None if the costs are a matrix."""
    kind, rows = kind_of(given), []
    if kind in ("mapping", "series"):
        items = containers.pairs_of(given)
        if all(kind_of(inner) in ("mapping", "series") for _, inner in items):
            rows = [row for row, _ in items]
            triples = [(row, *x) for row, inner in items for x in containers.pairs_of(inner)]
        elif all(type(key) is tuple and len(key) == 2 for key, _ in items):
            triples = [(*key, cost) for key, cost in items]  # type: ignore[misc]
        else:
            raise InputError("a dict of costs is by (row, column), or has a dict for each row")
    elif kind == "list" and _are_triples(given, could_be_matrix=could_be_matrix):
        triples = list(map(tuple, given))
    else:
        return None
    for position, triple in enumerate(triples):
        with blaming(f"pair {position}"):
            require_node(triple[0])
            require_node(triple[1])
    rows = list(dict.fromkeys(chain(rows, (x[0] for x in triples))))
    return rows, list(dict.fromkeys(x[1] for x in triples)), triples


def _are_triples(rows: list[Any], *, could_be_matrix: bool) -> bool:
    if not rows or not all(isinstance(row, tuple | list) and len(row) == 3 for row in rows):
        return False
    ends = [end for row in rows for end in row[:2]]
    if not all(isinstance(row, tuple) for row in rows):  # One slip must not make a matrix pairs.
        return not any(map(_is_cost, ends[::2]))
    if could_be_matrix and any(map(_is_cost, ends[::2])) and any(map(_is_cost, ends[1::2])):
        if any(isinstance(end, str) or hasattr(end, "__index__") for end in ends):
            raise InputError(
                "these tuples could be the rows of a matrix, or each a (row, column, cost)",
                advice="give a matrix as lists or an array, and pairs as {(row, column): cost}",
            )
        return False
    return True


def _is_cost(value: object) -> bool:
    try:
        return _is_empty(value) or to_number(value) is not None
    except InputError:
        return False


def _is_empty(value: object) -> bool:
    """A NaN is not: outside a frame, it is what a failed computation leaves."""
    return not value.strip() if isinstance(value, str) else is_missing(value) and not _is_nan(value)


def _is_nan(value: object) -> bool:
    return hasattr(value, "real") and type(value).__name__ != "MaskedConstant"


def _of_pairs(rows: Sequence[Hashable], columns: Sequence[Hashable], triples: _Triples) -> Cells:
    tail_of, head_of = dict(zip(rows, count())), dict(zip(columns, count(len(rows))))
    values: dict[tuple[int, int], object] = {}
    for row, column, value in triples:
        if (cell := (tail_of[row], head_of[column])) in values:
            raise InputError(f"the pair {describe_cell(row, column)} is given twice")
        values[cell] = value
    order = sorted(values)
    tails, heads = [x[0] for x in order], [x[1] for x in order]
    return Cells(rows, columns, tails, heads, [values[cell] for cell in order])


def matrix_cells(given: Any, width_if_empty: int = 0) -> Cells:
    kind = kind_of(given)
    if kind == "list":
        return _of_lists(given, width_if_empty)
    if kind == "sparse":
        return _of_sparse(given)
    if kind == "frame":
        _refuse_frame_of_pairs(given)
        return _of_frame(given)
    if kind != "matrix" or len(given.shape) != 2:
        shape = f" of the shape {given.shape}" if hasattr(given, "shape") else ""
        raise InputError(f"the costs must be {_FORMS}; not a {type(given).__name__}{shape}")
    if not hasattr(given, "__array_interface__"):
        return _of_lists(given.tolist(), given.shape[1])
    return _whole(given.shape, getattr(given, "A", given).reshape(-1))


def _whole(shape: tuple[int, int], values: Items) -> Cells:
    height, width = shape
    if not is_large(height * width):
        tails = [row for row in range(height) for _ in range(width)]
        heads = [*range(height, height + width)] * height
        return Cells(range(height), range(width), tails, heads, values)
    import numpy as np

    lines = np.arange(height + width, dtype=np.uint32)
    ends = (np.broadcast_to(x, (height, width)) for x in (lines[:height, None], lines[height:]))
    return Cells(
        range(height), range(width), Indices.of(next(ends)), Indices.of(next(ends)), values
    )


def _of_lists(rows: Sequence[Any], width_if_empty: int) -> Cells:
    values: list[object] = []
    width = width_if_empty
    for position, row in enumerate(rows):
        if kind_of(row) not in COLUMNS:
            raise InputError(f"the costs must be {_FORMS}; row {position} is {quote(repr(row))}")
        if kind_of(row) == "series" and not containers.has_default_labels(row):
            raise InputError(f"row {position} has labels of its own; give a data frame")
        items = items_of(row)
        if position and len(items) != width:
            raise InputError(f"row {position} has {counted(len(items), 'cost')}, and not {width:,}")
        values += items
        width = len(items)
    return _whole((len(rows), width), values)


def _refuse_frame_of_pairs(frame: Any) -> None:
    """With a row for each pair and numbers for names, it would pass for a matrix."""
    has_row_labels = list(frame.index[:2]) != list(range(min(len(frame), 2)))
    for heading in frame.columns:
        words = set(re.findall("[a-z]+", str(heading).lower()))
        if words and words <= _OF_PAIRS and not has_row_labels and len(frame.columns) > 2:
            raise InputError(
                f"the column {heading!r} suggests a row for each pair, and a frame is a matrix",
                advice="give frame.pivot(index=..., columns=..., values=...), or frame.to_numpy()",
            )


def _of_frame(frame: Any) -> Cells:
    """pandas has NaN for an empty cell."""
    types = set(frame.dtypes)
    if len(types) == 1 and containers.array_of(frame.iloc[:, 0]) is not None:
        array = frame.to_numpy().reshape(-1)
        if array.dtype.kind == "f":
            array = array.copy()
            array[frame.isna().to_numpy().reshape(-1)] = float("inf")
        if array.dtype.kind in "iuf":
            return _labelled(_whole(frame.shape, array), frame)
    by_row = zip(*map(items_of, containers.columns_of(frame)), strict=True)
    values = [None if is_missing(x) else x for row in by_row for x in row]
    return _labelled(_whole(frame.shape, values), frame)


def _labelled(cells: Cells, frame: Any) -> Cells:
    rows, columns = (containers.names_of(labels) for labels in (frame.index, frame.columns))
    return cells._replace(
        rows=cells.rows if rows == list(cells.rows) else rows,
        columns=cells.columns if columns == list(cells.columns) else columns,
    )


def _of_sparse(matrix: Any) -> Cells:
    """A cell that is not stored is forbidden, and a stored zero costs nothing."""
    import numpy as np

    (height, width), rows, columns, values = containers.entries_of(matrix)
    order = np.lexsort((columns, rows))
    rows, columns = rows[order], columns[order].astype(np.int64)
    for at in np.flatnonzero((rows[1:] == rows[:-1]) & (columns[1:] == columns[:-1])):
        cell = describe_cell(int(rows[at]), int(columns[at]))
        raise InputError(f"the pair {cell} is given twice", advice="call sum_duplicates() to add")
    ends = Indices.of(rows), Indices.of(columns + height)
    return Cells(range(height), range(width), *ends, values[order])


def _without_forbidden(cells: Cells, *, maximize: bool) -> Cells:
    """Minus infinity is as hopeless for a maximum as infinity is for a minimum."""
    array = containers.array_of(cells.values)
    if array is not None and array.dtype.kind in "iu":
        return cells
    if array is not None and array.dtype.kind == "f":
        is_forbidden: Array = array == float("inf")
        if maximize:
            is_forbidden |= array == -float("inf")
        if not is_forbidden.any():
            return cells
        tails, heads = (Indices.of(Indices.of(x).array[~is_forbidden]) for x in cells[2:4])
        return cells._replace(tails=tails, heads=heads, values=array[~is_forbidden])
    values = items_of(cells.values)
    kept = [at for at, x in enumerate(values) if not _forbids(x, maximize=maximize)]
    ends, other_ends = ([x[at] for at in kept] for x in cells[2:4])
    return cells._replace(tails=ends, heads=other_ends, values=[values[at] for at in kept])


def _forbids(value: Any, *, maximize: bool) -> bool:
    if type(value) is int or (type(value) is float and value - value == 0):
        return False
    if _is_empty(value):
        return True
    try:
        number = to_number(value)
    except InputError:
        return False  # It is refused, with its place, when the costs are read.
    return number is INF or (maximize and number is NEG_INF)


def _tableau(
    cells: Cells, amounts: tuple[Items, Items] | None, maximize: object, floats: FloatReading
) -> Tableau:
    require_float_reading(floats)
    maximize, height = as_flag(maximize, "maximize"), len(cells.rows)
    index = BipartiteNodes(
        _numbered(cells.rows, "rows"), _numbered(cells.columns, "columns", height)
    )
    cells = _without_forbidden(cells, maximize=maximize)

    def place(at: int) -> str:
        row, column = cells.rows[cells.tails[at]], cells.columns[cells.heads[at] - height]
        return f"the cost of {describe_cell(row, column)}"

    costs, has_sympy = exact_numbers(_packed(cells.values, floats), _COST, floats, place)
    supplies: list[Number] = [0] * len(index)
    if amounts is not None:
        sent, of_sent = _exact_amounts(amounts[0], _SUPPLY, cells.rows, floats)
        wanted, of_wanted = _exact_amounts(amounts[1], _DEMAND, cells.columns, floats)
        supplies, has_sympy = [*sent, *(x - x - x for x in wanted)], has_sympy | of_sent | of_wanted
    # Only a transport multiplies its costs, and so needs a number type that can.
    indexed = replace(_routes(cells, costs), supplies=tuple(supplies), has_costs=bool(amounts))
    graph = Graph(indexed, index, names_in(index), sides=FrozenDict(index.sides))
    graph = graph.with_numbers(indexed, has_sympy=has_sympy)
    graph = replace(graph, indexed=replace(graph.indexed, has_costs=True))
    surplus = 0 if amounts else height - len(cells.columns)
    at_most = "supplies" if surplus > 0 else "demands" if surplus < 0 else None
    return Tableau.of(graph, is_assignment=not amounts, maximize=maximize, at_most=at_most)


def _packed(values: Items, floats: FloatReading) -> Items:
    """Costs seldom repeat as capacities do, so it does not pay to look for those that differ."""
    array = containers.array_of(values)
    if floats != "binary" or array is None or array.dtype not in ("f4", "f8"):
        return values
    if not is_large(len(array)):
        return values
    from exactflow.numbers.bulk.binary import column_of_doubles

    return column_of_doubles(array) or values


def _exact_amounts(
    values: Items, field: Field, labels: Sequence[Hashable], floats: FloatReading
) -> tuple[Sequence[Number], bool]:
    return exact_numbers(
        values, field, floats, lambda at: f"the {field.name} of {show_node(labels[at])}"
    )


def _routes(cells: Cells, costs: Sequence[Number]) -> IndexedNetwork:
    lines, size = len(cells.rows) + len(cells.columns), len(costs)
    if not is_large(size) or (packed := Column.of(costs)) is None:
        ends = tuple(cells.tails), tuple(cells.heads)
        return IndexedNetwork(lines, *ends, (0,) * size, (INF,) * size, (), (), costs=tuple(costs))
    noughts = bytes(8 * size)
    bounds = Column(noughts), Column(noughts, marks=b"\1" * size)
    tails, heads = Indices.of(cells.tails), Indices.of(cells.heads)
    return IndexedNetwork(lines, tails, heads, *bounds, (), (), costs=packed)
