from collections import Counter
from dataclasses import replace
from itertools import product
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

import exactflow as xf
from exactflow.numbers.conversion import to_number
from exactflow.problems.node_capacities.checking import (
    NodeCapacityInfeasible,
    NodeCapacityOptimal,
    check_node_capacities,
)
from exactflow.testing import networks
from tests.common import detour, network, subsets
from tests.problems.questions.asking import KINDS, assert_refuted


@given(networks("small-integer", undirected=True, loops=True, max_nodes=8), st.data())
def test_the_flow_keeps_the_limits_and_the_mixed_cut_proves_it_maximum(net, data):
    limits = data.draw(st.dictionaries(st.sampled_from(net.nodes), st.integers(0, 8)))
    solution = xf.solve_with_node_capacities(net, limits)
    verdict = xf.check(net, flow=solution.flow)
    assert verdict or "is not maximum" in verdict.reason
    ways = [
        (arc[:2] if x > 0 else arc[1::-1], abs(x))
        for arc, x in zip(net.arcs, solution.flow, strict=True)
    ]
    for node, limit in limits.items():
        end = 1 if node in net.sinks else 0
        assert (
            sum(amount for ends, amount in ways if ends[end] == node)
            <= solution.throughput[node]
            <= limit
        )

    assert solution.value == sum(net.arcs[arc].capacity for arc in solution.cut_arcs) + sum(
        map(limits.get, solution.cut_nodes)
    )
    left = [
        arc
        for k, arc in enumerate(net.arcs)
        if k not in solution.cut_arcs and not solution.cut_nodes & {*arc[:2]}
    ]
    assert xf.solve(xf.Network(left, net.sources, net.sinks, nodes=net.nodes)).value == 0


def test_every_outcome_comes_back_in_the_users_names():
    blocked = xf.solve_with_node_capacities(network(("sa", 5, 3), ("at", 5)), {"a": 2})
    assert (blocked.status, blocked.obstacle) == ("infeasible", {"a"})
    endless = xf.solve_with_node_capacities(network(("sa", "inf"), ("at", "inf")), {"a": "inf"})
    assert (endless.status, endless.path) == ("unbounded", ("s", "a", "t"))


@pytest.mark.parametrize(
    ("limits", "message"), [({"x": 1}, "x is not a node"), ({"a": -1}, "node a: .*negative")]
)
def test_bad_limits(limits, message):
    with pytest.raises(xf.InputError, match=message):
        xf.solve_with_node_capacities(detour(), limits)


def most_through(net, limits):
    """(status, value) from every whole flow, by the definition and with no split."""
    ranges = [range(-x.capacity if x.undirected else x.lower, x.capacity + 1) for x in net.arcs]
    values = []
    for flow in product(*ranges):
        sent, received = Counter(), Counter()
        for arc, amount in zip(net.arcs, flow, strict=True):
            start, end = arc[:2] if amount > 0 else arc[1::-1]
            sent[start] += abs(amount)
            received[end] += abs(amount)
        is_balanced = all(sent[x] == received[x] for x in net.nodes if x not in "st")
        if is_balanced and all((sent if x == "s" else received)[x] <= limits[x] for x in limits):
            values.append(sent["s"] - received["s"])
    return ("optimal", max(values)) if values else ("infeasible", None)


def random_case(random):
    arcs = []
    for _ in range(5):
        capacity, is_edge = random.randint(1, 2), random.random() < 0.25
        lower = 0 if is_edge or random.random() < 0.7 else random.randint(1, capacity)
        arcs.append(
            xf.Arc(random.choice("ssabt"), random.choice("sabtt"), capacity, lower, is_edge)
        )
    limits = {node: random.randint(0, 3) for node in "sabt" if random.random() < 0.6}
    return xf.Network(arcs, "s", "t", nodes="sabt"), limits


