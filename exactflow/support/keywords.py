"""The keywords that the converters take, and a clear error for any other."""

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


def with_known_keywords(
    *passed_on: str,
) -> Callable[[Callable[Arguments, Returned]], Callable[Arguments, Returned]]:
    """The function takes its own keywords, and these in its `**options`."""

    def decorate(function: Callable[Arguments, Returned]) -> Callable[Arguments, Returned]:
        own = [x.name for x in signature(function).parameters.values() if x.kind != x.VAR_KEYWORD]
        known = dict.fromkeys([*own, *passed_on])

        @wraps(function)
        def checked(*arguments: Arguments.args, **keywords: Arguments.kwargs) -> Returned:
            for name in (name for name in keywords if name not in known):
                raise InputError(unknown_choice("keyword", name, known)).at(function.__name__)
            return function(*arguments, **keywords)

        return checked

    return decorate


def require_fitting(keywords: Iterable[str], fitting: Collection[str], subject: str) -> None:
    for name in (name for name in keywords if name not in fitting):
        raise InputError(f"{name}= does not apply to {subject}", advice="leave it out")
