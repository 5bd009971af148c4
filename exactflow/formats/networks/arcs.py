"""The one way from a file's rows to arcs: columns whose roles are known fill an `ArcTable`.

Tables, matrices, graph files and frames all come here.
"""

import re
from collections.abc import Callable, Hashable, Mapping, Sequence
from decimal import Decimal
from functools import cache, partial
from typing import NamedTuple

from exactflow.errors import InputError, Place
from exactflow.formats.headings import Choices, Role
from exactflow.formats.headings.fitting import existing, hint, is_among
from exactflow.formats.headings.roles import (
    ARC_ROLES,
    BOTH_WAYS,
    COST_ARC_ROLES,
    DIRECTION_ROLES,
    FORWARD,
    NO,
    REVERSE,
    YES,
    cell_word,
)
from exactflow.formats.options import FileContent, ReadOptions
from exactflow.formats.tabular.cells import Grid, Row
from exactflow.formats.tabular.tables import find_table, grid_of
from exactflow.model.arcs import Arc, ArcTable, is_negative
from exactflow.model.reading import Reading
from exactflow.numbers.conversion import to_finite, to_number
from exactflow.numbers.kinds import Number
from exactflow.support.wording import quote

Ends = tuple[Hashable, Hashable]
# These speak of a street or a line, which a file may list once or once for each direction.
_OF_THE_STREET = ("two-way", "one-way")
_AMOUNTS = {"capacity": "capacity", "lower": "lower bound", "reverse": "reverse capacity"}
_DECIMAL = re.compile(r"\.[0-9]|[0-9][eE]-")
_MISSING = ("", "NA", "N/A", "NULL")  # As R, spreadsheets and databases write it.
_NUMBERS = (*_AMOUNTS, "cost")


class Column(NamedTuple):
    title: str  # For a person: its heading in quotes, or its place.
    heading: str
    values: Sequence[object]


class ArcRows(NamedTuple):
    """A row for each arc, or for each pair of opposite arcs. An empty value is None."""

    tails: Sequence[Hashable]
    heads: Sequence[Hashable]
    columns: Mapping[str, Column]  # By role.
    headings: Sequence[str]  # All that there are, for an error to list.
    place: Callable[[int], Place]
    undirected: Sequence[bool] | None = None  # As the format itself declares each row.
    unused: Sequence[str] = ()  # The headings that have no role.


def choices_of(options: ReadOptions) -> Choices:
    given = {"capacity": options.capacity, "cost": options.cost}
    named = {role: heading for role, heading in given.items() if heading is not None}
    return Choices(named, options.ignore, options.columns, options.terminals)


def roles_of(options: ReadOptions) -> tuple[Role, ...]:
    return COST_ARC_ROLES if options.with_costs else ARC_ROLES


def split_arcs(text: str, options: ReadOptions) -> Grid:
    return grid_of(text, roles_of(options), choices_of(options))


def read_arcs(table: ArcTable, grid: Grid, options: ReadOptions, title: str) -> FileContent:
    """Add a table's rows to the arcs."""
    found = find_table(grid, roles_of(options), choices_of(options))
    style = found.number_style(_NUMBERS, options.decimal)

    def value(row: Row, role: str) -> str | None:
        cell = found.cell(row, role)
        return None if cell in _MISSING else style.plain(cell) if role in _NUMBERS else cell

    columns = {}
    for role in found.column_of:
        if role not in ("from", "to"):
            values = found.each(partial(value, role=role))
            if found.headings or any(values):
                columns[role] = Column(found.title(role), found.heading(role), values)
    tails, heads = (found.each(partial(found.node, role=role)) for role in ("from", "to"))
    unused = list(filter(None, found.unused.values()))
    rows = ArcRows(tails, heads, columns, found.headings, found.place, unused=unused)
    return content_of(table, rows, options, title).noting(passed_over=found.passed_over)


