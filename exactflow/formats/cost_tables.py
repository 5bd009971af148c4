"""A cost for each pair of a row and a column, from any file that people keep such costs in."""

import re
from collections.abc import Collection, Iterable, Sequence
from functools import lru_cache, partial
from typing import NamedTuple

from exactflow.errors import InputError, Numbered, blaming
from exactflow.formats.catalogue import format_of, refuse_foreign_format
from exactflow.formats.dimacs import read_assignment
from exactflow.formats.files import (
    Opened,
    Readable,
    is_zipped,
    name_of,
    nonempty_text,
    read_content,
)
from exactflow.formats.headings import Choices, roles_among
from exactflow.formats.headings.fitting import SKIPPED, hint, holds_an_amount, word_set, words_of
from exactflow.formats.headings.roles import COST, PAIR_ROLES
from exactflow.formats.networks.arcs import are_decimals
from exactflow.formats.networks.contest import contest_in, contest_text
from exactflow.formats.networks.matrix_market import read_market
from exactflow.formats.numbering import can_list
from exactflow.formats.options import RANGE_OPTIONS, ReadOptions, refuse_options
from exactflow.formats.tabular.cells import Grid, NumberStyle, is_whole
from exactflow.formats.tabular.sheets import read_matrix_grid
from exactflow.formats.tabular.tableaus import Tableau, find_tableau, is_amount, suggestion
from exactflow.formats.tabular.tables import find_table, has_header
from exactflow.model.arcs import Field
from exactflow.model.nodes import SIDES
from exactflow.model.reading import Assumed, Reading
from exactflow.model.spellings import in_one_spelling, warn_of_twin_names
from exactflow.numbers.conversion import to_finite, to_number
from exactflow.numbers.kinds import INF, NEG_INF, Number
from exactflow.support.wording import quote, show_node

_GAINS = word_set("profit score benefit gain revenue utility rating")
_COST = COST._replace(
    last_resorts=(*COST.last_resorts, "time *", "distance *", "hours", "value", *sorted(_GAINS))
)
_ROLES = (*PAIR_ROLES, _COST)
_FOR_TABLES = ("decimal", "columns", "cost", "ignore", "sheet", "hidden", "header", *RANGE_OPTIONS)
COST_TABLE_OPTIONS = ("format", "encoding", "layout", "first_node", *_FOR_TABLES)
_SIZES = re.compile(r"\s*+([0-9]{1,9})(?:[ \t]++([0-9]{1,9}))?[ \t]*+\n")
Pair = tuple[str, str, Number]


class CostTable(NamedTuple):
    """Its costs are a matrix, with inf for a pair that is forbidden, or else the allowed pairs."""

    rows: Sequence[str]
    columns: Sequence[str]
    reading: Reading
    matrix: list[list[Number]] | None = None
    pairs: Sequence[Pair] = ()
    supplies: Sequence[Number] | None = None  # By row.
    demands: Sequence[Number] | None = None  # By column.
    tableau: Tableau | None = None

    @property
    def cells(self) -> str:
        """The range of its costs, if it is on a sheet."""
        return "" if self.tableau is None else str(self.tableau.bounds)

    def pointing(self) -> str:
        """Advice on the ranges that would settle a doubt about its margins."""
        return "" if self.tableau is None else suggestion(self.tableau.cells)


def read_cost_table(file: Readable, options: ReadOptions, excused: Collection[str]) -> CostTable:
    if options.layout is not None:
        return _in_layout(file, options, excused)
    file = Opened(name_of(file), read_content(file))
    if not is_zipped(file.content) and options.format not in ("xlsx", "csv", "tsv", "matrix"):
        text = nonempty_text(file.content, options.encoding, file.name, strict=options.strict)
        file, name = file._replace(content=text), options.format or format_of(text)
        if name == "csv":
            refuse_foreign_format(text)
            name = "contest" if options.cells is None and _is_sized(text) else name
        if name in _TEXT_READERS:
            refuse_options(
                options, [x for x in _FOR_TABLES if x not in excused], f"the format {name}"
            )
            return _TEXT_READERS[name](text, options)
    grid, where = read_matrix_grid(file, options)
    found = _listed(grid, options) if _lists_pairs(grid, options) else _on_sheet(grid, options)
    return found._replace(reading=found.reading._replace(format=found.reading.format + where))


