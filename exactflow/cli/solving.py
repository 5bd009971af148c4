"""The course of every command that solves: read, solve, ask z3, save, draw and print."""

from __future__ import annotations

import os
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING

from exactflow.cli import arguments as shared
from exactflow.cli.output import EXIT_CODES, complain, emit, say, say_json
from exactflow.core.presenting import Command
from exactflow.core.reading import read_problem
from exactflow.core.solving import Result
from exactflow.core.table import Kind, kind_for
from exactflow.errors import InputError, blaming
from exactflow.formats.files import name_of, write_text
from exactflow.model.certificate import Certificate, Unfinished
from exactflow.model.verdict import Verdict
from exactflow.numbers.text import to_text
from exactflow.support.progress import report_progress

if TYPE_CHECKING:
    from exactflow.core.batch import Outcome

_OTHER_WORKBOOKS = (".xls", ".xlsm", ".xlsb", ".ods")


@dataclass(frozen=True)
class Solving:
    """The command of these rows of the table. It can be sent to another process."""

    kinds: Sequence[Kind]

    @property
    def _command(self) -> Command:
        return self.kinds[0].command or Command()

    def add_arguments(self, parser: ArgumentParser) -> None:
        reader, summary = self.kinds[0].reader, self.kinds[0].summary
        parser.description = f"{summary[0].upper()}{summary[1:]}."
        file_help = shared.NETWORK_HELP if reader is None else reader.file_help
        parser.add_argument(
            "files", nargs="+", metavar="FILE", help=f"{file_help}; - is standard input"
        )
        self._command.add_arguments(parser)
        parser.add_argument(
            "-o", "--output", metavar="CERT", help="save the certificate; for many files, a folder"
        )
        parser.add_argument(
            "--flows",
            metavar="FILE",
            help="save the result's table, as CSV or as an .xlsx workbook",
        )
        parser.add_argument(
            "--excel-csv",
            action="store_true",
            help="write that CSV for Excel, and not for programs",
        )
        shared.add_results(parser, "the certificate; for many files, a line of JSON for each")
        shared.add_z3(parser)
        shared.add_jobs(parser)
        shared.add_reading(
            parser, [x for kind in self.kinds for x in shared.reading_options_of(kind)]
        )

    def run(self, arguments: Namespace) -> int:
        files, command = arguments.files, self._command
        inputs = [*files, *shared.files_in_options(arguments), *command.other_inputs(arguments)]
        command.check_options(arguments)
        _check_output_option(arguments)
        _check_flows_option(arguments)
        if len(files) > 1:
            from exactflow.cli.many import run_many

            paths = [_certificate_path(file, arguments.output) for file in files]
            shared.refuse_overwriting(inputs, paths)
            jobs = [
                (file, partial(self._outcome, file, path, arguments))
                for file, path in zip(files, paths, strict=True)
            ]
            return run_many(jobs, arguments)

        shared.refuse_overwriting(inputs, [arguments.output, arguments.html, arguments.flows])
        result, verdict = self._solve_and_save(files[0], arguments.output, arguments)
        if arguments.html:
            from exactflow.report.rendering import write_page

            write_page(arguments.html, result.kind.view.page(result, verdict))
        if arguments.flows is not None:
            _save_table(result, verdict, arguments.flows, _table_format(arguments))
        if arguments.json or arguments.output == "-":
            _print_json(result, verdict, command.summary(result, arguments))
        elif arguments.flows != "-":
            say(command.report(result, verdict, arguments))
        return EXIT_CODES[verdict.status]

    def _outcome(self, file: str, path: str | None, arguments: Namespace) -> Outcome:
        from exactflow.cli.many import in_users_terms
        from exactflow.core.batch import Outcome

        result, verdict = self._solve_and_save(file, path, arguments)
        return in_users_terms(Outcome.of_result(result, verdict), result.graph, arguments)

    def _solve_and_save(
        self, file: str, path: str | None, arguments: Namespace
    ) -> tuple[Result, Verdict]:
        problem = read_problem(self.kinds[0], file, shared.read_options(arguments))
        result = self._command.solve(kind_for(problem.graph, self.kinds), problem, arguments)
        for doubt in self._command.doubts(result):
            complain("warning", f"{name_of(file)}: {doubt}")
        claim, verdict = result.certificate, result.verdict
        if not isinstance(claim, Certificate):
            if path is not None:
                reason = f"the run is {claim.status}, so it has no certificate"
                complain("warning", f"{path} was not written: {reason}")
            return result, verdict
        if arguments.z3:
            from exactflow.core.checking import with_second_opinion

            verdict = with_second_opinion(result.graph, claim, verdict, arguments.timeout)
        if path and path != "-":
            report_progress("writing")
            write_text(path, _text_of(result, "json"))
        return result, verdict


def _text_of(result: Result, format_name: str) -> Iterator[str]:
    from exactflow.core.writing import answer_text  # A plain run writes nothing.

    return answer_text(result.graph, result.certificate, format_name)


def _print_json(result: Result, verdict: Verdict, summary: Mapping[str, object] | None) -> None:
    claim = result.certificate
    if summary is not None:
        say_json(summary)
    elif isinstance(claim, Unfinished):
        so_far = {"value": to_text(claim.value), "flow": list(map(to_text, claim.flow))}
        say_json(
            {"status": claim.status, "verdict": verdict.status, "reason": verdict.reason, **so_far}
        )
    else:
        emit(_text_of(result, "json"))
        if not verdict:
            complain(verdict.status, verdict.reason)


def _check_output_option(arguments: Namespace) -> None:
    if (arguments.output or "").lower().endswith((".xlsx", *_OTHER_WORKBOOKS)):
        raise InputError(
            "-o saves the certificate, which is JSON",
            advice="for a workbook, use --flows FILE.xlsx",
        )


def _check_flows_option(arguments: Namespace) -> None:
    if arguments.excel_csv and (arguments.flows is None or _is_workbook(arguments.flows)):
        raise InputError("--excel-csv goes with --flows FILE.csv")
    if arguments.flows is None:
        return
    if len(arguments.files) > 1:
        raise InputError("--flows saves one table, so it takes one network")
    if arguments.flows == "-" and (arguments.json or arguments.output == "-"):
        raise InputError("standard output can hold the flows or the certificate, but not both")
    if arguments.flows.lower().endswith((*_OTHER_WORKBOOKS, ".json", ".tsv")):
        raise InputError("--flows writes CSV or a workbook; end its name in .csv or .xlsx")


def _is_workbook(path: str) -> bool:
    return path.lower().endswith(".xlsx")


def _table_format(arguments: Namespace) -> str:
    return (
        "xlsx" if _is_workbook(arguments.flows) else "excel-csv" if arguments.excel_csv else "csv"
    )


def _save_table(result: Result, verdict: Verdict, path: str, format_name: str) -> None:
    if result.status != "optimal" or not verdict:
        outcome = result.status if result.status != "optimal" else verdict.status
        complain("warning", f"no flows were written to {path}: the result is {outcome}")
        return
    if format_name != "csv":
        from exactflow.core.writing import write_spreadsheet

        write_spreadsheet(result, verdict, path, format_name)
        return
    table = list(_text_of(result, "csv"))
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
