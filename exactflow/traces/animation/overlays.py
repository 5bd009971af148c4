"""What a trace's page shows of an algorithm's idea, beyond the flow and the step."""

from collections.abc import Collection
from functools import partial
from math import inf
from typing import ClassVar, NamedTuple, TypeAlias

from exactflow import steps
from exactflow.model.indexed import Flow
from exactflow.numbers.kinds import INF, NEG_INF, Number
from exactflow.report.frames import Figure, Frame, Part, Pose
from exactflow.report.pictures import Legend, label
from exactflow.report.text import is_in_decimals
from exactflow.steps import Step
from exactflow.support.wording import listing
from exactflow.traces.audit.paths import Referent, ShortestPathAuditor
from exactflow.traces.audit.phases import PhaseAuditor
from exactflow.traces.audit.preflows import FifoAuditor, PreflowAuditor
from exactflow.traces.audit.replay import Auditor, Replay, least

Edges: TypeAlias = Collection[int]  # Of the residual graph.
_MOST_IN_QUEUE = 8
_MOST_UNMUTED = 10  # With more arcs, a picture at heights is a tangle.
_MOST_UNREACHED = 8  # With more, the end of a run would be one column too tall to see.


def residuals_under(part: Part, flow: Flow) -> dict[int, Number]:
    indexed, residuals = part.graph.indexed, {}
    for arc in part.arcs:
        lower, upper = indexed.lower[arc], indexed.upper[arc]
        residuals[2 * arc] = INF if upper is INF else upper - flow[arc]
        residuals[2 * arc + 1] = INF if lower is NEG_INF else flow[arc] - lower
    return residuals


class Overlay:
    """Ford-Fulkerson's, and the base of the others. `start` is the state before the first step.

    What one remembers is of the whole network, since the next frame may show another part.
    """

    idea = "Each step sends all that it can along a residual path, which may take flow back."
    legend: ClassVar[Legend] = {"path": "augmenting path"}

    def __init__(self, part: Part, start: Replay) -> None:  # noqa: ARG002 (some keep a state)
        self.spell = partial(label, in_decimals=is_in_decimals(part.graph))

    def annotate(self, frame: Frame, auditor: Auditor, step: Step, edges: Edges, /) -> None:
        """The auditor has taken the step, whose nodes are indices and which used the edges."""


class NaiveOverlay(Overlay):
    idea = "Each step sends all that it can along unsaturated arcs, and never takes flow back."


class HeightsOverlay(Overlay):
    """What the algorithms with distance labels share."""

    legend: ClassVar[Legend] = {
        "admissible": "admissible: residual, and goes down by 1",
        "faded": "not admissible",
    }

    def __init__(self, part: Part, start: Replay) -> None:
        super().__init__(part, start)
        self._labels: list[float] = []

    def annotate(self, frame: Frame, auditor: Auditor, step: Step, edges: Edges, /) -> None:
        replay, labels = auditor.replay, auditor.levels() or ()
        before, self._labels = self._labels, list(labels)
        merged = {node: replay.merged[node] for node in frame.part.nodes}
        frame.pose = Pose("heights", tuple(labels[v] for v in merged.values()))
        if before and isinstance(step, steps.Gap | steps.GlobalRelabel):
            frame.mark_nodes({x for x, v in merged.items() if before[v] != labels[v]}, "chosen")
        admissible = {
            edge
            for edge in frame.part.edges
            if labels[replay.ends[edge][0]] == labels[replay.ends[edge][1]] + 1
            and replay.is_open(edge)
        }
        frame.mark_edges(admissible, "admissible")
        frame.fade_all_but([*admissible, *edges])
        nodes = [step.node] if isinstance(step, steps.Relabel | steps.Retreat) else []
        if len(frame.part.arcs) > _MOST_UNMUTED and not isinstance(
            step, steps.Start | steps.Finish
        ):
            frame.mute_all_but([*edges, *self._lasting()], nodes)

    def _lasting(self) -> Edges:
        """Those that matter to this step though it does not use them."""
        return ()


