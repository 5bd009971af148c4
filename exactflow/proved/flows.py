"""The functions that decide. Coq proves, of this very source, that True implies each claim.

Numbers need exact `+`, `-`, `<`, `==` and `!=`, and only `total_cost` multiplies. A column is
anything with a length and items. Nothing here searches, and nothing changes its arguments.
"""

Number = int  # To a type checker. The proofs hold for any ordered group, and for costs any ring.
Numbers = list[Number]
Indices = list[int]
Flags = list[bool]


class Net:
    """Nodes and arcs count from 0. Any object with these attributes will do."""

    tails: Indices
    heads: Indices
    lower: Numbers
    upper: Numbers
    has_lower: Flags  # Where it is False the bound is infinite, and its entry means nothing.
    has_upper: Flags
    is_source: Flags
    is_sink: Flags
    supply: Numbers  # What each node that is neither must send out, net.
    zero: Number


def are_below(positions: Indices, limit: int) -> bool:
    for place in range(len(positions)):
        if positions[place] < 0 or not positions[place] < limit:
            return False
    return True


def is_well_formed(net: Net) -> bool:
    """Each column has an entry for each arc, or for each node, and the arcs end at nodes."""
    arcs = len(net.tails)
    nodes = len(net.supply)
    has_bounds = len(net.lower) == arcs and len(net.upper) == arcs
    has_flags = len(net.has_lower) == arcs and len(net.has_upper) == arcs
    has_roles = len(net.is_source) == nodes and len(net.is_sink) == nodes
    has_ends = len(net.heads) == arcs and are_below(net.heads, nodes)
    return has_bounds and has_flags and has_roles and has_ends and are_below(net.tails, nodes)


def sum_over(net: Net, amounts: Numbers, members: Flags) -> Number:
    total = net.zero
    for node in range(len(members)):
        if members[node]:
            total = total + amounts[node]
    return total


def net_outflows(net: Net, flow: Numbers) -> Numbers:
    outflow = [net.zero] * len(net.supply)
    for arc in range(len(flow)):
        amount = flow[arc]
        if net.zero != amount:
            tail = net.tails[arc]
            head = net.heads[arc]
            outflow[tail] = outflow[tail] + amount
            outflow[head] = outflow[head] - amount
    return outflow


def is_within_bounds(net: Net, flow: Numbers) -> bool:
    for arc in range(len(flow)):
        if flow[arc] < net.lower[arc] and net.has_lower[arc]:
            return False
        if net.upper[arc] < flow[arc] and net.has_upper[arc]:
            return False
    return True


def is_balanced(net: Net, outflow: Numbers) -> bool:
    for node in range(len(outflow)):
        if outflow[node] != net.supply[node] and not (net.is_source[node] or net.is_sink[node]):
            return False
    return True


def is_feasible(net: Net, flow: Numbers) -> bool:
    fits = is_well_formed(net) and len(flow) == len(net.tails)
    return fits and is_within_bounds(net, flow) and is_balanced(net, net_outflows(net, flow))


def is_cut(net: Net, inside: Flags) -> bool:
    if len(inside) != len(net.supply):
        return False
    for node in range(len(inside)):
        if (net.is_source[node] and not inside[node]) or (net.is_sink[node] and inside[node]):
            return False
    return True


def is_saturated(net: Net, flow: Numbers, inside: Flags) -> bool:
    """The arcs that leave the set are at their upper bound, those that enter at their lower."""
    for arc in range(len(flow)):
        if inside[net.tails[arc]]:
            if not (inside[net.heads[arc]] or (net.has_upper[arc] and flow[arc] == net.upper[arc])):
                return False
        elif inside[net.heads[arc]] and not (net.has_lower[arc] and flow[arc] == net.lower[arc]):
            return False
    return True


def is_max_flow(net: Net, flow: Numbers, inside: Flags, value: Number) -> bool:
    """The flow is feasible and has this value, and no feasible flow has a greater one."""
    if not is_well_formed(net) or len(flow) != len(net.tails) or not is_within_bounds(net, flow):
        return False
    outflow = net_outflows(net, flow)
    if not is_balanced(net, outflow) or sum_over(net, outflow, net.is_source) != value:
        return False
    return is_cut(net, inside) and is_saturated(net, flow, inside)


def crosses(inside: Flags, side: bool, start: int, end: int) -> bool:
    return inside[start] == side and inside[end] != side


def is_enclosed(net: Net, inside: Flags, side: bool) -> bool:
    """The set holds no terminal, and bounds limit what leaves it (if `side`) or enters it."""
    if not is_well_formed(net) or len(inside) != len(net.supply):
        return False
    for node in range(len(inside)):
        if inside[node] and (net.is_source[node] or net.is_sink[node]):
            return False
    for arc in range(len(net.tails)):
        if not net.has_upper[arc] and crosses(inside, side, net.tails[arc], net.heads[arc]):
            return False
        if not net.has_lower[arc] and crosses(inside, side, net.heads[arc], net.tails[arc]):
            return False
    return True


def shortfall(net: Net, inside: Flags, side: bool) -> Number:
    """What an enclosed set must let out (if `side`) or take in, less the most that it can."""
    missing = sum_over(net, net.supply, inside)
    if not side:
        missing = net.zero - missing
    for arc in range(len(net.tails)):
        if inside[net.tails[arc]] != inside[net.heads[arc]]:
            if inside[net.tails[arc]] == side:
                missing = missing - net.upper[arc]
            else:
                missing = missing + net.lower[arc]
    return missing


