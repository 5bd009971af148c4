"""Minimum-cost flows as plain text. On a big network they are summaries."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from exactflow.checkers.flows import membership, most_net_outflow
from exactflow.core.presenting import View
from exactflow.formats.tabular.cells import TableColumn
from exactflow.model.graph import Graph, describe_terminals
from exactflow.model.verdict import Verdict
from exactflow.numbers.balances import total
from exactflow.numbers.kinds import INF, Number
from exactflow.numbers.text import show
from exactflow.problems.min_cost.checking import (
    CostInfeasible,
    CostOptimal,
    CostUnbounded,
    ValueUnbounded,
)
from exactflow.problems.min_cost.solving import CostSolution
from exactflow.report.pages import Page, scene_page
from exactflow.report.text import (
    MOST_ROWS,
    crossing_bounds,
    is_in_decimals,
    spelt_for,
    table,
)
from exactflow.report.typesetting import mathml
from exactflow.support.wording import listing, show_node, show_nodes, show_route


def explain_cost_solution(solution: CostSolution) -> Iterator[str]:
    network, claim = solution.graph, solution.certificate
    match claim:
        case CostOptimal():
            yield from _explain_optimum(network, claim)
        case CostInfeasible():
            yield "infeasible: no flow meets all the supplies and bounds"
            yield from _explain_obstacle(network, claim)
        case CostUnbounded():
            yield "unbounded: there is no minimum cost"
            yield f"every arc on {show_route(claim.cycle)} is infinite, and they cost less than 0:"
            rows = ([network.describe_arc(arc), _at_cost(network, arc)] for arc in claim.cycle_arcs)
            yield from table(rows, len(claim.cycle_arcs), "arc")
        case ValueUnbounded():
            yield "unbounded: there is no maximum flow"
            yield f"every arc on {show_route(claim.path)} is infinite"


def _brief(number: Number, network: Graph) -> str:
    return spelt_for(network, number)


def _at_cost(network: Graph, arc: int) -> str:
    return f"at {_brief(network.indexed.costs[arc], network)}"


def _explain_optimum(network: Graph, claim: CostOptimal) -> Iterator[str]:
    arcs = network
    spell = partial(show, in_decimals=is_in_decimals(arcs))
    yield f"minimum cost: {spell(claim.cost)}"
    if claim.cut is not None:
        ends = describe_terminals(network.sources, network.sinks)
        yield f"maximum flow {ends}: {spell(claim.cut.value)}"
    if len(claim.flow) > MOST_ROWS:
        yield f"flow: not listed for {arcs.describe_size()}; --flows FILE writes all of it"
    elif claim.flow:
        yield "flow, and the cost of a unit:"
        rows = (
            [
                arcs.describe_arc(arc),
                f"{_brief(amount, network)} of {_brief(arcs.indexed.upper[arc], network)}",
                _at_cost(network, arc),
            ]
            for arc, amount in enumerate(claim.flow)
        )
        yield from table(rows, len(claim.flow), "arc")
    prices = (
        f"{show_node(node)}: {_brief(price, network)}"
        for node, price in zip(claim.nodes, claim.prices, strict=True)
    )
    yield f"prices: {{{listing(prices, len(claim.prices))}}}"


def _explain_obstacle(network: Graph, claim: CostInfeasible) -> Iterator[str]:
    indexed, inside = network.indexed, membership(network, claim.obstacle)
    if all(inside):  # The verdict gives the difference between supplies and demands.
        return
    zero = indexed.zero
    supply = total([x for x, is_in in zip(indexed.supplies, inside, strict=True) if is_in], zero)
    most = most_net_outflow(indexed, inside)
    is_flooded = most is not INF and most < supply
    owed, task = ("supply", "let out") if is_flooded else ("demand", "take in")
    amount = _brief(supply if is_flooded else zero - supply, network)
    bounds = list(crossing_bounds(network, inside if is_flooded else [not x for x in inside]))
    trouble = f"these bounds do not let it {task} that:" if bounds else f"no arc can {task} any"
    yield f"{show_nodes(claim.obstacle)} has a net {owed} of {amount}, and {trouble}"
    yield from bounds


def cost_solution_page(solution: CostSolution, verdict: Verdict) -> Page:
    claim = solution.certificate
    page = Page(
        solution.status.capitalize(), verdict.status, verdict.reason, details=verdict.details
    )
    if isinstance(claim, CostOptimal):
        in_decimals = is_in_decimals(solution.graph)
        page.title, page.headline = "Minimum cost", mathml(claim.cost, in_decimals=in_decimals)
    return scene_page(page, claim.scene(solution.graph))


def _columns(network: Graph, claim: CostOptimal) -> list[TableColumn]:
    from exactflow.formats.networks.edge_list import arc_columns

    return arc_columns(network, claim.flow)


VIEW = View(explain_cost_solution, cost_solution_page, _columns)
