"""Checks a proof that Ford-Fulkerson, following a script, never ends.

The claim: after some rounds the flow is limit + z·δ with z = 1, and a period of rounds takes
limit + z·δ to limit + ρ·z·δ, for every z in (0, 1]. The period is replayed once, on linear
functions of z. Each of its conditions is then linear, so it holds on (0, 1] if it does at the ends.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from exactflow.checkers.flows import node_indices, value_of_feasible_flow
from exactflow.model.certificate import Nodes
from exactflow.model.graph import Graph
from exactflow.model.indexed import Flow
from exactflow.model.verdict import Rejection, Verdict
from exactflow.numbers.algebraic import Real
from exactflow.numbers.kinds import INF
from exactflow.numbers.linear import Linear, as_linear
from exactflow.numbers.text import brief
from exactflow.traces.audit.replay import Replay


class Recurrence(NamedTuple):
    start: Flow  # Before any path is used.
    lead_in: Sequence[Nodes]
    period: Sequence[Nodes]
    factor: Real
    limit: Flow


def check_recurrence(network: Graph, claim: Recurrence) -> Verdict:
    try:
        _check(network, claim)
    except Rejection as rejection:
        return Verdict("refuted", str(rejection))
    return Verdict(
        "certified",
        f"every path of the script has room, for ever: each period of {len(claim.period)} "
        f"augmentations scales the distance to the limit by {brief(claim.factor)}",
    )


def _check(network: Graph, claim: Recurrence) -> None:
    indexed = network.indexed
    if not (claim.period and 0 < claim.factor < 1 and len(claim.limit) == indexed.arc_count):
        raise Rejection(
            "a recurrence needs a period, a factor between 0 and 1, and a limit for each arc"
        )
    value_of_feasible_flow(network, indexed, claim.start)
    replay = Replay(network, indexed, claim.start, None)
    for path in claim.lead_in:
        _augment_for_every_z(replay, path)

    offsets = [amount - limit for amount, limit in zip(replay.flow, claim.limit, strict=True)]
    replay = Replay(network, indexed, list(map(Linear, claim.limit, offsets)), None)
    for path in claim.period:
        _augment_for_every_z(replay, path)
    if replay.flow != [
        Linear(x, claim.factor * d) for x, d in zip(claim.limit, offsets, strict=True)
    ]:
        raise Rejection("the period does not scale the distance to the limit by the factor")


def _augment_for_every_z(replay: Replay, path: Nodes) -> None:
    """Make the choices that are right at z = 1, and reject if any is wrong for another z."""
    nodes = node_indices(replay.network, path)
    merged = [replay.merged[node] for node in nodes]
    if len(set(merged)) != len(path) or merged[:1] + merged[-1:] != [replay.source, replay.sink]:
        raise Rejection("a path is not a simple one from source to sink")
    edges = [_widest(replay, replay.edges_between(*ends)) for ends in pairwise(nodes)]
    residuals = [
        as_linear(replay.residual[edge]) for edge in edges if replay.residual[edge] is not INF
    ]
    amount = min(residuals, key=lambda residual: residual.at(1), default=Linear(0, 0))
    if not _is_positive(amount):
        raise Rejection("a path runs out of room, or has no bottleneck")
    if not all(_is_not_negative(residual - amount) for residual in residuals):
        raise Rejection("the bottleneck of a path moves to another arc")
    for edge in edges:
        replay.send([edge], amount if amount.slope else amount.constant)


def _widest(replay: Replay, edges: list[int]) -> int:
    """The first edge with the most residual capacity, as a script takes it."""
    if not edges:
        raise Rejection("a path joins two nodes that no arc joins")
    for edge in edges:
        if replay.residual[edge] is INF:
            return edge
    chosen = max(edges, key=lambda edge: as_linear(replay.residual[edge]).at(1))
    for edge in edges:
        lead = as_linear(replay.residual[chosen] - replay.residual[edge])
        if not (_is_positive(lead) if edge < chosen else _is_not_negative(lead)):
            raise Rejection("the widest of some parallel arcs changes")
    return chosen


def _is_positive(function: Linear) -> bool:
    return function.at(0) >= 0 and function.at(1) > 0


def _is_not_negative(function: Linear) -> bool:
    return function.at(0) >= 0 and function.at(1) >= 0
