"""A network's nodes: each name's position, and each position's name."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from exactflow.errors import InputError
from exactflow.numbers.storage import Indices
from exactflow.support.frozen import Packed
from exactflow.support.wording import node_text, show_node, show_nodes

if TYPE_CHECKING:
    from exactflow.support.compiling import Array


ABSENT = 2**32 - 1  # The position of a number that is no node.
_LONGEST_NUMBER = 30
LEFT, RIGHT = SIDES = ("left", "right")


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
    if isinstance(index, NumberedNodes) and index.as_text:
        return _DigitNames(index.numbers)
    return index.numbers if isinstance(index, NumberedNodes | ScatteredNodes) else tuple(index)


def terminal_positions(given: Any, role: str, index: Mapping[Hashable, int]) -> tuple[int, ...]:
    """The positions of the sources or the sinks, given as one node or as a list of them."""
    # A tuple can be one node, such as a grid point, or a list of nodes.
    is_several = isinstance(given, Iterable) and not isinstance(given, str | bytes)
    if is_several and isinstance(given, tuple | frozenset):
        is_several = not _is_key(given, index)
    terminals = list(given) if is_several else [given]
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
    """A node of a `PairNetwork`. The same name on the two sides is two nodes."""

    side: str
    name: Hashable

    def __str__(self) -> str:
        return f"{node_text(self.name)} ({self.side})"
