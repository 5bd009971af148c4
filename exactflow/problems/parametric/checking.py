"""The checker for a whole range of λ. It samples nothing and calls no solver.

It works out what the evidence proves, and accepts only a certificate that claims exactly that.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise, zip_longest
from typing import Any, NamedTuple, NoReturn

from exactflow.checkers.adapter.deciding import accepts, laid_out
from exactflow.checkers.flows import (
    UNEXPLAINED,
    cut_membership,
    inner_membership,
    most_net_outflow,
    node_indices,
    value_of_feasible_flow,
)
from exactflow.core.table import Checker
from exactflow.errors import InputError
from exactflow.model.certificate import Nodes
from exactflow.model.graph import Graph
from exactflow.model.indexed import Flow, IndexedNetwork
from exactflow.model.verdict import Rejection, Verdict
from exactflow.numbers.algebraic import REAL_TYPES, Real
from exactflow.numbers.kinds import INF, Number
from exactflow.numbers.linear import as_linear
from exactflow.numbers.text import show, show_interval
from exactflow.problems.max_flow.checking import Unbounded, require_infinite_path
from exactflow.problems.parametric.certificate import (
    EndFlows,
    Evidence,
    Interval,
    NestedCuts,
    ParametricCertificate,
    Stretch,
    UnboundedFlows,
    bends,
    merged,
    require_range,
)
from exactflow.problems.parametric.nested_cuts import stretches_of_nested_cuts
from exactflow.proved import flows
from exactflow.support.wording import counted


class Proven(NamedTuple):
    status: str
    feasible: Interval | None
    pieces: list[Stretch]


def check_parametric(network: Graph, certificate: ParametricCertificate) -> Verdict:
    try:
        network = network_of(network, certificate)
        _require_claims(
            certificate, proven_by(network, certificate.obstacles, certificate.evidence)
        )
    except Rejection as rejection:
        return Verdict("refuted", str(rejection))
    return acceptance(network, certificate)


def acceptance(network: Graph, certificate: ParametricCertificate) -> Verdict:
    """The verdict on a certificate that claims just what `proven_by` has found."""
    scope = f"every λ in {show_interval(certificate.range)}"
    if network.clamp:
        scope += ", with capacities clamped at zero"
    found = counted(len(certificate.pieces), "piece") if certificate.pieces else certificate.status
    return Verdict("certified", f"the answer ({found}) holds for {scope}")


def network_of(network: Graph, certificate: ParametricCertificate) -> Graph:
    """The network over the certificate's range, which has to cover any that the network has."""
    low, high = certificate.range
    if low > high:
        raise Rejection(f"the range {show_interval(certificate.range)} is reversed")
    own = network.exact_range
    if own is not None and not (low <= own[0] and own[1] <= high):
        raise Rejection(
            f"the certificate covers {show_interval(certificate.range)}, but the network's range "
            f"is {show_interval(own)}; give --range to check the narrower claim"
        )
    network = network.over(certificate.range, clamp=certificate.clamp)
    try:
        require_range(network)
    except InputError as error:
        raise Rejection(f"the certificate's range does not suit the network: {error}") from None
    return network


def _require_claims(claim: ParametricCertificate, proven: Proven) -> None:
    if claim.status != proven.status:
        raise Rejection(f"the evidence shows the status {proven.status}, not {claim.status}")
    if claim.feasible != proven.feasible:
        raise Rejection(
            f"the feasible λ are {show_interval(proven.feasible)}, "
            f"not {show_interval(claim.feasible)}"
        )
    for position, (claimed, true) in enumerate(zip_longest(claim.pieces, proven.pieces)):
        if claimed != true:
            raise Rejection(f"piece {position} is {show_piece(true)}, not {show_piece(claimed)}")
    breakpoints = [piece.start for piece in proven.pieces[1:]]
    for position, points in enumerate(
        zip_longest(claim.breakpoints, breakpoints, fillvalue="none")
    ):
        if points[0] != points[1]:
            raise Rejection(f"breakpoint {position} is {show(points[1])}, not {show(points[0])}")


def proven_by(network: Graph, obstacles: Sequence[Nodes], evidence: Evidence | None) -> Proven:
    allowed = _not_ruled_out(network, require_range(network), obstacles)
    covered = (evidence.knots[0], evidence.knots[-1]) if evidence and evidence.knots else None
    if covered != allowed or (evidence is not None and covered is None):
        raise Rejection(
            f"no obstacle rules out {show_interval(allowed)}, but the evidence of a flow "
            f"covers {show_interval(covered)}"
        )
    if evidence is None:
        return Proven("infeasible", None, [])
    _require_linear_gaps(network, evidence.knots)
    if isinstance(evidence, NestedCuts):
        return Proven("optimal", allowed, merged(stretches_of_nested_cuts(network, evidence)))
    if len(evidence.flows) != len(evidence.knots):
        raise Rejection(f"there are {len(evidence.flows)} flows for {len(evidence.knots)} knots")
    if isinstance(evidence, UnboundedFlows):
        require_unbounded(network, evidence)
        return Proven("unbounded", allowed, [])
    return Proven("optimal", allowed, merged(optimal_stretches(network, evidence)))


def _not_ruled_out(network: Graph, ends: Interval, obstacles: Sequence[Nodes]) -> Interval | None:
    if obstacles and network.clamp:
        raise Rejection("a clamped network has no lower bounds, so nothing is an obstacle")
    allowed: Interval | None = ends
    for nodes in obstacles:
        for side in (True, False):
            if allowed is None:
                return None
            allowed = narrowed(network, allowed, inner_membership(network, nodes), side)
    return allowed


