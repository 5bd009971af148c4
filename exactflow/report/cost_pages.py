"""The pages of minimum cost: flows and costs on the arcs, supplies and prices at the nodes."""

from dataclasses import replace
from functools import partial
from typing import Any

from exactflow.model.cost_scene import CostScene
from exactflow.model.network import Network
from exactflow.model.verdict import Verdict
from exactflow.problems.min_cost.checking import CostOptimal
from exactflow.problems.min_cost.problem import CostNetwork
from exactflow.problems.min_cost.solving import CostSolution
from exactflow.report.frames import Frame, Part, arc_label, frame_of, part_to_draw
from exactflow.report.pages import Page, verdict_page
from exactflow.report.text import is_in_decimals
from exactflow.report.typesetting import label, mathml

_LEGEND = {"path": "cycle or path that improves the flow", "fault": "at fault"}


def cost_network_page(network: CostNetwork) -> Page:
    page = Page(f"Network of {network._network._describe_size()}, with costs", "", "")
    return _drawn(page, CostScene.of_costs(network))


def cost_solution_page(solution: CostSolution, verdict: Verdict | None = None) -> Page:
    verdict, claim = solution.verdict if verdict is None else verdict, solution.certificate
    page = Page(
        solution.status.capitalize(), verdict.status, verdict.reason, details=verdict.details
    )
    if isinstance(claim, CostOptimal):
        in_decimals = is_in_decimals(solution.network._network)
        page.title, page.headline = "Minimum cost", mathml(claim.cost, in_decimals=in_decimals)
    return _drawn(page, CostScene.of_costs(solution.network, claim))


def any_verdict_page(verdict: Verdict, network: Network | None = None) -> Page:
    if not isinstance(verdict.scene, CostScene):
        return verdict_page(verdict, network)
    return _drawn(verdict_page(replace(verdict, scene=None), network), verdict.scene)


def _drawn(page: Page, scene: CostScene) -> Page:
    network, part = scene.network, _part_of(scene)
    columns = _columns(scene, part)
    typeset = partial(mathml, in_decimals=is_in_decimals(network))
    rows = [
        [network._describe_arc(arc), *(typeset(number) for number in numbers)]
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
        rows_left_out=network._indexed.arc_count - len(rows),
    )


def _part_of(scene: CostScene) -> Part:
    """Of a large network with nothing wrong, the arcs on which most is spent."""
    part, problem = part_to_draw(scene), scene.with_costs._problem
    if not part.note or scene.faulty_arcs or scene.faulty_nodes or scene.path_arcs:
        return part
    flow = scene.flow or ()
    used = [arc for arc, amount in enumerate(flow) if amount != problem.indexed.zero]
    used.sort(key=lambda arc: problem.costs[arc] * flow[arc], reverse=True)
    part = part_to_draw(replace(scene, path_arcs=tuple(used or range(len(problem.costs)))))
    what = "that carry flow, the dearest first" if used else "in all"
    return part._replace(note=part.note.replace("on the path", what))


def _columns(scene: CostScene, part: Part) -> dict[str, list[Any]]:
    network, prices = scene.network, scene.prices()
    indexed = network._indexed
    by_arc = {
        "flow": scene.flow,
        "lower bound": indexed.lower if network._forced_arcs else None,
        "capacity": indexed.upper,
        "cost of a unit": scene.with_costs._problem.costs,
    }
    columns = {name: [x[arc] for arc in part.arcs] for name, x in by_arc.items() if x is not None}
    for name, ends in (("price at its tail", indexed.tails), ("price at its head", indexed.heads)):
        nodes = network._names_of(ends[arc] for arc in part.arcs)
        if prices and all(node in prices for node in nodes):
            columns[name] = [prices[node] for node in nodes]
    return columns


def _frame(scene: CostScene, part: Part) -> Frame:
    network, problem, prices = scene.network, scene.with_costs._problem, scene.prices()
    spell = partial(label, in_decimals=is_in_decimals(network))

    def arc_lines(arc: int) -> list[str]:
        return [" ".join(arc_label(network, arc, scene.flow)), f"at {spell(problem.costs[arc])}"]

    def node_note(node: int) -> str:
        supply, zero, name = problem.supplies[node], problem.indexed.zero, network._names[node]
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


def _key(scene: CostScene) -> str:
    bounds = "capacity or [lower bound, capacity]" if scene.network._forced_arcs else "capacity"
    key = f"Arcs show {'' if scene.flow is None else 'flow, '}{bounds}, and the cost of a unit."
    shown = [
        *(["supply (+) or demand (−)"] if scene.with_costs._problem.has_supplies else []),
        *(["price p"] if scene.priced else []),
    ]
    return f"{key} Nodes show {' and '.join(shown)}." if shown else key
