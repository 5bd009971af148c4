"""The densest subgraph."""

from typing import Any

from exactflow.proved.density import is_densest, loads_of
from exactflow.proved.readers.amounts import read_amount, read_amounts
from exactflow.proved.readers.documents import Verdict, check, expect, optimum_in, set_of
from exactflow.proved.readers.networks import Network, graph_of, search


def judge_densest(net: Network, document: Any) -> Verdict:
    claim = optimum_in(document, "densest", "density weight nodes scaled_shares")
    weight, shares = read_amount(claim["weight"]), read_amounts(claim["scaled_shares"])
    inside, size = set_of(claim["nodes"], net.positions), len(claim["nodes"])
    expect(read_amount(claim["density"]) * size == weight, "its density is its weight per node")
    expect(len(shares) == len(net.tails), "it has a share for each edge")
    is_below = [load < weight for load in loads_of(net, size, shares)]
    head_has_some = [x < size * whole for x, whole in zip(shares, net.upper, strict=True)]
    order = search(net, is_below, head_has_some, [share > 0 for share in shares])
    meaning = f"the set is the largest of the densest, of density {claim['density']}"
    return is_densest(net, inside, size, weight, shares, *order), meaning


def main(files: list[str]) -> int:
    return check(files, lambda text: graph_of(text, "densest"), judge_densest)
