"""Weighted edges."""

from collections.abc import Hashable, Iterable, Sequence
from typing import TYPE_CHECKING

from exactflow.model.arcs import Field
from exactflow.model.graph import Graph
from exactflow.model.intake import Layout, read_table
from exactflow.model.network import EdgeProblem
from exactflow.numbers.floats import FloatReading
from exactflow.problems.density.checking import require_weighted_edges

if TYPE_CHECKING:
    from exactflow.problems.density.solving import DensestSubgraph  # noqa: F401

_EDGES = Layout("edge", ("u", "v"), (Field("weight"),), default_capacity=1, undirected=True)


class DensityProblem(EdgeProblem["DensestSubgraph"]):
    """Choose the set of nodes with the most weight inside it per node. It is made in O(m) time.

    Args:
        edges: undirected (u, v) or (u, v, weight). A weight is finite and not negative, and 1 if
            it is left out. Parallel edges add up, and a loop counts once.
        nodes: further nodes, which no edge need touch.
        floats: "decimal" reads 0.1 as 1/10; "binary" takes a float's exact value.

    Raises:
        InputError: for a bad edge, which it names, or if there is none.

    >>> DensityProblem([("a", "b"), ("b", "c", 2)])
    <DensityProblem: 3 nodes, 2 edges>
    """

    def __init__(
        self,
        edges: Iterable[Sequence[object]],
        *,
        nodes: Iterable[Hashable] = (),
        floats: FloatReading = "decimal",
    ) -> None:
        table = read_table(edges, _EDGES, nodes, floats)
        self._initialize(graph=Graph.of_table(table, undirected=True))
        require_weighted_edges(self.graph)
