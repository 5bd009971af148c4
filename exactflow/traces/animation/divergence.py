"""The page of a scripted run of Ford-Fulkerson, on which each round repeats the last in small."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import accumulate
from typing import TYPE_CHECKING

from markupsafe import Markup

from exactflow.checkers.flows import net_outflow
from exactflow.model.indexed import Flow
from exactflow.model.scene import Scene
from exactflow.numbers.algebraic import Real
from exactflow.numbers.kinds import Number
from exactflow.numbers.text import to_decimal
from exactflow.report.drawing.plots import Plot, gap_against_steps, value_against_steps
from exactflow.report.frames import Figure, Frame, arc_label, frame_of, part_to_draw
from exactflow.report.pages import MOST_PAGE_ROWS, Page
from exactflow.report.typesetting import label, mathml, with_arrows, with_signs
from exactflow.steps import Augment
from exactflow.support.wording import show_route
from exactflow.traces.animation.divergence_text import Powers, explain_contrasts
from exactflow.traces.animation.overlays import Shot, rooms_under

if TYPE_CHECKING:
    from exactflow.traces.divergence import Divergence


def divergence_page(result: Divergence) -> Page:
    film = _Film(result)
    frames, plots = list(film.frames()), film.plots()
    for number, frame in enumerate(frames):
        frame.points = [plot.locate(number, film.values[number]) for plot in plots]
    page = Page(
        "Ford-Fulkerson never ends" if result.proved else "Ford-Fulkerson on a script",
        "proved" if result.proved else result.outcome,
        result.reason,
        details=list(explain_contrasts(result)),
        network=film.network,
        part=film.part,
        frames=frames,
        first_frame=min(len(result.run.script.first) + 1, len(film.steps)),
        plots=plots,
        legend={"path": "augmenting path"},
        opens_on_residuals=True,
        columns=["round", "amounts sent", *["gap to the limit"] * result.proved, "value", "about"],
        rows=list(film.rows()),
        rows_left_out=max(len(result.exact_values) - MOST_PAGE_ROWS, 0),
    )
    if film.powers is not None:
        page.idea, page.reason = _meaning_of_r(film.powers), film.powers.retold(result.reason)
    return page


def _meaning_of_r(powers: Powers) -> Markup:
    meaning, equation = Markup("r"), with_signs(powers.equation())
    if not label(powers.base).startswith("≈"):
        meaning += " = " + mathml(powers.base)
    return meaning + f" ≈ {to_decimal(powers.base, 6)}" + (f", with {equation}" if equation else "")


class _Film:
    """`values[k]` holds after k augmentations."""

    def __init__(self, result: Divergence) -> None:
        self._result, self._script, self.network = result, result.run.script, result.run.network
        shown = len(self._script.first) + result.rounds * len(self._script.repeat)
        self.steps = result.run.steps[: min(shown, MOST_PAGE_ROWS)]
        self.part = part_to_draw(result.solution.certificate.scene(self.network))
        self.powers = Powers.of(result, label)
        first_value = net_outflow(self.network.indexed, result.run.start)
        self.values = list(accumulate((x.amount for x in self.steps), initial=first_value))

    def frames(self) -> Iterator[Frame]:
        flow, tails = list(self._result.run.start), self.network.indexed.tails
        yield self._frame(0, flow, set(), "The start")
        for number, step in enumerate(self.steps, start=1):
            hops = zip(step.path, step.arcs or (), strict=False)
            edges = {2 * arc + (tails[arc] != tail) for tail, arc in hops}
            for edge in edges:
                flow[edge // 2] += -step.amount if edge % 2 else step.amount
            yield self._frame(number, flow, edges, self._caption(number, step))

    def plots(self) -> list[Plot]:
        limit = self._result.exact_limit
        plots = [value_against_steps(self.values, limit, self._result.exact_maximum, self._spell)]
        if self.powers is not None and limit is not None:
            plots.append(gap_against_steps(self.values, limit, self.powers))
        return plots

    def rows(self) -> Iterator[list[object]]:
        limit = self._result.exact_limit
        for number, value in enumerate(self._result.exact_values[:MOST_PAGE_ROWS], start=1):
            amounts = (self._spell(x.amount, 0) for x in self._result.run.steps_of(number))
            gap = [] if limit is None else [self._spell(limit - value, 0)]
            exact = mathml(value) if limit is None else self._spell(value, limit)
            yield [number, ", ".join(amounts), *gap, exact, to_decimal(value)]

    def _frame(self, number: int, flow: Flow, edges: set[int], caption: str) -> Frame:
        network, proof = self.network, self._result.recurrence
        frame = frame_of(Scene(network, flow), self.part, caption)
        # The lead-in's numbers are no steps towards the limit yet.
        limits = proof.limit if proof is not None and number >= len(proof.lead_in) else None
        frame.arc_labels = [
            arc_label(
                network, arc, flow, self._spell, self._spell(flow[arc], limits and limits[arc])
            )
            for arc in self.part.arcs
        ]
        frame.figures = self._figures(self.values[number])
        shot = Shot(network, self.part, frame)
        shot.mark_edges(edges, "path")
        last_rooms = rooms_under(network, self.part, limits) if limits else {}
        shot.add_residual_view(
            rooms_under(network, self.part, flow),
            lambda edge, room: self._spell(room, last_rooms.get(edge)),
        )
        return frame

    def _figures(self, value: Real) -> list[Figure]:
        limit = self._result.exact_limit
        numbers = {"value": (value, limit)}
        if limit is not None:
            numbers["gap to the limit"] = (limit - value, 0)
        return [
            Figure(name, self._spell(number, target), f"≈ {to_decimal(number)}")
            for name, (number, target) in numbers.items()
        ]

    def _caption(self, number: int, step: Augment) -> str:
        first, repeat = len(self._script.first), len(self._script.repeat)
        rounds, turn = divmod(number - first - 1, repeat)
        place = f"round {rounds + 1}, path {turn + 1} of {repeat}"
        route = with_arrows(show_route(self.network.names_of(step.path)))
        when = place if number > first else "before the rounds"
        return f"Augmentation {number} ({when}): {route} by {self._spell(step.amount, 0)}"

    def _spell(self, number: Number, limit: Number | None = None) -> str:
        return (
            label(number) if self.powers is None else with_signs(self.powers.spell(number, limit))
        )
