"""Transport."""

from typing import Any

from exactflow.proved.readers.amounts import read_amount, read_amounts
from exactflow.proved.readers.documents import (
    Verdict,
    body_of,
    check,
    expect,
    of_type,
    parse,
    require,
    row_of,
    with_keys,
)
from exactflow.proved.readers.tableaux import Tableau
from exactflow.proved.transport import is_plan_at_its_bound


def read_transport(text: str) -> Tableau:
    document = body_of(parse(text), "problem", problem="transport")
    with_keys(document, "supplies demands costs", "at_most maximize")
    supplies, demands = of_type(dict, document["supplies"]), of_type(dict, document["demands"])
    tableau = Tableau(document, list(supplies), list(demands))
    tableau.amount = read_amounts([*supplies.values(), *demands.values()])
    require(not any(x < tableau.zero for x in tableau.amount), "an amount is negative")
    at_most = document.get("at_most")
    require("at_most" not in document or at_most in ("supplies", "demands"), "at_most is unknown")
    tableau.relax(at_most == "supplies", at_most == "demands")
    return tableau


def judge_transport(tableau: Tableau, document: Any) -> Verdict:
    claim = body_of(document, "certificate", question="transport")
    if claim.get("status") == "infeasible":
        return tableau.judge_hall_set(claim)
    tails, heads, costs, price, maximize = tableau.priced(claim, "plan")
    cells = [row_of(3, cell) for cell in of_type(list, claim["plan"])]
    routes = [tableau.route_at(row, column) for row, column, _ in cells]
    expect(len(set(routes)) == len(routes), "no pair is repeated")
    return is_plan_at_its_bound(
        tails, heads, costs, price, maximize, tableau.amount, tableau.optional,
        routes, read_amounts([cell[2] for cell in cells]), read_amount(claim["cost"]), tableau.zero,
    ), f"the plan comes to {claim['cost']}, and none is better"  # fmt: skip


def main(files: list[str]) -> int:
    return check(files, read_transport, judge_transport)
