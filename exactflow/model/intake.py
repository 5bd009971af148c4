"""The one way in: a user's rows, columns, mapping or frame become the columns of a graph.

`read_table` takes what is given by arc, and `NodeColumn` what is given by node. Either splits it
into columns, whose numbers `exact_numbers` reads. A shortcut for a whole column only ever accepts:
whatever it doubts is read entry by entry, so an error is the same at every size.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from itertools import chain, compress, count
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

from exactflow.errors import InputError, Numbered, Place, blaming
from exactflow.model import containers
from exactflow.model.arcs import (
    CAPACITY,
    LOWER,
    SIGNED_LOWER,
    Arc,
    ArcTable,
    Field,
    PackedTable,
    arc_place,
    is_negative,
    short_int_bound,
    sound_bounds,
)
from exactflow.model.containers import COLUMNS, Items, array_of, items_of, kind_of
from exactflow.model.graph import Forbidden, Graph
from exactflow.model.graph_objects import edges_in, is_graph_object
from exactflow.model.indexed import IndexedNetwork, types_in
from exactflow.model.nodes import (
    Numbering,
    number_nodes,
    number_sides,
    positions_in_bulk,
    require_node,
    terminal_positions,
)
from exactflow.numbers.arrays import numbers_of_array
from exactflow.numbers.columns import Column, is_large, is_very_large
from exactflow.numbers.conversion import is_sympy, to_number
from exactflow.numbers.floats import FloatReading, require_float_reading
from exactflow.numbers.kinds import (
    INF,
    NEG_INF,
    Infinity,
    Number,
    denominators,
    numerators,
    with_whole_as_int,
)
from exactflow.numbers.long_columns import LongColumn
from exactflow.numbers.text import brief
from exactflow.support.frozen import FrozenDict
from exactflow.support.wording import node_text, quote, show_node, unknown_choice

if TYPE_CHECKING:
    from exactflow.numbers.bulk.scaling import Scaled

COST = Field("cost", is_signed=True, may_be_infinite=True)
REVERSE_COST = COST._replace(name="reverse cost")
SUPPLY = Field("supply", is_signed=True)
_END_OF_RANGE = SUPPLY._replace(may_be_infinite=True)
NODE_CAPACITY = Field("capacity", may_be_infinite=True)
Locator: TypeAlias = Callable[[int], Place]

# Headings that say which column of a table they belong over: the first, the second or a later one.
_HEADINGS = (
    {"tail", "from", "source", "u", "left", "dependent", "successor"},
    {"head", "to", "target", "v", "right", "needs", "needed", "requires", "prerequisite"},
    {"capacity", "weight", "cost", "lower"},
)


@dataclass(frozen=True)
class Layout:
    """What a row is: two nodes and then numbers, of which the first is the arc's capacity."""

    noun: str
    ends: tuple[str, str]
    fields: tuple[Field, ...] = ()
    default_capacity: Number = None  # That of a row which ends after its nodes.
    undirected: bool = False
    is_bipartite: bool = False  # The two ends name nodes of different sides.

    @cached_property
    def widths(self) -> range:
        has_lower = any(field.name == LOWER.name for field in self.fields)
        optional = has_lower + (self.default_capacity is not None)
        return range(2 + max(len(self.fields) - optional, 0), 3 + len(self.fields))

    @property
    def names(self) -> list[str]:
        return [*self.ends, *(field.name.split()[0] for field in self.fields)]

    @property
    def shape(self) -> str:
        names, least = self.names, self.widths[0]
        return f"({', '.join(names[:least])}{''.join(f'[, {x}]' for x in names[least:])})"


ARCS = Layout("arc", ("tail", "head"), (CAPACITY, LOWER))
TWO_WAY_ARCS = replace(ARCS, undirected=True)


class ByColumn(dict[str, object]):
    """Rows that are given as columns, by their arguments' names. An optional one may be None."""


