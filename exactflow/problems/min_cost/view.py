"""A minimum-cost flow as text. Its table and its picture are those of any flow."""

from collections.abc import Iterator

from exactflow.checkers.flows import membership, most_net_outflow
from exactflow.core.presenting import View, flow_columns
from exactflow.model.graph import Graph, describe_terminals
from exactflow.numbers.balances import total
from exactflow.numbers.kinds import INF
from exactflow.problems.min_cost.checking import (
    CostInfeasible,
    CostOptimal,
    CostUnbounded,
    ValueUnbounded,
)
from exactflow.problems.min_cost.solving import CostSolution
from exactflow.report.pictures import FlowPicture
from exactflow.report.text import (
    crossing_bounds,
    flow_table,
    shown_for,
    spelt_for,
    table,
    unit_cost,
)
from exactflow.support.wording import listing, show_node, show_nodes, show_route


def explain(solution: CostSolution) -> Iterator[str]:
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
            rows = ([network.describe_arc(x), *unit_cost(network, x)] for x in claim.cycle_arcs)
            yield from table(rows, len(claim.cycle_arcs), "arc")
        case ValueUnbounded():
            yield "unbounded: there is no maximum flow"
            yield f"every arc on {show_route(claim.path)} is infinite"


def _explain_optimum(network: Graph, claim: CostOptimal) -> Iterator[str]:
    yield f"minimum cost: {shown_for(network, claim.cost)}"
    if claim.cut is not None:
        ends = describe_terminals(network.sources, network.sinks)
        yield f"maximum flow {ends}: {shown_for(network, claim.cut.value)}"
    yield from flow_table(network, claim.flow)
    prices = (
        f"{show_node(node)}: {spelt_for(network, price)}"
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
    amount = spelt_for(network, supply if is_flooded else zero - supply)
    bounds = list(crossing_bounds(network, inside if is_flooded else [not x for x in inside]))
    trouble = f"these bounds do not let it {task} that:" if bounds else f"no arc can {task} any"
    yield f"{show_nodes(claim.obstacle)} has a net {owed} of {amount}, and {trouble}"
    yield from bounds


VIEW = View("Minimum cost", explain, flow_columns, FlowPicture)
