"""DIMACS files of maximum flow, minimum cost and assignment, and two parametric dialects.

p max N M                nodes from 1   a TAIL HEAD CAPACITY
p min N M                nodes from 1   a TAIL HEAD LOWER CAPACITY COST
p asn N M                nodes from 1   a LEFT RIGHT COST
p pmax N M               nodes from 1   a TAIL HEAD SLOPE CONSTANT
p N M LO HI [CLAMP]      nodes from 0   a TAIL HEAD CONSTANT SLOPE
"""

import json
import re
from collections.abc import Collection, Hashable, Iterator, Sequence
from functools import partial
from itertools import chain

from exactflow.errors import InputError, Numbered, blaming, warn
from exactflow.formats.numbering import IDLE_NODES, can_list, node_among
from exactflow.formats.options import FileContent, ReadOptions
from exactflow.model.arcs import ArcTable, PackedTable, sound_bounds
from exactflow.model.graph import Graph
from exactflow.model.intake import COST
from exactflow.model.nodes import NumberedNodes
from exactflow.model.reading import Reading
from exactflow.model.scene import Scene
from exactflow.numbers.columns import is_very_large
from exactflow.numbers.conversion import to_finite, to_range, to_real
from exactflow.numbers.kinds import Number, Rational
from exactflow.numbers.linear import Linear
from exactflow.numbers.parsing import parse_rational
from exactflow.numbers.text import to_portable_text
from exactflow.support.digits import require_few_digits
from exactflow.support.wording import counted, node_text, quote

_FIRST_PROBLEM = re.compile(r"^[^\S\n]*+p[^\S\n]++(\S*+)", re.MULTILINE | re.IGNORECASE)
_PLAIN_NUMBER = re.compile(r"-?[0-9.]+")
_ARC_LINES = {
    "max": "a TAIL HEAD CAPACITY",
    "min": "a TAIL HEAD LOWER CAPACITY COST",
    "pmax": "a TAIL HEAD SLOPE CONSTANT",
    "pseudoflow": "a TAIL HEAD CONSTANT SLOPE",
}
_ROLES = {"s": "source", "t": "sink"}
_BLOCK_CHARACTERS = 1 << 16
_LONGEST_PLAIN = 18


def read_network(text: str, options: ReadOptions) -> FileContent:
    found, line_count = _FIRST_PROBLEM.search(text), text.count("\n")
    problem = found[1].lower() if found else "min" if options.with_costs else ""
    if problem == "asn":
        raise InputError(
            "this is an assignment ('p asn')", advice="solve it with `exactflow assign`"
        )
    if problem == "min" and options.with_costs is False:
        cause = "this is a minimum-cost problem ('p min')"
        raise InputError(cause, advice="solve it with `exactflow mincost`")
    reader = partial(DimacsReader, text, line_count, "min" if problem == "min" else "max")
    is_packable = is_very_large(line_count) and problem in ("max", "min")
    return (is_packable and reader().read_packed()) or reader().read()


