"""A problem as plain lists, which are cheap to change. Only its sampler makes a problem of them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterable, Mapping
from itertools import repeat
from typing import Any, NamedTuple

from exactflow.model.arcs import Arc
from exactflow.model.graph import Graph
from exactflow.model.network import Network, Problem
from exactflow.model.nodes import Member
from exactflow.numbers.kinds import INF, Number


class DraftArc(NamedTuple):
    """Supplies are what the arcs carry, so they stay balanced when an arc goes."""

    tail: Hashable
    head: Hashable
    capacity: Number
    lower: Number = 0
    undirected: bool = False
    cost: Number = 0
    carried: Number = 0
    is_arc: bool = True  # If not, it only stands for supplies.


class Draft(NamedTuple):
    nodes: list[Hashable]
    arcs: list[DraftArc]
    sources: tuple[Hashable, ...] = ()
    sinks: tuple[Hashable, ...] = ()
    amounts: Mapping[Hashable, Number] = {}  # The weights or capacities of nodes.
    keywords: Mapping[str, Any] = {}  # What else the problem's class was told.

    @property
    def terminals(self) -> frozenset[Hashable]:
        return frozenset([*self.sources, *self.sinks])

    @property
    def supplies(self) -> dict[Hashable, Number]:
        supplies: dict[Hashable, Number] = dict.fromkeys(self.nodes, 0)
        for arc in self.arcs:
            if arc.carried != 0:
                is_limited = arc.is_arc and arc.capacity is not INF
                amount = min(arc.carried, arc.capacity) if is_limited else arc.carried
                supplies[arc.tail] += amount
                if arc.is_arc or arc.tail != arc.head:
                    supplies[arc.head] -= amount
        return supplies

    @property
    def is_numbered(self) -> bool:
        """Whether the nodes are 0, 1, 2, ..., on each side if there are two."""
        return self.nodes == self.numbered().nodes

    def numbered(self, first: int = 0) -> Draft:
        """With the nodes counted in their order, each side on its own."""
        name, counts = dict[Hashable, Hashable](), Counter[str]()
        for node in self.nodes:
            side = side_of(node)
            name[node] = Member(side, first + counts[side]) if side else first + counts[side]
            counts[side] += 1
        return self._replace(
            nodes=list(name.values()),
            arcs=[x._replace(tail=name[x.tail], head=name[x.head]) for x in self.arcs],
            sources=tuple(name[node] for node in self.sources),
            sinks=tuple(name[node] for node in self.sinks),
            amounts={name[node]: amount for node, amount in self.amounts.items()},
        )

    def without(self, nodes: Iterable[Hashable]) -> Draft:
        """Less these nodes, and the arcs that touch them."""
        gone = set(nodes)
        return self._replace(
            nodes=[node for node in self.nodes if node not in gone],
            arcs=[arc for arc in self.arcs if gone.isdisjoint(arc[:2])],
            amounts={node: x for node, x in self.amounts.items() if node not in gone},
        )


def side_of(node: Hashable) -> str:
    return node.side if isinstance(node, Member) else ""


def plain_name(node: Hashable) -> Hashable:
    return node.name if isinstance(node, Member) else node


def draft_of(problem: Problem[Any]) -> Draft:
    """All of its graph but the supplies."""
    graph, indexed = problem.graph, problem.graph.indexed
    costs = indexed.costs if graph.has_costs else repeat(0)
    arcs = [DraftArc(*arc, cost) for arc, cost in zip(graph.exact_arcs(), costs, strict=False)]
    amounts = [*enumerate(indexed.weights), *indexed.node_capacities.items()]
    by_name = {graph.nodes[node]: amount for node, amount in amounts}
    keywords = {"range": graph.exact_range, "clamp": graph.clamp} if graph.exact_range else {}
    return Draft(_in_order(graph), arcs, graph.sources, graph.sinks, by_name, keywords)


def _in_order(graph: Graph) -> list[Hashable]:
    """A side lists its nodes as the pairs first name them, which need not be by their numbers."""
    if graph.sides and all(type(name) is int for name in graph.plain_names):
        return [Member(side, x) for side, names in graph.sides.items() for x in sorted(names)]  # type: ignore[type-var]
    return list(graph.nodes)


def network_of(draft: Draft) -> Network:
    arcs = [Arc(*arc[:5]) for arc in draft.arcs]
    return Network(arcs, [*draft.sources], [*draft.sinks], nodes=draft.nodes, **draft.keywords)


def edges_of(draft: Draft) -> list[tuple[Hashable, Hashable, Number]]:
    return [arc[:3] for arc in draft.arcs]


def shipments(supplies: Iterable[tuple[Hashable, Number]]) -> list[DraftArc]:
    """Links that are no arcs, from each supply to the next. A loop holds what is left over."""
    stated = [(node, supply) for node, supply in supplies if supply != 0]
    links, passed = [], 0
    for (node, supply), (onward, _) in zip(stated, stated[1:] + stated[-1:], strict=True):
        passed = passed + supply
        links += [DraftArc(node, onward, 0, carried=passed, is_arc=False)] if passed != 0 else []
    return links
