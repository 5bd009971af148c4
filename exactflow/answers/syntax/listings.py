"""Reads a text answer that is no flow: labelled lines, and rows of nodes, pairs or edges."""

import csv
from collections.abc import Sequence

from exactflow.answers.context import Context, ignoring_advice
from exactflow.answers.conventions import Weight
from exactflow.answers.statements import Statements
from exactflow.answers.syntax.lines import (
    CASE,
    HAS_NUMBER,
    LABELLED,
    WORDS_THEN_NUMBER,
    is_ignored,
    is_number,
)
from exactflow.answers.syntax.parts import take
from exactflow.answers.syntax.tables import note_comments
from exactflow.answers.syntax.vocabulary import STATUSES, Form, Part
from exactflow.errors import InputError, Numbered, blaming
from exactflow.formats.tabular.cells import NumberStyle, Row, unguarded
from exactflow.formats.tabular.tables import counts_rows
from exactflow.support.wording import quote

_LINKS = ("--", "-", "->", "→")


def statements_of_listing(text: str, decimal: str | None, context: Context) -> Statements:
    """Every line is a statement, a comment or a row. Any other is refused."""
    listing, comments = _Listing(decimal, context), []
    for number, line in enumerate((x.strip(" \r") for x in text.split("\n")), start=1):
        if not line.strip() or (context.has_ignored_names and is_ignored(line, number, context)):
            continue
        with blaming(Numbered("line", number)):
            row = Row(number, listing.cells_of(line))
            if line.startswith(("#", "%", "//")) and not context.names.is_node(row.cells[0]):
                comments += [row] if HAS_NUMBER.search(line) else []
            elif not listing.takes_labelled(line.strip(), row):
                listing.rows.append(row)
    note_comments(comments, context)
    return listing.finish()


