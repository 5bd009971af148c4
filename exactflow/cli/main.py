"""Picks the command, and turns every failure into a message and an exit code."""

import argparse
import atexit
import gc
import io
import os
import sys
import warnings
from collections.abc import Sequence
from importlib import import_module
from typing import Protocol, cast

from exactflow import __version__
from exactflow.cli.arguments import add_limits, limits_of
from exactflow.cli.output import BAD_INPUT, UNDECIDED, complain, status_line
from exactflow.core.table import PROBLEMS
from exactflow.errors import ExactflowError, InputError, InputWarning
from exactflow.support.limits import using_limits

_SOLVING = {
    row.command_name: [kind for kind in PROBLEMS.values() if kind.command_name == row.command_name]
    for row in PROBLEMS.values()
}
COMMANDS = {
    **{name: kinds[0].summary for name, kinds in _SOLVING.items()},
    "check": "judge a certificate, or any other solver's answer",
    "trace": "run an algorithm step by step under audit, or audit a saved run",
    "practice": "run an algorithm by hand, with every move judged",
    "cuts": "list all minimum cuts",
    "diverge": "watch Ford-Fulkerson run for ever, and prove that it does",
    "hunt": "find a smallest network that another program gets wrong",
    "export": "write a network, a flow or the proof obligations in another format",
    "checker": "write the proved checker as one file that runs without exactflow",
}
_EPILOG = (
    "exit codes: 0 certified, or within the tolerance asked for; 1 refuted; "
    "2 unreadable input or bad usage; 3 undecided"
)
_INTERRUPTED, _PIPE_CLOSED, _INTERNAL_ERROR = 130, 141, 70


class _Command(Protocol):
    def add_arguments(self, parser: argparse.ArgumentParser) -> None: ...

    def run(self, arguments: argparse.Namespace) -> int: ...


def main(argv: Sequence[str] | None = None) -> int:
    if argv is None:  # The process is ours.
        _collect_less_garbage()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        code = _run(list(sys.argv[1:] if argv is None else argv))
        sys.stdout.flush()
    except ExactflowError as error:
        complain("error", str(error))
        return BAD_INPUT if isinstance(error, InputError) else UNDECIDED
    except KeyboardInterrupt:
        complain("error", "interrupted")
        return _INTERRUPTED
    except MemoryError:
        complain("error", "out of memory")
        return UNDECIDED
    except BrokenPipeError:
        # The reader has gone, as `head` does. This keeps Python from complaining at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return _PIPE_CLOSED
    except OSError as error:
        complain("error", str(error))
        return BAD_INPUT
    except Exception:  # Python's own exit code for this, 1, would read as "refuted".
        import traceback

        complain("error", f"this is a bug in exactflow; please report it\n{traceback.format_exc()}")
        return _INTERNAL_ERROR
    return code


def _collect_less_garbage() -> None:
    """Searching Numba's objects for cycles, as it loads and at exit, is a sixth of a large run."""
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)


def _run(words: list[str]) -> int:
    parser = argparse.ArgumentParser(
        prog="exactflow",
        description="Solve flow, cut, matching and assignment problems exactly, with certificates "
        "that a proved checker accepts. Judge and test other solvers, and watch the algorithms.",
        epilog=_EPILOG,
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"exactflow {__version__}")
    choices = parser.add_subparsers(metavar="COMMAND", required=True)
    parsers = {
        name: choices.add_parser(name, help=summary, allow_abbrev=False)
        for name, summary in COMMANDS.items()
    }
    if not words or words[0] not in COMMANDS:
        parser.parse_args(words)
        parser.error("the command comes first")

    command, parser = _command_named(words[0]), parsers[words[0]]
    parser.description, parser.epilog = command.__doc__, _EPILOG
    command.add_arguments(parser)
    add_limits(parser)
    arguments = parser.parse_intermixed_args(_with_negative_numbers_shielded(words[1:]))
    with using_limits(**limits_of(arguments)), warnings.catch_warnings(), status_line():
        warnings.simplefilter("always", InputWarning)
        warnings.showwarning = lambda message, *_, **__: complain("warning", str(message))
        return command.run(arguments)


def _command_named(name: str) -> _Command:
    """Only the chosen command is imported, so that `check` loads no solver."""
    if name not in _SOLVING:
        return cast("_Command", import_module(f"exactflow.cli.commands.{name}"))
    from exactflow.cli.solving import Solving

    return Solving(_SOLVING[name])


def _with_negative_numbers_shielded(words: list[str]) -> list[str]:
    """argparse takes -1/2 and -,from,to for options, unless a space stands before them."""
    values = {
        position + offset
        for position, word in enumerate(words)
        for offset in {"--range": (1, 2), "--at": (1,), "--columns": (1,)}.get(word, ())
    }
    return [
        f" {x}" if position in values and x[:2] != "--" else x for position, x in enumerate(words)
    ]
