"""For the code that serves networks with costs and without."""

from typing import TypeAlias

from exactflow.model.network import Network
from exactflow.problems.min_cost.problem import CostNetwork

AnyNetwork: TypeAlias = Network | CostNetwork


def without_costs(network: AnyNetwork) -> Network:
    """Its nodes, arcs, bounds and terminals, and how it was read."""
    return network._network if isinstance(network, CostNetwork) else network
