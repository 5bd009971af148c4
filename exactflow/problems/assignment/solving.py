"""The best assignment, or the Hall set that leaves none."""

from dataclasses import dataclass

from exactflow.core.solving import Solver
from exactflow.model.nodes import LeftT, RightT
from exactflow.model.tableau import Tableau
from exactflow.problems.assignment.checking import Assigned, Unassignable
from exactflow.problems.transport.solving import TableauResult, hall_set, priced
from exactflow.solvers.transport import Shortage, best_plan


@dataclass(frozen=True, repr=False, eq=False)
class Assignment(TableauResult[LeftT, RightT]):
    """The best assignment with its prices, or the proof that there is none; already certified.

    It has `pairs`, and all that a `Transport` has.

    >>> from exactflow import AssignmentProblem, solve
    >>> solve(AssignmentProblem([[4, 1, 3], [2, 0, 5]])).pairs
    ((0, 1), (1, 0))
    >>> result = solve(AssignmentProblem({"ann": {"weld": 3}, "bob": {"weld": 2, "cut": None}}))
    >>> result.status, result.hall_set
    ('infeasible', ('cut',))
    """

    @property
    def pairs(self) -> tuple[tuple[LeftT, RightT], ...] | None:
        """Each (row, column), in the order of the rows."""
        claim = self.certificate
        return tuple(claim.pairs) if isinstance(claim, Assigned) else None


def propose(tableau: Tableau) -> Assigned | Unassignable:
    outcome = best_plan(tableau)
    if isinstance(outcome, Shortage):
        return hall_set(Unassignable, tableau, outcome)
    pairs = [tableau.labels_at(route) for route, _ in outcome.shipments]
    return Assigned(*priced(tableau, outcome), pairs)


SOLVER = Solver(propose, Assignment)
