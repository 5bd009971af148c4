"""What every checker asks of flows and node sets. It rejects or explains, and accepts nothing."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import wraps
from operator import gt, lt
from typing import TYPE_CHECKING, NamedTuple, ParamSpec, TypeVar

from exactflow.checkers.adapter.interpreted import flags_at
from exactflow.errors import InputError
from exactflow.model.certificate import Nodes
from exactflow.model.graph import Graph
from exactflow.model.indexed import Flow, IndexedNetwork
from exactflow.model.verdict import Rejection, Verdict
from exactflow.numbers.balances import total
from exactflow.numbers.columns import is_very_large
from exactflow.numbers.kinds import INF, NEG_INF, Infinity, Number
from exactflow.numbers.storage import Indices
from exactflow.numbers.text import show
from exactflow.support.frozen import Packed
from exactflow.support.wording import show_node, show_route

if TYPE_CHECKING:
    from exactflow.checkers.bulk import Ledger

UNEXPLAINED = "the proved checker refuses it"
_Found = TypeVar("_Found")
_Arguments = ParamSpec("_Arguments")


def giving_verdict(check: Callable[_Arguments, str]) -> Callable[_Arguments, Verdict]:
    """For a check that raises a Rejection at the first fault, or else says what it has shown."""

    @wraps(check)
    def verdict_of(*arguments: _Arguments.args, **keywords: _Arguments.kwargs) -> Verdict:
        try:
            return Verdict("certified", check(*arguments, **keywords))
        except Rejection as rejection:
            return Verdict("refuted", str(rejection))

    return verdict_of


def _ledger(indexed: IndexedNetwork, flow: Flow, supplies: Flow | None = None) -> Ledger | None:
    if not (isinstance(flow, Packed) and is_very_large(indexed.arc_count)):
        return None
    from exactflow.checkers.bulk import Ledger

    return Ledger.of(indexed, flow, supplies)


def value_of_feasible_flow(network: Graph, indexed: IndexedNetwork, flow: Flow) -> Number:
    """The net flow out of the sources. Rejects a flow that breaks a bound or conservation."""
    if len(flow) != indexed.arc_count:
        raise Rejection(f"the flow has {len(flow)} entries for {indexed.arc_count} arcs")
    if (ledger := _ledger(indexed, flow)) is not None and ledger.is_feasible:
        return ledger.value
    _require_within_bounds(network, indexed, flow)
    outflow = indexed.net_outflows(flow)
    for node, net in enumerate(outflow):
        if net != indexed.zero and node not in indexed.terminals:
            taken_in = sum(
                (x for head, x in zip(indexed.heads, flow, strict=True) if head == node),
                indexed.zero,
            )
            name = show_node(network.nodes[node])
            raise Rejection(
                f"node {name} takes in {show(taken_in)} but lets out {show(taken_in + net)}"
            )
    return sum((outflow[source] for source in indexed.sources), indexed.zero)


def _require_within_bounds(network: Graph, indexed: IndexedNetwork, flow: Flow) -> None:
    # Where every bound is an int, built-in iterators do the same comparisons much faster.
    too_low, too_high = map(lt, flow, indexed.lower), map(gt, flow, indexed.upper)
    if indexed.number_types == {int} and not any(too_low) and not any(too_high):
        return
    for arc, (lower, amount, upper) in enumerate(
        zip(indexed.lower, flow, indexed.upper, strict=True)
    ):
        # Most arcs are at a bound. The identity tests only spare those the costlier comparison.
        if amount is not lower and lower is not NEG_INF and amount < lower:
            place = network.describe_arc(arc)
            raise Rejection(f"{place} carries {show(amount)}, below its lower bound {show(lower)}")
        if amount is not upper and upper is not INF and amount > upper:
            place = network.describe_arc(arc)
            raise Rejection(f"{place} carries {show(amount)}, above its capacity {show(upper)}")


def net_outflow(indexed: IndexedNetwork, flow: Flow) -> Number:
    """The value of a flow, feasible or not."""
    if (ledger := _ledger(indexed, flow)) is not None:
        return ledger.value
    outflow = indexed.net_outflows(flow)
    return sum((outflow[source] for source in indexed.sources), indexed.zero)


def most_net_outflow(indexed: IndexedNetwork, inside: list[bool]) -> Number:
    """The most that the bounds let a node set send out, net: a cut's capacity. It may be INF."""
    leaving, entering = indexed.crossing_arcs(inside)
    most_out = [indexed.upper[arc] for arc in leaving]
    least_in = [indexed.lower[arc] for arc in entering]
    if Infinity in indexed.number_types and Infinity in set(map(type, most_out + least_in)):
        return INF
    return total(most_out, indexed.zero) - total(least_in, indexed.zero)


