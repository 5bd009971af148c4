"""Weighted edges."""

from collections.abc import Hashable, Iterable
from typing import TYPE_CHECKING, Any, Unpack, overload

from exactflow.model.arcs import Field
from exactflow.model.edges import edge_graph
from exactflow.model.intake import Layout
from exactflow.model.network import EdgeOptions, EdgeProblem, Rows
from exactflow.model.nodes import NodeT
from exactflow.numbers.floats import FloatReading
from exactflow.problems.density.checking import require_weighted_edges
from exactflow.support.keywords import with_known_keywords

if TYPE_CHECKING:
    from exactflow.problems.density.solving import DensestSubgraph  # noqa: F401

_EDGES = Layout("edge", ("u", "v"), (Field("weight"),), default_capacity=1, undirected=True)


class DensityProblem(EdgeProblem["DensestSubgraph[NodeT]", NodeT]):
    """Choose the set of nodes with the most weight inside it per node. It is made in O(m) time.

    Args:
        edges: undirected (u, v) or (u, v, weight). A weight is finite and not negative, and 1 if
            it is left out. Parallel edges add up, and a loop counts once. Or a NetworkX or igraph
            graph, or a SciPy sparse matrix that is symmetric or triangular.
        nodes: further nodes, which no edge need touch.
        count_once: each edge is listed both ways, and counts once.
        floats: "decimal" reads 0.1 as 1/10; "binary" takes a float's exact value.

    Raises:
        InputError: for a bad edge, which it names, or if there is none.

    >>> DensityProblem([("a", "b"), ("b", "c", 2)])
    <DensityProblem: 3 nodes, 2 edges>
    """

    @overload
    def __init__(self, edges: Rows[NodeT, NodeT], **options: Unpack[EdgeOptions]) -> None: ...
    @overload
    def __init__(
        self: "DensityProblem[Any]", edges: Iterable[object], **options: Unpack[EdgeOptions]
    ) -> None: ...
    @with_known_keywords()
    def __init__(
        self,
        edges: Iterable[object],
        *,
        nodes: Iterable[Hashable] = (),
        count_once: bool = False,
        floats: FloatReading = "decimal",
    ) -> None:
        self._initialize(graph=edge_graph(edges, _EDGES, nodes, floats, count_once=count_once))
        require_weighted_edges(self.graph)
