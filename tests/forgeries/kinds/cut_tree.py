"""Cut trees. The oracle tries every cut, for every pair of nodes."""

from dataclasses import dataclass, replace
from functools import partial
from importlib import import_module
from itertools import combinations

import exactflow as xf
from exactflow.numbers.kinds import INF
from exactflow.problems.cut_tree.checking import check_cut_tree
from tests.common import subsets
from tests.forgeries.mutating import Mutator
from tests.forgeries.networks import NODES, SIZES, in_columns
from tests.forgeries.running import Case, Kind


@dataclass
class _Flow:
    """The mutator changes a field of a record."""

    amounts: list


def least(values):
    return min((value for value in values if value is not INF), default=INF)


def are_same(first, second):
    return first is second if first is INF or second is INF else first == second


def capacities_of_cuts(edges):
    found = {}
    for side in map(frozenset, subsets(NODES)):
        crossing = [capacity for u, v, capacity in edges if (u in side) != (v in side)]
        if 0 < len(side) < len(NODES):
            found[side] = INF if any(x is INF for x in crossing) else sum(crossing)
    return found


def is_true(cuts, claim):
    made = []  # For each edge, the sides that part its ends and those of no other edge.
    for position, edge in enumerate(claim.edges):
        sides = [
            side
            for side in cuts
            if all(
                ((x.ends[0] in side) != (x.ends[1] in side)) == (at == position)
                for at, x in enumerate(claim.edges)
            )
        ]
        if len(sides) != 2 or not are_same(cuts[sides[0]], edge.value):
            return False
        made.append(sides[0])
    for u, v in combinations(NODES, 2):
        parting = [side for side in cuts if (u in side) != (v in side)]
        by_tree = [cuts[side] for side in made if side in parting]
        if not by_tree or not are_same(least(by_tree), least(map(cuts.get, parting))):
            return False
    given = cuts.get(frozenset(claim.minimum_side))
    return given is not None and all(
        are_same(least(cuts.values()), value) for value in (given, claim.minimum_value)
    )


def case(numbers, chance):
    """The tree of a graph that differs in one capacity is the best forgery."""
    sizes = SIZES[numbers]
    capacities = [*sizes, *sizes, 0, INF]
    edges = [(*chance.choices(NODES, k=2), chance.choice(capacities)) for _ in range(7)]
    nearby = [
        [
            (*edge[:2], chance.choice(capacities)) if at == changed else edge
            for at, edge in enumerate(edges)
        ]
        for changed in range(3)
    ]
    tree, *others = (xf.solve(xf.CutTreeProblem(x, nodes=NODES)) for x in (edges, *nearby))
    graph, borrowed = tree.graph, [other.certificate for other in others]
    if numbers == "64-bit":
        import_module("numba")  # Columns are checked compiled once it is loaded.
        graph = replace(graph, indexed=in_columns(graph.indexed))
    mutator, unused = Mutator(chance, NODES, sizes), list(borrowed)

    def changed_number(number):
        return chance.choice(capacities) if number is INF else mutator.forged(number)

    def changed_edge(edge):
        match chance.randrange(4):
            case 0:
                return replace(edge, ends=(edge.ends[0], chance.choice(NODES)))
            case 1:
                return replace(edge, arcs=[(x + chance.randint(-1, 1)) for x in edge.arcs])
            case 2:
                amounts = mutator.forged(_Flow(edge.amounts)).amounts
                return replace(edge, amounts=amounts)
        return replace(edge, value=changed_number(edge.value))

    def forge():
        if unused:
            return unused.pop()
        claim = chance.choice([tree.certificate, *borrowed])
        changed, position = list(claim.edges), chance.randrange(len(claim.edges))
        match chance.randrange(6):
            case 0:
                return replace(claim, minimum_value=changed_number(claim.minimum_value))
            case 1:
                return replace(claim, minimum_side=chance.sample(NODES, chance.randrange(6)))
            case 2:
                changed[position] = chance.choice(chance.choice(borrowed).edges)
            case _:
                changed[position] = changed_edge(changed[position])
        return replace(claim, edges=changed)

    return Case(
        edges,
        [tree.certificate],
        forge,
        lambda claim: bool(check_cut_tree(graph, claim)),
        partial(is_true, capacities_of_cuts(edges)),
    )


KINDS = [
    Kind(f"cut tree, {numbers}", share, partial(case, numbers))
    for numbers, share in [("integer", 4), ("rational", 1), ("algebraic", 1), ("64-bit", 1)]
]
