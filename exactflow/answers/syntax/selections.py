"""Reads what an answer chooses, where that is no flow: pairs, a tree's edges, lists of numbers."""

from collections.abc import Sequence, Set
from numbers import Integral
from typing import Any

from exactflow.answers.context import Context, ignoring_advice
from exactflow.answers.statements import Entry, Index, Pairs
from exactflow.answers.syntax.shapes import is_collection, is_mapping, is_name, quoted
from exactflow.errors import InputError, Numbered, blaming
from exactflow.model.containers import (
    COLUMNS,
    columns_of,
    fields_of,
    is_missing,
    items_of,
    kind_of,
    names_of,
    pairs_of,
)
from exactflow.numbers.kinds import NEG_INF, Number
from exactflow.numbers.linear import Linear
from exactflow.support.wording import quote, show_node

_VALUE_ATTRIBUTES = ("weight", "flow", "value", "capacity")  # NetworkX has the first, igraph next.


def stated_pairs(given: Any, context: Context) -> Pairs:
    """Rows, a dict or a list of mates, SciPy's (rows, columns), or a sparse matrix of ones."""
    kind = kind_of(given)
    if kind == "sparse":
        return _ones_of(given)
    if kind in ("mapping", "series"):
        return _with_unmatched(pairs_of(given), context)
    if _is_two_columns(given):
        if len(given[0]) != len(given[1]):
            raise InputError("its rows and its columns differ in number")
        return _with_unmatched(list(zip(*map(_indices, given), strict=True)), context)
    if kind in COLUMNS and (mates := names_of(given)) and all(_is_mate(x, context) for x in mates):
        rows = [(Index(at), mate) for at, mate in enumerate(_indices(mates))]
        return _with_unmatched(rows, context)._replace(is_by_position=True)
    return _with_unmatched(_rows(given, 2, "(left, right)", context), context)


def _is_two_columns(given: Any) -> bool:
    """Two rows of two are columns only as SciPy gives them, in a tuple of arrays."""
    if not isinstance(given, tuple | list) or len(given) != 2:
        return False
    kinds = set(map(kind_of, given))
    if kinds == {"array"} and isinstance(given, tuple):
        return True
    return kinds <= COLUMNS and all(not isinstance(x, tuple) and len(x) != 2 for x in given)


def _is_mate(item: object, context: Context) -> bool:
    return not is_collection(item) or context.names.is_node(item)


def _indices(column: object) -> list[object]:
    """Whole numbers throughout are a library's indices. Anything else is names."""
    items = names_of(column)
    if any(isinstance(x, bool) for x in items):
        raise InputError("a mate is a node or an index, and not true or false")
    if not all(isinstance(x, Integral) or x is None for x in items):
        return items
    return [x if x is None or x < 0 else Index(int(x)) for x in items]


def _with_unmatched(rows: Sequence[Sequence[Any]], context: Context) -> Pairs:
    for name in (name for row in rows for name in row if not is_name(name)):
        raise InputError(f"{quoted(name)} cannot be a node")
    nobody = [x for x in (-1, "-1", "") if not context.names.is_node(x)]
    pairs, unmatched = [], []
    for first, second in rows:
        if is_missing(second) or second in nobody:
            unmatched.append(first)
        else:
            pairs.append((first, second))
    return Pairs(pairs, unmatched)


def _ones_of(matrix: Any) -> Pairs:
    cells = matrix.tocoo()
    if not set(cells.data.tolist()) <= {0, 1}:
        raise InputError("a matrix of pairs holds only 0 and 1")
    entries = zip(cells.row.tolist(), cells.col.tolist(), cells.data.tolist(), strict=True)
    return Pairs([(Index(row), Index(column)) for row, column, one in entries if one])


def stated_edges(given: Any, context: Context) -> list[Entry]:
    """Rows (u, v, value), or a dict by (u, v). A value may be in a dict of attributes."""
    if kind_of(given) in ("mapping", "series"):
        given = [(*(fields_of(ends) or [ends]), value) for ends, value in pairs_of(given)]
    return [edge_of(row, context) for row in _rows(given, 3, "(u, v, value)", context)]


def edge_of(row: Sequence[Any], context: Context) -> Entry:
    first, second, value = row
    if not (is_name(first) and is_name(second)):
        raise InputError(f"{quoted([first, second])} cannot be two nodes")
    noun, link = ("cell", "->") if context.network.sides else ("edge", "--")
    with blaming(f"the {noun} {show_node(first)} {link} {show_node(second)}"):
        number = context.number(_value_among(value, context) if is_mapping(value) else value)
        if number is NEG_INF or isinstance(number, Linear):
            raise InputError("its value is a number, or inf")
    return Entry(first, second, number)


def _value_among(attributes: Any, context: Context) -> object:
    filled = [name for name, content in attributes.items() if content is not None]
    kept = [x for x in filled if not context.ignores(str(x), _attribute(x))]
    if not (values := [name for name in _VALUE_ATTRIBUTES if name in kept]):
        raise InputError("it has no attribute 'weight' or 'flow'")
    for name in values[1:]:
        raise InputError(f"{_attribute(name)} could be its value too", advice=ignoring_advice(name))
    for name in kept:
        if name != values[0]:
            context.pass_over(str(name), _attribute(name))
    return attributes[values[0]]


def _attribute(name: object) -> str:
    return f"the edges' attribute {quote(str(name))}"


def stated_numbers(given: object, context: Context) -> list[Number]:
    if kind_of(given) not in COLUMNS | {"set"}:
        raise InputError("expected a list of numbers")
    numbers = []
    for position, item in enumerate(items_of(given)):
        with blaming(Numbered("entry", position)):
            numbers.append(context.amount(item))
    return sorted(numbers) if isinstance(given, Set) else numbers


def stated_lines(given: object, context: Context) -> list[Number]:
    """The numbers of rows (from, to, constant, slope), one row after another."""
    rows = _rows(given, 4, "(from, to, constant, slope)", context)
    return stated_numbers([number for row in rows for number in row], context)


def _rows(given: Any, width: int, shape: str, context: Context) -> list[Sequence[Any]]:
    kind = kind_of(given)
    if kind in ("matrix", "frame"):
        columns = columns_of(given)
        if kind == "frame" and (order := context.vocabulary.order_of(list(map(str, given)))):
            columns = [columns[at] for at in order] if len(order) == len(columns) else columns
        items: list[Any] = list(zip(*map(items_of, columns), strict=True))
    elif kind in COLUMNS | {"set", "edges"}:
        items = list(given)
    else:
        raise InputError(f"expected rows {shape}, not a {type(given).__name__}")
    rows: list[Sequence[Any]] = []
    for item in items:
        rows.append(tuple(item) if kind_of(item) == "set" and width == 2 else fields_of(item))
        if len(rows[-1]) != width:
            raise InputError(f"a row is {shape}, not {quoted(item)}")
    return rows
