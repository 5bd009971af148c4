"""The options that several commands share."""

import os
from argparse import Action, ArgumentParser, ArgumentTypeError, Namespace, _ActionsContainer
from collections.abc import Iterable
from typing import Any

from exactflow.core.reading import read_for
from exactflow.errors import InputError
from exactflow.formats.catalogue import READERS
from exactflow.formats.contents import read_with
from exactflow.formats.options import ReadOptions
from exactflow.model.any_network import AnyNetwork
from exactflow.model.network import Network
from exactflow.support.limits import DEFAULT_Z3_SECONDS, MEANINGS, Limits, limit_flag

_ABOUT_TEXT = ("decimal", "encoding")  # They may be meant for another of the command's files.
NETWORK_HELP = (
    "a network: DIMACS, JSON, CSV, .xlsx, GraphML or another --format, maybe gzipped; "
    "- is standard input"
)


class _Once(Action):
    """Whoever repeats such an option means both values, and argparse would keep only the last."""

    def __call__(
        self,
        parser: ArgumentParser,
        namespace: Namespace,
        values: Any,
        option_string: str | None = None,
    ) -> None:
        if getattr(namespace, self.dest, None) not in (None, values):
            parser.error(f"{option_string} takes one value, and was given twice")
        setattr(namespace, self.dest, values)


def add_sheet(group: _ActionsContainer) -> None:
    group.add_argument("--sheet", action=_Once, metavar="NAME", help="the sheet of a workbook")


def add_reading(parser: ArgumentParser, *, costs: bool | None = False) -> None:
    """`costs` is whether the command reads them; None lets its options or the file say."""
    group = parser.add_argument_group("reading the network")
    for role in ("source", "sink"):
        group.add_argument(
            f"--{role}", action="append", metavar="NODE", help=f"the {role}; repeat it for several"
        )
    group.add_argument(
        "--format",
        choices=READERS,
        metavar="FORMAT",
        help=f"one of {', '.join(READERS)} (default: told from the content)",
    )
    group.add_argument(
        "--undirected", action="store_true", help="every arc carries flow either way"
    )
    group.add_argument("--range", nargs=2, metavar=("LO", "HI"), help="the range of λ")
    group.add_argument("--encoding", metavar="NAME", help="the text encoding, such as cp1251")
    group.add_argument("--decimal", choices=["point", "comma"], help="the decimal mark in a table")
    group.add_argument(
        "--empty-capacity", metavar="NUMBER", help="what an empty capacity means, such as inf"
    )
    group.add_argument(
        "--columns",
        type=roles,
        metavar="ROLES",
        help="each column's role, such as from,to,-,capacity,lower",
    )
    group.add_argument(
        "--capacity",
        action=_Once,
        metavar="NAME",
        help="the column or attribute that holds the capacity",
    )
    group.add_argument(
        "--ignore",
        action="append",
        default=[],
        metavar="NAME",
        help="a column or attribute to pass over; repeat it for several",
    )
    add_sheet(group)
    parser.set_defaults(node_capacities=[], header=None, cost=None, supplies=None, with_costs=costs)
    if costs is not False:
        group.add_argument(
            "--cost",
            action=_Once,
            metavar="NAME",
            help="the column or attribute that holds the cost of a unit",
        )
        group.add_argument(
            "--supplies",
            action=_Once,
            metavar="FILE",
            help="a table of node and supply; a demand is negative",
        )
    if costs is None:
        group.add_argument(
            "--mincost",
            dest="with_costs",
            action="store_const",
            const=True,
            help="read the costs too; --cost, --supplies and a 'p min' file imply it",
        )


def add_header(parser: _ActionsContainer) -> None:
    parser.add_argument(
        "--header", choices=["yes", "no"], help="whether a table of pairs starts with a header"
    )


def read_options(arguments: Namespace) -> ReadOptions:
    given = vars(arguments) | {"sources": arguments.source, "sinks": arguments.sink}
    return ReadOptions(**{name: given[name] for name in ReadOptions._fields})


def read_network(file: str, arguments: Namespace, *, needs_terminals: bool = True) -> Network:
    excused = _ABOUT_TEXT if arguments.node_capacities else ()
    options = read_options(arguments)
    network = read_with(file, options, needs_terminals=needs_terminals, excused=excused)
    return _with_node_tables(network, arguments)


