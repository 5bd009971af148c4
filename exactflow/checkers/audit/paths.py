"""Audits of augmenting-path algorithms: any path, shortest paths, and distance labels."""

from collections.abc import Iterator, Sequence
from math import inf

from exactflow.checkers.audit.auditor import Auditor
from exactflow.checkers.audit.invariants import Monitor
from exactflow.checkers.audit.replay import Hop, Replay, least
from exactflow.numbers.kinds import INF, Number
from exactflow.numbers.text import show
from exactflow.steps import Advance, Augment, GlobalRelabel, Retreat


def is_bottleneck(amount: Number, limits: Sequence[Number], hops: Sequence[Hop]) -> bool:
    """Where a step does not say which of several edges it took, a smaller amount may be right."""
    most = least(limits)
    if any(len(hop) > 1 for hop in hops):
        return most is INF or bool(amount <= most)
    return most is not INF and bool(amount == most)


class PathAuditor(Auditor):
    """Ford-Fulkerson."""

    def on_augment(self, step: Augment) -> None:
        replay, monitor = self.replay, self.monitor
        path = list(step.path)
        hops = replay.hops(path, step.arcs)
        rooms = [replay.total_room(hop) for hop in hops]
        monitor.forbid("residual-path", self._path_faults(path, rooms))
        monitor.require(
            "bottleneck",
            step.amount > replay.zero and is_bottleneck(step.amount, rooms, hops),
            lambda: f"it sends {show(step.amount)}, but the path has room for {show(least(rooms))}",
        )
        self.before_augmenting(hops)
        for hop in hops:
            replay.send(hop, step.amount)
        monitor.counts["augmentations"] += 1
        self.after_augmenting(hops)

    def before_augmenting(self, hops: list[Hop]) -> None:
        """A hook for the algorithms that restrict the choice of path."""

    def after_augmenting(self, hops: list[Hop]) -> None:
        """A hook for their invariants."""

    def _path_faults(self, path: list[int], rooms: list[Number]) -> Iterator[str]:
        replay = self.replay
        nodes = [replay.merged[node] for node in path]
        if (nodes[0], nodes[-1]) != (replay.source, replay.sink):
            yield f"it leads from {replay.name(path[0])} to {replay.name(path[-1])}"
        if len(set(nodes)) < len(nodes):
            yield "it visits a node twice"
        for tail, head, room in zip(path, path[1:], rooms, strict=False):
            if room is not INF and room <= replay.zero:
                yield f"there is no room from {replay.name(tail)} to {replay.name(head)}"


class ShortestPathAuditor(PathAuditor):
    """Edmonds-Karp, and the base for all that use shortest paths. It measures after every step."""

    def __init__(self, replay: Replay, monitor: Monitor) -> None:
        super().__init__(replay, monitor)
        self._phase_length: float | None = None
        self._phases = self._augmentations_in_phase = 0
        self._measure()

    def _measure(self) -> None:
        replay = self.replay
        self.from_source = replay.distances(replay.source, towards=False)
        self.to_sink = replay.distances(replay.sink, towards=True)
        self.length = self.from_source[replay.sink]
        self.referent = {
            edge
            for edge, (tail, head) in enumerate(replay.ends)
            if self.from_source[tail] + 1 + self.to_sink[head] == self.length < inf
            and replay.is_open(edge)
        }

    def levels(self) -> Sequence[float]:
        return self.from_source

    def before_augmenting(self, hops: list[Hop]) -> None:
        self.monitor.require(
            "shortest-path",
            len(hops) == self.length,
            lambda: f"the path has {len(hops)} arcs, but l(s, t) = {self.length}",
        )
        self.count_phase()
        self._augmentations_in_phase += 1
        self.monitor.at_most(
            "augmentation-count",
            "augmentations in one phase",
            self._augmentations_in_phase,
            self.replay.m,
            "m",
        )

    def count_phase(self) -> None:
        if self.length != self._phase_length:
            self._phase_length, self._augmentations_in_phase = self.length, 0
            self._phases += 1
            self.monitor.at_most("phase-count", "phases", self._phases, self.replay.n - 1, "n - 1")

    def after_augmenting(self, hops: list[Hop]) -> None:
        from_source, to_sink, length, referent = (
            self.from_source,
            self.to_sink,
            self.length,
            self.referent,
        )
        self._measure()
        self.monitor.forbid(
            "distance-non-decrease",
            (
                f"{distance.format(self.replay.name(node))} fell from {before} to {after}"
                for distance, old, new in (
                    ("l(s, {})", from_source, self.from_source),
                    ("l({}, t)", to_sink, self.to_sink),
                )
                for node, (before, after) in enumerate(zip(old, new, strict=True))
                if after < before
            ),
        )
        # A step that does not name its arcs may have filled one that the replay did not pick.
        may_stay = any(len(hop) > 1 for hop in hops) and self.referent == referent
        self.monitor.require(
            "shrinking-referent",
            self.length != length or self.referent < referent or may_stay,
            lambda: f"l(s, t) is still {length}, and the referent has not shrunk",
        )


