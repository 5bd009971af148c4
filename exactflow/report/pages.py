"""What a page holds, and the page of one picture."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from markupsafe import Markup, escape

from exactflow.model.graph import Graph
from exactflow.model.verdict import Verdict, scope_of
from exactflow.numbers.algebraic import REAL_TYPES
from exactflow.numbers.kinds import Number
from exactflow.numbers.linear import Linear
from exactflow.numbers.text import spelt
from exactflow.report.frames import Frame, part_to_draw
from exactflow.report.pictures import FlowPicture, Picture, notation
from exactflow.report.text import is_in_decimals

if TYPE_CHECKING:
    from exactflow.report.drawing.plots import Plot

MOST_PAGE_ROWS = 200
_LONGEST_FORMULA = 200


@dataclass
class Page:
    """With more than one frame it is an animation."""

    title: str
    status: str = ""
    reason: str = ""
    details: Sequence[str] = ()
    graph: Graph | None = None  # What it is about, as that was read.
    headline: Markup | None = None  # A number to follow the title.
    idea: str = ""  # A sentence on what to watch for.
    picture: Picture | None = None  # It gives the key and the legend.
    frames: Sequence[Frame] = ()
    first_frame: int = 0
    pseudocode: Sequence[str] = ()
    holds_verdict_back: bool = False  # Until the player reaches the last frame.
    opens_on_residuals: bool = False
    plots: Sequence[Plot] = ()
    columns: Sequence[str] = ()
    rows: Sequence[Sequence[object]] = ()
    rows_left_out: int = 0


def picture_page(picture: Picture, title: str, verdict: Verdict | None = None) -> Page:
    graph, part, columns = picture.scene.network, part_to_draw(picture), picture.columns()
    page = Page(title, details=picture.details, graph=graph)
    if verdict is not None:
        page.status, page.reason = verdict.status, verdict.reason
        page.details = [*picture.details, *_details_of(verdict)]
    if part.nodes:
        page.picture, page.frames = picture, [Frame(picture, part)]
    if columns:
        page.columns = ["arc" if picture.has_arrows else "edge", *columns]
        page.rows = [
            [part.graph.describe_arc(arc), *(mathml(x(arc), graph) for x in columns.values())]
            for arc in part.arcs
        ]
        page.rows_left_out = part.graph.indexed.arc_count - len(part.arcs)
    return page


def verdict_page(verdict: Verdict, graph: Graph | None = None) -> Page:
    if verdict.scene is None:
        return Page("Verdict", verdict.status, verdict.reason, _details_of(verdict), graph)
    return picture_page(FlowPicture(verdict.scene), "Verdict", verdict)


def _details_of(verdict: Verdict) -> list[str]:
    return [*verdict.details, *scope_of(verdict.status, verdict.judged)]


def mathml(number: Number, graph: Graph | None = None) -> Markup:
    """Browsers typeset this themselves, so a page needs no script and no font for it."""
    in_decimals = graph is not None and is_in_decimals(graph)
    text = spelt(number, in_decimals=in_decimals)
    is_typeset = isinstance(number, (*REAL_TYPES, Linear)) and len(text) <= _LONGEST_FORMULA
    if not is_typeset or "CRootOf" in text or "." in text or type(number) is int:
        return escape(notation(number, in_decimals=in_decimals))
    from sympy import mathml as to_mathml

    from exactflow.numbers.symbolic import to_sympy

    formula = to_mathml(to_sympy(number), printer="presentation", order="rev-lex")
    return Markup(f'<math displaystyle="true">{formula}</math>')  # noqa: S704 (made of numbers alone)
