"""A number for each node: a supply, a capacity or a weight.

They come from a table of their own, or supplies from the attributes of a graph's nodes. Each kind
has its roles and its rule for a row, and all are read by `node_amounts`.
"""

import re
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import compress, pairwise
from typing import NamedTuple, TypeAlias

from exactflow.errors import InputError, Place, blaming, warn
from exactflow.formats.files import Readable, is_zipped, name_of, nonempty_text, read_content
from exactflow.formats.headings import NO_CHOICES, Choices, roles_among
from exactflow.formats.headings.fitting import (
    LayoutError,
    hint,
    holds_an_amount,
    is_among,
    is_last_resort,
)
from exactflow.formats.headings.roles import (
    ARC_ROLES,
    CAPACITY,
    HEAD,
    LOWER,
    NODE,
    RANGE_ROLES,
    SUPPLY,
    SUPPLY_ROLES,
    TAIL,
)
from exactflow.formats.networks.arcs import Column, are_decimals
from exactflow.formats.networks.supply_ranges import added, gives, net_supply
from exactflow.formats.options import FileContent, ReadOptions
from exactflow.formats.tabular.cells import (
    ROWS_TO_SEARCH,
    Grid,
    Row,
    TableColumn,
    is_number,
    write_columns,
)
from exactflow.formats.tabular.sheets import Sheet, read_grid, read_sheets, taken
from exactflow.formats.tabular.tables import Table, find_table, grid_of, has_header
from exactflow.model.arcs import ArcTable
from exactflow.model.graph import Graph, node_finder
from exactflow.model.intake import to_capacity, with_node_capacities
from exactflow.model.reading import Assumed, Reading, of_another_table
from exactflow.model.spellings import in_one_spelling, speller
from exactflow.numbers.kinds import Infinity, Number
from exactflow.support.wording import (
    counted,
    misspelt_word,
    node_text,
    quote,
    show_node,
    unknown_choice,
)

# A node's number, from its row's values by role. An empty one is None.
RowRule: TypeAlias = Callable[[Mapping[str, object]], Number]
NODE_PREFIX = "node."  # By it `--ignore` tells a column of the nodes from one of the arcs.
_SUPPLY_AMOUNTS = ("supply", "demand")
_RANGE_ENDS = tuple(role.name for role in RANGE_ROLES)
_POSITIVE = "--positive supply or --positive demand (positive= in Python)"
_SUPPLY_IS_POSITIVE = re.compile(
    r"(?i)suppl\w*+[ (\[:=]*+(\+(?! ?demand)|> ?0|(is |are )?positive|minus)"
    r"|demands?[ (\[:=]*+([-\u2212](?! ?\w)|< ?0|(is |are )?negative)"
)
_TAKERS = re.compile(r"(?i)demand|sink|customer|consumer|destination")
_SUPPLY_LAYOUT = "a table of supplies has the columns node and supply, under those headings if more"
_CAPACITY_ROLES = (
    NODE,
    CAPACITY._replace(
        names=(*CAPACITY.names, "limit", "throughput", "supply *", "max demand *"),
        last_resorts=(),
        need="required",
        option="",
    ),
    *(role for role in ARC_ROLES if role.name in ("open", "closed", "unit")),
)
_CAPACITY_LAYOUT = "give this table two columns, headed node and capacity"


class NodeAmounts(NamedTuple):
    by_node: Mapping[Hashable, Number]
    reading: Reading


def node_amounts(
    nodes: Sequence[Hashable],
    columns: Mapping[str, Column],
    place: Callable[[int], Place],
    rule: RowRule,
) -> NodeAmounts:
    by_node: dict[Hashable, Number] = {}
    try:
        for row, node in enumerate(nodes):
            if node in by_node:
                cause = f"{show_node(node)} has a {' or '.join(columns)} already"
                raise InputError(cause, advice="give each node one row")
            by_node[node] = rule({role: column.values[row] for role, column in columns.items()})
    except InputError as error:
        raise error.at(place(len(by_node))) from None
    choice = ", ".join(f"{role} from {column.title}" for role, column in columns.items())
    in_decimals = are_decimals([value for column in columns.values() for value in column.values])
    return NodeAmounts(by_node, Reading(choices=(choice,), in_decimals=in_decimals))


