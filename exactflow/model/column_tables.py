"""A table of arcs from lists and arrays that have an entry for each."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Iterable, Mapping, Sized
from typing import TYPE_CHECKING, Any

from exactflow.errors import InputError
from exactflow.model.arcs import ArcTable, PackedTable, plain_capacities, sound_bounds
from exactflow.numbers.arrays import column_of_array, plain_array
from exactflow.numbers.columns import Column, is_large
from exactflow.numbers.floats import FloatReading, require_float_reading

if TYPE_CHECKING:
    from exactflow.model.numbering import Numbering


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
