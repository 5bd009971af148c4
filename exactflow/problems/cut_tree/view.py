"""A cut tree as text, as a table and as a picture."""

from collections.abc import Iterator

from exactflow.core.presenting import Columns, View, columns_of
from exactflow.model.arcs import ArcTable
from exactflow.model.graph import Graph
from exactflow.model.scene import Scene
from exactflow.problems.cut_tree.checking import TreeOfCuts
from exactflow.problems.cut_tree.solving import CutTree
from exactflow.report.pictures import ByArc, Legend, Picture
from exactflow.report.text import spelt_for, table
from exactflow.support.frozen import FrozenDict
from exactflow.support.wording import show_node, show_nodes


def explain(tree: CutTree) -> Iterator[str]:
    graph, claim = tree.graph, tree.certificate
    least = spelt_for(graph, claim.minimum_value)
    yield f"minimum cut: {least}, between {show_nodes(claim.minimum_side)} and the rest"
    yield "cut tree (the least value on the path between two nodes is their minimum cut):"
    rows = (
        [f"{' -- '.join(map(show_node, edge.ends))}: {spelt_for(graph, edge.value)}"]
        for edge in claim.edges
    )
    yield from table(rows, len(claim.edges), "edge")


def columns(_graph: Graph, claim: TreeOfCuts) -> Columns:
    ends = {name: [x.ends[end] for x in claim.edges] for end, name in enumerate(("from", "to"))}
    return columns_of(ends, {"value": [edge.value for edge in claim.edges]})


class TreePicture(Picture):
    """The tree takes the place of the graph, with its values as the capacities."""

    claim: TreeOfCuts | None
    key = "Edges show their capacity."
    legend: Legend = FrozenDict(
        {
            "fault": "end of the tree's faulty edge",
            "cut": "the cut that this edge stands for",
            "inside": "one side of it",
        }
    )
    most_in_focus = 12  # A tree is often a star, whose leaves stand in one column.

    def __init__(self, scene: Scene) -> None:
        super().__init__(scene)
        if self.claim is not None:
            tree = ArcTable()
            tree.add_rows((edge.ends[1], edge.ends[0], edge.value) for edge in self.claim.edges)
            self.graph = Graph.of_table(tree, undirected=True)
            self.key = "The least value on the path between two nodes is their minimum cut."
            self.inside = self.positions(self.claim.minimum_side)
            self.legend = {"cut": "the least cut of all", "inside": "its smaller side"}

    def columns(self) -> ByArc:
        return {"value" if self.claim else "capacity": self.graph.indexed.upper.__getitem__}


VIEW = View("Cut tree, with the minimum cut", explain, columns, TreePicture)
