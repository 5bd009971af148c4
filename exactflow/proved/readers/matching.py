"""Maximum matching. The two sides' names are separate, so each is given its side as a prefix."""

from typing import Any

from exactflow.proved.matching import is_maximum_matching
from exactflow.proved.readers.documents import (
    Verdict,
    body_of,
    check,
    flags_of,
    list_of,
    of_type,
    optimum_in,
    parse,
    positions_of,
    row_of,
    set_of,
    with_keys,
)
from exactflow.proved.readers.networks import Network


def pairs_in(pairs: Any) -> list[list[str]]:
    rows = (row_of(2, pair) for pair in of_type(list, pairs))
    return [[f"left {left}", f"right {right}"] for left, right in rows]


def read_pairs(text: str) -> Network:
    document = with_keys(body_of(parse(text), "problem", problem="matching"), "pairs")
    pairs = pairs_in(document["pairs"])
    net = Network(list(dict.fromkeys(name for pair in pairs for name in pair)))
    for left, right in pairs:
        net.add_arc(left, right, "1", "0", is_edge=False)
    return net


def judge_matching(net: Network, document: Any) -> Verdict:
    keys = "size pairs left_cover right_cover left_hall_set right_hall_set"
    claim, count = optimum_in(document, "matching", keys), len(net.supply)
    pairs = [positions_of(pair, net.positions) for pair in pairs_in(claim["pairs"])]
    arcs = {ends: arc for arc, ends in enumerate(zip(net.tails, net.heads, strict=True))}
    place, via, mate = [-1] * count, [-1] * count, [-1] * count
    for position, (left, right) in enumerate(pairs):
        place[left] = place[right] = position
        via[left] = via[right] = arcs.get((left, right), -1)
        mate[left], mate[right] = right, left

    def members(kind: str, *sides: str) -> list[bool]:
        names = [f"{side} {x}" for side in sides for x in list_of(str, claim[f"{side}_{kind}"])]
        return set_of(names, net.positions)

    left_set, right_set = members("hall_set", "left"), members("hall_set", "right")
    return is_maximum_matching(
        net, of_type(int, claim["size"]), [x for x, _ in pairs], [x for _, x in pairs],
        members("cover", "left", "right"),
        flags_of(net.tails, count), left_set, flags_of(net.heads, count), right_set, place, via,
        [x >= 0 and left_set[x] for x in mate], [x >= 0 and right_set[x] for x in mate],
    ), f"the matching is maximum, of size {claim['size']}"  # fmt: skip


def main(files: list[str]) -> int:
    return check(files, read_pairs, judge_matching)
