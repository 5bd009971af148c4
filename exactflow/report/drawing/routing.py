"""Curves and labels for nodes whose places are fixed. Each takes the least bad of a few choices."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cache
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from exactflow.report.drawing.shapes import ARROW_LENGTH, Outline, Route, Size

Array = NDArray[Any]

_CELL = 6  # The side of a square of the map of what is drawn where.
_FREE, _OUTSIDE = -1, -2
_CLEARANCE = 7
_BENDS = np.array([0, *(side * x for x in (14, 30, 48, 70, 96, 130, 175) for side in (1, -1))])
_LEAST_BETWEEN_PARALLELS = 26
_SHORTEST_ARC = 44
_COARSE, _FINE = 120, 500  # Points on a curve, to choose it and to draw it.
_LABEL_STOPS = np.linspace(0.14, 0.86, 19)  # As shares of an arc's length.
_MOST_HIDDEN = 0.42

# Costs, in pixels of running along another arc.
_PER_PIXEL_BLOCKED, _PER_PIXEL_BENT, _PER_PIXEL_SHORT = 30, 1.4, 5
_ARROWHEAD, _OFF_CENTRE, _HIDING, _FORBIDDEN = 60, 40, 50, 1e6


def route(
    outline: Outline, centres: Sequence[complex], size: Size, *, keeps_slopes: bool = False
) -> list[Route]:
    """Short arcs have the least choice, so they go first. Loops take what is left.

    With `keeps_slopes`, a curve from a higher node to a lower one falls all the way.
    """
    canvas = _Canvas(outline.nodes, centres, size, keeps_slopes=keeps_slopes)
    spans = [abs(centres[head] - centres[tail]) or np.inf for tail, head in outline.ends]
    order = sorted(range(len(spans)), key=spans.__getitem__)
    drawn = {arc: canvas.draw(*outline.ends[arc]) for arc in order}
    labels = _Labels(canvas)
    routes = {}
    for arc in order:
        curve, points = drawn[arc]
        label = labels.place(points, outline.labels[arc])
        routes[arc] = Route(complex(points[0]), [curve], complex(points[-1]), *label)
    return [routes[arc] for arc in sorted(routes)]


def nearest_point(splines: Sequence[Sequence[complex]], place: complex) -> complex:
    """Each spline is a chain of cubics that share their ends."""
    cubics = [x[k : k + 4] for x in splines for k in range(0, len(x) - 3, 3)]
    points = _points_on(np.array(cubics), _COARSE).ravel()
    return complex(points[np.abs(points - place).argmin()])


class _Canvas:
    """`ink` holds the length of the arcs that cross each cell."""

    def __init__(
        self, nodes: Sequence[Size], centres: Sequence[complex], size: Size, *, keeps_slopes: bool
    ) -> None:
        self.nodes, self.centres, self.size = nodes, centres, size
        self._keeps_slopes = keeps_slopes
        self.ink = np.zeros((int(size.width // _CELL) + 1, int(size.height // _CELL) + 1))
        self._owner = np.full(self.ink.shape, _OUTSIDE)
        self._owner[1:-1, 1:-1] = _FREE
        for node, centre in enumerate(centres):
            reach = _corner(nodes[node]) + _CLEARANCE * (1 + 1j)
            (left, right), (top, bottom) = self.cells(np.array([centre - reach, centre + reach]))
            self._owner[left : right + 1, top : bottom + 1] = node
        self._bends_taken: defaultdict[frozenset[int], list[int]] = defaultdict(list)

    def cells(self, points: Array) -> tuple[Array, Array]:
        columns, rows = self.ink.shape
        return (
            np.minimum(np.maximum(points.real / _CELL, 0), columns - 1).astype(int),
            np.minimum(np.maximum(points.imag / _CELL, 0), rows - 1).astype(int),
        )

    def draw(self, tail: int, head: int) -> tuple[list[complex], Array]:
        """Gives the curve between the arrows' bases, and the points from tip to tip."""
        controls = self._best_curve(tail, head)
        points = _points_on(controls, _FINE)
        is_clear = ~(self._is_within(points, tail) | self._is_within(points, head))
        shown = np.flatnonzero(is_clear) if is_clear.sum() > 1 else np.arange(len(points))
        points, times = points[shown], shown / (_FINE - 1)
        travelled = _travelled(points)
        arrow = min(ARROW_LENGTH, travelled[-1] / 2)
        start, end = np.interp([arrow, travelled[-1] - arrow], travelled, times)
        curve = _piece_of(controls.tolist(), float(start), float(end))
        np.add.at(self.ink, self.cells(points[1:]), np.diff(travelled))
        self.ink[self.cells(np.array([curve[0], curve[-1]]))] += _ARROWHEAD
        return curve, points

    def _best_curve(self, tail: int, head: int) -> Array:
        choices = self._choices(tail, head)
        points = _points_on(choices, _COARSE)
        lengths, cells = np.abs(np.diff(points)), self.cells(points[:, 1:])
        owner = self._owner[cells]
        lengths[(owner == tail) | (owner == head)] = 0
        cost_of_pixel = (self.ink[cells] > 0) + _PER_PIXEL_BLOCKED * (owner != _FREE)
        cost = (
            (lengths * cost_of_pixel).sum(axis=1)
            + _PER_PIXEL_BENT * np.abs(_BENDS)
            + _PER_PIXEL_SHORT * np.maximum(_SHORTEST_ARC - lengths.sum(axis=1), 0)
        )
        taken = self._bends_taken[frozenset((tail, head))]
        for bend in taken:
            cost += _FORBIDDEN * (np.abs(_BENDS - bend) < _LEAST_BETWEEN_PARALLELS)
        taken.append(_BENDS[cost.argmin()])
        best: Array = choices[cost.argmin()]
        return best

    def _choices(self, tail: int, head: int) -> Array:
        """The four control points for each bend. Opposite arcs agree on a bend's side."""
        start, end = self.centres[tail], self.centres[head]
        if tail == head:
            forward, lift = np.abs(_BENDS) / 2 + 20, 1j * _BENDS * 4 / 3
            handles = start - forward + lift, end + forward + lift
        else:
            chord = end - start
            lift = chord / abs(chord) * (1j if tail < head else -1j) * _BENDS * 4 / 3
            handles = start + chord / 4 + lift, end - chord / 4 + lift
        controls: Array = np.stack(np.broadcast_arrays(start, *handles, end), axis=1)
        if self._keeps_slopes and start.imag != end.imag:
            # A cubic whose handles are between its ends in height never turns back.
            top, bottom = sorted((start.imag, end.imag))
            controls = controls.real + 1j * controls.imag.clip(top, bottom)
        return controls

    def _is_within(self, points: Array, node: int) -> Array:
        return _is_nearer(points - self.centres[node], _corner(self.nodes[node]) + (1 + 1j))


