"""exactflow as the `flow_func` of NetworkX's flow and connectivity functions."""

import math
from collections.abc import Callable, Hashable, Mapping
from fractions import Fraction
from itertools import chain, repeat
from typing import Any, NamedTuple, TypeAlias
from weakref import WeakKeyDictionary

from exactflow.errors import InputError
from exactflow.model.network import Network
from exactflow.numbers.conversion import to_finite, to_number
from exactflow.numbers.kinds import INF, Number
from exactflow.problems.max_flow.pairs import PairFlows

Capacity: TypeAlias = str | Callable[[Any, Any, dict[Any, Any]], Any]
_ByEdge: TypeAlias = dict[Hashable, dict[Hashable, Any]]


def flow_func(
    G: Any,  # noqa: N803 (NetworkX's name)
    s: Any,
    t: Any,
    capacity: Capacity = "capacity",
    residual: Any = None,
    value_only: bool = False,  # noqa: ARG001 (the flow is needed for the proof anyway)
    cutoff: Any = None,
) -> Any:
    """An exact, checked flow, in the form that NetworkX asks of a `flow_func`.

    Args:
        G: a Graph or DiGraph.
        s: the source.
        t: the sink.
        capacity: the edges' attribute, which is infinite where it is missing; or a function of
            (tail, head, attributes) that gives a number, or None to hide the edge.
        residual: a residual network to fill again. Capacities are read afresh from G, and what
            was prepared for the last call is reused if they are the same.
        value_only: has no effect.
        cutoff: stop once the value is at least this. Such a flow is checked to be feasible,
            but it need not be maximum, nor show a minimum cut.

    Returns:
        NetworkX's residual network, with a certified maximum flow unless the cutoff was reached.
        Its numbers are exact, and a full edge's flow is its very capacity. The cost is that of
        `solve`; with `residual` or `cutoff`, O(n + m) and a search for each augmenting path.

    Raises:
        NetworkXError: for a multigraph, a terminal that is not in G, or s equal to t.
        NetworkXUnbounded: if a path of infinite edges leads from s to t.
        InputError: for a capacity that is negative or no number, or a cutoff that is no number.

    >>> import networkx as nx
    >>> graph = nx.DiGraph([("s", "a", {"lanes": 3}), ("a", "t", {"lanes": 2})])
    >>> flow_func(graph, "s", "t", lambda u, v, data: data["lanes"] / 10).graph["flow_value"]
    Fraction(1, 5)
    """
    import networkx as nx

    if G.is_multigraph():
        raise nx.NetworkXError("MultiGraph and MultiDiGraph not supported (yet).")
    for node in (s, t):
        if node not in G:
            raise nx.NetworkXError(f"node {node} not in graph")
    if s == t:
        raise nx.NetworkXError("source and sink are the same node")

    contents = _contents_of(G, capacity)
    prepared = None if residual is None else _PREPARED.get(residual)
    if prepared is None or prepared.contents != contents:
        prepared = _Prepared(contents, s, t)
    if residual is None and cutoff is None:
        found = prepared.flows.solved_afresh(s, t)
    else:
        found = prepared.flows.augmented(s, t, _exact_cutoff(cutoff, prepared.network))
    if found is None:
        raise nx.NetworkXUnbounded("Infinite capacity path, flow unbounded above.")

    if residual is None:
        residual = nx.DiGraph()
    else:
        _PREPARED[residual] = prepared
    prepared.fill(prepared.empty(residual), found.amounts)
    residual.graph.update(
        flow_value=prepared.network.graph.public(found.value), algorithm="exactflow"
    )
    return residual


class _Contents(NamedTuple):
    """All of a graph that bears on its flows. An undirected edge may be there both ways."""

    is_directed: bool
    nodes: list[Hashable]
    neighbours: list[list[Hashable]]
    capacity_types: list[type]  # The float 0.1 equals a Fraction that is read otherwise.
    capacities: list[Any]

    def arcs(self) -> list[tuple[Hashable, Hashable, Any]]:
        """Without loops, and each undirected edge once."""
        order = {node: position for position, node in enumerate(self.nodes)}
        tails = chain.from_iterable(map(repeat, self.nodes, map(len, self.neighbours)))
        arcs = zip(tails, chain.from_iterable(self.neighbours), self.capacities, strict=True)
        if self.is_directed:
            return [arc for arc in arcs if arc[0] != arc[1]]
        return [arc for arc in arcs if order[arc[0]] < order[arc[1]]]


