"""Push-relabel (Goldberg and Tarjan 1988): two basic operations, and orders to apply them."""

from collections import OrderedDict, deque
from collections.abc import Callable, Iterator, Reversible
from typing import TypeAlias

from exactflow.numbers.kinds import Number
from exactflow.solvers.residual import Labeling, Levels, ResidualGraph
from exactflow.steps import Gap, GlobalRelabel, Relabel, Step

# A run of lecture size stays below this, and so shows nothing but the two basic operations.
_FEW_RELABELS = 100
# What each operation costs, in looks at one edge.
_PUSH_OR_RELABEL = 50
_GLOBAL_RELABEL_PER_ARC = 10
_GLOBAL_RELABEL_PER_NODE = 30


class Preflow(Labeling):
    """The variants differ only in the order in which they apply `push` and `relabel`.

    Without `heuristics`, nothing but `relabel` ever changes a label.
    """

    def __init__(self, graph: ResidualGraph, *, heuristics: bool = True) -> None:
        super().__init__(graph, [0] * graph.node_count)
        self.heuristics = heuristics
        self.label[graph.source] = graph.node_count
        self.excess: list[Number] = [graph.zero] * graph.node_count
        # Nodes that have become active, for the variant to collect.
        self.activated: list[int] = []
        self.relabels_since_search = 0

    def saturate_source(self) -> Iterator[Step]:
        for edge in self.graph.open_edges(self.graph.source):
            yield from self._move(edge, self.graph.residual[edge])

    def is_active(self, node: int) -> bool:
        graph = self.graph
        return node not in (graph.source, graph.sink) and self.excess[node] > graph.zero

    def push(self, edge: int) -> Iterator[Step]:
        """Applies when the edge is admissible and its tail is active."""
        return self._move(edge, min(self.excess[self.graph.tail(edge)], self.graph.residual[edge]))

    def relabel(self, node: int) -> Iterator[Step]:
        """Applies when the node is active and has no admissible edge."""
        self.raise_label(node, most=2 * self.graph.node_count)  # By Lemma 7, never reached.
        self.relabels_since_search += 1
        if self.graph.is_traced:
            yield Relabel(node, self.label[node])

    def is_due_for_global_relabeling(self) -> bool:
        """The paper's heuristic, whose cost the relabels between two rounds of it pay for."""
        period = max(self.graph.node_count, _FEW_RELABELS)
        return self.heuristics and self.relabels_since_search >= period

    def relabel_globally(self) -> Iterator[Step]:
        """Give each node its distance to the sink, or else n plus its distance to the source."""
        graph, n = self.graph, self.graph.node_count
        changed = {}
        distances = zip(
            graph.distances_to(graph.sink), graph.distances_to(graph.source), strict=True
        )
        for node, (to_sink, to_source) in enumerate(distances):
            stranded = 2 * n - 1 if to_source is None else n + to_source
            label = stranded if to_sink is None else to_sink
            if label != self.label[node]:
                changed[node] = self.label[node] = label
        self.current = [0] * n
        self.relabels_since_search = 0
        if changed and graph.is_traced:
            yield GlobalRelabel(changed)

    def push_or_relabel(self, node: int) -> Iterator[Step]:
        """Lemma 1: one of the two applies to any active node."""
        edge = self.admissible_edge(node)
        return self.relabel(node) if edge is None else self.push(edge)

    def discharge(self, node: int) -> Iterator[Step]:
        """Push until the node has no excess left, or has to be relabeled."""
        label = self.label[node]
        while self.label[node] == label and self.excess[node] > self.graph.zero:
            yield from self.push_or_relabel(node)

    def shift_excess(self, start: int, end: int, amount: Number) -> None:
        was_active = self.is_active(end)
        self.excess[start] = self.excess[start] - amount
        self.excess[end] = self.excess[end] + amount
        if not was_active and end not in (self.graph.source, self.graph.sink):
            self.activated.append(end)

    def take_activated(self) -> list[int]:
        activated, self.activated = self.activated, []
        return activated

    def _move(self, edge: int, amount: Number) -> Iterator[Step]:
        self.graph.push(edge, amount)
        self.shift_excess(self.graph.tail(edge), self.graph.head[edge], amount)
        if self.graph.is_traced:
            yield self.graph.push_step(edge, amount)


# Picks one of the active nodes, which come in the order in which they became active.
SelectionRule: TypeAlias = Callable[[Reversible[int], Preflow], int]
SELECTION_RULES: dict[str, SelectionRule] = {
    "oldest": lambda active, _: next(iter(active)),
    "newest": lambda active, _: next(reversed(active)),
    "highest": lambda active, preflow: max(active, key=preflow.label.__getitem__),
    "lowest": lambda active, preflow: min(active, key=preflow.label.__getitem__),
    "largest-excess": lambda active, preflow: max(active, key=preflow.excess.__getitem__),
}


def push_relabel(
    graph: ResidualGraph,
    select: SelectionRule = SELECTION_RULES["oldest"],
    *,
    heuristics: bool = True,
) -> Iterator[Step]:
    preflow = Preflow(graph, heuristics=heuristics)
    yield from preflow.saturate_source()
    active = OrderedDict.fromkeys(preflow.take_activated())
    while active:
        node = select(active, preflow)
        yield from preflow.push_or_relabel(node)
        active.update(dict.fromkeys(preflow.take_activated()))
        if not preflow.is_active(node):
            del active[node]
        if preflow.is_due_for_global_relabeling():
            yield from preflow.relabel_globally()


