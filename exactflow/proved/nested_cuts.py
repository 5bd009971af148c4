"""A chain of cuts that are least along a parameter. Coq proves, of this source, what True implies.

At λ an arc's capacity is `net.upper[arc] + slopes[arc] * λ`, or zero if that is negative. Lower
bounds play no part. Gap i runs from knot i to the next, and its cut holds the nodes of rank at most
i. `bends[arc]` is the knot at which the arc's capacity passes zero, or else the nearer end.
"""

from exactflow.proved.flows import (
    Indices,
    Net,
    Number,
    Numbers,
    are_below,
    is_well_formed,
    net_outflows,
)


def is_chain(net: Net, knots: Numbers, ranks: Indices, gaps: int) -> bool:
    for gap in range(gaps):
        if knots[gap + 1] < knots[gap]:
            return False
    for node in range(len(ranks)):
        if net.is_source[node] and ranks[node] != 0:
            return False
        if net.is_sink[node] and ranks[node] != gaps:
            return False
    return True


def is_filled(net: Net, slopes: Numbers, ranks: Indices, flow: Numbers) -> bool:
    """The flow fills each cut's inner arcs, and λ only adds to what the terminals give a node."""
    for arc in range(len(flow)):
        tail = net.tails[arc]
        head = net.heads[arc]
        if ranks[tail] < ranks[head] and not net.has_upper[arc]:
            return False
        if not (net.is_sink[tail] or net.is_source[head]):
            if net.is_source[tail]:
                if slopes[arc] < net.zero and not net.is_sink[head]:
                    return False
            elif net.is_sink[head]:
                if net.zero < slopes[arc]:
                    return False
            elif net.zero != slopes[arc]:
                return False
            elif net.zero != flow[arc]:
                if (
                    ranks[head] < ranks[tail]
                    or flow[arc] < net.zero
                    or (ranks[tail] < ranks[head] and flow[arc] != net.upper[arc])
                    or (net.has_upper[arc] and net.upper[arc] < flow[arc])
                ):
                    return False
            elif ranks[tail] < ranks[head] and net.zero < net.upper[arc]:
                return False
    return True


def line_at(net: Net, slopes: Numbers, arc: int, point: Number) -> Number:
    if net.zero == slopes[arc]:
        return net.zero + net.upper[arc]
    return net.zero + net.upper[arc] + slopes[arc] * point


def capacity_at(net: Net, slopes: Numbers, arc: int, point: Number) -> Number:
    capacity = line_at(net, slopes, arc, point)
    if net.zero < capacity:
        return capacity
    return net.zero


def joining_flow(
    net: Net, slopes: Numbers, knots: Numbers, ranks: Indices, flow: Numbers
) -> Numbers:
    """The inner flow, with each node's arcs from sources and to sinks full at its rank's knot."""
    amounts = [net.zero] * len(flow)
    for arc in range(len(flow)):
        tail = net.tails[arc]
        head = net.heads[arc]
        if net.is_sink[tail] or net.is_source[head]:
            amounts[arc] = net.zero
        elif net.is_source[tail]:
            amounts[arc] = capacity_at(net, slopes, arc, knots[ranks[head]])
        elif net.is_sink[head]:
            amounts[arc] = capacity_at(net, slopes, arc, knots[ranks[tail]])
        else:
            amounts[arc] = flow[arc]
    return amounts


def join_in_time(net: Net, ranks: Indices, outflow: Numbers, gaps: int) -> bool:
    """Each node joins the cut when the terminals give it just what the inner flow takes."""
    for node in range(len(ranks)):
        if not (net.is_source[node] or net.is_sink[node]):
            if ranks[node] < gaps and net.zero < outflow[node]:
                return False
            if ranks[node] != 0 and outflow[node] < net.zero:
                return False
    return True


def are_bends(
    net: Net, slopes: Numbers, knots: Numbers, ranks: Indices, bends: Indices, gaps: int
) -> bool:
    for arc in range(len(bends)):
        if ranks[net.tails[arc]] < ranks[net.heads[arc]]:
            rise = line_at(net, slopes, arc, knots[bends[arc]])
            if slopes[arc] < net.zero:
                rise = net.zero - rise
            if (bends[arc] != 0 and net.zero < rise) or (bends[arc] < gaps and rise < net.zero):
                return False
    return True


def cut_totals(
    net: Net, slopes: Numbers, ranks: Indices, bends: Indices, terms: Numbers, gaps: int
) -> Numbers:
    """For each gap, the sum of the terms of the arcs that leave its cut and are not clamped."""
    change = [net.zero] * (gaps + 1)
    for arc in range(len(terms)):
        first = ranks[net.tails[arc]]
        stop = ranks[net.heads[arc]]
        if first < stop and net.zero != terms[arc]:
            if slopes[arc] < net.zero:
                if bends[arc] < stop:  # noqa: PLR1730 (the proofs do not know `min`)
                    stop = bends[arc]
            elif first < bends[arc]:
                first = bends[arc]
            if first < stop:
                change[first] = change[first] + terms[arc]
                change[stop] = change[stop] - terms[arc]
    for gap in range(gaps):
        change[gap + 1] = change[gap + 1] + change[gap]
    return change


def starts_with(column: Numbers, start: Numbers) -> bool:
    for position in range(len(start)):  # noqa: SIM110 (the proofs know loops, not `all`)
        if column[position] != start[position]:
            return False
    return True


def are_nested_cuts(
    net: Net, slopes: Numbers, knots: Numbers, constants: Numbers, rates: Numbers,
    ranks: Indices, bends: Indices, flow: Numbers,
) -> bool:  # fmt: skip
    """At each λ in gap i, the least capacity of a cut is `constants[i] + rates[i] * λ`."""
    gaps = len(constants)
    arcs = len(net.tails)
    if not is_well_formed(net) or len(knots) != gaps + 1 or len(rates) != gaps:
        return False
    if len(slopes) != arcs or len(flow) != arcs or len(bends) != arcs:
        return False
    if len(ranks) != len(net.supply) or not are_below(ranks, gaps + 1):
        return False
    if not (are_below(bends, gaps + 1) and is_chain(net, knots, ranks, gaps)):
        return False
    outflow = net_outflows(net, joining_flow(net, slopes, knots, ranks, flow))
    return (
        is_filled(net, slopes, ranks, flow)
        and join_in_time(net, ranks, outflow, gaps)
        and are_bends(net, slopes, knots, ranks, bends, gaps)
        and starts_with(cut_totals(net, slopes, ranks, bends, net.upper, gaps), constants)
        and starts_with(cut_totals(net, slopes, ranks, bends, slopes, gaps), rates)
    )
