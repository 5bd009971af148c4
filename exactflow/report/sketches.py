"""What a further question says of its picture and its rows, apart from how those are drawn."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import chain, islice
from typing import NamedTuple, TypeVar

from exactflow.model.graph import Graph
from exactflow.model.verdict import Verdict
from exactflow.numbers.kinds import Number
from exactflow.report.frames import MOST_ARCS, MOST_NODES, Frame, Part
from exactflow.report.pages import Page
from exactflow.report.text import is_in_decimals
from exactflow.report.typesetting import mathml
from exactflow.support.wording import counted

Sketched = TypeVar("Sketched")
_MOST_LINES = 20
_MOST_CANDIDATES = 10_000


class Look(NamedTuple):
    """The lines on an arc or the note in a node, and its mark in picture.css."""

    lines: Sequence[str] = ()
    mark: str = ""


class Sketch(NamedTuple):
    title: str
    headline: Number | None
    network: Graph
    arc_look: Callable[[int], Look]
    node_look: Callable[[int], Look]
    key: str  # What the labels show.
    meanings: Mapping[str, str]  # Of the marks.
    arcs_first: Iterable[int]  # Those to draw, in this order, if there is no room for all.
    numbers: Mapping[str, Callable[[int], Number]] = {}  # The table's columns, by arc.
    details: Sequence[str] = ()
    has_arrows: bool = True


def first_lines(lines: Iterable[str], count: int, whole: str) -> Iterator[str]:
    """Indented, with a note of how many more there are, and that `whole` has them all."""
    yield from (f"  {line}" for line in islice(lines, _MOST_LINES))
    if count > _MOST_LINES:
        yield f"  and {count - _MOST_LINES:,} more; {whole} has them all"


def page_of(sketch: Sketch, verdict: Verdict) -> Page:
    network, part = sketch.network, _part_to_draw(sketch)
    arcs, nodes = list(map(sketch.arc_look, part.arcs)), list(map(sketch.node_look, part.nodes))
    frame = Frame(
        arc_labels=[list(look.lines) or [""] for look in arcs],
        arc_marks=[look.mark for look in arcs],
        node_marks=[look.mark for look in nodes],
        node_notes=[" ".join(look.lines) for look in nodes],
        has_flow=False,
    )
    in_decimals = is_in_decimals(network)
    rows = [
        [
            network.describe_arc(arc),
            *(mathml(number(arc), in_decimals=in_decimals) for number in sketch.numbers.values()),
        ]
        for arc in (part.arcs if sketch.numbers else ())
    ]
    return Page(
        sketch.title,
        verdict.status,
        verdict.reason,
        None if sketch.headline is None else mathml(sketch.headline, in_decimals=in_decimals),
        details=[*sketch.details, *verdict.details],
        network=network if part.nodes else None,
        part=part,
        frames=[frame],
        columns=["", *sketch.numbers],
        rows=rows,
        rows_left_out=network.indexed.arc_count - len(rows),
        arcs_show=sketch.key,
        legend=dict(sketch.meanings),
        has_arrows=sketch.has_arrows,
    )


def _part_to_draw(sketch: Sketch) -> Part:
    indexed = sketch.network.indexed
    if indexed.node_count <= MOST_NODES and indexed.arc_count <= MOST_ARCS:
        return Part(range(indexed.node_count), range(indexed.arc_count))
    nodes: set[int] = set()
    arcs: set[int] = set()
    for arc in islice(chain(sketch.arcs_first, range(indexed.arc_count)), _MOST_CANDIDATES):
        widened = nodes | {indexed.tails[arc], indexed.heads[arc]}
        if len(widened) <= MOST_NODES and len(arcs) < MOST_ARCS:
            nodes = widened
            arcs.add(arc)
    drawn = sorted(nodes) or range(MOST_NODES)
    whole = f"{counted(indexed.node_count, 'node')} and {counted(indexed.arc_count, 'link')}"
    note = f"{whole} are too many to draw. These are {len(drawn)} and {len(arcs)} of them."
    return Part(drawn, sorted(arcs), note)


def page_from(sketch: Callable[[Sketched], Sketch]) -> Callable[[Sketched, Verdict], Page]:
    return lambda result, verdict: page_of(sketch(result), verdict)
