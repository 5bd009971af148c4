"""Judge a certificate, with no solver involved, or any other solver's answer."""

import os
from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from functools import partial
from typing import Any

from exactflow.answers.conventions import CONVENTIONS
from exactflow.cli import arguments as shared
from exactflow.cli.many import in_users_terms, run_many
from exactflow.cli.output import EXIT_CODES, say, say_json
from exactflow.core.batch import LatestProblem, Outcome
from exactflow.core.checking import AnswerFile, Examiner
from exactflow.core.table import PROBLEMS, Kind
from exactflow.errors import InputError
from exactflow.model.graph import Graph
from exactflow.model.network import Problem
from exactflow.model.verdict import Rejection, Verdict
from exactflow.numbers.conversion import public_text
from exactflow.report.text import explain_verdict


def add_arguments(parser: ArgumentParser) -> None:
    parser.usage = "%(prog)s [options] NET ANSWER [ANSWER ...]"
    parser.add_argument(
        "files",
        nargs="+",
        metavar="NET ANSWER",
        help="a problem, then certificates or answers for it: DIMACS, contest output, JSON or CSV",
    )
    parser.add_argument(
        "--tolerance", metavar="EPS", help="call an answer within-tolerance if no error exceeds EPS"
    )
    add_assume(parser)
    layout = parser.add_mutually_exclusive_group()
    layout.add_argument(
        "--pairs", action="store_true", help="the files are NET ANSWER NET ANSWER ..."
    )
    layout.add_argument(
        "--suffix", help="all files are networks; the answer to a.max is a+SUFFIX, as in a.sol"
    )
    shared.add_results(parser, "the verdict and its reason")
    shared.add_z3(parser)
    shared.add_jobs(parser)
    shared.add_any_reading(parser)


def add_assume(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--assume",
        action="append",
        default=[],
        choices=CONVENTIONS,
        metavar="CONVENTION",
        help=f"how to read the answer, where it does not show: {', '.join(CONVENTIONS)}",
    )


def read_examiner(kind: Kind | None, file: str, arguments: Namespace) -> Examiner:
    def read(ignore: Sequence[str]) -> Problem[Any]:
        try:
            return shared.read_any(kind, file, Namespace(**{**vars(arguments), "ignore": ignore}))
        except InputError as refusal:
            if kind is not None or not _leaves_the_problem_open(file, arguments):
                raise
            names = ", ".join(x.name for x in PROBLEMS.values() if x.reader is not None)
            hint = f"if it is no flow network, say what it asks with --problem ({names})"
            raise refusal.advising("; ".join(filter(None, [refusal.advice, hint]))) from None

    return Examiner.reading(read, arguments.ignore or (), strict=arguments.strict)


def _leaves_the_problem_open(file: str, arguments: Namespace) -> bool:
    """Whether it was read as a flow network only because nothing said what it asks."""
    options = shared.read_options(arguments)
    is_said = arguments.problem or options.sources or options.sinks or options.asks_for_costs
    is_there = file == "-" or os.path.exists(file)
    return is_there and not (is_said or file.endswith((".max", ".min")))


def run(arguments: Namespace) -> int:
    pairs = _pairs(arguments)
    latest = LatestProblem(partial(read_examiner, arguments=arguments))
    if len(pairs) > 1:
        return run_many(
            [(answer, partial(_outcome, latest, net, answer, arguments)) for net, answer in pairs],
            arguments,
        )
    shared.refuse_overwriting([*pairs[0], *shared.files_in_options(arguments)], [arguments.html])
    network, verdict = _judge(latest, *pairs[0], arguments)
    if arguments.html:
        from exactflow.core.presenting import page_of
        from exactflow.report.rendering import write_page

        write_page(arguments.html, page_of(verdict, network))
    if arguments.json:
        optimum = {} if verdict.optimum is None else {"optimum": public_text(verdict.optimum)}
        say_json(
            {
                "verdict": verdict.status,
                "reason": verdict.reason,
                **optimum,
                "details": verdict.details,
                **({"judged": verdict.judged, "notes": verdict.notes} if verdict.judged else {}),
            }
        )
    else:
        say(explain_verdict(verdict, network))
    return EXIT_CODES[verdict.status]


def _pairs(arguments: Namespace) -> list[tuple[str, str]]:
    files: list[str] = arguments.files
    if [*files, *shared.files_in_options(arguments)].count("-") > 1:
        raise InputError("standard input can be read only once")
    if arguments.suffix:
        return [(file, os.path.splitext(file)[0] + arguments.suffix) for file in files]
    if len(files) < 2 or (arguments.pairs and len(files) % 2):
        raise InputError(f"the answer to {files[-1]} is missing: exactflow check NET ANSWER")
    if arguments.pairs:
        return list(zip(files[::2], files[1::2], strict=True))
    return [(files[0], answer) for answer in files[1:]]


def _judge(
    latest: LatestProblem, network_file: str, answer_file: str, arguments: Namespace
) -> tuple[Graph, Verdict]:
    answer = AnswerFile.read(answer_file, arguments.encoding)
    examiner = latest.get(answer.kind, network_file)
    network = examiner.graph
    try:
        claim = examiner.claim_in_file(answer, arguments.decimal, arguments.assume)
    except Rejection as rejection:
        return network, Verdict("refuted", str(rejection))
    z3_timeout = arguments.timeout if arguments.z3 else None
    return network, examiner.verdict_on(claim, arguments.tolerance, z3_timeout, arguments.assume)


def _outcome(
    latest: LatestProblem, network_file: str, answer_file: str, arguments: Namespace
) -> Outcome:
    network, verdict = _judge(latest, network_file, answer_file, arguments)
    return in_users_terms(Outcome.of(verdict), network, arguments)
