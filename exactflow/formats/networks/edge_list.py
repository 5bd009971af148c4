"""Networks with an arc to a row: CSV and its kin, contest input, and .xlsx workbooks.

Contest input is a line `n m` or `n m s t`, and then m lines `u v c`, or `u v c cost`. Only the
cells tell these formats from each other, and from a matrix.
"""

import re
from collections.abc import Hashable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from itertools import takewhile

from exactflow.errors import InputError, blaming, warn
from exactflow.formats.headings.fitting import hint
from exactflow.formats.headings.roles import HEAD, TAIL
from exactflow.formats.networks import matrix
from exactflow.formats.networks.arcs import (
    choices_of,
    read_arcs,
    roles_of,
    split_arcs,
)
from exactflow.formats.networks.metis import refuse_metis
from exactflow.formats.networks.node_tables import (
    for_arcs,
    sheets_of_supplies,
    supplies_in,
    with_supplies,
)
from exactflow.formats.numbering import node_among, numbered_table
from exactflow.formats.options import FileContent, ReadOptions, refuse_options
from exactflow.formats.tabular.cells import (
    COMMENT_MARKS,
    ROWS_TO_SEARCH,
    Grid,
    Row,
    TableColumn,
    is_number,
    is_whole,
    write_columns,
)
from exactflow.formats.tabular.sheets import Sheet, only_sheet, read_sheets, taken
from exactflow.formats.tabular.tableaus import holds_costs
from exactflow.formats.tabular.tables import has_header, is_header
from exactflow.model.arcs import Arc, ArcTable
from exactflow.model.graph import Graph
from exactflow.model.indexed import Flow
from exactflow.model.reading import Assumed
from exactflow.model.spellings import as_seen
from exactflow.numbers.columns import is_very_large
from exactflow.support.wording import counted, quote

_TITLES = {"\t": "TSV", " ": "a table"}
_LAYOUTS = {2: "n m", 4: "n m s t"}


def read_network(text: str, options: ReadOptions) -> FileContent:
    if is_very_large(text.count("\n")):
        from exactflow.formats.networks.bulk import read_in_bulk

        if (content := read_in_bulk(text, options, _read_text)) is not None:
            return content
    return _read_text(text, options)


def _read_text(text: str, options: ReadOptions) -> FileContent:
    grid = split_arcs(text, options)
    if options.format is None:
        if options.columns is None:
            refuse_metis(grid)
        if _is_contest(grid, options):
            return _contest_in(grid, options)
        _refuse_cost_matrix(grid, options)
        if not options.with_costs and matrix.is_matrix(grid, options):
            return matrix.read_grid(grid, options)
    try:
        return read_arcs(ArcTable(), grid, options, _TITLES.get(grid.delimiter, "CSV"))
    except InputError:
        matrix.refuse_near_miss(grid)
        raise


def read_workbook(content: bytes | str, options: ReadOptions) -> FileContent:
    if isinstance(content, str):
        raise InputError("a workbook is not text", advice="open it in binary mode, 'rb'")
    sheets = read_sheets(content, options.sheet, options.hidden)
    of_supplies = {}
    if options.with_costs and options.supplies is None and not options.terminals:
        of_supplies = sheets_of_supplies(content, options.hidden)
        sheets = {title: sheet for title, sheet in sheets.items() if title not in of_supplies}
    if not of_supplies and options.supplies is None:
        refuse_options(options, ["positive"], "a workbook with no sheet of supplies")
    factor = options.cost and re.split("[+*]", options.cost)[0]
    title = only_sheet(
        sheets,
        lambda x: any(_may_hold_arcs(x, options._replace(cost=y)) for y in {options.cost, factor}),
    )
    grid = taken(sheets, title)
    with blaming(f"sheet {quote(title)}"), _mentioning_hidden(sheets, options):
        _refuse_cost_matrix(grid, options, is_supplied=bool(of_supplies))
        if options.format == "matrix" or (
            not options.with_costs and matrix.is_matrix(grid, options)
        ):
            found = matrix.read_grid(grid, options)
        else:
            found = read_arcs(
                ArcTable(), grid, for_arcs(options) if of_supplies else options, "a table"
            )
    for name, sheet in of_supplies.items():
        with blaming(f"sheet {quote(name)}"):
            supplies = supplies_in(sheet, found.table, options, f" on sheet {quote(name)}")
            found = with_supplies(found, supplies)
    reading = found.reading._replace(format=f"{found.reading.format} on sheet {quote(title)}")
    return found._replace(reading=reading, unused=[*found.unused, *(sheets.keys() - {title})])


