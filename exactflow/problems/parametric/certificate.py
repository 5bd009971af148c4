"""What is claimed for every λ in a range, and what the capacities do over that range."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Annotated, Literal, NamedTuple, TypeAlias

from exactflow.errors import InputError
from exactflow.model.certificate import Amounts, Certificate, Key, Mark, Nodes, Record
from exactflow.model.graph import Graph
from exactflow.model.scene import Scene
from exactflow.numbers.algebraic import Real
from exactflow.numbers.conversion import BUILT_IN_TYPES
from exactflow.numbers.linear import Linear
from exactflow.numbers.text import brief

Point: TypeAlias = Annotated[Real, Mark.AMOUNT]
Side: TypeAlias = Literal["source", "sink"]
Interval: TypeAlias = tuple[Point, Point]


class Stretch(NamedTuple):
    """From `start` to `end`, the maximum flow's value is this line."""

    start: Annotated[Point, Key("from")]
    end: Annotated[Point, Key("to")]
    line: Annotated[Linear, Mark.INLINE]


@dataclass(frozen=True, repr=False)
class EndFlows(Record):
    """A feasible flow at each knot, and for each gap between knots a cut that is tight at both."""

    kind = "end-flows"
    knots: Sequence[Point]
    flows: Sequence[Amounts]
    source_sides: Sequence[Nodes]


@dataclass(frozen=True, repr=False)
class UnboundedFlows(Record):
    """A feasible flow at each knot, and a path of infinite arcs."""

    kind = "infinite-path"
    knots: Sequence[Point]
    flows: Sequence[Amounts]
    path: Nodes
    path_arcs: Sequence[int]


@dataclass(frozen=True, repr=False)
class NestedCuts(Record):
    """Evidence of O(m) size where one side of the minimum cut only grows with λ.

    `joining[i]` are the nodes that join that side at `knots[i]`. `inner_flow` is one flow for all
    λ, on the arcs that touch no terminal; it is zero on the others.
    """

    kind = "nested-cuts"
    growing_side: Side
    knots: Sequence[Point]
    joining: Sequence[Nodes]
    inner_flow: Amounts


Evidence: TypeAlias = EndFlows | UnboundedFlows | NestedCuts


@dataclass(frozen=True, repr=False)
class ParametricCertificate(Certificate):
    """`obstacles` are Hoffman sets, which rule out the λ outside `feasible`."""

    problem = "parametric"
    status: str
    range: Interval
    clamp: bool
    feasible: Interval | None
    breakpoints: Sequence[Point]
    pieces: Sequence[Stretch]
    obstacles: Sequence[Nodes]
    evidence: Evidence | None

    def scene(self, graph: Graph, /) -> Scene:
        return Scene(graph)


def merged(stretches: Iterable[Stretch]) -> list[Stretch]:
    """The pieces: neighbours on one line made one, and a single point given the slope zero."""
    pieces: list[Stretch] = []
    for start, end, line in stretches:
        if start == end:
            pieces.append(Stretch(start, end, Linear(line.at(start), 0)))
        elif pieces and pieces[-1].line == line:
            pieces[-1] = pieces[-1]._replace(end=end)
        else:
            pieces.append(Stretch(start, end, line))
    return pieces


def require_range(network: Graph) -> tuple[Real, Real]:
    """The range of λ, once every capacity is seen to stay above its lower bound throughout."""
    network.require_terminals()
    if network.exact_range is None:
        raise InputError(
            'λ has no range; give one with --range LO HI, as "range" in the file, '
            "or as solve_parametric(network, (LO, HI))"
        )
    if not network.indexed.number_types <= BUILT_IN_TYPES:
        raise InputError("parametric flow needs rational or algebraic numbers")
    if network.clamp and network.forced_arcs:
        raise InputError("clamping is for networks without lower bounds")
    for arc, capacity in enumerate(() if network.clamp else network.indexed.upper):
        if isinstance(capacity, Linear):
            lower = network.indexed.lower[arc] if arc in network.forced_arcs else 0
            tightest = network.exact_range[capacity.slope < 0]
            if capacity.at(tightest) < lower:
                raise _too_low(network, arc, capacity, lower, tightest)
    return network.exact_range


def _too_low(network: Graph, arc: int, capacity: Linear, lower: Real, point: Real) -> InputError:
    advice = "" if network.forced_arcs else ", or read it as 0 with --clamp"
    return InputError(
        f"{network.describe_arc(arc)}: the capacity {brief(capacity)} is "
        f"{brief(capacity.at(point))} at λ = {brief(point)}; it reaches its lower bound "
        f"{brief(lower)} at λ = {brief((capacity - lower).root())}; narrow the range{advice}"
    )


def bends(network: Graph) -> list[Real]:
    """The λ strictly inside the range at which clamping bends a capacity, rising."""
    if not network.clamp or network.exact_range is None:
        return []
    low, high = network.exact_range
    roots = (x.root() for x in network.indexed.upper if isinstance(x, Linear) and x.slope)
    return [root for root, _ in groupby(sorted(x for x in roots if low < x < high))]
