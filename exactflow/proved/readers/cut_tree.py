"""The tree of minimum cuts. It is hung from node 0, as the proved function takes it."""

from typing import Any

from exactflow.proved.cut_tree import is_cut_tree
from exactflow.proved.readers.amounts import read_amount, read_amounts
from exactflow.proved.readers.documents import (
    Verdict,
    check,
    expect,
    list_of,
    of_type,
    optimum_in,
    positions_of,
    row_of,
    set_of,
    with_keys,
)
from exactflow.proved.readers.networks import Network, graph_of


def hung(net: Network, edges: list[Any]) -> dict[int, tuple[int, Any]]:
    """Each node's parent and the edge to it, with every parent before its children."""
    neighbours: list[list[tuple[int, Any]]] = [[] for _ in net.supply]
    for edge in edges:
        one, other = positions_of(row_of(2, edge["ends"]), net.positions)
        neighbours[one].append((other, edge))
        neighbours[other].append((one, edge))
    expect(0 < len(edges) == len(neighbours) - 1, "its edges are a tree on all the nodes")
    above, order = {0: (0, None)}, [0]
    for node in order:
        below = {child: (node, edge) for child, edge in neighbours[node] if child not in above}
        above |= below
        order += below
    expect(len(above) == len(neighbours), "its edges are a tree on all the nodes")
    return above


def span(one: int, other: int, parents: list[int], ranks: list[int]) -> int:
    steps = 0
    while one != other:
        one, other = (parents[one], other) if ranks[other] < ranks[one] else (one, parents[other])
        steps += 1
    return steps


def judge_cut_tree(net: Network, document: Any) -> Verdict:
    claim = optimum_in(document, "cut-tree", "minimum_value minimum_side edges")
    edges = [with_keys(edge, "ends value arcs amounts") for edge in of_type(list, claim["edges"])]
    above, ends = hung(net, edges), list(zip(net.tails, net.heads, strict=True))
    unlimited = {frozenset(pair): arc for arc, pair in enumerate(ends) if not net.has_upper[arc]}
    weights, is_finite, is_upward, starts, entries = [0], [False], [False], [0, 0], []
    for node, (parent, edge) in sorted(above.items())[1:]:
        arcs, amounts = list_of(int, edge["arcs"]), read_amounts(edge["amounts"])
        if edge["value"] == "inf":
            arc = unlimited.get(frozenset((node, parent)), -1)
            expect(not (arcs or amounts), "an infinite edge of the tree is just one of the graph")
            arcs, amounts = [arc], [0]
        expect(len(arcs) == len(amounts), "each flow gives one amount to each arc that it names")
        entries += sorted(zip(arcs, amounts, strict=True))
        is_finite.append(edge["value"] != "inf")
        weights.append(read_amount(edge["value"]) if is_finite[-1] else 0)
        is_upward.append(net.node(edge["ends"][0]) == node)
        starts.append(len(entries))
    parents = [above[node][0] for node in sorted(above)]
    ranks = sorted(range(len(above)), key=list(above).__getitem__)
    has_value, inside = (
        claim["minimum_value"] != "inf",
        set_of(claim["minimum_side"], net.positions),
    )
    value = read_amount(claim["minimum_value"]) if has_value else 0
    spans = [span(*pair, parents, ranks) for pair in ends]
    flows = is_upward, starts, [arc for arc, _ in entries], [amount for _, amount in entries]
    return (
        is_cut_tree(
            net, parents, weights, is_finite, inside, value, has_value, ranks, spans, *flows
        ),
        f"the tree gives every minimum cut, and the least is {claim['minimum_value']}",
    )


def main(files: list[str]) -> int:
    return check(files, lambda text: graph_of(text, "cut-tree"), judge_cut_tree)
