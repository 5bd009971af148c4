"""The certificates for node capacities. They are those of maximum flow, with "cut_nodes"."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING, Any

from exactflow.formats.certificate import node_texts, nodes_reader, read_parts
from exactflow.model.network import Network
from exactflow.model.scene import Scene
from exactflow.model.verdict import Verdict
from exactflow.problems.max_flow import certificates as plain
from exactflow.problems.max_flow.checking import Infeasible, Optimal, Unbounded
from exactflow.problems.node_capacities.checking import (
    LimitedCertificate,
    LimitedInfeasible,
    LimitedOptimal,
    LimitedUnbounded,
    check_limited,
)

if TYPE_CHECKING:
    from exactflow.checkers.smt.encoding import Encoder, Obligation


def check(network: Network, certificate: LimitedCertificate) -> Verdict:
    # A scene's source side would mark the arcs out of a cut node as cut.
    scene = replace(Scene.of(network, certificate), source_side=None)
    return replace(check_limited(network, certificate), scene=scene)


def obligations(
    network: Network, certificate: LimitedCertificate
) -> tuple[Encoder, list[Obligation]]:
    from exactflow.problems.node_capacities.obligations import LimitedEncoder

    encoder = LimitedEncoder(network, getattr(certificate, "cut_nodes", ()))
    return encoder, encoder.obligations(certificate)


def to_body(certificate: LimitedCertificate) -> dict[str, Any]:
    body = plain.to_body(certificate)
    if not isinstance(certificate, LimitedUnbounded):
        body["cut_nodes"] = node_texts(certificate.cut_nodes)
    return body


def from_body(body: dict[str, Any], network: Network) -> LimitedCertificate:
    own = {"cut_nodes": body.pop("cut_nodes")} if "cut_nodes" in body else {}
    match plain.from_body(body, network):
        case Optimal(value, flow, source_side):
            [cut_nodes] = read_parts(own, cut_nodes=nodes_reader(network))
            return LimitedOptimal(value, flow, source_side, cut_nodes)
        case Infeasible(nodes):
            return LimitedInfeasible(nodes, *read_parts(own, cut_nodes=nodes_reader(network)))
        case Unbounded(flow, path, path_arcs):
            return LimitedUnbounded(flow, path, path_arcs, *read_parts(own))
