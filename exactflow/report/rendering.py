"""Fills the templates: a whole page, a fragment for Jupyter, or the picture alone."""

from functools import cache

import jinja2

from exactflow.formats.files import FilePath, write_text
from exactflow.report.drawing.layout import Layout, lay_out
from exactflow.report.drawing.shapes import GREATEST_SCALE, LEAST_SCALE, Size, label_size
from exactflow.report.frames import Frame
from exactflow.report.pages import Page
from exactflow.report.pictures import Picture
from exactflow.report.text import explain_reading, retold
from exactflow.support.progress import report_progress

# What report.css leaves for the picture on a screen of 1366 by 768.
_SPACE_ALONE = Size(1310, 590)
_SPACE_BESIDE_FIGURES = Size(1020, 550)
_SPACE_BESIDE_PLOTS = Size(880, 550)
_SPACE_IN_A_NOTEBOOK = Size(880, 590)


def write_page(path: FilePath, page: Page) -> None:
    report_progress("drawing")
    write_text(path, [render(page, "page.html")])


def render(page: Page, template: str) -> str:
    graph = page.graph
    values: dict[str, object] = {
        "page": page,
        "layout": None,
        "reading": explain_reading(graph) if graph else [],
        "retold": lambda sentence: retold(sentence, graph) if graph else sentence,
    }
    if page.picture is not None:
        values |= _drawing(page, page.picture, _space(page, template))
    return _templates().get_template(template).render(values)


def _space(page: Page, template: str) -> Size:
    if template != "page.html":
        return _SPACE_IN_A_NOTEBOOK
    if page.plots:
        return _SPACE_BESIDE_PLOTS
    return _SPACE_BESIDE_FIGURES if _has_figures(page) else _SPACE_ALONE


def _has_figures(page: Page) -> bool:
    return any(frame.figures or frame.facts for frame in page.frames)


def _drawing(page: Page, picture: Picture, space: Size) -> dict[str, object]:
    layout = lay_out(page.frames, space)
    frames = [_for_player(frame, layout) for frame in page.frames]
    stages = [stage.in_svg() for stage in layout.stages]
    marks = {
        x for frame in page.frames for x in " ".join(frame.arc_marks + frame.node_marks).split()
    }
    return {
        "layout": layout,
        "picture": picture,
        "part": page.frames[0].part,
        "frames": frames,
        "stages": stages,
        "frame": frames[page.first_frame],
        "stage": stages[layout.stage_of[page.frames[page.first_frame].pose]],
        "axis": next((frame.pose.axis for frame in page.frames if frame.pose), None),
        "has_figures": _has_figures(page),
        "has_residuals": any(frame.residual_labels for frame in page.frames),
        "legend": {mark: text for mark, text in picture.legend.items() if mark in marks},
        "least_scale": round(LEAST_SCALE, 3),
        "greatest_scale": GREATEST_SCALE,
    }


def _for_player(frame: Frame, layout: Layout) -> dict[str, object]:
    """`node_tags` tell the levels to a viewer who has the nodes stand still."""
    fields = {name: value for name, value in vars(frame).items() if name not in ("part", "pose")}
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
