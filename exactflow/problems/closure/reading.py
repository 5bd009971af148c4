"""A table of each node's weight, and a table of what each node needs."""

from collections.abc import Collection, Hashable, Mapping
from dataclasses import replace

from exactflow.core.reading import Reader
from exactflow.errors import InputError, blaming
from exactflow.formats.files import Readable, name_of
from exactflow.formats.headings import Choices
from exactflow.formats.headings.fitting import SKIPPED, hint, holds_an_amount
from exactflow.formats.networks.node_tables import amounts_in, filled
from exactflow.formats.options import ReadOptions, refuse_all_but
from exactflow.formats.tabular.cells import unguarded, usable
from exactflow.formats.tabular.non_data_rows import describe_rows
from exactflow.formats.tabular.sheets import read_grid
from exactflow.formats.tabular.tables import counts_rows, find_table
from exactflow.model.graph import Graph
from exactflow.model.reading import Assumed, Reading, of_another_table
from exactflow.model.spellings import speller, warn_of_twin_names
from exactflow.numbers.conversion import to_finite
from exactflow.numbers.kinds import Number
from exactflow.problems.closure.problem import (
    REQUIREMENT_ROLES,
    WEIGHT_ROLES,
    needing_and_needed,
    requirement_graph,
)
from exactflow.support.wording import quote, show_node

OPTIONS = ("format", "encoding", "decimal", "columns", "ignore", "sheet", "hidden", "requires")


def _read(file: Readable, options: ReadOptions, excused: Collection[str]) -> Graph:
    """The options that choose columns and sheets are for the weights."""
    with blaming(name_of(file)):
        refuse_all_but(options, (*OPTIONS, *excused), "a table of weights")
        if options.requires is None:
            raise InputError("name the table of what each node needs with --requires FILE")
        weights, reading = _weights(file, options)
    with blaming(name_of(options.requires)):
        requires, account = _requirements(options.requires, options.for_another_table, weights)
    warn_of_twin_names(weights)
    return replace(
        requirement_graph(weights, requires),
        reading=reading.adding(*account.choices, passed_over=account.passed_over),
    )


def _weights(file: Readable, options: ReadOptions) -> tuple[Mapping[Hashable, Number], Reading]:
    roles = WEIGHT_ROLES
    choices = Choices(ignore=options.ignore, columns=options.columns, counts_dead_ends=True)
    grid, title = read_grid(file, roles, choices, options)
    table = find_table(grid, roles, choices)
    for at, heading, cells in table.unexplained():
        if holds_an_amount(cells):
            column = quote(heading) if heading else f"column {at + 1}"
            passing = hint("ignore", heading) if heading else f"a {SKIPPED} in --columns"
            raise InputError(
                f"{column} holds numbers too, and a node has one weight",
                advice=f"work that out in one column, or pass this over with {passing}",
            )
    rule = filled(table, "weight", to_finite, "0 for none")
    weights, reading = amounts_in(table, ["weight"], options.decimal, str, rule)
    column, *others = reading.choices
    if not table.headings and options.columns is None:
        column = Assumed(column, "--columns node,weight")
    return weights, reading._replace(format=title, choices=(column, *others))


def _requirements(
    file: Readable, options: ReadOptions, nodes: Collection[Hashable]
) -> tuple[list[tuple[str, str]], Reading]:
    """Every name in it is a node, so a first row of other words is a header."""
    choices = Choices(terminals=set(map(str, nodes)))
    grid, _ = read_grid(file, REQUIREMENT_ROLES, choices, options)
    spelt = speller(nodes)
    comments = [row for row in grid.rows if row.is_marked and row.cell(0) not in nodes]
    rows = [row for row in grid.rows if not row.is_marked or row.cell(0) in nodes]
    needing, needed = 0, 1
    account: str = Assumed("each row's first node needs its second", "the header node,needs")
    if rows and not any(spelt(cell) in nodes for cell in rows[0].cells):
        header, *rows = rows
        with blaming(grid.place(header)):
            needing, needed = needing_and_needed(header.cells)
        if not header.cells[0] and counts_rows([row.cells[0] for row in rows]):
            rows = [row._replace(cells=["", *row.cells[1:]]) for row in rows]
        account = f"{quote(header.cell(needing))} needs {quote(header.cell(needed))}"
    requires = []
    for row in rows:
        with blaming(grid.place(row)):
            if sum(map(bool, row.cells)) != 2:
                raise InputError("a row is a node, and one node that it needs")
            names = (
                spelt(unguarded(usable(row.cell(needing)))),
                spelt(unguarded(usable(row.cell(needed)))),
            )
            for name in names:
                if name not in nodes:
                    raise InputError(f"{show_node(name)} has no weight", advice="give it one, or 0")
            requires.append(names)
    unused = (*describe_rows("comment", comments, grid.line_noun), *grid.reading.passed_over)
    passed_over = tuple(of_another_table(x, "of the requirements", "part:") for x in unused)
    return requires, Reading("", (account, *grid.reading.choices), passed_over)


READER = Reader(_read, OPTIONS, "a table of each node and its weight: CSV or .xlsx")
