"""Minimum cost: of meeting supplies, or of a maximum flow."""

from typing import Any

from exactflow.proved.flows import is_cheapest_max_flow, is_cost_unbounded, is_max_flow, is_min_cost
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
    with_keys,
)
from exactflow.proved.readers.max_flow import judge_flow
from exactflow.proved.readers.networks import Network, network_of
from exactflow.proved.readers.wide_costs import judge_wide_costs, wide_network_of

CostNetwork = tuple[Network, list[int]]


def read_cost_network(text: str) -> CostNetwork:
    return cost_network_of(body_of(parse(text), "cost-network"))


def cost_network_of(document: Any) -> CostNetwork:
    arcs = list_of(dict, document.get("arcs", []))
    cost = read_amounts([with_keys(x, "from to capacity cost", "lower").pop("cost") for x in arcs])
    has_terminals = "supplies" not in document
    supplies = of_type(dict, document.pop("supplies", {}))
    net = network_of(document, has_terminals)
    for name, supply in supplies.items():
        net.supply[net.node(name)] = read_amount(supply)
    return net, cost


def claim_about(net: Network, document: Any) -> Any:
    claim = body_of(document, "certificate", question="min-cost")
    for key, role in (("sources", net.is_source), ("sinks", net.is_sink)):
        named = flags_of(positions_of(claim.pop(key, []), net.positions), len(role))
        expect(named == role, f"its {key} are those of the network")
    return claim


def judge_min_cost(problem: CostNetwork, document: Any) -> Verdict:
    (net, cost), claim = problem, claim_about(problem[0], document)
    if claim.get("status") not in ("optimal", "unbounded") or "path" in claim:
        return judge_flow(net, claim)
    is_optimal, has_cut = claim.pop("status") == "optimal", any(net.is_source)
    keys = "cost flow prices" if is_optimal else "flow cycle cycle_arcs"
    flow = read_amounts(with_keys(claim, keys + " value source_side" * has_cut)["flow"])
    inside = flags_of(positions_of(claim.get("source_side", []), net.positions), len(net.supply))
    value = read_amount(claim.get("value", "0"))
    flows = f"maximum flows, of value {claim['value']}," if has_cut else "feasible flows"
    if not is_optimal:
        path, arcs = positions_of(claim["cycle"], net.positions), list_of(int, claim["cycle_arcs"])
        is_maximum = not has_cut or is_max_flow(net, flow, inside, value)
        is_endless = is_maximum and is_cost_unbounded(net, cost, flow, path, arcs)
        return is_endless, f"the {flows} have no least cost"
    prices, total = of_type(dict, claim["prices"]), read_amount(claim["cost"])
    expect(prices.keys() == net.positions.keys(), "each node, and nothing else, has a price")
    price = [read_amount(prices[name]) for name in net.positions]
    meaning = f"the flow costs {claim['cost']}, the least that {flows} can"
    if has_cut:
        return is_cheapest_max_flow(net, flow, inside, value, cost, price, total), meaning
    return is_min_cost(net, cost, flow, price, total), meaning


def read_either_version(text: str) -> Any:
    version = of_type(int, (document := parse(text)).get("version"))
    return wide_network_of(document) if version == 2 else read_cost_network(text)


def judge_either_version(problem: Any, document: Any) -> Verdict:
    if len(problem) == 2:
        return judge_min_cost(problem, document)
    return judge_wide_costs(problem, claim_about(problem[0], document))


def main(files: list[str]) -> int:
    return check(files, read_either_version, judge_either_version)
