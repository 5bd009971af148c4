"""The one way in: a user's rows, columns and mappings become the columns of a graph."""

from __future__ import annotations

from collections.abc import Callable, Collection, Hashable, Iterable, Mapping, Sequence, Set, Sized
from dataclasses import replace
from itertools import chain
from typing import TYPE_CHECKING, Any

from exactflow.errors import InputError
from exactflow.model.arcs import (
    Arc,
    ArcTable,
    PackedTable,
    describe_arc,
    is_negative,
    mixes,
    plain_capacities,
    sound_bounds,
)
from exactflow.model.containers import fields_of, require_rows
from exactflow.model.graph import Graph
from exactflow.model.indexed import IndexedNetwork, types_in
from exactflow.model.nodes import terminal_positions
from exactflow.numbers.algebraic import REAL_TYPES, Algebraic
from exactflow.numbers.arrays import column_of_array, plain_array
from exactflow.numbers.columns import Column, is_large
from exactflow.numbers.conversion import BUILT_IN_TYPES, is_sympy, to_finite, to_number
from exactflow.numbers.floats import FloatReading, require_float_reading
from exactflow.numbers.kinds import INF, Infinity, Number
from exactflow.numbers.linear import Linear
from exactflow.numbers.sign import require_low_degree
from exactflow.numbers.text import brief
from exactflow.support.frozen import FrozenDict
from exactflow.support.wording import node_text, quote, show_node

if TYPE_CHECKING:
    from exactflow.model.numbering import Numbering


_ROW_SHAPE = "(tail, head, capacity, cost[, lower])"


def table_of_columns(given: Mapping[str, Any], nodes: Any, floats: FloatReading) -> ArcTable:
    """`given` has the tails, the heads, the capacities and perhaps the lower bounds, by name."""
    columns = [ordered(column, name) for name, column in given.items()]
    if len({len(column) for column in columns}) > 1:
        raise InputError(f"the columns differ in length: {[len(column) for column in columns]}")
    ends, bounds, nodes = columns[:2], columns[2:], sized(nodes, "nodes")
    if is_large(len(ends[0])):
        for make_table in (_packed_table, _plain_table):
            if (whole := make_table(ends, bounds, nodes, floats)) is not None:
                return whole
    table = ArcTable(floats)
    for node in nodes:
        table.add_node(node)
    table.add_rows(zip(*map(_node_items, ends), *map(exact_items, bounds), strict=True))
    return table


def ordered(column: Any, name: str) -> Any:
    """Like `sized`, for an entry by arc. A dict would give its keys, and a set any order."""
    if isinstance(column, Mapping | set | frozenset):
        raise InputError(f"{name} must be a list or an array, not a {type(column).__name__}")
    return sized(column, name)


def sized(column: Any, name: str) -> Any:
    if not isinstance(column, Iterable) or getattr(column, "ndim", 1) == 0:
        raise InputError(f"{name} must be a list or an array, not {column!r}")
    return column if isinstance(column, Sized) else list(column)


def _packed_table(
    ends: list[Any], bounds: list[Any], nodes: Collection[Hashable], floats: FloatReading
) -> PackedTable | None:
    """None if the rows have to be read one by one, which also finds what is wrong with them."""
    require_float_reading(floats)
    columns = [column_of(values, floats) for values in bounds]
    if columns[0] is None or columns[-1] is None:
        return None
    sound = sound_bounds(columns[0], *columns[1:])
    numbering = sound and numbering_of(ends[0], ends[1], nodes)
    return PackedTable(*numbering, *sound) if sound and numbering else None


def _plain_table(
    ends: list[Any], bounds: list[Any], nodes: Collection[Hashable], floats: FloatReading
) -> ArcTable | None:
    """Likewise for capacities that fit in no column. Each different float is read once."""
    capacities = plain_capacities(exact_items(bounds[0]), floats) if len(bounds) == 1 else None
    numbering = numbering_of(ends[0], ends[1], nodes) if capacities else None
    if capacities is None or numbering is None:
        return None
    table = ArcTable(floats)
    table.add_new_nodes(numbering.node_index)
    table.add_sound_arcs(numbering.tails, numbering.heads, capacities)
    return table


