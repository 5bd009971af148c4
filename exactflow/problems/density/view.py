"""A densest subgraph as text and as a picture."""

from collections.abc import Iterator

from exactflow.model.verdict import Verdict
from exactflow.numbers.text import show
from exactflow.problems.density.solving import DensestSubgraph
from exactflow.report.sketches import Look, Sketch
from exactflow.support.wording import counted, show_nodes


def explain(densest: DensestSubgraph, verdict: Verdict) -> Iterator[str]:
    claim = densest._claim
    yield f"greatest density: {densest._spelt_per_node(claim.weight)}"
    yield f"largest set with that density: {show_nodes(claim.nodes)}"
    yield f"  the weight {show(claim.weight)} on {counted(len(claim.nodes), 'node')}"
    yield str(verdict)


def sketch(densest: DensestSubgraph) -> Sketch:
    from exactflow.report.typesetting import label

    graph, indexed = densest._network, densest._network._indexed
    inside = set(graph._indices_of(densest.nodes))

    def is_inner(edge: int) -> bool:
        return indexed.tails[edge] in inside and indexed.heads[edge] in inside

    return Sketch(
        f"Densest subgraph: {densest._spelt_per_node(densest._claim.weight)} per node",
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
