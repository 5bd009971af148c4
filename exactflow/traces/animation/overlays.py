"""What a trace's page shows of an algorithm's idea, beyond the flow and the step."""

from collections.abc import Callable, Collection, Container, Iterable, Mapping
from math import inf
from typing import ClassVar, NamedTuple

from exactflow import steps
from exactflow.model.graph import Graph
from exactflow.model.indexed import Flow
from exactflow.numbers.kinds import INF, NEG_INF, Number
from exactflow.report.frames import Figure, Frame, Part, Pose
from exactflow.report.typesetting import label_in
from exactflow.steps import Step
from exactflow.support.wording import listing
from exactflow.traces.audit.paths import Referent, ShortestPathAuditor
from exactflow.traces.audit.phases import PhaseAuditor
from exactflow.traces.audit.preflows import FifoAuditor, PreflowAuditor
from exactflow.traces.audit.replay import Auditor, Replay, least

_BACK = "↶"  # The player colours what follows it.
_LONGEST_ONE_LINE = 9
_MOST_IN_QUEUE = 8
_MOST_UNREACHED = 8  # With more, the end of a run would be one column too tall to see.


class Shot:
    """A frame in the making. What lies outside the part that is drawn is passed over."""

    def __init__(self, network: Graph, part: Part, frame: Frame) -> None:
        self.network, self.part, self.frame = network, part, frame

    def mark_edges(self, edges: Container[int], mark: str) -> None:
        for position, arc in enumerate(self.part.arcs):
            if 2 * arc in edges:
                self._mark_arc(position, mark)
            elif 2 * arc + 1 in edges:
                self._mark_arc(position, mark, "backward")

    def fade_all_but(self, edges: Iterable[int]) -> None:
        """Grey then means that alone, and not that an arc has no flow."""
        self.frame.arc_marks = [marks.removeprefix("idle") for marks in self.frame.arc_marks]
        kept = {edge // 2 for edge in edges}
        self.mark_edges({2 * arc for arc in self.part.arcs if arc not in kept}, "faded")

    def mark_nodes(self, nodes: Container[object], mark: str) -> None:
        for position, node in enumerate(self.part.nodes):
            if node in nodes:
                self.frame.node_marks[position] += f" {mark}"

    def note(self, notes: Mapping[int, str]) -> None:
        self.frame.node_notes = [notes.get(node, "") for node in self.part.nodes]

    def add_residual_view(
        self, rooms: Mapping[int, Number], spell: Callable[[int, Number], str]
    ) -> None:
        """`spell` takes an edge and its room."""
        for position, arc in enumerate(self.part.arcs):
            onward, back = rooms[2 * arc], rooms[2 * arc + 1]
            is_full, can_return = onward == 0, back != 0
            lines = [spell(2 * arc, onward)]
            if can_return:
                lines.append(_BACK + spell(2 * arc + 1, back))
            is_flat = len(self.frame.arc_labels[position]) == 1
            fits = is_flat and len(" ".join(lines)) <= _LONGEST_ONE_LINE
            self.frame.residual_labels.append([" ".join(lines)] if fits else lines)
            self._mark_arc(position, "full" * is_full, "returnable" * can_return)

    def _mark_arc(self, position: int, *marks: str) -> None:
        present = self.frame.arc_marks[position].split()
        self.frame.arc_marks[position] = " ".join(dict.fromkeys(filter(None, [*present, *marks])))


def rooms_under(network: Graph, part: Part, flow: Flow) -> dict[int, Number]:
    indexed, rooms = network.indexed, {}
    for arc in part.arcs:
        lower, upper = indexed.lower[arc], indexed.upper[arc]
        rooms[2 * arc] = INF if upper is INF else upper - flow[arc]
        rooms[2 * arc + 1] = INF if lower is NEG_INF else flow[arc] - lower
    return rooms


def edges_of(part: Part) -> list[int]:
    return [edge for arc in part.arcs for edge in (2 * arc, 2 * arc + 1)]


class Lesson:
    """Ford-Fulkerson's, and the base of the others. `start` is the state before the first step."""

    idea = "Each step sends all that it can along a path with room, which may take flow back."
    legend: ClassVar[Mapping[str, str]] = {"path": "augmenting path"}

    def __init__(self, part: Part, start: Replay) -> None:  # noqa: ARG002 (some keep a state)
        self.part = part

    def annotate(self, shot: Shot, auditor: Auditor, step: Step, edges: Collection[int]) -> None:
        """The auditor has taken the step, whose nodes are indices and which used the edges."""


class NaiveLesson(Lesson):
    idea = "Each step sends all that it can along arcs with room, and never takes flow back."


class HeightsLesson(Lesson):
    """What all of them share."""

    legend: ClassVar[Mapping[str, str]] = {
        "admissible": "admissible: has room, and goes down by 1",
        "faded": "not admissible",
    }

    def __init__(self, part: Part, start: Replay) -> None:
        super().__init__(part, start)
        self._heights: tuple[float, ...] = ()

    def annotate(
        self, shot: Shot, auditor: Auditor, step: steps.Step, edges: Collection[int]
    ) -> None:
        replay, labels = auditor.replay, auditor.levels() or ()
        before, self._heights = (
            self._heights,
            tuple(labels[replay.merged[v]] for v in self.part.nodes),
        )
        shot.frame.pose = Pose("heights", self._heights)
        if isinstance(step, steps.Gap | steps.GlobalRelabel):
            moves = zip(self.part.nodes, before, self._heights, strict=False)
            shot.mark_nodes({node for node, old, new in moves if old != new}, "chosen")
        admissible = {
            edge
            for edge in edges_of(self.part)
            if labels[replay.ends[edge][0]] == labels[replay.ends[edge][1]] + 1
            and replay.is_open(edge)
        }
        shot.mark_edges(admissible, "admissible")
        shot.fade_all_but([*admissible, *edges])


class AdvanceLesson(HeightsLesson):
    idea = "The path advances downhill. Where it is stuck, its last node rises and it retreats."
    legend: ClassVar[Mapping[str, str]] = {
        **HeightsLesson.legend,
        "trail": "partial path",
        "path": "this step's arcs",
    }

    def __init__(self, part: Part, start: Replay) -> None:
        super().__init__(part, start)
        self._trail: list[Collection[int]] = []

    def annotate(
        self, shot: Shot, auditor: Auditor, step: steps.Step, edges: Collection[int]
    ) -> None:
        super().annotate(shot, auditor, step, edges)
        if isinstance(step, steps.Advance):
            self._trail.append(edges)
        elif isinstance(step, steps.Retreat):
            del self._trail[-1:]
        else:
            self._trail = []
        shot.mark_edges({edge for hop in self._trail for edge in hop}, "trail")


class PreflowLesson(HeightsLesson):
    idea = "A node with excess pushes it downhill, or rises until it can."
    legend: ClassVar[Mapping[str, str]] = {
        "active": "active node, with its excess e",
        **HeightsLesson.legend,
        "path": "push",
    }

    def annotate(
        self, shot: Shot, auditor: Auditor, step: steps.Step, edges: Collection[int]
    ) -> None:
        super().annotate(shot, auditor, step, edges)
        if isinstance(auditor, PreflowAuditor):
            spell, active = label_in(shot.network), auditor.active.intersection(self.part.nodes)
            shot.mark_nodes(active, "active")
            shot.note({node: f"e={spell(auditor.excess[node])}" for node in active})
        if isinstance(auditor, FifoAuditor):
            queue = auditor.queue
            names = listing(map(auditor.replay.name, queue), len(queue), _MOST_IN_QUEUE)
            shot.frame.figures.append(Figure("queue", names or "empty"))


class TreesLesson(PreflowLesson):
    idea = "Admissible arcs are linked into trees, and excess goes to a tree's root in one step."
    legend: ClassVar[Mapping[str, str]] = {
        **PreflowLesson.legend,
        "tree": "dynamic tree, from child to parent",
        "path": "push, send or link",
        "removed": "cut from its tree",
    }

    def __init__(self, part: Part, start: Replay) -> None:
        super().__init__(part, start)
        self._to_parent: dict[int, Collection[int]] = {}

    def annotate(
        self, shot: Shot, auditor: Auditor, step: steps.Step, edges: Collection[int]
    ) -> None:
        if isinstance(step, steps.Link):
            self._to_parent[step.tail] = edges
        cut = self._to_parent.pop(step.node, ()) if isinstance(step, steps.Cut) else ()
        in_trees = {edge for hop in self._to_parent.values() for edge in hop}
        super().annotate(shot, auditor, step, [*edges, *in_trees, *cut])
        shot.mark_edges(in_trees, "tree")
        shot.mark_edges(cut, "removed")


class _Layering(NamedTuple):
    """Of the nodes and edges that are drawn."""

    layers: tuple[float, ...]
    referent: set[int]


class LayersLesson(Lesson):
    """Edmonds and Karp's. A step that moves flow is drawn on the layers in which it was found."""

    idea = "Each path is a shortest one, so it goes one layer on with every arc."
    legend: ClassVar[Mapping[str, str]] = {
        "referent": "referent (level graph): the arcs on shortest paths",
        **Lesson.legend,
        "removed": "removed: full, or at a dead end",
        "faded": "outside the referent",
    }

    def __init__(self, part: Part, start: Replay) -> None:
        super().__init__(part, start)
        first = Referent(start)
        layers = tuple(first.from_source[start.merged[node]] for node in part.nodes)
        self._now = self._shown = _Layering(layers, first.edges.intersection(edges_of(part)))

    def annotate(
        self,
        shot: Shot,
        auditor: Auditor,
        step: steps.Step,
        edges: Collection[int],  # noqa: ARG002 (the referent does not follow from them)
    ) -> None:
        shown_before, before = self._shown, self._now
        self._now = self._layering(auditor, is_over=isinstance(step, steps.Finish))
        self._shown = before if isinstance(step, steps.Augment | steps.Round) else self._now
        removed = set()
        if isinstance(step, steps.Clean | steps.Repair | steps.Round):
            last = before if isinstance(step, steps.Round) else shown_before
            removed = {x for x in last.referent if self._now.referent.isdisjoint((x, x ^ 1))}
        referent = self._shown.referent - removed
        shot.mark_edges(referent, "referent")
        shot.mark_edges(removed, "removed")
        replay = auditor.replay
        touched = {end for edge in referent for end in replay.ends[edge]}
        if referent or removed:
            shot.fade_all_but(referent | removed)
            shot.mark_nodes(
                {v for v in self.part.nodes if replay.merged[v] not in touched}, "faded"
            )
        if referent or removed or self._shown.layers.count(inf) <= _MOST_UNREACHED:
            shot.frame.pose = Pose("layers", self._shown.layers)

    def _layering(self, auditor: Auditor, *, is_over: bool) -> _Layering:
        replay, levels, edges = auditor.replay, auditor.levels(), set()
        if is_over or levels is None:
            levels = replay.distances(replay.source, towards=False)
        elif isinstance(auditor, PhaseAuditor) and auditor.announced:
            edges = auditor.layered
        elif isinstance(auditor, ShortestPathAuditor):
            edges = auditor.referent.edges
        layers = tuple(levels[replay.merged[node]] for node in self.part.nodes)
        return _Layering(layers, {edge for edge in edges_of(self.part) if edge in edges})


class DinitzLesson(LayersLesson):
    idea = "A phase uses up the shortest paths of one length, clearing dead ends as they appear."


class LargeReferentLesson(LayersLesson):
    idea = "Each node's distances from the source and to the sink are repaired, never searched for."

    def __init__(self, part: Part, start: Replay) -> None:
        super().__init__(part, start)
        self._notes = self._distances_to_sink(start)

    def annotate(
        self, shot: Shot, auditor: Auditor, step: steps.Step, edges: Collection[int]
    ) -> None:
        super().annotate(shot, auditor, step, edges)
        before, self._notes = self._notes, self._distances_to_sink(auditor.replay)
        shot.note(before if isinstance(step, steps.Augment) else self._notes)

    def _distances_to_sink(self, replay: Replay) -> dict[int, str]:
        distances = replay.distances(replay.sink, towards=True)
        own = {node: distances[replay.merged[node]] for node in self.part.nodes}
        return {node: f"to t: {'∞' if x == inf else x}" for node, x in own.items()}


class MpmLesson(LayersLesson):
    idea = "A round carries the least throughput ρ of any node to both terminals, and removes it."
    legend: ClassVar[Mapping[str, str]] = {
        **LayersLesson.legend,
        "path": "the round's pushes",
        "chosen": "reference node",
    }

    def __init__(self, part: Part, start: Replay) -> None:
        super().__init__(part, start)
        self._throughputs: dict[int, str] = {}

    def annotate(
        self, shot: Shot, auditor: Auditor, step: steps.Step, edges: Collection[int]
    ) -> None:
        """A round shows the throughputs from which it chose."""
        super().annotate(shot, auditor, step, edges)
        before, self._throughputs = self._throughputs, {}
        layered = auditor.layered if isinstance(auditor, PhaseAuditor) else set()
        replay, spell = auditor.replay, label_in(shot.network)
        for node in self.part.nodes:
            leaving = replay.leaving[replay.merged[node]]
            sides = [layered.intersection(leaving), layered.intersection(x ^ 1 for x in leaving)]
            if rooms := [replay.total_room(side) for side in sides if side]:
                self._throughputs[node] = f"ρ={spell(least(rooms))}"
        shot.note(before if isinstance(step, steps.Round) else self._throughputs)
