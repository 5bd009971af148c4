"""Makes a failing network as small as it can, by steps that know what a network is.

The steps work on a draft of any graph's columns. Only `_remade` makes a problem of it again.
"""

from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import chain, repeat
from operator import itemgetter
from typing import NamedTuple, TypeVar

from exactflow.errors import InputError
from exactflow.model.arcs import Arc
from exactflow.model.graph import Graph
from exactflow.model.network import Network, Problem
from exactflow.numbers.algebraic import REAL_TYPES, approximate
from exactflow.numbers.kinds import INF, Number
from exactflow.numbers.linear import Linear
from exactflow.numbers.text import brief, to_text
from exactflow.problems.min_cost.checking import CostInfeasible
from exactflow.problems.min_cost.problem import CostNetwork
from exactflow.problems.min_cost.solving import CostSolution, solve_min_cost
from exactflow.testing.searching import descend

Posed = TypeVar("Posed", bound=Problem[object])
_Item = TypeVar("_Item")
_HUGE = 10**6  # A shrunk network that keeps a larger capacity seems to need it.


class _Link(NamedTuple):
    """An arc of a draft. The supplies of a network with costs are what its links carry."""

    tail: Hashable
    head: Hashable
    capacity: Number
    lower: Number = 0
    undirected: bool = False
    cost: Number = 0
    carried: Number = 0
    is_arc: bool = True  # If not, it only stands for supplies that no flow meets.


class _Draft(NamedTuple):
    """Cheaper to change than a network. Its nodes keep the names that they had at first."""

    terminals: frozenset[Hashable]
    nodes: list[Hashable]
    arcs: list[_Link]


def shrink(network: Posed, still_fails: Callable[[Posed], bool]) -> None:
    """Greedy. It adds no feature that the network lacks, such as a parallel arc or a loop.

    A network that has a cheapest flow keeps one, since a solver may take only those.
    """
    graph, links, is_optimal = network.graph, _links_of(network.graph), False
    if graph.has_costs:
        claim = _cheapest(graph).certificate
        is_optimal = claim.status == "optimal"
        if isinstance(claim, CostInfeasible) or graph.sources:
            links += _shipments(graph)
        else:
            links = [x._replace(carried=y) for x, y in zip(links, claim.flow, strict=True)]
    # Numbered nodes stay numbered without gaps, as the solver under test may expect.
    is_numbered = graph.nodes == tuple(range(len(graph.nodes)))

    def draft_fails(draft: _Draft) -> bool:
        name = {node: at if is_numbered else node for at, node in enumerate(draft.nodes)}
        try:
            smaller = _remade(network, name, draft.arcs, _supplies_of(draft))
        except InputError:  # A capacity has sunk below its lower bound.
            return False
        return (not is_optimal or _cheapest(smaller.graph).status == "optimal") and still_fails(
            smaller
        )

    first = _Draft(frozenset([*graph.sources, *graph.sinks]), list(graph.nodes), links)
    passes = [_fewer_arcs, _fewer_nodes, _contractions, _simpler_together, _simpler_one_by_one]
    descend(first, [*passes, _simpler_costs], _rank, draft_fails)


def renumbered(network: Posed, numbers: Sequence[int]) -> Posed:
    """With these names for its nodes, which then come in rising order."""
    graph = network.graph
    name = dict(sorted(zip(graph.nodes, numbers, strict=True), key=itemgetter(1)))
    supplies = dict(zip(graph.nodes, graph.indexed.supplies, strict=False))
    return _remade(network, name, _links_of(graph), supplies)