def content_of(table: ArcTable, rows: ArcRows, options: ReadOptions, title: str) -> FileContent:
    absent = "inf" if options.with_costs else options.absent_capacity
    # Only where no other column could be the capacity is its absence sure to mean anything.
    could_hide_it = not all(is_among(x, options.ignore) for x in rows.unused)
    has_none = "capacity" not in rows.columns and (bool(rows.headings) or not options.with_costs)
    if has_none and options.empty_capacity is None and not could_hide_it:
        options = options._replace(empty_capacity=absent)
    column = _cost_column(rows) if options.with_costs else None
    reading, costs = add_arcs(table, rows, options, title), None
    if column is not None:
        amounts = [value for each in rows.columns.values() for value in each.values]
        reading = reading.adding(f"cost from {column.title}")
        reading, costs = reading._replace(in_decimals=are_decimals(amounts)), _exact(column, rows)
    gives_direction = any(role.name in rows.columns for role in (REVERSE, *DIRECTION_ROLES))
    return FileContent(
        table, reading=reading, costs=costs, unused=rows.unused, gives_direction=gives_direction
    )


def add_arcs(table: ArcTable, rows: ArcRows, options: ReadOptions, title: str) -> Reading:
    capacities, lower_bounds, reverses = (
        rows.columns[role].values if role in rows.columns else [None] * len(rows.tails)
        for role in _AMOUNTS
    )
    flags = {
        role.name: rows.columns[role.name] for role in DIRECTION_ROLES if role.name in rows.columns
    }
    ends = list(zip(rows.tails, rows.heads, strict=True))
    two_way, direction_choices = _two_way_rows(
        {} if options.undirected else flags, ends, rows.undirected, rows.place
    )
    for row, (tail, head) in enumerate(ends):
        try:
            capacity = _or_default(capacities[row], rows, options)
            lower = 0 if lower_bounds[row] is None else lower_bounds[row]
            if reverses[row] is None:
                table.add_arc(tail, head, capacity, lower, bool(two_way[row]))
            elif _is_declared_edge(row, rows, options) or two_way[row] == _is_shut(reverses[row]):
                raise _reverse_in_vain(rows.columns["reverse"].heading)
            else:
                _add_pair(table, Arc(tail, head, capacity, lower), reverses[row])
        except InputError as error:
            raise error.at(rows.place(row)) from None
    amounts = [rows.columns[role].values for role in _AMOUNTS if role in rows.columns]
    return Reading(
        title,
        (*describe_amounts(rows.columns, options), *direction_choices),
        tuple(quote(flag.heading) for flag in flags.values() if options.undirected),
        are_decimals([value for values in amounts for value in values]),
    )


def describe_amounts(columns: Mapping[str, Column], options: ReadOptions) -> list[str]:
    choices = [
        f"{noun} from {columns[role].title}" for role, noun in _AMOUNTS.items() if role in columns
    ]
    if options.empty_capacity is not None:
        if "capacity" not in columns:
            choices.insert(0, f"every capacity {options.empty_capacity}")
        elif any(value is None for value in columns["capacity"].values):
            choices.insert(1, f"{options.empty_capacity} where it is empty")
    return choices


def are_decimals(values: Sequence[object]) -> bool:
    """Whether some are written as 0.5 is, and none as 1/2 is."""
    text = " ".join(value for value in values if isinstance(value, str))
    if "/" in text or any(getattr(value, "denominator", 1) != 1 for value in values):
        return False
    return bool(_DECIMAL.search(text)) or any(isinstance(x, float | Decimal) for x in values)


def _or_default(capacity: object, rows: ArcRows, options: ReadOptions) -> object:
    if capacity is not None:
        return capacity
    if options.empty_capacity is not None:
        return options.empty_capacity
    if "capacity" in rows.columns:
        advice = "say what that means with --empty-capacity inf or --empty-capacity 0"
    else:
        usual = "inf" if options.with_costs else 1
        advice = f"to give every arc the same, use --empty-capacity {usual}"
    if any(rows.headings):
        advice = f"{existing(rows.headings)}; name the right one with --capacity NAME, or {advice}"
    raise InputError("the capacity is empty", advice=advice)


def _cost_column(rows: ArcRows) -> Column:
    if "cost" in rows.columns or not rows.tails:
        return rows.columns.get("cost", Column("no column", "", []))
    if any(rows.headings):
        advice = f"{existing(rows.headings)}; name the right one with --cost NAME (cost= in Python)"
    elif rows.undirected is None:
        advice = "a row is from, to, capacity and cost; or give other roles with --columns"
    else:
        advice = "give each an attribute 'cost'"
    raise InputError("the arcs have no costs", advice=advice)


