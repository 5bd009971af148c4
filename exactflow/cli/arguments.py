"""The options that several commands share."""

from __future__ import annotations

import os
from argparse import Action, ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Collection, Iterable
from typing import Any

from exactflow.core.presenting import count_argument
from exactflow.core.reading import read_problem
from exactflow.core.table import PROBLEMS, Kind, kind_of
from exactflow.errors import InputError
from exactflow.formats.catalogue import READERS
from exactflow.formats.options import NETWORK_OPTIONS, ReadOptions, flag_of
from exactflow.model.network import Network, Problem
from exactflow.support.limits import DEFAULT_Z3_SECONDS, MEANINGS, Limits, limit_flag

_ABOUT_TEXT = ("decimal", "encoding")  # They may be meant for another of the command's files.
NETWORK_HELP = "a network: DIMACS, JSON, CSV, .xlsx, GraphML or another --format, maybe gzipped"
_OPTIONS_OF_EXTRAS = {
    "costs": ("cost", "supplies", "positive", "at_most"),
    "node capacities": ("node_capacities",),
}
_FILE_OPTIONS = ("supplies", "node_capacities", "requires")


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


def add_limits(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("limits")
    for name, default in Limits()._asdict().items():
        described = f"the limit of {default:,} {MEANINGS[name]}"
        group.add_argument(
            limit_flag(name),
            dest=f"max_{name}",
            type=count_argument,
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


def seconds(text: str) -> float:
    if not 0 <= float(text) < 10**9:
        raise ArgumentTypeError(f"expected a number of seconds, not {text!r}")
    return float(text)


def _repeated(metavar: str, meaning: str) -> dict[str, object]:
    return {"action": "append", "metavar": metavar, "help": meaning}


def _single(metavar: str, meaning: str) -> dict[str, object]:
    return {"action": _Once, "metavar": metavar, "help": meaning}


# How each field of `ReadOptions` is given. Its flag is `flag_of` its name.
_READING: dict[str, dict[str, Any]] = {
    "sources": _repeated("NODE", "the source; repeat it for several"),
    "sinks": _repeated("NODE", "the sink; repeat it for several"),
    "format": {
        "choices": READERS,
        "metavar": "FORMAT",
        "help": f"one of {', '.join(READERS)} (default: told from the content)",
    },
    "layout": {
        "type": lambda text: " ".join(text.split()),
        "metavar": "LAYOUT",
        "help": "the first line of contest input: 'n m', 'n m s t', 'n m F', 'l r m' or 'n'",
    },
    "first_node": {"type": int, "choices": [0, 1], "help": "where a layout's numbering starts"},
    "count_once": {
        "action": "store_true",
        "help": "each edge is listed both ways, and counts once",
    },
    "undirected": {"action": "store_true", "help": "every arc carries flow either way"},
    "directed": {"action": "store_true", "help": "a NetworkX edge list is of a directed graph"},
    "range": {"nargs": 2, "metavar": ("LO", "HI"), "help": "the range of λ"},
    "encoding": {"metavar": "NAME", "help": "the text encoding, such as cp1251"},
    "decimal": {"choices": ["point", "comma"], "help": "the decimal mark in a table"},
    "empty_capacity": {"metavar": "NUMBER", "help": "what an empty capacity means, such as inf"},
    "columns": {
        "type": roles,
        "metavar": "ROLES",
        "help": "each column's role, or - for none, such as from,to,-,capacity",
    },
    "capacity": _single("NAME", "the column or attribute that holds the capacity"),
    "ignore": _repeated(
        "NAME", "a column or attribute to pass over, or answer.NAME for an answer's; repeat it"
    ),
    "sheet": _single("NAME", "the sheet of a workbook"),
    "hidden": {"choices": ["read", "skip"], "help": "what to do with hidden rows and columns"},
    "header": {"choices": ["yes", "no"], "help": "whether the first row is a header"},
    "cells": _single("RANGE", "the cells that hold the matrix, such as D6:G8"),
    "supply_cells": _single("RANGE", "the cells that hold the supplies, such as I6:I8"),
    "demand_cells": _single("RANGE", "the cells that hold the demands, such as D10:G10"),
    "maximize": {"action": "store_true", "help": "find the greatest total, and not the least"},
    "normalize": {"action": "store_true", "help": "scale each side to a total of exactly 1"},
    "at_most": {
        "choices": ["supplies", "demands"],
        "help": "supply may stay unused, or demand unmet",
    },
    "cost": _single("NAME", "the column or attribute that holds a unit's cost, or rate*km+toll"),
    "supplies": _repeated(
        "FILE", "a table of node and supply, demand or both; repeat it for several"
    ),
    "positive": {
        "choices": ["supply", "demand"],
        "help": "what a positive number is in the table of supplies, if its heading does not say",
    },
    "node_capacities": _repeated(
        "FILE", "a table of node and capacity: the most that may leave a source or enter any other"
    ),
    "requires": _single("FILE", "a table in which each row is a node, and a node that it needs"),
    "with_costs": {
        "action": "store_const",
        "const": True,
        "help": "read the costs too; --cost, --supplies and a 'p min' file imply it",
    },
    "strict": {
        "action": "store_true",
        "help": "pass over and assume nothing, unless an option such as --ignore names it",
    },
}


def add_reading(parser: ArgumentParser, options: Collection[str] = NETWORK_OPTIONS) -> None:
    group = parser.add_argument_group("reading the input")
    for name, declaration in _READING.items():
        if name in options or name == "strict":
            group.add_argument(flag_of(name), dest=name, **declaration)


def add_any_reading(parser: ArgumentParser) -> None:
    """For a command that takes every problem."""
    parser.add_argument(
        "--problem",
        choices=PROBLEMS,
        metavar="NAME",
        help=f"what the file asks, where no file says: {', '.join(PROBLEMS)}",
    )
    add_reading(parser, _READING)


def reading_options_of(kind: Kind) -> list[str]:
    if kind.reader is not None:
        return [*kind.reader.options, *kind.reader.asking.options]
    return [
        *NETWORK_OPTIONS,
        *(x for extra in kind.uses for x in _OPTIONS_OF_EXTRAS.get(extra, ())),
    ]


def read_options(arguments: Namespace) -> ReadOptions:
    given = {name: getattr(arguments, name, None) for name in _READING}
    options: dict[str, Any] = {name: x for name, x in given.items() if x is not None}
    return ReadOptions(**options)


def files_in_options(arguments: Namespace) -> list[str]:
    given = (getattr(arguments, name, None) or () for name in _FILE_OPTIONS)
    return [file for files in given for file in ([files] if isinstance(files, str) else files)]


def read_network(file: str, arguments: Namespace) -> Network:
    """For a command about maximum flow alone. It passes over any costs."""
    network = read_problem(None, file, read_options(arguments)._replace(with_costs=False))
    if not isinstance(network, Network):
        raise InputError(f"the problem is {kind_of(network).name}, and no flow network").at(file)
    return network


def read_any(
    kind: Kind | None,
    file: str,
    arguments: Namespace,
    *,
    needs_terminals: bool = True,
    has_answer: bool = True,
) -> Problem[Any]:
    """`kind` is what the answer says that it answers. The options about text may be for that."""
    if arguments.problem is not None:
        kind = PROBLEMS[arguments.problem]
    options = read_options(arguments)
    problem = read_problem(
        kind,
        file,
        options,
        needs_terminals=needs_terminals,
        excused=_ABOUT_TEXT if has_answer else (),
    )
    if arguments.problem is not None and kind is not None:
        kind.require_posed_by(problem)
    return problem


def add_jobs(parser: ArgumentParser) -> None:
    parser.add_argument(
        "-j",
        "--jobs",
        type=count_argument,
        default=1,
        metavar="N",
        help="work on N files at once; 0 uses every core",
    )
