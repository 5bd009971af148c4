"""A table of node and capacity, which goes with a network from another file."""

from collections.abc import Hashable

from exactflow.errors import InputError, blaming
from exactflow.formats.files import Readable, name_of
from exactflow.formats.grids import read_grid
from exactflow.formats.headings import NO_CHOICES, Choices, roles_among
from exactflow.formats.headings.fitting import holds_an_amount
from exactflow.formats.headings.roles import ARC_ROLES, CAPACITY, LOWER, NODE
from exactflow.formats.networks.arcs import are_decimals
from exactflow.formats.options import ReadOptions
from exactflow.formats.tabular.tables import Table, find_table
from exactflow.model.names import node_finder
from exactflow.model.network import Network
from exactflow.model.questions.node_capacities import to_capacity, with_node_capacities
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


def with_node_table(network: Network, file: Readable, options: ReadOptions) -> Network:
    """Of the options, only `encoding` and `decimal` apply to this file."""
    choices = Choices(terminals=set(map(node_text, network.nodes)))
    with blaming(name_of(file)):
        try:
            grid, _ = read_grid(file, _ROLES, choices, ReadOptions(encoding=options.encoding))
            table = find_table(grid, _ROLES, choices)
        except InputError as error:
            raise _without_hint(error) from None
        _refuse_lower_bounds(table)
        capacities = _capacities(table, network, options.decimal)
        limited = with_node_capacities(network, capacities)
    account = network._reading or Reading()
    cells = [table.cell(row, "capacity") for row in table.rows]
    account = account._replace(
        format=account.format or "a network",
        in_decimals=account.in_decimals or (_has_only_integers(network) and are_decimals(cells)),
    )
    source = f"capacities for {counted(len(capacities), 'node')} from {quote(name_of(file))}"
    unused = (f"{phrase} there" for phrase in table.passed_over)
    return limited._with(_reading=account.adding(source, passed_over=unused))


def _has_only_integers(network: Network) -> bool:
    return network._indexed.number_types <= {int, Infinity}


def _without_hint(error: InputError) -> InputError:
    """The options that settle a table's columns would go to the network's file."""
    problem, _, advice = str(error).partition("; ")
    options = ("--columns", "--ignore", "--sheet", "--format")
    return InputError(f"{problem}; {_ADVICE}") if any(x in advice for x in options) else error


def _refuse_lower_bounds(table: Table) -> None:
    for position, heading in enumerate(table.headings):
        is_bound = position not in table.column_of.values() and roles_among(
            [heading], [LOWER], NO_CHOICES
        )
        if is_bound and holds_an_amount([row.cell(position) for row in table.rows]):
            raise InputError(
                f"{quote(heading)} may be a lower bound, which no node can have; {_ADVICE}"
            )


def _capacities(table: Table, network: Network, decimal: str | None) -> dict[Hashable, Number]:
    find_node, style = node_finder(network), table.number_style(["capacity"], decimal)
    capacities: dict[Hashable, Number] = {}
    for row in table.rows:
        with blaming(table.grid.place(row)):
            node, cell = find_node(table.node(row, "node")), table.cell(row, "capacity")
            network._index_of(node)
            if node in capacities:
                raise InputError(f"{show_node(node)} has a capacity already")
            if not cell:
                raise InputError("the capacity is empty; write inf where there is no limit")
            capacities[node] = to_capacity(style.plain(cell))
    if not capacities:
        raise InputError(f"no row holds a node and its capacity; {_ADVICE}")
    return capacities
