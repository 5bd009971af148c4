"""Makes certificates of an answer about costs, with our own witnesses where it gives none."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import TypeVar

from exactflow.answers.parallel_arcs import Ways
from exactflow.answers.statements import Answer
from exactflow.judging.completing import infinite_arcs_along, rivals_among, with_stated_path
from exactflow.model.claims import Nodes
from exactflow.model.cost_claims import (
    CostCertificate,
    CostInfeasible,
    CostOptimal,
    CostUnbounded,
    Cut,
    ValueUnbounded,
)
from exactflow.model.cost_network import CostNetwork
from exactflow.numbers.kinds import INF, NEG_INF
from exactflow.problems.min_cost.solution import CostSolution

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
    network: CostNetwork, answer: Answer, truth: Callable[[], CostSolution]
) -> list[CostCertificate]:
    """All that the answer's parts say. They are all sound only if those parts are right.

    `truth` is called only if a witness is missing.
    """
    claims = _Completion(network, answer, truth).claims()
    return [replace(claim, sources=network.sources, sinks=network.sinks) for claim in claims]


class _Completion:
    def __init__(
        self, network: CostNetwork, answer: Answer, truth: Callable[[], CostSolution]
    ) -> None:
        self._network, self._answer, self._truth = network, answer, truth
        self._zero = network._problem.indexed.zero
        self._no_flow = network._problem.indexed.zero_flow()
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
        if ValueUnbounded in kinds and (len(kinds) == 1 or self._truth().path is not None):
            base = self._ours(ValueUnbounded(self._no_flow, [], []))
            return [with_stated_path(self._network._network, answer, base)]
        return list(self._unbounded())

    def _ours(self, blank: _Claim) -> _Claim:
        """Our certificate if it is of this kind. If not, the checker rejects any that is."""
        ours = self._truth().certificate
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
