"""Chooses the stages on which a page's frames are drawn, so that they fit a screen if they can."""

from collections.abc import Callable, Collection, Iterator, Sequence
from itertools import accumulate, pairwise
from math import inf, sqrt
from statistics import fmean
from typing import NamedTuple

from exactflow.model.graph import Graph
from exactflow.report.drawing.ranks import in_ranks
from exactflow.report.drawing.routing import route
from exactflow.report.drawing.shapes import (
    GREATEST_SCALE,
    LEAST_SCALE,
    Guide,
    Size,
    Sketch,
    Stage,
    label_size,
    name_lines,
    node_size,
    text_width,
)
from exactflow.report.frames import Frame, Part, Pose
from exactflow.support.wording import node_text, printable

_AIRY, _TIGHT = 29, 8  # Pixels between neighbours.
_ARCS_THAT_FILL_THE_ROOM = 20  # With fewer, a picture is enlarged.
_MARGIN = 22
_HEADING = 22
_LEAST_GAP = 14  # Between the nodes of a column.
_BESIDE_LABEL = 34  # For the arrow, and to see the arc on both sides.
_MOST_EXTRA = 560  # Between two columns.
_OUTER_SHARE = 0.3  # Of the space between two nodes, above the first and below the last.
_SWEEPS = 4
_AXIS = 52  # The width of the labels at the left.
_ABOVE, _BELOW = 6, 44  # Arcs between the lowest nodes hang below them.
_LEAST_LANE_GAP, _FAIR_GAP, _EASY_GAP = 6, 30, 80  # Between nodes.
_LEAST_ROW = 15
_BREAK = 1.5  # In rows: it stands for several heights at which no node stands.


class NodeShape(NamedTuple):
    size: Size
    lines: list[str]
    full_name: str
    role: str


class ArcShape(NamedTuple):
    is_undirected: bool
    description: str


class Layout(NamedTuple):
    """The first stage is the plain one, and `stage_of` gives the position of each pose's."""

    nodes: list[NodeShape]
    arcs: list[ArcShape]
    stages: list[Stage]
    stage_of: dict[Pose | None, int]


def lay_out(network: Graph, part: Part, frames: Sequence[Frame], room: Size) -> Layout:
    """With space for the widest text of any frame, so that only a new pose moves anything."""
    nodes = [
        _node_shape(network, node, {frame.node_notes[position] for frame in frames})
        for position, node in enumerate(part.nodes)
    ]
    arcs = [ArcShape(x in network.undirected_arcs, network.describe_arc(x)) for x in part.arcs]
    sketch = _sketch(network, part, frames, nodes)
    plain = _plain_stage(_plain_choices(sketch, room, is_film=len(frames) > 1), room)
    poses = list(dict.fromkeys(frame.pose for frame in frames if frame.pose))
    posed = _posed_stages(sketch, poses, plain, room) if poses else []
    stage_of = {pose: position for position, pose in enumerate([None, *poses])}
    return Layout(nodes, arcs, [plain, *posed], stage_of)


def _node_shape(network: Graph, node: int, notes: set[str]) -> NodeShape:
    indexed, name = network.indexed, printable(node_text(network.nodes[node]))
    role = "source" if node in indexed.sources else "sink" if node in indexed.sinks else ""
    lines = name_lines(name)
    return NodeShape(node_size(lines, notes), lines, name, role)


def _sketch(network: Graph, part: Part, frames: Sequence[Frame], nodes: list[NodeShape]) -> Sketch:
    indexed, position_of = network.indexed, {node: k for k, node in enumerate(part.nodes)}
    views = [x for frame in frames for x in (frame.arc_labels, frame.residual_labels) if x]
    return Sketch(
        [node.size for node in nodes],
        [(position_of[indexed.tails[arc]], position_of[indexed.heads[arc]]) for arc in part.arcs],
        [label_size(labels) for labels in zip(*views, strict=True)],
        [position for position, node in enumerate(nodes) if node.role == "source"],
        [position for position, node in enumerate(nodes) if node.role == "sink"],
    )


def _plain_stage(choices: Iterator[Stage], room: Size) -> Stage:
    """The first that fits and has a place for every label, or else the one nearest to fitting."""
    too_large = []
    for stage in choices:
        if not any(route.is_crowded for route in stage.routes):
            if stage.size.scale_to_fit(room) >= LEAST_SCALE:
                return stage
            too_large.append(stage)
    return max(too_large, key=lambda stage: stage.size.scale_to_fit(room))


def _plain_choices(sketch: Sketch, room: Size, *, is_film: bool) -> Iterator[Stage]:
    """Columns use the room's full height, which a film needs for arcs that are drawn both ways."""
    if is_film:
        yield from _enlarged(lambda size: [by_distance(sketch, size)], sketch, room)
    yield in_ranks(sketch, _AIRY)
    yield in_ranks(sketch, _TIGHT)
    for growth in (1, 0.999 / LEAST_SCALE, 1.4):
        yield by_distance(sketch, room.scaled(growth))


