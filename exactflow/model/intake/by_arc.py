"""What is given by arc: rows, columns, a matrix or a frame become a table of arcs."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain, compress, count
from typing import Any

from exactflow.errors import InputError, Numbered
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
    sound_bounds,
)
from exactflow.model.containers import COLUMNS, Items, kind_of
from exactflow.model.graph_objects import edges_in, is_graph_object
from exactflow.model.intake.entries import COST, Locator, exact_numbers
from exactflow.model.nodes import Numbering, number_nodes, number_sides, require_node
from exactflow.numbers.columns import Column, is_large
from exactflow.numbers.floats import FloatReading, require_float_reading
from exactflow.numbers.kinds import Number
from exactflow.numbers.long_columns import LongColumn
from exactflow.support.wording import quote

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
    edges = _edges_among(columns[-1], place) if len(columns) > len(numbers) else set()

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


def _edges_among(flags: Items, place: Locator) -> set[int]:
    if not set(map(type, flags)) <= {bool, int}:  # A shorter row is padded with 0.
        for row, flag in enumerate(flags):
            try:
                containers.as_flag(flag, "undirected")
            except InputError as error:
                raise error.at(place(row)) from None
    return set(compress(count(), flags))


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
