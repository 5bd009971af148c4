"""The steps that a trace is made of, in the papers' terms.

A step names nodes as the network does, and arcs by position. An arc is crossed backwards when
the step goes from its head to its tail. Where `arc` or `arcs` is left out, a step acts on all
residual arcs between its nodes together, as a solver with an adjacency matrix does.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

__all__ = [
    "Advance",
    "Augment",
    "Clean",
    "Crossing",
    "Cut",
    "Finish",
    "Gap",
    "GlobalRelabel",
    "InfinitePath",
    "Link",
    "Obstacle",
    "OutOfBudget",
    "Phase",
    "Push",
    "Relabel",
    "Repair",
    "Retreat",
    "Round",
    "Send",
    "Start",
    "Step",
    "Subinterval",
]

Node: TypeAlias = Any  # Any hashable.
Amount: TypeAlias = Any


@dataclass(frozen=True)
class Step:
    """The base of all steps."""


@dataclass(frozen=True)
class Start(Step):
    """Names the algorithm, and so the invariants that the run must keep.

    `flow` is the feasible flow that it starts from, where that is not zero. `infinity` is the
    residual capacity that stands in for an infinite one, for algorithms that must fill an arc.
    """

    algorithm: str
    flow: Sequence[Amount] | None = None
    infinity: Amount | None = None


@dataclass(frozen=True)
class Finish(Step):
    """The solver holds the flow to be maximum, and of this value."""

    value: Amount


@dataclass(frozen=True)
class OutOfBudget(Step):
    """The run stops undecided after this many augmentations."""

    augmentations: int


@dataclass(frozen=True)
class Obstacle(Step):
    """These nodes cannot balance within the bounds, so no flow is feasible."""

    nodes: Sequence[Node]


@dataclass(frozen=True)
class InfinitePath(Step):
    """Nothing limits this path, so the value is unbounded."""

    path: Sequence[Node]
    arcs: Sequence[int]


@dataclass(frozen=True)
class Augment(Step):
    """Send the bottleneck along a residual path from source to sink."""

    path: Sequence[Node]
    amount: Amount
    arcs: Sequence[int] | None = None


@dataclass(frozen=True)
class Advance(Step):
    """Extend the partial path by an admissible arc."""

    tail: Node
    head: Node
    arc: int | None = None


@dataclass(frozen=True)
class Retreat(Step):
    """Raise the label of the partial path's last node, and step back from it."""

    node: Node
    label: int


@dataclass(frozen=True)
class Phase(Step):
    """Begin on the shortest paths of this length. `arcs` are those of the referent."""

    length: int
    arcs: Sequence[int] | None = None


@dataclass(frozen=True)
class Clean(Step):
    """Take these arcs out of the referent: the saturated ones, and those at dead ends."""

    arcs: Sequence[int]


@dataclass(frozen=True)
class Repair(Step):
    """New values of l(s, v) and l(v, t) in the large referent. None means no path."""

    from_source: Mapping[Node, int | None]
    to_sink: Mapping[Node, int | None]


@dataclass(frozen=True)
class Push(Step):
    """Move excess over one residual arc."""

    tail: Node
    head: Node
    amount: Amount
    arc: int | None = None


@dataclass(frozen=True)
class Round(Step):
    """Carry the throughput of the reference node to both terminals, and remove what is spent."""

    node: Node
    amount: Amount
    pushes: Sequence[Push]
    removed: Sequence[Node]


@dataclass(frozen=True)
class Relabel(Step):
    """Raise an active node to one above its lowest residual neighbour."""

    node: Node
    label: int


@dataclass(frozen=True)
class GlobalRelabel(Step):
    """Set many labels at once, from a search of the residual graph."""

    labels: Mapping[Node, int]


@dataclass(frozen=True)
class Gap(Step):
    """No node has the label `level`, so those above it cannot reach the sink: lift them."""

    level: int
    labels: Mapping[Node, int]


@dataclass(frozen=True)
class Link(Step):
    """Hang the tree rooted at `tail` under `head`, by an admissible arc."""

    tail: Node
    head: Node
    arc: int | None = None


@dataclass(frozen=True)
class Cut(Step):
    """Detach a node from its parent in the dynamic trees."""

    node: Node


@dataclass(frozen=True)
class Send(Step):
    """Move excess from a node to the root of its dynamic tree."""

    path: Sequence[Node]
    amount: Amount
    arcs: Sequence[int] | None = None


@dataclass(frozen=True)
class Subinterval(Step):
    """Begin afresh at λ = `start`, to go at most to `end`. The flow's entries may depend on λ."""

    start: Amount
    end: Amount
    flow: Sequence[Amount]
    infinity: Amount | None = None


@dataclass(frozen=True)
class Crossing(Step):
    """The subinterval's flow stays maximum up to this λ, the next partition point."""

    end: Amount