def read_answered(
    question: str | None, file: str, arguments: Namespace, *, needs_terminals: bool = True
) -> AnyNetwork:
    """With an answer to read as well, the options about text may be meant for that."""
    options = read_options(arguments)
    asked = read_for(question, file, options, needs_terminals=needs_terminals, excused=_ABOUT_TEXT)
    if isinstance(asked, Network):
        return _with_node_tables(asked, arguments)
    if arguments.node_capacities:
        raise InputError("--node-capacities does not apply to a network with costs")
    return asked


def add_node_capacities(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--node-capacities",
        action="append",
        default=[],
        metavar="FILE",
        help="a table of node and capacity: the most that may leave a source or enter any other",
    )


def _with_node_tables(network: Network, arguments: Namespace) -> Network:
    for file in arguments.node_capacities:
        from exactflow.formats.node_capacities import with_node_table

        network = with_node_table(network, file, read_options(arguments))
    return network


def add_results(parser: ArgumentParser, json_help: str, *, html: bool = True) -> None:
    parser.add_argument("--json", action="store_true", help=f"print {json_help}")
    if html:
        parser.add_argument("--html", metavar="FILE", help="also write a self-contained page")


def add_z3(parser: ArgumentParser) -> None:
    parser.add_argument("--z3", action="store_true", help="certify only if z3 agrees")
    parser.add_argument(
        "--timeout",
        type=seconds,
        default=DEFAULT_Z3_SECONDS,
        metavar="SECONDS",
        help="for z3 (default: %(default)g)",
    )


def add_algorithm(parser: ArgumentParser, names: Iterable[str]) -> None:
    parser.add_argument("-a", "--algorithm", metavar="NAME", help=f"one of {', '.join(names)}")
    group = parser.add_argument_group("steering ford-fulkerson and push-relabel")
    rules = group.add_mutually_exclusive_group()
    rules.add_argument(
        "--rule",
        metavar="NAME",
        help="paths: depth-first, widest; "
        "active nodes: oldest, newest, highest, lowest, largest-excess",
    )
    rules.add_argument(
        "--script", metavar="FILE", help='paths to follow: {"first": [...], "repeat": [...]}'
    )
    group.add_argument(
        "--budget", type=count, metavar="N", help="stop undecided after N augmentations"
    )
    group.add_argument(
        "--no-heuristics",
        dest="heuristics",
        action="store_false",
        help="push and relabel only: no global relabeling, and no gap rule",
    )


def rule_of(arguments: Namespace) -> Any:
    if arguments.script is None:
        return getattr(arguments, "rule", None)
    from exactflow.formats.trace import read_script
    from exactflow.solvers.rules import Script

    return Script(*read_script(arguments.script))


def add_limits(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("limits")
    for name, default in Limits()._asdict().items():
        described = f"the limit of {default:,} {MEANINGS[name]}"
        group.add_argument(
            limit_flag(name),
            dest=f"max_{name}",
            type=count,
            default=default,
            metavar="N",
            help=described,
        )


def limits_of(arguments: Namespace) -> dict[str, int]:
    return {name: getattr(arguments, f"max_{name}") for name in Limits._fields}


def refuse_overwriting(inputs: Iterable[str | None], outputs: Iterable[str | None]) -> None:
    """An output may replace an earlier one, but never an input or another output of this run."""
    taken = {os.path.realpath(path) for path in inputs if path not in (None, "-") and path}
    for path in outputs:
        if path is not None and path != "-":
            if os.path.realpath(path) in taken:
                raise InputError(
                    f"{path} would be overwritten while this command needs it; choose another name"
                )
            taken.add(os.path.realpath(path))


def roles(text: str) -> list[str]:
    return [role.strip().lower() for role in text.split(",")]


def count(text: str) -> int:
    if not (text.isascii() and text.isdigit() and len(text) < 19):
        raise ArgumentTypeError(f"expected a whole number that is not negative, not {text!r}")
    return int(text)


def seconds(text: str) -> float:
    if not 0 <= float(text) < 10**9:
        raise ArgumentTypeError(f"expected a number of seconds, not {text!r}")
    return float(text)
