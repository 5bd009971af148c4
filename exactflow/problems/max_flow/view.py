"""A maximum flow as text and as a picture."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from exactflow.checkers.flows import membership, most_net_outflow
from exactflow.core.presenting import View
from exactflow.formats.tabular.cells import TableColumn
from exactflow.model.certificate import Nodes
from exactflow.model.graph import Graph
from exactflow.model.verdict import Verdict
from exactflow.numbers.kinds import INF, Number
from exactflow.numbers.text import show
from exactflow.problems.max_flow.checking import Infeasible, Optimal, Unbounded
from exactflow.problems.max_flow.solving import Solution
from exactflow.report.pages import Page, scene_page, typeset_for
from exactflow.report.text import (
    crossing_bounds,
    flow_table,
    is_in_decimals,
    retold,
)
from exactflow.support.wording import show_nodes, show_route

if TYPE_CHECKING:
    from exactflow.model.verdict import Verdict
    from exactflow.problems.max_flow.decomposition import Decomposition
    from exactflow.problems.max_flow.solving import Solution


def explain_answer(solution: Solution) -> Iterator[str]:
    network, claim = solution.graph, solution.certificate
    match claim:
        case Optimal(value, flow, source_side):
            yield f"maximum flow: {_show(value, network)}"
            yield f"minimum cut: source side {show_nodes(source_side)}"
            yield from crossing_bounds(network, membership(network, source_side))
            yield from flow_table(network, flow)
        case Infeasible(nodes):
            yield "infeasible: no flow meets all the bounds"
            yield from _explain_obstacle(network, nodes)
        case Unbounded(_, path):
            yield "unbounded: there is no maximum flow"
            yield f"every arc on {show_route(path)} is infinite"
        case _:
            yield f"{claim.status}: the flow so far has the value {_show(claim.value, network)}"
            yield from flow_table(network, claim.flow)


def _show(number: Number, network: Graph) -> str:
    return show(number, in_decimals=is_in_decimals(network))


def _explain_obstacle(network: Graph, nodes: Nodes) -> Iterator[str]:
    inside = membership(network, nodes)
    most = most_net_outflow(network.indexed, inside)
    is_flooded = most is not INF and most < network.indexed.zero
    trouble = (
        "take in more than it can let out" if is_flooded else "let out more than it can take in"
    )
    yield f"{show_nodes(nodes)} must {trouble}:"
    yield from crossing_bounds(network, inside if is_flooded else [not x for x in inside])


def explain_decomposition(decomposition: Decomposition, network: Graph) -> Iterator[str]:
    from exactflow.numbers.conversion import public_text

    for title, routes in (("paths", decomposition.paths), ("cycles", decomposition.cycles)):
        if routes:
            yield f"{title}:"
        for route in routes:
            yield f"  {retold(public_text(route.amount), network)} along {show_route(route.nodes)}"


def solution_page(solution: Solution, verdict: Verdict) -> Page:
    claim = solution.certificate
    page = Page(
        solution.status.capitalize(), verdict.status, verdict.reason, details=verdict.details
    )
    if isinstance(claim, Optimal):
        page.title, page.headline = "Maximum flow", typeset_for(claim.value, solution.graph)
    return scene_page(page, verdict.scene or claim.scene(solution.graph))


def flow_columns(network: Graph, claim: Optimal) -> list[TableColumn]:
    from exactflow.formats.networks.edge_list import arc_columns

    return arc_columns(network, claim.flow)


VIEW = View(explain_answer, solution_page, flow_columns)
