"""Makes certificates of an answer, with our own witnesses where it gives none."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import TypeVar

from exactflow.answers.parallel_arcs import Ways
from exactflow.answers.statements import Answer
from exactflow.checkers.diagnosis import net_outflow
from exactflow.model.any_network import AnyNetwork
from exactflow.model.claims import Certificate, Infeasible, Nodes, Optimal, Unbounded
from exactflow.model.cost_claims import ValueUnbounded
from exactflow.model.network import Network
from exactflow.numbers.kinds import INF, Number
from exactflow.problems.max_flow.solution import Solution

_Open = TypeVar("_Open", Unbounded, ValueUnbounded)


def completed_claims(
    network: Network, answer: Answer, truth: Callable[[], Solution]
) -> list[Certificate]:
    """All that the answer's parts say. They are all sound only if those parts are right.

    `truth` is called only if a witness is missing.
    """
    zero_flow = network._indexed.zero_flow()
    status, *others = answer.claimed_statuses()
    if others:
        return [Unbounded(zero_flow, [], [])]  # It contradicts itself, and so proves nothing.
    if status == "optimal":
        return list(_optimal(network, answer, truth))
    if status == "infeasible" and answer.obstacle is not None:
        return [Infeasible(answer.obstacle)]
    ours = truth().certificate
    if status == "infeasible":
        return [ours if isinstance(ours, Infeasible) else Infeasible([])]
    base = ours if isinstance(ours, Unbounded) else Unbounded(zero_flow, [], [])
    return [with_stated_path(network, answer, base)]


def with_stated_path(network: Network, answer: Answer, base: _Open) -> _Open:
    """The claim that no flow is maximum, with whatever the answer gives of its flow and path."""
    path, arcs = answer.path, answer.path_arcs
    if path is None:
        path = base.path if arcs is None else _nodes_along(network, arcs)
    if arcs is None:
        arcs = base.path_arcs if answer.path is None else infinite_arcs_along(network, path)
    flow = base.flow if answer.flow is None else answer.flow
    return replace(base, flow=flow, path=path, path_arcs=arcs)


def rivals_among(figures: Sequence[Number]) -> list[Number]:
    """The first, and one that differs from it if any does: they cannot both be right."""
    first, *others = figures
    return [first, *[figure for figure in others if figure != first][:1]]


def _optimal(network: Network, answer: Answer, truth: Callable[[], Solution]) -> list[Optimal]:
    indexed = network._indexed
    flow, sides, values = answer.flow, answer.source_sides, answer.values
    if flow is None or not sides:
        ours = truth().certificate
        base = ours if isinstance(ours, Optimal) else Optimal(indexed.zero, indexed.zero_flow(), [])
        flow = base.flow if flow is None else flow
        sides, values = sides or [base.source_side], values or [base.value]
    elif not values:
        values = [net_outflow(indexed, flow) if len(flow) == indexed.arc_count else indexed.zero]
    return [Optimal(value, flow, side) for value in rivals_among(values) for side in sides]


def infinite_arcs_along(network: AnyNetwork, path: Nodes) -> list[int]:
    """It stops at a step that no arc makes, and the checker then rejects the path."""
    ways, arcs = Ways(network), []
    for step in pairwise(path):
        leading = ways.leading(step)
        if not leading:
            break
        arcs.append(min(leading, key=lambda way: (way.upper is not INF, way.cost)).arc)
    return arcs


def _nodes_along(network: Network, arcs: Sequence[int]) -> Nodes:
    pairs = Ways(network).pairs
    ends = [pairs[arc] for arc in arcs if arc < len(pairs)]
    path = [next((node for node in ends[0] if node in network.sources), None)] if ends else []
    for tail, head in ends:
        path.append(head if tail == path[-1] else tail)
    return path
