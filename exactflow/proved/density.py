"""Decides a densest subgraph. Coq proves, of this very source, that True implies the claim.

An arc is an edge, and its `upper` bound is its weight. Each edge's weight is split between its
ends, so no set is denser than the greatest load. One that is as dense has no node with a lower
load, and no share of an edge that leaves it. Shares and loads are multiplied by the set's size.
"""

from exactflow.proved.flows import Flags, Indices, Net, Number, Numbers, is_well_formed
from exactflow.proved.sets import is_position, precedes, size_of


def is_split(net: Net, size: int, shares: Numbers) -> bool:
    """Each edge has a finite weight, and neither of its ends has a negative share."""
    for arc in range(len(shares)):
        if not net.has_upper[arc] or shares[arc] < net.zero or size * net.upper[arc] < shares[arc]:
            return False
    return True


def loads_of(net: Net, size: int, shares: Numbers) -> Numbers:
    load = [net.zero] * len(net.supply)
    for arc in range(len(shares)):
        tail = net.tails[arc]
        head = net.heads[arc]
        load[tail] = load[tail] + shares[arc]
        load[head] = load[head] + (size * net.upper[arc] - shares[arc])
    return load


def weight_within(net: Net, inside: Flags) -> Number:
    total = net.zero
    for arc in range(len(net.tails)):
        if inside[net.tails[arc]] and inside[net.heads[arc]]:
            total = total + net.upper[arc]
    return total


def is_ruled_out(
    net: Net, size: int, shares: Numbers, inside: Flags, rank: Indices, arc: int, node: int
) -> bool:
    """The node has a share of this edge, whose other end was ruled out earlier."""
    if not is_position(arc, len(shares)):
        return False
    if net.tails[arc] == node:
        return net.zero < shares[arc] and precedes(inside, rank, net.heads[arc], node)
    has_share = net.heads[arc] == node and shares[arc] < size * net.upper[arc]
    return has_share and precedes(inside, rank, net.tails[arc], node)


def is_densest(
    net: Net, inside: Flags, size: int, weight: Number, shares: Numbers, rank: Indices, via: Indices
) -> bool:
    """The set has this size and weight. None is denser, and it holds each that is as dense."""
    nodes = len(net.supply)
    if not is_well_formed(net) or len(shares) != len(net.tails) or len(inside) != nodes:
        return False
    if len(rank) != nodes or len(via) != nodes or size < 1 or size_of(inside) != size:
        return False
    if not is_split(net, size, shares) or weight_within(net, inside) != weight:
        return False
    load = loads_of(net, size, shares)
    for node in range(nodes):
        if not load[node] < weight:
            if load[node] != weight:
                return False
            if not (inside[node] or is_ruled_out(net, size, shares, inside, rank, via[node], node)):
                return False
    return True
