"""Run an algorithm step by step while an audit holds it to the invariants of its paper."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from contextlib import ExitStack

from exactflow.checkers.flows import net_outflow
from exactflow.cli import arguments as shared
from exactflow.cli.output import EXIT_CODES, say, say_json
from exactflow.core.presenting import count_argument
from exactflow.errors import InputError
from exactflow.formats.files import writing
from exactflow.formats.trace import header_line, read_trace, step_line
from exactflow.model.graph import Graph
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
    add_algorithm(parser, [*AUDITORS, "partitioning"])
    parser.add_argument(
        "--audit", metavar="TRACE", help="audit this saved run, of any solver, instead"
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
    shared.add_reading(parser)


def run(arguments: Namespace) -> int:
    _check_outputs(arguments)
    network = shared.read_network(arguments.network, arguments).graph
    network = network.over(None, clamp=arguments.clamp)
    audit = Audit(network, arguments.algorithm if arguments.audit else None, arguments.waive)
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
        say([*more, *conclusion(verdict, network)])
    return EXIT_CODES[verdict.status]


def _check_outputs(arguments: Namespace) -> None:
    inputs = [arguments.network, arguments.audit, arguments.script]
    shared.refuse_overwriting(inputs, [arguments.output, arguments.html])
    if arguments.json and arguments.output == "-":
        raise InputError("standard output can hold the steps or the summary, but not both")


def _steps(network: Graph, arguments: Namespace) -> Iterator[Step]:
    if arguments.audit:
        if arguments.rule or arguments.script or arguments.budget is not None:
            raise InputError("a saved run takes no --rule, --script or --budget")
        if not arguments.heuristics:
            raise InputError("a saved run takes no --no-heuristics")
        return read_trace(arguments.audit, network)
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
    }
