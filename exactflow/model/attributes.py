"""The attributes of a graph's nodes or edges, for a problem that takes one number from each.

A name means the same in any case. No number is dropped in silence: if the wanted attribute is
absent the user is asked, and if it is present they are warned of the others.
"""

import re
from collections.abc import Collection, Hashable, Mapping, Sequence
from contextlib import suppress
from datetime import timedelta
from numbers import Number as AnyNumber
from typing import Any, TypeAlias

from exactflow.errors import InputError, warn
from exactflow.model.containers import is_missing
from exactflow.numbers.conversion import is_sympy, to_number
from exactflow.numbers.kinds import INF, Number
from exactflow.support.wording import listing, quote

Attributes: TypeAlias = Mapping[Hashable, list[Any]]

UPPER_LIMITS = ("capacity", "cap", "upper", "upper_bound", "ub", "max", "limit")
LOWER_LIMITS = ("lower", "lower_bound", "lb", "min")
# Nodes have places, colours and the like, so only these of their numbers are worth a warning.
_OF_NODES = ("weight", "cost", "supply", "demand", *UPPER_LIMITS)
# What file formats and `to_networkx` add, which says nothing of the problem.
_HARMLESS = ("id", "key", "_nx_multiedge_key", "_igraph_index", "flow")
# It spares most text the parser.
_START_OF_NUMBER = re.compile(r"[-+.(\s]*(\d|sqrt|cbrt|√|∞|inf|GoldenRatio|CRootOf)", re.IGNORECASE)


def _word(key: Hashable) -> str:
    return str(key).strip().lower().replace(" ", "_")


def keys_named(attributes: Attributes, names: Sequence[str]) -> list[Hashable]:
    return [key for name in names for key in attributes if _word(key) == name]


def _number_in(value: object) -> Number | None:
    is_text = isinstance(value, str) and _START_OF_NUMBER.match(value)
    if is_text or isinstance(value, AnyNumber | timedelta) or is_sympy(value):
        with suppress(InputError):
            return to_number(value)
    return None


def _keys_with_numbers(attributes: Attributes, keys: Collection[Hashable]) -> list[Hashable]:
    return [
        key
        for key in keys
        if _word(key) not in _HARMLESS and any(_number_in(x) is not None for x in attributes[key])
    ]


def numbers_under(
    attributes: Attributes, names: Sequence[str], owners: str, advice: str
) -> list[object] | None:
    """The attribute that has any of the names. None if no attribute at all holds numbers.

    In the advice, `{key!r}` stands for the attribute that is in question.
    """
    named = keys_named(attributes, names)
    if not (keys := named or _keys_with_numbers(attributes, attributes)):
        return None
    first, values = quote(str(keys[0])), attributes[keys[0]]
    if not named:
        cause = f"the {owners} have no {' or '.join(map(repr, names))}, but {first} holds numbers"
    elif rivals := [key for key in named[1:] if not _are_equal(attributes[key], values)]:
        cause = f"the {owners} have both a {first} and a {quote(str(rivals[0]))}"
    elif any(map(is_missing, values)):
        cause = f"only some {owners} have a {first}"
    else:
        return values
    raise InputError(cause, advice=advice.replace("{key!r}", repr(keys[0])))


def _are_equal(first: object, second: object) -> bool:
    with suppress(TypeError, ValueError):  # Arrays and pandas' NA are neither equal nor unequal.
        return bool(first == second)
    return False


def is_uniform(values: list[Any]) -> bool:
    return _are_equal(values[1:], values[:-1])


def keys_that_limit(attributes: Attributes, upper_limits: Sequence[str]) -> list[Hashable]:
    """Those with an upper limit, by these names, that is not infinite; or a lower that is not 0."""
    return [
        key
        for names, no_limit in ((upper_limits, INF), (LOWER_LIMITS, 0))
        for key in keys_named(attributes, names)
        if not all(is_missing(x) or _is_number(x, no_limit) for x in attributes[key])
    ]


def _is_number(value: object, number: Number) -> bool:
    found = _number_in(value)
    return type(found) is type(number) and bool(found == number)


def warn_of_edges(attributes: Attributes, known: Sequence[str]) -> None:
    """Of any numbers under other names than the known ones."""
    dealt_with = keys_named(attributes, known)
    _warn_of(attributes, [key for key in attributes if key not in dealt_with], "edges")


def warn_of_nodes(attributes: Attributes, known: Collection[str] = ()) -> None:
    _warn_of(attributes, keys_named(attributes, [x for x in _OF_NODES if x not in known]), "nodes")


def _warn_of(attributes: Attributes, keys: list[Hashable], owners: str) -> None:
    if unused := [quote(str(key)) for key in _keys_with_numbers(attributes, keys)]:
        warn(
            f"the {owners}' {listing(unused, len(unused))}: this problem passes those numbers over"
        )
