"""Random matrices of costs, for testing other solvers of assignment."""

from collections.abc import Iterator
from itertools import product

from hypothesis import strategies as st

from exactflow.core.sampling.drafts import Draft
from exactflow.core.sampling.matrices import (
    MATRIX_FEATURES,
    costs_of,
    lines_of,
    matrices,
    tableau_draft,
    tableau_traits,
)
from exactflow.core.sampling.sampler import Sampler, Scope
from exactflow.numbers.algebraic import Real
from exactflow.problems.assignment.problem import AssignmentProblem


def _less_a_row_and_a_column(draft: Draft) -> Iterator[Draft]:
    return map(draft.without, product(*lines_of(draft)))


def _traits(problem: AssignmentProblem) -> set[str]:
    height, width = len(problem.rows), len(problem.columns)
    shape = {"tall"} if height > width else {"wide"} if height < width else set()
    return tableau_traits(problem) | shape


def _strategy(
    scope: Scope, *, maximize: bool = False, **features: bool
) -> st.SearchStrategy[AssignmentProblem]:
    return matrices(scope, **features).map(lambda costs: AssignmentProblem(costs, maximize))


def _probe(_capacity: Real, cost: Real, *, maximize: bool = False, **_: bool) -> AssignmentProblem:
    return AssignmentProblem([[cost]], maximize)


SAMPLER = Sampler(
    _strategy,
    lambda draft: AssignmentProblem(costs_of(draft), **draft.keywords),
    _probe,
    features=(*MATRIX_FEATURES, "square"),
    draft_of=tableau_draft,
    traits=_traits,
    steps=[_less_a_row_and_a_column],
    layouts={"n": {"square": True}},
)
