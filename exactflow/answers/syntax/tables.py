"""Reads a flow from rows under headings: CSV and its kin, data frames, and lists of records."""

import re
from collections.abc import Callable, Collection, Hashable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any, TypeGuard

from exactflow.answers.context import Context, ignoring_advice
from exactflow.answers.naming import number_in
from exactflow.answers.statements import ByPair, Entry, Pair, Per, Scope, Statements
from exactflow.answers.syntax.shapes import entry_of, is_mapping, is_name, no_row, stated_flow
from exactflow.answers.syntax.vocabulary import STATUSES, words_in
from exactflow.errors import InputError, Numbered, blaming
from exactflow.formats.headings import Role, assign_roles, roles_among
from exactflow.formats.headings.fitting import NO_CHOICES
from exactflow.formats.headings.roles import CAPACITY, FLOW, HEAD, LOWER, NO, TAIL, YES
from exactflow.formats.tabular.cells import Row
from exactflow.formats.tabular.non_data_rows import describe_rows
from exactflow.formats.tabular.tables import read_table
from exactflow.model.containers import columns_of, has_default_labels, is_missing, items_of
from exactflow.numbers.kinds import Infinity
from exactflow.support.wording import quote

_NEEDED = (TAIL, HEAD, FLOW._replace(unless=FLOW.unless - {"net"}, need="required"))
_ROLES = (
    *_NEEDED,
    CAPACITY._replace(
        names=("capacity *", "upper", "upper bound"),
        last_resorts=(),
        need="optional",
        is_spelling_checked=False,
    ),
    LOWER._replace(doubts=(), is_spelling_checked=False),
    Role("residual", "number", ("residual", "residual capacity", "slack"), need="optional"),
    Role("key", "word", ("key",), need="optional"),
    Role("cut", "word", ("cut", "in cut", "min cut", "in min cut"), need="optional"),
)
_COST_COLUMNS = {
    Per.UNIT: Role("unit cost", "number", ("unit cost", "cost per unit"), need="optional"),
    Per.FLOW: Role("total cost", "number", ("total cost", "flow cost"), need="optional"),
    Per.BACK: Role("reverse cost", "number", ("reverse cost",), need="optional"),
    Per.EITHER: Role("cost", "number", ("cost",), need="optional"),
}
_ID_HEADINGS = (["arc"], ["edge"], ["arc", "id"], ["edge", "id"])
_LONE_NUMBER = re.compile(r"(?<![^\s:=(])[-+]?[0-9]+([.,/][0-9]+)?(?![^\s.,;)])")


class _Rows:
    """Gathers a table's entries. Each column is judged, passed over with a note, or refused."""

    def __init__(
        self, headings: Sequence[str], column_of: dict[str, int], context: Context
    ) -> None:
        self.column_of, self._context = dict(column_of), context
        self._entries: list[Entry] = []
        self._cut: list[int | Pair] = []
        role_at = {position: role for role, position in column_of.items()}
        for position, heading in enumerate(headings):
            role, what = role_at.get(position), f"the column {quote(heading)}"
            if not heading or role in [x.name for x in _NEEDED]:
                continue
            if context.ignores(heading, what):
                self.column_of.pop(role or "", None)
            elif role not in (None, "lower"):
                continue
            elif words_in(heading) in _ID_HEADINGS and "id" not in self.column_of:
                self.column_of["id"] = position
            elif role is None and context.vocabulary.sounds_like_a_claim(heading):
                raise InputError(f"{what} cannot be judged", advice=ignoring_advice(heading))
            else:
                context.pass_over(heading, what)

    def add_cells(self, cells: Sequence[object]) -> None:
        for role in _NEEDED:
            if _is_blank(cells[self.column_of[role.name]]):
                raise InputError(f"the {role.name!r} entry is missing")
        ends = cells[self.column_of["from"]], cells[self.column_of["to"]]
        self.add(ends, cells.__getitem__, lambda cell: cell)

    def add(
        self, ends: Pair, cell_at: Callable[[int], object], plain: Callable[[Any], object]
    ) -> None:
        cells = {role: cell_at(column) for role, column in self.column_of.items()}
        entry = entry_of((*ends, plain(cells["flow"])), self._context)
        if len(cells) == len(_NEEDED):
            self._entries.append(entry)
            return
        given = {role: cell for role, cell in cells.items() if not _is_blank(cell)}
        capacities = []
        if "capacity" in given:
            capacities.append(self._context.number(plain(given["capacity"])))
        if "residual" in given:
            residual = self._context.number(plain(given["residual"]))
            capacities.append(
                residual if isinstance(residual, Infinity) else entry.amount + residual
            )
        key, arc_id = given.get("key"), given.get("id")
        if not (is_name(key) and is_name(arc_id)):
            raise InputError("an arc's key or id is a name or a number")
        costs = tuple(
            (per, self._context.cost(plain(given[role.name])))
            for per, role in _COST_COLUMNS.items()
            if role.name in given
        )
        self._entries.append(
            entry._replace(key=key, arc_id=arc_id, capacities=tuple(capacities), costs=costs)
        )
        mark = str(given.get("cut", "no")).lower()
        if mark in YES:
            self._cut.append(ends)
        elif mark not in NO:
            raise InputError(f"whether an arc is in the cut is yes or no, not {quote(mark)}")

    def state(self, scope: Scope, said: Statements) -> None:
        said.state_once("flow", ByPair(self._entries, scope))
        if "cut" in self.column_of:
            said.state_once("cut_arcs", self._cut)


