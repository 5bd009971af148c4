"""Highest-label push-relabel, with global relabeling and the gap rule. O(n² √m)."""

from collections import defaultdict
from collections.abc import Iterator

from exactflow.solvers.preflow.operations import Preflow
from exactflow.solvers.residual import ResidualGraph
from exactflow.steps import Gap, Step


def push_relabel_highest(graph: ResidualGraph) -> Iterator[Step]:
    preflow = Preflow(graph)
    yield from preflow.saturate_source()
    levels = _Levels(preflow)
    yield from levels.relabel_globally()
    while (node := levels.take_highest_active()) is not None:
        before = preflow.label[node]
        yield from preflow.discharge(node)
        for other in preflow.take_activated():
            levels.activate(other)
        if preflow.label[node] != before:
            yield from levels.note_relabel(node, before)
        if preflow.is_due_for_global_relabeling():
            yield from levels.relabel_globally()


class _Levels:
    """The nodes of each label: the active ones to find the highest, and all to see a gap."""

    def __init__(self, preflow: Preflow) -> None:
        self._preflow = preflow
        self._graph = preflow.graph
        self._active: defaultdict[int, list[int]] = defaultdict(list)
        self._highest = 0
        self._members: defaultdict[int, set[int]] = defaultdict(set)

    def activate(self, node: int) -> None:
        label = self._preflow.label[node]
        self._active[label].append(node)
        self._highest = max(self._highest, label)

    def take_highest_active(self) -> int | None:
        while self._highest >= 0 and not self._active.get(self._highest):
            self._highest -= 1
        return self._active[self._highest].pop() if self._highest >= 0 else None

    def note_relabel(self, node: int, before: int) -> Iterator[Step]:
        self._members[before].discard(node)
        self._members[self._preflow.label[node]].add(node)
        if before < self._graph.node_count and not self._members[before]:
            yield from self._lift_above_gap(before)
        self.activate(node)

    def _lift_above_gap(self, gap: int) -> Iterator[Step]:
        """Below n the labels in use were contiguous, and none above the gap was active."""
        n = self._graph.node_count
        lifted: list[int] = []
        for level in range(gap + 1, n):
            if not self._members[level]:
                break
            lifted += self._members.pop(level)
        for node in lifted:
            self._preflow.label[node] = n
            self._preflow.current[node] = 0
        if lifted and self._graph.is_traced:
            yield Gap(gap, dict.fromkeys(lifted, n))

    def relabel_globally(self) -> Iterator[Step]:
        yield from self._preflow.relabel_globally()
        self._preflow.take_activated()
        self._active.clear()
        self._members.clear()
        for node, label in enumerate(self._preflow.label):
            self._members[label].add(node)
            if self._preflow.is_active(node):
                self.activate(node)
