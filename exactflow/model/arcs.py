"""Arcs as users write them, and the table that validates and collects them."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping, Sequence, Set
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from itertools import chain, compress, count
from typing import TYPE_CHECKING, Any, Generic, NamedTuple, NoReturn, TypeAlias

from exactflow.errors import InputError, Numbered
from exactflow.model.indexed import IndexedNetwork
from exactflow.model.nodes import NodeIndex, NodeT, is_numbered_in, names_in, require_node
from exactflow.model.reading import Reading
from exactflow.numbers.columns import Column, aligned, is_large, is_less
from exactflow.numbers.conversion import BUILT_IN_TYPES, is_sympy, to_number
from exactflow.numbers.floats import FloatReading, require_float_reading
from exactflow.numbers.kinds import INF, NEG_INF, Infinity, Number
from exactflow.numbers.linear import Linear
from exactflow.numbers.long_columns import LongColumn
from exactflow.numbers.storage import Indices
from exactflow.numbers.text import brief
from exactflow.support.digits import power_of_ten
from exactflow.support.frozen import FrozenDict
from exactflow.support.limits import current_limits
from exactflow.support.wording import show_node

if TYPE_CHECKING:
    from exactflow.numbers.bulk.scaling import Scaled


class Arc(NamedTuple, Generic[NodeT]):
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

    tail: NodeT
    head: NodeT
    capacity: Any
    lower: Any = 0
    undirected: bool = False


def arc_place(
    position: int, tail: Hashable, head: Hashable, undirected: bool = False, noun: str = "arc"
) -> Numbered:
    link = "--" if undirected else "->"
    return Numbered(noun, position, f"{show_node(tail)} {link} {show_node(head)}")


def describe_arc(position: int, tail: Hashable, head: Hashable, undirected: bool = False) -> str:
    return str(arc_place(position, tail, head, undirected))


class Field(NamedTuple):
    """A kind of number that is given for each arc or node, with the rule that it keeps."""

    name: str
    is_signed: bool = False
    may_be_infinite: bool = False
    may_be_parametric: bool = False
    advice_if_negative: str = ""

    def read(self, value: object, floats: FloatReading) -> Number:
        return self.checked(to_number(value, floats))

    def checked(self, number: Number) -> Number:
        kind = type(number)
        if kind is Linear and self.may_be_infinite and not self.may_be_parametric:
            raise InputError(f"this {self.name} cannot depend on λ")
        if kind in (Infinity, Linear) and not self.may_be_infinite:
            subject = brief(number) if self.is_signed else f"the {self.name} {brief(number)}"
            raise InputError(f"{subject} is not a finite, constant number")
        if not self.is_signed and is_negative(number):
            cause = f"the {self.name} {brief(number)} is negative"
            raise InputError(cause, advice=self.advice_if_negative)
        return number

    def admits(self, column: Column | Scaled) -> bool:
        """Whether `checked` would take every entry."""
        is_bounded = self.may_be_infinite or not column.has_infinite
        return is_bounded and (self.is_signed or not column.has_negative)


CAPACITY = Field("capacity", may_be_infinite=True, may_be_parametric=True)
LOWER = Field(
    "lower bound",
    advice_if_negative="for flow the other way, add an opposite arc or make the edge undirected",
)
# With costs, a flow may be negative, and so may both of its bounds.
SIGNED_CAPACITY = CAPACITY._replace(is_signed=True)
SIGNED_LOWER = Field(LOWER.name, is_signed=True)


class ArcTable:
    """The columns of a network under construction. A reader fills one, for `Graph.of_table`."""

    def __init__(self, floats: FloatReading = "decimal") -> None:
        require_float_reading(floats)
        self.floats = floats
        self._short_int = short_int_bound()
        self._positions: dict[Hashable, int] = {}
        self._tails: list[int] = []
        self._heads: list[int] = []
        self._capacities: list[Number] = []
        # Others only read these four, and `set_arcs` puts others in their place.
        self.node_index: Mapping[Hashable, int] = self._positions
        self.tails: Sequence[int] = self._tails
        self.heads: Sequence[int] = self._heads
        self.capacities: Sequence[Number] = self._capacities
        self.costs: Sequence[Number] = ()
        self.reverse_costs: dict[int, object] = {}  # By arc, as text or numbers.
        self.takes_edges = False  # A reader of costs sets it if it accounts for reverse costs.
        self.has_signed_bounds = False  # A reader of costs sets it before it adds arcs.
        self.lower_bounds: dict[int, Number] = {}
        self.undirected: set[int] = set()
        self.has_sympy_input = False
        # A file may declare nodes 1..N and use few of them; the rest are not stored.
        self.declared_numbers = range(0)
        self.reading: Reading | None = None

    def add_node(self, node: Hashable) -> int:
        try:
            position = self.node_index.get(node)
        except TypeError:
            position = None
        if position is not None:
            return position
        if type(node) is not str:
            require_node(node)
        if self.node_index is not self._positions:
            self.node_index = self._positions = dict(zip(self.node_index, count()))
        return self._positions.setdefault(node, len(self._positions))

    def add_new_nodes(self, nodes: Iterable[Hashable]) -> None:
        """Add nodes that are known to differ from each other and from those in the table."""
        self._positions.update(zip(nodes, count(len(self._positions))))

    def is_declared(self, node: Hashable) -> bool:
        return is_numbered_in(node, self.declared_numbers)

    def place_of(self, arc: int, *, undirected: bool = False) -> Numbered:
        names = names_in(self.node_index)
        return arc_place(arc, names[self.tails[arc]], names[self.heads[arc]], undirected)

    def add_rows(self, rows: Iterable[tuple[Any, ...]]) -> None:
        """Add rows of the arguments of `add_arc`; an error names the arc."""
        for row in rows:
            try:
                self.add_arc(*row)
            except InputError as error:
                raise error.at(arc_place(len(self._capacities), row[0], row[1])) from None

    def set_arcs(
        self,
        index: NodeIndex,
        tails: Sequence[int],
        heads: Sequence[int],
        capacities: Sequence[Number],
    ) -> None:
        """Take whole columns that are known to be sound. After that only nodes may be added."""
        self.node_index, self.tails, self.heads, self.capacities = index, tails, heads, capacities

    def add_sound_arcs(
        self, tails: Iterable[int], heads: Iterable[int], capacities: Iterable[Number]
    ) -> None:
        """Add arcs between known positions, whose capacities `add_arc` would leave as they are."""
        self._tails += tails
        self._heads += heads
        self._capacities += capacities

    def add_arc(
        self,
        tail: Hashable,
        head: Hashable,
        capacity: object,
        lower: object = 0,
        undirected: bool = False,
    ) -> None:
        position = len(self.tails)
        is_plain = type(capacity) is int and 0 <= capacity < self._short_int
        if not is_plain:
            rule = SIGNED_CAPACITY if self.has_signed_bounds else CAPACITY
            capacity = self._number(capacity, rule)
        if type(lower) is not int or lower or (self.has_signed_bounds and not is_plain):
            rule = SIGNED_LOWER if self.has_signed_bounds else LOWER
            self.set_lower_bound(position, self._number(lower, rule), capacity)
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
        upper: Sequence[Number] = tuple(self.capacities)
        bounds: list[Number] = [0] * len(upper)
        for arc, bound in self.lower_bounds.items():
            bounds[arc] = bound
        for arc in edges:
            bounds[arc] = _opposite(upper[arc])
        lower: Sequence[Number] = tuple(bounds)
        if is_large(len(upper)) and (packed := Column.of(upper)):
            is_plain = not (edges or self.lower_bounds)
            lower, upper = aligned(Column.zeros(len(upper)) if is_plain else lower, packed) or (
                lower,
                upper,
            )
        pack = Indices.of if is_large(len(upper)) else tuple
        ends = pack(self.tails), pack(self.heads)
        indexed = IndexedNetwork(len(self.node_index), *ends, lower, upper, sources, sinks)
        return with_common_zero(indexed, self.node_index)

    def _refuse_forced_edges(self, arcs: Collection[int]) -> None:
        if arcs:
            place = self.place_of(min(arcs), undirected=True)
            raise InputError("an undirected edge cannot have a lower bound").at(place)

    def set_lower_bound(self, position: int, lower: Number, capacity: Number) -> None:
        """For numbers that have each kept their own rule."""
        is_zero = lower == lower - lower
        if self.has_signed_bounds and (is_zero or capacity is NEG_INF):
            CAPACITY.checked(capacity)
        if is_zero:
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

    def _number(self, value: object, field: Field) -> Number:
        if type(value) not in BUILT_IN_TYPES and is_sympy(value):
            self.has_sympy_input = True
        return field.read(value, self.floats)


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


def _opposite(capacity: Number) -> Number:
    if type(capacity) in (int, Fraction):
        return -capacity
    # A number type of the user's may have no unary minus.
    return NEG_INF if capacity is INF else capacity - capacity - capacity


def is_negative(number: Number) -> bool:
    """A function of λ is judged later, when its range is known."""
    if type(number) not in BUILT_IN_TYPES:
        return bool(number < number - number)
    return number is NEG_INF or (number is not INF and type(number) is not Linear and number < 0)


def with_common_zero(indexed: IndexedNetwork, index: NodeIndex) -> IndexedNetwork:
    """With a number type of the user's, every number has to mix with its zero, which replaces 0."""
    if indexed.all_number_types <= BUILT_IN_TYPES:
        return indexed
    limits = indexed.node_capacities
    numbers = chain(indexed.upper, indexed.lower, *indexed.other_numbers)
    own = next(x for x in numbers if type(x) not in BUILT_IN_TYPES)
    zero = own - own if type(indexed.zero) is int else indexed.zero

    def adopted(number: Number, at: int, of_node: str) -> Number:
        if type(number) is int and number == 0:
            return zero
        if isinstance(number, Infinity) or mixes(zero, number):
            return number
        place = (
            f"the {of_node} of node {show_node(names_in(index)[at])}"
            if of_node
            else Numbered("arc", at)
        )
        kinds = f"{type(number).__name__} does not mix with {type(zero).__name__}"
        raise InputError(f"the number type {kinds}").at(place)

    def column(numbers: Iterable[Number], of_node: str = "") -> tuple[Number, ...]:
        return tuple(adopted(number, at, of_node) for at, number in enumerate(numbers))

    indexed = replace(
        indexed,
        zero=zero,
        upper=column(indexed.upper),
        lower=column(indexed.lower),
        costs=column(indexed.costs),
        reverse_costs=column(indexed.reverse_costs),
        supplies=column(indexed.supplies, "supply"),
        supply_ranges=FrozenDict(
            (at, (adopted(least, at, "supply"), adopted(most, at, "supply")))
            for at, (least, most) in indexed.supply_ranges.items()
        ),
        weights=column(indexed.weights, "weight"),
        node_capacities=FrozenDict({at: adopted(x, at, "capacity") for at, x in limits.items()}),
    )
    if indexed.has_costs:
        _require_products(zero, chain(indexed.upper, indexed.lower, *indexed.other_numbers))
    return indexed


