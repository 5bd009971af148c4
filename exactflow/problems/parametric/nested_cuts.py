"""Checks that one flow on the inner arcs proves a whole chain of cuts minimum, in O(m).

Let d(v, λ) be the capacity from the sources to v less that from v to the sinks, and x(v) the net
outflow of v in the inner flow. Any cut S has a capacity of at least a term that does not depend
on S, plus the sum over S of x(v) - d(v, λ). A cut attains the least such sum if it holds just the
nodes with x(v) <= d(v, λ), and if the inner flow fills it. As d rises with λ, it is enough to
compare x(v) with d(v, λ) at the one λ where v joins. The zero flow is feasible, so by the
max-flow min-cut theorem the minimum cut's capacity is the value.
"""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise

from exactflow.checkers.flows import node_indices
from exactflow.model.graph import Graph
from exactflow.model.indexed import IndexedNetwork
from exactflow.model.verdict import Rejection
from exactflow.numbers.algebraic import Real
from exactflow.numbers.kinds import INF, NEG_INF, Number
from exactflow.numbers.linear import Linear, as_linear
from exactflow.numbers.text import show
from exactflow.problems.parametric.certificate import NestedCuts, Stretch
from exactflow.support.wording import show_node


def stretches_of_nested_cuts(network: Graph, evidence: NestedCuts) -> list[Stretch]:
    indexed = network.indexed if evidence.growing_side == "source" else network.indexed.reversed()
    if network.forced_arcs:
        raise Rejection("nested cuts prove nothing about a network with lower bounds")
    rank = _ranks(network, indexed, evidence)
    outflow = _inner_outflows(network, indexed, evidence, rank)
    _require_joining_in_time(network, indexed, evidence.knots, rank, outflow)
    lines = _cut_capacities(network, indexed, evidence.knots, rank)
    return [
        Stretch(*ends, line) for ends, line in zip(pairwise(evidence.knots), lines, strict=False)
    ]


def _ranks(network: Graph, indexed: IndexedNetwork, evidence: NestedCuts) -> list[int]:
    """For each node, the first gap between knots in which it is on the growing side."""
    never = len(evidence.knots) - 1
    if len(evidence.joining) != never:
        raise Rejection(
            f"there are {len(evidence.joining)} lists of nodes for {never} gaps between knots"
        )
    rank = [never] * indexed.node_count
    for position, nodes in enumerate(evidence.joining):
        for node in node_indices(network, nodes):
            if rank[node] != never or node in indexed.terminals:
                raise Rejection(f"{show_node(network.nodes[node])} is a terminal, or joins twice")
            rank[node] = position
    for source in indexed.sources:
        rank[source] = 0
    return rank


def _inner_outflows(
    network: Graph, indexed: IndexedNetwork, evidence: NestedCuts, rank: list[int]
) -> list[Real]:
    if len(evidence.inner_flow) != indexed.arc_count:
        raise Rejection(
            f"the flow has {len(evidence.inner_flow)} entries for {indexed.arc_count} arcs"
        )
    for arc, amount in enumerate(evidence.inner_flow):
        tail, head = indexed.tails[arc], indexed.heads[arc]
        lower, upper = indexed.lower[arc], indexed.upper[arc]
        if tail in indexed.terminals or head in indexed.terminals:
            lower = upper = 0
        if isinstance(upper, Linear):
            raise Rejection(f"{network.describe_arc(arc)} touches no terminal, yet depends on λ")
        # An arc that some cut of the chain crosses has to be at the bound that the cut counts.
        least = upper if rank[tail] < rank[head] else lower
        most = lower if rank[tail] > rank[head] else upper
        is_too_low = least is INF or (least is not NEG_INF and amount < least)
        is_too_high = most is NEG_INF or (most is not INF and amount > most)
        if is_too_low or is_too_high:
            raise Rejection(
                f"{network.describe_arc(arc)} carries {show(amount)}, but the cuts need "
                f"between {show(least)} and {show(most)}"
            )
    return indexed.net_outflows(evidence.inner_flow)


def _require_joining_in_time(
    network: Graph,
    indexed: IndexedNetwork,
    knots: Sequence[Real],
    rank: list[int],
    outflow: list[Real],
) -> None:
    supply: list[Real] = [0] * indexed.node_count  # d(v, λ), at the knot of v's rank.
    sources, sinks = set(indexed.sources), set(indexed.sinks)
    for arc, tail, head, capacity in _channels(network, indexed):
        is_supply = tail in sources and head not in indexed.terminals
        if is_supply or (head in sinks and tail not in indexed.terminals):
            node, sign = (head, 1) if is_supply else (tail, -1)
            if capacity is INF or sign * as_linear(capacity).slope < 0:
                raise Rejection(
                    f"{network.describe_arc(arc)} is infinite, or changes the wrong way"
                )
            supply[node] += sign * max(as_linear(capacity).at(knots[rank[node]]), 0)
    for node in set(range(indexed.node_count)) - indexed.terminals:
        is_early = rank[node] < len(knots) - 1 and outflow[node] > supply[node]
        is_late = rank[node] > 0 and outflow[node] < supply[node]
        if is_early or is_late:
            name = show_node(network.nodes[node])
            raise Rejection(
                f"at λ = {show(knots[rank[node]])} the terminals give {name} "
                f"{show(supply[node])}, but the inner flow takes {show(outflow[node])} from it"
            )


def _cut_capacities(
    network: Graph, indexed: IndexedNetwork, knots: Sequence[Real], rank: list[int]
) -> Iterator[Linear]:
    """For each gap in turn. A channel counts from its tail's rank until its head's."""
    changes = [Linear(0, 0)] * len(knots)
    for arc, tail, head, capacity in _channels(network, indexed):
        first, after_last = rank[tail], rank[head]
        if network.clamp and isinstance(capacity, Linear) and capacity.slope:
            bend = min(bisect_left(knots, capacity.root()), len(knots) - 1)
            if capacity.slope > 0:
                first = max(first, bend)
            else:
                after_last = min(after_last, bend)
        if first < after_last:
            if capacity is INF:
                raise Rejection(f"a cut crosses {network.describe_arc(arc)}, which is infinite")
            changes[first] += capacity
            changes[after_last] -= capacity
    return accumulate(changes)


def _channels(network: Graph, indexed: IndexedNetwork) -> Iterator[tuple[int, int, int, Number]]:
    """(arc, from, to, capacity) for each way that an arc can carry flow."""
    for arc, (tail, head) in enumerate(zip(indexed.tails, indexed.heads, strict=True)):
        yield arc, tail, head, indexed.upper[arc]
        if arc in network.undirected_arcs:
            yield arc, head, tail, indexed.upper[arc]
