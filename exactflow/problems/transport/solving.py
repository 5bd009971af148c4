"""The best plan, or the lines that leave none."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from exactflow.checkers.tableaux import HallSet, Priced, cost_of, loads_of, shipments_of
from exactflow.core.solving import Result, Solver
from exactflow.errors import InputError
from exactflow.model.nodes import AnyNode, LeftT, RightT
from exactflow.model.tableau import Tableau, TableauProblem
from exactflow.numbers.arrays import flow_array
from exactflow.numbers.kinds import Number
from exactflow.numbers.text import brief
from exactflow.problems.transport.checking import Planned, Unplannable
from exactflow.solvers.transport import Plan, Shortage, best_plan
from exactflow.support.frozen import FrozenDict

if TYPE_CHECKING:
    from exactflow.support.compiling import Array

Impossible = TypeVar("Impossible", bound=HallSet)


@dataclass(frozen=True, repr=False, eq=False)
class TableauResult(Result, Generic[LeftT, RightT]):
    """What a transport and an assignment both have. What an outcome does not have is None."""

    problem: TableauProblem[Any, LeftT, RightT]
    certificate: Priced | HallSet

    @property
    def graph(self) -> Tableau:
        return self.problem.graph

    @property
    def cost(self) -> Number:
        """The least total; with `maximize`, the greatest."""
        return self.objective

    @cached_property
    def plan(self) -> Mapping[tuple[LeftT, RightT], Number] | None:
        """The amount by (row, column), for the cells that are used."""
        claim, public = self.certificate, self.graph.public
        if not isinstance(claim, Priced):
            return None
        return FrozenDict({(row, column): public(x) for row, column, x in claim.cells()})

    def plan_array(self, dtype: object = None) -> Array | None:
        """The plan as a new matrix: exact, or with `float` the doubles nearest to it."""
        import numpy as np

        claim, graph = self.certificate, self.graph
        if dtype is not None and dtype not in (float, np.float64, "float", "float64"):
            raise InputError(f"plan_array takes float, or nothing for exact amounts; not {dtype!r}")
        if not isinstance(claim, Priced):
            return None
        shipments = shipments_of(graph, claim.cells())
        amounts: Any = flow_array(
            [graph.no_amount, *(x for _, x in shipments)], dtype, graph.public
        )
        matrix = np.full((len(graph.rows), len(graph.columns)), amounts[0], amounts.dtype)
        tails, heads = graph.indexed.tails, graph.indexed.heads
        for (route, _), amount in zip(shipments, amounts[1:], strict=True):
            matrix[tails[route], heads[route] - graph.row_count] = amount
        return matrix

    @cached_property
    def row_prices(self) -> Mapping[LeftT, Number] | None:
        """By row. A used cell costs its row's price plus its column's, and no cell is better."""
        return self._prices(self.graph.rows)

    @cached_property
    def column_prices(self) -> Mapping[RightT, Number] | None:
        """By column."""
        return self._prices(self.graph.columns)

    @cached_property
    def unused(self) -> Mapping[LeftT, Number] | None:
        """The supply that stays at each row which keeps any."""
        return self._left_over(self.graph.rows)

    @cached_property
    def unmet(self) -> Mapping[RightT, Number] | None:
        """The demand that each column lacks, where it lacks any."""
        return self._left_over(self.graph.columns)

    @property
    def hall_set(self) -> tuple[LeftT | RightT, ...] | None:
        """If infeasible, rows or columns that need more than their `partners` have."""
        claim = self.certificate
        return tuple(getattr(claim, claim.short)) if isinstance(claim, HallSet) else None

    @property
    def partners(self) -> tuple[LeftT | RightT, ...] | None:
        """If infeasible, lines of the other side. Those of `hall_set` can pair with no others."""
        claim = self.certificate
        if not isinstance(claim, HallSet):
            return None
        return tuple(claim.columns if claim.short == "rows" else claim.rows)

    def _prices(self, lines: range) -> Mapping[AnyNode, Number] | None:
        claim, graph = self.certificate, self.graph
        if not isinstance(claim, Priced):
            return None
        prices = graph.all_public(claim.prices[lines.start : lines.stop])
        return FrozenDict(zip(graph.labels_of(lines), prices, strict=True))

    def _left_over(self, lines: range) -> Mapping[AnyNode, Number] | None:
        claim, graph = self.certificate, self.graph
        if not isinstance(claim, Priced):
            return None
        loads, amounts = loads_of(graph, shipments_of(graph, claim.cells())), graph.amounts
        short = (x for x in lines if loads[x] != amounts[x])
        return FrozenDict(
            {graph.plain_names[x]: graph.public(amounts[x] - loads[x]) for x in short}
        )

    def __repr__(self) -> str:
        claim = self.certificate
        cost = f", cost {brief(claim.cost)}" if isinstance(claim, Priced) else ""
        return f"<{type(self).__name__}: {self.status}{cost}{', certified' * bool(self.verdict)}>"


@dataclass(frozen=True, repr=False, eq=False)
class Transport(TableauResult[LeftT, RightT]):
    """The best plan with its prices, or the proof that there is none; already certified.

    It has `cost`, `plan`, `plan_array`, `row_prices`, `column_prices`, `unused` and `unmet`; or if
    it is infeasible, `hall_set` and `partners`. Each is built when it is first asked for.

    >>> from exactflow import TransportProblem, solve
    >>> result = solve(TransportProblem([5, 5], [6], [[3], [4]], at_most="supplies"))
    >>> result.cost, result.plan, result.unused
    (19, {(0, 0): 5, (1, 0): 1}, {1: 4})
    """


def priced(tableau: Tableau, plan: Plan) -> tuple[Number, Sequence[Number], Sequence[Number]]:
    """The fields of `Priced`."""
    height = tableau.row_count
    return cost_of(tableau, plan.shipments), plan.prices[:height], plan.prices[height:]


def hall_set(kind: type[Impossible], tableau: Tableau, shortage: Shortage) -> Impossible:
    return kind(shortage.side, *map(tableau.labels_of, (shortage.rows, shortage.columns)))


def propose(tableau: Tableau) -> Planned | Unplannable:
    outcome = best_plan(tableau)
    if isinstance(outcome, Shortage):
        return hall_set(Unplannable, tableau, outcome)
    cells = [(*tableau.labels_at(route), amount) for route, amount in outcome.shipments]
    return Planned(*priced(tableau, outcome), cells)


SOLVER = Solver(propose, Transport)
