"""A problem as the Python expression that makes it, for a failing test to show."""

from collections.abc import Hashable, Sequence
from itertools import repeat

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
    return f"xf.{type(problem).__name__}({', '.join(arguments)})"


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
    indexed = network.indexed
    costs = [[cost] for cost in indexed.costs] if network.has_costs else repeat([])
    arguments = [f"[{', '.join(map(_arc, network.exact_arcs(), costs))}]"]
    supplies = zip(network.nodes, indexed.supplies, strict=False)
    if stated := {Name(node): Exact(x) for node, x in supplies if x != indexed.zero}:
        arguments.append(f"supplies={_code(stated)}")
    arguments += _node_arguments(network)
    if network.exact_range is not None:
        arguments.append(f"range=({', '.join(map(_number, network.exact_range))})")
    return [*arguments, *(["clamp=True"] if network.clamp else [])]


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


def _arc(arc: Arc, cost: Sequence[Number]) -> str:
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
