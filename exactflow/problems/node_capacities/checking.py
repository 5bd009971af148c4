"""A cut of arcs and nodes bounds every flow that keeps to the capacities of both.

Take a side, and cut nodes in it. What the side sends out, net, passes through a cut node or along
an arc that starts at one of its other nodes. Each arc that ends in the side, and does not start at
one of those others, brings back at least its lower bound.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import compress
from typing import NamedTuple, TypeAlias

from exactflow.checkers.adapter.arguments import exact_types
from exactflow.checkers.adapter.deciding import accepts
from exactflow.checkers.flows import (
    UNEXPLAINED,
    giving_verdict,
    membership,
    node_indices,
    value_of_feasible_flow,
)
from exactflow.core.table import Checker
from exactflow.model.certificate import Nodes
from exactflow.model.graph import Graph
from exactflow.model.indexed import Flow
from exactflow.model.scene import Scene
from exactflow.model.verdict import Rejection
from exactflow.numbers.balances import total
from exactflow.numbers.kinds import INF, Number
from exactflow.numbers.text import brief, show
from exactflow.problems.max_flow.checking import (
    Infeasible,
    Optimal,
    Unbounded,
    require_infinite_path,
)
from exactflow.proved import flows
from exactflow.support.wording import show_node, show_nodes


@dataclass(frozen=True, repr=False)
class NodeCapacityOptimal(Optimal):
    """The cut passes through `cut_nodes`: they are entered on its source side, and left beyond."""

    problem = "node-capacities"
    cut_nodes: Nodes

    def scene(self, graph: Graph, /) -> Scene:
        """A source side would mark the arcs out of a cut node as cut."""
        return Scene(graph, self.flow)


@dataclass(frozen=True, repr=False)
class NodeCapacityInfeasible(Infeasible):
    """The edge of the set passes through `cut_nodes`, whose capacities limit what can cross it."""

    problem = "node-capacities"
    cut_nodes: Nodes


@dataclass(frozen=True, repr=False)
class NodeCapacityUnbounded(Unbounded):
    """No node on the path has a finite capacity."""

    problem = "node-capacities"


NodeCapacityCertificate: TypeAlias = (
    NodeCapacityOptimal | NodeCapacityInfeasible | NodeCapacityUnbounded
)


class MixedCut(NamedTuple):
    """For each node, whether flow enters it within the side, and whether it leaves it there."""

    is_entered: Sequence[bool]
    is_left: Sequence[bool]

    @classmethod
    def of(cls, network: Graph, side: Sequence[bool], cut_nodes: Nodes) -> "MixedCut":
        is_cut = membership(network, cut_nodes)
        return cls(
            [inside or cut for inside, cut in zip(side, is_cut, strict=True)],
            [inside and not cut for inside, cut in zip(side, is_cut, strict=True)],
        )

    def nodes(self) -> list[int]:
        return [node for node, x in enumerate(self.is_entered) if x and not self.is_left[node]]

    def arcs(self, network: Graph) -> tuple[list[int], list[int]]:
        """Those whose capacity counts, and those whose lower bound counts against it."""
        outward, back, indexed = [], [], network.indexed
        for arc, (tail, head) in enumerate(zip(indexed.tails, indexed.heads, strict=True)):
            is_edge = arc in network.undirected_arcs
            if self._leaves(tail, head) or (is_edge and self._leaves(head, tail)):
                outward.append(arc)
            elif not is_edge and self.is_entered[head] and not self.is_left[tail]:
                back.append(arc)
        return outward, back

    def capacity(self, network: Graph) -> Number:
        indexed, (outward, back) = network.indexed, self.arcs(network)
        most_out = [indexed.upper[arc] for arc in outward]
        most_out += [network.node_capacities.get(node, INF) for node in self.nodes()]
        if any(bound is INF for bound in most_out):
            return INF
        least_in = [indexed.lower[arc] for arc in back]
        return total(most_out, indexed.zero) - total(least_in, indexed.zero)

    def _leaves(self, start: int, end: int) -> bool:
        return self.is_left[start] and not self.is_entered[end]


@giving_verdict
def check_node_capacities(network: Graph, claim: NodeCapacityCertificate) -> str:
    """In O(n + m) additions and comparisons."""
    match claim:
        case NodeCapacityOptimal():
            return _check_optimal(network, claim)
        case NodeCapacityInfeasible():
            return _check_infeasible(network, claim)
        case NodeCapacityUnbounded():
            return _check_unbounded(network, claim)


def loads_of(network: Graph, flow: Flow) -> list[Number]:
    """For each node, what leaves it if it is a source, and else what enters it."""
    indexed, zero = network.indexed, network.indexed.zero
    sent, received = [zero] * indexed.node_count, [zero] * indexed.node_count
    for tail, head, amount in zip(indexed.tails, indexed.heads, flow, strict=True):
        start, end, size = (head, tail, zero - amount) if amount < zero else (tail, head, amount)
        sent[start] = sent[start] + size
        received[end] = received[end] + size
    for source in indexed.sources:
        received[source] = sent[source]
    return received


def _feasible_loads(network: Graph, flow: Flow) -> tuple[Number, list[Number]]:
    """The value of a flow that keeps to the bounds of arcs and nodes, and its loads."""
    exact_types(network.indexed, {"flow": flow})
    value = value_of_feasible_flow(network, network.indexed, flow)
    loads = loads_of(network, flow)
    for node, capacity in network.node_capacities.items():
        if capacity is not INF and loads[node] > capacity:
            excess = f"{show(loads[node])}, above its capacity {show(capacity)}"
            raise Rejection(f"node {show_node(network.nodes[node])} carries {excess}")
    return value, loads


def _check_optimal(network: Graph, claim: NodeCapacityOptimal) -> str:
    indexed = network.indexed
    exact_types(indexed, {"value": claim.value})
    value, loads = _feasible_loads(network, claim.flow)
    if value != claim.value:
        raise Rejection(f"the flow's value is {show(value)}, not {show(claim.value)} as claimed")
    side = membership(network, claim.source_side)
    cut = MixedCut.of(network, side, claim.cut_nodes)
    for node in (*indexed.sources, *cut.nodes()):
        if not side[node]:
            name = show_node(network.nodes[node])
            raise Rejection(f"the source side lacks {name}, which is a source or a cut node")
    for node in cut.nodes():
        if node not in network.node_capacities:
            name = show_node(network.nodes[node])
            raise Rejection(f"the cut passes through node {name}, which is given no capacity")
    for sink in indexed.sinks:
        if cut.is_left[sink]:
            raise Rejection(f"the source side holds the sink {show_node(network.nodes[sink])}")
    if (capacity := cut.capacity(network)) is INF or capacity != value:
        raise Rejection(f"the cut's capacity is {show(capacity)}, but the flow's {show(value)}")
    if not _is_proved_maximum(network, claim, cut, loads):
        raise Rejection(UNEXPLAINED)
    return f"a feasible flow and a cut of arcs and nodes both have the value {brief(value)}"


def _is_proved_maximum(
    network: Graph, claim: NodeCapacityOptimal, cut: MixedCut, loads: list[Number]
) -> bool:
    """The proved function knows only arcs, so it is shown each cut node as an arc to a new node."""
    indexed, zero = network.indexed, network.indexed.zero
    exits = list(range(indexed.node_count))
    rows = []
    for new_node, node in enumerate(cut.nodes(), start=indexed.node_count):
        exits[node] = new_node
        rows.append((node, new_node, zero, network.node_capacities[node], loads[node]))
    inside = [*cut.is_entered, *[False] * len(rows)]
    columns = indexed.tails, indexed.heads, indexed.lower, indexed.upper, claim.flow
    for arc, (tail, head, lower, upper, amount) in enumerate(zip(*columns, strict=True)):
        if arc in network.undirected_arcs:
            rows.append((exits[tail], head, zero, upper, max(zero, amount)))
            rows.append((exits[head], tail, zero, upper, max(zero, zero - amount)))
        else:
            rows.append((exits[tail], head, lower, upper, amount))
    tails, heads, least, most, flow = ([row[field] for row in rows] for field in range(5))
    opened = replace(indexed, node_count=len(inside), tails=tails, heads=heads, lower=least)
    opened = replace(opened, upper=most, sinks=[exits[sink] for sink in indexed.sinks])
    return accepts(flows.is_max_flow, opened, flow=flow, inside=inside, value=claim.value)


def _check_infeasible(network: Graph, claim: NodeCapacityInfeasible) -> str:
    """The set is a side that holds no terminal, or the other nodes are one that holds them all."""
    indexed, inside = network.indexed, membership(network, claim.nodes)
    if not all(compress(inside, membership(network, claim.cut_nodes))):
        raise Rejection("a cut node is not in the node set")
    for is_flooded, must, can in ((True, "take in", "let out"), (False, "let out", "take in")):
        cut = MixedCut.of(network, [x == is_flooded for x in inside], claim.cut_nodes)
        unbalanced = [cut.is_entered[x] for x in indexed.sources]
        unbalanced += [cut.is_left[x] for x in indexed.sinks]
        if set(unbalanced) != {not is_flooded}:
            continue
        if (capacity := cut.capacity(network)) is not INF and capacity < indexed.zero:
            surplus = brief(indexed.zero - capacity)
            return f"{show_nodes(claim.nodes)} must {must} {surplus} more than it can {can}"
    raise Rejection(f"the bounds do not keep {show_nodes(claim.nodes)} from balancing")


def _check_unbounded(network: Graph, claim: NodeCapacityUnbounded) -> str:
    _feasible_loads(network, claim.flow)
    path = node_indices(network, claim.path)
    walk = {"path": path, "path_arcs": claim.path_arcs}
    is_open = accepts(flows.is_unbounded, network.indexed, flow=claim.flow, **walk)
    if not is_open or len(path) != len(claim.path):
        require_infinite_path(network, claim)
        raise Rejection(UNEXPLAINED)
    for node in path:
        if network.node_capacities.get(node, INF) is not INF:
            raise Rejection(f"node {show_node(network.nodes[node])}, on the path, has a capacity")
    return "a feasible flow exists, and no arc or node limits a path from source to sink"


CHECKER = Checker(
    (NodeCapacityOptimal, NodeCapacityInfeasible, NodeCapacityUnbounded),
    Graph.require_terminals,
    check_node_capacities,
)
