"""Contest input: a line `n m` or `n m s t`, and then m lines `u v c`, or `u v c cost`."""

from collections.abc import Hashable, Sequence
from itertools import takewhile

from exactflow.errors import InputError, Place
from exactflow.formats.networks.arcs import content_of
from exactflow.formats.networks.table_arcs import arc_rows, split_arcs
from exactflow.formats.options import FileContent, ReadOptions
from exactflow.formats.tabular.cells import COMMENT_MARKS, Grid, Row
from exactflow.model.arcs import ArcTable
from exactflow.support.wording import counted, quote

_LAYOUTS = {2: "n m", 4: "n m s t"}
_LONGEST_NUMBER = 18
_SPARE_NODES = 1000


def read_network(text: str, options: ReadOptions) -> FileContent:
    return read_grid(split_arcs(text, options), options)


def is_contest(grid: Grid, options: ReadOptions) -> bool:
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
    if not all(map(_is_whole, ends[:4])):
        return False
    adds_up = arc_count == len(body) and all(_is_whole(x) and int(x) <= node_count for x in ends)
    if not body:
        return adds_up and options.empty_capacity is None and options.columns is None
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


def read_grid(grid: Grid, options: ReadOptions) -> FileContent:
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
        if not (_is_whole(row.cell(0)) and _is_whole(row.cell(1))):
            raise InputError(f"expected 'u v c' in numbers, not {quote(' '.join(row.cells))}").at(
                grid.place(row)
            )
        row.cells[:2] = [str(int(cell)) for cell in row.cells[:2]]
    named = [*terminals, *(int(name) for name in options.terminals if name == "0")]
    table = _numbered_table(node_count, named, body, grid)
    # A comment may head the columns, as in any table.
    with_comments = [row for row in grid.rows if row is not first] if body else []
    rows, passed_over = arc_rows(grid._replace(rows=with_comments), options)
    content = content_of(table, rows, options, f"contest input ({layout})", [])
    reading = content.reading.adding(
        f"nodes from {table.declared_numbers.start}",
        passed_over=passed_over,
    )
    names: list[Hashable] = list(map(str, terminals))
    for name in names:
        table.add_node(name)
    return content._replace(sources=names[:1], sinks=names[1:], reading=reading, format="contest")


def _numbered_table(count: int, terminals: Sequence[int], body: list[Row], grid: Grid) -> ArcTable:
    starts_at_zero = 0 in terminals or any("0" in row.cells[:2] for row in body)
    numbers = range(count) if starts_at_zero else range(1, count + 1)
    places: list[tuple[Place, int]] = [
        (grid.place(row), int(cell))
        for row in body
        for cell in row.cells[:2]
        if int(cell) not in numbers
    ]
    places += [("the terminals", node) for node in terminals if node not in numbers]
    for place, node in places:
        raise InputError(
            f"there is no node {node}: the nodes are {numbers.start} to {numbers.stop - 1}"
        ).at(place)
    table = ArcTable()
    table.declared_numbers = numbers
    # Memory has to follow the file, so a count of far more nodes than it uses is not obeyed.
    for number in numbers if count <= 2 * len(body) + _SPARE_NODES else ():
        table.add_node(str(number))
    return table


def _header_numbers(row: Row) -> list[int] | None:
    cells = list(takewhile(lambda cell: not cell.startswith(COMMENT_MARKS), row.cells))
    if len(cells) == 1:  # It may have spaces where the arcs have tabs.
        cells = cells[0].split()
    return list(map(int, cells)) if len(cells) in _LAYOUTS and all(map(_is_whole, cells)) else None


def _is_whole(cell: str) -> bool:
    return cell.isascii() and cell.isdigit() and len(cell) <= _LONGEST_NUMBER
