"""Networks with costs from graphs and frames."""

import math
from fractions import Fraction

import networkx as nx
import pandas as pd
import pytest
import sympy
from hypothesis import given

import exactflow as xf
from exactflow import testing

LANES = {"from": ["s", "s", "a"], "to": ["t", "a", "t"], "capacity": [1, 5, 5], "cost": [1, 2, 0.1]}
SUPPLIES = {"s": 3, "t": -3}


def lanes(**columns):
    return pd.DataFrame(LANES | columns)


def graph(kind=nx.DiGraph, demands=True, **columns):
    frame = lanes(**columns).rename(columns={"cost": "weight"})
    made = nx.from_pandas_edgelist(frame, "from", "to", True, kind)
    nx.set_node_attributes(made, {"s": -3, "t": 3} if demands else {}, "demand")
    return made


def cost(network):
    assert type(network) is xf.CostNetwork
    return xf.solve(network).cost


@pytest.mark.parametrize(
    "supplies",
    [
        SUPPLIES,
        pd.Series(SUPPLIES),
        pd.Series({"s": -3, "t": 3}, name="demand"),
        pd.DataFrame({"node": ["s", "t"], "supply": [3.0, -3.0]}),
        pd.DataFrame({"supply": [3, None], "demand": [None, 3]}, index=["s", "t"]),
    ],
)
@pytest.mark.parametrize("named", ["cost", None])
def test_supplies_in_any_container(supplies, named):
    assert cost(xf.from_pandas(lanes(), cost=named, supplies=supplies)) == Fraction(26, 5)
    assert cost(xf.from_networkx(graph(demands=False), supplies=supplies)) == Fraction(26, 5)


def test_demands_are_signed_as_in_networkx():
    whole = graph(cost=[1, 2, 3])
    assert cost(xf.from_networkx(whole, cost="weight")) == nx.min_cost_flow_cost(whole) == 11
    assert xf.from_networkx(whole).supplies == SUPPLIES


def test_terminals_ask_for_the_cheapest_maximum_flow():
    assert cost(xf.from_pandas(lanes(), "s", "t", cost="cost")) == Fraction(23, 2)
    assert cost(xf.from_networkx(graph(demands=False), "s", "t", cost="weight")) == Fraction(23, 2)
    assert type(xf.from_networkx(graph(), "s", "t")) is xf.Network


@given(testing.cost_networks("rational"))
def test_a_network_comes_back_from_its_frame(network):
    ends = [list(x) or None for x in (network.sources, network.sinks)]
    frame = pd.DataFrame(
        network.arcs, columns=["u", "v", "capacity", "cost", "lower"], dtype=object
    )
    supplies = dict(network.supplies) or None
    back = xf.from_pandas(frame, *ends, cost="cost", supplies=supplies, nodes=network.nodes)
    assert (back.arcs, back.supplies) == (network.arcs, network.supplies)


@pytest.mark.parametrize(
    "columns",
    [{}, {"min flow": [0, 3, None]}, {"note": list("xyz")}],
)
@pytest.mark.parametrize("named", ["cost", True])
def test_a_frame_is_read_as_its_file_is(columns, named, tmp_path):
    lanes(**columns).to_csv(tmp_path / "lanes.csv", index=False)
    from_file = xf.read(tmp_path / "lanes.csv", cost=named, supplies=SUPPLIES)
    network = xf.from_pandas(lanes(**columns), cost=named, supplies=SUPPLIES)
    assert (network.arcs, network.reverse_costs) == (from_file.arcs, from_file.reverse_costs)
    assert network.graph.reading.passed_over == from_file.graph.reading.passed_over


@pytest.mark.parametrize("named", [True, False])
def test_floats_and_sympy_are_read_as_by_the_class(named):
    frame, edges = {"cost": "cost" if named else True}, {"cost": "weight" if named else True}
    for network in (
        xf.from_pandas(lanes(), supplies=SUPPLIES, floats="binary", **frame),
        xf.from_networkx(graph(), floats="binary", **edges),
    ):
        assert cost(network) == 5 + 2 * Fraction(0.1)
    network = xf.from_networkx(graph(cost=[sympy.Integer(1), 2, 3]), **edges)
    assert isinstance(cost(network), sympy.Integer)


