"""Lays out a matching for `proved.matching`, which decides, and explains a refusal."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from itertools import compress

from exactflow.checkers.adapter.arguments import as_flags, as_positions
from exactflow.checkers.adapter.deciding import accepts, evaluated
from exactflow.checkers.flows import UNEXPLAINED, giving_verdict, marks_at
from exactflow.core.table import Checker
from exactflow.errors import InputError
from exactflow.model.certificate import Certificate, LeftNode, Nodes, RightNode
from exactflow.model.graph import Graph
from exactflow.model.nodes import LEFT, RIGHT, Member, NodeList, positions_in_bulk
from exactflow.model.verdict import Rejection
from exactflow.proved import matching
from exactflow.proved.flows import Flags, Indices, Net
from exactflow.support.frozen import Packed
from exactflow.support.wording import counted, show_node


class Pairs(Packed[tuple[Hashable, Hashable]]):
    """(left, right) pairs, held as two lists of nodes."""

    lefts: NodeList
    rights: NodeList

    def __init__(self, lefts: NodeList, rights: NodeList) -> None:
        self._initialize(lefts=lefts, rights=rights)

    def __len__(self) -> int:
        return len(self.lefts)

    def __iter__(self) -> Iterator[tuple[Hashable, Hashable]]:
        return zip(self.lefts, self.rights, strict=True)

    def _item(self, position: int) -> tuple[Hashable, Hashable]:
        return self.lefts[position], self.rights[position]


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

    def __post_init__(self) -> None:
        """`Pairs` are frozen already, and stay packed."""
        values = vars(self)
        packed = values["pairs"] if type(values["pairs"]) is Pairs else None
        values["pairs"] = values["pairs"] if packed is None else ()
        super().__post_init__()
        values["pairs"] = packed or values["pairs"]

    @property
    def objective(self) -> int:
        return self.size


@giving_verdict
def check_matching(network: Graph, claim: Matched) -> str:
    """In O(n + m) time."""
    size, indexed = len(claim.pairs), network.indexed
    if claim.size != size:
        raise Rejection(f"the matching has {counted(size, 'pair')}, not {claim.size} as claimed")
    left_names, right_names = _unzipped(claim.pairs)
    lefts, _ = _on_side(network, LEFT, left_names, "the matching")
    rights, _ = _on_side(network, RIGHT, right_names, "the matching")
    left_cover, in_left_cover = _on_side(network, LEFT, claim.left_cover, "the cover")
    right_cover, in_right_cover = _on_side(network, RIGHT, claim.right_cover, "the cover")
    left_set, in_left_set = _on_side(network, LEFT, claim.left_hall_set, "the left Hall set")
    right_set, in_right_set = _on_side(network, RIGHT, claim.right_hall_set, "the right Hall set")
    left_count, right_count = len(network.sides[LEFT]), len(network.sides[RIGHT])
    claimed = {
        "lefts": as_positions(lefts),
        "rights": as_positions(rights),
        "left_hall_set": as_flags(in_left_set),
        "right_hall_set": as_flags(in_right_set),
    }
    place, via, left_partners, right_partners = evaluated(_by_node, indexed, **claimed)
    if accepts(
        matching.is_maximum_matching,
        indexed,
        size=size,
        cover=as_flags(in_left_cover[:left_count] + in_right_cover[left_count:]),
        left_side=as_flags(b"\1" * left_count + bytes(right_count)),
        right_side=as_flags(bytes(left_count) + b"\1" * right_count),
        place=as_positions(place),
        via=as_positions(via),
        left_partners=as_flags(left_partners),
        right_partners=as_flags(right_partners),
        **claimed,
    ):
        return f"a matching and a vertex cover both have the size {size:,}"

    for left, pair in zip(lefts, claim.pairs, strict=True):
        if via[left] < 0:
            raise Rejection(f"({', '.join(map(show_node, pair))}) is not one of the pairs given")
    tails, heads = list(indexed.tails), list(indexed.heads)
    _explain_cover(network, tails, heads, {*left_cover, *right_cover}, size)
    _explain_hall_set(network, LEFT, set(left_set), tails, heads, size)
    _explain_hall_set(network, RIGHT, set(right_set), heads, tails, size)
    raise Rejection(UNEXPLAINED)


def _unzipped(pairs: Sequence[tuple[Hashable, Hashable]]) -> tuple[Nodes, Nodes]:
    if type(pairs) is Pairs and len(pairs.lefts) == len(pairs.rights):
        return pairs.lefts, pairs.rights
    return [left for left, _ in pairs], [right for _, right in pairs]


def _by_node(
    net: Net, lefts: Indices, rights: Indices, left_hall_set: Flags, right_hall_set: Flags
) -> tuple[Indices, Indices, Flags, Flags]:
    """For each node: its pair's position and arc, or -1; and whether it is a Hall set's partner.

    A Hall set has no partners but the mates of its members.
    """
    nodes, tails, heads = len(net.supply), net.tails, net.heads
    place, via, mate = [-1] * nodes, [-1] * nodes, [-1] * nodes
    left_partners, right_partners = [False] * nodes, [False] * nodes
    for pair in range(len(lefts)):
        left, right = lefts[pair], rights[pair]
        place[left] = place[right] = pair
        mate[left] = right
        left_partners[right], right_partners[left] = left_hall_set[left], right_hall_set[right]
    for arc in range(len(tails)):
        if mate[tails[arc]] == heads[arc]:
            via[tails[arc]] = via[heads[arc]] = arc
    return place, via, left_partners, right_partners


def _on_side(network: Graph, side: str, names: Nodes, what: str) -> tuple[Sequence[int], bytes]:
    """The positions of nodes of one side, none of which may be named twice; and a flag by node."""
    index = network.sides[side]
    try:
        positions = (
            _packed_positions(network, side, names)
            or positions_in_bulk(index, names)
            or list(map(index.__getitem__, names))
        )
    except KeyError as error:
        raise Rejection(f"{show_node(Member(side, error.args[0]))} is not a node") from None
    flags = marks_at(positions, network.indexed.node_count)
    if flags.count(1) != len(positions):
        raise Rejection(f"{what} holds a node twice")
    return positions, flags


def _packed_positions(network: Graph, side: str, names: Nodes) -> Sequence[int] | None:
    """Those that the list holds, if they are this graph's and all on this side."""
    if type(names) is not NodeList or names.names is not network.plain_names:
        return None
    start = 0 if side == LEFT else len(network.sides[LEFT])
    positions = names.positions.array
    fits = ((start <= positions) & (positions < start + len(network.sides[side]))).all()
    return names.positions if fits else None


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
