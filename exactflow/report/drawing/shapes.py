"""What a layout is given and what it gives. A point is x + iy in pixels, with y downwards."""

import textwrap
import unicodedata
from collections.abc import Iterable, Sequence
from typing import NamedTuple

FONT_SIZE = 13  # As in picture.css.
LEAST_SCALE = 12.05 / FONT_SIZE  # Text stays at 12 pixels, and a larger picture pans.
GREATEST_SCALE = 1.6
ARROW_LENGTH = 10
_ARROW_SPREAD = 0.45
_HALF_LANE = 5  # How far each way of an arc steps aside when both are drawn.
_CHARACTER_WIDTH = 7.9  # Of the monospace font in picture.css.
_SPACE_SAVED = 3  # Its word-spacing.
_LINE_HEIGHT = 15
_LONGEST_LINE = 12
_LONGEST_NAME = 36
_SMALLEST_NODE = 34
_DOT = "a2,2 0 1 0 4,0 a2,2 0 1 0 -4,0"


class Size(NamedTuple):
    width: float
    height: float

    def scaled(self, factor: float) -> "Size":
        return Size(self.width * factor, self.height * factor)

    def scale_to_fit(self, space: "Size") -> float:
        return min(space.width / self.width, space.height / self.height)


class Outline(NamedTuple):
    """A network as sizes alone, so that no layout sees a name. Nodes count within the outline."""

    nodes: Sequence[Size]
    ends: Sequence[tuple[int, int]]
    labels: Sequence[Size]
    sources: Sequence[int]
    sinks: Sequence[int]


class Route(NamedTuple):
    """Bézier curves that stop an arrow's length short of both nodes, to be drawn either way."""

    tail_tip: complex
    curves: Sequence[Sequence[complex]]
    head_tip: complex
    label_at: complex
    is_crowded: bool = False  # The label found no free place.
    tied_to: complex | None = None  # The point of the arc that the label stands beside.


class Guide(NamedTuple):
    """A stripe behind the nodes of one layer or height, and the words on it."""

    x: float
    y: float
    width: float
    height: float
    text: str
    text_x: float
    text_y: float


class Stage(NamedTuple):
    """One arrangement of a picture."""

    size: Size
    centres: Sequence[complex]
    routes: Sequence[Route]
    guides: Sequence[Guide] = ()

    def in_svg(self) -> dict[str, object]:
        """As the attributes that the template and the player set."""
        return {
            "width": round(self.size.width),
            "height": round(self.size.height),
            "nodes": [_coordinates(centre) for centre in self.centres],
            "arcs": [_route_in_svg(route) for route in self.routes],
            "guides": [guide._asdict() for guide in self.guides],
        }


def _route_in_svg(route: Route) -> dict[str, object]:
    start, end = route.curves[0][0], route.curves[-1][-1]
    curve = " ".join(f"M{_coordinates(x[0])} C{_coordinates(*x[1:])}" for x in route.curves)
    chord = route.head_tip - route.tail_tip
    aside = chord / (abs(chord) or 1) * -1j * _HALF_LANE
    return {
        "along": f"M{_coordinates(route.tail_tip)} L{curve.removeprefix('M')}",
        "against": f"{curve} L{_coordinates(route.head_tip)}",
        "head": _arrowhead(end, route.head_tip),
        "tail": _arrowhead(start, route.tail_tip),
        "lane": f"--aside-x: {aside.real:.1f}px; --aside-y: {aside.imag:.1f}px",
        "label": _coordinates(route.label_at),
        "tie": _tie(route),
        "is_crowded": route.is_crowded,
    }


def _tie(route: Route) -> str:
    """A line from the label's centre to its arc, where it ends in a dot."""
    if route.tied_to is None:
        return ""
    return f"M0,0 L{_coordinates(route.tied_to - route.label_at)} m-2,0 {_DOT}"


def _arrowhead(base: complex, tip: complex) -> str:
    across = (tip - base) * 1j * _ARROW_SPREAD
    return _coordinates(tip, base + across, base - across)


def _coordinates(*points: complex) -> str:
    return " ".join(f"{point.real:.1f},{point.imag:.1f}" for point in points)


def name_lines(name: str) -> list[str]:
    """A very long name loses its middle, since such names often differ only at the end."""
    if len(name) > _LONGEST_NAME:
        half = _LONGEST_NAME // 2
        name = f"{name[: half - 1]}…{name[-half:]}"
    longest_word = max(map(len, name.split()), default=0)
    width = max(_LONGEST_LINE, min(longest_word + 1, _LONGEST_NAME // 2))
    return textwrap.wrap(name, width, drop_whitespace=False) or [""]


def node_size(name: Sequence[str], notes: Iterable[str]) -> Size:
    """With space for the widest of its notes, below the name."""
    widest_note = max(map(text_width, notes), default=0)
    height = _LINE_HEIGHT * (len(name) + bool(widest_note)) + 10
    width = max(widest_note + 10, *(text_width(line) + 16 for line in name))
    return Size(round(max(width, _SMALLEST_NODE)), max(height, _SMALLEST_NODE))


def label_size(labels: Iterable[Sequence[str]]) -> Size:
    """With space for the largest of them."""
    distinct = set(map(tuple, labels))
    widest = max(text_width(line) for lines in distinct for line in lines)
    return Size(widest + 6, _LINE_HEIGHT * max(map(len, distinct)) + 3)


def text_width(text: str) -> float:
    columns = sum(1 + (unicodedata.east_asian_width(c) in "WF") for c in text)
    return _CHARACTER_WIDTH * columns - _SPACE_SAVED * text.count(" ")