def _require_linear_gaps(network: Graph, knots: Sequence[Real]) -> None:
    """Knots rise, or are one point twice; and clamping bends no capacity between two of them."""
    for kind in set(map(type, knots)) - set(REAL_TYPES):
        raise Rejection(f"the knots hold a {kind.__name__}, which is no exact, finite number")
    if len(knots) < 2 or (len(knots) > 2 and any(left >= right for left, right in pairwise(knots))):
        raise Rejection("the knots must be two or more, and rise")
    later_knots = iter(knots)
    for bend in bends(network):
        if bend not in later_knots:
            raise Rejection(f"clamping bends a capacity at λ = {show(bend)}, which is no knot")


def show_piece(piece: Stretch | None) -> str:
    return "none" if piece is None else f"{show(piece.line)} on {show_interval(piece[:2])}"


# Stretches of λ, each decided by a proved function from the networks at its two ends.
#
# The lines and roots worked out here are only proposals, until that function has accepted them.


def narrowed(network: Graph, ends: Interval, inside: list[bool], side: bool) -> Interval | None:
    """The interval less the λ at which the set cannot let out (if `side`) or take in enough."""
    most = most_net_outflow(network.indexed, [is_inside == side for is_inside in inside])
    line = as_linear(0 if most is INF else most)
    low, high = ends
    if line.at(low) < 0 and line.at(high) < 0:
        _require_infeasible(network, low, high, inside, side)
        _require(accepts(flows.is_infeasible, _at(network, high), inside=inside, side=side))
        return None
    if line.at(low) < 0:
        _require_infeasible(network, low, line.root(), inside, side)
        return line.root(), high
    if line.at(high) < 0:
        _require_infeasible(network, high, line.root(), inside, side)
        return low, line.root()
    return ends


def optimal_stretches(network: Graph, evidence: EndFlows) -> Iterator[Stretch]:
    """For each gap between knots, the line that the maximum follows there."""
    gaps = list(pairwise(evidence.knots))
    if len(evidence.source_sides) != len(gaps):
        raise Rejection(
            f"there are {len(evidence.source_sides)} cuts for {len(gaps)} gaps between knots"
        )
    first: dict[str, Any] | None = None
    value_before = None
    for gap, (start, end) in enumerate(gaps):
        inside = cut_membership(network, evidence.source_sides[gap])
        capacity = most_net_outflow(
            network.indexed.linear_above(start, clamp=network.clamp), inside
        )
        line = as_linear(0 if capacity is INF else capacity)
        if first is None or line.at(start) != value_before:
            first = _end(network, start, flow=evidence.flows[gap], value=line.at(start))
        last = _end(network, end, flow=evidence.flows[gap + 1], value=line.at(end))
        both_flows, values = [first["flow"], last["flow"]], [first["value"], last["value"]]
        if not flows.is_optimal_piece(first["net"], last["net"], both_flows, inside, values):
            _explain_gap(network, evidence, gap, capacity)
        yield Stretch(start, end, line)
        first, value_before = last, line.at(end)


def require_unbounded(network: Graph, evidence: UnboundedFlows) -> None:
    claim = Unbounded((), evidence.path, evidence.path_arcs)
    path, arcs = node_indices(network, claim.path), list(claim.path_arcs)
    at_knots = list(zip(evidence.knots, evidence.flows, strict=True))
    ends = (_end(network, knot, flow=flow, path_arcs=arcs) for knot, flow in at_knots)
    if len(path) != len(claim.path) or not all(
        flows.is_unbounded_piece(one["net"], other["net"], [one["flow"], other["flow"]], path, arcs)
        for one, other in pairwise(ends)
    ):
        for knot, flow in at_knots:
            _value_at(network, knot, flow)
        require_infinite_path(network, claim)
        _refuse()


def _require_infeasible(
    network: Graph, start: Real, end: Real, inside: list[bool], side: bool
) -> None:
    first, last = _end(network, start)["net"], _end(network, end)["net"]
    _require(flows.is_infeasible_piece(first, last, inside, side))


def _at(network: Graph, point: Real) -> IndexedNetwork:
    return network.indexed.at(point, clamp=network.clamp)


def _end(network: Graph, point: Real, **parts: Any) -> dict[str, Any]:
    return laid_out(_at(network, point), **parts)


def _require(is_accepted: bool) -> None:
    if not is_accepted:
        _refuse()


def _refuse() -> NoReturn:
    raise Rejection(UNEXPLAINED)


def _explain_gap(network: Graph, evidence: EndFlows, gap: int, capacity: Number) -> NoReturn:
    knots = evidence.knots[gap : gap + 2]
    values = [_value_at(network, *end) for end in zip(knots, evidence.flows[gap:], strict=False)]
    for knot, value in zip(knots, values, strict=True):
        there = capacity if capacity is INF else as_linear(capacity).at(knot)
        if there is INF or there != value:
            raise Rejection(
                f"at λ = {show(knot)}, the cut's capacity is {show(there)}, "
                f"but the flow's value is {show(value)}"
            )
    _refuse()


def _value_at(network: Graph, knot: Real, flow: Flow) -> Number:
    try:
        return value_of_feasible_flow(network, _at(network, knot), flow)
    except Rejection as rejection:
        raise Rejection(f"at λ = {show(knot)}, {rejection}") from None


CHECKER = Checker((ParametricCertificate,), Graph.require_terminals, check_parametric)
