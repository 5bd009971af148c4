"""The graph of a global minimum cut."""

from collections.abc import Hashable, Iterable
from typing import TYPE_CHECKING, Any, Unpack, overload

from exactflow.model.edges import capacity_graph
from exactflow.model.network import EdgeOptions, EdgeProblem, Network, Rows
from exactflow.model.nodes import NodeT
from exactflow.numbers.floats import FloatReading
from exactflow.problems.global_cut.checking import require_cuttable
from exactflow.support.keywords import with_known_keywords

if TYPE_CHECKING:
    from exactflow.problems.global_cut.solving import GlobalCut  # noqa: F401


class GlobalCutProblem(EdgeProblem["GlobalCut[NodeT]", NodeT]):
    """Split the nodes in two, across the least capacity. It is made in O(m) time.

    Args:
        edges: undirected (u, v, capacity), or an undirected `Network`, whose source and sink play
            no part. A capacity may be infinite.
        nodes: further nodes, which no edge need touch.
        count_once: each edge is listed both ways, and counts once.
        floats: "decimal" reads 0.1 as 1/10; "binary" takes a float's exact value.

    Raises:
        InputError: for a bad or directed edge, which it names, or fewer than two nodes.

    >>> GlobalCutProblem([("a", "b", 3), ("b", "c", 1)])
    <GlobalCutProblem: 3 nodes, 2 edges>
    """

    @overload
    def __init__(
        self, edges: Rows[NodeT, NodeT] | Network[NodeT], **options: Unpack[EdgeOptions]
    ) -> None: ...
    @overload
    def __init__(
        self: "GlobalCutProblem[Any]", edges: Iterable[object], **options: Unpack[EdgeOptions]
    ) -> None: ...
    @with_known_keywords()
    def __init__(
        self,
        edges: Iterable[object] | Network,
        *,
        nodes: Iterable[Hashable] = (),
        count_once: bool = False,
        floats: FloatReading = "decimal",
    ) -> None:
        graph = capacity_graph(edges, nodes, floats, count_once=count_once)
        require_cuttable(graph)
        self._initialize(graph=graph)
