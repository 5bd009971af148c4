"""What has to be true of a network, for each kind of claim about minimum cost, as formulas."""

from collections.abc import Hashable, Sequence

from exactflow.checkers.smt.encoding import Encoder, Obligation, Part, apply, total
from exactflow.model.graph import Graph
from exactflow.model.indexed import types_in
from exactflow.model.verdict import Rejection
from exactflow.numbers.algebraic import Algebraic
from exactflow.numbers.kinds import Infinity, Number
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
from exactflow.problems.min_cost.wide_checking import easiest_supplies, level_of
from exactflow.support.wording import show_node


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
        if self.indexed.supply_ranges:
            level = level_of(self.indexed, claim.flow, prices_by_position(self.network, claim))
            parts = self._no_gain_in_ranges(flow, prices, self.roots.term(level))
            found.append(Obligation("no node gains within its range", parts))
        # A root times an unknown amount is beyond linear arithmetic. The prices prove it anyway.
        if Algebraic not in types_in(self.indexed.costs) | types_in(self.indexed.reverse_costs):
            is_cheaper = f"(< {self._cost(self.free_flow)} {claimed})"
            has_value = f"(= {self.value(self.free_flow)} {self.value(flow)})"
            found.append(self.no_flow("no flow is cheaper", f"(and {has_value} {is_cheaper})"))
        return found

    def _no_gain(self, flow: Sequence[str], prices: Sequence[str]) -> list[Part]:
        indexed, parts = self.indexed, []
        for arc, cost in enumerate(self.terms(self.indexed.costs)):
            rise = f"(- {prices[indexed.heads[arc]]} {prices[indexed.tails[arc]]})"
            for bound, sign, is_backward, change in (
                (indexed.upper[arc], "<=", f"(< {flow[arc]} 0)", "more"),
                (indexed.lower[arc], ">=", f"(<= {flow[arc]} 0)", "less"),
            ):
                is_held, slope = self._is_at(flow[arc], bound), self._slope(arc, cost, is_backward)
                fault = f"{self.network.describe_arc(arc)} would gain by carrying {change}"
                parts.append(Part(f"(or {is_held} ({sign} {rise} {slope}))", fault))
        for group in (indexed.sources, indexed.sinks):
            parts += [
                Part(
                    f"(= {prices[node]} {prices[group[0]]})", "terminals of a kind differ in price"
                )
                for node in group[1:]
            ]
        return parts

    def _is_at(self, amount: str, bound: Number) -> str:
        return "false" if type(bound) is Infinity else f"(= {amount} {self.roots.term(bound)})"

    def _slope(self, arc: int, cost: str, is_backward: str) -> str:
        if arc not in self.network.undirected_arcs:
            return cost
        return f"(ite {is_backward} (- {self.roots.term(self.indexed.reverse_costs[arc])}) {cost})"

    def _no_gain_in_ranges(
        self, flow: Sequence[str], prices: Sequence[str], level: str
    ) -> list[Part]:
        sent = self._sent(flow)
        return [
            Part(
                f"(or {self._is_at(sent[node], end)} ({sign} {prices[node]} {level}))",
                f"node {show_node(self.network.nodes[node])} would gain by sending {change}",
            )
            for node, (least, most) in self.indexed.supply_ranges.items()
            for end, sign, change in ((most, "<=", "more"), (least, ">=", "less"))
        ]

    def _sent(self, flow: Sequence[str]) -> list[str]:
        indexed = self.indexed
        terms: list[list[str]] = [[] for _ in range(indexed.node_count)]
        for tail, head, amount in zip(indexed.tails, indexed.heads, flow, strict=True):
            terms[tail].append(amount)
            terms[head].append(f"(- {amount})")
        return list(map(total, terms))

    def balanced(self, flow: Sequence[str], supplies: Sequence[Number] = ()) -> list[Part]:
        """Without supplies it is of a direction, which may only lead away from a range's end."""
        if not self.indexed.supply_ranges:
            return super().balanced(flow, supplies)
        rows = zip(self.network.nodes, self._sent(flow), *self.indexed.supply_bounds, strict=True)
        return [
            Part(
                f"({sign} {sent} {self.roots.term(end) if supplies else 0})",
                f"node {show_node(node)} sends out too {wrong}",
            )
            for node, sent, least, most in rows
            for end, sign, wrong in ((least, ">=", "little"), (most, "<=", "much"))
            if type(end) is not Infinity
        ]

    def cannot_balance(self, obstacle: set[Hashable]) -> Part:
        if not (self.indexed.supply_ranges and self._is_node_set(obstacle)):
            return super().cannot_balance(obstacle)
        nodes, shortages = self.network.nodes, []
        for side, senders in ((True, obstacle), (False, set(nodes) - obstacle)):
            supplies = easiest_supplies(self.indexed, [x in obstacle for x in nodes], side)
            if supplies is not None and (capacity := self._capacity(senders)) is not None:
                amount = total(self.terms(supplies))
                shortages.append(f"(< {capacity} {amount if side else f'(- {amount})'})")
        return Part(apply("or", shortages, "false"), "the bounds let it balance")

    def _capacity(self, side: set[Hashable]) -> str | None:
        """From the bounds themselves, as an edge may be forbidden one way."""
        indexed = self.indexed
        leaving, entering = indexed.crossing_arcs([node in side for node in self.network.nodes])
        most_out, least_in = (
            [indexed.upper[x] for x in leaving],
            [indexed.lower[x] for x in entering],
        )
        if Infinity in types_in([*most_out, *least_in]):
            return None
        return f"(- {total(self.terms(most_out))} {total(self.terms(least_in))})"

    def _of_cycle(self, claim: CostUnbounded) -> Obligation:
        """Any multiple of it, added to a feasible flow, keeps that feasible and of its value."""
        indexed, steps = self.indexed, [0] * self.indexed.arc_count
        for start, arc in zip(claim.cycle, claim.cycle_arcs, strict=False):
            if 0 <= arc < len(steps):
                steps[arc] += 1 if self.network.nodes[indexed.tails[arc]] == start else -1
        direction = self.terms(steps)
        parts = [
            Part(f"(< {self._cost(direction)} 0)", "the cycle saves nothing"),
            Part(f"(= {self.value(direction)} 0)", "the cycle changes the value"),
            *self.balanced(direction),
        ]
        parts += [
            Part(f"({within} {step} 0)", f"{self.network.describe_arc(arc)} is finite")
            for arc, step in enumerate(direction)
            for bound, within in ((indexed.lower[arc], ">="), (indexed.upper[arc], "<="))
            if type(bound) is not Infinity
        ]
        parts.append(self.joins(claim.cycle, claim.cycle_arcs))
        return Obligation("the cost falls without end round the cycle", parts)

    def _cost(self, flow: Sequence[str]) -> str:
        pairs = enumerate(zip(self.terms(self.indexed.costs), flow, strict=True))
        return total(
            self._paid(arc, cost, amount) for arc, (cost, amount) in pairs if amount != "0"
        )

    def _paid(self, arc: int, cost: str, amount: str) -> str:
        if arc not in self.network.undirected_arcs:
            return f"(* {cost} {amount})"
        reverse = self.roots.term(self.indexed.reverse_costs[arc])
        return f"(ite (< {amount} 0) (* {reverse} (- {amount})) (* {cost} {amount}))"