def cut_membership(network: Graph, source_side: Nodes) -> list[bool]:
    """For each node, whether it is on the source side. Rejects a set that is no cut."""
    inside = membership(network, source_side)
    for source in network.indexed.sources:
        if not inside[source]:
            raise Rejection(f"the source side lacks the source {show_node(network.nodes[source])}")
    for sink in network.indexed.sinks:
        if inside[sink]:
            raise Rejection(f"the source side holds the sink {show_node(network.nodes[sink])}")
    return inside


def inner_membership(network: Graph, nodes: Nodes) -> list[bool]:
    """For each node, whether it is in the set. Rejects a set in which flow need not balance."""
    inside = membership(network, nodes)
    for terminal in network.indexed.terminals:
        if inside[terminal]:
            name = show_node(network.nodes[terminal])
            raise Rejection(f"the node set holds {name}, a source or sink, which need not balance")
    return inside


def distinct_membership(network: Graph, nodes: Nodes, what: str) -> list[bool]:
    """For each node, whether it is in the list, whose length is then the size of the set."""
    inside = membership(network, nodes)
    if sum(inside) != len(nodes):
        raise Rejection(f"{what} holds a node twice")
    return inside


def membership(network: Graph, nodes: Nodes) -> list[bool]:
    return flags_at(node_indices(network, nodes), network.indexed.node_count)


def marks_at(positions: Sequence[int], length: int) -> bytes:
    """A 1 at each of the positions, and a 0 elsewhere."""
    marks = bytearray(length)
    if isinstance(positions, Indices):
        import numpy as np

        np.frombuffer(marks, bool)[positions.array] = True
    else:
        for position in positions:
            marks[position] = 1
    return bytes(marks)


def node_indices(network: Graph, nodes: Nodes) -> list[int]:
    return looked_up(network.indices_of, nodes)


def looked_up(look_up: Callable[[Nodes], _Found], nodes: Nodes) -> _Found:
    try:
        return look_up(nodes)
    except InputError as error:
        raise Rejection(str(error)) from None


def reached(node_count: int, starts: Iterable[int], steps: Iterable[tuple[int, int]]) -> list[bool]:
    """For each node, whether (from, to) steps lead to it from one of the starts."""
    queue, is_reached = list(starts), [False] * node_count
    if not queue:
        return is_reached
    onward: list[list[int]] = [[] for _ in range(node_count)]
    for start, end in steps:
        onward[start].append(end)
    for node in queue:
        if not is_reached[node]:
            is_reached[node] = True
            queue += onward[node]
    return is_reached


class Violation(NamedTuple):
    """A bound broken on an arc, or conservation at a node, and by how much."""

    size: Number
    arc: int | None
    node: int | None
    actual: Number
    allowed: Number
    supply: Number = None  # The node's, unless that is zero.

    def describe(self, network: Graph) -> str:
        actual, allowed, size = show(self.actual), show(self.allowed), show(self.size)
        if self.node is not None:
            name = show_node(network.nodes[self.node])
            if self.supply is not None:
                name += f", whose supply is {show(self.supply)},"
            return f"node {name} takes in {actual} but lets out {allowed}: off by {size}"
        side = "above its capacity" if self.actual > self.allowed else "below its lower bound"
        return f"{network.describe_arc(self.arc or 0)} carries {actual}, {side} {allowed} by {size}"


class Violations(NamedTuple):
    """The worst come first in each field."""

    worst: list[Violation]  # As many as were asked for.
    arcs: list[int]
    nodes: list[int]


def violations(indexed: IndexedNetwork, flow: Flow, supplies: Flow | None, most: int) -> Violations:
    if (ledger := _ledger(indexed, flow, supplies)) is None:
        found = _all_violations(indexed, flow, supplies)
        arcs = [x.arc for x in found if x.arc is not None]
        return Violations(found[:most], arcs, [x.node for x in found if x.node is not None])
    places, sizes = ledger.faults()
    worst = []
    for place, size in zip(places[:most].tolist(), map(ledger.number, sizes[:most]), strict=True):
        if (node := place - indexed.arc_count) < 0:
            is_low = indexed.lower[place] is not NEG_INF and flow[place] < indexed.lower[place]
            bound = (indexed.lower if is_low else indexed.upper)[place]
            worst.append(Violation(size, place, None, flow[place], bound))
        else:
            into, out = (ledger.number(x[node]) for x in (ledger.taken_in, ledger.let_out))
            supply = supplies[node] if supplies and supplies[node] else None
            worst.append(Violation(size, None, node, into, out, supply))
    is_arc = places < indexed.arc_count
    return Violations(worst, places[is_arc].tolist(), (places[~is_arc] - len(flow)).tolist())


