"""Answers that are no flows: their forms, their refusals, and why the wrong ones are wrong."""

import io
import json
import pickle
from types import SimpleNamespace

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy.sparse import csr_array
from scipy.sparse.csgraph import maximum_bipartite_matching, min_weight_full_bipartite_matching

import exactflow as xf
from exactflow.cli.main import main

PAIRS = [("ann", "weld"), ("ann", "paint"), ("bob", "weld"), ("cy", "weld")]
JOBS = xf.MatchingProblem(PAIRS)
BEST = [("ann", "paint"), ("cy", "weld")]
KILN = xf.ClosureProblem({"bricks": 70, "kiln": -50, "pond": -1, "shed": 0}, [("bricks", "kiln")])
TWINS = xf.DensityProblem([(1, 2), (2, 3), (3, 1), (4, 5), (5, 6), (6, 4), (7, 8)])
EDGES = [("a", "b", 3), ("b", "c", 1), ("a", "c", 1), ("c", "d", 5)]
LINKS = xf.CutTreeProblem(EDGES)
SPLIT = xf.GlobalCutProblem(EDGES)
TREE = [("a", "b", 4), ("a", "c", 2), ("d", "c", 5)]


def check(problem, answer, **options):
    return xf.check(problem, io.StringIO(answer) if isinstance(answer, str) else answer, **options)


RIGHT = [
    (JOBS, 2),
    (JOBS, BEST),
    (xf.solve(JOBS).network, BEST),
    (JOBS, (2, set(BEST))),
    (JOBS, dict(BEST) | {"bob": None}),
    (JOBS, {"paint": "ann", "weld": "bob"}),
    (JOBS, ["paint", None, "weld"]),
    (JOBS, np.array([1, -1, 0])),
    (JOBS, pd.DataFrame(BEST, columns=["left", "right"])[["right", "left"]]),
    (JOBS, SimpleNamespace(matching=BEST, size=2, seconds=1)),
    (JOBS, json.dumps({"size": 2, "pairs": BEST})),
    (JOBS, "2\nann paint\ncy weld\n"),
    (JOBS, "Maximum matching: 2\n# found by hand\nann -- paint\nbob -- weld"),
    (JOBS, ",job,worker\n0,paint,ann\n1,weld,bob"),
    (KILN, {"bricks", "kiln"}),
    (KILN, (20, ["bricks", "kiln", "shed"])),
    (KILN, np.array([True, True, False, True])),
    (KILN, {"bricks": True, "kiln": True, "pond": False}),
    (KILN, {"maxProfit": 20, "chosen": ["kiln", "bricks"]}),
    (KILN, "20\nChosen: bricks kiln"),
    (KILN, "node\nbricks\nkiln\nshed"),
    (TWINS, (1.0, {4, 5, 6})),
    (TWINS, "1"),
    (TWINS, "1\n4 5 6"),
    (TWINS, "1\n2\n3"),
    (SPLIT, {"c", "d"}),
    (SPLIT, (2, (["a", "b"], ["c", "d"]))),
    (SPLIT, {("a", "c"), ("c", "b")}),
    (SPLIT, "Minimum cut: 2\nside: a b"),
    (LINKS, 2),
    (LINKS, TREE),
    (LINKS, {(u, v): x for u, v, x in TREE}),
    (LINKS, "from,to,value\na,b,4\nb,c,2\nc,d,5"),
    (LINKS, "a -- b: 4\nb -- c: 2\nc -- d: 5"),
]
WRONG = [
    (JOBS, [("ann", "weld")], "the alternating path bob -> weld -> ann -> paint gains a pair"),
    (JOBS, {}, "the matching of 0 pairs is not maximum"),
    (JOBS, [("bob", "weld"), ("cy", "weld")], "weld is matched twice: with bob and with cy"),
    (JOBS, [("bob", "paint"), ("cy", "weld")], "(bob, paint) is not one of the pairs given"),
    (JOBS, [("ann", "paint"), ("zed", "weld")], "zed is not a node on the left"),
    (JOBS, [*BEST, BEST[0]], "ann is matched twice"),
    (JOBS, dict(BEST) | {"paint": "ann"}, "gives cy the mate weld, but not weld the mate cy"),
    (JOBS, dict(BEST) | {"weld": None}, "both matched and unmatched"),
    (JOBS, (3, BEST), "the size claimed, 3, is too high by 1"),
    (JOBS, float("inf"), "the size claimed, inf, is wrong"),
    (JOBS, {"status": "infeasible", "pairs": BEST}, "calls the problem infeasible"),
    (KILN, {"bricks"}, "holds bricks but not kiln, which it needs"),
    (KILN, {"bricks", "kiln", "pond"}, "the weight 19, and {bricks, kiln} is better by 1"),
    (KILN, ["bricks", "kiln", "kiln"], "holds kiln twice"),
    (KILN, ["bricks", "kiln", "moat"], "moat is not a node"),
    (TWINS, {7, 8}, "the density 1/2"),
    (SPLIT, {"d"}, "the set has the cut 5, and"),
    (SPLIT, set("abcd"), "a node on each side"),
    (TWINS, set(), "the set is empty"),
    (LINKS, [("a", "b", 4), ("a", "c", 3), ("d", "c", 5)], "3 for a and c, whose minimum cut is 2"),
    (LINKS, [("a", "b", 4), ("a", "c", 2)], "it has 2 edges"),
    (LINKS, [("a", "b", 4), ("a", "c", 2), ("b", "c", 2)], "close a cycle"),
    (LINKS, [("a", "b", 4), ("a", "c", 2), ("z", "c", 5)], "z is not a node"),
    # It has every pair's value, and is still no cut tree.
    (
        xf.CutTreeProblem([("a", "b", 1), ("b", "c", 1)]),
        [("a", "b", 1), ("a", "c", 1)],
        "parts a and b by the side {a, c}, whose cut has the capacity 2",
    ),
]