def _cost(value: object, *, maximize: bool) -> Number:
    """The worst cost that there is forbids a pair, and so does inf either way."""
    number = to_number(value)
    return INF if number is INF or (maximize and number is NEG_INF) else to_finite(number)


def _numbered(count: int, start: int) -> list[str]:
    return list(map(str, range(start, start + count)))


def _of_pairs(
    rows: Sequence[str],
    columns: Sequence[str],
    pairs: Iterable[tuple[Pair, Numbered]],
    reading: Reading,
) -> CostTable:
    kept: dict[tuple[str, str], Number] = {}
    for (row, column, cost), place in pairs:
        if (row, column) in kept:
            cause = f"the pair {show_node(row)}, {show_node(column)} has a cost already"
            raise InputError(cause, advice="give each pair one").at(place)
        kept[row, column] = cost
    allowed = [(*pair, cost) for pair, cost in kept.items() if cost is not INF]
    return CostTable(rows, columns, reading, pairs=allowed)


def _require_few_nodes(count: int, pair_count: int) -> None:
    """Here a node counts even if no pair has it, so none can be left out."""
    if not can_list(count, pair_count):
        raise InputError(f"it declares {count:,} nodes, and far fewer are in any pair")


def _in_layout(file: Readable, options: ReadOptions, excused: Collection[str]) -> CostTable:
    if options.layout == "n":
        return _sized(contest_text(file, options, excused), options)
    if options.layout != "l r m":
        raise InputError(f"costs for pairs have the layout 'n' or 'l r m', not {options.layout!r}")
    contest = contest_in(file, options, excused, ["u v cost"])
    _require_few_nodes(max(contest.sizes), len(contest.rows))
    rows, columns = (_numbered(size, contest.first_node) for size in contest.sizes)
    pairs = (
        ((str(u), str(v), x), Numbered("row", at)) for at, (u, v, x) in enumerate(contest.rows, 1)
    )
    return _of_pairs(rows, columns, pairs, contest.reading)


def _is_sized(text: str) -> bool:
    """Whether the first line is the size of a matrix. If it could as well be a row, this asks."""
    if not (sizes := _SIZES.match(text)):
        return False
    lines = [fields for fields in map(str.split, text[sizes.end() :].split("\n")) if fields]
    if not lines or not all(map(is_amount, lines[0])) or "," in lines[0][0]:
        return False
    if any(len(fields) != len(sizes[0].split()) for fields in lines):
        return True
    if sum(map(len, lines)) != int(sizes[1]) * int(sizes[2] or sizes[1]):
        return False
    if sizes[2] is None:
        return True
    raise InputError(
        "the first line could be the size of the matrix or a row of it",
        advice="say which with --format contest or --format matrix",
    )