def read_table(
    given: object, layout: Layout, nodes: object = (), floats: FloatReading = "decimal"
) -> ArcTable:
    """The arcs that are given as rows, a matrix, a frame or `ByColumn`. `nodes` come first."""
    require_float_reading(floats)
    if layout.undirected and len(layout.fields) == 1 and is_graph_object(given):
        by_name, nodes = edges_in(given, nodes)
        given = ByColumn(by_name)
    tails, heads, *columns = _split(given, layout)

    def place(row: int) -> Numbered:
        tail, head = (containers.names_of(column)[row] for column in (tails, heads))
        return arc_place(row, tail, head, layout.undirected, layout.noun)

    index, ends = _numbered(tails, heads, nodes, layout, place)
    numbers: dict[str, Sequence[Number]] = {}
    has_sympy = False
    for field, column in zip(layout.fields, columns, strict=False):
        may_be_long = len(columns) == 1 and layout.fields == ARCS.fields
        numbers[field.name], of_sympy = exact_numbers(
            column, field, floats, place, may_be_long=may_be_long
        )
        has_sympy |= of_sympy
    capacities = next(iter(numbers.values()), None) or repeated(layout.default_capacity, len(tails))
    lower = numbers.get(LOWER.name, ())
    # Only `Arc`s have a further column, which says whether each is an edge.
    edges = set(compress(count(), columns[-1])) if len(columns) > len(numbers) else set()

    table: ArcTable
    if not edges and (bounds := _packed_bounds(capacities, lower)):
        table = PackedTable(index, ends[0], ends[1], *bounds)
    else:
        table = ArcTable()
        table.set_arcs(index, ends[0], ends[1], tuple(capacities))
        table.has_signed_bounds = SIGNED_LOWER in layout.fields
        for row, bound in enumerate(lower or [0] * len(tails) * table.has_signed_bounds):
            try:
                table.set_lower_bound(row, bound, table.capacities[row])
            except InputError as error:
                raise error.at(place(row)) from None
    table.floats, table.has_sympy_input = floats, has_sympy
    table.undirected, table.costs = edges, numbers.get(COST.name, ())
    return table


def _numbered(
    tails: Items, heads: Items, nodes: object, layout: Layout, place: Locator
) -> Numbering:
    first = containers.nodes_in(nodes)
    try:
        return (
            number_sides(tails, heads)
            if layout.is_bipartite
            else number_nodes([tails, heads], first)
        )
    except InputError:  # Find the row, unless the fault is among `nodes`.
        for row, ends in enumerate(zip(*map(containers.names_of, (tails, heads)), strict=True)):
            try:
                for end in ends:
                    require_node(end)
            except InputError as error:
                raise error.at(place(row)) from None
        raise


def _packed_bounds(
    capacities: Sequence[Number], lower: Sequence[Number]
) -> Sequence[Column | LongColumn] | None:
    if type(capacities) is LongColumn:  # It comes without lower bounds.
        return capacities.zeros(len(capacities)), capacities
    if type(capacities) is not Column:
        return None
    if not lower:
        return sound_bounds(capacities)
    return None if (packed := Column.of(lower)) is None else sound_bounds(capacities, packed)


def repeated(number: Number, times: int) -> Sequence[Number]:
    if not is_large(times) or (one := Column.of([number])) is None:
        return [number] * times
    import numpy as np

    return one.take(np.zeros(times, int))


def _split(given: Any, layout: Layout) -> Sequence[Items]:
    """Columns of one length: the two of nodes, and those of as many fields as are given."""
    if type(given) is list:
        return _split_rows(given, layout)
    if type(given) is ByColumn:
        return _of_one_length(given, layout)
    kind = kind_of(given)
    if kind in ("matrix", "frame"):
        return _split_table(given, layout)
    if kind == "edges":
        _require_plain_edges(given, layout)
    elif kind not in (*COLUMNS, "set") and not containers.is_ordered_set(given):
        advice = "give its edges, as G.edges or G.edges(data=NAME)" if kind == "graph" else ""
        expected = f"{layout.noun}s must be a list of {layout.shape}"
        raise InputError(f"{expected}, not a {type(given).__name__}", advice=advice)
    return _split_rows(given, layout)


