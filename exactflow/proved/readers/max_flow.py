"""Maximum flow."""

from typing import Any

from exactflow.proved.flows import is_infeasible, is_max_flow, is_unbounded
from exactflow.proved.readers.amounts import read_amount, read_amounts
from exactflow.proved.readers.documents import (
    Verdict,
    body_of,
    check,
    flags_of,
    list_of,
    of_type,
    parse,
    positions_of,
    require,
    with_keys,
)
from exactflow.proved.readers.networks import Network, network_of

WITNESS_KEYS = {
    "optimal": "value flow source_side",
    "infeasible": "obstacle",
    "unbounded": "flow path path_arcs",
}


def flow_network_of(document: Any) -> Network:
    """One that is written by hand may lack its format, its version and its list of nodes."""
    if document.keys() != {"source", "sink", "arcs"}:
        return network_of(body_of(document, "network"))
    ends = (arc.get(end) for arc in list_of(dict, document["arcs"]) for end in ("from", "to"))
    return network_of(document | {"nodes": list(dict.fromkeys(list_of(str, list(ends))))})


def judge_flow(net: Network, claim: Any) -> Verdict:
    status = of_type(str, claim.pop("status", None))
    require(status in WITNESS_KEYS, "the status {} is unknown", status)
    flow = read_amounts(with_keys(claim, WITNESS_KEYS[status]).get("flow", []))
    names = claim.get("source_side", claim.get("obstacle", claim.get("path")))
    inside = flags_of(nodes := positions_of(names, net.positions), len(net.supply))
    if status == "optimal":
        is_maximum = is_max_flow(net, flow, inside, read_amount(claim["value"]))
        return is_maximum, f"the flow is maximum, of value {claim['value']}"
    if status == "infeasible":
        return any(is_infeasible(net, inside, x) for x in (True, False)), "no flow is feasible"
    return is_unbounded(net, flow, nodes, list_of(int, claim["path_arcs"])), "flows have no maximum"


def judge_max_flow(net: Network, document: Any) -> Verdict:
    return judge_flow(net, body_of(document, "certificate"))


def main(files: list[str]) -> int:
    return check(files, lambda text: flow_network_of(parse(text)), judge_max_flow)
