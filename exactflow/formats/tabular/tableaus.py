"""A matrix on a sheet: its labels, its entries, and any margins of supplies and demands.

It is found unaided only where the sheet holds nothing else but titles and notes. Otherwise the user
points at its cells, and the refusal says where they seem to be.
"""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple, TypeVar

from exactflow.errors import InputError, blaming
from exactflow.formats.headings.fitting import word_set, words_of
from exactflow.formats.options import RANGE_OPTIONS, ReadOptions, flag_of
from exactflow.formats.tabular.cells import (
    Grid,
    Row,
    is_faulty,
    is_number,
    is_whole,
    unguarded,
    usable,
)
from exactflow.formats.tabular.non_data_rows import describe_rows
from exactflow.formats.tabular.ranges import Block, Cells, column_name, parse_range
from exactflow.formats.tabular.tables import counts_rows
from exactflow.model.reading import Assumed, Passed, Reading
from exactflow.model.spellings import in_one_spelling, warn_of_twin_names
from exactflow.support.wording import listing, quote

_MARGINS = {
    "supply": word_set("supply supplies capacity available availability stock production angebot"),
    "demand": word_set("demand demands required requirement requirements need needs needed bedarf"),
    "total": word_set("total totals sum summe"),
}
_OF_ENTRIES = re.compile(r"(?i)cost|price|freight|rate|profit|time|distance")
_POINTING = "point at its entries with --cells"
_LABELS_REACH = 3  # How far from its entries a label may stand.
Places = list[tuple[int, int]]  # Each is a line and a column.
Value = TypeVar("Value")
IsEntry = Callable[[str], bool]


class Tableau(NamedTuple):
    """Where the parts are. Supplies are by row and demands by column, unless `is_turned`."""

    cells: Cells
    lines: Sequence[int]
    columns: Sequence[int]
    row_names: list[str]
    column_names: list[str]
    reading: Reading
    supplies: Places | None = None
    demands: Places | None = None
    is_turned: bool = False

    @property
    def bounds(self) -> Block:
        return _bounds([(self.lines[at], self.columns[at]) for at in (0, -1)])

    def each(self, places: Iterable[tuple[int, int]], read: Callable[[str], Value]) -> list[Value]:
        """What is read from each of the cells. An error names the cell."""
        values = []
        for line, column in places:
            try:
                values.append(read(usable(self.cells.at(line, column))))
            except InputError as error:
                raise error.at(f"cell {column_name(column)}{line}") from None
        return values

    def entries(self, read: Callable[[str], Value]) -> list[list[Value]]:
        return [self.each(((line, x) for x in self.columns), read) for line in self.lines]


@lru_cache(maxsize=4096, typed=True)
def is_amount(cell: str) -> bool:
    return is_faulty(cell) or is_number(unguarded(cell))


def margin_of(label: str) -> str | None:
    """Whether it heads the "supply", the "demand" or a "total", and so is no node."""
    words = words_of(label)
    if any(map(str.isdigit, words)):  # `Supply 1` is a supplier.
        return None
    return next((margin for margin, signs in _MARGINS.items() if words & signs), None)


def find_tableau(grid: Grid, options: ReadOptions, is_entry: IsEntry = is_amount) -> Tableau:
    if any(getattr(options, name) is not None for name in RANGE_OPTIONS):
        found = _pointed_at(Cells(grid), options, is_entry)
    else:
        found = _only_one(grid, options, is_entry)
    for side, names in (("rows", found.row_names), ("columns", found.column_names)):
        for name in (name for name, times in Counter(names).items() if times > 1):
            advice = f"give each its own, or {suggestion(found.cells, is_entry)}"
            raise InputError(f"two {side} have the label {quote(name)}", advice=advice)
        warn_of_twin_names(names)
    reading = found.reading.adding(*grid.reading.choices, passed_over=grid.reading.passed_over)
    return found._replace(reading=reading)


def _names(labels: Iterable[str]) -> list[str]:
    return in_one_spelling([unguarded(usable(label)) for label in labels])[0]


