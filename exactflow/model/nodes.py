"""A network's nodes: each name's position, and each position's name."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from itertools import chain, count, repeat
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias, cast

from typing_extensions import TypeVar

from exactflow.errors import InputError
from exactflow.model.containers import (
    Items,
    array_of,
    has_missing,
    is_missing,
    kind_of,
    names_of,
    nodes_in,
)
from exactflow.numbers.columns import is_large
from exactflow.numbers.storage import Indices
from exactflow.support.frozen import Packed
from exactflow.support.wording import node_text, show_node, show_nodes

if TYPE_CHECKING:
    from exactflow.support.compiling import Array

# The types of a user's nodes: of a graph, and of the two sides of a matching or a tableau.
NodeT = TypeVar("NodeT", bound=Hashable, default=Any)
LeftT = TypeVar("LeftT", bound=Hashable, default=Any)
RightT = TypeVar("RightT", bound=Hashable, default=Any)
AnyNode: TypeAlias = Any  # To shared code, which hands it back as the type that it came in.

ABSENT = 2**32 - 1  # The position of a number that is no node.
_LONGEST_NUMBER = 30
LEFT, RIGHT = SIDES = ("left", "right")
# Numbers up to this many times the count of arcs are few enough for a table with a row for each.
_DENSE = 4
NodeIndex: TypeAlias = Mapping[Hashable, int]
Numbering: TypeAlias = tuple[NodeIndex, list[Sequence[int]]]  # With each column as positions.


def require_node(node: object) -> None:
    if is_missing(node):
        raise InputError(f"a node is missing: {node} cannot be one")
    try:
        hash(node)
    except TypeError:
        raise InputError(f"a node must be hashable, and {node!r} is not") from None


def is_numbered_in(node: Hashable, numbers: range) -> bool:
    """Whether the node is the plain decimal text of one of the numbers."""
    if not (isinstance(node, str) and node.isascii() and node.isdigit()):
        return False
    return len(node) <= _LONGEST_NUMBER and int(node) in numbers and str(int(node)) == node


class NumberedNodes(Mapping[Hashable, int]):
    """Stands for the dict from node to position, where the nodes are consecutive numbers.

    The numbers are not negative. With `as_text` the nodes are their digits, as in a file.
    """

    def __init__(self, numbers: range, *, as_text: bool = False) -> None:
        self.numbers, self.as_text = numbers, as_text

    def __getitem__(self, node: Any) -> int:
        if not self.as_text:
            return _number_equal_to(node, self.numbers) - self.numbers.start
        hash(node)  # What a dict refuses is refused here too.
        if is_numbered_in(node, self.numbers):
            return int(node) - self.numbers.start
        raise KeyError(node)

    def __iter__(self) -> Iterator[Hashable]:
        return map(str, self.numbers) if self.as_text else iter(self.numbers)

    def __len__(self) -> int:
        return len(self.numbers)


class ScatteredNodes(Mapping[Hashable, int]):
    """Stands for that dict where the nodes are small whole numbers in any order."""

    def __init__(self, numbers: Indices, positions: Indices) -> None:
        self.numbers, self.positions = numbers, positions

    def __getitem__(self, node: Any) -> int:
        position = self.positions[_number_equal_to(node, range(len(self.positions)))]
        if position == ABSENT:
            raise KeyError(node)
        return position

    def __iter__(self) -> Iterator[Hashable]:
        return iter(self.numbers)

    def __len__(self) -> int:
        return len(self.numbers)


def positions_of_numbers(numbers: Array, index: Mapping[Hashable, int]) -> Indices | None:
    """For some numbers, none negative. None unless the nodes are numbered, and these are nodes."""
    least, most = int(numbers.min()), int(numbers.max())
    if isinstance(index, NumberedNodes) and least in index.numbers and most in index.numbers:
        return Indices.of(numbers - index.numbers.start)
    if isinstance(index, ScatteredNodes) and most < len(index.positions):
        positions = index.positions.array[numbers]
        return None if ABSENT in positions else Indices.of(positions)
    return None


def positions_in_bulk(index: NodeIndex, nodes: Iterable[Hashable]) -> Indices | None:
    """For a long list of nothing but numbered nodes. Any other has to be looked up singly."""
    is_numbered = type(index) in (NumberedNodes, ScatteredNodes)
    if not (is_numbered and isinstance(nodes, list | tuple) and is_large(len(nodes))):
        return None
    as_text = type(index) is NumberedNodes and index.as_text
    if set(map(type, nodes)) != {str if as_text else int}:
        return None
    try:
        numbers = Indices.of(map(int, cast("Sequence[str | int]", nodes)))
    except (OverflowError, ValueError):
        return None
    if as_text and list(map(str, numbers)) != list(nodes):  # As with "07" or "+7".
        return None
    return positions_of_numbers(numbers.array, index)


def _number_equal_to(node: Any, numbers: range) -> int:
    number = hash(node)  # Whatever equals a small whole number has that number as its hash.
    if number in numbers and node == number:
        return number
    raise KeyError(node)


class NodeList(Packed[Hashable]):
    """Some of a network's nodes, held as their positions among `names`."""

    names: Sequence[Hashable]
    positions: Indices

    def __init__(self, names: Sequence[Hashable], positions: Indices) -> None:
        self._initialize(names=names, positions=positions)

    def numbers(self) -> Array | None:
        """If the nodes are numbered, their numbers, as int64."""
        names = self.names.numbers if isinstance(self.names, _DigitNames) else self.names
        positions = self.positions.array.astype("int64")
        if isinstance(names, range):
            positions += names.start
            return positions
        return names.array.take(positions).astype("int64") if isinstance(names, Indices) else None

    def __len__(self) -> int:
        return len(self.positions)

    def __iter__(self) -> Iterator[Hashable]:
        return map(self.names.__getitem__, self.positions)

    def _item(self, position: int) -> Hashable:
        return self.names[self.positions[position]]


