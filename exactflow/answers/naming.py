"""Finds the nodes that an answer's names mean, as they are written or under a numbering."""

import re
from collections.abc import Callable, Hashable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import TypeAlias

from exactflow.model.graph import Graph, nodes_by_text
from exactflow.support.wording import node_text, show_node

Naming: TypeAlias = dict[Hashable, Hashable]
_NUMBER = re.compile(r"(0|[1-9][0-9]{0,29})(\.[0-9]{0,30})?([eE]\+?[0-9]{1,2})?")


@dataclass(frozen=True)
class Stranger:
    """A name that means no node. It equals none, even one that is spelt alike."""

    name: Hashable

    def __str__(self) -> str:
        return show_node(self.name)


def number_in(name: Hashable) -> int | None:
    """The whole number that a name spells, if any. A table of floats spells 3 as 3.0 or 3e+00."""
    match = _NUMBER.fullmatch(node_text(name))
    if match is None or match[0] == match[1]:
        return int(match[0]) if match else None
    number = Fraction(match[0])
    return number.numerator if number.denominator == 1 else None


class Names:
    """One network's nodes, under each naming."""

    def __init__(self, network: Graph, *, is_text: bool = False) -> None:
        self._network, self._is_text = network, is_text

    @cached_property
    def numbers(self) -> list[int] | None:
        """The number that each node is called by, if all are called by one."""
        texts = list(map(node_text, self._network.names))
        known = [
            number for text in texts if text.isdigit() and (number := number_in(text)) is not None
        ]
        return known if known and len(set(known)) == len(texts) else None

    @cached_property
    def counts_from_one(self) -> bool:
        return self.numbers is not None and 0 not in self.numbers

    @cached_property
    def _by_text(self) -> dict[str, Hashable]:
        return nodes_by_text(self._network)

    def as_written(self, name: Hashable) -> Hashable:
        """The node itself, or the one with the same text: 1 and "1" are spelt alike."""
        if not self._is_text and self._network.has_node(name):
            return name
        number = number_in(name)
        for text in map(node_text, [name] if number is None else [name, number]):
            if text in self._by_text:
                return self._by_text[text]
            if self._network.is_declared_only(text):
                return text
        return Stranger(name)

    def on_side(self, name: Hashable, side: str) -> Hashable:
        """The same for one side of a bipartite graph. It gives the node's name on that side."""
        if name in self._network.sides[side]:
            return name
        by_text, number = self._sides_by_text[side], number_in(name)
        texts = map(node_text, [name] if number is None else [name, number])
        return next((by_text[text] for text in texts if text in by_text), Stranger(name))

    @cached_property
    def _sides_by_text(self) -> dict[str, dict[str, Hashable]]:
        sides = self._network.sides
        return {side: {node_text(name): name for name in sides[side]} for side in sides}

    @cached_property
    def are_sides_apart(self) -> bool:
        """Whether a name tells its side."""
        left, right = self._sides_by_text.values()
        return left.keys().isdisjoint(right)

    def is_node(self, name: object) -> bool:
        try:
            if sides := self._network.sides:
                return any(not isinstance(self.on_side(name, x), Stranger) for x in sides)
            return not isinstance(self.as_written(name), Stranger)
        except TypeError:  # It cannot be hashed.
            return False

    def find(self, name: Hashable, convention: str) -> Hashable:
        if convention == "names":
            return self.as_written(name)
        number = number_in(name)
        if number is None:
            return Stranger(name)
        number += {"from-0": 1, "from-1": -1, "dimacs": 0}[convention]
        if self.counts_from_one or (convention == "from-1" and self.numbers is not None):
            node = self.as_written(number)
        else:
            position, names = number - (convention != "from-1"), self._network.names
            node = names[position] if 0 <= position < len(names) else Stranger(name)
        return Stranger(name) if isinstance(node, Stranger) else node

    def of_indices(self, size: int, note: Callable[[str], None]) -> Callable[[int], Hashable]:
        """The nodes of a matrix's rows, or of a library that knows nodes only by their index."""
        numbers, nodes = self.numbers, self._network.names
        by_index: dict[int, Hashable] = dict(enumerate(nodes))
        if numbers is None or max(numbers) - self.counts_from_one >= size:
            note("index i is the network's i-th node, counting from 0")
        else:
            is_declared_from_one = self._network.declared_numbers == range(1, size + 1)
            first = int(max(numbers) == size or is_declared_from_one)
            by_index = {number - first: node for number, node in zip(numbers, nodes, strict=True)}
            if first:
                note("index i is the node numbered i + 1")
        return lambda index: by_index.get(index, Stranger(f"index {index}"))

    def other_numberings(self, *, is_dimacs: bool) -> list[str]:
        if self.counts_from_one:
            return ["from-0"]
        if self.numbers is None:
            return ["dimacs", "from-0"]
        return ["dimacs", "from-0", "from-1"] if is_dimacs else ["from-1"]