def amounts_in(
    table: Table,
    roles: Sequence[str],
    decimal: str | None,
    find_node: Callable[[str], Hashable],
    rule: RowRule,
) -> NodeAmounts:
    style = table.number_style(roles, decimal)

    def value(row: Row, role: str) -> str | None:
        return style.plain(cell) if (cell := table.cell(row, role)) else None

    [names] = in_one_spelling(table.each(partial(table.node, role="node")))
    spelt = iter(names)
    nodes = table.each(lambda _: find_node(next(spelt)))
    columns = {
        role: Column(table.title(role), table.heading(role), table.each(partial(value, role=role)))
        for role in roles
        if role in table.column_of
    }
    by_node, reading = node_amounts(nodes, columns, table.place, rule)
    return NodeAmounts(
        by_node, reading.adding(*table.grid.reading.choices, passed_over=table.passed_over)
    )


def filled(table: Table, role: str, convert: Callable[[object], Number], none: str) -> RowRule:
    """The rule for a table that must have rows, each with a number. `none` is for an empty one."""
    if not table.rows:
        advice = f"head two columns node and {role}"
        raise InputError(f"no row holds a node and its {role}", advice=advice)

    def rule(values: Mapping[str, object]) -> Number:
        if values[role] is None:
            raise InputError(f"the {role} is empty", advice=f"write {none}")
        return convert(values[role])

    return rule


def merged(one: NodeAmounts, other: NodeAmounts, at_most: str | None) -> NodeAmounts:
    """A node may give in one table and take in another. To do either in both is likely a slip."""
    by_node = dict(one.by_node)
    for node, supply in other.by_node.items():
        known = by_node.get(node, 0)
        if known != 0 and supply != 0 and gives(known) == gives(supply):
            cause = f"{show_node(node)} has a {'supply' if gives(known) else 'demand'} already"
            raise InputError(cause, advice="give it in one table only")
        by_node[node] = added(known, supply, at_most)
    _, choices, passed_over, in_decimals = other.reading
    reading = one.reading._replace(in_decimals=one.reading.in_decimals or in_decimals)
    return NodeAmounts(by_node, reading.adding(*choices, passed_over=passed_over))


def with_supplies(content: FileContent, supplies: NodeAmounts) -> FileContent:
    if content.supplies:
        raise InputError(
            "the network has supplies of its own", advice="give them in one place only"
        )
    _, choices, passed_over, in_decimals = supplies.reading
    reading = content.reading._replace(in_decimals=content.reading.in_decimals or in_decimals)
    content = content._replace(supplies=supplies.by_node, reading=reading)
    return content.noting(*choices, passed_over=passed_over)


def known_node(name: str, arcs: ArcTable) -> str:
    """A node of no arc is refused, since its name is likely a slip."""
    if name in arcs.node_index or arcs.is_declared(name):
        return name
    names = {node_text(node).lower(): node for node in arcs.node_index}
    meant = misspelt_word(name, names)
    advice = f"did you mean {show_node(names[meant])}?" if meant else "correct or remove it"
    raise InputError(f"the network has no node {show_node(name)}", advice=advice)


def grid_of_supplies(file: Readable, options: ReadOptions) -> Grid:
    content = read_content(file)
    if not is_zipped(content):
        text = nonempty_text(content, options.encoding, name_of(file), strict=options.strict)
        return grid_of(text, SUPPLY_ROLES, NO_CHOICES)
    sheets = read_sheets(content, hidden=options.hidden)
    titles = _titles_of_supplies(sheets)
    if len(titles) != 1:
        raise InputError("exactly one of its sheets must be headed 'node' and 'supply'")
    return taken(sheets, titles[0])


def sheets_of_supplies(content: bytes, hidden: str | None) -> dict[str, Grid]:
    sheets = read_sheets(content, hidden=hidden)
    return {title: taken({title: sheets[title]}, title) for title in _titles_of_supplies(sheets)}


def _titles_of_supplies(sheets: Mapping[str, Sheet]) -> list[str]:
    def heads_supplies(row: Row) -> bool:
        roles = roles_among(row.cells, SUPPLY_ROLES, NO_CHOICES)
        has_nodes = "node" in roles or not (row.cells[0] or any(map(is_number, row.cells)))
        return has_nodes and not roles.isdisjoint((*_SUPPLY_AMOUNTS, "max supply", "min demand"))

    titles = [
        title
        for title, (grid, _) in sheets.items()
        if any(map(heads_supplies, grid.opening)) and not has_header(grid, (TAIL, HEAD))
    ]
    visible = [title for title in titles if not sheets[title].is_hidden]
    if titles and not visible:
        raise InputError(
            f"the only sheet of supplies, {quote(titles[0])}, is hidden",
            advice="unhide it, or give others with --supplies FILE",
        )
    return visible