class _DigitNames(Packed[Hashable]):
    numbers: range

    def __init__(self, numbers: range) -> None:
        self._initialize(numbers=numbers)

    def __len__(self) -> int:
        return len(self.numbers)

    def __iter__(self) -> Iterator[Hashable]:
        return map(str, self.numbers)

    def _item(self, position: int) -> Hashable:
        return str(self.numbers[position])


def names_in(index: Mapping[Hashable, int]) -> Sequence[Hashable]:
    """The nodes in order of position."""
    if type(index) is dict:
        return tuple(index)
    if isinstance(index, BipartiteNodes):
        return _Members(*map(names_in, index.sides.values()))
    if isinstance(index, NumberedNodes) and index.as_text:
        return _DigitNames(index.numbers)
    return index.numbers if isinstance(index, NumberedNodes | ScatteredNodes) else tuple(index)


def terminal_positions(given: Any, role: str, index: Mapping[Hashable, int]) -> tuple[int, ...]:
    """The positions of the sources or the sinks, given as one node or as a list of them."""
    if type(given) in (str, int) and given in index:
        return (index[given],)
    # A tuple can be one node, such as a grid point, or a list of nodes.
    is_several = kind_of(given) != "scalar"
    if is_several and isinstance(given, tuple | frozenset):
        is_several = not _is_key(given, index)
    terminals = nodes_in(given, f"the {role}s") if is_several else [given]
    if not terminals:
        raise InputError(f"the network has no {role}")
    for node in terminals:
        if not _is_key(node, index):
            twin = next((x for x in index if node_text(x) == node_text(node)), None)
            hint = f"; the nodes are {show_nodes(index, 8)}"
            raise InputError(
                f"the {role} {show_node(node)} is not a node of the network"
                + (hint if twin is None else f"; did you mean {twin!r}?")
            )
    return tuple(dict.fromkeys(index[node] for node in terminals))


def _is_key(node: Any, index: Mapping[Hashable, int]) -> bool:
    try:
        return node in index
    except TypeError:
        return False


class Member(NamedTuple):
    """A node of a bipartite graph. The same name on the two sides is two nodes."""

    side: str
    name: Hashable

    def __str__(self) -> str:
        return f"{node_text(self.name)} ({self.side})"


class BipartiteNodes(Mapping[Hashable, int]):
    """Stands for the dict from `Member` to position. The left nodes come first."""

    def __init__(self, left: NodeIndex, right: NodeIndex) -> None:
        self.sides = {LEFT: left, RIGHT: right}

    def __getitem__(self, node: Hashable) -> int:
        if isinstance(node, tuple) and len(node) == 2 and node[1] in self.sides.get(node[0], ()):
            return self.sides[node[0]][node[1]]
        raise KeyError(node)

    def __iter__(self) -> Iterator[Hashable]:
        return iter(names_in(self))

    def __len__(self) -> int:
        return sum(map(len, self.sides.values()))


class _Members(Packed[Hashable]):
    left: Sequence[Hashable]
    right: Sequence[Hashable]

    def __init__(self, left: Sequence[Hashable], right: Sequence[Hashable]) -> None:
        self._initialize(left=left, right=right)

    def __len__(self) -> int:
        return len(self.left) + len(self.right)

    def __iter__(self) -> Iterator[Hashable]:
        return chain(map(Member, repeat(LEFT), self.left), map(Member, repeat(RIGHT), self.right))

    def _item(self, position: int) -> Hashable:
        past_left = range(len(self))[position] - len(self.left)
        return (
            Member(LEFT, self.left[past_left])
            if past_left < 0
            else Member(RIGHT, self.right[past_left])
        )


