"""Random networks, for testing other solvers of maximum flow."""

from exactflow.core.sampling.drafts import draft_of, network_of
from exactflow.core.sampling.networks import networks
from exactflow.core.sampling.sampler import Sampler
from exactflow.model.network import Network


def _both_ways(network: Network) -> Network:
    draft = draft_of(network)
    return network_of(draft._replace(arcs=[x._replace(undirected=True) for x in draft.arcs]))


SAMPLER = Sampler(
    lambda scope, **features: networks(**scope.without_costs, **features),
    network_of,
    lambda capacity, _cost, **_: Network([(0, 1, capacity)], 0, 1),
    features=("lower_bounds", "loops", "infinity", "undirected", "several_terminals"),
    layouts={"n m": {}, "n m s t": {}},
    format="dimacs",
    suffix=".max",
    both_ways=_both_ways,
    short_form="networks",
)
