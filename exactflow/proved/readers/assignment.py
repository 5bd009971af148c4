"""Assignment. The lines of the longer side may go without a partner."""

from typing import Any

from exactflow.proved.readers.amounts import read_amount
from exactflow.proved.readers.documents import (
    Verdict,
    body_of,
    check,
    expect,
    of_type,
    parse,
    row_of,
    with_keys,
)
from exactflow.proved.readers.tableaux import Tableau
from exactflow.proved.transport import is_assignment_at_its_bound


def read_assignment(text: str) -> Tableau:
    document = with_keys(body_of(parse(text), "problem", problem="assignment"), "costs", "maximize")
    costs = of_type(dict, document["costs"])
    columns = list(dict.fromkeys(x for cells in costs.values() for x in of_type(dict, cells)))
    tableau = Tableau(document, list(costs), columns)
    tableau.relax(len(costs) > len(columns), len(costs) < len(columns))
    return tableau


def judge_assignment(tableau: Tableau, document: Any) -> Verdict:
    claim = body_of(document, "certificate", question="assignment")
    if claim.get("status") == "infeasible":
        return tableau.judge_hall_set(claim)
    tails, heads, costs, price, maximize = tableau.priced(claim, "pairs")
    route_of = [-1] * len(price)
    for pair in of_type(list, claim["pairs"]):
        route = tableau.route_at(*row_of(2, pair))
        expect(route_of[tails[route]] == route_of[heads[route]] == -1, "no two pairs meet")
        route_of[tails[route]] = route_of[heads[route]] = route
    return is_assignment_at_its_bound(
        tails, heads, costs, price, maximize,
        tableau.optional, route_of, read_amount(claim["cost"]), tableau.zero,
    ), f"the assignment comes to {claim['cost']}, and none is better"  # fmt: skip


def main(files: list[str]) -> int:
    return check(files, read_assignment, judge_assignment)
