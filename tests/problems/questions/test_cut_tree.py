import io
import math
from dataclasses import replace
from itertools import permutations
from random import Random

import pytest

import exactflow as xf
from exactflow.numbers.conversion import to_number
from exactflow.numbers.kinds import INF
from exactflow.problems.cut_tree import solving
from exactflow.problems.cut_tree.checking import TreeEdge
from tests.common import subsets
from tests.problems.questions.asking import KINDS, assert_refuted, nodes_of, random_ends


def assert_agrees_with_brute_force(edges, zero):
    def capacity(side):
        crossing = [c for u, v, c in edges if (u in side) != (v in side)]
        return INF if any(c is INF for c in crossing) else sum(crossing, zero)

    def assert_least(value, side, sides):
        least = min((cuts[x] for x in sides if cuts[x] is not INF), default=INF)
        assert side in sides
        assert to_number(value) == least == cuts[side]

    tree, nodes = xf.cut_tree(edges), nodes_of(edges)
    cuts = {side: capacity(side) for side in subsets(nodes) if 0 < len(side) < len(nodes)}
    assert len(tree.edges) == len(nodes) - 1
    assert_least(tree.minimum_value, tree.minimum_side, cuts)
    for u, v in permutations(nodes, 2):
        assert_least(tree.value(u, v), tree.side(u, v), [x for x in cuts if u in x and v not in x])


@pytest.mark.parametrize("looks", [0, 20], ids=["push-relabel", "paths"])
@pytest.mark.parametrize("kind", KINDS)
def test_against_brute_force(kind, looks, monkeypatch):
    monkeypatch.setattr(solving, "_LOOKS_PER_EDGE", looks)
    random, number = Random(f"{kind}{looks}"), KINDS[kind]
    for _ in range(10):
        capacities = [INF, *map(number, range(5))]
        edges = [(*ends, random.choice(capacities)) for ends in random_ends(random)]
        assert_agrees_with_brute_force([*edges, (0, 1, number(1))], number(0))


def test_it_takes_an_undirected_network_and_infinite_edges():
    network = xf.Network([("s", "a", "inf"), ("a", "t", 2)], "s", "t", undirected=True)
    tree = xf.cut_tree(network)
    assert (tree.value("s", "a"), tree.value("s", "t"), tree.minimum_side) == (math.inf, 2, {"t"})
    assert xf.cut_tree([(1, 2, "inf")]).minimum_value == math.inf


def edge(start, end, value, flow):
    return TreeEdge((start, end), value, list(flow), list(flow.values()))


TRIANGLE = [("a", "b", 3), ("b", "c", 1), ("a", "c", 1)]
AB = edge("a", "b", 4, {0: 3, 2: 1, 1: -1})
BC = edge("b", "c", 2, {1: 1, 0: -1, 2: 1})
FORGERIES = [
    ({"edges": [BC]}, "not a tree"),
    ({"edges": [BC, BC]}, "not a tree"),
    ({"edges": [AB, BC, BC]}, "not a tree"),
    ({"edges": [AB, replace(BC, ends="bz")]}, "z is not a node"),
    ({"edges": [edge("a", "b", 3, {0: 3}), BC]}, "the cut's capacity is 4"),
    ({"edges": [edge("a", "b", 4, {0: 4}), BC]}, "above its capacity"),
    ({"edges": [edge("a", "b", 4, {0: 3}), BC]}, "value is 3, not 4"),
    ({"edges": [edge("a", "b", 4, {0: 3, -1: 1, 1: -1}), BC]}, "edge -1, which does not exist"),
    ({"edges": [edge("a", "b", INF, {}), BC]}, "not just an infinite edge"),
    ({"edges": [replace(AB, arcs=[0, 0, 1]), BC]}, "one amount to each arc"),
    # Both values are right for their ends, but this tree gives a wrong cut between a and c.
    ({"edges": [edge("a", "c", 2, {2: 1, 0: 1, 1: 1}), BC]}, "the cut's capacity is 4"),
    ({"minimum_value": 4, "minimum_side": "a"}, "the least cut is 2, not 4"),
    ({"minimum_value": INF}, "the least cut is 2, not inf"),
    ({"minimum_side": "a"}, "has the capacity 4"),
    ({"minimum_side": "abc"}, "a node on each side"),
]


@pytest.mark.parametrize(("change", "words"), FORGERIES)
def test_the_checker_and_z3_reject_a_forgery(change, words):
    tree = xf.cut_tree(TRIANGLE)
    forged = replace(tree.certificate, **{"edges": [AB, BC]} | change)
    assert_refuted(xf.check(tree.network, forged), words)
    assert xf.check_with_z3(tree.network, forged).status == "refuted"


def test_another_right_tree_is_accepted():
    tree = xf.cut_tree(TRIANGLE)
    assert xf.check(tree.network, replace(tree.certificate, edges=[AB, BC]))


def test_z3_confirms_it():
    tree = xf.cut_tree([*TRIANGLE, ("c", "d", "sqrt(2)"), ("d", "e", "inf")])
    assert xf.check_with_z3(tree.network, tree.certificate)


@pytest.mark.parametrize(
    ("edges", "message"),
    [
        ([], "at least two nodes"),
        ([(1, 2)], r"edge 0 is not \(u, v, capacity\)"),
        ([(1, 2, -1)], "edge 0 .* the capacity -1 is negative"),
        ([(1, 2, "lambda")], "depend on λ"),
        (xf.Network([(1, 2, 3)], 1, 2), r"arc 0 \(1 -> 2\) is directed"),
        (
            xf.read(io.StringIO("p max 1000000002 1\nn 1 s\nn 2 t\na 1 2 3"), undirected=True),
            "declares 1,000,000,000 nodes",
        ),
    ],
)
def test_bad_input(edges, message):
    with pytest.raises(xf.InputError, match=message):
        xf.cut_tree(edges)


@pytest.mark.parametrize(("pair", "message"), [("aa", "from itself"), ("az", "z is not a node")])
def test_a_bad_pair(pair, message):
    with pytest.raises(xf.InputError, match=message):
        xf.cut_tree(TRIANGLE).value(*pair)
