"""What the checkers of node sets share. Coq proves this very source."""

from exactflow.proved.flows import Flags, Indices


def size_of(members: Flags) -> int:
    size = 0
    for node in range(len(members)):
        if members[node]:
            size = size + 1
    return size


def is_position(position: int, length: int) -> bool:
    return not position < 0 and position < length


def precedes(inside: Flags, rank: Indices, earlier: int, later: int) -> bool:
    """Both nodes are on one side of the set. No chain of such steps goes back for ever."""
    is_lower = not rank[earlier] < 0 and rank[earlier] < rank[later]
    return is_lower and inside[earlier] == inside[later]
