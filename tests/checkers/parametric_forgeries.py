"""Parametric certificates, each wrong in one way: (network, certificate, words of the refusal)."""

from dataclasses import replace
from fractions import Fraction

import exactflow as xf
from exactflow.numbers.linear import Linear
from exactflow.problems.parametric.certificate import EndFlows, NestedCuts, Stretch
from tests.common import network

HALF = Fraction(1, 2)

# The value is λ up to 1 and then 1; no λ below 1/2 is feasible.
GENERAL = network(("sa", "λ"), ("at", 1, "1/2"), range=(0, 2))
# The value is λ up to 1 and then 1. Node a joins the source side at 1, and b never does.
MONOTONE = network(("sa", "λ"), ("ab", 1), ("bt", 5), range=(0, 2))
CLAMPED = network(("sa", 9), ("ab", "λ"), ("bt", 9), range=(-1, 1), clamp=True)
ENDLESS = network(("st", "inf"), ("st", "λ"), range=(0, 1))
general, monotone, clamped, endless = (
    xf.solve_parametric(net).certificate for net in (GENERAL, MONOTONE, CLAMPED, ENDLESS)
)
RISING, FLAT = general.pieces


def with_evidence(claim, **changes):
    return replace(claim, evidence=replace(claim.evidence, **changes))


def with_pieces(*pieces):
    return replace(general, pieces=pieces, breakpoints=[piece.start for piece in pieces[1:]])


def monotone_with(*arcs):
    return network(*arcs, range=(0, 2))


# These claim something false, so that any sound judge has to refute them.
FALSE_CLAIMS = [
    (GENERAL, with_pieces(RISING._replace(end=Fraction(3, 4)), FLAT), "piece 0"),  # A gap.
    (GENERAL, with_pieces(RISING._replace(end=Fraction(5, 4)), FLAT), "piece 0"),  # An overlap.
    (GENERAL, with_pieces(RISING, FLAT._replace(end=3)), "piece 1"),
    (GENERAL, with_pieces(RISING._replace(end=2)), "piece 0"),
    (GENERAL, with_pieces(RISING), "piece 1"),
    (
        GENERAL,
        with_pieces(RISING, FLAT._replace(end=3 * HALF), FLAT._replace(start=3 * HALF)),
        "piece 1",
    ),
    (GENERAL, with_pieces(RISING, FLAT._replace(line=Linear(1, Fraction(1, 10**40)))), "piece 1"),
    (GENERAL, replace(general, breakpoints=[]), "breakpoint 0 is 1, not none"),
    (GENERAL, replace(general, breakpoints=[1, 3 * HALF]), "breakpoint 1 is none, not 3/2"),
    (GENERAL, replace(general, feasible=(0, 2)), "the feasible λ are [1/2, 2], not [0, 2]"),
    (GENERAL, replace(general, feasible=(1, 2)), "the feasible λ are [1/2, 2], not [1, 2]"),
    (GENERAL, replace(general, status="unbounded"), "the status optimal, not unbounded"),
    (
        GENERAL,
        replace(
            general, status="infeasible", feasible=None, pieces=[], breakpoints=[], evidence=None
        ),
        "no obstacle rules out [1/2, 2]",
    ),
    (
        GENERAL,
        replace(
            with_pieces(FLAT),
            feasible=(1, 2),
            evidence=EndFlows([1, 2], [[1, 1]] * 2, [["s", "a"]]),
        ),
        "no obstacle rules out [1/2, 2]",
    ),
    (GENERAL, xf.solve_parametric(GENERAL, (0, 1)).certificate, "the network's range is [0, 2]"),
    (GENERAL, replace(general, range=(2, 0)), "reversed"),
    (GENERAL, replace(general, range=(-1, 2)), "does not suit the network"),
    (GENERAL, with_evidence(general, flows=[[HALF, HALF], [1, 1], [2, 2]]), "at λ = 2, arc 1"),
    (
        GENERAL,  # The chord from end to end, below the true value.
        replace(
            with_pieces(Stretch(HALF, 2, Linear(Fraction(1, 3), Fraction(1, 3)))),
            evidence=EndFlows([HALF, 2], [[HALF, HALF], [1, 1]], [["s"]]),
        ),
        "at λ = 2, the cut's capacity is 2, but the flow's value is 1",
    ),
    (
        CLAMPED,
        replace(
            clamped,
            breakpoints=[],
            pieces=[Stretch(-1, 1, Linear(HALF, HALF))],
            evidence=EndFlows([-1, 1], [[0] * 3, [1] * 3], [["s", "a"]]),
        ),
        "bends a capacity at λ = 0",
    ),
    (
        MONOTONE,
        replace(
            monotone,
            pieces=[Stretch(0, 2, Linear(0, 1))],
            breakpoints=[],
            evidence=NestedCuts("source", [0, 2], [[]], [0, 1, 0]),
        ),
        "the terminals give a 2",
    ),
    (ENDLESS, with_evidence(endless, path_arcs=[1]), "not an infinite arc"),
]

# These may claim the truth, but their evidence does not prove it.
BAD_EVIDENCE = [
    (GENERAL, replace(general, obstacles=[]), "no obstacle rules out [0, 2]"),
    (GENERAL, replace(general, obstacles=[["t"]]), "a source or sink"),
    (CLAMPED, replace(clamped, obstacles=[["a"]]), "nothing is an obstacle"),
    (GENERAL, with_evidence(general, knots=[HALF, 3, 2]), "and rise"),
    (GENERAL, with_evidence(general, flows=[[HALF, HALF], [1, 1]]), "2 flows for 3 knots"),
    (GENERAL, with_evidence(general, source_sides=[["s"]]), "1 cuts for 2 gaps"),
    (monotone_with(("sa", "1+λ"), ("ab", 1, 1), ("bt", 5)), monotone, "with lower bounds"),
    (MONOTONE, with_evidence(monotone, joining=[[]]), "1 lists of nodes for 2 gaps"),
    (MONOTONE, with_evidence(monotone, joining=[["t"], ["a"]]), "t is a terminal, or joins twice"),
    (MONOTONE, with_evidence(monotone, joining=[["a"], ["a"]]), "a is a terminal, or joins twice"),
    (MONOTONE, with_evidence(monotone, inner_flow=[0, 1]), "2 entries for 3 arcs"),
    (MONOTONE, with_evidence(monotone, inner_flow=[1, 1, 0]), "arc 0 (s -> a) carries 1"),
    (
        MONOTONE,
        with_evidence(monotone, knots=[0, HALF, 2], inner_flow=[0, HALF, 0]),
        "between 1 and 1",
    ),
    (MONOTONE, with_evidence(monotone, knots=[0, HALF, 2]), "the terminals give a 1/2"),
    (MONOTONE, with_evidence(monotone, knots=[0, 3 * HALF, 2]), "the terminals give a 3/2"),
    (monotone_with(("sa", "λ"), ("ab", "1+λ"), ("bt", 5)), monotone, "yet depends on λ"),
    (monotone_with(("sa", "2-λ"), ("ab", 1), ("bt", 5)), monotone, "changes the wrong way"),
    (monotone_with(("sa", "λ"), ("ab", "inf"), ("bt", 5)), monotone, "between inf and inf"),
    (
        monotone_with(("sa", "λ"), ("ab", 1), ("bt", 5), ("st", "inf")),
        with_evidence(monotone, inner_flow=[0, 1, 0, 0]),
        "a cut crosses arc 3",
    ),
]
