"""The model of minimum-cost flow: a network whose arcs have costs, and its nodes supplies."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import chain
from typing import Any, NamedTuple

from exactflow.errors import InputError
from exactflow.model.arcs import ArcTable
from exactflow.model.cost_input import (
    columns_of_array,
    exact_costs,
    exact_supplies,
    leading_nodes,
    place_of_arc,
    table_of_rows,
    table_with_costs,
)
from exactflow.model.costs import IndexedCosts, with_common_zero
from exactflow.model.network import Network
from exactflow.model.nodes import terminal_positions
from exactflow.numbers.algebraic import Algebraic
from exactflow.numbers.columns import Column
from exactflow.numbers.floats import FloatReading
from exactflow.numbers.kinds import Number
from exactflow.numbers.sign import require_low_degree
from exactflow.support.display import Pictured, presenter
from exactflow.support.frozen import Frozen, FrozenDict
from exactflow.support.wording import show_nodes


class CostArc(NamedTuple):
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

    tail: Hashable
    head: Hashable
    capacity: Any
    cost: Any
    lower: Any = 0


class CostNetwork(Frozen, Pictured):
    """An immutable network for minimum-cost flow. An arc's position in `arcs` is its id.

    The input is copied, in O(n + m) time.

    Args:
        arcs: `(tail, head, capacity, cost)` or `(tail, head, capacity, cost, lower)` rows, or a
            NumPy array of them. A cost is for one unit of flow, and has either sign.
        supplies: a dict of what nodes must send out, net; a demand is a negative supply. A list
            or an array is for the nodes 0, 1, 2, ..., or else for `nodes`.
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

    _network: Network  # The nodes, the arcs' bounds, and any terminals.
    _problem: IndexedCosts

    def __init__(
        self,
        arcs: Iterable[Any],
        supplies: Mapping[Any, Any] | Iterable[Any] | None = None,
        *,
        source: Any = None,
        sink: Any = None,
        nodes: Iterable[Hashable] = (),
        floats: FloatReading = "decimal",
    ) -> None:
        nodes = leading_nodes(nodes, supplies)
        if (columns := columns_of_array(arcs)) is not None:
            table, costs = table_with_costs(columns, nodes, floats)
        else:
            table, costs = table_of_rows(arcs, nodes, floats)
        self._take(table, costs, supplies, source, sink)

    @classmethod
    def from_columns(
        cls,
        tails: Iterable[Any],
        heads: Iterable[Any],
        capacities: Iterable[Any],
        costs: Iterable[Any],
        supplies: Mapping[Any, Any] | Iterable[Any] | None = None,
        *,
        lower: Iterable[Any] | None = None,
        source: Any = None,
        sink: Any = None,
        nodes: Iterable[Hashable] = (),
        floats: FloatReading = "decimal",
    ) -> CostNetwork:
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
        columns = [tails, heads, capacities, costs, *([] if lower is None else [lower])]
        table, costs = table_with_costs(columns, leading_nodes(nodes, supplies), floats)
        return cls._of_table(table, costs, supplies, source, sink)

    @property
    def nodes(self) -> tuple[Hashable, ...]:
        return self._network.nodes

    @cached_property
    def arcs(self) -> tuple[CostArc, ...]:
        costs = self._all_public(self._problem.costs)
        return tuple(
            CostArc(arc.tail, arc.head, arc.capacity, cost, arc.lower)
            for arc, cost in zip(self._network.arcs, costs, strict=True)
        )

    @cached_property
    def supplies(self) -> Mapping[Hashable, Any]:
        """Those that are not zero."""
        pairs = zip(self.nodes, self._problem.supplies, strict=True)
        zero, public = self._problem.indexed.zero, self._network._public
        return FrozenDict({node: public(supply) for node, supply in pairs if supply != zero})

    @property
    def sources(self) -> tuple[Hashable, ...]:
        return self._network.sources

    @property
    def sinks(self) -> tuple[Hashable, ...]:
        return self._network.sinks

    def __repr__(self) -> str:
        ends = f", {describe_terminals(self.sources, self.sinks)}" if self.sources else ""
        return f"<CostNetwork: {self._network._describe_size()}{ends}>"

    def _repr_pretty_(self, printer: Any, _is_cycle: bool) -> None:
        """Hypothesis shows a failing example through this, so a small one can be pasted."""
        printer.text(presenter().as_pasteable(self))

    # The rest is for the package's own use, here and in other modules.

    @classmethod
    def _of_table(
        cls, table: ArcTable, costs: Any, supplies: Any = None, source: Any = None, sink: Any = None
    ) -> CostNetwork:
        """For readers. Costs and supplies are as users give them, our numbers, or `Column`s."""
        network = cls.__new__(cls)
        network._take(table, costs, supplies, source, sink)
        return network

    def _take(self, table: ArcTable, costs: Any, supplies: Any, source: Any, sink: Any) -> None:
        if table.undirected:
            raise InputError(
                f"{place_of_arc(table, min(table.undirected))} is undirected, and a cost is for "
                "one direction; write an arc each way"
            )
        costs = exact_costs(table, costs)
        supplies = exact_supplies(table, {} if supplies is None else supplies)
        network = Network._with_optional_terminals(table)
        if network.is_parametric:
            raise InputError("the capacities depend on λ, which minimum-cost flow does not take")
        problem = with_common_zero(IndexedCosts(network._indexed, costs, supplies))
        network = network._with(_indexed=problem.indexed)
        if Algebraic in problem.number_types:
            irrationals = [x for x in chain(costs, supplies) if isinstance(x, Algebraic)]
            require_low_degree(chain(*(x.terms for x in irrationals + network._irrationals)))
            network = network._with(_has_sympy_input=True)
        self._ask(network, problem, source, sink)

    @property
    def _is_circulation(self) -> bool:
        """Whether it has neither supplies nor terminals, so that terminals may yet be named."""
        return not (self.sources or self._problem.has_supplies)

    def _all_public(self, numbers: Sequence[Number]) -> tuple[Any, ...]:
        is_public = isinstance(numbers, Column) and not self._network._gives_sympy
        return tuple(numbers if is_public else map(self._network._public, numbers))

    def _between(self, source: Any, sink: Any) -> CostNetwork:
        """The same arcs with these terminals. Where one is None, this network's own stay."""
        if source is None and sink is None:
            return self
        if self.sources:
            source = list(self.sources) if source is None else source
            sink = list(self.sinks) if sink is None else sink
        other = CostNetwork.__new__(CostNetwork)
        other._ask(self._network, self._problem, source, sink)
        return other

    def _ask(self, network: Network, problem: IndexedCosts, source: Any, sink: Any) -> None:
        if source is not None or sink is not None:
            if problem.has_supplies:
                raise InputError(
                    "give either supplies, or a source and a sink for the cheapest maximum flow; "
                    "not both"
                )
            network = _with_terminals(network, source, sink)
            problem = replace(problem, indexed=network._indexed)
        self._initialize(_network=network, _problem=problem)


def describe_terminals(sources: Sequence[Hashable], sinks: Sequence[Hashable]) -> str:
    return f"from {show_nodes(sources, 3)} to {show_nodes(sinks, 3)}"


def require_cost_network(network: object) -> None:
    if not isinstance(network, CostNetwork):
        raise InputError(
            f"expected a CostNetwork, not a {type(network).__name__}; "
            "make one with CostNetwork(...), or read a file with costs"
        )


def _with_terminals(network: Network, source: Any, sink: Any) -> Network:
    for role, given in (("source", source), ("sink", sink)):
        if given is None:
            raise InputError(f"the network has no {role}; name one with --{role}, or {role}=")
    sources = terminal_positions(source, "source", network._index)
    sinks = terminal_positions(sink, "sink", network._index)
    return network._between(sources, sinks)
