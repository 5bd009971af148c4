"""A least cut of a whole graph. Coq proves, of this source, what True implies.

The witness is a list of pushes: `amounts[step]` goes along the edge `arcs[step]`, or against it if
negative. A node is reached once its excess comes to `value`, and the root is reached from the
start. Only a reached node may give more than it has. So when the first node beyond a cut is
reached, at least `value` has crossed that cut. The time is linear in the size of the arguments.
"""

from exactflow.proved.cut_tree import has_capacity, has_two_sides
from exactflow.proved.flows import Flags, Indices, Net, Number, Numbers, are_below, is_well_formed


def can_carry(is_finite: bool, capacity: Number, flow: Number, zero: Number) -> bool:
    return not (is_finite and (zero < flow - capacity or flow + capacity < zero))


def is_overdrawn(excess: Number, goal: Number, zero: Number) -> bool:
    return zero < goal and excess < zero


def goal_after(excess: Number, goal: Number, zero: Number) -> Number:
    if zero < goal and excess < goal:
        return goal
    return zero


def reaches_all(net: Net, value: Number, root: int, arcs: Indices, amounts: Numbers) -> bool:
    flow = [net.zero] * len(net.tails)
    excess = [net.zero] * len(net.supply)
    goal = [value] * len(net.supply)  # Zero once the node is reached.
    goal[root] = net.zero
    for step in range(len(arcs)):
        arc = arcs[step]
        tail = net.tails[arc]
        head = net.heads[arc]
        flow[arc] = flow[arc] + amounts[step]
        excess[tail] = excess[tail] - amounts[step]
        excess[head] = excess[head] + amounts[step]
        if not can_carry(net.has_upper[arc], net.upper[arc], flow[arc], net.zero):
            return False
        if is_overdrawn(excess[tail], goal[tail], net.zero):
            return False
        if is_overdrawn(excess[head], goal[head], net.zero):
            return False
        goal[tail] = goal_after(excess[tail], goal[tail], net.zero)
        goal[head] = goal_after(excess[head], goal[head], net.zero)
    for node in range(len(net.supply)):  # noqa: SIM110
        if net.zero < goal[node]:
            return False
    return True


def is_global_cut(
    net: Net, inside: Flags, value: Number, root: int, arcs: Indices, amounts: Numbers
) -> bool:
    """The set is a cut of this value, and no cut is smaller."""
    if not is_well_formed(net) or len(inside) != len(net.supply) or len(amounts) != len(arcs):
        return False
    if root < 0 or not root < len(inside) or not are_below(arcs, len(net.tails)):
        return False
    for arc in range(len(net.tails)):
        if not can_carry(net.has_upper[arc], net.upper[arc], net.zero, net.zero):
            return False
    is_a_cut = has_two_sides(inside) and has_capacity(net, inside, value)
    return is_a_cut and reaches_all(net, value, root, arcs, amounts)


def is_inseparable(net: Net, inside: Flags, order: Indices, places: Indices, arcs: Indices) -> bool:
    """The set is a cut, and every cut is infinite.

    Each node is `order[places[node]]`. The infinite edge `arcs[step]` joins `order[step + 1]` to a
    node that comes before it.
    """
    count = len(net.supply)
    if not is_well_formed(net) or len(inside) != count or len(places) != count:
        return False
    if len(order) != count or len(arcs) + 1 != count:
        return False
    if not (are_below(places, count) and are_below(arcs, len(net.tails))):
        return False
    for node in range(count):
        if order[places[node]] != node:
            return False
    for step in range(len(arcs)):
        at_tail = places[net.tails[arcs[step]]]
        at_head = places[net.heads[arcs[step]]]
        is_forward = at_tail < at_head and at_head == step + 1
        is_backward = at_head < at_tail and at_tail == step + 1
        if net.has_upper[arcs[step]] or not (is_forward or is_backward):
            return False
    return has_two_sides(inside)
