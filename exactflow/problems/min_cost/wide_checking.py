"""Hands ranges of supply, reverse costs and forbidden arcs to the proved functions.

It also puts into words why they refused. Only they accept.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import compress
from typing import Any

from exactflow.checkers.adapter.arguments import (
    Marked,
    Role,
    as_amounts,
    as_costs,
    as_flags,
    exact_types,
)
from exactflow.checkers.adapter.deciding import accepts
from exactflow.model.graph import Graph
from exactflow.model.indexed import Flow, IndexedNetwork
from exactflow.model.verdict import Rejection
from exactflow.numbers.kinds import INF, NEG_INF, Infinity, Number
from exactflow.numbers.text import brief
from exactflow.proved import wide_costs
from exactflow.support.wording import show_node


def require_shut(network: Graph) -> None:
    """Every claim is checked on bounds that are closed where a cost is infinite."""
    indexed, forbidden = network.indexed, network.forbidden
    if not forbidden:
        return
    bounds = enumerate(zip(indexed.lower, indexed.upper, strict=True))
    rows = (forbidden.get(arc) or (*own, False, False) for arc, own in bounds)
    lower, upper, no_forward, no_backward = zip(*rows, strict=True)
    parts = _bound(indexed, "given_lower", lower) | _bound(indexed, "given_upper", upper)
    parts |= {"no_forward": as_flags(no_forward), "no_backward": as_flags(no_backward)}
    if not accepts(wide_costs.shuts_just_the_forbidden, indexed, **parts):
        raise Rejection("the network's bounds do not shut just its forbidden arcs")


def _bound(indexed: IndexedNetwork, name: str, bounds: Sequence[Number]) -> dict[str, Marked]:
    is_finite = [type(bound) is not Infinity for bound in bounds]
    finite = [indexed.zero if type(bound) is Infinity else bound for bound in bounds]
    return {name: as_amounts(finite), f"has_{name}": as_flags(is_finite)}


def _accepts(function: Callable[..., bool], indexed: IndexedNetwork, **parts: Any) -> bool:
    least, most = indexed.supply_bounds
    ranges = _bound(indexed, "least", least) | _bound(indexed, "most", most)
    return accepts(function, indexed, **ranges, **parts)


def _costs(indexed: IndexedNetwork) -> dict[str, Marked]:
    reverse = indexed.reverse_costs or [indexed.zero - cost for cost in indexed.costs]
    return {"cost": as_costs(indexed.costs), "reverse": as_costs(reverse)}


def is_cheapest(
    indexed: IndexedNetwork, flow: Flow, prices: Sequence[Number], total: Number
) -> bool:
    exact_types(indexed, {"flow": flow, "price": prices})
    if len(flow) != indexed.arc_count:
        return False
    level = Marked(Role.COST, [level_of(indexed, flow, prices)], is_single=True)
    parts = {"flow": flow, "price": prices, "level": level, "total": total}
    return _accepts(wide_costs.is_cheapest, indexed, **_costs(indexed), **parts)


def level_of(indexed: IndexedNetwork, flow: Flow, prices: Sequence[Number]) -> Number:
    """The price at which a node is content anywhere in its range, if any fits these prices."""
    if indexed.sinks:
        return prices[indexed.sinks[0]]
    could_give, could_keep = _with_room(indexed, flow)
    lowest = min((prices[node] for node in could_keep), default=indexed.zero)
    return max((prices[node] for node in could_give), default=lowest)


def _with_room(indexed: IndexedNetwork, flow: Flow) -> tuple[list[int], list[int]]:
    """The nodes that could send out more, and those that could send less."""
    sent, ranges = indexed.net_outflows(flow), indexed.supply_ranges.items()
    return (
        [node for node, (_, most) in ranges if most is INF or sent[node] < most],
        [node for node, (least, _) in ranges if least is NEG_INF or least < sent[node]],
    )


def easiest_supplies(indexed: IndexedNetwork, inside: Sequence[bool], side: bool) -> Flow | None:
    """By node, those that a set can best let out (if `side`) or take in. None if one has no end."""
    if not indexed.supply_ranges:
        return indexed.supplies
    ends = indexed.supply_bounds[not side]
    if Infinity in set(map(type, compress(ends, inside))):
        return None
    return [end if is_inside else indexed.zero for end, is_inside in zip(ends, inside, strict=True)]


def is_infeasible(indexed: IndexedNetwork, inside: Sequence[bool], side: bool) -> bool:
    supply = easiest_supplies(indexed, inside, side)
    return supply is not None and _accepts(
        wide_costs.has_no_allowed_flow, indexed, supply=supply, inside=inside, side=side
    )


def is_unbounded(indexed: IndexedNetwork, flow: Flow, steps: Sequence[tuple[int, bool]]) -> bool:
    """Each step is an arc, and whether the walk goes along it from its tail to its head."""
    # A user's numbers may have no 1, and any positive amount will do.
    unit, ray = indexed.zero - rate_of(indexed, steps), [indexed.zero] * indexed.arc_count
    for arc, is_forward in steps:
        ray[arc] = ray[arc] + unit if is_forward else ray[arc] - unit
    parts = {"flow": flow, "ray": as_amounts(ray)}
    return indexed.zero < unit and _accepts(
        wide_costs.has_no_cheapest, indexed, **_costs(indexed), **parts
    )


def rate_of(indexed: IndexedNetwork, steps: Sequence[tuple[int, bool]]) -> Number:
    costs = (indexed.costs[x] if is_forward else indexed.reverse_cost(x) for x, is_forward in steps)
    return sum(costs, indexed.zero)


def gains_of_nodes(
    network: Graph, flow: Flow, prices: Sequence[Number]
) -> Iterator[tuple[Number, str]]:
    """The most that a unit gains by starting at another node, if anything, and that in words."""
    if not network.indexed.supply_ranges:
        return
    could_give, could_keep = _with_room(network.indexed, flow)
    if could_give and could_keep:
        dear, cheap = (
            max(could_give, key=prices.__getitem__),
            min(could_keep, key=prices.__getitem__),
        )
        if prices[cheap] < prices[dear]:
            one, other = map(show_node, network.names_of([dear, cheap]))
            gain = prices[dear] - prices[cheap]
            yield (
                gain,
                (
                    f"node {one} is priced {brief(gain)} above node {other}, "
                    "yet their ranges let the first send out more and the second less"
                ),
            )
