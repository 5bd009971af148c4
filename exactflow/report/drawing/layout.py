"""Chooses the stages on which a page's frames are drawn, so that they fit a screen if they can.

Nodes stand in Graphviz's ranks, in columns by layer or distance, or at the heights of their labels.
"""

from collections.abc import Callable, Collection, Iterator, Sequence
from itertools import accumulate, pairwise
from math import ceil, inf, sqrt
from statistics import fmean
from typing import NamedTuple

import pygraphviz

from exactflow.model.graph import Graph
from exactflow.report.drawing.routing import nearest_point, route
from exactflow.report.drawing.shapes import (
    GREATEST_SCALE,
    LEAST_SCALE,
    Guide,
    Outline,
    Route,
    Size,
    Stage,
    label_size,
    name_lines,
    node_size,
    text_width,
)
from exactflow.report.frames import Frame, Part, Pose
from exactflow.support.wording import node_text, printable

_AIRY, _TIGHT = 29, 8  # Pixels between neighbours.
_ARCS_THAT_FILL_THE_SPACE = 20  # With fewer, a picture is enlarged.
_MARGIN, _RANKS_MARGIN = 22, 14
_POINTS_PER_INCH = 72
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


def lay_out(frames: Sequence[Frame], space: Size) -> Layout:
    """With space for the widest text of any frame, so that only a new pose moves anything."""
    part, network = frames[0].part, frames[0].part.graph
    nodes = [
        _node_shape(network, node, {frame.node_notes[position] for frame in frames})
        for position, node in enumerate(part.nodes)
    ]
    arcs = [ArcShape(x in network.undirected_arcs, network.describe_arc(x)) for x in part.arcs]
    outline = _outline(part, frames, nodes)
    plain = _plain_stage(_plain_choices(outline, space, is_animated=len(frames) > 1), space)
    poses = list(dict.fromkeys(frame.pose for frame in frames if frame.pose))
    posed = _posed_stages(outline, poses, plain, space) if poses else []
    stage_of = {pose: position for position, pose in enumerate([None, *poses])}
    return Layout(nodes, arcs, [plain, *posed], stage_of)


def _node_shape(network: Graph, node: int, notes: set[str]) -> NodeShape:
    indexed, name = network.indexed, printable(node_text(network.nodes[node]))
    role = "source" if node in indexed.sources else "sink" if node in indexed.sinks else ""
    lines = name_lines(name)
    return NodeShape(node_size(lines, notes), lines, name, role)


def _outline(part: Part, frames: Sequence[Frame], nodes: list[NodeShape]) -> Outline:
    indexed, position_of = part.graph.indexed, {node: k for k, node in enumerate(part.nodes)}
    views = [x for frame in frames for x in (frame.arc_labels, frame.residual_labels) if x]
    return Outline(
        [node.size for node in nodes],
        [(position_of[indexed.tails[arc]], position_of[indexed.heads[arc]]) for arc in part.arcs],
        [label_size(labels) for labels in zip(*views, strict=True)],
        [position for position, node in enumerate(nodes) if node.role == "source"],
        [position for position, node in enumerate(nodes) if node.role == "sink"],
    )


def _plain_stage(choices: Iterator[Stage], space: Size) -> Stage:
    """The first that fits and has a place for every label, or else the one nearest to fitting."""
    too_large = []
    for stage in choices:
        if not any(route.is_crowded for route in stage.routes):
            if stage.size.scale_to_fit(space) >= LEAST_SCALE:
                return stage
            too_large.append(stage)
    return max(too_large, key=lambda stage: stage.size.scale_to_fit(space))


def _plain_choices(outline: Outline, space: Size, *, is_animated: bool) -> Iterator[Stage]:
    """Columns use the space's full height, which an animation needs for arcs drawn both ways."""
    if is_animated:
        yield from _enlarged(lambda size: [by_distance(outline, size)], outline, space)
    yield in_ranks(outline, _AIRY)
    yield in_ranks(outline, _TIGHT)
    for growth in (1, 0.999 / LEAST_SCALE, 1.4):
        yield by_distance(outline, space.scaled(growth))


