"""Transport and assignment. Coq proves, of this very source, that True implies each claim.

Rows and columns are nodes, counted together from 0. A route joins its tail, a row, to its head, a
column. A node that is `optional` may move less than its amount, or go without a partner.

Only `bounds_every_route` and `is_hall_set` look at all the routes. They are functions of their own
so that they can be compiled, while the amounts are too long for machine integers.
"""

from exactflow.proved.flows import Flags, Indices, Number, Numbers, are_below


def are_routes(tails: Indices, heads: Indices, nodes: int) -> bool:
    return len(heads) == len(tails) and are_below(tails, nodes) and are_below(heads, nodes)


def is_better(first: Number, second: Number, maximize: bool) -> bool:
    if maximize:
        return second < first
    return first < second


def bounds_every_route(
    tails: Indices, heads: Indices, costs: Numbers, price: Numbers, maximize: bool
) -> bool:
    """No route is better than the prices at its two ends together."""
    if len(costs) != len(tails) or not are_routes(tails, heads, len(price)):
        return False
    for route in range(len(tails)):
        if is_better(costs[route], price[tails[route]] + price[heads[route]], maximize):
            return False
    return True


def bounds_idleness(optional: Flags, price: Numbers, maximize: bool, zero: Number) -> bool:
    """Staying idle costs nothing, and that is no better than the node's price."""
    for node in range(len(price)):
        if optional[node] and is_better(zero, price[node], maximize):
            return False
    return True


def are_shipments(tails: Indices, routes: Indices, shipped: Numbers, zero: Number) -> bool:
    for place in range(len(routes)):
        if shipped[place] < zero:
            return False
    return are_below(routes, len(tails))


def loads(
    tails: Indices, heads: Indices, routes: Indices, shipped: Numbers, nodes: int, zero: Number
) -> Numbers:
    load = [zero] * nodes
    for place in range(len(routes)):
        tail = tails[routes[place]]
        head = heads[routes[place]]
        load[tail] = load[tail] + shipped[place]
        load[head] = load[head] + shipped[place]
    return load


def meets_amounts(amount: Numbers, optional: Flags, load: Numbers) -> bool:
    for node in range(len(amount)):
        if load[node] != amount[node] and not (optional[node] and load[node] < amount[node]):
            return False
    return True


def plan_cost(costs: Numbers, routes: Indices, shipped: Numbers, zero: Number) -> Number:
    total = zero
    for place in range(len(routes)):
        total = total + costs[routes[place]] * shipped[place]
    return total


def worth(price: Numbers, amount: Numbers, zero: Number) -> Number:
    total = zero
    for node in range(len(price)):
        total = total + price[node] * amount[node]
    return total


def is_plan_at_its_bound(
    tails: Indices, heads: Indices, costs: Numbers, price: Numbers, maximize: bool,
    amount: Numbers, optional: Flags, routes: Indices, shipped: Numbers,
    total: Number, zero: Number,
) -> bool:  # fmt: skip
    """After `bounds_every_route`: the plan is feasible and costs `total`, and none is better."""
    nodes = len(price)
    if len(amount) != nodes or len(optional) != nodes or len(shipped) != len(routes):
        return False
    if not are_shipments(tails, routes, shipped, zero):
        return False
    if not meets_amounts(amount, optional, loads(tails, heads, routes, shipped, nodes, zero)):
        return False
    if not bounds_idleness(optional, price, maximize, zero):
        return False
    return plan_cost(costs, routes, shipped, zero) == total and worth(price, amount, zero) == total


def is_assignment(tails: Indices, heads: Indices, optional: Flags, route_of: Indices) -> bool:
    """A node's route is its partner's too. A node without a partner has a negative one."""
    for node in range(len(route_of)):
        route = route_of[node]
        if route < 0:
            if not optional[node]:
                return False
        else:
            if not route < len(tails) or (tails[route] == node) == (heads[route] == node):
                return False
            if route_of[tails[route]] != route or route_of[heads[route]] != route:
                return False
    return True


def assignment_cost(tails: Indices, costs: Numbers, route_of: Indices, zero: Number) -> Number:
    total = zero
    for node in range(len(route_of)):
        if not route_of[node] < 0 and tails[route_of[node]] == node:
            total = total + costs[route_of[node]]
    return total


def sum_of(price: Numbers, zero: Number) -> Number:
    total = zero
    for node in range(len(price)):
        total = total + price[node]
    return total


def is_assignment_at_its_bound(
    tails: Indices, heads: Indices, costs: Numbers, price: Numbers, maximize: bool,
    optional: Flags, route_of: Indices, total: Number, zero: Number,
) -> bool:  # fmt: skip
    """After `bounds_every_route`: it is an assignment that costs `total`, and none is better."""
    if len(optional) != len(price) or len(route_of) != len(price):
        return False
    if not is_assignment(tails, heads, optional, route_of):
        return False
    if not bounds_idleness(optional, price, maximize, zero):
        return False
    return assignment_cost(tails, costs, route_of, zero) == total and sum_of(price, zero) == total


def is_hall_set(tails: Indices, heads: Indices, inside: Flags, partner: Flags) -> bool:
    """Every route from a node that is inside leads to a partner."""
    if len(partner) != len(inside) or not are_routes(tails, heads, len(inside)):
        return False
    for route in range(len(tails)):
        if inside[tails[route]] and not partner[heads[route]]:
            return False
        if inside[heads[route]] and not partner[tails[route]]:
            return False
    return True


def outweighs(
    amount: Numbers, optional: Flags, inside: Flags, partner: Flags, zero: Number
) -> bool:
    """After `is_hall_set`: there is no plan, nor any assignment if the amounts are all alike."""
    if len(amount) != len(inside) or len(optional) != len(inside):
        return False
    excess = zero
    for node in range(len(inside)):
        if amount[node] < zero or (inside[node] and optional[node]):
            return False
        if inside[node]:
            excess = excess + amount[node]
        if partner[node]:
            excess = excess - amount[node]
    return zero < excess
