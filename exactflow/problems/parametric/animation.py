"""The network at a choice of λ, beside the plot of the maximum flow against λ."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import groupby, pairwise

from matplotlib.axes import Axes

from exactflow.model.scene import Scene
from exactflow.numbers.algebraic import Real
from exactflow.numbers.kinds import Number
from exactflow.numbers.linear import Linear
from exactflow.problems.parametric.certificate import ParametricCertificate
from exactflow.problems.parametric.solving import ParametricSolution
from exactflow.report.drawing.plots import BLUE, GREY, HALF_CHARACTER, TALL, Axis, Plot, plot
from exactflow.report.frames import Frame, part_to_draw
from exactflow.report.pages import Page
from exactflow.report.pictures import FlowPicture
from exactflow.report.text import is_in_decimals

_MOST_STOPS = 60
_EVEN_STOPS = 12


class _PictureAt(FlowPicture):
    """Without `has_flow` it shows only the cut, which takes no solving."""

    def __init__(self, solution: ParametricSolution, point: Real, *, has_flow: bool) -> None:
        if has_flow:
            there = solution.at(point)
            scene = replace(there.certificate.scene(there.graph), network=solution.graph)
        else:
            scene = Scene(solution.graph, source_side=list(solution.source_side_above(point)))
        super().__init__(scene)
        self._point = point
        self.key = f"{self.key.removesuffix('.')}: a formula in λ, and its value here."

    def spell_bound(self, bound: Number) -> str:
        """Such as 3λ = 2."""
        if not isinstance(bound, Linear) or not bound.slope:
            return self.spell(bound)
        formula, value = self.spell(bound), bound.at(self._point)
        if self.graph.clamp and value < 0:
            return f"{formula} → 0"
        text = self.spell(value)
        return f"{formula} {text}" if text.startswith("≈") else f"{formula} = {text}"


def add_frames(page: Page, solution: ParametricSolution) -> None:
    claim = solution.certificate
    knots = [claim.pieces[0].start, *(piece.end for piece in claim.pieces)]
    stops = _stops(knots, claim.range)
    values = _value_plot(claim, knots, in_decimals=is_in_decimals(solution.graph))
    page.plots, page.first_frame, frames = [values], len(stops) // 2, []
    part = part_to_draw(_PictureAt(solution, stops[page.first_frame], has_flow=False))
    for point in stops:
        page.picture = picture = _PictureAt(solution, point, has_flow=not part.note)
        value = solution.exact_value(point)
        where = f"λ = {picture.spell(point)}{' (a breakpoint)' * (point in claim.breakpoints)}"
        frames.append(Frame(picture, part, f"{where}: the maximum flow is {picture.spell(value)}"))
        frames[-1].points = [values.locate(point, value)]
    page.frames = frames


def _stops(knots: list[Real], whole: Sequence[Real]) -> list[Real]:
    """The λ that the slider offers: the breakpoints, the middle of each piece, and even steps."""
    low, high = whole
    special = [*knots, *((left + right) * Fraction(1, 2) for left, right in pairwise(knots))]
    special = sorted(special)[:: len(special) // _MOST_STOPS + 1]
    even = [low + (high - low) * Fraction(step, _EVEN_STOPS) for step in range(_EVEN_STOPS + 1)]
    feasible = [point for point in even if knots[0] <= point <= knots[-1]]
    return [point for point, _ in groupby(sorted([*special, *feasible, knots[-1]]))]


def _value_plot(claim: ParametricCertificate, knots: list[Real], *, in_decimals: bool) -> Plot:
    values = [claim.pieces[0].line.at(knots[0]), *(x.line.at(x.end) for x in claim.pieces)]
    across, up = (Axis(x, in_decimals=in_decimals) for x in (claim.range, [0, *values]))

    def draw(axes: Axes) -> None:
        xs, ys = list(map(across, knots)), list(map(up, values))
        marker = "o" if len(xs) < 40 else ""
        axes.plot(xs, ys, color=BLUE, linewidth=2.5, marker=marker, markersize=6)
        for start, end in ((0.0, xs[0]), (xs[-1], 1.0)):
            if end > start and claim.range[0] != claim.range[1]:
                axes.axvspan(start, end, fc="none", ec="#c9cdd3", hatch="//", linewidth=0)
                x = (start + end) / 2
                axes.text(x, 0.5, "infeasible", rotation=90, ha="center", va="center", color=GREY)
        axes.set_xticks(*across.ticks([*claim.range, *knots], HALF_CHARACTER))
        axes.set_yticks(*up.ticks([max(values), 0, *values]))
        axes.set(xlabel="λ", ylabel="maximum flow")

    return plot(draw, across, up, TALL)
