"""Chooses the part of a large graph that shows each step of a run."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property
from itertools import chain, zip_longest

from exactflow.model.graph import Graph
from exactflow.report.frames import Part, is_drawn_whole
from exactflow.report.pictures import MOST_NODES

_MOST_AT_A_NODE = 12
_ENOUGH_ARCS = 12  # Neighbours are added until there are so many.


class Follower:
    """`part` moves only when a step leaves it, so that the picture is as still as it can be."""

    def __init__(self, graph: Graph, description: str) -> None:
        self._graph, indexed = graph, graph.indexed
        self._note = f"{description}: too many to draw. The picture follows the step."
        if is_drawn_whole(graph):
            self.part = Part(graph, range(indexed.node_count), range(indexed.arc_count))
        else:
            self.part = self._around(indexed.sources[:1], [])

    def follow(self, nodes: Sequence[int], arcs: Sequence[int]) -> Part:
        """Shows the arcs, and the nodes with their own arcs: the first, if they are too many."""
        if self.part.note:
            indexed = self._graph.indexed
            nodes = [node for node in nodes if 0 <= node < indexed.node_count][:_MOST_AT_A_NODE]
            arcs = [arc for arc in arcs if 0 <= arc < indexed.arc_count]
            arcs = arcs or self._next_to(nodes)[:_MOST_AT_A_NODE]
            if not (set(nodes) <= set(self.part.nodes) and set(arcs) <= set(self.part.arcs)):
                self.part = self._around(nodes, arcs)
        return self.part

    def _around(self, nodes: Sequence[int], arcs: Sequence[int]) -> Part:
        indexed, shown = self._graph.indexed, dict.fromkeys(nodes)
        drawn: set[int] = set()

        def add(arc: int) -> None:
            ends = dict.fromkeys([indexed.tails[arc], indexed.heads[arc]])
            if len(shown | ends) <= MOST_NODES and len(drawn) < 2 * MOST_NODES:
                drawn.add(arc)
                shown.update(ends)

        for arc in arcs:
            add(arc)
        for arc in self._next_to(list(shown)):
            if len(drawn) < _ENOUGH_ARCS:
                add(arc)
        return Part(self._graph, tuple(sorted(shown)), tuple(sorted(drawn)), self._note)

    def _next_to(self, nodes: Sequence[int]) -> list[int]:
        """Their arcs, one of each node in turn."""
        turns = zip_longest(*(self._arcs_at[node][:_MOST_AT_A_NODE] for node in nodes))
        return [arc for arc in dict.fromkeys(chain.from_iterable(turns)) if arc is not None]

    @cached_property
    def _arcs_at(self) -> dict[int, list[int]]:
        indexed, arcs_at = self._graph.indexed, defaultdict(list)
        for arc, ends in enumerate(zip(indexed.tails, indexed.heads, strict=True)):
            for node in ends:
                arcs_at[node].append(arc)
        return arcs_at
