"""A table of measurements, each row of which can be run alone, and its Markdown."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from math import floor, log10
from statistics import geometric_mean
from typing import Any, NamedTuple, TypeAlias

from benchmarks.measuring import Timing

Cells: TypeAlias = Sequence[float | str]


class Table(NamedTuple):
    title: str
    headings: Sequence[str]
    rows: Mapping[str, Callable[[], Cells]]
    has_mean: bool = False  # Of the last column.

    def lines(self, wanted: str = "") -> Iterator[str]:
        """Measures the rows whose name holds `wanted`."""
        yield f"### {self.title}\n"
        yield _line(self.headings)
        yield "|---" + "|--:" * (len(self.headings) - 1) + "|"
        last_cells = []
        for name, measure in self.rows.items():
            if wanted in name:
                cells = measure()
                last_cells.append(cells[-1])
                yield _line([name, *map(_shown, cells)])
        if self.has_mean and len(last_cells) == len(self.rows):
            mean = _shown(geometric_mean(map(float, last_cells)))
            yield _line(["**geometric mean**", *[""] * (len(self.headings) - 2), f"**{mean}**"])
        yield ""


def rows_of(measure: Callable[..., Cells], cases: Mapping[str, Any]) -> dict[str, partial[Cells]]:
    return {name: partial(measure, case) for name, case in cases.items()}


def side_by_side(ours: Timing, theirs: Timing) -> Cells:
    """Both times, and ours over theirs. The run stops unless the answers are equal."""
    ratio = ours.seconds / theirs.seconds
    if ours.answer is None:
        return [
            seconds_of(ours),
            seconds_of(theirs),
            "" if theirs.answer is None else f"over {_shown(ratio)}",
        ]
    if theirs.answer is None:
        return [ours.seconds, seconds_of(theirs), f"under {_shown(ratio)}"]
    require_agreement(ours.answer == theirs.answer, ours, theirs)
    return [ours.seconds, theirs.seconds, ratio]


def seconds_of(timing: Timing) -> float | str:
    """One that has no answer was stopped."""
    return f"over {timing.seconds}" if timing.answer is None else timing.seconds


def require_agreement(do_agree: bool, ours: Timing, theirs: Timing) -> None:
    if not do_agree:
        raise SystemExit(f"the contenders disagree: {ours.answer} and {theirs.answer}")


def _line(cells: Sequence[str]) -> str:
    return f"| {' | '.join(cells)} |"


def _shown(cell: float | str) -> str:
    """Two significant digits, or the whole part: no time here is steadier than that."""
    if isinstance(cell, str):
        return cell
    places = 1 - floor(log10(abs(cell))) if isinstance(cell, float) and cell else 0
    return f"{cell:,.{max(places, 0)}f}"
