"""What a page holds, and the pages that show one picture."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import TYPE_CHECKING, Any

from exactflow.model.graph import Graph
from exactflow.model.scene import Scene
from exactflow.model.verdict import Verdict, scope_of
from exactflow.numbers.kinds import Number
from exactflow.report.frames import Frame, Part, arc_label, frame_of, part_to_draw
from exactflow.report.text import explain_reading, is_in_decimals, retold
from exactflow.report.typesetting import label, mathml

if TYPE_CHECKING:
    from exactflow.report.drawing.plots import Plot


MOST_PAGE_ROWS = 200
_LEGEND = {"path": "cycle or path that improves the flow", "fault": "at fault"}


@dataclass
class Page:
    title: str
    status: str
    reason: str
    headline: Any = None  # A typeset number to follow the title.
    details: Sequence[str] = ()
    network: Graph | None = None
    part: Part = field(default_factory=lambda: Part((), ()))
    frames: list[Frame] = field(default_factory=list)
    first_frame: int = 0
    plots: Sequence[Plot] = ()
    arcs_show: str = ""  # A sentence on the arcs' labels, if they are not flow and capacity.
    legend: dict[str, str] = field(default_factory=dict)  # What marks mean on this page.
    idea: str = ""  # A sentence on what to watch for.
    opens_on_residuals: bool = False
    has_arrows: bool = True
    columns: Sequence[str] = ()
    rows: list[list[Any]] = field(default_factory=list)
    rows_left_out: int = 0
    undrawn: Graph | None = None  # The network that a page with no picture is about.

    def retold(self, sentence: str) -> str:
        network = self.network or self.undrawn
        return sentence if network is None else retold(sentence, network)

    @property
    def reading(self) -> list[str]:
        network = self.network or self.undrawn
        return [] if network is None else explain_reading(network)


def network_page(network: Graph) -> Page:
    title = f"Network of {network.describe_size()}{', with costs' if network.has_costs else ''}"
    return scene_page(Page(title, "", ""), Scene(network))


def typeset_for(number: Number, network: Graph) -> Any:
    return mathml(number, in_decimals=is_in_decimals(network))


def verdict_page(verdict: Verdict, network: Graph | None = None) -> Page:
    details = [*verdict.details, *scope_of(verdict.status, verdict.judged)]
    page = Page("Verdict", verdict.status, verdict.reason, details=details, undrawn=network)
    return page if verdict.scene is None else scene_page(page, verdict.scene)


def scene_page(page: Page, scene: Scene) -> Page:
    if scene.network.has_costs:
        return _drawn(page, scene)
    network, indexed, part = scene.network, scene.network.indexed, part_to_draw(scene)
    columns: dict[str, Any] = {} if scene.flow is None else {"flow": scene.flow}
    if network.forced_arcs:
        columns["lower bound"] = [arc.lower for arc in network.exact_arcs()]
    columns["capacity"] = indexed.upper
    return replace(
        page,
        network=network,
        part=part,
        frames=[frame_of(scene, part)],
        columns=["arc", *columns],
        rows=[
            [network.describe_arc(arc), *(typeset_for(x[arc], network) for x in columns.values())]
            for arc in part.arcs
        ],
        rows_left_out=indexed.arc_count - len(part.arcs),
    )


def _drawn(page: Page, scene: Scene) -> Page:
    network, part = scene.network, _part_of(scene)
    columns = _columns(scene, part)
    typeset = partial(mathml, in_decimals=is_in_decimals(network))
    rows = [
        [network.describe_arc(arc), *(typeset(number) for number in numbers)]
        for arc, *numbers in zip(part.arcs, *columns.values(), strict=True)
    ]
    return replace(
        page,
        network=network,
        part=part,
        frames=[_frame(scene, part)],
        arcs_show=_key(scene),
        legend=_LEGEND,
        columns=["arc", *columns],
        rows=rows,
        rows_left_out=network.indexed.arc_count - len(rows),
    )


def _part_of(scene: Scene) -> Part:
    """Of a large network with nothing wrong, the arcs on which most is spent."""
    part, problem = part_to_draw(scene), scene.network.indexed
    if not part.note or scene.faulty_arcs or scene.faulty_nodes or scene.path_arcs:
        return part
    flow = scene.flow or ()
    used = [arc for arc, amount in enumerate(flow) if amount != problem.zero]
    used.sort(key=lambda arc: problem.costs[arc] * flow[arc], reverse=True)
    part = part_to_draw(replace(scene, path_arcs=tuple(used or range(len(problem.costs)))))
    what = "that carry flow, the dearest first" if used else "in all"
    return part._replace(note=part.note.replace("on the path", what))


def _columns(scene: Scene, part: Part) -> dict[str, list[Any]]:
    network, prices = scene.network, scene.price_by_node()
    indexed = network.indexed
    by_arc = {
        "flow": scene.flow,
        "lower bound": indexed.lower if network.forced_arcs else None,
        "capacity": indexed.upper,
        "cost of a unit": scene.network.indexed.costs,
    }
    columns = {name: [x[arc] for arc in part.arcs] for name, x in by_arc.items() if x is not None}
    for name, ends in (("price at its tail", indexed.tails), ("price at its head", indexed.heads)):
        nodes = network.names_of(ends[arc] for arc in part.arcs)
        if prices and all(node in prices for node in nodes):
            columns[name] = [prices[node] for node in nodes]
    return columns


def _frame(scene: Scene, part: Part) -> Frame:
    network, problem, prices = scene.network, scene.network.indexed, scene.price_by_node()
    spell = partial(label, in_decimals=is_in_decimals(network))

    def arc_lines(arc: int) -> list[str]:
        return [" ".join(arc_label(network, arc, scene.flow)), f"at {spell(problem.costs[arc])}"]

    def node_note(node: int) -> str:
        supply, zero, name = problem.supplies[node], problem.zero, network.names[node]
        notes = [] if supply == zero else [f"{'+' if zero < supply else ''}{spell(supply)}"]
        return ", ".join([*notes, *([f"p = {spell(prices[name])}"] if name in prices else [])])

    frame = frame_of(scene, part)
    marks = zip(part.arcs, frame.arc_marks, strict=True)
    return replace(
        frame,
        arc_marks=["path backward" if arc in scene.backward_arcs else x for arc, x in marks],
        arc_labels=list(map(arc_lines, part.arcs)),
        node_notes=list(map(node_note, part.nodes)),
    )


def _key(scene: Scene) -> str:
    bounds = "capacity or [lower bound, capacity]" if scene.network.forced_arcs else "capacity"
    key = f"Arcs show {'' if scene.flow is None else 'flow, '}{bounds}, and the cost of a unit."
    shown = [
        *(["supply (+) or demand (−)"] if scene.network.indexed.has_supplies else []),
        *(["price p"] if scene.prices else []),
    ]
    return f"{key} Nodes show {' and '.join(shown)}." if shown else key
