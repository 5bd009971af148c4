"""Seeded networks for the compiled solvers, and the comparison with a generic one."""

from random import Random

from hypothesis import settings

import exactflow as xf
from exactflow.problems.max_flow.checking import Optimal, check_certificate
from exactflow.problems.max_flow.solving import find_certificate
from exactflow.solvers.catalogue import maximize_fast


def seeds(count):
    """Twenty times as many under the thorough profile."""
    return map(Random, range(count * (20 if settings().max_examples >= 1000 else 1)))


def tangle(random, number):
    """A small network with anything that the model has. `number(random)` makes a capacity."""
    nodes = range(random.randint(2, 12))
    terminals = random.sample(nodes, random.randint(2, max(2, len(nodes) // 2)))
    source_count = random.randint(1, len(terminals) - 1)
    infinite, undirected, bounded = (random.choice([0, 0, 0.15]) for _ in range(3))
    arcs = []
    for _ in range(random.randint(0, 4 * len(nodes))):
        ends = random.choices(nodes, k=2)
        if arcs and random.random() < 0.3:  # Parallel to another arc, or opposite to it.
            ends = random.sample(random.choice(arcs)[:2], 2)
        least, most = sorted([number(random), number(random)])
        capacity = "inf" if random.random() < infinite else random.choice([least, most])
        if random.random() < undirected:
            arcs.append(xf.Arc(*ends, capacity, undirected=True))
        elif random.random() < bounded / 2:
            arcs.append(xf.Arc(*ends, "inf" if capacity == "inf" else most, least))
        else:
            arcs.append(xf.Arc(*ends, capacity))
    return xf.Network(arcs, terminals[:source_count], terminals[source_count:], nodes=nodes)


def picture(random, number):
    """A grid that is large enough for deep trees, long chains of orphans, and gaps."""
    side, leaning = random.randint(3, 11), random.choice([0.1, 0.4, 1])
    pixels = range(side * side)
    arcs = []
    for pixel in pixels:
        terminal_arcs = [("s", pixel, number(random)), (pixel, "t", number(random))]
        arcs += [arc for arc in terminal_arcs if random.random() < leaning]
        for other in {pixel + 1, pixel + side}.intersection(pixels):
            arcs += [(pixel, other, number(random)), (other, pixel, number(random))]
    if random.random() < 0.5:
        random.shuffle(arcs)
    return xf.Network(arcs, "s", "t", nodes=["s", "t"])


def assert_matches_generic(net, engine=maximize_fast):
    claim = find_certificate(net.graph, engine, engine)
    verdict = check_certificate(net.graph, claim)
    assert verdict, verdict.reason
    expected = xf.solve(net, "dinitz")
    assert claim.status == expected.status
    if isinstance(claim, Optimal):
        assert set(claim.source_side) == expected.source_side
    return claim