class DimacsReader:
    """Reads a file once. Its `problem` is "min", or "max" for the other three dialects."""

    def __init__(self, text: str, line_count: int, problem: str) -> None:
        self._problem, self._problem_line = problem, f"p {problem} NODES ARCS"
        self._text, self._line_count = text, line_count
        self._is_packing = False
        self._table = ArcTable()
        self._table.has_signed_bounds = problem == "min"
        self._dialect: str | None = None
        self._arcs_promised = 0
        self._is_node_list_whole = False
        self._terminals: dict[str, list[str]] = {"s": [], "t": []}
        self._range: Sequence[Number] | None = None
        self._clamp = False
        self._supplies: dict[Hashable, Number] = {}
        self._costs: list[Number] = []

    def read(self) -> FileContent:
        lines_done = 0
        for block in _blocks(self._text):
            if not self._read_plain_arcs(block):
                for number, line in enumerate(block.split("\n"), start=lines_done + 1):
                    try:
                        self._read_line(line.split())
                    except InputError as error:
                        raise error.at(Numbered("line", number)) from None
            lines_done += block.count("\n")
        if self._dialect is None:
            raise InputError(f"there is no problem line, {self._problem_line!r}")
        if len(self._table.tails) < self._arcs_promised:
            raise InputError(
                f"the file ends after {counted(len(self._table.tails), 'arc')}, but its header "
                f"says {self._arcs_promised:,}; is it truncated?"
            ).at(Numbered("line", lines_done))
        return self._content(self._table, self._costs)

    def _content(self, table: ArcTable, costs: Sequence[Number]) -> FileContent:
        reading = Reading(in_decimals=_has_decimal_arcs(self._text))
        if not self._is_node_list_whole:
            reading = reading._replace(format="DIMACS").adding(passed_over=[IDLE_NODES])
        if self._dialect == "min":
            return FileContent(table, reading=reading, costs=costs, supplies=self._supplies)
        sources, sinks = self._terminals.values()
        return FileContent(table, sources, sinks, self._range, self._clamp, reading)

    def read_packed(self) -> FileContent | None:
        """None for any file that is wrong or unusual: `read` takes that, and names the line."""
        from exactflow.formats.dimacs_scanning import scan_arcs

        self._is_packing = True
        problem = self._problem
        scanned = scan_arcs(self._text, self._line_count, len(_ARC_LINES[problem].split()) - 3)
        if not (scanned and self._read_lines(scanned.lines_before) and self._dialect == problem):
            return None
        if not self._read_lines(scanned.other_lines) or self._table.tails:
            return None
        tails, heads, numbers = scanned.tails, scanned.heads, self._table.declared_numbers
        lower, capacities, costs = (
            scanned.columns if problem == "min" else (None, scanned.columns[0], None)
        )
        if costs is not None and costs.has_infinite:
            return None
        bounds = sound_bounds(capacities, lower)
        if not (bounds and self._is_node_list_whole and 0 < len(tails) == self._arcs_promised):
            return None
        if max(tails.array.max(), heads.array.max()) >= len(numbers):
            return None
        table = PackedTable(NumberedNodes(numbers, as_text=True), tails, heads, *bounds)
        table.declared_numbers = numbers
        return self._content(table, () if costs is None else costs)

    def _read_lines(self, lines: list[str]) -> bool:
        try:
            for line in lines:
                self._read_line(line.split())
        except InputError:
            return False
        return True

    def _read_plain_arcs(self, block: str) -> bool:
        """Read a block at once if each line is a sound arc with a plain number, as most are."""
        table, lines, fields = self._table, block.count("\n"), block.split()
        # Each line starts with an "a", and so does every fourth field: so each line has four.
        if not (
            self._is_node_list_whole
            and self._dialect == "max"
            and len(fields) == 4 * lines
            and ("\n" + block).count("\na ") == lines == fields[::4].count("a")
            and len(table.tails) + lines <= self._arcs_promised
            and " 000" not in block  # Padding could make a node longer than is allowed.
            and block.isascii()
            and not block.encode().translate(None, b"a0123456789./ \n")
        ):
            return False
        try:
            tails, heads = ([int(field) - 1 for field in fields[column::4]] for column in (1, 2))
            capacities = _capacities(fields[3::4], are_whole="." not in block and "/" not in block)
        except ValueError:
            return False
        if min(tails + heads) < 0 or max(tails + heads) >= len(table.node_index):
            return False
        table.add_sound_arcs(tails, heads, capacities)
        return True

    def _read_line(self, fields: list[str]) -> None:
        if _is_comment(fields):
            return
        kind = fields[0].lower()
        if kind == "p":
            self._read_problem(fields[1:])
        elif kind in ("s", "f"):
            raise InputError("this is a line of a solution, where a network was expected")
        elif kind not in ("a", "n"):
            raise InputError(f"a line starts with c, p, n or a, not {quote(fields[0])}")
        elif self._dialect is None:
            raise InputError(f"the problem line, {self._problem_line!r}, has to come first")
        elif kind == "a":
            self._read_arc(fields, _ARC_LINES[self._dialect])
        elif self._dialect == "min":
            self._read_supply(fields[1:])
        else:
            self._read_terminal(fields[1:])

    def _read_problem(self, fields: list[str]) -> None:
        if self._dialect is not None:
            raise InputError("this is a second problem line")
        if len(fields) == 3 and fields[0].lower() in (self._problem, "pmax"):
            self._dialect, first, counts = fields[0].lower(), 1, fields[1:]
        elif len(fields) >= 4 and fields[0].isdigit() and fields[4:] in ([], ["0"], ["1"]):
            self._dialect, first, counts = "pseudoflow", 0, fields[:2]
            self._range, self._clamp = to_range(fields[2:4]), fields[4:] == ["1"]
        else:
            raise InputError(
                "expected 'p max N M', 'p min N M', 'p pmax N M' or 'p N M LO HI [CLAMP]', "
                f"not {quote(' '.join(['p', *fields]))}"
            )
        node_count, self._arcs_promised = map(whole_number, counts)
        numbers = self._table.declared_numbers = range(first, first + node_count)
        self._is_node_list_whole = can_list(node_count, self._line_count)
        if self._is_node_list_whole and not self._is_packing:
            self._table.add_new_nodes(map(str, numbers))

    def _read_supply(self, fields: list[str]) -> None:
        if len(fields) != 2 or fields[1].lower() in _ROLES:
            raise InputError(
                f"expected 'n NODE SUPPLY', not {quote(' '.join(['n', *fields]))}",
                advice="for the cheapest maximum flow, "
                "give --source and --sink instead of such lines",
            )
        if (node := self._node(fields[0])) in self._supplies:
            raise InputError(f"this is a second supply for node {node}")
        self._supplies[node] = to_finite(fields[1])

    def _read_terminal(self, fields: list[str]) -> None:
        if len(fields) != 2 or (role := fields[1].lower()) not in _ROLES:
            raise InputError("expected 'n NODE s' or 'n NODE t'")
        if self._terminals[role]:
            raise InputError(
                f"this is a second {_ROLES[role]}, and DIMACS allows one",
                advice=f"for several, repeat --{_ROLES[role]}",
            )
        node = self._node(fields[0])
        if [node] in self._terminals.values():
            raise InputError(f"node {node} is both source and sink")
        self._table.add_node(node)
        self._terminals[role].append(node)

    def _read_arc(self, fields: list[str], form: str) -> None:
        if len(fields) != len(form.split()):
            raise InputError(f"expected '{form}', not {quote(' '.join(fields))}")
        if len(self._table.tails) == self._arcs_promised:
            raise InputError(f"there are more arcs than the {self._arcs_promised:,} in the header")
        capacity: object = fields[3]
        lower: object = 0
        if self._dialect == "min":
            lower, capacity, cost = map(_whole_if_plain, fields[3:])
            if capacity == "-1" and not str(lower).startswith("-"):
                advice = "if it means no limit, write inf"
                raise InputError("the capacity -1 is negative", advice=advice)
            self._costs.append(COST.read(cost, "decimal"))
        elif self._dialect != "max":
            constant, slope = fields[3:] if self._dialect == "pseudoflow" else fields[:2:-1]
            capacity = Linear(to_real(constant), to_real(slope)) if to_real(slope) else constant
        self._table.add_arc(self._node(fields[1]), self._node(fields[2]), capacity, lower)

    def _node(self, field: str) -> str:
        return node_among(whole_number(field), self._table.declared_numbers)


