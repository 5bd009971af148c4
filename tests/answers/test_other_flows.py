"""Other solvers' answers under node capacities, and for every λ."""

import io

import networkx as nx
import pytest

import exactflow as xf

ARCS = [("s", "a", 5), ("a", "t", 5), ("s", "b", 3), ("b", "t", 4)]


def limited(arcs, limits, **options):
    return xf.solve_with_node_capacities(xf.Network(arcs, "s", "t", **options), limits).problem


def for_all_lambda(arcs, ends=(0, 4), **options):
    return xf.solve_parametric(xf.Network(arcs, "s", "t"), ends, **options).problem


PUMPS = limited(ARCS, {"a": 2, "b": 3})
EDGES = limited([("a", "s", 5), ("t", "a", 5)], {"a": 2}, undirected=True)
FLOODED = limited([("s", "a", 5, 3), ("a", "t", 5)], {"a": 2})
OPEN = limited([("s", "t", "inf"), ("s", "a", 1)], {"a": 2})
RISING = for_all_lambda([("s", "a", "lambda"), ("a", "t", 1), ("s", "b", "lambda"), ("b", "t", 3)])
CUTS = [{"s"}, {"s", "a"}, {"s", "a", "b"}]
PIECES = [(0, 1, 0, 2), (1, 3, 1, 1), (3, 4, 4, 0)]
ENDLESS = for_all_lambda([("s", "t", "inf"), ("s", "t", "lambda")])


def check(problem, answer, **options):
    return xf.check(problem, io.StringIO(answer) if isinstance(answer, str) else answer, **options)


@pytest.mark.parametrize(
    ("problem", "answer"),
    [
        (PUMPS, 5),
        (PUMPS, (5, [2, 2, 3, 3], {"s", "a"})),
        (PUMPS, {"cut_nodes": {"a", "b"}}),
        (PUMPS, "value: 5\nsource side: s\ncut nodes: a"),
        (EDGES, {("s", "a"): 2, ("a", "t"): 2}),
        (FLOODED, "infeasible"),
        (FLOODED, {"obstacle": ["a"]}),
        (OPEN, float("inf")),
        (RISING, [1, 3]),
        (RISING, ([1, 3], CUTS)),
        (RISING, {"pieces": PIECES, "cuts": CUTS}),
        (RISING, ([1.0, 3.0, 4.0], {"s": [1, 1, 1], "a": [0, 1, 1], "b": [0, 0, 1], "t": [0] * 3})),
        (RISING, "breakpoints: 1 3\ncut: s\ncut: s a\ncut: s a b"),
        (RISING, "1\n3"),
        (RISING, "from,to,constant,slope\n0,1,0,2\n1,3,1,1\n3,4,4,0"),
        (for_all_lambda([("s", "t", "lambda - 1")], clamp=True), ([1], [{"s"}, {"s"}])),
        (for_all_lambda([("s", "t", "lambda")], (1, 1)), ([], [{"s"}])),
        (ENDLESS, "unbounded"),
    ],
)
def test_a_right_answer_is_certified(problem, answer):
    verdict = check(problem, answer, z3=True)
    assert verdict, verdict
    assert "<svg" in verdict._repr_html_()


@pytest.mark.parametrize(
    ("problem", "answer", "why"),
    [
        (PUMPS, [5, 5, 3, 3], "node a carries 5, above its capacity 2 by 3"),
        (PUMPS, [1, 1, 3, 3], "the augmenting path s -> a -> t gains 1"),
        (PUMPS, {"s"}, "has capacity 8, and the one with"),
        (PUMPS, {"cut_nodes": ["a"]}, "the source side reaches the sink t"),
        (PUMPS, {"status": "infeasible"}, "the network has a maximum flow"),
        (EDGES, [-1, -1], "the augmenting path s -> a -> t gains 1"),
        (FLOODED, 2, "the network is infeasible"),
        (OPEN, 7, "the network is unbounded"),
        (RISING, [1], "it misses the breakpoint 3, where the slope changes from 1 to 0"),
        (RISING, [1, 2, 3], "the slope does not change at 2"),
        (RISING, [1, 2], "the slope changes at 3, and not at 2"),
        (RISING, ([1, 3], CUTS[:2]), "it has 2 cuts, and the maximum has 3 pieces"),
        (RISING, ([1, 3], [{"s"}, *CUTS[:2]]), "at λ = 3, the cut with the source side {s} has"),
        (RISING, {"pieces": [*PIECES[:2], (3, 4, 5, 0)]}, "4 on [3, 4], and not 5 on [3, 4]"),
        (ENDLESS, [], "the network is unbounded"),
    ],
)
def test_a_wrong_answer_is_shown_why(problem, answer, why):
    verdict = check(problem, answer)
    assert verdict.status == "refuted"
    assert why in verdict.reason
    assert "<svg" in verdict._repr_html_()
    assert xf.check_with_z3(problem, answer).status == "refuted"


def test_a_tolerance_covers_a_load_and_a_breakpoint():
    for problem, answer in [(PUMPS, [2.001, 2.001, 3, 3]), (RISING, ([1, 3.001], CUTS))]:
        assert check(problem, answer, tolerance="1/100").status == "within-tolerance"
        assert check(problem, answer, tolerance="1/10000").status == "refuted"


def test_networkxs_node_cut():
    graph = nx.relabel_nodes(nx.petersen_graph(), {0: "s", 7: "t"})
    limits = dict.fromkeys(set(graph) - {"s", "t"}, 1)
    network = limited([(*edge, "inf") for edge in graph.edges], limits, undirected=True)
    assert check(network, {"value": 3, "cut_nodes": nx.minimum_node_cut(graph, "s", "t")})


@pytest.mark.parametrize(
    ("problem", "answer", "why"),
    [
        (PUMPS, {"cut_arcs": [2]}, "its arcs do not determine a cut"),
        (RISING, 4, "expected a list of numbers"),
        (RISING, {"breakpoints": [1, 3], "value": 4}, "'value' is unknown"),
    ],
)
def test_what_cannot_be_judged_is_refused(problem, answer, why):
    with pytest.raises(xf.InputError, match=why):
        check(problem, answer)
