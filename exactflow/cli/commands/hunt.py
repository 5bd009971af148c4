"""Feed a program networks until it answers wrongly, crashes, hangs or prints nonsense.

It reads DIMACS, or contest input with --layout. It should print the value, or with --mincost the
cost, or any other answer that `check` reads. Exit code 1 means a finding.
"""

import os
from argparse import ArgumentParser, Namespace
from itertools import count

from hypothesis.strategies import SearchStrategy

from exactflow.answers.conventions import CONVENTIONS, conventions_named
from exactflow.cli import arguments as shared
from exactflow.cli.output import ACCEPTED, REFUTED, say, say_json
from exactflow.core.presenting import count_argument
from exactflow.core.sampling.families import KINDS
from exactflow.core.sampling.networks import ARCS_PER_NODE, DEFAULT_NODES, networks
from exactflow.errors import InputError, blaming
from exactflow.formats.files import write_text
from exactflow.model.network import Problem
from exactflow.numbers.conversion import to_real
from exactflow.problems.min_cost.sampling import cost_networks
from exactflow.support.wording import counted
from exactflow.testing.hunting import CONTEST_HEADINGS, Layout, Program, hunt

_MOST_NODES = 100_000
_COST_FEATURES = {
    "negative_costs": "some costs are negative, and so are some cycles",
    "lower_bounds": "some arcs have a lower bound",
    "infeasible": "some supplies cannot be met; the program then prints 'infeasible'",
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
        "--layout",
        choices=CONTEST_HEADINGS,
        metavar="'n m'|'n m s t'",
        help="write contest input: this first line, then m lines 'u v c'; with 'n m' the source "
        "is the first node and the sink the last (default: DIMACS)",
    )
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
        help="where to save a failing network (default: a new failure*.max, .min or .txt)",
    )
    add(
        "--numbers",
        choices=KINDS,
        default="integer",
        help="(default: integer, large ones included)",
    )
    add("--max-capacity", metavar="NUMBER", help="the largest that the program claims to handle")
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
    add("--seed", type=count_argument, default=0, metavar="N", help="(default: 0)")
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
    add = parser.add_argument_group("minimum cost").add_argument
    add(
        "--mincost",
        action="store_true",
        help="write DIMACS 'p min'; or, with a --layout, lines 'u v c cost', "
        "to which the answer is the cheapest maximum flow: its cost, or 'value cost'",
    )
    add("--max-cost", metavar="NUMBER", help="the largest that the program claims to handle")
    for name, meaning in _COST_FEATURES.items():
        add(_flag(name), action="store_true", help=meaning)


def _flag(name: str) -> str:
    return f"--{name.replace('_', '-')}"


def run(arguments: Namespace) -> int:
    with blaming("--tolerance"):
        if arguments.tolerance is not None and to_real(arguments.tolerance) < 0:
            raise InputError("it cannot be negative")
    layout, strategy = _layout(arguments), _strategy(arguments)
    tried, finding = hunt(
        Program(arguments.command, arguments.timeout),
        layout,
        strategy,
        limits={"capacity": arguments.max_capacity, "cost": arguments.max_cost},
        tolerance=arguments.tolerance,
        assume=conventions_named(arguments.assume),
        examples=max(arguments.examples, 1),
        seed=arguments.seed,
        seconds=max(arguments.time - arguments.timeout, 0),
    )
    effort = f"{counted(tried, 'network')} (seed {arguments.seed})"
    summary = {"found": finding is not None, "tried": tried, "seed": arguments.seed}
    if finding is None:
        lines = [f"no fault found in {effort}"]
    else:
        fault, text, hints = finding
        path = arguments.output or _unused_name(layout.suffix)
        write_text(path, [text])
        summary |= {"kind": fault.kind, "reason": fault.description, "hints": hints}
        summary |= {"file": path, "network": text}
        lines = [
            f"found a fault ({fault.kind}) after {effort}",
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


def _layout(arguments: Namespace) -> Layout:
    if arguments.layout is None and arguments.first_node == 0:
        raise InputError("--first-node 0 needs a --layout, since DIMACS counts its nodes from 1")
    for name in ("max_cost", *_COST_FEATURES):
        if getattr(arguments, name) and not arguments.mincost:
            raise InputError(f"{_flag(name)} needs --mincost")
    if arguments.layout and (arguments.lower_bounds or arguments.infeasible):
        raise InputError("a --layout has no lower bounds and no supplies; use DIMACS for those")
    first_node = 1 if arguments.first_node is None else arguments.first_node
    return Layout(arguments.layout, first_node, arguments.mincost)


def _strategy(arguments: Namespace) -> SearchStrategy[Problem[object]]:
    with blaming("--max-nodes"):
        if not 2 <= arguments.max_nodes <= _MOST_NODES:
            raise InputError(f"it must be between 2 and {_MOST_NODES:,}")
    common = {
        "parallel_arcs": not arguments.no_parallel_arcs,
        "max_nodes": arguments.max_nodes,
        "max_arcs": ARCS_PER_NODE * arguments.max_nodes,
        "max_capacity": arguments.max_capacity,
    }
    with blaming("--max-capacity"):
        without_costs = networks(arguments.numbers, **common)
    if not arguments.mincost:
        return without_costs
    features = {name: getattr(arguments, name) for name in ("max_cost", *_COST_FEATURES)}
    with blaming("--max-cost"):
        return cost_networks(
            arguments.numbers, terminals=bool(arguments.layout), **features, **common
        )


def _unused_name(suffix: str) -> str:
    names = (f"failure{f'-{number}' if number > 1 else ''}{suffix}" for number in count(1))
    return next(name for name in names if not os.path.lexists(name))
