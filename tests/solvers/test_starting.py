"""`solve` and `trace` from a feasible flow of the user's."""

from fractions import Fraction

import numpy as np
import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

import exactflow as xf
from exactflow.numbers.columns import FEWEST_PACKED
from exactflow.numbers.conversion import to_number
from exactflow.solvers.catalogue import FAST_FROM, Steering, choose_algorithm
from tests.common import CORRECT_ALGORITHMS, Opaque, detour, network, whole_model

GREEDY = [2, 2, 2, 0, 4]  # One short of the maximum.
BY_PAIR = {("s", "a"): 2, ("s", "b"): 2, ("a", "b"): 2, ("b", "t"): 4}


@settings(max_examples=settings().max_examples // 3)
@given(whole_model("small-integer", max_nodes=6))
def test_every_algorithm_goes_on_from_a_flow_the_wrong_way(net):
    least = xf.solve(xf.Network(net.arcs, net.sinks, net.sources, nodes=net.nodes))
    if least.status == "infeasible":
        return
    expected = xf.solve(net)
    start = [Fraction(x + 2 * y, 3) for x, y in zip(expected.flow, least.flow, strict=True)]
    for algorithm in CORRECT_ALGORITHMS:
        found = xf.solve(net, algorithm, start=start)
        assert (found.value, found.source_side) == (expected.value, expected.source_side)
        verdict = xf.audit(net, xf.trace(net, algorithm, start=start))
        assert verdict, f"{algorithm}: {verdict.reason}"


@pytest.mark.parametrize(
    "start",
    [
        GREEDY,
        np.array(GREEDY),
        np.array(GREEDY, float),
        iter(GREEDY),
        BY_PAIR,
        {"s": {"a": 2, "b": 2}, "a": {"b": 2, "t": 0}, "b": {"t": 4}, "t": {}},
        xf.solve(detour(), "naive"),
        xf.solve(detour(), "naive").certificate,
        xf.solve(network(("tb", 4), ("ab", 2), ("sb", 2), ("as", 2), undirected=True)),
    ],
)
def test_each_form_of_a_flow(start):
    first, augment, last = xf.trace(detour(), "edmonds-karp", start=start)
    assert list(first.flow) == GREEDY
    assert (augment.path, last.value) == (("s", "b", "a", "t"), 5)


def test_a_maximum_flow_is_kept_as_it_is():
    net = network(("sa", 1), ("at", 1), ("at", 1))
    thirds = (1, Fraction(1, 3), Fraction(2, 3))
    assert xf.solve(net, start=thirds).flow == thirds


@pytest.mark.parametrize(
    ("start", "message"),
    [
        ([3, 0, 1, 2, 1], r"not a feasible flow: arc 0 \(s -> a\) carries 3, above its capacity 2"),
        ([0, 0, 0, -1, 0], r"arc 3 \(a -> t\) carries -1, below"),
        ([2, 0, 0, 1, 0], "node a takes in 2 but lets out 1"),
        ([0, 0], "the start: .*2 entries for 5 arcs"),
        ({("s", "t"): 1}, "the start: .*from s to t"),
        ([0, 0, "λ", 0, 0], "the start: .*arc 2"),
        (7, "the start: a flow is"),
        (xf.solve(network(("sa", 3, 2), ("at", 1))), "has no flow"),
    ],
)
@pytest.mark.parametrize("call", [xf.solve, xf.trace])
def test_a_start_that_is_not_feasible_is_refused_at_once(call, start, message):
    with pytest.raises(xf.InputError, match=message):
        call(detour(), start=start)


@given(whole_model("small-integer", max_nodes=5), st.data())
def test_an_earlier_solution_changes_no_outcome(net, data):
    earlier = xf.solve(net)
    if earlier.status == "infeasible":
        return
    changes = st.sampled_from(["keep", "keep", "narrow", "force", "drop"])
    arcs = []
    for arc in net.arcs:
        change = data.draw(changes)
        if change == "narrow":
            arcs.append(arc._replace(capacity=arc.lower + Fraction(1, 2)))
        elif change == "force":
            arcs.append(xf.Arc(arc.tail, arc.head, 3, 2))
        elif change == "keep":
            arcs.append(arc)
    changed = xf.Network(arcs, net.sources, net.sinks, nodes=net.nodes)
    expected = xf.solve(changed)
    for algorithm in ("auto", "dinitz"):
        found = xf.solve(changed, algorithm, start=earlier)
        assert (found.status, found.value) == (expected.status, expected.value)
        assert found.source_side == expected.source_side


def test_a_repair_keeps_the_flow_that_still_fits():
    earlier = xf.solve(network(("sa", 4), ("at", 4), ("sb", 3), ("bt", 3)))
    changed = network(("sa", 4), ("at", 1), ("sb", 3), ("bt", 3))
    first, _ = xf.trace(changed, "edmonds-karp", start=earlier)
    assert list(first.flow) == [1, 1, 3, 3]


@pytest.mark.parametrize("unit", [1, Fraction(1, 7), 2**70])
@pytest.mark.parametrize("count", [FEWEST_PACKED - 1, FAST_FROM[int] - 1, FAST_FROM[int]])
def test_a_repair_at_any_size(count, unit):
    rng = np.random.default_rng(count)
    tails, heads = rng.integers(0, 300, (2, count))
    capacities = [x * unit for x in rng.integers(1, 9, count).tolist()]
    earlier = xf.solve(xf.from_columns(tails, heads, capacities, 0, 1))
    for arc in np.flatnonzero(earlier.flow_array())[::9]:
        capacities[arc] = 0
    changed = xf.from_columns(tails, heads, capacities, 0, 1)
    found, expected = xf.solve(changed, start=earlier), xf.solve(changed)
    assert found.value == expected.value < earlier.value
    assert found.source_side == expected.source_side


def test_floats_that_were_read_exactly():
    net = network(("sa", 0.3), ("at", 0.3), floats="binary")
    assert xf.solve(net, start=np.array([0.3, 0.3])).value == Fraction(0.3)


def test_other_number_types():
    assert xf.solve(network(("st", Opaque(2))), start=[Opaque(1)]).value == Opaque(2)
    net, root = network(("sa", 2), ("at", 2), ("at", 2)), sympy.sqrt(2)
    assert xf.solve(net, start=[2, root, 2 - root]).flow == (2, root, 2 - root)


def test_an_irrational_start_gives_ford_fulkerson_a_budget():
    net = network(("st", 2))
    budgets = [
        choose_algorithm(net.graph, "ford-fulkerson", Steering(), start).keywords["budget"]
        for start in ([1], [to_number("sqrt(2)")])
    ]
    assert budgets == [None, 10_000]


def test_a_large_network_from_its_arrays(monkeypatch):
    monkeypatch.setenv("EXACTFLOW_CHECKER", "interpreted")
    ends = np.zeros(FEWEST_PACKED, int)
    before, after = (xf.from_columns(ends, ends + 1, ends + size, 0, 1) for size in (1, 2))
    earlier = xf.solve(before)
    for start in (earlier, earlier.flow_array()):
        assert xf.solve(after, start=start).value == 2 * FEWEST_PACKED


def test_partitioning_takes_no_start():
    with pytest.raises(xf.InputError, match="no rule, budget or start"):
        xf.trace(network(("st", "λ"), range=(0, 1)), "partitioning", start=[0])
