"""Tests a bare optimum, for a problem that has no judge of other solvers' answers."""

from typing import Any

from exactflow.core.solving import solve
from exactflow.core.table import kind_of
from exactflow.errors import InputError
from exactflow.model.network import Problem
from exactflow.numbers.conversion import to_real
from exactflow.numbers.floats import FloatReading
from exactflow.numbers.text import show
from exactflow.testing.searching import Fault


def is_bare_optimum(problem: Problem[Any], answer: object) -> bool:
    """Whether it is one number, which `check` would not take."""
    if kind_of(problem).judge is not None:
        return False
    try:
        to_real(answer)
    except InputError:
        return False
    return True


def fault_in_optimum(
    problem: Problem[Any], answer: object, tolerance: object, floats: FloatReading = "decimal"
) -> Fault | None:
    """It is held against our own optimum, which the checker has accepted."""
    claimed, truth = to_real(answer, floats), solve(problem).certificate
    if (best := truth.objective) is None:
        return Fault("wrong", f"refuted: it claims {show(claimed)}; the problem is {truth.status}")
    if max(claimed - best, best - claimed) <= to_real(tolerance or 0):
        return None
    return Fault("wrong", f"refuted: it claims {show(claimed)}; the true optimum is {show(best)}")
