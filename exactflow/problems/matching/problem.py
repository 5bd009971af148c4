"""The pairs that may be matched."""

from collections.abc import Hashable, Iterable, Sequence
from functools import cached_property
from typing import TYPE_CHECKING

from exactflow.model.graph import Graph
from exactflow.model.intake import Layout, read_table
from exactflow.model.network import Name, Problem

if TYPE_CHECKING:
    from exactflow.problems.matching.solving import Matching  # noqa: F401

_PAIRS = Layout("pair", ("left", "right"), default_capacity=1, is_bipartite=True)


class MatchingProblem(Problem["Matching"]):
    """Choose as many of the pairs as can be, with no node in two. It is made in O(m) time.

    Args:
        pairs: (left, right) for each pair that may be matched, in a list, an array or a frame. The
            two sides' names are separate.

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
    return Graph.of_table(read_table(pairs, _PAIRS))
