"""Records a frame after each step of an audited trace, from the audit's own state."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from itertools import pairwise, repeat

from exactflow import steps
from exactflow.model.graph import Graph
from exactflow.model.indexed import Flow
from exactflow.model.network import Network
from exactflow.model.scene import Scene
from exactflow.model.steps import describe_step, show_arc
from exactflow.model.verdict import Verdict
from exactflow.numbers.algebraic import Real
from exactflow.numbers.kinds import Number
from exactflow.numbers.linear import Linear
from exactflow.problems.max_flow.checking import check_flow
from exactflow.report.frames import MOST_ARCS, Figure, Frame, frame_of, part_to_draw
from exactflow.report.pages import Page
from exactflow.report.typesetting import label_in, with_arrows, with_signs
from exactflow.support.wording import counted, listing
from exactflow.traces.animation import overlays
from exactflow.traces.animation.overlays import Lesson, NaiveLesson, Shot, edges_of, rooms_under
from exactflow.traces.audit.invariants import INVARIANTS
from exactflow.traces.audit.replay import Replay, total
from exactflow.traces.audit.runs import PARTITIONING, Audit

MOST_FRAMES = 1000
_LESSONS: dict[str | None, type[Lesson]] = {
    "naive": NaiveLesson,
    "edmonds-karp": overlays.LayersLesson,
    "dinitz": overlays.DinitzLesson,
    "dinitz-large-referent": overlays.LargeReferentLesson,
    "mpm": overlays.MpmLesson,
    "shortest-path": overlays.AdvanceLesson,
    PARTITIONING: overlays.AdvanceLesson,
    "push-relabel": overlays.PreflowLesson,
    "push-relabel-fifo": overlays.PreflowLesson,
    "push-relabel-highest": overlays.PreflowLesson,
    "push-relabel-dynamic-trees": overlays.TreesLesson,
}
_MOVING_STEPS = (steps.Augment, steps.Push, steps.Send, steps.Round)
# The audit also checks these at other steps, which have no bearing on them.
_BORNE_ON_BY: dict[str, tuple[type[steps.Step], ...]] = {
    **dict.fromkeys(["lemma-4", "lemma-5", "lemma-11"], ()),
    "phase-growth": (steps.Phase,),
    "referent": (steps.Phase, steps.Clean),
    "no-dead-ends": (steps.Clean,),
    "repaired-distances": (steps.Repair,),
    "tree-edge": (steps.Link, steps.Send, steps.Relabel),
}
_MOST_TAKEN_BACK = 3


class Film:
    """Past MOST_FRAMES it records only the end."""

    def __init__(self, audit: Audit) -> None:
        self.audit, self.network = audit, audit.network
        indexed, scene = self.network.indexed, Scene(self.network)
        if indexed.arc_count > MOST_ARCS and not self.network.is_parametric:
            from exactflow.core.solving import solve

            scene = solve(Network.of_graph(self.network)).certificate.scene(self.network)
        self.part = part_to_draw(scene)
        self.frames: list[Frame] = []
        self._lesson: Lesson | None = None
        self._spell = label_in(self.network)
        self._at_sinks = indexed.crossing_arcs(
            [v in indexed.sinks for v in range(indexed.node_count)]
        )
        self._last_flow = self._flow()
        self._origin: Real | None = None  # Where the subinterval of λ began.
        self._refused: steps.Step | None = None

    @property
    def kind_of_lesson(self) -> type[Lesson]:
        return _LESSONS.get(self.audit.algorithm, Lesson)

    def record(self, step: steps.Step, *, is_sound: bool) -> None:
        """The audit has just been fed the step."""
        indexed_step, auditor = self.audit.last_step, self.audit.auditor
        if not is_sound or indexed_step is None:
            self._refused = indexed_step
            return
        if len(self.frames) >= MOST_FRAMES:
            return
        if isinstance(indexed_step, steps.Subinterval):
            self._origin = indexed_step.start
        flow = self._flow()
        held = self.audit.monitor.held
        borne_on = {name for name in held if isinstance(step, _BORNE_ON_BY.get(name, steps.Step))}
        shot = self._shoot(Scene(self.network, flow), borne_on)
        edges: Collection[int] = ()
        if auditor is not None:
            edges = edges_used(indexed_step, auditor.replay, self._last_flow)
            self._lesson = self._lesson or self._begin_lesson()
            self._lesson.annotate(shot, auditor, indexed_step, edges)
        self._mark_step(shot, indexed_step, edges)
        marks = zip(self.part.arcs, shot.frame.arc_marks, strict=True)
        caption = caption_of(step, self.network, {arc for arc, x in marks if "backward" in x})
        remark = taking_back(self.network, edges) if isinstance(step, _MOVING_STEPS) else ""
        shot.frame.caption = f"Step {self.audit.steps}: {caption}{remark}"
        self._last_flow = flow

    def conclude(self, verdict: Verdict) -> None:
        scene = verdict.scene or self._last_scene(verdict)
        shot = self._shoot(scene, self.audit.monitor.held - {verdict.invariant or ""})
        shot.frame.caption = f"The end: {verdict.status}"
        if verdict.invariant is not None:
            shot.frame.facts.insert(0, f"✗ {with_signs(INVARIANTS[verdict.invariant])}")
        if self._refused is not None and self.audit.auditor is not None:
            edges = edges_used(self._refused, self.audit.auditor.replay, self._last_flow)
            shot.mark_edges(edges, "fault")
            shot.mark_nodes({getattr(self._refused, "node", None)}, "fault")

    def _last_scene(self, verdict: Verdict) -> Scene:
        """A run that stopped short shows the path that it missed."""
        flow = self._flow()
        if verdict.invariant == "maximum-flow" and flow and not self.network.is_parametric:
            return check_flow(self.network, flow).scene or Scene(self.network, flow)
        return Scene(self.network, flow)

    def _begin_lesson(self) -> Lesson:
        indexed = self.network.indexed
        if self.audit.algorithm == PARTITIONING and self.audit.auditor is not None:
            start = self.audit.auditor.replay
        else:
            start = Replay(self.network, indexed, self._last_flow or indexed.zero_flow(), None)
        return self.kind_of_lesson(self.part, start)

    def _mark_step(self, shot: Shot, step: steps.Step, edges: Collection[int]) -> None:
        shot.mark_edges(edges, "path")
        if isinstance(step, steps.Obstacle):
            shot.mark_nodes(set(step.nodes), "fault")
        shot.mark_nodes({getattr(step, "node", None)}, "chosen")

    def _shoot(self, scene: Scene, invariants: set[str]) -> Shot:
        """Adds a frame with what every algorithm shows."""
        frame = frame_of(scene, self.part)
        if self.audit.auditor is None or not self.audit.auditor.replay.stand_ins:
            invariants = invariants - {"stand-in"}
        frame.facts = [f"✓ {with_signs(INVARIANTS[x])}" for x in INVARIANTS if x in invariants]
        frame.figures = self._figures(scene.flow)
        shot = Shot(self.network, self.part, frame)
        if scene.flow is not None:
            shot.add_residual_view(self._rooms(scene.flow), lambda _, room: self._spell(room))
        self.frames.append(frame)
        return shot

    def _figures(self, flow: Flow | None) -> list[Figure]:
        """A preflow's value is what has reached the sink."""
        figures, monitor = [], self.audit.monitor
        if flow is not None:
            zero = self.network.indexed.zero
            out, back = (total((flow[arc] for arc in arcs), zero) for arcs in self._at_sinks[::-1])
            figures.append(Figure("value", self._spell(out - back)))
        if self._origin is not None:
            figures.append(Figure("from λ", self._spell(self._origin)))
        for what, count in sorted(monitor.counts.items()):
            bound = f"≤ {with_signs(monitor.bounds[what])}" if what in monitor.bounds else ""
            figures.append(Figure(what, f"{count:,}", bound))
        return figures

    def _rooms(self, flow: Flow) -> dict[int, Number]:
        """As the algorithm sees them: with a stand-in for infinity, or clamped in a subinterval."""
        if self.audit.auditor is None:
            return rooms_under(self.network, self.part, flow)
        rooms = {edge: self.audit.auditor.replay.room[edge] for edge in edges_of(self.part)}
        if self._origin is None:
            return rooms
        shift = -self._origin  # The replay counts λ from there.
        return {
            x: room.shifted(shift) if isinstance(room, Linear) else room
            for x, room in rooms.items()
        }

    def _flow(self) -> Flow | None:
        flow, indexed = self.audit.replayed_flow(), self.network.indexed
        if flow is None and not self.network.forced_arcs:
            return indexed.zero_flow()
        return list(flow) if flow is not None and len(flow) == indexed.arc_count else None