def _of_one_length(given: Mapping[str, object], layout: Layout) -> list[Items]:
    columns = [
        containers.column_in(column, name, takes_text=position < len(layout.ends))
        for position, (name, column) in enumerate(given.items())
        if column is not None or position < layout.widths[0]
    ]
    if len(set(map(len, columns))) > 1:
        named = zip(given, columns, strict=False)
        lengths = ", ".join(f"{len(column):,} in {name}" for name, column in named)
        raise InputError(f"the columns differ in length: {lengths}")
    return columns


def _split_table(given: object, layout: Layout) -> list[Items]:
    """By position. A heading can only stop that, where it says that the order is another."""
    columns, names = containers.columns_of(given), layout.names
    if len(columns) not in layout.widths:
        if not any(map(len, columns)):
            return [[], []]
        cause = f"a row for each {layout.noun} is {layout.shape}, and these have {len(columns):,}"
        raise InputError(f"{cause} entries")
    for position, heading in containers.headings_of(given).items():
        word, own = heading.strip().lower(), min(position, 2)
        is_misplaced = any(word in words for at, words in enumerate(_HEADINGS) if at != own)
        if is_misplaced or (own == 2 and len(layout.fields) > 1 and word != names[position]):
            raise InputError(
                f"the column {quote(heading)} stands where {layout.shape} has {names[position]!r}",
                advice="put the columns in that order, under those names",
            )
    return columns


def _require_plain_edges(view: Any, layout: Layout) -> None:
    if containers.has_edge_keys(view):
        raise InputError("these are a multigraph's edges and keys; give G.edges(data=NAME)")
    if layout.undirected or containers.is_directed(view):
        return
    if layout.is_bipartite:  # NetworkX's order will do if it keeps each node on one side.
        if {edge[0] for edge in view}.isdisjoint(edge[1] for edge in view):
            return
        advice = "give G.edges(LEFT_NODES) as a list"
    else:
        advice = "give undirected=True" if layout is ARCS else "give those of a DiGraph"
    if len(view):
        cause = f"an undirected graph's edges come in either order, and not as {layout.shape}"
        raise InputError(cause, advice=advice)


def _split_rows(rows: Any, layout: Layout) -> list[list[object]]:
    if type(rows) is not list or not {tuple, Arc}.issuperset(map(type, rows)):
        # Each is copied as it comes, since a generator may give the same list again.
        rows = [
            row if isinstance(row, tuple) else containers.fields_of(row) or _NoRow([row])
            for row in rows
        ]
    widths, allowed = set(map(len, rows)), layout.widths
    has_arcs = len(Arc._fields) in widths and any(isinstance(row, Arc) for row in rows)
    if has_arcs or not widths.issubset(allowed):
        for position, row in enumerate(rows):
            # An `Arc` is as long as a row with a cost, and its fourth field is none.
            if not (layout.fields == ARCS.fields if isinstance(row, Arc) else len(row) in allowed):
                shown = quote(repr(row[0] if isinstance(row, _NoRow) else row))
                raise InputError(f"{layout.noun} {position} is not {layout.shape}: {shown}")
    width = max(widths, default=allowed[0])
    if len(widths) > 1:
        defaults = (None, None, layout.default_capacity, 0, 0)[:width]
        rows = [row + defaults[len(row) :] for row in rows]
    fields = list(chain.from_iterable(rows))
    return [fields[position::width] for position in range(width)]


class _NoRow(tuple[object]):
    """Holds what was given for a row and is none, for the error to show."""

    __slots__ = ()


