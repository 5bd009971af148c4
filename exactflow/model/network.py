"""The model: named nodes, an ordered list of arcs, sources and sinks."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from copy import copy
from dataclasses import replace
from functools import cached_property
from itertools import chain
from typing import Any, Self

from exactflow.errors import InputError
from exactflow.model.arcs import Arc, ArcSet, ArcTable, describe_arc, mixes
from exactflow.model.indexed import IndexedNetwork
from exactflow.model.named_nodes import NamedNodes
from exactflow.model.nodes import terminal_positions
from exactflow.model.row_lists import require_rows
from exactflow.numbers.algebraic import Algebraic, Real
from exactflow.numbers.conversion import BUILT_IN_TYPES, is_sympy, to_public, to_range
from exactflow.numbers.floats import FloatReading
from exactflow.numbers.kinds import Number
from exactflow.numbers.linear import Linear
from exactflow.numbers.sign import require_low_degree
from exactflow.support.display import Pictured, presenter
from exactflow.support.frozen import FrozenDict
from exactflow.support.wording import counted, show_nodes


class Network(NamedNodes, Pictured):
    """An immutable flow network. An arc's position in `arcs` is its id.

    The input is copied, in O(n + m) time. A large network builds `nodes` and `arcs` only when they
    are asked for.

    Args:
        arcs: `(tail, head, capacity)` or `(tail, head, capacity, lower)` tuples, or `Arc`s.
        source: a node, or a list of nodes.
        sink: a node, or a list of nodes.
        nodes: further nodes, which no arc need touch.
        undirected: make every arc an edge that carries flow either way.
        floats: "decimal" reads 0.1 as 1/10; "binary" takes a float's exact value.
        range: the (lowest, highest) λ, where capacities depend on it.
        clamp: read a capacity that λ takes below zero as zero.

    Raises:
        InputError: for a bad arc, which it names, or a terminal that is no node.

    >>> Network([("s", "a", "1/3"), ("a", "t", 2)], source="s", sink="t")
    <Network: 3 nodes, 2 arcs, from {s} to {t}>
    """

    sources: tuple[Hashable, ...]
    sinks: tuple[Hashable, ...]
    clamp: bool
    _indexed: IndexedNetwork
    _undirected_arcs: ArcSet
    _forced_arcs: ArcSet  # Those with a lower bound.
    _exact_range: tuple[Real, Real] | None
    _has_sympy_input: bool
    _reading: Any
    _node_capacities: Mapping[int, Number] = FrozenDict()  # By position.

    def __init__(
        self,
        arcs: Iterable[Any] | ArcTable,
        source: Any,
        sink: Any,
        *,
        nodes: Iterable[Hashable] = (),
        undirected: bool = False,
        floats: FloatReading = "decimal",
        range: Sequence[Any] | None = None,  # noqa: A002 (the name that files use)
        clamp: bool = False,
    ) -> None:
        table = arcs if isinstance(arcs, ArcTable) else ArcTable(floats)
        if not isinstance(nodes, Iterable):
            raise InputError(f"nodes must be a list, not {nodes!r}")
        for node in nodes:
            table.add_node(node)
        if not isinstance(arcs, ArcTable):
            require_rows(arcs, "arcs", "(tail, head, capacity[, lower])")
            table.add_rows(arcs)
        sources = terminal_positions(source, "source", table.node_index)
        sinks = terminal_positions(sink, "sink", table.node_index)
        self._take(table, sources, sinks, undirected, range, floats, clamp)

    @cached_property
    def arcs(self) -> tuple[Arc, ...]:
        return tuple(
            arc._replace(capacity=self._public(arc.capacity), lower=self._public(arc.lower))
            for arc in self._exact_arcs()
        )

    @property
    def range(self) -> tuple[Any, Any] | None:
        if self._exact_range is None:
            return None
        return self._public(self._exact_range[0]), self._public(self._exact_range[1])

    @property
    def is_parametric(self) -> bool:
        return Linear in self._indexed.number_types

    def __repr__(self) -> str:
        limited = len(self._node_capacities)
        limits = f"a capacity on {counted(limited, 'node')}, " if limited else ""
        return (
            f"<Network: {self._describe_size()}, {limits}"
            f"from {show_nodes(self.sources, 3)} to {show_nodes(self.sinks, 3)}>"
        )

    def _repr_pretty_(self, printer: Any, _is_cycle: bool) -> None:
        """Hypothesis shows a failing example through this, so a small one can be pasted."""
        printer.text(presenter().as_pasteable(self))

    # The rest is for the package's own use, here and in other modules.

    @classmethod
    def _with_optional_terminals(
        cls,
        table: ArcTable,
        sources: Sequence[Hashable] = (),
        sinks: Sequence[Hashable] = (),
        *,
        undirected: bool = False,
        range: Sequence[Any] | None = None,  # noqa: A002
        clamp: bool = False,
    ) -> Self:
        """For converting files, and for questions that have no source or no sink."""
        source_indices, sink_indices = (
            terminal_positions(list(nodes), role, table.node_index) if nodes else ()
            for nodes, role in ((sources, "source"), (sinks, "sink"))
        )
        network = cls.__new__(cls)
        network._take(table, source_indices, sink_indices, undirected, range, table.floats, clamp)
        return network

    def _take(
        self,
        table: ArcTable,
        sources: tuple[int, ...],
        sinks: tuple[int, ...],
        undirected: bool,
        ends: Sequence[Any] | None,
        floats: FloatReading,
        clamp: bool,
    ) -> None:
        self._take_nodes(table.node_index, table.declared_numbers)
        self._require_apart(sources, sinks)
        edges = table.edges(all_of_them=undirected)
        self._initialize(
            sources=self._names_of(sources),
            sinks=self._names_of(sinks),
            clamp=bool(clamp),
            _exact_range=None if ends is None else to_range(ends, floats),
            _indexed=table.to_indexed(edges, sources, sinks),
            _undirected_arcs=edges,
            _forced_arcs=table.forced_arcs(),
            _has_sympy_input=table.has_sympy_input,
            _reading=table.reading,
        )
        self._require_low_degree()

    def _exact_arcs(self) -> Iterable[Arc]:
        """The arcs, with the package's own numbers."""
        indexed, nodes = self._indexed, self.nodes
        columns = zip(indexed.tails, indexed.heads, indexed.upper, indexed.lower, strict=True)
        for position, (tail, head, capacity, lower) in enumerate(columns):
            is_edge = position in self._undirected_arcs
            yield Arc(
                nodes[tail], nodes[head], capacity, indexed.zero if is_edge else lower, is_edge
            )

    @property
    def _gives_sympy(self) -> bool:
        return self._has_sympy_input or bool(self._irrationals)

    def _public(self, number: Number) -> Any:
        """A number of this network's as its user gets it."""
        return to_public(number, as_sympy=self._gives_sympy)

    def _own_number(self, number: Number) -> Number:
        """A number from an answer or a trace, once it is seen to mix with the capacities."""
        zero = self._indexed.zero
        if type(zero) is int and type(number) in BUILT_IN_TYPES:
            return number
        if type(number) is int and number == 0:
            return zero
        if type(zero) is int or not mixes(zero, number):
            raise InputError(f"a {type(number).__name__} does not mix with the network's numbers")
        return number

    def _over(self, ends: Sequence[Any] | None, *, clamp: bool) -> Network:
        """The same network, with another range of λ if one is given, and clamped if asked."""
        other = self._with(clamp=self.clamp or clamp)
        if ends is not None:
            exact_range = to_range(ends)
            has_sympy = self._has_sympy_input or any(map(is_sympy, ends))
            other = other._with(_exact_range=exact_range, _has_sympy_input=has_sympy)
            other._require_low_degree()
        return other

    def _at(self, point: Real, *, as_sympy: bool = False) -> Network:
        """The network without λ that this one is at a point of its range."""
        return self._with(
            clamp=False,
            _indexed=self._indexed.at(point, clamp=self.clamp),
            _exact_range=None,
            _has_sympy_input=as_sympy or self._gives_sympy,
        )

    def _between(self, sources: Sequence[int], sinks: Sequence[int]) -> Self:
        """The same arcs, with the nodes at these positions as the terminals."""
        self._require_apart(sources, sinks)
        indexed = replace(self._indexed, sources=sources, sinks=sinks)
        return self._with(
            sources=self._names_of(sources), sinks=self._names_of(sinks), _indexed=indexed
        )

    def _with(self, **changes: Any) -> Self:
        """A copy in which these attributes differ."""
        other = copy(self)
        for cached in ("arcs", "_irrationals"):
            vars(other).pop(cached, None)
        other._initialize(**changes)
        return other

    def _describe_arc(self, arc: int) -> str:
        tail, head = self._names_of([self._indexed.tails[arc], self._indexed.heads[arc]])
        return describe_arc(arc, tail, head, arc in self._undirected_arcs)

    def _describe_directions(self) -> str:
        edges, arcs = len(self._undirected_arcs), self._indexed.arc_count
        if 0 < edges < arcs:
            return f"{counted(arcs - edges, 'directed arc')} and {edges:,} undirected"
        return counted(arcs, "undirected edge" if edges else "directed arc")

    def _describe_size(self) -> str:
        return f"{counted(len(self._names), 'node')}, {counted(self._indexed.arc_count, 'arc')}"

    @cached_property
    def _irrationals(self) -> list[Algebraic]:
        parts: list[Number] = list(self._exact_range or ())
        if self._indexed.number_types & {Algebraic, Linear}:
            for bound in chain(self._indexed.upper, self._indexed.lower):
                parts += (bound.constant, bound.slope) if isinstance(bound, Linear) else (bound,)
        return [part for part in parts if isinstance(part, Algebraic)]

    def _require_low_degree(self) -> None:
        require_low_degree(chain.from_iterable(x.terms for x in self._irrationals))


def require_network(
    network: object, *, needs_terminals: bool = True, honours_node_capacities: bool = False
) -> None:
    if not isinstance(network, Network):
        if hasattr(network, "supplies"):
            raise InputError("expected a Network, not a CostNetwork, which is for solve_min_cost")
        raise InputError(
            f"expected a Network, not a {type(network).__name__}; "
            "make one with Network(...), read(...) or from_networkx(...)"
        )
    if network._node_capacities and not honours_node_capacities:
        raise InputError(
            "the network has node capacities, which this would leave out. Only a plain `solve` and "
            "the `check` of its certificate honour them, and only JSON and SMT-LIB hold them"
        )
    for role, terminals in (("source", network.sources), ("sink", network.sinks)):
        if needs_terminals and not terminals:
            raise InputError(f"the network has no {role}; name one with --{role}, or {role}=")


def require_constant(network: Network, *, honours_node_capacities: bool = False) -> None:
    require_network(network, honours_node_capacities=honours_node_capacities)
    if network.is_parametric:
        raise InputError(
            "the capacities depend on λ; use `exactflow parametric`, or solve_parametric in Python"
        )
