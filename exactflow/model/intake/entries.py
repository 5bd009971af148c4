"""The entries of one column, as exact numbers.

A shortcut for a whole column only ever accepts: whatever it doubts is read entry by entry, so an
error is the same at every size.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, Any, TypeAlias

from exactflow.errors import InputError, Numbered, Place
from exactflow.model.arcs import Field, short_int_bound
from exactflow.model.containers import Items, array_of, items_of
from exactflow.numbers.arrays import numbers_of_array
from exactflow.numbers.columns import Column, is_large, is_very_large
from exactflow.numbers.conversion import is_sympy
from exactflow.numbers.floats import FloatReading
from exactflow.numbers.kinds import Number, denominators, numerators, with_whole_as_int

if TYPE_CHECKING:
    from exactflow.numbers.bulk.scaling import Scaled

COST = Field("cost", is_signed=True, may_be_infinite=True)
REVERSE_COST = COST._replace(name="reverse cost")

Locator: TypeAlias = Callable[[int], Place]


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
