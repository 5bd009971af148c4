"""A densest subgraph as text and as a picture."""

from collections.abc import Iterator

from exactflow.core.presenting import View
from exactflow.formats.tabular.cells import TableColumn
from exactflow.model.graph import Graph
from exactflow.numbers.text import show
from exactflow.problems.density.checking import Densest
from exactflow.problems.density.solving import DensestSubgraph, spelt_density
from exactflow.report.sketches import Look, Sketch, page_from
from exactflow.report.text import is_in_decimals
from exactflow.support.wording import counted, show_nodes


def explain(densest: DensestSubgraph) -> Iterator[str]:
    claim = densest.certificate
    yield f"greatest density: {spelt_density(densest.graph, claim)}"
    yield f"largest set with that density: {show_nodes(claim.nodes)}"
    weight = show(claim.weight, in_decimals=is_in_decimals(densest.graph))
    yield f"  the weight {weight} on {counted(len(claim.nodes), 'node')}"


def sketch(densest: DensestSubgraph) -> Sketch:
    from exactflow.report.typesetting import label

    graph, indexed = densest.graph, densest.graph.indexed
    inside = set(graph.indices_of(densest.nodes))

    def is_inner(edge: int) -> bool:
        return indexed.tails[edge] in inside and indexed.heads[edge] in inside

    return Sketch(
        f"Densest subgraph: {spelt_density(graph, densest.certificate)} per node",
        None,
        graph,
        lambda edge: Look([label(indexed.upper[edge])], "cut" if is_inner(edge) else ""),
        lambda node: Look(mark="inside" if node in inside else ""),
        key="Edges show their weight.",
        meanings={"inside": "in the largest densest set", "cut": "edge inside it"},
        arcs_first=filter(is_inner, range(indexed.arc_count)),
        numbers={"weight": indexed.upper.__getitem__},
        has_arrows=False,
    )


def _columns(_graph: Graph, claim: Densest) -> list[TableColumn]:
    from exactflow.formats.tabular.cells import TableColumn

    return [TableColumn("node", claim.nodes)]


VIEW = View(explain, page_from(sketch), _columns)
