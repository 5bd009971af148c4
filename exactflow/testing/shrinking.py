"""Makes a failing network as small as it can, by steps that know what a network is."""

from collections.abc import Callable, Hashable, Iterator
from fractions import Fraction
from functools import partial
from itertools import chain
from typing import Any, NamedTuple, TypeVar

from exactflow.errors import InputError
from exactflow.model.arcs import Arc
from exactflow.model.network import Network
from exactflow.numbers.algebraic import approximate
from exactflow.numbers.kinds import INF, Number
from exactflow.numbers.linear import Linear
from exactflow.numbers.text import to_text
from exactflow.problems.min_cost.checking import CostInfeasible
from exactflow.problems.min_cost.problem import CostNetwork
from exactflow.problems.min_cost.solving import solve_min_cost
from exactflow.testing.capacities import AnyNetwork
from exactflow.testing.searching import descend

_Built = TypeVar("_Built")


class Link(NamedTuple):
    """An arc of a draft. The supplies of a network with costs are what its links carry."""

    tail: Hashable
    head: Hashable
    capacity: Number
    lower: Number = 0
    undirected: bool = False
    cost: Number = 0
    carried: Number = 0
    is_arc: bool = True  # If not, it only stands for supplies that no flow meets.


class Draft(NamedTuple):
    """Cheaper to change than a network. Its nodes keep the names that they had at first."""

    terminals: frozenset[Hashable]
    nodes: list[Hashable]
    arcs: list[Link]


def shrink(network: Network, still_fails: Callable[[Network], bool]) -> None:
    """Greedy. It adds no feature that the network lacks, such as a parallel arc or a loop."""
    links = [Link(*arc) for arc in network.graph.exact_arcs()]
    shrink_links(network, links, partial(_built, original=network), still_fails)


def shrink_links(
    network: Network,
    links: list[Link],
    build: Callable[[Draft], _Built],
    still_fails: Callable[[_Built], bool],
) -> None:
    def draft_fails(draft: Draft) -> bool:
        try:
            smaller = build(draft)
        except InputError:  # A capacity has sunk below its lower bound.
            return False
        return still_fails(smaller)

    first = Draft(frozenset([*network.sources, *network.sinks]), list(network.nodes), links)
    passes = [_fewer_arcs, _fewer_nodes, _contractions, _simpler_together, _simpler_one_by_one]
    descend(first, [*passes, _simpler_costs], _rank, draft_fails)


def final_names(draft: Draft, original: Network) -> dict[Hashable, Hashable]:
    """Numbered nodes stay numbered without gaps, as the solver under test may expect."""
    is_numbered = original.nodes == tuple(range(len(original.nodes)))
    return {node: number if is_numbered else node for number, node in enumerate(draft.nodes)}


def _built(draft: Draft, original: Network) -> Network:
    name = final_names(draft, original)
    return Network(
        [Arc(name[x.tail], name[x.head], x.capacity, x.lower, x.undirected) for x in draft.arcs],
        [name[node] for node in original.sources],
        [name[node] for node in original.sinks],
        nodes=name.values(),
        range=original.graph.exact_range,
    )


def _rank(draft: Draft) -> tuple[Any, ...]:
    numbers = ((arc.capacity, arc.lower, arc.cost, arc.carried) for arc in draft.arcs)
    texts = tuple(map(to_text, chain.from_iterable(numbers)))
    position = {node: number for number, node in enumerate(draft.nodes)}
    ends = tuple((position[x.tail], position[x.head], x.undirected, x.is_arc) for x in draft.arcs)
    return len(draft.arcs), len(draft.nodes), sum(map(len, texts)), texts, ends


def _less_a_stretch(items: list[Any]) -> Iterator[list[Any]]:
    """Less all of them, then less each half, each quarter, and so on down to each one."""
    width = len(items)
    while width:
        for start in range(0, len(items), width):
            yield items[:start] + items[start + width :]
        width //= 2


def _fewer_arcs(draft: Draft) -> Iterator[Draft]:
    return (draft._replace(arcs=arcs) for arcs in _less_a_stretch(draft.arcs))


def _fewer_nodes(draft: Draft) -> Iterator[Draft]:
    """A step of its own, since a fault may depend on the count of nodes alone."""
    used = draft.terminals.union(*(arc[:2] for arc in draft.arcs))
    for isolated in _less_a_stretch([node for node in draft.nodes if node not in used]):
        kept = used.union(isolated)
        yield draft._replace(nodes=[node for node in draft.nodes if node in kept])


