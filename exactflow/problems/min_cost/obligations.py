"""What has to be true of a network, for each kind of claim about minimum cost, as formulas."""

from collections import Counter
from collections.abc import Sequence

from exactflow.checkers.smt.encoding import Encoder, Obligation, Part, total
from exactflow.model.graph import Graph
from exactflow.model.indexed import types_in
from exactflow.model.verdict import Rejection
from exactflow.numbers.algebraic import Algebraic
from exactflow.numbers.kinds import INF
from exactflow.problems.max_flow.checking import Infeasible, Optimal, Unbounded
from exactflow.problems.max_flow.obligations import flow_obligations
from exactflow.problems.min_cost.checking import (
    CostCertificate,
    CostInfeasible,
    CostOptimal,
    CostUnbounded,
    ValueUnbounded,
    prices_by_position,
    require_askable,
    require_same_terminals,
)


def obligations(network: Graph, claim: CostCertificate) -> tuple[Encoder, list[Obligation]]:
    require_askable(network, claim)
    require_same_terminals(network, claim)
    encoder = CostEncoder(network)
    return encoder, encoder.cost_obligations(claim)


class CostEncoder(Encoder):
    def cost_obligations(self, claim: CostCertificate) -> list[Obligation]:
        match claim:
            case CostOptimal():
                return [*self._of_flow(claim), *self._of_prices(claim)]
            case CostInfeasible(obstacle):
                return flow_obligations(self, Infeasible(obstacle))
            case CostUnbounded():
                return [*self._of_flow(claim), self._of_cycle(claim)]
            case ValueUnbounded(flow, path, path_arcs):
                return flow_obligations(self, Unbounded(flow, path, path_arcs))

    def _of_flow(self, claim: CostOptimal | CostUnbounded) -> list[Obligation]:
        if len(claim.flow) != self.indexed.arc_count:
            count = self.indexed.arc_count
            raise Rejection(f"the flow has {len(claim.flow)} entries for {count} arcs")
        if claim.cut is None:
            return [Obligation("the flow is feasible", self.feasible(self.terms(claim.flow)))]
        return flow_obligations(self, Optimal(claim.cut.value, claim.flow, claim.cut.source_side))

    def _of_prices(self, claim: CostOptimal) -> list[Obligation]:
        flow, claimed = self.terms(claim.flow), self.roots.term(claim.cost)
        has_cost = Part(f"(= {self._cost(flow)} {claimed})", "it costs something else")
        prices = self.terms(prices_by_position(self.network, claim))
        found = [
            Obligation("it has the cost", [has_cost]),
            Obligation("the prices leave no gain", self._no_gain(flow, prices)),
        ]
        # A root times an unknown amount is beyond linear arithmetic. The prices prove it anyway.
        if Algebraic not in types_in(self.indexed.costs):
            is_cheaper = f"(< {self._cost(self.free_flow)} {claimed})"
            has_value = f"(= {self.value(self.free_flow)} {self.value(flow)})"
            found.append(self.no_flow("no flow is cheaper", f"(and {has_value} {is_cheaper})"))
        return found

    def _no_gain(self, flow: Sequence[str], prices: Sequence[str]) -> list[Part]:
        indexed, parts = self.indexed, []
        for arc, cost in enumerate(self.terms(self.indexed.costs)):
            rise = f"(- {prices[indexed.heads[arc]]} {prices[indexed.tails[arc]]})"
            for bound, sign, change in (
                (indexed.upper[arc], "<=", "more"),
                (indexed.lower[arc], ">=", "less"),
            ):
                is_held = "false" if bound is INF else f"(= {flow[arc]} {self.roots.term(bound)})"
                fault = f"{self.network.describe_arc(arc)} would gain by carrying {change}"
                parts.append(Part(f"(or {is_held} ({sign} {rise} {cost}))", fault))
        for group in (indexed.sources, indexed.sinks):
            parts += [
                Part(
                    f"(= {prices[node]} {prices[group[0]]})", "terminals of a kind differ in price"
                )
                for node in group[1:]
            ]
        return parts

    def _of_cycle(self, claim: CostUnbounded) -> Obligation:
        """Any multiple of it, added to a feasible flow, keeps that feasible and of its value."""
        uses = Counter(claim.cycle_arcs)
        direction = self.terms([uses[arc] for arc in range(self.indexed.arc_count)])
        parts = [
            Part(f"(< {self._cost(direction)} 0)", "the cycle saves nothing"),
            Part(f"(= {self.value(direction)} 0)", "the cycle changes the value"),
            *self.balanced(direction),
        ]
        parts += [
            Part(f"(= {step} 0)", f"{self.network.describe_arc(arc)} is finite")
            for arc, step in enumerate(direction)
            if self.indexed.upper[arc] is not INF
        ]
        parts.append(self.joins(claim.cycle, claim.cycle_arcs))
        return Obligation("the cost falls without end round the cycle", parts)

    def _cost(self, flow: Sequence[str]) -> str:
        pairs = zip(self.terms(self.indexed.costs), flow, strict=True)
        return total(f"(* {cost} {amount})" for cost, amount in pairs if amount != "0")
