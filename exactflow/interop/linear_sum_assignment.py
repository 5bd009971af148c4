"""SciPy's `linear_sum_assignment`, solved exactly and certified."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from exactflow.core.solving import solve
from exactflow.model.containers import kind_of
from exactflow.problems.assignment.problem import AssignmentProblem

if TYPE_CHECKING:
    from exactflow.support.compiling import Array


def linear_sum_assignment(cost_matrix: Any, maximize: bool = False) -> tuple[Array, Array]:
    """The best assignment, with the arguments, the result and the errors of SciPy's function.

    A float counts at its exact binary value, and an integer is never rounded. It costs a `solve`.

    Args:
        cost_matrix: anything that NumPy makes a matrix of. `inf` forbids a pair. Its entries may
            also be exact objects, such as fractions.
        maximize: find the greatest total instead. Then `-inf` forbids a pair.

    Returns:
        An array of rows, in order, and an array of their columns.

    Raises:
        ValueError: if it is no matrix, holds NaN or the wrong infinity, or has no assignment.
        TypeError: if it holds text or complex numbers.

    >>> linear_sum_assignment([[4, 1, 3], [2, 0, 5], [3, 2, 2]])
    (array([0, 1, 2]), array([1, 0, 2]))
    """
    import numpy as np

    costs = np.asarray(cost_matrix)
    if costs.dtype.kind not in "biufO":
        raise TypeError(
            f"Cannot cast array data from {costs.dtype!r} to {np.dtype(float)!r} "
            "according to the rule 'safe'"
        )
    if costs.ndim != 2:
        raise ValueError(f"expected a matrix (2-D array), got a {costs.ndim} array")
    is_array = isinstance(cost_matrix, np.ndarray)
    if costs.dtype.kind == "f" and not is_array and (abs(costs) >= 2**53).any():
        # NumPy and pandas round long integers that stand by floats.
        is_frame = kind_of(cost_matrix) == "frame"
        costs = np.array(cost_matrix.astype(object) if is_frame else cost_matrix, object)
    if costs.dtype.kind in "fO":
        is_invalid = (costs != costs) | (costs == (np.inf if maximize else -np.inf))  # noqa: PLR0124
        if is_invalid.any() or (costs.dtype.kind == "O" and any(x is None for x in costs.flat)):
            raise ValueError("matrix contains invalid numeric entries")
    costs = costs.astype(np.int8) if costs.dtype.kind == "b" else costs
    pairs = solve(AssignmentProblem(costs, bool(maximize), floats="binary")).pairs
    if pairs is None:
        raise ValueError("cost matrix is infeasible")
    rows, columns = np.array(pairs, np.intp).reshape(-1, 2).T
    # Where all costs are equal every assignment is the best, and SciPy gives the diagonal.
    if len(pairs) and (costs == costs[0, 0]).all():
        rows = columns = np.arange(len(pairs))
    return rows.copy(), columns.copy()
