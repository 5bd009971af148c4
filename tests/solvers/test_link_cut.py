from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, rule

import exactflow as xf
from exactflow.solvers.preflow.link_cut import Vertex

SIZE = 12
nodes = st.integers(0, SIZE - 1)


class LinkCutAgainstParentPointers(RuleBasedStateMachine):
    def __init__(self):
        super().__init__()
        self.vertices = [Vertex(name) for name in range(SIZE)]
        self.parent, self.value = {}, {}

    def way_up(self, node):
        return [node, *self.way_up(self.parent[node])] if node in self.parent else [node]

    @rule(node=nodes, parent=nodes, value=st.integers(0, 4))
    def link(self, node, parent, value):
        root = self.way_up(node)[-1]
        if root != self.way_up(parent)[-1]:
            self.vertices[root].link(self.vertices[parent], value)
            self.parent[root], self.value[root] = parent, value

    @rule(node=nodes)
    def cut(self, node):
        if self.parent.pop(node, None) is not None:
            assert self.vertices[node].cut() == self.value.pop(node)

    @rule(node=nodes, amount=st.integers(-2, 2))
    def subtract(self, node, amount):
        self.vertices[node].subtract(amount)
        for ancestor in self.way_up(node)[:-1]:
            self.value[ancestor] -= amount

    @rule(node=nodes)
    def query(self, node):
        *below, root = self.way_up(node)
        assert self.vertices[node].find_root().name == root
        assert self.vertices[node].find_size() == sum(
            self.way_up(v)[-1] == root for v in range(SIZE)
        )
        if below:
            vertex, least = self.vertices[node].find_min()
            assert vertex.name == min(reversed(below), key=self.value.get)
            assert least == self.value[vertex.name]


TestLinkCut = LinkCutAgainstParentPointers.TestCase


def test_the_size_cap_binds_and_both_kinds_of_push_happen():
    arcs = [
        (i, j, 1 + (7 * i + 3 * j) % 9) for i in range(20) for j in range(i + 1, min(i + 6, 20))
    ]
    net = xf.Network(arcs, 0, 19)
    steps = list(xf.trace(net, "push-relabel-dynamic-trees"))
    verdict = xf.audit(net, steps)
    assert verdict.counts["nodes in one tree"] == 20**2 // len(arcs)
    assert any(isinstance(step, xf.steps.Send) and len(step.path) > 2 for step in steps)
    assert any(isinstance(step, xf.steps.Push) and step.tail != 0 for step in steps)
