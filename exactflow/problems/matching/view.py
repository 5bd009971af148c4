"""A matching as text, as a table and as a picture."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from exactflow.core.presenting import Columns, View, columns_of
from exactflow.model.graph import Graph
from exactflow.model.nodes import LEFT, RIGHT, SIDES
from exactflow.model.scene import Scene
from exactflow.problems.matching.checking import Matched
from exactflow.problems.matching.solving import Matching
from exactflow.report.pictures import Look, Picture
from exactflow.report.text import table
from exactflow.support.wording import counted, show_node, show_nodes


def explain(matching: Matching) -> Iterator[str]:
    claim = matching.certificate
    yield f"maximum matching: {counted(claim.size, 'pair')}"
    pairs = ([" -- ".join(map(show_node, pair))] for pair in claim.pairs)
    yield from table(pairs, claim.size, "pair")
    left, right = map(show_nodes, (claim.left_cover, claim.right_cover))
    yield f"vertex cover: {left} on the left, {right} on the right"
    yield from _unmatched(matching.graph, claim)


def _unmatched(network: Graph, claim: Matched) -> Iterator[str]:
    names = network.plain_names
    by_side = network.indexed.tails, network.indexed.heads
    for own, hall_set in enumerate((claim.left_hall_set, claim.right_hall_set)):
        matched = {pair[own] for pair in claim.pairs}
        if left_out := [x for x in network.sides[SIDES[own]] if x not in matched]:
            members = set(hall_set)
            ends = zip(by_side[own], by_side[1 - own], strict=True)
            partners = dict.fromkeys(names[other] for x, other in ends if names[x] in members)
            yield (
                f"unmatched on the {SIDES[own]}: {show_nodes(left_out)}, "
                f"as {show_nodes(hall_set)} can pair only with {show_nodes(partners)}"
            )


def columns(_graph: Graph, claim: Matched) -> Columns:
    return columns_of({side: [x[end] for x in claim.pairs] for end, side in enumerate(SIDES)}, {})


class MatchingPicture(Picture):
    claim: Matched | None
    key = "Lines are the possible pairs."

    def __init__(self, scene: Scene) -> None:
        super().__init__(scene)
        graph, claim = self.graph, self.claim or Matched(0, (), (), (), (), ())
        left, right = graph.sides[LEFT], graph.sides[RIGHT]
        self.graph = replace(graph, names=graph.plain_names)  # A node's place shows its side.
        self.inside = {left[x] for x in claim.left_cover} | {right[x] for x in claim.right_cover}
        self._hall_set = {left[x] for x in claim.left_hall_set}
        ends = zip(graph.indexed.tails, graph.indexed.heads, strict=True)
        arc_of = {pair: arc for arc, pair in enumerate(ends)}  # One, if a pair is given twice.
        pairs = [(left[x], right[y]) for x, y in claim.pairs]
        self._chosen = {arc_of[pair] for pair in pairs}
        if self.claim is None:  # The scene of a refuted matching has its pairs as a flow.
            self._chosen = {arc for arc, amount in enumerate(scene.flow or ()) if amount}
        self._is_answered = self.claim is not None or scene.flow is not None
        columns = graph.indexed.tails, graph.indexed.heads
        self._matched = {end[arc] for end in columns for arc in self._chosen}
        self.details = list(_unmatched(graph, claim)) if self.claim else []
        self.legend = {
            "cut": "matched",
            "idle": "not matched",
            "inside": "vertex cover",
            "path": "pair to add, on the alternating path",
            "removed": "pair to give up",
            "fault": "at fault",
        }

    def arc_look(self, arc: int, /) -> Look:
        if arc in self._path:
            return Look(mark="removed" if arc in self._chosen else "path")
        return Look(mark="cut" if arc in self._chosen else "idle" * self._is_answered)

    def node_look(self, node: int, /) -> Look:
        is_left_out = self._is_answered and node not in self._matched
        return Look(["unmatched"] * is_left_out, super().node_look(node).mark)

    def focus(self) -> tuple[str, Sequence[int]]:
        """What is wrong, or else the Hall set first, since it shows why some are left out."""
        if self._path:
            return "on the path", self._path
        if self._faulty:
            return super().focus()
        tails, hall_set, chosen = self.graph.indexed.tails, self._hall_set, self._chosen
        arcs = range(len(tails))
        return "", sorted(arcs, key=lambda x: (tails[x] not in hall_set, x not in chosen))


VIEW = View("Maximum matching", explain, columns, MatchingPicture)