def is_assignment(text: str) -> bool:
    return (found := _FIRST_PROBLEM.search(text)) is not None and found[1].lower() == "asn"


def read_assignment(
    text: str,
) -> tuple[int, Collection[str], list[tuple[tuple[str, str, Number], Numbered]]]:
    """The number of nodes, those that an `n` line puts on the left, and each arc with its line."""
    numbered = enumerate(map(str.split, text.split("\n")), start=1)
    lines = [(Numbered("line", at), fields) for at, fields in numbered if not _is_comment(fields)]
    (place, fields), *body = lines or [(Numbered("line", 1), [])]
    with blaming(place):
        if [field.lower() for field in fields[:2]] != ["p", "asn"] or len(fields) != 4:
            advice = "for a network with costs, use `exactflow mincost`"
            raise InputError(
                f"expected 'p asn NODES ARCS', not {quote(' '.join(fields))}", advice=advice
            )
        node_count, promised = map(whole_number, fields[2:])
    left: dict[str, None] = {}
    arcs = []
    for place, (kind, *fields) in body:
        try:
            if (kind.lower(), len(fields)) not in (("n", 1), ("a", 3)):
                line = quote(" ".join([kind, *fields]))
                raise InputError(f"expected 'n NODE' or 'a LEFT RIGHT COST', not {line}")
            ends = [node_among(whole_number(x), range(1, node_count + 1)) for x in fields[:2]]
            if len(ends) == 1:
                left[ends[0]] = None
            else:
                arcs.append(((ends[0], ends[1], to_finite(fields[2])), place))
        except InputError as error:
            raise error.at(place) from None
    for (tail, head, _), place in arcs:
        if tail not in left or head in left:
            raise InputError("an arc leads from a node with an 'n' line to one without").at(place)
    if len(arcs) != promised:
        raise InputError(
            f"the file has {counted(len(arcs), 'arc')}, but its header says {promised:,}"
        )
    return node_count, left, arcs


def _blocks(text: str) -> Iterator[str]:
    """Whole lines, each with its line end, so that a large file is never split all at once."""
    start = 0
    while start < len(text):
        end = text.find("\n", start + _BLOCK_CHARACTERS) + 1 or len(text)
        yield text[start:end] if text[end - 1] == "\n" else text[start:end] + "\n"
        start = end


