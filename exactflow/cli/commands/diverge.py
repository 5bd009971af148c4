"""Run Ford-Fulkerson on irrational capacities, round by round, and prove that it never ends."""

from argparse import ArgumentParser, Namespace

from exactflow.cli import arguments as shared
from exactflow.cli.output import ACCEPTED, UNDECIDED, say, say_json
from exactflow.core.presenting import count_argument
from exactflow.core.writing import write
from exactflow.errors import InputError, warn
from exactflow.formats.certificate import write_certificate
from exactflow.formats.files import write_text
from exactflow.formats.options import ReadOptions, refuse_options
from exactflow.numbers.text import to_text
from exactflow.problems.max_flow.command import rule_of
from exactflow.traces.animation.divergence_text import explain_divergence
from exactflow.traces.divergence import EXAMPLES, Divergence, diverge


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "network", nargs="?", metavar="NET", help="a network of your own; it needs --script"
    )
    parser.add_argument(
        "--script", metavar="FILE", help='the paths: {"first": [...], "repeat": [...]}'
    )
    parser.add_argument("--example", choices=EXAMPLES, help="a built-in network (default: golden)")
    parser.add_argument(
        "--rounds", type=count_argument, default=10, metavar="N", help="show N rounds (default: 10)"
    )
    parser.add_argument(
        "--budget",
        type=count_argument,
        default=200,
        metavar="N",
        help="search N rounds for an end or a proof (default: 200)",
    )
    parser.add_argument("-o", "--output", metavar="CERT", help="save the proof, for `check`")
    parser.add_argument("--save-network", metavar="FILE", help="save the network, as JSON")
    shared.add_results(parser, "the value after each round, the limit and the maximum")
    shared.add_reading(parser)


def run(arguments: Namespace) -> int:
    outputs = [arguments.html, arguments.output, arguments.save_network]
    shared.refuse_overwriting([arguments.network, arguments.script], outputs)
    if "-" in (arguments.output, arguments.save_network):
        raise InputError("standard output is for the report; give -o and --save-network a file")
    if arguments.network and (arguments.example or not arguments.script):
        raise InputError("a network of your own takes --script FILE, and no --example")
    if not arguments.network:
        refuse_options(shared.read_options(arguments), ReadOptions._fields, "a built-in network")
    subject = (
        shared.read_network(arguments.network, arguments)
        if arguments.network
        else arguments.example or "golden"
    )
    result = diverge(subject, rule_of(arguments), rounds=arguments.rounds, budget=arguments.budget)
    _save(result, arguments)
    if arguments.html:
        from exactflow.report.rendering import write_page
        from exactflow.traces.animation.divergence import divergence_page

        write_page(arguments.html, divergence_page(result))
    if arguments.json:
        say_json(
            {
                "values": list(map(to_text, result.exact_values)),
                "limit": to_text(result.exact_limit) if result.proved else None,
                "maximum": to_text(result.exact_maximum),
                "proved": result.proved,
                "outcome": result.outcome,
                "reason": result.reason,
                "factor": result.recurrence and to_text(result.recurrence.factor),
            }
        )
    else:
        say(explain_divergence(result))
    return UNDECIDED if result.outcome == "undecided" else ACCEPTED


def _save(result: Divergence, arguments: Namespace) -> None:
    if arguments.save_network:
        write(result.solution.network, arguments.save_network, "json")
    if arguments.output and result.recurrence:
        write_text(arguments.output, write_certificate(result.run.network, result.recurrence))
    elif arguments.output:
        warn(f"there is no proof of divergence, so {arguments.output} was not written")
