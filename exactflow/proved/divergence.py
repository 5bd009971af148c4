"""Decides that Ford-Fulkerson, following a script, never ends. Coq proves this very source.

The script takes some paths once, and then repeats a period. The witness is the run up to the end of
the first period, and a limit. The period leaves the flow `factor` times as far from the limit as it
found it, and each of its choices is as good at the limit as it was in the run. A choice is a linear
condition, so it is right everywhere between the two, where all later periods lie.
"""

from exactflow.proved.flows import (
    Indices,
    Net,
    Number,
    Numbers,
    is_feasible,
    is_well_formed,
    net_outflows,
    sum_over,
)


def joins(net: Net, arc: int, start: int, end: int) -> bool:
    if net.tails[arc] == start:
        return net.heads[arc] == end
    return net.heads[arc] == start and net.tails[arc] == end


def is_limited(net: Net, arc: int, start: int) -> bool:
    """Whether the arc's residual capacity, away from its end `start`, is finite."""
    if net.tails[arc] == start:
        return net.has_upper[arc]
    return net.has_lower[arc]


def residual(net: Net, flow: Numbers, arc: int, start: int) -> Number:
    if net.tails[arc] == start:
        return net.upper[arc] - flow[arc]
    return flow[arc] - net.lower[arc]


def is_no_wider(net: Net, flow: Numbers, start: int, arc: int, other: int) -> bool:
    if not is_limited(net, other, start):
        return True
    if not is_limited(net, arc, start):
        return False
    return not residual(net, flow, other, start) < residual(net, flow, arc, start)


def is_widest(net: Net, flow: Numbers, start: int, end: int, arc: int) -> bool:
    for other in range(len(net.tails)):
        if joins(net, other, start, end) and not is_no_wider(net, flow, start, other, arc):
            return False
    return True


def beats_earlier(net: Net, flow: Numbers, start: int, end: int, arc: int) -> bool:
    for other in range(arc):
        if joins(net, other, start, end) and is_no_wider(net, flow, start, arc, other):
            return False
    return True


def is_route(net: Net, path: Indices, hops: int) -> bool:
    """The path leads from a source to a sink, through no other terminal and no node twice."""
    if len(path) != hops + 1:
        return False
    for place in range(len(path)):
        node = path[place]
        if node < 0 or not node < len(net.supply):
            return False
        if net.is_source[node] != (place == 0) or net.is_sink[node] != (place == hops):
            return False
        for earlier in range(place):
            if path[earlier] == node:
                return False
    return True


def is_bottleneck(
    net: Net, flow: Numbers, path: Indices, arcs: Indices, tightest: int, amount: Number
) -> bool:
    """Each hop's arc is a widest one, and has room for the amount. One has no more than that."""
    for hop in range(len(arcs)):
        arc = arcs[hop]
        start = path[hop]
        if arc < 0 or not arc < len(net.tails) or not joins(net, arc, start, path[hop + 1]):
            return False
        if not is_widest(net, flow, start, path[hop + 1], arc):
            return False
        if is_limited(net, arc, start) and residual(net, flow, arc, start) < amount:
            return False
    if tightest < 0 or not tightest < len(arcs):
        return False
    if not is_limited(net, arcs[tightest], path[tightest]):
        return False
    return residual(net, flow, arcs[tightest], path[tightest]) == amount


def change_on(net: Net, arc: int, path: Indices, arcs: Indices, amount: Number) -> Number:
    change = net.zero
    for hop in range(len(arcs)):
        if arcs[hop] == arc:
            if net.tails[arc] == path[hop]:  # noqa: SIM108 (outside the proved fragment)
                change = change + amount
            else:
                change = change - amount
    return change


def is_augmentation(
    net: Net,
    before: Numbers,
    after: Numbers,
    path: Indices,
    arcs: Indices,
    tightest: int,
    amount: Number,
) -> bool:
    if not (net.zero < amount and is_route(net, path, len(arcs))):
        return False
    if not is_bottleneck(net, before, path, arcs, tightest, amount):
        return False
    for hop in range(len(arcs)):
        if not beats_earlier(net, before, path[hop], path[hop + 1], arcs[hop]):
            return False
    for arc in range(len(before)):
        if after[arc] != before[arc] + change_on(net, arc, path, arcs, amount):
            return False
    return True


def value_of(net: Net, flow: Numbers) -> Number:
    return sum_over(net, net_outflows(net, flow), net.is_source)


def stay_below(net: Net, flows: list[Numbers], bound: Number) -> bool:
    for step in range(len(flows)):
        if not (is_feasible(net, flows[step]) and value_of(net, flows[step]) < bound):
            return False
    return True


def is_scaled(before: Numbers, after: Numbers, limit: Numbers, factor: Number) -> bool:
    for arc in range(len(limit)):
        if after[arc] - limit[arc] != factor * (before[arc] - limit[arc]):
            return False
    return True


def is_divergent(
    net: Net,
    paths: list[Indices],
    lead_in: int,
    limit: Numbers,
    factor: Number,
    flows: list[Numbers],
    arcs: list[Indices],
    tightest: Indices,
    amounts: Numbers,
) -> bool:
    """From `flows[0]`, the first `lead_in` paths and then the others, repeated, always have room.

    Step k sends `amounts[k]` along `arcs[k]`, fills hop `tightest[k]`, and gives `flows[k + 1]`.
    """
    if not is_well_formed(net):
        return False
    steps = len(paths)
    if len(flows) != steps + 1 or len(arcs) != steps or len(tightest) != steps:
        return False
    if len(amounts) != steps or lead_in < 0 or not lead_in < steps:
        return False
    if not factor * factor < factor:  # That is, 0 < factor < 1.
        return False
    if not (is_feasible(net, limit) and stay_below(net, flows, value_of(net, limit))):
        return False
    for k in range(steps):
        path = paths[k]
        if not is_augmentation(net, flows[k], flows[k + 1], path, arcs[k], tightest[k], amounts[k]):
            return False
        if not (k < lead_in or is_bottleneck(net, limit, path, arcs[k], tightest[k], net.zero)):
            return False
    return is_scaled(flows[lead_in], flows[steps], limit, factor)
