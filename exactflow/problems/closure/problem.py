"""Weighted nodes that require each other."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, Generic, overload

from exactflow.errors import InputError
from exactflow.formats.headings import Role
from exactflow.formats.headings.fitting import NO_CHOICES, assign_roles, roles_among
from exactflow.formats.headings.roles import NODE
from exactflow.model.arcs import Field
from exactflow.model.containers import kind_of
from exactflow.model.graph import Graph
from exactflow.model.graph_objects import requirements_in, weights_in
from exactflow.model.intake import ByColumn, Layout, NodeColumn, read_table
from exactflow.model.network import Exact, Name, Problem
from exactflow.model.nodes import NodeT
from exactflow.numbers.floats import FloatReading
from exactflow.numbers.kinds import INF, Number
from exactflow.support.frozen import FrozenDict, frozen_sequence
from exactflow.support.keywords import with_known_keywords
from exactflow.support.wording import counted, show_node

if TYPE_CHECKING:
    from exactflow.problems.closure.solving import Closure  # noqa: F401

_WEIGHT = Field("weight", is_signed=True)
WEIGHT_ROLES = (
    NODE._replace(names=(*NODE.names, "block", "project", "item", "task", "job")),
    Role("weight", "number", ("weight", "value", "net value", "profit", "net profit", "gain")),
)
_REQUIREMENTS = Layout("requirement", ("node", "needed"), default_capacity=INF)


class ClosureProblem(Problem["Closure[NodeT]"], Generic[NodeT]):
    """Choose the heaviest set that holds all that its nodes need. It is made in O(n + m) time.

    Args:
        weights: a finite weight, of either sign, for each node: a dict or a series; a frame with
            the columns `node` and `weight`; a list or an array for the nodes 0, 1, 2, ...; or a
            directed NetworkX or igraph graph, whose nodes have a `weight`.
        requires: (a, b) for each a that can be taken only with b, in a list, an array or a
            frame, or as the edges of a directed graph. Cycles are allowed. Leave it out if
            `weights` is a graph.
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
        requires: Iterable[object] | None = None,
        *,
        floats: FloatReading = "decimal",
    ) -> None: ...
    @overload
    def __init__(
        self: "ClosureProblem[Any]",
        weights: Iterable[object],
        requires: Iterable[object] | None = None,
        *,
        floats: FloatReading = "decimal",
    ) -> None: ...
    @with_known_keywords()
    def __init__(
        self,
        weights: Iterable[object],
        requires: Iterable[object] | None = None,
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
    if (kind_of(weights) == "graph") != (requires is None):
        raise InputError("give either weights and requirements, or one graph that has both")
    if requires is None:
        weights, requires = weights_in(weights), weights
    given = NodeColumn.read(
        _series_of(weights) if kind_of(weights) == "frame" else weights, _WEIGHT, floats
    )
    nodes = given.nodes
    if kind_of(requires) == "graph":
        columns, own = requirements_in(requires)
        requires, nodes = ByColumn(columns), [*nodes, *own]
    graph = Graph.of_table(read_table(requires, _REQUIREMENTS, nodes, floats))
    if len(graph.names) > len(given.nodes):
        stranger = show_node(graph.names[len(given.nodes)])
        raise InputError(
            f"a requirement names {stranger}, which has no weight", advice="give it one, or 0"
        )
    indexed = replace(graph.indexed, weights=frozen_sequence(given.numbers))
    return graph.with_numbers(indexed, has_sympy=given.has_sympy)


def _series_of(frame: Any) -> Any:
    """By the headings, which mean what they do in a file. A lone column goes by the index."""
    headings = list(map(str, frame.columns))
    if len(headings) == 1 and roles_among(headings, WEIGHT_ROLES, NO_CHOICES) == {"weight"}:
        return frame.iloc[:, 0]
    if len(headings) != 2 or roles_among(headings, WEIGHT_ROLES, NO_CHOICES) != {"node", "weight"}:
        raise InputError(
            "a frame of weights has two columns, headed node and weight",
            advice="give frame.set_index(NODES)[WEIGHTS]",
        )
    column_of = assign_roles(headings, WEIGHT_ROLES, NO_CHOICES).column_of
    return frame.set_index(frame.columns[column_of["node"]]).iloc[:, 0]
