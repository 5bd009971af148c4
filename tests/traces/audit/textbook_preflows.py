"""Push-relabel as textbooks give it, on the `Graph` of textbook.py."""

from collections import Counter, deque

from exactflow import steps


class Preflow:
    def __init__(self, g):
        self.g, self.excess = g, Counter()
        self.d = dict.fromkeys(g.nodes, 0) | {g.s: g.n}

    def opening(self):
        for edge in self.g.out[self.g.s]:
            yield self.push(edge, self.g.residual[edge])

    def push(self, edge, amount):
        self.excess[self.g.head[edge ^ 1]] -= amount
        self.excess[self.g.head[edge]] += amount
        return self.g.push(edge, amount)

    def active(self):
        return [v for v in self.g.nodes if self.excess[v] > 0 and v not in (self.g.s, self.g.t)]

    def admissible(self, v):
        return [edge for edge in self.g.open(v) if self.d[v] == self.d[self.g.head[edge]] + 1]

    def relabel(self, v):
        self.d[v] = 1 + min(self.d[self.g.head[edge]] for edge in self.g.open(v))
        return steps.Relabel(v, self.d[v])

    def operate(self, v, *, gaps=False):
        d, n = self.d, self.g.n
        if edges := self.admissible(v):
            return self.push(edges[0], min(self.excess[v], self.g.residual[edges[0]]))
        if gaps and d[v] < n and list(d.values()).count(d[v]) == 1:
            gap = steps.Gap(
                d[v], {w: max(d[w], n + 1) for w in d if d[v] <= d[w] and w != self.g.s}
            )
            d.update(gap.labels)
            return gap
        return self.relabel(v)

    def relabel_globally(self):
        g, found = self.g, self.g.distances(self.g.t, flip=1)
        self.d = {v: found.get(v, max(self.d[v], g.n)) for v in g.nodes} | {g.s: g.n}
        return steps.GlobalRelabel(dict(self.d))


def relabel_to_front(g):
    """It fills every edge at the source, those without residual capacity too."""
    preflow, order, position = Preflow(g), [v for v in g.nodes if v not in (g.s, g.t)], 0
    yield from preflow.opening()
    while position < len(order):
        v = order[position]
        before = preflow.d[v]
        while preflow.excess[v] > 0:
            yield preflow.operate(v)
        if preflow.d[v] > before:
            order.insert(0, order.pop(position))
            position = 0
        position += 1


def fifo(g, *, gaps=False):
    preflow = Preflow(g)
    yield from preflow.opening()
    queue = deque(preflow.active())
    while queue:
        v = queue.popleft()
        before = preflow.d[v]
        while preflow.excess[v] > 0 and preflow.d[v] == before:
            yield preflow.operate(v, gaps=gaps)
            queue += [w for w in preflow.active() if w != v and w not in queue]
        queue += [v] * (preflow.excess[v] > 0)


def fifo_with_gaps(g):
    return fifo(g, gaps=True)


def highest_label(g):
    """From the exact distances in the network as given, before the source fills its arcs."""
    preflow = Preflow(g)
    yield preflow.relabel_globally()
    yield from preflow.opening()
    while active := preflow.active():
        yield preflow.operate(max(active, key=preflow.d.get))


def highest_label_in_two_stages(g):
    preflow = Preflow(g)
    yield from preflow.opening()
    while active := [v for v in preflow.active() if preflow.d[v] < g.n]:
        yield preflow.operate(max(active, key=preflow.d.get), gaps=True)
    yield preflow.relabel_globally()
    while active := preflow.active():
        yield preflow.operate(max(active, key=preflow.d.get))


class _Trees(Preflow):
    """Goldberg and Tarjan's section 5, on parent pointers."""

    def __init__(self, g, most_nodes):
        super().__init__(g)
        self.up, self.most_nodes = {}, most_nodes

    def way(self, v):
        return [self.up[v], *self.way(self.g.head[self.up[v]])] if v in self.up else []

    def root(self, v):
        return self.g.head[self.way(v)[-1]] if v in self.up else v

    def cut(self, nodes):
        for v in nodes:
            del self.up[v]
            yield steps.Cut(v)

    def send(self, v):
        while v in self.up and self.excess[v] > 0:
            step = self.g.carry(steps.Send, self.way(v), self.excess[v])
            self.excess[v] -= step.amount
            self.excess[self.root(v)] += step.amount
            yield step
            yield from self.cut([w for w in step.path[:-1] if not self.g.residual[self.up[w]]])

    def tree_operate(self, v):
        g, edges = self.g, self.admissible(v)
        if not edges:
            yield from self.cut([w for w, edge in self.up.items() if g.head[edge] == v])
            yield self.relabel(v)
            return
        w = g.head[edges[0]]
        if sum(self.root(x) in (v, self.root(w)) for x in g.nodes) <= self.most_nodes:
            self.up[v] = edges[0]
            yield steps.Link(v, w, g.arc(edges[0]))
            yield from self.send(v)
        else:
            yield self.operate(v)
            yield from self.send(w)


def dynamic_trees(g):
    trees = _Trees(g, g.n**2 // g.arc_count)
    yield from trees.opening()
    while active := trees.active():
        yield from trees.tree_operate(active[0])


# Each with the name of the audit that it has to pass.
