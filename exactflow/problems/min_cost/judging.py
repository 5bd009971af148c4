"""Judges another solver's minimum cost: completes it to a certificate, or says what is wrong."""

from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple, TypeVar

from exactflow.answers.parallel_arcs import Ways
from exactflow.answers.statements import Answer
from exactflow.checkers.flows import distance
from exactflow.core.judging import Judge
from exactflow.model.certificate import Certificate, Nodes
from exactflow.model.graph import Graph
from exactflow.model.indexed import Flow, IndexedNetwork
from exactflow.numbers.kinds import INF, NEG_INF, Infinity, Number
from exactflow.numbers.text import show
from exactflow.problems.max_flow.checking import Optimal, Unbounded
from exactflow.problems.max_flow.judging import (
    Findings,
    infinite_arcs_along,
    rivals_among,
    with_stated_path,
)
from exactflow.problems.min_cost.checking import (
    CostCertificate,
    CostInfeasible,
    CostOptimal,
    CostUnbounded,
    Cut,
    ValueUnbounded,
)
from exactflow.support.wording import listing, show_route

_Claim = TypeVar("_Claim", CostOptimal, CostInfeasible, CostUnbounded, ValueUnbounded)
_KINDS = (CostOptimal, CostInfeasible, CostUnbounded, ValueUnbounded)
_HAVING: dict[str, set[type]] = {
    "flow": {CostOptimal, CostUnbounded, ValueUnbounded},
    "cut": {CostOptimal, CostUnbounded},
    "prices": {CostOptimal},
    "obstacle": {CostInfeasible},
    "cycle": {CostUnbounded},
    "path": {ValueUnbounded},
}


class _MinimumCostJudge(Judge):
    @property
    def witnesses(self) -> tuple[str, ...]:
        return ("flow", "prices", "cut") if self.graph.sources else ("flow", "prices")

    def claims_of(self, answer: Answer) -> list[CostCertificate]:
        return completed_cost_claims(self.graph, answer, lambda: self.truth)

    def findings(self) -> Findings | None:
        return CostFindings(self.graph, self.truth) if isinstance(self.truth, CostOptimal) else None

    def has_true_status(self, answer: Answer) -> bool:
        return type(self.truth) in claimed_kinds(answer)


JUDGE = _MinimumCostJudge


def claimed_kinds(answer: Answer) -> set[type]:
    """The kinds of certificate that could hold all of its parts. None, if it contradicts itself."""
    kinds: set[type] = {kind for kind in _KINDS if answer.status in (None, kind.status)}
    for part in answer.given_parts():
        kinds &= _HAVING.get(part, kinds)
    for value in answer.values:
        kinds &= {ValueUnbounded} if value is INF else _HAVING["cut"]
    for cost in answer.costs:  # The least cost of no flow at all is infinite.
        kinds &= {
            CostInfeasible if cost is INF else CostUnbounded if cost is NEG_INF else CostOptimal
        }
    return {CostOptimal} if CostOptimal in kinds else kinds


def completed_cost_claims(
    network: Graph, answer: Answer, truth: Callable[[], Certificate]
) -> list[CostCertificate]:
    """All that the answer's parts say. They are all sound only if those parts are right.

    `truth` is called only if a witness is missing.
    """
    claims = _Completion(network, answer, truth).claims()
    return [replace(claim, sources=network.sources, sinks=network.sinks) for claim in claims]


