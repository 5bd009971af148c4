"""Reads an answer line by line: DIMACS, labelled values, contest output, and rows of flows."""

import re
from contextlib import suppress
from functools import cache
from typing import NoReturn

from exactflow.answers.context import Context
from exactflow.answers.conventions import Weight
from exactflow.answers.entries import stated_entry
from exactflow.answers.naming import Names, number_in
from exactflow.answers.statements import ByPair, Entry, Per, Prices, Scope, Side, Statements
from exactflow.answers.syntax.parts import roles_of_two_numbers, take, take_figure, terminal_or_side
from exactflow.answers.syntax.shapes import stated_flow
from exactflow.answers.syntax.tables import flow_of_table, is_header, no_statement, note_comments
from exactflow.answers.syntax.vocabulary import STATUSES, Form, Part
from exactflow.errors import InputError, Numbered, blaming
from exactflow.formats.tabular.cells import NumberStyle, Row
from exactflow.model.graph import Graph
from exactflow.numbers.kinds import Number
from exactflow.support.wording import counted, quote

_DIMACS = re.compile(r"(?i)s [^,;]++|[fa]( [^\s,;]++){3}|n [^\s,;]++|p( .*)?")
HAS_NUMBER = re.compile(r"(?<![^\W_])[0-9]|\binf\b")
_BREAK = re.compile(r"[ ,;|:]|-+>|→|$")  # Where a node's name can end.
LABELLED = re.compile(r'"?(?P<label>[^\W\d][\w #()\'-]{0,80}?)"?\s*[:=](?P<rest>.*)')
WORDS_THEN_NUMBER = re.compile(
    r'"?(?P<label>[^\W\d][A-Za-z _()-]{0,80}?)"?[ ,;|]+(?P<rest>[-+.0-9"][^\s;|]*+|inf)'
)
CASE = re.compile(r"(?i)(case|test|test case|network|instance|problem) ?#? ?[0-9]+")
_OF_A_CASE = Part("", Form.FIGURE, "")  # What follows "Case #1:" is as if it had no label.
_ARROW = re.compile(r"(\S+?) ?(?:-+>|→) ?([^\s:=]+)(?: ?[:=] ?| )(\S+)(?: / (\S+)( \S+)?)?")
_ARROW_MARK = re.compile(r"(?<!-)-++>|→")
_CAPTION = re.compile(r"(?i)(arc|edge)s? flow( / capacity( cost)?)?")
_EDGE_MARKS = " ,;|"
_HEADER = re.compile(r"\s*([0-9]{1,18})\s+([-+.0-9]\S*)\s+([0-9]{1,18})\s*")
_DATE = re.compile(r"[0-9]+([-./])[0-9]+\1[0-9]")


def statements_of_lines(text: str, decimal: str | None, context: Context) -> Statements:
    """Every line is a statement, a comment or a row of a table. Any other is refused."""
    originals = text.split("\n")
    lines = [" ".join(line.split()) for line in originals]
    if context.has_ignored_names:
        lines = ["" if is_ignored(x, at + 1, context) else x for at, x in enumerate(lines)]
    reader = _Lines(lines, originals, decimal, context)
    rest = [""] * len(lines)  # Blank where a line is taken, so that the others keep their numbers.
    comments: list[Row] = []
    for position, line in enumerate(lines):
        try:
            if reader.is_comment(line):
                comments += (
                    [Row(line=position + 1, cells=[line])] if HAS_NUMBER.search(line) else []
                )
                if line[0] in "#%" and not reader.is_dimacs:  # It may be a table's header.
                    rest[position] = originals[position]
            elif line.strip(_EDGE_MARKS) and not reader.takes(line):
                rest[position] = originals[position]
                if HAS_NUMBER.search(line.partition(" # ")[2]) and not reader.has_header:
                    context.note("what follows a # in a row was taken for a comment")
        except InputError as error:
            raise error.at(Numbered("line", position + 1)) from None
    said = reader.finish()
    has_header = _take_contest_header(rest, said, context)
    has_table = any(x and not reader.is_comment(line) for x, line in zip(rest, lines, strict=True))
    note_comments([x for x in comments if not (has_table and rest[x.line - 1])], context)
    if has_table:
        scope = Scope.PAIR if has_header else Scope.LIKELY_ARC
        try:
            flow_of_table("\n".join(rest), decimal, scope, said, context)
        except InputError as error:
            raise _of_a_sentence(error, lines, context) or error from None
    elif has_header:
        said.state_once("flow", ByPair([], Scope.PAIR))
    return said