class _Listing:
    def __init__(self, decimal: str | None, context: Context) -> None:
        self._context, self._vocabulary, self._decimal = context, context.vocabulary, decimal
        self._is_node = context.names.is_node
        self._said = Statements(is_text=True)
        self._part = self._vocabulary.selection  # What the rows are.
        self.rows: list[Row] = []

    def cells_of(self, line: str) -> list[str]:
        if self._is_node(line):
            return [line]
        marks = "\t;|" if self._decimal == "comma" else "\t;|,"
        delimiter = next((mark for mark in marks if mark in line), " ")
        try:
            [cells] = csv.reader([line], delimiter=delimiter, skipinitialspace=True)
        except csv.Error as error:
            raise InputError(f"it cannot be split into cells: {error}") from None
        cells = [unguarded(cell.strip()) for cell in cells]
        if len(cells) > 2 and cells[1] in _LINKS and not self._is_node(cells[1]):  # a -- b: 3
            end = cells[2] if self._is_node(cells[2]) else cells[2].removesuffix(":")
            return [cells[0], end, *cells[3:]]
        return cells

    def takes_labelled(self, line: str, row: Row) -> bool:
        context, vocabulary = self._context, self._vocabulary
        if all(map(self._is_node, row.cells)):
            return False
        if line.lower() in STATUSES:
            self._said.statuses.append(line.lower())
            return True
        marked = LABELLED.fullmatch(line)
        if not (match := marked or WORDS_THEN_NUMBER.fullmatch(line)):
            return False
        label, rest = match["label"].strip(), match["rest"].strip()
        is_case = CASE.fullmatch(label) and vocabulary.unlabelled
        part = vocabulary.part_of(vocabulary.objective if is_case else label)
        starts_with_node = self._is_node(row.cells[0])
        if part and (marked or (not starts_with_node and _may_be_figure(part))):
            self._take_labelled(part, rest)
        elif starts_with_node or not marked:
            return False
        elif vocabulary.is_remark(label) and not vocabulary.sounds_like_a_claim(rest):
            context.pass_over(label, f"the line {quote(line)}")
        else:
            raise self._no_statement(line, label)
        return True

    def _take_labelled(self, part: Part, rest: str) -> None:
        is_figure = part.form is Form.FIGURE
        if not rest and (is_figure or part.form in (Form.PAIRS, Form.EDGES)):
            return  # A caption.
        if part.form is Form.STATUS:
            self._take(part.name, rest)
        elif is_figure or (part.as_number and is_number(rest, self._context)):
            if part.form is Form.SIDE and self._is_node(rest):
                raise InputError("this could be a node or a number; say 'side' or 'value'")
            self._take(part.as_number or part.name, self._plain(rest))
        elif part.form in (Form.SIDE, Form.SIDES, Form.NUMBERS):
            inner = rest if self._is_node(rest) or rest[:1] not in "[{" else rest[1:-1].strip()
            if rest[:1] in ("[", "{") and inner != rest and rest[-1] not in "]}":
                raise InputError("its bracket is not closed")
            items = self.cells_of(inner) if inner else []
            items = list(map(self._plain, items)) if part.form is Form.NUMBERS else items
            self._take(part.name, [items] if part.form is Form.SIDES else items)
        else:
            raise InputError(f"give the {part.name.replace('_', ' ')} in rows, or as JSON")

    def finish(self) -> Statements:
        rows, part = self.rows, self._part
        if part.form is not Form.NUMBERS and self._starts_with_figure():
            first, *rows = rows
            with blaming(Numbered("line", first.line)):
                self._take(self._vocabulary.objective, self._plain(first.cells[0]))
        if not rows:
            return self._said
        if (body := self._under_header(rows)) is not None:
            rows, part = body, self._vocabulary.part_named[self._vocabulary.tabulated or part.name]
        elif rows[1:] and not any(map(self._is_datum, rows[0].cells)):  # An unknown header?
            raise self._no_row(rows[0])
        is_list = part.form in (Form.SIDE, Form.NUMBERS)
        width = 1 if is_list else len(self._vocabulary.columns)
        for row in rows if rows[1:] or not is_list else ():
            if len(row.cells) != width:
                raise self._no_row(row)
        names = {Form.SIDE: None, Form.PAIRS: 2, Form.EDGES: 2}.get(part.form, 0)
        table = [
            [x if names is None or at < names else self._plain(x) for at, x in enumerate(row.cells)]
            for row in rows
        ]
        self._take(
            part.name, [x for row in table for x in row] if is_list else [*map(tuple, table)]
        )
        return self._said

    def _starts_with_figure(self) -> bool:
        """A number alone on the first line may also be the first of the nodes, one to a line."""
        context, rows = self._context, self.rows
        if not rows or rows[0].cells[1:] or not is_number(self._plain(rows[0].cells[0]), context):
            return False
        if self._part.form is not Form.SIDE:
            return True
        if not context.is_open("value-first"):
            return not context.follows("nodes-only") and context.follows("value-first")
        if not self._is_node(rows[0].cells[0]) or any(row.cells[1:] for row in rows):
            return True
        is_figure = len(rows) == 1 and not self._said.figures
        chosen, other = ("value-first", "nodes-only")[:: 1 if is_figure else -1]
        context.adopt(chosen)
        context.doubt(other, Weight.ASK, chosen)
        return is_figure

    def _under_header(self, rows: Sequence[Row]) -> list[Row] | None:
        """The cells that count, in the order of the vocabulary's columns."""
        header, *body = rows
        order = self._vocabulary.order_of(header.cells)
        if order is None or all(self._is_node(header.cells[at]) for at in order):
            return None
        for row in body:
            if len(row.cells) != len(header.cells):
                raise self._no_row(row)
        for at, heading in enumerate(header.cells):
            name = heading or f"column {at + 1}"
            what = f"the column {quote(heading)}" if heading else name
            is_count = not heading and counts_rows([row.cells[at] for row in body])
            if not (at in order or is_count or self._context.ignores(name, what)):
                raise InputError(f"{what} cannot be judged", advice=ignoring_advice(name))
        return [Row(row.line, [row.cells[at] for at in order]) for row in body]

    def _is_datum(self, cell: str) -> bool:
        return self._is_node(cell) or is_number(self._plain(cell), self._context)

    def _plain(self, number: str) -> str:
        return NumberStyle([number], "", self._decimal).plain(number)

    def _take(self, role: str, content: object) -> None:
        take(role, content, self._said, self._context)

    def _no_row(self, row: Row) -> InputError:
        refusal = self._no_statement(" ".join(row.cells), f"line {row.line}")
        return refusal.at(Numbered("line", row.line))

    def _no_statement(self, text: str, name: str) -> InputError:
        return InputError(
            f"{quote(text)} cannot be judged",
            advice=f"write {self._vocabulary.sample_lines}; or start the line with #; "
            f"or, {ignoring_advice(name)}",
        )


def _may_be_figure(part: Part) -> bool:
    return part.form is Form.FIGURE or bool(part.as_number)
