"""The pairs that may be matched, and the claim that a matching is maximum."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping
from functools import cached_property
from itertools import count, repeat
from operator import itemgetter
from typing import Any, NamedTuple

from exactflow.errors import InputError
from exactflow.model.arcs import ArcTable
from exactflow.model.network import Network
from exactflow.model.questions.rows import rows_of
from exactflow.model.reading import Reading
from exactflow.support.wording import counted, node_text

LEFT, RIGHT = SIDES = ("left", "right")


class Member(NamedTuple):
    """A node of a `PairNetwork`. The same name on the two sides is two nodes."""

    side: str
    name: Hashable

    def __str__(self) -> str:
        return f"{node_text(self.name)} ({self.side})"


class PairNetwork(Network):
    """An arc from left to right for each pair, and no terminals. The left nodes come first."""

    _positions: Mapping[str, Mapping[Hashable, int]]  # By side, and then by name.

    @classmethod
    def _of(cls, pairs: Any, reading: Reading | None = None) -> PairNetwork:
        rows = rows_of(pairs, "pair", "(left, right)", {2})
        table, positions, ends = ArcTable(), {}, []
        for end, side in enumerate(SIDES):
            names = list(map(itemgetter(end), rows))
            index = positions[side] = _numbered(names, len(table.node_index))
            table.add_new_nodes(map(Member._make, zip(repeat(side), index)))
            ends.append(map(index.__getitem__, names))
        table.add_sound_arcs(ends[0], ends[1], repeat(1, len(rows)))
        table.reading = reading
        return cls._with_optional_terminals(table)._with(_positions=positions)

    @cached_property
    def _plain_names(self) -> tuple[Hashable, ...]:
        """Each node's name, without its side."""
        return (*self._positions[LEFT], *self._positions[RIGHT])

    def _describe_directions(self) -> str:
        return counted(self._indexed.arc_count, "possible pair")

    def _describe_size(self) -> str:
        sizes = ", ".join(f"{len(self._positions[side]):,} on the {side}" for side in SIDES)
        return f"{sizes}, {self._describe_directions()}"

    def __repr__(self) -> str:
        return f"<PairNetwork: {self._describe_size()}>"


def _numbered(names: Iterable[Hashable], first: int) -> dict[Hashable, int]:
    """Each name once, numbered in the order in which they first appear."""
    try:
        return dict(zip(dict.fromkeys(names), count(first)))
    except TypeError as error:
        raise InputError(f"a node must be hashable ({error})") from None


def as_pair_network(network: Network) -> PairNetwork:
    if not isinstance(network, PairNetwork):
        raise InputError("a matching answers a list of pairs, and this is a flow network")
    return network
