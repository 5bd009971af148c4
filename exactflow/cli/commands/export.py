"""Write a problem in another format; or a certificate's table or SMT-LIB obligations."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from functools import partial

from exactflow.cli import arguments as shared
from exactflow.cli.commands.check import add_assume, read_examiner
from exactflow.cli.output import ACCEPTED, REFUTED, complain, emit, say
from exactflow.core.checking import AnswerFile, Examiner
from exactflow.core.solving import solve
from exactflow.core.writing import answer_text, obligations_text, problem_text
from exactflow.errors import InputError
from exactflow.formats.catalogue import WRITERS
from exactflow.formats.files import write_text
from exactflow.model.certificate import Certificate
from exactflow.model.graph import require_writable
from exactflow.model.verdict import Rejection
from exactflow.report.text import explain_reading, retold


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "network", metavar="NET", help=f"{shared.NETWORK_HELP}; or any other problem"
    )
    parser.add_argument(
        "certificate",
        nargs="?",
        metavar="CERT",
        help="a certificate or answer; smt2 without one solves first",
    )
    parser.add_argument(
        "--to",
        required=True,
        choices=[*WRITERS, "smt2"],
        help="the format to write",
    )
    parser.add_argument("-o", "--output", metavar="FILE", help="(default: standard output)")
    add_assume(parser)
    shared.add_any_reading(parser)


def run(arguments: Namespace) -> int:
    inputs = [arguments.network, arguments.certificate, *shared.files_in_options(arguments)]
    shared.refuse_overwriting(inputs, [arguments.output])
    answer = arguments.certificate and AnswerFile.read(arguments.certificate, arguments.encoding)
    if answer:
        examiner = read_examiner(answer.kind, arguments.network, arguments)
    elif arguments.assume:
        raise InputError("--assume is about an answer, and none is given", advice="leave it out")
    else:
        solves = arguments.to == "smt2"
        examiner = Examiner(
            shared.read_any(
                None, arguments.network, arguments, needs_terminals=solves, has_answer=False
            )
        )
    network = examiner.graph
    try:
        text = _text(examiner, answer or None, arguments)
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


def _text(examiner: Examiner, answer: AnswerFile | None, arguments: Namespace) -> Iterator[str]:
    problem = examiner.problem
    if answer is None:
        if arguments.to != "smt2":
            return problem_text(problem, arguments.to)
        return answer_text(problem.graph, solve(problem).certificate, "smt2")
    claim = examiner.claim_in_file(answer, arguments.decimal, arguments.assume)
    for note in () if isinstance(claim, Certificate) else claim.notes:
        complain("note", note)
    # The obligations are for another judge, so ours is not asked. All else has to be right.
    if arguments.to != "smt2" and not (verdict := examiner.verdict_on(claim)):
        raise Rejection(verdict.reason)
    completed = examiner.completed(claim)
    if completed is claim:
        return answer_text(problem.graph, completed, arguments.to)
    if arguments.to == "smt2":
        require_writable(problem.graph)
        return obligations_text(partial(examiner.judge.obligations, completed))
    return answer_text(problem.graph, examiner.judge.certificate_in(completed), arguments.to)
