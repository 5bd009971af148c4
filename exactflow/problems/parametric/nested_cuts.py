"""The lines that a chain of nested cuts proves. `proved.nested_cuts` decides, in O(m).

It shows that at each λ the chain's cut is least. The zero flow is feasible, so by the max-flow
min-cut theorem that cut's capacity is the value. The rest lays out the arguments, or finds the
reason for a refusal.
"""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import compress, pairwise
from math import lcm
from operator import or_
from typing import NoReturn

from exactflow.checkers.adapter.arguments import as_amounts, exact_types
from exactflow.checkers.adapter.interpreted import flags_at
from exactflow.checkers.flows import UNEXPLAINED, node_indices
from exactflow.model.graph import Graph
from exactflow.model.indexed import IndexedNetwork
from exactflow.model.verdict import Rejection
from exactflow.numbers.algebraic import Real
from exactflow.numbers.kinds import INF, NEG_INF, Number, denominators, numerators, ratio
from exactflow.numbers.linear import Linear, as_linear
from exactflow.numbers.text import show
from exactflow.problems.parametric.certificate import NestedCuts, Stretch
from exactflow.proved import flows, nested_cuts
from exactflow.support.wording import show_node

_MOST_UNIT_BITS = 512


def stretches_of_nested_cuts(network: Graph, evidence: NestedCuts) -> list[Stretch]:
    indexed = network.indexed if evidence.growing_side == "source" else network.indexed.reversed()
    if network.forced_arcs:
        raise Rejection("nested cuts prove nothing about a network with lower bounds")
    ranks, gaps = _ranks(network, indexed, evidence), len(evidence.knots) - 1
    knots: list[Number] = list(evidence.knots)
    if len(evidence.inner_flow) != indexed.arc_count:
        raise Rejection(
            f"the flow has {len(evidence.inner_flow)} entries for {indexed.arc_count} arcs"
        )
    edges = sorted(network.undirected_arcs)
    net, slopes = _directed(indexed, edges)
    numbers = {"capacity": net.upper, "slope": slopes, "knots": knots, "flow": evidence.inner_flow}
    no_arcs = replace(indexed, lower=(), upper=())
    kinds = exact_types(no_arcs, {name: as_amounts(column) for name, column in numbers.items()})
    unit = _common_denominator([*net.upper, *slopes]) if kinds <= {int, Fraction} else 1
    net.upper, slopes = _scaled(net.upper, unit), _scaled(slopes, unit)
    flow = _each_way(_scaled(evidence.inner_flow, unit), edges)
    bends = _bends(net.upper, slopes, knots, clamp=network.clamp)
    constants, rates = (
        nested_cuts.cut_totals(net, slopes, ranks, bends, terms, gaps)[:gaps]
        for terms in (net.upper, slopes)
    )
    if _touches_terminals(net, flow) or not nested_cuts.are_nested_cuts(
        net, slopes, knots, constants, rates, ranks, bends, flow
    ):
        _explain(network, indexed, evidence, ranks)
    lines = map(Linear, _unscaled(constants, unit), _unscaled(rates, unit))
    return [Stretch(*ends, line) for ends, line in zip(pairwise(knots), lines, strict=True)]


def _directed(indexed: IndexedNetwork, edges: list[int]) -> tuple[flows.Net, list[Number]]:
    """The arcs at λ = 0, then each undirected edge's way back; and their slopes."""
    tails, heads, upper = list(indexed.tails), list(indexed.heads), list(indexed.upper)
    upper += [upper[edge] for edge in edges]
    net = flows.Net()
    net.tails = tails + [heads[edge] for edge in edges]
    net.heads = heads + [tails[edge] for edge in edges]
    net.upper = [_constant_of(capacity) for capacity in upper]
    net.has_upper = [x is not INF for x in upper]
    net.lower, net.has_lower = [0] * len(upper), [True] * len(upper)
    net.is_source = flags_at(indexed.sources, indexed.node_count)
    net.is_sink = flags_at(indexed.sinks, indexed.node_count)
    net.supply, net.zero = [0] * indexed.node_count, 0
    return net, [x.slope if type(x) is Linear else 0 for x in upper]


def _constant_of(capacity: Number) -> Number:
    if type(capacity) is Linear:
        return capacity.constant
    return 0 if capacity is INF else capacity


def _common_denominator(numbers: list[Number]) -> int:
    """Or 1, where whole numbers of that unit would cost more than fractions."""
    unit = 1
    for denominator in set(denominators(numbers)):
        unit = lcm(unit, denominator)
        if unit.bit_length() > _MOST_UNIT_BITS:
            return 1
    return unit


def _scaled(numbers: Sequence[Number], unit: int) -> list[Number]:
    if unit == 1:
        return list(numbers)
    terms = zip(numerators(numbers), denominators(numbers), strict=True)
    return [
        Fraction(top * unit, bottom) if unit % bottom else top * (unit // bottom)
        for top, bottom in terms
    ]


def _unscaled(counts: list[Number], unit: int) -> list[Number]:
    return counts if unit == 1 else [ratio(count, unit) for count in counts]


def _each_way(amounts: Sequence[Number], edges: list[int]) -> list[Number]:
    flow = [*amounts, *[0] * len(edges)]
    for way_back, edge in enumerate(edges, start=len(amounts)):
        if flow[edge] < 0:
            flow[edge], flow[way_back] = 0, -flow[edge]
    return flow


def _bends(
    constants: list[Number], slopes: list[Number], knots: list[Number], *, clamp: bool
) -> list[int]:
    last = len(knots) - 1
    if not clamp:
        return [last if slope < 0 else 0 for slope in slopes]
    return [
        bisect_left(knots, Linear(constant, slope).root(), hi=last)
        if slope
        else last * (constant < 0)
        for constant, slope in zip(constants, slopes, strict=True)
    ]


def _touches_terminals(net: flows.Net, flow: list[Number]) -> bool:
    """The proof takes no notice of such amounts, and the evidence is to have none."""
    is_terminal = list(map(or_, net.is_source, net.is_sink))
    used = compress(zip(net.tails, net.heads, strict=True), flow)
    return any(is_terminal[tail] or is_terminal[head] for tail, head in used)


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


def _explain(
    network: Graph, indexed: IndexedNetwork, evidence: NestedCuts, rank: list[int]
) -> NoReturn:
    outflow = _inner_outflows(network, indexed, evidence, rank)
    _require_joining_in_time(network, indexed, evidence.knots, rank, outflow)
    for arc, tail, head, capacity in _channels(network, indexed):
        if capacity is INF and rank[tail] < rank[head]:
            raise Rejection(f"a cut crosses {network.describe_arc(arc)}, which is infinite")
    raise Rejection(UNEXPLAINED)


def _inner_outflows(
    network: Graph, indexed: IndexedNetwork, evidence: NestedCuts, rank: list[int]
) -> list[Real]:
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


def _channels(network: Graph, indexed: IndexedNetwork) -> Iterator[tuple[int, int, int, Number]]:
    """(arc, from, to, capacity) for each way that an arc can carry flow."""
    for arc, (tail, head) in enumerate(zip(indexed.tails, indexed.heads, strict=True)):
        yield arc, tail, head, indexed.upper[arc]
        if arc in network.undirected_arcs:
            yield arc, head, tail, indexed.upper[arc]
