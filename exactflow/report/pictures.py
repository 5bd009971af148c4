"""How a graph's arcs and nodes look: their labels and marks, and the numbers in its table.

A problem's view subclasses `Picture`, and printing a result loads that view. So this module says
what to draw, and imports nothing that draws.
"""

import re
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from functools import cached_property, partial
from typing import ClassVar, NamedTuple, TypeAlias

from exactflow.model.scene import Scene
from exactflow.numbers.algebraic import REAL_TYPES
from exactflow.numbers.kinds import Infinity, Number
from exactflow.numbers.linear import Linear
from exactflow.numbers.text import spelt, to_decimal
from exactflow.report.text import is_in_decimals
from exactflow.support.frozen import FrozenDict
from exactflow.support.wording import counted

ByArc: TypeAlias = dict[str, Callable[[int], Number]]
Legend: TypeAlias = Mapping[str, str]  # What each mark of picture.css means.
MOST_NODES, MOST_ARCS = 30, 60
_LONGEST_LABEL = 18
_NOTATION = [
    (r"sqrt\((\d+)\)", r"√\1"),
    (r"sqrt", "√"),
    (r"(?<=[\d)])\*(?=√|lambda)", ""),
    (r"lambda", "λ"),
    (r"\*\*", "^"),
    (r"\*", "·"),
    (r"-", "\N{MINUS SIGN}"),
    (r"inf", "∞"),
]


class Look(NamedTuple):
    """The lines on an arc or the note in a node, and its marks."""

    lines: Sequence[str] = ()
    mark: str = ""


class Picture:
    """Edges with one number each, and a marked set of nodes with the edges that it cuts.

    A subclass draws the problem with the scene's own marks if the scene has no claim.
    """

    key = ""  # A sentence on what the labels show.
    legend: Legend = FrozenDict()
    has_arrows: ClassVar[bool] = False
    most_in_focus: ClassVar[int] = MOST_ARCS
    details: Sequence[str] = ()  # Lines to go below it.

    def __init__(self, scene: Scene) -> None:
        self.scene, self.claim = scene, scene.claim
        self.graph = scene.network  # The one that is drawn.
        self.inside = self.positions(scene.source_side or ())
        self.spell = partial(label, in_decimals=is_in_decimals(self.graph))
        self._faulty = self.positions(scene.faulty_nodes)
        self._path = [arc for arc in scene.path_arcs if 0 <= arc < self.graph.indexed.arc_count]

    def describe(self) -> str:
        nodes = counted(self.graph.indexed.node_count, "node")
        return f"Graph of {nodes}, {self.graph.describe_directions()}"

    def is_cut(self, arc: int, /) -> bool:
        indexed = self.graph.indexed
        leaves, enters = indexed.tails[arc] in self.inside, indexed.heads[arc] in self.inside
        return leaves != enters and (leaves or arc in self.graph.undirected_arcs)

    def arc_look(self, arc: int, /) -> Look:
        return Look([self.spell(self.graph.indexed.upper[arc])], self.arc_mark(arc))

    def arc_mark(self, arc: int, /) -> str:
        return "fault" if arc in self.scene.faulty_arcs else "cut" * self.is_cut(arc)

    def node_look(self, node: int, /) -> Look:
        marks = {"inside": self.inside, "fault": self._faulty}
        return Look(mark=" ".join(mark for mark, nodes in marks.items() if node in nodes))

    def columns(self) -> ByArc:
        """Of the page's table, which has a row for each arc that is drawn."""
        return {}

    def focus(self) -> tuple[str, Sequence[int]]:
        """What to draw of a graph that is too large: which arcs, in words and in order."""
        arcs = range(self.graph.indexed.arc_count)
        return "", sorted(arcs, key=lambda arc: (not self.is_blamed(arc), not self.is_cut(arc)))

    def is_blamed(self, arc: int, /) -> bool:
        """Whether it, or one of its ends, is at fault."""
        ends = self.graph.indexed.tails[arc], self.graph.indexed.heads[arc]
        return arc in self.scene.faulty_arcs or not self._faulty.isdisjoint(ends)

    def positions(self, nodes: Iterable[Hashable]) -> set[int]:
        """A forged answer may name nodes that are not there."""
        return set(self.graph.indices_of(filter(self.graph.has_node, nodes)))


