"""Reads a flow from rows under headings: CSV and its kin, data frames, and lists of records."""

import math
import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from exactflow.answers.conventions import Reading
from exactflow.answers.naming import Names
from exactflow.answers.statements import ByPair, Entry, Pair, Per, Scope, Statements
from exactflow.answers.syntax.shapes import entry_of, is_name, quoted, stated_flow
from exactflow.answers.syntax.vocabulary import STATUSES, is_remark, sounds_like_a_claim, words_in
from exactflow.errors import InputError, blaming
from exactflow.formats.headings import Role, assign_roles, roles_among
from exactflow.formats.headings.fitting import NO_CHOICES
from exactflow.formats.headings.roles import CAPACITY, FLOW, HEAD, LOWER, NO, TAIL, YES
from exactflow.formats.tabular.cells import Row
from exactflow.formats.tabular.tables import read_table
from exactflow.numbers.kinds import Infinity
from exactflow.support.wording import quote

NEEDED = (TAIL, HEAD, FLOW._replace(unless=FLOW.unless - {"net"}, need="required"))
_ROLES = (
    *NEEDED,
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
COST_COLUMNS = {
    Per.UNIT: Role("unit cost", "number", ("unit cost", "cost per unit"), need="optional"),
    Per.FLOW: Role("total cost", "number", ("total cost", "flow cost"), need="optional"),
    Per.EITHER: Role("cost", "number", ("cost",), need="optional"),
}
_ID_HEADINGS = (["arc"], ["edge"], ["arc", "id"], ["edge", "id"])
_LONE_NUMBER = re.compile(r"(?<![^\s:=(])[-+]?[0-9]+([.,/][0-9]+)?(?![^\s.,;)])")
_OPTION_FOR_NETWORKS = re.compile(r"[;,] [^;]*--(columns|ignore|format|capacity).*")


def column_roles(reading: Reading) -> tuple[Role, ...]:
    return (*_ROLES, *COST_COLUMNS.values()) if reading.has_costs else _ROLES


class Rows:
    """Gathers a table's entries. Each column is judged, passed over with a note, or refused."""

    def __init__(
        self, headings: Sequence[str], column_of: dict[str, int], reading: Reading
    ) -> None:
        self.column_of, self._reading = dict(column_of), reading
        self._entries: list[Entry] = []
        self._cut: list[int | Pair] = []
        for position, heading in enumerate(headings):
            if not heading or (
                position in column_of.values() and position != column_of.get("lower")
            ):
                continue
            if words_in(heading) in _ID_HEADINGS and "id" not in self.column_of:
                self.column_of["id"] = position
            elif sounds_like_a_claim(heading, reading) and position not in column_of.values():
                raise InputError(f"the column {quote(heading)} cannot be judged; remove it")
            else:
                reading.note(f"the column {quote(heading)} was passed over")

    def add_cells(self, cells: Sequence[Any]) -> None:
        for role in NEEDED:
            if _is_blank(cells[self.column_of[role.name]]):
                raise InputError(f"the {role.name!r} entry is missing")
        ends = cells[self.column_of["from"]], cells[self.column_of["to"]]
        self.add(ends, cells.__getitem__, lambda cell: cell)

    def add(self, ends: Pair, cell_at: Callable[[int], Any], plain: Callable[[Any], Any]) -> None:
        cells = {role: cell_at(column) for role, column in self.column_of.items()}
        entry = entry_of((*ends, plain(cells["flow"])), self._reading)
        if len(cells) == len(NEEDED):
            self._entries.append(entry)
            return
        given = {role: cell for role, cell in cells.items() if not _is_blank(cell)}
        capacities = []
        if "capacity" in given:
            capacities.append(self._reading.number(plain(given["capacity"])))
        if "residual" in given:
            room = self._reading.number(plain(given["residual"]))
            capacities.append(room if isinstance(room, Infinity) else entry.amount + room)
        key, arc_id = given.get("key"), given.get("id")
        if not (is_name(key) and is_name(arc_id)):
            raise InputError("an arc's key or id is a name or a number")
        costs = tuple(
            (per, self._reading.amount(plain(given[role.name])))
            for per, role in COST_COLUMNS.items()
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


def _is_blank(cell: Any) -> bool:
    if isinstance(cell, str):
        return not cell
    return cell is None or (isinstance(cell, float) and math.isnan(cell))


def is_header(line: str) -> bool:
    cells = re.split(r"[,;|\t]" if re.search(r"[,;|\t]", line) else " +", line)
    words = [cell.strip('" ') for cell in cells]
    has_number = any(word[:1].isdigit() for word in words)
    return not has_number and len(roles_among(words, NEEDED, NO_CHOICES)) == len(NEEDED)


def flow_of_table(
    text: str, decimal: str | None, scope: Scope, said: Statements, reading: Reading
) -> None:
    try:
        table = read_table(text, column_roles(reading))
    except InputError as error:
        raise _in_terms_of_answers(error) from None
    for row in table.set_aside:
        _pass_over(row, reading)
    for phrase in table.passed_over:
        if phrase.startswith("the comment"):  # A spreadsheet's #DIV/0! starts as one does.
            reading.note(f"it was read without {phrase}")
    rows = Rows(table.headings, table.column_of, reading)
    amounts = ["flow", "capacity", "residual", *(role.name for role in COST_COLUMNS.values())]
    style = table.number_style(amounts, decimal)
    for row in table.rows:
        with blaming(f"line {row.line}"):
            if not table.cell(row, "flow"):
                raise InputError(f"{quote(_text_of(row))} has no flow; a row is from, to and flow")
            rows.add((table.node(row, "from"), table.node(row, "to")), row.cell, style.plain)
    rows.state(scope, said)


def is_frame(value: Any) -> bool:
    return hasattr(value, "columns") and hasattr(value, "iloc")


def flow_of_frame(frame: Any, said: Statements, reading: Reading) -> None:
    """A row for each arc, or a matrix whose labels are nodes."""
    if frame.index.nlevels > 1:
        frame = frame.reset_index(names=["from", "to", "key"][: frame.index.nlevels])
    labels = list(frame.columns)
    columns = [frame.iloc[:, position].to_numpy() for position in range(len(labels))]
    if labels == list(frame.index) == list(range(len(labels))):
        said.state_once("flow", stated_flow(list(zip(*columns, strict=True)), reading))
    elif all(map(Names(reading.network).is_node, [*labels, *frame.index])):
        is_absent = frame.isna().to_numpy()
        entries = (
            entry_of((tail, head, columns[j][i]), reading)
            for i, tail in enumerate(frame.index)
            for j, head in enumerate(labels)
            if not is_absent[i, j]
        )
        said.state_once(
            "flow", ByPair([x for x in entries if x.amount != reading.zero], Scope.PAIR)
        )
    else:
        rows = _rows_under(labels, reading)
        for label, cells in zip(frame.index, zip(*columns, strict=True), strict=True):
            with blaming(f"row {label}"):
                rows.add_cells(cells)
        rows.state(Scope.LIKELY_ARC, said)


def is_records(value: Any) -> bool:
    return isinstance(value, list | tuple) and any(map(_is_record, value))


def flow_of_records(records: Sequence[Any], said: Statements, reading: Reading) -> None:
    """Dicts or named tuples such as {"from": u, "to": v, "flow": x}, and any plain rows."""
    keys = dict.fromkeys(key for x in records if _is_record(x) for key in _as_record(x, ()))
    rows = _rows_under(list(keys), reading)
    usual = [list(keys)[rows.column_of[role.name]] for role in NEEDED]
    for position, item in enumerate(records):
        with blaming(f"entry {position}"):
            record = _as_record(item, usual)
            rows.add_cells([record.get(key) for key in keys])
    rows.state(Scope.LIKELY_ARC, said)


def _is_record(item: Any) -> bool:
    return isinstance(item, Mapping) or hasattr(item, "_asdict")


def _as_record(item: Any, usual: Sequence[Any]) -> Mapping[Any, Any]:
    if _is_record(item):
        return item if isinstance(item, Mapping) else dict(item._asdict())
    if not isinstance(item, list | tuple) or len(item) != len(usual):
        raise InputError(f"a flow's row is (tail, head, amount), not {quoted(item)}")
    return dict(zip(usual, item, strict=True))


def _rows_under(labels: Sequence[Any], reading: Reading) -> Rows:
    headings = [str(label) for label in labels]
    if headings == ["0", "1", "2"]:
        headings = [role.name for role in NEEDED]
    try:
        column_of = assign_roles(headings, column_roles(reading)).column_of
    except InputError as error:
        raise _in_terms_of_answers(error) from None
    for role in NEEDED:
        if role.name not in column_of:
            raise InputError(
                f"its rows have no {role.name!r}; they have {quote(', '.join(headings))}"
            )
    return Rows(headings, column_of, reading)


def _text_of(row: Row) -> str:
    return " ".join(cell for cell in row.cells if cell)


def _pass_over(row: Row, reading: Reading) -> None:
    """A title or a footnote. One that holds a figure, a status or a cut may be a claim."""
    text = _text_of(row)
    words = set(words_in(text))
    has_node = any(map(Names(reading.network).is_node, re.split(r"[\s,{}\[\]]+", text)))
    is_about_cut = has_node and not words.isdisjoint({"cut", "side"})
    is_claim = _LONE_NUMBER.search(text) or is_about_cut or not words.isdisjoint(STATUSES[1:])
    if is_claim and (
        sounds_like_a_claim(text, reading) or ":" in text or not is_remark(text, reading)
    ):
        figure = "cost" if reading.has_costs else "value"
        raise InputError(
            f"line {row.line}: {quote(text)} cannot be judged; write it as '{figure}: N', "
            "or start the line with # if it claims nothing"
        )
    reading.note(f"line {row.line}, {quote(text)}, was passed over")


def _in_terms_of_answers(error: InputError) -> InputError:
    """The options that choose columns are for the network, so they are no help here."""
    problem, count = _OPTION_FOR_NETWORKS.subn("", str(error))
    advice = "; an answer's table has the columns from, to and flow, under those headings if more"
    return InputError(problem + advice) if count else error
