"""A densest subgraph as text, as a table and as a picture."""

from collections.abc import Iterator

from exactflow.core.presenting import Columns, View, columns_of
from exactflow.model.graph import Graph
from exactflow.model.scene import Scene
from exactflow.problems.density.checking import Densest
from exactflow.problems.density.solving import DensestSubgraph, spelt_density
from exactflow.report.pictures import ByArc, Picture
from exactflow.report.text import shown_for
from exactflow.support.wording import counted, show_nodes


def explain(densest: DensestSubgraph) -> Iterator[str]:
    graph, claim = densest.graph, densest.certificate
    yield f"greatest density: {spelt_density(graph, claim)}"
    yield f"largest set with that density: {show_nodes(claim.nodes)}"
    yield f"  the weight {shown_for(graph, claim.weight)} on {counted(len(claim.nodes), 'node')}"


def columns(_graph: Graph, claim: Densest) -> Columns:
    return columns_of({"node": claim.nodes}, {})


class DensityPicture(Picture):
    claim: Densest | None
    key = "Edges show their weight."

    def __init__(self, scene: Scene) -> None:
        super().__init__(scene)
        if self.claim is not None:
            self.inside = self.positions(self.claim.nodes)
        which = "a densest set" if self.claim else "the set given"
        self.legend = {"inside": f"in {which}", "cut": "edge inside it", "fault": "to add or drop"}

    def is_cut(self, edge: int, /) -> bool:
        """Here it is the edges inside the set that stand out."""
        return self.inside >= {self.graph.indexed.tails[edge], self.graph.indexed.heads[edge]}

    def columns(self) -> ByArc:
        return {"weight": self.graph.indexed.upper.__getitem__}


VIEW = View("Greatest density", explain, columns, DensityPicture)
