"""Nested cuts that grow from either side, with clamping and undirected edges."""

from dataclasses import replace
from functools import cache, partial

import exactflow as xf
from exactflow.numbers.linear import Linear
from exactflow.problems.parametric.certificate import NestedCuts
from exactflow.problems.parametric.checking import check_parametric
from tests.forgeries.kinds.parametric import is_true, with_claims_to_suit
from tests.forgeries.mutating import Mutator
from tests.forgeries.networks import NODES, SIZES
from tests.forgeries.running import Case, Kind


def random_network(chance, sizes):
    clamp, rise = chance.random() < 0.5, chance.choice([1, -1])

    def varying(sign):
        slope = sign * chance.randrange(3)
        shift = -2 * min(slope, 0) - clamp * chance.randrange(4)
        return Linear(chance.choice(sizes) + shift, slope) if slope else chance.choice(sizes)

    inner = NODES[2:]
    rows = [("s", node, varying(rise)) for node in inner]
    rows += [(node, "t", varying(-rise)) for node in inner]
    rows += [(*chance.choices(inner, k=2), chance.choice([*sizes, "inf"])) for _ in range(3)]
    arcs = [xf.Arc(*row, undirected=chance.random() < 0.3) for row in rows]
    return arcs, xf.Network(arcs, "s", "t", nodes=NODES, range=(0, 2), clamp=clamp)


def case(numbers, chance):
    sizes = SIZES[numbers][:4]
    arcs, net = random_network(chance, sizes)
    sound = xf.solve_parametric(net).certificate
    assert isinstance(sound.evidence, NestedCuts)
    mutator, is_sound_true = Mutator(chance, NODES, sizes), cache(partial(is_true, net, sound))

    def truth(claim):
        is_same = replace(claim, evidence=sound.evidence) == sound
        return is_sound_true() if is_same else is_true(net, claim)

    def forge():
        return with_claims_to_suit(net, replace(sound, evidence=mutator.forged(sound.evidence)))

    return Case(
        (arcs, net.clamp), [sound], forge, lambda x: bool(check_parametric(net.graph, x)), truth
    )


KINDS = [
    Kind(f"nested cuts, {numbers}", share, partial(case, numbers))
    for numbers, share in [("rational", 3), ("algebraic", 1)]
]
