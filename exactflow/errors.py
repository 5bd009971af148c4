"""Every error that exactflow raises on purpose."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple, Self, TypeAlias


class Numbered(NamedTuple):
    """A place that has a number, such as line 3 or arc 0."""

    noun: str
    number: int
    remark: str = ""

    def __str__(self) -> str:
        return f"{self.noun} {self.number}" + (f" ({self.remark})" if self.remark else "")


Place: TypeAlias = str | Numbered


class ExactflowError(Exception):
    """The base of all exactflow errors.

    >>> issubclass(InputError, ExactflowError), issubclass(SolverError, ExactflowError)
    (True, True)
    """


class InputError(ExactflowError, ValueError):
    """A network, number, file or argument that cannot be used as given.

    Its message names the place and the cause. It is a ValueError too.

    Attributes:
        places: where it arose, from the file down to the line or the arc.
        cause: what is wrong there.
        advice: what would settle it, or nothing.

    >>> from exactflow import Network
    >>> try:
    ...     Network([("s", "t", "pi")], source="s", sink="t")
    ... except InputError as error:
    ...     print("pi is transcendental" in str(error))
    True
    """

    def __init__(self, *args: object, advice: str = "", places: tuple[Place, ...] = ()) -> None:
        self.cause = str(Exception(*args))
        self.advice = advice  # What would settle it.
        self.places = places  # From the outermost, such as the file, to the innermost.
        message = ": ".join([*map(str, places), self.cause]) + (f"; {advice}" if advice else "")
        super().__init__(*((message,) if places or advice else args))

    def at(self, place: Place) -> Self:
        """The same error, with the place where it arose in front."""
        return type(self)(self.cause, advice=self.advice, places=(place, *self.places))

    def advising(self, advice: str) -> Self:
        """The same error, for a caller in whose hands the first advice would not help."""
        return type(self)(self.cause, advice=advice, places=self.places)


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
def blaming(place: Place) -> Iterator[None]:
    """Name the place in any error about input or files that arises in the block."""
    try:
        yield
    except InputError as error:
        raise error.at(place) from None
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(error.strerror or error).at(place) from None


def warn(message: str) -> None:
    warnings.warn(message, InputWarning, stacklevel=3)
