"""Compares an answer with the true optimum, and says what can be learnt from the difference."""

from collections.abc import Sequence
from dataclasses import replace

from exactflow.answers.statements import Answer
from exactflow.checkers.diagnosis import (
    AugmentingPath,
    distance,
    net_outflow,
    search_residual_graph,
    violations,
)
from exactflow.checkers.max_flow import cut_membership, most_net_outflow
from exactflow.model.claims import Nodes, Optimal
from exactflow.model.indexed import Flow
from exactflow.model.network import Network
from exactflow.model.scene import Scene
from exactflow.model.verdict import Rejection
from exactflow.numbers.kinds import INF, Number
from exactflow.numbers.text import show
from exactflow.support.frozen import frozen_sequence
from exactflow.support.wording import counted, show_nodes

_MOST_LISTED = 10


def worst_of(errors: Sequence[tuple[Number, str]]) -> Number:
    sizes = [size for size, _ in errors]
    return INF if not sizes or any(size is INF for size in sizes) else max(sizes)


class Findings:
    """`errors` have a size, INF if no tolerance can excuse them. `remarks` say what is right."""

    def __init__(self, network: Network, truth: Optimal) -> None:
        self._network, self._indexed, self._truth = network, network._indexed, truth
        self._supplies: Sequence[Number] | None = None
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
        broken, value = violations(indexed, flow, self._supplies), net_outflow(indexed, flow)
        described = [
            (x.size, x.describe(network) if rank < _MOST_LISTED else "")
            for rank, x in enumerate(broken)
        ]
        self._list(described, "further violation")
        self.scene = replace(
            self.scene,
            flow=frozen_sequence(flow),
            faulty_arcs=frozenset(x.arc for x in broken if x.arc is not None),
            faulty_nodes=network._names_of(x.node for x in broken if x.node is not None),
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
