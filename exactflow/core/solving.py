"""A solver proposes, and the checker has to accept before anything is returned."""

from collections.abc import Callable
from typing import TypeVar

from exactflow.errors import SolverError
from exactflow.model.verdict import Verdict
from exactflow.support.progress import report_progress

Asked = TypeVar("Asked")
Claim = TypeVar("Claim")


def accepted(
    asked: Asked, propose: Callable[[Asked], Claim], check: Callable[[Asked, Claim], Verdict]
) -> tuple[Claim, Verdict]:
    report_progress("solving")
    claim = propose(asked)
    report_progress("checking")
    if not (verdict := check(asked, claim)):
        raise rejected(verdict.reason)
    return claim, verdict


def rejected(reason: str) -> SolverError:
    return SolverError(
        "the checker rejected exactflow's own answer, which is a bug in exactflow or in a "
        f"number type that is not exact: {reason}"
    )
