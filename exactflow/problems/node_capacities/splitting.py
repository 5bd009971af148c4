"""The splitting of nodes in arrays, with no object for each arc or half."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import count

import numpy as np

from exactflow.model.arcs import ArcSet, MarkedArcs
from exactflow.model.graph import Graph
from exactflow.model.indexed import IndexedNetwork
from exactflow.numbers.columns import Column, aligned
from exactflow.numbers.kinds import INF, NEG_INF
from exactflow.numbers.storage import Indices
from exactflow.solvers.compiled import counts
from exactflow.support.compiling import Array
from exactflow.support.frozen import Packed

Namer = Callable[[Hashable, str], Hashable]


class PackedSplit:
    """`graph` has the arcs that `Splitting` makes, in its order. Make it with `of`.

    A limited node keeps its position for the half that is entered. The other halves come last.
    """

    def __init__(self, given: Graph, columns: Sequence[Column], name_of_half: Namer) -> None:
        indexed, (lower, upper, limits) = given.indexed, columns
        tails, heads = Indices.of(indexed.tails).array, Indices.of(indexed.heads).array
        self._limited = limited = np.fromiter(given.node_capacities, np.int64, len(limits))
        self._exits = exits = np.arange(indexed.node_count)
        exits[limited] = len(exits) + np.arange(len(limited))

        is_edge = _flags(given.undirected_arcs, len(tails))
        self._is_doubled = is_edge & ((exits[tails] != tails) | (exits[heads] != heads))
        origins = np.arange(len(tails)).repeat(1 + self._is_doubled)
        self._is_back = is_back = np.diff(origins, prepend=-1) == 0
        tails, heads, is_half = tails[origins], heads[origins], self._is_doubled[origins]
        tails[is_back], heads[is_back] = heads[is_back], tails[is_back]

        floors, ceilings = lower.counts[origins], upper.counts[origins]
        floors[is_half] = 0
        floors = np.concatenate([floors, np.zeros_like(limits.counts)])
        is_floorless = np.append(lower.infinite[origins] & ~is_half, np.zeros(len(limits), bool))
        is_unlimited = np.append(upper.infinite[origins], limits.infinite)
        unit = upper.denominator
        split = IndexedNetwork(
            len(exits) + len(limited),
            Indices.of(np.append(exits[tails], limited)),
            Indices.of(np.append(heads, exits[limited])),
            Column.of_counts(floors, unit, is_floorless, NEG_INF),
            Column.of_counts(np.concatenate([ceilings, limits.counts]), unit, is_unlimited, INF),
            indexed.sources,
            tuple(exits[list(indexed.sinks)].tolist()),
        )
        names = _Halves(given, Indices.of(limited), name_of_half)
        edges = MarkedArcs((is_edge[origins] & ~is_half).tobytes())
        forced = MarkedArcs(_flags(given.forced_arcs, len(is_edge))[origins].tobytes())
        self.graph = Graph(
            split, _Index(names), names, edges, forced, has_sympy_input=given.gives_sympy
        )

    @classmethod
    def of(cls, given: Graph, name_of_half: Namer) -> PackedSplit | None:
        """None unless the bounds and the limits fit in one unit."""
        bounds = given.indexed.columns
        columns = bounds and aligned(*bounds, list(given.node_capacities.values()))
        return cls(given, columns, name_of_half) if columns else None

    def merged_flow(self, flow: Column) -> Column:
        """On the user's arcs. The two ways along an edge are not negative, so nothing overflows."""
        amounts = flow.counts[: len(self._is_back)].view(np.int64)
        net = amounts[~self._is_back]
        net[self._is_doubled] = counts.minus(net[self._is_doubled], amounts[self._is_back])
        return Column.of_counts(net, flow.denominator)

    def merged_side(self, halves: Sequence[Hashable]) -> tuple[Indices, Indices]:
        """The nodes with a half on the source side, and those that the cut passes through."""
        inside = self.graph.mask_of(halves)
        is_entered, is_left = inside[: len(self._exits)], inside[self._exits]
        cut_nodes = self._limited[(is_entered & ~is_left)[self._limited]]
        return Indices.of(np.flatnonzero(is_entered | is_left)), Indices.of(cut_nodes)


def _flags(arcs: ArcSet, length: int) -> Array:
    flags = np.full(length, len(arcs) == length)
    if 0 < len(arcs) < length:
        flags[list(arcs)] = True
    return flags


class _Halves(Packed[Hashable]):
    _given: Graph
    _limited: Indices
    _name_of_half: Namer

    def __init__(self, given: Graph, limited: Indices, name_of_half: Namer) -> None:
        self._initialize(_given=given, _limited=limited, _name_of_half=name_of_half)

    def __len__(self) -> int:
        return len(self._given.names) + len(self._limited)

    def _item(self, position: int) -> Hashable:
        names, node = self._given.names, range(len(self))[position]
        if node >= len(names):
            return self._name_of_half(names[self._limited[node - len(names)]], "out")
        is_limited = node in self._given.node_capacities
        return self._name_of_half(names[node], "in") if is_limited else names[node]


class _Index(Mapping[Hashable, int]):
    """The dict from name to position, which is made only if a name is looked up."""

    def __init__(self, names: Sequence[Hashable]) -> None:
        self._names = names

    @cached_property
    def _positions(self) -> dict[Hashable, int]:
        return dict(zip(self._names, count()))

    def __getitem__(self, name: Hashable) -> int:
        return self._positions[name]

    def __iter__(self) -> Iterator[Hashable]:
        return iter(self._names)

    def __len__(self) -> int:
        return len(self._names)