def _posed_stages(sketch: Sketch, poses: list[Pose], plain: Stage, room: Size) -> list[Stage]:
    levels = [pose.levels for pose in poses]
    if poses[0].axis == "layers":
        return _enlarged(lambda size: [in_layers(sketch, x, size) for x in levels], sketch, room)
    order = sorted(range(len(sketch.nodes)), key=lambda node: plain.centres[node].real)
    return _enlarged(lambda size: at_heights(sketch, order, levels, size), sketch, room)


def _enlarged(draw: Callable[[Size], list[Stage]], sketch: Sketch, room: Size) -> list[Stage]:
    """A small network gets small stages, which the page enlarges as far as their width allows."""
    fullness = sqrt(max(len(sketch.ends), len(sketch.nodes)) / _ARCS_THAT_FILL_THE_ROOM)
    share = min(max(fullness, 1 / GREATEST_SCALE), 1)
    stages = draw(room.scaled(share))
    share_needed = min(max(stage.size.width for stage in stages) / room.width, 1)
    return draw(room.scaled(share_needed)) if share_needed > 1.02 * share else stages


def in_layers(sketch: Sketch, layers: Sequence[float], room: Size) -> Stage:
    """A stripe names each layer. The nodes that the source does not reach come last."""
    stage = _in_columns(sketch, layers, room, top=_HEADING)
    guides = []
    for layer in sorted(set(layers)):
        nodes = [node for node, own in enumerate(layers) if own == layer]
        text = "unreached" if layer == inf else f"layer {layer}"
        width = round(max(text_width(text), *(sketch.nodes[node].width for node in nodes)) + 10)
        middle, height = round(stage.centres[nodes[0]].real), round(stage.size.height)
        guides.append(Guide(middle - width / 2, 0, width, height, text, middle, _HEADING / 2))
    return stage._replace(guides=guides)


def by_distance(sketch: Sketch, room: Size) -> Stage:
    """Columns by the distance from the sources, or else from the nodes that no arc enters."""
    nodes = range(len(sketch.nodes))
    forward = [ends for ends in sketch.ends if set(ends).isdisjoint(sketch.sinks)]
    either_way = [*forward, *(ends[::-1] for ends in forward)]
    entered = {head for _, head in sketch.ends}
    depth = dict.fromkeys(sketch.sources or [v for v in nodes if v not in entered], 0)
    for node in nodes:
        for arcs in (forward, either_way):
            while found := {w: depth[v] + 1 for v, w in arcs if v in depth and w not in depth}:
                depth |= found
        depth.setdefault(node, 1)  # It begins a part that is joined to none of the others.
    return _in_columns(sketch, [inf if v in sketch.sinks else depth[v] for v in nodes], room, top=0)


def _in_columns(sketch: Sketch, levels: Sequence[float], room: Size, top: float) -> Stage:
    columns = [[v for v, own in enumerate(levels) if own == level] for level in sorted(set(levels))]
    _untangle(columns, sketch)
    middles, width = _spread_across(columns, sketch, room.width)
    tallest = max(node.height for node in sketch.nodes)
    height = max(room.height, top + max(map(len, columns)) * (tallest + _LEAST_GAP))
    centres = [0j for _ in levels]
    for middle, column in zip(middles, columns, strict=True):
        for node, y in zip(column, _spread_down(len(column), height - top, tallest), strict=True):
            centres[node] = complex(middle, top + y)
    size = Size(width, height)
    return Stage(size, centres, route(sketch, centres, size))


def _spread_down(count: int, height: float, tallest: float) -> list[float]:
    if count == 1:
        return [height / 2]
    margin = max(_OUTER_SHARE * height / count, (tallest + _LEAST_GAP) / 2)
    return [margin + row * (height - 2 * margin) / (count - 1) for row in range(count)]


def _shares(column: list[int]) -> dict[int, float]:
    """How far down each node stands, from 0 to 1."""
    return {node: (row + 0.5) / len(column) for row, node in enumerate(column)}


def _untangle(columns: list[list[int]], sketch: Sketch) -> None:
    """Sort each column by where its nodes' neighbours stand, which spares most crossings."""
    neighbours: list[list[int]] = [[node] for node in range(len(sketch.nodes))]
    for tail, head in sketch.ends:
        neighbours[tail].append(head)
        neighbours[head].append(tail)
    shares = {node: share for column in columns for node, share in _shares(column).items()}
    for column in _SWEEPS * columns:
        column.sort(key=lambda node: fmean(shares[other] for other in neighbours[node]))
        shares |= _shares(column)


