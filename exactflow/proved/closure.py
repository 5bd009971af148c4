"""Decides a best closure. Coq proves, of this very source, that True implies the claim.

An arc's tail needs its head, and a node's weight is its `supply`. Each node pays some of its weight
to the nodes that it needs. No payment leaves a closure, so none weighs more than all the positive
remainders. One that weighs as much holds each node with such a remainder, all that its nodes need,
and all that pay them.
"""

from exactflow.proved.flows import (
    Flags,
    Indices,
    Net,
    Number,
    Numbers,
    is_well_formed,
    net_outflows,
    sum_over,
)
from exactflow.proved.sets import is_position, precedes


def is_sealed(net: Net, flow: Numbers, inside: Flags) -> bool:
    """No payment is negative, no requirement leaves the set, and nothing is paid into it."""
    for arc in range(len(flow)):
        if inside[net.tails[arc]]:
            if not inside[net.heads[arc]] or flow[arc] < net.zero:
                return False
        elif net.zero != flow[arc] and (inside[net.heads[arc]] or flow[arc] < net.zero):
            return False
    return True


def is_drawn_in(net: Net, flow: Numbers, inside: Flags, rank: Indices, arc: int, node: int) -> bool:
    """By this arc, an earlier member needs the node or is paid by it."""
    if not is_position(arc, len(flow)):
        return False
    if net.heads[arc] == node:
        return precedes(inside, rank, net.tails[arc], node)
    pays = net.tails[arc] == node and net.zero < flow[arc]
    return pays and precedes(inside, rank, net.heads[arc], node)


def is_best_closure(
    net: Net, flow: Numbers, inside: Flags, value: Number, rank: Indices, via: Indices
) -> bool:
    """The set is a closure of this weight. None is heavier, and each as heavy holds it."""
    nodes = len(net.supply)
    if not is_well_formed(net) or len(flow) != len(net.tails) or len(inside) != nodes:
        return False
    if len(rank) != nodes or len(via) != nodes or not is_sealed(net, flow, inside):
        return False
    paid = net_outflows(net, flow)
    for node in range(nodes):
        if paid[node] < net.supply[node]:
            if not inside[node]:
                return False
        elif inside[node] and (
            paid[node] != net.supply[node]
            or not is_drawn_in(net, flow, inside, rank, via[node], node)
        ):
            return False
    return sum_over(net, net.supply, inside) == value