def size_hints(graph: Graph, limits: Mapping[str, tuple[str, bool]]) -> list[str]:
    """Hints if a failing network has a huge capacity or cost.

    `limits` has, for each of those two, the option that would rule it out and whether it was given.
    """
    sizes = {"capacity": graph.indexed.upper, "cost": [max(x, -x) for x in graph.indexed.costs]}
    hints = []
    for noun, numbers in sizes.items():
        largest = max((x for x in numbers if isinstance(x, REAL_TYPES)), default=0)
        option, is_given = limits[noun]
        advice = f"if that is more than the solver has to handle, give its limit with {option}"
        if is_given:
            advice = f"that is within {option}, so look for an overflow, or too small an infinity"
        hints += [f"a {noun} of {brief(largest)} is involved; {advice}"] if largest > _HUGE else []
    return hints


def _cheapest(graph: Graph) -> CostSolution:
    return solve_min_cost(CostNetwork.of_graph(graph))


def _links_of(graph: Graph) -> list[_Link]:
    costs = graph.indexed.costs if graph.has_costs else repeat(0)
    return [_Link(*arc, cost) for arc, cost in zip(graph.exact_arcs(), costs, strict=False)]


def _remade(
    original: Posed,
    name: Mapping[Hashable, Hashable],
    links: list[_Link],
    supplies: Mapping[Hashable, Number],
) -> Posed:
    """A problem like the original, on the nodes that have a new name. Its class validates it."""
    graph, nodes = original.graph, name.values()
    source, sink = ([name[node] for node in x] or None for x in (graph.sources, graph.sinks))
    arcs = [x._replace(tail=name[x.tail], head=name[x.head]) for x in links if x.is_arc]
    if graph.has_costs:
        rows = [(x.tail, x.head, x.capacity, x.cost, x.lower) for x in arcs]
        named = {name[node]: supply for node, supply in supplies.items()}
        graph = CostNetwork(rows, named, source=source, sink=sink, nodes=nodes).graph
    else:
        plain = [Arc(x.tail, x.head, x.capacity, x.lower, x.undirected) for x in arcs]
        graph = Network(plain, source, sink, nodes=nodes, range=graph.exact_range).graph
    return original.of_graph(graph)


def _shipments(graph: Graph) -> list[_Link]:
    """Links that are no arcs, from each supply to the next. A loop holds what is left over."""
    stated = zip(graph.nodes, graph.indexed.supplies, strict=True)
    supplies = [(node, supply) for node, supply in stated if supply != 0]
    links, passed = [], 0
    for (node, supply), (onward, _) in zip(supplies, supplies[1:] + supplies[-1:], strict=True):
        passed = passed + supply
        links += [_Link(node, onward, 0, carried=passed, is_arc=False)] if passed != 0 else []
    return links


def _supplies_of(draft: _Draft) -> dict[Hashable, Number]:
    supplies: dict[Hashable, Number] = dict.fromkeys(draft.nodes, 0)
    for link in draft.arcs:
        if link.carried != 0:
            is_limited = link.is_arc and link.capacity is not INF
            amount = min(link.carried, link.capacity) if is_limited else link.carried
            supplies[link.tail] += amount
            if link.is_arc or link.tail != link.head:
                supplies[link.head] -= amount
    return supplies


def _rank(draft: _Draft) -> tuple[object, ...]:
    numbers = ((arc.capacity, arc.lower, arc.cost, arc.carried) for arc in draft.arcs)
    texts = tuple(map(to_text, chain.from_iterable(numbers)))
    position = {node: number for number, node in enumerate(draft.nodes)}
    ends = tuple((position[x.tail], position[x.head], x.undirected, x.is_arc) for x in draft.arcs)
    return len(draft.arcs), len(draft.nodes), sum(map(len, texts)), texts, ends


def _less_a_stretch(items: list[_Item]) -> Iterator[list[_Item]]:
    """Less all of them, then less each half, each quarter, and so on down to each one."""
    width = len(items)
    while width:
        for start in range(0, len(items), width):
            yield items[:start] + items[start + width :]
        width //= 2


def _fewer_arcs(draft: _Draft) -> Iterator[_Draft]:
    return (draft._replace(arcs=arcs) for arcs in _less_a_stretch(draft.arcs))


