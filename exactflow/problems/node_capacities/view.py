"""A solution with node capacities as text and as a picture."""

from collections.abc import Iterator, Sequence

from exactflow.checkers.flows import membership
from exactflow.core.presenting import View, flow_columns
from exactflow.model.graph import Graph
from exactflow.model.scene import Scene
from exactflow.problems.max_flow import view as max_flow
from exactflow.problems.node_capacities.checking import (
    MixedCut,
    NodeCapacityInfeasible,
    NodeCapacityOptimal,
    loads_of,
)
from exactflow.problems.node_capacities.solving import NodeCapacitySolution
from exactflow.report.pictures import FlowPicture, Look
from exactflow.report.text import flow_table, spelt_for, table
from exactflow.support.wording import show_node, show_nodes


def explain(solution: NodeCapacitySolution) -> Iterator[str]:
    network, claim = solution.graph, solution.certificate
    if isinstance(claim, NodeCapacityOptimal):
        yield f"maximum flow: {spelt_for(network, claim.value)}"
        yield f"minimum cut: source side {show_nodes(claim.source_side)}"
        bounds = [[line] for line in _cut_bounds(network, claim)]
        yield from table(bounds, len(bounds), "bound")
        yield from flow_table(network, claim.flow)
    elif isinstance(claim, NodeCapacityInfeasible):
        yield "infeasible: no flow meets all the bounds"
        if claim.cut_nodes:
            yield f"the capacities of the nodes {show_nodes(claim.cut_nodes)} are among the causes"
    else:
        yield from max_flow.explain(solution)


def _cut_of(network: Graph, claim: NodeCapacityOptimal) -> MixedCut:
    return MixedCut.of(network, membership(network, claim.source_side), claim.cut_nodes)


def _cut_bounds(network: Graph, claim: NodeCapacityOptimal) -> Iterator[str]:
    indexed, cut = network.indexed, _cut_of(network, claim)
    for node in cut.nodes():
        capacity = spelt_for(network, network.node_capacities[node])
        yield f"node {show_node(network.nodes[node])}: capacity {capacity}"
    outward, back = cut.arcs(network)
    for arc in outward:
        yield f"{network.describe_arc(arc)}: capacity {spelt_for(network, indexed.upper[arc])}"
    for arc in sorted(network.forced_arcs.intersection(back)):
        lower = spelt_for(network, indexed.lower[arc])
        yield f"{network.describe_arc(arc)}: lower bound {lower}, coming back"


class NodeCapacityPicture(FlowPicture):
    """The cut passes through nodes as well as arcs."""

    def __init__(self, scene: Scene) -> None:
        super().__init__(scene)
        graph, claim = self.graph, self.claim
        self._loads = loads_of(graph, scene.flow) if claim and scene.flow is not None else None
        self._cut_nodes: set[int] = set()
        self._cut_arcs: set[int] = set()
        if isinstance(claim, NodeCapacityOptimal):
            self.inside = self.positions(claim.source_side)
            self._cut_nodes = self.positions(claim.cut_nodes)
            self._cut_arcs = set(_cut_of(graph, claim).arcs(graph)[0])
        self.key = self.key.replace("Arcs", "Arcs and nodes")
        self.legend = {"active": "node of the cut", **self.legend}

    def is_cut(self, arc: int, /) -> bool:
        return arc in self._cut_arcs

    def node_look(self, node: int, /) -> Look:
        lines, mark = super().node_look(node)
        if self._loads is not None and node in (capacities := self.graph.node_capacities):
            lines = [f"{self.spell(self._loads[node])} of {self.spell(capacities[node])}"]
        return Look(lines, "active" if node in self._cut_nodes else mark)

    def focus(self) -> tuple[str, Sequence[int]]:
        into = [arc for arc, x in enumerate(self.graph.indexed.heads) if x in self._cut_nodes]
        return ("at the cut", sorted(self._cut_arcs.union(into))) if into else super().focus()


VIEW = View("Maximum flow", explain, flow_columns, NodeCapacityPicture)
