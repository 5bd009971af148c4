"""A best closure as text and as a picture."""

from collections.abc import Iterator

from exactflow.model.verdict import Verdict
from exactflow.numbers.text import show
from exactflow.problems.closure.solving import Closure
from exactflow.report.sketches import Look, Sketch
from exactflow.support.wording import show_nodes


def explain(closure: Closure, verdict: Verdict) -> Iterator[str]:
    yield f"best closure: {show(closure._claim.value)}"
    yield f"smallest set with that weight: {show_nodes(closure._claim.nodes)}"
    yield str(verdict)


def sketch(closure: Closure) -> Sketch:
    from exactflow.report.typesetting import label

    network, flow, indexed = closure._network, closure._claim.flow, closure._network._indexed
    inside = set(network._indices_of(closure.nodes))
    return Sketch(
        "Best closure",
        closure._claim.value,
        network,
        lambda arc: Look(mark="idle") if flow[arc] == indexed.zero else Look([label(flow[arc])]),
        lambda node: Look([label(network._weights[node])], "inside" if node in inside else ""),
        key="Nodes show their weight. An arrow leads to what is needed, and shows what is paid.",
        meanings={"inside": "taken", "idle": "nothing paid"},
        arcs_first=(arc for arc, tail in enumerate(indexed.tails) if tail in inside),
        numbers={"paid": flow.__getitem__},
    )
