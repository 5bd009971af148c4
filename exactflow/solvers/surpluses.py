"""The reduction that matching, closure and density share: route surpluses to deficits."""

from collections.abc import Iterable, Sequence
from itertools import islice
from typing import NamedTuple

from exactflow.model.arcs import ArcTable
from exactflow.numbers.kinds import Number
from exactflow.solvers.catalogue import maximize_auto
from exactflow.solvers.cycles import without_big_m


class Routing(NamedTuple):
    flow: list[Number]  # On the arcs given.
    stuck: list[int]  # The nodes that the surplus which is left over can reach.


def route_surpluses(
    tails: Iterable[int],
    heads: Iterable[int],
    capacities: Sequence[Number],
    surpluses: Sequence[Number],
    zero: Number,
) -> Routing:
    """Moves as much as the arcs allow. A deficit is a negative surplus."""
    source, sink = len(surpluses), len(surpluses) + 1
    is_short = [surplus < zero for surplus in surpluses]
    table = ArcTable()
    table.add_new_nodes(range(sink + 1))
    table.add_sound_arcs(tails, heads, capacities)
    table.add_sound_arcs(
        (node if short else source for node, short in enumerate(is_short)),
        (sink if short else node for node, short in enumerate(is_short)),
        (zero - x if short else x for x, short in zip(surpluses, is_short, strict=True)),
    )
    indexed = table.to_indexed(frozenset(), (source,), (sink,))
    _, flow, source_side = maximize_auto(indexed, indexed.zero_flow())
    amounts = list(islice(without_big_m(indexed, flow), len(capacities)))
    return Routing(amounts, sorted(node for node in source_side if node != source))
