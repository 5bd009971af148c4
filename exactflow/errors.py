"""Every error that exactflow raises on purpose."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Self


class ExactflowError(Exception):
    """The base of all exactflow errors.

    >>> issubclass(InputError, ExactflowError), issubclass(SolverError, ExactflowError)
    (True, True)
    """


class InputError(ExactflowError, ValueError):
    """A network, number, file or argument that cannot be used as given.

    Its message names the place and the cause. It is a ValueError too.

    >>> from exactflow import Network
    >>> try:
    ...     Network([("s", "t", "pi")], source="s", sink="t")
    ... except InputError as error:
    ...     print("pi is transcendental" in str(error))
    True
    """

    def at(self, place: str) -> Self:
        """The same error, with the place where it arose in front."""
        return type(self)(f"{place}: {self}")


class LimitError(InputError):
    """Input past one of the limits that `using_limits` raises.

    >>> from exactflow import Network
    >>> try:
    ...     Network([("s", "t", "1e999999")], source="s", sink="t")
    ... except LimitError as error:
    ...     print("using_limits(digits=...)" in str(error))
    True
    """


class SolverError(ExactflowError):
    """One of our solvers proposed an answer that the checker rejected: a bug in exactflow.

    No input should cause it, so code that catches bad input does not catch it.

    >>> issubclass(SolverError, InputError)
    False
    """


class InputWarning(UserWarning):
    """Input was used, under an assumption or with a loss that its user should know of.

    To have every such assumption refused, make it an error:

    >>> import warnings
    >>> with warnings.catch_warnings():
    ...     warnings.simplefilter("error", InputWarning)
    """


@contextmanager
def blaming(place: str) -> Iterator[None]:
    """Name the place in any error about input or files that arises in the block."""
    try:
        yield
    except InputError as error:
        raise error.at(place) from None
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"{place}: {error.strerror or error}") from None


def warn(message: str) -> None:
    warnings.warn(message, InputWarning, stacklevel=3)