class AdvanceOverlay(HeightsOverlay):
    idea = "The path advances downhill. Where it is stuck, its last node rises and it retreats."
    legend: ClassVar[Legend] = {
        **HeightsOverlay.legend,
        "trail": "partial path",
        "path": "this step's arcs",
    }

    def __init__(self, part: Part, start: Replay) -> None:
        super().__init__(part, start)
        self._trail: list[Edges] = []

    def annotate(self, frame: Frame, auditor: Auditor, step: Step, edges: Edges, /) -> None:
        if isinstance(step, steps.Advance):
            self._trail.append(edges)
        elif isinstance(step, steps.Retreat):
            del self._trail[-1:]
        else:
            self._trail = []
        super().annotate(frame, auditor, step, edges)
        frame.mark_edges(self._lasting(), "trail")

    def _lasting(self) -> Edges:
        return {edge for hop in self._trail for edge in hop}


class PreflowOverlay(HeightsOverlay):
    idea = "A node with excess pushes it downhill, or rises until it can."
    legend: ClassVar[Legend] = {
        "active": "active node, with its excess e",
        **HeightsOverlay.legend,
        "path": "push",
    }

    def annotate(self, frame: Frame, auditor: Auditor, step: Step, edges: Edges, /) -> None:
        super().annotate(frame, auditor, step, edges)
        if isinstance(auditor, PreflowAuditor):
            active = auditor.active.intersection(frame.part.nodes)
            frame.mark_nodes(active, "active")
            frame.note({node: f"e={self.spell(auditor.excess[node])}" for node in active})
        if isinstance(auditor, FifoAuditor):
            queue = auditor.queue
            names = listing(map(auditor.replay.name, queue), len(queue), _MOST_IN_QUEUE)
            frame.figures.append(Figure("queue", names or "empty"))


class TreesOverlay(PreflowOverlay):
    idea = "Admissible arcs are linked into trees, and excess goes to a tree's root in one step."
    legend: ClassVar[Legend] = {
        **PreflowOverlay.legend,
        "tree": "dynamic tree, from child to parent",
        "path": "push, send or link",
        "removed": "cut from its tree",
    }

    def __init__(self, part: Part, start: Replay) -> None:
        super().__init__(part, start)
        self._to_parent: dict[int, Edges] = {}

    def annotate(self, frame: Frame, auditor: Auditor, step: Step, edges: Edges, /) -> None:
        if isinstance(step, steps.Link):
            self._to_parent[step.tail] = edges
        cut = self._to_parent.pop(step.node, ()) if isinstance(step, steps.Cut) else ()
        in_trees = {edge for hop in self._to_parent.values() for edge in hop}
        super().annotate(frame, auditor, step, [*edges, *in_trees, *cut])
        frame.mark_edges(in_trees, "tree")
        frame.mark_edges(cut, "removed")


class _Layering(NamedTuple):
    layers: tuple[float, ...]
    referent: set[int]


