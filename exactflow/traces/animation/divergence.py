"""The page of a scripted run of Ford-Fulkerson, on which each round repeats the last in small."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate
from typing import TYPE_CHECKING

from markupsafe import Markup
from matplotlib.axes import Axes

from exactflow.checkers.flows import net_outflow
from exactflow.model.indexed import Flow
from exactflow.model.scene import Scene
from exactflow.numbers.algebraic import Real
from exactflow.numbers.kinds import Number
from exactflow.numbers.text import rounded, to_decimal
from exactflow.report.drawing import plots
from exactflow.report.drawing.plots import Axis, Plot, plot
from exactflow.report.frames import Figure, Frame, part_to_draw
from exactflow.report.pages import MOST_PAGE_ROWS, Page, mathml
from exactflow.report.pictures import FlowPicture, label, with_arrows, with_signs
from exactflow.steps import Augment
from exactflow.support.wording import show_route
from exactflow.traces.animation.divergence_text import Powers, explain_contrasts
from exactflow.traces.animation.overlays import residuals_under

if TYPE_CHECKING:
    from exactflow.traces.divergence import Divergence

_MOST_POWERS = 5  # On the logarithmic axis.


def divergence_page(result: Divergence) -> Page:
    run = _Animation(result)
    frames, beside = list(run.frames()), run.plots()
    for number, frame in enumerate(frames):
        frame.points = [x.locate(number, run.values[number]) for x in beside]
    page = Page(
        "Ford-Fulkerson never ends" if result.proved else "Ford-Fulkerson on a script",
        "proved" if result.proved else result.outcome,
        result.reason,
        details=list(explain_contrasts(result)),
        graph=run.network,
        picture=_Picture(Scene(run.network, result.run.start), run.spell),
        frames=frames,
        first_frame=min(len(result.run.script.first) + 1, len(run.steps)),
        plots=beside,
        opens_on_residuals=True,
        columns=["round", "amounts sent", *["gap to the limit"] * result.proved, "value", "about"],
        rows=list(run.rows()),
        rows_left_out=max(len(result.exact_values) - MOST_PAGE_ROWS, 0),
    )
    if (powers := run.powers) is not None:
        page.idea, page.reason = _meaning_of_r(powers), powers.retold(result.reason)
    return page


def _meaning_of_r(powers: Powers) -> Markup:
    meaning, equation = Markup("r"), with_signs(powers.equation())
    if not label(powers.base).startswith("≈"):
        meaning += " = " + mathml(powers.base)
    return meaning + f" ≈ {to_decimal(powers.base, 6)}" + (f", with {equation}" if equation else "")


class _Picture(FlowPicture):
    """In powers of r. An arc's flow is told by its distance from its limit, if it has one."""

    def __init__(self, scene: Scene, spell: Callable[..., str], limits: Flow | None = None) -> None:
        super().__init__(scene)
        self._in_powers, self._limits = spell, limits
        self.legend = {**self.legend, "path": "augmenting path"}

    def spell_bound(self, bound: Number) -> str:
        return self._in_powers(bound)

    def spell_flow(self, arc: int, amount: Number, /) -> str:
        return self._in_powers(amount, self._limits and self._limits[arc])


