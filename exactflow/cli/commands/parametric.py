"""Find the maximum flow for every λ in a range, exactly, and certify it for the whole range."""

from argparse import ArgumentParser, Namespace

from exactflow.cli import arguments as shared
from exactflow.cli.output import EXIT_CODES, say, say_json
from exactflow.cli.solving import add_results, confirm_and_save, present
from exactflow.errors import InputError
from exactflow.model.certificate import Unfinished
from exactflow.model.verdict import Verdict
from exactflow.problems.max_flow.certificates import to_body
from exactflow.problems.max_flow.solving import Solution
from exactflow.problems.parametric.solving import METHODS, solve_parametric
from exactflow.problems.parametric.view import explain_parametric
from exactflow.report.text import explain_solution


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("network", metavar="NET", help=shared.NETWORK_HELP)
    parser.add_argument(
        "-a", "--algorithm", choices=METHODS, default="auto", help="(default: auto)"
    )
    parser.add_argument(
        "--clamp", action="store_true", help="read a capacity that falls below 0 as 0"
    )
    parser.add_argument(
        "--at", metavar="LAMBDA", help="print the flow and the cut at this λ instead of the pieces"
    )
    add_results(parser)
    shared.add_reading(parser)


def run(arguments: Namespace) -> int:
    shared.refuse_overwriting([arguments.network], [arguments.output, arguments.html])
    if arguments.at is not None and arguments.output == "-":
        raise InputError("standard output can hold one flow or the certificate, but not both")
    network = shared.read_network(arguments.network, arguments)
    solution = solve_parametric(network, algorithm=arguments.algorithm, clamp=arguments.clamp)
    at_point = None if arguments.at is None else solution.at(arguments.at)
    verdict = confirm_and_save(solution, arguments.output, arguments)
    if arguments.html:
        from exactflow.problems.parametric.view import parametric_page
        from exactflow.report.rendering import write_page

        write_page(arguments.html, parametric_page(solution, verdict))
    if at_point is None:
        return present(solution, verdict, explain_parametric(solution, verdict), arguments)
    _show_at(arguments.at.strip(), at_point, verdict, as_json=arguments.json)
    return EXIT_CODES[verdict.status]


def _show_at(point: str, solution: Solution, whole_range: Verdict, *, as_json: bool) -> None:
    claim = solution.certificate
    if as_json and not isinstance(claim, Unfinished):
        # It has a certificate's keys but not its name, as `check` takes only the whole range.
        say_json({"lambda": point} | to_body(claim))
    else:
        verdict = solution.verdict if whole_range else whole_range
        say([f"at λ = {point}:", *explain_solution(solution, verdict)])
