from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import exactflow as xf
from exactflow.problems.max_flow import checking as checker
from exactflow.problems.max_flow.checking import Infeasible, Optimal, Unbounded
from exactflow.proved import flows
from tests.common import CASES, brute_force, detour, network, whole_model
from tests.mutation import refutes_all, rejection_lines, without_rejection

SOUND = Optimal(5, [2, 3, 0, 2, 3], ["s"])
ENDLESS = network(("sa", "inf"), ("at", "inf"), ("st", 1), ("ta", "inf"))
ZEROS = [0, 0, 0, 0]

# Each is wrong in one way only, so that no other check can cover for the one that it tests.
FORGERIES = [
    (detour(), replace(SOUND, value=6), "value is 5, not 6"),
    (detour(), replace(SOUND, flow=[2, 3, 0, 2]), "4 entries for 5 arcs"),
    (detour(), replace(SOUND, flow=[2, 3, 0, 2, 3, 0]), "6 entries for 5 arcs"),
    (detour(), replace(SOUND, flow=[2, 3, 0, 2, 4]), "node b takes in 3 but lets out 4"),
    (
        detour(),
        replace(SOUND, flow=[2, 3, 2, 0, 5]),
        "arc 4 (b -> t) carries 5, above its capacity 4",
    ),
    (
        network(("st", 1), ("aa", 1)),
        Optimal(1, [1, -1], ["s"]),
        "carries -1, below its lower bound 0",
    ),
    (network(("st", 1), ("aa", 2, 1)), Optimal(1, [1, 0], ["s"]), "below its lower bound 1"),
    (network(("st", 1), ("aa", 1), undirected=True), Optimal(1, [1, -2], ["s"]), "lower bound -1"),
    (detour(), Optimal(4, [2, 2, 2, 0, 4], ["s"]), "capacity is 5, but the flow's value is 4"),
    (detour(), replace(SOUND, source_side=["s", "x"]), "x is not a node"),
    (detour(), Optimal(0, [0] * 5, []), "lacks the source s"),
    (detour(), Optimal(0, [0] * 5, list("sabt")), "holds the sink t"),
    (detour(), Optimal(0, [0] * 5, ["t"]), "lacks the source s"),
    (xf.Network([(0, 2, 1), (1, 2, 1)], [0, 1], 2), Optimal(1, [1, 0], [0]), "lacks the source 1"),
    (xf.Network([(0, 1, 1), (0, 2, 1)], 0, [1, 2]), Optimal(1, [1, 0], [0, 2]), "holds the sink 2"),
    (network(("st", "inf")), Optimal(0, [0], ["s"]), "capacity is inf"),
    (network(("ts", "inf"), undirected=True), Optimal(0, [0], ["s"]), "capacity is inf"),
    (network(("ts", 1), undirected=True), Optimal(0, [0], ["s"]), "capacity is 1"),
    (detour(), Infeasible(["a"]), "the bounds allow {a}"),
    (detour(), Infeasible([]), "the bounds allow {}"),
    (network(("sa", 2, 2), ("at", 2)), Infeasible(["a"]), "the bounds allow {a}"),
    (network(("sa", 2, 2), ("at", "inf")), Infeasible(["a"]), "the bounds allow {a}"),
    (network(("st", 2, 1)), Infeasible(["t"]), "holds t, a source or sink"),
    (ENDLESS, Unbounded([1, 0, 0, 0], "sat", [0, 1]), "node a takes in 1"),
    (ENDLESS, Unbounded(ZEROS, "sat", [0]), "exactly one arc"),
    (ENDLESS, Unbounded(ZEROS, "", []), "exactly one arc"),
    (ENDLESS, Unbounded(ZEROS, "sa", [0]), "from a source to a sink"),
    (ENDLESS, Unbounded(ZEROS, "at", [1]), "from a source to a sink"),
    (ENDLESS, Unbounded(ZEROS, "sat", [0, -3]), "arc -3, which does not exist"),
    (ENDLESS, Unbounded(ZEROS, "sat", [0, 4]), "arc 4, which does not exist"),
    (ENDLESS, Unbounded(ZEROS, "st", [2]), "arc 2 (s -> t) is not an infinite arc"),
    (ENDLESS, Unbounded(ZEROS, "st", [0]), "is not an infinite arc from s to t"),
    (ENDLESS, Unbounded(ZEROS, "sat", [0, 3]), "is not an infinite arc from a to t"),
]


