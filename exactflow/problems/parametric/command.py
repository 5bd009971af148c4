"""What `exactflow parametric` takes beyond the options of every problem."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterable, Mapping
from typing import Any, cast

from exactflow.core.presenting import Command, report_of
from exactflow.core.solving import Result, solve_as
from exactflow.core.table import Kind
from exactflow.errors import InputError
from exactflow.formats.certificate import members_of
from exactflow.model.certificate import Certificate
from exactflow.model.network import Problem
from exactflow.model.verdict import Verdict
from exactflow.problems.parametric.solving import METHODS, ParametricSolution


class _Parametric(Command):
    def add_arguments(self, parser: ArgumentParser) -> None:
        add = parser.add_argument
        add("-a", "--algorithm", choices=METHODS, default="auto", help="(default: auto)")
        add("--clamp", action="store_true", help="read a capacity that falls below 0 as 0")
        add(
            "--at",
            metavar="LAMBDA",
            help="print the flow and the cut at this λ instead of the pieces",
        )

    def check_options(self, arguments: Namespace, /) -> None:
        if arguments.at is not None and "-" in (arguments.output, arguments.flows):
            raise InputError("standard output can hold one flow or the certificate, but not both")
        if arguments.at is not None and len(arguments.files) > 1:
            raise InputError("--at shows one flow, so it takes one file")

    def solve(self, kind: Kind, problem: Problem[Any], arguments: Namespace, /) -> Result:
        clamped = problem.of_graph(problem.graph.over(None, clamp=arguments.clamp))
        result = solve_as(kind, clamped, algorithm=arguments.algorithm)
        if arguments.at is not None:  # A λ outside the range is refused before anything is saved.
            cast("ParametricSolution", result).value(arguments.at)
        return result

    def report(self, result: Result, verdict: Verdict, arguments: Namespace, /) -> Iterable[str]:
        if arguments.at is None:
            return report_of(result, verdict)
        there = cast("ParametricSolution", result).at(arguments.at)
        lines = report_of(there, there.verdict if verdict else verdict)
        return [f"at λ = {arguments.at.strip()}:", *lines]

    def summary(self, result: Result, arguments: Namespace, /) -> Mapping[str, object] | None:
        """It has a certificate's keys but not its name, as `check` takes only the whole range."""
        if arguments.at is None:
            return None
        claim = cast("ParametricSolution", result).at(arguments.at).certificate
        return {"lambda": arguments.at.strip()} | members_of(cast("Certificate", claim))


COMMAND = _Parametric()
