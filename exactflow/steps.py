"""The steps that a trace is made of, in the papers' terms.

A step names nodes as the network does, and arcs by position. An arc is crossed backwards when
the step goes from its head to its tail. Where `arc` or `arcs` is left out, a step acts on all
residual arcs between its nodes together, as a solver with an adjacency matrix does.

A step is a frozen record: making one takes constant time and checks nothing. `audit` does that.

>>> import exactflow as xf
>>> network = xf.Network([("s", "a", 3), ("a", "t", 2)], source="s", sink="t")
>>> xf.audit(network, [Start("edmonds-karp"), Augment(["s", "a", "t"], 2), Finish(2)]).status
'certified'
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
    """The base of all steps.

    >>> isinstance(Finish(3), Step)
    True
    """


@dataclass(frozen=True)
class Start(Step):
    """Names the algorithm, and so the invariants that the run must keep.

    Attributes:
        algorithm: a name that `solve` takes, or "partitioning".
        flow: the feasible flow that it starts from, by arc, where that is not zero.
        infinity: what stands in for an infinite capacity, where the algorithm must fill an arc.

    >>> Start("dinitz", flow=[1, 1])
    Start(algorithm='dinitz', flow=[1, 1], infinity=None)
    """

    algorithm: str
    flow: Sequence[Amount] | None = None
    infinity: Amount | None = None


@dataclass(frozen=True)
class Finish(Step):
    """The solver holds the flow to be maximum, and of this value.

    Attributes:
        value: the net flow out of the sources.

    >>> Finish("1/3")
    Finish(value='1/3')
    """

    value: Amount


@dataclass(frozen=True)
class OutOfBudget(Step):
    """The run stops undecided after this many augmentations.

    Attributes:
        augmentations: how many the run has made.

    >>> OutOfBudget(100)
    OutOfBudget(augmentations=100)
    """

    augmentations: int


@dataclass(frozen=True)
class Obstacle(Step):
    """These nodes cannot balance within the bounds, so no flow is feasible.

    Attributes:
        nodes: a set into or out of which the lower bounds force more than can pass.

    >>> Obstacle(["a", "b"])
    Obstacle(nodes=['a', 'b'])
    """

    nodes: Sequence[Node]


@dataclass(frozen=True)
class InfinitePath(Step):
    """Nothing limits this path, so the value is unbounded.

    Attributes:
        path: its nodes, from a source to a sink.
        arcs: the position of the infinite arc for each hop.

    >>> InfinitePath(["s", "a", "t"], [0, 2])
    InfinitePath(path=['s', 'a', 't'], arcs=[0, 2])
    """

    path: Sequence[Node]
    arcs: Sequence[int]


@dataclass(frozen=True)
class Augment(Step):
    """Send the bottleneck along a residual path from source to sink.

    Attributes:
        path: its nodes, the terminals included.
        amount: the least residual capacity along it.
        arcs: the position of the arc for each hop, if the solver knows them.

    >>> Augment(["s", "a", "t"], 2)
    Augment(path=['s', 'a', 't'], amount=2, arcs=None)
    """

    path: Sequence[Node]
    amount: Amount
    arcs: Sequence[int] | None = None


@dataclass(frozen=True)
class Advance(Step):
    """Extend the partial path by an admissible arc.

    Attributes:
        tail: the partial path's last node.
        head: the next, whose label is one less.
        arc: the position of the arc between them, if the solver knows it.

    >>> Advance("s", "a")
    Advance(tail='s', head='a', arc=None)
    """

    tail: Node
    head: Node
    arc: int | None = None


@dataclass(frozen=True)
class Retreat(Step):
    """Raise the label of the partial path's last node, and step back from it.

    Attributes:
        node: that node, which has no admissible arc.
        label: its new label, one above its lowest residual neighbour's.

    >>> Retreat("a", 2)
    Retreat(node='a', label=2)
    """

    node: Node
    label: int


@dataclass(frozen=True)
class Phase(Step):
    """Begin on the shortest paths of this length.

    Attributes:
        length: l(s, t), in arcs.
        arcs: the positions of the arcs on those paths, if the solver lists them.

    >>> Phase(2, [0, 3])
    Phase(length=2, arcs=[0, 3])
    """

    length: int
    arcs: Sequence[int] | None = None


@dataclass(frozen=True)
class Clean(Step):
    """Take these arcs out of the referent: the saturated ones, and those at dead ends.

    Attributes:
        arcs: their positions.

    >>> Clean([0, 3])
    Clean(arcs=[0, 3])
    """

    arcs: Sequence[int]


@dataclass(frozen=True)
class Repair(Step):
    """New values of l(s, v) and l(v, t) in the large referent. None means no path.

    Attributes:
        from_source: l(s, v), for the nodes where it has changed.
        to_sink: l(v, t), likewise.

    >>> Repair({"a": None}, {"s": 3})
    Repair(from_source={'a': None}, to_sink={'s': 3})
    """

    from_source: Mapping[Node, int | None]
    to_sink: Mapping[Node, int | None]


@dataclass(frozen=True)
class Push(Step):
    """Move excess over one residual arc.

    Attributes:
        tail: the node that it leaves.
        head: the node that it enters.
        amount: the lesser of the tail's excess and the arc's residual capacity.
        arc: the position of the arc between them, if the solver knows it.

    >>> Push("s", "a", 2)
    Push(tail='s', head='a', amount=2, arc=None)
    """

    tail: Node
    head: Node
    amount: Amount
    arc: int | None = None


@dataclass(frozen=True)
class Round(Step):
    """Carry the throughput of the reference node to both terminals, and remove what is spent.

    Attributes:
        node: the reference node, which has the least throughput.
        amount: that throughput.
        pushes: how it is carried, arc by arc.
        removed: the nodes that leave the referent.

    >>> Round("a", 2, [Push("s", "a", 2), Push("a", "t", 2)], removed=["a"]).pushes[1]
    Push(tail='a', head='t', amount=2, arc=None)
    """

    node: Node
    amount: Amount
    pushes: Sequence[Push]
    removed: Sequence[Node]


@dataclass(frozen=True)
class Relabel(Step):
    """Raise an active node to one above its lowest residual neighbour.

    Attributes:
        node: that node, which has no admissible arc.
        label: its new label.

    >>> Relabel("a", 1)
    Relabel(node='a', label=1)
    """

    node: Node
    label: int


@dataclass(frozen=True)
class GlobalRelabel(Step):
    """Set many labels at once, from a search of the residual graph.

    Attributes:
        labels: the new label by node. A node that is left out keeps its own.

    >>> GlobalRelabel({"a": 1, "b": 2})
    GlobalRelabel(labels={'a': 1, 'b': 2})
    """

    labels: Mapping[Node, int]


@dataclass(frozen=True)
class Gap(Step):
    """No node has the label `level`, so those above it cannot reach the sink: lift them.

    Attributes:
        level: the empty label.
        labels: the new label, n or n + 1, of each node that is lifted.

    >>> Gap(1, {"b": 4})
    Gap(level=1, labels={'b': 4})
    """

    level: int
    labels: Mapping[Node, int]


@dataclass(frozen=True)
class Link(Step):
    """Make `head` the parent of the root `tail`, by an admissible arc.

    Attributes:
        tail: an active root.
        head: its parent to be, in another tree.
        arc: the position of the arc between them, if the solver knows it.

    >>> Link("a", "b")
    Link(tail='a', head='b', arc=None)
    """

    tail: Node
    head: Node
    arc: int | None = None


@dataclass(frozen=True)
class Cut(Step):
    """Detach a node from its parent in the dynamic trees.

    Attributes:
        node: the child, which becomes a root.

    >>> Cut("a")
    Cut(node='a')
    """

    node: Node


@dataclass(frozen=True)
class Send(Step):
    """Move excess from a node to the root of its dynamic tree.

    Attributes:
        path: the nodes from there to the root.
        amount: the lesser of the first one's excess and the least residual capacity along the path.
        arcs: the position of the arc for each hop, if the solver knows them.

    >>> Send(["a", "b", "t"], 2)
    Send(path=['a', 'b', 't'], amount=2, arcs=None)
    """

    path: Sequence[Node]
    amount: Amount
    arcs: Sequence[int] | None = None


@dataclass(frozen=True)
class Subinterval(Step):
    """Begin afresh at λ = `start`, to go at most to `end`. The flow's entries may depend on λ.

    Attributes:
        start: the least λ, at which the last subinterval ended.
        end: the greatest λ up to which the capacities stay linear.
        flow: for each arc, a flow that is feasible just above `start`.
        infinity: as in `Start`.

    >>> Subinterval(0, 1, ["lambda", 0])
    Subinterval(start=0, end=1, flow=['lambda', 0], infinity=None)
    """

    start: Amount
    end: Amount
    flow: Sequence[Amount]
    infinity: Amount | None = None


@dataclass(frozen=True)
class Crossing(Step):
    """The subinterval's flow stays maximum up to this λ, the next partition point.

    Attributes:
        end: that λ.

    >>> Crossing("1/2")
    Crossing(end='1/2')
    """

    end: Amount