def exact_numbers(
    column: Items, field: Field, floats: FloatReading, place: Locator, *, may_be_long: bool = False
) -> tuple[Sequence[Number], bool]:
    """A column as our numbers, and whether any was sympy's. A large array stays packed."""
    if is_large(len(column)) and (packed := _packed(column, floats)) and field.admits(packed):
        if isinstance(packed, Column):
            return packed, False
        is_long = may_be_long and is_very_large(len(packed))
        return (is_long and packed.long_column()) or tuple(packed), False
    values = column if type(column) is list else items_of(column)
    kinds, short = set(map(type, values)), short_int_bound()
    least = -short if field.is_signed else -1
    if kinds == {int} and least < min(values) and max(values) < short:
        return values, False
    if Fraction in kinds and kinds <= {int, Fraction}:
        terms = numerators(values) + denominators(values)
        # NumPy's integers can hide in a Fraction.
        if set(map(type, terms)) == {int} and least < min(terms) and max(terms) < short:
            return with_whole_as_int(values), False

    # Equal entries are read once, where they are sure to mean the same.
    different = list(dict.fromkeys(values)) if kinds in ({float}, {str}) else values
    numbers: list[Number] = []
    try:
        for value in different:
            is_plain = type(value) is int and least < value < short
            numbers.append(value if is_plain else field.read(value, floats))
    except InputError as error:
        bad = different[len(numbers)]
        where = place(next(at for at, x in enumerate(values) if x is bad))
        # An arc's place alone means its bounds.
        if field in (COST, REVERSE_COST) and isinstance(where, Numbered):
            where = where._replace(noun=f"the {field.name} of {where.noun}")
        raise error.at(where) from None
    if len(different) < len(values):
        numbers = list(map(dict(zip(different, numbers, strict=True)).__getitem__, values))
    from_sympy = any(kind.__module__.startswith("sympy.") for kind in kinds)
    return numbers, from_sympy and any(map(is_sympy, values))


def _packed(column: Any, floats: FloatReading) -> Column | Scaled | None:
    if isinstance(column, Column):
        return column
    if type(column) is list and set(map(type, column[:1])) == {float} == set(map(type, column)):
        import numpy as np

        column = np.array(column)
    return numbers_of_array(array_of(column), floats)


class NodeColumn(NamedTuple):
    """Numbers that are given by node."""

    nodes: Sequence[Hashable]  # No two are equal.
    numbers: Sequence[Number]
    has_sympy: bool
    is_labelled: bool  # The user named the nodes, and so need not have named them all.
    has_default_labels: bool
    ranges: Mapping[Hashable, tuple[Number, Number]] = FrozenDict()  # Their numbers are zero.

    @classmethod
    def read(
        cls, given: object, field: Field, floats: FloatReading, nodes: Sequence[Hashable] = ()
    ) -> NodeColumn:
        """From a mapping or a series; or from a column, for `nodes` or else for 0, 1, 2, ..."""
        require_float_reading(floats)
        kind, plural = kind_of(given), field.name.replace("y", "ie") + "s"
        if kind not in (*COLUMNS, "mapping"):
            raise InputError(
                f"{plural} must be a dict from node to {field.name}, or a list with one for each "
                f"node; not a {type(given).__name__}"
            )
        is_labelled = kind in ("mapping", "series")
        if is_labelled:
            nodes, column = containers.labelled_column(given)
        else:
            column = containers.column_in(given, plural)
            if nodes and len(nodes) != len(column):
                raise InputError(
                    f"there are {len(column):,} {plural} for the {len(nodes):,} in nodes="
                )
            nodes = nodes or range(len(column))

        def place(at: int) -> str:
            return f"the {field.name} of node {show_node(nodes[at])}"

        if kind != "mapping" and not isinstance(nodes, range):
            with blaming(f"the nodes of the {plural}"):
                _, [positions] = number_nodes([nodes])
            for at in (at for at, position in enumerate(positions) if at != position):
                raise InputError(f"{place(at)} is given twice")
        numbers, has_sympy = exact_numbers(column, field, floats, place)
        return cls(nodes, numbers, has_sympy, is_labelled, is_labelled and isinstance(nodes, range))


