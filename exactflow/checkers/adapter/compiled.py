"""The proved source under Numba, on columns, behind a guard that nothing can overflow.

Machine integers obey the laws that the proofs use only while no result wraps. Every sum starts
from `zero`, and every product has a cost in it, so those two have 128 bits whatever the rest has.
Long columns hold only amounts, and `zero` is then as long as they are.
"""

import inspect
from collections.abc import Callable, Mapping, Sequence
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from exactflow.checkers.adapter.arguments import Marked, Parts, Role, columns_among, singles_among
from exactflow.model.indexed import IndexedNetwork
from exactflow.numbers.columns import WIDE_BITS, Column, FixedPoint, aligned
from exactflow.numbers.kinds import Number
from exactflow.numbers.long_columns import LongColumn, aligned_long
from exactflow.numbers.storage import Indices
from exactflow.numbers.wide import Wide, items_of
from exactflow.support.compiling import Array, compiled, let_compiled_code_call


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
def compiled_form(function: Callable[..., Any]) -> Callable[..., Any]:
    _register_callees(function)
    return compiled(function)


@cache
def _register(function: Callable[..., object]) -> None:
    let_compiled_code_call(function)
    _register_callees(function)


def _register_callees(function: Callable[..., object]) -> None:
    """So that compiled code can call them. No proved function calls itself."""
    for callee in inspect.getclosurevars(function).globals.values():
        if inspect.isfunction(callee):
            _register(callee)


def arguments_for(indexed: IndexedNetwork, parts: Parts) -> dict[str, Any] | None:
    """None unless every index is in range and every result is sure to fit."""
    supply = Column.zeros(indexed.node_count)
    given = {"lower": indexed.lower, "upper": indexed.upper, "supply": supply}
    columns = _in_their_units(given | dict(parts))
    tails, heads = Indices.of(indexed.tails).array, Indices.of(indexed.heads).array
    positions = columns_among(parts, Role.POSITION)
    if columns is None or not _is_well_formed(indexed, tails, heads, columns):
        return None
    if any(isinstance(part, Marked) for part in parts.values()):
        if _could_any_sum_overflow(columns, parts):
            return None
    elif could_overflow(columns, positions):
        return None
    try:
        arrays = {name: _array_of(column) for name, column in positions.items()}
    except OverflowError:
        return None
    arrays |= {name: _flags_of(x) for name, x in columns_among(parts, Role.FLAG).items()}
    items = {name: items_of(column.counts) for name, column in columns.items()}
    items |= {name: _only_count(columns[name]) for name in singles_among(parts)}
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
        Wide(0, _limbs_of_sums(columns["upper"])),
    )
    items |= {name: Wide(count) for name, count in columns_among(parts, Role.COUNT).items()}
    arguments = {name: part for name, part in parts.items() if name != "supply"}
    return {"net": net} | arguments | arrays | items


def could_overflow(
    columns: Mapping[str, FixedPoint], positions: Mapping[str, Sequence[int]]
) -> bool:
    """False only if no result of a function of `proved.flows` can outgrow the type of `zero`.

    Each sum of amounts, and each of its partial sums, takes an entry at most once, with either
    sign. Bounds and supplies are added up only where there is no flow; else they are only compared.
    """
    names = ("flow",) if "flow" in columns else ("lower", "upper", "supply")
    added = [columns[name] for name in names]
    cost, price = (1 << columns[name].bits if name in columns else 1 for name in ("cost", "price"))
    steps = len(positions.get("path_arcs", ()))
    too_much = 1 << (64 * _limbs_of_sums(added[0]) - 1)

    def is_too_much(amounts: int) -> bool:
        return max(amounts * cost, steps * cost, price + cost) >= too_much

    # The first bound on the amounts is free, and the second is close.
    return is_too_much(sum(len(column) << column.bits for column in added)) and is_too_much(
        sum(column.total_size for column in added)
    )


def _could_any_sum_overflow(columns: Mapping[str, FixedPoint], parts: Parts) -> bool:
    """The guard for the other proved functions. With k entries in all the arguments, each of their
    results adds up at most k² terms: an amount, a cost, or the product of one of each.
    A long column's `bits` are past the limit, so these functions never compile for one.
    """
    costs = columns_among(parts, Role.COST)
    others = columns_among(parts, Role.POSITION, Role.FLAG)
    entries = sum(map(len, [*columns.values(), *others.values()]))
    of_amounts = max(column.bits for name, column in columns.items() if name not in costs)
    of_costs = max((columns[name].bits for name in costs), default=0)
    return entries**2 << (of_amounts + of_costs) >= 1 << WIDE_BITS


def _array_of(positions: Any) -> Array:
    return np.asarray(positions.array if isinstance(positions, Indices) else positions, np.int64)


def _flags_of(flags: Any) -> Array:
    return np.frombuffer(flags, np.uint8) != 0 if type(flags) is bytes else np.asarray(flags, bool)


def _in_their_units(parts: Parts) -> Mapping[str, FixedPoint] | None:
    given = columns_among(parts, Role.AMOUNT)
    given_costs, totals = columns_among(parts, Role.COST), columns_among(parts, Role.TOTAL)
    if isinstance(given["upper"], LongColumn):
        long = None if given_costs or totals else aligned_long(*given.values())
        return None if long is None else dict(zip(given, long, strict=True))
    amounts = _aligned(given)
    if amounts is None or not (given_costs or totals):
        return amounts
    costs = _aligned(given_costs | {"wide": Column.zeros(0, is_wide=True)})
    if costs is None:
        return None
    unit = amounts["upper"].denominator * costs.pop("wide").denominator
    for name, [number] in totals.items():
        total = Column.of([number * unit])
        if total is None or total.denominator > 1:
            return None
        costs[name] = total
    return amounts | costs


def _aligned(numbers: Mapping[str, Sequence[Number]]) -> dict[str, Column] | None:
    columns = aligned(*numbers.values())
    return None if columns is None else dict(zip(numbers, columns, strict=True))


def _is_well_formed(
    indexed: IndexedNetwork, tails: Array, heads: Array, columns: Mapping[str, FixedPoint]
) -> bool:
    """What the theorems assume of the network. Compiled code checks no index."""
    of_arcs = [columns[name] for name in ("lower", "upper", "cost") if name in columns]
    last_end = max(tails.max(initial=0), heads.max(initial=0))
    return (
        all(len(column) == len(tails) == len(heads) for column in of_arcs)
        and int(last_end) < len(columns["supply"]) == indexed.node_count
    )


def _limbs_of_sums(column: FixedPoint) -> int:
    return max(column.limb_count, 2)


def _only_count(column: FixedPoint) -> Wide:
    return Wide(next(column.whole_counts()), _limbs_of_sums(column))


def _flags_at(positions: Sequence[int], length: int) -> Array:
    flags = np.zeros(length, bool)
    flags[list(positions)] = True
    return flags
