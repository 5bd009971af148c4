"""Fills the templates: a whole page, a fragment for Jupyter, or the picture alone."""

from collections import defaultdict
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
        is_played = template == "page.html"
        values |= _drawing(page, page.picture, _space(page, template), is_played=is_played)
    return _templates().get_template(template).render(values)


def _space(page: Page, template: str) -> Size:
    if template != "page.html":
        return _SPACE_IN_A_NOTEBOOK
    if page.plots:
        return _SPACE_BESIDE_PLOTS
    return _SPACE_BESIDE_FIGURES if _has_figures(page) else _SPACE_ALONE


def _has_figures(page: Page) -> bool:
    return bool(page.pseudocode) or any(x.figures or x.facts for x in page.frames)


def _drawing(page: Page, picture: Picture, space: Size, *, is_played: bool) -> dict[str, object]:
    """Each part that some frame shows has a layout, and stages, of its own."""
    opening, by_part = page.frames[page.first_frame], defaultdict(list)
    played = page.frames if is_played else [opening]
    for frame in page.frames:
        if is_played or _extent(frame) == _extent(opening):
            by_part[_extent(frame)].append(frame)
    layouts = {extent: lay_out(frames, space) for extent, frames in by_part.items()}
    position = {extent: k for k, extent in enumerate(layouts)}
    stages = [[stage.in_svg() for stage in layout.stages] for layout in layouts.values()]
    frames = [_for_player(x, layouts[_extent(x)], position[_extent(x)]) for x in played]
    layout = layouts[_extent(opening)]
    arc_marks = {x for frame in played for x in " ".join(frame.arc_marks).split()}
    marks = arc_marks | {x for frame in played for x in " ".join(frame.node_marks).split()}
    return {
        "layout": layout,
        "picture": picture,
        "part": opening.part,
        "parts": [(layouts[extent], frames[0]) for extent, frames in by_part.items()],
        "is_animated": len(page.frames) > 1,
        "frames": frames,
        "stages": stages,
        "frame": opening,
        "stage": stages[position[_extent(opening)]][layout.stage_of[opening.pose]],
        "axis": next((frame.pose.axis for frame in page.frames if frame.pose), None),
        "has_figures": _has_figures(page),
        "has_residuals": any(frame.residual_labels for frame in page.frames),
        "legend": {mark: text for mark, text in picture.legend.items() if mark in marks},
        "arc_marks": arc_marks,
        "least_scale": round(LEAST_SCALE, 3),
        "greatest_scale": GREATEST_SCALE,
    }


def _extent(frame: Frame) -> tuple[tuple[int, ...], tuple[int, ...]]:
    return tuple(frame.part.nodes), tuple(frame.part.arcs)


def _for_player(frame: Frame, layout: Layout, part: int) -> dict[str, object]:
    """`node_tags` tell the levels to a viewer who has the nodes stand still."""
    fields = {name: value for name, value in vars(frame).items() if name not in ("part", "pose")}
    tags = frame.pose.tags() if frame.pose else []
    place = {"part": part, "stage": layout.stage_of[frame.pose], "notice": frame.part.note}
    return fields | place | {"node_tags": tags}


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