def with_node_capacities(graph: Graph, capacities: object) -> Graph:
    """A copy that has these as well as any of its own.

    A capacity limits what leaves a source, and what enters any other node.
    """
    if kind_of(capacities) not in ("mapping", "series"):
        raise InputError("node capacities are a dict from node to capacity")
    given, own = NodeColumn.read(capacities, NODE_CAPACITY, "decimal"), graph.node_capacities
    positions = positions_in_bulk(graph.index, given.nodes) or [
        _position_to_limit(graph, node) for node in given.nodes
    ]
    for position in filter(own.__contains__, positions):
        node, limit = show_node(graph.names[position]), brief(own[position])
        raise InputError(f"the network gives node {node} a capacity already, {limit}")
    limits = FrozenDict(chain(own.items(), zip(positions, given.numbers, strict=True)))
    indexed = replace(graph.indexed, node_capacities=limits)
    return graph.with_numbers(indexed, has_sympy=given.has_sympy)


def _position_to_limit(graph: Graph, node: Hashable) -> int:
    try:
        return graph.index_of(node)
    except InputError as error:
        raise error.at(f"the capacity of node {show_node(node)}") from None


def to_capacity(value: object) -> Number:
    """That of a node."""
    return NODE_CAPACITY.checked(to_number(value))


def cost_graph(
    table: ArcTable,
    costs: object,
    supplies: object,
    source: object,
    sink: object,
    *,
    at_most: object = None,
    undirected: bool = False,
) -> Graph:
    """For a reader's table, with its costs and supplies as text, numbers or `Column`s.

    - A cost of `inf` forbids its arc.
    - A supply may be a pair, of the least and the most. `at_most` is "supplies" or "demands", and
      makes each of those a range that reaches to zero. Several tables are merged by the reader.
    - The arcs in `table.undirected` are edges, and with `undirected` all are. An edge costs the
      same each way, unless `table.reverse_costs` has an entry for it, which also makes an arc an
      edge. Its two ways share its capacity, so a row with a reverse capacity is two arcs instead.
      Edges in `table.undirected` are refused unless the reader has set `table.takes_edges`.
    - For negative bounds, set `table.has_signed_bounds` before the arcs are added. `sound_bounds`
      declines them, so a compiled scanner then falls back to `add_arc`.
    """
    if table.undirected and not (undirected or table.takes_edges or table.reverse_costs):
        raise InputError(
            f"{table.place_of(min(table.undirected))} is undirected, and a cost is for "
            "one direction; write an arc each way"
        )
    column = containers.column_in(costs, "costs")
    if len(column) != len(table.tails):
        raise InputError(f"there are {len(column):,} costs for {len(table.tails):,} arcs")
    table.costs, has_sympy = exact_numbers(column, COST, table.floats, table.place_of)
    table.has_sympy_input |= has_sympy
    given = read_supplies(supplies, table.floats, at_most=at_most)
    return supplied_graph(table, given, source, sink, undirected=undirected)


def read_supplies(
    given: Any, floats: FloatReading, nodes: Sequence[Hashable] = (), *, at_most: object = None
) -> NodeColumn:
    """Each is a number, or a pair of the least and the most."""
    is_mapping = isinstance(given, Mapping)
    entries = given.values() if is_mapping else given if isinstance(given, list | tuple) else ()
    if {tuple, list}.isdisjoint(map(type, entries)):
        supplies = NodeColumn.read({} if given is None else given, SUPPLY, floats, nodes)
    else:
        supplies = _read_ranges(given, list(entries), floats, nodes)
    return supplies if at_most is None else _reaching_zero(supplies, at_most)


