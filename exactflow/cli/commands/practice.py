"""Run an algorithm by hand, a move to a line. A wrong move is explained, and not made."""

import io
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from contextlib import suppress

from exactflow.cli import arguments as shared
from exactflow.cli.output import EXIT_CODES, erase_status_line, say
from exactflow.errors import InputError, blaming
from exactflow.formats.files import name_of, read_text, write_text
from exactflow.report.text import explain_reading, retold
from exactflow.support.wording import printable
from exactflow.traces.practice import ALGORITHMS, Practice, practice

_PATH_HELP = "Type a path and an amount, as in: s a t 3"
_PREFLOW_HELP = "Type push FROM TO AMOUNT, or relabel NODE LABEL. First fill the source's arcs."
_OTHER_HELP = "You can also type hint, undo, show, help or quit."


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("network", metavar="NET", help=shared.NETWORK_HELP)
    parser.add_argument(
        "-a", "--algorithm", required=True, metavar="NAME", help=f"one of {', '.join(ALGORITHMS)}"
    )
    parser.add_argument(
        "--moves", default="-", metavar="FILE", help="read the moves here, not on standard input"
    )
    parser.add_argument("-o", "--output", metavar="FILE", help="save the moves made, to hand in")
    shared.add_reading(parser)


def run(arguments: Namespace) -> int:
    if arguments.network == arguments.moves == "-":
        raise InputError("standard input holds the moves, so the network has to be a file")
    if arguments.output == "-":
        raise InputError("standard output holds the replies, so -o needs a file")
    shared.refuse_overwriting([arguments.network, arguments.moves], [arguments.output])
    network = shared.read_network(arguments.network, arguments)
    session = practice(network, arguments.algorithm)
    usage = [_PREFLOW_HELP if arguments.algorithm == "push-relabel" else _PATH_HELP, _OTHER_HELP]
    lines = _lines(arguments.moves)
    say([*explain_reading(network.graph), *usage, *_state(session)])
    while session.hint() is not None and (line := next(lines, None)) is not None:
        match line.strip().lower():  # No move is a single word, so these hide no node.
            case "quit" | "exit" | "q":
                break
            case "help" | "?":
                say(usage)
            case "show":
                say(_state(session))
            case _:
                _play(session, line, arguments.output)
    verdict = session.verdict
    if verdict:
        _save(session, arguments.output)
    say([retold(str(verdict), network.graph)])
    return EXIT_CODES[verdict.status]


def _play(session: Practice, line: str, output: str | None) -> None:
    before = session.moves
    say(session.move(line).text.splitlines())
    if session.moves != before:
        _save(session, output)  # After each move, so that Ctrl-C loses none.
        say(_state(session))


def _state(session: Practice) -> list[str]:
    return [f"  {line}" for line in repr(session).splitlines()]


def _save(session: Practice, output: str | None) -> None:
    if output:
        write_text(output, [f"{line}\n" for line in session.moves or ["#no moves"]])


def _lines(file: str) -> Iterator[str]:
    if file != "-":
        with blaming(name_of(file)):
            return map(_echoed, filter(str.strip, read_text(file).split("\n")))
    if isinstance(sys.stdin, io.TextIOWrapper):
        sys.stdin.reconfigure(errors="backslashreplace")
    if sys.stdin.isatty():
        return _typed_lines()
    return map(_echoed, filter(str.strip, _piped_lines()))


def _typed_lines() -> Iterator[str]:
    with suppress(ImportError):
        import readline  # noqa: F401 (it gives `input` the arrow keys)
    try:
        while True:
            erase_status_line()
            yield input("> ")
    except EOFError:
        say([""])


def _piped_lines() -> Iterator[str]:
    """A program at the other end may wait for each reply before it sends the next line."""
    sys.stdout.flush()
    for line in sys.stdin:
        yield line.removeprefix("\ufeff")
        sys.stdout.flush()


def _echoed(line: str) -> str:
    say([f"> {printable(line.strip())}"])
    return line
