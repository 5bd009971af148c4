from dataclasses import replace
from random import Random

import networkx as nx
import pytest

import exactflow as xf
from tests.common import subsets
from tests.problems.questions.asking import assert_refuted, random_ends

PAIRS = [("ann", "weld"), ("bob", "weld"), ("cy", "weld"), ("cy", "paint"), ("cy", "sand")]


def is_matching(pairs):
    return len(pairs) == len({x for x, _ in pairs}) == len({y for _, y in pairs})


def test_against_brute_force():
    random = Random(1)
    for _ in range(80):
        pairs = random_ends(random, most_edges=8)  # The two sides have the same names.
        found = xf.maximum_matching(pairs)
        size = max(len(x) for x in subsets(set(pairs)) if is_matching(x))
        assert is_matching(found.pairs)
        assert set(found.pairs) <= set(pairs)
        assert len(found.pairs) == size == len(found.left_cover) + len(found.right_cover)
        assert all(x in found.left_cover or y in found.right_cover for x, y in pairs)
        for own, hall_set in enumerate((found.left_hall_set, found.right_hall_set)):
            partners = {pair[1 - own] for pair in pairs if pair[own] in hall_set}
            unmatched = len({pair[own] for pair in pairs}) - size
            assert len(hall_set) - len(partners) == unmatched
            assert bool(hall_set) == bool(unmatched)


FORGERIES = [
    ({"size": 3}, "not 3 as claimed"),
    ({"pairs": [("ann", "weld"), ("bob", "weld")]}, "the matching holds a node twice"),
    ({"pairs": [("cy", "weld"), ("cy", "sand")]}, "the matching holds a node twice"),
    ({"pairs": [("ann", "weld"), ("bob", "sand")]}, "(bob, sand) is not one of the pairs"),
    ({"pairs": [("weld", "ann"), ("cy", "sand")]}, "weld (left) is not a node"),
    ({"size": 1, "pairs": [("cy", "weld")]}, "the cover has 2 nodes, but the matching 1"),
    ({"left_cover": ["ann"]}, "neither cy (left) nor paint (right)"),
    ({"left_cover": ["cy", "ann"]}, "the cover has 3 nodes"),
    ({"left_hall_set": []}, "left Hall set"),
    ({"left_hall_set": ["ann", "ann"]}, "twice"),
    ({"right_hall_set": ["weld", "sand"]}, "right Hall set"),
]


@pytest.mark.parametrize(("change", "words"), FORGERIES)
def test_the_checker_and_z3_reject_a_forgery(change, words):
    found = xf.maximum_matching(PAIRS)
    forged = replace(found.certificate, **change)
    assert_refuted(xf.check(found.network, forged), words)
    assert xf.check_with_z3(found.network, forged).status == "refuted"


def test_z3_confirms_it():
    found = xf.maximum_matching(PAIRS)
    assert xf.check_with_z3(found.network, found.certificate)


def test_it_takes_no_pairs_or_a_graphs_edges():
    assert xf.maximum_matching([]).pairs == ()
    assert len(xf.maximum_matching(nx.complete_bipartite_graph(2, 3).edges).pairs) == 2


@pytest.mark.parametrize(
    ("pairs", "message"),
    [
        ({"ab": ["x"]}, "must be a list of .left, right., not a dict"),
        ([("a", "x"), "ax"], "pair 1 is not"),
        ([("a", "x", 5)], "pair 0 is not"),
        ([("a", ["x", "y"])], "hashable"),
    ],
)
def test_bad_input(pairs, message):
    with pytest.raises(xf.InputError, match=message):
        xf.maximum_matching(pairs)
