"""Find the cheapest flow that meets the supplies, or prove that there is none, and certify that.

With --source and --sink, and no supplies, find the cheapest of the maximum flows.
"""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from typing import TYPE_CHECKING

from exactflow.cli import arguments as shared
from exactflow.cli.output import complain
from exactflow.cli.solving import Solving, add_outputs
from exactflow.formats.contents import read_with_costs
from exactflow.formats.files import name_of
from exactflow.model.verdict import Verdict
from exactflow.problems.min_cost.solving import CostSolution, solve_min_cost
from exactflow.problems.min_cost.view import explain_cost_solution

if TYPE_CHECKING:
    from exactflow.report.pages import Page


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "networks",
        nargs="+",
        metavar="NET",
        help="a network with costs: DIMACS 'p min', JSON, a table or a graph file, maybe gzipped; "
        "- is standard input",
    )
    add_outputs(parser)
    shared.add_reading(parser, costs=True)


def run(arguments: Namespace) -> int:
    solving = Solving(_solve, explain_cost_solution, _page)
    return solving.run(arguments, other_inputs=[arguments.supplies])


def _solve(file: str, arguments: Namespace) -> CostSolution:
    network = read_with_costs(file, shared.read_options(arguments))
    solution, problem = solve_min_cost(network), network._problem
    is_idle = not (network.sources or problem.has_supplies or problem.indexed.has_lower_bounds)
    if is_idle and solution.cost == 0:
        complain(
            "warning",
            f"{name_of(file)}: no node has a supply, so nothing needs to flow; "
            "give --supplies FILE, or --source and --sink for the cheapest maximum flow",
        )
    return solution


def _page(solution: CostSolution, verdict: Verdict) -> Page:
    from exactflow.report.cost_pages import cost_solution_page

    return cost_solution_page(solution, verdict)