def is_seen_to_be_infeasible(indexed: IndexedNetwork, flow: Flow) -> bool:
    """Only a large, packed flow is looked at. That is quicker than laying it out to be checked."""
    ledger = None if indexed.supply_ranges else _ledger(indexed, flow, indexed.supplies or None)
    return ledger is not None and not ledger.is_feasible


def _all_violations(indexed: IndexedNetwork, flow: Flow, supplies: Flow | None) -> list[Violation]:
    found = []
    for arc, (lower, amount, upper) in enumerate(
        zip(indexed.lower, flow, indexed.upper, strict=True)
    ):
        if lower is not NEG_INF and amount < lower:
            found.append(Violation(lower - amount, arc, None, amount, lower))
        elif upper is not INF and amount > upper:
            found.append(Violation(amount - upper, arc, None, amount, upper))
    due = [indexed.zero] * indexed.node_count if supplies is None else list(supplies)
    nodes_off = {
        node: net for node, net in enumerate(indexed.net_outflows(flow)) if net != due[node]
    }
    taken_in = dict.fromkeys(sorted(nodes_off.keys() - indexed.terminals), indexed.zero)
    for head, amount in zip(indexed.heads, flow, strict=True):
        if head in taken_in:
            taken_in[head] = taken_in[head] + amount
    for node, amount in taken_in.items():
        size = distance(nodes_off[node], due[node])
        supply = None if due[node] == indexed.zero else due[node]
        found.append(Violation(size, None, node, amount, amount + nodes_off[node], supply))
    return sorted(found, key=lambda violation: violation.size, reverse=True)


def distance(first: Number, second: Number) -> Number:
    return first - second if first > second else second - first


class AugmentingPath(NamedTuple):
    nodes: list[int]
    arcs: list[int]
    gain: Number  # It may be INF.

    def describe(self, network: Graph) -> str:
        route = show_route(network.names_of(self.nodes))
        return f"the augmenting path {route} gains {show(self.gain)}"


def residual_arcs(indexed: IndexedNetwork, flow: Flow) -> Iterator[tuple[int, int, int, Number]]:
    """(from, to, arc, residual capacity) for a feasible flow. The capacity may be INF."""
    for arc, (tail, head, amount) in enumerate(
        zip(indexed.tails, indexed.heads, flow, strict=True)
    ):
        lower, upper = indexed.lower[arc], indexed.upper[arc]
        if upper is INF or amount < upper:
            yield tail, head, arc, INF if upper is INF else upper - amount
        if lower is NEG_INF or amount > lower:
            yield head, tail, arc, INF if lower is NEG_INF else amount - lower


def search_residual_graph(indexed: IndexedNetwork, flow: Flow) -> AugmentingPath | list[int]:
    """A shortest augmenting path; or, if there is none, the nodes that the sources reach."""
    if (ledger := _ledger(indexed, flow)) is not None:
        found = ledger.search()
        return found if isinstance(found, list) else _path_along(indexed, flow, *found)
    onward: list[list[tuple[int, int]]] = [[] for _ in range(indexed.node_count)]
    for start, end, arc, _ in residual_arcs(indexed, flow):
        onward[start].append((end, arc))
    came_from: dict[int, tuple[int, int] | None] = dict.fromkeys(indexed.sources)
    queue, sinks = deque(indexed.sources), set(indexed.sinks)
    while queue:
        node = queue.popleft()
        if node in sinks:
            nodes, arcs = [node], []
            while (step := came_from[nodes[-1]]) is not None:
                nodes.append(step[0])
                arcs.append(step[1])
            return _path_along(indexed, flow, nodes[::-1], arcs[::-1])
        for end, arc in onward[node]:
            if end not in came_from:
                came_from[end] = node, arc
                queue.append(end)
    return sorted(came_from)


def _path_along(
    indexed: IndexedNetwork, flow: Flow, nodes: list[int], arcs: list[int]
) -> AugmentingPath:
    residuals = []
    for start, arc in zip(nodes, arcs, strict=False):
        bound = (indexed.upper if indexed.tails[arc] == start else indexed.lower)[arc]
        residuals += [] if isinstance(bound, Infinity) else [distance(bound, flow[arc])]
    return AugmentingPath(nodes, arcs, min(residuals, default=INF))