class _Animation:
    """`values[k]` holds after k augmentations."""

    def __init__(self, result: Divergence) -> None:
        self._result, self._script, self.network = result, result.run.script, result.run.network
        shown = len(self._script.first) + result.rounds * len(self._script.repeat)
        self.steps = result.run.steps[: min(shown, MOST_PAGE_ROWS)]
        self.part = part_to_draw(FlowPicture(result.solution.certificate.scene(self.network)))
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
        value = _value_plot(self.values, limit, self._result.exact_maximum, self.spell)
        if self.powers is None or limit is None:
            return [value]
        return [value, _gap_plot(self.values, limit, self.powers)]

    def rows(self) -> Iterator[list[object]]:
        limit = self._result.exact_limit
        for number, value in enumerate(self._result.exact_values[:MOST_PAGE_ROWS], start=1):
            amounts = (self.spell(x.amount, 0) for x in self._result.run.steps_of(number))
            gap = [] if limit is None else [self.spell(limit - value, 0)]
            exact = mathml(value) if limit is None else self.spell(value, limit)
            yield [number, ", ".join(amounts), *gap, exact, to_decimal(value)]

    def _frame(self, number: int, flow: Flow, edges: set[int], caption: str) -> Frame:
        part, proof = self.part, self._result.recurrence
        # The lead-in's numbers are no steps towards the limit yet.
        limits = proof.limit if proof is not None and number >= len(proof.lead_in) else None
        frame = Frame(_Picture(Scene(self.network, flow), self.spell, limits), part, caption)
        frame.figures = self._figures(self.values[number])
        frame.mark_edges(edges, "path")
        last = residuals_under(part, limits) if limits else {}
        residuals = residuals_under(part, flow)
        frame.add_residual_view(residuals, lambda edge, x: self.spell(x, last.get(edge)))
        return frame

    def _figures(self, value: Real) -> list[Figure]:
        limit = self._result.exact_limit
        numbers = {"value": (value, limit)}
        if limit is not None:
            numbers["gap to the limit"] = (limit - value, 0)
        return [
            Figure(name, self.spell(number, target), f"≈ {to_decimal(number)}")
            for name, (number, target) in numbers.items()
        ]

    def _caption(self, number: int, step: Augment) -> str:
        first, repeat = len(self._script.first), len(self._script.repeat)
        rounds, turn = divmod(number - first - 1, repeat)
        place = f"round {rounds + 1}, path {turn + 1} of {repeat}"
        route = with_arrows(show_route(self.network.names_of(step.path)))
        when = place if number > first else "before the rounds"
        return f"Augmentation {number} ({when}): {route} by {self.spell(step.amount, 0)}"

    def spell(self, number: Number, limit: Number | None = None) -> str:
        powers = self.powers
        return label(number) if powers is None else with_signs(powers.spell(number, limit))


def _value_plot(
    values: Sequence[Real], limit: Real | None, maximum: Real, spell: Callable[[Real], str]
) -> Plot:
    across, up = _steps_axis(values), Axis([0, maximum, *values])

    def draw(axes: Axes) -> None:
        _draw_steps(axes, across, list(map(up, values)))
        axes.axhline(up(maximum), color=plots.GREEN, linewidth=2)
        axes.text(0, up(maximum) + 0.04, f"maximum {spell(maximum)}", color="#00694d")
        if limit is not None:
            exact = label(limit)
            text = f"limit {spell(limit) if exact.startswith('≈') else exact}"
            axes.axhline(up(limit), color=plots.VERMILION, linestyle="--", linewidth=1.5)
            axes.text(0.96, up(limit) + 0.04, text, color="#a84a00", ha="right")
        axes.set_yticks(*up.ticks([0, maximum]))
        axes.set(ylabel="value of the flow")

    return plot(draw, across, up, plots.TALL if limit is None else plots.SHORT)


def _gap_plot(values: Sequence[Real], limit: Real, powers: Powers) -> Plot:
    """On a logarithmic axis, where a gap that shrinks by a fixed factor falls in a line."""
    first, last = powers.exponent(limit - values[0]) - 1, powers.exponent(limit - values[-1])
    across, scale = _steps_axis(values), _logarithm(powers.base)

    def up(value: Real) -> float:
        return (last - _logarithm(limit - value) / scale) / (last - first)

    def draw(axes: Axes) -> None:
        _draw_steps(axes, across, list(map(up, values)))
        stride = (last - first) // _MOST_POWERS + 1
        exponents = [k for k in range(first, last + 1) if k % stride == 0]
        places = [(last - k) / (last - first) for k in exponents]
        axes.set_yticks(places, map(powers.name, exponents))
        axes.set(ylabel="gap to the limit (log)")

    return plot(draw, across, up, plots.SHORT)


def _logarithm(number: Real) -> float:
    """Also of a number that is too small for a float."""
    _, digits, exponent = rounded(number, 6)
    return math.log10(digits) - 5 + exponent


def _steps_axis(values: Sequence[Real]) -> Axis:
    return Axis([0, max(len(values) - 1, 1)])


def _draw_steps(axes: Axes, across: Axis, heights: list[float]) -> None:
    last, places = len(heights) - 1, list(map(across, range(len(heights))))
    axes.plot(places, heights, color=plots.BLUE, marker="o", markersize=3.5)
    marks = [0, last, *range(0, last, 5 * (last // 30 + 1))]
    axes.set_xticks(*across.ticks(marks, plots.HALF_CHARACTER))
    axes.set(xlabel="augmentations")