@pytest.mark.parametrize(("problem", "answer"), RIGHT)
def test_a_best_answer_is_certified_in_any_form(problem, answer):
    verdict = check(problem, answer, z3=True)
    assert verdict, verdict
    assert "z3 confirms" in verdict.details[-1]
    assert "<svg" in verdict._repr_html_()


@pytest.mark.parametrize(("problem", "answer", "why"), WRONG)
def test_a_wrong_answer_is_shown_why(problem, answer, why):
    verdict = check(problem, answer)
    assert verdict.status == "refuted"
    assert why in verdict.reason
    assert verdict.optimum == xf.solve(problem).objective
    assert "<svg" in verdict._repr_html_()
    assert pickle.loads(pickle.dumps(verdict)) == verdict
    assert xf.check_with_z3(problem, answer).status == "refuted"


@pytest.mark.parametrize(
    ("problem", "answer", "why"),
    [
        (JOBS, {"size": 2, "cover": ["ann"]}, "'cover' is unknown"),
        (JOBS, [("ann", "paint", 1)], "a row is"),
        (JOBS, "ann paint 1\ncy weld", "line 1"),
        (JOBS, "who,what\nann,paint\ncy,weld", "answer.line 1"),
        (JOBS, "2\n2\nann paint\ncy weld", "line 2"),
        (KILN, {"profit": 20, "flow": [9]}, "'flow' is unknown"),
        (KILN, {"bricks": 1, "kiln": 0.5}, "True or False"),
        (KILN, "node,weight\nbricks,70\nkiln,-50", "--ignore answer.weight"),
        (KILN, "20\nrevenue: 70", "cannot be judged"),
        (TWINS, "1\n4\n5\n6", "--assume nodes-only or --assume value-first"),
        (LINKS, [("a", "b")], "a row is"),
        (LINKS, nx.path_graph("abcd"), "no attribute 'weight'"),
    ],
)
def test_what_cannot_be_judged_is_refused(problem, answer, why):
    with pytest.raises(xf.InputError, match=why):
        check(problem, answer)


def test_the_advice_leads_to_a_verdict():
    assert check(TWINS, "1\n4\n5\n6", assume="value-first")
    assert check(KILN, "node,weight\nbricks,70\nkiln,-50", ignore="weight")
    assert check(JOBS, "who,what\nann,paint\ncy,weld", ignore="line 1")


def test_a_strict_check_assumes_no_side():
    with pytest.raises(xf.InputError, match="--assume either-order"):
        check(JOBS, {"paint": "ann", "weld": "bob"}, strict=True)
    assert check(JOBS, {"paint": "ann", "weld": "bob"}, strict=True, assume="right-left")
    assert check(JOBS, BEST, strict=True)


def test_sides_that_share_names_are_not_swapped_to_fit():
    problem = xf.MatchingProblem([(0, 1), (1, 2), (2, 0)])
    verdict = check(problem, [(1, 0), (2, 1), (0, 2)])
    assert not verdict
    assert "--assume right-left" in str(verdict)


def test_a_tolerance_covers_numbers_and_never_infeasibility():
    third = xf.DensityProblem([(1, 2), (2, 3)])
    assert check(third, (2 / 3, {1, 2, 3})).status == "refuted"
    assert check(third, (2 / 3, {1, 2, 3}), tolerance=1e-9).status == "within-tolerance"
    assert check(third, (2 / 3, {1, 2}), tolerance=1e-9).status == "refuted"
    assert check(third, (2 / 3, {1, 2}), tolerance=1e-9).reason.startswith("the set has")
    assert check(KILN, {"bricks"}, tolerance=1000).status == "refuted"


