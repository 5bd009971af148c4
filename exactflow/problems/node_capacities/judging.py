"""Judges another solver's flow under node capacities. Its cut may pass through nodes."""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from typing import ClassVar, cast

from exactflow.answers.context import Context, Syntax
from exactflow.answers.interpreting import FlowAnswer, interpret
from exactflow.answers.statements import Fault, Statements
from exactflow.answers.syntax.vocabulary import Form, Part
from exactflow.checkers.flows import (
    AugmentingPath,
    membership,
    reached,
    residual_arcs,
    search_residual_graph,
)
from exactflow.core.judging import Findings, difference
from exactflow.errors import InputError
from exactflow.model.certificate import Certificate, Nodes
from exactflow.model.graph import Graph
from exactflow.model.indexed import Flow
from exactflow.model.scene import Scene
from exactflow.model.verdict import Rejection, Verdict
from exactflow.numbers.kinds import INF
from exactflow.numbers.text import show
from exactflow.problems.max_flow import judging as max_flow
from exactflow.problems.max_flow.checking import Infeasible, Optimal, Unbounded
from exactflow.problems.node_capacities.checking import (
    MixedCut,
    NodeCapacityInfeasible,
    NodeCapacityOptimal,
    NodeCapacityUnbounded,
    loads_of,
)
from exactflow.problems.node_capacities.solving import Splitting
from exactflow.support.wording import show_node, show_nodes

_CUT_NODES = Part(
    "cut_nodes", Form.NODES, "cut nodes, node cut, vertex cut, cut vertices", is_plural=True
)
VOCABULARY = replace(max_flow.VOCABULARY, parts=(*max_flow.VOCABULARY.parts, _CUT_NODES))


class NodeCapacityJudge(max_flow.MaximumFlowJudge):
    vocabulary = VOCABULARY
    holds: ClassVar = {
        Optimal: {"value", "flow", "cut", "cut_nodes"},
        Infeasible: {"obstacle", "cut_nodes"},
        Unbounded: {"value inf", "flow", "path"},
    }

    def interpret(self, syntax: Syntax, context: Context) -> FlowAnswer:
        def without_arcs(reading: Context) -> Statements:
            if (said := syntax(reading)).cut_arcs is not None:
                raise InputError(
                    "with node capacities, its arcs do not determine a cut",
                    advice="give its source side and its cut nodes",
                )
            return said

        return interpret(without_arcs, context)

    def claims_of(self, answer: FlowAnswer) -> Sequence[Certificate]:
        answer = self._with_side(answer)
        return [self._with_nodes(claim, answer) for claim in super().claims_of(answer)]

    def checked(self, claim: Certificate) -> Verdict:
        verdict = super().checked(claim)
        return replace(verdict, scene=replace(verdict.scene or Scene(self.graph), claim=claim))

    def findings(self, answer: FlowAnswer) -> Findings | None:
        if not isinstance(self.truth, NodeCapacityOptimal):
            return None
        denial = None if self.has_true_status(answer) else "the network has a maximum flow"
        findings = _Findings(self.graph, self.truth)
        findings.examine(replace(answer, source_sides=()), denial)
        for side in self._with_side(answer).source_sides:
            findings.examine_mixed_cut(*self._cut_of(side, answer), self.truth)
        return findings

    def _with_side(self, answer: FlowAnswer) -> FlowAnswer:
        """Cut nodes alone claim to be a whole cut. Its side is what the sources then reach."""
        cut_nodes, graph = answer.node_lists.get("cut_nodes"), self.graph
        if cut_nodes is None or answer.source_sides or Optimal not in self._claimed_kinds(answer):
            return answer
        indexed, blocked = graph.indexed, set(cut_nodes)
        idle = [indexed.zero] * indexed.arc_count
        arcs = residual_arcs(indexed, idle)  # Each way in which an arc can carry anything.
        steps = ((x, y) for x, y, _, _ in arcs if graph.names[x] not in blocked)
        is_reached = reached(indexed.node_count, indexed.sources, steps)
        side = [node for node, inside in zip(graph.nodes, is_reached, strict=True) if inside]
        return replace(answer, source_sides=[side])

    def _with_nodes(self, claim: Certificate, answer: FlowAnswer) -> Certificate:
        """A claim about arcs alone, with the cut nodes that go with it."""
        given = answer.node_lists.get("cut_nodes")
        if isinstance(claim, Unbounded):
            return NodeCapacityUnbounded(claim.flow, claim.path, claim.path_arcs)
        if isinstance(claim, Optimal):
            cut = self._cut_of(claim.source_side, answer)
            return NodeCapacityOptimal(claim.value, claim.flow, *cut)
        nodes = getattr(claim, "nodes", ())
        if given is None and isinstance(ours := self.truth, NodeCapacityInfeasible):
            given = ours.cut_nodes if set(nodes) == set(ours.nodes) else ()
        return NodeCapacityInfeasible(nodes, given or ())

    def _cut_of(self, side: Nodes, answer: FlowAnswer) -> tuple[Nodes, Nodes]:
        """The side with its cut nodes, which an answer may count in it or not."""
        cut_nodes = answer.node_lists.get("cut_nodes")
        cut_nodes = self._needed_nodes(side) if cut_nodes is None else cut_nodes
        return list(dict.fromkeys([*side, *cut_nodes])), cut_nodes

    def _needed_nodes(self, side: Nodes) -> list[Hashable]:
        """Those that any minimum cut with this side passes through. If there is one, they suffice.

        They are its sinks, and the nodes from which a maximum flow could send more across it.
        """
        graph, ours, inside = self.graph, self.truth, set(side)
        if not isinstance(ours, Optimal):
            return []
        indexed, needed = graph.indexed, set(graph.indexed.sinks)
        for start, end, arc, _ in residual_arcs(indexed, ours.flow):
            is_outward = start == indexed.tails[arc] or arc in graph.undirected_arcs
            if is_outward and graph.names[end] not in inside:
                needed.add(start)
        limited = graph.names_of(node for node in graph.node_capacities if node in needed)
        return [node for node in limited if node in inside]