def is_header(line: str) -> bool:
    cells = re.split(r"[,;|\t]" if re.search(r"[,;|\t]", line) else " +", line)
    words = [cell.strip('" ') for cell in cells]
    has_number = any(word[:1].isdigit() for word in words)
    return not has_number and len(roles_among(words, _NEEDED, NO_CHOICES)) == len(_NEEDED)


def flow_of_table(
    text: str, decimal: str | None, scope: Scope, said: Statements, context: Context
) -> None:
    with _advising_on_answers():
        table = read_table(text, _column_roles(context))
    for row in table.set_aside:
        _pass_over(row, context)
    # A spreadsheet's #DIV/0! starts as a comment does.
    for row in table.comments:
        if row.cells[2:] and all(map(context.names.is_node, row.cells[:2])):
            raise InputError(
                "this could be a comment or a flow", advice="put its first node in quotes"
            ).at(Numbered("line", row.line))
    note_comments(table.comments, context)
    rows = _Rows(table.headings, table.column_of, context)
    _pass_over_unheaded(table.headings, table.rows, rows.column_of.values(), context)
    amounts = ["flow", "capacity", "residual", *(role.name for role in _COST_COLUMNS.values())]
    style = table.number_style(amounts, decimal)
    has_header = is_header(",".join(table.headings))
    for row in table.rows:
        with blaming(Numbered("line", row.line)):
            if not table.cell(row, "flow"):
                raise InputError(f"{quote(_text_of(row))} has no flow; a row is from, to and flow")
            ends = table.node(row, "from"), table.node(row, "to")
            if not has_header and all(_is_mere_word(end, context) for end in ends):
                raise no_statement(_text_of(row), f"line {row.line}", context)
            rows.add(ends, row.cell, style.plain)
    rows.state(scope, said)


def note_comments(rows: Sequence[Row], context: Context) -> None:
    """Their writer has said that they claim nothing, so even a strict reading allows them."""
    for phrase in describe_rows("comment", rows, "line") if rows else ():
        context.note(f"it was read without {phrase}")


def no_statement(text: str, name: str, context: Context) -> InputError:
    """For a line that may claim something. `name` is what `ignore` calls it."""
    return InputError(
        f"{quote(text)} cannot be judged",
        advice=f"write {context.vocabulary.sample_lines} or 'status: WORD', or a flow as "
        f"'TAIL HEAD FLOW'; or start the line with #; or, {ignoring_advice(name)}",
    )


def _is_mere_word(name: Hashable, context: Context) -> bool:
    """It is no node under any numbering. Two such before a number are as likely a label."""
    return str(name)[:1].isalpha() and not context.names.is_node(name)


def _pass_over_unheaded(
    headings: Sequence[str], rows: Sequence[Row], used: Collection[int], context: Context
) -> None:
    """An empty column says nothing, and nor does one that counts the rows, as pandas writes it."""
    for column in range(max((len(row.cells) for row in rows), default=0)):
        if column not in used and not any(headings[column : column + 1]):
            cells = [row.cell(column) for row in rows]
            counts = [list(range(first, first + len(rows))) for first in (0, 1)]
            if any(cells) and list(map(number_in, cells)) not in counts:
                name = f"column {column + 1}"
                context.pass_over(name, f"{name}, which has no heading,")


