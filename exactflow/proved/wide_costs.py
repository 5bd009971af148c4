"""The functions that decide minimum cost with ranges of supply, reverse costs and forbidden arcs.

A node that is no terminal sends out, net, between `least` and `most`, where `has_least` and
`has_most` say that it has such a bound. An arc pays `cost` for each unit from its tail to its head,
and `reverse` for each unit the other way. If that flow only undoes the arc's own, as it does under
a negative lower bound, then `reverse` is minus `cost`.
"""

from exactflow.proved.flows import (
    Flags,
    Net,
    Number,
    Numbers,
    is_infeasible,
    is_level,
    is_well_formed,
    is_within_bounds,
    net_outflows,
    sum_over,
)


def is_upper_bound(net: Net, arc: int, given: Number, is_given: bool, is_shut: bool) -> bool:
    if is_shut and not (is_given and given < net.zero):
        return net.has_upper[arc] and net.upper[arc] == net.zero
    return net.has_upper[arc] == is_given and (not is_given or net.upper[arc] == given)


def is_lower_bound(net: Net, arc: int, given: Number, is_given: bool, is_shut: bool) -> bool:
    if is_shut and not (is_given and net.zero < given):
        return net.has_lower[arc] and net.lower[arc] == net.zero
    return net.has_lower[arc] == is_given and (not is_given or net.lower[arc] == given)


def shuts_just_the_forbidden(
    net: Net, given_lower: Numbers, given_upper: Numbers, has_given_lower: Flags,
    has_given_upper: Flags, no_forward: Flags, no_backward: Flags,
) -> bool:  # fmt: skip
    """The net's bounds allow the flows that keep to the given ones and go no forbidden way."""
    arcs = len(net.tails)
    if not is_well_formed(net) or len(given_lower) != arcs or len(given_upper) != arcs:
        return False
    if len(has_given_lower) != arcs or len(has_given_upper) != arcs:
        return False
    if len(no_forward) != arcs or len(no_backward) != arcs:
        return False
    for arc in range(arcs):
        if not is_upper_bound(net, arc, given_upper[arc], has_given_upper[arc], no_forward[arc]):
            return False
        if not is_lower_bound(net, arc, given_lower[arc], has_given_lower[arc], no_backward[arc]):
            return False
    return True


def is_allowed(
    net: Net, least: Numbers, most: Numbers, has_least: Flags, has_most: Flags, flow: Numbers
) -> bool:
    nodes = len(net.supply)
    if len(least) != nodes or len(most) != nodes:
        return False
    if len(has_least) != nodes or len(has_most) != nodes:
        return False
    if not is_well_formed(net) or len(flow) != len(net.tails) or not is_within_bounds(net, flow):
        return False
    outflow = net_outflows(net, flow)
    for node in range(len(outflow)):
        if not (net.is_source[node] or net.is_sink[node]):
            if has_least[node] and outflow[node] < least[node]:
                return False
            if has_most[node] and most[node] < outflow[node]:
                return False
    return True


def is_convex(net: Net, cost: Numbers, reverse: Numbers) -> bool:
    """No arc gains by carrying a unit there and back."""
    if len(cost) != len(net.tails) or len(reverse) != len(net.tails):
        return False
    for arc in range(len(cost)):  # noqa: SIM110 (the proofs know loops, not `all`)
        if cost[arc] < net.zero - reverse[arc]:
            return False
    return True


def cost_either_way(net: Net, cost: Numbers, reverse: Numbers, flow: Numbers) -> Number:
    total = net.zero
    for arc in range(len(flow)):
        if flow[arc] < net.zero:
            total = total - reverse[arc] * flow[arc]
        else:
            total = total + cost[arc] * flow[arc]
    return total


