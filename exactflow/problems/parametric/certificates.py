"""The certificates for a range of λ: their checker, their obligations and their JSON."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from exactflow.errors import InputError
from exactflow.formats.certificate import (
    node_texts,
    nodes_reader,
    number_texts,
    read_number,
    read_numbers,
    read_parts,
)
from exactflow.model.certificate import Nodes
from exactflow.model.indexed import Flow
from exactflow.model.network import Network
from exactflow.model.scene import Scene
from exactflow.model.verdict import Rejection, Verdict
from exactflow.numbers.algebraic import Real
from exactflow.numbers.linear import Linear
from exactflow.problems.parametric.certificate import (
    EndFlows,
    Evidence,
    Interval,
    NestedCuts,
    ParametricCertificate,
    Stretch,
)
from exactflow.problems.parametric.checking import check_parametric, network_of
from exactflow.support.json_text import (
    as_flag,
    as_index,
    as_object,
    as_text,
    list_of,
)

if TYPE_CHECKING:
    from exactflow.checkers.smt.encoding import Encoder, Obligation

_PIECE_KEYS = ("from", "to", "constant", "slope")


def check(network: Network, certificate: ParametricCertificate) -> Verdict:
    return replace(check_parametric(network, certificate), scene=Scene(network))


def obligations(
    network: Network, certificate: ParametricCertificate
) -> tuple[Encoder, list[Obligation]]:
    from exactflow.checkers.smt.encoding import Encoder
    from exactflow.problems.parametric.obligations import parametric_obligations

    encoder = Encoder(network_of(network, certificate))
    knots, flows = _flows_at_knots(encoder.network, certificate)
    return encoder, list(parametric_obligations(encoder, certificate, knots, flows))


def _flows_at_knots(
    network: Network, claim: ParametricCertificate
) -> tuple[list[Real], list[Flow]]:
    """Nested cuts come without flows, so a solver proposes some. z3 takes none on trust."""
    if claim.evidence is None:
        return [], []
    if isinstance(claim.evidence, EndFlows):
        return list(claim.evidence.knots), list(claim.evidence.flows)
    from exactflow.problems.max_flow.solving import solve

    knots = list(claim.evidence.knots)
    solved = (
        solve(network._at(knot)).certificate
        for knot in knots
        if claim.range[0] <= knot <= claim.range[1]
    )
    return knots, [getattr(certificate, "flow", []) for certificate in solved]


def to_body(certificate: ParametricCertificate) -> dict[str, Any]:
    return {
        "status": certificate.status,
        "feasible": certificate.feasible and number_texts(certificate.feasible),
        "breakpoints": number_texts(certificate.breakpoints),
        "pieces": [
            dict(
                zip(_PIECE_KEYS, number_texts([start, end, line.constant, line.slope]), strict=True)
            )
            for start, end, line in certificate.pieces
        ],
        "range": number_texts(certificate.range),
        "clamp": certificate.clamp,
        "obstacles": list(map(node_texts, certificate.obstacles)),
        "evidence": certificate.evidence and _evidence_body(certificate.evidence),
    }


def _evidence_body(evidence: Evidence) -> dict[str, Any]:
    if isinstance(evidence, NestedCuts):
        return {
            "kind": "nested-cuts",
            "growing_side": evidence.growing_side,
            "knots": number_texts(evidence.knots),
            "joining": list(map(node_texts, evidence.joining)),
            "inner_flow": number_texts(evidence.inner_flow),
        }
    flows = {
        "knots": number_texts(evidence.knots),
        "flows": list(map(number_texts, evidence.flows)),
    }
    if evidence.path is None:
        return {
            "kind": "end-flows",
            **flows,
            "source_sides": list(map(node_texts, evidence.source_sides)),
        }
    path = {"path": node_texts(evidence.path), "path_arcs": list(evidence.path_arcs or ())}
    return {"kind": "infinite-path", **flows, **path}


def from_body(body: dict[str, Any], network: Network) -> ParametricCertificate:
    nodes = nodes_reader(network)
    parts = read_parts(
        body,
        status=as_text,
        range=_interval,
        clamp=as_flag,
        feasible=lambda value: None if value is None else _interval(value),
        breakpoints=read_numbers,
        pieces=list_of(_piece),
        obstacles=list_of(nodes),
        evidence=lambda value: None if value is None else _evidence(value, nodes),
    )
    return ParametricCertificate(*parts)


def _evidence(value: Any, nodes: Callable[[Any], Nodes]) -> Evidence:
    body = dict(as_object(value, "the evidence"))
    flows: dict[str, Any] = {"knots": read_numbers, "flows": list_of(read_numbers)}
    match body.pop("kind", None):
        case "end-flows":
            return EndFlows(*read_parts(body, **flows, source_sides=list_of(nodes)))
        case "infinite-path":
            knots, ends, path, arcs = read_parts(
                body, **flows, path=nodes, path_arcs=list_of(as_index)
            )
            return EndFlows(knots, ends, [], path, arcs)
        case "nested-cuts":
            return NestedCuts(
                *read_parts(
                    body,
                    growing_side=_side,
                    knots=read_numbers,
                    joining=list_of(nodes),
                    inner_flow=read_numbers,
                )
            )
    raise Rejection('the evidence\'s "kind" is not end-flows, infinite-path or nested-cuts')


def _interval(value: Any) -> Interval:
    ends = read_numbers(value)
    if len(ends) != 2:
        raise InputError("expected [lowest, highest]")
    return ends[0], ends[1]


def _piece(value: Any) -> Stretch:
    start, end, *line = read_parts(
        as_object(value, "a piece"), **dict.fromkeys(_PIECE_KEYS, read_number)
    )
    return Stretch(start, end, Linear(*line))


def _side(value: Any) -> str:
    if value not in ("source", "sink"):
        raise InputError('expected "source" or "sink"')
    return str(value)
