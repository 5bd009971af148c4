"""The model of minimum-cost flow: a network whose arcs have costs, and its nodes supplies."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping
from dataclasses import replace
from functools import cached_property
from typing import (
    TYPE_CHECKING,
    Any,
    Generic,
    Literal,
    NamedTuple,
    Self,
    TypedDict,
    Unpack,
    overload,
)

from exactflow.errors import InputError
from exactflow.model.arcs import SIGNED_CAPACITY, SIGNED_LOWER
from exactflow.model.containers import column_in, items_of, nodes_in
from exactflow.model.graph import describe_terminals
from exactflow.model.intake import (
    COST,
    ByColumn,
    Layout,
    read_supplies,
    read_table,
    supplied_graph,
    with_terminals,
)
from exactflow.model.network import FlowProblem, Rows
from exactflow.model.nodes import NodeT
from exactflow.numbers.floats import FloatReading
from exactflow.numbers.kinds import Number
from exactflow.support.frozen import FrozenDict
from exactflow.support.keywords import with_known_keywords

if TYPE_CHECKING:
    from exactflow.problems.min_cost.solving import CostSolution  # noqa: F401

_COST_ARCS = Layout("arc", ("tail", "head"), (SIGNED_CAPACITY, COST, SIGNED_LOWER))
_COST_EDGES = replace(_COST_ARCS, undirected=True)


class CostArc(NamedTuple, Generic[NodeT]):
    """A row of a `CostNetwork`. It is a plain tuple, made in O(1) time and not validated.

    Attributes:
        tail: the node that it leaves.
        head: the node that it enters.
        capacity: the most that it can carry.
        cost: that of one unit of flow.
        lower: the least that it must carry.

    >>> from exactflow import CostNetwork
    >>> CostNetwork([("a", "b", 5, 3)]).arcs
    (CostArc(tail='a', head='b', capacity=5, cost=3, lower=0),)
    """

    tail: NodeT
    head: NodeT
    capacity: Number
    cost: Number
    lower: Number = 0


class _CostOptions(TypedDict, total=False):
    at_most: Literal["supplies", "demands"] | None
    undirected: bool
    reverse_costs: Iterable[object] | None
    source: object
    sink: object
    nodes: Iterable[Hashable]
    floats: FloatReading


class CostNetwork(FlowProblem["CostSolution[NodeT]", NodeT]):
    """An immutable network for minimum-cost flow. An arc's position in `arcs` is its id.

    The input is copied, in O(n + m) time.

    Args:
        arcs: `(tail, head, capacity, cost)` or `(tail, head, capacity, cost, lower)` rows, or a
            NumPy array of them. A cost is for one unit of flow, and has either sign; `inf`
            forbids the arc. A negative lower bound lets the flow, and its cost, be negative.
        supplies: a dict of what nodes must send out, net; a demand is a negative supply. A list
            or an array is for the nodes 0, 1, 2, ..., or else for `nodes`. In a dict or a list, a
            pair is a range, of the least and the most.
        at_most: "supplies" lets supply stay unused, and "demands" lets demand stay unmet.
        undirected: each row is an edge, which carries flow either way. No cost may be negative.
        reverse_costs: for each row, the cost of a unit from its head to its tail, which makes it
            an edge; or None, which leaves it as it is.
        source: with `sink` and no supplies, asks for the cheapest of the maximum flows. Each is a
            node, or a list of nodes.
        sink: see `source`.
        nodes: further nodes, which no arc need touch.
        floats: "decimal" reads 0.1 as 1/10; "binary" takes a float's exact value.

    Raises:
        InputError: for a bad arc or supply, which it names, or a terminal that is no node.

    >>> CostNetwork([("a", "b", 5, "0.9")], supplies={"a": 2, "b": -2})
    <CostNetwork: 2 nodes, 1 arc>
    """

    @overload
    def __init__(
        self,
        arcs: Rows[NodeT, NodeT],
        supplies: Iterable[object] | None = None,
        **options: Unpack[_CostOptions],
    ) -> None: ...
    @overload
    def __init__(
        self: CostNetwork[Any],
        arcs: Iterable[object],
        supplies: Iterable[object] | None = None,
        **options: Unpack[_CostOptions],
    ) -> None: ...
    @with_known_keywords()
    def __init__(
        self,
        arcs: Iterable[object],
        supplies: Iterable[object] | None = None,
        *,
        at_most: Literal["supplies", "demands"] | None = None,
        undirected: bool = False,
        reverse_costs: Iterable[object] | None = None,
        source: object = None,
        sink: object = None,
        nodes: Iterable[Hashable] = (),
        floats: FloatReading = "decimal",
    ) -> None:
        listed = nodes_in(nodes)
        given = read_supplies(supplies, floats, listed, at_most=at_most)
        layout = _COST_EDGES if undirected else _COST_ARCS
        table = read_table(arcs, layout, listed if given.is_labelled else given.nodes, floats)
        if reverse_costs is not None:
            column = items_of(column_in(reverse_costs, "reverse_costs"))
            if len(column) != len(table.tails):
                rows = f"{len(table.tails):,} arcs"
                raise InputError(f"there are {len(column):,} reverse costs for {rows}")
            table.reverse_costs = {arc: x for arc, x in enumerate(column) if x is not None}
        self._initialize(graph=supplied_graph(table, given, source, sink, undirected=undirected))

    @classmethod
    @with_known_keywords()
    def from_columns(
        cls,
        tails: Iterable[NodeT],
        heads: Iterable[NodeT],
        capacities: Iterable[object],
        costs: Iterable[object],
        supplies: Iterable[object] | None = None,
        *,
        lower: Iterable[object] | None = None,
        at_most: Literal["supplies", "demands"] | None = None,
        undirected: bool = False,
        reverse_costs: Iterable[object] | None = None,
        source: object = None,
        sink: object = None,
        nodes: Iterable[Hashable] = (),
        floats: FloatReading = "decimal",
    ) -> CostNetwork[NodeT]:
        """The network whose rows are in these lists, NumPy arrays or pandas series.

        They are copied, in O(n + m) time. Large arrays of integers or floats stay arrays, with no
        Python object for each arc.

        Args:
            tails: the node that each arc leaves.
            heads: the node that it enters.
            capacities: the most that it can carry.
            costs: that of one unit of flow on it.
            supplies: as for the class.
            lower: the least that each arc must carry.
            at_most: as for the class.
            undirected: as for the class.
            reverse_costs: as for the class.
            source: as for the class.
            sink: as for the class.
            nodes: as for the class.
            floats: as for the class.

        Returns:
            The network.

        Raises:
            InputError: if the columns differ in length, and as for the class.

        >>> import numpy as np
        >>> tails, heads, capacities, costs = np.array([[0, 1], [1, 2], [5, 5], [3, -1]])
        >>> CostNetwork.from_columns(tails, heads, capacities, costs, np.array([4, 0, -4]))
        <CostNetwork: 3 nodes, 2 arcs>
        """
        arcs = ByColumn(tails=tails, heads=heads, capacities=capacities, costs=costs, lower=lower)
        return cls(
            arcs,
            supplies,
            at_most=at_most,
            undirected=undirected,
            reverse_costs=reverse_costs,
            source=source,
            sink=sink,
            nodes=nodes,
            floats=floats,
        )

    @cached_property
    def arcs(self) -> tuple[CostArc[NodeT], ...]:
        public = self.graph.public
        return tuple(
            CostArc(arc.tail, arc.head, public(arc.capacity), public(cost), public(arc.lower))
            for arc, cost, _ in self.graph.arcs_with_costs()
        )

    @cached_property
    def reverse_costs(self) -> tuple[Number | None, ...]:
        """For each edge, the cost of a unit from its head to its tail. None for a directed arc."""
        rows, public = self.graph.arcs_with_costs(), self.graph.public
        return tuple(public(reverse) if arc.undirected else None for arc, _, reverse in rows)

    @cached_property
    def supplies(self) -> Mapping[NodeT, Number]:
        """Those that are not zero. A range is a pair, of the least and the most."""
        indexed, public = self.graph.indexed, self.graph.public
        ranges = indexed.supply_ranges
        return FrozenDict(
            (node, tuple(map(public, ranges[at])) if at in ranges else public(x))
            for at, (node, x) in enumerate(zip(self.nodes, indexed.supplies, strict=True))
            if at in ranges or x != indexed.zero
        )

    @property
    def lacks_terminals(self) -> bool:
        return not (self.sources or self.graph.indexed.has_supplies)

    def between(self, source: object, sink: object) -> Self:
        """Where one is None, this network's own stay."""
        if source is None and sink is None:
            return self
        if self.sources:
            source = list(self.sources) if source is None else source
            sink = list(self.sinks) if sink is None else sink
        return self.of_graph(with_terminals(self.graph, source, sink))

    def __repr__(self) -> str:
        ends = f", {describe_terminals(self.sources, self.sinks)}" if self.sources else ""
        return f"<CostNetwork: {self.graph.describe_size()}{ends}>"
