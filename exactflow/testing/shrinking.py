"""Makes a failing problem as small as it can, by steps that know what a graph is.

The steps work on a draft. The problem's sampler makes a problem of it again, and may add steps.
"""

from collections.abc import Callable, Hashable, Iterator, Mapping
from fractions import Fraction
from itertools import chain
from typing import Any, TypeVar, cast

from exactflow.core.sampling.drafts import Draft, DraftArc, side_of
from exactflow.core.solving import solve
from exactflow.core.table import kind_of
from exactflow.errors import InputError
from exactflow.model.graph import Graph
from exactflow.model.network import Problem
from exactflow.numbers.algebraic import REAL_TYPES, approximate
from exactflow.numbers.kinds import INF, Number
from exactflow.numbers.linear import Linear
from exactflow.numbers.text import brief, to_text
from exactflow.testing.catalogue import sampler_of
from exactflow.testing.searching import descend

Posed = TypeVar("Posed", bound=Problem[object])
_Item = TypeVar("_Item")
_HUGE = 10**6  # A shrunk network that keeps a larger capacity seems to need it.


def shrink(problem: Posed, still_fails: Callable[[Posed], bool]) -> None:
    """Greedy. It adds nothing that the problem lacks: no parallel arc, no loop, and no trait.

    So a network that has a cheapest flow keeps one, since a solver may take only those.
    """
    kind = kind_of(problem)
    sampler = sampler_of(kind)
    first, traits = sampler.draft_of(problem), sampler.traits(problem)
    # Numbered nodes stay numbered without gaps, as the solver under test may expect.
    is_numbered = first.is_numbered

    def draft_fails(draft: Draft) -> bool:
        try:
            smaller = sampler.made(draft.numbered() if is_numbered else draft)
            is_alike = kind_of(smaller) is kind and sampler.traits(smaller) <= traits
        except InputError:  # As when a capacity has sunk below its lower bound.
            return False
        return is_alike and still_fails(cast("Posed", smaller))

    structure = [_fewer_arcs, _fewer_nodes, _contractions, _nodes_with_their_arcs]
    numbers = [_simpler_together, _simpler_one_by_one, _simpler_costs, _simpler_amounts]
    descend(first, [*sampler.steps, *structure, *numbers], _rank, draft_fails)


def shrink_within_its_fault(
    fails: Callable[[Posed], object], problem: Posed, still_fails: Callable[[Posed], bool]
) -> None:
    """A solver that fails where there is nothing to find may have that fault beside this one.

    Any problem would shrink to show it instead. So here there stays something to find.
    """
    empty = None if _is_idle(problem) else _emptied(problem)
    if empty is not None and fails(cast("Posed", empty)):
        shrink(problem, lambda smaller: not _is_idle(smaller) and still_fails(smaller))
    else:
        shrink(problem, still_fails)


def _is_idle(problem: Problem[Any]) -> bool:
    return not problem.graph.indexed.arc_count or bool(solve(problem).objective == 0)


def _emptied(problem: Problem[Any]) -> Problem[Any] | None:
    sampler = sampler_of(kind_of(problem))
    try:
        return sampler.made(sampler.draft_of(problem)._replace(arcs=[]))
    except InputError:
        return None


def size_hints(graph: Graph, limits: Mapping[str, tuple[str, bool]]) -> list[str]:
    """Hints if a failing network has a huge capacity or cost.

    `limits` has, for each of those two, the option that would rule it out and whether it was given.
    """
    indexed, hints = graph.indexed, []
    sizes = [
        ("capacity", "capacity", [*indexed.upper, *indexed.node_capacities.values()]),
        ("weight", "capacity", indexed.weights),
        ("cost", "cost", indexed.costs),
    ]
    for noun, limit, numbers in sizes:
        largest = max((max(x, -x) for x in numbers if isinstance(x, REAL_TYPES)), default=0)
        option, is_given = limits[limit]
        advice = f"if that is more than the solver has to handle, give its limit with {option}"
        if is_given:
            advice = f"that is within {option}, so look for an overflow, or too small an infinity"
        hints += [f"a {noun} of {brief(largest)} is involved; {advice}"] if largest > _HUGE else []
    return hints


