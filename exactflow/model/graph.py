"""The one graph that every problem is asked of: named nodes, arcs, and columns of numbers."""

from __future__ import annotations

from collections.abc import Callable, Container, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import chain
from typing import TYPE_CHECKING, Literal, TypeAlias

from exactflow.errors import InputError
from exactflow.model.arcs import Arc, ArcSet, ArcTable, describe_arc, mixes, with_common_zero
from exactflow.model.containers import as_flag
from exactflow.model.indexed import IndexedNetwork
from exactflow.model.nodes import (
    ABSENT,
    AnyNode,
    BipartiteNodes,
    NodeList,
    NumberedNodes,
    ScatteredNodes,
    is_numbered_in,
    names_in,
    positions_in_bulk,
    terminal_positions,
)
from exactflow.model.reading import Reading
from exactflow.numbers.algebraic import Algebraic, Real
from exactflow.numbers.arrays import public_amounts
from exactflow.numbers.conversion import BUILT_IN_TYPES, is_sympy, to_public, to_range
from exactflow.numbers.kinds import INF, Number
from exactflow.numbers.linear import Linear
from exactflow.numbers.sign import require_low_degree
from exactflow.numbers.storage import Indices
from exactflow.support.frozen import FrozenDict
from exactflow.support.wording import counted, node_text, show_node, show_nodes

if TYPE_CHECKING:
    from exactflow.support.compiling import Array

# What a graph may hold that not every problem has a use for.
Extra: TypeAlias = Literal["costs", "wide costs", "node capacities", "weights", "λ"]
# An arc's lower bound and capacity as given, and whether it is forbidden forwards, and backwards.
Forbidden: TypeAlias = tuple[Number, Number, bool, bool]
NO_TERMINAL = object()
_UNUSED: dict[Extra, str] = {
    "costs": "the network has costs, which this would leave out; they are for `exactflow mincost`",
    "wide costs": (
        "the network has ranges of supply, edges with costs or forbidden arcs, which this would "
        "leave out. Only JSON, DOT and SMT-LIB hold them"
    ),
    "node capacities": (
        "the network has node capacities, which this would leave out. Only a plain `solve` and "
        "`check` honour them, and of files only JSON and SMT-LIB hold them"
    ),
    "weights": "the nodes have weights, which this would leave out",
    "λ": "the capacities depend on λ; use `exactflow parametric`, or solve_parametric in Python",
}


