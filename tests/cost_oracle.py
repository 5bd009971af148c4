"""Small cost networks, and the truth about them from the definitions, apart from any solver."""

from fractions import Fraction
from itertools import product
from typing import NamedTuple

from hypothesis import strategies as st

import exactflow as xf
from exactflow.numbers.conversion import to_number
from exactflow.numbers.kinds import INF, NEG_INF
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


class WideCase(NamedTuple):
    """Rows of (tail, head, capacity, cost, lower, reverse cost or None), and a range by node."""

    rows: list
    ranges: dict
    ends: dict

    def network(self, infinity=INF):
        """With `infinity` for each infinite bound."""
        finite = {INF: infinity, NEG_INF: NEG_INF if infinity is INF else -infinity}
        arcs = [(u, v, finite.get(most, most), *rest) for u, v, most, *rest, _ in self.rows]
        ranges = {node: [finite.get(x, x) for x in ends] for node, ends in self.ranges.items()}
        reverse = [row[-1] for row in self.rows]
        return xf.CostNetwork(arcs, ranges, reverse_costs=reverse, nodes="stab", **self.ends)

    def flows(self):
        """The whole flows within the bounds, which have to be finite."""
        bounds = ((x[4] if x[5] is None else -x[2], x[2]) for x in self.rows)
        return product(*(range(lower, upper + 1) for lower, upper in bounds))

    def sent(self, flow, node):
        return sum(
            x * ((u == node) - (v == node)) for (u, v, *_), x in zip(self.rows, flow, strict=True)
        )

    def cost_if_allowed(self, flow):
        for node in set("stab") - set(self.ends.values()):
            least, most = self.ranges.get(node, (0, 0))
            if not least <= self.sent(flow, node) <= most:
                return None
        paid = 0
        for (_, _, capacity, cost, lower, reverse), x in zip(self.rows, flow, strict=True):
            rate, amount = (cost, x) if reverse is None or x > 0 else (reverse, -x)
            if not lower <= amount <= capacity or (amount and rate is INF):
                return None
            paid += amount and rate * amount
        return paid

    def least_cost(self):
        """With terminals, among the flows of the greatest value. None if no flow is allowed."""
        costs = ((flow, self.cost_if_allowed(flow)) for flow in self.flows())
        source = self.ends.get("source")
        ranked = [(-self.sent(flow, source), cost) for flow, cost in costs if cost is not None]
        return min(ranked, default=[None])[-1]


def random_wide_case(chance, *, has_terminals=False, has_infinities=False):
    def perhaps(infinity, number):
        return infinity if has_infinities and chance.random() < 0.5 else number

    def row():
        ends, costs = chance.choices("stab", k=2), [0, 1, 2, 3, INF]
        if chance.random() < 0.5:
            return (*ends, perhaps(INF, 2), chance.choice(costs), 0, chance.choice(costs))
        lower, capacity = sorted(chance.choices([-2, -1, 0, 0, 1, 2, 2], k=2))
        cost = chance.choice([-3, -1, 0, 2, *[INF] * (lower <= 0 <= capacity)])
        return (*ends, perhaps(INF, capacity), cost, lower, None)

    rows = [row() for _ in range(chance.randint(1, 4))]
    if has_terminals:
        return WideCase(rows, {}, {"source": "s", "sink": "t"})
    ends = {node: sorted(chance.choices([-3, -1, 0, 0, 1, 3], k=2)) for node in "sta"}
    ranges = {node: (perhaps(NEG_INF, x), perhaps(INF, y)) for node, (x, y) in ends.items()}
    return WideCase(rows, ranges, {})
