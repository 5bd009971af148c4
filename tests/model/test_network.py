import math
import pickle
from fractions import Fraction

import pytest

import exactflow as xf
from exactflow.model.arcs import ArcTable
from exactflow.model.graph import Graph
from tests.common import INTERNAL, detour, network


@pytest.mark.parametrize(
    ("arcs", "message"),
    [
        ([("s", "t", 1), ("s", "t", -1)], r"arc 1 \(s -> t\): the capacity -1 is negative"),
        ([("s", "t", "-inf")], "negative"),
        ([("s", "t", "1-sqrt(2)")], "negative"),
        ([("s", "t", 1, 2)], "lower bound 2 is above the capacity 1"),
        ([("s", "t", 1, -1)], "lower bound -1 is negative"),
        ([("s", "t", "inf", "inf")], "lower bound .* is not a finite, constant"),
        ([("s", "t", 1, "lambda")], "lower bound .* is not a finite, constant"),
        ([("s", "t", 1, False)], "boolean"),
        ([xf.Arc("s", "t", 2, 1, undirected=True)], "undirected edge cannot have a lower bound"),
        ([("s", "t")], r"arc 0 is not \(tail, head, capacity"),
        (["st1"], r"arc 0 is not \(tail, head, capacity"),
        ([(["s"], "t", 1)], "hashable"),
        ([("s", "x", 1)], "the sink t is not a node"),
        (7, "must be a list"),
    ],
)
def test_a_bad_network_is_refused_with_its_arc(arcs, message):
    with pytest.raises(xf.InputError, match=message):
        xf.Network(arcs, "s", "t")


@pytest.mark.parametrize(
    ("source", "sink", "message"),
    [
        (1, 1, "both source and sink"),
        ([1, 2], [2], "both"),
        ([], 2, "no source"),
        ("1", 2, "mean 1"),
    ],
)
def test_bad_terminals(source, sink, message):
    with pytest.raises(xf.InputError, match=message):
        xf.Network([(1, 2, 5)], source, sink)


def test_errors_are_value_errors_too():
    assert issubclass(xf.LimitError, xf.InputError)
    assert issubclass(xf.InputError, ValueError)
    assert issubclass(xf.InputError, xf.ExactflowError)


def test_a_tuple_is_one_node_if_it_is_a_node():
    arcs = [((0, 1), "t", 1), (0, "t", 2), (1, "t", 4), (2, "t", 8)]
    assert xf.solve(xf.Network(arcs, (0, 1), "t")).value == 1
    assert xf.solve(xf.Network(arcs, [0, 1], "t")).value == 6
    assert xf.solve(xf.Network(arcs, (1, 2), "t")).value == 12


def test_arcs_come_back_in_order_as_plain_numbers():
    assert network(("st", "1/3", 0.25), ("ts", "inf")).arcs == (
        xf.Arc("s", "t", Fraction(1, 3), Fraction(1, 4)),
        xf.Arc("t", "s", math.inf),
    )


def test_an_undirected_edge_reports_its_flow_with_a_sign():
    solution = xf.solve(network(("as", 2), ("at", 3), undirected=True))
    assert (solution.value, solution.flow, solution.cut_arcs) == (2, (-2, 2), (0,))


def test_lower_bounds_can_make_the_value_negative():
    assert xf.solve(network(("st", 1), ("ts", 5, 3))).value == -2


def test_each_outcome_has_its_own_witness_and_no_other():
    infeasible = xf.solve(network(("sa", 5, 3), ("at", 2)))
    assert (infeasible.status, infeasible.obstacle) == ("infeasible", {"a"})
    assert infeasible.value is infeasible.flow is infeasible.path is infeasible.cut_arcs is None
    assert "{a} must take in more than it can let out" in str(infeasible)
    assert "{a} must let out more" in str(xf.solve(network(("sa", 2), ("at", 5, 3))))

    unbounded = xf.solve(network(("sa", "inf"), ("at", "inf")))
    assert (unbounded.status, unbounded.value, unbounded.path) == (
        "unbounded",
        math.inf,
        tuple("sat"),
    )
    assert "s -> a -> t" in str(unbounded)


def test_infeasible_comes_before_unbounded():
    assert xf.solve(network(("st", "inf"), ("sa", 1, 1))).status == "infeasible"


def test_a_network_without_one_finite_bound():
    assert xf.solve(network(("sa", "inf"), undirected=True, nodes="t")).value == 0


def test_a_network_without_arcs():
    assert xf.solve(xf.Network([], "s", "t", nodes="st")).value == 0


def test_results_survive_pickling():
    solution = pickle.loads(pickle.dumps(xf.solve(network(("sa", "inf"), ("at", "sqrt(2)")))))
    assert xf.check(solution.network, solution)


def test_a_name_cannot_control_the_terminal():
    text = str(xf.solve(xf.Network([("s\x1b[2J\ncertified", "t", 1)], "s\x1b[2J\ncertified", "t")))
    assert "\x1b" not in text
    assert text.count("\ncertified") == 1


def test_every_public_object_has_a_short_repr():
    net, parametric = detour(), xf.solve_parametric(network(("st", "lambda")), (0, 1))
    solution = xf.solve(net)
    shown = [
        repr(x)
        for x in (
            net,
            solution,
            xf.check(net, solution),
            xf.minimum_cuts(net),
            xf.decompose(net),
            xf.solve_with_node_capacities(net, {"a": 1}),
            parametric,
            parametric.pieces[0],
            xf.diverge(rounds=1),
            xf.solve(network(("st", "1e5000"))),
        )
    ]
    assert shown[1] == "<Solution: optimal, value 5, certified>"
    assert all(len(text) < 100 and " at 0x" not in text for text in shown)


def test_the_public_names_all_load():
    assert all(getattr(xf, name).__doc__ for name in xf.__all__)
    assert sorted(xf.__all__) == sorted(name for names in xf._MODULES.values() for name in names)


def test_only_the_documented_attributes_show():
    shown = {name for name in dir(network(("st", 1))) if not name.startswith("_")} - INTERNAL
    assert shown == {
        "nodes",
        "arcs",
        "sources",
        "sinks",
        "range",
        "clamp",
        "is_parametric",
        "node_capacities",
    }


def test_a_network_without_terminals_keeps_its_reading_and_cannot_be_solved():
    table = ArcTable()
    table.add_arc("a", "b", 1)
    table.reading = reading = object()
    network = xf.Network.of_graph(Graph.of_table(table, "a"))
    assert (network.sources, network.sinks) == (("a",), ())
    assert network.graph.over((0, 1), clamp=True).at(0).reading is reading
    for question in (xf.solve, xf.solve_parametric, xf.minimum_cuts):
        with pytest.raises(xf.InputError, match="has no sink"):
            question(network)


@pytest.mark.parametrize("flag", ["yes", "True", "1", 1])
def test_a_word_that_means_true_still_sets_a_flag(flag):
    assert xf.Network([("t", "s", 1)], "s", "t", undirected=flag).arcs[0].undirected
