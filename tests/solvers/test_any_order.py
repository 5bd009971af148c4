"""Goldberg and Tarjan's theorem: pushes and relabels in any legal order end in a maximum flow."""

from random import Random

from hypothesis import given
from hypothesis import strategies as st

from exactflow.solvers.preflow import Preflow
from exactflow.solvers.residual import ResidualGraph
from exactflow.testing import networks
from exactflow.traces.audit.runs import Audit
from tests.common import brute_force


@given(networks("rational", loops=True, undirected=True, max_nodes=6), st.integers())
def test_any_legal_order_ends_in_a_maximum_flow(net, seed):
    graph = ResidualGraph(net.graph.indexed, net.graph.indexed.zero_flow(), is_traced=True)
    preflow, audit, random = Preflow(graph), Audit(net.graph, "push-relabel"), Random(seed)

    def feed(steps):
        for step in steps:
            assert audit.feed(step), audit.verdict().reason

    feed(preflow.saturate_source())
    while active := list(filter(preflow.is_active, range(graph.node_count))):
        node, label = random.choice(active), preflow.label
        admissible = [x for x in graph.open_edges(node) if label[node] == label[graph.head[x]] + 1]
        feed(preflow.push(random.choice(admissible)) if admissible else preflow.relabel(node))
    verdict = audit.verdict()
    assert verdict, verdict.reason
    assert verdict.optimum == brute_force(net)[1]
