"""What other libraries really return."""

import random

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import exactflow as xf

FLOW_FUNCTIONS = "edmonds_karp dinitz preflow_push boykov_kolmogorov shortest_augmenting_path"


def random_arcs(seed, count=16):
    rng = random.Random(seed)
    links = [(0, 1), (1, 2), (2, 3), (3, 4), (4, 5)]
    links += [rng.sample(range(6), 2) for _ in range(count - len(links))]
    rng.shuffle(links)
    return [(tail, head, rng.randint(1, 9)) for tail, head in links]


def graph_of(kind, seed):
    graph = kind()
    graph.add_weighted_edges_from(random_arcs(seed), weight="capacity")
    return graph


@pytest.mark.parametrize("kind", [nx.DiGraph, nx.Graph])
@pytest.mark.parametrize("name", FLOW_FUNCTIONS.split())
def test_networkx_residual_networks_and_dicts(kind, name):
    graph, function = graph_of(kind, name), getattr(nx.flow, name)
    net, residual = xf.from_networkx(graph, 0, 5), function(graph, 0, 5)
    assert xf.check(net, nx.maximum_flow(graph, 0, 5, flow_func=function))
    assert xf.check(net, nx.minimum_cut(graph, 0, 5, flow_func=function))
    verdict = xf.check(net, residual)
    assert (verdict.status, verdict.judged) == ("certified", ("value", "flow"))
    residual.graph["flow_value"] += 1
    assert not xf.check(net, residual)


@pytest.mark.parametrize("kind", [nx.MultiDiGraph, nx.MultiGraph, nx.Graph])
def test_graphs_that_carry_their_flow(kind):
    net = xf.from_networkx(graph_of(kind, 1), 0, 5)
    graph = xf.to_networkx(xf.solve(net))
    assert xf.check(net, graph)
    next(iter(graph.edges(data=True)))[2]["flow"] += 1
    assert not xf.check(net, graph)


def test_networkx_flows_on_a_multigraph():
    graph = graph_of(nx.MultiDiGraph, 2)
    net = xf.from_networkx(graph, 0, 5)
    value = xf.solve(net).value
    nx.set_node_attributes(graph, {0: -value, 5: value}, "demand")
    assert xf.check(net, (value, nx.min_cost_flow(graph)))


@pytest.mark.parametrize("is_directed", [True, False])
@pytest.mark.parametrize("rename", [int, "sabcdt".__getitem__, lambda node: node + 1])
def test_igraph(is_directed, rename):
    igraph = pytest.importorskip("igraph")
    arcs = random_arcs(3)
    named = [(rename(tail), rename(head), capacity) for tail, head, capacity in arcs]
    nodes = list(map(rename, range(6)))
    net = xf.Network(named, nodes[0], nodes[5], nodes=nodes, undirected=not is_directed)
    graph = igraph.Graph([arc[:2] for arc in arcs], directed=is_directed)
    capacities = [arc[2] for arc in arcs]
    result = graph.maxflow(0, 5, capacities)
    assert xf.check(net, result).judged == ("value", "flow", "cut")
    assert xf.check(net, result)
    assert xf.check(net, graph.mincut(0, 5, capacities))
    assert xf.check(net, flow=result.flow, assume="igraph-signs")
    assert is_directed or "igraph-signs" in str(xf.check(net, flow=result.flow))
    assert not xf.check(net, graph.maxflow(0, 5, [x + 1 for x in capacities]))


def test_or_tools():
    max_flow = pytest.importorskip("ortools.graph.python.max_flow")
    arcs = random_arcs(4)
    net, solver = xf.Network(arcs, 0, 5), max_flow.SimpleMaxFlow()
    ids = solver.add_arcs_with_capacity(*np.array(arcs).T)
    with pytest.raises(xf.InputError, match="solve"):
        xf.check(net, solver)
    parts = {
        "status": solver.solve(0, 5),
        "optimal_flow": solver.optimal_flow(),
        "flows": solver.flows(ids),
        "source_side_min_cut": solver.get_source_side_min_cut(),
        "sink_side_min_cut": solver.get_sink_side_min_cut(),
    }
    assert xf.check(net, parts)
    assert xf.check(net, solver)
    solver.solve(0, 1)
    assert not xf.check(net, solver)


def test_pandas():
    net = xf.Network([("s", "a", 5), ("a", "t", 3), ("s", "t", 1)], "s", "t")
    for amount, status in [(3, "certified"), (2, "refuted")]:
        frame = pd.DataFrame({"u": list("sas"), "v": list("att"), "flow": [3, amount, 1]})
        by_pair = frame.set_index(["u", "v"])
        matrix = frame.pivot_table(index="u", columns="v", values="flow")
        for flow in (frame, frame.flow, by_pair, by_pair.flow, matrix, frame.itertuples()):
            assert xf.check(net, flow=flow).status == status
    assert xf.check(net, source_side=pd.Series({"t": False, "a": True, "s": True}))
    assert not xf.check(net, source_side=pd.Series({"t": False, "a": False, "s": True}))


def test_arrays_pass_through_without_a_solver(monkeypatch):
    net = xf.from_columns(*np.array(random_arcs(5)).T, 0, 5, nodes=range(6))
    solution = xf.solve(net)
    flow, mask = solution.flow_array(), solution.source_mask()
    assert not xf.check(net, flow=flow, source_side=~mask)
    assert not xf.check(net, flow=flow * 2, source_side=mask)
    monkeypatch.setattr("exactflow.numbers.arrays.is_large", bool)
    monkeypatch.delattr("exactflow.answers.context.Context.amount")
    monkeypatch.delattr("exactflow.problems.max_flow.solving.solve")
    assert xf.check(net, flow=flow, source_side=mask).optimum == solution.value
