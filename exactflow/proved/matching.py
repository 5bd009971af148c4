"""Decides a maximum matching. Coq proves, of this very source, that True implies the claim.

The arcs are the pairs that were given, from left to right. A node of a cover can serve only one
pair of a matching. For a matched node, `via` is its pair's arc and `place` is the pair's position.
"""

from exactflow.proved.flows import Flags, Indices, Net, is_well_formed
from exactflow.proved.sets import is_position, size_of


def is_matching(net: Net, lefts: Indices, rights: Indices, place: Indices, via: Indices) -> bool:
    if len(rights) != len(lefts) or len(place) != len(net.supply) or len(via) != len(net.supply):
        return False
    for pair in range(len(lefts)):
        if not is_position(lefts[pair], len(via)):
            return False
        arc = via[lefts[pair]]
        if not is_position(arc, len(net.tails)):
            return False
        if net.tails[arc] != lefts[pair] or net.heads[arc] != rights[pair]:
            return False
        if place[net.tails[arc]] != pair or place[net.heads[arc]] != pair:
            return False
    return True


def is_cover(net: Net, cover: Flags, size: int) -> bool:
    if len(cover) != len(net.supply):
        return False
    for arc in range(len(net.tails)):
        if not (cover[net.tails[arc]] or cover[net.heads[arc]]):
            return False
    return size_of(cover) == size


def is_hall_set(
    own_ends: Indices, far_ends: Indices, via: Indices,
    side: Flags, members: Flags, partners: Flags, size: int,
) -> bool:  # fmt: skip
    """The members outnumber their partners by as many as `size` pairs leave out of their side."""
    if len(side) != len(via) or len(members) != len(via) or len(partners) != len(via):
        return False
    for arc in range(len(own_ends)):
        if members[own_ends[arc]] and not partners[far_ends[arc]]:
            return False
    for node in range(len(via)):
        if members[node] and not side[node]:
            return False
        if partners[node]:
            if not is_position(via[node], len(own_ends)):
                return False
            if far_ends[via[node]] != node or not members[own_ends[via[node]]]:
                return False
    return size_of(members) + size == size_of(partners) + size_of(side)


def is_maximum_matching(
    net: Net, size: int, lefts: Indices, rights: Indices, cover: Flags,
    left_side: Flags, left_hall_set: Flags, right_side: Flags, right_hall_set: Flags,
    place: Indices, via: Indices, left_partners: Flags, right_partners: Flags,
) -> bool:  # fmt: skip
    """The pairs are a matching of this size, none is larger, and the other sets are as named."""
    if not is_well_formed(net) or len(lefts) != size:
        return False
    return (
        is_matching(net, lefts, rights, place, via)
        and is_cover(net, cover, size)
        and is_hall_set(net.tails, net.heads, via, left_side, left_hall_set, left_partners, size)
        and is_hall_set(net.heads, net.tails, via, right_side, right_hall_set, right_partners, size)
    )
