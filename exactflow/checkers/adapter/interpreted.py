"""The arguments of a proved function as Python's lists.

Numbers are scaled to whole units, or put in types that add faster. No comparison changes.
"""

from __future__ import annotations

import sys
from collections.abc import Iterable, Mapping, Sequence, Set
from dataclasses import dataclass
from fractions import Fraction
from itertools import chain, compress, count
from math import gcd, lcm
from operator import is_, mul
from typing import Any, NamedTuple, TypeAlias

from exactflow.checkers.adapter.arguments import (
    NUMBERS,
    Parts,
    Role,
    columns_among,
    marked,
    singles_among,
)
from exactflow.model.indexed import IndexedNetwork, types_in
from exactflow.numbers.algebraic import REAL_TYPES, Real, from_terms, terms_of
from exactflow.numbers.balances import multiple
from exactflow.numbers.columns import Column
from exactflow.numbers.kinds import Infinity, Number, denominators, numerators, ratio
from exactflow.numbers.terms import Monomial

_Columns: TypeAlias = dict[str, Sequence[Number]]
_Roles: TypeAlias = Mapping[str, Role]
_MOST_UNIT_BITS = 512  # Past this, whole numbers of the unit cost more than fractions.
_FIRST_FEW = 1000
_FEWEST_FOR_GMPY2 = 20_000  # The arcs at which it repays the time to load it.
_WORK_OF_PRICING = 5  # Every arc then takes a sum and two comparisons of long fractions.


@dataclass(slots=True)
class _Net:
    """A `proved.flows.Net`. Python reads slots faster than any other attributes."""

    tails: Sequence[int]
    heads: Sequence[int]
    lower: Sequence[Number]
    upper: Sequence[Number]
    has_lower: Sequence[bool]
    has_upper: Sequence[bool]
    is_source: Sequence[bool]
    is_sink: Sequence[bool]
    supply: Sequence[Number]
    zero: Number


def arguments_for(indexed: IndexedNetwork, parts: Parts, kinds: Set[type]) -> dict[str, Any]:
    """`kinds` are the types of all the numbers."""
    lower, has_lower = _finite(indexed, indexed.lower)
    upper, has_upper = _finite(indexed, indexed.upper)
    given = {"lower": lower, "upper": upper} | dict(parts)
    roles = {name: part.role for name, part in marked(given).items()}
    columns, zero = _in_fast_types(columns_among(given, *NUMBERS), roles, kinds, indexed.zero)
    net = _Net(
        list(indexed.tails),
        list(indexed.heads),
        columns.pop("lower"),
        columns.pop("upper"),
        has_lower,
        has_upper,
        flags_at(indexed.sources, indexed.node_count),
        flags_at(indexed.sinks, indexed.node_count),
        columns.pop("supply", [indexed.zero] * indexed.node_count),
        zero,
    )
    arguments = {name: part for name, part in parts.items() if name != "supply"}
    for name, column in columns_among(parts, Role.POSITION, Role.FLAG).items():
        arguments[name] = _listed(column)
    for name, number in columns_among(parts, Role.COUNT).items():
        arguments[name] = number if kinds <= set(REAL_TYPES) else _Count(number)
    singles = {name: columns[name][0] for name in singles_among(parts)}
    return {"net": net} | arguments | columns | singles


def _listed(column: Any) -> list[Any]:
    if type(column) is bytes:
        return list(map(bool, column))
    return list(column.tolist() if hasattr(column, "tolist") else column)


class _Count(int):
    """Multiplies by adding, as a user's number type may do no more."""

    def __mul__(self, number: Number) -> Number:
        return multiple(number, int(self))


def flags_at(positions: Sequence[int], length: int) -> list[bool]:
    flags = [False] * length
    for position in positions:
        flags[position] = True
    return flags


def _finite(
    indexed: IndexedNetwork, bounds: Sequence[Number]
) -> tuple[Sequence[Number], list[bool]]:
    """The bounds with no infinity left in their counts or entries, and which ones are finite."""
    kinds = types_in(bounds) if Infinity in indexed.number_types else frozenset()
    if Infinity not in kinds:
        return bounds, [True] * len(bounds)
    if len(kinds) == 1:
        return [indexed.zero] * len(bounds), [False] * len(bounds)
    is_finite = [type(bound) is not Infinity for bound in bounds]
    if isinstance(bounds, Column) and indexed.is_rational:
        return bounds, is_finite
    return [indexed.zero if type(bound) is Infinity else bound for bound in bounds], is_finite


class _Ratios(NamedTuple):
    """Entry i is `tops[i] / bottoms[i]`. Built-in iterators work on these much faster."""

    tops: Sequence[int]
    bottoms: Sequence[int]


def _in_fast_types(
    columns: _Columns, roles: _Roles, kinds: Set[type], zero: Number
) -> tuple[_Columns, Number]:
    """The columns, and the zero from which to add them up. `kinds` are the numbers' types."""
    if kinds <= {int}:
        return {name: _counts(column) for name, column in columns.items()}, zero
    is_rational = kinds <= {int, Fraction}
    if is_rational and (whole := _in_common_units(columns, roles)) is not None:
        return whole, zero
    listed = {name: _entries(column) for name, column in columns.items()}
    work = len(columns["upper"]) * (_WORK_OF_PRICING if "price" in columns else 1)
    if is_rational and _is_worth_gmpy2(work):
        return _in_gmpy2(listed)
    return listed, PendingSum() if kinds <= set(REAL_TYPES) else zero


