"""Find the maximum flow for every λ in a range, exactly, and certify it for the whole range."""

from argparse import ArgumentParser, Namespace

from exactflow.cli import arguments as shared
from exactflow.cli.solutions import confirm_and_save, present
from exactflow.parametric.solving import METHODS, solve_parametric
from exactflow.report.text import explain_parametric


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("network", metavar="NET", help=shared.NETWORK_HELP)
    parser.add_argument(
        "-a", "--algorithm", choices=METHODS, default="auto", help="(default: auto)"
    )
    parser.add_argument(
        "--clamp", action="store_true", help="read a capacity that falls below 0 as 0"
    )
    parser.add_argument("-o", "--output", metavar="CERT", help="save the certificate")
    shared.add_results(parser, "the certificate")
    shared.add_z3(parser)
    shared.add_reading(parser)


def run(arguments: Namespace) -> int:
    shared.refuse_overwriting([arguments.network], [arguments.output, arguments.html])
    network = shared.read_network(arguments.network, arguments)
    solution = solve_parametric(network, algorithm=arguments.algorithm, clamp=arguments.clamp)
    verdict = confirm_and_save(solution, arguments.output, arguments)
    if arguments.html:
        from exactflow.report.pages import parametric_page
        from exactflow.report.rendering import write_page

        write_page(arguments.html, parametric_page(solution, verdict))
    return present(solution, verdict, explain_parametric(solution, verdict), arguments)