@pytest.mark.parametrize("word", ["size", "pairs", "value", "left", "c", "s", "time", "#1", "-1"])
def test_a_node_may_have_any_name(word):
    problem = xf.MatchingProblem([(word, "x"), ("b", "y")])
    for best, short in [({word: "x", "b": "y"}, {word: "x"}), (f"{word} x\nb y", f"{word} x")]:
        assert check(problem, best)
        assert "alternating path b -> y" in check(problem, short).reason


def test_the_matchings_of_networkx_and_igraph():
    graph = nx.Graph(PAIRS)
    assert check(JOBS, nx.bipartite.hopcroft_karp_matching(graph))
    assert check(JOBS, nx.max_weight_matching(graph))
    assert not check(JOBS, nx.maximal_matching(graph))
    named = igraph.Graph.TupleList(PAIRS)
    types = [name in ("weld", "paint") for name in named.vs["name"]]
    assert check(JOBS, named.maximum_bipartite_matching(types))
    numbered = [(0, 2), (0, 3), (1, 2)]
    found = igraph.Graph.Bipartite([0, 0, 1, 1], numbered).maximum_bipartite_matching()
    assert check(xf.MatchingProblem(numbered), found)


@pytest.mark.parametrize("shape", [(4, 4), (3, 5), (5, 3)])
@pytest.mark.parametrize("seed", range(5))
def test_the_matchings_of_a_matrix(shape, seed):
    dense = np.random.default_rng(seed).random(shape) < 0.4
    problem, matrix = xf.MatchingProblem(np.argwhere(dense)), csr_array(dense)
    for by in ("row", "column"):
        mates = maximum_bipartite_matching(matrix, by)
        assert check(problem, mates)
        mates[mates.argmax()] = -1
        assert "alternating path" in check(problem, mates).reason
    assert check(problem, igraph.Graph.Biadjacency(dense.tolist()).maximum_bipartite_matching())


def test_scipys_rows_and_columns():
    matrix = csr_array([[0, 1, 0], [0, 0, 1]])
    problem = xf.MatchingProblem([(0, 1), (1, 2)])
    assert check(problem, min_weight_full_bipartite_matching(matrix))
    assert check(problem, matrix)


def test_the_trees_and_sets_of_networkx_and_igraph():
    graph = nx.Graph([(u, v, {"capacity": x}) for u, v, x in EDGES])
    tree = nx.gomory_hu_tree(graph)
    assert check(LINKS, tree)
    tree.add_node("z")
    assert not check(LINKS, tree)
    named = igraph.Graph.TupleList(EDGES, weights=True)
    assert check(LINKS, named.gomory_hu_tree("weight"))
    assert not check(LINKS, named.gomory_hu_tree())
    assert check(SPLIT, named.mincut(capacity="weight"))
    assert not check(SPLIT, named.mincut())
    assert check(SPLIT, nx.stoer_wagner(graph, "capacity"))
    assert not check(SPLIT, (2, (["a", "b"], ["c"])))
    triangles = nx.Graph([edge[:2] for edge in TWINS.edges])
    assert check(TWINS, nx.approximation.densest_subgraph(triangles, 5, method="greedy++"))


@pytest.mark.parametrize(
    ("name", "table", "right", "wrong"),
    [
        ("matching", "worker,job\nann,weld\nbob,weld", "bob weld", "0"),
        ("densest", "from,to,weight\na,b,3\nb,c,1", "a b", "a b c"),
        ("cut-tree", "from,to,capacity\na,b,3\nb,c,1", "a b 3\nb c 1", "a b 3\na c 1"),
        ("global-cut", "from,to,capacity\na,b,3\nb,c,1", "1\nc", "3\na"),
    ],
)
def test_a_table_has_to_be_told_what_it_asks(name, table, right, wrong, tmp_path, capsys):
    files = [tmp_path / x for x in ("p.csv", "right.txt", "wrong.txt")]
    for file, text in zip(files, (table, right, wrong), strict=True):
        file.write_text(text)
    problem, *answers = map(str, files)
    assert main(["check", problem, answers[0]]) == 2
    assert "say what it asks with --problem" in capsys.readouterr().err
    assert [main(["check", problem, x, "--problem", name]) for x in answers] == [0, 1]
    outcomes = xf.check_many([(problem, x) for x in answers], problem=name)
    assert [outcome.verdict for outcome in outcomes] == ["certified", "refuted"]