def test_against_brute_force_and_no_other_witness_proves_anything_else():
    random = Random(1)
    for _ in range(80):
        net, limits = random_case(random)
        solution = xf.solve_with_node_capacities(net, limits)
        assert (solution.status, solution.value) == most_through(net, limits)
        if solution.status == "optimal":
            nothing = NodeCapacityOptimal(0, [0] * 5, (), ())
            for side in subsets("sabt"):
                cut = [node for node in side if random.random() < 0.4]
                assert not check_node_capacities(
                    solution.network.graph, NodeCapacityInfeasible(side, cut)
                )
                zero = replace(nothing, source_side=side, cut_nodes=cut)
                assert solution.value == 0 or not check_node_capacities(
                    solution.network.graph, zero
                )


@pytest.mark.parametrize("kind", KINDS)
def test_every_kind_of_number(kind):
    number = KINDS[kind]
    net = network(("sa", "inf"), ("at", "inf"), ("st", number(2)))
    assert to_number(xf.solve_with_node_capacities(net, {"a": number(1)}).value) == (
        number(1) + number(2)
    )
    endless = network(("sa", "inf"), ("at", "inf"))
    assert to_number(xf.solve_with_node_capacities(endless, {"t": number(1)}).value) == number(1)


OPTIMAL = network(("sa", 5), ("at", 5), ("st", 1)), {"a": 2, "t": 4}
INFEASIBLE = network(("sa", 5, 3), ("at", 5)), {"a": 2}
UNBOUNDED = network(("sa", "inf"), ("at", "inf"), ("st", "inf")), {"a": 2}


@pytest.mark.parametrize(
    ("case", "change", "words"),
    [
        (OPTIMAL, {"value": 4}, "value is 3, not 4"),
        (OPTIMAL, {"value": 3.0}, "float"),
        (OPTIMAL, {"flow": [2.0, 2.0, 1]}, "float"),
        (OPTIMAL, {"flow": [2, 1, 1]}, "node a takes in 2 but lets out 1"),
        (
            OPTIMAL,
            {"value": 4, "flow": [3, 3, 1], "source_side": "sat", "cut_nodes": "t"},
            "a carries 3",
        ),
        (OPTIMAL, {"value": 2, "flow": [1, 1, 1]}, "the cut's capacity is 3"),
        (OPTIMAL, {"cut_nodes": ""}, "the cut's capacity is 6"),
        (OPTIMAL, {"cut_nodes": "s"}, "node s, which is given no capacity"),
        (OPTIMAL, {"source_side": "s"}, "lacks a"),
        (OPTIMAL, {"value": 0, "flow": [0] * 3, "source_side": "", "cut_nodes": ""}, "lacks s"),
        (OPTIMAL, {"value": 0, "flow": [0] * 3, "source_side": "sat", "cut_nodes": ""}, "sink t"),
        (INFEASIBLE, {"cut_nodes": ""}, "do not keep"),
        (INFEASIBLE, {"nodes": "at", "cut_nodes": ""}, "do not keep"),
        (INFEASIBLE, {"nodes": ""}, "not in the node set"),
        (UNBOUNDED, {"path": "sat", "path_arcs": [0, 1]}, "node a, on the path, has a capacity"),
        (UNBOUNDED, {"flow": [3, 3, 0]}, "a carries 3"),
        (UNBOUNDED, {"path_arcs": [0]}, "not an infinite arc from s to t"),
    ],
)
def test_a_forgery_is_rejected(case, change, words):
    solution = xf.solve_with_node_capacities(*case)
    forged = replace(solution.certificate, **change)
    assert_refuted(xf.check(solution.network, forged), words)
    if case is not INFEASIBLE and words != "float":  # z3 proves infeasibility with no witness.
        assert xf.check_with_z3(solution.network, forged).status == "refuted"


@pytest.mark.parametrize("case", [OPTIMAL, INFEASIBLE, UNBOUNDED])
def test_each_outcome_is_saved_checked_and_shown(case, tmp_path):
    solution = xf.solve_with_node_capacities(*case)
    xf.write(solution.network, tmp_path / "net.json")
    xf.write(solution, tmp_path / "cert.json")
    assert xf.check(xf.read(tmp_path / "net.json"), tmp_path / "cert.json", z3=True)
    assert bool(xf.check(case[0], tmp_path / "cert.json")) == (case is UNBOUNDED)
    assert str(solution).endswith(str(solution.verdict))
    assert "2</text>" in solution._repr_html_()
