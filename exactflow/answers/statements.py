"""What an answer says in its own names, and what is known of any answer once it is interpreted."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass, field
from enum import Enum
from typing import Any, NamedTuple, TypeAlias

from exactflow.answers.conventions import Weight
from exactflow.errors import InputError
from exactflow.model.certificate import Nodes
from exactflow.model.indexed import Flow
from exactflow.numbers.kinds import Number

Pair: TypeAlias = tuple[Hashable, Hashable]


class Per(Enum):
    """What a cost beside a flow is for."""

    UNIT = "for one unit"
    FLOW = "for all of the arc's flow"
    BACK = "for one unit going back"
    EITHER = "its heading does not say"


class Entry(NamedTuple):
    """So much flows from one node to another."""

    tail: Hashable
    head: Hashable
    amount: Number
    key: Hashable = None  # Which of the parallel arcs, as in a multigraph.
    arc_id: Hashable = None  # Which of all the arcs.
    capacities: tuple[Number, ...] = ()  # What the entry says or implies that the capacity is.
    costs: tuple[tuple[Per, Number], ...] = ()
    halves: tuple[Number, ...] = ()  # The x and c of an amount that was written x/c.

    @property
    def pair(self) -> Pair:
        return self.tail, self.head


class Scope(Enum):
    """What an entry covers, where parallel arcs join its nodes."""

    ARC = "one arc, as the format defines"
    LIKELY_ARC = "one arc, though the format leaves it open"
    PAIR = "all of them, unless a pair of nodes has several entries"


class ByPair(NamedTuple):
    entries: Sequence[Entry]
    scope: Scope
    has_nodes: bool = False  # Its entries hold the network's own nodes, and no names to be found.


class ByArc(NamedTuple):
    amounts: Flow


StatedFlow: TypeAlias = ByArc | ByPair


def named_entries(flow: StatedFlow | None) -> Sequence[Entry]:
    """The entries whose nodes have yet to be found."""
    return flow.entries if isinstance(flow, ByPair) and not flow.has_nodes else ()


class Side(NamedTuple):
    """One side of a minimum cut."""

    names: Sequence[Hashable]
    is_source_side: bool = True
    has_nodes: bool = False  # They are the network's own nodes, as from a mask.
    rest: Sequence[Hashable] | None = None  # All the other nodes, where the answer lists them.


class Prices(NamedTuple):
    names: Sequence[Hashable]
    amounts: Sequence[Number]
    has_nodes: bool = False  # As for a side.


@dataclass(frozen=True)
class Index:
    """A library's number for a node of one side, such as a row of a matrix."""

    position: int


class Pairs(NamedTuple):
    """Nodes with their mates."""

    pairs: Sequence[Pair]
    unmatched: Sequence[Hashable] = ()  # Those that it says have none.
    is_by_position: bool = False  # A list of mates, which does not say whose they are.


@dataclass
class Statements:
    """A part that is stated twice is kept twice, or refused: neither statement is dropped.

    The dicts go by the names that the problem gives its parts.
    """

    is_text: bool = False
    is_dimacs: bool = False
    statuses: list[str] = field(default_factory=list)
    figures: dict[str, list[Number]] = field(default_factory=dict)
    node_lists: dict[str, Nodes] = field(default_factory=dict)
    arc_ids: dict[str, Sequence[int]] = field(default_factory=dict)
    flow: StatedFlow | None = None
    prices: Prices | None = None
    sides: list[Side] = field(default_factory=list)
    cut_arcs: list[int | Pair] | None = None  # Ids, or the arcs' ends.
    terminals: list[tuple[str, Hashable]] = field(default_factory=list)  # ("sink", name)
    pairs: Pairs | None = None
    edges: list[Entry] | None = None  # Of a tree, each with its value.
    number_lists: dict[str, Sequence[Number]] = field(default_factory=dict)

    def add_figure(self, part: str, figure: Number) -> None:
        self.figures.setdefault(part, []).append(figure)

    def state_once(self, part: str, content: object, among: dict[str, Any] | None = None) -> None:
        stated = vars(self) if among is None else among
        if stated.get(part) is not None:
            raise InputError(f"the {part.replace('_', ' ')} is given twice")
        stated[part] = content

    def names_outside_the_flow(self) -> Iterator[Hashable]:
        for side in self.sides:
            if not side.has_nodes:
                yield from side.names
                yield from side.rest or ()
        for arc in self.cut_arcs or ():
            yield from arc if isinstance(arc, tuple) else ()
        for edge in self.edges or ():
            yield from edge.pair
        for names in self.node_lists.values():
            yield from names
        yield from () if self.prices is None or self.prices.has_nodes else self.prices.names
        yield from (name for _, name in self.terminals)


class Fault(NamedTuple):
    """Something false in an answer. Its size is INF if no tolerance can excuse it."""

    size: Number
    text: str


class Rival(NamedTuple):
    """The same answer, under a convention that it may have meant."""

    convention: str
    instead_of: str
    weight: Weight
    read: Callable[[], Answer]


@dataclass(frozen=True)
class Answer:
    """What every answer has. A subclass holds its parts, in the terms of the problem."""

    parts: tuple[str, ...]  # Their names. Each one given has to be right.
    faults: Sequence[Fault] = ()  # Statements that fit nothing in the network.
    notes: Sequence[str] = ()  # How it was read.
    rivals: Sequence[Rival] = ()
    lacks_ignored: bool = False  # Some name that was to be ignored in it is not there.