def _fewer_nodes(draft: _Draft) -> Iterator[_Draft]:
    """A step of its own, since a fault may depend on the count of nodes alone."""
    used = draft.terminals.union(*(arc[:2] for arc in draft.arcs))
    for isolated in _less_a_stretch([node for node in draft.nodes if node not in used]):
        kept = used.union(isolated)
        yield draft._replace(nodes=[node for node in draft.nodes if node in kept])


def _contractions(draft: _Draft) -> Iterator[_Draft]:
    has_parallel_arcs = _has_parallel(draft.arcs)
    for arc in draft.arcs:
        for gone, kept in (arc[:2], arc[1::-1]):
            if gone != kept and gone not in draft.terminals:
                arcs = _merged(draft.arcs, gone, kept)
                if has_parallel_arcs or not _has_parallel(arcs):
                    yield draft._replace(nodes=[x for x in draft.nodes if x != gone], arcs=arcs)


def _merged(arcs: list[_Link], gone: Hashable, kept: Hashable) -> list[_Link]:
    return [
        _Link(kept if tail == gone else tail, kept if head == gone else head, *rest)
        for tail, head, *rest in arcs
        if {tail, head} != {gone, kept}
    ]


def _has_parallel(arcs: list[_Link]) -> bool:
    ends = [arc[:2] for arc in arcs if arc.is_arc]
    return len(set(ends)) < len(ends)


def _simpler_together(draft: _Draft) -> Iterator[_Draft]:
    """All capacities at once, and then all that are equal, since a fault may need their tie."""
    texts = [to_text(arc.capacity) for arc in draft.arcs]
    if not any(isinstance(arc.capacity, Linear) for arc in draft.arcs):
        yield draft._replace(arcs=[arc._replace(capacity=1) for arc in draft.arcs])
    for chosen, example in dict(zip(texts, draft.arcs, strict=True)).items():
        for simpler in _simpler_numbers(example.capacity):
            arcs = [
                arc._replace(capacity=simpler) if text == chosen else arc
                for arc, text in zip(draft.arcs, texts, strict=True)
            ]
            yield draft._replace(arcs=arcs)


def _simpler_one_by_one(draft: _Draft) -> Iterator[_Draft]:
    for position, arc in enumerate(draft.arcs):
        before, after = draft.arcs[:position], draft.arcs[position + 1 :]
        changes = [arc._replace(capacity=simpler) for simpler in _simpler_numbers(arc.capacity)]
        for changed in (arc._replace(lower=0), *changes):
            yield draft._replace(arcs=[*before, changed, *after])


def _simpler_costs(draft: _Draft) -> Iterator[_Draft]:
    """Costs, and the amounts that make the supplies: all at once, and then one by one."""
    for field in ("cost", "carried"):
        if used := [at for at, arc in enumerate(draft.arcs) if getattr(arc, field) != 0]:
            yield _with_number(draft, used, field, 1)
        for position in used:
            number = getattr(draft.arcs[position], field)
            for size in _simpler_numbers(-number if number < 0 else number):
                for simpler in (size, -size) if number < 0 else (size,):
                    yield _with_number(draft, [position], field, simpler)


def _with_number(draft: _Draft, positions: list[int], field: str, number: Number) -> _Draft:
    arcs = list(draft.arcs)
    for position in positions:
        arcs[position] = arcs[position]._replace(**{field: number})
    return draft._replace(arcs=arcs)


def _simpler_numbers(number: Number) -> Iterator[Number]:
    if isinstance(number, Linear):
        return
    yield from (1, 2, 0)
    if number is not INF:
        whole = int(approximate(number, 8))
        yield from (whole // 2**16, whole // 2, 1 << max(whole.bit_length() - 1, 0), whole)
        if whole < 100:
            yield max(whole - 1, 0)
        if isinstance(number, Fraction):
            yield round(number, 1)
