"""Tells a list of rows from the things that merely iterate like one."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Set
from typing import Any

from exactflow.errors import InputError

_NO_ROWS = (str, bytes, Mapping, set, frozenset)


def require_rows(given: Any, plural: str, shape: str) -> None:
    """A graph yields its nodes and a dict its keys, and either can look like rows of this shape."""
    expected = f"{plural} must be a list of {shape}, not a {type(given).__name__}"
    if not isinstance(given, Iterable) or isinstance(given, str | bytes):
        raise InputError(expected)
    if hasattr(given, "nodes") and hasattr(given, "edges"):
        raise InputError(f"{expected}; give its edges, as G.edges or G.edges(data=NAME)")
    if not isinstance(given, Mapping):
        return
    if isinstance(given, Set):  # A NetworkX view, such as G.edges.
        first = next(iter(given), None)
        if isinstance(first, tuple) and len(first) > 2:
            raise InputError("these are a multigraph's edges and keys; give G.edges(data=NAME)")
    elif any(value is not None for value in given.values()):
        raise InputError(expected)


def fields_of(row: Any) -> tuple[Any, ...]:
    """Empty, unless it is a row: fields in an order."""
    is_sequence = isinstance(row, Iterable) and not isinstance(row, _NO_ROWS)
    return tuple(row) if is_sequence else ()