def is_ignored(line: str, number: int, context: Context) -> bool:
    """A line goes by its number, and by its label if a mark such as a colon follows that."""
    labelled = LABELLED.fullmatch(line.strip(_EDGE_MARKS))
    names = [f"line {number}", *([labelled["label"].strip()] if labelled else [])]
    return any(context.ignores(name, f"the line {quote(line)}") for name in names)


def _of_a_sentence(error: InputError, lines: list[str], context: Context) -> InputError | None:
    """A better error, where the line that fits no table starts with a word that is no node."""
    place = next(iter(error.places), None)
    if not isinstance(place, Numbered):
        return None
    word = re.match(r"([^\W\d]+) [^,;|]*$", line := lines[place.number - 1])
    if not word or is_header(line) or context.names.is_node(word[1]):
        return None
    return no_statement(line, f"line {place.number}", context).at(place)


class _Lines:
    """Takes the lines that speak for themselves, and leaves those that belong to a table."""

    def __init__(
        self, lines: list[str], originals: list[str], decimal: str | None, context: Context
    ) -> None:
        self._context, self._vocabulary, self._decimal = context, context.vocabulary, decimal
        self._names = Names(context.network, is_text=True)
        self._is_node = cache(self._names.is_node)
        self._tabbed_rows = {  # Only the tabs show where a name with a space in it ends.
            line
            for line, original in zip(lines, originals, strict=True)
            if original.count("\t") == 2
            and all(self._is_node(x.strip()) for x in original.split("\t")[:2])
        }
        self.has_header = any(map(self._is_header, lines))
        self.is_dimacs = not self.has_header and self._shows_dimacs(lines)
        self._said = Statements(is_text=True, is_dimacs=self.is_dimacs)
        self._is_alone = sum(map(bool, lines)) == 1
        self._entries: list[Entry] = []
        self._side: list[str] = []
        self._figures = _Figures(self._said, context)
        self._prices: list[tuple[str, Number]] = []
        self._has_s_line = any(line[:2] in ("s ", "S ") for line in lines)
        self._is_s_line_taken = False

    def is_comment(self, line: str) -> bool:
        """A line that starts as a comment does is none if it can be read as anything else."""
        if line.startswith(("#", "%", "//")):
            return not (self._is_row(line) or self._is_arrow(line))
        if not self.is_dimacs or line[:1] not in ("c", "C") or self._is_arrow(line):
            return False
        if line[1:2] in ("", " "):
            return True
        # Some tools leave out the space after the c, but "cut: 1 2" is no comment.
        is_claim = line.lower().startswith(("case", *self._vocabulary.dimacs_claims))
        has_claim_word = self._vocabulary.sounds_like_a_claim(line) or self._vocabulary.advice_on(
            line
        )
        may_claim = has_claim_word or self._starts_with_node(line)
        return not (is_claim or (may_claim and HAS_NUMBER.search(line)))

    def takes(self, line: str) -> bool:
        """False for a line of a table."""
        if self.is_dimacs and not self._is_arrow(line) and self._takes_dimacs(line):
            return True
        if self._is_row(line):
            return self.is_dimacs and self._refuse(line)
        if self._takes_arrow(line) or self._takes_labelled(line) or self._takes_figures(line):
            return True
        return self.is_dimacs and self._refuse(line)

    def finish(self) -> Statements:
        said = self._said
        if self._entries:
            said.flow = ByPair(self._entries, Scope.ARC if said.is_dimacs else Scope.LIKELY_ARC)
        if self._side:
            said.sides.append(Side(self._side))
        if self._prices:
            names, amounts = zip(*self._prices, strict=True)
            said.state_once("prices", Prices(names, amounts))
        self._figures.finish()
        return said

    def _shows_dimacs(self, lines: list[str]) -> bool:
        """Some line can be nothing but DIMACS; or there are c lines, and none could be a flow."""
        if any(
            _DIMACS.fullmatch(x) and not (self._is_row(x) or _ARROW.fullmatch(x) or _assigns(x))
            for x in lines
        ):
            return True
        comments = [x for x in lines if x[:2] in ("c", "C", "c ", "C ") and not _assigns(x)]
        return bool(comments) and not any(
            _ARROW.fullmatch(x) or (HAS_NUMBER.search(x) and self._starts_with_node(x))
            for x in comments
        )

    def _is_header(self, line: str) -> bool:
        is_comment = line.startswith(("#", "%", "c ", "C "))
        return bool(line) and not (is_comment or line[-1].isdigit()) and is_header(line)

    def _starts_with_node(self, line: str) -> bool:
        return any(self._is_node(line[: end.start()]) for end in _BREAK.finditer(line[:200]))

    def _is_arrow(self, line: str) -> bool:
        """Whether it starts with a node and an arrow, however much the node looks like a word."""
        arrow = _ARROW_MARK.search(line)
        return arrow is not None and self._is_node(line[: arrow.start()].strip())

    def _is_row(self, line: str) -> bool:
        """Whether it starts with two nodes and goes on, however much a node looks like a word."""
        if line in self._tabbed_rows:
            return True
        for delimiter in ",;| ":
            cells = line.split(delimiter, 2)
            if len(cells) == 3 and all(self._is_node(x.strip('" ')) for x in cells[:2]):
                return delimiter != " " or " " not in cells[2] or self.has_header
        return False

    def _takes_dimacs(self, line: str) -> bool:
        kind, *fields = line.split(" ")
        match [kind.lower(), *fields]:
            case ["s", _, *_]:
                self._take_solution_line(" ".join(fields))
            case ["f" | "a", tail, head, amount]:
                self._entries.append(stated_entry(tail, head, amount, self._context))
            case ["n", node]:
                self._side.append(node)
            case ["p" | "d", node, price] if "prices" in self._vocabulary.part_named:
                self._prices.append((node, self._context.amount(price)))
            case ["p", *_] if not self._has_s_line:
                raise InputError("this is a network, where an answer was expected")
            case ["n", node, "s" | "t" as end]:
                self._said.terminals.append(("source" if end == "s" else "sink", node))
            case ["p", problem, nodes, arcs] if problem == self._vocabulary.dimacs_problem:
                _judge_sizes(nodes, arcs, self._context)
            case _:
                return False
        return True

    def _take_solution_line(self, rest: str) -> None:
        if self._is_s_line_taken:
            raise InputError("this is a second s line")
        self._is_s_line_taken = True
        if not self._takes_labelled(rest):  # As in HPF's "s Max Flow : 15".
            self._figures.take(rest)

    def _takes_arrow(self, line: str) -> bool:
        if not (match := _ARROW.fullmatch(line)):
            return bool(_CAPTION.fullmatch(line))
        tail, head, amount, capacity, cost = match.groups()
        if cost and "cost" not in self._vocabulary.part_named:
            return False
        costs = () if cost is None else ((Per.EITHER, self._context.cost(cost.strip())),)
        capacities = () if capacity is None else (self._context.number(capacity),)
        entry = stated_entry(tail, head, amount, self._context)
        self._entries.append(entry._replace(capacities=capacities, costs=costs))
        return True

    def _takes_labelled(self, line: str) -> bool:
        line = line.strip(_EDGE_MARKS)
        if line.lower().rstrip(".!") in STATUSES:
            self._said.statuses.append(line.lower().rstrip(".!"))
            return True
        marked = LABELLED.fullmatch(line)
        if not (match := marked or WORDS_THEN_NUMBER.fullmatch(line)):
            return False
        label, rest = match["label"].strip(), match["rest"].strip(_EDGE_MARKS).strip('"')
        vocabulary = self._vocabulary
        part = _OF_A_CASE if CASE.fullmatch(label) else vocabulary.part_of(label)
        if part is None:
            has_figure = vocabulary.sounds_like_a_claim(rest) and any(map(str.isdigit, rest))
            may_be_row = self._is_row(f"{label} 0")  # As in "time cost: 3", if both are nodes.
            may_claim = has_figure or may_be_row
            if is_remark := bool(marked) and vocabulary.is_remark(label) and not may_claim:
                self._context.pass_over(label, f"the line {quote(line)}")
            elif marked and self._figures.is_number(rest):
                raise no_statement(line, label, self._context)
            return is_remark
        if not rest:
            if part.form not in (Form.FIGURE, Form.FLOW):
                raise InputError(f"what belongs to {quote(label)} has to follow it on its line")
            return True  # A caption.
        may_be_number = part.form is Form.FIGURE or part.as_number
        if not marked and (not may_be_number or self._names.is_node(label)):
            return False  # A row that lacks a cell.
        self._take_labelled(part, rest)
        return True

    def _take_labelled(self, part: Part, rest: str) -> None:
        said, context, is_cut = self._said, self._context, part.name == "cut"
        items = [x.strip("'\"") for x in re.split(r"[\s,;]+", rest.strip("[]{}() ")) if x]
        is_list = rest[0] in "[{" or (len(items) > 1 and is_cut)
        if part.form is Form.STATUS:
            take(part.name, rest, said, context)
        elif part.form is Form.TERMINAL_OR_SIDE:
            take(terminal_or_side(part, is_side=is_list or len(items) != 1), items, said, context)
        elif is_cut and not is_list and self._names.as_written(rest) in context.network.sources:
            raise InputError("this could be a node or a capacity; say 'source side' or 'value'")
        elif part.form is Form.FIGURE or (part.as_number and not is_list):
            number = rest.removesuffix(".")
            number = NumberStyle([number], "", self._decimal).plain(number)
            self._figures.take(number, part.as_number or part.name)
        elif part.form in (Form.CUT_ARCS, Form.PARTITION) or re.search(r"->|[(\[{]", rest[1:]):
            raise InputError("only JSON can hold this; as text, give 'source side: NODES'")
        else:
            take(part.name, items, said, context)

    def _takes_figures(self, line: str) -> bool:
        figures = line.rstrip(_EDGE_MARKS).strip('"')
        return self._figures.takes_line(figures, is_alone=self._is_alone)

    def _refuse(self, line: str) -> NoReturn:
        raise InputError(f"expected {self._vocabulary.dimacs_lines}, not {quote(line)}")


