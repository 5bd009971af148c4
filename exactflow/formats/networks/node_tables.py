"""A number for each node: supplies, capacities and weights, from a table or a graph's nodes."""

import re
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from exactflow.errors import InputError, Place, blaming
from exactflow.formats.files import Readable, name_of
from exactflow.formats.headings import NO_CHOICES, Choices, roles_among
from exactflow.formats.headings.fitting import LayoutError, hint, holds_an_amount, is_among
from exactflow.formats.headings.roles import ARC_ROLES, CAPACITY, LOWER, NODE, SUPPLY_ROLES
from exactflow.formats.networks.arcs import Column, are_decimals
from exactflow.formats.options import FileContent, ReadOptions
from exactflow.formats.tabular.cells import (
    ROWS_TO_SEARCH,
    Grid,
    number_cell,
    text_cell,
    write_table,
)
from exactflow.formats.tabular.sheets import read_grid
from exactflow.formats.tabular.tables import Table, find_table
from exactflow.model.arcs import ArcTable
from exactflow.model.graph import Graph, node_finder
from exactflow.model.intake import to_capacity, with_node_capacities
from exactflow.model.reading import Reading
from exactflow.numbers.conversion import to_real
from exactflow.numbers.kinds import Infinity, Number
from exactflow.numbers.text import to_portable_text
from exactflow.support.wording import counted, misspelt_word, node_text, quote, show_node

NODE_PREFIX = "node."  # By it `--ignore` tells a column of the supplies from one of the arcs.
_AMOUNTS = ("supply", "demand")
_TAKERS = re.compile(r"(?i)demand|sink|customer|consumer|destination")
_LAYOUT = "a table of supplies has the columns node and supply, under those headings if more"
_CAPACITY = CAPACITY._replace(
    names=(*CAPACITY.names, "limit", "throughput", "supply *", "max demand *"),
    last_resorts=(),
    need="required",
    option="",
)
_IN_USE = (role for role in ARC_ROLES if role.name in ("open", "closed", "unit"))
_ROLES = (NODE, _CAPACITY, *_IN_USE)
_ADVICE = "give this table two columns, headed node and capacity"


class Supplies(NamedTuple):
    by_node: dict[Hashable, Number]
    choice: str  # For the line on how the network was read, as is the next.
    passed_over: Sequence[str] = ()
    texts: Sequence[Any] = ()  # The amounts as they were written.


def with_supplies(content: FileContent, supplies: Supplies) -> FileContent:
    if content.supplies:
        raise InputError(
            "the network has supplies of its own", advice="give them in one place only"
        )
    choices = [supplies.choice] if supplies.choice else []
    reading = content.reading.adding(*choices, passed_over=supplies.passed_over)
    in_decimals = reading.in_decimals or are_decimals(supplies.texts)
    return content._replace(
        supplies=supplies.by_node, reading=reading._replace(in_decimals=in_decimals)
    )


def net_supplies(
    nodes: Sequence[str], columns: Mapping[str, Column], place: Callable[[int], Place]
) -> Supplies:
    """Each node's supply less its demand. An empty cell is zero."""
    given = {role: columns[role] for role in _AMOUNTS if role in columns}
    by_node: dict[Hashable, Number] = {}
    for row, node in enumerate(nodes):
        with blaming(place(row)):
            if node in by_node:
                raise InputError(
                    f"{show_node(node)} is listed twice", advice="give each node one row"
                )
            amounts = {role: to_real(_or_zero(x.values[row])) for role, x in given.items()}
            if len(amounts) == 2 and amounts["demand"] < 0:
                raise InputError(
                    "beside a column of supplies, a negative demand could mean either",
                    advice="write demands as positive numbers, or put them among the supplies",
                )
            by_node[node] = amounts.get("supply", 0) - amounts.get("demand", 0)
    choice = ", ".join(f"{role} from {column.title}" for role, column in given.items())
    return Supplies(by_node, choice, texts=[x for column in given.values() for x in column.values])


def _or_zero(value: Any) -> Any:
    return 0 if value is None else value


def has_header_of_supplies(grid: Grid) -> bool:
    found = (roles_among(x.cells, SUPPLY_ROLES, NO_CHOICES) for x in grid.rows[:ROWS_TO_SEARCH])
    return any("node" in roles and not roles.isdisjoint(_AMOUNTS) for roles in found)


def supplies_in(grid: Grid, arcs: ArcTable, options: ReadOptions) -> Supplies:
    """A row for each node. A node of no arc is refused, since its name is likely a slip."""
    table = _find_table(grid, arcs, options)
    style = table.number_style(_AMOUNTS, options.decimal)
    nodes: list[str] = []
    values: dict[str, list[str | None]] = {x: [] for x in _AMOUNTS if x in table.column_of}
    for row in table.rows:
        with blaming(grid.place(row)):
            nodes.append(known_node(table.node(row, "node"), arcs))
            for role, column in values.items():
                column.append(style.plain(cell) if (cell := table.cell(row, role)) else None)
            if not table.headings and values["supply"][-1] is None:
                raise InputError("a row is a node and its supply")
    columns = {role: Column(_title(table, role), "", x) for role, x in values.items()}
    supplies = net_supplies(nodes, columns, lambda at: grid.place(table.rows[at]))
    _refuse_unsigned_demands(table, list(supplies.by_node.values()), options)
    return supplies._replace(passed_over=[f"{x} of the supplies" for x in table.passed_over])


