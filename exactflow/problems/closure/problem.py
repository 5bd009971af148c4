"""Weighted nodes that require each other."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property, partial
from itertools import repeat
from operator import itemgetter
from typing import TYPE_CHECKING, Any

from exactflow.errors import InputError
from exactflow.model.arcs import ArcTable
from exactflow.model.graph import Graph
from exactflow.model.intake import numbers_of_nodes, rows_of
from exactflow.model.network import Exact, Name, Problem
from exactflow.numbers.conversion import to_finite
from exactflow.numbers.floats import FloatReading
from exactflow.numbers.kinds import INF, Number
from exactflow.support.frozen import FrozenDict
from exactflow.support.wording import counted, show_node

if TYPE_CHECKING:
    from exactflow.problems.closure.solving import Closure  # noqa: F401


class ClosureProblem(Problem["Closure"]):
    """Choose the heaviest set that holds all that its nodes need. It is made in O(n + m) time.

    Args:
        weights: a finite weight, of either sign, for each node: a dict, or a list or an array for
            the nodes 0, 1, 2, ...
        requires: (a, b) for each a that can be taken only with b. Cycles are allowed.
        floats: "decimal" reads 0.1 as 1/10; "binary" takes a float's exact value.

    Raises:
        InputError: for a bad weight or requirement, or a node with no weight; it names which.

    >>> ClosureProblem({"bricks": 70, "kiln": -50}, [("bricks", "kiln")])
    <ClosureProblem: 2 nodes, 1 requirement>
    """

    def __init__(
        self,
        weights: Mapping[Any, object] | Iterable[object],
        requires: Iterable[Sequence[Hashable]],
        *,
        floats: FloatReading = "decimal",
    ) -> None:
        self._initialize(graph=requirement_graph(weights, requires, floats))

    @cached_property
    def weights(self) -> Mapping[Hashable, Number]:
        weights = self.graph.all_public(self.graph.indexed.weights)
        return FrozenDict(zip(self.graph.nodes, weights, strict=True))

    @cached_property
    def requires(self) -> tuple[tuple[Hashable, Hashable], ...]:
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


def requirement_graph(weights: Any, requires: object, floats: FloatReading = "decimal") -> Graph:
    """An infinite arc from each node to each that it needs, and no terminals."""
    if not isinstance(weights, Mapping):
        kind = type(weights).__name__
        raise InputError(f"the weights must be a dict from node to weight, not a {kind}")
    rows = rows_of(requires, "requirement", "(a, b), where taking a needs b", {2})
    table = ArcTable(floats)
    table.add_new_nodes(weights)
    tails, heads = (_positions(table, map(itemgetter(end), rows)) for end in (0, 1))
    table.add_sound_arcs(tails, heads, repeat(INF, len(rows)))
    convert = partial(to_finite, floats=floats)
    graph, numbers = numbers_of_nodes(Graph.of_table(table), weights, "weight", convert)
    return replace(graph, indexed=replace(graph.indexed, weights=tuple(numbers.values())))


def _positions(table: ArcTable, nodes: Iterable[Hashable]) -> list[int]:
    try:
        return list(map(table.node_index.__getitem__, nodes))
    except KeyError as error:
        problem = f"a requirement names {show_node(error.args[0])}, which has no weight"
        raise InputError(f"{problem}; give it one, or 0") from None
    except TypeError as error:
        raise InputError(f"a node must be hashable ({error})") from None