def _only_one(grid: Grid, options: ReadOptions, is_entry: IsEntry) -> Tableau:
    rows, passed_over = _without_remarks(grid, is_entry)
    cells = Cells(grid._replace(rows=rows))

    def unclear(cause: str) -> InputError:
        return InputError(cause, advice=suggestion(Cells(grid), is_entry))

    if not any(is_entry(cell) for *_, cell in cells.filled()):
        raise InputError("there is no matrix here: no cell holds an entry")
    used = sorted({column for _, column, _ in cells.filled()})
    has_header, has_labels, choices = _labelling(rows, used, options, is_entry)
    top, left = rows[0], used[0]
    lines, columns = [row.line for row in rows[has_header:]], used[has_labels:]
    row_labels = {x: cells.at(x, left) if has_labels else "" for x in lines}
    column_labels = {x: top.cell(x) if has_header else "" for x in columns}
    by_line, by_column = (
        {at: margin for at, label in labels.items() if (margin := margin_of(label))}
        for labels in (row_labels, column_labels)
    )
    comments = {row.line for row in grid.rows if row.is_marked}
    if _has_gap(
        sorted({*lines, *comments} & {*range(top.line, rows[-1].line + 1)}), by_line
    ) or _has_gap(columns, by_column):
        raise unclear("an empty row or column parts the cells, so they may be several blocks")
    margins = [*by_line.values(), *by_column.values()]
    if (
        "total" in margins
        or len(set(margins)) < len(margins)
        or max(len(by_line), len(by_column)) > 1
    ):
        labels = [*map(row_labels.__getitem__, by_line), *map(column_labels.__getitem__, by_column)]
        raise unclear(f"it is not clear what {listing(map(quote, labels), len(labels))} is for")
    lines, columns = (
        [x for x in lines if x not in by_line],
        [x for x in columns if x not in by_column],
    )
    names = []
    for is_labelled, labels_of, kept in (
        (has_labels, row_labels, lines),
        (has_header, column_labels, columns),
    ):
        if not kept or (is_labelled and not all(labels_of[at] for at in kept)):
            raise unclear("not every row and column has a label and entries")
        start = options.first_node or 0
        numbers = map(str, range(start, start + len(kept)))
        names.append(_names(map(labels_of.__getitem__, kept) if is_labelled else numbers))
    places = {margin: [(line, x) for x in columns] for line, margin in by_line.items()}
    places |= {margin: [(x, column) for x in lines] for column, margin in by_column.items()}
    for line, column in ((x, y) for x in by_line for y in by_column if cells.at(x, y)):
        passed_over.append(Passed(f"the total in {column_name(column)}{line}", "rows:total"))
    if not (has_header and has_labels):
        choices.append(f"numbered from {options.first_node or 0} where there are no labels")
    choices += [f"{margin} from {_bounds(each)}" for margin, each in places.items()]
    entries = _bounds([(lines[0], columns[0]), (lines[-1], columns[-1])])
    reading = Reading("a matrix", (f"entries from {entries}", *choices), tuple(passed_over))
    is_turned = "supply" in by_line.values() or "demand" in by_column.values()
    supplies, demands = places.get("supply"), places.get("demand")
    return Tableau(cells, lines, columns, names[0], names[1], reading, supplies, demands, is_turned)


def _bounds(places: Places) -> Block:
    return Block(*(range(min(x), max(x) + 1) for x in zip(*places, strict=True)))


def _has_gap(positions: Sequence[int], margins: Iterable[int]) -> bool:
    """A margin may be set apart."""
    return any(y > x + 1 for x, y in pairwise(positions) if not {x, y} & {*margins})


def _without_remarks(grid: Grid, is_entry: IsEntry) -> tuple[list[Row], list[str]]:
    """A label alone is a row in which no pair is allowed, so a remark has to stand apart."""

    def is_remark(row: Row) -> bool:
        return sum(map(bool, row.cells)) == 1 and not is_entry(row.cells[-1])

    def is_data(row: Row) -> bool:
        return len(row.cells) > 1 and all(is_entry(x) for x in row.cells[1:] if x)

    marked = [row for row in grid.rows if row.is_marked]
    for row in marked:
        if re.match(r"[#%]\S", row.cells[0]) and is_data(row):
            cause = f"{quote(row.cells[0])} could be a label or start a comment"
            raise InputError(cause, advice=f'start a comment with "# ", or {_POINTING}')
    rows = [row for row in grid.rows if not row.is_marked]
    start = next((at for at, row in enumerate(rows) if not is_remark(row)), len(rows))
    if 0 < start < len(rows) and rows[start - 1].line + 1 == rows[start].line:
        start -= (
            is_data(rows[start])
            and bool(rows[start].cells[0])
            and not is_entry(rows[start].cells[0])
        )
    end = len(rows)
    for at in reversed(range(start + 1, len(rows))):
        if not is_remark(rows[at]):
            break
        end = at if rows[at].line > rows[at - 1].line + 1 else end
    remarks = {"title": rows[:start], "comment": marked, "note": rows[end:]}
    phrases = [
        x for noun, each in remarks.items() for x in describe_rows(noun, each, grid.line_noun)
    ]
    kept = rows[start:end]
    if len(kept) > 1 and _lacks_corner(kept, is_entry):
        kept[0] = kept[0]._replace(cells=["", *kept[0].cells])
    for row in grid.empty_rows if kept and all(map(is_entry, filter(None, kept[0].cells))) else ():
        if row.line in (kept[0].line - 1, kept[-1].line + 1):
            cause = "this could be a row in which no pair is allowed, or nothing"
            raise InputError(cause, advice=f"delete it, or {_POINTING}").at(grid.place(row))
    return kept, phrases


