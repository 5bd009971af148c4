"""No cut is below a value if pushes from one root can bring that much to each node in turn.

`proved/global_cut.py` has the argument, and decides. This lays out its arguments, and explains.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from exactflow.checkers.adapter.arguments import as_amounts, as_positions
from exactflow.checkers.adapter.deciding import accepts
from exactflow.checkers.flows import (
    UNEXPLAINED,
    distinct_membership,
    giving_verdict,
    most_net_outflow,
    node_indices,
)
from exactflow.core.table import Checker
from exactflow.model.certificate import AmountOrInfinity, Amounts, Certificate, Node, Nodes
from exactflow.model.graph import Graph
from exactflow.model.verdict import Rejection
from exactflow.numbers.kinds import INF, Number
from exactflow.numbers.text import brief, show
from exactflow.proved.global_cut import is_global_cut, is_inseparable
from exactflow.support.wording import show_node


@dataclass(frozen=True, repr=False)
class LeastCut(Certificate):
    """One side of a cut, and the pushes that bring its value from the root to every node.

    If the value is infinite there are no amounts, and `arcs` grows a tree of infinite edges from
    the root.
    """

    problem = "global-cut"
    status = "optimal"
    value: AmountOrInfinity
    side: Nodes
    root: Node
    arcs: Sequence[int]
    amounts: Amounts  # From an edge's first end to its second, or back if negative.

    @property
    def objective(self) -> Number:
        return self.value


@giving_verdict
def check_global_cut(graph: Graph, claim: LeastCut) -> str:
    """In O(n + m) operations, and O(1) more for each push."""
    inside, arcs = side_membership(graph, claim.side), as_positions(claim.arcs)
    if claim.value is INF:
        order = tree_order(graph, claim)
        places = as_positions(sorted(range(len(order)), key=order.__getitem__))
        tree = {"order": as_positions(order), "places": places, "arcs": arcs}
        if not accepts(is_inseparable, graph.indexed, inside=inside, **tree):
            raise Rejection(UNEXPLAINED)
        return "infinite edges join all the nodes, so every cut is infinite"
    pushes = {"root": _root_of(graph, claim), "arcs": arcs, "amounts": as_amounts(claim.amounts)}
    if not accepts(is_global_cut, graph.indexed, inside=inside, value=claim.value, **pushes):
        raise Rejection(next(_faults(graph, claim, inside), UNEXPLAINED))
    return f"the cut has the capacity {brief(claim.value)}, and that much can cross every cut"


def side_membership(graph: Graph, side: Nodes) -> list[bool]:
    """For each node, whether it is in the set. Rejects a set that is no side of a cut."""
    inside = distinct_membership(graph, side, "the side")
    if all(inside) or not any(inside):
        raise Rejection("a cut needs a node on each side")
    return inside


def tree_order(graph: Graph, claim: LeastCut) -> list[int]:
    """The nodes in the order in which the infinite edges reach them, which has to be all."""
    indexed, order = graph.indexed, dict.fromkeys([_root_of(graph, claim)])
    if claim.amounts:
        raise Rejection("the proof of an infinite value has no amounts")
    for arc in _existing_arcs(graph, claim):
        tail, head = indexed.tails[arc], indexed.heads[arc]
        if indexed.upper[arc] is not INF or (tail in order) == (head in order):
            raise Rejection(f"{graph.describe_arc(arc)} is no infinite edge to one new node")
        order[head if tail in order else tail] = None
    if len(order) < indexed.node_count:
        raise Rejection("its infinite edges do not join all the nodes")
    return list(order)


class Push(NamedTuple):
    arc: int
    amount: Number
    flow: Number  # On the arc, afterwards.
    excess: dict[int, Number]  # Afterwards, at each end that had not been reached. A loop has none.


class Replay(NamedTuple):
    pushes: list[Push]
    unreached: list[int]


def replay(graph: Graph, claim: LeastCut) -> Replay:
    """What the pushes do, whether or not they are allowed."""
    indexed, pushes = graph.indexed, []
    if len(claim.arcs) != len(claim.amounts):
        raise Rejection(f"there are {len(claim.amounts)} amounts for {len(claim.arcs)} pushes")
    flow = [indexed.zero] * indexed.arc_count
    waiting = dict.fromkeys(range(indexed.node_count), indexed.zero)
    del waiting[_root_of(graph, claim)]
    if not indexed.zero < claim.value:
        waiting.clear()
    for arc, amount in zip(_existing_arcs(graph, claim), claim.amounts, strict=True):
        tail, head = indexed.tails[arc], indexed.heads[arc]
        flow[arc] = flow[arc] + amount
        gains = {} if tail == head else {tail: indexed.zero - amount, head: amount}
        excess = {node: waiting.pop(node) + x for node, x in gains.items() if node in waiting}
        waiting |= {node: x for node, x in excess.items() if x < claim.value}
        pushes.append(Push(arc, amount, flow[arc], excess))
    return Replay(pushes, sorted(waiting))


def _faults(graph: Graph, claim: LeastCut, inside: list[bool]) -> Iterator[str]:
    indexed, value = graph.indexed, show(claim.value)
    if (capacity := most_net_outflow(indexed, inside)) is INF or capacity != claim.value:
        yield f"the cut has the capacity {show(capacity)}, not {value}"
    pushes, unreached = replay(graph, claim)
    for step, (arc, _, flow, excess) in enumerate(pushes):
        size, capacity = max(flow, indexed.zero - flow), indexed.upper[arc]
        if capacity is not INF and capacity < size:
            edge = graph.describe_arc(arc)
            yield f"after push {step}, {edge} carries {show(size)}, above its capacity"
        for node in (node for node in excess if excess[node] < indexed.zero):
            yield f"in push {step}, node {show_node(graph.nodes[node])} gives more than it has"
    for node in unreached:
        name = show_node(graph.nodes[node])
        yield f"the pushes never bring {value} to node {name}, so a smaller cut is not ruled out"


def _root_of(graph: Graph, claim: LeastCut) -> int:
    return node_indices(graph, [claim.root])[0]


def _existing_arcs(graph: Graph, claim: LeastCut) -> Sequence[int]:
    for arc in claim.arcs:
        if type(arc) is not int or not 0 <= arc < graph.indexed.arc_count:
            raise Rejection(f"the proof uses edge {arc!r}, which does not exist")
    return claim.arcs


def require_cuttable(graph: Graph) -> None:
    graph.require_cuttable("a global cut")


CHECKER = Checker((LeastCut,), require_cuttable, check_global_cut)