def ignored_in(grid: Grid, options: ReadOptions) -> list[str]:
    """The names to ignore that head its columns. A graph's nodes may have the others."""
    headings = [NODE_PREFIX + cell for row in grid.rows[:ROWS_TO_SEARCH] for cell in row.cells]
    return [name for name in options.ignore if is_among(name, headings)]


def for_arcs(options: ReadOptions) -> ReadOptions:
    """Less what is meant for the table of supplies."""
    return options._replace(ignore=[x for x in options.ignore if not x.startswith(NODE_PREFIX)])


def supplies_in(grid: Grid, arcs: ArcTable, options: ReadOptions, where: str = "") -> NodeAmounts:
    """`where` follows the columns' headings in the account of the reading."""
    ignore = [x.removeprefix(NODE_PREFIX) for x in options.ignore if x.startswith(NODE_PREFIX)]
    nodes = list(map(node_text, arcs.node_index))
    choices_made = Choices(_heading_of_nodes(grid, arcs), ignore, None, nodes, NODE_PREFIX, True)
    try:
        table = find_table(grid, SUPPLY_ROLES, choices_made)
    except LayoutError as error:  # `--columns` is for the arcs.
        raise error.advising(_SUPPLY_LAYOUT) from None
    is_sign_assumed = _settle_sign(table, options.positive)

    def rule(values: Mapping[str, object]) -> Number:
        if not table.headings and None in values.values():
            raise InputError("a row is a node and its supply")
        return net_supply(values, options.at_most)

    spelt = speller(arcs.node_index)
    by_node, reading = amounts_in(
        table,
        (*_SUPPLY_AMOUNTS, *_RANGE_ENDS),
        options.decimal,
        lambda x: known_node(spelt(x), arcs),
        rule,
    )
    _refuse_unsigned_demands(table, list(by_node.values()))
    if is_sign_assumed and table.headings:
        warn(f"{table.title('supply')} is read as the supply; settle that with {_POSITIVE}")
    columns, *others = reading.choices
    choices = (Assumed(columns + where, _POSITIVE) if is_sign_assumed else columns + where, *others)
    passed_over = tuple(
        of_another_table(x, "of the supplies", NODE_PREFIX) for x in reading.passed_over
    )
    return NodeAmounts(by_node, reading._replace(choices=choices, passed_over=passed_over))


def _heading_of_nodes(grid: Grid, arcs: ArcTable) -> dict[str, str]:
    """Any word will do, such as `plant`, above the one column that holds the network's nodes."""
    for header, below in pairwise(grid.opening):
        roles = roles_among(header.cells, SUPPLY_ROLES, NO_CHOICES)
        if "node" in roles or any(cell in arcs.node_index for cell in header.cells):
            break
        words = [
            heading
            for heading, cell in zip(header.cells, below.cells, strict=False)
            if cell in arcs.node_index and not roles_among([heading], SUPPLY_ROLES, NO_CHOICES)
        ]
        is_header = len(header.cells) >= len(below.cells) and not any(map(is_number, header.cells))
        if roles and is_header and len(words) == 1 and words[0] and not header.is_marked:
            return {"node": words[0]}
    return {}


