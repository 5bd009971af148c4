"""Checked flows between one pair of nodes after another, on a network that stays the same."""

import math
from collections.abc import Hashable, Mapping
from functools import cached_property
from typing import NamedTuple

from exactflow.core.solving import rejected, solve
from exactflow.model.graph import Graph
from exactflow.model.indexed import IndexedNetwork
from exactflow.model.network import Network
from exactflow.numbers.kinds import Number
from exactflow.problems.max_flow.checking import Optimal
from exactflow.problems.max_flow.solving import checked_solution, infeasibility
from exactflow.solvers.two_way import SparseFlow, TwoWaySearch

# Looking at each arc this often takes about as long as `solve` does.
_LOOKS_PER_ARC = 300


class CheckedFlow(NamedTuple):
    value: Number
    amounts: Mapping[int, Number]  # By arc; the other arcs carry nothing.


class PairFlows:
    """The network has no lower bounds, and its own terminals are passed over."""

    def __init__(self, network: Graph) -> None:
        self._network = network

    def solved_afresh(self, source: Hashable, sink: Hashable) -> CheckedFlow | None:
        """A certified maximum flow, by `solve`; None if it is certified to be unbounded."""
        claim = solve(Network.of_graph(self._between(source, sink))).certificate
        if not isinstance(claim, Optimal):
            return None
        zero = self._network.indexed.zero
        return CheckedFlow(claim.value, {arc: x for arc, x in enumerate(claim.flow) if x != zero})

    def augmented(
        self, source: Hashable, sink: Hashable, cutoff: Number | None
    ) -> CheckedFlow | None:
        """The same, but quicker where a few paths suffice.

        It stops once the value reaches the cutoff. That flow is checked to be feasible only.
        """
        network = self._between(source, sink)
        indexed = network.indexed
        most_looks = _LOOKS_PER_ARC * indexed.arc_count if cutoff is None else math.inf
        found = self._search.maximize(indexed.sources[0], indexed.sinks[0], cutoff, most_looks)
        if found is None:
            return self.solved_afresh(source, sink)
        _check(network, found)
        return CheckedFlow(found.value, found.amounts)

    @cached_property
    def _search(self) -> TwoWaySearch:
        return TwoWaySearch(self._network.indexed)

    def _between(self, source: Hashable, sink: Hashable) -> Graph:
        start, end = self._network.indices_of([source, sink])
        return self._network.between((start,), (end,))


def _check(network: Graph, found: SparseFlow) -> None:
    indexed = network.indexed
    flow = [indexed.zero] * indexed.arc_count
    for arc, amount in found.amounts.items():
        flow[arc] = amount
    if found.source_side is not None:
        checked_solution(network, Optimal(found.value, flow, network.names_of(found.source_side)))
    elif (fault := infeasibility(network, flow)) is not None:
        raise rejected(fault)
    elif _sent_out(indexed, found.amounts) != found.value:
        raise rejected("the flow that reached the cutoff has another value than claimed")


def _sent_out(indexed: IndexedNetwork, amounts: Mapping[int, Number]) -> Number:
    leaving, entering = (
        sum((x for arc, x in amounts.items() if ends[arc] in indexed.sources), indexed.zero)
        for ends in (indexed.tails, indexed.heads)
    )
    return leaving - entering
