"""Weighted nodes that require each other."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, Generic, overload

from exactflow.errors import InputError, blaming
from exactflow.formats.headings import Role
from exactflow.formats.headings.fitting import NO_CHOICES, assign_roles, roles_among
from exactflow.formats.headings.roles import NODE
from exactflow.model.arcs import Field
from exactflow.model.containers import headings_of, kind_of
from exactflow.model.graph import Graph
from exactflow.model.graph_objects import requirements_in, weights_in
from exactflow.model.intake import ByColumn, Layout, NodeColumn, read_table
from exactflow.model.network import Exact, Name, Problem
from exactflow.model.nodes import NodeT
from exactflow.numbers.floats import FloatReading
from exactflow.numbers.kinds import INF, Number
from exactflow.support.frozen import FrozenDict, frozen_sequence
from exactflow.support.keywords import with_known_keywords
from exactflow.support.wording import counted, quote, show_node

if TYPE_CHECKING:
    from exactflow.problems.closure.solving import Closure  # noqa: F401

_WEIGHT = Field("weight", is_signed=True)
_NODE = NODE._replace(names=(*NODE.names, "block", "project", "item", "task", "job"))
WEIGHT_ROLES = (
    _NODE,
    Role("weight", "number", ("weight", "value", "net value", "profit", "net profit", "gain")),
)
_NEEDING = ("from", "dependent", "successor", "needed by", "required by")
_NEEDED = ("needs", "requires", "needed", "required", "to", "depends on", "prerequisite")
REQUIREMENT_ROLES = (
    _NODE._replace(names=(*_NODE.names, *_NEEDING)),
    Role("needs", "node", (*_NEEDED, "predecessor")),
)
# A role is found without these words, which turn it round: "prerequisite of", "required (by)".
_TURNING = re.compile(r"of[\W_]*$|[(\[]\s*(by|for|to)\b", re.IGNORECASE)
# An edge leads to what is needed, so a graph's edges as a frame are in the right order.
_ENDS_OF_EDGES = (["source", "target"], ["tail", "head"], ["u", "v"])
_REQUIREMENTS = Layout("requirement", ("node", "needed"), default_capacity=INF)


class ClosureProblem(Problem["Closure[NodeT]"], Generic[NodeT]):
    """Choose the heaviest set that holds all that its nodes need. It is made in O(n + m) time.

    Args:
        weights: a finite weight, of either sign, for each node: a dict or a series; a frame with
            the columns `node` and `weight`; a list or an array for the nodes 0, 1, 2, ...; or a
            directed NetworkX or igraph graph, whose nodes have a `weight`.
        requires: (a, b) for each a that can be taken only with b, in a list, an array or a
            frame, or as the edges of a directed graph. Cycles are allowed. Leave it out if
            `weights` is a graph. Headings must say which is which, as `node` and `needs` do.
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
    elif kind_of(requires) in ("frame", "matrix"):
        _require_needing_first(list(headings_of(requires).values()))
    graph = Graph.of_table(read_table(requires, _REQUIREMENTS, nodes, floats))
    if len(graph.names) > len(given.nodes):
        stranger = show_node(graph.names[len(given.nodes)])
        raise InputError(
            f"a requirement names {stranger}, which has no weight", advice="give it one, or 0"
        )
    indexed = replace(graph.indexed, weights=frozen_sequence(given.numbers))
    return graph.with_numbers(indexed, has_sympy=given.has_sympy)


def needing_and_needed(headings: Sequence[str]) -> tuple[int, int]:
    """The positions of the two columns of requirements. The other order is another problem."""
    found = roles_among(headings, REQUIREMENT_ROLES, NO_CHOICES)
    if found != {"node", "needs"} or any(map(_TURNING.search, headings)):
        raise InputError(
            "these headings do not say which node needs which",
            advice="call the columns node and needs",
        )
    column_of = assign_roles(headings, REQUIREMENT_ROLES, NO_CHOICES).column_of
    return column_of["node"], column_of["needs"]


def _require_needing_first(headings: Sequence[str]) -> None:
    """A frame is read by position, so any headings have to agree with that."""
    if not headings or [x.lower() for x in headings] in _ENDS_OF_EDGES:
        return
    with blaming("the requirements"):
        needing, needed = needing_and_needed(headings)
        if needed < needing:
            raise InputError(
                f"the column {quote(headings[needed])} stands before the node that needs it",
                advice="put the columns in the order node, needs",
            )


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
