"""Lets long work say what it is doing, to whoever listens; by default nobody does."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

Listener = Callable[[str], None]

_listener: ContextVar[Listener | None] = ContextVar("exactflow progress", default=None)
_activity = ContextVar("exactflow activity", default="working")
_announced: set[str] = set()


def report_progress(activity: str) -> None:
    listener = _listener.get()
    if listener is not None:
        _activity.set(activity)
        listener(activity)


def announce(delay: str) -> None:
    """A wait that nobody expects. With no listener it is printed, once, if there is a terminal."""
    if (listener := _listener.get()) is not None:
        listener(delay)
    elif delay not in _announced and sys.stderr is not None and sys.stderr.isatty():
        _announced.add(delay)
        sys.stderr.write(f"exactflow: {delay}\n")


def resume_progress() -> None:
    """The announced wait is over."""
    report_progress(_activity.get())


@contextmanager
def listening_to_progress(listener: Listener) -> Iterator[None]:
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)