def is_infeasible(net: Net, inside: Flags, side: bool) -> bool:
    """No flow is feasible."""
    return is_enclosed(net, inside, side) and net.zero < shortfall(net, inside, side)


def is_open_forward(net: Net, arc: int, start: int, end: int) -> bool:
    return net.tails[arc] == start and net.heads[arc] == end and not net.has_upper[arc]


def is_open_walk(net: Net, path: Indices, path_arcs: Indices) -> bool:
    """No bound limits what `path_arcs[step]` can carry from `path[step]` to the next node."""
    if len(path_arcs) == 0 or len(path) != len(path_arcs) + 1:
        return False
    for step in range(len(path_arcs)):
        arc = path_arcs[step]
        if arc < 0 or not arc < len(net.tails):
            return False
        is_reversed = net.heads[arc] == path[step] and net.tails[arc] == path[step + 1]
        is_open_backward = is_reversed and not net.has_lower[arc]
        if not (is_open_forward(net, arc, path[step], path[step + 1]) or is_open_backward):
            return False
    return True


def is_unbounded(net: Net, flow: Numbers, path: Indices, path_arcs: Indices) -> bool:
    """Feasible flows reach every value."""
    is_open = is_feasible(net, flow) and is_open_walk(net, path, path_arcs)
    return is_open and net.is_source[path[0]] and net.is_sink[path[len(path_arcs)]]


def total_cost(net: Net, cost: Numbers, flow: Numbers) -> Number:
    total = net.zero
    for arc in range(len(flow)):
        if net.zero != flow[arc]:
            total = total + cost[arc] * flow[arc]
    return total


def is_level(net: Net, price: Numbers, members: Flags) -> bool:
    level = net.zero
    for node in range(len(members)):
        if members[node]:
            level = price[node]
    for node in range(len(members)):  # noqa: SIM110 (the proofs know loops, not `all`)
        if members[node] and price[node] != level:
            return False
    return True


def is_min_cost(net: Net, cost: Numbers, flow: Numbers, price: Numbers, total: Number) -> bool:
    """The flow is feasible and costs `total`, and no feasible flow of its value costs less."""
    if not is_feasible(net, flow) or len(cost) != len(flow) or len(price) != len(net.supply):
        return False
    for arc in range(len(flow)):
        delivered = price[net.tails[arc]] + cost[arc]
        local = price[net.heads[arc]]
        if not (net.has_lower[arc] and flow[arc] == net.lower[arc]) and local < delivered:
            return False
        if not (net.has_upper[arc] and flow[arc] == net.upper[arc]) and delivered < local:
            return False
    if not (is_level(net, price, net.is_source) and is_level(net, price, net.is_sink)):
        return False
    return total_cost(net, cost, flow) == total


def is_cheapest_max_flow(
    net: Net, flow: Numbers, inside: Flags, value: Number,
    cost: Numbers, price: Numbers, total: Number,
) -> bool:  # fmt: skip
    """The flow is maximum and costs `total`, and no maximum flow costs less."""
    return is_max_flow(net, flow, inside, value) and is_min_cost(net, cost, flow, price, total)


def is_cost_unbounded(
    net: Net, cost: Numbers, flow: Numbers, path: Indices, path_arcs: Indices
) -> bool:
    """The flow is feasible, and among those of its value the cost falls without limit."""
    if not (
        is_feasible(net, flow) and len(cost) == len(flow) and is_open_walk(net, path, path_arcs)
    ):
        return False
    rate = net.zero
    for step in range(len(path_arcs)):
        if is_open_forward(net, path_arcs[step], path[step], path[step + 1]):
            rate = rate + cost[path_arcs[step]]
        else:
            rate = rate - cost[path_arcs[step]]
    first = path[0]
    last = path[len(path_arcs)]
    returns = first == last or (net.is_source[first] and net.is_source[last])
    return rate < net.zero and (returns or (net.is_sink[first] and net.is_sink[last]))


def is_optimal_piece(
    start: Net, end: Net, flows: list[Numbers], inside: Flags, values: Numbers
) -> bool:
    """From one end to the other of a linear network, the maximum is linear between the values."""
    if len(flows) != 2 or len(values) != 2:
        return False
    is_tight_at_start = is_max_flow(start, flows[0], inside, values[0])
    return is_tight_at_start and is_max_flow(end, flows[1], inside, values[1])


def is_infeasible_piece(start: Net, end: Net, inside: Flags, side: bool) -> bool:
    """A linear network is infeasible from `start` up to, but perhaps not at, `end`."""
    if not is_well_formed(end) or len(inside) != len(end.supply):
        return False
    return is_infeasible(start, inside, side) and not shortfall(end, inside, side) < end.zero


def is_unbounded_piece(
    start: Net, end: Net, flows: list[Numbers], path: Indices, path_arcs: Indices
) -> bool:
    """A linear network is unbounded from one end to the other."""
    if len(flows) != 2:
        return False
    return is_unbounded(start, flows[0], path, path_arcs) and is_feasible(end, flows[1])