def _posed_stages(outline: Outline, poses: list[Pose], plain: Stage, space: Size) -> list[Stage]:
    levels = [pose.levels for pose in poses]
    if poses[0].axis == "layers":
        return _enlarged(lambda size: [in_layers(outline, x, size) for x in levels], outline, space)
    order = sorted(range(len(outline.nodes)), key=lambda node: plain.centres[node].real)
    return _enlarged(lambda size: at_heights(outline, order, levels, size), outline, space)


def _enlarged(draw: Callable[[Size], list[Stage]], outline: Outline, space: Size) -> list[Stage]:
    """A small network gets small stages, which the page enlarges as far as their width allows."""
    fullness = sqrt(max(len(outline.ends), len(outline.nodes)) / _ARCS_THAT_FILL_THE_SPACE)
    share = min(max(fullness, 1 / GREATEST_SCALE), 1)
    stages = draw(space.scaled(share))
    share_needed = min(max(stage.size.width for stage in stages) / space.width, 1)
    return draw(space.scaled(share_needed)) if share_needed > 1.02 * share else stages


def in_ranks(outline: Outline, spacing: float) -> Stage:
    """Each label gets space of its own, so it is clear but large. `spacing` is the least gap."""
    graph = _graph_of(outline, spacing / _POINTS_PER_INCH)
    graph.layout("dot")
    if not all(edge.attr.get("pos") for edge in graph.edges()):  # Its router can lose a curve.
        graph.graph_attr["splines"] = "line"
        graph.layout("dot")
    _, _, right, top = map(float, graph.graph_attr["bb"].split(","))
    origin = complex(_RANKS_MARGIN, top + _RANKS_MARGIN)
    return Stage(
        Size(right + 2 * _RANKS_MARGIN, top + 2 * _RANKS_MARGIN),
        [_point(graph.get_node(node).attr["pos"], origin) for node in range(len(outline.nodes))],
        [_route(graph, arc, tail, head, origin) for arc, (tail, head) in enumerate(outline.ends)],
    )


def _graph_of(outline: Outline, gap: float) -> pygraphviz.AGraph:
    graph = pygraphviz.AGraph(directed=True, strict=False, rankdir="LR", nodesep=gap, ranksep=0.3)
    for node, size in enumerate(outline.nodes):
        inches = size.scaled(1 / _POINTS_PER_INCH)._asdict()
        graph.add_node(node, label="", shape="box", style="rounded", fixedsize=True, **inches)
    terminals = ("source", "min", outline.sources), ("sink", "max", outline.sinks)
    for alone, shared, nodes in terminals:
        if nodes:
            graph.add_subgraph(nodes, rank=alone if len(nodes) == 1 else shared)
    for arc, ((tail, head), size) in enumerate(zip(outline.ends, outline.labels, strict=True)):
        extent = f'WIDTH="{ceil(size.width) + 6}" HEIGHT="{ceil(size.height) + 8}"'
        box = f'<<TABLE BORDER="0" FIXEDSIZE="TRUE" {extent}><TR><TD></TD></TR></TABLE>>'
        if tail != head:
            graph.add_edge(tail, head, key=str(arc), label=box, dir="both")
        else:  # Graphviz leaves no space for a loop's label, so the loop goes through a node.
            graph.add_node(f"loop {arc}", label=box, shape="plain")
            graph.add_edge(tail, f"loop {arc}", dir="back")
            graph.add_edge(f"loop {arc}", tail)
    return graph


