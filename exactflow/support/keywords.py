"""The keywords that the converters and the problems take, and a clear error for any other."""

from collections.abc import Callable, Collection, Iterable
from functools import wraps
from inspect import signature
from typing import ParamSpec, TypeVar

from exactflow.errors import InputError
from exactflow.support.wording import unknown_choice

Arguments = ParamSpec("Arguments")
Returned = TypeVar("Returned")

NETWORK_KEYWORDS = ("nodes", "undirected", "floats", "range", "clamp")
COST_KEYWORDS = ("nodes", "undirected", "floats", "at_most", "positive", "empty_capacity")


class UnknownKeywordError(InputError, TypeError):
    """It is also the error that Python itself would raise, which a program may be catching."""


def with_known_keywords(
    *passed_on: str,
) -> Callable[[Callable[Arguments, Returned]], Callable[Arguments, Returned]]:
    """The function takes its own keywords, and these in its `**options`."""

    def decorate(function: Callable[Arguments, Returned]) -> Callable[Arguments, Returned]:
        own = [x.name for x in signature(function).parameters.values() if x.kind != x.VAR_KEYWORD]
        known = dict.fromkeys(x for x in (*own, *passed_on) if x not in ("self", "cls"))
        called = function.__qualname__.removesuffix(".__init__")

        @wraps(function)
        def checked(*arguments: Arguments.args, **keywords: Arguments.kwargs) -> Returned:
            for name in (name for name in keywords if name not in known):
                raise UnknownKeywordError(unknown_choice("keyword", name, known)).at(called)
            return function(*arguments, **keywords)

        return checked

    return decorate


def require_fitting(keywords: Iterable[str], fitting: Collection[str], subject: str) -> None:
    for name in (name for name in keywords if name not in fitting):
        raise InputError(f"{name}= does not apply to {subject}", advice="leave it out")
