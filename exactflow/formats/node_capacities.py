"""A table of node and capacity, which goes with a network from another file."""

from collections.abc import Callable, Hashable
from dataclasses import replace

from exactflow.errors import InputError, blaming
from exactflow.formats.files import Readable, name_of
from exactflow.formats.grids import read_grid
from exactflow.formats.headings import NO_CHOICES, Choices, roles_among
from exactflow.formats.headings.fitting import LayoutError, holds_an_amount
from exactflow.formats.headings.roles import ARC_ROLES, CAPACITY, LOWER, NODE
from exactflow.formats.networks.arcs import are_decimals
from exactflow.formats.options import ReadOptions
from exactflow.formats.tabular.tables import Table, find_table
from exactflow.model.graph import Graph, node_finder
from exactflow.model.intake import to_capacity, with_node_capacities
from exactflow.model.reading import Reading
from exactflow.numbers.kinds import Infinity, Number
from exactflow.support.wording import counted, node_text, quote, show_node

_CAPACITY = CAPACITY._replace(
    names=(*CAPACITY.names, "limit", "throughput", "supply *", "max demand *"),
    last_resorts=(),
    need="required",
    option="",
)
_IN_USE = (role for role in ARC_ROLES if role.name in ("open", "closed", "unit"))
_ROLES = (NODE, _CAPACITY, *_IN_USE)
_ADVICE = "give this table two columns, headed node and capacity"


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