def _exact(column: Column, rows: ArcRows) -> list[Number]:
    costs: list[Number] = []
    parsed = cache(to_finite)  # Most tables repeat a few costs.
    try:
        for value in column.values:
            if value is None:
                raise InputError("it is empty", advice="write 0 for an arc that is free")
            costs.append(parsed(value) if isinstance(value, str) else to_finite(value))
    except InputError as error:
        raise error.at("the cost").at(rows.place(len(costs))) from None
    return costs


def _is_negative(value: object) -> bool:
    return is_negative(to_number(value))


def _is_shut(capacity: object) -> bool:
    return _is_negative(capacity) or to_number(capacity) == 0


def _is_declared_edge(row: int, rows: ArcRows, options: ReadOptions) -> bool:
    return options.undirected or (rows.undirected is not None and rows.undirected[row])


def _add_pair(table: ArcTable, arc: Arc, reverse: object) -> None:
    """As in pgRouting, a negative capacity marks the one direction that does not exist."""
    has_reverse = not _is_negative(reverse)
    if not (has_reverse and _is_negative(arc.capacity) and to_number(arc.lower) == 0):
        table.add_arc(*arc)
    if has_reverse:
        table.add_arc(arc.head, arc.tail, reverse)


def _reverse_in_vain(heading: str) -> InputError:
    return InputError(
        f"{quote(heading)} and the direction given for this arc disagree",
        advice=f"pass over one of them, as with {hint('ignore', heading)}",
    )


def _meanings(both_ways: frozenset[str], one_way: frozenset[str]) -> dict[str, bool]:
    return dict.fromkeys(BOTH_WAYS | both_ways, True) | dict.fromkeys(FORWARD | one_way, False)


# For each role, whether a cell's word means that flow goes both ways.
_MEANINGS = {
    "undirected": _meanings(YES, NO),
    "two-way": _meanings(YES, NO),
    "directed": _meanings(NO, YES),
    "one-way": _meanings(NO, YES),
    "direction": _meanings(frozenset({"both", "either"}), frozenset()),
}


def means_two_way(role: str, value: object) -> bool | None:
    """None if the value is no word for a direction."""
    return _MEANINGS[role].get(cell_word(str(value)))


def _two_way_rows(
    flags: Mapping[str, Column],
    ends: Sequence[Ends],
    declared: Sequence[bool] | None,
    place: Callable[[int], Place],
) -> tuple[list[bool | None], list[str]]:
    """Whether each row is an undirected edge, or None where nothing says; and how that is known."""
    two_way: list[bool | None] = [x or None for x in declared or [False] * len(ends)]
    choices = []
    for role, column in flags.items():
        said = _read_flags(role, column, place)
        if role in _OF_THE_STREET and _lists_both_directions(column, said, ends):
            choices.append(f"the two-way rows of {column.title} come in pairs, so each is one arc")
            continue
        choices.append(f"direction from {column.title}")
        for row, is_two_way in enumerate(said):
            if is_two_way is not None:
                if two_way[row] not in (None, is_two_way):
                    problem = "contradicts the direction that is given elsewhere"
                    raise _unclear(column, problem).at(place(row))
                two_way[row] = is_two_way
    return two_way, choices


def _read_flags(role: str, column: Column, place: Callable[[int], Place]) -> list[bool | None]:
    said = []
    for row, value in enumerate(column.values):
        meaning = None if value is None else means_two_way(role, value)
        if meaning is None and value is not None:
            words = "directed or undirected" if role == "direction" else "true or false"
            raise _unclear(column, f"is {words}, not {quote(str(value))}").at(place(row))
        said.append(meaning)
    # On a map an unmarked street is two-way, but in a table an unmarked row is an arc.
    if role == "one-way" and None in said and set(said) != {None}:
        problem = "is empty, which could mean either; write true or false"
        raise _unclear(column, problem).at(place(said.index(None)))
    return said


def _lists_both_directions(column: Column, said: list[bool | None], ends: Sequence[Ends]) -> bool:
    pairs = {pair for pair, is_two_way in zip(ends, said, strict=True) if is_two_way}
    has_opposite = {(head, tail) in pairs for tail, head in pairs if tail != head}
    if len(has_opposite) > 1:
        raise _unclear(column, "has two-way rows of which only some are listed in both directions")
    return has_opposite == {True}


def _unclear(column: Column, problem: str) -> InputError:
    passing = hint("ignore", column.heading) if column.heading else "a - in --columns"
    return InputError(
        f"{column.title} {problem}. Correct it, or pass it over with {passing}, "
        "or let every arc carry flow both ways with --undirected"
    )