def _pass_over(row: Row, context: Context) -> None:
    """A title or a footnote. One that holds a figure, a status or a cut may be a claim."""
    text = _text_of(row)
    words = set(words_in(text))
    has_node = any(map(context.names.is_node, re.split(r"[\s,{}\[\]]+", text)))
    is_about_cut = has_node and not words.isdisjoint({"cut", "side"})
    is_claim = _LONE_NUMBER.search(text) or is_about_cut or not words.isdisjoint(STATUSES[1:])
    if is_claim and (
        context.vocabulary.sounds_like_a_claim(text)
        or ":" in text
        or not context.vocabulary.is_remark(text)
    ):
        raise no_statement(text, f"line {row.line}", context).at(Numbered("line", row.line))
    context.pass_over(f"line {row.line}", f"line {row.line}, {quote(text)},")


def _text_of(row: Row) -> str:
    return " ".join(cell for cell in row.cells if cell)


def flow_of_frame(frame: Any, said: Statements, context: Context) -> None:
    """A row for each arc, or a matrix whose labels are nodes."""
    if frame.index.nlevels > 1:
        frame = frame.reset_index(names=["from", "to", "key"][: frame.index.nlevels])
    labels = list(frame.columns)
    columns = [items_of(column) for column in columns_of(frame)]
    if labels == list(frame.index) == list(range(len(labels))):
        said.state_once("flow", stated_flow(list(zip(*columns, strict=True)), context))
    elif all(map(context.names.is_node, [*labels, *frame.index])):
        entries = (
            entry_of((tail, head, columns[j][i]), context)
            for i, tail in enumerate(frame.index)
            for j, head in enumerate(labels)
            if not is_missing(columns[j][i])
        )
        said.state_once(
            "flow", ByPair([x for x in entries if x.amount != context.zero], Scope.PAIR)
        )
    else:
        rows = _rows_under(labels, context)
        if not has_default_labels(frame):
            context.pass_over("index", "the index of the frame")
        for label, cells in zip(frame.index, zip(*columns, strict=True), strict=True):
            with blaming(f"row {label}"):
                rows.add_cells(cells)
        rows.state(Scope.LIKELY_ARC, said)


def is_records(value: object) -> TypeGuard[Sequence[object]]:
    return isinstance(value, list | tuple) and any(map(_is_record, value))


def flow_of_records(records: Sequence[object], said: Statements, context: Context) -> None:
    """Dicts or named tuples such as {"from": u, "to": v, "flow": x}, and any plain rows."""
    keys = dict.fromkeys(key for x in records if _is_record(x) for key in _as_record(x, ()))
    rows = _rows_under(list(keys), context)
    usual = [list(keys)[rows.column_of[role.name]] for role in _NEEDED]
    for position, item in enumerate(records):
        with blaming(Numbered("entry", position)):
            record = _as_record(item, usual)
            rows.add_cells([record.get(key) for key in keys])
    rows.state(Scope.LIKELY_ARC, said)


def _is_record(item: object) -> bool:
    return is_mapping(item) or hasattr(item, "_asdict")


def _as_record(item: Any, usual: Sequence[Hashable]) -> Mapping[Hashable, object]:
    if _is_record(item):
        return item if is_mapping(item) else dict(item._asdict())
    if not isinstance(item, list | tuple) or len(item) != len(usual):
        raise no_row(item)
    return dict(zip(usual, item, strict=True))


def _rows_under(labels: Sequence[object], context: Context) -> _Rows:
    headings = [str(label) for label in labels]
    if headings == ["0", "1", "2"]:
        headings = [role.name for role in _NEEDED]
    with _advising_on_answers():
        column_of = assign_roles(headings, _column_roles(context)).column_of
    for role in _NEEDED:
        if role.name not in column_of:
            raise InputError(
                f"its rows have no {role.name!r}; they have {quote(', '.join(headings))}"
            )
    return _Rows(headings, column_of, context)


def _column_roles(context: Context) -> tuple[Role, ...]:
    return (*_ROLES, *_COST_COLUMNS.values()) if "cost" in context.vocabulary.part_named else _ROLES


@contextmanager
def _advising_on_answers() -> Iterator[None]:
    """The options that choose columns are for the network, so they are no help here."""
    try:
        yield
    except InputError as error:
        advice = "an answer's table has the columns from, to and flow, under those headings if more"
        raise error.advising(advice) if error.advice else error from None


def _is_blank(cell: object) -> bool:
    return not cell if isinstance(cell, str) else is_missing(cell)
