"""A densest subgraph as text, as a table and as a picture."""

from collections.abc import Iterator, Sequence

from exactflow.core.presenting import View, columns_of
from exactflow.model.graph import Graph
from exactflow.model.scene import Scene
from exactflow.problems.density.checking import Densest
from exactflow.problems.density.solving import DensestSubgraph, spelt_density
from exactflow.report.pictures import ByArc, Look, Picture
from exactflow.report.text import shown_for
from exactflow.support.wording import counted, show_nodes


def explain(densest: DensestSubgraph) -> Iterator[str]:
    graph, claim = densest.graph, densest.certificate
    yield f"greatest density: {spelt_density(graph, claim)}"
    yield f"largest set with that density: {show_nodes(claim.nodes)}"
    yield f"  {_weight_on_nodes(graph, claim)}"


def _weight_on_nodes(graph: Graph, claim: Densest) -> str:
    return f"the weight {shown_for(graph, claim.weight)} on {counted(len(claim.nodes), 'node')}"


class DensityPicture(Picture):
    claim: Densest | None
    key = "Edges show their weight."

    def __init__(self, scene: Scene) -> None:
        super().__init__(scene)
        self._inside = self.positions(self.claim.nodes if self.claim else ())
        self.details = [_weight_on_nodes(self.graph, self.claim)] if self.claim else []
        self.legend = {"inside": "in the largest densest set", "cut": "edge inside it"}

    def _is_inner(self, edge: int) -> bool:
        return self._inside >= {self.graph.indexed.tails[edge], self.graph.indexed.heads[edge]}

    def arc_look(self, edge: int, /) -> Look:
        weight = self.spell(self.graph.indexed.upper[edge])
        return Look([weight], "cut" if self._is_inner(edge) else "")

    def node_look(self, node: int, /) -> Look:
        return Look(mark="inside" if node in self._inside else "")

    def columns(self) -> ByArc:
        return {"weight": self.graph.indexed.upper.__getitem__}

    def focus(self) -> tuple[str, Sequence[int]]:
        inner = list(filter(self._is_inner, range(self.graph.indexed.arc_count)))
        return ("inside the densest set", inner) if inner else super().focus()


VIEW = View(
    "Greatest density", explain, lambda _, x: columns_of({"node": x.nodes}, {}), DensityPicture
)
