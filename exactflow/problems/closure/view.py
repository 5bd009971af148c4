"""A best closure as text and as a picture."""

from collections.abc import Iterator

from exactflow.core.presenting import View
from exactflow.formats.tabular.cells import TableColumn
from exactflow.model.graph import Graph
from exactflow.numbers.text import show
from exactflow.problems.closure.checking import BestClosure
from exactflow.problems.closure.solving import Closure
from exactflow.report.sketches import Look, Sketch, page_from
from exactflow.report.text import is_in_decimals
from exactflow.support.wording import show_nodes


def explain(closure: Closure) -> Iterator[str]:
    value = show(closure.certificate.value, in_decimals=is_in_decimals(closure.graph))
    yield f"best closure: {value}"
    yield f"smallest set with that weight: {show_nodes(closure.certificate.nodes)}"


def sketch(closure: Closure) -> Sketch:
    from exactflow.report.typesetting import label

    network, flow, indexed = closure.graph, closure.certificate.flow, closure.graph.indexed
    inside = set(network.indices_of(closure.nodes))
    return Sketch(
        "Best closure",
        closure.certificate.value,
        network,
        lambda arc: Look(mark="idle") if flow[arc] == indexed.zero else Look([label(flow[arc])]),
        lambda node: Look(
            [label(network.indexed.weights[node])], "inside" if node in inside else ""
        ),
        key="Nodes show their weight. An arrow leads to what is needed, and shows what is paid.",
        meanings={"inside": "taken", "idle": "nothing paid"},
        arcs_first=(arc for arc, tail in enumerate(indexed.tails) if tail in inside),
        numbers={"paid": flow.__getitem__},
    )


def _columns(network: Graph, claim: BestClosure) -> list[TableColumn]:
    from exactflow.formats.tabular.cells import TableColumn

    weights = [network.indexed.weights[node] for node in network.indices_of(claim.nodes)]
    return [TableColumn("node", claim.nodes), TableColumn("weight", weights, are_numbers=True)]


VIEW = View(explain, page_from(sketch), _columns)
