"""What an answer says: first in its own names, and then in the network's."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum
from typing import NamedTuple, TypeAlias

from exactflow.answers.conventions import Fault, Weight
from exactflow.errors import InputError
from exactflow.model.certificate import Nodes
from exactflow.model.indexed import Flow
from exactflow.numbers.kinds import INF, Number

Pair: TypeAlias = tuple[Hashable, Hashable]


class Per(Enum):
    """What a cost beside a flow is for."""

    UNIT = "for one unit"
    FLOW = "for all of the arc's flow"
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


@dataclass
class Statements:
    """A part that is stated twice is kept twice, or refused: neither statement is dropped."""

    is_text: bool = False
    is_dimacs: bool = False
    statuses: list[str] = field(default_factory=list)
    values: list[Number] = field(default_factory=list)
    flow: StatedFlow | None = None
    sides: list[Side] = field(default_factory=list)
    cut_arcs: list[int | Pair] | None = None  # Ids, or the arcs' ends.
    obstacle: Sequence[Hashable] | None = None
    path: Sequence[Hashable] | None = None
    path_arcs: Sequence[int] | None = None
    terminals: list[tuple[str, Hashable]] = field(default_factory=list)  # ("sink", name)
    costs: list[Number] = field(default_factory=list)
    prices: Prices | None = None
    cycle: Sequence[Hashable] | None = None
    cycle_arcs: Sequence[int] | None = None

    def state_once(self, part: str, content: object) -> None:
        if getattr(self, part) is not None:
            raise InputError(f"the {part.replace('_', ' ')} is given twice")
        setattr(self, part, content)

    def names_outside_the_flow(self) -> Iterator[Hashable]:
        for side in self.sides:
            if not side.has_nodes:
                yield from side.names
                yield from side.rest or ()
        for arc in self.cut_arcs or ():
            yield from arc if isinstance(arc, tuple) else ()
        yield from self.obstacle or ()
        yield from self.path or ()
        yield from self.cycle or ()
        yield from () if self.prices is None or self.prices.has_nodes else self.prices.names
        yield from (name for _, name in self.terminals)


class Rival(NamedTuple):
    """The same answer, under a convention that it may have meant."""

    convention: str
    instead_of: str
    weight: Weight
    read: Callable[[], Answer]


@dataclass(frozen=True)
class Answer:
    """Any subset of the parts. A value or cost may be infinite. Each one stated has to be right."""

    status: str | None = None
    values: Sequence[Number] = ()
    flow: Flow | None = None
    source_sides: Sequence[Nodes] = ()
    obstacle: Nodes | None = None
    path: Nodes | None = None
    path_arcs: Sequence[int] | None = None
    costs: Sequence[Number] = ()
    prices: Mapping[Hashable, Number] | None = None
    cycle: Nodes | None = None
    cycle_arcs: Sequence[int] | None = None
    faults: Sequence[Fault] = ()  # Statements that fit nothing in the network.
    notes: Sequence[str] = ()  # How it was read.
    rivals: Sequence[Rival] = ()

    def claimed_statuses(self) -> set[str]:
        """What its parts say of a maximum flow. With more than one, it contradicts itself."""
        claimed = {"unbounded" if value is INF else "optimal" for value in self.values}
        claimed |= {self.status} if self.status else set()
        implied_by = {"cut": "optimal", "obstacle": "infeasible", "path": "unbounded"}
        claimed |= {implied_by[part] for part in self.given_parts() if part in implied_by}
        if self.flow is not None and "unbounded" not in claimed:
            claimed.add("optimal")
        return claimed

    def given_parts(self) -> tuple[str, ...]:
        is_given = {
            "status": self.status is not None,
            "value": bool(self.values),
            "cost": bool(self.costs),
            "flow": self.flow is not None,
            "prices": self.prices is not None,
            "cut": bool(self.source_sides),
            "obstacle": self.obstacle is not None,
            "path": self.path is not None or self.path_arcs is not None,
            "cycle": self.cycle is not None or self.cycle_arcs is not None,
        }
        return tuple(part for part in is_given if is_given[part])


def is_from(value: object, library: str) -> bool:
    """Whether its class is the library's, which is not imported to find out."""
    return any(kind.__module__.partition(".")[0] == library for kind in type(value).__mro__)
