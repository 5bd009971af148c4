"""What `exactflow transport` does beyond the command of every problem."""

from argparse import ArgumentParser, Namespace

from exactflow.core.presenting import Command
from exactflow.core.solving import Result, solve_as
from exactflow.core.table import Kind
from exactflow.model.network import Problem
from exactflow.problems.transport.problem import TransportProblem


class _Transport(Command):
    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "--at-most",
            choices=("supplies", "demands"),
            help="let supply stay unused, or demand stay unmet",
        )
        parser.add_argument(
            "--normalize", action="store_true", help="scale each side to a total of exactly 1"
        )
        parser.add_argument("--maximize", action="store_true", help="find the greatest total")

    def solve(self, kind: Kind, problem: Problem[object], arguments: Namespace, /) -> Result:
        if isinstance(problem, TransportProblem):
            options = {x: getattr(arguments, x) for x in ("maximize", "at_most", "normalize")}
            problem = problem.of_graph(problem.graph.asking(**options))
        return solve_as(kind, problem)


COMMAND = _Transport()