def _assigns(line: str) -> bool:
    return line[2:3] in (":", "=")


class _Figures:
    """Takes the numbers that stand alone, or after a label."""

    def __init__(self, said: Statements, context: Context) -> None:
        self._said, self._context = said, context
        self._lone_numbers: list[str] = []

    def take(self, text: str, role: str = "") -> None:
        """Without a role it is what the problem asks for: one number, or two."""
        if role or not self._takes_pair(text.split(" "), may_be_flows=False):
            take_figure(role or self._context.vocabulary.objective, text, self._said, self._context)

    def takes_line(self, line: str, *, is_alone: bool) -> bool:
        if self._takes_pair(line.split(" "), may_be_flows=False):
            return True
        if re.fullmatch(r"[-+]?[.0-9][0-9./eE+-]*", line) and not _DATE.match(line):
            self._context.number(line)
        elif (" " in line and not is_alone) or not self.is_number(line):
            return False
        self._lone_numbers.append(line)
        return True

    def finish(self) -> None:
        """One number is the objective. More are a flow by arc, after that if there is one over."""
        numbers, said, context = self._lone_numbers, self._said, self._context
        arc_count, has_figure = context.network.indexed.arc_count, bool(said.figures)
        if not has_figure and self._takes_pair(numbers, may_be_flows=True):
            return
        if len(numbers) == arc_count + 1 or (len(numbers) == 1 and not has_figure):
            self.take(numbers.pop(0))
        if len(numbers) == arc_count > 0:
            context.note("its numbers, one to a line, are the flows on the arcs in order")
            said.state_once("flow", stated_flow(numbers, context))
        elif len(numbers) == 1:
            self.take(numbers[0])
        elif numbers:
            raise InputError(
                f"{len(numbers):,} lines hold a number alone, which is neither one "
                f"{context.vocabulary.objective} nor a flow for each of {counted(arc_count, 'arc')}"
            )

    def _takes_pair(self, words: list[str], *, may_be_flows: bool) -> bool:
        if (
            len(self._context.vocabulary.unlabelled) != 2
            or len(words) != 2
            or not all(map(self.is_number, words))
        ):
            return False
        roles = roles_of_two_numbers(self._context, may_be_flows=may_be_flows)
        for role, word in zip(roles or (), words, strict=False):
            self.take(word, role)
        return roles is not None

    def is_number(self, text: str) -> bool:
        return is_number(text, self._context)