def _in_common_units(columns: _Columns, roles: _Roles) -> _Columns | None:
    upper = columns["upper"]
    # Where there is no short unit, the first capacities show it before any work is wasted.
    first_few = () if isinstance(upper, Column) else upper[:_FIRST_FEW]
    if _common_multiple(denominators(first_few)) is None:
        return None
    ratios = {name: _ratios(column) for name, column in columns.items()}
    units = _units(ratios, roles)
    return None if units is None else {name: _scaled(ratios[name], units[name]) for name in ratios}


def _counts(column: Sequence[Number]) -> Sequence[int]:
    return list(column.whole_counts()) if isinstance(column, Column) else column


def _entries(column: Sequence[Number]) -> Sequence[Number]:
    if isinstance(column, Column):
        return [0 if type(number) is Infinity else number for number in column]
    return column


def _ratios(column: Sequence[Number]) -> _Ratios:
    if isinstance(column, Column):
        return _Ratios(_counts(column), [column.denominator] * len(column))
    return _Ratios(numerators(column), denominators(column))


def _units(ratios: Mapping[str, _Ratios], roles: _Roles) -> dict[str, int] | None:
    """For each column, the denominator that makes it whole. None if one is too long."""
    of_amounts = _common_denominator(ratios[name] for name in ratios if roles[name] is Role.AMOUNT)
    of_costs = _common_denominator(
        ratios[name] for name in ratios if roles[name] is not Role.AMOUNT
    )
    if of_amounts is None or of_costs is None:
        return None
    units = {Role.AMOUNT: of_amounts, Role.COST: of_costs, Role.TOTAL: of_amounts * of_costs}
    return {name: units[roles[name]] for name in ratios}


def _common_denominator(columns: Iterable[_Ratios]) -> int | None:
    return _common_multiple(chain.from_iterable(set(column.bottoms) for column in columns))


def _common_multiple(denominators: Iterable[int]) -> int | None:
    common = 1
    for denominator in denominators:
        if common % denominator:
            common = lcm(common, denominator)
            if common.bit_length() > _MOST_UNIT_BITS:
                return None
    return common


def _scaled(column: _Ratios, unit: int) -> Sequence[int]:
    factors = {denominator: unit // denominator for denominator in set(column.bottoms)}
    if not any(column.tops) or list(factors.values()) == [1]:
        return column.tops
    return list(map(mul, column.tops, map(factors.__getitem__, column.bottoms)))


def _is_worth_gmpy2(work: int) -> bool:
    return "gmpy2" in sys.modules or work >= _FEWEST_FOR_GMPY2


def _in_gmpy2(columns: _Columns) -> tuple[_Columns, Number]:
    from gmpy2 import mpq

    zero = mpq(0)

    def converted(column: Sequence[Number]) -> list[Number]:
        terms = zip(numerators(column), denominators(column), strict=True)
        return [mpq(top, bottom) if top else zero for top, bottom in terms]

    found: _Columns = {name: converted(columns[name]) for name in columns if name != "flow"}
    if "flow" in columns:
        # A full arc mostly holds the very object that is its capacity, which is converted already.
        full = list(compress(count(), map(is_, columns["flow"], columns["upper"])))
        others = list(columns["flow"])
        for arc in full:
            others[arc] = 0
        found["flow"] = flow = converted(others)
        for arc in full:
            flow[arc] = found["upper"][arc]
    return found, zero


class PendingSum:
    """Zero, or an earlier sum plus or minus one number. It is immutable.

    Adding algebraic numbers one at a time copies all the terms so far at each step, and reduces
    a fraction for each term. This takes time linear in the number of terms.
    """

    __slots__ = ("_earlier", "_last", "_sign")
    __hash__ = None  # type: ignore[assignment]

    def __init__(
        self, earlier: PendingSum | None = None, last: Real | PendingSum = 0, sign: int = 1
    ) -> None:
        self._earlier, self._last, self._sign = earlier, last, sign

    def __add__(self, other: Real | PendingSum) -> PendingSum:
        return PendingSum(self, other, 1)

    def __sub__(self, other: Real | PendingSum) -> PendingSum:
        return PendingSum(self, other, -1)

    def __eq__(self, other: object) -> bool:
        return self.value() == (other.value() if type(other) is PendingSum else other)

    def __ne__(self, other: object) -> bool:
        return self.value() != (other.value() if type(other) is PendingSum else other)

    def __lt__(self, other: Real | PendingSum) -> bool:
        return self.value() < (other.value() if isinstance(other, PendingSum) else other)

    def __gt__(self, other: Real) -> bool:
        return other < self.value()

    def value(self) -> Real:
        if self._earlier is None:
            return 0
        totals: dict[Monomial, list[int]] = {}  # A numerator and a denominator, not reduced.
        link = self
        while link._earlier is not None:
            addend = link._last.value() if isinstance(link._last, PendingSum) else link._last
            for monomial, coefficient in terms_of(addend).items():
                top, bottom = coefficient.as_integer_ratio()
                total = totals.setdefault(monomial, [0, bottom])
                if total[1] % bottom:
                    factor = bottom // gcd(total[1], bottom)
                    total[:] = total[0] * factor, total[1] * factor
                total[0] += link._sign * top * (total[1] // bottom)
            link = link._earlier
        return from_terms({key: ratio(top, bottom) for key, (top, bottom) in totals.items() if top})