def _route(graph: pygraphviz.AGraph, arc: int, tail: int, head: int, origin: complex) -> Route:
    if tail != head:
        edges = [graph.get_edge(tail, head, key=str(arc))]
        label_at = edges[0].attr["lp"]
    else:
        edges = [graph.get_edge(tail, f"loop {arc}"), graph.get_edge(f"loop {arc}", tail)]
        label_at = graph.get_node(f"loop {arc}").attr["pos"]
    # A spline is its control points, after "s,x,y" and "e,x,y" for the tips of its arrows.
    splines = [edge.attr["pos"].replace("\\\n", "").split() for edge in edges]
    tips = {x[0]: _point(x[2:], origin) for spline in splines for x in spline if x[0] in "se"}
    curves = [[_point(x, origin) for x in spline if x[0] not in "se"] for spline in splines]
    start, end = tips.get("s", curves[0][0]), tips.get("e", curves[-1][-1])
    place = _point(label_at, origin)
    return Route(start, curves, end, place, tied_to=nearest_point(curves, place))


def _point(text: str, origin: complex) -> complex:
    x, y = map(float, text.split(","))
    return origin + complex(x, -y)  # Graphviz counts upwards.


def in_layers(outline: Outline, layers: Sequence[float], space: Size) -> Stage:
    """A stripe names each layer. The nodes that the source does not reach come last."""
    stage = _in_columns(outline, layers, space, top=_HEADING)
    guides = []
    for layer in sorted(set(layers)):
        nodes = [node for node, own in enumerate(layers) if own == layer]
        text = "unreached" if layer == inf else f"layer {layer}"
        width = round(max(text_width(text), *(outline.nodes[node].width for node in nodes)) + 10)
        middle, height = round(stage.centres[nodes[0]].real), round(stage.size.height)
        guides.append(Guide(middle - width / 2, 0, width, height, text, middle, _HEADING / 2))
    return stage._replace(guides=guides)


def by_distance(outline: Outline, space: Size) -> Stage:
    """Columns by the distance from the sources, or else from the nodes that no arc enters."""
    nodes = range(len(outline.nodes))
    forward = [ends for ends in outline.ends if set(ends).isdisjoint(outline.sinks)]
    either_way = [*forward, *(ends[::-1] for ends in forward)]
    entered = {head for _, head in outline.ends}
    depth = dict.fromkeys(outline.sources or [v for v in nodes if v not in entered], 0)
    for node in nodes:
        for arcs in (forward, either_way):
            while found := {w: depth[v] + 1 for v, w in arcs if v in depth and w not in depth}:
                depth |= found
        depth.setdefault(node, 1)  # It begins a part that is joined to none of the others.
    levels = [inf if v in outline.sinks else depth[v] for v in nodes]
    return _in_columns(outline, levels, space, top=0)


def _in_columns(outline: Outline, levels: Sequence[float], space: Size, top: float) -> Stage:
    columns = [[v for v, own in enumerate(levels) if own == level] for level in sorted(set(levels))]
    _untangle(columns, outline)
    middles, width = _spread_across(columns, outline, space.width)
    tallest = max(node.height for node in outline.nodes)
    height = max(space.height, top + max(map(len, columns)) * (tallest + _LEAST_GAP))
    centres = [0j for _ in levels]
    for middle, column in zip(middles, columns, strict=True):
        for node, y in zip(column, _spread_down(len(column), height - top, tallest), strict=True):
            centres[node] = complex(middle, top + y)
    size = Size(width, height)
    return Stage(size, centres, route(outline, centres, size))


def _spread_down(count: int, height: float, tallest: float) -> list[float]:
    if count == 1:
        return [height / 2]
    margin = max(_OUTER_SHARE * height / count, (tallest + _LEAST_GAP) / 2)
    return [margin + row * (height - 2 * margin) / (count - 1) for row in range(count)]


def _shares(column: list[int]) -> dict[int, float]:
    """How far down each node stands, from 0 to 1."""
    return {node: (row + 0.5) / len(column) for row, node in enumerate(column)}


def _untangle(columns: list[list[int]], outline: Outline) -> None:
    """Sort each column by where its nodes' neighbours stand, which spares most crossings."""
    neighbours: list[list[int]] = [[node] for node in range(len(outline.nodes))]
    for tail, head in outline.ends:
        neighbours[tail].append(head)
        neighbours[head].append(tail)
    shares = {node: share for column in columns for node, share in _shares(column).items()}
    for column in _SWEEPS * columns:
        column.sort(key=lambda node: fmean(shares[other] for other in neighbours[node]))
        shares |= _shares(column)