class _Completion:
    def __init__(self, network: Graph, answer: Answer, truth: Callable[[], Certificate]) -> None:
        self._network, self._answer, self._truth = network, answer, truth
        self._zero = network.indexed.zero
        self._no_flow = network.indexed.zero_flow()
        self._no_cut = Cut(self._zero, []) if network.sources else None

    def claims(self) -> Sequence[CostCertificate]:
        answer, kinds = self._answer, claimed_kinds(self._answer)
        if not kinds:
            return [CostInfeasible([])]  # It proves nothing.
        if CostOptimal in kinds:
            return list(self._optimal())
        if CostInfeasible in kinds:
            is_shown = answer.obstacle is not None
            return [
                CostInfeasible(answer.obstacle or [])
                if is_shown
                else self._ours(CostInfeasible([]))
            ]
        if ValueUnbounded in kinds and (
            len(kinds) == 1 or isinstance(self._truth(), ValueUnbounded)
        ):
            base = self._ours(ValueUnbounded(self._no_flow, [], []))
            stated = with_stated_path(
                self._network, answer, Unbounded(base.flow, base.path, base.path_arcs)
            )
            return [ValueUnbounded(stated.flow, stated.path, stated.path_arcs)]
        return list(self._unbounded())

    def _ours(self, blank: _Claim) -> _Claim:
        """Our certificate if it is of this kind. If not, the checker rejects any that is."""
        ours = self._truth()
        return ours if isinstance(ours, type(blank)) else blank

    def _optimal(self) -> Iterator[CostOptimal]:
        answer, nodes = self._answer, self._network.nodes
        base = CostOptimal(
            self._zero, self._no_flow, nodes, [self._zero] * len(nodes), self._no_cut
        )
        needed = {"cost", "flow", "prices", *(("value", "cut") if self._no_cut else ())}
        if not needed.issubset(answer.given_parts()):
            base = self._ours(base)
        if answer.flow is not None:
            base = replace(base, flow=answer.flow)
        if answer.prices is not None:
            base = replace(base, nodes=list(answer.prices), prices=list(answer.prices.values()))
        for cost in rivals_among(answer.costs or [base.cost]):
            yield from (replace(base, cost=cost, cut=cut) for cut in self._cuts(base.cut))

    def _unbounded(self) -> Iterator[CostUnbounded]:
        answer, base = self._answer, self._ours(CostUnbounded(self._no_flow, [], [], self._no_cut))
        cycle, arcs = answer.cycle and self._closed(answer.cycle), answer.cycle_arcs
        if cycle is None:
            cycle = base.cycle if arcs is None else self._nodes_along(arcs)
        if arcs is None:
            is_ours = answer.cycle is None
            arcs = base.cycle_arcs if is_ours else infinite_arcs_along(self._network, cycle)
        flow = base.flow if answer.flow is None else answer.flow
        return (CostUnbounded(flow, cycle, arcs, cut) for cut in self._cuts(base.cut))

    def _cuts(self, ours: Cut | None) -> Sequence[Cut | None]:
        if ours is None:
            return [None]
        values = rivals_among(self._answer.values or [ours.value])
        sides = self._answer.source_sides or [ours.source_side]
        return [Cut(value, side) for value in values for side in sides]

    def _closed(self, cycle: Nodes) -> Nodes:
        """A cycle is often listed without its first node again."""
        ends, network = {cycle[0], cycle[-1]}, self._network
        groups = ({cycle[0]}, set(network.sources), set(network.sinks))
        is_closed = len(cycle) > 1 and any(ends <= group for group in groups)
        return cycle if is_closed else [*cycle, cycle[0]]

    def _nodes_along(self, arcs: Sequence[int]) -> Nodes:
        pairs = Ways(self._network).pairs
        ends = [pairs[arc] for arc in arcs if arc < len(pairs)]
        return [ends[0][0], *(head for _, head in ends)] if ends else []