def _contents_of(graph: Any, capacity: Capacity) -> _Contents:
    if callable(capacity):
        adjacency: dict[Hashable, dict[Hashable, Any]] = {node: {} for node in graph}
        for tail, head, data in graph.edges(data=True):
            if tail != head and (room := capacity(tail, head, data)) is not None:
                adjacency[tail][head] = room
        rooms = [room for edges in adjacency.values() for room in edges.values()]
    else:
        adjacency, missing = dict(graph.adjacency()), math.inf
        rooms = [x.get(capacity, missing) for edges in adjacency.values() for x in edges.values()]
    neighbours, types = list(map(list, adjacency.values())), list(map(type, rooms))
    return _Contents(graph.is_directed(), list(adjacency), neighbours, types, rooms)


def _exact_cutoff(cutoff: Any, network: Network) -> Number | None:
    try:
        if cutoff is None or to_number(cutoff) is INF:
            return None
        return network.graph.own_number(to_finite(cutoff))
    except InputError as error:
        raise error.at("the cutoff") from None


class _Prepared:
    """What does not depend on the terminals: the network, and its residual network's capacities."""

    def __init__(self, contents: _Contents, source: Hashable, sink: Hashable) -> None:
        self.contents, self._arcs, is_undirected = (
            contents,
            contents.arcs(),
            not contents.is_directed,
        )
        self.network = network = Network(
            self._arcs, [source], [sink], nodes=contents.nodes, undirected=is_undirected
        )
        self.flows = PairFlows(network.graph)

        # NetworkX stands a large number in for infinity, which no flow may equal.
        zero, rooms = network.graph.indexed.zero, list(network.graph.indexed.upper)
        total = sum((room for room in rooms if room is not INF), zero)
        self._infinity = network.graph.public(total + total + total if total > zero else 1)
        self._zero = network.graph.public(zero)
        self._rooms: _ByEdge = {node: {} for node in contents.nodes}
        for (tail, head, _), room in zip(self._arcs, rooms, strict=True):
            if room is INF or room > zero:
                self._rooms[tail][head] = room
                self._rooms[head].setdefault(tail, room if is_undirected else zero)
        self._shown = self._rooms
        if network.graph.gives_sympy or not network.graph.indexed.number_types <= {int, Fraction}:
            self._shown = {
                tail: {head: self._show(room) for head, room in edges.items()}
                for tail, edges in self._rooms.items()
            }

    def _show(self, room: Number) -> Any:
        return self._infinity if room is INF else self.network.graph.public(room)

    def empty(self, residual: Any) -> _ByEdge:
        """Give it these capacities and no flow, whatever its user has done to it meanwhile.

        The result holds its edges' attributes.
        """
        successors = dict(residual.adjacency())
        try:
            self._overwrite(successors)
        except KeyError:
            residual.add_nodes_from(self._shown)
            residual.add_edges_from((u, v) for u, heads in self._shown.items() for v in heads)
            successors = dict(residual.adjacency())
            self._overwrite(successors)
        residual.add_edges_from(())  # The public way to clear what NetworkX has cached about it.
        residual.graph["inf"] = self._infinity
        return successors

    def _overwrite(self, successors: _ByEdge) -> None:
        """Edges that the graph has lost stay, with no capacity. KeyError if one is missing."""
        zero = self._zero
        for tail in successors.keys() - self._shown.keys():
            for data in successors[tail].values():
                data.update(capacity=zero, flow=zero)
        for tail, capacities in self._shown.items():
            edges = successors[tail]
            for head, room in capacities.items():
                data = edges[head]
                data["capacity"] = room
                data["flow"] = zero
            if len(edges) > len(capacities):
                for head in edges.keys() - capacities.keys():
                    edges[head].update(capacity=zero, flow=zero)

    def fill(self, successors: _ByEdge, amounts: Mapping[int, Number]) -> None:
        zero = self.network.graph.indexed.zero
        net_flows: dict[tuple[Hashable, Hashable], Number] = {}
        for arc, amount in amounts.items():
            tail, head, _ = self._arcs[arc]
            net = net_flows[tail, head] + amount if (tail, head) in net_flows else amount
            net_flows[tail, head], net_flows[head, tail] = net, zero - net
        for (tail, head), amount in net_flows.items():
            data, room = successors[tail][head], self._rooms[tail][head]
            is_full = room is not INF and amount == room
            data["flow"] = data["capacity"] if is_full else self.network.graph.public(amount)


# Kept beside each residual network, not in it, so that it can still be copied and saved.
_PREPARED: WeakKeyDictionary[Any, _Prepared] = WeakKeyDictionary()