def _read_ranges(
    given: object, entries: list[Any], floats: FloatReading, nodes: Sequence[Hashable]
) -> NodeColumn:
    def read(column: list[object], field: Field) -> NodeColumn:
        keyed = dict(zip(given, column, strict=True)) if isinstance(given, Mapping) else column
        return NodeColumn.read(keyed, field, floats, nodes)

    are_ranges = [type(entry) in (tuple, list) for entry in entries]
    fixed = read([0 if x else y for x, y in zip(are_ranges, entries, strict=True)], SUPPLY)
    pairs = [entry if x else (0, 0) for x, entry in zip(are_ranges, entries, strict=True)]
    for node, pair in zip(fixed.nodes, pairs, strict=True):
        if len(pair) != 2:
            cause = f"a range is (least, most), not {quote(repr(pair))}"
            raise InputError(cause).at(f"the supply of node {show_node(node)}")
    lows, highs = (read([pair[end] for pair in pairs], _END_OF_RANGE) for end in (0, 1))
    numbers, ranges = list(fixed.numbers), {}
    for at in compress(count(), are_ranges):
        node, least, most = fixed.nodes[at], lows.numbers[at], highs.numbers[at]
        with blaming(f"the supply of node {show_node(node)}"):
            _require_range(least, most)
        if Infinity not in (type(least), type(most)) and least == most:
            numbers[at] = least
        else:
            ranges[node] = least, most
    has_sympy = fixed.has_sympy or lows.has_sympy or highs.has_sympy
    return fixed._replace(numbers=numbers, ranges=ranges, has_sympy=has_sympy)


def _require_range(least: Number, most: Number) -> None:
    try:
        is_open = least is NEG_INF or most is INF
        is_empty = least is INF or most is NEG_INF or (not is_open and most < least)
    except (TypeError, AttributeError):
        raise InputError("the ends of its range cannot be compared") from None
    if is_empty:
        raise InputError(
            f"no amount is at least {brief(least)} and at most {brief(most)}",
            advice="a range is (least, most), and a demand is negative, as in (-30, -10)",
        )


def _reaching_zero(supplies: NodeColumn, at_most: object) -> NodeColumn:
    """A range that was written out stays as it is."""
    if not isinstance(at_most, str) or at_most not in ("supplies", "demands"):
        raise InputError(unknown_choice("at_most", str(at_most), ("supplies", "demands")))
    numbers, ranges = list(supplies.numbers), dict(supplies.ranges)
    for at, (node, amount) in enumerate(zip(supplies.nodes, supplies.numbers, strict=True)):
        if amount != amount - amount and is_negative(amount) == (at_most == "demands"):
            numbers[at], ranges[node] = 0, (amount, 0) if at_most == "demands" else (0, amount)
    if not supplies.nodes:
        raise InputError(f"at most the {at_most} are to be met, but none are given")
    return supplies._replace(numbers=numbers, ranges=ranges)


def supplied_graph(
    table: ArcTable, supplies: NodeColumn, source: object, sink: object, *, undirected: bool = False
) -> Graph:
    """Of a table that has its costs. It gains any node that only the supplies name."""
    by_position = _by_position(table, supplies)
    ranges = FrozenDict((table.node_index[node], x) for node, x in supplies.ranges.items())
    reverse = _reverse_costs(table)
    graph = Graph.of_table(table, undirected=undirected)
    if graph.is_parametric:
        raise InputError("the capacities depend on λ, which minimum-cost flow does not take")
    costs, by_position = (
        (is_large(len(x)) and Column.of(x)) or tuple(x) for x in (table.costs, by_position)
    )
    indexed = replace(
        graph.indexed, has_costs=True, costs=costs, supplies=by_position, supply_ranges=ranges
    )
    if reverse or graph.undirected_arcs or Infinity in types_in(costs):
        graph = _with_ways(replace(graph, indexed=indexed), reverse)
        indexed = graph.indexed
    graph = graph.with_numbers(indexed, has_sympy=supplies.has_sympy)
    return graph if source is None and sink is None else with_terminals(graph, source, sink)


