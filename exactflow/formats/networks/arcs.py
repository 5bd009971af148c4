"""The one way from a file's rows to arcs: columns whose roles are known fill an `ArcTable`.

Tables, matrices, graph files and frames all come here.
"""

import math
import re
from collections.abc import Callable, Hashable, Mapping, Sequence
from decimal import Decimal
from functools import cache, partial
from typing import NamedTuple

from exactflow.errors import InputError, Place, blaming
from exactflow.formats.headings import Choices, Role
from exactflow.formats.headings.fitting import existing, hint, is_among, is_last_resort
from exactflow.formats.headings.roles import (
    ARC_ROLES,
    BOTH_WAYS,
    CAPACITY,
    COST,
    COST_ARC_ROLES,
    DIRECTION_ROLES,
    FORWARD,
    LOWER,
    NO,
    REVERSE,
    REVERSE_COST,
    YES,
    cell_word,
)
from exactflow.formats.networks.costs import Unexplained, require_whole_cost, terms_of
from exactflow.formats.options import FileContent, ReadOptions
from exactflow.formats.tabular.cells import Grid, Row
from exactflow.formats.tabular.tables import find_table, grid_of
from exactflow.model.arcs import Arc, ArcTable, is_negative
from exactflow.model.reading import Assumed, Reading
from exactflow.model.spellings import in_one_spelling
from exactflow.numbers.conversion import to_finite, to_number
from exactflow.numbers.kinds import INF, Number
from exactflow.support.wording import quote

Ends = tuple[Hashable, Hashable]
# These speak of a street or a line, which a file may list once or once for each direction.
_OF_THE_STREET = ("two-way", "one-way")
_AMOUNTS = {"capacity": "capacity", "lower": "lower bound", "reverse": "reverse capacity"}
_DECIMAL = re.compile(r"\.[0-9]|[0-9][eE]-")
_MAY_BE_A_NUMBER = re.compile(r"[\d∞λ]|^inf(inity)?$|lambda", re.IGNORECASE)
_MISSING = ("", "NA", "N/A", "NULL")  # As R, spreadsheets and databases write it.
_NUMBERS = (*_AMOUNTS, "cost", REVERSE_COST.name)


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
    unexplained: Unexplained | None = None  # Of a table: those that no option names, with cells.


def choices_of(options: ReadOptions) -> Choices:
    given = {"capacity": options.capacity, "cost": options.cost}
    named = {role: heading for role, heading in given.items() if heading is not None}
    counts_dead_ends = options.undirected or not options.terminals
    return Choices(named, options.ignore, options.columns, options.terminals, "", counts_dead_ends)


def roles_of(options: ReadOptions) -> tuple[Role, ...]:
    return COST_ARC_ROLES if options.with_costs else ARC_ROLES


def split_arcs(text: str, options: ReadOptions) -> Grid:
    factor = options.cost and re.split("[+*]", options.cost)[0]
    if options.cost and options.cost not in text:  # It combines columns.
        options = options._replace(cost=factor)
    return grid_of(text, roles_of(options), choices_of(options))


