"""Random networks with capacities on nodes, for testing other solvers."""

from typing import Any

from hypothesis import strategies as st

from exactflow.core.sampling.drafts import Draft, draft_of, network_of
from exactflow.core.sampling.networks import networks
from exactflow.core.sampling.sampler import Sampler, Scope, draw_random
from exactflow.model.intake import with_node_capacities
from exactflow.model.network import Network


def _strategy(scope: Scope, **features: Any) -> st.SearchStrategy[Network]:
    unlimited = networks(**scope.without_costs, **features)

    @st.composite
    def network(draw: st.DrawFn) -> Network:
        """The limits are on one node, on some or on all. A terminal may have one too."""
        draft, random = draft_of(draw(unlimited)), draw_random(draw)
        count = len(draft.nodes)
        sizes = scope.sizes(draw, random, count, scope.max_capacity)
        limited = random.sample(draft.nodes, random.choice([1, count // 2, count]))
        return _made(draft._replace(amounts={node: random.choice(sizes) for node in limited}))

    return network()


def _made(draft: Draft) -> Network:
    return Network.of_graph(with_node_capacities(network_of(draft).graph, draft.amounts))


def _probe(capacity: object, _cost: object, **_: bool) -> Network:
    network = Network([(0, 1, capacity), (1, 2, capacity)], 0, 2)
    return Network.of_graph(with_node_capacities(network.graph, {1: capacity}))


SAMPLER = Sampler(
    _strategy,
    _made,
    _probe,
    features=("lower_bounds", "loops", "infinity", "undirected", "several_terminals"),
)
