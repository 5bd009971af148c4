"""The engine where it has to round, forced on for tiny networks, against the generic solvers."""

import random
import subprocess
import sys
from fractions import Fraction

import pytest
from hypothesis import given

import exactflow as xf
from exactflow.numbers.conversion import to_real
from exactflow.problems.max_flow.solving import find_certificate
from exactflow.solvers.catalogue import maximize_fast
from exactflow.solvers.compiled import finishing
from exactflow.solvers.preflow import push_relabel_highest
from exactflow.solvers.reductions import engine_of
from tests.common import network, whole_model
from tests.solvers.compiled.samples import assert_matches_generic, picture, seeds, tangle

TINY = Fraction(1, 10**40)
# A denominator past 2**128 keeps these off the common-denominator route, so that they are rounded.
ODD = Fraction(1, 3**90)
ROOTS = [to_real(f"sqrt({radicand})") for radicand in (5, 2, 3)]
HURTFUL = {
    "ties": lambda r: r.randint(0, 4) * r.choice([ODD, 3 * ODD, Fraction(1, 3)]),
    "gaps": lambda r: Fraction(r.randint(1, 3), 3) + r.randint(-2, 2) * TINY,
    "scales": lambda r: r.randint(1, 9) * Fraction(10) ** r.randint(-30, 30) + ODD,
    "tails of a bell": lambda r: Fraction(r.random()) / 2 ** r.choice([0, 0, r.randint(0, 900)]),
    "past two words": lambda r: 2 ** r.choice([1, 60, 123, 128, 200]) + r.randint(-2, 2),
    "many denominators": lambda r: Fraction(r.randint(0, 10**7), r.randint(1, 10**6)),
    "roots": lambda r: r.randint(1, 3) * ROOTS[0] + r.randint(-1, 1) * TINY,
    "several roots": lambda r: r.randint(0, 2) * r.choice(ROOTS) + r.randint(0, 3),
}


@pytest.fixture
def no_last_resort(monkeypatch):
    monkeypatch.setattr(
        finishing, "engine_of", lambda _: pytest.fail("it fell back on the generic solver")
    )


@pytest.mark.usefixtures("no_last_resort")
@pytest.mark.parametrize("kind", HURTFUL)
def test_matches_the_generic_solvers_on_what_hurts_rounding(kind):
    for generator in seeds(50):
        assert_matches_generic(tangle(generator, HURTFUL[kind]))
    for generator in seeds(2):
        assert_matches_generic(picture(generator, HURTFUL[kind]))


@given(whole_model("integer"))
def test_whole_capacities_give_a_whole_flow(net):
    claim = assert_matches_generic(net)
    assert all(type(amount) is int for amount in getattr(claim, "flow", ()))


@pytest.mark.parametrize("unit", [1, Fraction(1, 10)])
def test_beside_a_big_m_the_flow_keeps_the_unit_of_the_bounds(unit):
    for generator in seeds(40):
        net = tangle(generator, lambda r: r.choice([10**50, *range(9)]) * unit)
        assert all(x % unit == 0 for x in getattr(assert_matches_generic(net), "flow", ()))


@pytest.mark.usefixtures("no_last_resort")
def test_a_big_m_of_any_size_costs_one_round_more(monkeypatch):
    monkeypatch.setattr(finishing, "MOST_ROUNDS", 2)
    net = network(("sa", "1e5000"), ("ab", 3), ("bc", 2), ("cd", 4), ("dt", "1e5000"))
    assert assert_matches_generic(net).value == 2


@pytest.mark.usefixtures("no_last_resort")
def test_an_arc_across_the_cut_that_is_too_thin_to_show_costs_no_round(monkeypatch):
    monkeypatch.setattr(finishing, "MOST_ROUNDS", 1)
    net = network(("sa", 2), ("at", 1), ("at", ODD))
    assert assert_matches_generic(net).value == 1 + ODD


@pytest.mark.usefixtures("no_last_resort")
def test_nodes_that_only_thin_arcs_join_cost_no_round(monkeypatch):
    monkeypatch.setattr(finishing, "MOST_ROUNDS", 1)
    net = network(("sa", 2), ("ab", ODD), ("ba", ODD), ("bt", 1), ("cb", ODD**5), ("sc", 1))
    claim = assert_matches_generic(net)
    assert (claim.value, set(claim.source_side)) == (ODD + ODD**5, {"s", "a", "c"})


@pytest.mark.parametrize("solver", [maximize_fast, engine_of(push_relabel_highest)])
@pytest.mark.parametrize("back_to", ["s", "r"])
def test_no_stand_in_for_infinity_shows_in_the_flow(solver, back_to):
    arcs = [("a", back_to, "inf"), ("s", "a", "inf"), ("a", "t", 1), ("x", "y", 1000)]
    net = xf.Network(arcs, ["s", "r"], "t", nodes="r")
    assert list(find_certificate(net.graph, solver, solver).flow) == [0, 1, 1, 0]


def test_a_gap_too_fine_for_every_round_goes_to_the_last_resort():
    net = network(("sa", "1/3"), ("ab", "1/3+1e-3000"), ("bc", "1/3-1e-3000"), ("ct", "1/3"))
    assert list(assert_matches_generic(net).source_side) == ["s", "a", "b"]


@pytest.mark.usefixtures("no_last_resort")
def test_auto_on_a_network_large_enough_for_the_kernel():
    rng = random.Random(1)
    arcs = [
        (
            rng.randrange(600),
            rng.randrange(600),
            Fraction(rng.randint(1, 10**4), rng.randint(1, 999)),
        )
        for _ in range(6000)
    ]
    net = xf.Network(arcs, list(range(20)), list(range(20, 40)))
    assert xf.solve(net).value == xf.solve(net, "push-relabel-highest").value


def test_a_small_network_loads_no_compiler():
    program = (
        "import sys, exactflow as xf; xf.solve(xf.Network([(0, 1, '1/3')], 0, 1));"
        "print(sorted({'numba', 'numpy', 'sympy', 'z3', 'gmpy2'} & sys.modules.keys()))"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "[]\n"