def _spread_across(
    columns: list[list[int]], outline: Outline, space: float
) -> tuple[list[float], float]:
    """Gives the columns' middles and the whole width. A gap with more arcs gets more space."""
    widths = [max(outline.nodes[node].width for node in column) for column in columns]
    column_of = {node: position for position, column in enumerate(columns) for node in column}
    spans = [sorted(column_of[end] for end in ends) for ends in outline.ends]
    labelled = list(zip(outline.labels, spans, strict=True))
    crossing = [[x for x, (a, b) in labelled if a <= k < b] for k in range(len(columns) - 1)]
    gaps = [_BESIDE_LABEL + max((x.width for x in labels), default=0) for labels in crossing]
    needed = 2 * _MARGIN + sum(widths) + sum(gaps)
    claims = [sqrt(len(labels) + 1) for labels in crossing]
    middles = [_MARGIN + widths[0] / 2]
    for (before, after), gap, claim in zip(pairwise(widths), gaps, claims, strict=True):
        extra = min(max(space - needed, 0) * claim / sum(claims), _MOST_EXTRA)
        middles.append(middles[-1] + before / 2 + gap + extra + after / 2)
    return middles, middles[-1] + widths[-1] / 2 + _MARGIN


def at_heights(
    outline: Outline, order: Sequence[int], poses: Sequence[Sequence[float]], space: Size
) -> list[Stage]:
    """`order` lists the nodes from left to right.

    On one scale for the whole run, a relabel moves nothing but its node. Where that would leave
    no space for the arcs, each stage has a scale of the heights in use.
    """
    lanes = _Lanes(outline, order, space.width)
    shared = _Scale(outline, {height for pose in poses for height in pose}, space.height)
    is_shared = max(lanes.gap, shared.gap) >= _FAIR_GAP
    stages = []
    for pose in poses:
        scale = shared if is_shared else _Scale(outline, set(pose), space.height)
        ys = [scale.y[height] for height in pose]
        xs = lanes.places(ys)
        centres = [complex(xs[v], y) for v, y in enumerate(ys)]
        size = Size(lanes.width, scale.height)
        routes = route(outline, centres, size, keeps_slopes=True)
        stages.append(Stage(size, centres, routes, scale.guides(size.width)))
    return stages


class _Scale:
    """`gap` is the space between two nodes, one a row above the other."""

    def __init__(self, outline: Outline, heights: Collection[float], space: float) -> None:
        ordered, tallest = sorted(heights), max(node.height for node in outline.nodes)
        rises = (min(higher - lower, _BREAK) for lower, higher in pairwise(ordered))
        rows = list(accumulate(rises, initial=0.0))
        margins, row_count = _ABOVE + tallest + _BELOW, max(rows[-1], 1)
        row = max((space - margins) / row_count, _LEAST_ROW)
        self.gap, self.height = row - tallest, margins + row * row_count
        ground = self.height - _BELOW - tallest / 2
        self.y = {height: round(ground - row * k) for height, k in zip(ordered, rows, strict=True)}

    def guides(self, width: float) -> list[Guide]:
        return [
            Guide(_AXIS, y - 1, round(width - _AXIS), 2, f"d={height}", _AXIS / 2, y)
            for height, y in self.y.items()
        ]


class _Lanes:
    def __init__(self, outline: Outline, order: Sequence[int], space: float) -> None:
        self._nodes, self._order = outline.nodes, order
        filled = _AXIS + _LEAST_LANE_GAP + sum(node.width for node in outline.nodes)
        self.gap = max((space - filled) / max(len(order) - 1, 1), _LEAST_LANE_GAP)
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
        levels = sorted(set(ys))
        reach = max(node.height for node in self._nodes) + _LEAST_LANE_GAP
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
