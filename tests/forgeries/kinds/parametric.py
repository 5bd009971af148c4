"""Certificates for a range of λ. The oracle tries every cut, at points that pin the answer down."""

from dataclasses import replace
from fractions import Fraction
from functools import cache, partial
from itertools import pairwise

import exactflow as xf
from exactflow.model.verdict import Rejection
from exactflow.numbers.linear import Linear
from exactflow.problems.parametric.checking import check_parametric, proven_by
from tests.common import brute_force
from tests.forgeries.mutating import Mutator
from tests.forgeries.networks import NODES, SIZES, random_arcs
from tests.forgeries.running import Case, Kind

_RANGE = (0, 2)
_NUDGE = Fraction(1, 10**50)


def random_network(chance, sizes):
    """Half of them have λ on the sources' arcs alone, and so get nested cuts."""
    is_monotone, clamp = chance.random() < 0.5, chance.random() < 0.3
    arcs = []
    for arc in random_arcs(chance, sizes):
        capacity, lower = arc.capacity, 0 if is_monotone or clamp else arc.lower
        if capacity != "inf" and (arc.tail == "s" if is_monotone else chance.random() < 0.5):
            slope = chance.choice([1, 2] if is_monotone else [1, 2, -1])
            shift = -chance.randrange(3) if clamp else 2 * (slope < 0)
            capacity = Linear(capacity + shift, slope)
        arcs.append(arc._replace(capacity=capacity, lower=lower))
    return arcs, xf.Network(arcs, "s", "t", nodes=NODES, range=_RANGE, clamp=clamp)


def is_true(net, claim):
    net = net.of_graph(net.graph.over(claim.range, clamp=claim.clamp))
    low, high = claim.range
    ends = sorted([low, high, *(claim.feasible or ()), *claim.breakpoints])
    points = [*ends, *((left + right) * Fraction(1, 2) for left, right in pairwise(ends))]
    points += [end + nudge for end in claim.feasible or () for nudge in (_NUDGE, -_NUDGE)]
    return (
        low <= _RANGE[0]
        and _RANGE[1] <= high
        and all(is_true_at(net, claim, point) for point in points if low <= point <= high)
    )


def is_true_at(net, claim, point):
    status, value, _ = brute_force(net.of_graph(net.graph.at(point)))
    if claim.feasible is None or not claim.feasible[0] <= point <= claim.feasible[1]:
        return status == "infeasible"
    claimed = [line.at(point) for start, end, line in claim.pieces if start <= point <= end]
    is_covered = bool(claimed) == (status == "optimal")
    return status == claim.status and is_covered and all(each == value for each in claimed)


def with_claims_to_suit(net, forgery):
    """Forged evidence would mostly be found out by its claims, were they left as they are."""
    try:
        status, feasible, pieces = proven_by(net.graph, forgery.obstacles, forgery.evidence)
    except Rejection:
        return forgery
    breakpoints = [piece.start for piece in pieces[1:]]
    claims = {"status": status, "feasible": feasible, "pieces": pieces, "breakpoints": breakpoints}
    return replace(forgery, **claims)


def case(numbers, chance):
    sizes = SIZES[numbers][:4]
    arcs, net = random_network(chance, sizes)
    sound = xf.solve_parametric(net).certificate
    mutator = Mutator(chance, NODES, sizes)
    is_sound_true = cache(partial(is_true, net, sound))

    def truth(claim):
        says = ("status", "range", "clamp", "feasible", "breakpoints", "pieces")
        is_same = all(getattr(claim, name) == getattr(sound, name) for name in says)
        return is_sound_true() if is_same else is_true(net, claim)

    def forge():
        if sound.evidence is not None and chance.random() < 0.5:
            return with_claims_to_suit(net, replace(sound, evidence=mutator.forged(sound.evidence)))
        while (forgery := mutator.forged(sound)) == sound:
            pass
        return forgery

    return Case(
        (arcs, net.clamp), [sound], forge, lambda x: bool(check_parametric(net.graph, x)), truth
    )


KINDS = [
    Kind(f"parametric, {numbers}", share, partial(case, numbers))
    for numbers, share in [("rational", 4), ("algebraic", 1)]
]
