"""Textbook solvers of the other problems, with switchable bugs. The nodes are 0, 1, 2, ..."""

from collections import Counter
from fractions import Fraction

try:
    from tests.testing.planted import Residual
except ImportError:  # In a program that `hunt` runs.
    from planted import Residual


def least_cut(count, arcs, source, sink):
    """Its value, and its source side."""
    graph, value = Residual(count, arcs, None), 0
    while sink in (level := graph.levels(source)):
        path, node = [], sink
        while node != source:
            before = (x for x in graph.residual[node] if level.get(x) == level[node] - 1)
            path.append((next(x for x in before if graph.residual[x][node] > 0), node))
            node = path[-1][0]
        amount = min(graph.residual[tail][head] for tail, head in path)
        for tail, head in path:
            graph.send(tail, head, amount)
        value += amount
    return value, set(level)


def both_ways(edges):
    return [*edges, *((v, u, weight) for u, v, weight in edges)]


def kuhn(pairs, bug=None):
    partners, mate, seen = {}, {}, set()
    for left, right in pairs:
        partners.setdefault(left, []).append(right)

    def augment(left, depth):
        if left in seen or (bug == "gives up on long paths" and depth > 10):
            return False
        seen.add(left)
        for right in partners[left]:
            if right not in mate or augment(mate[right], depth + 1):
                mate[right] = left
                return True
        return False

    for left in sorted(partners):
        if bug != "never clears its marks":
            seen.clear()
        augment(left, 0)
    return [(left, right) for right, left in mate.items()]


def picard(weights, requires, bug=None):
    source, sink = len(weights), len(weights) + 1
    infinity = 10**9 if bug == "10**9 as infinity" else sum(map(abs, weights)) + 1
    arcs = [(node, needed, infinity) for node, needed in requires]
    arcs += [(source, x, w) if w > 0 else (x, sink, -w) for x, w in enumerate(weights)]
    if bug == "takes only what pays alone":
        graph, taken = Residual(sink + 1, arcs[: len(requires)], None), set()
        for node in range(source):
            cone = set(graph.levels(node)) - taken
            taken |= cone if sum(weights[x] for x in cone) > 0 else set()
        return taken
    return least_cut(sink + 1, arcs, source, sink)[1] - {source}


def goldberg(count, edges, bug=None):
    """Dinkelbach's steps on Goldberg's network."""

    def density(nodes):
        return Fraction(sum(w for u, v, w in edges if u in nodes and v in nodes), len(nodes))

    def degree(node, nodes):
        return sum(w for u, v, w in both_ways(edges) if u == node and v in nodes)

    best = set(range(count))
    if bug == "only peels":
        sets = [best]
        while len(nodes := sets[-1]) > 1:
            sets.append(nodes - {min(nodes, key=lambda node: degree(node, nodes))})
        return max(sets, key=density)
    while True:
        arcs = both_ways(edges) + [(count, x, degree(x, range(count))) for x in range(count)]
        arcs += [(x, count + 1, 2 * density(best)) for x in range(count)]
        if not (better := least_cut(count + 2, arcs, count, count + 1)[1] - {count}):
            return best
        best = better
        if bug == "takes one step":
            return best


def gusfield(count, edges, bug=None):
    parent, value = [0] * count, [0] * count
    for node in range(1, count):
        other = parent[node]
        value[node], side = least_cut(count, both_ways(edges), node, other)
        for x in side - {node}:
            if parent[x] == other and bug != "never moves a node":
                parent[x] = node
        if parent[other] in side and bug != "no swap":
            parent[node], parent[other] = parent[other], node
            value[node], value[other] = value[other], value[node]
    return [(node, parent[node], value[node]) for node in range(1, count)]


def stoer_wagner(count, edges, bug=None):
    weight, cuts = {node: Counter() for node in range(count)}, []
    for u, v, w in both_ways(edges):
        weight[u][v] = w if bug == "parallel edges overwritten" else weight[u][v] + w
    members = {node: {node} for node in weight}
    while len(weight) > 1:
        pull, order = dict.fromkeys(weight, 0), []
        while pull:
            order.append(last := max(pull, key=pull.get))
            value = pull.pop(last)
            for node in pull:
                pull[node] += weight[last][node]
        cuts.append((value, members[last]))
        kept = order[-2]
        members[kept] = members[kept] | members[last]
        for node, w in weight.pop(last).items():
            if node in weight and node != kept:
                weight[kept][node] += w
                weight[node][kept] += w
    return cuts[-1] if bug == "returns the last phase's cut" else min(cuts, key=lambda x: x[0])


def hungarian(costs, bug=None):
    """For a matrix with no more rows than columns."""
    columns, owner = range(len(costs[0])), {}
    row_price, column_price = Counter(), Counter()
    if bug == "costs in doubles":
        costs = [list(map(float, row)) for row in costs]
    for new in range(len(costs)):
        owner[None], column, reached, slack = new, None, [], {}
        while column in owner:
            reached.append(column)
            row = owner[column]
            for x in (x for x in columns if x not in reached):
                reduced = costs[row][x] - row_price[row] - column_price[x]
                if x not in slack or reduced < slack[x][0]:
                    slack[x] = reduced, column
            waiting = [x for x in columns if x not in reached]
            column = min(waiting, key=lambda x: slack[x][0])
            step = slack[column][0]
            for x in reached:
                row_price[owner[x]] += step
                column_price[x] -= step * (bug != "column prices never fall")
            for x in waiting:
                slack[x] = slack[x][0] - step, slack[x][1]
        while column is not None:
            owner[column] = owner[slack[column][1]]
            column = slack[column][1]
    return [(row, column) for column, row in owner.items() if column is not None]


def split_nodes(count, arcs, limits, bug=None):
    """The maximum flow from the first node to the last. A node enters as x and leaves as x + n."""
    infinity = sum(arc[2] for arc in arcs) + 1
    if bug == "terminals unlimited":
        limits = {node: x for node, x in limits.items() if 0 < node < count - 1}
    if bug == "limits each arc":
        arcs = [(u, v, min(c, limits.get(u, c), limits.get(v, c))) for u, v, c in arcs]
        limits = {}
    halves = [(node, node + count, limits.get(node, infinity)) for node in range(count)]
    arcs = [(u + count, v, capacity) for u, v, capacity in arcs]
    return least_cut(2 * count, arcs + halves, 0, 2 * count - 1)[0]


def eisner_severance(count, arcs, bug=None):
    """The breakpoints for λ between 0 and 1. An arc is (tail, head, constant, slope)."""

    def line_at(point):
        side = least_cut(count, [(u, v, a + b * point) for u, v, a, b in arcs], 0, count - 1)[1]
        crossing = [arc for arc in arcs if arc[0] in side and arc[1] not in side]
        return sum(arc[2] for arc in crossing), sum(arc[3] for arc in crossing)

    def between(left, right, depth):
        if left[1] == right[1]:
            return set()
        point = Fraction(right[0] - left[0], left[1] - right[1])
        middle = line_at(point)
        gap = left[0] - middle[0] + (left[1] - middle[1]) * point
        if gap == 0 or (bug == "splits only once" and depth):
            return {point}
        return between(left, middle, depth + 1) | between(middle, right, depth + 1)

    points = between(line_at(0), line_at(1), 0)
    return sorted(x for x in points if 0 < x < 1)
