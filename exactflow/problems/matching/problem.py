"""The pairs that may be matched."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import count, repeat
from operator import itemgetter
from typing import TYPE_CHECKING

from exactflow.errors import InputError
from exactflow.model.arcs import ArcTable
from exactflow.model.graph import Graph
from exactflow.model.intake import rows_of
from exactflow.model.network import Name, Problem
from exactflow.model.nodes import SIDES, Member

if TYPE_CHECKING:
    from exactflow.problems.matching.solving import Matching  # noqa: F401


class MatchingProblem(Problem["Matching"]):
    """Choose as many of the pairs as can be, with no node in two. It is made in O(m) time.

    Args:
        pairs: (left, right) for each pair that may be matched. The two sides' names are separate.

    Raises:
        InputError: for an entry that is no pair, which it names.

    >>> MatchingProblem([("ann", "weld"), ("bob", "weld")])
    <MatchingProblem: 2 on the left, 1 on the right, 2 possible pairs>
    """

    def __init__(self, pairs: Iterable[Sequence[Hashable]]) -> None:
        self._initialize(graph=bipartite_graph(pairs))

    @cached_property
    def pairs(self) -> tuple[tuple[Hashable, Hashable], ...]:
        indexed, name = self.graph.indexed, self.graph.plain_names.__getitem__
        return tuple(zip(map(name, indexed.tails), map(name, indexed.heads), strict=True))

    def arguments(self) -> dict[str, object]:
        return {"pairs": [(Name(left), Name(right)) for left, right in self.pairs]}


def bipartite_graph(pairs: object) -> Graph:
    """An arc from left to right for each pair, and no terminals. The left nodes come first."""
    rows = rows_of(pairs, "pair", "(left, right)", {2})
    table, positions, ends = ArcTable(), {}, []
    for end, side in enumerate(SIDES):
        names = list(map(itemgetter(end), rows))
        index = positions[side] = _numbered(names, len(table.node_index))
        table.add_new_nodes(map(Member._make, zip(repeat(side), index)))
        ends.append(map(index.__getitem__, names))
    table.add_sound_arcs(ends[0], ends[1], repeat(1, len(rows)))
    return replace(Graph.of_table(table), sides=positions)


def _numbered(names: Iterable[Hashable], first: int) -> dict[Hashable, int]:
    """Each name once, numbered in the order in which they first appear."""
    try:
        return dict(zip(dict.fromkeys(names), count(first)))
    except TypeError as error:
        raise InputError(f"a node must be hashable ({error})") from None
