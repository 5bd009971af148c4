"""Turns the rules that users give, in their own node names, into rules on the residual graph."""

from collections.abc import Hashable, Iterable, Iterator, Mapping, Reversible, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import chain, cycle, pairwise

from exactflow.errors import InputError
from exactflow.model.graph import Graph
from exactflow.numbers.kinds import Number
from exactflow.solvers.augmenting import PathRule, depth_first, widest
from exactflow.solvers.preflow import SELECTION_RULES, Preflow, SelectionRule
from exactflow.solvers.residual import ResidualGraph
from exactflow.support.wording import show_route, unknown_choice

_NodePath = Sequence[Hashable]
_Hops = list[list[int]]  # For each step of a path, the edges that could make it.

_PATH_RULES: dict[str, PathRule] = {"depth-first": depth_first, "widest": widest}


@dataclass(frozen=True)
class Script:
    """Paths for Ford-Fulkerson, as lists of nodes: the `first` once, then `repeat` for ever.

    Between two nodes it takes the arc of most residual capacity. It stops at a path with none.
    Finding a path's arcs takes, once, time for the arcs at its nodes.

    Args:
        first: the paths to take once, each from a source to a sink.
        repeat: the paths to take after those, round and round.

    Raises:
        InputError: either is not a list. The paths are checked when a solver takes the script.

    >>> import exactflow as xf
    >>> network = xf.Network([("s", "a", 3), ("a", "t", 2)], source="s", sink="t")
    >>> xf.solve(network, "ford-fulkerson", rule=Script(first=[["s", "a", "t"]])).value
    2
    """

    first: Sequence[_NodePath] = ()
    repeat: Sequence[_NodePath] = ()

    def __post_init__(self) -> None:
        for name in ("first", "repeat"):
            paths = getattr(self, name)
            if not isinstance(paths, Iterable):
                raise InputError(f"a script's {name} is a list of paths, not {paths!r}")
            if not isinstance(paths, Sequence):  # An iterator would be used up by the first run.
                object.__setattr__(self, name, tuple(paths))


def path_rule(network: Graph, rule: object) -> PathRule:
    """`rule` is a name, a Script, a list of paths, or a function of the residual graph."""
    if isinstance(rule, str):
        if rule not in _PATH_RULES:
            raise InputError(unknown_choice("path rule", rule, _PATH_RULES))
        return _PATH_RULES[rule]
    if isinstance(rule, Script | list | tuple):
        return _scripted(network, rule if isinstance(rule, Script) else Script(rule))
    if not callable(rule):
        raise InputError("a path rule is a name, a Script, a list of paths or a function")

    def ask(graph: ResidualGraph) -> list[int] | None:
        nodes = rule(_ResidualView(network, graph))
        if nodes is None:
            return None
        if (path := _widest_edges(graph, _hops_of(network, graph, nodes))) is None:
            raise InputError(f"the rule chose {show_route(nodes)}, which has no room left")
        return path

    return ask


def _scripted(network: Graph, script: Script) -> PathRule:
    upcoming: Iterator[_Hops] | None = None

    def follow(graph: ResidualGraph) -> list[int] | None:
        nonlocal upcoming
        if upcoming is None:
            first = [_hops_of(network, graph, path) for path in script.first]
            upcoming = chain(first, cycle([_hops_of(network, graph, p) for p in script.repeat]))
        hops = next(upcoming, None)
        return None if hops is None else _widest_edges(graph, hops)

    return follow


def _hops_of(network: Graph, graph: ResidualGraph, names: _NodePath) -> _Hops:
    if isinstance(names, Mapping) or not isinstance(names, Sequence):
        raise InputError(f"a path is a list of nodes, not {names!r}")
    indexed, place = network.indexed, f"the path {show_route(names)}"
    try:
        nodes = [network.index_of(name) for name in names]
    except InputError as error:
        raise error.at(place) from None
    if len(nodes) < 2 or nodes[0] not in indexed.sources or nodes[-1] not in indexed.sinks:
        raise InputError(f"{place} does not lead from a source to a sink")
    if len(set(nodes)) < len(nodes) or indexed.terminals.intersection(nodes[1:-1]):
        raise InputError(f"{place} visits a node twice, or passes through a source or sink")
    hops = []
    for start, ends in zip([graph.source, *nodes[1:-1]], pairwise(nodes), strict=True):
        hops.append([edge for edge in graph.edges_from[start] if graph.ends(edge) == ends])
        if not hops[-1]:
            raise InputError(f"{place}: no arc joins {show_route(network.names_of(ends))}")
    return hops


def _widest_edges(graph: ResidualGraph, hops: _Hops) -> list[int] | None:
    """The first of the widest edges for each hop, or None if a hop has no residual capacity."""
    path = [max(edges, key=graph.residual.__getitem__) for edges in hops]
    return path if all(map(graph.is_open, path)) else None


class _ResidualView(Mapping[Hashable, dict[Hashable, Number]]):
    """view[v][w] is the largest residual capacity of an arc from v to w, where there is any."""

    def __init__(self, network: Graph, graph: ResidualGraph) -> None:
        self._network, self._graph = network, graph

    def __getitem__(self, name: Hashable) -> dict[Hashable, Number]:
        network, graph = self._network, self._graph
        if not network.has_node(name):
            raise KeyError(name)
        node = network.index_of(name)
        merged = graph.source if node in network.indexed.sources else node
        edges = [edge for edge in graph.open_edges(merged) if graph.ends(edge)[0] == node]
        return {
            network.nodes[graph.ends(edge)[1]]: network.public(graph.residual[edge])
            for edge in sorted(edges, key=graph.residual.__getitem__)
        }

    def __iter__(self) -> Iterator[Hashable]:
        return iter(self._network.nodes)

    def __len__(self) -> int:
        return len(self._network.nodes)


def selection_rule(network: Graph, rule: object) -> SelectionRule:
    """`rule` is a name, or a function that picks from {active node: (label, excess)}."""
    if not callable(rule):
        if not isinstance(rule, str) or rule not in SELECTION_RULES:
            raise InputError(unknown_choice("selection rule", rule, SELECTION_RULES))
        return SELECTION_RULES[rule]

    def ask(active: Reversible[int], preflow: Preflow) -> int:
        choices = {
            network.nodes[node]: (preflow.label[node], network.public(preflow.excess[node]))
            for node in active
        }
        chosen = rule(dict(choices))
        with suppress(TypeError):  # It cannot be hashed.
            if chosen in choices:
                return network.index_of(chosen)
        raise InputError(f"the rule chose {chosen!r}, which is not an active node")

    return ask