def read_arcs(table: ArcTable, grid: Grid, options: ReadOptions, title: str) -> FileContent:
    """Add a table's rows to the arcs."""
    terms = terms_of(options.cost, grid)
    factors = list(dict.fromkeys(factor for term in terms for factor in term))
    # Each factor has a role of its own, and the first stands in for the cost.
    role_of = {x: f"cost {at}" if at else "cost" for at, x in enumerate(factors)}
    roles = (
        *roles_of(options),
        *(Role(x, "number", need="optional") for x in list(role_of.values())[1:]),
    )
    choices = choices_of(options)
    choices = choices._replace(named={**choices.named, **{y: x for x, y in role_of.items()}})
    found = find_table(grid, roles, choices)
    numbers = {*_NUMBERS, *role_of.values()}
    style = found.number_style(list(numbers), options.decimal)

    def value(row: Row, role: str) -> str | None:
        cell = found.cell(row, role)
        return None if cell in _MISSING else style.plain(cell) if role in numbers else cell

    columns = {}
    for role in found.column_of:
        if role not in ("from", "to"):
            values = found.each(partial(value, role=role))
            if found.headings or any(values):
                columns[role] = Column(found.title(role), found.heading(role), values)
    if terms:
        columns["cost"] = _combined(terms, {x: columns[role_of[x]] for x in factors}, found.place)
    tails, heads = in_one_spelling(
        *(found.each(partial(found.node, role=x)) for x in ("from", "to"))
    )
    unused = list(filter(None, found.unused.values()))
    unexplained: dict[str, list[str]] = {}
    for _, heading, cells in found.unexplained():
        if heading:
            unexplained.setdefault(heading, []).extend(cells)
    rows = ArcRows(tails, heads, columns, found.headings, found.place, None, unused, unexplained)
    content = content_of(table, rows, options, title)
    return content.noting(*grid.reading.choices, passed_over=found.passed_over)


def _combined(
    terms: list[list[str]], factors: Mapping[str, Column], place: Callable[[int], Place]
) -> Column:
    exact = {heading: _exact(column, place, to_finite) for heading, column in factors.items()}
    products = (map(math.prod, zip(*(exact[x] for x in term), strict=True)) for term in terms)
    title = " + ".join(" * ".join(factors[x].title for x in term) for term in terms)
    return Column(title, "", list(map(sum, zip(*products, strict=True))))


def content_of(table: ArcTable, rows: ArcRows, options: ReadOptions, title: str) -> FileContent:
    absent = "inf" if options.with_costs else options.absent_capacity
    # Only where no other column could be the capacity is its absence sure to mean anything.
    others = rows.unexplained
    if others is None:
        others = dict.fromkeys(x for x in rows.unused if not is_among(x, options.ignore))
    could_hide_it = any(x is None or any(map(_MAY_BE_A_NUMBER.search, x)) for x in others.values())
    has_none = "capacity" not in rows.columns and (bool(rows.headings) or not options.with_costs)
    is_defaulted = has_none and options.empty_capacity is None and not could_hide_it
    if is_defaulted:
        options = options._replace(empty_capacity=absent)
    column = _cost_column(rows) if options.with_costs else None
    table.has_signed_bounds = table.takes_edges = column is not None
    reading, costs = add_arcs(table, rows, options, title), None
    if is_defaulted and absent is not None:
        every, *rest = reading.choices
        reading = reading._replace(choices=(Assumed(every, f"--empty-capacity {absent}"), *rest))
    if column is not None:
        if options.cost is None and options.columns is None:
            require_whole_cost(column.heading, others)
        written = (x for x in rows.columns.values() if x.heading or not rows.headings)
        amounts = [value for each in written for value in each.values]
        reading = reading.adding(_described("cost", COST, column, options))
        reading = reading._replace(in_decimals=are_decimals(amounts))
        costs = _costs_by_arc(table, rows, _exact(column, rows.place, _to_cost), options)
        if REVERSE_COST.name in rows.columns:
            reading = reading.adding(f"reverse cost from {rows.columns[REVERSE_COST.name].title}")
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
        _described(_AMOUNTS[role.name], role, columns[role.name], options)
        for role in (CAPACITY, LOWER, REVERSE)
        if role.name in columns
    ]
    if options.empty_capacity is not None:
        if "capacity" not in columns:
            choices.insert(0, f"every capacity {options.empty_capacity}")
        elif any(value is None for value in columns["capacity"].values):
            choices.insert(1, f"{options.empty_capacity} where it is empty")
    return choices