def _settle_sign(table: Table, positive: str | None) -> bool:
    """Give the column of amounts the role that says its sign. True if that is only the custom."""
    roles = [role for role in _SUPPLY_AMOUNTS if role in table.column_of]
    numeric = [at for at, _, cells in table.unexplained() if any(map(is_number, cells))]
    if ends := [role for role in _RANGE_ENDS if role in table.column_of]:
        for role in (x for x in ends if " " not in x and {*roles, *ends} - {"min", "max"}):
            raise InputError(
                f"{table.title(role)} does not say what it bounds",
                advice=f"call it '{role} supply' or '{role} demand', or pass it over with "
                + hint("ignore", NODE_PREFIX + table.heading(role)),
            )
        if positive is not None:
            raise InputError("--positive is not for ranges", advice="head them as 'max demand' is")
        return False
    if positive is not None:
        if positive not in _SUPPLY_AMOUNTS:
            raise InputError(
                unknown_choice("meaning of a positive number", positive, _SUPPLY_AMOUNTS)
            )
        if len(roles or numeric) != 1:
            raise InputError(
                "--positive is for a table with one column of amounts", advice=_SUPPLY_LAYOUT
            )
        position = table.column_of.pop(roles[0]) if roles else numeric[0]
        table.column_of[positive] = position
        table.passed_over = [x for x in table.passed_over if x != table.title(positive)]
        return False
    if not roles:
        advice = ""
        if len(numeric) == 1:
            advice = f"if {quote(table.headings[numeric[0]])} is one, say which with {_POSITIVE}"
        raise InputError("no column is headed 'supply' or 'demand'", advice=advice)
    if len(roles) > 1:
        return False
    heading = table.heading(roles[0])
    above = [
        row for row in (*table.set_aside, *table.comments) if table.rows and row < table.rows[0]
    ]
    for text in [heading] if heading else [" ".join(row.cells) for row in above]:
        says = {word for word in ("suppl", "demand") if word in text.lower()}
        is_unclear = len(says) > 1 or (says == {"demand"} and not heading)
        if is_unclear and not (roles == ["supply"] and _SUPPLY_IS_POSITIVE.search(text)):
            raise InputError(
                f"{quote(text)} does not say whether a positive number is a supply or a demand",
                advice=f"say which with {_POSITIVE}",
            )
    return is_last_resort(heading, SUPPLY) or not heading


def _refuse_unsigned_demands(table: Table, amounts: list[Number]) -> None:
    """A column such as `type` may say that a positive amount is a demand."""
    for _, heading, cells in table.unexplained():
        for row, cell in enumerate(cells):
            if gives(amounts[row]) and _TAKERS.match(cell):
                raise InputError(
                    f"{quote(cell)} has a positive supply",
                    advice="write a demand as a negative one, or pass the column over with "
                    + hint("ignore", NODE_PREFIX + heading),
                ).at(table.place(row))


def write_supplies(graph: Graph) -> Iterator[str]:
    supplies = graph.indexed.supplies
    nodes = TableColumn("node", list(compress(graph.nodes, supplies)))
    amounts = TableColumn("supply", list(filter(None, supplies)), are_numbers=True)
    return write_columns([nodes, amounts])


def with_capacity_table(graph: Graph, file: Readable, options: ReadOptions) -> Graph:
    """Of the options, only `decimal` and those for any table apply to this file."""
    find, spelt = node_finder(graph), speller(graph.index)
    with blaming(name_of(file)):
        table = _capacity_table(file, options.for_another_table, set(map(node_text, graph.nodes)))
        rule = filled(table, "capacity", to_capacity, "inf where there is no limit")
        by_node, found = amounts_in(
            table,
            ["capacity"],
            options.decimal,
            lambda x: graph.names[graph.index_of(find(spelt(x)))],
            rule,
        )
        limited = with_node_capacities(graph, by_node)
    reading = graph.reading or Reading()
    has_only_integers = graph.indexed.number_types <= {int, Infinity}
    reading = reading._replace(
        format=reading.format or "a network",
        in_decimals=reading.in_decimals or (has_only_integers and found.in_decimals),
    )
    choice = f"capacities for {counted(len(by_node), 'node')} from {quote(name_of(file))}"
    passed_over = (of_another_table(x, "there", "part:") for x in found.passed_over)
    return replace(
        limited, reading=reading.adding(choice, *found.choices[1:], passed_over=passed_over)
    )


def _capacity_table(file: Readable, options: ReadOptions, nodes: set[str]) -> Table:
    """The options that settle a layout would go to the network's file, so none is advised."""
    choices = Choices(terminals=nodes)
    try:
        grid, _ = read_grid(file, _CAPACITY_ROLES, choices, options)
    except LayoutError as error:
        raise error.advising(_CAPACITY_LAYOUT) from None
    try:
        table = find_table(grid, _CAPACITY_ROLES, choices)
    except InputError as error:
        raise (error.advising(_CAPACITY_LAYOUT) if error.advice else error) from None
    for _, heading, cells in table.unexplained():
        if roles_among([heading], [LOWER], NO_CHOICES) and holds_an_amount(cells):
            cause = f"{quote(heading)} may be a lower bound, which no node can have"
            raise InputError(cause, advice=_CAPACITY_LAYOUT)
    return table
