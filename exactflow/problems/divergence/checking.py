"""The certificate that Ford-Fulkerson, following a script, never ends, and the verdict on it.

`proved.divergence` decides. Its witness is the run up to the end of the first period, which is
replayed here. The replay explains what it finds wrong, and cannot accept.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain, pairwise
from types import SimpleNamespace
from typing import Annotated, Any

from exactflow.checkers.adapter.arguments import as_amounts, exact_types
from exactflow.checkers.adapter.interpreted import flags_at
from exactflow.checkers.flows import (
    UNEXPLAINED,
    giving_verdict,
    node_indices,
    value_of_feasible_flow,
)
from exactflow.core.table import Checker
from exactflow.errors import InputError
from exactflow.model.certificate import Amount, Amounts, Certificate, Key, Nodes
from exactflow.model.graph import Graph
from exactflow.model.indexed import IndexedNetwork
from exactflow.model.verdict import Rejection
from exactflow.numbers.conversion import BUILT_IN_TYPES
from exactflow.numbers.kinds import INF, NEG_INF, Number
from exactflow.numbers.text import brief
from exactflow.proved import divergence as proved
from exactflow.support.wording import counted, show_route


@dataclass(frozen=True, repr=False)
class Recurrence(Certificate):
    """From `start`, the paths of `lead_in` and then those of `period`, repeated, always have room.

    Each period multiplies the flow's distance from `limit` by `factor`.
    """

    problem = "divergence"
    status = "diverges"

    start: Amounts
    lead_in: Annotated[Sequence[Nodes], Key("first")]
    period: Annotated[Sequence[Nodes], Key("repeat")]
    factor: Amount
    limit: Amounts


def require_exact_numbers(network: Graph) -> None:
    network.require_terminals()
    if not network.indexed.number_types <= BUILT_IN_TYPES:
        raise InputError("a proof of divergence needs rational or algebraic capacities")


@giving_verdict
def check_recurrence(network: Graph, claim: Recurrence) -> str:
    indexed = network.indexed
    numbers = {"start": claim.start, "limit": claim.limit, "factor": [claim.factor]}
    exact_types(indexed, {name: as_amounts(column) for name, column in numbers.items()})
    if not (claim.period and 0 < claim.factor < 1 and len(claim.limit) == indexed.arc_count):
        raise Rejection(
            "a recurrence needs a period, a factor between 0 and 1, and a limit for each arc"
        )
    value_of_feasible_flow(network, indexed, claim.start)
    run = _Replay(network, claim)
    limit, lead_in = list(claim.limit), len(claim.lead_in)
    witness = run.flows, run.arcs, run.tightest, run.amounts
    if proved.is_divergent(run.net, run.paths, lead_in, limit, claim.factor, *witness) is not True:
        run.explain()
        raise Rejection(UNEXPLAINED)
    return (
        "every path of the script has room, for ever: "
        f"each period of {counted(len(claim.period), 'augmentation')} "
        f"scales the distance to the limit by {brief(claim.factor)}"
    )


def _net_of(indexed: IndexedNetwork) -> Any:
    """A `proved.flows.Net` with the numbers as they are, since the factor multiplies them."""
    return SimpleNamespace(
        tails=list(indexed.tails),
        heads=list(indexed.heads),
        lower=[0 if bound is NEG_INF else bound for bound in indexed.lower],
        upper=[0 if bound is INF else bound for bound in indexed.upper],
        has_lower=[bound is not NEG_INF for bound in indexed.lower],
        has_upper=[bound is not INF for bound in indexed.upper],
        is_source=flags_at(indexed.sources, indexed.node_count),
        is_sink=flags_at(indexed.sinks, indexed.node_count),
        supply=[0] * indexed.node_count,
        zero=0,
    )


class _Replay:
    """The lead-in and one period, step by step, as `proved.is_divergent` takes them."""

    def __init__(self, network: Graph, claim: Recurrence) -> None:
        self._network, self._claim, self._limit = network, claim, list(claim.limit)
        self.net, self.flows = _net_of(network.indexed), [list(claim.start)]
        self.paths: list[list[int]] = []
        self.arcs: list[list[int]] = []
        self.tightest: list[int] = []
        self.amounts: list[Number] = []
        for names in chain(claim.lead_in, claim.period):
            self._augment(names)

    def _augment(self, names: Nodes) -> None:
        net, flow = self.net, list(self.flows[-1])
        path = list(node_indices(self._network, names))
        if len(path) < max(len(names), 2) or not proved.is_route(net, path, len(path) - 1):
            raise Rejection(f"the path {show_route(names)} is not a simple one from source to sink")
        arcs = [self._widest(flow, *ends) for ends in pairwise(path)]
        # Of two hops that fill together, the tighter at the limit stays the bottleneck.
        residuals = [
            (*(proved.residual(net, x, arc, path[hop]) for x in (flow, self._limit)), hop)
            for hop, arc in enumerate(arcs)
            if proved.is_limited(net, arc, path[hop])
        ]
        amount, _, tightest = min(residuals, default=(0, 0, 0))
        if not amount > 0:
            raise Rejection(f"the path {show_route(names)} runs out of room, or has no bottleneck")
        for arc in arcs:
            flow[arc] += proved.change_on(net, arc, path, arcs, amount)
        self.flows.append(flow)
        self.paths.append(path)
        self.arcs.append(arcs)
        self.tightest.append(tightest)
        self.amounts.append(amount)

    def _widest(self, flow: list[Number], start: int, end: int) -> int:
        """The first arc with the most residual capacity, as a script takes it."""
        arcs = [arc for arc in range(len(flow)) if proved.joins(self.net, arc, start, end)]
        if not arcs:
            raise Rejection(f"no arc joins {show_route(self._network.names_of([start, end]))}")
        widest = arcs[0]
        for arc in arcs[1:]:
            if not proved.is_no_wider(self.net, flow, start, arc, widest):
                widest = arc
        return widest

    def explain(self) -> None:
        net, limit, lead_in = self.net, self._limit, len(self._claim.lead_in)
        for step, names in enumerate(self._claim.period, start=lead_in):
            path, arcs, route = self.paths[step], self.arcs[step], show_route(names)
            hops = zip(pairwise(path), arcs, strict=True)
            if not all(proved.is_widest(net, limit, *ends, arc) for ends, arc in hops):
                raise Rejection(f"the widest of some parallel arcs on the path {route} changes")
            if not proved.is_bottleneck(net, limit, path, arcs, self.tightest[step], 0):
                raise Rejection(f"the bottleneck of the path {route} moves to another arc")
        if not proved.is_scaled(self.flows[lead_in], self.flows[-1], limit, self._claim.factor):
            raise Rejection("the period does not scale the distance to the limit by the factor")


CHECKER = Checker((Recurrence,), require_exact_numbers, check_recurrence)
