"""The arguments of the proved functions, and the gate that lets only exact numbers in.

The arguments of `proved.flows` are known by their names. The caller marks any other with its role,
as in `accepts(function, indexed, weight=as_amounts(weights), order=as_positions(order))`. A single
bool or int needs no mark.
"""

import numbers
from collections.abc import Callable, Iterable, Mapping, Sequence
from enum import Enum, auto
from fractions import Fraction
from typing import Any, NamedTuple, TypeAlias

from exactflow.model.indexed import IndexedNetwork
from exactflow.model.verdict import Rejection
from exactflow.numbers.algebraic import REAL_TYPES
from exactflow.numbers.columns import FixedPoint
from exactflow.numbers.conversion import BUILT_IN_TYPES
from exactflow.numbers.kinds import Infinity, Number, denominators, numerators
from exactflow.numbers.storage import Indices

Parts: TypeAlias = Mapping[str, Any]


class Role(Enum):
    """Amounts of flow share one unit and costs another. A total is in the product of the two."""

    AMOUNT = auto()
    COST = auto()
    TOTAL = auto()
    POSITION = auto()
    FLAG = auto()
    COUNT = auto()


class Marked(NamedTuple):
    role: Role
    column: Any
    is_single: bool = False  # The function takes the column's only entry.


def as_amounts(column: Sequence[Number]) -> Marked:
    return Marked(Role.AMOUNT, column)


def as_amount(number: Number) -> Marked:
    return Marked(Role.AMOUNT, [number], is_single=True)


def as_costs(column: Sequence[Number]) -> Marked:
    return Marked(Role.COST, column)


def as_total(number: Number) -> Marked:
    return Marked(Role.TOTAL, [number], is_single=True)


def as_positions(column: Iterable[int]) -> Marked:
    """A list of ints, an `Indices`, or an array of signed integers."""
    return Marked(Role.POSITION, column)


def as_flags(column: Iterable[bool] | bytes) -> Marked:
    """Bools, or bytes of which any but 0 is true."""
    return Marked(Role.FLAG, column)


def as_count(count: int) -> Marked:
    """An int that multiplies amounts. The function must hold it to a column's length."""
    return Marked(Role.COUNT, count)


_MARKS: dict[str, Callable[[Any], Marked]] = {
    **dict.fromkeys(("lower", "upper", "supply", "flow"), as_amounts),
    **dict.fromkeys(("cost", "price"), as_costs),
    **dict.fromkeys(("path", "path_arcs"), as_positions),
    "value": as_amount,
    "total": as_total,
    "inside": as_flags,
}
NUMBERS = (Role.AMOUNT, Role.COST, Role.TOTAL)


def marked(parts: Parts) -> dict[str, Marked]:
    """All the parts but single bools and ints."""
    found = {}
    for name, part in parts.items():
        if isinstance(part, Marked):
            found[name] = part
        elif name in _MARKS:
            found[name] = _MARKS[name](part)
        elif type(part) not in (bool, int):
            raise TypeError(f"the argument {name} is not marked with its role")
    return found


def columns_among(parts: Parts, *roles: Role) -> dict[str, Any]:
    return {name: part.column for name, part in marked(parts).items() if part.role in roles}


def singles_among(parts: Parts) -> list[str]:
    return [name for name, part in marked(parts).items() if part.is_single]


def exact_types(indexed: IndexedNetwork, parts: Parts) -> set[type]:
    """The types of all the numbers. Rejects one that would break the laws which the proofs use."""
    found = set(indexed.number_types - {Infinity})
    for kind in found:
        _require_exact("network", kind, indexed)
    for name, column in columns_among(parts, *NUMBERS).items():
        kinds = column.number_types if isinstance(column, FixedPoint) else _types_in(column)
        for kind in kinds:
            _require_exact(name, kind, indexed)
        found |= kinds
    for name, positions in columns_among(parts, Role.POSITION).items():
        if isinstance(positions, Indices) or _is_array_of_integers(positions):
            continue
        for kind in set(map(type, positions)) - {int}:
            raise Rejection(f'"{name}" holds a {kind.__name__}, which is no position')
    return found


def _is_array_of_integers(column: Any) -> bool:
    return hasattr(column, "dtype") and column.dtype.kind == "i" and column.ndim == 1


def _types_in(column: Sequence[Number]) -> set[type]:
    kinds = set(map(type, column))
    if Fraction in kinds:  # NumPy's integers, which wrap, can hide in one.
        fractions = [x for x in column if type(x) is Fraction]
        kinds.update(map(type, numerators(fractions)), map(type, denominators(fractions)))
    return kinds


def _require_exact(name: str, kind: type, indexed: IndexedNetwork) -> None:
    if kind in REAL_TYPES:
        return
    has_users_numbers = type(indexed.zero) not in BUILT_IN_TYPES
    is_known_otherwise = kind in BUILT_IN_TYPES or issubclass(kind, numbers.Real)
    if not has_users_numbers or is_known_otherwise or kind.__module__ in ("builtins", "decimal"):
        raise Rejection(f"the {name} holds a {kind.__name__}, which is no exact, finite number")
