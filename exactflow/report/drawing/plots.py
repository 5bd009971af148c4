"""The plots, by Matplotlib. Floats appear here only to place ink."""

from __future__ import annotations

import io
import math
from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, NamedTuple

import matplotlib
from markupsafe import Markup
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from exactflow.numbers.algebraic import Real, approximate
from exactflow.numbers.text import rounded
from exactflow.report.typesetting import label

# From Okabe and Ito's palette for colour-blind readers.
_BLUE, _VERMILION, _GREEN, _GREY = "#0072b2", "#d55e00", "#009e73", "#6b7280"
if TYPE_CHECKING:
    from exactflow.problems.parametric.certificate import ParametricCertificate
    from exactflow.traces.animation.divergence_text import Powers

_STYLE = {
    "svg.fonttype": "none",
    "svg.hashsalt": "exactflow",
    "font.size": 13,
    "text.parse_math": False,
}
_WIDTH = 420  # Pixels, as in report.css.
_TALL, _SHORT = 440, 255
_DOTS_PER_INCH = 72
_CLOSEST_TICKS = 0.07
_HALF_CHARACTER = 0.014  # As a share of the width.
_MOST_POWERS = 5


class Plot(NamedTuple):
    svg: Markup
    locate: Callable[[Real, Real], tuple[float, float]]  # From data to the SVG's coordinates.


class _Axis:
    """Maps exact numbers onto [0, 1] before they become floats, so that no size overflows."""

    def __init__(self, numbers: Sequence[Real], *, in_decimals: bool = False) -> None:
        self._in_decimals = in_decimals
        self._low, self._span = min(numbers), max(numbers) - min(numbers)
        self._bits = 64
        while self._span and approximate(self._span, self._bits) * 2**self._bits < 2**20:
            self._bits *= 2

    def __call__(self, number: Real) -> float:
        if not self._span:
            return 0.5
        return float(
            Fraction(
                approximate(number - self._low, self._bits), approximate(self._span, self._bits)
            )
        )

    def ticks(self, wanted: Sequence[Real], gap: float) -> tuple[list[float], list[str]]:
        """Exact labels for as many as fit, the earlier ones first."""
        kept: dict[float, str] = {}
        for number in wanted:
            place, text = self(number), label(number, in_decimals=self._in_decimals)
            if all(
                abs(place - other) > max(_CLOSEST_TICKS, gap * (len(text) + len(x)))
                for other, x in kept.items()
            ):
                kept[place] = text
        return list(kept), list(kept.values())


def value_against_parameter(claim: ParametricCertificate, *, in_decimals: bool = False) -> Plot:
    points = [claim.pieces[0].start, *(piece.end for piece in claim.pieces)]
    values = [claim.pieces[0].line.at(points[0]), *(x.line.at(x.end) for x in claim.pieces)]
    across = _Axis(claim.range, in_decimals=in_decimals)
    up = _Axis([0, *values], in_decimals=in_decimals)

    def draw(axes: Axes) -> None:
        xs, ys = list(map(across, points)), list(map(up, values))
        axes.plot(
            xs, ys, color=_BLUE, linewidth=2.5, marker="o" if len(xs) < 40 else "", markersize=6
        )
        for start, end in ((0.0, xs[0]), (xs[-1], 1.0)):
            if end > start and claim.range[0] != claim.range[1]:
                axes.axvspan(
                    start, end, facecolor="none", edgecolor="#c9cdd3", hatch="//", linewidth=0
                )
                axes.text(
                    (start + end) / 2,
                    0.5,
                    "infeasible",
                    rotation=90,
                    ha="center",
                    va="center",
                    color=_GREY,
                )
        axes.set_xticks(*across.ticks([*claim.range, *points], _HALF_CHARACTER))
        axes.set_yticks(*up.ticks([max(values), 0, *values], 0))
        axes.set(xlabel="λ", ylabel="maximum flow")

    return _plot(draw, across, up, _TALL)


