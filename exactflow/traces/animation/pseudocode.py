"""Each algorithm in a few lines, and the kinds of step that each line takes."""

from typing import NamedTuple

from exactflow import steps
from exactflow.traces.audit.runs import PARTITIONING


class Line(NamedTuple):
    text: str
    takes: tuple[type[steps.Step], ...] = ()


def _line(text: str, *takes: type[steps.Step]) -> Line:
    return Line(text, takes)


_START = _line("begin with a feasible flow", steps.Start, steps.Obstacle)
_END = _line("return the flow", steps.Finish)
_AUGMENT = _line("  send all that it can take", steps.Augment, steps.InfinitePath)
_PHASE = [
    _line("while a residual path leads to t:"),
    _line("  build the referent", steps.Phase),
    _line("  while it has a path to t:"),
]
_ALONG_LABELS = [
    _line("while a path may lead to t:"),
    _line("  advance on an admissible arc", steps.Advance),
    _line("  if stuck: relabel, and retreat", steps.Retreat, steps.Relabel, steps.Gap),
    _line("  if at t: augment, and go to s", steps.Augment, steps.InfinitePath),
]
_FLOOD = _line("set d(s) = n; fill the arcs from s", steps.Start, steps.Obstacle)
_RELABEL = _line("  else: relabel v", steps.Relabel)
_GAP = _line("  lift the nodes above a gap", steps.Gap)
_GLOBAL = _line("  at times, set each d by a search", steps.GlobalRelabel)


def _by_paths(path: str, choice: str) -> list[Line]:
    return [_START, _line(f"while {path} leads to t:"), _line(f"  choose {choice}"), _AUGMENT, _END]


def _by_pushes(choice: str) -> list[Line]:
    return [
        _FLOOD,
        _line("while some node is active:"),
        _line(f"  let v be {choice}"),
        _line("  if v has an admissible arc:"),
        _line("    push over it", steps.Push),
        _RELABEL,
        _GAP,
        _GLOBAL,
        _END,
    ]


PSEUDOCODE: dict[str | None, list[Line]] = {
    "naive": _by_paths("an unfilled path", "any such path"),
    "ford-fulkerson": _by_paths("a residual path", "any such path"),
    "edmonds-karp": _by_paths("a residual path", "a shortest one"),
    "shortest-path": [
        _START,
        _line("let d be the distances to t", steps.GlobalRelabel),
        *_ALONG_LABELS,
        _END,
    ],
    "dinitz": [
        _START,
        *_PHASE,
        _line("    augment along that path", steps.Augment),
        _line("    remove full arcs and dead ends", steps.Clean),
        _END,
    ],
    "dinitz-large-referent": [
        *_by_paths("a residual path", "a shortest one")[:-1],
        _line("  repair the distances", steps.Repair),
        _END,
    ],
    "mpm": [
        _START,
        *_PHASE,
        _line("    let v have the least ρ"),
        _line("    carry ρ through v; remove v", steps.Round),
        _END,
    ],
    "push-relabel": _by_pushes("any active node"),
    "push-relabel-fifo": _by_pushes("the first in the queue"),
    "push-relabel-highest": _by_pushes("the highest one"),
    "push-relabel-dynamic-trees": [
        _FLOOD,
        _line("while some root v is active:"),
        _line("  if v has an admissible arc:"),
        _line("    link, if the trees are small", steps.Link),
        _line("    else: push over it", steps.Push),
        _line("    send the excess to the root", steps.Send),
        _RELABEL,
        _line("  cut full or inadmissible edges", steps.Cut),
        _GLOBAL,
        _END,
    ],
    PARTITIONING: [
        _line("begin at the least λ", steps.Start, steps.Obstacle),
        _line("for each subinterval:", steps.Subinterval),
        _line("  let d be the distances to t", steps.GlobalRelabel),
        *(Line(f"  {text}", takes) for text, takes in _ALONG_LABELS),
        _line("  end at the first crossing", steps.Crossing),
        _line("return the flows", steps.Finish),
    ],
}


def line_of(algorithm: str | None, step: steps.Step, *, is_opening: bool) -> int | None:
    """Its position. The pushes that fill the source's arcs belong to the opening line."""
    if is_opening and isinstance(step, steps.Push):
        return 0
    lines = PSEUDOCODE.get(algorithm, ())
    return next((k for k, line in enumerate(lines) if isinstance(step, line.takes)), None)
