"""The verdict on a certificate of assignment. The proved functions alone accept."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import cast

from exactflow.checkers import tableaux
from exactflow.checkers.flows import giving_verdict
from exactflow.checkers.tableaux import HallSet, Priced
from exactflow.core.table import Checker
from exactflow.model.certificate import LeftNode, RightNode
from exactflow.model.graph import Graph
from exactflow.model.tableau import Tableau
from exactflow.numbers.kinds import Number
from exactflow.numbers.text import brief
from exactflow.proved import transport
from exactflow.support.wording import counted, show_nodes

_NO_ROUTE = -1


@dataclass(frozen=True, repr=False)
class Assigned(Priced):
    problem = "assignment"
    pairs: Sequence[tuple[LeftNode, RightNode]]

    def cells(self) -> Iterable[tuple[Hashable, Hashable, Number]]:
        return ((row, column, 1) for row, column in self.pairs)


@dataclass(frozen=True, repr=False)
class Unassignable(HallSet):
    problem = "assignment"


@giving_verdict
def verify(graph: Graph, claim: Assigned | Unassignable) -> str:
    tableau = cast("Tableau", graph)
    return _optimal(tableau, claim) if isinstance(claim, Assigned) else _impossible(tableau, claim)


def _optimal(tableau: Tableau, claim: Assigned) -> str:
    indexed, shipments = tableau.indexed, tableaux.shipments_of(tableau, claim.cells())
    route_of = [_NO_ROUTE] * indexed.node_count
    for route, _ in shipments:
        route_of[indexed.tails[route]] = route_of[indexed.heads[route]] = route
    # A pair that a later one has written over would go unseen.
    holds_all = len(route_of) - route_of.count(_NO_ROUTE) == 2 * len(shipments)
    function = transport.is_assignment_at_its_bound
    if not (holds_all and tableaux.accepts_optimum(function, tableau, claim, route_of=route_of)):
        tableaux.explain_optimum(tableau, claim, shipments)
    size, cost = counted(len(shipments), "pair"), brief(claim.cost)
    return f"an assignment of {size} comes to {cost}, and {tableaux.no_better(tableau)}"


def _impossible(tableau: Tableau, claim: Unassignable) -> str:
    short, partners = map(tableau.labels_of, tableaux.require_hall_set(tableau, claim))
    own, other = ("row", "column") if claim.short == "rows" else ("column", "row")
    if not partners:
        return f"{counted(len(short), own)}, {show_nodes(short)}, can pair with no {other}"
    return (
        f"{counted(len(short), own)}, {show_nodes(short)}, can pair with only "
        f"{counted(len(partners), other)}, {show_nodes(partners)}"
    )


CHECKER = Checker(
    (Assigned, Unassignable), partial(tableaux.require_tableau, is_assignment=True), verify
)
