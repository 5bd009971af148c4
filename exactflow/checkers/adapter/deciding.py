"""The way in to the proved functions: every acceptance of a flow's claim passes through here."""

import os
import sys
from collections.abc import Callable
from typing import Any, TypeVar

from exactflow.checkers.adapter import interpreted
from exactflow.checkers.adapter.arguments import exact_types
from exactflow.errors import InputError
from exactflow.model.indexed import IndexedNetwork
from exactflow.support.wording import unknown_choice

_MODE_VARIABLE = "EXACTFLOW_CHECKER"
_MODES = ("auto", "interpreted")
_FEWEST_TO_LOAD_NUMBA = 1_500_000  # The arcs at which compiling repays the time to load it.
_Found = TypeVar("_Found")


def accepts(function: Callable[..., bool], indexed: IndexedNetwork, **parts: object) -> bool:
    """What a proved function returns for the network and these other arguments.

    `arguments.py` says how they are marked. `supply`, if given, has a number for each node.
    Raises Rejection for an inexact number.
    """
    return evaluated(function, indexed, **parts) is True


def evaluated(function: Callable[..., _Found], indexed: IndexedNetwork, **parts: object) -> _Found:
    """Runs a function that is written as the proved ones are, such as one that finds a witness.

    It may be compiled, and then checks no index: the caller answers for its columns' lengths.
    """
    kinds = exact_types(indexed, parts)
    if may_compile(indexed):
        from exactflow.checkers.adapter import compiled

        if (arguments := compiled.arguments_for(indexed, parts)) is not None:
            found: _Found = compiled.compiled_form(function)(**arguments)
            return found
    return function(**interpreted.arguments_for(indexed, parts, kinds))


def laid_out(indexed: IndexedNetwork, **parts: object) -> dict[str, Any]:
    """`net` and the other arguments, to be interpreted: for a function of two networks."""
    return interpreted.arguments_for(indexed, parts, exact_types(indexed, parts))


def may_compile(indexed: IndexedNetwork) -> bool:
    if indexed.packed_bounds is None:
        return False
    mode = os.environ.get(_MODE_VARIABLE) or "auto"
    if mode not in _MODES:
        raise InputError(unknown_choice(f"value of {_MODE_VARIABLE}", mode, _MODES))
    is_worth_it = "numba" in sys.modules or indexed.arc_count >= _FEWEST_TO_LOAD_NUMBA
    return mode == "auto" and is_worth_it
