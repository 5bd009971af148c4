"""The pairs that may be matched."""

from collections.abc import Hashable, Iterable
from functools import cached_property
from typing import TYPE_CHECKING, Any, Generic, overload

from exactflow.model.arcs import ArcTable
from exactflow.model.containers import nodes_in
from exactflow.model.graph import Graph
from exactflow.model.graph_objects import Sides, is_graph_object, sides_in
from exactflow.model.intake import Layout, read_table, repeated
from exactflow.model.network import Name, Problem, Rows
from exactflow.model.nodes import SIDES, BipartiteNodes, LeftT, RightT, number_nodes
from exactflow.support.keywords import with_known_keywords

if TYPE_CHECKING:
    from exactflow.problems.matching.solving import Matching  # noqa: F401

_PAIRS = Layout("pair", ("left", "right"), default_capacity=1, is_bipartite=True)


class MatchingProblem(Problem["Matching[LeftT, RightT]"], Generic[LeftT, RightT]):
    """Choose as many of the pairs as can be, with no node in two. It is made in O(m) time.

    Args:
        pairs: (left, right) for each pair that may be matched, in a list, an array or a frame. The
            two sides' names are separate. Or a SciPy sparse matrix, whose stored entries pair a
            row with a column; or a NetworkX or igraph graph.
        left: nodes of the left side, which no pair need name. A graph needs them if it is not
            connected and its nodes have no attribute `bipartite` (in igraph, `type`).
        right: likewise.

    Raises:
        InputError: for an entry that is no pair, which it names, or a graph without two sides.

    >>> MatchingProblem([("ann", "weld"), ("bob", "weld")])
    <MatchingProblem: 2 on the left, 1 on the right, 2 possible pairs>
    """

    @overload
    def __init__(
        self,
        pairs: Rows[LeftT, RightT],
        *,
        left: Iterable[Hashable] = (),
        right: Iterable[Hashable] = (),
    ) -> None: ...
    @overload
    def __init__(
        self: "MatchingProblem[Any, Any]",
        pairs: Iterable[object],
        *,
        left: Iterable[Hashable] = (),
        right: Iterable[Hashable] = (),
    ) -> None: ...
    @with_known_keywords()
    def __init__(
        self,
        pairs: Iterable[object],
        *,
        left: Iterable[Hashable] = (),
        right: Iterable[Hashable] = (),
    ) -> None:
        self._initialize(graph=bipartite_graph(pairs, left, right))

    @cached_property
    def pairs(self) -> tuple[tuple[LeftT, RightT], ...]:
        indexed, name = self.graph.indexed, self.graph.plain_names.__getitem__
        return tuple(zip(map(name, indexed.tails), map(name, indexed.heads), strict=True))

    def arguments(self) -> dict[str, object]:
        arguments: dict[str, object] = {"pairs": [(Name(x), Name(y)) for x, y in self.pairs]}
        for at, side in enumerate(SIDES):
            nodes = list(self.graph.sides[side])
            if nodes != list(dict.fromkeys(pair[at] for pair in self.pairs)):
                arguments[side] = list(map(Name, nodes))
        return arguments


def bipartite_graph(pairs: object, left: object = (), right: object = ()) -> Graph:
    """An arc from left to right for each pair, and no terminals. The left nodes come first."""
    given = nodes_in(left, "left"), nodes_in(right, "right")
    if is_graph_object(pairs):
        return _graph_of(sides_in(pairs, *given))
    graph = Graph.of_table(read_table(pairs, _PAIRS))
    if not any(given):
        return graph
    names, indexed = graph.plain_names, graph.indexed
    lefts, rights = ([names[node] for node in ends] for ends in (indexed.tails, indexed.heads))
    return _graph_of(Sides(lefts, rights, *given))


def _graph_of(sides: Sides) -> Graph:
    left, [tails] = number_nodes([sides.lefts], sides.left)
    right, [heads] = number_nodes([sides.rights], sides.right, start=len(left))
    table = ArcTable()
    table.set_arcs(BipartiteNodes(left, right), tails, heads, repeated(1, len(tails)))
    return Graph.of_table(table)
