"""The proved source under Numba, on columns, behind a guard that nothing can overflow.

Machine integers obey the laws that the proofs use only while no result wraps. Every sum starts
from `zero`, and every product has a cost in it, so those two have 128 bits whatever the rest has.
"""

import inspect
from collections.abc import Callable, Mapping, Sequence
from functools import cache
from typing import Any, NamedTuple

import numpy as np
from numba.extending import register_jitable

from exactflow.checkers.adapter.arguments import (
    AMOUNTS,
    COSTS,
    Parts,
    numbers_among,
    positions_among,
)
from exactflow.model.indexed import IndexedNetwork
from exactflow.numbers.columns import WIDE_BITS, Column, aligned
from exactflow.numbers.kinds import Number
from exactflow.numbers.storage import Indices
from exactflow.numbers.wide import Wide, items_of
from exactflow.proved import flows
from exactflow.support.compiling import Array, compiled

for _, _function in inspect.getmembers(flows, inspect.isfunction):
    register_jitable(no_cfunc_wrapper=True)(_function)  # So that they can call one another.


class Net(NamedTuple):
    """A `proved.flows.Net` that Numba can take."""

    tails: Array
    heads: Array
    lower: Any
    upper: Any
    has_lower: Array
    has_upper: Array
    is_source: Array
    is_sink: Array
    supply: Any
    zero: Wide


@cache
def compiled_form(function: Callable[..., bool]) -> Callable[..., bool]:
    return compiled(function)


def arguments_for(indexed: IndexedNetwork, parts: Parts) -> dict[str, Any] | None:
    """None unless every index is in range and every result is sure to fit."""
    supply = Column.zeros(indexed.node_count)
    given = {"lower": indexed.lower, "upper": indexed.upper, "supply": supply}
    columns = _in_their_units(given | numbers_among(parts))
    tails, heads = Indices.of(indexed.tails).array, Indices.of(indexed.heads).array
    positions = positions_among(parts)
    if columns is None or not _is_well_formed(indexed, tails, heads, columns):
        return None
    if could_overflow(columns, positions):
        return None
    items = {name: items_of(column.counts) for name, column in columns.items()}
    items |= {name: _only_count(columns[name]) for name in ("value", "total") if name in columns}
    net = Net(
        tails,
        heads,
        items.pop("lower"),
        items.pop("upper"),
        ~columns["lower"].infinite,
        ~columns["upper"].infinite,
        _flags_at(indexed.sources, indexed.node_count),
        _flags_at(indexed.sinks, indexed.node_count),
        items.pop("supply"),
        Wide(0),
    )
    arguments = {name: part for name, part in parts.items() if name != "supply"}
    arguments |= {name: np.array(part, np.int64) for name, part in positions.items()}
    if "inside" in parts:
        arguments["inside"] = np.array(parts["inside"], bool)
    return {"net": net} | arguments | items


def could_overflow(columns: Mapping[str, Column], positions: Mapping[str, Sequence[int]]) -> bool:
    """False only if no result of a proved function can reach 2**127 in size.

    Each sum of amounts, and each of its partial sums, takes an entry at most once, with either
    sign. Bounds and supplies are added up only where there is no flow; else they are only compared.
    """
    if any(abs(position) >= 2**63 for part in positions.values() for position in part):
        return True
    names = ("flow",) if "flow" in columns else ("lower", "upper", "supply")
    added = [columns[name] for name in names]
    cost, price = (1 << columns[name].bits if name in columns else 1 for name in COSTS)
    steps = len(positions.get("path_arcs", ()))

    def is_too_much(amounts: int) -> bool:
        return max(amounts * cost, steps * cost, price + cost) >= 1 << WIDE_BITS

    # The first bound on the amounts is free, and the second is close.
    return is_too_much(sum(len(column) << column.bits for column in added)) and is_too_much(
        sum(column.total_size for column in added)
    )


def _in_their_units(numbers: Mapping[str, Sequence[Number]]) -> dict[str, Column] | None:
    amounts = _aligned({name: numbers[name] for name in AMOUNTS if name in numbers})
    if amounts is None or "cost" not in numbers:
        return amounts
    wide = {"wide": Column.zeros(0, is_wide=True)}
    costs = _aligned({name: numbers[name] for name in COSTS if name in numbers} | wide)
    if costs is None:
        return None
    del costs["wide"]
    if "total" in numbers:
        unit = amounts["flow"].denominator * costs["cost"].denominator
        total = Column.of([numbers["total"][0] * unit])
        if total is None or total.denominator > 1:
            return None
        costs["total"] = total
    return amounts | costs


def _aligned(numbers: Mapping[str, Sequence[Number]]) -> dict[str, Column] | None:
    columns = aligned(*numbers.values())
    return None if columns is None else dict(zip(numbers, columns, strict=True))


def _is_well_formed(
    indexed: IndexedNetwork, tails: Array, heads: Array, columns: Mapping[str, Column]
) -> bool:
    """What the theorems assume of the network. Compiled code checks no index."""
    of_arcs = [columns[name] for name in ("lower", "upper", "cost") if name in columns]
    last_end = max(tails.max(initial=0), heads.max(initial=0))
    return (
        all(len(column) == len(tails) == len(heads) for column in of_arcs)
        and int(last_end) < len(columns["supply"]) == indexed.node_count
    )


def _only_count(column: Column) -> Wide:
    return Wide(next(column.whole_counts()))


def _flags_at(positions: Sequence[int], length: int) -> Array:
    flags = np.zeros(length, bool)
    flags[list(positions)] = True
    return flags