def no_arc_gains(net: Net, cost: Numbers, reverse: Numbers, flow: Numbers, price: Numbers) -> bool:
    """Where an arc could carry more, that costs at least the rise in price; less saves at most."""
    for arc in range(len(flow)):
        rise = price[net.heads[arc]] - price[net.tails[arc]]
        if not (net.has_upper[arc] and flow[arc] == net.upper[arc]):
            if flow[arc] < net.zero:
                if net.zero - reverse[arc] < rise:
                    return False
            elif cost[arc] < rise:
                return False
        if not (net.has_lower[arc] and flow[arc] == net.lower[arc]):
            if net.zero < flow[arc]:
                if rise < cost[arc]:
                    return False
            elif rise < net.zero - reverse[arc]:
                return False
    return True


def no_node_gains(
    net: Net, least: Numbers, most: Numbers, has_least: Flags, has_most: Flags,
    outflow: Numbers, price: Numbers, level: Number,
) -> bool:  # fmt: skip
    """A node priced above the level sends all that it may, and one below as little."""
    for node in range(len(outflow)):
        if net.is_sink[node]:
            if price[node] != level:
                return False
        elif not net.is_source[node]:
            if level < price[node] and not (has_most[node] and outflow[node] == most[node]):
                return False
            if price[node] < level and not (has_least[node] and outflow[node] == least[node]):
                return False
    return True


def is_cheapest(
    net: Net, least: Numbers, most: Numbers, has_least: Flags, has_most: Flags,
    cost: Numbers, reverse: Numbers, flow: Numbers, price: Numbers, level: Number, total: Number,
) -> bool:  # fmt: skip
    """The flow is allowed and costs `total`, and no allowed flow of its value costs less."""
    if not is_allowed(net, least, most, has_least, has_most, flow):
        return False
    if not is_convex(net, cost, reverse) or len(price) != len(net.supply):
        return False
    if not (no_arc_gains(net, cost, reverse, flow, price) and is_level(net, price, net.is_source)):
        return False
    outflow = net_outflows(net, flow)
    if not no_node_gains(net, least, most, has_least, has_most, outflow, price, level):
        return False
    return cost_either_way(net, cost, reverse, flow) == total


def has_no_allowed_flow(
    net: Net, least: Numbers, most: Numbers, has_least: Flags, has_most: Flags,
    inside: Flags, side: bool,
) -> bool:  # fmt: skip
    """The set cannot let out (if `side`) or take in its supplies, even at their easiest ends."""
    nodes = len(net.supply)
    if len(least) != nodes or len(most) != nodes:
        return False
    if len(has_least) != nodes or len(has_most) != nodes or not is_infeasible(net, inside, side):
        return False
    for node in range(nodes):
        if inside[node]:
            if side and not (has_least[node] and net.supply[node] == least[node]):
                return False
            if not side and not (has_most[node] and net.supply[node] == most[node]):
                return False
    return True


def is_unlimited(net: Net, has_least: Flags, has_most: Flags, ray: Numbers) -> bool:
    """No bound is in the way of any multiple of the ray, and it leaves a flow's value as it is."""
    for arc in range(len(ray)):
        if net.has_lower[arc] and ray[arc] < net.zero:
            return False
        if net.has_upper[arc] and net.zero < ray[arc]:
            return False
    outflow = net_outflows(net, ray)
    for node in range(len(outflow)):
        if not (net.is_source[node] or net.is_sink[node]):
            if has_least[node] and outflow[node] < net.zero:
                return False
            if has_most[node] and net.zero < outflow[node]:
                return False
    return sum_over(net, outflow, net.is_source) == net.zero


def has_no_cheapest(
    net: Net, least: Numbers, most: Numbers, has_least: Flags, has_most: Flags,
    cost: Numbers, reverse: Numbers, flow: Numbers, ray: Numbers,
) -> bool:  # fmt: skip
    """The flow is allowed, and among those of its value the cost falls without limit."""
    if not is_allowed(net, least, most, has_least, has_most, flow) or len(ray) != len(net.tails):
        return False
    if not (is_convex(net, cost, reverse) and is_unlimited(net, has_least, has_most, ray)):
        return False
    return cost_either_way(net, cost, reverse, ray) < net.zero