@dataclass(frozen=True, eq=False, repr=False)
class Graph:
    """An `IndexedNetwork` with the user's names, and what is needed to answer in their terms."""

    indexed: IndexedNetwork
    index: Mapping[Hashable, int]
    names: Sequence[AnyNode]  # `nodes`, without an object for each where they are numbered.
    undirected_arcs: ArcSet = frozenset()
    forced_arcs: ArcSet = frozenset()  # Those with a lower bound.
    declared_numbers: range = range(0)  # A file may declare nodes that no arc touches.
    exact_range: tuple[Real, Real] | None = None
    clamp: bool = False
    has_sympy_input: bool = False
    reading: Reading | None = None
    # Of a bipartite graph, whose nodes are `Member`s: the positions by side, and then by name.
    sides: Mapping[str, Mapping[Hashable, int]] = field(default_factory=FrozenDict)
    # By arc. In `indexed`, a way whose cost was infinite is free, and shut by a bound of zero.
    forbidden: Mapping[int, Forbidden] = field(default_factory=FrozenDict)

    @classmethod
    def of_table(
        cls,
        table: ArcTable,
        source: object = NO_TERMINAL,
        sink: object = NO_TERMINAL,
        *,
        undirected: bool = False,
        ends_of_range: Sequence[object] | None = None,
        clamp: bool = False,
    ) -> Graph:
        """`source` and `sink` are each a node or a list of nodes."""
        index, edges = table.node_index, table.edges(all_of_them=as_flag(undirected, "undirected"))
        sources = () if source is NO_TERMINAL else terminal_positions(source, "source", index)
        sinks = () if sink is NO_TERMINAL else terminal_positions(sink, "sink", index)
        names = names_in(index)
        _require_apart(names, sources, sinks)
        exact_range = None if ends_of_range is None else to_range(ends_of_range, table.floats)
        graph = cls(
            table.to_indexed(edges, sources, sinks),
            index,
            names,
            edges,
            table.forced_arcs(),
            table.declared_numbers,
            exact_range,
            as_flag(clamp, "clamp"),
            table.has_sympy_input,
            table.reading,
            FrozenDict(index.sides if type(index) is BipartiteNodes else ()),
        )
        graph.require_low_degree()
        return graph

    def with_numbers(self, indexed: IndexedNetwork, *, has_sympy: bool) -> Graph:
        """With `indexed`, which has further columns, made ready to compute with all of them."""
        indexed = with_common_zero(indexed, self.index)
        graph = replace(self, indexed=indexed, has_sympy_input=self.has_sympy_input or has_sympy)
        graph.require_low_degree()
        return graph

    @cached_property
    def nodes(self) -> tuple[AnyNode, ...]:
        return tuple(self.names)

    @cached_property
    def sources(self) -> tuple[AnyNode, ...]:
        return self.names_of(self.indexed.sources)

    @cached_property
    def sinks(self) -> tuple[AnyNode, ...]:
        return self.names_of(self.indexed.sinks)

    @cached_property
    def plain_names(self) -> Sequence[AnyNode]:
        """Each node's name without its side, if it has one."""
        return tuple(chain(*self.sides.values())) if self.sides else self.names

    @property
    def has_costs(self) -> bool:
        return self.indexed.has_costs

    @property
    def node_capacities(self) -> Mapping[int, Number]:
        return self.indexed.node_capacities

    @property
    def is_parametric(self) -> bool:
        return Linear in self.indexed.number_types

    @property
    def extras(self) -> list[Extra]:
        has: dict[Extra, object] = {
            "costs": self.has_costs,
            "wide costs": self.indexed.has_wide_costs or self.forbidden,
            "node capacities": self.node_capacities,
            "weights": len(self.indexed.weights),
            "λ": self.is_parametric,
        }
        return [extra for extra in has if has[extra]]

    def require_only(self, used: Container[Extra] = ()) -> None:
        """Refuse to go on where something that the user gave would be left out."""
        for extra in self.extras:
            if extra not in used:
                raise InputError(_UNUSED[extra])

    def require_terminals(self) -> None:
        for role, terminals in (("source", self.indexed.sources), ("sink", self.indexed.sinks)):
            if not terminals:
                raise InputError(f"the network has no {role}; name one with --{role}, or {role}=")

    def require_undirected(self, having: str) -> None:
        if len(self.undirected_arcs) < self.indexed.arc_count:
            arc = next(x for x in range(self.indexed.arc_count) if x not in self.undirected_arcs)
            raise InputError(
                f"{self.describe_arc(arc)} is directed, and only an undirected network has {having}"
                "; to read every arc as an edge, give --undirected (undirected=True in Python)"
            )

    def require_cuttable(self, having: str) -> None:
        """For a problem about the cuts of a whole undirected graph."""
        if self.is_parametric:
            raise InputError(f"the capacities depend on λ, and {having} needs constant ones")
        self.require_undirected(having)
        if (unused := len(self.declared_numbers) - self.indexed.node_count) > 0:
            raise InputError(
                f"the file declares {counted(unused, 'node')} that no edge touches, so its "
                "minimum cut is 0; to leave them out, convert it with `exactflow export --to csv`"
            )
        if self.indexed.node_count < 2:
            raise InputError(f"{having} needs at least two nodes")

    def require_low_degree(self) -> None:
        if self.exact_range or not self.indexed.all_number_types.isdisjoint((Algebraic, Linear)):
            require_low_degree(chain.from_iterable(x.terms for x in self.irrationals))

    def indices_of(self, nodes: Iterable[Hashable]) -> list[int]:
        """The nodes' positions, less any that a file declares but never uses."""
        if isinstance(nodes, NodeList) and nodes.names is self.names:
            return list(nodes.positions)
        index = self.index
        if (found := positions_in_bulk(index, nodes)) is not None:
            return list(found)
        try:
            return [index[x] for x in nodes if x in index or not self.is_declared_only(x)]
        except KeyError as error:
            raise InputError(f"{show_node(error.args[0])} is not a node of the network") from None
        except TypeError as error:
            raise InputError(f"nodes must be given as a list of hashables ({error})") from None

    def index_of(self, node: Hashable) -> int:
        indices = self.indices_of([node])
        if not indices:
            raise InputError(f"no arc touches the node {show_node(node)}")
        return indices[0]

    def has_node(self, node: Hashable) -> bool:
        return node in self.index or self.is_declared_only(node)

    def is_declared_only(self, node: Hashable) -> bool:
        return is_numbered_in(node, self.declared_numbers)

    def names_of(self, indices: Iterable[int]) -> tuple[AnyNode, ...]:
        return tuple(map(self.names.__getitem__, indices))

    def node_list(self, indices: Iterable[int]) -> Sequence[Hashable]:
        """Like `names_of`, but `Indices` stay packed."""
        if isinstance(indices, Indices):
            return NodeList(self.names, indices)
        return self.names_of(indices)

    def mask_of(self, nodes: Iterable[Hashable]) -> Array:
        """A new array that says of each node whether it is one of these."""
        import numpy as np

        mask = np.zeros(len(self.names), bool)
        if isinstance(nodes, NodeList) and nodes.names is self.names:
            mask[nodes.positions.array] = True
        else:
            mask[self.indices_of(nodes)] = True
        return mask

    def exact_arcs(self) -> Iterator[Arc]:
        """The arcs, with the package's own numbers."""
        indexed, nodes = self.indexed, self.nodes
        columns = zip(indexed.tails, indexed.heads, indexed.upper, indexed.lower, strict=True)
        for position, (tail, head, capacity, lower) in enumerate(columns):
            is_edge = position in self.undirected_arcs
            yield Arc(
                nodes[tail], nodes[head], capacity, indexed.zero if is_edge else lower, is_edge
            )

    def arcs_with_costs(self) -> Iterator[tuple[Arc, Number, Number | None]]:
        """Each arc as it was given, any cost, and if it is an edge any reverse cost."""
        indexed = self.indexed
        if not self.has_costs:
            yield from ((arc, None, None) for arc in self.exact_arcs())
            return
        for position, (own, cost) in enumerate(zip(self.exact_arcs(), indexed.costs, strict=True)):
            reverse = indexed.reverse_costs[position] if own.undirected else None
            if position not in self.forbidden:
                yield own, cost, reverse
                continue
            lower, capacity, no_forward, no_backward = self.forbidden[position]
            arc = own._replace(capacity=capacity, lower=own.lower if own.undirected else lower)
            yield (
                arc,
                INF if no_forward else cost,
                INF if no_backward and arc.undirected else reverse,
            )

    @cached_property
    def irrationals(self) -> list[Algebraic]:
        indexed = self.indexed
        parts: list[Number] = list(self.exact_range or ())
        parts += (bound for given in self.forbidden.values() for bound in given[:2])
        if indexed.all_number_types & {Algebraic, Linear}:
            for x in chain(indexed.upper, indexed.lower, *indexed.other_numbers):
                parts += (x.constant, x.slope) if isinstance(x, Linear) else (x,)
        return [part for part in parts if isinstance(part, Algebraic)]

    @property
    def gives_sympy(self) -> bool:
        return self.has_sympy_input or bool(self.irrationals)

    def public(self, number: Number) -> Number:
        """A number of this graph's as its user gets it."""
        return to_public(number, as_sympy=self.gives_sympy)

    def all_public(self, amounts: Sequence[Number]) -> tuple[Number, ...]:
        return public_amounts(amounts, as_sympy=self.gives_sympy)

    def own_number(self, number: Number) -> Number:
        """A number from an answer or a trace, once it is seen to mix with the capacities."""
        zero = self.indexed.zero
        if type(zero) is int and type(number) in BUILT_IN_TYPES:
            return number
        if type(number) is int and number == 0:
            return zero
        if type(zero) is int or not mixes(zero, number):
            raise InputError(f"a {type(number).__name__} does not mix with the network's numbers")
        return number

    def over(self, ends: Sequence[object] | None, *, clamp: bool) -> Graph:
        """The same graph, with another range of λ if one is given, and clamped if asked."""
        other = replace(self, clamp=as_flag(clamp, "clamp") or self.clamp)
        if ends is not None:
            exact_range = to_range(ends)
            has_sympy = self.has_sympy_input or any(map(is_sympy, ends))
            other = replace(other, exact_range=exact_range, has_sympy_input=has_sympy)
            other.require_low_degree()
        return other

    def at(self, point: Real, *, as_sympy: bool = False) -> Graph:
        """The graph without λ that this one is at a point of its range."""
        return replace(
            self,
            clamp=False,
            indexed=self.indexed.at(point, clamp=self.clamp),
            exact_range=None,
            has_sympy_input=as_sympy or self.gives_sympy,
        )

    def between(self, sources: Sequence[int], sinks: Sequence[int]) -> Graph:
        """The same arcs, with the nodes at these positions as the terminals."""
        _require_apart(self.names, sources, sinks)
        return replace(self, indexed=replace(self.indexed, sources=sources, sinks=sinks))

    def describe_arc(self, arc: int) -> str:
        tail, head = self.names_of([self.indexed.tails[arc], self.indexed.heads[arc]])
        return describe_arc(arc, tail, head, arc in self.undirected_arcs)

    def describe_directions(self) -> str:
        edges, arcs = len(self.undirected_arcs), self.indexed.arc_count
        if self.sides or len(self.indexed.weights):
            return counted(arcs, "possible pair" if self.sides else "requirement")
        if 0 < edges < arcs:
            return f"{counted(arcs - edges, 'directed arc')} and {edges:,} undirected"
        return counted(arcs, "undirected edge" if edges else "directed arc")

    def describe_size(self) -> str:
        if self.sides:
            sizes = (f"{len(index):,} on the {side}" for side, index in self.sides.items())
            return ", ".join([*sizes, self.describe_directions()])
        return f"{counted(len(self.names), 'node')}, {counted(self.indexed.arc_count, 'arc')}"


