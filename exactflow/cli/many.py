"""Runs a command over many files: a line for each, and a summary."""

from __future__ import annotations

from argparse import Namespace
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import asdict, replace
from typing import TYPE_CHECKING

from exactflow.cli.output import EXIT_CODES, say, say_json
from exactflow.core.batch import Job, Outcome, run_jobs
from exactflow.errors import InputError
from exactflow.model.graph import Graph
from exactflow.model.verdict import scope_of
from exactflow.report.text import explain_reading, retold
from exactflow.support.progress import report_progress
from exactflow.support.wording import counted, printable

if TYPE_CHECKING:
    from concurrent.futures import Executor


_WORST_FIRST = ("error", "refuted", "undecided", "within-tolerance", "certified")


def run_many(jobs: Sequence[Job], arguments: Namespace) -> int:
    """The exit code is that of the worst outcome."""
    if arguments.html:
        raise InputError("--html shows one result, so it takes one file")
    tally: Counter[str] = Counter()
    with _workers(min(arguments.jobs, len(jobs))) as executor:
        for outcome in run_jobs(jobs, executor):
            tally[outcome.verdict] += 1
            if arguments.json:
                say_json({key: x for key, x in asdict(outcome).items() if x != ()})
            else:
                say([_line(outcome)])
            report_progress(f"{tally.total():,} of {len(jobs):,} files done")
    if not arguments.json:
        found = ", ".join(
            f"{tally[name]:,} {name}" for name in reversed(_WORST_FIRST) if tally[name]
        )
        say([f"{counted(len(jobs), 'file')}: {found}"])
    return EXIT_CODES[next(name for name in _WORST_FIRST if tally[name])]


def in_users_terms(outcome: Outcome, network: Graph, arguments: Namespace) -> Outcome:
    """For a person, it is in the network's decimals and says how the network was read."""
    if arguments.json:
        return outcome
    notes = (*outcome.notes, *explain_reading(network))
    return replace(outcome, reason=retold(outcome.reason, network), notes=notes)


def _line(outcome: Outcome) -> str:
    remarks = [*scope_of(outcome.verdict, outcome.judged), *outcome.notes]
    line = f"{printable(outcome.name)}: {outcome.verdict}: {outcome.reason}"
    return f"{line} ({'; '.join(remarks)})" if remarks else line


@contextmanager
def _workers(how_many: int) -> Iterator[Executor | None]:
    if how_many == 1:
        yield None
        return
    import multiprocessing
    import signal
    from concurrent.futures import ProcessPoolExecutor

    # Workers ignore Ctrl-C, so that only this process reports it; it then ends them.
    context, quiet = multiprocessing.get_context("spawn"), (signal.SIGINT, signal.SIG_IGN)
    with ProcessPoolExecutor(how_many or None, context, signal.signal, quiet) as executor:
        try:
            yield executor
        except BaseException:
            for worker in multiprocessing.active_children():
                worker.terminate()
            raise
