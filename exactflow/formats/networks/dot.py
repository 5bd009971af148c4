"""Networks as Graphviz DOT, for drawing. Names appear only in labels, and there as plain text."""

from collections.abc import Iterator

from exactflow.model.costs import IndexedCosts
from exactflow.model.indexed import Flow
from exactflow.model.network import Network
from exactflow.numbers.text import to_text
from exactflow.problems.min_cost.problem import CostNetwork
from exactflow.support.wording import node_text, printable


def literal_label(text: str) -> str:
    """Text that Graphviz shows as it is: it reads escapes and HTML entities in labels."""
    return printable(text).replace("\\", "\\\\").replace("&", "&amp;").replace("<", "&lt;")


def _quoted(text: str) -> str:
    return '"' + literal_label(text).replace('"', "&quot;") + '"'


def write_cost_network(network: CostNetwork) -> Iterator[str]:
    return write_network(network._network, None, network._problem)


def write_network(
    network: Network, flow: Flow | None = None, problem: IndexedCosts | None = None
) -> Iterator[str]:
    indexed = network._indexed
    yield "digraph network {\n  rankdir=LR;\n"
    for index, node in enumerate(network.nodes):
        role = "source" if index in indexed.sources else "sink"
        marks = f", peripheries=2, role={role}" if index in indexed.terminals else ""
        if problem is not None and problem.supplies[index]:
            supply = to_text(problem.supplies[index])
            marks += f", supply={_quoted(supply)}, xlabel={_quoted(f'supply {supply}')}"
        yield f"  n{index} [label={_quoted(node_text(node))}{marks}];\n"
    for position, arc in enumerate(network._exact_arcs()):
        attributes = {"capacity": to_text(arc.capacity)}
        label = attributes["capacity"]
        if arc.lower:
            attributes["lower"] = to_text(arc.lower)
            label = f"[{attributes['lower']}, {label}]"
        if flow is not None:
            attributes["flow"] = to_text(flow[position])
            label = f"{attributes['flow']} of {label}"
        if problem is not None:
            attributes["cost"] = to_text(problem.costs[position])
            label = f"{label} at {attributes['cost']}"
        attributes["label"] = label
        if arc.undirected:
            attributes["dir"] = "none"
        listed = ", ".join(f"{key}={_quoted(value)}" for key, value in attributes.items())
        yield f"  n{indexed.tails[position]} -> n{indexed.heads[position]} [{listed}];\n"
    yield "}\n"
