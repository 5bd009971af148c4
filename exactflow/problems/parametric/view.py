"""A parametric solution as text and as a table. Its page has a frame for each of many λ."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice
from typing import TYPE_CHECKING

from exactflow.core.presenting import Columns, View, columns_of
from exactflow.model.graph import Graph
from exactflow.model.indexed import Flow
from exactflow.model.scene import Scene
from exactflow.numbers.linear import Linear
from exactflow.numbers.text import show_interval, spelt
from exactflow.problems.parametric.certificate import ParametricCertificate
from exactflow.problems.parametric.solving import ParametricSolution
from exactflow.report.pictures import FlowPicture
from exactflow.report.text import MOST_ROWS, is_in_decimals, retold, spelt_for, table
from exactflow.support.wording import listing, show_nodes, show_route

if TYPE_CHECKING:
    from exactflow.report.pages import Page


def explain(solution: ParametricSolution) -> Iterator[str]:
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
                _line(line, network),
                _source_side(network, side),
            ]
            for (start, end, line), side in solution.stretches_by_cut()
        )
        yield from table(rows, _count_stretches(solution), "piece")
    if solution.partition_points is not None and claim.evidence is not None:
        yield f"partition points: {_points(claim.evidence.knots[1:-1], network)}"


def _count_stretches(solution: ParametricSolution) -> int:
    """Only a clamped capacity changes the cut within a piece."""
    if not solution.graph.clamp:
        return len(solution.certificate.pieces)
    return sum(len(piece.exact_cuts) for piece in solution.pieces)


def _points(points: Flow, network: Graph) -> str:
    return listing((spelt_for(network, x) for x in points), len(points), MOST_ROWS) or "none"


def _line(line: Linear, network: Graph) -> str:
    text = spelt(line, in_decimals=is_in_decimals(network))
    return text.replace("*lambda", "·λ").replace("lambda", "λ")


def _source_side(network: Graph, side: frozenset[object]) -> str:
    return show_nodes([node for node in network.nodes if node in side], 8)


def columns(_network: Graph, claim: ParametricCertificate) -> Columns:
    rows = [(start, end, line.constant, line.slope) for start, end, line in claim.pieces]
    headings = "from", "to", "constant", "slope"
    return columns_of({}, dict(zip(headings, zip(*rows, strict=True), strict=True)))


class ParametricPicture(FlowPicture):
    """The formulas, and the obstacles or the infinite path if no λ has a maximum flow."""

    def __init__(self, scene: Scene) -> None:
        if isinstance(claim := scene.claim, ParametricCertificate) and not claim.pieces:
            path = tuple(getattr(claim.evidence, "path_arcs", None) or ())
            obstacles = [node for nodes in claim.obstacles for node in nodes]
            scene = Scene(scene.network, faulty_nodes=obstacles, path_arcs=path)
        super().__init__(scene)


def animate(solution: ParametricSolution, page: Page) -> Page:
    if not solution.certificate.pieces:
        return page
    from exactflow.problems.parametric.animation import add_frames
    from exactflow.report.pages import MOST_PAGE_ROWS, mathml

    network = solution.graph
    add_frames(page, solution)
    page.columns = ["from λ", "to λ", "maximum flow", "source side of a minimum cut"]
    page.rows = [
        [*(mathml(number, network) for number in stretch), _source_side(network, side)]
        for stretch, side in islice(solution.stretches_by_cut(), MOST_PAGE_ROWS)
    ]
    page.rows_left_out = _count_stretches(solution) - len(page.rows)
    return page


VIEW = View("Maximum flow for every λ", explain, columns, ParametricPicture, animate)
