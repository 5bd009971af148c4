"""A maximum flow and a minimum cut, from nothing or from a flow that the user gives."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any, Generic, cast

from exactflow.checkers.adapter.deciding import accepts
from exactflow.checkers.flows import UNEXPLAINED, membership, net_outflow, value_of_feasible_flow
from exactflow.core.solving import Proposal, Result, Solver, accepted, solve, taking_network
from exactflow.core.table import PROBLEMS
from exactflow.errors import InputError
from exactflow.model.certificate import Unfinished
from exactflow.model.graph import Graph
from exactflow.model.indexed import Flow
from exactflow.model.network import Network, graph_of
from exactflow.model.nodes import NodeList, NodeT
from exactflow.model.verdict import Rejection, Verdict
from exactflow.numbers.arrays import flow_array
from exactflow.numbers.columns import FixedPoint
from exactflow.numbers.floats import FloatReading
from exactflow.numbers.kinds import INF, Number
from exactflow.numbers.text import brief
from exactflow.problems.max_flow.checking import (
    FlowCertificate,
    Infeasible,
    Optimal,
    Unbounded,
    check_flow,
)
from exactflow.proved.flows import is_feasible
from exactflow.solvers.catalogue import (
    FAST_FROM,
    Steering,
    choose_algorithm,
    feasibility_engine,
    maximize_auto,
)
from exactflow.solvers.cycles import without_big_m
from exactflow.solvers.reductions import (
    Engine,
    HoffmanSet,
    Stopped,
    engine_of,
    find_feasible_flow,
    find_unlimited_path,
    within_bounds,
)
from exactflow.support.wording import counted

if TYPE_CHECKING:
    from exactflow.support.compiling import Array


@taking_network
@dataclass(frozen=True, repr=False, eq=False)
class Solution(Result, Generic[NodeT]):
    """An outcome with its witness. What an outcome does not have is None.

    Each property is built when it is first asked for, in O(n + m) time at most.

    Attributes:
        problem: the network that was solved, which is also `network`.
        certificate: the claim and its witness, which `write` saves.
        verdict: the checker's. It is "certified" unless `status` is "undecided" or "suboptimal",
            which only `ford-fulkerson` and `naive` can give.

    >>> from exactflow import Network, solve
    >>> solution = solve(Network([("s", "a", 1), ("a", "t", 2)], source="s", sink="t"))
    >>> solution.value, solution.flow, solution.source_side, solution.cut_arcs
    (1, (1, 1), frozenset({'s'}), (0,))
    """

    problem: Network[NodeT]
    certificate: FlowCertificate | Unfinished

    @property
    def network(self) -> Network[NodeT]:
        return self.problem

    @cached_property
    def value(self) -> Number:
        """The net flow out of the sources; infinity if unbounded."""
        claim = self.certificate
        if isinstance(claim, Infeasible):
            return None
        return self.graph.public(INF if isinstance(claim, Unbounded) else claim.value)

    @cached_property
    def flow(self) -> tuple[Number, ...] | None:
        """One number for each arc, in order; negative where an undirected edge runs backwards."""
        if isinstance(self.certificate, Infeasible):
            return None
        return self.graph.all_public(self.certificate.flow)

    def flow_array(self, dtype: object = None) -> Array | None:
        """`flow` as a new NumPy array, in O(m) time.

        Args:
            dtype: None for the exact amounts, or `float` for the doubles nearest to them. Those
                are rounded, so they need not balance at a node.

        Returns:
            Exact amounts are int64 where every one is whole and fits, and else the objects in
            `flow`. None if the network is infeasible.

        Raises:
            InputError: for any other `dtype`, or an amount that no double is near to.

        >>> from exactflow import Network, solve
        >>> solution = solve(Network([("s", "t", "1/4")], source="s", sink="t"))
        >>> solution.flow_array(), solution.flow_array(float)
        (array([Fraction(1, 4)], dtype=object), array([0.25]))
        """
        claim = self.certificate
        amounts = None if isinstance(claim, Infeasible) else claim.flow
        return flow_array(amounts, dtype, self.graph.public)

    @cached_property
    def source_side(self) -> frozenset[NodeT] | None:
        """The smallest source side of a minimum cut."""
        claim = self.certificate
        return frozenset(claim.source_side) if isinstance(claim, Optimal) else None

    def source_mask(self) -> Array | None:
        """`source_side` as a new NumPy array, in O(n) time.

        Returns:
            A boolean for each node, in the order of `network.nodes`. None unless optimal.

        >>> from exactflow import Network, solve
        >>> solve(Network([("s", "a", 2), ("a", "t", 1)], source="s", sink="t")).source_mask()
        array([ True,  True, False])
        """
        claim = self.certificate
        return self.graph.mask_of(claim.source_side) if isinstance(claim, Optimal) else None

    @cached_property
    def cut_arcs(self) -> tuple[int, ...] | None:
        """The ids of the arcs that leave `source_side`, and of the undirected edges that cross."""
        if not isinstance(self.certificate, Optimal):
            return None
        network, side = self.graph, self.certificate.source_side
        inside = network.mask_of(side) if isinstance(side, NodeList) else membership(network, side)
        leaving, entering = network.indexed.crossing_arcs(inside)
        return tuple(sorted([*leaving, *network.undirected_arcs.intersection(entering)]))

    @property
    def obstacle(self) -> frozenset[NodeT] | None:
        """If infeasible, nodes that must take in more than they can let out, or the reverse."""
        claim = self.certificate
        return frozenset(claim.nodes) if isinstance(claim, Infeasible) else None

    @property
    def path(self) -> tuple[NodeT, ...] | None:
        """If unbounded, the nodes of a path of infinite arcs from a source to a sink."""
        return tuple(self.certificate.path) if isinstance(self.certificate, Unbounded) else None

    def __repr__(self) -> str:
        claim = self.certificate
        value = f", value {brief(claim.value)}" if isinstance(claim, Optimal | Unfinished) else ""
        return f"<Solution: {self.status}{value}{', certified' if self.verdict else ''}>"


def propose(
    network: Graph,
    *,
    algorithm: str = "auto",
    rule: object = None,
    budget: int | None = None,
    heuristics: bool = True,
    start: object = None,
) -> FlowCertificate | Proposal:
    flow = None if start is None else starting_flow(network, start)
    chosen = choose_algorithm(network, algorithm, Steering(rule, budget, heuristics), flow)
    engine = maximize_auto if algorithm == "auto" and heuristics else engine_of(chosen)
    try:
        return find_certificate(network, engine, feasibility_engine(algorithm), flow)
    except Stopped as stop:
        return _unfinished(network, stop)


def checked_solution(network: Graph, certificate: FlowCertificate) -> Solution:
    return cast("Solution", accepted(PROBLEMS["max-flow"], Network.of_graph(network), certificate))


def find_certificate(
    network: Graph, engine: Engine, first_phase: Engine, feasible: Flow | None = None
) -> FlowCertificate:
    indexed = network.indexed
    start = find_feasible_flow(indexed, first_phase) if feasible is None else feasible
    if isinstance(start, HoffmanSet):
        return Infeasible(network.names_of(start.nodes))
    if (path := find_unlimited_path(indexed)) is not None:
        return Unbounded(without_big_m(indexed, start), network.names_of(path.nodes), path.arcs)
    value, flow, source_side = engine(indexed, start)
    return Optimal(value, without_big_m(indexed, flow), network.node_list(source_side))


def _unfinished(network: Graph, stop: Stopped) -> Proposal:
    value = net_outflow(network.indexed, stop.flow)
    if stop.augmentations is None:
        claim, verdict = Unfinished("suboptimal", value, stop.flow), check_flow(network, stop.flow)
    else:
        reason = f"the budget of {counted(stop.augmentations, 'augmentation')} ran out"
        claim, verdict = Unfinished("undecided", value, stop.flow), Verdict("undecided", reason)
    return Proposal(claim, verdict=verdict)


def starting_flow(network: Graph, start: object) -> Flow | None:
    """A feasible amount for each arc. None if an earlier solution's network now has no such flow.

    Raises InputError, with the arc or node, for a bare flow that is not feasible.
    """
    claim = start.certificate if isinstance(start, Solution) else start
    try:
        if isinstance(claim, Infeasible):
            raise InputError("that solution has no flow, since its network is infeasible")
        if isinstance(claim, Optimal | Unbounded | Unfinished):
            earlier = start.graph if isinstance(start, Solution) else network
            return _repaired(network, _carried_over(claim.flow, earlier, network))
        stated = list(start) if isinstance(start, Iterator) else start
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


def infeasibility(network: Graph, flow: Flow) -> str | None:
    """The first bound or balance that the flow breaks, in words; None if it is feasible."""
    try:
        if accepts(is_feasible, network.indexed, flow=flow):
            return None
        value_of_feasible_flow(network, network.indexed, flow)
    except Rejection as rejection:
        return str(rejection)
    return UNEXPLAINED


def _repaired(network: Graph, flow: Flow) -> Flow | None:
    """Hold each arc to its bounds, and route what that leaves over to where it is lacking."""
    indexed = network.indexed
    if indexed.columns is not None and indexed.arc_count >= FAST_FROM[int]:
        from exactflow.solvers.compiled.cancelling import cancel_to_fit

        if (fitted := cancel_to_fit(indexed, flow)) is not None:
            return fitted
    if accepts(is_feasible, indexed, flow=flow):
        return flow
    found = find_feasible_flow(indexed, maximize_auto, near=within_bounds(indexed, flow))
    return None if isinstance(found, HoffmanSet) else found


def _carried_over(flow: Flow, earlier: Graph, network: Graph) -> Flow:
    """By the arcs' ends, unless the arcs are the same. Flow on an arc that has gone is left out."""
    if _have_the_same_arcs(earlier, network):
        return _by_arc(flow, network, "decimal")
    totals = _by_pair(earlier, flow)
    with suppress(InputError):
        return _by_arc(totals, network, "decimal")
    arcs = list(network.exact_arcs())
    pairs = {arc[:2] for arc in arcs} | {(arc.head, arc.tail) for arc in arcs if arc.undirected}
    return _by_arc({pair: totals[pair] for pair in totals if pair in pairs}, network, "decimal")


