"""The verdict on a certificate of transport. The proved functions alone accept."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from typing import cast

from exactflow.checkers import tableaux
from exactflow.checkers.flows import giving_verdict
from exactflow.checkers.tableaux import HallSet, Priced
from exactflow.core.table import Checker
from exactflow.model.certificate import Amount, LeftNode, RightNode
from exactflow.model.graph import Graph
from exactflow.model.tableau import Tableau
from exactflow.numbers.algebraic import REAL_TYPES
from exactflow.numbers.kinds import Number
from exactflow.numbers.text import brief
from exactflow.proved import transport
from exactflow.support.wording import show_nodes

# Totals that differ by less than this part were meant to be equal. It allows for 32-bit floats.
_ROUNDING = Fraction(1, 10**6)


@dataclass(frozen=True, repr=False)
class Planned(Priced):
    problem = "transport"
    plan: Sequence[tuple[LeftNode, RightNode, Amount]]

    def cells(self) -> Iterable[tuple[Hashable, Hashable, Number]]:
        return self.plan


@dataclass(frozen=True, repr=False)
class Unplannable(HallSet):
    problem = "transport"


@giving_verdict
def verify(graph: Graph, claim: Planned | Unplannable) -> str:
    tableau = cast("Tableau", graph)
    return _optimal(tableau, claim) if isinstance(claim, Planned) else _impossible(tableau, claim)


def _optimal(tableau: Tableau, claim: Planned) -> str:
    shipments = tableaux.shipments_of(tableau, claim.plan)
    witness = {"routes": [x[0] for x in shipments], "shipped": [x[1] for x in shipments]}
    function = transport.is_plan_at_its_bound
    if not tableaux.accepts_optimum(function, tableau, claim, amount=tableau.amounts, **witness):
        tableaux.explain_optimum(tableau, claim, shipments)
    return f"a feasible plan comes to {brief(claim.cost)}, and {tableaux.no_better(tableau)}"


def _impossible(tableau: Tableau, claim: Unplannable) -> str:
    short, partners = tableaux.require_hall_set(tableau, claim)
    needed, had = map(tableau.total_of, (short, partners))
    if len(short) + len(partners) == tableau.indexed.node_count:
        return _of_unequal_totals(tableau, claim, needed, had)
    names, others = (show_nodes(tableau.labels_of(lines)) for lines in (short, partners))
    if claim.short == "rows":
        reach = f"only {others}, with a demand of {brief(had)}" if partners else "no column"
        return f"{names} must send {brief(needed)}, but can reach {reach}"
    reach = f"only {others}, with a supply of {brief(had)}" if partners else "no row"
    return f"{names} must get {brief(needed)}, but can draw on {reach}"


def _of_unequal_totals(
    tableau: Tableau, claim: Unplannable, larger: Number, smaller: Number
) -> str:
    more, less = ("supplies", "demands") if claim.short == "rows" else ("demands", "supplies")
    gap = larger - smaller
    finding = f"the {more} exceed the {less} by {brief(gap)}"
    is_whole = all(type(x) is int for x in tableau.amounts)
    if type(gap) in REAL_TYPES and not is_whole and gap < larger * _ROUNDING:
        return (
            f"{finding}, which looks like rounding; normalize=True (--normalize) scales both to 1"
        )
    fate = "supply stay unused" if more == "supplies" else "demand stay unmet"
    return f'{finding}; at_most="{more}" (--at-most {more}) lets {fate}'


CHECKER = Checker(
    (Planned, Unplannable), partial(tableaux.require_tableau, is_assignment=False), verify
)
