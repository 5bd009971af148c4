"""A best closure as text, as a table and as a picture."""

from collections.abc import Iterator, Sequence

from exactflow.core.presenting import Columns, View, columns_of
from exactflow.model.graph import Graph
from exactflow.model.scene import Scene
from exactflow.problems.closure.checking import BestClosure
from exactflow.problems.closure.solving import Closure
from exactflow.report.pictures import ByArc, Look, Picture
from exactflow.report.text import shown_for
from exactflow.support.wording import show_nodes


def explain(closure: Closure) -> Iterator[str]:
    yield f"best closure: {shown_for(closure.graph, closure.certificate.value)}"
    yield f"smallest set with that weight: {show_nodes(closure.certificate.nodes)}"


def columns(graph: Graph, claim: BestClosure) -> Columns:
    weights = [graph.indexed.weights[node] for node in graph.indices_of(claim.nodes)]
    return columns_of({"node": claim.nodes}, {"weight": weights})


class ClosurePicture(Picture):
    claim: BestClosure | None
    has_arrows = True

    def __init__(self, scene: Scene) -> None:
        super().__init__(scene)
        if self.claim is not None:
            self.inside = self.positions(self.claim.nodes)
        paid = ", and shows what is paid" if self.claim else ""
        self.key = f"Nodes show their weight. An arrow leads to what is needed{paid}."
        fault = "needed, but not taken" if scene.faulty_arcs else "to take or drop"
        self.legend = {"inside": "taken", "idle": "nothing paid", "fault": fault}

    def arc_look(self, arc: int, /) -> Look:
        if self.claim is None:
            return Look(mark="fault" * (arc in self.scene.faulty_arcs))
        paid = self.claim.flow[arc]
        return Look(mark="idle") if paid == self.graph.indexed.zero else Look([self.spell(paid)])

    def node_look(self, node: int, /) -> Look:
        return Look([self.spell(self.graph.indexed.weights[node])], super().node_look(node).mark)

    def columns(self) -> ByArc:
        return {"paid": self.claim.flow.__getitem__} if self.claim else {}

    def focus(self) -> tuple[str, Sequence[int]]:
        arcs = [arc for arc, tail in enumerate(self.graph.indexed.tails) if tail in self.inside]
        arcs.sort(key=self.is_blamed, reverse=True)
        return ("from the nodes taken", arcs) if arcs else super().focus()


VIEW = View("Best closure", explain, columns, ClosurePicture)
