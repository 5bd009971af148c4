"""The certificate of a maximum matching: its checker, its obligations and its JSON."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from typing import TYPE_CHECKING, Any

from exactflow.errors import InputError
from exactflow.formats.certificate import node_texts, read_parts
from exactflow.model.network import Network
from exactflow.model.verdict import Rejection, Verdict
from exactflow.problems.matching.checking import NODE_LISTS, Matched, check_matching
from exactflow.problems.matching.problem import LEFT, RIGHT, as_pair_network
from exactflow.support.json_text import as_index, as_text, list_of
from exactflow.support.wording import node_text

if TYPE_CHECKING:
    from exactflow.checkers.smt.encoding import Encoder, Obligation


def check(network: Network, certificate: Matched) -> Verdict:
    return check_matching(as_pair_network(network), certificate)


def obligations(network: Network, certificate: Matched) -> tuple[Encoder, list[Obligation]]:
    from exactflow.problems.matching.obligations import matching_obligations

    return matching_obligations(as_pair_network(network), certificate)


def to_body(certificate: Matched) -> dict[str, Any]:
    return {
        "status": certificate.status,
        "size": certificate.size,
        "pairs": list(map(node_texts, certificate.pairs)),
        **{key: node_texts(getattr(certificate, key)) for key in NODE_LISTS},
    }


def from_body(body: dict[str, Any], network: Network) -> Matched:
    if body.pop("status", None) != Matched.status:
        raise Rejection('the certificate\'s "status" is not optimal')
    read_name = {side: _name_reader(network, side) for side in (LEFT, RIGHT)}

    def read_pair(value: Any) -> tuple[Hashable, Hashable]:
        if not isinstance(value, list) or len(value) != 2:
            raise InputError("expected [left, right]")
        return read_name[LEFT](value[0]), read_name[RIGHT](value[1])

    lists = {key: list_of(read_name[side]) for key, side in NODE_LISTS.items()}
    return Matched(*read_parts(body, size=as_index, pairs=list_of(read_pair), **lists))


def _name_reader(network: Network, side: str) -> Callable[[Any], Hashable]:
    """Text that means no node is left for the checker."""
    by_text = {node_text(name): name for name in as_pair_network(network)._positions[side]}
    return lambda value: by_text.get(as_text(value), value)