def _lacks_corner(rows: list[Row], is_entry: IsEntry) -> bool:
    """R leaves it out, and so does text that is lined up with spaces."""
    top, *body = rows
    is_short = top.width + 1 == max(row.width for row in body)
    return is_short and all(top.cells) and not all(is_entry(row.cells[0]) for row in body)


def _labelling(
    rows: list[Row], used: list[int], options: ReadOptions, is_entry: IsEntry
) -> tuple[bool, bool, list[str]]:
    """Whether there is a header, whether the rows have labels, and what that takes for granted."""

    def are_words(labels: Sequence[str]) -> bool:
        return any(labels) and not any(is_entry(x) for x in labels if x)

    corner, top = rows[0].cell(used[0]), [rows[0].cell(column) for column in used[1:]]
    side = [row.cell(used[0]) for row in rows[1:]]
    if options.header not in (None, "yes", "no"):
        raise InputError(f"header is 'yes' or 'no', not {options.header!r}")
    choices: list[str] = []
    if options.header is not None:
        has_header = options.header == "yes"
    elif are_words(top or [corner]) or any(map(margin_of, top)):
        has_header = True
    elif not corner and (are_words(side) or (counts_rows(top) and counts_rows(side))):
        has_header = bool(top)
    else:
        has_header = False
        if is_entry(corner):
            numbers = [corner, *top]
            is_count = counts_rows(numbers) and len(numbers) > 1 and len(rows) != len(used)
            is_unclear = is_count and (corner == "0" or len(rows) == len(used) + 1)
        else:
            is_unclear = _may_be_labels(top, len(rows)) or (
                not corner and _may_be_labels(top, 0) and _may_be_labels(side, 0)
            )
        if is_unclear and side:
            raise InputError(
                "the first row could be the columns' labels or entries",
                advice="settle it with --header yes or --header no",
            )
        choices.append(Assumed("no header", "--header no"))
    labels = side if has_header else [corner, *side]
    if top and (are_words(labels) or (has_header and (not corner or any(map(margin_of, labels))))):
        return has_header, True, choices
    if top and has_header and not is_entry(corner):
        entries = (
            Block(range(rows[1].line, rows[-1].line + 1), range(used[0], used[-1] + 1))
            if side
            else None
        )
        if entries and _may_be_labels(labels, len(used)):
            inner = entries._replace(columns=entries.columns[1:])
            raise InputError(
                f"the column {quote(corner)} could hold the rows' labels or entries",
                advice=f"give --cells {inner} if they are labels, or else --cells {entries}",
            )
        choices.append(Assumed("no labels for the rows", f"--cells {entries}"))
    return has_header, False, choices


def _may_be_labels(cells: Sequence[str], count_across: int) -> bool:
    """Different whole numbers may be, unless they are in no order and complete a square."""
    if not all(map(is_whole, cells)) or len(set(cells)) < len(cells):
        return False
    return len(cells) != count_across or list(cells) == sorted(cells, key=int)


def _pointed_at(cells: Cells, options: ReadOptions, is_entry: IsEntry) -> Tableau:
    grid = cells.grid
    if options.cells is None:
        raise InputError("the range of the entries is missing", advice=suggestion(cells, is_entry))
    if options.hidden == "skip":
        raise InputError("a range names its cells, hidden or not", advice="leave out --hidden skip")
    rows = [*grid.rows, *grid.empty_rows]
    height = max((row.line for row in rows), default=0)
    width = max((row.width if grid.delimiter else len(row.cells) for row in rows), default=0)
    blocks: dict[str, Block] = {}
    for name in (name for name in RANGE_OPTIONS if getattr(options, name) is not None):
        with blaming(flag_of(name)):
            block = parse_range(getattr(options, name))[1]
            if block.lines[-1] > height or block.columns[-1] >= width:
                raise InputError(
                    f"{block} reaches past {column_name(width - 1)}{height}, where the cells end"
                )
            for other in blocks.values():
                if any(other.holds(*place) for place in block.places()):
                    raise InputError(f"{block} overlaps {other}")
            if blocks and min(len(block.lines), len(block.columns)) > 1:
                raise InputError(f"{block} is neither one row nor one column")
        blocks[name] = block
    lines, columns = entries = blocks["cells"]
    supplies, demands = (
        list(blocks[x].places()) if x in blocks else None for x in RANGE_OPTIONS[1:]
    )
    is_turned = _is_turned(entries, supplies, demands) if supplies and demands else False

    def label(line: int, column: int) -> str:
        is_used = any(block.holds(line, column) for block in blocks.values())
        return "" if is_used else cells.at(line, column)

    steps = range(1, _LABELS_REACH + 1)
    row_names = _nearest([[label(x, columns[0] - y) for x in lines] for y in steps], is_entry)
    column_names = _nearest([[label(lines[0] - y, x) for x in columns] for y in steps], is_entry)
    for name in filter(margin_of, (*row_names, *column_names)):
        if words_of(name) <= _MARGINS[str(margin_of(name))] and options.format != "matrix":
            raise InputError(
                f"{entries} takes in the cells of {quote(name)}",
                advice="leave them out, or give --format matrix if they are entries too",
            )
    nouns = dict(zip(RANGE_OPTIONS, ("entries", "supply", "demand"), strict=True))
    reading = Reading("a matrix", tuple(f"{nouns[name]} from {x}" for name, x in blocks.items()))
    row_names = row_names or list(map(str, lines))
    column_names = column_names or list(map(column_name, columns))
    return Tableau(
        cells, lines, columns, row_names, column_names, reading, supplies, demands, is_turned
    )


