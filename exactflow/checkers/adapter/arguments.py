"""The arguments of the proved functions, by name, and the gate that lets only exact numbers in."""

import numbers
from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Any, TypeAlias

from exactflow.model.indexed import IndexedNetwork
from exactflow.model.verdict import Rejection
from exactflow.numbers.algebraic import REAL_TYPES
from exactflow.numbers.columns import Column
from exactflow.numbers.conversion import BUILT_IN_TYPES
from exactflow.numbers.kinds import Infinity, Number, denominators, numerators

Parts: TypeAlias = Mapping[str, Any]
# Amounts of flow share one unit and costs another. A `total` is in the product of the two.
AMOUNTS = ("lower", "upper", "supply", "flow", "value")
COSTS = ("cost", "price")
_SINGLE_NUMBERS = ("value", "total")
_POSITIONS = ("path", "path_arcs")


def numbers_among(parts: Parts) -> dict[str, Sequence[Number]]:
    """The parts that are numbers, with a single one as a column of one."""
    return {
        name: [part] if name in _SINGLE_NUMBERS else part
        for name, part in parts.items()
        if name in (*AMOUNTS, *COSTS, "total")
    }


def as_arguments(columns: Parts) -> dict[str, Any]:
    """Undoes `numbers_among`."""
    return {name: part[0] if name in _SINGLE_NUMBERS else part for name, part in columns.items()}


def positions_among(parts: Parts) -> dict[str, Sequence[int]]:
    return {name: parts[name] for name in _POSITIONS if name in parts}


def exact_types(indexed: IndexedNetwork, parts: Parts) -> set[type]:
    """The types of all the numbers. Rejects one that would break the laws which the proofs use."""
    found = set(indexed.number_types - {Infinity})
    for kind in found:
        _require_exact("network", kind, indexed)
    for name, column in numbers_among(parts).items():
        kinds = column.number_types if isinstance(column, Column) else _types_in(column)
        for kind in kinds:
            _require_exact(name, kind, indexed)
        found |= kinds
    for name, positions in positions_among(parts).items():
        for kind in set(map(type, positions)) - {int}:
            raise Rejection(f'"{name}" holds a {kind.__name__}, which is no position')
    return found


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
