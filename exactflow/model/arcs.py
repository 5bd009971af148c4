"""Arcs as users write them, and the table that validates and collects them."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping, Sequence, Set
from fractions import Fraction
from itertools import chain, compress, count, filterfalse, groupby, islice
from typing import Any, NamedTuple, NoReturn, TypeAlias

from exactflow.errors import InputError
from exactflow.model.containers import fields_of
from exactflow.model.indexed import IndexedNetwork
from exactflow.model.nodes import is_numbered_in
from exactflow.numbers.columns import Column, aligned, is_large
from exactflow.numbers.conversion import BUILT_IN_TYPES, is_sympy, to_number
from exactflow.numbers.floats import FloatReading, require_float_reading
from exactflow.numbers.kinds import (
    INF,
    NEG_INF,
    Infinity,
    Number,
    denominators,
    numerators,
    with_whole_as_int,
)
from exactflow.numbers.linear import Linear
from exactflow.numbers.storage import Indices
from exactflow.numbers.text import brief
from exactflow.support.digits import power_of_ten
from exactflow.support.limits import current_limits
from exactflow.support.wording import show_node

_BLOCK_ROWS = 4096


class Arc(NamedTuple):
    """A row of a `Network`. It is a plain tuple, made in O(1) time.

    Args:
        tail: the node that it leaves.
        head: the node that it enters.
        capacity: the most that it can carry.
        lower: the least that it must carry.
        undirected: it is an edge, which carries flow either way.

    Raises:
        Nothing: the `Network` that takes it validates it.

    >>> from exactflow import Network, solve
    >>> solve(Network([Arc("t", "s", 2, undirected=True)], source="s", sink="t")).flow
    (-2,)
    """

    tail: Hashable
    head: Hashable
    capacity: Any
    lower: Any = 0
    undirected: bool = False


def describe_arc(position: int, tail: Hashable, head: Hashable, undirected: bool = False) -> str:
    return f"arc {position} ({show_node(tail)} {'--' if undirected else '->'} {show_node(head)})"


class ArcTable:
    """The columns of a network under construction. Readers fill one and hand it to `Network`."""

    def __init__(self, floats: FloatReading = "decimal") -> None:
        require_float_reading(floats)
        self.floats = floats
        self._short_int = short_int_bound()
        self._positions: dict[Hashable, int] = {}
        self._tails: list[int] = []
        self._heads: list[int] = []
        self._capacities: list[Number] = []
        # Others only read these four, and a packed table holds them in another form.
        self.node_index: Mapping[Hashable, int] = self._positions
        self.tails: Sequence[int] = self._tails
        self.heads: Sequence[int] = self._heads
        self.capacities: Sequence[Number] = self._capacities
        self.lower_bounds: dict[int, Number] = {}
        self.undirected: set[int] = set()
        self.has_sympy_input = False
        # A file may declare nodes 1..N and use few of them; the rest are not stored.
        self.declared_numbers = range(0)
        self.reading: Any = None  # A reader's account of its file, which the network keeps.

    def add_node(self, node: Hashable) -> int:
        try:
            return self._positions.setdefault(node, len(self._positions))
        except TypeError:
            raise InputError(f"a node must be hashable, and {node!r} is not") from None

    def add_new_nodes(self, nodes: Iterable[Hashable]) -> None:
        """Add nodes that are known to differ from each other and from those in the table."""
        self._positions.update(zip(nodes, count(len(self._positions))))

    def is_declared(self, node: Hashable) -> bool:
        return is_numbered_in(node, self.declared_numbers)

    def add_rows(self, rows: Iterable[Any]) -> None:
        """Add (tail, head, capacity[, lower]) tuples or `Arc`s; an error names the arc."""
        for kind, run in groupby(rows, type):
            if kind is not tuple:  # It may change once the next row is asked for.
                self._add_each_row(run)
            while block := list(islice(run, _BLOCK_ROWS)):
                if not self._add_plain_rows(block):
                    self._add_each_row(block)

    def add_sound_arcs(
        self, tails: Iterable[int], heads: Iterable[int], capacities: Iterable[Number]
    ) -> None:
        """Add arcs between known positions, whose capacities `add_arc` would leave as they are."""
        self._tails += tails
        self._heads += heads
        self._capacities += capacities

    def _add_plain_rows(self, rows: list[Any]) -> bool:
        """Add the rows at once if all are sound triples of the usual kinds, as most are."""
        if set(map(len, rows)) != {3}:
            return False
        fields = list(chain.from_iterable(rows))
        capacities, index = plain_capacities(fields[2::3], self.floats), self._positions
        if capacities is None:
            return False
        del fields[2::3]
        try:
            self.add_new_nodes(list(filterfalse(index.__contains__, dict.fromkeys(fields))))
        except TypeError:
            return False
        ends = list(map(index.__getitem__, fields))
        self.add_sound_arcs(ends[::2], ends[1::2], capacities)
        return True

    def _add_each_row(self, rows: Iterable[Any]) -> None:
        for row in rows:
            position = len(self.tails)
            fields = row if isinstance(row, tuple) else fields_of(row)
            if len(fields) not in (3, 4) and not isinstance(row, Arc):
                raise InputError(f"arc {position} is not (tail, head, capacity[, lower]): {row!r}")
            try:
                self.add_arc(*fields)
            except InputError as error:
                raise error.at(describe_arc(position, *fields[:2])) from None

    def add_arc(
        self,
        tail: Hashable,
        head: Hashable,
        capacity: Any,
        lower: Any = 0,
        undirected: bool = False,
    ) -> None:
        position = len(self.tails)
        if not (type(capacity) is int and 0 <= capacity < self._short_int):
            capacity = self._number(capacity)
            if is_negative(capacity):
                raise InputError(f"the capacity {brief(capacity)} is negative")
        if type(lower) is not int or lower:
            self._set_lower_bound(position, self._number(lower), capacity)
        if undirected:
            self.undirected.add(position)
        self._tails.append(self.add_node(tail))
        self._heads.append(self.add_node(head))
        self._capacities.append(capacity)

    def edges(self, *, all_of_them: bool) -> ArcSet:
        """The positions of the undirected edges."""
        return frozenset(range(len(self.tails)) if all_of_them else self.undirected)

    def forced_arcs(self) -> ArcSet:
        """The positions of the arcs that have a lower bound."""
        return frozenset(self.lower_bounds)

    def to_indexed(
        self, edges: ArcSet, sources: Sequence[int], sinks: Sequence[int]
    ) -> IndexedNetwork:
        self._refuse_forced_edges(edges.intersection(self.lower_bounds))
        zero, upper = common_zero(self.capacities, self.lower_bounds), tuple(self.capacities)
        if type(zero) is not int:
            upper = tuple(zero if type(x) is int and x == 0 else x for x in upper)
        lower = [zero] * len(upper)
        for arc, bound in self.lower_bounds.items():
            lower[arc] = bound
        for arc in edges:
            lower[arc] = NEG_INF if upper[arc] is INF else zero - upper[arc]
        pack = Indices.of if is_large(len(upper)) else tuple
        ends = pack(self.tails), pack(self.heads)
        bounds = packed_bounds(tuple(lower), upper)
        return IndexedNetwork(len(self.node_index), *ends, *bounds, sources, sinks, zero)

    def _refuse_forced_edges(self, arcs: Collection[int]) -> None:
        if arcs:
            arc, nodes = min(arcs), list(self.node_index)
            place = describe_arc(arc, nodes[self.tails[arc]], nodes[self.heads[arc]], True)
            raise InputError(f"{place}: an undirected edge cannot have a lower bound")

    def _set_lower_bound(self, position: int, lower: Number, capacity: Number) -> None:
        if isinstance(lower, Linear | Infinity):
            raise InputError(f"a lower bound must be finite and constant, not {brief(lower)}")
        if is_negative(lower):
            raise InputError(
                f"the lower bound {brief(lower)} is negative; "
                "for flow the other way, add an opposite arc or make the edge undirected"
            )
        if lower == lower - lower:
            return
        try:
            is_above = not isinstance(capacity, Linear | Infinity) and lower > capacity
        except (TypeError, AttributeError):
            raise InputError("the lower bound and the capacity cannot be compared") from None
        if is_above:
            raise InputError(
                f"the lower bound {brief(lower)} is above the capacity {brief(capacity)}"
            )
        self.lower_bounds[position] = lower

    def _number(self, value: Any) -> Number:
        if type(value) not in BUILT_IN_TYPES and is_sympy(value):
            self.has_sympy_input = True
        return to_number(value, self.floats)


class MarkedArcs(Set[int]):
    """Stands for the frozenset of the positions at which `marks` has a 1."""

    def __init__(self, marks: bytes) -> None:
        self._marks, self._count = marks, marks.count(1)

    def __contains__(self, arc: object) -> bool:
        return isinstance(arc, int) and 0 <= arc < len(self._marks) and self._marks[arc] == 1

    def __iter__(self) -> Iterator[int]:
        return compress(range(len(self._marks)), self._marks)

    def __len__(self) -> int:
        return self._count

    def intersection(self, arcs: Iterable[int]) -> frozenset[int]:
        return frozenset(filter(self.__contains__, arcs))

    @classmethod
    def _from_iterable(cls, arcs: Iterable[int]) -> frozenset[int]:  # type: ignore[override]
        return frozenset(arcs)


ArcSet: TypeAlias = frozenset[int] | MarkedArcs


def short_int_bound() -> int:
    """Below it, a whole number is within the limit on digits."""
    return power_of_ten(min(current_limits().digits, 18))


def plain_capacities(given: list[Any], floats: FloatReading) -> list[Number] | None:
    """What `to_number` makes of each, if all are sound and of the usual kinds; else None."""
    kinds, short = set(map(type, given)), short_int_bound()
    if kinds == {int}:
        return given if min(given) >= 0 and max(given) < short else None
    if kinds <= {int, Fraction}:
        return _plain_rationals(given, short)
    if kinds not in ({float}, {str}):
        return None
    try:
        meanings = {x: to_number(x, floats) for x in set(given)}
    except InputError:
        return None
    return None if any(map(is_negative, meanings.values())) else [meanings[x] for x in given]


def _plain_rationals(given: list[Any], short: int) -> list[Number] | None:
    terms = numerators(given) + denominators(given)
    # NumPy's integers can hide in a Fraction.
    if set(map(type, terms)) != {int} or min(terms) < 0 or max(terms) >= short:
        return None
    return with_whole_as_int(given)


def packed_bounds(
    lower: Sequence[Number], upper: Sequence[Number]
) -> tuple[Sequence[Number], Sequence[Number]]:
    """As columns, if there are many and they fit."""
    capacities = Column.of(upper) if is_large(len(upper)) else None
    columns = None if capacities is None else aligned(lower, capacities)
    return (lower, upper) if columns is None else (columns[0], columns[1])


def is_negative(number: Number) -> bool:
    """A function of λ is judged later, when its range is known."""
    if type(number) not in BUILT_IN_TYPES:
        return bool(number < number - number)
    return number is NEG_INF or (number is not INF and type(number) is not Linear and number < 0)


def common_zero(capacities: Sequence[Number], lower_bounds: Mapping[int, Number]) -> Number:
    """0, or the zero of the user's own number type, with which every bound has to mix."""
    bounds = [*capacities, *lower_bounds.values()]
    if BUILT_IN_TYPES.issuperset(map(type, bounds)):
        return 0
    sample = next(bound for bound in bounds if type(bound) not in BUILT_IN_TYPES)
    zero = sample - sample
    for arc, bound in chain(enumerate(capacities), lower_bounds.items()):
        is_typeless = isinstance(bound, Infinity) or (type(bound) is int and bound == 0)
        if not is_typeless and not mixes(zero, bound):
            kinds = f"{type(bound).__name__} does not mix with {type(sample).__name__}"
            raise InputError(f"arc {arc}: the number type {kinds}")
    return zero


