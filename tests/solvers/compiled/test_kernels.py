"""Each kernel and the change from one to the other, at each width, against the generic solvers."""

from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest

import exactflow as xf
from exactflow.numbers.columns import Column
from exactflow.numbers.kinds import Infinity
from exactflow.numbers.storage import Indices
from exactflow.solvers.catalogue import maximize_fast
from exactflow.solvers.compiled import counts, push_relabel, two_trees, whole
from exactflow.solvers.compiled.residual import Arcs, Residual
from exactflow.solvers.compiled.whole import maximize_whole
from tests.common import network
from tests.solvers.compiled.samples import assert_matches_generic, picture, seeds, tangle

WIDTHS = {
    "narrow": lambda random: random.randint(0, 9),
    "in a unit": lambda random: Fraction(random.randint(0, 20), random.randint(1, 4)),
    "narrow with wide sums": lambda random: 2 ** random.randint(60, 62) + random.randint(-2, 2),
    "wide": lambda random: (
        (random.randint(1, 3) << random.choice([0, 64, 110])) - random.randrange(2)
    ),
}


@pytest.fixture(params=["push-relabel", "two trees", "both"])
def kernel(request, monkeypatch):
    monkeypatch.setattr(whole, "is_like_a_picture", lambda _: request.param != "push-relabel")
    monkeypatch.setattr(two_trees, "_WORK_AT_A_TIME", 50)
    if request.param == "two trees":
        monkeypatch.setattr(whole, "push_relabel", None)
    monkeypatch.setattr(whole, "LOOKS_AT_AN_EDGE", 1 if request.param == "both" else 10**6)


def from_a_start(indexed, start):
    """By way of the maximum flow of a narrower network, or one as far the other way as it goes."""
    is_forward = indexed.arc_count % 2
    lower, upper = (
        [x if isinstance(bound, Infinity) or arc % 3 == 0 else bound for arc, (bound, x) in pairs]
        for pairs in (enumerate(zip(b, start, strict=True)) for b in (indexed.lower, indexed.upper))
    )
    narrower = replace(indexed, lower=lower, upper=upper)
    return maximize_fast(
        indexed, maximize_fast(narrower if is_forward else narrower.reversed(), start).flow
    )


@pytest.mark.usefixtures("kernel")
@pytest.mark.parametrize("width", WIDTHS)
def test_matches_the_generic_solvers(width):
    for random in seeds(80):
        net = tangle(random, WIDTHS[width])
        assert_matches_generic(net, random.choice([maximize_whole, from_a_start]))
    for random in seeds(12):
        assert_matches_generic(picture(random, WIDTHS[width]), maximize_whole)


@pytest.mark.usefixtures("kernel")
@pytest.mark.parametrize("bits", [*range(54, 66), *range(118, 129)])
def test_no_sum_overflows_at_the_edge_of_a_width(bits):
    most = 2**bits - 1
    funnel = [("sa", most), ("ab", most), ("ba", most), ("bt", most - 1), ("st", most)] * 3
    assert assert_matches_generic(network(*funnel)).value == 6 * most - 3
    infinite_ends = [("sa", "inf"), ("bt", "inf")] * 14
    assert (
        assert_matches_generic(network(*infinite_ends, ("ab", most), ("ab", 1))).value == most + 1
    )


@pytest.mark.usefixtures("kernel")
@pytest.mark.parametrize("bits", [62, 126])
def test_residuals_may_add_up_to_a_quarter_of_the_range(bits):
    half = 2 ** (bits - 1) - 2 ** (bits - 40)
    net = network(("sa", half), ("ab", 7), ("bt", half), *[("ba", 1)] * 100)
    assert assert_matches_generic(net, maximize_whole).value == 7


@pytest.mark.parametrize("capacity", [7, 2**62])
def test_the_flow_and_the_cut_are_columns_as_narrow_as_the_bounds(capacity):
    indexed = network(("sa", capacity), ("at", 5)).graph.indexed
    value, flow, side = maximize_fast(indexed, indexed.zero_flow())
    assert (type(value), type(flow), type(side)) == (int, Column, Indices)
    assert (value, list(flow), flow.is_wide) == (5, [5, 5], False)


def test_a_flow_too_large_for_the_bounds_width_is_wide():
    net = network(*[("sa", 2**62)] * 4, ("at", "inf"))
    assert assert_matches_generic(net).flow[-1] == 2**64


@pytest.mark.parametrize(
    ("is_picture", "looks", "expected"),
    [(False, 40, [push_relabel]), (True, 40, [two_trees]), (True, 1, [two_trees, push_relabel])],
)
def test_the_shape_chooses_the_kernel_and_the_budget_changes_it(
    is_picture, looks, expected, monkeypatch
):
    called = []
    for module in (push_relabel, two_trees):

        def spy(*arguments, module=module, maximize=module.maximize):
            called.append(module)
            return maximize(*arguments)

        monkeypatch.setattr(module, "maximize", spy)
    monkeypatch.setattr(whole, "LOOKS_AT_AN_EDGE", looks)
    arcs = [(node, node + 1, 9) for node in range(1, 40)] + [(0, 1, 5), (40, 41, 5)]
    if is_picture:
        arcs += [(0, node, 1) if node < 20 else (node, 41, 1) for node in range(1, 41)]
    assert_matches_generic(xf.Network(arcs, 0, 41))
    assert called == expected


def test_opposite_arcs_share_their_edges_and_terminal_arcs_have_none():
    tails, heads = np.array([(0, 1), (1, 2), (1, 2), (2, 1), (2, 2), (2, 3)], np.uint32).T.copy()
    capacities = np.arange(1, 7)
    residual = Residual(
        Arcs(tails, heads, capacities, capacities[:0], np.array([0, 1, 1, 2], np.uint8))
    )
    assert residual.graph.residual.tolist() == [2, 3, 0, 4]
    assert residual.excess.tolist() == [0, 1, -6, 0]


def test_sums_of_counts_carry_between_the_limbs():
    edges = [sign * 2**bits + x for sign in (1, -1) for bits in (0, 63, 64, 125) for x in (-1, 0)]
    left, right = [a for a in edges for _ in edges], edges * len(edges)
    a, b = (Column.of(numbers).counts.view(np.int64) for numbers in (left, right))
    pairs = list(zip(left, right, strict=True))
    assert list(Column.of_counts(counts.plus(a, b))) == [x + y for x, y in pairs]
    assert list(Column.of_counts(counts.minus(a, b))) == [x - y for x, y in pairs]
    assert counts.total(a) == sum(left)
