"""Every problem's results, as data frames and as NetworkX graphs."""

import io
import math
from fractions import Fraction

import networkx as nx
import pytest
from hypothesis import given

import exactflow as xf
from exactflow import testing
from exactflow.numbers.conversion import to_number
from tests.common import network
from tests.problems.test_table import CASES, KITE

each_sample = pytest.mark.parametrize(
    "problem", [pytest.param(x.values[1], id=x.id) for x in CASES]
)


@each_sample
def test_a_frame_is_the_results_table(problem):
    result = xf.solve(problem)
    if result.status != "optimal":
        with pytest.raises(xf.InputError, match=f"is {result.status}, so it has no table"):
            xf.to_pandas(result)
        return
    exact, doubles = xf.to_pandas(result), xf.to_pandas(result, floats=True)
    table = result.kind.view.table(result.graph, result.certificate)
    assert list(exact) == list(doubles) == [column.heading for column in table]
    for heading, values, are_numbers in table:
        cells = exact[heading].tolist()
        assert (list(map(to_number, cells)) if are_numbers else cells) == list(values)
        if are_numbers:
            assert doubles[heading].dtype == float
            assert doubles[heading].tolist() == pytest.approx(list(map(float, cells)), rel=1e-15)


def test_a_frame_changes_no_name_and_no_number():
    arcs = [(1, 2.5, 2**70 + 1), (2.5, (0, 1), math.inf)]
    frame = xf.to_pandas(xf.solve(xf.Network(arcs, 1, [(0, 1)])))
    assert repr(frame.to_numpy().tolist()) == repr([[*arc, 2**70 + 1] for arc in arcs])
    assert xf.to_pandas(xf.solve(network(("st", 3))))["flow"].dtype == "int64"
    with pytest.raises(xf.InputError, match="solve it first"):
        xf.to_pandas(network(("st", 3)))


@each_sample
def test_a_graph_has_every_node_and_can_be_saved(problem):
    result, indexed = xf.solve(problem), problem.graph.indexed
    assert xf.to_networkx(problem).number_of_edges() == indexed.arc_count
    graph = xf.to_networkx(result)
    assert len(graph) == indexed.node_count
    if result.status == "optimal" and "flow" in (frame := xf.to_pandas(result)):
        flows = [flow for _, _, flow in graph.edges(data="flow") if flow]
        assert sorted(flows) == sorted(flow for flow in frame["flow"] if flow)
    if not problem.graph.is_parametric:
        nx.write_graphml(xf.to_networkx(result, floats=True), io.BytesIO())


def marked(result, key):
    return {node for node, is_marked in xf.to_networkx(result).nodes(data=key) if is_marked}


def test_a_minimum_cost_flow_is_in_networkxs_terms():
    result = xf.solve(xf.CostNetwork([(0, 1, 1, 1), (0, 2, 5, 2), (2, 1, 5, 3)], {0: 3, 1: -3}))
    graph = xf.to_networkx(result)
    flow = {u: {v: data["flow"] for v, data in graph[u].items()} for u in graph}
    assert nx.min_cost_flow_cost(graph) == nx.cost_of_flow(graph, flow) == result.cost == 11
    assert dict(graph.nodes(data="price")) == result.prices
    ranged = xf.CostNetwork([(0, 1, 9, 1)], {0: (1, 5), 1: -3})
    assert xf.to_networkx(ranged).nodes[0] == {"min_supply": 1, "max_supply": 5}


@given(testing.cost_networks("rational"))
def test_a_network_with_costs_comes_back_from_its_graph(net):
    ends = [list(x) or None for x in (net.sources, net.sinks)]
    back = xf.from_networkx(xf.to_networkx(net), *ends, cost="weight")
    assert sorted(map(repr, back.arcs)) == sorted(map(repr, net.arcs))
    assert back.supplies == net.supplies


@pytest.mark.parametrize("convert", [xf.to_networkx, xf.to_pandas])
def test_a_flow_can_be_checked_in_either_form(convert):
    net = network(("sa", "11/6"), ("at", 3))
    assert xf.check(net, convert(xf.solve(net))).status == "certified"
    with pytest.raises(xf.InputError, match="did you mean floats"):
        convert(xf.solve(net), float=True)


def test_nodes_keep_their_capacities():
    result = xf.solve_with_node_capacities(network(("sa", 5), ("at", 5)), {"a": 2})
    assert dict(xf.to_networkx(result).nodes(data="capacity")) == {"s": None, "a": 2, "t": None}


def test_two_sides():
    graph = xf.to_networkx(xf.solve(xf.MatchingProblem(map(tuple, ["ax", "bx", "by", "ax"]))))
    assert {u + v for u, v, flow in graph.edges(data="flow") if flow} == {"ax", "by"}
    assert graph.size("flow") == 2
    assert dict(graph.nodes(data="bipartite")) == {"a": 0, "b": 0, "x": 1, "y": 1}
    graph = xf.to_networkx(xf.solve(xf.TransportProblem([3], [1, 2], [[5, 4]])))
    assert graph.edges[("left", 0), ("right", 1)] == {"weight": 4, "flow": 2}
    assert nx.min_cost_flow_cost(graph) == 13


def test_sets_of_nodes():
    infeasible = xf.solve(network(("sa", 1), ("at", 2, 2)))
    assert marked(infeasible, "obstacle") == set(infeasible.obstacle)
    closure = xf.solve(xf.ClosureProblem({"a": 3, "b": -2, "c": -1}, [("a", "b")]))
    assert marked(closure, "chosen") == {"a", "b"}
    densest = xf.solve(xf.DensityProblem(KITE))
    assert marked(densest, "chosen") == set(densest.nodes)
    cut = xf.solve(xf.GlobalCutProblem(KITE))
    assert nx.cut_size(xf.to_networkx(cut), marked(cut, "side"), weight="weight") == Fraction(1, 3)


def test_a_cut_tree_is_the_tree():
    tree = xf.to_networkx(xf.solve(xf.CutTreeProblem(KITE)))
    assert nx.is_tree(tree)
    weights = sorted(weight for _, _, weight in tree.edges(data="weight"))
    assert weights == [Fraction(1, 3), Fraction(3, 2), Fraction(7, 2)]
