"""A number on a graph's node or edge is used, refused or warned of, however it is written."""

from contextlib import suppress
from datetime import timedelta
from fractions import Fraction

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import sympy
from scipy import sparse

import exactflow as xf


def one_edge(of_edge, of_a=None, of_b=None, kind=nx.Graph):
    graph = kind()
    graph.add_nodes_from([("a", of_a or {}), ("b", of_b or {})])
    graph.add_edges_from([("a", "b", of_edge)])
    return graph


def transport(graph):
    return xf.TransportProblem({"a": 5}, {"b": 5}, graph)


def closure(graph):
    return xf.ClosureProblem({"a": 5, "b": -3}, nx.DiGraph(graph.edges(data=True)))


@pytest.mark.parametrize(
    "number", [3, "3", " -1/2", "sqrt(2)", Fraction(1, 3), sympy.sqrt(2), timedelta(3)]
)
def test_a_number_of_any_type_is_not_taken_for_one(number):
    with pytest.raises(xf.InputError, match="'km' holds numbers"):
        xf.GlobalCutProblem(one_edge({"km": number}))


def test_labels_are_no_numbers():
    graph = one_edge({"id": "0", "road": "5th Avenue", "is_open": True}, {"x": 3})
    assert xf.GlobalCutProblem(graph).edges == (("a", "b", 1),)


def test_a_name_means_the_same_in_any_case():
    assert xf.GlobalCutProblem(one_edge({"Weight": "3"})).edges == (("a", "b", 3),)
    with pytest.raises(xf.InputError, match="both a 'weight' and a 'Cost'"):
        xf.AssignmentProblem(one_edge({"weight": 1, "Cost": 7}))


@pytest.mark.parametrize("make", [transport, closure])
@pytest.mark.parametrize("name", ["Capacity", "upper", "Lower bound", "min"])
def test_a_limit_is_refused_unless_it_limits_nothing(make, name):
    cost = {"cost": 1} if make is transport else {}
    with pytest.raises(xf.InputError, match=f"the edges have a '{name}'"):
        make(one_edge({**cost, name: 2}))
    no_limit = "inf" if name in ("Capacity", "upper") else "0"
    assert xf.solve(make(one_edge({**cost, name: no_limit}))).status == "optimal"


@pytest.mark.parametrize(
    ("make", "graph", "words"),
    [
        (xf.GlobalCutProblem, one_edge({"weight": 3, "lower": 5}), "edges' 'lower'"),
        (xf.DensityProblem, one_edge({}, {"weight": 5}), "nodes' 'weight'"),
        (xf.MatchingProblem, one_edge({}, {"capacity": 2}), "nodes' 'capacity'"),
        (transport, one_edge({"cost": 1, "trucks": 2}), "edges' 'trucks'"),
        (closure, one_edge({"penalty": 1}), "edges' 'penalty'"),
        (
            xf.ClosureProblem,
            one_edge({}, {"weight": 5, "cost": 9}, {"weight": 1}, nx.DiGraph),
            "nodes' 'cost'",
        ),
    ],
)
def test_numbers_that_are_passed_over_are_named(make, graph, words):
    with pytest.warns(xf.InputWarning, match=words):
        make(graph)


def test_nothing_is_shipped_against_a_directed_edge():
    graph = one_edge({"cost": 1}, kind=nx.DiGraph)
    assert xf.solve(transport(graph)).objective == 5
    with pytest.raises(xf.InputError, match="b -> a leads from a demand to a supply"):
        transport(graph.reverse())


@pytest.mark.parametrize(("left", "right"), [(0, 1), ("0", "1"), ("left", "right")])
def test_a_side_does_not_depend_on_the_order_of_the_nodes(left, right):
    graph = one_edge({}, {"bipartite": right}, {"bipartite": left})
    assert xf.MatchingProblem(graph).pairs == (("b", "a"),)


@pytest.mark.filterwarnings("ignore::exactflow.errors.InputWarning")
@pytest.mark.parametrize("junk", [[1, 2], np.array([1, 2]), pd.NA, {}])
@pytest.mark.parametrize("name", ["weight", "capacity", "lower", "type", "bipartite"])
def test_junk_is_passed_over_or_refused(junk, name):
    graph = one_edge({"weight": 1, "capacity": float("inf"), name: junk}, {name: junk})
    graph.add_edge("a", "c", weight=1)
    for make in (xf.GlobalCutProblem, xf.AssignmentProblem, closure):
        with suppress(xf.InputError):
            assert xf.solve(make(graph)).verdict
    assert xf.solve(xf.MatchingProblem(graph)).objective == 1


def test_a_cell_that_is_marked_twice_is_one_edge():
    matrix = sparse.coo_array(([True, True], ([0, 0], [1, 1])), shape=(2, 2))
    assert xf.GlobalCutProblem(matrix).edges == ((0, 1, 1),)


def test_roots_can_be_counted_once():
    rows = [("a", "b", "sqrt(8)"), ("a", "b", "sqrt(3)"), ("b", "a", "2*sqrt(2)")]
    problem = xf.GlobalCutProblem([*rows, ("b", "a", "sqrt(3)")], count_once=True)
    assert [x for _, _, x in problem.edges] == [sympy.sqrt(8), sympy.sqrt(3)]
    with pytest.raises(xf.InputError, match=r"arc 1 .*not listed the other way"):
        xf.GlobalCutProblem(rows, count_once=True)