def _nearest(candidates: list[list[str]], is_entry: IsEntry) -> list[str]:
    """Labels never change the optimum, so any that are whole and differ will do."""
    for at, labels in enumerate(candidates):
        are_fit = at == 0 or not any(map(is_entry, labels))
        if are_fit and all(labels) and not any(map(is_faulty, labels)):
            names = _names(labels)
            if len(set(names)) == len(names):
                return names
    return []


def _is_turned(entries: Block, supplies: Places, demands: Places) -> bool:
    """Whether the columns are the suppliers. In a square, a margin shows it by how it runs."""
    shape, sizes = (len(entries.lines), len(entries.columns)), (len(supplies), len(demands))
    if sizes not in (shape, shape[::-1]):
        raise InputError(
            f"{entries} is {shape[0]} by {shape[1]}, but there are {sizes[0]} supplies and "
            f"{sizes[1]} demands"
        )
    if shape[0] != shape[1] or shape[0] == 1:
        return sizes != shape
    are_across = [places[0][0] == places[-1][0] for places in (supplies, demands)]
    if are_across[0] == are_across[1]:
        raise InputError(
            "the supplies could be those of the rows or of the columns",
            advice="put one margin in a column and the other in a row, each beside its entries",
        )
    return are_across[0]


def suggestion(cells: Cells, is_entry: IsEntry = is_amount) -> str:
    """Advice that names the blocks of entries, and the options for the likeliest."""
    labels = [(line, column, x) for line, column, x in cells.filled() if not is_entry(x)]
    margins = [(line, column, margin_of(x)) for line, column, x in labels if margin_of(x)]

    def run_from(line: int, column: int, down: int, right: int) -> Places:
        run: Places = []
        while is_entry(cells.at(line := line + down, column := column + right)):
            run.append((line, column))
        return run

    runs = [(x, run_from(line, at, y, 1 - y)) for line, at, x in margins for y in (1, 0)]
    of_margins = {place for _, run in runs for place in run}
    found = cells.blocks(lambda *at: at not in of_margins and is_entry(cells.at(*at)))
    blocks = [x for x in found if min(len(x.lines), len(x.columns)) > 1] or found
    if not blocks:
        return f"{_POINTING}, as in --cells D6:G8"

    def is_headed_as_entries(block: Block) -> bool:
        near = Block(
            range(block.lines[0] - _LABELS_REACH, block.lines[0] + 1),
            range(block.columns[0] - _LABELS_REACH, block.columns[-1] + 1),
        )
        return any(near.holds(*at) and _OF_ENTRIES.search(x) for *at, x in labels)

    best = next(filter(is_headed_as_entries, blocks), blocks[0])
    options = [f"--cells {best}"]
    for margin in ("supply", "demand"):
        for run in (run for kind, run in runs if kind == margin and len(run) > 1):
            size = len(best.columns if run[0][0] == run[1][0] else best.lines)
            if size <= len(run) <= size + 1:  # A total may follow.
                options.append(f"--{margin}-cells {_bounds(run[:size])}")
                break
    others = f"the blocks are {listing(map(str, blocks), len(blocks), 6)}; " * (len(blocks) > 1)
    return f"{others}point at the cells that are meant, as with {' '.join(options)}"


def holds_costs(grid: Grid) -> bool:
    """Whether all is numbers, but for a first row and a first column."""
    body = [x for x in grid.rows if sum(map(bool, x.cells)) > 1 and not x.is_marked][1:]
    rows = [[cell for cell in row.cells if cell][1:] for row in body]
    return bool(rows) and all(is_amount(cell) for row in rows for cell in row)
