"""Judges another solver's maximum flow: completes it to a certificate, or says what is wrong."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import pairwise

from exactflow.answers.parallel_arcs import Ways
from exactflow.answers.statements import Answer
from exactflow.checkers.flows import (
    AugmentingPath,
    cut_membership,
    distance,
    most_net_outflow,
    net_outflow,
    search_residual_graph,
    violations,
)
from exactflow.core.judging import Judge, worst_of
from exactflow.model.certificate import Certificate, Nodes
from exactflow.model.graph import Graph
from exactflow.model.indexed import Flow
from exactflow.model.scene import Scene
from exactflow.model.verdict import Rejection
from exactflow.numbers.kinds import INF, Number
from exactflow.numbers.text import show
from exactflow.problems.max_flow.checking import FlowCertificate, Infeasible, Optimal, Unbounded
from exactflow.support.frozen import frozen_sequence
from exactflow.support.wording import counted, show_nodes

_MOST_LISTED = 10


def completed_claims(
    network: Graph, answer: Answer, truth: Callable[[], Certificate]
) -> list[FlowCertificate]:
    """All that the answer's parts say. They are all sound only if those parts are right.

    `truth` is called only if a witness is missing.
    """
    zero_flow = network.indexed.zero_flow()
    status, *others = answer.claimed_statuses()
    if others:
        return [Unbounded(zero_flow, [], [])]  # It contradicts itself, and so proves nothing.
    if status == "optimal":
        return list(_optimal(network, answer, truth))
    if status == "infeasible" and answer.obstacle is not None:
        return [Infeasible(answer.obstacle)]
    ours = truth()
    if status == "infeasible":
        return [ours if isinstance(ours, Infeasible) else Infeasible([])]
    base = ours if isinstance(ours, Unbounded) else Unbounded(zero_flow, [], [])
    return [with_stated_path(network, answer, base)]


def with_stated_path(network: Graph, answer: Answer, base: Unbounded) -> Unbounded:
    """The claim that no flow is maximum, with whatever the answer gives of its flow and path."""
    path, arcs = answer.path, answer.path_arcs
    if path is None:
        path = base.path if arcs is None else _nodes_along(network, arcs)
    if arcs is None:
        arcs = base.path_arcs if answer.path is None else infinite_arcs_along(network, path)
    flow = base.flow if answer.flow is None else answer.flow
    return replace(base, flow=flow, path=path, path_arcs=arcs)


def rivals_among(figures: Sequence[Number]) -> list[Number]:
    """The first, and one that differs from it if any does: they cannot both be right."""
    first, *others = figures
    return [first, *[figure for figure in others if figure != first][:1]]


def _optimal(network: Graph, answer: Answer, truth: Callable[[], Certificate]) -> list[Optimal]:
    indexed = network.indexed
    flow, sides, values = answer.flow, answer.source_sides, answer.values
    if flow is None or not sides:
        ours = truth()
        base = ours if isinstance(ours, Optimal) else Optimal(indexed.zero, indexed.zero_flow(), [])
        flow = base.flow if flow is None else flow
        sides, values = sides or [base.source_side], values or [base.value]
    elif not values:
        values = [net_outflow(indexed, flow) if len(flow) == indexed.arc_count else indexed.zero]
    return [Optimal(value, flow, side) for value in rivals_among(values) for side in sides]


def infinite_arcs_along(network: Graph, path: Nodes) -> list[int]:
    """It stops at a step that no arc makes, and the checker then rejects the path."""
    ways, arcs = Ways(network), []
    for step in pairwise(path):
        leading = ways.leading(step)
        if not leading:
            break
        arcs.append(min(leading, key=lambda way: (way.upper is not INF, way.cost)).arc)
    return arcs


def _nodes_along(network: Graph, arcs: Sequence[int]) -> Nodes:
    pairs = Ways(network).pairs
    ends = [pairs[arc] for arc in arcs if arc < len(pairs)]
    path = [next((node for node in ends[0] if node in network.sources), None)] if ends else []
    for tail, head in ends:
        path.append(head if tail == path[-1] else tail)
    return path


class Findings:
    """`errors` have a size, INF if no tolerance can excuse them. `remarks` say what is right."""

    def __init__(self, network: Graph, truth: Optimal) -> None:
        self._network, self._indexed, self._truth = network, network.indexed, truth
        self.optimum = f"the true maximum is {show(truth.value)}"
        self.errors: list[tuple[Number, str]] = []
        self.remarks: list[str] = []
        self.scene = Scene(network)

    def examine(self, answer: Answer) -> None:
        self._list(answer.faults, "further fault")
        self._examine_status(answer)
        if answer.flow is not None:
            self._examine_flow(answer.flow)
        for value in answer.values:
            if value is not INF:
                self._examine_figure("the value claimed", value, self._truth.value)
        for source_side in answer.source_sides:
            self._examine_cut(source_side)

    def _examine_status(self, answer: Answer) -> None:
        if answer.claimed_statuses() != {"optimal"}:
            self.errors.append((INF, "the network has a maximum flow"))

    def _list(self, errors: Sequence[tuple[Number, str]], noun: str) -> None:
        self.errors += errors[:_MOST_LISTED]
        if rest := errors[_MOST_LISTED:]:
            self.errors.append((worst_of(rest), f"and {counted(len(rest), noun)}"))

    def _examine_flow(self, flow: Flow) -> None:
        network, indexed = self._network, self._indexed
        if len(flow) != indexed.arc_count:
            self.errors.append(
                (INF, f"the flow has {len(flow)} entries for {indexed.arc_count} arcs")
            )
            return
        broken, value = (
            violations(indexed, flow, indexed.supplies or None),
            net_outflow(indexed, flow),
        )
        described = [
            (x.size, x.describe(network) if rank < _MOST_LISTED else "")
            for rank, x in enumerate(broken)
        ]
        self._list(described, "further violation")
        self.scene = replace(
            self.scene,
            flow=frozen_sequence(flow),
            faulty_arcs=frozenset(x.arc for x in broken if x.arc is not None),
            faulty_nodes=network.names_of(x.node for x in broken if x.node is not None),
        )
        if broken:
            self._examine_figure("the flow's value", value, self._truth.value)
        elif value == self._truth.value:
            self._examine_maximum(flow)
            return
        elif isinstance(path := search_residual_graph(indexed, flow), AugmentingPath):
            text = f"the flow of value {show(value)} is not maximum: {path.describe(network)}"
            self.errors.append((self._truth.value - value, text))
            self.scene = replace(self.scene, path_arcs=tuple(path.arcs))
        self._examine_inexact(flow)

    def _examine_maximum(self, _flow: Flow, /) -> None:
        self.remarks.append("the flow is a maximum flow")

    def _examine_inexact(self, _flow: Flow, /) -> None:
        """What else a tolerance has to cover, for a flow that is infeasible or not maximum."""

    def _examine_figure(self, what: str, claimed: Number, true: Number) -> None:
        if claimed != true:
            error, side = distance(claimed, true), "high" if claimed > true else "low"
            self.errors.append((error, f"{what}, {show(claimed)}, is too {side} by {show(error)}"))

    def _examine_cut(self, source_side: Nodes) -> None:
        try:
            inside = cut_membership(self._network, source_side)
        except Rejection as rejection:
            self.errors.append((INF, str(rejection)))
            return
        self.scene = replace(self.scene, source_side=frozen_sequence(source_side))
        capacity = most_net_outflow(self._indexed, inside)
        excess = INF if capacity is INF else capacity - self._truth.value
        if excess is not INF and excess == self._indexed.zero:
            self.remarks.append("the cut is a minimum cut")
        else:
            cheaper = f"the one with the source side {show_nodes(self._truth.source_side)}"
            text = (
                f"the cut has capacity {show(capacity)}, and {cheaper} is cheaper by {show(excess)}"
            )
            self.errors.append((excess, text))


class _MaximumFlowJudge(Judge):
    witnesses = ("flow", "cut")

    def claims_of(self, answer: Answer) -> list[FlowCertificate]:
        return completed_claims(self.graph, answer, lambda: self.truth)

    def findings(self) -> Findings | None:
        return Findings(self.graph, self.truth) if isinstance(self.truth, Optimal) else None

    def has_true_status(self, answer: Answer) -> bool:
        return answer.claimed_statuses() == {self.truth.status}


JUDGE = _MaximumFlowJudge