def _rank(draft: Draft) -> tuple[object, ...]:
    numbers = ((arc.capacity, arc.lower, arc.cost, arc.carried) for arc in draft.arcs)
    texts = tuple(map(to_text, chain(*numbers, draft.amounts.values())))
    position = {node: number for number, node in enumerate(draft.nodes)}
    ends = tuple((position[x.tail], position[x.head], x.undirected, x.is_arc) for x in draft.arcs)
    limited = tuple(map(position.get, draft.amounts))
    return len(draft.arcs), len(draft.nodes), sum(map(len, texts)), texts, ends, limited


def _less_a_stretch(items: list[_Item]) -> Iterator[list[_Item]]:
    """Less all of them, then less each half, each quarter, and so on down to each one."""
    width = len(items)
    while width:
        for start in range(0, len(items), width):
            yield items[:start] + items[start + width :]
        width //= 2


def _fewer_arcs(draft: Draft) -> Iterator[Draft]:
    """A node of a bipartite graph goes with its last arc."""
    sided = {node for node in draft.nodes if side_of(node)}
    for arcs in _less_a_stretch(draft.arcs):
        yield draft._replace(arcs=arcs).without(sided.difference(*(arc[:2] for arc in arcs)))


def _fewer_nodes(draft: Draft) -> Iterator[Draft]:
    """A step of its own, since a fault may depend on the count of nodes alone."""
    used = draft.terminals.union(*(arc[:2] for arc in draft.arcs))
    unused = [node for node in draft.nodes if node not in used]
    return (draft.without(set(unused).difference(kept)) for kept in _less_a_stretch(unused))


def _nodes_with_their_arcs(draft: Draft) -> Iterator[Draft]:
    return (draft.without([node]) for node in draft.nodes if node not in draft.terminals)


def _contractions(draft: Draft) -> Iterator[Draft]:
    repeats = _repeats(draft.arcs)
    for arc in draft.arcs:
        for gone, kept in (arc[:2], arc[1::-1]):
            if gone != kept and gone not in draft.terminals and side_of(gone) == side_of(kept):
                arcs = _merged(draft.arcs, gone, kept)
                if _repeats(arcs) <= repeats:
                    yield draft._replace(arcs=arcs).without([gone])


def _merged(arcs: list[DraftArc], gone: Hashable, kept: Hashable) -> list[DraftArc]:
    return [
        DraftArc(kept if tail == gone else tail, kept if head == gone else head, *rest)
        for tail, head, *rest in arcs
        if {tail, head} != {gone, kept}
    ]


def _repeats(arcs: list[DraftArc]) -> int:
    """2 if some are parallel; 1 if only opposite, which is parallel to a solver of edges; or 0."""
    ends = [arc[:2] for arc in arcs if arc.is_arc]
    edges = [frozenset(arc[:2]) if arc.undirected else arc[:2] for arc in arcs if arc.is_arc]
    return (len(set(edges)) < len(ends)) + (len(set(map(frozenset, ends))) < len(ends))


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
            for simpler in _simpler_signed(getattr(draft.arcs[position], field)):
                yield _with_number(draft, [position], field, simpler)


def _simpler_amounts(draft: Draft) -> Iterator[Draft]:
    for node, amount in draft.amounts.items():
        others: dict[Hashable, Number] = {x: y for x, y in draft.amounts.items() if x != node}
        yield draft._replace(amounts=others)
        for simpler in _simpler_signed(amount):
            yield draft._replace(amounts={**draft.amounts, node: simpler})


def _simpler_signed(number: Number) -> Iterator[Number]:
    is_negative = number is not INF and number < 0
    for size in _simpler_numbers(-number if is_negative else number):
        yield from (size, -size) if is_negative else (size,)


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