def _refuse_cost_matrix(grid: Grid, options: ReadOptions, *, is_supplied: bool = False) -> None:
    """Its rows could pass for arcs, with a cost for a node's name."""
    rows = [row for row in grid.opening if sum(map(bool, row.cells)) > 1 and not row.is_marked]
    if not options.with_costs or options.columns is not None or len(rows) < 2:
        return
    if has_header(grid, (TAIL, HEAD)) or not holds_costs(grid):
        return
    firsts = [next(filter(None, row.cells)) for row in rows[1:]]
    is_labelled = not any(map(is_number, firsts))
    is_headed = not any(map(is_number, rows[0].cells))
    is_square = len(rows) == len(rows[0].cells) and not is_headed
    has_purpose = is_supplied or options.supplies is not None or options.terminals
    if (is_labelled and is_headed) or ((is_labelled or is_square) and not has_purpose):
        raise InputError(
            "this looks like a matrix of costs, and not like a list of arcs",
            advice="use `exactflow transport` if it has supplies and demands, "
            "or else `exactflow assign`",
        )


@contextmanager
def _mentioning_hidden(sheets: Mapping[str, Sheet], options: ReadOptions) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        for title, sheet in sheets.items():
            if sheet.is_hidden and _may_hold_arcs(sheet.grid, options):
                other = f"or read the hidden sheet with {hint('sheet', title)}"
                raise error.advising("; ".join(filter(None, [error.advice, other]))) from None
        raise


def _may_hold_arcs(grid: Grid, options: ReadOptions) -> bool:
    """Whether it has a header of arcs, starts with what could be an arc, or is a matrix."""
    wide = [row for row in grid.rows[:ROWS_TO_SEARCH] if sum(map(bool, row.cells)) > 2]
    return (
        any(is_header(row, roles_of(options), choices_of(options)) for row in wide)
        or (bool(wide) and any(map(is_number, wide[0].cells)))
        or ((square := matrix.square_of(grid)) is not None and square.labelled == "both")
    )


def read_contest(text: str, options: ReadOptions) -> FileContent:
    return _contest_in(split_arcs(text, options), options)


def _is_contest(grid: Grid, options: ReadOptions) -> bool:
    """Whether the first row counts the others, or is meant to. If it may be an arc, this asks."""
    first = next((row for row in grid.rows if not row.is_marked), None)
    if first is None or (numbers := _header_numbers(first)) is None:
        return False
    body = [row for row in grid.rows if not row.is_marked and row is not first]
    node_count, arc_count, *terminals = numbers
    ends = [*(cell for row in body for cell in row.cells[:2]), *map(str, terminals)]
    # With a stray line, or with names for nodes, it is still meant as a count, and is refused.
    full_rows = sum(row.width == (4 if options.with_costs else 3) for row in body)
    if first.width == len(numbers) == 2 and 0 < arc_count == full_rows:
        return True
    if not all(map(is_whole, ends[:4])):
        return False
    adds_up = arc_count == len(body) and all(is_whole(x) and int(x) <= node_count for x in ends)
    if not body:
        # In igraph's LGL, `# a` and then `7 0` is an edge from a to 7 of the weight 0.
        is_lgl = any(row.is_marked and row.width == 2 for row in grid.rows)
        return adds_up and not is_lgl and options.empty_capacity is None and options.columns is None
    if all(row.width != first.width for row in body):
        return adds_up or options.columns is None
    is_like_an_arc = options.empty_capacity is not None or any(
        len(x.cells) == len(numbers) for x in body
    )
    if adds_up and is_like_an_arc:
        raise InputError(
            f"this could be an arc, or {_LAYOUTS[len(numbers)]!r}, the counts of nodes and arcs",
            advice="say which with --format csv or --format contest",
        ).at(grid.place(first))
    return adds_up