class FlowPicture(Picture):
    """A network with whichever columns it has, and the scene's flow, cut, prices and faults."""

    has_arrows = True
    most_in_focus = MOST_NODES // 6  # The rest of the space is for their neighbours.

    def __init__(self, scene: Scene) -> None:
        super().__init__(scene)
        self._prices = dict(zip(scene.priced_nodes, scene.prices, strict=False))
        self.key = self._key()
        self.legend = {
            "inside": "source side",
            "cut": "arc of the cut",
            "path": "cycle or path that improves the flow" if self.graph.has_costs else "path",
            "fault": "at fault",
            "saturated": "full",
            "used": "used, with room left",
            "idle": "no flow",
        }

    def describe(self) -> str:
        return f"Network of {self.graph.describe_size()}{', with costs' * self.graph.has_costs}"

    def _key(self) -> str:
        graph = self.graph
        arcs = (
            f"Arcs show {'' if self.scene.flow is None else 'flow and '}capacity"
            f"{', or [lower bound, capacity]' if graph.forced_arcs else ''}"
            f"{', and the cost of a unit' if graph.has_costs else ''}."
        )
        has = {"supply (+) or demand (−)": graph.indexed.has_supplies, "price p": self._prices}
        nodes = " and ".join(name for name in has if has[name])
        return f"{arcs} Nodes show {nodes}." if nodes else arcs

    def arc_look(self, arc: int, /) -> Look:
        lines = self._flow_and_bounds(arc)
        if self.graph.has_costs:
            lines = [" ".join(lines), f"at {self.spell(self.graph.indexed.costs[arc])}"]
        return Look(lines, self._mark(arc))

    def spell_bound(self, bound: Number) -> str:
        return self.spell(bound)

    def spell_flow(self, _arc: int, amount: Number, /) -> str:
        return self.spell(amount)

    def _flow_and_bounds(self, arc: int) -> list[str]:
        """One line or two. Only between whole numbers is a slash no invitation to divide."""
        indexed, flow = self.graph.indexed, self.scene.flow
        bounds = self.spell_bound(indexed.upper[arc])
        if arc in self.graph.forced_arcs:
            bounds = f"[{self.spell_bound(indexed.lower[arc])}, {bounds}]"
        if flow is None:
            return [bounds]
        amount = self.spell_flow(arc, flow[arc])
        is_whole = indexed.number_types <= {int, Infinity} and type(flow[arc]) is int
        return [f"{amount} / {bounds}"] if is_whole else [amount, f"of {bounds}"]

    def _mark(self, arc: int) -> str:
        scene = self.scene
        if arc in scene.faulty_arcs:
            return "fault"
        if arc in self._path:
            return "path backward" if arc in self._backward else "path"
        if self.is_cut(arc):
            return "cut"
        return "" if scene.flow is None else self._load(arc, scene.flow[arc])

    def _load(self, arc: int, amount: Number) -> str:
        """Under costs there is no cut to look at, and the answer is which arcs are used."""
        indexed = self.graph.indexed
        if amount == indexed.zero:
            return "idle"
        if not self.graph.has_costs:
            return ""
        is_full_backwards = arc in self.graph.undirected_arcs and amount == indexed.lower[arc]
        return "saturated" if is_full_backwards or amount == indexed.upper[arc] else "used"

    @cached_property
    def _backward(self) -> frozenset[int]:
        """Those that the scene names, or else those found by walking from source to sink."""
        indexed, named = self.graph.indexed, self.scene.backward_arcs
        backward, reached = set(), set(indexed.sources)
        for arc in self._path:
            tail, head = indexed.tails[arc], indexed.heads[arc]
            if tail in reached:
                reached = {head}
            elif head in reached:
                reached = {tail}
                backward.add(arc)
            else:
                return named
        return named or frozenset(backward if reached <= set(indexed.sinks) else ())

    def node_look(self, node: int, /) -> Look:
        graph, zero, notes = self.graph, self.graph.indexed.zero, []
        if node in graph.node_capacities:
            notes.append(f"capacity {self.spell(graph.node_capacities[node])}")
        if graph.has_costs and (supply := graph.indexed.supplies[node]) != zero:
            notes.append(f"{'+' if zero < supply else ''}{self.spell(supply)}")
        if graph.names[node] in self._prices:
            notes.append(f"p = {self.spell(self._prices[graph.names[node]])}")
        return Look(notes, super().node_look(node).mark)

    def columns(self) -> ByArc:
        graph, indexed, prices = self.graph, self.graph.indexed, self._prices
        columns: ByArc = {} if self.scene.flow is None else {"flow": self.scene.flow.__getitem__}
        if forced := graph.forced_arcs:
            columns["lower bound"] = lambda x: indexed.lower[x] if x in forced else indexed.zero
        columns["capacity"] = indexed.upper.__getitem__
        if graph.has_costs:
            columns["cost of a unit"] = indexed.costs.__getitem__
        if prices and all(name in prices for name in graph.names):
            columns["price at its tail"] = lambda arc: prices[graph.names[indexed.tails[arc]]]
            columns["price at its head"] = lambda arc: prices[graph.names[indexed.heads[arc]]]
        return columns

    def focus(self) -> tuple[str, Sequence[int]]:
        indexed, flow = self.graph.indexed, self.scene.flow
        if faulty := sorted(self.scene.faulty_arcs) + self._crossing(self._faulty):
            return "at fault", faulty
        if self._path:
            return "on the path", self._path
        if self.graph.has_costs:
            used = enumerate(flow or ())
            spent = {arc: indexed.costs[arc] * x for arc, x in used if x != indexed.zero}
            dearest = sorted(spent, key=spent.__getitem__, reverse=True)
            return ("that carry flow, the dearest first", dearest) if spent else super().focus()
        if cut := self._crossing(self.inside):
            return "in the cut", cut
        return "at the source", self._crossing(set(indexed.sources))

    def _crossing(self, nodes: set[int]) -> list[int]:
        indexed = self.graph.indexed
        leaving, entering = indexed.crossing_arcs([x in nodes for x in range(indexed.node_count)])
        return leaving or entering


def notation(number: Number, *, in_decimals: bool = False) -> str:
    """Exact, in the signs that a person would write."""
    text = spelt(number, in_decimals=in_decimals)
    if text.isdigit():
        return text
    for pattern, replacement in _NOTATION:
        text = re.sub(pattern, replacement, text)
    return text


def label(number: Number, *, in_decimals: bool = False) -> str:
    """Exact if that is short; else marked as approximate."""
    text = notation(number, in_decimals=in_decimals)
    if len(text) <= _LONGEST_LABEL:
        return text
    if isinstance(number, Linear):
        text = f"≈{to_decimal(number.constant, 4)} + {to_decimal(number.slope, 4)}λ"
        return text.replace("+ -", "- ")
    if isinstance(number, REAL_TYPES):
        return f"≈{to_decimal(number, 6)}"
    return text[: _LONGEST_LABEL - 1] + "…"


def with_arrows(sentence: str) -> str:
    return sentence.replace(" -> ", " → ")


def with_signs(formula: str) -> str:
    """For the package's own text, which holds no name."""
    return re.sub(r"(?<![^ (])-", "\N{MINUS SIGN}", formula).replace("<=", "≤")