class _Findings(max_flow.FlowFindings):
    def _violations_of(self, flow: Flow) -> list[Fault]:
        graph, loads = self._network, loads_of(self._network, flow)
        over = {
            node: loads[node] - capacity
            for node, capacity in graph.node_capacities.items()
            if capacity is not INF and loads[node] > capacity
        }
        faults = super()._violations_of(flow)
        for node, excess in over.items():
            carried = f"node {show_node(graph.names[node])} carries {show(loads[node])}"
            limit = show(graph.node_capacities[node])
            faults.append(Fault(excess, f"{carried}, above its capacity {limit} by {show(excess)}"))
        faulty = (*self.scene.faulty_nodes, *graph.names_of(over))
        self.scene = replace(self.scene, faulty_nodes=faulty)
        return faults

    def _augmenting_path(self, flow: Flow) -> AugmentingPath | None:
        """It is found among the halves of the nodes, and told in the nodes themselves."""
        splitting = Splitting(self._network)
        halves, amounts = splitting.graph, _split_flow(self._network, flow)
        if not isinstance(found := search_residual_graph(halves.indexed, amounts), AugmentingPath):
            return None
        walk = splitting.merged(Unbounded(amounts, halves.names_of(found.nodes), found.arcs))
        path = cast("Unbounded", walk)
        return AugmentingPath(self._network.indices_of(path.path), list(path.path_arcs), found.gain)

    def examine_mixed_cut(self, side: Nodes, cut_nodes: Nodes, ours: NodeCapacityOptimal) -> None:
        graph = self._network
        try:
            cut = MixedCut.of(graph, membership(graph, side), cut_nodes)
        except Rejection as rejection:
            self.add(str(rejection))
            return
        self.scene = replace(self.scene, source_side=side)
        faults = [f"lacks the source {show_node(x)}" for x in graph.sources if x not in side]
        sinks = graph.names_of(sink for sink in graph.indexed.sinks if cut.is_left[sink])
        faults += [f"reaches the sink {show_node(sink)}" for sink in sinks]
        if faults:
            self.add(f"the source side {faults[0]}")
        elif (capacity := cut.capacity(graph)) is not INF and capacity == ours.value:
            self.remarks.append("the cut is a minimum cut")
        else:
            excess = difference(capacity, ours.value)
            self.add(
                f"the cut through the nodes {show_nodes(cut_nodes)} has capacity {show(capacity)}, "
                f"and the one with the source side {show_nodes(ours.source_side)}, through "
                f"{show_nodes(ours.cut_nodes)}, is cheaper by {show(excess)}",
                excess,
            )


def _split_flow(graph: Graph, flow: Flow) -> Flow:
    """By the arcs of its `Splitting`: an edge at a limited node is two, and each such node one."""
    indexed, limited, amounts = graph.indexed, graph.node_capacities, []
    for arc, (tail, head, amount) in enumerate(
        zip(indexed.tails, indexed.heads, flow, strict=True)
    ):
        if arc in graph.undirected_arcs and (tail in limited or head in limited):
            amounts += [max(amount, indexed.zero), max(indexed.zero - amount, indexed.zero)]
        else:
            amounts.append(amount)
    loads = loads_of(graph, flow)
    return [*amounts, *(loads[node] for node in limited)]


JUDGE = NodeCapacityJudge