def column_of(values: Any, floats: FloatReading) -> Column | None:
    """Like `column_of_array`, and a list of nothing but floats is taken as an array too."""
    if isinstance(values, list | tuple) and set(map(type, values)) == {float}:
        import numpy as np

        values = np.array(values)
    return column_of_array(values, floats)


def numbering_of(tails: Any, heads: Any, nodes: Collection[Hashable]) -> Numbering | None:
    """The positions of the arcs' ends, with `nodes` first. None if one cannot be a node."""
    from exactflow.model.numbering import number_integers, number_names

    tail_array, head_array = plain_array(tails), plain_array(heads)
    try:
        if tail_array is not None and head_array is not None:
            kinds = tail_array.dtype.kind + head_array.dtype.kind
            if kinds in ("ii", "uu"):
                return number_integers(tail_array, head_array, nodes)
        return number_names(_node_items(tails), _node_items(heads), nodes)
    except TypeError:
        return None


def _node_items(column: Any) -> list[Any]:
    return list(column.tolist() if hasattr(column, "tolist") else column)


def exact_items(column: Any) -> list[Any]:
    """`tolist` would make a duration a bare int, and spell a float32's 0.1 as 0.100000001490116."""
    dtype = getattr(column, "dtype", None)
    kind = getattr(dtype, "kind", None)
    if kind in ("m", "M") or (kind == "f" and getattr(dtype, "itemsize", 8) != 8):
        return list(column.to_numpy() if hasattr(column, "to_numpy") else column)
    return _node_items(column)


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


def with_common_zero(problem: IndexedNetwork) -> IndexedNetwork:
    """With a number type of the user's, all numbers have to mix and multiply, and share a zero."""
    if problem.all_number_types <= BUILT_IN_TYPES:
        return problem
    indexed = problem
    columns = indexed.lower, indexed.upper, problem.costs, problem.supplies
    sample = next(x for x in chain(*columns) if type(x) not in BUILT_IN_TYPES)
    zero = sample - sample
    lower, upper, costs, supplies = (
        tuple(zero if type(x) is int and x == 0 else x for x in column) for column in columns
    )
    samples = {type(x): x for x in chain(lower, upper, costs, supplies) if x is not INF}
    _require_ring(zero, samples.values())
    return replace(indexed, lower=lower, upper=upper, zero=zero, costs=costs, supplies=supplies)


def _require_ring(zero: Number, samples: Collection[Number]) -> None:
    own = type(zero).__name__
    for number in samples:
        if not mixes(zero, number):
            raise InputError(f"the number type {type(number).__name__} does not mix with {own}")
    try:
        can_multiply = all(mixes(zero, x * y) for x in samples for y in samples)
    except (TypeError, AttributeError):
        can_multiply = False
    if not can_multiply:
        raise InputError(f"a total cost needs products, and the number type {own} has none")


def rows_of(given: Any, noun: str, shape: str, lengths: set[int]) -> list[tuple[Any, ...]]:
    """Tuples of one of these lengths. An error calls a row `noun`, and asks for `shape`."""
    require_rows(given, f"the {noun}s", shape)
    rows = [row if type(row) is tuple else fields_of(row) or (row,) for row in given]
    if not lengths.issuperset(map(len, rows)):
        position, row = next((at, x) for at, x in enumerate(rows) if len(x) not in lengths)
        raise InputError(f"{noun} {position} is not {shape}: {quote(', '.join(map(repr, row)))}")
    return rows


def undirected_network(
    edges: list[tuple[Any, ...]], noun: str, floats: FloatReading, nodes: Iterable[Hashable] = ()
) -> Graph:
    """Of (u, v, amount) rows, with no terminals. An error calls an amount `noun`."""
    table = ArcTable(floats)
    for node in nodes:
        table.add_node(node)
    try:
        table.add_rows(edges)
    except InputError as error:  # It speaks of arcs and capacities.
        message = str(error).replace("arc", "edge", 1).replace(" -> ", " -- ", 1)
        raise type(error)(message.replace("the capacity", f"the {noun}", 1)) from None
    return Graph.of_table(table, undirected=True)


