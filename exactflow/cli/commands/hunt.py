"""Feed a program networks until it answers wrongly, crashes, hangs or prints nonsense.

It reads DIMACS, a problem's JSON, or contest input with --layout. It should print the optimum, or
any other answer that `check` reads. Exit code 1 means a finding.
"""

import os
from argparse import ArgumentParser, Namespace
from itertools import count

from exactflow.answers.conventions import CONVENTIONS, conventions_named
from exactflow.cli import arguments as shared
from exactflow.cli.output import ACCEPTED, REFUTED, say, say_json
from exactflow.core.presenting import count_argument
from exactflow.core.sampling.families import KINDS
from exactflow.core.sampling.networks import ARCS_PER_NODE, DEFAULT_NODES
from exactflow.core.sampling.sampler import Scope
from exactflow.core.table import PROBLEMS, Kind
from exactflow.errors import InputError, blaming
from exactflow.formats.files import write_text
from exactflow.formats.layouts import LAYOUTS
from exactflow.numbers.conversion import to_real
from exactflow.support.wording import counted, quote
from exactflow.testing.catalogue import sampler_of
from exactflow.testing.hunting import MISMATCH, Hunt
from exactflow.testing.programs import Program
from exactflow.testing.tasks import Task

_MOST_NODES = 100_000
_FEATURES = {
    "negative_costs": "some costs are negative, and so are some cycles",
    "lower_bounds": "some arcs have a lower bound",
    "infeasible": "some supplies cannot be met; the program then prints 'infeasible'",
    "maximize": "an assignment is to have the greatest total",
}


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "--command",
        required=True,
        metavar="'CMD {}'",
        help="run without a shell; {} is the file, else it comes on standard input",
    )
    add(
        "--problem",
        choices=PROBLEMS,
        metavar="NAME",
        help=f"what the program solves: {', '.join(PROBLEMS)} "
        "(default: the first that the --layout can hold)",
    )
    add(
        "--layout",
        choices=LAYOUTS,
        metavar="HEADING",
        help="write contest input with this first line. 'n m' and 'n m s t' have m lines 'u v c'; "
        "'n m F' has lines 'u v c cost', and the answer -1 if F cannot be sent; 'l r m' has pairs; "
        "'n' has a square matrix. Without s and t, flow goes from the first node to the last "
        "(default: DIMACS, or the problem's JSON)",
    )
    add("--undirected", action="store_true", help="the lines are edges")
    add("--cases", action="store_true", help="a count of test cases comes first")
    add(
        "--first-node",
        type=int,
        choices=(0, 1),
        help="where the nodes of a --layout count from (default: 1)",
    )
    add(
        "--max-nodes",
        type=count_argument,
        default=DEFAULT_NODES,
        metavar="N",
        help=f"try at most N nodes and {ARCS_PER_NODE}N arcs (default: {DEFAULT_NODES})",
    )
    add(
        "-o",
        "--output",
        metavar="FILE",
        help="where to save a failing network (default: a new failure*.max, .min, .json or .txt)",
    )
    add(
        "--numbers",
        choices=KINDS,
        default="integer",
        help="the kind of capacities and costs (default: integer, large ones included)",
    )
    add("--max-capacity", metavar="NUMBER", help="the largest capacity that the program handles")
    add(
        "--no-parallel-arcs",
        action="store_true",
        help="for a program that does not claim to handle them",
    )
    add(
        "--assume",
        action="append",
        default=[],
        choices=CONVENTIONS,
        metavar="CONVENTION",
        help="how to read the program's answers, as for `check`",
    )
    add("--tolerance", metavar="EPS", help="let errors of up to EPS pass")
    add(
        "--seed",
        type=count_argument,
        default=0,
        metavar="N",
        help="another seed tries other networks (default: 0)",
    )
    add(
        "--examples",
        type=count_argument,
        default=1000,
        metavar="N",
        help="try at most N networks (default: 1000)",
    )
    add(
        "--time",
        type=shared.seconds,
        default=50,
        metavar="SECONDS",
        help="in all: half to search, half to shrink (default: 50)",
    )
    add(
        "--timeout",
        type=shared.seconds,
        default=3,
        metavar="SECONDS",
        help="a longer run is a hang (default: 3)",
    )
    shared.add_results(parser, "the finding", html=False)
    _add_cost_arguments(parser)


def _add_cost_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument_group("costs").add_argument
    add(
        "--mincost",
        action="store_true",
        help="write DIMACS 'p min'; or, with a --layout, lines 'u v c cost', "
        "to which the answer is the cheapest maximum flow: its cost, or 'value cost'",
    )
    add("--max-cost", metavar="NUMBER", help="the largest cost that the program handles")
    for name, meaning in _FEATURES.items():
        add(_flag(name), action="store_true", help=meaning)
    add(
        "--no-negative-cycles",
        action="store_true",
        help="some costs are negative, but they close no cycle",
    )


def _flag(name: str) -> str:
    return f"--{name.replace('_', '-')}"