class _Labels:
    """A label stands on its arc, or else beside it: off nodes and labels, and on little ink."""

    def __init__(self, canvas: _Canvas) -> None:
        self._canvas = canvas
        self._centres = list(canvas.centres)
        self._corners = [_corner(size) for size in canvas.nodes]
        self._ink_before = np.pad(canvas.ink.cumsum(axis=0).cumsum(axis=1), ((1, 0), (1, 0)))

    def place(self, points: Array, size: Size) -> tuple[complex, bool, complex | None]:
        """Gives the place, whether it is taken already, and the point of the arc beside it."""
        corner, travelled = _corner(size), _travelled(points)
        stops = np.searchsorted(travelled, _LABEL_STOPS * travelled[-1]).clip(1)
        across = 1j * np.exp(1j * np.angle(points[stops] - points[stops - 1]))
        clear = np.abs(across.real) * corner.real + np.abs(across.imag) * corner.imag + _CLEARANCE
        sides = np.array([[0], [1], [-1]])
        places = points[stops] + sides * across * clear
        covered = np.abs(across.imag) * size.width + np.abs(across.real) * size.height
        hides_arc = (sides == 0) & (covered > _MOST_HIDDEN * travelled[-1])
        is_taken = self._is_taken(places, corner)
        cost = (
            self._ink_under(places, corner)
            + np.abs(sides) * (size.width + size.height)
            + _HIDING * hides_arc
            + _OFF_CENTRE * np.abs(_LABEL_STOPS - 0.5)
            + _FORBIDDEN * is_taken
        )
        place, is_crowded = complex(places.flat[cost.argmin()]), bool(is_taken.flat[cost.argmin()])
        if not is_crowded:
            self._centres.append(place)
            self._corners.append(corner)
        side, stop = divmod(int(cost.argmin()), len(stops))
        return place, is_crowded, complex(points[stops[stop]]) if side else None

    def _is_taken(self, places: Array, corner: complex) -> Array:
        offsets = places[..., np.newaxis] - np.array(self._centres)
        collides = _is_nearer(offsets, np.array(self._corners) + corner).any(axis=-1)
        middle = _corner(self._canvas.size)
        taken: Array = collides | ~_is_nearer(places - middle, middle - corner)
        return taken

    def _ink_under(self, places: Array, corner: complex) -> Array:
        left, top = self._canvas.cells(places - corner)
        right, bottom = (cell + 1 for cell in self._canvas.cells(places + corner))
        sums = self._ink_before
        ink: Array = sums[right, bottom] - sums[left, bottom] - sums[right, top] + sums[left, top]
        return ink


def _corner(size: Size) -> complex:
    """From a box's centre."""
    return complex(*size) / 2


def _is_nearer(offsets: Array, corner: complex | Array) -> Array:
    is_nearer: Array = (np.abs(offsets.real) < corner.real) & (np.abs(offsets.imag) < corner.imag)
    return is_nearer


def _travelled(points: Array) -> Array:
    return np.concatenate([[0], np.abs(np.diff(points)).cumsum()])


def _points_on(controls: Array, count: int) -> Array:
    points: Array = controls @ _bernstein_weights(count)
    return points


@cache
def _bernstein_weights(count: int) -> Array:
    times = np.linspace(0, 1, count)
    rest = 1 - times
    return np.array([rest**3, 3 * rest**2 * times, 3 * rest * times**2, times**3], dtype=complex)


def _piece_of(controls: list[complex], start: float, end: float) -> list[complex]:
    """The control points of part of a cubic, by de Casteljau's rule."""
    piece = []
    for ends in range(4):
        points = controls
        for time in [start] * (3 - ends) + [end] * ends:
            points = [here + time * (there - here) for here, there in pairwise(points)]
        piece += points
    return piece
