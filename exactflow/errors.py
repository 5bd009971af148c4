"""Every error that exactflow raises on purpose."""

from typing import Self


class ExactflowError(Exception):
    """The base of all exactflow errors."""


class InputError(ExactflowError, ValueError):
    """A network, number, file or argument that cannot be used as given."""

    def at(self, place: str) -> Self:
        """The same error, with the place where it arose in front."""
        return type(self)(f"{place}: {self}")


class LimitError(InputError):
    """Input past one of the limits that `using_limits` raises."""


class SolverError(ExactflowError):
    """One of our solvers proposed an answer that the checker rejected: a bug in exactflow."""


class InputWarning(UserWarning):
    """Input was used, under an assumption or with a loss that its user should know of."""
