from random import Random

from hypothesis import settings

import exactflow as xf
from exactflow.solvers.dynamic_trees import Vertex

SIZE = 12


class LinkCutAgainstParentPointers:
    def __init__(self):
        self.vertices = [Vertex(name) for name in range(SIZE)]
        self.parent, self.value = {}, {}

    def way_up(self, node):
        return [node, *self.way_up(self.parent[node])] if node in self.parent else [node]

    def link(self, node, parent, value):
        root = self.way_up(node)[-1]
        if root != self.way_up(parent)[-1]:
            self.vertices[root].link(self.vertices[parent], value)
            self.parent[root], self.value[root] = parent, value

    def cut(self, node):
        if self.parent.pop(node, None) is not None:
            assert self.vertices[node].cut() == self.value.pop(node)

    def subtract(self, node, amount):
        self.vertices[node].subtract(amount)
        for ancestor in self.way_up(node)[:-1]:
            self.value[ancestor] -= amount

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


def test_random_operations_agree_with_parent_pointers():
    for seed in range(settings().max_examples):
        random, forest = Random(seed), LinkCutAgainstParentPointers()
        for _ in range(20):
            linked, parent, lowered, asked, detached = random.choices(range(SIZE), k=5)
            forest.link(linked, parent, random.randint(0, 4))
            forest.subtract(lowered, random.randint(-2, 2))
            forest.query(asked)
            if random.random() < 0.4:
                forest.cut(detached)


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
