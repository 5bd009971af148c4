"""The audit of push-relabel on dynamic trees (Goldberg and Tarjan 1988, section 5)."""

from collections import defaultdict
from collections.abc import Iterator

from exactflow.steps import Cut, Link, Push, Relabel, Send, Step
from exactflow.traces.audit.invariants import Breach, Monitor
from exactflow.traces.audit.preflows import PreflowAuditor
from exactflow.traces.audit.replay import Hop, Replay


class DynamicTreesAuditor(PreflowAuditor):
    """Tree edges stay admissible: one that a step fills or makes too flat is cut straight away."""

    def __init__(self, replay: Replay, monitor: Monitor) -> None:
        super().__init__(replay, monitor)
        self._forest = _Forest()
        self._links: dict[int, Link] = {}  # The step that gave each child its parent.
        self._to_review: list[int] = []
        self._reviewed_at: dict[int, int] = {}  # The label with which a node's children agree.

    def apply(self, step: Step) -> None:
        if not isinstance(step, Cut):
            self.monitor.forbid("tree-edge", self._spoiled_edges())
            self._to_review = []
        super().apply(step)

    def conclude(self) -> None:
        self.monitor.forbid("tree-edge", self._spoiled_edges())
        super().conclude()

    def on_link(self, step: Link) -> None:
        replay, forest = self.replay, self._forest
        hop = replay.edges_meant(step.tail, step.head, step.arc)
        child, parent = replay.ends[hop[0]]
        if forest.way_to_root(parent)[-1] == child or child in forest.parent:
            raise Breach("well-formed", f"{replay.name(child)} is not the root of another tree")
        self.monitor.require(
            "tree-edge", child in self.active, lambda: f"{replay.name(child)} is not active"
        )
        self.monitor.require(
            "tree-edge",
            self._is_admissible(hop),
            lambda: f"{self.label.describe(hop[0])} is not admissible",
        )
        self._links[child] = step
        size = forest.link(child, parent)
        self.monitor.counts["links"] += 1
        self.monitor.at_most(
            "tree-size", "nodes in one tree", size, replay.n**2 // replay.m, "n²/m"
        )

    def on_cut(self, step: Cut) -> None:
        if self._links.pop(step.node, None) is None:
            raise Breach("well-formed", f"{self.replay.name(step.node)} has no parent")
        self._forest.cut(step.node)
        self.monitor.counts["cuts"] += 1

    def on_send(self, step: Send) -> None:
        replay = self.replay
        hops = replay.hops(step.path, step.arcs)
        way = self._forest.way_to_root(replay.merged[step.path[0]])
        is_followed = len(way) == len(step.path) and all(
            set(self._tree_edges(node)).intersection(hop)
            for node, hop in zip(way, hops, strict=False)
        )
        self.monitor.require(
            "tree-edge",
            is_followed,
            lambda: f"it does not follow the tree's arcs through {replay.names(way)}",
        )
        self.push_along(hops, step.amount)
        self._to_review += way

    def on_push(self, step: Push) -> None:
        self.monitor.require(
            "tree-edge",
            step.tail not in self._links,
            lambda: f"{self.replay.name(step.tail)} pushes, though it is not a root",
        )
        super().on_push(step)

    def on_relabel(self, step: Relabel) -> None:
        self.monitor.require(
            "tree-edge",
            step.node not in self._links and not self._forest.children[step.node],
            lambda: f"{self.replay.name(step.node)} is relabeled while it is in a tree",
        )
        super().on_relabel(step)

    def after_change(self, node: int) -> None:
        if self._reviewed_at.get(node, 0) != self.label[node]:
            self._reviewed_at[node] = self.label[node]
            self._to_review += (node, *self._forest.children[node])

    def _spoiled_edges(self) -> Iterator[str]:
        for node in self._to_review:
            if node in self._links and not self._is_admissible(hop := self._tree_edges(node)):
                yield f"{self.label.describe(hop[0])} stays in a tree, but is not admissible"

    def _tree_edges(self, child: int) -> Hop:
        link = self._links[child]
        return self.replay.edges_meant(link.tail, link.head, link.arc)

    def _is_admissible(self, hop: Hop) -> bool:
        return self.label.is_downhill(hop[0]) and any(map(self.replay.is_open, hop))


class _Forest:
    """Plain parent pointers. A link walks to the root, as the Send after it does anyway."""

    def __init__(self) -> None:
        self.parent: dict[int, int] = {}
        self.children: defaultdict[int, set[int]] = defaultdict(set)
        self._size: defaultdict[int, int] = defaultdict(lambda: 1)  # Of each node's subtree.
        # Sizes wait for the next link, so that cutting a long path to pieces is not quadratic.
        self._losses: list[tuple[int, int]] = []

    def way_to_root(self, node: int) -> list[int]:
        way = [node]
        while way[-1] in self.parent:
            way.append(self.parent[way[-1]])
        return way

    def link(self, child: int, parent: int) -> int:
        """Gives the size of the joined tree."""
        while self._losses:
            self._grow(*self._losses.pop())
        self.parent[child] = parent
        self.children[parent].add(child)
        return self._grow(parent, self._size[child])

    def cut(self, child: int) -> None:
        parent = self.parent.pop(child)
        self.children[parent].remove(child)
        self._losses.append((parent, -self._size[child]))

    def _grow(self, node: int, change: int) -> int:
        way = self.way_to_root(node)
        for ancestor in way:
            self._size[ancestor] += change
        return self._size[way[-1]]
