"""Find a maximum flow and a minimum cut, or prove that there is none, and certify the answer."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from functools import partial
from typing import TYPE_CHECKING, TypeGuard

from exactflow.cli import arguments as shared
from exactflow.cli.solving import Solving, add_outputs
from exactflow.model.verdict import Verdict
from exactflow.problems.max_flow.solving import Solution, solve
from exactflow.report.text import conclusion, explain_answer, explain_decomposition
from exactflow.solvers.catalogue import ALGORITHMS

if TYPE_CHECKING:
    from exactflow.problems.node_capacities.solving import NodeCapacitySolution
    from exactflow.report.pages import Page


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("networks", nargs="+", metavar="NET", help=shared.NETWORK_HELP)
    shared.add_algorithm(parser, ["auto (the default)", *ALGORITHMS])
    parser.add_argument(
        "--paths", action="store_true", help="remove needless cycles, and list the flow as paths"
    )
    add_outputs(parser)
    shared.add_node_capacities(parser)
    shared.add_reading(parser)


def run(arguments: Namespace) -> int:
    lines = partial(_lines, paths=arguments.paths)
    other_inputs = [arguments.script, *arguments.node_capacities]
    return Solving(_solve, lines, _page).run(arguments, other_inputs)


def _is_limited(solution: Solution) -> TypeGuard[NodeCapacitySolution]:
    return bool(solution.network._node_capacities)


def _page(solution: Solution, verdict: Verdict) -> Page:
    from exactflow.report.pages import solution_page
    from exactflow.report.sketches import page_of

    if _is_limited(solution):
        from exactflow.problems.node_capacities import view

        return page_of(view.sketch(solution), verdict)
    return solution_page(solution, verdict)


def _lines(solution: Solution, verdict: Verdict, *, paths: bool) -> Iterator[str]:
    if _is_limited(solution):
        from exactflow.problems.node_capacities import view

        yield from view.explain(solution, verdict)
        return
    yield from explain_answer(solution)
    if paths and solution.status == "optimal":
        from exactflow.problems.max_flow.decomposition import decompose

        yield from explain_decomposition(decompose(solution), solution.network)
    yield from conclusion(verdict, solution.network)


def _solve(file: str, arguments: Namespace) -> Solution:
    network = shared.read_network(file, arguments)
    solution = solve(
        network,
        arguments.algorithm or "auto",
        rule=shared.rule_of(arguments),
        budget=arguments.budget,
        heuristics=arguments.heuristics,
    )
    if arguments.paths and solution.status == "optimal":
        from exactflow.problems.max_flow.decomposition import without_cycles

        return without_cycles(solution)
    return solution
