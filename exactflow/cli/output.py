"""Results go to standard output, and all else to standard error."""

import codecs
import json
import sys
from collections.abc import Iterable, Mapping
from typing import Any

from exactflow.cli.status_line import erase_status_line
from exactflow.support.wording import for_console

ACCEPTED, REFUTED, BAD_INPUT, UNDECIDED = range(4)
EXIT_CODES = {
    "certified": ACCEPTED,
    "within-tolerance": ACCEPTED,
    "refuted": REFUTED,
    "error": BAD_INPUT,
    "undecided": UNDECIDED,
}


def say(lines: Iterable[str]) -> None:
    for line in lines:
        erase_status_line()
        print(for_console(line))


def say_json(document: Mapping[str, Any]) -> None:
    say([json.dumps(document, default=list)])


def emit(pieces: Iterable[str]) -> None:
    """A file's content, which is UTF-8 whatever the terminal's encoding is."""
    erase_status_line()
    if codecs.lookup(sys.stdout.encoding or "utf-8").name != "utf-8" and hasattr(
        sys.stdout, "reconfigure"
    ):
        sys.stdout.reconfigure(encoding="utf-8", errors="backslashreplace")
    sys.stdout.writelines(pieces)


def complain(kind: str, message: str) -> None:
    erase_status_line()
    print(f"exactflow: {kind}: {message}", file=sys.stderr)
