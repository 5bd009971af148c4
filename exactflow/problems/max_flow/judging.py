"""Judges another solver's maximum flow: completes it to a certificate, or says what is wrong.

`FlowJudge` and `FlowFindings` also serve the other problems whose answers are flows.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise, takewhile
from typing import ClassVar, Self, TypeVar

from exactflow.answers.context import Context, Syntax
from exactflow.answers.interpreting import FlowAnswer, interpret
from exactflow.answers.parallel_arcs import ArcIndex
from exactflow.answers.statements import Fault, Pair
from exactflow.answers.syntax.vocabulary import STATUS, Form, Part, Vocabulary
from exactflow.checkers.flows import (
    AugmentingPath,
    cut_membership,
    is_seen_to_be_infeasible,
    most_net_outflow,
    net_outflow,
    search_residual_graph,
    violations,
)
from exactflow.core.judging import MOST_LISTED, Findings, JudgeOf
from exactflow.model.certificate import Certificate, Nodes, Unfinished
from exactflow.model.graph import Graph
from exactflow.model.indexed import Flow
from exactflow.model.scene import Scene
from exactflow.model.verdict import Rejection, Verdict
from exactflow.numbers.kinds import INF, Infinity, Number
from exactflow.numbers.text import show
from exactflow.problems.max_flow.checking import Infeasible, Optimal, Unbounded
from exactflow.support.frozen import frozen_sequence
from exactflow.support.wording import show_nodes

_Claim = TypeVar("_Claim", bound=Certificate)

VALUE = Part(
    "value",
    Form.FIGURE,
    "value, val, flow value, value flow, flow val, cut value, value cut, cut capacity, "
    "capacity cut, objective, objective value, obj, optimum, answer, ans, result, throughput, "
    "flow amount, flow source sink, mf",
)
FLOW = Part(
    "flow",
    Form.FLOW,
    "flow, flows, arc flow, arc flows, edge flow, edge flows, flow dict, flow matrix, "
    "flow values, flow by arc, flow arcs, flow edges",
    as_number="value",
)
OTHER_PARTS = (
    Part("success", Form.SUCCESS, "success, optimal, is optimal, feasible"),
    Part("residual", Form.RESIDUAL, "residual, residual network, residual graph"),
    Part("cut", Form.SIDE, "cut, s t cut, st cut", as_number="value"),
    Part(
        "source_side",
        Form.SIDE,
        "source side, source side cut, source set, source set cut, source nodes, "
        "source partition, source mask, source side mask, reachable, side, cut side, cut nodes",
    ),
    Part(
        "sink_side",
        Form.SIDE,
        "sink side, sink side cut, sink set, sink nodes, sink partition, sink mask, "
        "non reachable, unreachable",
    ),
    Part("partition", Form.PARTITION, "partition"),
    Part("cut_arcs", Form.CUT_ARCS, "cut arcs, cut edges, cutset, cut set, arcs cut, edges cut"),
    Part("obstacle", Form.NODES, "obstacle"),
    Part("path", Form.NODES, "path"),
    Part("path_arcs", Form.ARC_IDS, "path arcs"),
    Part("source", Form.TERMINAL, "source, sources"),
    Part("sink", Form.TERMINAL, "sink, sinks, target"),
    Part("s", Form.TERMINAL_OR_SIDE, "s"),
    Part("t", Form.TERMINAL_OR_SIDE, "t"),
)
VOCABULARY = Vocabulary(
    (STATUS, VALUE, FLOW, *OTHER_PARTS),
    unlabelled=("value",),
    usual=("value", "flow", "source_side"),
    superlatives={"max": "value"},
    claim_words="cut|flow|value|side|partition|optim|object|max|feasib|unbounded",
    foreign_words="cost|price|potential|dual|cycle|total|minim",
    foreign_advice="the network has no costs; to judge them, give --mincost "
    "(a CostNetwork in Python)",
    sample_lines="'value: N', 'source side: NODES'",
    dimacs_problem="max",
    dimacs_lines="'s VALUE', 'f TAIL HEAD FLOW' or 'n NODE'",
    dimacs_claims=("cut", "capacity"),
)


class FlowJudge(JudgeOf[FlowAnswer]):
    # The parts that each kind of certificate can hold. "value inf" is an infinite value.
    holds: ClassVar[Mapping[type[Certificate], set[str]]]

    def interpret(self, syntax: Syntax, context: Context) -> FlowAnswer:
        return interpret(syntax, context)

    def has_true_status(self, answer: FlowAnswer) -> bool:
        return isinstance(self.truth, tuple(self._claimed_kinds(answer)))

    def checked(self, claim: Certificate) -> Verdict:
        flow = getattr(claim, "flow", ()) if claim.status == "optimal" else ()
        if is_seen_to_be_infeasible(self.graph.indexed, flow):
            return Verdict("refuted", "the flow is not feasible")  # The findings say where.
        return super().checked(claim)

    def _claimed_kinds(self, answer: FlowAnswer) -> list[type[Certificate]]:
        """Those that could hold all of its parts: none if it contradicts itself.

        An answer that could be optimal, such as a flow alone, claims that it is.
        """
        stated = set(answer.parts) - {"status", *answer.figures}
        for part, figures in answer.figures.items():
            stated |= {f"{part} {show(x)}" if isinstance(x, Infinity) else part for x in figures}
        kinds = [
            x for x in self.holds if stated <= self.holds[x] and answer.status in (None, x.status)
        ]
        return [kind for kind in kinds if kind.status == "optimal"] or kinds

    def _ours(self, blank: _Claim) -> _Claim:
        """Our certificate if it is of this kind. If not, the checker rejects any that is."""
        return self.truth if isinstance(self.truth, type(blank)) else blank

    def _infeasible(self, answer: FlowAnswer, kind: Callable[[Nodes], _Claim]) -> _Claim:
        obstacle = answer.node_lists.get("obstacle")
        return self._ours(kind([])) if obstacle is None else kind(obstacle)

    def _unbounded(
        self, answer: FlowAnswer, flow: Flow, path: Nodes, path_arcs: Sequence[int]
    ) -> tuple[Flow, Nodes, Sequence[int]]:
        """The witness that no flow is maximum, with whatever the answer gives in place of ours."""
        nodes, arcs = answer.node_lists.get("path"), answer.arc_ids.get("path_arcs")
        if nodes is None and arcs is not None:
            ends = self._ends_of(arcs)
            start = next((x for x in ends[0] if x in self.graph.sources), None) if ends else None
            nodes = walk_from(start, ends) if ends else []
        if nodes is not None:
            path, path_arcs = nodes, self._infinite_arcs_along(nodes) if arcs is None else arcs
        return flow if answer.flow is None else answer.flow, path, path_arcs

    def _ends_of(self, arcs: Sequence[int]) -> list[Pair]:
        pairs = ArcIndex(self.graph).pairs
        return [pairs[arc] for arc in arcs if arc < len(pairs)]

    def _infinite_arcs_along(self, path: Nodes) -> list[int]:
        """It stops at a step that no arc makes, and the checker then rejects the path."""
        steps = takewhile(bool, map(ArcIndex(self.graph).leading, pairwise(path)))
        return [min(arcs, key=lambda arc: (arc.upper is not INF, arc.cost)).id for arcs in steps]


def walk_from(start: Hashable, ends: Sequence[Pair]) -> list[Hashable]:
    """The nodes along these arcs, each of which may be crossed backwards."""
    walk = [start]
    for tail, head in ends:
        walk.append(head if tail == walk[-1] else tail)
    return walk


def rivals_among(figures: Sequence[Number]) -> list[Number]:
    """The first, and one that differs from it if any does: they cannot both be right."""
    first, *others = figures
    return [first, *[figure for figure in others if figure != first][:1]]


class FlowFindings(Findings):
    def __init__(self, network: Graph, truth: Optimal) -> None:
        super().__init__(f"the true maximum is {show(truth.value)}", Scene(network))
        self._network, self._indexed, self._truth = network, network.indexed, truth

    def examine(self, answer: FlowAnswer, wrong_status: str | None) -> Self:
        self.add_several(answer.faults, "further fault")
        if wrong_status:
            self.add(wrong_status)
        if answer.flow is not None:
            self._examine_flow(answer.flow)
        for value in answer.figures.get("value", ()):
            if value is not INF:
                self.compare("the value claimed", value, self._truth.value)
        for source_side in answer.source_sides:
            self._examine_cut(source_side)
        return self

    def _examine_flow(self, flow: Flow) -> None:
        network, indexed = self._network, self._indexed
        if len(flow) != indexed.arc_count:
            self.add(f"the flow has {len(flow)} entries for {indexed.arc_count} arcs")
            return
        self.scene = replace(self.scene, flow=frozen_sequence(flow))
        broken, value = self._violations_of(flow), net_outflow(indexed, flow)
        self.add_several(broken, "further violation")
        if broken:
            self.compare("the flow's value", value, self._truth.value)
        elif value == self._truth.value:
            self._examine_maximum(flow)
            return
        elif (path := self._augmenting_path(flow)) is not None:
            text = f"the flow of value {show(value)} is not maximum: {path.describe(network)}"
            self.add(text, self._truth.value - value)
            self.scene = replace(self.scene, path_arcs=tuple(path.arcs))
        self._examine_inexact(flow)

    def _violations_of(self, flow: Flow) -> list[Fault]:
        """They are marked in the scene too."""
        network = self._network
        supplies = self._indexed.supplies_nearest_to(flow) or None
        worst, arcs, nodes = violations(self._indexed, flow, supplies, MOST_LISTED + 1)
        self.scene = replace(
            self.scene, faulty_arcs=frozenset(arcs), faulty_nodes=network.names_of(nodes)
        )
        faults = [Fault(x.size, x.describe(network)) for x in worst]
        # Past those listed, only their count and the worst of them are told.
        return faults + faults[-1:] * (len(arcs) + len(nodes) - len(worst))

    def _augmenting_path(self, flow: Flow) -> AugmentingPath | None:
        found = search_residual_graph(self._indexed, flow)
        return found if isinstance(found, AugmentingPath) else None

    def _examine_maximum(self, _flow: Flow, /) -> None:
        self.remarks.append("the flow is a maximum flow")

    def _examine_inexact(self, _flow: Flow, /) -> None:
        """What else a tolerance has to cover, for a flow that is infeasible or not maximum."""

    def _examine_cut(self, source_side: Nodes) -> None:
        try:
            inside = cut_membership(self._network, source_side)
        except Rejection as rejection:
            self.add(str(rejection))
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
            self.add(text, excess)


class MaximumFlowJudge(FlowJudge):
    vocabulary = VOCABULARY
    witnesses = ("flow", "cut")
    holds: ClassVar = {
        Optimal: {"value", "flow", "cut"},
        Infeasible: {"obstacle"},
        Unbounded: {"value inf", "flow", "path"},
    }

    def answer_of_run(self, run: Unfinished, /) -> FlowAnswer:
        return FlowAnswer(("value", "flow"), figures={"value": [run.value]}, flow=run.flow)

    def claims_of(self, answer: FlowAnswer) -> Sequence[Certificate]:
        kinds = self._claimed_kinds(answer)
        if Optimal in kinds:
            return self._optimal(answer)
        if Infeasible in kinds:
            return [self._infeasible(answer, Infeasible)]
        blank = Unbounded(self.graph.indexed.zero_flow(), [], [])  # It proves nothing.
        if not kinds:
            return [blank]
        ours = self._ours(blank)
        return [Unbounded(*self._unbounded(answer, ours.flow, ours.path, ours.path_arcs))]

    def findings(self, answer: FlowAnswer) -> Findings | None:
        if not isinstance(self.truth, Optimal):
            return None
        denial = None if self.has_true_status(answer) else "the network has a maximum flow"
        return FlowFindings(self.graph, self.truth).examine(answer, denial)

    def _optimal(self, answer: FlowAnswer) -> list[Optimal]:
        indexed = self.graph.indexed
        flow, sides, values = answer.flow, answer.source_sides, answer.figures.get("value")
        if flow is None or not sides:
            ours = self._ours(Optimal(indexed.zero, indexed.zero_flow(), []))
            flow = ours.flow if flow is None else flow
            sides, values = sides or [ours.source_side], values or [ours.value]
        elif not values:
            is_whole = len(flow) == indexed.arc_count
            values = [net_outflow(indexed, flow) if is_whole else indexed.zero]
        return [Optimal(value, flow, side) for value in rivals_among(values) for side in sides]


JUDGE = MaximumFlowJudge