def test_what_an_edge_lacks_is_as_in_networkx():
    sparse = nx.DiGraph([("s", "a", {"weight": 2}), ("a", "t", {"capacity": 4})])
    network = xf.from_networkx(sparse, "s", "t", cost="weight")
    assert network.arcs == (("s", "a", math.inf, 2, 0), ("a", "t", 4, 0, 0))
    assert "weight" not in sparse.edges["a", "t"]
    with pytest.raises(xf.InputError, match="does not assume"):
        xf.from_networkx(sparse, "s", "t", cost="weight", strict=True)
    with pytest.warns(xf.InputWarning, match="all are infinite"):
        xf.from_networkx(nx.DiGraph([(0, 1, {"weight": 1, "lanes": 2})]), 0, 1, cost="weight")


def test_options():
    assert cost(xf.from_networkx(graph(), cost=lambda _u, _v, data: 10 * data["weight"])) == 52
    forced = xf.from_networkx(graph(least=[0, 3, 0]), cost="weight", lower="least")
    assert cost(forced) == Fraction(63, 10)
    assert cost(xf.from_networkx(graph(nx.Graph), cost="weight")) == Fraction(26, 5)
    assert cost(xf.from_pandas(lanes(), supplies={"s": 9, "t": -1}, at_most="supplies")) == 1
    two_way = lanes(**{"two way": ["yes", "no", "no"]})
    assert cost(xf.from_pandas(two_way, supplies={"t": 1, "s": -1})) == 1
    open_lane = lanes(capacity=[None, 5, 5])
    assert cost(xf.from_pandas(open_lane, supplies=SUPPLIES, empty_capacity="inf")) == 3


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: xf.from_pandas(lanes(), "s", "t", costs="cost"), "did you mean cost?"),
        (lambda: xf.from_networkx(graph(), "s", "t", weight="weight"), "no keyword 'weight'"),
        (lambda: xf.from_columns([0], [1], [1], 0, 1, cost=[1]), "no keyword 'cost'"),
        (lambda: xf.from_matrix([[0, 1], [0, 0]], 0, 1, nodes="ab"), "no keyword 'nodes'"),
        (lambda: xf.from_pandas(lanes(), "s", "t", at_most="supplies"), "without costs"),
        (lambda: xf.from_pandas(lanes(), "s", "t", cost="cost", clamp=True), "with costs"),
        (lambda: xf.from_pandas(lanes()), "needs a source and a sink"),
        (lambda: xf.from_pandas(lanes(), cost="fee"), "name the cost column"),
        (lambda: xf.from_pandas(lanes(cost=[1, None, 1]), cost="cost"), "row 1"),
        (lambda: xf.from_pandas(lanes(capacity=[1, None, 1]), cost="cost"), "row 1"),
        (lambda: xf.from_pandas(lanes(toll=[1, 2, 3]), supplies=SUPPLIES), "a second cost"),
        (lambda: xf.from_pandas(lanes(gain=[1, 2, 3]), cost="cost"), "gain or loss"),
        (lambda: xf.from_pandas(lanes(km=[1, 2, 3]), cost="cost", strict=True), "'km'"),
        (
            lambda: xf.from_pandas(lanes(), supplies=pd.DataFrame({"node": ["x"], "supply": [1]})),
            "no node x",
        ),
        (lambda: xf.from_networkx(graph(), cost="fee"), "no edge has the attribute 'fee'"),
        (lambda: xf.from_networkx(graph(), "s", "t", cost="weight"), "supplies"),
        (lambda: xf.from_networkx(graph(), supplies=SUPPLIES), "demands of its own"),
        (lambda: xf.from_networkx(graph(nx.Graph, reverse_cost=[1, 2, 3])), "reverse"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(xf.InputError) as refusal:
        call()
    assert message in str(refusal.value)


@pytest.mark.parametrize("cost", [None, "weight"])
def test_nodes_come_first_and_in_their_order(cost):
    graph = nx.DiGraph([(2, 1, {"capacity": 1, "weight": 1}), (1, 0, {"capacity": 2, "weight": 1})])
    assert list(xf.from_networkx(graph, 2, 0, nodes=range(4), cost=cost).nodes) == [0, 1, 2, 3]


def test_an_index_of_several_levels_names_tuples():
    frame = pd.DataFrame({"from": [(1, 2)], "to": [(3, 4)], "capacity": [5], "cost": [3]})
    demands = pd.Series({(1, 2): -2, (3, 4): 2}, name="demand")
    for supplies in (demands, demands.to_frame()):
        assert xf.solve(xf.from_pandas(frame, supplies=supplies)).objective == 6


def test_arguments_that_name_nothing_are_refused():
    with pytest.raises(xf.InputError, match="no columns"):
        xf.from_pandas(lanes(), supplies=pd.DataFrame())
    with pytest.raises(xf.InputError, match="no edge has the attribute"):
        xf.from_networkx(nx.DiGraph([(0, 1, {"weight": 1})]), 0, 1, cost=["weight"])
