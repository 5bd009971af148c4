"""Capacities on nodes, and the claims about a network that has them.

A capacity limits what leaves a source, and what enters any other node.
"""

from collections.abc import Hashable, Mapping
from typing import Any

from exactflow.errors import InputError
from exactflow.model.arcs import is_negative
from exactflow.model.network import Network
from exactflow.model.questions.rows import numbers_of_nodes
from exactflow.numbers.conversion import to_number
from exactflow.numbers.kinds import Number
from exactflow.numbers.linear import Linear
from exactflow.numbers.text import brief
from exactflow.support.frozen import FrozenDict
from exactflow.support.wording import show_node


def with_node_capacities(network: Network, capacities: Mapping[Hashable, Any]) -> Network:
    """A copy that has these as well as any of its own."""
    if not isinstance(capacities, Mapping):
        raise InputError("node capacities are a dict from node to capacity")
    network, added = numbers_of_nodes(network, capacities, "capacity", to_capacity)
    for node, own in network._node_capacities.items():
        if node in added:
            name = show_node(network._names[node])
            raise InputError(f"the network gives node {name} a capacity already, {brief(own)}")
    return network._with(_node_capacities=FrozenDict({**network._node_capacities, **added}))


def to_capacity(value: Any) -> Number:
    number = to_number(value)
    if isinstance(number, Linear):
        raise InputError("a node's capacity cannot depend on λ")
    if is_negative(number):
        raise InputError(f"the capacity {brief(number)} is negative")
    return number
