"""Judges another solver's minimum cost: completes it to a certificate, or says what is wrong."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import ClassVar, NamedTuple, Self

from exactflow.answers.context import Context, Syntax
from exactflow.answers.interpreting import FlowAnswer
from exactflow.answers.statements import Fault
from exactflow.answers.syntax.vocabulary import STATUS, Form, Part, Vocabulary
from exactflow.checkers.flows import distance
from exactflow.core.judging import Findings
from exactflow.errors import InputError
from exactflow.model.certificate import Nodes
from exactflow.model.graph import Graph
from exactflow.model.indexed import Flow, IndexedNetwork
from exactflow.numbers.kinds import INF, Infinity, Number
from exactflow.numbers.text import show
from exactflow.problems.max_flow.checking import Optimal
from exactflow.problems.max_flow.judging import (
    FLOW,
    OTHER_PARTS,
    VALUE,
    VOCABULARY,
    FlowFindings,
    FlowJudge,
    rivals_among,
    walk_from,
)
from exactflow.problems.min_cost.checking import (
    CostCertificate,
    CostInfeasible,
    CostOptimal,
    CostUnbounded,
    Cut,
    ValueUnbounded,
)
from exactflow.problems.min_cost.wide_checking import gains_of_nodes
from exactflow.support.wording import listing, show_route

_COST = Part(
    "cost",
    Form.FIGURE,
    "cost, cost value, objective, objective value, objective cost, obj, obj val, optimum, "
    "answer, ans, result, mcf",
)
_PRICES = Part(
    "prices",
    Form.PRICES,
    "prices, price, node prices, shadow prices, potentials, potential, node potentials, "
    "duals, dual, dual values, dual variables, pi",
    is_plural=True,
)
_BETWEEN_TERMINALS = Vocabulary(
    (
        *(STATUS, VALUE, _COST, FLOW, _PRICES, *OTHER_PARTS),
        Part("flow_cost", Form.FLOW, "flow cost, cost flow", as_number="cost"),
        Part("cycle", Form.NODES, "cycle, negative cycle"),
        Part("cycle_arcs", Form.ARC_IDS, "cycle arcs"),
    ),
    unlabelled=("value", "cost"),
    minimised=("cost",),
    usual=("cost", "flow", "prices"),
    superlatives={"max": "value", "minim": "cost", "total": "cost"},
    claim_words=f"{VOCABULARY.claim_words}|{VOCABULARY.foreign_words}",
    sample_lines="'cost: N', 'prices: ...'",
    dimacs_problem="min",
    dimacs_lines="'s COST', 'f TAIL HEAD FLOW' or 'p NODE PRICE'",
    dimacs_claims=(*VOCABULARY.dimacs_claims, "cost", "cycle"),
)
_FOR_SUPPLIES = replace(
    _BETWEEN_TERMINALS, unlabelled=("cost",), synonyms={"value": "cost", "val": "cost"}
)


class _MinimumCostJudge(FlowJudge):
    holds: ClassVar = {
        CostOptimal: {"value", "cost", "flow", "prices", "cut"},
        CostInfeasible: {"cost inf", "obstacle"},  # The least cost of no flow at all is infinite.
        CostUnbounded: {"value", "cost -inf", "flow", "cut", "cycle"},
        ValueUnbounded: {"value inf", "flow", "path"},
    }

    @property
    def vocabulary(self) -> Vocabulary:
        return _BETWEEN_TERMINALS if self.graph.sources else _FOR_SUPPLIES

    @property
    def witnesses(self) -> tuple[str, ...]:
        return ("flow", "prices", "cut") if self.graph.sources else ("flow", "prices")

    def interpret(self, syntax: Syntax, context: Context) -> FlowAnswer:
        answer = super().interpret(syntax, context)
        if not self.graph.sources and {"value", "cut"}.intersection(answer.parts):
            given = "a cut" if "cut" in answer.parts else "the value of a flow"
            raise InputError(
                f"it gives {given}, but the network has no source or sink",
                advice="leave that out, or for the cheapest maximum flow name them with "
                "--source and --sink (source= and sink= in Python)",
            )
        return answer

    def claims_of(self, answer: FlowAnswer) -> list[CostCertificate]:
        sources, sinks = self.graph.sources, self.graph.sinks
        return [replace(claim, sources=sources, sinks=sinks) for claim in self._claims(answer)]

    def findings(self, answer: FlowAnswer) -> Findings | None:
        if not isinstance(self.truth, CostOptimal):
            return None
        denial = None if self.has_true_status(answer) else "the network has a cheapest flow"
        return _CostFindings(self.graph, self.truth).examine(answer, denial)

    def _claims(self, answer: FlowAnswer) -> Sequence[CostCertificate]:
        kinds, indexed = self._claimed_kinds(answer), self.graph.indexed
        zero, no_flow, nodes = indexed.zero, indexed.zero_flow(), self.graph.nodes
        no_cut = Cut(zero, []) if self.graph.sources else None
        if not kinds:
            return [CostInfeasible([])]  # It proves nothing.
        if CostOptimal in kinds:
            blank = CostOptimal(zero, no_flow, nodes, [zero] * len(nodes), no_cut)
            needed = {"cost", *self.witnesses, *(["value"] if no_cut else [])}
            return _optimal(answer, blank if needed <= {*answer.parts} else self._ours(blank))
        if CostInfeasible in kinds:
            return [self._infeasible(answer, CostInfeasible)]
        if kinds == [ValueUnbounded] or (kinds[1:] and isinstance(self.truth, ValueUnbounded)):
            ours = self._ours(ValueUnbounded(no_flow, [], []))
            return [ValueUnbounded(*self._unbounded(answer, ours.flow, ours.path, ours.path_arcs))]
        return self._with_cycle(answer, self._ours(CostUnbounded(no_flow, [], [], no_cut)))

    def _with_cycle(self, answer: FlowAnswer, base: CostUnbounded) -> list[CostUnbounded]:
        if readings := [replace(base, cycle=x, cycle_arcs=y) for x, y in self._cycles_in(answer)]:
            base = next(filter(self.checked, readings), readings[0])
        flow = base.flow if answer.flow is None else answer.flow
        return [replace(base, flow=flow, cut=cut) for cut in _cuts(answer, base.cut)]

    def _cycles_in(self, answer: FlowAnswer) -> list[tuple[Nodes, Sequence[int]]]:
        """The nodes and the arcs of each cycle that the answer could mean, the likeliest first."""
        nodes, arcs = answer.node_lists.get("cycle"), answer.arc_ids.get("cycle_arcs")
        if nodes is not None:
            walks = self._open_or_closed(nodes)
            return [(x, self._infinite_arcs_along(x) if arcs is None else arcs) for x in walks]
        if arcs is None:
            return []
        ends = self._ends_of(arcs)
        walks = [walk_from(start, ends) for start in ends[0]] if ends else [[]]
        return [(walk, arcs) for walk in walks]

    def _open_or_closed(self, nodes: Nodes) -> list[Nodes]:
        """A cycle is often listed without its first node again, but a path may stand for one."""
        if not nodes or (len(nodes) > 1 and nodes[0] == nodes[-1]):
            return [nodes]
        graph, closed = self.graph, [*nodes, nodes[0]]
        ends = {nodes[0], nodes[-1]}
        joins_terminals = len(ends) > 1 and (ends <= {*graph.sources} or ends <= {*graph.sinks})
        return [nodes, closed] if joins_terminals else [closed, nodes]


JUDGE = _MinimumCostJudge


def _optimal(answer: FlowAnswer, base: CostOptimal) -> list[CostOptimal]:
    if answer.flow is not None:
        base = replace(base, flow=answer.flow)
    if answer.prices is not None:
        base = replace(base, nodes=list(answer.prices), prices=list(answer.prices.values()))
    costs = rivals_among(answer.figures.get("cost") or [base.cost])
    return [replace(base, cost=cost, cut=cut) for cost in costs for cut in _cuts(answer, base.cut)]


def _cuts(answer: FlowAnswer, ours: Cut | None) -> Sequence[Cut | None]:
    if ours is None:
        return [None]
    values = rivals_among(answer.figures.get("value") or [ours.value])
    sides = answer.source_sides or [ours.source_side]
    return [Cut(value, side) for value in values for side in sides]


class _CostFindings(FlowFindings):
    def __init__(self, network: Graph, truth: CostOptimal) -> None:
        # Without terminals every flow has the value zero, and so counts as maximum.
        cut = truth.cut or Cut(network.indexed.zero, ())
        super().__init__(network, Optimal(cut.value, truth.flow, cut.source_side))
        self._cheapest = truth
        at_value = f", at the value {show(cut.value)}" if truth.cut else ""
        self.optimum = f"the true minimum cost is {show(truth.cost)}{at_value}"

    def examine(self, answer: FlowAnswer, wrong_status: str | None) -> Self:
        super().examine(answer, wrong_status)
        for cost in answer.figures.get("cost", ()):
            if not isinstance(cost, Infinity):
                self.compare("the cost claimed", cost, self._cheapest.cost)
        if answer.prices is not None:
            self._examine_prices(answer.prices)
        return self

    def _examine_inexact(self, flow: Flow) -> None:
        self.compare("the flow's cost", self._indexed.cost_of(flow), self._cheapest.cost)

    def _examine_maximum(self, flow: Flow) -> None:
        if self._indexed.has_wide_costs:  # A saving need not be a cycle, nor linear along one.
            self._examine_inexact(flow)
            return
        cycle = improving_cycle(self._indexed, flow, self._cheapest.flow)
        if cycle is None:
            self.remarks.append("the flow is a cheapest flow")
            return
        cost = self._indexed.cost_of(flow)
        text = f"the flow of cost {show(cost)} is not cheapest: {cycle.describe(self._network)}"
        self.add(text, cost - self._cheapest.cost)
        self.remarks.append(cycle.describe_arcs(self._network))
        self.scene = replace(
            self.scene,
            path_arcs=tuple(step.arc for step in cycle.steps),
            backward_arcs=frozenset(step.arc for step in cycle.steps if not step.is_forward),
        )

    def _examine_prices(self, by_node: Mapping[Hashable, Number]) -> None:
        """Right prices fit every cheapest flow, so they are held against ours."""
        indexed, prices = self._indexed, [by_node[node] for node in self._network.nodes]
        flow, zero = self._cheapest.flow, indexed.zero
        errors: list[Fault] = []
        for arc, amount in enumerate(flow):
            rise = prices[indexed.heads[arc]] - prices[indexed.tails[arc]]
            along, against = indexed.costs[arc], zero - indexed.reverse_cost(arc)
            # What one unit more would cost, and what one unit less would save.
            more, less = along if zero <= amount else against, along if zero < amount else against
            cost, bound = (more, indexed.upper[arc]) if more < rise else (less, indexed.lower[arc])
            if not less <= rise <= more and (isinstance(bound, Infinity) or amount != bound):
                text = (
                    f"the price rises by {show(rise)} along {self._network.describe_arc(arc)}, "
                    f"which costs {show(cost)}, yet a cheapest flow keeps it off its "
                    f"{'capacity' if cost < rise else 'lower bound'}"
                )
                errors.append(Fault(distance(cost, rise), text))
        errors += (Fault(*gain) for gain in gains_of_nodes(self._network, flow, prices))
        for role, terminals in (("sources", indexed.sources), ("sinks", indexed.sinks)):
            levels = sorted(prices[node] for node in terminals)
            if levels and levels[0] != levels[-1]:
                errors.append(Fault(levels[-1] - levels[0], f"the {role} differ in price"))
        errors.sort(key=lambda error: error.size, reverse=True)
        self.add_several(errors, "further mispriced arc")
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
        shown = " and ".join(show_route(network.names_of(route)) for route in routes)
        is_closed = len(routes) == 1 and routes[0][0] == routes[0][-1]
        return (
            f"sending {show(self.amount)} {'round the cycle' if is_closed else 'along'} {shown} "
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
            capacities = (_residual_capacity(indexed, flow, step) for step in steps)
            return ImprovingCycle(steps, min(x for x in capacities if x is not INF), saving)
    return None


def _residual_capacity(indexed: IndexedNetwork, flow: Flow, step: Step) -> Number:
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
