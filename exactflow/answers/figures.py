"""Judges the capacities and the costs that stand beside the amounts of a flow."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence

from exactflow.answers.context import Context
from exactflow.answers.entries import by_direction, show_pair
from exactflow.answers.parallel_arcs import DirectedArc, infinity_last
from exactflow.answers.statements import Entry, Fault, Per
from exactflow.errors import InputError
from exactflow.model.indexed import Flow
from exactflow.numbers.kinds import INF, Infinity, Number
from exactflow.numbers.text import show


def judge_capacities(entries: Sequence[Entry], context: Context) -> None:
    """A capacity has to be that of an arc between the nodes, or of all of them together."""
    zero = context.zero
    for pair, listed in by_direction([entry for entry in entries if entry.capacities]).items():
        uppers = [context.arcs.as_given(arc).upper for arc in context.arcs.leading(pair)]
        if any(upper is INF for upper in uppers):
            if any(stated is not INF for entry in listed for stated in entry.capacities):
                context.pass_over("capacity", "each capacity beside an arc that has no limit")
            continue  # Any large number may stand for it.
        allowed = sorted([*uppers, sum(uppers, zero)])
        for entry in listed:
            for stated in entry.capacities:
                if stated == zero and entry.amount <= zero and context.arcs.leading(pair[::-1]):
                    continue  # The reverse of an arc has no capacity.
                _judge_capacity(entry, stated, allowed, context)


def _judge_capacity(
    entry: Entry, stated: Number, allowed: Sequence[Number], context: Context
) -> None:
    ends = show_pair(entry.pair)
    wrong = f"by its own figures the capacity {ends} is {show(stated)}, and the network's is not"
    if isinstance(stated, Infinity):
        context.refute(wrong)
        return
    above = bisect_left(allowed, stated)
    nearest = allowed[max(above - 1, 0) : above + 1]
    error = min(max(stated - capacity, capacity - stated) for capacity in nearest)
    if error != context.zero:
        context.refute(wrong, error)
    elif len(allowed) > 2 and entry.amount > stated:
        text = f"it sends {show(entry.amount)} {ends}, on an arc of capacity {show(stated)}"
        context.refute(text, entry.amount - stated)


def judge_costs(entries: Sequence[Entry], flow: Flow, context: Context) -> None:
    """A column that is only headed "cost" has to be true in one sense throughout."""
    columns = dict.fromkeys(per for entry in entries for per, _ in entry.costs)
    for column in () if context.faults else columns:  # After a fault, entries may be on no arc.
        senses = (Per.UNIT, Per.FLOW) if column is Per.EITHER else (column,)
        faults = {x: list(_cost_faults(entries, column, x, flow, context)) for x in senses}
        sense = min(senses, key=lambda x: _gravity(faults[x], context.zero))
        if column is Per.EITHER:
            context.note(f"each cost beside a flow is {sense.value}")
        context.faults += faults[sense]


def _gravity(faults: Sequence[Fault], zero: Number) -> tuple[int, Number]:
    sizes = [fault.size for fault in faults if fault.size is not INF]
    return len(faults) - len(sizes), max(sizes, default=zero)


def _cost_faults(
    entries: Sequence[Entry], column: Per, sense: Per, flow: Flow, context: Context
) -> Iterator[Fault]:
    index = context.arcs
    is_by_arc = [entry.pair for entry in entries] == index.pairs
    for pair, listed in by_direction(entries).items():
        stated = [(entry.amount, dict(entry.costs).get(column)) for entry in listed]
        arcs = index.own(pair) if is_by_arc else index.leading(pair)
        for cost, true in _beside_the_truth(stated, sense, flow, arcs, context):
            if cost is not None and cost != true:
                is_far = true is None or isinstance(cost, Infinity) or true is INF
                size = INF if is_far else max(cost - true, true - cost)
                fault = "no arc there does" if true is None else f"it is {show(true)}"
                text = f"it gives the cost {show(cost)} {sense.value} {show_pair(pair)}; {fault}"
                yield Fault(size, text)


def _beside_the_truth(
    stated: list[tuple[Number, Number]],
    sense: Per,
    flow: Flow,
    arcs: Sequence[DirectedArc],
    context: Context,
) -> Iterator[tuple[Number, Number]]:
    """For the (amount, cost) of each entry from one node to another: its cost, and the true one."""
    zero = context.zero
    yield from _beside_zeros([cost for x, cost in stated if x == zero], sense, flow, arcs, context)
    moving = [entry for entry in stated if entry[0] != zero]
    if all(cost is None for _, cost in moving):
        return
    amounts = ((arc, flow[arc.id] if arc.is_forward else zero - flow[arc.id]) for arc in arcs)
    carried = [(x, _true_cost(arc, x, sense, context)) for arc, x in amounts if x != zero]
    costs = [cost for _, cost in carried]
    is_shared = len(moving) == 1 < len(carried) and not any(arc.is_edge for arc in arcs)
    if is_shared and sense is Per.FLOW:
        yield moving[0][1], INF if any(x is INF for x in costs) else sum(costs, zero)
    elif is_shared:
        yield from ((moving[0][1], cost) for cost in costs)
    elif None not in (cost for _, cost in moving) and _amounts(moving) == _amounts(carried):
        pairs = zip(sorted(moving, key=_in_order), sorted(carried, key=_in_order), strict=True)
        yield from ((x[1], true[1]) for x, true in pairs)
    else:
        raise InputError("its costs cannot be matched with the arcs one by one; leave them out")


def _beside_zeros(
    costs: list[Number], sense: Per, flow: Flow, arcs: Sequence[DirectedArc], context: Context
) -> Iterator[tuple[Number, Number]]:
    """The wrong costs beside zeros. If each idle arc has an entry, no two may share an arc."""
    zero = context.zero
    if sense is Per.FLOW:
        yield from ((cost, zero) for cost in costs)
        return
    idle = [arc for arc in arcs if flow[arc.id] == zero]
    is_one_each = len(idle) == len(costs)
    left = [_true_cost(arc, zero, sense, context) for arc in (idle if is_one_each else arcs)]
    wrong = []
    for cost in costs:
        if cost not in left:
            wrong.append(cost)
        elif is_one_each:
            left.remove(cost)
    yield from ((cost, left[0] if len(left) == 1 else None) for cost in wrong)


def _true_cost(arc: DirectedArc, amount: Number, sense: Per, context: Context) -> Number:
    index, zero = context.arcs, context.zero
    if sense is Per.BACK and not arc.is_edge:
        return zero - arc.cost if arc.may_run_backwards else INF
    if sense is Per.BACK or (sense is Per.FLOW and arc.is_edge and amount < zero):
        arc, amount = index.turned(arc), zero - amount
    cost = index.as_given(arc).cost
    return cost * amount if sense is Per.FLOW and cost is not INF else cost


def _in_order(entry: tuple[Number, Number]) -> tuple[object, ...]:
    return entry[0], infinity_last(entry[1])


def _amounts(entries: Sequence[tuple[Number, Number]]) -> list[Number]:
    return sorted(amount for amount, _ in entries)