def _spread_across(
    columns: list[list[int]], sketch: Sketch, room: float
) -> tuple[list[float], float]:
    """Gives the columns' middles and the whole width. A gap with more arcs gets more room."""
    widths = [max(sketch.nodes[node].width for node in column) for column in columns]
    column_of = {node: position for position, column in enumerate(columns) for node in column}
    spans = [sorted(column_of[end] for end in ends) for ends in sketch.ends]
    crossing = [
        [
            size
            for size, (left, right) in zip(sketch.labels, spans, strict=True)
            if left <= k < right
        ]
        for k in range(len(columns) - 1)
    ]
    gaps = [_BESIDE_LABEL + max((x.width for x in labels), default=0) for labels in crossing]
    needed = 2 * _MARGIN + sum(widths) + sum(gaps)
    claims = [sqrt(len(labels) + 1) for labels in crossing]
    middles = [_MARGIN + widths[0] / 2]
    for (before, after), gap, claim in zip(pairwise(widths), gaps, claims, strict=True):
        extra = min(max(room - needed, 0) * claim / sum(claims), _MOST_EXTRA)
        middles.append(middles[-1] + before / 2 + gap + extra + after / 2)
    return middles, middles[-1] + widths[-1] / 2 + _MARGIN


def at_heights(
    sketch: Sketch, order: Sequence[int], poses: Sequence[Sequence[float]], room: Size
) -> list[Stage]:
    """`order` lists the nodes from left to right.

    On one scale for the whole run, a relabel moves nothing but its node. Where that would leave
    no space for the arcs, each stage has a scale of the heights in use.
    """
    lanes = _Lanes(sketch, order, room.width)
    shared = _Scale(sketch, {height for pose in poses for height in pose}, room.height)
    is_shared = max(lanes.gap, shared.gap) >= _FAIR_GAP
    stages = []
    for pose in poses:
        scale = shared if is_shared else _Scale(sketch, set(pose), room.height)
        ys = [scale.y[height] for height in pose]
        xs = lanes.places(ys)
        centres, size = (
            [complex(xs[v], y) for v, y in enumerate(ys)],
            Size(lanes.width, scale.height),
        )
        stages.append(Stage(size, centres, route(sketch, centres, size), scale.guides(size.width)))
    return stages


class _Scale:
    """`gap` is the space between two nodes, one a row above the other."""

    def __init__(self, sketch: Sketch, heights: Collection[float], room: float) -> None:
        ordered, tallest = sorted(heights), max(node.height for node in sketch.nodes)
        rises = (min(higher - lower, _BREAK) for lower, higher in pairwise(ordered))
        rows = list(accumulate(rises, initial=0.0))
        margins, row_count = _ABOVE + tallest + _BELOW, max(rows[-1], 1)
        row = max((room - margins) / row_count, _LEAST_ROW)
        self.gap, self.height = row - tallest, margins + row * row_count
        ground = self.height - _BELOW - tallest / 2
        self.y = {height: round(ground - row * k) for height, k in zip(ordered, rows, strict=True)}

    def guides(self, width: float) -> list[Guide]:
        return [
            Guide(_AXIS, y - 1, round(width - _AXIS), 2, f"d={height}", _AXIS / 2, y)
            for height, y in self.y.items()
        ]


class _Lanes:
    def __init__(self, sketch: Sketch, order: Sequence[int], room: float) -> None:
        self._nodes, self._order = sketch.nodes, order
        filled = _AXIS + _LEAST_LANE_GAP + sum(node.width for node in sketch.nodes)
        self.gap = max((room - filled) / max(len(order) - 1, 1), _LEAST_LANE_GAP)
        self.width = filled + self.gap * (len(order) - 1)
        self._x = dict(zip(order, self._packed(order, self.gap), strict=True))

    def places(self, ys: Sequence[int]) -> dict[int, float]:
        return {node: x for band in self._bands(ys) for node, x in self._eased(band).items()}

    def _packed(self, nodes: Sequence[int], gap: float) -> list[float]:
        """Their middles, side by side from the left."""
        widths = [self._nodes[node].width for node in nodes]
        lefts = accumulate((width + gap for width in widths), initial=_AXIS)
        return [left + width / 2 for left, width in zip(lefts, widths, strict=False)]

    def _bands(self, ys: Sequence[int]) -> Iterator[list[int]]:
        """The groups of nodes that are too near in height to stand above one another."""
        levels, reach = (
            sorted(set(ys)),
            max(node.height for node in self._nodes) + _LEAST_LANE_GAP,
        )
        tops = [low for high, low in pairwise(levels) if low - high > reach]
        for top, next_top in pairwise([levels[0], *tops, inf]):
            yield [node for node in self._order if top <= ys[node] < next_top]

    def _eased(self, band: list[int]) -> dict[int, float]:
        """Moves the nodes apart, as far as the width allows, to let arcs pass between them."""
        spare = self.width - _AXIS - _LEAST_LANE_GAP - sum(self._nodes[node].width for node in band)
        gap = min(spare / max(len(band) - 1, 1), _EASY_GAP)
        packed, most = self._packed(band, gap), spare - gap * (len(band) - 1)
        wanted = [self._x[node] - x for node, x in zip(band, packed, strict=True)]
        # Shifts that never fall from left to right keep the gaps.
        shifts = [(max(wanted[: k + 1]) + min(wanted[k:])) / 2 for k in range(len(band))]
        places = zip(band, packed, shifts, strict=True)
        return {node: x + min(max(shift, 0), most) for node, x, shift in places}
