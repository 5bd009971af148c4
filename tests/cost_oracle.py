"""Small cost networks, and the truth about them from the definitions, apart from any solver."""

from fractions import Fraction
from itertools import product

from hypothesis import strategies as st

import exactflow as xf
from exactflow.numbers.conversion import to_number
from exactflow.numbers.kinds import INF
from exactflow.numbers.parsing import parse_number
from tests.common import brute_force, most_out_of, subsets

_TINY = Fraction(1, 10**60)
_ROOTS = ["sqrt(2)", "sqrt(8)", "sqrt(3)", "sqrt(3 + 2*sqrt(2))", "665857/470832"]
# Few sizes make many ties. Some differ by less than any rounding keeps, and some nearly wrap.
SIZES = {
    "degenerate": [1],
    "integer": [1, 2, 3, 5],
    "wide": [1, 2, 2**55, 2**63 - 1, 2**100, 10**50],
    "rational": [1, Fraction(1, 3), Fraction(2, 3), Fraction(9, 10), 1 + _TINY, _TINY],
    "algebraic": [1, 2, _TINY, *map(parse_number, _ROOTS)],
}
OUTCOMES = ["optimal", "infeasible", "unbounded"]


def random_rows(chance, sizes, nodes, most_arcs=12):
    def row():
        lower, capacity = sorted(chance.choices([0, *sizes, *sizes], k=2))
        cost = chance.choice([0, 1, 1, 1, -1]) * chance.choice(sizes)
        capacity = INF if chance.random() < 0.3 else capacity
        return (*chance.choices(nodes, k=2), capacity, cost, lower * (chance.random() < 0.15))

    return [row() for _ in range(chance.randint(1, most_arcs))]


def supplies_met_by_a_flow(chance, sizes, rows):
    supplies = {}
    for tail, head, capacity, _, lower in rows:
        amount = chance.choice(
            [lower, lower + chance.choice(sizes) if capacity is INF else capacity]
        )
        supplies[tail] = supplies.get(tail, 0) + amount
        supplies[head] = supplies.get(head, 0) - amount
    return supplies


def random_network(chance, numbers, outcome="optimal", *, has_terminals=False):
    """It leans towards the outcome. Only `truth` says what that is."""
    sizes, nodes = SIZES[numbers], list("stabc")[: chance.randint(2, 5)]
    rows = random_rows(chance, sizes, nodes)
    if outcome == "unbounded":
        ring = chance.sample(nodes[::-1], chance.randint(1, 2))
        rows += [(ring[i - 1], x, INF, -chance.choice(sizes), 0) for i, x in enumerate(ring)]
    if has_terminals:
        sinks = ["t", *nodes[3:4]] if chance.random() < 0.3 else "t"
        sources = ["s", *nodes[2:3]] if chance.random() < 0.3 else "s"
        rows += [("s", "x", 0, 1, 0), ("x", "t", 2, 1, 1)] * (outcome == "infeasible")
        return xf.CostNetwork(rows, source=sources, sink=sinks, nodes=nodes)
    supplies = supplies_met_by_a_flow(chance, sizes, rows)
    if outcome == "infeasible":
        extra = chance.choice(sizes)
        for node, sign in zip(
            chance.sample(nodes, 2), (1, chance.choice([-1, -1, -1, 0])), strict=True
        ):
            supplies[node] = supplies.get(node, 0) + sign * extra
    return xf.CostNetwork(rows, supplies, nodes=nodes)


def cost_networks(numbers, outcome, *, has_terminals=False):
    chances = st.randoms(use_true_random=True)
    return chances.map(lambda x: random_network(x, numbers, outcome, has_terminals=has_terminals))


def rows_of(net):
    arcs = zip(net.graph.exact_arcs(), net.graph.indexed.costs, strict=True)
    return [(arc.tail, arc.head, arc.capacity, cost, arc.lower) for arc, cost in arcs]


def has_negative_cycle(net, steps):
    """By Floyd and Warshall, over (from, to, cost). Terminals of one kind count as one node."""
    joins = [(*pair, 0) for group in (net.sources, net.sinks) for pair in product(group, group)]
    least = {}

    def offer(pair, cost):
        least[pair] = min(cost, least.get(pair, cost))

    for start, end, cost in [*steps, *joins]:
        offer((start, end), cost)
    for via, start, end in product(net.nodes, repeat=3):
        if (start, via) in least and (via, end) in least:
            offer((start, end), least[start, via] + least[via, end])
    return any(least.get((node, node), 0) < 0 for node in net.nodes)


def truth(net):
    """The status, and with terminals the maximum value if there is one."""
    value = None
    if net.sources:
        status, value, _ = brute_force(net)
        if status != "optimal":
            return status, None
    elif _lacks_room(net):
        return "infeasible", None
    infinite = [(u, v, cost) for u, v, capacity, cost, _ in rows_of(net) if capacity is INF]
    return "unbounded" if has_negative_cycle(net, infinite) else "optimal", value


def _lacks_room(net):
    supply = dict(zip(net.nodes, net.graph.indexed.supplies, strict=True))
    limits = ((side, most_out_of(net, side)) for side in subsets(net.nodes))
    return sum(supply.values()) != 0 or any(
        most is not None and sum(supply[node] for node in side) > most for side, most in limits
    )


def value_if_feasible(net, flow):
    rows, left = rows_of(net), dict(zip(net.nodes, net.graph.indexed.supplies, strict=True))
    if len(flow) != len(rows):
        return None
    for (tail, head, capacity, _, lower), amount in zip(rows, flow, strict=True):
        if amount < lower or (capacity is not INF and amount > capacity):
            return None
        left[tail] -= amount
        left[head] += amount
    if any(left[node] for node in net.nodes if node not in (*net.sources, *net.sinks)):
        return None
    return -sum(left[node] for node in net.sources)


def is_cheapest(net, flow, cost):
    """Of a feasible flow: it has this cost, and no cycle of changes makes it cheaper."""
    steps, paid = [], 0
    for (tail, head, capacity, price, lower), amount in zip(rows_of(net), flow, strict=True):
        steps += [(tail, head, price)] * (capacity is INF or amount < capacity)
        steps += [(head, tail, -price)] * (amount > lower)
        paid += price * amount
    return paid == cost and not has_negative_cycle(net, steps)


def is_true(net, claim):
    status, value = truth(net)
    if claim.status != status or status == "infeasible":
        return claim.status == status
    sent, cut = value_if_feasible(net, claim.flow), getattr(claim, "cut", None)
    if sent is None or (value is not None and not (cut and sent == value == cut.value)):
        return False
    return status == "unbounded" or is_cheapest(net, claim.flow, to_number(claim.cost))
