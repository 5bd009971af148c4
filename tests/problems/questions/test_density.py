from dataclasses import replace
from fractions import Fraction
from random import Random

import networkx as nx
import pytest
import sympy

import exactflow as xf
from exactflow.problems.density.checking import check_densest
from tests.common import Opaque, subsets
from tests.problems.questions.asking import KINDS, assert_refuted, nodes_of, random_ends


def largest_densest(edges):
    def density(nodes):
        return sum(w for u, v, w in edges if {u, v} <= nodes) * Fraction(1, len(nodes))

    return max(filter(None, subsets(nodes_of(edges))), key=lambda x: (density(x), len(x)))


@pytest.mark.parametrize("kind", KINDS)
def test_against_brute_force(kind):
    random, number = Random(kind), KINDS[kind]
    for _ in range(20):
        whole = [(*ends, random.randint(0, 3)) for ends in random_ends(random)]
        edges = [(u, v, number(k)) for u, v, k in whole]
        assert xf.densest_subgraph(edges).nodes == largest_densest(
            whole if kind == "own" else edges
        )


def test_the_shares_leave_no_node_above_the_density():
    edges = [("a", "b", "1/2"), ("b", "c"), ("c", "a"), ("c", "d", 0.25), ("d", "d", 0)]
    found = xf.densest_subgraph(edges)
    assert (found.density, found.weight) == (Fraction(5, 6), Fraction(5, 2))
    assert list(map(sum, found.shares)) == [0.5, 1, 1, 0.25, 0]
    loads = dict.fromkeys("abcd", 0)
    for edge, shares in zip(edges, found.shares, strict=True):
        for node, share in zip(edge, shares, strict=False):
            loads[node] += share
    assert max(loads.values()) == found.density


def test_the_density_is_exact_or_refused():
    assert xf.densest_subgraph([(1, 2, "sqrt(2)")]).density == sympy.sqrt(2) / 2
    found = xf.densest_subgraph([(1, 2, Opaque(3))])
    assert found.weight == Opaque(3)
    assert "/ 2" in repr(found)
    with pytest.raises(xf.InputError, match="cannot be divided exactly by 2"):
        _ = found.density


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"nodes": "", "weight": 0}, "empty"),
        ({"nodes": "abcdd"}, "twice"),
        ({"weight": 5}, "holds the weight 4, not 5"),
        ({"density": 2}, "density is not 2"),
        ({"density": None}, "NoneType"),
        ({"weight": 4.0}, "float"),
        ({"scaled_shares": [4.0, 4, 4, 4, 0]}, "float"),
        ({"scaled_shares": [4, 4, 4, 4]}, "4 shares for 5 edges"),
        ({"scaled_shares": [4, 4, 4, 4, -1]}, "negative share"),
        ({"scaled_shares": [5, 5, 5, 4, 0]}, "negative share"),
        ({"scaled_shares": [4, 4, 0, 4, 0]}, "node a add up to more"),
        (
            {"nodes": "ab", "density": Fraction(1, 2), "weight": 1, "scaled_shares": [1] * 5},
            "add up to more",
        ),
        ({"nodes": "abc", "weight": 3, "scaled_shares": [3, 3, 3, 3, 0]}, "larger set, with d"),
    ],
)
def test_a_forgery_is_rejected(change, words):
    found = xf.densest_subgraph(map(tuple, ["ab", "bc", "ca", "da", "ef"]))
    assert found.nodes == set("abcd")
    assert_refuted(check_densest(found.graph, replace(found.certificate, **change)), words)


@pytest.mark.parametrize(
    ("edges", "message"),
    [
        ([], "no edges"),
        ([(1, 2), (1,)], "edge 1 is not"),
        ([(1, 2, -1)], r"edge 0 \(1 -- 2\): the weight -1 is negative"),
        ([(1, 2, "inf")], "the weight inf is not a finite"),
        ([(1, 2, "lambda")], "not a finite, constant"),
        (nx.MultiGraph([(1, 2)]).edges, "multigraph"),
    ],
)
def test_bad_input(edges, message):
    with pytest.raises(xf.InputError, match=message):
        xf.densest_subgraph(edges)