def _contractions(draft: Draft) -> Iterator[Draft]:
    has_parallel_arcs = _has_parallel(draft.arcs)
    for arc in draft.arcs:
        for gone, kept in (arc[:2], arc[1::-1]):
            if gone != kept and gone not in draft.terminals:
                arcs = _merged(draft.arcs, gone, kept)
                if has_parallel_arcs or not _has_parallel(arcs):
                    yield draft._replace(nodes=[x for x in draft.nodes if x != gone], arcs=arcs)


def _merged(arcs: list[Link], gone: Hashable, kept: Hashable) -> list[Link]:
    return [
        Link(kept if tail == gone else tail, kept if head == gone else head, *rest)
        for tail, head, *rest in arcs
        if {tail, head} != {gone, kept}
    ]


def _has_parallel(arcs: list[Link]) -> bool:
    ends = [arc[:2] for arc in arcs if arc.is_arc]
    return len(set(ends)) < len(ends)


def _simpler_together(draft: Draft) -> Iterator[Draft]:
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


def _simpler_one_by_one(draft: Draft) -> Iterator[Draft]:
    for position, arc in enumerate(draft.arcs):
        before, after = draft.arcs[:position], draft.arcs[position + 1 :]
        changes = [arc._replace(capacity=simpler) for simpler in _simpler_numbers(arc.capacity)]
        for changed in (arc._replace(lower=0), *changes):
            yield draft._replace(arcs=[*before, changed, *after])


def _simpler_costs(draft: Draft) -> Iterator[Draft]:
    """Costs, and the amounts that make the supplies: all at once, and then one by one."""
    for field in ("cost", "carried"):
        if used := [at for at, arc in enumerate(draft.arcs) if getattr(arc, field) != 0]:
            yield _with_number(draft, used, field, 1)
        for position in used:
            number = getattr(draft.arcs[position], field)
            for size in _simpler_numbers(-number if number < 0 else number):
                for simpler in (size, -size) if number < 0 else (size,):
                    yield _with_number(draft, [position], field, simpler)


def _with_number(draft: Draft, positions: list[int], field: str, number: Number) -> Draft:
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


def shrink_any(network: AnyNetwork, still_fails: Callable[[Any], bool]) -> None:
    if isinstance(network, CostNetwork):
        _shrink_with_costs(network, still_fails)
    else:
        shrink(network, still_fails)


def _shrink_with_costs(network: CostNetwork, still_fails: Callable[[CostNetwork], bool]) -> None:
    """A network that has a cheapest flow keeps one, since a solver may take only those."""
    claim, problem = solve_min_cost(network).certificate, network.graph.indexed
    is_met = not (isinstance(claim, CostInfeasible) or network.sources)
    carried = getattr(claim, "flow", ()) if is_met else [0] * len(problem.costs)
    links = [
        Link(*arc)._replace(cost=cost, carried=amount)
        for arc, cost, amount in zip(
            network.graph.exact_arcs(), problem.costs, carried, strict=True
        )
    ]

    def fails_alike(smaller: CostNetwork) -> bool:
        is_alike = claim.status != "optimal" or solve_min_cost(smaller).status == "optimal"
        return is_alike and still_fails(smaller)

    links += [] if is_met else _shipments(network)
    shrink_links(
        Network.of_graph(network.graph),
        links,
        partial(_built_with_costs, original=network),
        fails_alike,
    )


def _shipments(network: CostNetwork) -> list[Link]:
    """Links that are no arcs, from each supply to the next. A loop holds what is left over."""
    stated = zip(network.nodes, network.graph.indexed.supplies, strict=True)
    supplies = [(node, supply) for node, supply in stated if supply != 0]
    links, passed = [], 0
    for (node, supply), (onward, _) in zip(supplies, supplies[1:] + supplies[-1:], strict=True):
        passed = passed + supply
        links += [Link(node, onward, 0, carried=passed, is_arc=False)] if passed != 0 else []
    return links


def _built_with_costs(draft: Draft, original: CostNetwork) -> CostNetwork:
    name = final_names(draft, Network.of_graph(original.graph))
    supplies: dict[Hashable, Number] = dict.fromkeys(name.values(), 0)
    for link in draft.arcs:
        is_limited = link.is_arc and link.capacity is not INF
        amount = min(link.carried, link.capacity) if is_limited else link.carried
        supplies[name[link.tail]] += amount
        if link.is_arc or link.tail != link.head:
            supplies[name[link.head]] -= amount
    return CostNetwork(
        [(name[x.tail], name[x.head], x.capacity, x.cost, x.lower) for x in draft.arcs if x.is_arc],
        supplies,
        source=[name[node] for node in original.sources] or None,
        sink=[name[node] for node in original.sinks] or None,
        nodes=name.values(),
    )
