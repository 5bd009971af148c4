"""Global minimum cuts, against a search of all the subsets."""

from dataclasses import replace
from functools import partial
from importlib import import_module

import exactflow as xf
from exactflow.numbers.kinds import INF
from exactflow.problems.global_cut.checking import check_global_cut
from tests.forgeries.kinds.sets import subsets
from tests.forgeries.mutating import Mutator
from tests.forgeries.networks import NODES, SIZES, in_columns
from tests.forgeries.running import Case, Kind

SIDES = subsets(NODES)[1:-1]


def capacity_of(edges, side):
    crossing = [x for u, v, x in edges if (u in side) != (v in side)]
    return INF if any(x is INF for x in crossing) else sum(crossing)


def case(numbers, chance):
    """The best forgeries claim a larger cut at its true capacity, with the pushes that prove it
    least once some edges are heavier.
    """
    sizes, infinite_share = SIZES[numbers], chance.choice([0, 0.2, 0.6])

    def edge():
        capacity = INF if chance.random() < infinite_share else chance.choice(sizes)
        return *chance.choices(NODES, k=2), capacity

    def solved(rows):
        return xf.solve(xf.GlobalCutProblem(rows, nodes=NODES))

    edges = [edge() for _ in range(chance.randint(6, 12))]
    found = solved(edges)
    graph, sound = found.graph, found.certificate
    if numbers.endswith("-bit"):
        import_module("numba")  # Columns are checked compiled once it is loaded.
        graph = replace(graph, indexed=in_columns(graph.indexed))
    capacities = [capacity_of(edges, side) for side in SIDES]
    least = min((x for x in capacities if x is not INF), default=INF)
    heavier = [[(*x[:2], INF) if chance.random() < 0.3 else x for x in edges] for _ in range(2)]
    borrowed = [solved(rows).certificate for rows in heavier]
    mutator = Mutator(chance, NODES, sizes)

    def forge():
        claim = chance.choice([sound, *borrowed])
        if chance.random() < 0.5:
            side = claim.side if chance.random() < 0.5 else sorted(chance.choice(SIDES))
            return replace(claim, side=side, value=capacity_of(edges, side))
        if claim.value is INF or chance.random() < 0.3:
            arcs = [
                chance.randint(-1, len(edges)) if chance.random() < 0.3 else x for x in claim.arcs
            ]
            return replace(claim, arcs=arcs, root=chance.choice([claim.root, *NODES]))
        return mutator.forged(claim)

    def is_true(claim):
        return set(claim.side) in SIDES and claim.value == capacity_of(edges, claim.side) == least

    return Case(found.problem, [sound], forge, lambda x: bool(check_global_cut(graph, x)), is_true)


KINDS = [
    Kind(f"global cut, {numbers}", share, partial(case, numbers))
    for numbers, share in [("integer", 4), ("rational", 2), ("algebraic", 1), ("64-bit", 1)]
]
