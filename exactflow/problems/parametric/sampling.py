"""Random networks whose capacities depend on λ, for testing other solvers."""

from collections.abc import Iterator
from typing import Any

from hypothesis import strategies as st

from exactflow.core.sampling.drafts import Draft, draft_of, network_of
from exactflow.core.sampling.networks import networks
from exactflow.core.sampling.sampler import Sampler, Scope
from exactflow.model.network import Network
from exactflow.numbers.kinds import INF, Number
from exactflow.numbers.linear import Linear

_SIMPLEST = (Linear(0, 1), Linear(1, -1), Linear(0, 2), Linear(2, -2), Linear(1, 1))


def _strategy(scope: Scope, **features: Any) -> st.SearchStrategy[Network]:
    """Capacities rise and fall on any arc, so the minimum cuts need not be nested."""
    wanted = networks(**scope.without_costs, **features, parametric=True)
    return wanted.filter(lambda network: network.is_parametric)


def _simpler_functions(draft: Draft) -> Iterator[Draft]:
    for position, arc in enumerate(draft.arcs):
        if isinstance(arc.capacity, Linear):
            for simpler in (0, 1, arc.capacity.constant, *_SIMPLEST):
                changed = arc._replace(capacity=simpler)
                yield draft._replace(
                    arcs=[*draft.arcs[:position], changed, *draft.arcs[position + 1 :]]
                )


def _traits(network: Network) -> set[str]:
    def at(number: Number, point: Number) -> Number:
        return number.at(point) if isinstance(number, Linear) else number

    arcs = [arc for arc in draft_of(network).arcs if arc.capacity is not INF]
    ends = network.graph.exact_range or ()
    is_crossed = any(at(arc.capacity, x) < at(arc.lower, x) for arc in arcs for x in ends)
    return {"a capacity below its lower bound"} if is_crossed else set()


SAMPLER = Sampler(
    _strategy,
    network_of,
    lambda capacity, _cost, **_: Network([(0, 1, Linear(0, capacity or 1))], 0, 1, range=(0, 1)),
    features=("lower_bounds", "loops", "infinity", "undirected", "several_terminals"),
    traits=_traits,
    steps=[_simpler_functions],
)
