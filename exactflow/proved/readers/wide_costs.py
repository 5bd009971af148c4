"""Version 2 of a network with costs: ranges, negative bounds, edges and forbidden arcs."""

from typing import Any

from exactflow.proved.flows import Flags, Numbers, is_max_flow, net_outflows
from exactflow.proved.readers.amounts import read_amount, read_amounts
from exactflow.proved.readers.documents import (
    Verdict,
    body_of,
    expect,
    flags_of,
    list_of,
    of_type,
    positions_of,
    require,
    row_of,
    with_keys,
)
from exactflow.proved.readers.max_flow import judge_flow
from exactflow.proved.readers.networks import Network, network_of
from exactflow.proved.wide_costs import (
    has_no_allowed_flow,
    has_no_cheapest,
    is_cheapest,
    shuts_just_the_forbidden,
)

Ranges = tuple[Numbers, Numbers, Flags, Flags]
WideNetwork = tuple[Network, Ranges, Numbers, Numbers]


def read_bound(text: Any, infinity: str) -> tuple[Any, bool]:
    return (0, False) if text == infinity else (read_amount(text), True)


def add_wide_arc(net: Network, arc: Any) -> tuple[Any, ...]:
    """Returns its two costs, and its row of the arguments of `shuts_just_the_forbidden`."""
    with_keys(arc, "from to capacity cost", "lower undirected reverse_cost")
    is_edge = of_type(bool, arc.get("undirected", "reverse_cost" in arc))
    require(("lower" if is_edge else "reverse_cost") not in arc, "{} is no arc and no edge", arc)
    most, has_most = read_bound(arc["capacity"], "inf")
    least = 0 - most if is_edge else read_amount(arc.get("lower", "0"))
    has_least, (cost, is_open) = has_most or not is_edge, read_bound(arc["cost"], "inf")
    reverse, is_open_back = read_bound(arc.get("reverse_cost", arc["cost"]), "inf")
    require(not (has_most and most < least), "the bounds of {} allow nothing", arc)
    require(not (is_edge and (cost < 0 or reverse < 0)), "the edge {} has a negative cost", arc)
    net.tails.append(net.node(arc["from"]))
    net.heads.append(net.node(arc["to"]))
    net.lower.append(least if is_open_back else 0)
    net.upper.append(most if is_open else 0)
    net.has_lower.append(has_least or not is_open_back)
    net.has_upper.append(has_most or not is_open)
    given = least, most, has_least, has_most, not is_open, not is_open_back
    return cost, reverse if is_edge else 0 - cost, *given


def wide_network_of(document: Any) -> WideNetwork:
    body = body_of(document | {"version": 1}, "cost-network")
    has_terminals, supplies = "supplies" not in body, of_type(dict, body.pop("supplies", {}))
    net = network_of(body | {"arcs": []}, has_terminals)
    rows = [add_wide_arc(net, arc) for arc in list_of(dict, body.get("arcs"))]
    cost, reverse, *given = ([row[column] for row in rows] for column in range(8))
    require(shuts_just_the_forbidden(net, *given), "a forbidden arc has to carry flow")
    count = len(net.supply)
    least, most, has_least, has_most = [0] * count, [0] * count, [True] * count, [True] * count
    for name, supply in supplies.items():
        node, (low, high) = (
            net.node(name),
            row_of(2, supply) if type(supply) is list else [supply] * 2,
        )
        least[node], has_least[node] = read_bound(low, "-inf")
        most[node], has_most[node] = read_bound(high, "inf")
        is_empty = has_least[node] and has_most[node] and most[node] < least[node]
        require(not is_empty, "the range {} is empty", supply)
    return net, (least, most, has_least, has_most), cost, reverse


def level_of(net: Network, ranges: Ranges, flow: Numbers, price: Numbers) -> Any:
    """A proposal: the price at which a node is content anywhere in its range."""
    if any(net.is_sink):
        return price[net.is_sink.index(True)]
    (_, most, _, has_most), sent = ranges, net_outflows(net, flow)
    could_give = [
        x for node, x in enumerate(price) if not has_most[node] or sent[node] < most[node]
    ]
    return max(could_give) if could_give else min(price, default=0)


def ray_of(net: Network, path: list[int], arcs: list[int]) -> Numbers:
    expect(len(path) == len(arcs) + 1, "an arc lies between each node of the cycle and the next")
    ray = [0] * len(net.tails)
    for start, end, arc in zip(path, path[1:], arcs, strict=False):
        ends = (net.tails[arc], net.heads[arc]) if 0 <= arc < len(ray) else None
        is_forward = ends == (start, end) and not net.has_upper[arc]
        is_backward = ends == (end, start) and not net.has_lower[arc]
        expect(is_forward or is_backward, "infinite arcs join the nodes of the cycle")
        ray[arc] += 1 if is_forward else -1
    return ray


def judge_wide_costs(problem: WideNetwork, claim: Any) -> Verdict:
    """For a claim without its header and its terminals."""
    net, ranges, cost, reverse = problem
    if claim.get("status") == "infeasible":
        obstacle = positions_of(with_keys(claim, "status obstacle")["obstacle"], net.positions)
        for side in (True, False):
            net.supply = ranges[0] if side else ranges[1]
            if has_no_allowed_flow(net, *ranges, flags_of(obstacle, len(net.supply)), side):
                return True, "no flow is feasible"
        return False, "no flow is feasible"
    if claim.get("status") not in ("optimal", "unbounded") or "path" in claim:
        return judge_flow(net, claim)
    is_optimal, has_cut = claim.pop("status") == "optimal", any(net.is_source)
    keys = "cost flow prices" if is_optimal else "flow cycle cycle_arcs"
    flow = read_amounts(with_keys(claim, keys + " value source_side" * has_cut)["flow"])
    expect(len(flow) == len(net.tails), "each arc has a flow")
    inside = flags_of(positions_of(claim.get("source_side", []), net.positions), len(net.supply))
    is_maximum = not has_cut or is_max_flow(net, flow, inside, read_amount(claim["value"]))
    flows = f"maximum flows, of value {claim['value']}," if has_cut else "feasible flows"
    if not is_optimal:
        ray = ray_of(
            net, positions_of(claim["cycle"], net.positions), list_of(int, claim["cycle_arcs"])
        )
        is_endless = is_maximum and has_no_cheapest(net, *ranges, cost, reverse, flow, ray)
        return is_endless, f"the {flows} have no least cost"
    prices, total = of_type(dict, claim["prices"]), read_amount(claim["cost"])
    expect(prices.keys() == net.positions.keys(), "each node, and nothing else, has a price")
    price = [read_amount(prices[name]) for name in net.positions]
    level = level_of(net, ranges, flow, price)
    is_least = is_maximum and is_cheapest(net, *ranges, cost, reverse, flow, price, level, total)
    return is_least, f"the flow costs {claim['cost']}, the least that {flows} can"
