"""Two textbook solvers with switchable bugs. Each returns its value, and its flow or its cut."""

from collections import Counter, deque


class Residual:
    """A matrix of residual capacity, as contest programs keep it."""

    def __init__(self, count, arcs, bug):
        self.bug, self.count = bug, count
        self.residual = [Counter() for _ in range(count)]
        for tail, head, capacity in arcs:
            if bug == "parallel arcs overwritten":
                self.residual[tail][head] = 0
            self.residual[tail][head] += self.stored(capacity)
            self.residual[head][tail] *= bug != "opposite arc erased"
        self.capacity = [row.copy() for row in self.residual]

    def stored(self, number):
        if self.bug == "32-bit capacities":
            return (number + 2**31) % 2**32 - 2**31
        return int(float(number)) if self.bug == "capacities in doubles" else number

    def onward(self, node):
        least = 1e-9 if self.bug == "epsilon" else 0
        return [head for head, residual in self.residual[node].items() if residual > least]

    def send(self, tail, head, amount):
        self.residual[tail][head] -= amount
        if self.bug != "no reverse arcs":
            self.residual[head][tail] += amount

    def levels(self, source, may_use=lambda *_: True):
        level, queue = {source: 0}, [source]
        for node in queue:
            for head in self.onward(node):
                if head not in level and may_use(node, head):
                    level[head] = level[node] + 1
                    queue.append(head)
        return level

    def flow(self):
        return {
            (tail, head): capacity - self.residual[tail][head]
            for tail, row in enumerate(self.capacity)
            for head, capacity in row.items()
            if capacity > self.residual[tail][head]
        }


def dinitz(count, arcs, source, sink, bug=None):
    graph, value = Residual(count, arcs, bug), 0
    dead_ends = set()

    def advance(node, limit):
        if node == sink:
            return limit
        for head in graph.onward(node):
            is_next = level.get(head) == level[node] + 1 and head not in dead_ends
            if is_next and (sent := advance(head, min(limit, graph.residual[node][head]))):
                graph.send(node, head, sent)
                return sent
        dead_ends.add(node)
        return 0

    for _ in range({"quits after 4 phases": 4, "quits after 12 phases": 12}.get(bug, count)):
        level = graph.levels(source)
        if sink not in level or (bug == "paths of at most 20 arcs" and level[sink] > 20):
            break
        if bug != "dead ends kept between phases":
            dead_ends.clear()
        dead_ends.discard(source)
        while sent := advance(source, float("inf")):
            value += sent
    if bug == "cut by forward arcs only":
        side = graph.levels(source, lambda tail, head: graph.capacity[tail][head] > 0)
    else:
        side = graph.levels(source)
    if bug == "32-bit visited mask":
        side = {node % 32 for node in side}
    return {"value": value, "source_side": set(side)}


def push_relabel(count, arcs, source, sink, bug=None):
    graph, excess, active = Residual(count, arcs, bug), [0] * count, deque()
    distance = Residual(
        count, [(head, tail, residual) for tail, head, residual in arcs], None
    ).levels(sink)
    label = [distance.get(node, count) for node in range(count)]
    label[source] = count // 2 if bug == "source labelled n/2" else count
    highest = {"excess never returned": count - 1, "excess returned by one arc only": count + 1}

    def push(tail, head, amount):
        graph.send(tail, head, amount)
        if not excess[head] and head not in (source, sink):
            active.append(head)
        excess[tail] -= amount
        excess[head] += amount

    def relabel(node):
        old, label[node] = label[node], 1 + min(label[head] for head in graph.onward(node))
        if old not in label or bug == "gap assumed at every relabel":
            for other in range(count):
                if old < label[other] < count and other != source:
                    label[other] = count + 1

    for head in graph.onward(source):
        residual = graph.residual[source][head]
        push(source, head, min(residual, 10**9) if bug == "10**9 as infinity" else residual)
    while active:
        node = active.popleft()
        while excess[node] and label[node] <= highest.get(bug, 2 * count):
            lower = [head for head in graph.onward(node) if label[head] < label[node]]
            if lower:
                push(node, lower[0], min(excess[node], graph.residual[node][lower[0]]))
            else:
                relabel(node)
    return {"value": excess[sink], "flow": graph.flow()}


def on_networks(algorithm, bug=None):
    def solver(network):
        arcs = [arc[:3] for arc in network.arcs]
        return algorithm(len(network.nodes), arcs, *network.sources, *network.sinks, bug)

    return solver