def edges_used(step: steps.Step, replay: Replay, flow_before: Flow | None) -> set[int]:
    """Of parallel arcs that the step does not tell apart, those on which the replay moved flow."""
    used = set()
    for tail, head, arc in _hops(step):
        edges = [edge for edge in replay.edges_between(tail, head) if arc in (None, edge // 2)]
        moved = [x for x in edges if flow_before and flow_before[x // 2] != replay.flow[x // 2]]
        used.update(moved or [edge for edge in edges if replay.is_open(edge)] or edges)
    return used


def _hops(step: steps.Step) -> Iterator[tuple[int, int, int | None]]:
    match step:
        case steps.Round():
            for push in step.pushes:
                yield from _hops(push)
        case steps.Push() | steps.Advance() | steps.Link():
            yield step.tail, step.head, step.arc
        case steps.Augment() | steps.Send() | steps.InfinitePath():
            for ends, arc in zip(pairwise(step.path), step.arcs or repeat(None), strict=False):
                yield *ends, arc


def caption_of(step: steps.Step, network: Graph, backward_arcs: Collection[int]) -> str:
    """The step has the user's nodes. Arcs that are drawn backwards are named that way too."""
    return with_arrows(describe_step(step, network, label_in(network), backward_arcs))


def taking_back(network: Graph, edges: Collection[int]) -> str:
    """The end of a caption, for flow that went against directed arcs."""
    arcs = sorted(x // 2 for x in edges if x % 2 and x // 2 not in network.undirected_arcs)
    names = listing((show_arc(network, arc) for arc in arcs), len(arcs), _MOST_TAKEN_BACK)
    return with_arrows(f", taking back flow on {names}") if arcs else ""


def trace_page(film: Film, verdict: Verdict) -> Page:
    film.conclude(verdict)
    lesson, details = film.kind_of_lesson, list(verdict.details)
    if film.audit.steps > len(film.frames):
        details.append(
            f"the page shows the first {counted(len(film.frames) - 1, 'step')}, and the end"
        )
    return Page(
        f"A run of {film.audit.algorithm}",
        verdict.status,
        with_arrows(verdict.reason),
        details=details,
        network=film.network,
        part=film.part,
        frames=film.frames,
        idea=lesson.idea,
        legend=dict(lesson.legend),
    )
