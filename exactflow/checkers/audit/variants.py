"""What the named variants of push-relabel add to the generic audit."""

from collections import defaultdict

from exactflow.checkers.audit.invariants import Breach, Monitor
from exactflow.checkers.audit.preflows import PreflowAuditor
from exactflow.checkers.audit.replay import Replay
from exactflow.steps import Cut, Link, Relabel, Send


class FifoAuditor(PreflowAuditor):
    """After a relabel, a node may either go on or go to the back of the queue."""

    _just_relabeled: int | None = None

    def before_operation(self, node: int) -> None:
        super().before_operation(node)
        if self._just_relabeled in self.active and self._just_relabeled != node:
            del self.active[self._just_relabeled]
            self.active[self._just_relabeled] = None
        self._just_relabeled = None
        front = next(iter(self.active), node)
        self.monitor.require(
            "fifo-order",
            node == front,
            lambda: f"it is the turn of {self.replay.name(front)}, not {self.replay.name(node)}",
        )

    def on_relabel(self, step: Relabel) -> None:
        super().on_relabel(step)
        self._just_relabeled = step.node


class HighestLabelAuditor(PreflowAuditor):
    def before_operation(self, node: int) -> None:
        super().before_operation(node)
        highest = max(self.active, key=self.label.__getitem__, default=node)
        self.monitor.require(
            "highest-label",
            self.label[node] >= self.label[highest],
            lambda: (
                f"{self.replay.name(node)} has label {self.label[node]}, but "
                f"{self.replay.name(highest)} is active with label {self.label[highest]}"
            ),
        )


class DynamicTreesAuditor(PreflowAuditor):
    """It keeps the trees as plain parent pointers."""

    def __init__(self, replay: Replay, monitor: Monitor) -> None:
        super().__init__(replay, monitor)
        self._parent: dict[int, int] = {}
        self._children: defaultdict[int, set[int]] = defaultdict(set)
        self._size = [1] * replay.n  # Of each node's subtree.

    def on_link(self, step: Link) -> None:
        replay = self.replay
        hop = replay.hop(step.tail, step.head, step.arc)
        child, parent = replay.ends[hop[0]]
        if child in self._parent or child in self._way_to_root(parent):
            raise Breach("well-formed", f"{replay.name(child)} is not the root of another tree")
        self.monitor.require(
            "tree-edge",
            self.label[child] == self.label[parent] + 1 and any(map(replay.is_open, hop)),
            lambda: f"{replay.labeled_arc(self.label, child, parent)} is not admissible",
        )
        self._parent[child] = parent
        self._children[parent].add(child)
        for ancestor in self._way_to_root(parent):
            self._size[ancestor] += self._size[child]
        size = self._size[self._way_to_root(parent)[-1]]
        self.monitor.counts["links"] += 1
        self.monitor.at_most(
            "tree-size", "nodes in one tree", size, replay.n**2 // replay.m, "n²/m"
        )

    def on_cut(self, step: Cut) -> None:
        if step.node not in self._parent:
            raise Breach("well-formed", f"{self.replay.name(step.node)} has no parent")
        parent = self._parent.pop(step.node)
        self._children[parent].remove(step.node)
        for ancestor in self._way_to_root(parent):
            self._size[ancestor] -= self._size[step.node]
        self.monitor.counts["cuts"] += 1

    def on_send(self, step: Send) -> None:
        replay = self.replay
        hops = replay.hops(step.path, step.arcs)
        path = [replay.merged[node] for node in step.path]
        self.monitor.require(
            "tree-edge",
            path == self._way_to_root(path[0]),
            lambda: f"the way to the root is {replay.names(self._way_to_root(path[0]))}",
        )
        self.push_along(hops, step.amount)

    def on_relabel(self, step: Relabel) -> None:
        self.monitor.require(
            "tree-edge",
            step.node not in self._parent and not self._children[step.node],
            lambda: f"{self.replay.name(step.node)} is relabeled while it is in a tree",
        )
        super().on_relabel(step)

    def _way_to_root(self, node: int) -> list[int]:
        way = [node]
        while way[-1] in self._parent:
            way.append(self._parent[way[-1]])
        return way
