"""What is claimed for every λ in a range, and what the capacities do over that range."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import NamedTuple, TypeAlias

from exactflow.errors import InputError
from exactflow.model.certificate import AnyCertificate, Nodes
from exactflow.model.indexed import Flow
from exactflow.model.network import Network, require_network
from exactflow.numbers.algebraic import Real
from exactflow.numbers.conversion import BUILT_IN_TYPES
from exactflow.numbers.linear import Linear
from exactflow.numbers.text import brief
from exactflow.support.frozen import frozen_sequence

Interval: TypeAlias = tuple[Real, Real]


class Stretch(NamedTuple):
    """From `start` to `end`, the maximum flow's value is this line."""

    start: Real
    end: Real
    line: Linear


@dataclass(frozen=True, repr=False)
class EndFlows:
    """A feasible flow at each knot, and for each gap between knots a cut that is tight at both.

    An unbounded network has a path of infinite arcs in place of the cuts.
    """

    knots: Sequence[Real]
    flows: Sequence[Flow]
    source_sides: Sequence[Nodes]
    path: Nodes | None = None
    path_arcs: Sequence[int] | None = None

    def __post_init__(self) -> None:
        _freeze(self, flat=("knots", "path", "path_arcs"), nested=("flows", "source_sides"))


@dataclass(frozen=True, repr=False)
class NestedCuts:
    """Evidence of O(m) size where one side of the minimum cut only grows with λ.

    `joining[i]` are the nodes that join that side at `knots[i]`. `inner_flow` is one flow for all
    λ, on the arcs that touch no terminal; it is zero on the others.
    """

    growing_side: str  # "source" or "sink"
    knots: Sequence[Real]
    joining: Sequence[Nodes]
    inner_flow: Flow

    def __post_init__(self) -> None:
        _freeze(self, flat=("knots", "inner_flow"), nested=("joining",))


Evidence: TypeAlias = EndFlows | NestedCuts


@dataclass(frozen=True, repr=False)
class ParametricCertificate(AnyCertificate):
    """`obstacles` are Hoffman sets, which rule out the λ outside `feasible`."""

    question = "parametric"
    status: str
    range: Interval
    clamp: bool
    feasible: Interval | None
    breakpoints: Sequence[Real]
    pieces: Sequence[Stretch]
    obstacles: Sequence[Nodes]
    evidence: Evidence | None

    def __post_init__(self) -> None:
        _freeze(self, flat=("range", "feasible", "breakpoints", "pieces"), nested=("obstacles",))


def _freeze(claim: object, flat: Iterable[str], nested: Iterable[str]) -> None:
    """Replace the lists in these fields, and the lists of lists, by what nobody can change."""
    fields = vars(claim)
    for name in flat:
        if fields[name] is not None:
            fields[name] = frozen_sequence(fields[name])
    for name in nested:
        fields[name] = tuple(map(frozen_sequence, fields[name]))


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


def require_range(network: Network) -> tuple[Real, Real]:
    """The range of λ, once every capacity is seen to stay above its lower bound throughout."""
    require_network(network)
    if network._exact_range is None:
        raise InputError(
            'λ has no range; give one with --range LO HI, as "range" in the file, '
            "or as solve_parametric(network, (LO, HI))"
        )
    if not network._indexed.number_types <= BUILT_IN_TYPES:
        raise InputError("parametric flow needs rational or algebraic numbers")
    if network.clamp and network._forced_arcs:
        raise InputError("clamping is for networks without lower bounds")
    for arc, capacity in enumerate(() if network.clamp else network._indexed.upper):
        if isinstance(capacity, Linear):
            lower = network._indexed.lower[arc] if arc in network._forced_arcs else 0
            tightest = network._exact_range[capacity.slope < 0]
            if capacity.at(tightest) < lower:
                raise _too_low(network, arc, capacity, lower, tightest)
    return network._exact_range


def _too_low(network: Network, arc: int, capacity: Linear, lower: Real, point: Real) -> InputError:
    advice = "" if network._forced_arcs else ", or read it as 0 with --clamp"
    return InputError(
        f"{network._describe_arc(arc)}: the capacity {brief(capacity)} is "
        f"{brief(capacity.at(point))} at λ = {brief(point)}; it reaches its lower bound "
        f"{brief(lower)} at λ = {brief((capacity - lower).root())}; narrow the range{advice}"
    )


def bends(network: Network) -> list[Real]:
    """The λ strictly inside the range at which clamping bends a capacity, rising."""
    if not network.clamp or network._exact_range is None:
        return []
    low, high = network._exact_range
    roots = (x.root() for x in network._indexed.upper if isinstance(x, Linear) and x.slope)
    return [root for root, _ in groupby(sorted(x for x in roots if low < x < high))]