class LabelAuditor(ShortestPathAuditor):
    """Shortest paths found by ADVANCE and RETREAT. A trace of bare augmentations passes too."""

    def __init__(self, replay: Replay, monitor: Monitor) -> None:
        super().__init__(replay, monitor)
        self._label = [0] * replay.n
        self._retreats = [0] * replay.n
        self._partial_path = [replay.source]

    def levels(self) -> Sequence[float]:
        return self._label

    def on_globalrelabel(self, step: GlobalRelabel) -> None:
        for node, label in step.labels.items():
            self._label[node] = label
        self._require_valid_labels(range(self.replay.n))

    def on_advance(self, step: Advance) -> None:
        replay, label = self.replay, self._label
        hop = replay.hop(step.tail, step.head, step.arc)
        tail, head = replay.ends[hop[0]]
        self.monitor.require(
            "advance",
            tail == self._partial_path[-1]
            and label[tail] == label[head] + 1
            and any(map(replay.is_open, hop)),
            lambda: f"{replay.labeled_arc(label, tail, head)} is no admissible next arc",
        )
        self._partial_path.append(head)
        self.monitor.counts["advances"] += 1

    def on_retreat(self, step: Retreat) -> None:
        replay, label = self.replay, self._label
        node = replay.merged[step.node]
        due = min([replay.n, *(label[other] + 1 for other in replay.neighbours(node))])
        before, label[node] = label[node], step.label
        self._require_valid_labels([node])
        self.monitor.require(
            "retreat",
            node == self._partial_path[-1] and before < due == min(step.label, replay.n),
            lambda: (
                f"{replay.name(node)} goes from label {before} to {step.label}; the path ends at "
                f"{replay.name(self._partial_path[-1])}, and the lowest neighbour gives {due}"
            ),
        )
        self._partial_path = self._partial_path[:-1] or [replay.source]
        self._retreats[node] += 1
        self.monitor.counts["retreats"] += 1
        self.monitor.at_most("retreat", "retreats of one node", self._retreats[node], replay.n, "n")

    def before_augmenting(self, hops: list[Hop]) -> None:
        replay = self.replay
        path = [replay.source, *(replay.ends[hop[0]][1] for hop in hops)]
        self.monitor.require(
            "advance",
            self._partial_path in (path, [replay.source]),
            lambda: f"the partial path was {replay.names(self._partial_path)}",
        )
        self._partial_path = [replay.source]
        super().before_augmenting(hops)

    def after_augmenting(self, hops: list[Hop]) -> None:
        super().after_augmenting(hops)
        self._require_valid_labels([self.replay.ends[hop[0]][1] for hop in hops])

    def _require_valid_labels(self, nodes: Sequence[int]) -> None:
        at_sink = self._label[self.replay.sink]
        self.monitor.require(
            "distance-labels", at_sink == 0, lambda: f"the sink has label {at_sink}"
        )
        self.monitor.forbid("distance-labels", self.replay.invalid_edges(self._label, nodes))
