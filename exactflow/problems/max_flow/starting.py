"""The feasible flow from which the user would have an algorithm start."""

from collections import defaultdict
from collections.abc import Hashable, Iterator
from contextlib import suppress
from typing import Any

from exactflow.checkers.adapter.deciding import accepts
from exactflow.checkers.max_flow import UNEXPLAINED, value_of_feasible_flow
from exactflow.errors import InputError
from exactflow.model.claims import Infeasible, Optimal, Unbounded, Unfinished
from exactflow.model.indexed import Flow
from exactflow.model.network import Network
from exactflow.model.verdict import Rejection
from exactflow.numbers.columns import Column
from exactflow.numbers.floats import FloatReading
from exactflow.numbers.kinds import Number
from exactflow.problems.max_flow.solution import Solution
from exactflow.proved.flows import is_feasible


def starting_flow(network: Network, start: Any) -> Flow:
    """An amount for each arc. Raises InputError, with the arc or node, unless it is feasible."""
    try:
        stated = _flow_in(list(start) if isinstance(start, Iterator) else start, network)
        flow = _by_arc(stated, network, "decimal")
        if (fault := infeasibility(network, flow)) is None:
            return flow
        # The capacities may be floats that were read exactly. Any feasible reading will do.
        with suppress(InputError):
            flow = _by_arc(stated, network, "binary")
            if infeasibility(network, flow) is None:
                return flow
    except InputError as error:
        raise error.at("the start") from None
    raise InputError(f"the start is not a feasible flow: {fault}")


def infeasibility(network: Network, flow: Flow) -> str | None:
    """The first bound or balance that the flow breaks, in words; None if it is feasible."""
    try:
        if accepts(is_feasible, network._indexed, flow=flow):
            return None
        value_of_feasible_flow(network, network._indexed, flow)
    except Rejection as rejection:
        return str(rejection)
    return UNEXPLAINED


def _flow_in(start: Any, network: Network) -> Any:
    """What a solution or a certificate holds; anything else is taken to be a flow itself."""
    claim = start.certificate if isinstance(start, Solution) else start
    if isinstance(claim, Infeasible):
        raise InputError("that solution has no flow, since its network is infeasible")
    if not isinstance(claim, Optimal | Unbounded | Unfinished):
        return start
    if isinstance(start, Solution) and not _have_the_same_arcs(start.network, network):
        return _by_pair(start.network, claim.flow)
    return claim.flow


def _have_the_same_arcs(first: Network, second: Network) -> bool:
    ends = [(x._names, x._indexed.tails, x._indexed.heads) for x in (first, second)]
    return first is second or ends[0] == ends[1]


def _by_pair(network: Network, flow: Flow) -> dict[tuple[Hashable, Hashable], Number]:
    """Flows by their ends carry over to a network that has gained arcs, or lost unused ones."""
    zero = network._indexed.zero
    totals: defaultdict[tuple[Hashable, Hashable], Number] = defaultdict(lambda: zero)
    for (tail, head, *_), amount in zip(network._exact_arcs(), flow, strict=True):
        if amount > zero:
            totals[tail, head] = totals[tail, head] + amount
        elif amount < zero:
            totals[head, tail] = totals[head, tail] - amount
    return dict(totals)


def _by_arc(stated: Any, network: Network, floats: FloatReading) -> Flow:
    indexed = network._indexed
    if isinstance(stated, Column) and indexed.is_rational and len(stated) == indexed.arc_count:
        return stated
    from exactflow.answers.interpreting import flow_by_arc

    return flow_by_arc(stated, network, floats)
