"""A global minimum cut as text, as a table and as a picture."""

from collections.abc import Iterator

from exactflow.core.presenting import Columns, View, columns_of
from exactflow.model.graph import Graph
from exactflow.model.scene import Scene
from exactflow.problems.global_cut.checking import LeastCut
from exactflow.problems.global_cut.solving import GlobalCut, cut_edges
from exactflow.report.pictures import ByArc, Picture
from exactflow.report.text import spelt_for, table
from exactflow.support.wording import show_node, show_nodes


def explain(cut: GlobalCut) -> Iterator[str]:
    graph, claim, indexed = cut.graph, cut.certificate, cut.graph.indexed
    value, edges = spelt_for(graph, claim.value), cut_edges(graph, claim)
    yield f"minimum cut: {value}, between {show_nodes(claim.side)} and the rest"
    yield "edges of the cut:" if edges else "no edge joins them, so the graph is not connected"

    def row(edge: int) -> list[str]:
        ends = map(show_node, graph.names_of((indexed.tails[edge], indexed.heads[edge])))
        return [f"{' -- '.join(ends)}: {spelt_for(graph, indexed.upper[edge])}"]

    yield from table(map(row, edges), len(edges), "edge")


def columns(graph: Graph, claim: LeastCut) -> Columns:
    indexed, edges = graph.indexed, cut_edges(graph, claim)
    ends = {
        name: graph.names_of(column[edge] for edge in edges)
        for name, column in (("from", indexed.tails), ("to", indexed.heads))
    }
    return columns_of(ends, {"capacity": [indexed.upper[edge] for edge in edges]})


class CutPicture(Picture):
    claim: LeastCut | None
    key = "Edges show their capacity."

    def __init__(self, scene: Scene) -> None:
        super().__init__(scene)
        if self.claim is not None:
            self.inside = self.positions(self.claim.side)
        self.legend = {
            "cut": f"edge of the cut{'' if self.claim else ' given'}",
            "inside": "one side of it",
            "fault": "to move to the other side",
        }

    def columns(self) -> ByArc:
        return {"capacity": self.graph.indexed.upper.__getitem__}


VIEW = View("Global minimum cut", explain, columns, CutPicture)
