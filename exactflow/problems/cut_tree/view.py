"""A cut tree as text and as a picture."""

from collections.abc import Iterator

from exactflow.core.presenting import View
from exactflow.formats.tabular.cells import TableColumn
from exactflow.model.arcs import ArcTable
from exactflow.model.graph import Graph
from exactflow.problems.cut_tree.checking import TreeOfCuts
from exactflow.problems.cut_tree.solving import CutTree
from exactflow.report.sketches import Look, Sketch, first_lines, page_from
from exactflow.report.text import explain_reading, is_in_decimals, spelt_for
from exactflow.support.wording import show_node, show_nodes


def explain(tree: CutTree) -> Iterator[str]:
    graph, claim = tree.graph, tree.certificate
    least = spelt_for(graph, claim.minimum_value)
    yield f"minimum cut: {least}, between {show_nodes(claim.minimum_side)} and the rest"
    yield "cut tree (the least value on the path between two nodes is their minimum cut):"
    lines = (
        f"{show_node(edge.ends[0])} -- {show_node(edge.ends[1])}: {spelt_for(graph, edge.value)}"
        for edge in claim.edges
    )
    yield from first_lines(lines, len(claim.edges), "the certificate")


def sketch(tree: CutTree) -> Sketch:
    from exactflow.report.typesetting import label

    graph, edges, side = tree.graph, tree.certificate.edges, tree.minimum_side
    table = ArcTable()
    table.add_rows((edge.ends[1], edge.ends[0], edge.value) for edge in edges)
    # The line on how the file was read has to count the graph's edges, and not the tree's.
    table.reading = graph.reading and graph.reading._replace(format="")
    drawn = Graph.of_table(table, undirected=True)
    is_least = [(edge.ends[0] in side) != (edge.ends[1] in side) for edge in edges]

    def edge_look(at: int) -> Look:
        value = label(edges[at].value, in_decimals=is_in_decimals(graph))
        return Look([value], "cut" if is_least[at] else "")

    return Sketch(
        "Cut tree, with the minimum cut",
        tree.certificate.minimum_value,
        drawn,
        edge_look,
        lambda node: Look(mark="inside" if drawn.nodes[node] in side else ""),
        key="The least value on the path between two nodes is their minimum cut.",
        meanings={"cut": "the least cut of all", "inside": "its smaller side"},
        arcs_first=[is_least.index(True)],
        numbers={"value": lambda at: edges[at].value},
        details=explain_reading(graph),
        has_arrows=False,
    )


def _columns(_graph: Graph, claim: TreeOfCuts) -> list[TableColumn]:
    from exactflow.formats.tabular.cells import TableColumn

    return [
        TableColumn("from", [edge.ends[0] for edge in claim.edges]),
        TableColumn("to", [edge.ends[1] for edge in claim.edges]),
        TableColumn("value", [edge.value for edge in claim.edges], are_numbers=True),
    ]


VIEW = View(explain, page_from(sketch), _columns)