def _contest_in(grid: Grid, options: ReadOptions) -> FileContent:
    first, *body = [row for row in grid.rows if not row.is_marked] or [Row(1, [])]
    if (numbers := _header_numbers(first)) is None:
        raise InputError(
            f"contest input starts with 'n m' or 'n m s t', not {quote(' '.join(first.cells))}"
        ).at(grid.place(first))
    node_count, arc_count, *terminals = numbers
    layout = _LAYOUTS[len(numbers)]
    if len(body) != arc_count:
        raise InputError(
            f"as {layout!r} this promises {counted(arc_count, 'arc')}, and "
            f"{counted(len(body), 'line')} follow",
            advice="correct it, or delete it and name the terminals",
        ).at(grid.place(first))
    for row in body:
        if not (is_whole(row.cell(0)) and is_whole(row.cell(1))):
            cause = f"expected 'u v c' in numbers, not {quote(' '.join(row.cells))}"
            raise InputError(cause).at(grid.place(row))
        row.cells[:2] = [str(int(cell)) for cell in row.cells[:2]]
    named = [*terminals, *(int(name) for name in options.terminals if name == "0")]
    table, idle = numbered_table(_node_numbers(node_count, named, body, grid), len(body))
    # A comment may head the columns, as in any table.
    with_comments = [row for row in grid.rows if row is not first] if body else []
    title = f"contest input ({layout})"
    content = read_arcs(table, grid._replace(rows=with_comments), options, title)
    numbering = f"nodes from {table.declared_numbers.start}"
    if options.format is None:
        numbering = Assumed(numbering, "--format contest")
    # The format itself says which column is which.
    choices = [x if "from column" not in x else str(x) for x in content.reading.choices]
    content = content._replace(reading=content.reading._replace(choices=(*choices, numbering)))
    names: list[Hashable] = list(map(str, terminals))
    for name in names:
        table.add_node(name)
    content = content.noting(passed_over=idle)
    return content._replace(sources=names[:1], sinks=names[1:], format="contest")


def _node_numbers(count: int, terminals: Sequence[int], body: list[Row], grid: Grid) -> range:
    starts_at_zero = 0 in terminals or any("0" in row.cells[:2] for row in body)
    numbers = range(count) if starts_at_zero else range(1, count + 1)
    for row in body:
        try:
            for cell in row.cells[:2]:
                node_among(int(cell), numbers)
        except InputError as error:
            raise error.at(grid.place(row)) from None
    with blaming("the terminals"):
        for node in terminals:
            node_among(node, numbers)
    return numbers


def _header_numbers(row: Row) -> list[int] | None:
    cells = list(takewhile(lambda cell: not cell.startswith(COMMENT_MARKS), row.cells))
    if len(cells) == 1:  # It may have spaces where the arcs have tabs.
        cells = cells[0].split()
    return list(map(int, cells)) if len(cells) in _LAYOUTS and all(map(is_whole, cells)) else None


def write_network(network: Graph) -> Iterator[str]:
    indexed = network.indexed
    names = {name for name in network.names if isinstance(name, str)}
    if len(set(map(as_seen, names))) < len(names):
        cause = "two names differ only in Unicode form or a no-break space, and would be one in CSV"
        raise InputError(cause, advice="write JSON instead")
    if indexed.has_supplies:
        warn("CSV holds only arcs; write the supplies to another file, in the format 'supplies'")
    if isolated := indexed.node_count - len({*indexed.tails, *indexed.heads}):
        warn(f"CSV holds only arcs, so it leaves out {counted(isolated, 'isolated node')}")
    if network.exact_range is not None or network.clamp:
        warn("CSV holds only arcs, so the range of λ and clamping have to be given again")
    return write_columns(arc_columns(network))


def arc_columns(network: Graph, flow: Flow | None = None) -> list[TableColumn]:
    arcs: list[Arc] = list(network.exact_arcs())
    columns = [
        TableColumn("from", [arc.tail for arc in arcs]),
        TableColumn("to", [arc.head for arc in arcs]),
        TableColumn("capacity", [arc.capacity for arc in arcs], are_numbers=True),
    ]
    if network.has_costs:
        columns.append(TableColumn("cost", network.indexed.costs, are_numbers=True))
    if any(arc.lower for arc in arcs):
        columns.append(TableColumn("lower", [arc.lower for arc in arcs], are_numbers=True))
    if network.undirected_arcs:
        columns.append(TableColumn("undirected", [str(arc.undirected).lower() for arc in arcs]))
    if flow is not None:
        columns.append(TableColumn("flow", flow, are_numbers=True))
    return columns