class CostFindings(Findings):
    def __init__(self, network: Graph, truth: CostOptimal) -> None:
        # Without terminals every flow has the value zero, and so counts as maximum.
        cut = truth.cut or Cut(network.indexed.zero, ())
        super().__init__(network, Optimal(cut.value, truth.flow, cut.source_side))
        self._cheapest = truth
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
        self._examine_figure("the flow's cost", self._indexed.cost_of(flow), self._cheapest.cost)

    def _examine_maximum(self, flow: Flow) -> None:
        cycle = improving_cycle(self._indexed, flow, self._cheapest.flow)
        if cycle is None:
            self.remarks.append("the flow is a cheapest flow")
            return
        cost = self._indexed.cost_of(flow)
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
            zip(self._cheapest.flow, self._indexed.costs, strict=True)
        ):
            rise = prices[indexed.heads[arc]] - prices[indexed.tails[arc]]
            bound = indexed.upper[arc] if cost < rise else indexed.lower[arc]
            if cost != rise and (bound is INF or amount != bound):
                text = (
                    f"the price rises by {show(rise)} along {self._network.describe_arc(arc)}, "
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


class Step(NamedTuple):
    arc: int
    is_forward: bool
    start: int
    end: int


class ImprovingCycle(NamedTuple):
    """It may change from one source to another on its way, or from one sink to another."""

    steps: Sequence[Step]
    amount: Number  # All that the bounds allow.
    saving: Number  # For each unit.

    def describe(self, network: Graph) -> str:
        routes = [[self.steps[0].start]]
        for step in self.steps:
            routes += [] if step.start == routes[-1][-1] else [[step.start]]
            routes[-1].append(step.end)
        way = " and ".join(show_route(network.names_of(route)) for route in routes)
        is_closed = len(routes) == 1 and routes[0][0] == routes[0][-1]
        return (
            f"sending {show(self.amount)} {'round the cycle' if is_closed else 'along'} {way} "
            f"saves {show(self.amount * self.saving)}"
        )

    def describe_arcs(self, network: Graph) -> str:
        changes = (
            f"{'more' if step.is_forward else 'less'} on {network.describe_arc(step.arc)}"
            for step in self.steps
        )
        return f"each unit saves {show(self.saving)}: {listing(changes, len(self.steps))}"


def improving_cycle(indexed: IndexedNetwork, flow: Flow, cheapest: Flow) -> ImprovingCycle | None:
    """For two feasible flows of one value. They differ by cycles, so one of those must save."""
    costs, zero = indexed.costs, indexed.zero
    for steps in _cycles_between(indexed, flow, cheapest):
        saving = sum((zero - costs[x.arc] if x.is_forward else costs[x.arc] for x in steps), zero)
        if zero < saving:
            rooms = (_room(indexed, flow, step) for step in steps)
            return ImprovingCycle(steps, min(x for x in rooms if x is not INF), saving)
    return None


def _room(indexed: IndexedNetwork, flow: Flow, step: Step) -> Number:
    bound = (indexed.upper if step.is_forward else indexed.lower)[step.arc]
    return INF if bound is INF else distance(bound, flow[step.arc])


def _cycles_between(indexed: IndexedNetwork, flow: Flow, other: Flow) -> Iterator[list[Step]]:
    """Peels cycles off the difference. All the sources count as one node, as do the sinks."""
    hub = {node: group[0] for group in (indexed.sources, indexed.sinks) for node in group}
    left: dict[int, Number] = {}
    onward: dict[int, list[Step]] = {}
    for arc, (amount, wanted) in enumerate(zip(flow, other, strict=True)):
        if amount != wanted:
            ends = indexed.tails[arc], indexed.heads[arc]
            step = Step(arc, amount < wanted, *(ends if amount < wanted else ends[::-1]))
            left[arc] = distance(amount, wanted)
            onward.setdefault(hub.get(step.start, step.start), []).append(step)
    for first, leaving in onward.items():
        while leaving:
            cycle = _walk_into_a_cycle(first, onward, hub)
            yield cycle
            least = min(left[step.arc] for step in cycle)
            for step in cycle:
                left[step.arc] = left[step.arc] - least
                if left[step.arc] == indexed.zero:
                    onward[hub.get(step.start, step.start)].pop()


def _walk_into_a_cycle(node: int, onward: dict[int, list[Step]], hub: dict[int, int]) -> list[Step]:
    walk: list[Step] = []
    position: dict[int, int] = {}
    while node not in position:
        position[node] = len(walk)
        walk.append(onward[node][-1])
        node = hub.get(walk[-1].end, walk[-1].end)
    return walk[position[node] :]