def numbers_of_nodes(
    network: Graph, given: Mapping[Hashable, Any], noun: str, convert: Callable[[Any], Number]
) -> tuple[Graph, dict[int, Number]]:
    """Each node's number by position, and the network made ready to compute with those."""
    numbers = {}
    for node, value in given.items():
        try:
            numbers[network.index_of(node)] = convert(value)
        except InputError as error:
            raise error.at(f"the {noun} of node {show_node(node)}") from None
    irrationals = [x for x in numbers.values() if type(x) is Algebraic]
    require_low_degree(chain.from_iterable(x.terms for x in irrationals + network.irrationals))
    if irrationals or any(map(is_sympy, {type(x): x for x in given.values()}.values())):
        network = replace(network, has_sympy_input=True)
    own = [x for x in (network.indexed.zero, *numbers.values()) if type(x) not in BUILT_IN_TYPES]
    return _in_users_type(network, numbers, own[0] - own[0], noun) if own else (network, numbers)


def _in_users_type(
    network: Graph, numbers: dict[int, Number], zero: Number, noun: str
) -> tuple[Graph, dict[int, Number]]:
    def adopted(number: Number, place: str = "a bound of an arc") -> Number:
        if type(number) is int and number == 0:
            return zero
        if not isinstance(number, Infinity) and not mixes(zero, number):
            kinds = f"{type(number).__name__} does not mix with {type(zero).__name__}"
            raise InputError(f"{place}: the number type {kinds}")
        return number

    indexed = network.indexed
    lower, upper = (tuple(map(adopted, bounds)) for bounds in (indexed.lower, indexed.upper))
    return replace(network, indexed=replace(indexed, lower=lower, upper=upper, zero=zero)), {
        node: adopted(number, f"the {noun} of node {show_node(network.nodes[node])}")
        for node, number in numbers.items()
    }


# Capacities on nodes, and the claims about a network that has them.
#
# A capacity limits what leaves a source, and what enters any other node.


def with_node_capacities(network: Graph, capacities: Mapping[Hashable, Any]) -> Graph:
    """A copy that has these as well as any of its own."""
    if not isinstance(capacities, Mapping):
        raise InputError("node capacities are a dict from node to capacity")
    network, added = numbers_of_nodes(network, capacities, "capacity", to_capacity)
    for node, own in network.node_capacities.items():
        if node in added:
            name = show_node(network.names[node])
            raise InputError(f"the network gives node {name} a capacity already, {brief(own)}")
    limits = FrozenDict({**network.node_capacities, **added})
    return replace(network, indexed=replace(network.indexed, node_capacities=limits))


def to_capacity(value: Any) -> Number:
    number = to_number(value)
    if isinstance(number, Linear):
        raise InputError("a node's capacity cannot depend on λ")
    if is_negative(number):
        raise InputError(f"the capacity {brief(number)} is negative")
    return number


def cost_graph(table: ArcTable, costs: Any, supplies: Any, source: object, sink: object) -> Graph:
    """Costs and supplies are as users give them, our numbers, or `Column`s."""
    if table.undirected:
        raise InputError(
            f"{place_of_arc(table, min(table.undirected))} is undirected, and a cost is for "
            "one direction; write an arc each way"
        )
    costs = exact_costs(table, costs)
    supplies = exact_supplies(table, {} if supplies is None else supplies)
    graph = Graph.of_table(table)
    if graph.is_parametric:
        raise InputError("the capacities depend on λ, which minimum-cost flow does not take")
    indexed = replace(graph.indexed, has_costs=True, costs=costs, supplies=supplies)
    graph = replace(graph, indexed=with_common_zero(indexed))
    graph.require_low_degree()
    return graph if source is None and sink is None else with_terminals(graph, source, sink)


def with_terminals(graph: Graph, source: object, sink: object) -> Graph:
    if graph.indexed.has_supplies:
        raise InputError(
            "give either supplies, or a source and a sink for the cheapest maximum flow; not both"
        )
    for role, given in (("source", source), ("sink", sink)):
        if given is None:
            raise InputError(f"the network has no {role}; name one with --{role}, or {role}=")
    sources = terminal_positions(source, "source", graph.index)
    return graph.between(sources, terminal_positions(sink, "sink", graph.index))
