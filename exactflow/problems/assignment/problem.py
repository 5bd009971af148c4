"""What each pair costs."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, overload

from exactflow.model.costs import read_assignment
from exactflow.model.nodes import LeftT, RightT
from exactflow.model.tableau import TableauProblem
from exactflow.numbers.floats import FloatReading
from exactflow.support.keywords import with_known_keywords

if TYPE_CHECKING:
    from exactflow.problems.assignment.solving import Assignment  # noqa: F401


class AssignmentProblem(TableauProblem["Assignment[LeftT, RightT]", LeftT, RightT]):
    """Pair each row with a column of its own at the least cost; or each column, if they are fewer.

    The input is copied, in time linear in the cells that are given.

    Args:
        costs: a matrix, as lists or an array; a data frame, whose labels are kept; a sparse matrix;
            a dict by (row, column), or of dicts; a list of (row, column, cost); or a bipartite
            NetworkX or igraph graph, whose edges have a `weight` or a `cost`. A pair is
            forbidden if its cell is `inf`, empty or not given.
        maximize: find the greatest total instead. Then `-inf` forbids a pair too.
        floats: "decimal" reads 0.1 as 1/10; "binary" takes a float's exact value.

    Raises:
        InputError: for a bad cell, which it names, or a label or a pair that is given twice.

    >>> AssignmentProblem([[4, 1, 3], [2, "inf", 5]])
    <AssignmentProblem: 2 rows, 3 columns, 1 forbidden pair>
    """

    @overload
    def __init__(
        self,
        costs: Mapping[tuple[LeftT, RightT], object] | Mapping[LeftT, Mapping[RightT, object]],
        maximize: bool = False,
        *,
        floats: FloatReading = "decimal",
    ) -> None: ...
    @overload
    def __init__(
        self: "AssignmentProblem[Any, Any]",
        costs: object,
        maximize: bool = False,
        *,
        floats: FloatReading = "decimal",
    ) -> None: ...
    @with_known_keywords()
    def __init__(
        self,
        costs: object,
        maximize: bool = False,
        *,
        floats: FloatReading = "decimal",
    ) -> None:
        self._initialize(graph=read_assignment(costs, maximize, floats))
