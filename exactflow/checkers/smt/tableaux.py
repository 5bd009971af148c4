"""What has to be true of a transport or an assignment, as formulas.

An assignment is a plan of ones. Its rivals here may be fractional, which gains them nothing.
"""

from collections.abc import Iterable

from exactflow.checkers.smt.encoding import Encoder, Obligation, Part, every, total
from exactflow.checkers.tableaux import HallSet, Priced, hall_lines, prices_of, shipments_of
from exactflow.model.graph import Graph
from exactflow.model.indexed import types_in
from exactflow.model.tableau import Tableau
from exactflow.numbers.algebraic import Algebraic

_Terms = Iterable[tuple[int, str]]  # Routes, each with its amount.


def obligations(graph: Graph, claim: Priced | HallSet) -> tuple[Encoder, list[Obligation]]:
    if not isinstance(graph, Tableau):
        raise TypeError("the graph is no tableau")
    encoder = _TableauEncoder(graph)
    return encoder, encoder.of_optimum(claim) if isinstance(claim, Priced) else encoder.of_set(
        claim
    )


class _TableauEncoder(Encoder):
    network: Tableau

    def of_optimum(self, claim: Priced) -> list[Obligation]:
        tableau, term = self.network, self.roots.term
        plan = [(route, term(x)) for route, x in shipments_of(tableau, claim.cells())]
        has_cost = Part(f"(= {self._cost(plan)} {term(claim.cost)})", "it comes to something else")
        found = [
            Obligation("the plan is feasible", self._plan(plan)),
            Obligation("it has the cost", [has_cost]),
            Obligation("the prices bound every plan at that cost", self._priced(claim)),
        ]
        # A root times an unknown amount is beyond linear arithmetic. The prices prove it anyway.
        if Algebraic not in types_in(self.indexed.costs):
            rival = self._cost(enumerate(self.free_flow))
            is_better = f"({'>' if tableau.maximize else '<'} {rival} {term(claim.cost)})"
            found.append(self._no_plan("no plan is better", is_better))
        return found

    def of_set(self, claim: HallSet) -> list[Obligation]:
        tableau = self.network
        short, partners = map(set, hall_lines(tableau, claim))
        needed, had = (
            total(self.terms([tableau.amounts[x] for x in s])) for s in (short, partners)
        )
        parts = [Part(f"(> {needed} {had})", "its partners have enough")]
        parts += [
            Part("false", f"{tableau.describe_line(x)} may fall short")
            for x in short
            if tableau.optional[x]
        ]
        for route, ends in enumerate(zip(self.indexed.tails, self.indexed.heads, strict=True)):
            if short.intersection(ends) and not partners.intersection(ends):
                parts.append(Part("false", f"{tableau.describe_arc(route)} leads out of it"))
        return [
            self._no_plan("there is no plan", "true"),
            Obligation("the Hall set shows it", parts),
        ]

    def _no_plan(self, statement: str, condition: str) -> Obligation:
        feasible = (part.formula for part in self._plan(enumerate(self.free_flow)))
        return Obligation(statement, [Part("false", "there is one")], every([condition, *feasible]))

    def _plan(self, plan: _Terms) -> list[Part]:
        tableau, parts = self.network, []
        loads: list[list[str]] = [[] for _ in tableau.amounts]
        for route, amount in plan:
            parts.append(Part(f"(>= {amount} 0)", f"{tableau.describe_arc(route)} is negative"))
            loads[self.indexed.tails[route]].append(amount)
            loads[self.indexed.heads[route]].append(amount)
        for line, amount in enumerate(self.terms(tableau.amounts)):
            formula = f"({'<=' if tableau.optional[line] else '='} {total(loads[line])} {amount})"
            parts.append(Part(formula, f"{tableau.describe_line(line)} moves the wrong amount"))
        return parts

    def _priced(self, claim: Priced) -> list[Part]:
        tableau, indexed = self.network, self.indexed
        prices, within = self.terms(prices_of(tableau, claim)), ">=" if tableau.maximize else "<="
        worth = total(map("(* {} {})".format, prices, self.terms(tableau.amounts)))
        parts = [Part(f"(= {worth} {self.roots.term(claim.cost)})", "they come to something else")]
        for route, cost in enumerate(self.terms(indexed.costs)):
            both = f"(+ {prices[indexed.tails[route]]} {prices[indexed.heads[route]]})"
            parts.append(Part(f"({within} {both} {cost})", f"{tableau.describe_arc(route)} gains"))
        return parts + [
            Part(f"({within} {price} 0)", f"{tableau.describe_line(line)} gains by falling short")
            for line, price in enumerate(prices)
            if tableau.optional[line]
        ]

    def _cost(self, plan: _Terms) -> str:
        return total(f"(* {self.roots.term(self.indexed.costs[route])} {x})" for route, x in plan)
