"""Run an algorithm step by step while an audit holds it to the invariants of its paper."""

import os
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from contextlib import ExitStack
from functools import partial
from pathlib import Path

from exactflow.checkers.flows import net_outflow
from exactflow.cli import arguments as shared
from exactflow.cli.many import in_users_terms, run_many
from exactflow.cli.output import EXIT_CODES, say, say_json
from exactflow.core.batch import Outcome
from exactflow.core.presenting import count_argument
from exactflow.errors import InputError
from exactflow.formats.files import writing
from exactflow.formats.trace import header_line, read_trace, step_line
from exactflow.model.graph import Graph
from exactflow.model.network import Network
from exactflow.model.steps import StepTranslator, describe_step
from exactflow.model.verdict import Verdict
from exactflow.numbers.conversion import public_text
from exactflow.numbers.text import to_text
from exactflow.problems.max_flow.command import add_algorithm, rule_of
from exactflow.report.text import conclusion, retold
from exactflow.steps import Step
from exactflow.support.progress import report_progress
from exactflow.traces.audit.runs import AUDITORS, Audit


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("network", metavar="NET", help=shared.NETWORK_HELP)
    parser.add_argument("runs", nargs="*", metavar="TRACE", help="further runs for --audit")
    add_algorithm(parser, [*AUDITORS, "partitioning"])
    parser.add_argument(
        "--audit",
        action="append",
        default=[],
        metavar="TRACE",
        help="audit saved runs instead: JSON Lines or typed moves, in files or a folder",
    )
    parser.add_argument(
        "--from-zero", action="store_true", help="refute a run that starts from another flow"
    )
    parser.add_argument(
        "--waive",
        action="append",
        default=[],
        metavar="INVARIANT",
        help="leave an invariant unchecked",
    )
    parser.add_argument("-o", "--output", metavar="TRACE", help="save the steps as JSON Lines")
    parser.add_argument(
        "--show",
        type=count_argument,
        default=1000,
        metavar="N",
        help="print at most N steps (default: 1000)",
    )
    parser.add_argument(
        "--clamp", action="store_true", help="for partitioning: read a capacity below 0 as 0"
    )
    shared.add_results(parser, "the verdict, the value and the number of steps")
    shared.add_jobs(parser)
    shared.add_reading(parser)


def run(arguments: Namespace) -> int:
    _check_options(arguments)
    network = shared.read_network(arguments.network, arguments)
    audit = _new_audit(network, arguments)  # A fault in the options is no fault of any one file.
    named = [*arguments.audit, *arguments.runs]
    if len(named) <= 1 and not any(map(_is_folder, named)):
        return _follow(audit, arguments)
    if arguments.output:
        raise InputError("-o saves one run, so it takes one file")
    files = [file for name in named for file in _files_in(name)]
    return run_many([(x, partial(_grade, network, x, arguments)) for x in files], arguments)


def _new_audit(network: Network, arguments: Namespace) -> Audit:
    graph = network.graph.over(None, clamp=arguments.clamp)
    algorithm = arguments.algorithm if arguments.audit else None
    return Audit(graph, algorithm, arguments.waive, from_zero=arguments.from_zero)


def _is_folder(name: str) -> bool:
    return name != "-" and os.path.isdir(name)


def _files_in(name: str) -> list[str]:
    """A folder's files at any depth, but for hidden ones. One that cannot be listed is an error."""
    if not _is_folder(name):
        return [name]
    entries = sorted(x for x in Path(name).iterdir() if not x.name.startswith("."))
    # An empty folder stands for itself, so that whoever handed in nothing gets a line too.
    return [file for entry in entries for file in _files_in(str(entry))] or [name]


def _grade(network: Network, file: str, arguments: Namespace) -> Outcome:
    if _is_folder(file):
        raise InputError("the folder holds no files")
    audit = _new_audit(network, arguments)
    for step in read_trace(file, audit.network, arguments.algorithm):
        if not audit.feed(step):
            break
    return in_users_terms(Outcome.of(audit.verdict()), audit.network, arguments)


def _follow(audit: Audit, arguments: Namespace) -> int:
    """One run, with each of its steps."""
    network = audit.network
    animation = None
    if arguments.html:
        from exactflow.traces.animation.trace import Animation

        animation = Animation(audit)
    is_quiet = arguments.json or arguments.output == "-"
    with ExitStack() as stack:
        saved = stack.enter_context(writing(arguments.output)) if arguments.output else None
        if saved:
            saved.write(header_line(network))
        for step in _steps(network, arguments):
            is_sound = audit.feed(step)
            if saved:
                saved.write(step_line(step))
            if animation:
                animation.record(step, is_sound=is_sound)
            if audit.steps <= arguments.show and not is_quiet:
                say([f"{audit.steps:>5}  {retold(describe_step(step, network), network)}"])
            elif audit.steps % 1000 == 0:
                report_progress(f"step {audit.steps:,}")
            if not is_sound:
                break
    verdict = audit.verdict()
    if animation:
        from exactflow.report.rendering import write_page

        write_page(arguments.html, animation.conclude(verdict))
    if arguments.json:
        say_json(_summary(audit, verdict))
    elif not is_quiet:
        hidden = audit.steps - arguments.show
        more = [f"       and {hidden:,} more; --show N prints N steps"] if hidden > 0 else []
        say([*more, *verdict.notes, *conclusion(verdict, network)])
    return EXIT_CODES[verdict.status]


def _check_options(arguments: Namespace) -> None:
    if arguments.runs and not arguments.audit:
        raise InputError("trace takes one network; put --audit before any saved runs")
    if arguments.audit:
        if arguments.rule or arguments.script or arguments.budget is not None:
            raise InputError("a saved run takes no --rule, --script or --budget")
        if not arguments.heuristics:
            raise InputError("a saved run takes no --no-heuristics")
    inputs = [arguments.network, *arguments.audit, *arguments.runs, arguments.script]
    shared.refuse_overwriting(inputs, [arguments.output, arguments.html])
    if arguments.json and arguments.output == "-":
        raise InputError("standard output can hold the steps or the summary, but not both")


def _steps(network: Graph, arguments: Namespace) -> Iterator[Step]:
    if arguments.audit:
        return read_trace(arguments.audit[0], network, arguments.algorithm)
    from exactflow.traces.tracing import steps_by_index

    algorithm = arguments.algorithm or ("partitioning" if network.is_parametric else "auto")
    rule, budget = rule_of(arguments), arguments.budget
    steps = steps_by_index(network, algorithm, rule, budget, heuristics=arguments.heuristics)
    return map(StepTranslator(network.nodes.__getitem__), steps)


def _summary(audit: Audit, verdict: Verdict) -> dict[str, object]:
    value = None if verdict.optimum is None else public_text(verdict.optimum)
    if not verdict and audit.auditor is not None and audit.algorithm != "partitioning":
        value = to_text(net_outflow(audit.network.indexed, audit.auditor.replay.flow))
    return {
        "verdict": verdict.status,
        "value": value,
        "steps": audit.steps,
        "reason": verdict.reason,
        "counts": verdict.counts,
        "notes": verdict.notes,
    }
