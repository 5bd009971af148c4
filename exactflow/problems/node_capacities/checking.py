"""The claims about a network with node capacities. `proved.node_capacities` decides each.

The rest finds the reason for a refusal, and cannot accept.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import compress
from typing import NamedTuple, NoReturn, TypeAlias

from exactflow.checkers.adapter.arguments import as_amounts, as_flags, exact_types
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
from exactflow.proved import node_capacities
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
        is_entered, is_left = self
        for arc, (tail, head) in enumerate(zip(indexed.tails, indexed.heads, strict=True)):
            if is_left[tail] == is_entered[head]:  # So it does not cross, either way.
                continue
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


def _accepts(function: Callable[..., bool], network: Graph, **parts: object) -> bool:
    indexed = network.indexed
    limit, has_limit = [indexed.zero] * indexed.node_count, [False] * indexed.node_count
    for node, capacity in network.node_capacities.items():
        if capacity is not INF:
            limit[node], has_limit[node] = capacity, True
    return accepts(
        function, indexed, limit=as_amounts(limit), has_limit=as_flags(has_limit), **parts
    )


def _check_optimal(network: Graph, claim: NodeCapacityOptimal) -> str:
    side = membership(network, claim.source_side)
    cut = MixedCut.of(network, side, claim.cut_nodes)
    if cut.is_entered != side or not _accepts(
        node_capacities.is_limited_max_flow,
        network,
        flow=claim.flow,
        entered=as_flags(cut.is_entered),
        left=as_flags(cut.is_left),
        value=claim.value,
    ):
        _explain_optimal(network, claim, side, cut)
    return f"a feasible flow and a cut of arcs and nodes both have the value {brief(claim.value)}"


def _check_infeasible(network: Graph, claim: NodeCapacityInfeasible) -> str:
    """The set is a side that holds no terminal, or the other nodes are one that holds them all."""
    indexed, inside = network.indexed, membership(network, claim.nodes)
    if not all(compress(inside, membership(network, claim.cut_nodes))):
        raise Rejection("a cut node is not in the node set")
    for is_flooded, must, can in ((True, "take in", "let out"), (False, "let out", "take in")):
        cut = MixedCut.of(network, [x == is_flooded for x in inside], claim.cut_nodes)
        if cut.is_entered[indexed.sources[0]] == is_flooded:
            continue
        if (capacity := cut.capacity(network)) is not INF and _accepts(
            node_capacities.is_limited_infeasible,
            network,
            entered=as_flags(cut.is_entered),
            left=as_flags(cut.is_left),
            has_terminals=not is_flooded,
            value=capacity,
        ):
            surplus = brief(indexed.zero - capacity)
            return f"{show_nodes(claim.nodes)} must {must} {surplus} more than it can {can}"
    raise Rejection(f"the bounds do not keep {show_nodes(claim.nodes)} from balancing")


def _check_unbounded(network: Graph, claim: NodeCapacityUnbounded) -> str:
    path = node_indices(network, claim.path)
    witness = {"flow": claim.flow, "path": path, "path_arcs": claim.path_arcs}
    is_accepted = _accepts(node_capacities.is_limited_unbounded, network, **witness)
    if not is_accepted or len(path) != len(claim.path):
        _explain_unbounded(network, claim, path)
    return "a feasible flow exists, and no arc or node limits a path from source to sink"


def _value_within_limits(network: Graph, flow: Flow) -> Number:
    exact_types(network.indexed, {"flow": flow})
    value = value_of_feasible_flow(network, network.indexed, flow)
    loads = loads_of(network, flow)
    for node, capacity in network.node_capacities.items():
        if capacity is not INF and loads[node] > capacity:
            excess = f"{show(loads[node])}, above its capacity {show(capacity)}"
            raise Rejection(f"node {show_node(network.nodes[node])} carries {excess}")
    return value


def _explain_optimal(
    network: Graph, claim: NodeCapacityOptimal, side: Sequence[bool], cut: MixedCut
) -> NoReturn:
    indexed = network.indexed
    exact_types(indexed, {"value": claim.value})
    if (value := _value_within_limits(network, claim.flow)) != claim.value:
        raise Rejection(f"the flow's value is {show(value)}, not {show(claim.value)} as claimed")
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
    raise Rejection(UNEXPLAINED)


def _explain_unbounded(network: Graph, claim: NodeCapacityUnbounded, path: list[int]) -> NoReturn:
    _value_within_limits(network, claim.flow)
    require_infinite_path(network, claim)
    for node in path:
        if network.node_capacities.get(node, INF) is not INF:
            raise Rejection(f"node {show_node(network.nodes[node])}, on the path, has a capacity")
    raise Rejection(UNEXPLAINED)


CHECKER = Checker(
    (NodeCapacityOptimal, NodeCapacityInfeasible, NodeCapacityUnbounded),
    Graph.require_terminals,
    check_node_capacities,
)