def _sized(text: str, options: ReadOptions) -> CostTable:
    """As in OR-Library: the size, and then the entries row by row, on lines of any length."""
    lines = [(at, x) for at, x in enumerate(map(str.split, text.split("\n")), start=1) if x]
    (line, sizes), *body = lines
    if len(sizes) > (1 if options.layout else 2) or not all(is_whole(x) and int(x) for x in sizes):
        cause = f"expected the size of a matrix, not {quote(' '.join(sizes))}"
        raise InputError(cause).at(Numbered("line", line))
    height, width = int(sizes[0]), int(sizes[-1])
    if (count := sum(len(fields) for _, fields in body)) != height * width:
        raise InputError(
            f"this promises a {height:,} by {width:,} matrix, and {count:,} numbers follow",
            advice="" if options.layout else "if the first line is no size, give --format matrix",
        ).at(Numbered("line", line))
    read = lru_cache(maxsize=1 << 16)(partial(_cost, maximize=options.maximize))
    costs: list[Number] = []
    for line, fields in body:
        with blaming(Numbered("line", line)):
            costs += map(read, fields)
    start, size = options.first_node or 0, f"{height} by {width}"
    if options.layout is None and options.format is None:
        size = Assumed(size, "--format contest")
    choices = (size, f"numbered from {start}")
    reading = Reading("a size and a matrix", choices, in_decimals="." in text)
    matrix = [costs[at : at + width] for at in range(0, len(costs), width)]
    return CostTable(_numbered(height, start), _numbered(width, start), reading, matrix)


def _dimacs(text: str, options: ReadOptions) -> CostTable:
    refuse_options(options, ["first_node"], "DIMACS")
    node_count, left, arcs = read_assignment(text)
    _require_few_nodes(node_count, len(arcs) + len(left))
    right = [node for node in _numbered(node_count, 1) if node not in left]
    reading = Reading(in_decimals=bool(re.search(r"(?m)^a.*\.", text)))
    return _of_pairs(list(left), right, arcs, reading)


def _market(text: str, options: ReadOptions) -> CostTable:
    refuse_options(options, ["first_node"], "Matrix Market")
    market = read_market(text)
    if market.is_pattern:
        raise InputError("a pattern has no costs", advice="use `exactflow match`")
    _require_few_nodes(max(market.height, market.width), len(market.stored))
    if market.is_dense and market.symmetry == "skew-symmetric":
        raise InputError("the diagonal is not written", advice="save the matrix as general")
    pairs = []
    for row, column, value, line in market.entries():
        place = Numbered("line", line)
        try:
            pairs.append(((row, column, _cost(value, maximize=options.maximize)), place))
        except InputError as error:
            raise error.at(place) from None
    reading = market.reading.adding(*["an absent entry forbids its pair"] * (not market.is_dense))
    return _of_pairs(_numbered(market.height, 1), _numbered(market.width, 1), pairs, reading)


_TEXT_READERS = {"contest": _sized, "dimacs": _dimacs, "mtx": _market}


def _lists_pairs(grid: Grid, options: ReadOptions) -> bool:
    """Whether each row is two nodes and a cost. If it could as well be a matrix, this asks."""
    if options.format == "matrix" or any(getattr(options, name) for name in RANGE_OPTIONS):
        return False
    if options.columns or options.cost or has_header(grid, _ROLES):
        return True
    top, *body = [
        x.cells for x in grid.rows if sum(map(bool, x.cells)) > 1 and not x.is_marked
    ] or [[]]
    if not top or not top[0] or any(len(cells) != 3 for cells in (top, *body)):
        return False
    if not any(is_amount(cells[1]) or not cells[1] for cells in body or [top]):
        return True
    is_headed = not is_amount(top[2])
    if is_headed and [bool(roles_among([x], [_COST], Choices())) for x in top] == [0, 0, 1]:
        return True
    rows = body if is_headed else [top, *body]
    are_ids = all(
        is_whole(cells[1]) and (is_whole(cells[0]) or not is_amount(cells[0])) for cells in rows
    )
    is_once = len({(x[0], x[1]) for x in rows}) == len(rows)
    if are_ids and is_once and len(rows) != 3 and len({cells[0] for cells in rows}) < len(rows):
        raise InputError(
            "this could be a matrix of three columns, or a list of pairs with their costs",
            advice="say which with --format matrix or --columns left,right,cost",
        )
    return False


