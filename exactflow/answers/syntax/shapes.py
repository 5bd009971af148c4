"""Reads flows and prices from the lists, dicts and matrices of Python and of JSON."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence, Set
from functools import partial
from typing import Any, TypeGuard

from exactflow.answers.context import Context
from exactflow.answers.conventions import Weight
from exactflow.answers.entries import shows_capacities, stated_entry
from exactflow.answers.naming import number_in
from exactflow.answers.statements import ByArc, ByPair, Entry, Prices, Scope, StatedFlow
from exactflow.errors import InputError, Numbered, Place
from exactflow.model.containers import (
    COLUMNS,
    array_of,
    columns_of,
    fields_of,
    has_default_labels,
    items_of,
    kind_of,
    pairs_of,
)
from exactflow.numbers.arrays import numbers_of_array
from exactflow.numbers.conversion import is_sympy
from exactflow.numbers.kinds import Number
from exactflow.support.wording import counted, quote, show_node


def is_collection(value: object) -> bool:
    return kind_of(value) != "scalar" and not is_sympy(value)


def is_mapping(value: object) -> TypeGuard[Mapping[Hashable, object]]:
    return kind_of(value) == "mapping"


def is_name(value: object) -> bool:
    try:
        hash(value)
    except TypeError:
        return False
    return True


def quoted(value: object) -> str:
    try:
        return quote(str(value))
    except ValueError:  # Python refuses to print a very long integer.
        return f"a {type(value).__name__}"


def stated_flow(flow: Any, context: Context) -> StatedFlow:
    """A list by arc, a list of rows, a dict by pair, a dict of dicts, or a matrix."""
    kind = kind_of(flow) if is_collection(flow) and not isinstance(flow, Set) else None
    is_grid = kind == "matrix" and len(flow.shape) == 2
    if kind == "sparse" or (is_grid and flow.shape[0] == flow.shape[1]):
        return _matrix(flow.shape, _nonzero_cells(flow), context)
    if kind == "mapping":
        return ByPair([entry_of(row, context) for row in _rows_of(flow)], Scope.PAIR)
    if not is_grid and kind not in (*COLUMNS, "edges"):
        raise InputError(
            "a flow is a list by arc, a dict by (tail, head), a dict of dicts or a matrix"
        )
    if kind == "series" and not has_default_labels(flow):
        return _by_arc(_in_order_of_arcs(flow, context), context)
    column = numbers_of_array(array_of(flow), context.floats)
    if column is not None and not column.has_infinite and type(context.zero) is int:
        return ByArc(column)  # Otherwise they are read one by one, which names the one at fault.
    items = list(zip(*map(items_of, columns_of(flow)), strict=True)) if is_grid else items_of(flow)
    if not items or not is_collection(items[0]):
        return _by_arc(items, context)
    rows = [_row(item) for item in items]
    if _is_square(rows, context):
        cells = ((i, j, x) for i, row in enumerate(rows) for j, x in enumerate(row))
        return _matrix((len(rows), len(rows)), cells, context)
    return ByPair([entry_of(row, context) for row in rows], Scope.LIKELY_ARC)


def entry_of(row: Sequence[object], context: Context) -> Entry:
    """From (tail, head, amount) or (tail, head, key, amount)."""
    if len(row) not in (3, 4) or not all(map(is_name, row[:-1])):
        raise no_row(list(row))
    tail, head, *key, amount = row
    try:
        entry = stated_entry(tail, head, amount, context)
        return entry._replace(key=key[0]) if key else entry
    except InputError as error:
        raise error.at(f"the flow from {show_node(tail)} to {show_node(head)}") from None


def no_row(item: object) -> InputError:
    return InputError(f"a flow's row is (tail, head, amount), not {quoted(item)}")


def _by_arc(amounts: Sequence[object], context: Context) -> StatedFlow:
    if len(amounts) != context.network.indexed.arc_count or not shows_capacities(amounts, context):
        return ByArc(_amounts(amounts, partial(Numbered, "the flow on arc"), context))
    rows = zip(context.arcs.pairs, amounts, strict=True)
    return ByPair([entry_of((*ends, x), context) for ends, x in rows], Scope.ARC, has_nodes=True)


def _in_order_of_arcs(series: Any, context: Context) -> list[object]:
    """Its index may count the arcs, or be left over from the frame that the network was made of."""
    amounts, count = items_of(series), context.network.indexed.arc_count
    by_id = {number_in(label): amount for label, amount in pairs_of(series)}
    ids = next((x for x in (range(count), range(1, count + 1)) if {*by_id} <= {*x}), None)
    if ids is None or len(by_id) < len(amounts):
        if "by-index" in context.settled:
            raise InputError("the index of the series does not count the arcs")
        if not context.follows("by-position"):
            context.pass_over("index", "the index of the series")
        return amounts
    if context.follows("by-index"):
        return [by_id.get(arc, context.zero) for arc in ids]
    if not context.follows("by-position") and list(by_id) != list(ids):
        context.adopt("by-position")
        context.doubt("by-index", Weight.EQUAL, "by-position")
    return amounts


def _amounts(
    items: Iterable[object], place_of: Callable[[int], Place], context: Context
) -> list[Number]:
    amounts = []
    try:
        for item in items:
            amounts.append(context.amount(item))  # noqa: PERF401 (an error needs the count so far)
    except InputError as error:
        raise error.at(place_of(len(amounts))) from None
    return amounts


def _row(item: object) -> Sequence[object]:
    if not (row := fields_of(item)) or isinstance(item, Set):
        raise no_row(item)
    is_dict_item = len(row) == 2 and isinstance(row[0], tuple | list)
    return (*row[0], row[1]) if is_dict_item else row


def _rows_of(flow: Mapping[Hashable, object]) -> Iterator[tuple[object, ...]]:
    for key, entry in flow.items():
        if is_mapping(entry):  # NetworkX; a multigraph has one more level, by edge key.
            for head, amounts in entry.items():
                if is_mapping(amounts):
                    yield from _keyed_rows(key, head, amounts)
                else:
                    yield key, head, amounts
        elif isinstance(key, tuple) and len(key) in (2, 3):
            yield *key, entry
        else:
            raise InputError(f"a flow's key is (tail, head), not {quoted(key)}")


def _keyed_rows(
    tail: Hashable, head: Hashable, amounts: Mapping[Hashable, object]
) -> Iterator[tuple[object, ...]]:
    if "capacity" in amounts:
        raise InputError(
            f"the entry from {show_node(tail)} to {show_node(head)} holds an edge's attributes; "
            "give the graph itself, or only the flows"
        )
    return ((tail, head, key, amount) for key, amount in amounts.items())


def _is_square(rows: Sequence[Sequence[object]], context: Context) -> bool:
    """Three rows of three, or four of four, are a matrix only if they do not all name arcs."""
    if any(len(row) != len(rows) for row in rows):
        return False
    if len(rows) not in (3, 4):
        return True
    if len(rows) < context.network.indexed.node_count:
        return False
    ends = [
        tuple(context.names.as_written(x) if is_name(x) else None for x in row[:2]) for row in rows
    ]
    has_empty_diagonal = all(
        is_name(row[i]) and number_in(row[i]) == 0 for i, row in enumerate(rows)
    )
    return has_empty_diagonal and not all(context.arcs.joins((tail, head)) for tail, head in ends)


def _nonzero_cells(matrix: Any) -> Iterable[tuple[int, int, object]]:
    import numpy as np

    if kind_of(matrix) == "sparse":
        sparse = matrix.tocoo()
        return zip(sparse.row.tolist(), sparse.col.tolist(), sparse.data, strict=True)
    dense = np.asarray(np.ma.filled(matrix, 0))  # A masked cell is empty, whatever lies under it.
    rows, columns = np.nonzero(dense != 0)
    return zip(rows.tolist(), columns.tolist(), dense[rows, columns], strict=True)


def _matrix(
    shape: tuple[int, ...], cells: Iterable[tuple[int, int, object]], context: Context
) -> ByPair:
    if len(shape) != 2 or shape[0] != shape[1]:
        raise InputError(f"the matrix must be square, and its shape is {shape}")
    node_at = context.names.of_indices(shape[0], partial(context.adopt, "from-0"))
    totals: dict[tuple[int, int], Entry] = {}
    for row, column, amount in cells:
        entry = entry_of((node_at(row), node_at(column), amount), context)
        if earlier := totals.get((row, column)):  # A sparse matrix means the sum of its repeats.
            entry = entry._replace(amount=earlier.amount + entry.amount)
        totals[row, column] = entry
    moving = [entry for entry in totals.values() if entry.amount != context.zero]
    return ByPair(moving, Scope.PAIR, has_nodes=True)


def stated_prices(prices: object, context: Context) -> Prices:
    """A dict or a series by node, or a list or an array with one for each node."""
    kind, nodes = kind_of(prices), context.network.nodes
    pairs = pairs_of(prices) if kind in ("mapping", "series") else []
    names: Sequence[Hashable] = [name for name, _ in pairs]
    is_by_node = kind == "mapping" or (
        kind == "series"
        and (not has_default_labels(prices) or all(map(context.names.is_node, names)))
    )
    if not is_by_node and (kind not in COLUMNS or isinstance(prices, Set)):
        raise InputError("prices are a dict by node, or a list with one for each node")
    listed = [price for _, price in pairs] if is_by_node else items_of(prices)
    if not is_by_node:
        if len(listed) != len(nodes):
            counts = counted(len(listed), "price"), counted(len(nodes), "node")
            raise InputError(" do not fit ".join(counts))
        note = "its prices are in the order of the network's nodes"
        names = context.nodes_in_order("prices-by-number", note) or nodes
    amounts = _amounts(listed, lambda at: f"the price of {show_node(names[at])}", context)
    return Prices(names, amounts, has_nodes=not is_by_node)
