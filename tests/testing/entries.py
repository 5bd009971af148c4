"""Programs as a contest would get them: entries.py TASK [QUIRK ...]. Nodes count from 1."""

import os
import sys

QUIRKS = set(sys.argv[2:])
TOKENS = (int(token) for line in sys.stdin for token in line.split())
KEPT = []  # As a global array would keep them.


def read(count):
    return [next(TOKENS) for _ in range(count)]


def read_arcs(count, width):
    arcs = [(u - 1, v - 1, *rest) for u, v, *rest in (read(width) for _ in range(count))]
    return arcs + [(v, u, *rest) for u, v, *rest in arcs if "undirected" in QUIRKS]


def flow():
    from planted import dinitz

    count, arc_count = read(2)
    assert count >= 2
    arcs = read_arcs(arc_count, 3)
    if "never cleared" in QUIRKS:
        KEPT.extend(arcs)
        arcs = [arc for arc in KEPT if max(arc[:2]) < count]
    if "wrong on no arcs" in QUIRKS and not arcs:
        return -1
    value = dinitz(count, arcs, 0, count - 1, next(iter(QUIRKS - {"wrong on no arcs"}), None))
    return value["value"]


def cheapest(count, arcs, wanted, quirks=QUIRKS):
    """Successive shortest paths, which needs there to be no negative cycle."""
    residual = [x for u, v, room, cost in arcs for x in ([u, v, room, cost], [v, u, 0, -cost])]
    sent = total = 0
    while sent < wanted:
        distance, parent = {0: 0}, {}
        for _ in range(count):
            before = dict(distance)
            for arc, (u, v, room, cost) in enumerate(residual):
                if (
                    room
                    and u in distance
                    and (v not in distance or distance[u] + cost < distance[v])
                ):
                    distance[v], parent[v] = distance[u] + cost, arc
            if distance == before:
                break
        else:
            sys.exit("a negative cycle")
        if (node := count - 1) not in distance:
            break
        path = []
        while node:
            path.append(parent[node])
            node = residual[parent[node]][0]
        amount = min(residual[arc][2] for arc in path)
        amount = amount if "overshoots" in quirks else min(amount, wanted - sent)
        for arc in path:
            residual[arc][2] -= amount
            residual[arc ^ 1][2] += amount * ("never undoes flow" not in quirks)
        sent, total = sent + amount, total + amount * distance[count - 1]
    return sent, total


def cost():
    count, arc_count = read(2)
    return "{} {}".format(*cheapest(count, read_arcs(arc_count, 4), float("inf")))


def amount():
    count, arc_count, wanted = read(3)
    sent, total = cheapest(count, read_arcs(arc_count, 4), wanted)
    return total if sent >= wanted or "never -1" in QUIRKS else -1


def matching():
    from textbook import kuhn

    left, right, pair_count = read(3)
    pairs = [tuple(read(2)) for _ in range(pair_count)]
    assert all(1 <= u <= left and 1 <= v <= right for u, v in pairs)
    chosen = kuhn(pairs, next(iter(QUIRKS), None))
    return "\n".join([str(len(chosen)), *(f"{u} {v}" for u, v in chosen if "pairs" in QUIRKS)])


def assignment():
    from textbook import hungarian

    [size] = read(1)
    sign = -1 if "maximize" in QUIRKS else 1
    costs = [[sign * x for x in read(size)] for _ in range(size)]
    return sign * sum(
        costs[row][column] for row, column in hungarian(costs, next(iter(QUIRKS), None))
    )


if __name__ == "__main__":
    sys.path.insert(0, os.path.dirname(__file__))
    for case in range(read(1)[0] if "cases" in QUIRKS else 1):
        print(f"Case #{case + 1}:" * ("labels" in QUIRKS), globals()[sys.argv[1]]())
