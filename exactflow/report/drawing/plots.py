"""Plots of exact numbers, by Matplotlib. Floats appear here only to place ink."""

import io
from collections.abc import Callable, Sequence
from fractions import Fraction
from threading import Lock
from typing import NamedTuple

import matplotlib
from markupsafe import Markup
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from exactflow.numbers.algebraic import Real, approximate
from exactflow.report.pictures import label

# From Okabe and Ito's palette for colour-blind readers.
BLUE, VERMILION, GREEN, GREY = "#0072b2", "#d55e00", "#009e73", "#6b7280"
_STYLE = {
    "svg.fonttype": "none",
    "svg.hashsalt": "exactflow",
    "font.size": 13,
    "text.parse_math": False,
}
_ONE_AT_A_TIME = Lock()  # Matplotlib's settings are the whole process's.
_WIDTH = 420  # Pixels, as in report.css.
TALL, SHORT = 440, 255
_DOTS_PER_INCH = 72
_CLOSEST_TICKS = 0.07
HALF_CHARACTER = 0.014  # As a share of the width.


class Plot(NamedTuple):
    svg: Markup
    locate: Callable[[Real, Real], tuple[float, float]]  # From data to the SVG's coordinates.


class Axis:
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
        part, whole = (approximate(x, self._bits) for x in (number - self._low, self._span))
        return float(Fraction(part, whole))

    def ticks(self, wanted: Sequence[Real], gap: float = 0) -> tuple[list[float], list[str]]:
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


def plot(
    draw: Callable[[Axes], None], across: Axis, up: Callable[[Real], float], height: int
) -> Plot:
    with _ONE_AT_A_TIME, matplotlib.rc_context(_STYLE):  # type: ignore[arg-type]
        inches = (_WIDTH / _DOTS_PER_INCH, height / _DOTS_PER_INCH)
        figure = Figure(figsize=inches, dpi=_DOTS_PER_INCH, layout="constrained")
        axes = figure.add_subplot(xlim=(-0.04, 1.04), ylim=(-0.05, 1.12))
        axes.spines[["top", "right"]].set_visible(False)
        axes.grid(color="#e5e7eb")
        draw(axes)
        buffer = io.StringIO()
        no_metadata = dict.fromkeys(["Date", "Creator", "Format", "Type"])
        figure.savefig(buffer, format="svg", metadata=no_metadata)

    def locate(x: Real, y: Real) -> tuple[float, float]:
        left, bottom = axes.transData.transform((across(x), up(y)))
        return round(float(left), 1), round(figure.bbox.height - float(bottom), 1)

    svg = buffer.getvalue()
    # Matplotlib's style sheet would apply to the whole page around the plot.
    svg = svg[svg.index("<svg") : svg.index("<style")] + svg.partition("</style>")[2]
    marker = '<circle class="marker" r="8" cx="-20" cy="-20"/></svg>'
    return Plot(Markup(svg.replace("</svg>", marker)), locate)  # noqa: S704 (it holds no user's text)
