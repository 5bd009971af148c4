"""Minimum-cost flows as plain text. On a big network they are summaries."""

from collections.abc import Iterator
from functools import partial

from exactflow.checkers.flows import membership, most_net_outflow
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
from exactflow.problems.min_cost.problem import CostNetwork, describe_terminals
from exactflow.problems.min_cost.solving import CostSolution
from exactflow.report.text import (
    MOST_ROWS,
    conclusion,
    crossing_bounds,
    is_in_decimals,
    spelt_for,
    table,
)
from exactflow.support.wording import listing, show_node, show_nodes, show_route


def explain_cost_solution(solution: CostSolution, verdict: Verdict | None = None) -> Iterator[str]:
    network, claim = solution.network, solution.certificate
    match claim:
        case CostOptimal():
            yield from _explain_optimum(network, claim)
        case CostInfeasible():
            yield "infeasible: no flow meets all the supplies and bounds"
            yield from _explain_obstacle(network, claim)
        case CostUnbounded():
            yield "unbounded: there is no minimum cost"
            yield f"every arc on {show_route(claim.cycle)} is infinite, and they cost less than 0:"
            rows = (
                [network._network._describe_arc(arc), _at_cost(network, arc)]
                for arc in claim.cycle_arcs
            )
            yield from table(rows, len(claim.cycle_arcs), "arc")
        case ValueUnbounded():
            yield "unbounded: there is no maximum flow"
            yield f"every arc on {show_route(claim.path)} is infinite"
    yield from conclusion(solution.verdict if verdict is None else verdict, network._network)


def _brief(number: Number, network: CostNetwork) -> str:
    return spelt_for(network._network, number)


def _at_cost(network: CostNetwork, arc: int) -> str:
    return f"at {_brief(network._problem.costs[arc], network)}"


def _explain_optimum(network: CostNetwork, claim: CostOptimal) -> Iterator[str]:
    arcs = network._network
    spell = partial(show, in_decimals=is_in_decimals(arcs))
    yield f"minimum cost: {spell(claim.cost)}"
    if claim.cut is not None:
        ends = describe_terminals(network.sources, network.sinks)
        yield f"maximum flow {ends}: {spell(claim.cut.value)}"
    if len(claim.flow) > MOST_ROWS:
        yield f"flow: not listed for {arcs._describe_size()}; --flows FILE writes all of it"
    elif claim.flow:
        yield "flow, and the cost of a unit:"
        rows = (
            [
                arcs._describe_arc(arc),
                f"{_brief(amount, network)} of {_brief(arcs._indexed.upper[arc], network)}",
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


def _explain_obstacle(network: CostNetwork, claim: CostInfeasible) -> Iterator[str]:
    problem, inside = network._problem, membership(network._network, claim.obstacle)
    if all(inside):  # The verdict gives the difference between supplies and demands.
        return
    zero = problem.indexed.zero
    supply = total([x for x, is_in in zip(problem.supplies, inside, strict=True) if is_in], zero)
    most = most_net_outflow(problem.indexed, inside)
    is_flooded = most is not INF and most < supply
    owed, task = ("supply", "let out") if is_flooded else ("demand", "take in")
    amount = _brief(supply if is_flooded else zero - supply, network)
    bounds = list(
        crossing_bounds(network._network, inside if is_flooded else [not x for x in inside])
    )
    trouble = f"these bounds do not let it {task} that:" if bounds else f"no arc can {task} any"
    yield f"{show_nodes(claim.obstacle)} has a net {owed} of {amount}, and {trouble}"
    yield from bounds
