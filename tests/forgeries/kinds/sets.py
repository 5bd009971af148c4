"""Matchings, closures and densest subgraphs, against a search of all the subsets."""

from dataclasses import replace
from functools import partial
from importlib import import_module
from itertools import combinations

import exactflow as xf
from exactflow.problems.closure.checking import check_closure
from exactflow.problems.density.checking import check_densest
from exactflow.problems.matching.checking import check_matching
from tests.forgeries.mutating import Mutator
from tests.forgeries.networks import NODES, SIZES, in_columns
from tests.forgeries.running import Case, Kind


def subsets(items):
    return [set(x) for size in range(len(items) + 1) for x in combinations(items, size)]


def is_set(names, members):
    return sorted(names) == sorted(members)


def is_true_matching(pairs, claim):
    def is_disjoint(chosen):
        return all(len({pair[side] for pair in chosen}) == len(chosen) for side in (0, 1))

    def is_hall_set(side, names):
        own = {pair[side] for pair in pairs}
        partners = {pair[1 - side] for pair in pairs if pair[side] in names}
        return is_set(names, own & set(names)) and len(names) - len(partners) == len(own) - most

    most = max(map(len, filter(is_disjoint, subsets(pairs))))
    return (
        claim.size == len(claim.pairs) == len(claim.left_cover) + len(claim.right_cover) == most
        and is_disjoint(claim.pairs)
        and set(map(tuple, claim.pairs)) <= set(pairs)
        and all(left in claim.left_cover or right in claim.right_cover for left, right in pairs)
        and is_hall_set(0, claim.left_hall_set)
        and is_hall_set(1, claim.right_hall_set)
    )


def matching(chance, _):
    pairs = [tuple(chance.choices(NODES[:4], k=2)) for _ in range(chance.randint(2, 7))]
    return pairs, xf.maximum_matching, partial(is_true_matching, pairs)


def closure(chance, sizes):
    weights = {node: chance.choice([-1, -1, 0, 1, 1]) * chance.choice(sizes) for node in NODES}
    needs = [tuple(chance.choices(NODES, k=2)) for _ in range(chance.randint(2, 6))]
    closed = [x for x in subsets(NODES) if all(b in x for a, b in needs if a in x)]
    best = max(closed, key=lambda x: sum(map(weights.get, x)))  # The first is the smallest.
    value = sum(map(weights.get, best))
    solve = partial(xf.maximum_closure, weights)
    return needs, solve, lambda claim: claim.value == value and is_set(claim.nodes, best)


def densest(chance, sizes):
    edges = [
        (*chance.choices(NODES, k=2), chance.choice(sizes)) for _ in range(chance.randint(2, 6))
    ]
    best, weight = set(), 0
    for nodes in subsets(sorted({end for edge in edges for end in edge[:2]})):
        own = sum(amount for u, v, amount in edges if u in nodes and v in nodes)
        if own * len(best) >= weight * len(nodes):  # The last is the largest.
            best, weight = nodes, own

    def is_true(claim):
        return claim.weight == weight == claim.density * len(best) and is_set(claim.nodes, best)

    return edges, xf.densest_subgraph, is_true


CHECKS = {matching: check_matching, closure: check_closure, densest: check_densest}


def case(problem, numbers, chance):
    """Sound certificates for the problem with one row replaced are forged from too."""
    rows, solve, is_true = problem(chance, SIZES[numbers])
    found = solve(rows)
    graph, sound = found.graph, found.certificate
    if numbers.endswith("-bit"):
        import_module("numba")  # Columns are checked compiled once it is loaded.
        graph = replace(graph, indexed=in_columns(graph.indexed))
    borrowed = [solve([chance.choice(rows), *rows[1:]]).certificate]
    mutator, unused = Mutator(chance, NODES, SIZES[numbers]), list(borrowed)

    def forge():
        return unused.pop() if unused else mutator.forged(chance.choice([sound, sound, *borrowed]))

    return Case(found.problem, [sound], forge, lambda x: bool(CHECKS[problem](graph, x)), is_true)


KINDS = [
    Kind(f"{problem.__name__}, {numbers}", share, partial(case, problem, numbers))
    for problem in CHECKS
    for numbers, share in [("integer", 4), ("rational", 2), ("algebraic", 1), ("64-bit", 1)]
    if problem is not matching or numbers in ("integer", "64-bit")
]
