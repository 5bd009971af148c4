"""A table of each node's weight, and a table of what each node needs."""

from collections.abc import Collection, Hashable, Mapping
from dataclasses import replace

from exactflow.core.reading import Reader
from exactflow.errors import InputError, blaming
from exactflow.formats.files import Readable, name_of
from exactflow.formats.headings import Choices, Role
from exactflow.formats.headings.fitting import (
    NO_CHOICES,
    assign_roles,
    hint,
    holds_an_amount,
    roles_among,
)
from exactflow.formats.headings.roles import NODE
from exactflow.formats.networks.node_tables import amounts_in, filled
from exactflow.formats.options import ReadOptions, refuse_all_but
from exactflow.formats.tabular.cells import unguarded
from exactflow.formats.tabular.sheets import read_grid
from exactflow.formats.tabular.tables import find_table
from exactflow.model.graph import Graph, warn_of_twin_names
from exactflow.model.reading import Reading
from exactflow.numbers.conversion import to_finite
from exactflow.numbers.kinds import Number
from exactflow.problems.closure.problem import requirement_graph
from exactflow.support.wording import quote, show_node

_THINGS = ("block", "project", "item", "task", "job")
_NODE = NODE._replace(names=(*NODE.names, *_THINGS))
_WEIGHT = Role("weight", "number", ("weight", "value", "net value", "profit", "net profit", "gain"))
_NEEDING = _NODE._replace(
    names=(*_NODE.names, "from", "dependent", "successor", "needed by", "required by")
)
_NEEDED = Role(
    "needs",
    "node",
    ("needs", "requires", "needed", "required", "to", "depends on", "prerequisite", "predecessor"),
)
OPTIONS = ("format", "encoding", "decimal", "columns", "ignore", "sheet", "requires")


def _read(file: Readable, options: ReadOptions, excused: Collection[str]) -> Graph:
    """The options that choose columns and sheets are for the weights."""
    with blaming(name_of(file)):
        refuse_all_but(options, (*OPTIONS, *excused), "a table of weights")
        if options.requires is None:
            raise InputError("name the table of what each node needs with --requires FILE")
        weights, reading = _weights(file, options)
    with blaming(name_of(options.requires)):
        requires, account = _requirements(options.requires, options.encoding, weights)
    warn_of_twin_names(weights)
    return replace(requirement_graph(weights, requires), reading=reading.adding(account))


def _weights(file: Readable, options: ReadOptions) -> tuple[Mapping[Hashable, Number], Reading]:
    roles, choices = (_NODE, _WEIGHT), Choices(ignore=options.ignore, columns=options.columns)
    grid, title = read_grid(file, roles, choices, options)
    table = find_table(grid, roles, choices)
    for _, heading, cells in table.unexplained():
        if holds_an_amount(cells):
            raise InputError(
                f"{quote(heading)} holds numbers too, and a node has one weight",
                advice="work that out in one column, or pass this over with "
                f"{hint('ignore', heading)}",
            )
    rule = filled(table, "weight", to_finite, "0 for none")
    weights, reading = amounts_in(table, ["weight"], options.decimal, str, rule)
    return weights, reading._replace(format=title)


def _requirements(
    file: Readable, encoding: str | None, nodes: Collection[Hashable]
) -> tuple[list[tuple[str, str]], str]:
    """Every name in it is a node, so a first row of other words is a header."""
    roles, choices = (_NEEDING, _NEEDED), Choices(terminals=set(map(str, nodes)))
    grid, _ = read_grid(file, roles, choices, ReadOptions(encoding=encoding))
    rows = [row for row in grid.rows if not row.is_marked or row.cell(0) in nodes]
    needing, needed, account = 0, 1, "each row's first node needs its second"
    if rows and not any(cell in nodes for cell in rows[0].cells):
        header, *rows = rows
        column_of = roles_among(header.cells, roles, NO_CHOICES) == {"node", "needs"} and (
            assign_roles(header.cells, roles, NO_CHOICES).column_of
        )
        if not column_of:
            raise InputError(
                "these headings do not say which node needs which",
                advice="call the columns node and needs",
            ).at(grid.place(header))
        needing, needed = column_of["node"], column_of["needs"]
        account = f"{quote(header.cell(needing))} needs {quote(header.cell(needed))}"
    requires = []
    for row in rows:
        with blaming(grid.place(row)):
            if sum(map(bool, row.cells)) != 2:
                raise InputError("a row is a node, and one node that it needs")
            names = unguarded(row.cell(needing)), unguarded(row.cell(needed))
            for name in names:
                if name not in nodes:
                    raise InputError(f"{show_node(name)} has no weight", advice="give it one, or 0")
            requires.append(names)
    return requires, account


READER = Reader(_read, OPTIONS, "a table of each node and its weight: CSV or .xlsx")
