"""Keeps another library's warnings from the user while it parses a file.

`warnings.catch_warnings` swaps the filters of the whole process, so it is not safe in threads.
Here one filter stays in place, and matches only in a thread that has asked for silence.
"""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_IS_SILENCED = ContextVar("is_silenced", default=False)


class _MatchesWhileSilenced(type):
    def __subclasscheck__(cls, _category: type) -> bool:
        return _IS_SILENCED.get()


class _SilencedWarning(Warning, metaclass=_MatchesWhileSilenced):
    """A filter for this category applies to any warning inside `silenced`, and to no other."""


@contextmanager
def silenced() -> Iterator[None]:
    if not warnings.filters or warnings.filters[0][2] is not _SilencedWarning:
        warnings.simplefilter("ignore", _SilencedWarning)
    token = _IS_SILENCED.set(True)
    try:
        yield
    finally:
        _IS_SILENCED.reset(token)
