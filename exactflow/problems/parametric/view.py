"""A parametric solution as text, and as the network at a choice of λ beside the value's plot."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import partial
from itertools import groupby, islice, pairwise
from typing import TYPE_CHECKING

from exactflow.core.presenting import View
from exactflow.formats.tabular.cells import TableColumn
from exactflow.model.graph import Graph
from exactflow.model.indexed import Flow
from exactflow.model.scene import Scene
from exactflow.model.verdict import Verdict
from exactflow.numbers.algebraic import Real
from exactflow.numbers.kinds import Number
from exactflow.numbers.linear import Linear
from exactflow.numbers.text import show_interval, spelt
from exactflow.problems.parametric.certificate import ParametricCertificate
from exactflow.problems.parametric.solving import ParametricSolution
from exactflow.report.frames import Frame, Part, arc_label, frame_of, part_to_draw
from exactflow.report.pages import MOST_PAGE_ROWS, Page, scene_page, typeset_for
from exactflow.report.text import MOST_ROWS, is_in_decimals, retold, spelt_for, table
from exactflow.report.typesetting import label_in
from exactflow.support.wording import listing, show_nodes, show_route

if TYPE_CHECKING:
    from exactflow.report.drawing.plots import Plot


_MOST_STOPS = 60
_EVEN_STOPS = 12


def explain_parametric(solution: ParametricSolution) -> Iterator[str]:
    network, claim = solution.graph, solution.certificate
    yield f"range: λ in {retold(show_interval(claim.range), network)}"
    if claim.feasible != claim.range:
        yield f"feasible: {retold(show_interval(claim.feasible), network)}"
        yield from (f"  elsewhere {show_nodes(nodes)} cannot balance" for nodes in claim.obstacles)
    if path := getattr(claim.evidence, "path", None):
        yield f"unbounded: every arc on {show_route(path)} is infinite"
    if claim.pieces:
        yield f"breakpoints: {_points(claim.breakpoints, network)}"
        yield "pieces (λ, maximum flow, source side of a minimum cut):"
        rows = (
            [
                retold(show_interval((start, end)), network),
                show_line(line, in_decimals=is_in_decimals(network)),
                show_source_side(network, side),
            ]
            for (start, end, line), side in solution.stretches_by_cut()
        )
        yield from table(rows, count_stretches(solution), "piece")
    if solution.partition_points is not None and claim.evidence is not None:
        yield f"partition points: {_points(claim.evidence.knots[1:-1], network)}"


def count_stretches(solution: ParametricSolution) -> int:
    """Only a clamped capacity changes the cut within a piece."""
    if not solution.graph.clamp:
        return len(solution.certificate.pieces)
    return sum(len(piece.exact_cuts) for piece in solution.pieces)


def _points(points: Flow, network: Graph) -> str:
    return listing((spelt_for(network, x) for x in points), len(points), MOST_ROWS) or "none"


def show_line(line: Linear, *, in_decimals: bool = False) -> str:
    return spelt(line, in_decimals=in_decimals).replace("*lambda", "·λ").replace("lambda", "λ")


def show_source_side(network: Graph, side: frozenset[object]) -> str:
    return show_nodes([node for node in network.nodes if node in side], 8)


def parametric_page(solution: ParametricSolution, verdict: Verdict) -> Page:
    from exactflow.report.drawing.plots import value_against_parameter

    claim = solution.certificate
    network, pieces = solution.graph, claim.pieces
    page = Page("Maximum flow for every λ", verdict.status, verdict.reason, details=verdict.details)
    if not pieces:
        path = tuple(getattr(claim.evidence, "path_arcs", None) or ())
        obstacles = [node for nodes in claim.obstacles for node in nodes]
        return scene_page(page, Scene(network, faulty_nodes=obstacles, path_arcs=path))

    stops = _stops([pieces[0].start, *(piece.end for piece in pieces)], claim.range)
    plot = value_against_parameter(claim, in_decimals=is_in_decimals(network))
    page.network, page.plots, page.first_frame = network, [plot], len(stops) // 2
    middle_cut = list(solution.source_side_above(stops[page.first_frame]))
    page.part = part_to_draw(Scene(network, source_side=middle_cut))
    page.frames = [_frame_at(solution, point, page.part, plot) for point in stops]
    flow, bounds = "flow and " * (not page.part.note), ", or [lower bound, capacity]"
    page.arcs_show = (
        f"Arcs show {flow}capacity{bounds * bool(network.forced_arcs)}: "
        "a formula in λ, and its value here."
    )
    page.columns = ["from λ", "to λ", "maximum flow", "source side of a minimum cut"]
    for (start, end, line), side in islice(solution.stretches_by_cut(), MOST_PAGE_ROWS):
        numbers = [typeset_for(number, network) for number in (start, end, line)]
        page.rows.append([*numbers, show_source_side(network, side)])
    page.rows_left_out = count_stretches(solution) - len(page.rows)
    return page


def _frame_at(solution: ParametricSolution, point: Real, part: Part, plot: Plot) -> Frame:
    network, spell = solution.graph, label_in(solution.graph)
    if part.note:  # Too large to solve at every stop, so it shows only the cut.
        scene = Scene(network.at(point), source_side=list(solution.source_side_above(point)))
    else:
        there = solution.at(point)
        scene = there.certificate.scene(there.graph)
    value = solution.exact_value(point)
    kind = " (a breakpoint)" if point in solution.certificate.breakpoints else ""
    frame = frame_of(scene, part, f"λ = {spell(point)}{kind}: the maximum flow is {spell(value)}")
    spell_bound = partial(_bound_at, network, point)
    frame.arc_labels = [arc_label(network, arc, scene.flow, spell_bound) for arc in part.arcs]
    frame.points = [plot.locate(point, value)]
    return frame


def _bound_at(network: Graph, point: Real, bound: Number) -> str:
    """Such as 3λ = 2."""
    spell = label_in(network)
    if not isinstance(bound, Linear) or not bound.slope:
        return spell(bound)
    formula, value = spell(bound), bound.at(point)
    if network.clamp and value < 0:
        return f"{formula} → 0"
    text = spell(value)
    return f"{formula} {text}" if text.startswith("≈") else f"{formula} = {text}"


def _stops(knots: list[Real], whole: Sequence[Real]) -> list[Real]:
    """The λ that the slider offers: the breakpoints, the middle of each piece, and even steps."""
    low, high = whole
    special = [*knots, *((left + right) * Fraction(1, 2) for left, right in pairwise(knots))]
    special = sorted(special)[:: len(special) // _MOST_STOPS + 1]
    even = [low + (high - low) * Fraction(step, _EVEN_STOPS) for step in range(_EVEN_STOPS + 1)]
    feasible = [point for point in even if knots[0] <= point <= knots[-1]]
    return [point for point, _ in groupby(sorted([*special, *feasible, knots[-1]]))]


def _columns(_network: Graph, claim: ParametricCertificate) -> list[TableColumn]:
    from exactflow.formats.tabular.cells import TableColumn

    rows = [(start, end, line.constant, line.slope) for start, end, line in claim.pieces]
    columns = zip(("from", "to", "constant", "slope"), zip(*rows, strict=True), strict=True)
    return [TableColumn(heading, values, are_numbers=True) for heading, values in columns]


VIEW = View(explain_parametric, parametric_page, _columns)