def _reverse_costs(table: ArcTable) -> dict[int, Number]:
    """Their arcs become edges."""
    arcs, given = list(table.reverse_costs), list(table.reverse_costs.values())
    if not arcs:
        return {}
    costs, has_sympy = exact_numbers(
        given, REVERSE_COST, table.floats, lambda at: table.place_of(arcs[at])
    )
    table.has_sympy_input |= has_sympy
    table.undirected.update(arcs)
    return dict(zip(arcs, costs, strict=True))


def _with_ways(graph: Graph, reverse: Mapping[int, Number]) -> Graph:
    """With a cost for each way along each arc, and the ways shut whose cost is infinite."""
    indexed, edges = graph.indexed, graph.undirected_arcs
    lower, upper, costs = list(indexed.lower), list(indexed.upper), list(indexed.costs)
    backs: list[Number] = []
    forbidden: dict[int, Forbidden] = {}
    for arc, cost in enumerate(indexed.costs):
        back = reverse.get(arc, cost)
        if cost is NEG_INF or back is NEG_INF:
            place = f"the cost of {graph.describe_arc(arc)}"
            raise InputError("it cannot be -inf", advice="inf forbids an arc").at(place)
        try:
            _require_costs(cost, back, lower[arc], upper[arc], is_edge=arc in edges)
        except InputError as error:
            raise error.at(graph.describe_arc(arc)) from None
        if cost is INF or back is INF:
            forbidden[arc] = lower[arc], upper[arc], cost is INF, back is INF
        if cost is INF:
            upper[arc] = costs[arc] = 0
        if back is INF:
            lower[arc] = back = 0
        backs.append(back if arc in edges else back - back - back)
    ways: IndexedNetwork = replace(
        indexed,
        lower=tuple(lower),
        upper=tuple(upper),
        costs=tuple(costs),
        reverse_costs=tuple(backs) if edges else (),
    )
    return replace(graph, indexed=ways, forbidden=FrozenDict(forbidden))


def _require_costs(
    cost: Number, back: Number, lower: Number, upper: Number, *, is_edge: bool
) -> None:
    if is_edge and (is_negative(cost) or is_negative(back)):
        raise InputError(
            f"an undirected edge cannot have the negative cost "
            f"{brief(cost if is_negative(cost) else back)}",
            advice="write an arc for each way that flow may go",
        )
    if cost is INF and not is_edge and (is_negative(upper) or lower - lower < lower):
        raise InputError("its cost of inf forbids it, but its bounds make it carry flow")


def _by_position(table: ArcTable, supplies: NodeColumn) -> Sequence[Number]:
    index, given = table.node_index, len(supplies.nodes)
    strangers = [x for x in supplies.nodes if x not in index] if supplies.is_labelled else []
    # A series that nobody has labelled stands for a list, unless its labels are all nodes.
    is_list = not supplies.is_labelled or (supplies.has_default_labels and strangers)
    if is_list and given != len(index) + len(strangers):
        raise InputError(
            f"there are {given:,} supplies for {len(index) + len(strangers):,} nodes",
            advice="a list is for the nodes 0, 1, 2, ... or those in nodes=, a series is for its "
            "labels, and other nodes need a dict",
        )
    if not supplies.is_labelled:
        return supplies.numbers
    _refuse_twins(strangers, index)
    stated = dict(zip(map(table.add_node, supplies.nodes), supplies.numbers, strict=True))
    return [stated.get(position, 0) for position in range(len(table.node_index))]


def _refuse_twins(strangers: list[Hashable], nodes: Iterable[Hashable]) -> None:
    """A supply at "7" is no use to arcs that meet at 7."""
    by_text = {node_text(node): node for node in nodes} if strangers else {}
    for node in strangers:
        if node_text(node) in by_text:
            twin = by_text[node_text(node)]
            raise InputError(f"{node!r} has a supply but is not a node; did you mean {twin!r}?")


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
