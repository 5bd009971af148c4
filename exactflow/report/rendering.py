"""Fills the templates: a whole page, a fragment for Jupyter, or the picture alone."""

from functools import cache
from typing import Any

import jinja2

from exactflow.formats.files import FilePath, write_text
from exactflow.model.graph import Graph
from exactflow.report.drawing.layout import Layout, lay_out
from exactflow.report.drawing.shapes import GREATEST_SCALE, LEAST_SCALE, Size, label_size
from exactflow.report.frames import Frame
from exactflow.report.pages import Page
from exactflow.support.progress import report_progress

_LEGEND = {
    "inside": "source side",
    "cut": "arc of the cut",
    "path": "path",
    "fault": "violation",
    "idle": "no flow",
}

# What report.css leaves for the picture on a screen of 1366 by 768.
_ROOM_ALONE = Size(1310, 590)
_ROOM_BESIDE_FIGURES = Size(1020, 550)
_ROOM_BESIDE_PLOTS = Size(880, 550)
_ROOM_IN_A_NOTEBOOK = Size(880, 590)


def write_page(path: FilePath, page: Page) -> None:
    report_progress("drawing")
    write_text(path, [render(page, "page.html")])


def render(page: Page, template: str) -> str:
    values: dict[str, Any] = {"page": page, "layout": None}
    if page.network is not None:
        values |= _picture(page, page.network, _room(page, template))
    return _templates().get_template(template).render(values)


def _room(page: Page, template: str) -> Size:
    if template != "page.html":
        return _ROOM_IN_A_NOTEBOOK
    if page.plots:
        return _ROOM_BESIDE_PLOTS
    return _ROOM_BESIDE_FIGURES if _has_figures(page) else _ROOM_ALONE


def _has_figures(page: Page) -> bool:
    return any(frame.figures or frame.facts for frame in page.frames)


def _picture(page: Page, network: Graph, room: Size) -> dict[str, Any]:
    layout = lay_out(network, page.part, page.frames, room)
    frames = [_for_player(frame, layout) for frame in page.frames]
    stages = [stage.in_svg() for stage in layout.stages]
    marks = {
        x for frame in page.frames for x in " ".join(frame.arc_marks + frame.node_marks).split()
    }
    meanings = page.legend | {x: text for x, text in _LEGEND.items() if x not in page.legend}
    return {
        "layout": layout,
        "frames": frames,
        "stages": stages,
        "frame": frames[page.first_frame],
        "stage": stages[frames[page.first_frame]["stage"]],
        "axis": next((frame.pose.axis for frame in page.frames if frame.pose), None),
        "has_figures": _has_figures(page),
        "has_residuals": any(frame.residual_labels for frame in page.frames),
        "legend": {mark: text for mark, text in meanings.items() if mark in marks},
        "least_scale": round(LEAST_SCALE, 3),
        "greatest_scale": GREATEST_SCALE,
    }


def _for_player(frame: Frame, layout: Layout) -> dict[str, Any]:
    """`node_tags` tell the levels to a viewer who has the nodes stand still."""
    fields = {name: value for name, value in vars(frame).items() if name != "pose"}
    tags = frame.pose.tags() if frame.pose else []
    return fields | {"stage": layout.stage_of[frame.pose], "node_tags": tags}


@cache
def _templates() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("exactflow.report"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.globals["label_size"] = label_size
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":")}
    return environment