def _listed(grid: Grid, options: ReadOptions) -> CostTable:
    refuse_options(options, ["first_node", "header"], "a table of pairs with costs")
    named = {} if options.cost is None else {"cost": options.cost}
    choices = Choices(named, options.ignore, options.columns, counts_dead_ends=True)
    is_by_position = options.columns is None and not has_header(grid, _ROLES, choices)
    if is_by_position:
        choices = choices._replace(columns=[*SIDES] if named else [*SIDES, "cost"])
    table = find_table(grid, _ROLES, choices)
    for at, heading, cells in table.unexplained():
        if holds_an_amount(list(filter(is_amount, cells))) and not words_of(heading) <= {"id"}:
            column = quote(heading) if heading else f"column {at + 1}"
            passing = hint("ignore", heading) if heading else f"a {SKIPPED} in --columns"
            raise InputError(
                f"{column} holds numbers too, and a pair has one cost",
                advice=f"pass it over with {passing}; for capacities, use `exactflow mincost`",
            )
    heading = table.heading("cost")
    if words_of(heading) & _GAINS and not (options.maximize or named or options.columns):
        raise InputError(
            f"{quote(heading)} looks like something to have more of",
            advice=f"give --maximize, or {hint('cost', heading)} for the least total",
        )
    style = table.number_style(["cost"], options.decimal)
    texts = table.each(lambda row: style.plain(table.cell(row, "cost")))
    waiting = iter(texts)

    def cost(_: object) -> Number:
        if not (text := next(waiting)):
            raise InputError("the cost is empty", advice="write 0, or inf to forbid the pair")
        return _cost(text, maximize=options.maximize)

    lefts, rights = (in_one_spelling(table.each(partial(table.node, role=x)))[0] for x in SIDES)
    pairs = zip(lefts, rights, table.each(cost), strict=True)
    account = ", ".join(f"{role} from {table.title(role)}" for role in (*SIDES, "cost"))
    account = Assumed(account, "--columns left,right,cost") if is_by_position else account
    said = (account, *grid.reading.choices)
    reading = Reading("a table", said, tuple(table.passed_over), are_decimals(texts))
    rows, columns = list(dict.fromkeys(lefts)), list(dict.fromkeys(rights))
    for side in (rows, columns):
        warn_of_twin_names(side)
    return _of_pairs(rows, columns, zip(pairs, map(grid.place, table.rows), strict=True), reading)


def _on_sheet(grid: Grid, options: ReadOptions) -> CostTable:
    refuse_options(options, ["columns", "cost", "ignore"], "a matrix")
    found = find_tableau(grid, options)
    margins = [*(found.supplies or ()), *(found.demands or ())]
    texts = {cell: None for row in found.entries(lambda cell: cell) for cell in row}
    texts.update(dict.fromkeys(found.each(margins, lambda cell: cell)))
    style = NumberStyle(texts, grid.delimiter, options.decimal)

    @lru_cache(maxsize=1 << 16, typed=True)
    def cost(cell: str) -> Number:
        if cell and not is_amount(cell):
            advice = (
                f"to forbid a pair, leave its cell empty or write inf; or {suggestion(found.cells)}"
            )
            raise InputError(f"{quote(cell)} is no cost", advice=advice)
        return _cost(style.plain(cell), maximize=options.maximize) if cell else INF

    def amount(cell: str, noun: str) -> Number:
        if not cell:
            raise InputError(f"the {noun} is empty", advice="write 0 for none")
        return Field(noun).read(style.plain(cell), "decimal")

    matrix, rows, columns = found.entries(cost), found.row_names, found.column_names
    supplies, demands = (
        places and found.each(places, partial(amount, noun=noun))
        for places, noun in ((found.supplies, "supply"), (found.demands, "demand"))
    )
    reading = found.reading._replace(in_decimals=are_decimals([style.plain(x) for x in texts]))
    if found.is_turned:
        matrix, rows, columns = list(map(list, zip(*matrix, strict=True))), columns, rows
        reading = reading.adding("the columns supply the rows")
    return CostTable(rows, columns, reading, matrix, (), supplies, demands, found)
