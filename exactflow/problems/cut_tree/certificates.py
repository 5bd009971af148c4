"""The certificate of a cut tree: its checker, its obligations and its JSON."""

from __future__ import annotations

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
from exactflow.model.network import Network
from exactflow.model.verdict import Rejection, Verdict
from exactflow.numbers.kinds import INF, Number
from exactflow.numbers.text import to_text
from exactflow.problems.cut_tree.checking import TreeEdge, TreeOfCuts, check_cut_tree
from exactflow.problems.cut_tree.problem import undirected_graph
from exactflow.support.frozen import FrozenDict
from exactflow.support.json_text import as_index, as_object, list_of

if TYPE_CHECKING:
    from exactflow.checkers.smt.encoding import Encoder, Obligation


def check(network: Network, certificate: TreeOfCuts) -> Verdict:
    return check_cut_tree(undirected_graph(network), certificate)


def obligations(network: Network, certificate: TreeOfCuts) -> tuple[Encoder, list[Obligation]]:
    from exactflow.problems.cut_tree.obligations import tree_obligations

    return tree_obligations(undirected_graph(network), certificate)


def to_body(certificate: TreeOfCuts) -> dict[str, Any]:
    return {
        "status": certificate.status,
        "minimum_value": to_text(certificate.minimum_value),
        "minimum_side": node_texts(certificate.minimum_side),
        "edges": list(map(_edge_entry, certificate.edges)),
    }


def _edge_entry(edge: TreeEdge) -> dict[str, Any]:
    arcs = sorted(edge.flow)
    return {
        "ends": node_texts(edge[:2]),
        "value": to_text(edge.value),
        "arcs": arcs,
        "amounts": number_texts([edge.flow[arc] for arc in arcs]),
    }


def from_body(body: dict[str, Any], network: Network) -> TreeOfCuts:
    if body.pop("status", None) != TreeOfCuts.status:
        raise Rejection('the certificate\'s "status" is not optimal')
    nodes = nodes_reader(network)

    def read_edge(entry: Any) -> TreeEdge:
        ends, value, arcs, amounts = read_parts(
            as_object(entry, "a tree edge"),
            ends=nodes,
            value=_read_value,
            arcs=list_of(as_index),
            amounts=read_numbers,
        )
        if len(ends) != 2:
            raise InputError('"ends" must be two nodes')
        if not len(set(arcs)) == len(arcs) == len(amounts):
            raise InputError('"arcs" must name each arc once, and "amounts" give each a number')
        return TreeEdge(ends[0], ends[1], value, FrozenDict(zip(arcs, amounts, strict=True)))

    return TreeOfCuts(
        *read_parts(body, minimum_value=_read_value, minimum_side=nodes, edges=list_of(read_edge))
    )


def _read_value(text: Any) -> Number:
    return INF if text == to_text(INF) else read_number(text)
