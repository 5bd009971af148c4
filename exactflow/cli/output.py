"""Results go to standard output, and all else to standard error."""

import codecs
import json
import sys
import threading
import time
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from exactflow.support.progress import listening_to_progress
from exactflow.support.wording import for_console

ACCEPTED, REFUTED, BAD_INPUT, UNDECIDED = range(4)
EXIT_CODES = {
    "certified": ACCEPTED,
    "within-tolerance": ACCEPTED,
    "refuted": REFUTED,
    "error": BAD_INPUT,
    "undecided": UNDECIDED,
}
_TICK_SECONDS = 0.5
_ERASE = "\r\x1b[K"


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


class _StatusLine:
    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._activity: str | None = None
        self._is_drawn = False

    def set(self, activity: str) -> None:
        self._activity = activity

    def draw(self, seconds: float) -> None:
        with self._lock:
            if self._activity is not None:
                print(
                    f"{_ERASE}{self._activity} ({seconds:.0f} s)",
                    end="",
                    file=sys.stderr,
                    flush=True,
                )
                self._is_drawn = True

    def erase(self) -> None:
        """It stays away until the next report of progress."""
        with self._lock:
            self._activity = None
            if self._is_drawn:
                print(_ERASE, end="", file=sys.stderr, flush=True)
                self._is_drawn = False


_line = _StatusLine()
erase_status_line = _line.erase


@contextmanager
def status_line() -> Iterator[None]:
    if not sys.stderr.isatty():
        yield
        return
    is_done, began = threading.Event(), time.monotonic()

    def tick() -> None:
        while not is_done.wait(_TICK_SECONDS):
            _line.draw(time.monotonic() - began)

    threading.Thread(target=tick, daemon=True).start()
    try:
        with listening_to_progress(_line.set):
            yield
    finally:
        is_done.set()
        _line.erase()