def _require_products(zero: Number, numbers: Iterable[Number]) -> None:
    samples = {type(x): x for x in numbers if type(x) is not Infinity}.values()
    with suppress(TypeError, AttributeError):
        if all(mixes(zero, x * y) for x in samples for y in samples):
            return
    own = type(zero).__name__
    raise InputError(f"a total cost needs products, and the number type {own} has none")


def mixes(zero: Number, number: Number) -> bool:
    try:
        return bool(zero + number <= number + zero)
    except (TypeError, AttributeError):
        return False


class PackedTable(ArcTable):
    """A table whose arcs are complete. Nodes can still be added."""

    capacities: Column | LongColumn

    def __init__(
        self,
        node_index: Mapping[Hashable, int],
        tails: Sequence[int],
        heads: Sequence[int],
        lower: Column | LongColumn,
        capacities: Column | LongColumn,
    ) -> None:
        """The bounds are those that `sound_bounds` gave."""
        super().__init__()
        self.set_arcs(node_index, Indices.of(tails), Indices.of(heads), capacities)
        self._lower = lower

    def add_arc(self, *_arc: object, **_more: object) -> NoReturn:
        raise TypeError("the arcs of a packed table are complete")

    def edges(self, *, all_of_them: bool) -> ArcSet:
        return MarkedArcs(b"\1" * len(self.tails)) if all_of_them else frozenset(self.undirected)

    def forced_arcs(self) -> ArcSet:
        return frozenset() if self._lower.is_zero else MarkedArcs(self._lower.nonzero().tobytes())

    def to_indexed(
        self, edges: ArcSet, sources: Sequence[int], sinks: Sequence[int]
    ) -> IndexedNetwork:
        if edges:
            self._refuse_forced_edges(edges.intersection(self.forced_arcs()))
        lower: Sequence[Number] = self.capacities.negated() if edges else self._lower
        if 0 < len(edges) < len(self.tails):
            pairs = enumerate(zip(lower, self._lower, strict=True))
            lower = tuple(opposite if arc in edges else own for arc, (opposite, own) in pairs)
        upper = self.capacities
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
    if bounds is None or (not lower.is_zero and is_less(bounds[1], bounds[0]).any()):
        return None
    return bounds
