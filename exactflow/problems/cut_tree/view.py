"""A cut tree as text and as a picture."""

from collections.abc import Iterator

from exactflow.model.arcs import ArcTable
from exactflow.model.network import Network
from exactflow.model.verdict import Verdict
from exactflow.problems.cut_tree.solving import CutTree
from exactflow.report.sketches import Look, Sketch, first_lines
from exactflow.report.text import conclusion, explain_reading, is_in_decimals, spelt_for
from exactflow.support.wording import show_node, show_nodes


def explain(tree: CutTree, verdict: Verdict) -> Iterator[str]:
    graph, claim = tree.network, tree.certificate
    least = spelt_for(graph, claim.minimum_value)
    yield f"minimum cut: {least}, between {show_nodes(claim.minimum_side)} and the rest"
    yield "cut tree (the least value on the path between two nodes is their minimum cut):"
    lines = (
        f"{show_node(edge.start)} -- {show_node(edge.end)}: {spelt_for(graph, edge.value)}"
        for edge in claim.edges
    )
    yield from first_lines(lines, len(claim.edges), "the certificate")
    yield from conclusion(verdict, graph)


def sketch(tree: CutTree) -> Sketch:
    from exactflow.report.typesetting import label

    graph, edges, side = tree.network, tree.certificate.edges, tree.minimum_side
    table = ArcTable()
    table.add_rows((edge.end, edge.start, edge.value) for edge in edges)
    # The line on how the file was read has to count the graph's edges, and not the tree's.
    table.reading = graph._reading and graph._reading._replace(format="")
    drawn = Network._with_optional_terminals(table, undirected=True)
    is_least = [(edge.start in side) != (edge.end in side) for edge in edges]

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
