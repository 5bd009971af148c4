"""The page of an audited trace: a frame after each step, from the audit's own state."""

from collections.abc import Iterator
from itertools import pairwise, repeat

from exactflow import steps
from exactflow.model.graph import Graph
from exactflow.model.indexed import Flow
from exactflow.model.scene import Scene
from exactflow.model.steps import describe_step, show_arc
from exactflow.model.verdict import Verdict
from exactflow.numbers.algebraic import Real
from exactflow.numbers.kinds import Number
from exactflow.numbers.linear import Linear
from exactflow.problems.max_flow.checking import check_flow
from exactflow.report.following import Follower
from exactflow.report.frames import Figure, Frame, part_to_draw
from exactflow.report.pages import Page
from exactflow.report.pictures import FlowPicture, with_arrows, with_signs
from exactflow.support.wording import counted, listing
from exactflow.traces.animation import overlays
from exactflow.traces.animation.overlays import Edges, Overlay, residuals_under
from exactflow.traces.animation.pseudocode import PSEUDOCODE, line_of
from exactflow.traces.audit.invariants import INVARIANTS
from exactflow.traces.audit.replay import Replay, total
from exactflow.traces.audit.runs import PARTITIONING, Audit

MOST_FRAMES = 1000
_OVERLAYS: dict[str | None, type[Overlay]] = {
    "naive": overlays.NaiveOverlay,
    "edmonds-karp": overlays.LayersOverlay,
    "dinitz": overlays.DinitzOverlay,
    "dinitz-large-referent": overlays.LargeReferentOverlay,
    "mpm": overlays.MpmOverlay,
    "shortest-path": overlays.AdvanceOverlay,
    PARTITIONING: overlays.AdvanceOverlay,
    "push-relabel": overlays.PreflowOverlay,
    "push-relabel-fifo": overlays.PreflowOverlay,
    "push-relabel-highest": overlays.PreflowOverlay,
    "push-relabel-dynamic-trees": overlays.TreesOverlay,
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


class Animation:
    """Past MOST_FRAMES it records only the end."""

    def __init__(self, audit: Audit) -> None:
        self.audit, self.network = audit, audit.network
        indexed, picture = self.network.indexed, FlowPicture(Scene(self.network))
        self._follower = Follower(self.network, picture.describe())
        self.part, self._spell = self._follower.part, picture.spell
        self._is_opening = True  # So far, the run has only filled the arcs from the sources.
        self.frames: list[Frame] = []
        self._overlay: Overlay | None = None
        is_sink = [v in indexed.sinks for v in range(indexed.node_count)]
        self._at_sinks = indexed.crossing_arcs(is_sink)
        self._last_flow = self._flow()
        self._origin: Real | None = None  # Where the subinterval of λ began.
        self._refused: steps.Step | None = None

    @property
    def _kind_of_overlay(self) -> type[Overlay]:
        return _OVERLAYS.get(self.audit.algorithm, Overlay)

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
        edges = self._follow(indexed_step)
        frame = self._add_frame(FlowPicture(Scene(self.network, flow)), borne_on)
        frame.line = self._line_of(indexed_step)
        if auditor is not None:
            self._overlay = self._overlay or self._begin_overlay()
            self._overlay.annotate(frame, auditor, indexed_step, edges)
        frame.mark_edges(edges, "path")
        if isinstance(indexed_step, steps.Obstacle):
            frame.mark_nodes(set(indexed_step.nodes), "fault")
        frame.mark_nodes({getattr(indexed_step, "node", None)}, "chosen")
        marks = zip(self.part.arcs, frame.arc_marks, strict=True)
        backward = {arc for arc, x in marks if "backward" in x}  # They are named that way too.
        caption = describe_step(step, self.network, self._spell, backward)
        remark = _taking_back(self.network, edges) if isinstance(step, _MOVING_STEPS) else ""
        frame.caption = f"Step {self.audit.steps}: {with_arrows(caption + remark)}"
        self._last_flow = flow

    def conclude(self, verdict: Verdict) -> Page:
        """Adds the last frame."""
        picture = FlowPicture(verdict.scene or self._last_scene(verdict))
        edges = () if self._refused is None else self._follow(self._refused)
        if self._refused is None:
            self.part = part_to_draw(picture)
        frame = self._add_frame(picture, self.audit.monitor.held - {verdict.invariant or ""})
        frame.caption = f"The end: {verdict.status}"
        if verdict.invariant is not None:
            frame.facts.insert(0, f"✗ {with_signs(INVARIANTS[verdict.invariant])}")
        if self._refused is not None and self.audit.auditor is not None:
            frame.mark_edges(edges, "fault")
            frame.mark_nodes({getattr(self._refused, "node", None)}, "fault")
        overlay, details = self._kind_of_overlay, list(verdict.details)
        picture.legend = {**overlay.legend, **picture.legend, **overlay.legend}  # Its own first.
        if self.audit.steps > len(self.frames):
            shown = counted(len(self.frames) - 1, "step")
            details.append(f"the page shows the first {shown}, and the end")
        title, reason = f"A run of {self.audit.algorithm}", with_arrows(verdict.reason)
        page = Page(title, verdict.status, reason, details, self.network)
        page.idea, page.picture, page.frames = overlay.idea, picture, self.frames
        page.pseudocode = [line.text for line in PSEUDOCODE.get(self.audit.algorithm, ())]
        page.holds_verdict_back = len(self.frames) > 1
        return page

    def _follow(self, step: steps.Step) -> Edges:
        """Moves the picture to the step, and gives the edges that it used."""
        auditor = self.audit.auditor
        edges = [] if auditor is None else _edges_used(step, auditor.replay, self._last_flow)
        arcs = step.arcs if isinstance(step, steps.Clean) else [edge // 2 for edge in edges]
        self.part = self._follower.follow(_nodes_named(step), arcs)
        return edges

    def _line_of(self, step: steps.Step) -> int | None:
        is_from_source = isinstance(step, steps.Push) and step.tail in self.network.indexed.sources
        self._is_opening &= is_from_source or isinstance(step, steps.Start | steps.GlobalRelabel)
        return line_of(self.audit.algorithm, step, is_opening=self._is_opening)

    def _last_scene(self, verdict: Verdict) -> Scene:
        """A run that stopped short shows the path that it missed."""
        flow = self._flow()
        if verdict.invariant == "maximum-flow" and flow and not self.network.is_parametric:
            return check_flow(self.network, flow).scene or Scene(self.network, flow)
        return Scene(self.network, flow)

    def _begin_overlay(self) -> Overlay:
        indexed = self.network.indexed
        if self.audit.algorithm == PARTITIONING and self.audit.auditor is not None:
            start = self.audit.auditor.replay
        else:
            start = Replay(self.network, indexed, self._last_flow or indexed.zero_flow(), None)
        return self._kind_of_overlay(self.part, start)

    def _add_frame(self, picture: FlowPicture, invariants: set[str]) -> Frame:
        """With what every algorithm shows."""
        frame, flow = Frame(picture, self.part), picture.scene.flow
        if self.audit.auditor is None or not self.audit.auditor.replay.stand_ins:
            invariants = invariants - {"stand-in"}
        frame.facts = [f"✓ {with_signs(INVARIANTS[x])}" for x in INVARIANTS if x in invariants]
        frame.figures = self._figures(flow)
        if flow is not None:
            frame.add_residual_view(self._residuals(flow), lambda _, x: self._spell(x))
        self.frames.append(frame)
        return frame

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

    def _residuals(self, flow: Flow) -> dict[int, Number]:
        """As the algorithm sees them: with a stand-in for infinity, or clamped in a subinterval."""
        if self.audit.auditor is None:
            return residuals_under(self.part, flow)
        residuals = {edge: self.audit.auditor.replay.residual[edge] for edge in self.part.edges}
        if self._origin is None:
            return residuals
        shift = -self._origin  # The replay counts λ from there.
        return {e: x.shifted(shift) if isinstance(x, Linear) else x for e, x in residuals.items()}

    def _flow(self) -> Flow | None:
        flow, indexed = self.audit.replayed_flow(), self.network.indexed
        if flow is None and not self.network.forced_arcs:
            return indexed.zero_flow()
        return list(flow) if flow is not None and len(flow) == indexed.arc_count else None


def _nodes_named(step: steps.Step) -> list[int]:
    match step:
        case steps.Relabel() | steps.Retreat() | steps.Round() | steps.Cut():
            return [step.node]
        case steps.Gap() | steps.GlobalRelabel():
            return [*step.labels]
        case steps.Repair():
            return [*step.from_source, *step.to_sink]
        case steps.Obstacle():
            return [*step.nodes]
    return []


def _edges_used(step: steps.Step, replay: Replay, flow_before: Flow | None) -> list[int]:
    """Of parallel arcs that the step does not tell apart, those on which the replay moved flow."""
    used = []
    for tail, head, arc in _hops(step):
        edges = [edge for edge in replay.edges_between(tail, head) if arc in (None, edge // 2)]
        moved = [x for x in edges if flow_before and flow_before[x // 2] != replay.flow[x // 2]]
        used += moved or [edge for edge in edges if replay.is_open(edge)] or edges
    return list(dict.fromkeys(used))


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


def _taking_back(network: Graph, edges: Edges) -> str:
    """The end of a caption, for flow that went against directed arcs."""
    arcs = sorted(x // 2 for x in edges if x % 2 and x // 2 not in network.undirected_arcs)
    names = listing((show_arc(network, arc) for arc in arcs), len(arcs), _MOST_TAKEN_BACK)
    return f", taking back flow on {names}" if arcs else ""
