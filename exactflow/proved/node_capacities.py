"""Flows within limits on nodes as well as arcs. Coq proves, of this source, what True implies.

A cut may pass through a node: flow then enters the node within the cut's side, and leaves it
beyond. So a side is two sets, `entered` and `left`. Where `has_limit` is False a node has no limit.
"""

from exactflow.proved.flows import (
    Flags,
    Indices,
    Net,
    Number,
    Numbers,
    is_feasible,
    is_unbounded,
    is_well_formed,
    net_outflows,
    sum_over,
)


def node_loads(net: Net, flow: Numbers) -> Numbers:
    """For each node, what leaves it if it is a source, and else what enters it."""
    load = [net.zero] * len(net.supply)
    for arc in range(len(flow)):
        amount = flow[arc]
        if net.zero != amount:
            tail = net.tails[arc]
            head = net.heads[arc]
            if net.zero < amount:
                if net.is_source[tail]:
                    load[tail] = load[tail] + amount
                if not net.is_source[head]:
                    load[head] = load[head] + amount
            else:
                if net.is_source[head]:
                    load[head] = load[head] - amount
                if not net.is_source[tail]:
                    load[tail] = load[tail] - amount
    return load


def is_within_limits(net: Net, limit: Numbers, has_limit: Flags, flow: Numbers) -> bool:
    load = node_loads(net, flow)
    for node in range(len(load)):
        if has_limit[node] and net.zero < load[node] - limit[node]:
            return False
    return True


def is_side(net: Net, entered: Flags, left: Flags, has_sources: bool, has_sinks: bool) -> bool:
    """It holds all the sources or none, and all the sinks or none. No node has a supply."""
    if len(entered) != len(net.supply) or len(left) != len(net.supply):
        return False
    for node in range(len(entered)):
        if net.zero != net.supply[node] or (left[node] and not entered[node]):
            return False
        if net.is_source[node] and entered[node] != has_sources:
            return False
        if net.is_sink[node] and left[node] != has_sinks:
            return False
    return True


def is_capacity(
    net: Net, limit: Numbers, has_limit: Flags, entered: Flags, left: Flags, capacity: Number
) -> bool:
    """The bounds and limits let the side send out at most this, net."""
    total = net.zero
    for arc in range(len(net.tails)):
        tail = net.tails[arc]
        head = net.heads[arc]
        if left[tail]:
            if not entered[head]:
                if not net.has_upper[arc]:
                    return False
                total = total + net.upper[arc]
        elif entered[head]:
            is_way_out = left[head] and not entered[tail]
            if net.has_lower[arc] and (is_way_out or net.zero < net.lower[arc]):
                total = total - net.lower[arc]
            elif is_way_out:
                return False
    for node in range(len(entered)):
        if entered[node] and not left[node]:
            if not has_limit[node]:
                return False
            total = total + limit[node]
    return total == capacity


def are_limits(net: Net, limit: Numbers, has_limit: Flags) -> bool:
    count = len(net.supply)
    return is_well_formed(net) and len(limit) == count and len(has_limit) == count


def is_limited_max_flow(
    net: Net, limit: Numbers, has_limit: Flags,
    flow: Numbers, entered: Flags, left: Flags, value: Number,
) -> bool:  # fmt: skip
    """The flow keeps to the bounds and limits and has this value, and none that does has more."""
    if not (are_limits(net, limit, has_limit) and is_feasible(net, flow)):
        return False
    if sum_over(net, net_outflows(net, flow), net.is_source) != value:
        return False
    return (
        is_within_limits(net, limit, has_limit, flow)
        and is_side(net, entered, left, True, False)
        and is_capacity(net, limit, has_limit, entered, left, value)
    )


def is_limited_infeasible(
    net: Net, limit: Numbers, has_limit: Flags,
    entered: Flags, left: Flags, has_terminals: bool, value: Number,
) -> bool:  # fmt: skip
    """No flow keeps to the bounds and limits: a side that must balance has a negative capacity."""
    return (
        are_limits(net, limit, has_limit)
        and is_side(net, entered, left, has_terminals, has_terminals)
        and is_capacity(net, limit, has_limit, entered, left, value)
        and net.zero < net.zero - value
    )


def is_limited_unbounded(
    net: Net, limit: Numbers, has_limit: Flags, flow: Numbers, path: Indices, path_arcs: Indices
) -> bool:
    """Flows that keep to the bounds and limits reach every value."""
    if not (are_limits(net, limit, has_limit) and is_unbounded(net, flow, path, path_arcs)):
        return False
    for step in range(len(path_arcs)):
        if has_limit[net.tails[path_arcs[step]]] or has_limit[net.heads[path_arcs[step]]]:
            return False
    return is_within_limits(net, limit, has_limit, flow)