SOUND_CLAIMS = [
    (detour(), SOUND, "a feasible flow and a cut both have the value 5"),
    (ENDLESS, Unbounded(ZEROS, "sat", [0, 1]), "nothing limits a path"),
    (
        network(("sa", 3, 3), ("at", 1)),
        Infeasible(["a"]),
        "{a} must take in 2 more than it",
    ),
    (
        network(("sa", 1), ("at", 3, 3)),
        Infeasible(["a"]),
        "{a} must let out 2 more than it",
    ),
]


@pytest.mark.parametrize(("net", "claim", "words"), SOUND_CLAIMS)
def test_only_the_proved_function_accepts(net, claim, words, monkeypatch):
    verdict = checker.check_certificate(net.graph, claim)
    assert verdict.status == "certified"
    assert words in verdict.reason
    for function in ("is_max_flow", "is_infeasible", "is_unbounded"):
        monkeypatch.setattr(flows, function, lambda **_: False)
    assert checker.check_certificate(net.graph, claim).status == "refuted"


@pytest.mark.parametrize(
    "two", [2.0, Decimal(2), np.int64(2), np.float32(2), Fraction(np.int64(2)), 2 + 0j, "2", None]
)
def test_only_exact_numbers_reach_the_proved_function(two, monkeypatch):
    monkeypatch.setattr(flows, "is_max_flow", lambda **_: True)
    for claim in (replace(SOUND, flow=[two, 3, 0, 2, 3]), replace(SOUND, value=two)):
        assert "no exact, finite number" in checker.check_certificate(detour().graph, claim).reason


def test_a_sum_that_floats_would_round_is_refuted():
    net = network(("sa", 10**16), ("sa", 1), ("at", 10**16))
    assert not checker.check_certificate(net.graph, Optimal(1e16, [1e16, 1.0, 1e16], "sa"))


@pytest.mark.parametrize(("net", "claim", "words"), FORGERIES)
def test_a_forgery_is_refuted_by_name(net, claim, words):
    verdict = checker.check_certificate(net.graph, claim)
    assert verdict.status == "refuted"
    assert not verdict
    assert words in verdict.reason


@pytest.mark.parametrize("line", rejection_lines(checker))
def test_removing_any_one_check_is_noticed(line):
    limited = xf.solve_with_node_capacities(detour(), {"a": 1}).network
    forgeries = [*FORGERIES, (limited, SOUND, "the network has node capacities")]
    assert refutes_all(checker.check_certificate, forgeries)
    assert not refutes_all(without_rejection(checker, line).check_certificate, forgeries)


@pytest.mark.parametrize("name", ["lower-bounds", "golden-ratio", "fractions-refused", "near-tie"])
@pytest.mark.parametrize("error", [Fraction(1, 10**40), Fraction(-1, 10**40)])
def test_each_arc_off_by_1e_minus_40_is_refuted(name, error):
    net = xf.read(CASES / f"{name}.json")
    sound = xf.solve(net).certificate
    for arc in range(len(net.arcs)):
        flow = [amount + error * (position == arc) for position, amount in enumerate(sound.flow)]
        assert not checker.check_certificate(net.graph, replace(sound, flow=flow))


@given(whole_model("small-integer", max_nodes=4, max_arcs=4, max_capacity=2), st.data())
def test_whatever_is_accepted_is_true(net, data):
    status, value, _ = brute_force(net)
    amounts = st.lists(st.integers(-1, 2), min_size=len(net.arcs), max_size=len(net.arcs))
    nodes = st.lists(st.sampled_from(net.nodes), max_size=3)
    claims = st.one_of(
        st.builds(Optimal, st.integers(-1, 3), amounts, nodes),
        st.builds(Infeasible, nodes),
        st.builds(Unbounded, amounts, nodes, st.lists(st.integers(0, 3), max_size=2)),
    )
    for claim in data.draw(st.lists(claims, min_size=20, max_size=20)):
        if checker.check_certificate(net.graph, claim):
            assert (claim.status, getattr(claim, "value", None)) == (status, value)