def _have_the_same_arcs(first: Graph, second: Graph) -> bool:
    ends = [(x.names, x.indexed.tails, x.indexed.heads) for x in (first, second)]
    return first is second or ends[0] == ends[1]


def _by_pair(network: Graph, flow: Flow) -> dict[tuple[Hashable, Hashable], Number]:
    zero = network.indexed.zero
    totals: defaultdict[tuple[Hashable, Hashable], Number] = defaultdict(lambda: zero)
    for (tail, head, *_), amount in zip(network.exact_arcs(), flow, strict=True):
        if amount > zero:
            totals[tail, head] = totals[tail, head] + amount
        elif amount < zero:
            totals[head, tail] = totals[head, tail] - amount
    return dict(totals)


def _by_arc(stated: Any, network: Graph, floats: FloatReading) -> Flow:
    indexed = network.indexed
    if isinstance(stated, FixedPoint) and indexed.is_rational and len(stated) == indexed.arc_count:
        return stated
    from exactflow.answers.interpreting import flow_by_arc

    return flow_by_arc(stated, network, floats)


def optimum_of(subject: Network | Solution, wanted: str) -> tuple[Network, Optimal]:
    graph_of(subject.network if isinstance(subject, Solution) else subject)
    solution = subject if isinstance(subject, Solution) else solve(subject)
    if not isinstance(solution.certificate, Optimal):
        raise InputError(
            f"there is no {wanted}: the outcome is {solution.status} ({solution.verdict.reason})"
        )
    return solution.network, solution.certificate


SOLVER = Solver(propose, Solution)
