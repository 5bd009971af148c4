"""A tree that gives every minimum cut. Coq proves, of this source, what True implies.

The tree hangs from node 0. Each other node has an edge to its parent, whose weight is infinite
unless `is_finite`. The entries from `starts[node]` up to `starts[node + 1]` of `arcs` and `amounts`
are that edge's flow, by rising arc. An infinite edge lists instead an infinite arc with its ends.

Each arc of a tree edge's cut is full, and so is among those entries. The time is therefore linear
in the size of the arguments, but for the walks along infinite tree edges.
"""

from exactflow.proved.flows import Flags, Indices, Net, Number, Numbers, are_below, is_well_formed


def is_undirected(net: Net) -> bool:
    for arc in range(len(net.tails)):
        if net.has_upper[arc]:
            floor = net.zero - net.upper[arc]
            if net.zero < floor or floor != net.lower[arc]:
                return False
    return True


def is_tree(parents: Indices, ranks: Indices) -> bool:
    """Ranks fall towards the root, so there is no cycle."""
    for node in range(len(parents)):
        if node != 0 and not ranks[parents[node]] < ranks[node]:
            return False
    return ranks[0] == 0


def are_capacities(
    net: Net, parents: Indices, weights: Numbers, is_finite: Flags, ranks: Indices, spans: Indices
) -> bool:
    """Each finite weight is its subtree's cut. An arc's ends are `spans[arc]` tree edges apart."""
    capacity = [net.zero] * len(parents)
    for arc in range(len(net.tails)):
        if not net.has_upper[arc] or net.zero != net.upper[arc]:
            one = net.tails[arc]
            other = net.heads[arc]
            for _step in range(spans[arc]):
                node = one
                if ranks[one] < ranks[other]:
                    node = other
                    other = one
                if node == other or (is_finite[node] and not net.has_upper[arc]):
                    return False
                capacity[node] = capacity[node] + net.upper[arc]
                one = parents[node]
            if one != other:
                return False
    for node in range(len(parents)):
        if node != 0 and is_finite[node] and capacity[node] != weights[node]:
            return False
    return True


def fits_edges(net: Net, arcs: Indices, amounts: Numbers, start: int, stop: int) -> bool:
    """These entries name no arc twice, and keep to the bounds."""
    for step in range(stop - start):
        arc = arcs[start + step]
        amount = amounts[start + step]
        if start + step + 1 < stop and not arc < arcs[start + step + 1]:
            return False
        if (net.upper[arc] < amount or amount < net.lower[arc]) and net.has_upper[arc]:
            return False
    return True


def either_way(net: Net, amount: Number, is_forward: bool) -> Number:
    if is_forward:
        return net.zero + amount
    return net.zero - amount


def are_flows(
    net: Net, parents: Indices, weights: Numbers, is_finite: Flags,
    is_upward: Flags, starts: Indices, arcs: Indices, amounts: Numbers,
) -> bool:  # fmt: skip
    """Each finite edge has a flow of its weight, to the parent if `is_upward` and else from it."""
    outflow = [net.zero] * len(parents)  # All zero again after each flow.
    for node in range(len(parents)):
        if node != 0 and is_finite[node]:
            start = starts[node]
            stop = starts[node + 1]
            if not fits_edges(net, arcs, amounts, start, stop):
                return False
            for step in range(stop - start):
                tail = net.tails[arcs[start + step]]
                head = net.heads[arcs[start + step]]
                outflow[tail] = outflow[tail] + amounts[start + step]
                outflow[head] = outflow[head] - amounts[start + step]
            sent = either_way(net, weights[node], is_upward[node])
            outflow[node] = outflow[node] - sent
            outflow[parents[node]] = outflow[parents[node]] + sent
            if net.zero != outflow[node] or net.zero != outflow[parents[node]]:
                return False
            for step in range(stop - start):
                tail = net.tails[arcs[start + step]]
                head = net.heads[arcs[start + step]]
                if net.zero != outflow[tail] or net.zero != outflow[head]:
                    return False
                outflow[tail] = net.zero  # A sum that remembers its terms may now forget them.
                outflow[head] = net.zero
    return True


def are_joined(
    net: Net, parents: Indices, is_finite: Flags, starts: Indices, arcs: Indices
) -> bool:
    """Each infinite edge of the tree is one of the graph."""
    for node in range(len(parents)):
        if node != 0 and not is_finite[node]:
            if not starts[node] < starts[node + 1]:
                return False
            arc = arcs[starts[node]]
            is_up = net.tails[arc] == node and net.heads[arc] == parents[node]
            is_down = net.heads[arc] == node and net.tails[arc] == parents[node]
            if net.has_upper[arc] or not (is_up or is_down):
                return False
    return True


def has_two_sides(inside: Flags) -> bool:
    for node in range(len(inside)):  # noqa: SIM110 (the proofs know loops, not `any`)
        if inside[node] != inside[0]:
            return True
    return False


def has_capacity(net: Net, inside: Flags, value: Number) -> bool:
    total = net.zero
    for arc in range(len(net.tails)):
        if inside[net.tails[arc]] != inside[net.heads[arc]]:
            if not net.has_upper[arc]:
                return False
            total = total + net.upper[arc]
    return total == value


def is_least(
    net: Net, weights: Numbers, is_finite: Flags, inside: Flags, value: Number, has_value: bool
) -> bool:
    for node in range(len(weights)):
        if node != 0 and is_finite[node] and (not has_value or weights[node] < value):
            return False
    return has_two_sides(inside) and (not has_value or has_capacity(net, inside, value))


def is_cut_tree(
    net: Net, parents: Indices, weights: Numbers, is_finite: Flags,
    inside: Flags, value: Number, has_value: bool,
    ranks: Indices, spans: Indices,
    is_upward: Flags, starts: Indices, arcs: Indices, amounts: Numbers,
) -> bool:  # fmt: skip
    """Between two nodes, the least cut is the one that the lightest edge on their path makes.

    The least of all is `inside`, of this value. Without `has_value`, every cut is infinite.
    """
    count = len(net.supply)
    if not is_well_formed(net) or count == 0 or len(spans) != len(net.tails):
        return False
    if len(parents) != count or len(weights) != count or len(is_finite) != count:
        return False
    if len(inside) != count or len(ranks) != count or len(is_upward) != count:
        return False
    if len(starts) != count + 1 or len(amounts) != len(arcs):
        return False
    return (
        are_below(parents, count)
        and are_below(ranks, count)
        and are_below(starts, len(arcs) + 1)
        and are_below(arcs, len(net.tails))
        and is_undirected(net)
        and is_tree(parents, ranks)
        and are_flows(net, parents, weights, is_finite, is_upward, starts, arcs, amounts)
        and are_joined(net, parents, is_finite, starts, arcs)
        and are_capacities(net, parents, weights, is_finite, ranks, spans)
        and is_least(net, weights, is_finite, inside, value, has_value)
    )
