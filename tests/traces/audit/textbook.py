"""The algorithms as textbooks give them, in no code of the package. Each yields its steps."""

from collections import Counter
from math import inf

from exactflow import steps
from tests.traces.audit.textbook_preflows import (
    dynamic_trees,
    fifo,
    fifo_with_gaps,
    highest_label,
    highest_label_in_two_stages,
    relabel_to_front,
)


class Graph:
    """Adjacency lists of edges; `edge ^ 1` is the twin. Only the layout "named" names its arcs.

    "matrix" has one pair of edges for two nodes, "summed" one for each direction, "doubled" makes
    two arcs of an undirected edge, and "backwards" tries the edges last to first.
    """

    def __init__(self, net, layout):
        self.nodes, self.n = list(net.nodes), len(net.nodes)
        (self.s,), (self.t,) = net.sources, net.sinks
        self.is_named, self.arc_count = layout == "named", len(net.arcs)
        self.head, self.residual, self.out = [], [], {v: [] for v in self.nodes}
        self._edge_for = {}
        for u, v, capacity, _, undirected in net.arcs:
            if undirected and layout in ("doubled", "summed"):
                self._add(u, v, capacity, 0, layout)
                self._add(v, u, capacity, 0, layout)
            else:
                self._add(u, v, capacity, capacity if undirected else 0, layout)
        if layout == "backwards":
            self.out = {v: edges[::-1] for v, edges in self.out.items()}

    def _add(self, u, v, residual, residual_back, layout):
        if layout not in ("matrix", "summed") or (u, v) not in self._edge_for:
            self._edge_for[u, v] = len(self.head)
            if layout == "matrix":
                self._edge_for[v, u] = len(self.head) + 1
            self.out[u].append(len(self.head))
            self.out[v].append(len(self.head) + 1)
            self.head += [v, u]
            self.residual += [0, 0]
        self.residual[self._edge_for[u, v]] += residual
        self.residual[self._edge_for[u, v] ^ 1] += residual_back

    def open(self, v):
        return [edge for edge in self.out[v] if self.residual[edge] > 0]

    def arc(self, edge):
        return edge // 2 if self.is_named else None

    def push(self, edge, amount):
        self.residual[edge] -= amount
        self.residual[edge ^ 1] += amount
        return steps.Push(self.head[edge ^ 1], self.head[edge], amount, self.arc(edge))

    def carry(self, kind, path, most=inf):
        amount = min(most, *(self.residual[edge] for edge in path))
        for edge in path:
            self.push(edge, amount)
        nodes = [self.head[path[0] ^ 1], *(self.head[edge] for edge in path)]
        return kind(nodes, amount, [edge // 2 for edge in path] if self.is_named else None)

    def distances(self, origin, flip=0):
        distance, queue = {origin: 0}, [origin]
        for v in queue:
            for edge in self.out[v]:
                if self.residual[edge ^ flip] > 0 and self.head[edge] not in distance:
                    distance[self.head[edge]] = distance[v] + 1
                    queue.append(self.head[edge])
        return distance

    def path(self, is_usable=lambda _: True):
        seen = {self.s}

        def search(v):
            if v == self.t:
                return []
            for edge in filter(is_usable, self.open(v)):
                if self.head[edge] not in seen:
                    seen.add(self.head[edge])
                    if (rest := search(self.head[edge])) is not None:
                        return [edge, *rest]
            return None

        return search(self.s)

    def level_test(self):
        level = self.distances(self.s)
        return lambda edge: level.get(self.head[edge ^ 1], inf) + 1 == level.get(self.head[edge])

    def shortest_arcs(self, length):
        before, after = self.distances(self.s), self.distances(self.t, flip=1)
        edges = [edge for v in before for edge in self.open(v)]
        return {
            edge // 2
            for edge in edges
            if before[self.head[edge ^ 1]] + 1 + after.get(self.head[edge], inf) == length
        }


def ford_fulkerson(g):
    while path := g.path():
        yield g.carry(steps.Augment, path)


def edmonds_karp(g):
    while path := g.path(g.level_test()):
        yield g.carry(steps.Augment, path)


def dinitz(g):
    while length := g.distances(g.s).get(g.t):
        is_level, referent = g.level_test(), g.shortest_arcs(length)
        yield steps.Phase(length, sorted(referent) if g.is_named else None)
        while path := g.path(is_level):
            yield g.carry(steps.Augment, path)
            if g.is_named:
                yield steps.Clean(sorted(referent - g.shortest_arcs(length)))
                referent = g.shortest_arcs(length)


def large_referent(g):
    def repair():
        both = g.distances(g.s), g.distances(g.t, flip=1)
        return steps.Repair(*({v: found.get(v) for v in g.nodes} for found in both))

    yield repair()
    for step in edmonds_karp(g):
        yield from (step, repair())


def shortest_path(g):
    """With ADVANCE and RETREAT, from exact labels."""
    found = g.distances(g.t, flip=1)
    d, path = {v: found.get(v, g.n) for v in g.nodes}, []
    yield steps.GlobalRelabel(dict(d))
    while d[g.s] < g.n:
        v = g.head[path[-1]] if path else g.s
        admissible = [edge for edge in g.open(v) if d[v] == d[g.head[edge]] + 1]
        if v == g.t:
            yield g.carry(steps.Augment, path)
            path = []
        elif admissible:
            path.append(admissible[0])
            yield steps.Advance(v, g.head[path[-1]], g.arc(path[-1]))
        else:
            d[v] = min((d[g.head[edge]] + 1 for edge in g.open(v)), default=g.n)
            del path[-1:]
            yield steps.Retreat(v, d[v])


def mpm(g):
    """On the whole level graph, so that dead ends get rounds of their own."""
    while length := g.distances(g.s).get(g.t):
        yield steps.Phase(length)
        yield from _Layers(g).rounds()


class _Layers:
    def __init__(self, g):
        self.g, self.is_level = g, g.level_test()
        self.alive = list(g.distances(g.s))

    def edges(self, v, flip):
        g = self.g
        edges = [edge ^ flip for edge in g.out[v] if g.head[edge] in self.alive]
        return [edge for edge in edges if self.is_level(edge) and g.residual[edge] > 0]

    def throughput(self, v):
        flips = [flip for flip, end in enumerate((self.g.t, self.g.s)) if v != end]
        return min(sum(self.g.residual[edge] for edge in self.edges(v, flip)) for flip in flips)

    def carry(self, reference, amount, flip):
        g, load = self.g, Counter({reference: amount})
        for v in self.alive[:: -1 if flip else 1]:
            for edge in self.edges(v, flip):
                if sent := min(load[v], g.residual[edge]):
                    load[v] -= sent
                    load[g.head[edge ^ flip]] += sent
                    yield g.push(edge, sent)

    def rounds(self):
        while {self.g.s, self.g.t} <= set(self.alive):
            v = min(self.alive, key=self.throughput)
            amount = self.throughput(v)
            pushes = [*self.carry(v, amount, 0), *self.carry(v, amount, 1)]
            self.alive.remove(v)
            yield steps.Round(v, amount, pushes, [v])


SOLVERS = {
    ford_fulkerson: "ford-fulkerson",
    edmonds_karp: "edmonds-karp",
    shortest_path: "shortest-path",
    dinitz: "dinitz",
    large_referent: "dinitz-large-referent",
    mpm: "mpm",
    relabel_to_front: "push-relabel",
    fifo: "push-relabel-fifo",
    fifo_with_gaps: "push-relabel-fifo",
    highest_label: "push-relabel-highest",
    highest_label_in_two_stages: "push-relabel-highest",
    dynamic_trees: "push-relabel-dynamic-trees",
}
LAYOUTS = ["named", "lists", "backwards", "matrix", "summed", "doubled"]
