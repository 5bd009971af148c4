"""The reductions on a network in columns give what they give on tuples, without reading an arc."""

from dataclasses import replace

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings

import exactflow as xf
from exactflow.numbers import columns
from exactflow.numbers.columns import Column, FixedPoint
from exactflow.problems.max_flow.checking import check_certificate
from exactflow.problems.max_flow.solving import find_certificate
from exactflow.solvers import packed as packed_reductions
from exactflow.solvers.cycles import without_big_m
from exactflow.solvers.packed import after_a_cycle, reached_from
from exactflow.solvers.preflow import push_relabel_highest
from exactflow.solvers.reductions import (
    MaximumFlow,
    engine_of,
    find_feasible_flow,
    find_unlimited_path,
)
from tests.common import whole_model

NODES = range(8)


def scaled(net, scale):
    arcs = [x._replace(capacity=x.capacity * scale, lower=x.lower * scale) for x in net.arcs]
    return xf.Network(arcs, net.sources, net.sinks, nodes=net.nodes)


def packed(net, scale=1):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(columns, "FEWEST_PACKED", 0)
        return scaled(net, scale)


@pytest.fixture(autouse=True, scope="module")
def _sift_however_few():
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(packed_reductions, "FEWEST_SIFTED", 0)
        yield


def engine_in_columns(indexed, start):
    found = engine_of(push_relabel_highest)(indexed, start)
    return found._replace(flow=Column.of(found.flow))


@settings(max_examples=settings().max_examples // 2)
@given(whole_model("small-integer", max_nodes=7))
def test_a_true_answer_at_every_width(net):
    for scale in (1, 2**59, 2**70):
        claim = find_certificate(packed(net, scale).graph, engine_in_columns, engine_in_columns)
        if claim.status != "infeasible":
            claim = replace(claim, flow=list(claim.flow))
        verdict = check_certificate(scaled(net, scale).graph, claim)
        assert verdict, verdict.reason


@pytest.mark.parametrize("big", [7, 2**80])
def test_flow_that_circles_on_infinite_arcs_is_taken_out(big):
    arcs = [("s", "a", "inf"), ("a", "b", "inf"), xf.Arc("a", "b", "inf", 0, True), ("b", "t", 1)]
    arcs += [("s", "c", "inf"), ("c", "other", "inf")]
    indexed = packed(xf.Network(arcs, ["s", "other"], "t")).graph.indexed
    flow = without_big_m(indexed, Column.of([1, big + 1, -big, 1, big, big]))
    assert isinstance(flow, Column)
    assert list(flow) == [1, 1, 0, 1, 0, 0]


def test_no_arc_becomes_an_object(monkeypatch):
    arcs = [("s", "a", "inf", 2), xf.Arc("a", "b", "inf", 0, True), ("b", "t", 3)]
    indexed = packed(xf.Network(arcs, "s", "t")).graph.indexed

    def engine(balancing, start):
        assert balancing.columns is not None
        assert isinstance(start, Column)
        changes = Column.of_counts(np.array([0, 2, 2, 2, 2]))
        return MaximumFlow(2, changes, balancing.sources)

    for reading in ("__iter__", "_item"):
        monkeypatch.delattr(FixedPoint, reading)
    flow = find_feasible_flow(indexed, engine)
    assert find_unlimited_path(indexed) is None
    assert without_big_m(indexed, flow).counts.tolist() == [2, 2, 2]


def graphs():
    for seed in range(60):
        tails, heads = np.random.default_rng(seed).integers(len(NODES), size=(2, seed % 15))
        graph = nx.empty_graph(NODES, nx.DiGraph)
        graph.add_edges_from(zip(tails.tolist(), heads.tolist(), strict=True))
        yield graph, tails, heads


def reach(graph, origins):
    return set(origins).union(*(nx.descendants(graph, origin) for origin in origins))


def test_the_nodes_that_the_origins_reach():
    for graph, tails, heads in graphs():
        is_reached = reached_from(np.isin(NODES, [0, 5]), tails, heads)
        assert set(np.flatnonzero(is_reached)) == reach(graph, [0, 5])


def test_the_arcs_that_a_cycle_leads_to():
    for graph, tails, heads in graphs():
        after = reach(graph, [cycle[0] for cycle in nx.simple_cycles(graph)])
        assert after_a_cycle(len(NODES), tails, heads).tolist() == [x in after for x in tails]
