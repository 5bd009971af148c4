"""Claims at the edge of each check, and the reasons that are given for them."""

from dataclasses import replace
from fractions import Fraction

import pytest

import exactflow as xf
from exactflow.model.verdict import Rejection
from exactflow.problems.closure.checking import check_closure
from exactflow.problems.density.checking import check_densest
from exactflow.problems.max_flow.checking import Unbounded, require_infinite_path
from exactflow.problems.parametric.certificate import EndFlows
from exactflow.problems.parametric.checking import narrowed, optimal_stretches
from tests.common import network


@pytest.mark.parametrize(
    ("net", "found"),
    [
        (network(("st", "λ"), range=(1, 1)), "1 piece"),
        (network(("sa", "λ + 5"), ("at", 1), range=(0, 1)), "1 piece"),
        (network(("sa", 3, 2), ("at", "λ"), range=(0, 1)), "infeasible"),
        (network(("sa", "λ"), ("ab", "inf"), ("bt", 1), range=(0, 2)), "2 pieces"),
    ],
)
def test_a_parametric_answer_is_accepted(net, found):
    assert f"({found}) holds" in xf.check(net, xf.solve_parametric(net).certificate).reason


@pytest.mark.parametrize("way_out", ["3 - λ", "inf"])
def test_a_set_that_can_let_out_enough_rules_out_nothing(way_out):
    net, ends = network(("sa", 9, 1), ("at", way_out), range=(0, 2)), (0, Fraction(3, 2))
    assert narrowed(net.graph, ends, [node == "a" for node in net.nodes], side=True) == ends


def test_an_infinite_cut_is_named_as_such():
    net = network(("sa", "inf"), ("at", "λ"), range=(0, 1))
    with pytest.raises(Rejection, match=r"the cut's capacity is (inf|∞)"):
        list(optimal_stretches(net.graph, EndFlows([0, 1], [[0, 0], [1, 1]], [["s"]])))


def test_an_infinite_edge_is_open_backwards_between_its_own_ends_alone():
    net = network(("ts", "inf"), ("sa", "inf"), undirected=True)
    require_infinite_path(net.graph, Unbounded((), ["s", "t"], [0]))
    with pytest.raises(Rejection, match="not an infinite arc from s to t"):
        require_infinite_path(net.graph, Unbounded((), ["s", "t"], [1]))


@pytest.mark.parametrize(
    ("arcs", "supplies", "words"),
    [
        ([("a", "b", 9, 1)], {"a": 2, "b": -1}, "supplies exceed the demands by 1"),
        ([("a", "b", 9, 1)], {"a": 2, "b": -5}, "demands exceed the supplies by 3"),
        ([("a", "b", 1, 1)], {"a": 2, "b": -2}, "{b} must take in 1 more"),
        ([("a", "a", "inf", -1)], {}, "a feasible flow exists"),
    ],
)
def test_the_reason_why_no_flow_is_cheapest(arcs, supplies, words):
    assert words in xf.solve_min_cost(xf.CostNetwork(arcs, supplies)).verdict.reason


def test_the_other_side_of_an_obstacle_is_one_too():
    net = xf.CostNetwork([("a", "b", 1, 1)], {"a": 2, "b": -2})
    claim = replace(xf.solve_min_cost(net).certificate, obstacle=["a"])
    assert "{a} must let out 1 more" in xf.check(net, claim).reason


def test_a_requirement_that_carries_nothing_keeps_no_node_in_the_smallest_closure():
    found = xf.maximum_closure({"a": 5, "b": -3, "c": 0}, [("a", "b"), ("c", "b")])
    forged = replace(found.certificate, nodes="abc")
    assert "a smaller closure, without c" in check_closure(found.graph, forged).reason


def test_a_share_of_nothing_keeps_no_node_out_of_the_largest_densest_set():
    triangles = [(*ends, 2) for ends in ["ab", "bc", "ca", "de", "ef", "fd"]]
    found = xf.densest_subgraph([*triangles, ("d", "x", 1)])
    forged = replace(found.certificate, nodes="abc", weight=6, scaled_shares=[6] * 6 + [0])
    assert "a larger set, with d" in check_densest(found.graph, forged).reason


def test_a_cut_trees_flow_cannot_use_the_edge_after_the_last():
    tree = xf.cut_tree([("a", "b", 1)])
    edges = [replace(edge, arcs=[1], amounts=[1]) for edge in tree.certificate.edges]
    verdict = xf.check(tree.network, replace(tree.certificate, edges=edges))
    assert "edge 1, which does not exist" in verdict.reason