def value_against_steps(
    values: Sequence[Real], limit: Real | None, maximum: Real, spell: Callable[[Real], str]
) -> Plot:
    across, up = _steps_axis(values), _Axis([0, maximum, *values])

    def draw(axes: Axes) -> None:
        _draw_steps(axes, across, list(map(up, values)))
        axes.axhline(up(maximum), color=_GREEN, linewidth=2)
        axes.text(0, up(maximum) + 0.04, f"maximum {spell(maximum)}", color="#00694d")
        if limit is not None:
            exact = label(limit)
            text = f"limit {spell(limit) if exact.startswith('≈') else exact}"
            axes.axhline(up(limit), color=_VERMILION, linestyle="--", linewidth=1.5)
            axes.text(0.96, up(limit) + 0.04, text, color="#a84a00", ha="right")
        axes.set_yticks(*up.ticks([0, maximum], 0))
        axes.set(ylabel="value of the flow")

    return _plot(draw, across, up, _TALL if limit is None else _SHORT)


def gap_against_steps(values: Sequence[Real], limit: Real, powers: Powers) -> Plot:
    """On a logarithmic axis, where a gap that shrinks by a fixed factor falls in a line."""
    first, last = powers.exponent(limit - values[0]) - 1, powers.exponent(limit - values[-1])
    across, scale = _steps_axis(values), _logarithm(powers.base)

    def up(value: Real) -> float:
        return (last - _logarithm(limit - value) / scale) / (last - first)

    def draw(axes: Axes) -> None:
        _draw_steps(axes, across, list(map(up, values)))
        stride = (last - first) // _MOST_POWERS + 1
        exponents = [k for k in range(first, last + 1) if k % stride == 0]
        axes.set_yticks(
            [(last - k) / (last - first) for k in exponents], map(powers.name, exponents)
        )
        axes.set(ylabel="gap to the limit (log)")

    return _plot(draw, across, up, _SHORT)


def _logarithm(number: Real) -> float:
    """Also of a number that is too small for a float."""
    _, digits, exponent = rounded(number, 6)
    return math.log10(digits) - 5 + exponent


def _steps_axis(values: Sequence[Real]) -> _Axis:
    return _Axis([0, max(len(values) - 1, 1)])


def _draw_steps(axes: Axes, across: _Axis, heights: list[float]) -> None:
    last = len(heights) - 1
    axes.plot(list(map(across, range(last + 1))), heights, color=_BLUE, marker="o", markersize=3.5)
    marks = [0, last, *range(0, last, 5 * (last // 30 + 1))]
    axes.set_xticks(*across.ticks(marks, _HALF_CHARACTER))
    axes.set(xlabel="augmentations")


def _plot(
    draw: Callable[[Axes], None], across: _Axis, up: Callable[[Real], float], height: int
) -> Plot:
    with matplotlib.rc_context(_STYLE):  # type: ignore[arg-type]
        inches = (_WIDTH / _DOTS_PER_INCH, height / _DOTS_PER_INCH)
        figure = Figure(figsize=inches, dpi=_DOTS_PER_INCH, layout="constrained")
        axes = figure.add_subplot(xlim=(-0.04, 1.04), ylim=(-0.05, 1.12))
        axes.spines[["top", "right"]].set_visible(False)
        axes.grid(color="#e5e7eb")
        draw(axes)
        buffer = io.StringIO()
        figure.savefig(
            buffer, format="svg", metadata=dict.fromkeys(["Date", "Creator", "Format", "Type"])
        )

    def locate(x: Real, y: Real) -> tuple[float, float]:
        left, bottom = axes.transData.transform((across(x), up(y)))
        return round(float(left), 1), round(figure.bbox.height - float(bottom), 1)

    svg = buffer.getvalue()
    # Matplotlib's style sheet would apply to the whole page around the plot.
    svg = (
        svg[svg.index("<svg") : svg.index("<style")]
        + svg[svg.index("</style>") + len("</style>") :]
    )
    marker = '<circle class="marker" r="8" cx="-20" cy="-20"/></svg>'
    return Plot(Markup(svg.replace("</svg>", marker)), locate)  # noqa: S704 (it holds no user's text)
