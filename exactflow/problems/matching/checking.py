"""A matching is maximum if as many nodes meet every pair: each can serve only one of its pairs."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import compress
from operator import eq

from exactflow.checkers.flows import giving_verdict
from exactflow.core.table import Checker
from exactflow.errors import InputError
from exactflow.model.certificate import Certificate, LeftNode, Nodes, RightNode
from exactflow.model.graph import Graph
from exactflow.model.nodes import LEFT, RIGHT, Member
from exactflow.model.verdict import Rejection
from exactflow.support.wording import counted, show_node


@dataclass(frozen=True, repr=False)
class Matched(Certificate):
    """A matching, a vertex cover of its size (Kőnig), and a Hall set for each side.

    A Hall set has more members than partners, by as many as its side has unmatched nodes.
    """

    problem = "matching"
    status = "optimal"
    size: int
    pairs: Sequence[tuple[LeftNode, RightNode]]
    left_cover: Sequence[LeftNode]
    right_cover: Sequence[RightNode]
    left_hall_set: Sequence[LeftNode]
    right_hall_set: Sequence[RightNode]

    @property
    def objective(self) -> int:
        return self.size


@giving_verdict
def check_matching(network: Graph, claim: Matched) -> str:
    """In O(n + m) time."""
    tails, heads = list(network.indexed.tails), list(network.indexed.heads)
    size = len(claim.pairs)
    if claim.size != size:
        raise Rejection(f"the matching has {counted(size, 'pair')}, not {claim.size} as claimed")
    _require_matching(network, tails, heads, claim)
    _require_cover(network, tails, heads, claim)
    _require_hall_set(network, LEFT, claim.left_hall_set, tails, heads, size)
    _require_hall_set(network, RIGHT, claim.right_hall_set, heads, tails, size)
    return f"a matching and a vertex cover both have the size {size:,}"


def _distinct(network: Graph, side: str, names: Nodes, what: str) -> list[int]:
    """The positions of nodes of one side, none of which may be named twice."""
    try:
        positions = list(map(network.sides[side].__getitem__, names))
    except KeyError as error:
        raise Rejection(f"{show_node(Member(side, error.args[0]))} is not a node") from None
    if len(set(positions)) != len(positions):
        raise Rejection(f"{what} holds a node twice")
    return positions


def _require_matching(
    network: Graph, tails: Sequence[int], heads: Sequence[int], claim: Matched
) -> None:
    lefts = _distinct(network, LEFT, [left for left, _ in claim.pairs], "the matching")
    rights = _distinct(network, RIGHT, [right for _, right in claim.pairs], "the matching")
    partner = dict(zip(lefts, rights, strict=True))
    allowed = set(compress(tails, map(eq, map(partner.get, tails), heads)))
    for left, pair in zip(lefts, claim.pairs, strict=True):
        if left not in allowed:
            raise Rejection(f"({', '.join(map(show_node, pair))}) is not one of the pairs given")


def _require_cover(
    network: Graph, tails: Sequence[int], heads: Sequence[int], claim: Matched
) -> None:
    cover = set(_distinct(network, LEFT, claim.left_cover, "the cover"))
    cover.update(_distinct(network, RIGHT, claim.right_cover, "the cover"))
    for tail, head in zip(tails, heads, strict=True):
        if tail not in cover and head not in cover:
            left, right = map(show_node, network.names_of([tail, head]))
            raise Rejection(f"the cover holds neither {left} nor {right}, which are a pair")
    if len(cover) != len(claim.pairs):
        pairs = counted(len(claim.pairs), "pair")
        raise Rejection(f"the cover has {counted(len(cover), 'node')}, but the matching {pairs}")


def _require_hall_set(
    network: Graph,
    side: str,
    names: Nodes,
    own_ends: Sequence[int],
    other_ends: Sequence[int],
    size: int,
) -> None:
    members = set(_distinct(network, side, names, f"the {side} Hall set"))
    partners = set(compress(other_ends, map(members.__contains__, own_ends)))
    unmatched = len(network.sides[side]) - size
    if len(names) - len(partners) != unmatched:
        raise Rejection(
            f"the {side} Hall set has {counted(len(names), 'node')} and "
            f"{counted(len(partners), 'possible partner')}, which does not explain "
            f"{counted(unmatched, 'unmatched node')}"
        )


def require_pairs(network: Graph) -> None:
    if not network.sides:
        raise InputError("a matching answers a list of pairs, and this is a flow network")


CHECKER = Checker((Matched,), require_pairs, check_matching)
