"""Lays out a matching for `proved.matching`, which decides, and explains a refusal."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import compress, count
from operator import eq

from exactflow.checkers.adapter.arguments import as_flags, as_positions
from exactflow.checkers.adapter.deciding import accepts, may_compile
from exactflow.checkers.adapter.interpreted import flags_at
from exactflow.checkers.flows import UNEXPLAINED, giving_verdict, positions_in_bulk
from exactflow.core.table import Checker
from exactflow.errors import InputError
from exactflow.model.certificate import Certificate, LeftNode, Nodes, RightNode
from exactflow.model.graph import Graph
from exactflow.model.indexed import IndexedNetwork
from exactflow.model.nodes import LEFT, RIGHT, Member
from exactflow.model.verdict import Rejection
from exactflow.numbers.storage import Indices
from exactflow.proved import matching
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
    size, nodes = len(claim.pairs), network.indexed.node_count
    if claim.size != size:
        raise Rejection(f"the matching has {counted(size, 'pair')}, not {claim.size} as claimed")
    lefts = _distinct(network, LEFT, [left for left, _ in claim.pairs], "the matching")
    rights = _distinct(network, RIGHT, [right for _, right in claim.pairs], "the matching")
    sets = {
        "cover": _distinct(network, LEFT, claim.left_cover, "the cover")
        + _distinct(network, RIGHT, claim.right_cover, "the cover"),
        "left_hall_set": _distinct(network, LEFT, claim.left_hall_set, "the left Hall set"),
        "right_hall_set": _distinct(network, RIGHT, claim.right_hall_set, "the right Hall set"),
    }
    place, via, mate = _by_node(network.indexed, lefts, rights)
    for side in ("left", "right"):  # A Hall set has no partners but the mates of its members.
        sets[f"{side}_partners"] = [mate[x] for x in sets[f"{side}_hall_set"] if mate[x] >= 0]
    parts = {name: as_flags(flags_at(members, nodes)) for name, members in sets.items()}
    is_left = [True] * len(network.sides[LEFT]) + [False] * len(network.sides[RIGHT])
    parts |= {"left_side": as_flags(is_left), "right_side": as_flags([not x for x in is_left])}
    positions = {"lefts": lefts, "rights": rights, "place": place, "via": via}
    parts |= {name: as_positions(column) for name, column in positions.items()}
    if accepts(matching.is_maximum_matching, network.indexed, size=size, **parts):
        return f"a matching and a vertex cover both have the size {size:,}"

    for left, pair in zip(lefts, claim.pairs, strict=True):
        if via[left] < 0:
            raise Rejection(f"({', '.join(map(show_node, pair))}) is not one of the pairs given")
    tails, heads = list(network.indexed.tails), list(network.indexed.heads)
    _explain_cover(network, tails, heads, set(sets["cover"]), size)
    _explain_hall_set(network, LEFT, set(sets["left_hall_set"]), tails, heads, size)
    _explain_hall_set(network, RIGHT, set(sets["right_hall_set"]), heads, tails, size)
    raise Rejection(UNEXPLAINED)


def _by_node(
    indexed: IndexedNetwork, lefts: list[int], rights: list[int]
) -> tuple[list[int], list[int], list[int]]:
    """For each node: its pair's position, its pair's arc, and its mate. Each is -1 if none."""
    place, via, mate = ([-1] * indexed.node_count for _ in range(3))
    for pair, (left, right) in enumerate(zip(lefts, rights, strict=True)):
        place[left] = place[right] = pair
        mate[left], mate[right] = right, left
    for arc, left, right in _arcs_to_mates(indexed, mate):
        via[left] = via[right] = arc
    return place, via, mate


def _arcs_to_mates(indexed: IndexedNetwork, mate: list[int]) -> Iterable[tuple[int, int, int]]:
    """Each with its tail and its head."""
    if may_compile(indexed):
        import numpy as np

        lefts, rights = Indices.of(indexed.tails).array, Indices.of(indexed.heads).array
        arcs = np.flatnonzero(np.array(mate)[lefts] == rights)
        return zip(arcs.tolist(), lefts[arcs].tolist(), rights[arcs].tolist(), strict=True)
    tails, heads = indexed.tails, indexed.heads
    found = compress(count(), map(eq, map(mate.__getitem__, tails), heads))
    return [(arc, tails[arc], heads[arc]) for arc in found]


def _distinct(network: Graph, side: str, names: Nodes, what: str) -> list[int]:
    """The positions of nodes of one side, none of which may be named twice."""
    index = network.sides[side]
    try:
        positions = list(positions_in_bulk(index, names) or map(index.__getitem__, names))
    except KeyError as error:
        raise Rejection(f"{show_node(Member(side, error.args[0]))} is not a node") from None
    if len(set(positions)) != len(positions):
        raise Rejection(f"{what} holds a node twice")
    return positions


def _explain_cover(
    network: Graph, tails: Sequence[int], heads: Sequence[int], cover: set[int], size: int
) -> None:
    for tail, head in zip(tails, heads, strict=True):
        if tail not in cover and head not in cover:
            left, right = map(show_node, network.names_of([tail, head]))
            raise Rejection(f"the cover holds neither {left} nor {right}, which are a pair")
    if len(cover) != size:
        pairs = counted(size, "pair")
        raise Rejection(f"the cover has {counted(len(cover), 'node')}, but the matching {pairs}")


def _explain_hall_set(
    network: Graph,
    side: str,
    members: set[int],
    own_ends: Sequence[int],
    other_ends: Sequence[int],
    size: int,
) -> None:
    partners = set(compress(other_ends, map(members.__contains__, own_ends)))
    unmatched = len(network.sides[side]) - size
    if len(members) - len(partners) != unmatched:
        raise Rejection(
            f"the {side} Hall set has {counted(len(members), 'node')} and "
            f"{counted(len(partners), 'possible partner')}, which does not explain "
            f"{counted(unmatched, 'unmatched node')}"
        )


def require_pairs(network: Graph) -> None:
    if not network.sides:
        raise InputError("a matching answers a list of pairs, and this is a flow network")


CHECKER = Checker((Matched,), require_pairs, check_matching)