def run(arguments: Namespace) -> int:
    for name in ("tolerance", "max_capacity", "max_cost"):
        with blaming(_flag(name)):
            if (limit := getattr(arguments, name)) is not None and to_real(limit) < 0:
                raise InputError("it cannot be negative")
    task = _task(arguments)
    tried, finding = Hunt(
        Program(arguments.command, arguments.timeout),
        tolerance=arguments.tolerance,
        assume=conventions_named(arguments.assume),
        examples=max(arguments.examples, 1),
        seed=arguments.seed,
        seconds=max(arguments.time - arguments.timeout, 0),
    ).on(task)
    effort = f"{counted(tried, 'network')} (seed {arguments.seed})"
    summary = {"found": finding is not None, "tried": tried, "seed": arguments.seed}
    if finding is None:
        lines = [f"no fault found in {effort}"]
    else:
        fault, text, hints = finding
        path = arguments.output or _unused_name(task.suffix)
        write_text(path, [text])
        summary |= {"kind": fault.kind, "reason": fault.description, "hints": hints}
        summary |= {"file": path, "network": text}
        what = "a mismatch with the task" if fault.kind == MISMATCH else f"a fault ({fault.kind})"
        lines = [
            f"found {what} after {effort}",
            fault.description,
            f"the smallest failing network found is saved as {path}:",
            text.rstrip(),
            *(f"hint: {hint}" for hint in hints),
        ]
    if arguments.json:
        say_json(summary)
    else:
        say(lines)
    return ACCEPTED if finding is None else REFUTED


def _task(arguments: Namespace) -> Task:
    kind, layout = _kind(arguments), arguments.layout
    if layout is None and arguments.first_node == 0:
        raise InputError("--first-node 0 needs a --layout, since DIMACS counts its nodes from 1")
    with blaming("--max-nodes"):
        if not 2 <= arguments.max_nodes <= _MOST_NODES:
            raise InputError(f"it must be between 2 and {_MOST_NODES:,}")
    scope = Scope(
        arguments.numbers,
        arguments.max_nodes,
        ARCS_PER_NODE * arguments.max_nodes,
        arguments.max_capacity,
        arguments.max_cost,
        parallel_arcs=not arguments.no_parallel_arcs,
    )
    first_node = 1 if arguments.first_node is None else arguments.first_node
    features = _features(arguments, kind)
    task = Task(kind, scope, features, layout, first_node, arguments.undirected, arguments.cases)
    if task.undirected and not (task.sampler.both_ways or task.probe()[0].graph.undirected_arcs):
        raise InputError(f"--undirected does not apply to the problem {kind.name}")
    return task


def _kind(arguments: Namespace) -> Kind:
    name, layout = arguments.problem, arguments.layout
    if arguments.mincost:
        if name not in (None, "min-cost"):
            raise InputError(f"--mincost and --problem {name} ask for different problems")
        name = "min-cost"
    kinds = [PROBLEMS[name]] if name else [x for x in PROBLEMS.values() if x.sampler]
    for kind in kinds:
        if layout is None or layout in sampler_of(kind).layouts:
            return kind
    others = " or ".join(map(quote, sampler_of(kinds[0]).layouts))
    raise InputError(
        f"the layout {quote(layout)} cannot hold the problem {kinds[0].name}",
        advice=f"use {others}" if others else "leave out --layout, and read its JSON",
    )


def _features(arguments: Namespace, kind: Kind) -> dict[str, object]:
    asked: dict[str, dict[str, object]] = {name: {name: True} for name in _FEATURES}
    asked["no_negative_cycles"] = {"negative_costs": True, "negative_cycles": False}
    asked = {name: features for name, features in asked.items() if getattr(arguments, name)}
    if arguments.max_cost is not None and "costs" not in kind.uses:
        raise InputError("--max-cost needs --mincost, or another problem with costs")
    for name, features in asked.items():
        if not features.keys() <= {*sampler_of(kind).features}:
            fitting = [
                x
                for x in PROBLEMS.values()
                if x.sampler and features.keys() <= {*x.sampler.features}
            ]
            options = [
                "--mincost" if x.name == "min-cost" else f"--problem {x.name}" for x in fitting
            ]
            raise InputError(f"{_flag(name)} needs {' or '.join(options)}")
    if arguments.lower_bounds and not arguments.layout and kind.name == "max-flow":
        raise InputError("--lower-bounds needs --mincost, since DIMACS 'p max' has none")
    is_always_so = arguments.layout == "n m F"  # There the answer is -1.
    if arguments.layout and (arguments.lower_bounds or (arguments.infeasible and not is_always_so)):
        raise InputError("a --layout has no lower bounds and no supplies; use DIMACS for those")
    one_way = asked.keys() & {"negative_costs", "no_negative_cycles", "lower_bounds"}
    if arguments.undirected and one_way:
        raise InputError(f"{_flag(min(one_way))} is for arcs, and not for --undirected edges")
    return {name: x for features in asked.values() for name, x in features.items()}


def _unused_name(suffix: str) -> str:
    names = (f"failure{f'-{number}' if number > 1 else ''}{suffix}" for number in count(1))
    return next(name for name in names if not os.path.lexists(name))
