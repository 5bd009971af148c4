"""What a page holds, and the pages that show one picture."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any

from exactflow.model.network import Network
from exactflow.model.scene import Scene
from exactflow.model.verdict import Verdict, scope_of
from exactflow.numbers.kinds import Number
from exactflow.problems.max_flow.checking import Optimal
from exactflow.problems.max_flow.solving import Solution
from exactflow.report.frames import Frame, Part, frame_of, part_to_draw
from exactflow.report.text import explain_reading, is_in_decimals, retold
from exactflow.report.typesetting import mathml

if TYPE_CHECKING:
    from exactflow.report.drawing.plots import Plot

MOST_ROWS = 200


@dataclass
class Page:
    title: str
    status: str
    reason: str
    headline: Any = None  # A typeset number to follow the title.
    details: Sequence[str] = ()
    network: Network | None = None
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
    undrawn: Network | None = None  # The network that a page with no picture is about.

    def retold(self, sentence: str) -> str:
        network = self.network or self.undrawn
        return sentence if network is None else retold(sentence, network)

    @property
    def reading(self) -> list[str]:
        network = self.network or self.undrawn
        return [] if network is None else explain_reading(network)


def network_page(network: Network) -> Page:
    return _scene_page(Page(f"Network of {network._describe_size()}", "", ""), Scene(network))


def solution_page(solution: Solution, verdict: Verdict | None = None) -> Page:
    verdict, claim = solution.verdict if verdict is None else verdict, solution.certificate
    page = Page(
        solution.status.capitalize(), verdict.status, verdict.reason, details=verdict.details
    )
    if isinstance(claim, Optimal):
        page.title, page.headline = "Maximum flow", _typeset(claim.value, solution.network)
    return _scene_page(page, verdict.scene or Scene.of(solution.network, claim))


def _typeset(number: Number, network: Network) -> Any:
    return mathml(number, in_decimals=is_in_decimals(network))


def verdict_page(verdict: Verdict, network: Network | None = None) -> Page:
    details = [*verdict.details, *scope_of(verdict.status, verdict.judged)]
    page = Page("Verdict", verdict.status, verdict.reason, details=details, undrawn=network)
    return page if verdict.scene is None else _scene_page(page, verdict.scene)


def _scene_page(page: Page, scene: Scene) -> Page:
    network, indexed, part = scene.network, scene.network._indexed, part_to_draw(scene)
    columns: dict[str, Any] = {} if scene.flow is None else {"flow": scene.flow}
    if network._forced_arcs:
        columns["lower bound"] = [arc.lower for arc in network._exact_arcs()]
    columns["capacity"] = indexed.upper
    return replace(
        page,
        network=network,
        part=part,
        frames=[frame_of(scene, part)],
        columns=["arc", *columns],
        rows=[
            [network._describe_arc(arc), *(_typeset(x[arc], network) for x in columns.values())]
            for arc in part.arcs
        ],
        rows_left_out=indexed.arc_count - len(part.arcs),
    )
