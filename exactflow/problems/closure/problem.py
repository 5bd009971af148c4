"""Weighted nodes that require each other."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, Generic, overload

from exactflow.errors import InputError
from exactflow.model.arcs import Field
from exactflow.model.graph import Graph
from exactflow.model.intake import Layout, NodeColumn, read_table
from exactflow.model.network import Exact, Name, Problem
from exactflow.model.nodes import NodeT
from exactflow.numbers.floats import FloatReading
from exactflow.numbers.kinds import INF, Number
from exactflow.support.frozen import FrozenDict, frozen_sequence
from exactflow.support.wording import counted, show_node

if TYPE_CHECKING:
    from exactflow.problems.closure.solving import Closure  # noqa: F401

_WEIGHT = Field("weight", is_signed=True)
_REQUIREMENTS = Layout("requirement", ("node", "needed"), default_capacity=INF)


class ClosureProblem(Problem["Closure[NodeT]"], Generic[NodeT]):
    """Choose the heaviest set that holds all that its nodes need. It is made in O(n + m) time.

    Args:
        weights: a finite weight, of either sign, for each node: a dict, or a list or an array for
            the nodes 0, 1, 2, ...
        requires: (a, b) for each a that can be taken only with b, in a list, an array or a
            frame. Cycles are allowed.
        floats: "decimal" reads 0.1 as 1/10; "binary" takes a float's exact value.

    Raises:
        InputError: for a bad weight or requirement, or a node with no weight; it names which.

    >>> ClosureProblem({"bricks": 70, "kiln": -50}, [("bricks", "kiln")])
    <ClosureProblem: 2 nodes, 1 requirement>
    """

    @overload
    def __init__(
        self,
        weights: Mapping[NodeT, object],
        requires: Iterable[object],
        *,
        floats: FloatReading = "decimal",
    ) -> None: ...
    @overload
    def __init__(
        self: "ClosureProblem[Any]",
        weights: Iterable[object],
        requires: Iterable[object],
        *,
        floats: FloatReading = "decimal",
    ) -> None: ...
    def __init__(
        self,
        weights: Iterable[object],
        requires: Iterable[object],
        *,
        floats: FloatReading = "decimal",
    ) -> None:
        self._initialize(graph=requirement_graph(weights, requires, floats))

    @cached_property
    def weights(self) -> Mapping[NodeT, Number]:
        weights = self.graph.all_public(self.graph.indexed.weights)
        return FrozenDict(zip(self.graph.nodes, weights, strict=True))

    @cached_property
    def requires(self) -> tuple[tuple[NodeT, NodeT], ...]:
        return tuple((arc.tail, arc.head) for arc in self.graph.exact_arcs())

    def arguments(self) -> dict[str, object]:
        weights = zip(self.graph.nodes, self.graph.indexed.weights, strict=True)
        return {
            "weights": {Name(node): Exact(weight) for node, weight in weights},
            "requires": [(Name(node), Name(needed)) for node, needed in self.requires],
        }

    def __repr__(self) -> str:
        indexed = self.graph.indexed
        size = f"{counted(indexed.node_count, 'node')}, {counted(indexed.arc_count, 'requirement')}"
        return f"<ClosureProblem: {size}>"


def requirement_graph(weights: object, requires: object, floats: FloatReading = "decimal") -> Graph:
    """An infinite arc from each node to each that it needs, and no terminals."""
    given = NodeColumn.read(weights, _WEIGHT, floats)
    graph = Graph.of_table(read_table(requires, _REQUIREMENTS, given.nodes, floats))
    if len(graph.names) > len(given.nodes):
        stranger = show_node(graph.names[len(given.nodes)])
        raise InputError(
            f"a requirement names {stranger}, which has no weight", advice="give it one, or 0"
        )
    indexed = replace(graph.indexed, weights=frozen_sequence(given.numbers))
    return graph.with_numbers(indexed, has_sympy=given.has_sympy)