def _described(noun: str, role: Role, column: Column, options: ReadOptions) -> str:
    """It is assumed, unless the column's heading or an option says so."""
    phrase = f"{noun} from {column.title}"
    is_named = options.columns is not None or role.name in choices_of(options).named
    if is_named or len(column.values) == 0:
        return phrase
    if not column.heading:
        return Assumed(phrase, f"--columns from,to,capacity{',cost' * bool(options.with_costs)}")
    if is_last_resort(column.heading, role):
        return Assumed(phrase, hint(role.option, column.heading))
    return phrase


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
    is_unnamed = any(rows.headings) and "capacity" not in rows.columns
    cause = "no heading is known to mean the capacity" if is_unnamed else "the capacity is empty"
    raise InputError(cause, advice=advice)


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


def _costs_by_arc(
    table: ArcTable, rows: ArcRows, costs: list[Number], options: ReadOptions
) -> list[Number]:
    """A row with a reverse capacity is two arcs. One with only a reverse cost is an edge."""
    if {"reverse", REVERSE_COST.name}.isdisjoint(rows.columns):
        return costs
    capacities, lower_bounds, reverses, backs = (
        rows.columns[role].values if role in rows.columns else [None] * len(costs)
        for role in (*_AMOUNTS, REVERSE_COST.name)
    )
    is_direction_given = "reverse" in rows.columns or any(
        x.name in rows.columns for x in DIRECTION_ROLES
    )
    by_arc: list[Number] = []
    for row, (cost, reverse, back) in enumerate(zip(costs, reverses, backs, strict=True)):
        with blaming(rows.place(row)):
            if reverse is None:
                is_edge = options.undirected or len(by_arc) in table.undirected
                if back is not None and (is_edge or not is_direction_given):
                    table.reverse_costs[len(by_arc)] = back
                by_arc.append(cost)
                continue
            has_forward, has_reverse = _ways(capacities[row] or 0, lower_bounds[row] or 0, reverse)
            if back is None and not _is_shut(reverse):
                heading = rows.columns["reverse"].heading
                raise InputError(
                    f"{quote(heading)} opens the opposite direction, which has no cost",
                    advice=f"add a 'reverse cost', or drop it with {hint('ignore', heading)}",
                )
            pair = [cost] * has_forward + [_to_cost(back or 0)] * has_reverse
            if (
                -1 in pair[: None if not _is_shut(reverse) else has_forward]
                and options.cost is None
            ):
                raise InputError(
                    "a cost of -1 could be a gain, or pgRouting's mark of a way that is shut",
                    advice="write inf to shut it; if it is a gain, say so with "
                    + hint("cost", rows.columns["cost"].heading),
                )
            by_arc += pair
    return by_arc


def _to_cost(value: object) -> Number:
    number = to_number(value)
    return number if number is INF else to_finite(number)


def _exact(
    column: Column, place: Callable[[int], Place], convert: Callable[[object], Number]
) -> list[Number]:
    costs: list[Number] = []
    parsed = cache(convert)  # Most tables repeat a few costs.
    try:
        for value in column.values:
            if value is None:
                raise InputError("it is empty", advice="write 0 for an arc that is free")
            costs.append(parsed(value) if isinstance(value, str) else convert(value))
    except InputError as error:
        raise error.at("the cost").at(place(len(costs))) from None
    return costs


def _is_negative(value: object) -> bool:
    return is_negative(to_number(value))


def _is_shut(capacity: object) -> bool:
    return _is_negative(capacity) or to_number(capacity) == 0


def _is_declared_edge(row: int, rows: ArcRows, options: ReadOptions) -> bool:
    return options.undirected or (rows.undirected is not None and rows.undirected[row])


def _ways(capacity: object, lower: object, reverse: object) -> tuple[bool, bool]:
    """As in pgRouting, a negative capacity marks the one direction that does not exist."""
    has_reverse = not _is_negative(reverse)
    return not (has_reverse and _is_negative(capacity) and to_number(lower) == 0), has_reverse


def _add_pair(table: ArcTable, arc: Arc, reverse: object) -> None:
    has_forward, has_reverse = _ways(arc.capacity, arc.lower, reverse)
    if has_forward:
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
