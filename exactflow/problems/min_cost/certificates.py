"""The certificates of minimum cost: their checker, their obligations and their JSON."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from exactflow.errors import InputError
from exactflow.formats.certificate import (
    long_number_texts,
    node_texts,
    nodes_reader,
    number_texts,
    read_number,
    read_numbers,
    read_parts,
)
from exactflow.model.certificate import Nodes
from exactflow.model.cost_scene import CostScene
from exactflow.model.network import Network
from exactflow.model.verdict import Rejection, Verdict
from exactflow.numbers.kinds import Number
from exactflow.numbers.text import to_text
from exactflow.problems.min_cost.checking import (
    CostCertificate,
    CostInfeasible,
    CostOptimal,
    CostUnbounded,
    Cut,
    ValueUnbounded,
    check_cost_certificate,
    require_same_question,
)
from exactflow.problems.min_cost.problem import CostNetwork, describe_terminals
from exactflow.support.json_text import as_index, list_of, member

if TYPE_CHECKING:
    from exactflow.checkers.smt.encoding import Encoder, Obligation


def check(network: CostNetwork, certificate: CostCertificate) -> Verdict:
    _require_askable(network, certificate)
    verdict = check_cost_certificate(network, certificate)
    return replace(verdict, scene=CostScene.of_costs(network, certificate))


def obligations(
    network: CostNetwork, certificate: CostCertificate
) -> tuple[Encoder, list[Obligation]]:
    from exactflow.problems.min_cost.obligations import CostEncoder

    _require_askable(network, certificate)
    require_same_question(network, certificate)
    encoder = CostEncoder(network)
    return encoder, encoder.cost_obligations(certificate)


def _require_askable(network: CostNetwork | Network, claim: CostCertificate) -> None:
    """A certificate cannot choose its own terminals: without any, a circulation is asked for."""
    if not isinstance(network, CostNetwork):
        raise InputError("the certificate is of a minimum-cost flow, but the network has no costs")
    if claim.sources and network._is_circulation:
        raise InputError(
            "the certificate is for the cheapest maximum flow "
            f"{describe_terminals(claim.sources, claim.sinks)}, but the network has no source or "
            "sink; if that is meant, name them with --source and --sink, or source= and sink="
        )


def to_body(certificate: CostCertificate) -> dict[str, Any]:
    body: dict[str, Any] = {"status": certificate.status}
    if isinstance(certificate, CostOptimal):
        body["cost"] = to_text(certificate.cost)
    if certificate.sources:
        body |= {"sources": node_texts(certificate.sources), "sinks": node_texts(certificate.sinks)}
    if isinstance(certificate, CostInfeasible):
        return body | {"obstacle": node_texts(certificate.obstacle)}
    if not isinstance(certificate, ValueUnbounded) and (cut := certificate.cut) is not None:
        body |= {"value": to_text(cut.value), "source_side": node_texts(cut.source_side)}
    body["flow"] = long_number_texts(certificate.flow)
    match certificate:
        case CostOptimal(nodes=nodes, prices=prices):
            body["prices"] = dict(zip(node_texts(nodes), number_texts(prices), strict=True))
        case CostUnbounded(cycle=cycle, cycle_arcs=arcs):
            body |= {"cycle": node_texts(cycle), "cycle_arcs": list(arcs)}
        case ValueUnbounded(path=path, path_arcs=arcs):
            body |= {"path": node_texts(path), "path_arcs": list(arcs)}
    return body


def from_body(body: dict[str, Any], network: CostNetwork | Network) -> CostCertificate:
    nodes = nodes_reader(network._network if isinstance(network, CostNetwork) else network)
    asked = {key: member(body, key, nodes) for key in ("sources", "sinks") if key in body}
    status, arcs = body.pop("status", None), list_of(as_index)
    body = {key: part for key, part in body.items() if key not in asked}
    if status == "infeasible":
        return CostInfeasible(*read_parts(body, obstacle=nodes), **asked)
    if status == "unbounded" and "path" in body:
        flow, path, path_arcs = read_parts(body, flow=read_numbers, path=nodes, path_arcs=arcs)
        return ValueUnbounded(flow, path, path_arcs, **asked)
    cut = _take_cut(body, nodes) if asked else None
    if status == "unbounded":
        flow, cycle, cycle_arcs = read_parts(body, flow=read_numbers, cycle=nodes, cycle_arcs=arcs)
        return CostUnbounded(flow, cycle, cycle_arcs, cut, **asked)
    if status == "optimal":
        cost, flow, prices = read_parts(body, cost=read_number, flow=read_numbers, prices=_prices)
        return CostOptimal(cost, flow, nodes(list(prices)), list(prices.values()), cut, **asked)
    raise Rejection('the certificate\'s "status" is not optimal, infeasible or unbounded')


def _take_cut(body: dict[str, Any], nodes: Callable[[Any], Nodes]) -> Cut:
    parts: dict[str, Any] = {key: body.pop(key) for key in ("value", "source_side") if key in body}
    return Cut(*read_parts(parts, value=read_number, source_side=nodes))


def _prices(given: Any) -> dict[str, Number]:
    if not isinstance(given, dict):
        raise InputError("expected an object with a price for each node")
    return {name: member(given, name, read_number) for name in given}
