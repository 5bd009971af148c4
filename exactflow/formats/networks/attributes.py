"""The named attributes of a graph's edges or nodes, seen as the columns of a table."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from itertools import combinations
from numbers import Number, Rational
from typing import Any

from exactflow.errors import InputError
from exactflow.formats.headings import Choices, Role, assign_roles
from exactflow.formats.headings.fitting import is_among, words_of
from exactflow.formats.headings.roles import OTHER_QUANTITIES
from exactflow.formats.networks.arcs import Column
from exactflow.numbers.parsing import parse_rational
from exactflow.support.wording import node_text, quote


class Attributes:
    def __init__(
        self, records: Sequence[Mapping[Any, object]], declared: Iterable[str] = ()
    ) -> None:
        self._size = len(records)
        by_key: dict[Hashable, dict[int, object]] = {key: {} for key in declared}
        for row, record in enumerate(records):
            for key, value in record.items():
                column = by_key.setdefault(key, {})
                if not (value is None or (isinstance(value, str) and not value.strip())):
                    column[row] = value
        self.keys = list(by_key)
        self.headings = list(map(str, by_key))
        self._columns = list(by_key.values())

    def cells(self, position: int) -> dict[int, str]:
        return {row: cell_text(value) for row, value in self._columns[position].items()}

    def by_role(
        self, roles: Sequence[Role], choices: Choices
    ) -> tuple[dict[str, Column], list[str]]:
        """The columns that have a role, and the headings of the others."""
        column_of, unused = assign_roles(self.headings, roles, choices, self.cells)
        columns = {}
        for role, position in column_of.items():
            values = list(map(self._columns[position].get, range(self._size)))
            columns[role] = Column(quote(self.headings[position]), self.headings[position], values)
        return columns, unused

    def has(self, name: str) -> bool:
        return is_among(name, self.headings)

    def balanced(self, headings: Sequence[str]) -> list[str]:
        """One whose numbers add up to zero, or two that never share a row and add up alike."""
        amounts = {
            heading: found
            for heading in headings
            if not words_of(heading) & OTHER_QUANTITIES  # Such as coordinates about their centre.
            if (found := self._amounts(self.headings.index(heading)))
        }
        totals = {heading: sum(found.values()) for heading, found in amounts.items()}
        for heading, total in totals.items():
            if total == 0:
                return [heading]
        for one, other in combinations(amounts, 2):
            if abs(totals[one]) == abs(totals[other]) and not amounts[one].keys() & amounts[other]:
                return [one, other]
        return []

    def _amounts(self, position: int) -> dict[int, Any]:
        """By row, those that are not zero; and none unless all are rational numbers."""
        try:
            numbers = {row: parse_rational(cell) for row, cell in self.cells(position).items()}
        except (InputError, ValueError):
            return {}
        return {row: number for row, number in numbers.items() if number}


def cell_text(value: object) -> str:
    """Text by which values are compared. An object such as a geometry is too dear to print."""
    if isinstance(value, Rational) and not isinstance(value, bool):
        numerator, denominator = int(value.numerator), int(value.denominator)
        return node_text(numerator) + (f"/{node_text(denominator)}" if denominator > 1 else "")
    is_scalar = isinstance(value, str | Number) or type(value).__name__ in ("bool", "bool_")
    return str(value) if is_scalar else f"<object {id(value)}>"
