"""The part of a graph that is drawn, and a frame: one state of that part, as plain data."""

from collections import Counter
from collections.abc import Callable, Collection, Container, Iterable, Mapping, Sequence
from itertools import islice
from math import inf
from typing import Literal, NamedTuple

from exactflow.model.graph import Graph
from exactflow.numbers.kinds import Number
from exactflow.report.pictures import MOST_ARCS, MOST_NODES, Picture

_MOST_CANDIDATES = 10_000
_BACK = "↶"  # The player colours what follows it.
_LONGEST_ONE_LINE = 9


class Part(NamedTuple):
    """The nodes and arcs that are drawn, with a note if that is not all of them."""

    graph: Graph
    nodes: Sequence[int]
    arcs: Sequence[int]
    note: str = ""

    @property
    def edges(self) -> list[int]:
        """Of the residual graph: 2a runs along arc a, and 2a + 1 against it."""
        return [edge for arc in self.arcs for edge in (2 * arc, 2 * arc + 1)]


def is_drawn_whole(graph: Graph) -> bool:
    return graph.indexed.node_count <= MOST_NODES and graph.indexed.arc_count <= MOST_ARCS


def part_to_draw(picture: Picture) -> Part:
    """All of a small graph. Of a large one, the first arcs in focus and a few next to them."""
    graph, indexed = picture.graph, picture.graph.indexed
    if is_drawn_whole(graph):
        return Part(graph, range(indexed.node_count), range(indexed.arc_count))
    nodes: set[int] = set()
    arcs: set[int] = set()

    def add(arc: int, most: int) -> bool:
        ends = {indexed.tails[arc], indexed.heads[arc]}
        if fits := arc not in arcs and len(arcs) < most and len(nodes | ends) <= MOST_NODES:
            arcs.add(arc)
            nodes.update(ends)
        return fits

    what, focus = picture.focus()
    count = sum(add(arc, picture.most_in_focus) for arc in islice(focus, _MOST_CANDIDATES))
    # Two arcs before and after each, so that a node of high degree does not take all the space.
    before = Counter(2 * [*{indexed.tails[arc] for arc in arcs} - indexed.terminals])
    after = Counter(2 * [*{indexed.heads[arc] for arc in arcs} - indexed.terminals])
    for arc, (tail, head) in enumerate(zip(indexed.tails, indexed.heads, strict=True)):
        if (before[head] > 0 or after[tail] > 0) and add(arc, MOST_ARCS):
            before[head] -= 1
            after[tail] -= 1
    note = f"{picture.describe()}: too many to draw."
    if count:
        which = f"{len(focus):,} {'arcs' if picture.has_arrows else 'edges'} {what}".rstrip()
        note += f" This is the neighbourhood of {count} of the {which}."
    drawn = sorted(nodes) or indexed.sources[:1] or range(MOST_NODES)
    return Part(graph, drawn, sorted(arcs), note)


class Pose(NamedTuple):
    """Where the nodes stand: each in its layer, or at its height. No layer is `inf`."""

    axis: Literal["layers", "heights"]
    levels: tuple[float, ...]

    def tags(self) -> list[str]:
        if self.axis == "heights":
            return [f"d={level}" for level in self.levels]
        return ["unreached" if level == inf else f"layer {level}" for level in self.levels]


class Figure(NamedTuple):
    """A number to show beside the picture."""

    name: str
    value: str
    remark: str = ""


class Frame:
    """It starts as the picture, and an animation marks it further.

    The lists follow the order of the part. What lies outside the part is passed over.
    """

    def __init__(self, picture: Picture, part: Part, caption: str = "") -> None:
        arcs, nodes = [*map(picture.arc_look, part.arcs)], [*map(picture.node_look, part.nodes)]
        self.part, self.caption = part, caption
        self.arc_labels = [list(look.lines) or [""] for look in arcs]
        self.arc_marks = [look.mark for look in arcs]
        self.node_notes = [", ".join(look.lines) for look in nodes]
        self.node_marks = [look.mark for look in nodes]
        self.residual_labels: list[list[str]] = []
        self.pose: Pose | None = None
        self.line: int | None = None  # Of the page's pseudocode.
        self.facts: list[str] = []
        self.figures: list[Figure] = []
        self.points: list[tuple[float, float]] = []  # One in each plot.

    def mark_edges(self, edges: Container[int], mark: str) -> None:
        for position, arc in enumerate(self.part.arcs):
            if 2 * arc in edges:
                self._mark_arc(position, mark)
            elif 2 * arc + 1 in edges:
                self._mark_arc(position, mark, "backward")

    def fade_all_but(self, edges: Iterable[int]) -> None:
        """Grey then means that alone, and not that an arc has no flow."""
        self.arc_marks = [marks.removeprefix("idle") for marks in self.arc_marks]
        kept = {edge // 2 for edge in edges}
        self.mark_edges({2 * arc for arc in self.part.arcs if arc not in kept}, "faded")

    def mute_all_but(self, edges: Iterable[int], nodes: Collection[int]) -> None:
        """Leaves those edges, the arcs at those nodes, and the ends of both."""
        indexed, kept, ends = self.part.graph.indexed, {edge // 2 for edge in edges}, set(nodes)
        for position, arc in enumerate(self.part.arcs):
            tail, head = indexed.tails[arc], indexed.heads[arc]
            if arc in kept or tail in nodes or head in nodes:
                ends |= {tail, head}
            else:
                self._mark_arc(position, "muted")
        self.mark_nodes(set(self.part.nodes) - ends, "muted")

    def mark_nodes(self, nodes: Container[object], mark: str) -> None:
        for position, node in enumerate(self.part.nodes):
            if node in nodes:
                self.node_marks[position] += f" {mark}"

    def note(self, notes: Mapping[int, str]) -> None:
        self.node_notes = [notes.get(node, "") for node in self.part.nodes]

    def add_residual_view(
        self, residuals: Mapping[int, Number], spell: Callable[[int, Number], str]
    ) -> None:
        """`spell` takes an edge and its residual capacity."""
        for position, arc in enumerate(self.part.arcs):
            onward, back = residuals[2 * arc], residuals[2 * arc + 1]
            is_full, can_return = onward == 0, back != 0
            lines = [spell(2 * arc, onward)]
            if can_return:
                lines.append(_BACK + spell(2 * arc + 1, back))
            is_flat = len(self.arc_labels[position]) == 1
            fits = is_flat and len(" ".join(lines)) <= _LONGEST_ONE_LINE
            self.residual_labels.append([" ".join(lines)] if fits else lines)
            self._mark_arc(position, "full" * is_full, "returnable" * can_return)

    def _mark_arc(self, position: int, *marks: str) -> None:
        present = self.arc_marks[position].split()
        self.arc_marks[position] = " ".join(dict.fromkeys(filter(None, [*present, *marks])))
