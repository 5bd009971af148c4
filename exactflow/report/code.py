"""A network as the Python expression that makes it, for a failing test to show."""

from collections.abc import Hashable

from exactflow.model.any_network import AnyNetwork
from exactflow.model.arcs import Arc
from exactflow.model.network import Network
from exactflow.numbers.kinds import Number
from exactflow.numbers.text import to_text
from exactflow.problems.min_cost.problem import CostNetwork

_LONGEST_LITERAL = 100


def as_code(network: Network) -> str:
    arguments = [f"[{', '.join(map(_arc, network._exact_arcs()))}]", *node_arguments(network)]
    if network._exact_range is not None:
        arguments.append(f"range=({', '.join(map(number_code, network._exact_range))})")
    if network.clamp:
        arguments.append("clamp=True")
    return f"xf.Network({', '.join(arguments)})"


def node_arguments(network: Network) -> list[str]:
    """Its terminals, and its nodes unless the arcs give them all in order."""
    ends = {"source": network.sources, "sink": network.sinks}
    arguments = [f"{role}={_terminals(nodes)}" for role, nodes in ends.items() if nodes]
    if network.nodes != tuple(dict.fromkeys(x for arc in network._exact_arcs() for x in arc[:2])):
        is_numbered = network.nodes == tuple(range(len(network.nodes)))
        arguments.append(
            f"nodes={f'range({len(network.nodes)})' if is_numbered else list(network.nodes)}"
        )
    return arguments


def _arc(arc: Arc) -> str:
    fields = f"{arc.tail!r}, {arc.head!r}, {number_code(arc.capacity)}"
    if arc.undirected:
        return f"xf.Arc({fields}, undirected=True)"
    return (
        f"({fields})"
        if arc.lower == arc.lower - arc.lower
        else f"({fields}, {number_code(arc.lower)})"
    )


def number_code(number: Number) -> str:
    text = to_text(number)
    return text if type(number) is int and len(text) <= _LONGEST_LITERAL else f'"{text}"'


def _terminals(nodes: tuple[Hashable, ...]) -> str:
    return repr(nodes[0] if len(nodes) == 1 else list(nodes))


def any_as_code(network: AnyNetwork) -> str:
    if not isinstance(network, CostNetwork):
        return as_code(network)
    problem, zero = network._problem, network._problem.indexed.zero
    rows = []
    for arc, cost in zip(network._network._exact_arcs(), problem.costs, strict=True):
        numbers = [arc.capacity, cost, *([] if arc.lower == zero else [arc.lower])]
        rows.append(f"({arc.tail!r}, {arc.head!r}, {', '.join(map(number_code, numbers))})")
    supplies = [
        f"{node!r}: {number_code(supply)}"
        for node, supply in zip(network.nodes, problem.supplies, strict=True)
        if supply != zero
    ]
    arguments = [
        f"[{', '.join(rows)}]",
        *([f"supplies={{{', '.join(supplies)}}}"] if supplies else []),
        *node_arguments(network._network),
    ]
    return f"xf.CostNetwork({', '.join(arguments)})"