def _require_apart(names: Sequence[Hashable], sources: Iterable[int], sinks: Iterable[int]) -> None:
    if shared := [names[node] for node in set(sources) & set(sinks)]:
        raise InputError(f"{show_node(min(shared, key=node_text))} is both source and sink")


def describe_terminals(sources: Sequence[Hashable], sinks: Sequence[Hashable]) -> str:
    return f"from {show_nodes(sources, 3)} to {show_nodes(sinks, 3)}"


def nodes_by_text(network: Graph) -> dict[str, Hashable]:
    by_text: dict[str, Hashable] = {}
    for node in network.nodes:
        if (twin := by_text.setdefault(node_text(node), node)) is not node:
            raise InputError(f"the nodes {twin!r} and {node!r} would have the same name in a file")
    return by_text


def node_finder(network: Graph, side: str | None = None) -> Callable[[str], Hashable]:
    """Finds the node that a file's text means. Text that means none is left for a checker."""
    if side is not None:
        on_side = {node_text(name): name for name in network.sides[side]}
        return lambda text: on_side.get(text, text)
    index = network.index
    if isinstance(index, NumberedNodes) and index.as_text:
        return str
    if isinstance(index, NumberedNodes | ScatteredNodes):  # No two of these have the same text.
        return lambda x: int(x) if is_numbered_in(x, range(ABSENT)) and int(x) in index else x
    if all(type(node) is str for node in network.nodes):
        return str
    by_text = nodes_by_text(network)
    return lambda text: by_text.get(text, text)


def require_writable(network: Graph) -> None:
    """Refuse to write what could not be read back as it was."""
    node_finder(network)
    for kind in network.indexed.all_number_types - BUILT_IN_TYPES:
        raise InputError(f"numbers of the type {kind.__name__} cannot be written to a file")