def push_relabel_fifo(graph: ResidualGraph, *, heuristics: bool = True) -> Iterator[Step]:
    return discharge_in_turn(Preflow(graph, heuristics=heuristics))


def discharge_in_turn(preflow: Preflow) -> Iterator[Step]:
    yield from preflow.saturate_source()
    queue = deque(preflow.take_activated())
    while queue:
        node = queue.popleft()
        yield from preflow.discharge(node)
        queue += preflow.take_activated()
        if preflow.is_active(node):
            queue.append(node)
        if preflow.is_due_for_global_relabeling():
            yield from preflow.relabel_globally()


def push_relabel_highest(graph: ResidualGraph, *, heuristics: bool = True) -> Iterator[Step]:
    """Highest-label push-relabel: always discharge an active node of the highest label. O(n² √m).

    With heuristics it relabels globally, lifts the nodes above a gap, and runs in two stages. The
    first leaves alone the excess that can no longer reach the sink. The second returns all of that
    in one sweep, where the plain loop walks each part back to the source as soon as it is stranded.
    """
    return _discharge_highest_first(Preflow(graph, heuristics=heuristics))


def _discharge_highest_first(preflow: Preflow) -> Iterator[Step]:
    n = preflow.graph.node_count
    yield from preflow.saturate_source()
    for ceiling in (n, 2 * n) if preflow.heuristics else (2 * n,):
        while any(preflow.is_active(v) and preflow.label[v] < ceiling for v in range(n)):
            if preflow.heuristics:
                yield from preflow.relabel_globally()
            yield from _discharge_below(preflow, ceiling)


def _discharge_below(preflow: Preflow, ceiling: int) -> Iterator[Step]:
    """Until no node below the ceiling is active, or a global relabeling is due."""
    graph, label = preflow.graph, preflow.label
    active, levels = _ActiveNodes(preflow, ceiling), Levels(label)
    while active and not preflow.is_due_for_global_relabeling():
        node = active.take_highest()
        before = label[node]
        yield from preflow.discharge(node)
        for other in preflow.take_activated():
            active.add(other)
        if label[node] == before:
            continue
        if preflow.heuristics and levels.leaves_gap(node, before):
            lifted = levels.lift_above(before)
            if lifted and graph.is_traced:
                yield Gap(before, dict.fromkeys(lifted, graph.node_count))
        active.add(node)


class _ActiveNodes:
    """The active nodes below a ceiling, by label. Each operation takes O(1).

    A node joins one below the label just discharged, or above it. So the labels in use stay
    sorted like a stack, and no run of empty ones is ever searched.
    """

    def __init__(self, preflow: Preflow, ceiling: int) -> None:
        self._label, self._ceiling = preflow.label, ceiling
        self._nodes_at: dict[int, list[int]] = {}
        self._labels_in_use: list[int] = []
        preflow.take_activated()
        active = filter(preflow.is_active, range(preflow.graph.node_count))
        for node in sorted(active, key=self._label.__getitem__):
            self.add(node)

    def __bool__(self) -> bool:
        return bool(self._labels_in_use)

    def add(self, node: int) -> None:
        label, in_use = self._label[node], self._labels_in_use
        if label in self._nodes_at:
            self._nodes_at[label].append(node)
        elif label < self._ceiling:
            self._nodes_at[label] = [node]
            is_second = in_use and in_use[-1] > label
            in_use.insert(-1 if is_second else len(in_use), label)

    def take_highest(self) -> int:
        nodes = self._nodes_at[self._labels_in_use[-1]]
        if len(nodes) == 1:
            del self._nodes_at[self._labels_in_use.pop()]
        return nodes.pop()


class OutOfWork(Exception):  # noqa: N818 (an outcome, not an error)
    """The limit was reached before the flow was maximum."""


def highest_within(graph: ResidualGraph, pushes: int) -> Iterator[Step]:
    """Raises OutOfWork once it has worked for as long as this many pushes take."""
    return _discharge_highest_first(_MeteredPreflow(graph, pushes * _PUSH_OR_RELABEL))


class _MeteredPreflow(Preflow):
    def __init__(self, graph: ResidualGraph, work: int) -> None:
        super().__init__(graph)
        self._work_left = work

    def push_or_relabel(self, node: int) -> Iterator[Step]:
        self._work_left -= _PUSH_OR_RELABEL
        if self._work_left < 0:
            raise OutOfWork
        return super().push_or_relabel(node)

    def relabel(self, node: int) -> Iterator[Step]:
        # One pass over the edges found none admissible, and another finds the new label.
        self._work_left -= 2 * len(self.graph.edges_from[node])
        return super().relabel(node)

    def relabel_globally(self) -> Iterator[Step]:
        self._work_left -= _GLOBAL_RELABEL_PER_ARC * self.graph.indexed.arc_count
        self._work_left -= _GLOBAL_RELABEL_PER_NODE * self.graph.node_count
        return super().relabel_globally()
