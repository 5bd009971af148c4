"""Reads a flow from the lists, dicts and matrices of Python and of JSON."""

import numbers
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence, Set
from decimal import Decimal
from typing import Any

from exactflow.answers.conventions import Reading
from exactflow.answers.entries import shows_capacities, stated_entry
from exactflow.answers.naming import Names, number_in
from exactflow.answers.parallel_arcs import Ways
from exactflow.answers.statements import ByArc, ByPair, Entry, Scope, StatedFlow
from exactflow.errors import InputError
from exactflow.numbers.arrays import column_of_array
from exactflow.numbers.columns import Column
from exactflow.numbers.conversion import is_sympy
from exactflow.support.wording import quote, show_node


def is_collection(value: Any) -> bool:
    is_scalar = isinstance(value, str | bytes | numbers.Number | Decimal) or is_sympy(value)
    return not is_scalar and isinstance(value, Iterable) and getattr(value, "ndim", 1) > 0


def stated_flow(flow: Any, reading: Reading) -> StatedFlow:
    """A list by arc, a list of rows, a dict by pair, a dict of dicts, or a matrix."""
    if hasattr(flow, "tocoo") or _is_square_array(flow):
        return _matrix(flow.shape, _nonzero_cells(flow), reading)
    if isinstance(flow, Mapping):
        return ByPair([entry_of(row, reading) for row in _rows_of(flow)], Scope.PAIR)
    if not is_collection(flow) or isinstance(flow, Set):
        raise InputError(
            "a flow is a list by arc, a dict by (tail, head), a dict of dicts or a matrix"
        )
    if (column := column_of_array(flow, reading.floats)) is not None and _takes(column, reading):
        return ByArc(column)
    items = list(flow)
    if not items or not is_collection(items[0]):
        return _by_arc(items, reading)
    rows = [_row(item) for item in items]
    if _is_square(rows, reading):
        cells = ((i, j, x) for i, row in enumerate(rows) for j, x in enumerate(row))
        return _matrix((len(rows), len(rows)), cells, reading)
    return ByPair([entry_of(row, reading) for row in rows], Scope.LIKELY_ARC)


def _by_arc(amounts: list[Any], reading: Reading) -> StatedFlow:
    if len(amounts) != reading.network.indexed.arc_count or not shows_capacities(amounts, reading):
        return ByArc(_amounts(amounts, reading))
    rows = zip(Ways(reading.network).pairs, amounts, strict=True)
    return ByPair([entry_of((*ends, x), reading) for ends, x in rows], Scope.ARC, has_nodes=True)


def entry_of(row: Sequence[Any], reading: Reading) -> Entry:
    """From (tail, head, amount) or (tail, head, key, amount)."""
    if len(row) not in (3, 4) or not all(map(is_name, row[:-1])):
        raise InputError(f"a flow's row is (tail, head, amount), not {quoted(list(row))}")
    tail, head, *key, amount = row
    try:
        entry = stated_entry(tail, head, amount, reading)
        return entry._replace(key=key[0]) if key else entry
    except InputError as error:
        raise error.at(f"the flow from {show_node(tail)} to {show_node(head)}") from None


def is_name(value: Any) -> bool:
    try:
        hash(value)
    except TypeError:
        return False
    return True


def _takes(column: Column, reading: Reading) -> bool:
    """Otherwise the entries are read one by one, which names the one at fault."""
    return not column.has_infinite and type(reading.zero) is int


def quoted(value: Any) -> str:
    try:
        return quote(str(value))
    except ValueError:  # Python refuses to print a very long integer.
        return f"a {type(value).__name__}"


def _amounts(items: Iterable[Any], reading: Reading) -> list[Any]:
    amounts = []
    try:
        for item in items:
            amounts.append(reading.amount(item))  # noqa: PERF401 (an error needs the count so far)
    except InputError as error:
        raise error.at(f"the flow on arc {len(amounts)}") from None
    return amounts


def _row(item: Any) -> list[Any]:
    if not is_collection(item) or isinstance(item, Mapping | Set):
        raise InputError(f"a flow's row is (tail, head, amount), not {quoted(item)}")
    row = list(item)
    is_dict_item = len(row) == 2 and isinstance(row[0], tuple | list)
    return [*row[0], row[1]] if is_dict_item else row


def _rows_of(flow: Mapping[Any, Any]) -> Iterator[tuple[Any, ...]]:
    for key, entry in flow.items():
        if isinstance(entry, Mapping):  # NetworkX; a multigraph has one more level, by edge key.
            for head, amounts in entry.items():
                if isinstance(amounts, Mapping):
                    yield from _keyed_rows(key, head, amounts)
                else:
                    yield key, head, amounts
        elif isinstance(key, tuple) and len(key) in (2, 3):
            yield *key, entry
        else:
            raise InputError(f"a flow's key is (tail, head), not {quoted(key)}")


def _keyed_rows(
    tail: Hashable, head: Hashable, amounts: Mapping[Any, Any]
) -> Iterator[tuple[Any, ...]]:
    if "capacity" in amounts:
        raise InputError(
            f"the entry from {show_node(tail)} to {show_node(head)} holds an edge's attributes; "
            "give the graph itself, or only the flows"
        )
    return ((tail, head, key, amount) for key, amount in amounts.items())


def _is_square_array(flow: Any) -> bool:
    return getattr(flow, "ndim", 1) == 2 and flow.shape[0] == flow.shape[1]


def _is_square(rows: Sequence[Sequence[Any]], reading: Reading) -> bool:
    """Three rows of three, or four of four, are a matrix only if they do not all name arcs."""
    if any(len(row) != len(rows) for row in rows):
        return False
    if len(rows) not in (3, 4):
        return True
    if len(rows) < reading.network.indexed.node_count:
        return False
    names, ways = Names(reading.network), Ways(reading.network)
    ends = [tuple(names.as_written(x) if is_name(x) else None for x in row[:2]) for row in rows]
    has_empty_diagonal = all(
        is_name(row[i]) and number_in(row[i]) == 0 for i, row in enumerate(rows)
    )
    return has_empty_diagonal and not all(ways.joins((tail, head)) for tail, head in ends)


def _nonzero_cells(matrix: Any) -> Iterable[tuple[int, int, Any]]:
    import numpy as np

    if hasattr(matrix, "tocoo"):
        sparse = matrix.tocoo()
        return zip(sparse.row.tolist(), sparse.col.tolist(), sparse.data, strict=True)
    dense = np.asarray(matrix)
    rows, columns = np.nonzero(dense != 0)
    return zip(rows.tolist(), columns.tolist(), dense[rows, columns], strict=True)


def _matrix(
    shape: tuple[int, ...], cells: Iterable[tuple[int, int, Any]], reading: Reading
) -> ByPair:
    if len(shape) != 2 or shape[0] != shape[1]:
        raise InputError(f"the matrix must be square, and its shape is {shape}")
    node_at = Names(reading.network).of_indices(shape[0], reading)
    totals: dict[tuple[int, int], Entry] = {}
    for row, column, amount in cells:
        entry = entry_of((node_at(row), node_at(column), amount), reading)
        if earlier := totals.get((row, column)):  # A sparse matrix means the sum of its repeats.
            entry = entry._replace(amount=earlier.amount + entry.amount)
        totals[row, column] = entry
    moving = [entry for entry in totals.values() if entry.amount != reading.zero]
    return ByPair(moving, Scope.PAIR, has_nodes=True)
