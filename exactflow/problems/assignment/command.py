"""What `exactflow assign` does beyond the command of every problem."""

from argparse import ArgumentParser, Namespace

from exactflow.core.presenting import Command
from exactflow.core.solving import Result, solve_as
from exactflow.core.table import Kind
from exactflow.model.network import Problem
from exactflow.problems.assignment.problem import AssignmentProblem


class _Assign(Command):
    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--maximize", action="store_true", help="find the greatest total")

    def solve(self, kind: Kind, problem: Problem[object], arguments: Namespace, /) -> Result:
        if isinstance(problem, AssignmentProblem):
            problem = problem.of_graph(problem.graph.asking(maximize=arguments.maximize))
        return solve_as(kind, problem)


COMMAND = _Assign()