class LayersOverlay(Overlay):
    """Edmonds and Karp's. A step that moves flow is drawn on the layers in which it was found."""

    idea = "Each path is a shortest one, so it goes one layer on with every arc."
    legend: ClassVar[Legend] = {
        "referent": "referent (level graph): the arcs on shortest paths",
        **Overlay.legend,
        "removed": "removed: full, or at a dead end",
        "faded": "outside the referent",
    }

    def __init__(self, part: Part, start: Replay) -> None:
        super().__init__(part, start)
        first = Referent(start)
        layers = tuple(first.from_source)
        self._now = self._shown = _Layering(layers, set(first.edges))

    def annotate(self, frame: Frame, auditor: Auditor, step: Step, _edges: Edges, /) -> None:
        shown_before, before = self._shown, self._now
        self._now = self._layering(auditor, is_over=isinstance(step, steps.Finish))
        self._shown = before if isinstance(step, steps.Augment | steps.Round) else self._now
        removed = set()
        if isinstance(step, steps.Clean | steps.Repair | steps.Round):
            last = before if isinstance(step, steps.Round) else shown_before
            drawn = last.referent.intersection(frame.part.edges)
            removed = {x for x in drawn if self._now.referent.isdisjoint((x, x ^ 1))}
        referent = self._shown.referent.intersection(frame.part.edges) - removed
        frame.mark_edges(referent, "referent")
        frame.mark_edges(removed, "removed")
        replay = auditor.replay
        touched = {end for edge in referent for end in replay.ends[edge]}
        if referent or removed:
            frame.fade_all_but(referent | removed)
            outside = {v for v in frame.part.nodes if replay.merged[v] not in touched}
            frame.mark_nodes(outside, "faded")
        layers = tuple(self._shown.layers[replay.merged[node]] for node in frame.part.nodes)
        if referent or removed or layers.count(inf) <= _MOST_UNREACHED:
            frame.pose = Pose("layers", layers)

    def _layering(self, auditor: Auditor, *, is_over: bool) -> _Layering:
        replay, levels, edges = auditor.replay, auditor.levels(), set()
        if is_over or levels is None:
            levels = replay.distances(replay.source, towards=False)
        elif isinstance(auditor, PhaseAuditor) and auditor.announced:
            edges = auditor.layered
        elif isinstance(auditor, ShortestPathAuditor):
            edges = auditor.referent.edges
        return _Layering(tuple(levels), set(edges))


class DinitzOverlay(LayersOverlay):
    idea = "A phase uses up the shortest paths of one length, clearing dead ends as they appear."


class LargeReferentOverlay(LayersOverlay):
    idea = "Each node's distances from the source and to the sink are repaired, never searched for."

    def __init__(self, part: Part, start: Replay) -> None:
        super().__init__(part, start)
        self._to_sink = start.distances(start.sink, towards=True)

    def annotate(self, frame: Frame, auditor: Auditor, step: Step, edges: Edges, /) -> None:
        super().annotate(frame, auditor, step, edges)
        replay = auditor.replay
        before, self._to_sink = self._to_sink, replay.distances(replay.sink, towards=True)
        distances = before if isinstance(step, steps.Augment) else self._to_sink
        own = {node: distances[replay.merged[node]] for node in frame.part.nodes}
        frame.note({node: f"to t: {'∞' if x == inf else x}" for node, x in own.items()})


class MpmOverlay(LayersOverlay):
    idea = "A round carries the least throughput ρ of any node to both terminals, and removes it."
    legend: ClassVar[Legend] = {
        **LayersOverlay.legend,
        "path": "the round's pushes",
        "chosen": "reference node",
    }

    def __init__(self, part: Part, start: Replay) -> None:
        super().__init__(part, start)
        self._throughputs: dict[int, Number] = {}

    def annotate(self, frame: Frame, auditor: Auditor, step: Step, edges: Edges, /) -> None:
        """A round shows the throughputs from which it chose."""
        super().annotate(frame, auditor, step, edges)
        before, self._throughputs = self._throughputs, {}
        layered = auditor.layered if isinstance(auditor, PhaseAuditor) else set()
        replay = auditor.replay
        for node in {end for edge in layered for end in replay.ends[edge]}:
            leaving = replay.leaving[node]
            sides = [layered.intersection(leaving), layered.intersection(x ^ 1 for x in leaving)]
            if residuals := [replay.total_residual(side) for side in sides if side]:
                self._throughputs[node] = least(residuals)
        shown = before if isinstance(step, steps.Round) else self._throughputs
        merged = {node: replay.merged[node] for node in frame.part.nodes}
        frame.note({x: f"ρ={self.spell(shown[v])}" for x, v in merged.items() if v in shown})
