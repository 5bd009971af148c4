"""The compiled searches against NetworkX's."""

import networkx as nx
import numpy as np

from exactflow.solvers.packed import after_a_cycle, reached_from

NODES = range(8)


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
