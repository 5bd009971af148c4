"""What is given by node: weights, capacities, and supplies with their ranges."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import replace
from itertools import chain, compress, count
from typing import Any, NamedTuple

from exactflow.errors import InputError, blaming
from exactflow.model import containers
from exactflow.model.arcs import Field, is_negative
from exactflow.model.containers import COLUMNS, kind_of
from exactflow.model.graph import Graph
from exactflow.model.intake.entries import exact_numbers
from exactflow.model.nodes import number_nodes, positions_in_bulk
from exactflow.numbers.conversion import to_number
from exactflow.numbers.floats import FloatReading, require_float_reading
from exactflow.numbers.kinds import INF, NEG_INF, Infinity, Number
from exactflow.numbers.text import brief
from exactflow.support.frozen import FrozenDict
from exactflow.support.wording import quote, show_node

SUPPLY = Field("supply", is_signed=True)
_END_OF_RANGE = SUPPLY._replace(may_be_infinite=True)
NODE_CAPACITY = Field("capacity", may_be_infinite=True)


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
    containers.require_choice("at_most", at_most, ("supplies", "demands"))
    numbers, ranges = list(supplies.numbers), dict(supplies.ranges)
    for at, (node, amount) in enumerate(zip(supplies.nodes, supplies.numbers, strict=True)):
        if amount != amount - amount and is_negative(amount) == (at_most == "demands"):
            numbers[at], ranges[node] = 0, (amount, 0) if at_most == "demands" else (0, amount)
    if not supplies.nodes:
        raise InputError(f"at most the {at_most} are to be met, but none are given")
    return supplies._replace(numbers=numbers, ranges=ranges)
