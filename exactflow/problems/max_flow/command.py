"""What `exactflow solve` takes beyond the options of every problem."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, cast

from exactflow.core.presenting import Command, count_argument
from exactflow.core.solving import Result, solve_as
from exactflow.core.table import Kind
from exactflow.model.network import Problem
from exactflow.model.verdict import Verdict
from exactflow.problems.max_flow.solving import Solution
from exactflow.problems.max_flow.view import explain_decomposition
from exactflow.report.text import conclusion
from exactflow.solvers.catalogue import ALGORITHMS


def add_algorithm(parser: ArgumentParser, names: Iterable[str]) -> None:
    parser.add_argument("-a", "--algorithm", metavar="NAME", help=f"one of {', '.join(names)}")
    group = parser.add_argument_group("steering ford-fulkerson and push-relabel")
    rules = group.add_mutually_exclusive_group()
    rules.add_argument(
        "--rule",
        metavar="NAME",
        help="paths: depth-first, widest; "
        "active nodes: oldest, newest, highest, lowest, largest-excess",
    )
    rules.add_argument(
        "--script", metavar="FILE", help='paths to follow: {"first": [...], "repeat": [...]}'
    )
    group.add_argument(
        "--budget", type=count_argument, metavar="N", help="stop undecided after N augmentations"
    )
    group.add_argument(
        "--no-heuristics",
        dest="heuristics",
        action="store_false",
        help="push and relabel only: no global relabeling, and no gap rule",
    )


def rule_of(arguments: Namespace) -> Any:
    if arguments.script is None:
        return getattr(arguments, "rule", None)
    from exactflow.formats.trace import read_script
    from exactflow.solvers.rules import Script

    return Script(*read_script(arguments.script))


class _Solve(Command):
    def add_arguments(self, parser: ArgumentParser) -> None:
        add_algorithm(parser, ["auto (the default)", *ALGORITHMS])
        parser.add_argument(
            "--paths",
            action="store_true",
            help="remove needless cycles, and list the flow as paths",
        )

    def other_inputs(self, arguments: Namespace, /) -> Sequence[str | None]:
        return [arguments.script]

    def solve(self, kind: Kind, problem: Problem[Any], arguments: Namespace, /) -> Result:
        steering = {"budget": arguments.budget, "heuristics": arguments.heuristics}
        algorithm = arguments.algorithm or "auto"
        result = solve_as(kind, problem, algorithm=algorithm, rule=rule_of(arguments), **steering)
        if arguments.paths and result.status == "optimal":
            from exactflow.problems.max_flow.decomposition import without_cycles

            return without_cycles(cast("Solution", result))
        return result

    def report(self, result: Result, verdict: Verdict, arguments: Namespace, /) -> Iterator[str]:
        yield from result.kind.view.explain(result)
        if arguments.paths and result.status == "optimal":
            from exactflow.problems.max_flow.decomposition import decompose

            yield from explain_decomposition(decompose(cast("Solution", result)), result.graph)
        yield from conclusion(verdict, result.graph)


COMMAND = _Solve()
