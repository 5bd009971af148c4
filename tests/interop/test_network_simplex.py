import random
from fractions import Fraction

import networkx as nx
import pytest

import exactflow as xf


def outcome(solver, graph):
    try:
        cost, flow = solver(graph, "need", "room", "toll")
    except nx.NetworkXException as error:
        return type(error), str(error)
    return cost, {
        u: {v: graph.is_multigraph() and set(x) for v, x in flow[u].items()} for u in flow
    }


@pytest.mark.parametrize("kind", [nx.DiGraph, nx.MultiDiGraph])
def test_agrees_with_networkx_on_integers(kind):
    for seed in range(150):
        chance, graph = random.Random(seed), kind()
        graph.add_nodes_from(
            [(0, {"need": -2}), (1, {"need": 2 + (seed % 30 == 0 and seed < 100)}), 2, 3]
        )
        for _ in range(10):
            room = chance.choice([{}, *({"room": x} for x in (0, 1, 2, 3, 5 - seed // 24))])
            toll = chance.randint(-1 if room else 0, 5)
            graph.add_edge(*chance.choices(range(4), k=2), toll=toll, **room)
        assert outcome(xf.network_simplex, graph) == outcome(nx.network_simplex, graph)


def test_decimal_demands_add_up():
    graph = nx.DiGraph([("a", "c", {"weight": 0.9}), ("b", "c", {"weight": 0.7})])
    nx.set_node_attributes(graph, {"a": -0.1, "b": -0.2, "c": 0.3}, "demand")
    cost, flow = xf.network_simplex(graph)
    assert (cost, flow["b"]) == (Fraction(23, 100), {"c": Fraction(1, 5)})


def test_demands_that_balance_only_as_doubles_are_read_as_doubles():
    graph = nx.DiGraph([("a", "c", {"weight": 1, "capacity": 1 / 6}), ("b", "c", {"weight": 2})])
    nx.set_node_attributes(graph, {"a": -1 / 6, "b": -1 / 6, "c": 1 / 3}, "demand")
    assert xf.network_simplex(graph)[0] == 3 * Fraction(1 / 6)


def test_an_attribute_that_is_no_number_is_named():
    with pytest.raises(xf.InputError, match=r"the weight of edge \('a', 'b'\): NaN"):
        xf.network_simplex(nx.DiGraph([("a", "b", {"weight": float("nan")})]))
