"""Cutoffs, reused residual networks and capacities that are functions."""

import math
import pickle
from fractions import Fraction
from itertools import permutations

import networkx as nx
import pytest
import sympy
from hypothesis import given, settings
from networkx.algorithms.flow import build_flow_dict, build_residual_network

import exactflow as xf
from exactflow.interop import flow_func as module
from exactflow.problems.max_flow import pairs
from exactflow.solvers.two_way import SparseFlow, TwoWaySearch
from exactflow.testing import networks
from tests.common import Opaque


def graph_of(*edges, kind=nx.DiGraph):
    return kind([(*ends, {"capacity": capacity}) for ends, capacity in edges])


def value(graph, *ends, **options):
    return xf.flow_func(graph, *(ends or "st"), **options).graph["flow_value"]


@pytest.mark.parametrize("is_undirected", [False, True])
@settings(max_examples=settings().max_examples // 3)
@given(networks("rational", parallel_arcs=False, infinity=True, loops=True, max_nodes=4))
def test_one_residual_network_serves_every_pair(is_undirected, net):
    graph = graph_of(*((arc[:2], arc.capacity) for arc in net.arcs))
    graph = graph.to_undirected() if is_undirected else graph
    options = {"flow_func": xf.flow_func, "residual": nx.DiGraph()}
    for ends in permutations(graph, 2):
        between = xf.Network(graph.edges(data="capacity"), *ends, undirected=is_undirected)
        if xf.solve(between).status == "unbounded":
            with pytest.raises(nx.NetworkXUnbounded):
                nx.minimum_cut(graph, *ends, **options)
        else:
            found, (side, _) = nx.minimum_cut(graph, *ends, **options)
            flow = build_flow_dict(graph, options["residual"])
            assert xf.check(between, value=found, flow=flow, source_side=side)


def test_the_network_is_prepared_once_while_the_graph_stays_the_same(monkeypatch):
    built = []
    monkeypatch.setattr(module, "PairFlows", lambda net: built.append(net) or pairs.PairFlows(net))
    assert nx.node_connectivity(nx.petersen_graph(), flow_func=xf.flow_func) == 3
    assert len(built) == 1


def test_every_change_to_the_graph_or_the_residual_network_is_seen():
    graph = graph_of(("sa", 0.1), ("at", 5))
    residual = build_residual_network(graph, "capacity")
    assert value(graph, residual=residual) == Fraction(1, 10)
    graph["s"]["a"]["capacity"] = Fraction(0.1)
    assert value(graph, residual=residual) == Fraction(0.1)
    graph.add_edge("s", "t", capacity=2)
    graph.remove_node("a")
    assert value(graph, residual=residual) == 2
    assert residual["s"]["a"] == residual["a"]["t"] == {"capacity": 0, "flow": 0}
    residual.remove_edge("t", "s")
    residual["s"]["t"]["capacity"] = 99
    assert value(graph, residual=residual) == 2
    assert (residual["s"]["t"], residual["t"]["s"]["flow"]) == ({"capacity": 2, "flow": 2}, -2)
    assert nx.utils.graphs_equal(pickle.loads(pickle.dumps(residual)), residual)


@pytest.mark.parametrize(
    ("cutoff", "reached"),
    [(-1, 0), (0, 0), (1, 1), (2.5, 3), (sympy.sqrt(2), 2), (4, 4), (9, 4), (math.inf, 4)],
)
def test_it_stops_once_the_cutoff_is_reached(cutoff, reached):
    assert value(nx.complete_graph(5), 0, 4, capacity=lambda *_: 1, cutoff=cutoff) == reached


@pytest.mark.parametrize("cutoff", [math.nan, "many", [1]])
def test_a_cutoff_is_a_number(cutoff):
    with pytest.raises(xf.InputError, match="the cutoff"):
        value(graph_of(("st", 1)), cutoff=cutoff)


def test_numbers_of_other_kinds_with_a_cutoff():
    graph = graph_of(("st", Opaque(2)), ("sa", Opaque(3)), ("at", math.inf))
    assert value(graph, cutoff=Opaque(1)) == Opaque(2)
    graph = graph_of(("st", 0.5), ("sa", Fraction(1, 3)), ("at", math.inf))
    assert [value(graph, cutoff=x) for x in (0.5, 0.51)] == [Fraction(1, 2), Fraction(5, 6)]
    graph = graph_of(("sa", sympy.sqrt(2)), ("at", 5))
    assert value(graph, cutoff=9) == sympy.sqrt(2)


@pytest.mark.parametrize("kind", [nx.DiGraph, nx.Graph])
def test_a_function_gives_the_capacities_and_none_hides_an_edge(kind):
    graph = graph_of(("sa", 2), ("at", 3), ("st", 7), kind=kind)
    doubled = {(u, v): 2 * size for u, v, size in graph.edges(data="capacity")}
    doubled["s", "t"] = None
    options = {"capacity": lambda u, v, _: doubled[u, v], "flow_func": xf.flow_func}
    assert nx.maximum_flow_value(graph, "s", "t", **options) == 4


def test_solve_takes_over_from_a_search_that_goes_on_for_long(monkeypatch):
    solved = []
    monkeypatch.setattr(pairs, "_LOOKS_PER_ARC", 0)
    monkeypatch.setattr(pairs, "solve", lambda net: solved.append(net) or xf.solve(net))
    assert value(graph_of(("st", 2)), residual=nx.DiGraph()) == 2
    assert len(solved) == 1


@pytest.mark.parametrize(
    "lie", [SparseFlow(1, {0: 1}, [0]), SparseFlow(3, {0: 3}, None), SparseFlow(2, {0: 1}, None)]
)
def test_a_wrong_flow_is_never_returned(lie, monkeypatch):
    monkeypatch.setattr(TwoWaySearch, "maximize", lambda *_: lie)
    with pytest.raises(xf.SolverError):
        value(graph_of(("st", 2)), cutoff=2)