def mixes(zero: Number, number: Number) -> bool:
    try:
        return bool(zero + number <= number + zero)
    except (TypeError, AttributeError):
        return False


class PackedTable(ArcTable):
    """A table whose arcs are complete. Nodes can still be added."""

    capacities: Column

    def __init__(
        self,
        node_index: Mapping[Hashable, int],
        tails: Indices,
        heads: Indices,
        lower: Column,
        capacities: Column,
    ) -> None:
        """The bounds are those that `sound_bounds` gave."""
        super().__init__()
        self.node_index, self.tails, self.heads = node_index, tails, heads
        self._lower, self.capacities = lower, capacities

    def add_node(self, node: Hashable) -> int:
        if node in self.node_index:
            return self.node_index[node]
        if self.node_index is not self._positions:
            self._positions.update(self.node_index)
            self.node_index = self._positions
        return super().add_node(node)

    def add_arc(self, *_arc: Any, **_more: Any) -> NoReturn:
        raise TypeError("the arcs of a packed table are complete")

    def edges(self, *, all_of_them: bool) -> ArcSet:
        return MarkedArcs(b"\1" * len(self.tails)) if all_of_them else frozenset()

    def forced_arcs(self) -> ArcSet:
        return frozenset() if self._lower.is_zero else MarkedArcs(self._lower.nonzero().tobytes())

    def to_indexed(
        self, edges: ArcSet, sources: Sequence[int], sinks: Sequence[int]
    ) -> IndexedNetwork:
        if edges:
            self._refuse_forced_edges(self.forced_arcs())
        lower, upper = self.capacities.negated() if edges else self._lower, self.capacities
        return IndexedNetwork(
            len(self.node_index), self.tails, self.heads, lower, upper, sources, sinks
        )


def sound_bounds(capacities: Column, lower: Column | None = None) -> list[Column] | None:
    """The lower bounds and the capacities, in one unit.

    None if they fit in none, or if `ArcTable.add_arc` would refuse an arc; it can say why.
    """
    if capacities.has_negative:
        return None
    if lower is None:
        lower = Column.zeros(len(capacities))
    elif lower.has_negative or lower.has_infinite:
        return None
    bounds = aligned(lower, capacities)
    return None if bounds is None or _is_above_somewhere(*bounds) else bounds


def _is_above_somewhere(lower: Column, upper: Column) -> bool:
    """For columns with no negative entry."""
    if lower.is_zero:
        return False
    is_above = lower.counts > upper.counts
    if lower.is_wide:
        is_high_equal = lower.counts[:, 1] == upper.counts[:, 1]
        is_above = is_above[:, 1] | (is_high_equal & is_above[:, 0])
    return bool((is_above & ~upper.infinite).any())
