"""Arcs with costs, and supplies, as users write them. An error names the arc or the node."""

from collections.abc import Hashable, Iterable, Mapping, Sequence, Set
from typing import Any

from exactflow.errors import InputError
from exactflow.model.arcs import Arc, ArcTable, describe_arc, plain_capacities
from exactflow.model.column_tables import column_of, exact_items, ordered, table_of_columns
from exactflow.model.indexed import types_in
from exactflow.model.row_lists import require_rows
from exactflow.numbers.algebraic import REAL_TYPES
from exactflow.numbers.arrays import plain_array
from exactflow.numbers.columns import Column, is_large
from exactflow.numbers.conversion import is_sympy, to_finite
from exactflow.numbers.floats import FloatReading
from exactflow.numbers.kinds import Number
from exactflow.support.wording import node_text, show_node

_ROW_SHAPE = "(tail, head, capacity, cost[, lower])"


def leading_nodes(nodes: Iterable[Hashable], supplies: Any) -> Sequence[Hashable]:
    """The nodes that come before those which only arcs name."""
    if not isinstance(nodes, Iterable):
        raise InputError(f"nodes must be a list, not {nodes!r}")
    listed = nodes if isinstance(nodes, range) else list(nodes)
    if supplies is None or not is_by_position(supplies):
        return listed
    if listed and len(listed) != len(supplies):
        raise InputError(f"there are {len(supplies):,} supplies for the {len(listed):,} in nodes=")
    return listed or range(len(supplies))


def columns_of_array(arcs: Any) -> list[Any] | None:
    """If the arcs are the rows of a plain NumPy array, its columns."""
    if getattr(arcs, "shape", ())[1:] not in ((4,), (5,)) or not hasattr(arcs, "dtype"):
        return None
    columns = list(arcs.T)
    return None if plain_array(columns[0]) is None else columns


def table_with_costs(
    columns: Sequence[Any], nodes: Sequence[Hashable], floats: FloatReading
) -> tuple[ArcTable, Any]:
    """From columns in the order of a row. The costs are still as they were given."""
    given = dict(zip(("tails", "heads", "capacities", "costs", "lower"), columns, strict=False))
    costs = ordered(given.pop("costs"), "costs")
    if isinstance(costs, str):
        raise InputError("costs must be a list or an array, not a str")
    return table_of_columns(given, nodes, floats), costs


def table_of_rows(
    rows: Any, nodes: Sequence[Hashable], floats: FloatReading
) -> tuple[ArcTable, list[Any]]:
    """Likewise from rows."""
    require_rows(rows, "arcs", _ROW_SHAPE)
    fields = [
        row if type(row) is tuple and 4 <= len(row) <= 5 else _fields_of(row, position)
        for position, row in enumerate(rows)
    ]
    table = ArcTable(floats)
    for node in nodes:
        table.add_node(node)
    table.add_rows([row[:3] + row[4:] for row in fields])
    return table, [row[3] for row in fields]


def _fields_of(row: Any, position: int) -> tuple[Any, ...]:
    # An `Arc` has five fields too, and its fourth is no cost.
    is_row = isinstance(row, Iterable) and not isinstance(row, str | bytes | Mapping | Set | Arc)
    fields = tuple(exact_items(row)) if is_row else ()
    if len(fields) not in (4, 5):
        raise InputError(f"arc {position} is not {_ROW_SHAPE}: {row!r}")
    return fields


def exact_costs(table: ArcTable, given: Any) -> Sequence[Number]:
    """A cost for each of the table's arcs, as our numbers. An error names the arc."""
    if len(given) != len(table.tails):
        raise InputError(f"there are {len(given):,} costs for {len(table.tails):,} arcs")
    try:
        return _finite_numbers(table, given)
    except _BadEntry as bad:
        raise bad.error.at(f"the cost of {place_of_arc(table, bad.position)}") from None


def place_of_arc(table: ArcTable, arc: int) -> str:
    nodes = list(table.node_index)
    return describe_arc(arc, nodes[table.tails[arc]], nodes[table.heads[arc]])


def is_by_position(supplies: Any) -> bool:
    """Whether the supplies are a list or an array, as against a mapping from nodes."""
    if hasattr(supplies, "items"):
        return False
    if isinstance(supplies, list | tuple | Column) or plain_array(supplies) is not None:
        return True
    raise InputError(
        "supplies must be a dict from node to supply, or a list with one for each node; "
        f"not a {type(supplies).__name__}"
    )


def exact_supplies(table: ArcTable, given: Any) -> Sequence[Number]:
    """A supply for each of the table's nodes, which gains any node that only a mapping names."""
    if not is_by_position(given):
        given = _by_position(table, list(given.items()))
    elif len(given) != len(table.node_index):
        raise InputError(
            f"there are {len(given):,} supplies for {len(table.node_index):,} nodes; a list is for "
            "the nodes 0, 1, 2, ... or those in nodes=, and other nodes need a dict"
        )
    try:
        return _finite_numbers(table, given)
    except _BadEntry as bad:
        node = list(table.node_index)[bad.position]
        raise bad.error.at(f"the supply of {show_node(node)}") from None


def _by_position(table: ArcTable, pairs: list[tuple[Hashable, Any]]) -> list[Any]:
    _refuse_twins([node for node, _ in pairs if node not in table.node_index], table.node_index)
    stated: dict[int, Any] = {}
    for node, supply in pairs:
        if (position := table.add_node(node)) in stated:  # A pandas series can repeat a label.
            raise InputError(f"the supply of {show_node(node)} is given twice")
        stated[position] = supply
    return [stated.get(position, 0) for position in range(len(table.node_index))]


def _refuse_twins(strangers: list[Hashable], nodes: Iterable[Hashable]) -> None:
    """A supply at "7" is no use to arcs that meet at 7."""
    by_text = {node_text(node): node for node in nodes} if strangers else {}
    for node in strangers:
        if node_text(node) in by_text:
            twin = by_text[node_text(node)]
            raise InputError(f"{node!r} has a supply but is not a node; did you mean {twin!r}?")


class _BadEntry(Exception):  # noqa: N818 (it only carries an error to where its place is known)
    def __init__(self, position: int, error: InputError) -> None:
        self.position, self.error = position, error


def _finite_numbers(table: ArcTable, given: Any) -> Sequence[Number]:
    column = given if isinstance(given, Column) else column_of(given, table.floats)
    if column is not None and not column.has_infinite:
        return column
    values = exact_items(given)
    if not values:
        return ()
    numbers = plain_capacities(values, table.floats)  # Quick, for the usual kinds, none negative.
    if numbers is None or not types_in(numbers) <= set(REAL_TYPES):
        samples = {type(value): value for value in values}.values()
        table.has_sympy_input |= any(map(is_sympy, samples))
        numbers = _converted(table, values)
    return (is_large(len(numbers)) and Column.of(numbers)) or tuple(numbers)


def _converted(table: ArcTable, values: list[Any]) -> list[Number]:
    numbers: list[Number] = []
    try:
        for value in values:
            numbers.append(to_finite(value, table.floats))  # noqa: PERF401 (the count is the place)
    except InputError as error:
        raise _BadEntry(len(numbers), error) from None
    return numbers
