"""Networks as Graphviz DOT, for drawing. Names appear only in labels, and there as plain text."""

from collections.abc import Iterator

from exactflow.model.graph import Graph
from exactflow.model.indexed import Flow, IndexedNetwork
from exactflow.model.scene import Scene
from exactflow.numbers.kinds import Number
from exactflow.numbers.text import to_text
from exactflow.support.wording import node_text, printable


def literal_label(text: str) -> str:
    """Text that Graphviz shows as it is: it reads escapes and HTML entities in labels."""
    return printable(text).replace("\\", "\\\\").replace("&", "&amp;").replace("<", "&lt;")


def _quoted(text: str) -> str:
    return '"' + literal_label(text).replace('"', "&quot;") + '"'


def write_flow(scene: Scene, _optimum: Number) -> Iterator[str]:
    return write_network(scene.network, scene.flow)


def write_network(network: Graph, flow: Flow | None = None) -> Iterator[str]:
    indexed = network.indexed
    yield "digraph network {\n  rankdir=LR;\n"
    for index, node in enumerate(network.nodes):
        role = "source" if index in indexed.sources else "sink"
        marks = f", peripheries=2, role={role}" if index in indexed.terminals else ""
        if supply := _supply_text(indexed, index):
            marks += f", supply={_quoted(supply)}, xlabel={_quoted(f'supply {supply}')}"
        yield f"  n{index} [label={_quoted(node_text(node))}{marks}];\n"
    for position, (arc, cost, reverse) in enumerate(network.arcs_with_costs()):
        attributes = {"capacity": to_text(arc.capacity)}
        label = attributes["capacity"]
        if arc.lower:
            attributes["lower"] = to_text(arc.lower)
            label = f"[{attributes['lower']}, {label}]"
        if flow is not None:
            attributes["flow"] = to_text(flow[position])
            label = f"{attributes['flow']} of {label}"
        if cost is not None:
            attributes["cost"] = to_text(cost)
            label = f"{label} at {attributes['cost']}"
        if reverse is not None and (back := to_text(reverse)) != attributes["cost"]:
            attributes["reverse_cost"], label = back, f"{label}, or {back} backwards"
        attributes["label"] = label
        if arc.undirected:  # An open arrowhead shows which way is forwards, where that matters.
            attributes |= (
                {"arrowhead": "empty"} if "reverse_cost" in attributes else {"dir": "none"}
            )
        listed = ", ".join(f"{key}={_quoted(value)}" for key, value in attributes.items())
        yield f"  n{indexed.tails[position]} -> n{indexed.heads[position]} [{listed}];\n"
    yield "}\n"


def _supply_text(indexed: IndexedNetwork, node: int) -> str:
    if node in indexed.supply_ranges:
        return " to ".join(map(to_text, indexed.supply_ranges[node]))
    return to_text(indexed.supplies[node]) if indexed.has_costs and indexed.supplies[node] else ""
