"""The course of a command that solves one network or many: its files, its page and its text."""

from __future__ import annotations

import os
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple, Protocol

from exactflow.cli import arguments as shared
from exactflow.cli.many import add_jobs, in_users_terms, run_many
from exactflow.cli.output import EXIT_CODES, complain, emit, say, say_json
from exactflow.core.batch import Outcome
from exactflow.errors import InputError, blaming
from exactflow.formats.certificate import write_certificate
from exactflow.formats.files import write_text
from exactflow.model.any_network import without_costs
from exactflow.model.certificate import AnyCertificate, Unfinished
from exactflow.model.verdict import Verdict
from exactflow.numbers.text import to_text
from exactflow.support.progress import report_progress

if TYPE_CHECKING:
    from exactflow.problems.max_flow.solving import Solution
    from exactflow.problems.min_cost.solving import CostSolution
    from exactflow.report.pages import Page


def add_outputs(parser: ArgumentParser) -> None:
    parser.add_argument(
        "-o", "--output", metavar="CERT", help="save the certificate; for many files, a folder"
    )
    parser.add_argument("--flows", metavar="FILE", help="save the flow on each arc, as CSV")
    shared.add_results(parser, "the certificate; for many files, a line of JSON for each")
    shared.add_z3(parser)
    add_jobs(parser)


class Solving(NamedTuple):
    """What differs from command to command. Each can be sent to another process."""

    solve: Callable[[str, Namespace], Solution | CostSolution]
    lines: Callable[[Any, Verdict], Iterable[str]]
    page: Callable[[Any, Verdict], Page]

    def run(self, arguments: Namespace, other_inputs: Sequence[str | None]) -> int:
        files, inputs = arguments.networks, [*arguments.networks, *other_inputs]
        _check_flows_option(arguments)
        if len(files) > 1:
            paths = [_certificate_path(file, arguments.output) for file in files]
            shared.refuse_overwriting(inputs, paths)
            jobs = [
                (file, partial(self._outcome, file, path, arguments))
                for file, path in zip(files, paths, strict=True)
            ]
            return run_many(jobs, arguments)

        shared.refuse_overwriting(inputs, [arguments.output, arguments.html, arguments.flows])
        solution = self.solve(files[0], arguments)
        verdict = confirm_and_save(solution, arguments.output, arguments)
        if arguments.html:
            from exactflow.report.rendering import write_page

            write_page(arguments.html, self.page(solution, verdict))
        if arguments.flows is not None:
            _save_flows(solution, verdict, arguments.flows)
        if arguments.flows == "-":
            return EXIT_CODES[verdict.status]
        return present(solution, verdict, self.lines(solution, verdict), arguments)

    def _outcome(self, file: str, path: str | None, arguments: Namespace) -> Outcome:
        solution = self.solve(file, arguments)
        outcome = Outcome.of_solution(solution, confirm_and_save(solution, path, arguments))
        return in_users_terms(outcome, solution.network, arguments)


def _check_flows_option(arguments: Namespace) -> None:
    if arguments.flows is None:
        return
    if len(arguments.networks) > 1:
        raise InputError("--flows saves one table, so it takes one network")
    if arguments.flows == "-" and (arguments.json or arguments.output == "-"):
        raise InputError("standard output can hold the flows or the certificate, but not both")
    if arguments.flows.lower().endswith((".xlsx", ".xls", ".json", ".tsv")):
        raise InputError("--flows writes CSV, which spreadsheets open; end its name in .csv")


def _save_flows(solution: Solution | CostSolution, verdict: Verdict, path: str) -> None:
    if solution.status != "optimal" or not verdict:
        outcome = solution.status if solution.status != "optimal" else verdict.status
        complain("warning", f"no flows were written to {path}: the result is {outcome}")
        return
    from exactflow.core.writing import answer_text

    table = list(answer_text(solution.network, solution.certificate, "csv"))
    if path == "-":
        emit(table)
    else:
        write_text(path, table)


def _certificate_path(file: str, folder: str | None) -> str | None:
    if folder is None:
        return None
    if os.path.isfile(folder) or folder == "-":
        raise InputError(f"with many networks, -o takes a folder, and {folder} is not one")
    with blaming(folder):
        os.makedirs(folder, exist_ok=True)
    return os.path.join(folder, f"{os.path.basename(file)}.cert.json")


class Answered(Protocol):
    """The result of any question that has a certificate file."""

    @property
    def network(self) -> Any: ...

    @property
    def certificate(self) -> AnyCertificate | Unfinished: ...

    @property
    def verdict(self) -> Verdict: ...


def add_results(parser: ArgumentParser) -> None:
    """The options that `confirm_and_save` and `present` act on, for a command of one file."""
    parser.add_argument("-o", "--output", metavar="CERT", help="save the certificate")
    shared.add_results(parser, "the certificate")
    shared.add_z3(parser)


def confirm_and_save(solution: Answered, path: str | None, arguments: Namespace) -> Verdict:
    network, claim, verdict = solution.network, solution.certificate, solution.verdict
    if isinstance(claim, Unfinished):
        if path is not None:
            complain(
                "warning",
                f"{path} was not written: the run is {claim.status}, so it has no certificate",
            )
        return verdict
    if arguments.z3:
        from exactflow.core.checking import with_second_opinion

        verdict = with_second_opinion(network, claim, verdict, arguments.timeout)
    if path not in (None, "-") and path:
        report_progress("writing")
        write_text(path, write_certificate(without_costs(network), claim))
    return verdict


def present(
    solution: Answered,
    verdict: Verdict,
    lines: Iterable[str],
    arguments: Namespace,
) -> int:
    claim = solution.certificate
    if not arguments.json and arguments.output != "-":
        say(lines)
    elif isinstance(claim, Unfinished):
        so_far = {"value": to_text(claim.value), "flow": list(map(to_text, claim.flow))}
        say_json(
            {"status": claim.status, "verdict": verdict.status, "reason": verdict.reason, **so_far}
        )
    else:
        emit(write_certificate(without_costs(solution.network), claim))
        if not verdict:
            complain(verdict.status, verdict.reason)
    return EXIT_CODES[verdict.status]