def number_sides(lefts: Items, rights: Items) -> Numbering:
    left, tails = number_nodes([lefts])
    right, heads = number_nodes([rights], start=len(left))
    return BipartiteNodes(left, right), tails + heads


def number_nodes(
    columns: Sequence[Items], first: Sequence[Hashable] = (), start: int = 0
) -> Numbering:
    """Positions from `start` on: for `first`, and then for the nodes as the rows name them.

    Large arrays of whole numbers are numbered with no Python object for each row.
    """
    if is_large(len(columns[0])) and (arrays := _whole_arrays(columns)):
        return _number_arrays(arrays, first, start)
    lists = [column if type(column) is list else names_of(column) for column in columns]
    in_order: list[Hashable] = [None] * sum(map(len, lists))
    for offset, names in enumerate(lists):
        in_order[offset :: len(lists)] = names
    index = _index_of([*first, *in_order] if first else in_order, start)
    return index, [list(map(index.__getitem__, names)) for names in lists]


def _index_of(nodes: list[Hashable], start: int) -> dict[Hashable, int]:
    try:
        index = dict(zip(dict.fromkeys(nodes), count(start)))
    except TypeError:
        index = None
    if index is None or has_missing(index):
        for node in nodes:
            require_node(node)
    if index is None:
        raise InputError("the nodes cannot be compared with each other")
    return index


def _whole_arrays(columns: Sequence[Items]) -> list[Array]:
    """Empty unless all are arrays of whole numbers, and of one kind."""
    arrays = [array for array in map(array_of, columns) if array is not None]
    kinds = {array.dtype.kind for array in arrays} if len(arrays) == len(columns) else set()
    if kinds == {"f"}:  # As the nodes are in a matrix whose capacities are floats.
        are_whole = all(
            x.itemsize <= 8 and float(abs(x).max()) < 2**53 and (x.round() == x).all()
            for x in arrays
        )
        return arrays if are_whole else []
    return arrays if kinds in ({"i"}, {"u"}) else []


def _number_arrays(arrays: list[Array], first: Sequence[Hashable], start: int) -> Numbering:
    import numpy as np

    are_floats, rows = arrays[0].dtype.kind == "f", len(arrays[0])
    arrays = [x.astype(np.int64) if are_floats else x for x in arrays]
    # One pass tells both the largest and, by a result of 2**63 or more, that one is negative.
    most = max(int(x.astype(np.int64, copy=False).view(np.uint64).max()) for x in arrays)
    if isinstance(first, range) and _is_run_around(first, most, arrays):
        least = first.start
        if not start:
            return NumberedNodes(first), [Indices.of(x - least if least else x) for x in arrays]
        if not least and start + len(first) < ABSENT:
            run = np.arange(len(first))
            shifted = ScatteredNodes(Indices.of(run), Indices.of(run + start))
            return shifted, [Indices.of(x.astype(np.int64) + start) for x in arrays]

    if is_dense := most < min(_DENSE * rows, ABSENT):
        numbers = np.arange(most + 1)
    else:
        numbers, ranks = np.unique(np.concatenate(arrays), return_inverse=True)
        arrays = np.split(ranks, len(arrays))
    never = len(arrays) * rows
    first_use = np.full(len(numbers), never)
    for offset, array in enumerate(arrays):
        np.minimum.at(first_use, array, np.arange(offset, never, len(arrays)))
    used = np.flatnonzero(first_use < never)
    used = used[np.argsort(first_use[used])]

    index: NodeIndex
    positions = np.full(len(numbers), ABSENT, np.uint32)
    if is_dense and not first and not are_floats:
        positions[used] = np.arange(start, start + len(used))
        index = ScatteredNodes(Indices.of(used), Indices.of(positions))
    else:
        names = (numbers[used].astype(float) if are_floats else numbers[used]).tolist()
        index = _index_of([*first, *names], start)
        positions[used] = [index[name] for name in names]
    return index, [Indices.of(positions[array]) for array in arrays]


def _is_run_around(nodes: range, most: int, arrays: list[Array]) -> bool:
    """Whether the nodes are consecutive, not negative, and hold every entry of the arrays."""
    if nodes.step != 1 or nodes.start < 0 or not most < nodes.stop <= ABSENT:
        return False
    return nodes.start == 0 or all(int(array.min()) >= nodes.start for array in arrays)
