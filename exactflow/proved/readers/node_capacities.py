"""Maximum flow with capacities on nodes."""

from typing import Any

from exactflow.proved.flows import Flags
from exactflow.proved.node_capacities import (
    is_limited_infeasible,
    is_limited_max_flow,
    is_limited_unbounded,
)
from exactflow.proved.readers.amounts import read_amount, read_amounts
from exactflow.proved.readers.documents import (
    Verdict,
    body_of,
    check,
    expect,
    flags_of,
    list_of,
    of_type,
    parse,
    positions_of,
    require,
    with_keys,
)
from exactflow.proved.readers.networks import Network, network_of

Limited = tuple[Network, list[Any], Flags]
WITNESS_KEYS = {
    "optimal": "value flow source_side cut_nodes",
    "infeasible": "obstacle cut_nodes",
    "unbounded": "flow path path_arcs",
}


def read_limited(text: str) -> Limited:
    document = body_of(parse(text), "network")
    capacities = of_type(dict, document.pop("node_capacities", {}))
    net = network_of(document)
    given = {net.node(name): capacity for name, capacity in capacities.items()}
    texts = [given.get(node, "inf") for node in range(len(net.supply))]
    limit = [0 if text == "inf" else read_amount(text) for text in texts]
    require(not any(x < 0 for x in limit), "the capacity of a node is negative")
    return net, limit, [text != "inf" for text in texts]


def sides_of(side: Flags, is_cut: Flags) -> tuple[Flags, Flags]:
    """The nodes that flow enters within the side, and those that it leaves there."""
    both = list(zip(side, is_cut, strict=True))
    return [inside or cut for inside, cut in both], [inside and not cut for inside, cut in both]


def capacity_of(net: Network, limit: list[Any], entered: Flags, left: Flags) -> Any:
    """Only a proposal."""
    total = sum(most for most, x, y in zip(limit, entered, left, strict=True) if x and not y)
    for tail, head, least, most in zip(net.tails, net.heads, net.lower, net.upper, strict=True):
        if left[tail] and not entered[head]:
            total = total + most
        elif entered[head] and not left[tail] and (least > 0 or left[head] > entered[tail]):
            total = total - least
    return total


def judge_limited(problem: Limited, document: Any) -> Verdict:
    net, claim = problem[0], body_of(document, "certificate", question="node-capacities")
    status = of_type(str, claim.pop("status", None))
    require(status in WITNESS_KEYS, "the status {} is unknown", status)
    flow = read_amounts(with_keys(claim, WITNESS_KEYS[status]).get("flow", []))
    if status == "unbounded":
        path, arcs = positions_of(claim["path"], net.positions), list_of(int, claim["path_arcs"])
        return is_limited_unbounded(*problem, flow, path, arcs), "flows have no maximum"
    sets = claim.get("source_side", claim.get("obstacle")), claim["cut_nodes"]
    inside, is_cut = (flags_of(positions_of(x, net.positions), len(net.supply)) for x in sets)
    entered, left = sides_of(inside, is_cut)
    expect(entered == inside, "each cut node is in its set")
    if status == "optimal":
        is_maximum = is_limited_max_flow(*problem, flow, entered, left, read_amount(claim["value"]))
        return is_maximum, f"the flow is maximum, of value {claim['value']}"
    others = sides_of([not x for x in inside], is_cut)
    return any(
        is_limited_infeasible(*problem, *sides, has_ends, capacity_of(net, problem[1], *sides))
        for sides, has_ends in (((entered, left), False), (others, True))
    ), "no flow is feasible"


def main(files: list[str]) -> int:
    return check(files, read_limited, judge_limited)