def known_node(name: str, arcs: ArcTable) -> str:
    if name in arcs.node_index or arcs.is_declared(name):
        return name
    names = {node_text(node).lower(): node for node in arcs.node_index}
    meant = misspelt_word(name, names)
    advice = f"did you mean {show_node(names[meant])}?" if meant else "correct or remove it"
    raise InputError(f"the network has no node {show_node(name)}", advice=advice)


def _find_table(grid: Grid, arcs: ArcTable, options: ReadOptions) -> Table:
    terminals = list(map(node_text, arcs.node_index))
    choices = Choices(ignore=_ignored(options), terminals=terminals, prefix=NODE_PREFIX)
    try:
        table = find_table(grid, SUPPLY_ROLES, choices)
    except LayoutError as error:
        raise error.advising(_LAYOUT) from None
    if table.column_of.keys().isdisjoint(_AMOUNTS):
        raise InputError("no column is headed 'supply' or 'demand'")
    return table


def for_arcs(options: ReadOptions) -> ReadOptions:
    """Less what is meant for the table of supplies."""
    return options._replace(ignore=[x for x in options.ignore if not x.startswith(NODE_PREFIX)])


def ignored_in(grid: Grid, options: ReadOptions) -> list[str]:
    """The names to ignore that head its columns. A graph's nodes may have the others."""
    headings = [NODE_PREFIX + cell for row in grid.rows[:ROWS_TO_SEARCH] for cell in row.cells]
    return [name for name in options.ignore if is_among(name, headings)]


def _ignored(options: ReadOptions) -> list[str]:
    return [x.removeprefix(NODE_PREFIX) for x in options.ignore if x.startswith(NODE_PREFIX)]


def _title(table: Table, role: str) -> str:
    position = table.column_of[role]
    return quote(table.headings[position]) if table.headings else f"column {position + 1}"


def _refuse_unsigned_demands(table: Table, amounts: list[Number], options: ReadOptions) -> None:
    """A column such as `type` may say that a positive amount is a demand."""
    for position, heading in enumerate(table.headings):
        if position in table.column_of.values() or is_among(heading, _ignored(options)):
            continue
        for row, amount in zip(table.rows, amounts, strict=True):
            if amount > 0 and _TAKERS.match(row.cell(position)):
                raise InputError(
                    f"{table.grid.place(row)}: {quote(row.cell(position))} has a positive supply; "
                    "write a demand as a negative one, or pass the column over with "
                    + hint("ignore", NODE_PREFIX + heading)
                )


def write_supplies(network: Graph) -> Iterator[str]:
    rows = [
        (text_cell(node_text(node)), number_cell(to_portable_text(supply)))
        for node, supply in zip(network.nodes, network.indexed.supplies, strict=True)
        if supply
    ]
    return write_table(["node", "supply"], rows)


def with_node_table(network: Graph, file: Readable, options: ReadOptions) -> Graph:
    """Of the options, only `encoding` and `decimal` apply to this file."""
    choices = Choices(terminals=set(map(node_text, network.nodes)))
    with blaming(name_of(file)):
        try:  # The options that settle a table's columns would go to the network's file.
            grid, _ = read_grid(file, _ROLES, choices, ReadOptions(encoding=options.encoding))
            table = find_table(grid, _ROLES, choices)
        except InputError as error:
            raise (
                error.advising(_ADVICE)
                if isinstance(error, LayoutError) or (error.advice and error.places)
                else error
            ) from None
        _refuse_lower_bounds(table)
        find = node_finder(network)
        capacities = node_amounts(
            table,
            "capacity",
            options.decimal,
            lambda name: network.names[network.index_of(find(name))],
            to_capacity,
        )
        limited = with_node_capacities(network, capacities)
    account = network.reading or Reading()
    cells = [table.cell(row, "capacity") for row in table.rows]
    account = account._replace(
        format=account.format or "a network",
        in_decimals=account.in_decimals or (_has_only_integers(network) and are_decimals(cells)),
    )
    source = f"capacities for {counted(len(capacities), 'node')} from {quote(name_of(file))}"
    unused = (f"{phrase} there" for phrase in table.passed_over)
    return replace(limited, reading=account.adding(source, passed_over=unused))


def _has_only_integers(network: Graph) -> bool:
    return network.indexed.number_types <= {int, Infinity}


def _refuse_lower_bounds(table: Table) -> None:
    for position, heading in enumerate(table.headings):
        is_bound = position not in table.column_of.values() and roles_among(
            [heading], [LOWER], NO_CHOICES
        )
        if is_bound and holds_an_amount([row.cell(position) for row in table.rows]):
            raise InputError(
                f"{quote(heading)} may be a lower bound, which no node can have", advice=_ADVICE
            )


def node_amounts(
    table: Table,
    role: str,
    decimal: str | None,
    find_node: Callable[[str], Hashable],
    convert: Callable[[str], Number],
) -> dict[Hashable, Number]:
    """From a table that has one row for each node."""
    style = table.number_style([role], decimal)
    amounts: dict[Hashable, Number] = {}
    for row in table.rows:
        with blaming(table.grid.place(row)):
            node, cell = find_node(table.node(row, "node")), table.cell(row, role)
            if node in amounts:
                raise InputError(f"{show_node(node)} has a {role} already")
            if not cell:
                none = "inf where there is no limit" if role == "capacity" else "0 for none"
                raise InputError(f"the {role} is empty", advice=f"write {none}")
            amounts[node] = convert(style.plain(cell))
    if not amounts:
        raise InputError(
            f"no row holds a node and its {role}", advice=f"head two columns node and {role}"
        )
    return amounts
