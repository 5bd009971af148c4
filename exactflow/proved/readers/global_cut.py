"""The global minimum cut."""

from typing import Any

from exactflow.proved.global_cut import is_global_cut, is_inseparable
from exactflow.proved.readers.amounts import read_amount, read_amounts
from exactflow.proved.readers.documents import (
    Verdict,
    check,
    expect,
    list_of,
    optimum_in,
    positions_of,
    set_of,
)
from exactflow.proved.readers.networks import Network, graph_of


def judge_global_cut(net: Network, document: Any) -> Verdict:
    claim = optimum_in(document, "global-cut", "value side root arcs amounts")
    inside = set_of(claim["side"], net.positions)
    [root] = positions_of([claim["root"]], net.positions)
    arcs, amounts = list_of(int, claim["arcs"]), read_amounts(claim["amounts"])
    meaning = f"the cut has the capacity {claim['value']}, and no cut has less"
    if claim["value"] != "inf":
        return is_global_cut(net, inside, read_amount(claim["value"]), root, arcs, amounts), meaning
    expect(not amounts and all(0 <= arc < len(net.tails) for arc in arcs), meaning)
    ends = (end for arc in arcs for end in (net.tails[arc], net.heads[arc]))
    order = list(dict.fromkeys([root, *ends]))
    places = sorted(range(len(order)), key=order.__getitem__)
    return is_inseparable(net, inside, order, places, arcs), meaning


def main(files: list[str]) -> int:
    return check(files, lambda text: graph_of(text, "global-cut"), judge_global_cut)
