"""The best plan of a tableau, as a minimum-cost flow."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from exactflow.errors import SolverError
from exactflow.model.indexed import IndexedNetwork, types_in
from exactflow.model.tableau import Side, Tableau
from exactflow.numbers.balances import total
from exactflow.numbers.columns import Column
from exactflow.numbers.conversion import BUILT_IN_TYPES
from exactflow.numbers.kinds import INF, Number
from exactflow.solvers.min_cost.choosing import minimize
from exactflow.solvers.min_cost.simplex import PricedFlow
from exactflow.solvers.reductions import HoffmanSet


class Plan(NamedTuple):
    shipments: Sequence[tuple[int, Number]]  # The routes in use, in order, with their amounts.
    prices: Sequence[Number]  # By line.


class Shortage(NamedTuple):
    """Lines of one side that need more than all their partners have."""

    side: Side
    rows: Sequence[int]
    columns: Sequence[int]


def best_plan(tableau: Tableau) -> Plan | Shortage:
    supply, demand = map(tableau.total_of, (tableau.rows, tableau.columns))
    if supply < demand and tableau.at_most != "demands":
        return Shortage("columns", tableau.rows, tableau.columns)
    if demand < supply and tableau.at_most != "supplies":
        return Shortage("rows", tableau.rows, tableau.columns)
    network = _with_supplies(tableau)
    if (outcome := _by_sifting(tableau, network)) is None:
        outcome = _on_all_routes(tableau, network)
    if isinstance(outcome, HoffmanSet):
        return _shortage(tableau, set(outcome.nodes))
    shipments, potentials = outcome
    if tableau.is_assignment:
        shipments = [(route, 1) for route, _ in shipments]
    return Plan(shipments, _prices(tableau, potentials, tableau.indexed.zero))


def _with_supplies(tableau: Tableau) -> IndexedNetwork:
    """The simplex method has one zero, so an assignment's unit has to be of its costs' type."""
    indexed, zero = tableau.indexed, tableau.indexed.zero
    if not tableau.is_assignment:
        return indexed
    unit: Number = 1
    if type(zero) not in BUILT_IN_TYPES:
        sizes = (max(cost, zero - cost) for cost in indexed.costs if cost != zero)
        if (unit := next(sizes, None)) is None:
            noughts = [0] * indexed.arc_count
            indexed, unit = replace(indexed, zero=0, costs=noughts, lower=noughts), 1
    supplies = [unit] * len(tableau.rows) + [indexed.zero - unit] * len(tableau.columns)
    return replace(indexed, supplies=supplies)


def _by_sifting(tableau: Tableau, network: IndexedNetwork) -> Plan | HoffmanSet | None:
    """None if the tableau is small, or its numbers do not fit in machine integers."""
    if not isinstance(network.costs, Column):
        return None
    from exactflow.solvers.sifting import Sifted, sifted

    if not types_in(network.supplies) <= {int, Fraction}:
        return None
    outcome = sifted(tableau, [*network.supplies, -total(network.supplies, 0)])
    return Plan(*outcome) if isinstance(outcome, Sifted) else outcome


def _on_all_routes(tableau: Tableau, network: IndexedNetwork) -> Plan | HoffmanSet:
    """One more node takes what the rows keep, or makes up what the columns lack, for nothing."""
    zero, spare = network.zero, network.node_count
    idle = [line for line, is_optional in enumerate(tableau.optional) if is_optional]
    ends = [idle, [spare] * len(idle)][:: 1 if tableau.at_most == "supplies" else -1]
    costs = [zero - x for x in network.costs] if tableau.maximize else network.costs
    size = network.arc_count + len(idle)
    balanced = replace(
        network,
        node_count=spare + 1,
        tails=[*network.tails, *ends[0]],
        heads=[*network.heads, *ends[1]],
        lower=[zero] * size,
        upper=[INF] * size,
        costs=[*costs, *[zero] * len(idle)],
        supplies=[*network.supplies, zero - total(network.supplies, zero)],
    )
    outcome = minimize(balanced)
    if isinstance(outcome, HoffmanSet):
        return outcome
    if not isinstance(outcome, PricedFlow):
        raise SolverError("a tableau has no cycle, yet one was called negative")
    flow = zip(range(network.arc_count), outcome.flow, strict=False)
    return Plan([(route, x) for route, x in flow if x != zero], outcome.prices)


def _prices(tableau: Tableau, potentials: Sequence[Number], zero: Number) -> list[Number]:
    """A line that is not used up has the price zero. Where all are, the first row has."""
    potentials = [zero if type(x) is int and x == 0 else x for x in potentials]
    base = potentials[-1 if tableau.at_most else 0]
    prices = [base - potentials[row] for row in tableau.rows]
    prices += [potentials[column] - base for column in tableau.columns]
    return [zero - price for price in prices] if tableau.maximize else prices


def _shortage(tableau: Tableau, starved: set[int]) -> Shortage:
    """No route enters the starved lines, so their columns are short, and so are the other rows."""
    of_columns = Shortage(
        "columns",
        *([x for x in lines if x in starved] for lines in (tableau.rows, tableau.columns)),
    )
    of_rows = Shortage(
        "rows",
        *([x for x in lines if x not in starved] for lines in (tableau.rows, tableau.columns)),
    )
    if tableau.at_most:
        return of_columns if tableau.at_most == "supplies" else of_rows
    return of_columns if len(of_columns.columns) < len(of_rows.rows) else of_rows
