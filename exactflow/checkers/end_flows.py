"""Stretches of λ, each decided by a proved function from the networks at its two ends.

The lines and roots worked out here are only proposals, until that function has accepted them.
"""

from collections.abc import Iterator
from itertools import pairwise
from typing import Any, NoReturn

from exactflow.checkers.adapter.deciding import accepts, laid_out
from exactflow.checkers.max_flow import (
    UNEXPLAINED,
    cut_membership,
    most_net_outflow,
    node_indices,
    require_infinite_path,
    value_of_feasible_flow,
)
from exactflow.model.claims import Unbounded
from exactflow.model.indexed import Flow, IndexedNetwork
from exactflow.model.network import Network
from exactflow.model.parametric_claims import EndFlows, Interval, Stretch
from exactflow.model.verdict import Rejection
from exactflow.numbers.algebraic import Real
from exactflow.numbers.kinds import INF, Number
from exactflow.numbers.linear import as_linear
from exactflow.numbers.text import show
from exactflow.proved import flows


def narrowed(network: Network, ends: Interval, inside: list[bool], side: bool) -> Interval | None:
    """The interval less the λ at which the set cannot let out (if `side`) or take in enough."""
    most = most_net_outflow(network._indexed, [is_inside == side for is_inside in inside])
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


def optimal_stretches(network: Network, evidence: EndFlows) -> Iterator[Stretch]:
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
            network._indexed.linear_above(start, clamp=network.clamp), inside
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


def require_unbounded(network: Network, evidence: EndFlows) -> None:
    claim = Unbounded((), evidence.path or (), evidence.path_arcs or ())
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
    network: Network, start: Real, end: Real, inside: list[bool], side: bool
) -> None:
    first, last = _end(network, start)["net"], _end(network, end)["net"]
    _require(flows.is_infeasible_piece(first, last, inside, side))


def _at(network: Network, point: Real) -> IndexedNetwork:
    return network._indexed.at(point, clamp=network.clamp)


def _end(network: Network, point: Real, **parts: Any) -> dict[str, Any]:
    return laid_out(_at(network, point), **parts)


def _require(is_accepted: bool) -> None:
    if not is_accepted:
        _refuse()


def _refuse() -> NoReturn:
    raise Rejection(UNEXPLAINED)


def _explain_gap(network: Network, evidence: EndFlows, gap: int, capacity: Number) -> NoReturn:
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


def _value_at(network: Network, knot: Real, flow: Flow) -> Number:
    try:
        return value_of_feasible_flow(network, _at(network, knot), flow)
    except Rejection as rejection:
        raise Rejection(f"at λ = {show(knot)}, {rejection}") from None
