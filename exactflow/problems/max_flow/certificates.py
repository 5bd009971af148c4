"""The certificates of maximum flow: their checker, their obligations and their JSON."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING, Any

from exactflow.formats.certificate import (
    long_node_texts,
    long_number_texts,
    node_texts,
    nodes_reader,
    read_number,
    read_numbers,
    read_parts,
)
from exactflow.model.network import Network
from exactflow.model.scene import Scene
from exactflow.model.verdict import Rejection, Verdict
from exactflow.numbers.text import to_text
from exactflow.problems.max_flow.checking import (
    FlowCertificate,
    Infeasible,
    Optimal,
    Unbounded,
    check_certificate,
)
from exactflow.support.json_text import (
    as_index,
    list_of,
)

if TYPE_CHECKING:
    from exactflow.checkers.smt.encoding import Encoder, Obligation


def check(network: Network, certificate: FlowCertificate) -> Verdict:
    return replace(check_certificate(network, certificate), scene=Scene.of(network, certificate))


def obligations(network: Network, certificate: FlowCertificate) -> tuple[Encoder, list[Obligation]]:
    from exactflow.checkers.smt.encoding import Encoder

    encoder = Encoder(network)
    return encoder, encoder.obligations(certificate)


def to_body(certificate: FlowCertificate) -> dict[str, Any]:
    body: dict[str, Any]
    match certificate:
        case Optimal(value, flow, source_side):
            body = {
                "value": to_text(value),
                "flow": long_number_texts(flow),
                "source_side": long_node_texts(source_side),
            }
        case Infeasible(nodes):
            body = {"obstacle": long_node_texts(nodes)}
        case Unbounded(flow, path, path_arcs):
            body = {
                "flow": long_number_texts(flow),
                "path": node_texts(path),
                "path_arcs": list(path_arcs),
            }
    return {"status": certificate.status} | body


def from_body(body: dict[str, Any], network: Network) -> FlowCertificate:
    nodes = nodes_reader(network)
    match body.pop("status", None):
        case "optimal":
            return Optimal(
                *read_parts(body, value=read_number, flow=read_numbers, source_side=nodes)
            )
        case "infeasible":
            return Infeasible(*read_parts(body, obstacle=nodes))
        case "unbounded":
            return Unbounded(
                *read_parts(body, flow=read_numbers, path=nodes, path_arcs=list_of(as_index))
            )
    raise Rejection('the certificate\'s "status" is not optimal, infeasible or unbounded')