def is_number(text: str, context: Context) -> bool:
    if re.search(r"[;|]", text) or (re.search(",", text) and "(" not in text):
        return False
    with suppress(InputError):
        context.number(text)
        return True
    return False


def _take_contest_header(lines: list[str], said: Statements, context: Context) -> bool:
    """Take the first line and blank it, if it is `n value k` and not a flow like the others."""
    filled = [at for at, line in enumerate(lines) if line and line.lstrip()[0] not in "#%"]
    header = _HEADER.fullmatch(lines[filled[0]]) if filled else None
    if header is None and "contest" in context.settled:
        raise InputError("the first line is not 'n value k'")
    if header is None or context.follows("rows") or (said.figures and context.is_open("contest")):
        return False
    nodes, value, count = int(header[1]), header[2], int(header[3])
    listed = len(filled) - 1
    names, counts = context.names, _node_counts(context.network)
    could_be_flow = context.arcs.joins((names.as_written(nodes), names.as_written(value)))
    # Both counts are right; or one is, and the line cannot be a flow.
    is_header = (nodes in counts and (count == listed or not could_be_flow)) or (
        count == listed and nodes > max(counts)
    )
    if not is_header and "contest" not in context.settled:
        return False

    context.adopt("contest")
    if could_be_flow:
        context.doubt("rows", Weight.ASK, "contest")
    with blaming(Numbered("line", filled[0] + 1)):
        take_figure(context.vocabulary.objective, value, said, context)
    _judge_node_count(nodes, context)
    if count != listed:
        context.refute(f"it announces {counted(count, 'flow')}, and lists {listed:,}")
    lines[filled[0]] = ""
    return True


def _judge_sizes(nodes: str, arcs: str, context: Context) -> None:
    node_count, arc_count = number_in(nodes), number_in(arcs)
    if node_count is None or arc_count is None:
        raise InputError(f"expected two counts, not {quote(f'{nodes} {arcs}')}")
    _judge_node_count(node_count, context)
    if arc_count != (actual := context.network.indexed.arc_count):
        context.refute(f"it is for {counted(arc_count, 'arc')}, and the network has {actual:,}")


def _judge_node_count(count: int, context: Context) -> None:
    if count not in (counts := _node_counts(context.network)):
        context.refute(f"it is for {counted(count, 'node')}, and the network has {max(counts):,}")


def _node_counts(network: Graph) -> set[int]:
    """With or without the nodes that the numbering implies and no arc touches."""
    names = Names(network)
    counts = {network.indexed.node_count, len(network.declared_numbers)} - {0} or {0}
    if names.numbers is not None:
        counts.add(max(names.numbers) + (not names.counts_from_one))
    return counts
