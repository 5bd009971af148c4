"""Compares an answer with the cheapest flow, and says what would improve it."""

from collections.abc import Hashable, Mapping
from dataclasses import replace

from exactflow.answers.statements import Answer
from exactflow.checkers.diagnosis import distance
from exactflow.judging.costs.completing import claimed_kinds
from exactflow.judging.costs.cycles import improving_cycle
from exactflow.judging.findings import Findings
from exactflow.model.claims import Optimal
from exactflow.model.cost_claims import CostOptimal, Cut
from exactflow.model.cost_network import CostNetwork
from exactflow.model.cost_scene import CostScene
from exactflow.model.indexed import Flow
from exactflow.numbers.kinds import INF, Infinity, Number
from exactflow.numbers.text import show


class CostFindings(Findings):
    scene: CostScene

    def __init__(self, network: CostNetwork, truth: CostOptimal) -> None:
        # Without terminals every flow has the value zero, and so counts as maximum.
        cut = truth.cut or Cut(network._problem.indexed.zero, ())
        super().__init__(network._network, Optimal(cut.value, truth.flow, cut.source_side))
        self._problem, self._cheapest = network._problem, truth
        self._supplies = network._problem.supplies
        self.scene = CostScene.of_costs(network)
        at_value = f", at the value {show(cut.value)}" if truth.cut else ""
        self.optimum = f"the true minimum cost is {show(truth.cost)}{at_value}"

    def examine(self, answer: Answer) -> None:
        super().examine(answer)
        for cost in answer.costs:
            if not isinstance(cost, Infinity):
                self._examine_figure("the cost claimed", cost, self._cheapest.cost)
        if answer.prices is not None:
            self._examine_prices(answer.prices)

    def _examine_status(self, answer: Answer) -> None:
        if claimed_kinds(answer) != {CostOptimal}:
            self.errors.append((INF, "the network has a cheapest flow"))

    def _examine_inexact(self, flow: Flow) -> None:
        self._examine_figure("the flow's cost", self._problem.cost_of(flow), self._cheapest.cost)

    def _examine_maximum(self, flow: Flow) -> None:
        cycle = improving_cycle(self._problem, flow, self._cheapest.flow)
        if cycle is None:
            self.remarks.append("the flow is a cheapest flow")
            return
        cost = self._problem.cost_of(flow)
        text = f"the flow of cost {show(cost)} is not cheapest: {cycle.describe(self._network)}"
        self.errors.append((cost - self._cheapest.cost, text))
        self.remarks.append(cycle.describe_arcs(self._network))
        self.scene = replace(
            self.scene,
            path_arcs=tuple(step.arc for step in cycle.steps),
            backward_arcs=frozenset(step.arc for step in cycle.steps if not step.is_forward),
        )

    def _examine_prices(self, by_node: Mapping[Hashable, Number]) -> None:
        """Right prices fit every cheapest flow, so they are held against ours."""
        indexed, prices = self._indexed, [by_node[node] for node in self._network.nodes]
        errors: list[tuple[Number, str]] = []
        for arc, (amount, cost) in enumerate(
            zip(self._cheapest.flow, self._problem.costs, strict=True)
        ):
            rise = prices[indexed.heads[arc]] - prices[indexed.tails[arc]]
            bound = indexed.upper[arc] if cost < rise else indexed.lower[arc]
            if cost != rise and (bound is INF or amount != bound):
                text = (
                    f"the price rises by {show(rise)} along {self._network._describe_arc(arc)}, "
                    f"which costs {show(cost)}, yet a cheapest flow keeps it off its "
                    f"{'capacity' if cost < rise else 'lower bound'}"
                )
                errors.append((distance(cost, rise), text))
        for role, terminals in (("sources", indexed.sources), ("sinks", indexed.sinks)):
            levels = sorted(prices[node] for node in terminals)
            if levels and levels[0] != levels[-1]:
                errors.append((levels[-1] - levels[0], f"the {role} differ in price"))
        self._list(
            sorted(errors, key=lambda error: error[0], reverse=True), "further mispriced arc"
        )
        if not errors:
            self.remarks.append("the prices fit a cheapest flow")
