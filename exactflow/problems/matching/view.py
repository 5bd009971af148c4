"""A matching as text and as a picture."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import chain

from exactflow.core.presenting import View
from exactflow.formats.tabular.cells import TableColumn
from exactflow.model.graph import Graph
from exactflow.model.nodes import LEFT, RIGHT, SIDES
from exactflow.problems.matching.checking import Matched
from exactflow.problems.matching.solving import Matching
from exactflow.report.sketches import Look, Sketch, first_lines, page_from
from exactflow.support.wording import counted, show_node, show_nodes


def explain(matching: Matching) -> Iterator[str]:
    claim = matching.certificate
    yield f"maximum matching: {counted(claim.size, 'pair')}"
    pairs = (" -- ".join(map(show_node, pair)) for pair in claim.pairs)
    yield from first_lines(pairs, claim.size, "the certificate")
    left, right = map(show_nodes, (claim.left_cover, claim.right_cover))
    yield f"vertex cover: {left} on the left, {right} on the right"
    yield from _unmatched(matching)


def _unmatched(matching: Matching) -> Iterator[str]:
    network, claim = matching.graph, matching.certificate
    names = network.plain_names
    columns = network.indexed.tails, network.indexed.heads
    for own, hall_set in enumerate((claim.left_hall_set, claim.right_hall_set)):
        matched = {pair[own] for pair in claim.pairs}
        if left_out := [x for x in network.sides[SIDES[own]] if x not in matched]:
            members = set(hall_set)
            ends = zip(columns[own], columns[1 - own], strict=True)
            partners = dict.fromkeys(names[other] for x, other in ends if names[x] in members)
            yield (
                f"unmatched on the {SIDES[own]}: {show_nodes(left_out)}, "
                f"as {show_nodes(hall_set)} can pair only with {show_nodes(partners)}"
            )


def sketch(matching: Matching) -> Sketch:
    network, claim, indexed = matching.graph, matching.certificate, matching.graph.indexed
    names = network.plain_names
    position_of = {
        ends: at for at, ends in enumerate(zip(indexed.tails, indexed.heads, strict=True))
    }
    chosen = {
        position_of[network.sides[LEFT][left], network.sides[RIGHT][right]]
        for left, right in claim.pairs
    }
    matched = {column[arc] for column in (indexed.tails, indexed.heads) for arc in chosen}
    cover = {network.sides[LEFT][name] for name in claim.left_cover}
    cover |= {network.sides[RIGHT][name] for name in claim.right_cover}

    def node_look(node: int) -> Look:
        if node not in matched:
            return Look(["unmatched"])
        return Look(mark="inside" if node in cover else "")

    crowded = (arc for arc, x in enumerate(indexed.tails) if names[x] in matching.left_hall_set)
    return Sketch(
        "Maximum matching",
        claim.size,
        replace(network, names=names),  # The picture shows each node's side.
        lambda arc: Look(mark="cut" if arc in chosen else "idle"),
        node_look,
        key="Lines are the possible pairs.",
        meanings={"cut": "matched", "idle": "not matched", "inside": "vertex cover"},
        arcs_first=chain(crowded, sorted(chosen)),
        details=list(_unmatched(matching)),
        has_arrows=False,
    )


def _columns(_network: Graph, claim: Matched) -> list[TableColumn]:
    from exactflow.formats.tabular.cells import TableColumn

    return [
        TableColumn(side, [pair[end] for pair in claim.pairs]) for end, side in enumerate(SIDES)
    ]


VIEW = View(explain, page_from(sketch), _columns)
