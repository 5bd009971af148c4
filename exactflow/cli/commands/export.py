"""Write a network in another format; or a certificate's flow or SMT-LIB obligations."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator

from exactflow.cli import arguments as shared
from exactflow.cli.output import ACCEPTED, REFUTED, complain, emit, say
from exactflow.core.checking import AnswerFile, as_certificate, judge
from exactflow.core.judging import judge_for
from exactflow.core.reading import read_for
from exactflow.core.writing import answer_text, network_text
from exactflow.formats.catalogue import COST_WRITERS, WRITERS
from exactflow.formats.files import write_text
from exactflow.model.any_network import AnyNetwork, without_costs
from exactflow.model.verdict import Rejection
from exactflow.report.text import explain_reading, retold


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("network", metavar="NET", help=shared.NETWORK_HELP)
    parser.add_argument(
        "certificate",
        nargs="?",
        metavar="CERT",
        help="a certificate or answer; smt2 without one solves first",
    )
    parser.add_argument(
        "--to",
        required=True,
        choices=[*(WRITERS | COST_WRITERS), "smt2"],
        help="the format to write",
    )
    parser.add_argument("-o", "--output", metavar="FILE", help="(default: standard output)")
    shared.add_node_capacities(parser)
    shared.add_reading(parser, costs=None)
    shared.add_header(parser)


def run(arguments: Namespace) -> int:
    inputs = [
        arguments.network,
        arguments.certificate,
        arguments.supplies,
        *arguments.node_capacities,
    ]
    shared.refuse_overwriting(inputs, [arguments.output])
    if arguments.certificate is None and arguments.node_capacities:
        answer, is_solved = None, arguments.to == "smt2"
        asked = shared.read_answered(None, arguments.network, arguments, needs_terminals=is_solved)
    elif arguments.certificate is None:
        answer, options = None, shared.read_options(arguments)
        asked = read_for(None, arguments.network, options, needs_terminals=arguments.to == "smt2")
    else:
        answer = AnswerFile.read(arguments.certificate, arguments.encoding)
        asked = shared.read_answered(answer.question, arguments.network, arguments)
    network = without_costs(asked)
    try:
        text = _text(asked, answer, arguments)
    except Rejection as rejection:
        complain("refuted", retold(str(rejection), network))
        return REFUTED
    if arguments.output in (None, "-"):
        emit(list(text))  # Whole or not at all.
        for line in explain_reading(network):
            complain("note", line)
    else:
        write_text(arguments.output, text)
        say(explain_reading(network))
    return ACCEPTED


def _text(network: AnyNetwork, answer: AnswerFile | None, arguments: Namespace) -> Iterator[str]:
    if answer is None:
        if arguments.to != "smt2":
            return network_text(network, arguments.to)
        from exactflow.problems.parametric.solving import solve_parametric

        arcs = without_costs(network)
        solution = solve_parametric(arcs) if arcs.is_parametric else judge_for(network).truth
        return answer_text(solution.network, solution.certificate, "smt2")

    claim = answer.claim(network, arguments.decimal)
    # The obligations are for another judge, so ours is not asked. All else has to be right.
    if arguments.to != "smt2" and not (verdict := judge(network, claim, None, None)):
        raise Rejection(verdict.reason)
    return answer_text(network, as_certificate(network, claim), arguments.to)