def _is_comment(fields: list[str]) -> bool:
    """Blank lines too. Some tools leave out the space after the c, or use # or %."""
    return not fields or fields[0][0] in "cC#%"


def _capacities(fields: list[str], *, are_whole: bool) -> Sequence[Rational]:
    if not are_whole:
        return list(map(parse_rational, fields))
    capacities = list(map(int, fields))
    require_few_digits(max(capacities))
    return capacities


def whole_number(field: str) -> int:
    if not (field.isascii() and field.isdigit() and len(field) <= 30):
        raise InputError(f"expected a whole number that is not negative, not {quote(field)}")
    return int(field)


def _whole_if_plain(field: str) -> int | str:
    is_plain = field.isascii() and field.isdigit() and len(field) <= _LONGEST_PLAIN
    return int(field) if is_plain else field


def _has_decimal_arcs(text: str) -> bool:
    start = text.find("\na")
    return (
        text.find(".", start) > 0
        and re.search(r"\na[^\n.]*+\.", text) is not None
        and (text.find("/", start) < 0 or re.search(r"\na[^\n/]*+/", text) is None)
    )


def write_network(network: Graph) -> Iterator[str]:
    indexed = network.indexed
    for is_present, feature in (
        (network.has_costs and network.sources, "a source and a sink beside costs"),
        (max(len(indexed.sources), len(indexed.sinks)) > 1, "several sources or sinks"),
        (network.undirected_arcs, "undirected edges"),
        (not network.has_costs and indexed.has_lower_bounds, "lower bounds"),
        (network.is_parametric, "capacities that depend on λ"),
    ):
        if is_present:
            raise InputError(f"DIMACS cannot hold {feature}", advice="write JSON instead")
    numbers = chain(*_arc_columns(network), indexed.supplies)
    if not all(_PLAIN_NUMBER.fullmatch(number_field(x)) for x in numbers if type(x) is not int):
        noun = "numbers" if network.has_costs else "capacities"
        warn(f"some {noun} have no decimal form; they are exact, but few tools will read them")
    for node, number in zip(network.nodes, _node_numbers(network), strict=True):
        if node_text(node) != str(number):
            yield f"c node {number} is {json.dumps(node_text(node))}\n"
    yield from dimacs_lines(network)


def dimacs_lines(network: Graph) -> Iterator[str]:
    indexed, number = network.indexed, _node_numbers(network)
    problem = "min" if network.has_costs else "max"
    yield f"p {problem} {max(number, default=0)} {indexed.arc_count}\n"
    for node, supply in zip(number, indexed.supplies, strict=False):
        if supply:
            yield f"n {node} {number_field(supply)}\n"
    for role, terminals in (
        () if network.has_costs else (("s", indexed.sources), ("t", indexed.sinks))
    ):
        yield from (f"n {number[node]} {role}\n" for node in terminals)
    fields = zip(*(map(number_field, column) for column in _arc_columns(network)), strict=True)
    for tail, head, amounts in zip(indexed.tails, indexed.heads, fields, strict=True):
        yield f"a {number[tail]} {number[head]} {' '.join(amounts)}\n"


def write_flow(scene: Scene, optimum: Number) -> Iterator[str]:
    """`s VALUE` or `s COST`, `f TAIL HEAD FLOW`, and `n NODE` for a cut."""
    network = scene.network
    number, indexed = _node_numbers(network), network.indexed
    yield f"s {number_field(optimum)}\n"
    for tail, head, amount in zip(indexed.tails, indexed.heads, scene.flow or (), strict=True):
        yield f"f {number[tail]} {number[head]} {number_field(amount)}\n"
    if scene.source_side is not None:
        yield "c the source side of a minimum cut\n"
        for node in sorted(number[index] for index in network.indices_of(scene.source_side)):
            yield f"n {node}\n"


def _arc_columns(network: Graph) -> list[Sequence[Number]]:
    indexed = network.indexed
    return [indexed.lower, indexed.upper, indexed.costs] if network.has_costs else [indexed.upper]


def _node_numbers(network: Graph) -> list[int]:
    """Each node's DIMACS number: its own name if all the names allow it, else its position."""
    names = [node_text(node) for node in network.nodes]
    if len(set(names)) == len(names) and all(map(_is_dimacs_name, names)):
        return [int(name) for name in names]
    return list(range(1, len(names) + 1))


def _is_dimacs_name(name: str) -> bool:
    return name.isascii() and name.isdigit() and name[0] != "0" and len(name) <= 30


def number_field(number: Number) -> str:
    return to_portable_text(number).replace(" ", "")
