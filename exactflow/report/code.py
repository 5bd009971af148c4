"""A problem as the Python expression that makes it, for a failing test to show."""

from collections.abc import Hashable

from exactflow.model.arcs import Arc
from exactflow.model.graph import Graph
from exactflow.model.network import Exact, FlowProblem, Name, Problem
from exactflow.numbers.kinds import Number
from exactflow.numbers.text import to_text

_LONGEST_LITERAL = 100


def as_code(problem: Problem[object]) -> str:
    if isinstance(problem, FlowProblem):
        arguments = _network_arguments(problem.graph)
    else:
        arguments = [f"{name}={_code(x)}" for name, x in problem.arguments().items()]
    code, graph = f"xf.{type(problem).__name__}({', '.join(arguments)})", problem.graph
    if limits := {Name(graph.nodes[node]): Exact(x) for node, x in graph.node_capacities.items()}:
        return f"xf.solve_with_node_capacities({code}, {_code(limits)}).problem"
    return code


def _code(argument: object) -> str:
    match argument:
        case Name(node):
            return repr(node)
        case Exact(number):
            return _number(number)
        case dict():
            return f"{{{', '.join(f'{_code(key)}: {_code(x)}' for key, x in argument.items())}}}"
        case list():
            return f"[{', '.join(map(_code, argument))}]"
        case tuple():
            return f"({', '.join(map(_code, argument))})"
    return repr(argument)


def _network_arguments(network: Graph) -> list[str]:
    if network.has_costs:
        return [*_cost_arguments(network), *_node_arguments(network)]
    arguments = [f"[{', '.join(map(_arc, network.exact_arcs()))}]", *_node_arguments(network)]
    if network.exact_range is not None:
        arguments.append(f"range=({', '.join(map(_number, network.exact_range))})")
    return [*arguments, *(["clamp=True"] if network.clamp else [])]


def _cost_arguments(network: Graph) -> list[str]:
    indexed, rows = network.indexed, list(network.arcs_with_costs())
    # It is a reverse cost that makes a row an edge.
    arcs = (_arc(arc._replace(undirected=False), cost) for arc, cost, _ in rows)
    arguments = [f"[{', '.join(arcs)}]"]
    ranges = indexed.supply_ranges
    supplies = {
        Name(node): tuple(map(Exact, ranges[at])) if at in ranges else Exact(supply)
        for at, (node, supply) in enumerate(zip(network.nodes, indexed.supplies, strict=False))
        if at in ranges or supply != indexed.zero
    }
    if supplies:
        arguments.append(f"supplies={_code(supplies)}")
    if network.undirected_arcs:
        reverse_costs = [None if cost is None else Exact(cost) for _, _, cost in rows]
        arguments.append(f"reverse_costs={_code(reverse_costs)}")
    return arguments


def _node_arguments(network: Graph) -> list[str]:
    """Its terminals, and its nodes unless the arcs give them all in order."""
    ends = {"source": network.sources, "sink": network.sinks}
    arguments = [f"{role}={_terminals(nodes)}" for role, nodes in ends.items() if nodes]
    if network.nodes != tuple(dict.fromkeys(x for arc in network.exact_arcs() for x in arc[:2])):
        is_numbered = network.nodes == tuple(range(len(network.nodes)))
        arguments.append(
            f"nodes={f'range({len(network.nodes)})' if is_numbered else list(network.nodes)}"
        )
    return arguments


def _arc(arc: Arc, *cost: Number) -> str:
    fields = f"{arc.tail!r}, {arc.head!r}, {', '.join(map(_number, [arc.capacity, *cost]))}"
    if arc.undirected:
        return f"xf.Arc({fields}, undirected=True)"
    has_no_lower_bound = arc.lower == arc.lower - arc.lower
    return f"({fields})" if has_no_lower_bound else f"({fields}, {_number(arc.lower)})"


def _number(number: Number) -> str:
    text = to_text(number)
    return text if type(number) is int and len(text) <= _LONGEST_LITERAL else f'"{text}"'


def _terminals(nodes: tuple[Hashable, ...]) -> str:
    return repr(nodes[0] if len(nodes) == 1 else list(nodes))
