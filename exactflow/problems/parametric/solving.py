"""The maximum flow as a piecewise linear function of λ."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import chain, pairwise
from typing import Any, Generic, NamedTuple, cast

from exactflow.core.solving import (
    Proposal,
    Result,
    Solver,
    rejected,
    solve,
    solve_as,
    taking_network,
)
from exactflow.core.table import PROBLEMS
from exactflow.errors import InputError
from exactflow.model.graph import Graph
from exactflow.model.network import Network, graph_of
from exactflow.model.nodes import NodeT
from exactflow.model.verdict import Rejection
from exactflow.numbers.algebraic import Real
from exactflow.numbers.conversion import is_sympy, to_public, to_real
from exactflow.numbers.kinds import INF, Number
from exactflow.numbers.text import brief, show_interval
from exactflow.problems.max_flow.solving import Solution
from exactflow.problems.parametric import partitioning
from exactflow.problems.parametric.certificate import (
    EndFlows,
    Evidence,
    ParametricCertificate,
    Stretch,
    UnboundedFlows,
    bends,
    require_range,
)
from exactflow.problems.parametric.checking import acceptance, proven_by
from exactflow.problems.parametric.search import (
    FeasiblePoint,
    feasible_interval,
    find_nested_cuts,
    growing_side,
    search_breakpoints,
)
from exactflow.solvers.catalogue import maximize_auto
from exactflow.solvers.reductions import find_unlimited_path
from exactflow.support.frozen import Frozen
from exactflow.support.progress import report_progress
from exactflow.support.wording import counted, unknown_choice

METHODS = ("auto", "partitioning")
_auto_engine = partial(maximize_auto, repeats=10)


class PieceCut(NamedTuple, Generic[NodeT]):
    """A cut that is minimum for every λ in an interval. It holds O(n) nodes.

    Attributes:
        start: the lowest λ.
        end: the highest λ.
        source_side: the nodes on the cut's source side.

    >>> from exactflow import Network, solve_parametric
    >>> solve_parametric(Network([("s", "t", "lambda")], "s", "t"), (0, 1)).pieces[0].cuts
    (PieceCut(start=0, end=1, source_side=frozenset({'s'})),)
    """

    start: Number
    end: Number
    source_side: frozenset[NodeT]


class Piece(Frozen, Generic[NodeT]):
    """An interval on which the value is `constant + slope*λ`. `solve_parametric` makes these.

    Its cuts are built when they are first asked for, in O(n) time each.

    Attributes:
        start: the lowest λ.
        end: the highest λ.
        constant: the line's height at λ = 0.
        slope: the line's slope.

    >>> from exactflow import Network, solve_parametric
    >>> network = Network([("s", "a", "lambda"), ("a", "t", "-lambda")], source="s", sink="t")
    >>> [piece] = solve_parametric(network, (-1, 1), clamp=True).pieces
    >>> [(start, end, sorted(side)) for start, end, side in piece.cuts]
    [(-1, 0, ['s']), (0, 1, ['a', 's'])]
    """

    start: Number
    end: Number
    constant: Number
    slope: Number
    _solution: ParametricSolution[NodeT]
    _stretch: Stretch

    def __init__(self, solution: ParametricSolution, stretch: Stretch) -> None:
        public, (start, end, line) = solution.graph.public, stretch
        self._initialize(_solution=solution, _stretch=stretch, start=public(start), end=public(end))
        self._initialize(constant=public(line.constant), slope=public(line.slope))

    @cached_property
    def cuts(self) -> tuple[PieceCut[NodeT], ...]:
        """Minimum cuts, each with its interval, that cover the piece from left to right.

        There is one, unless clamping bends a capacity inside the piece. O(n) for each bend.
        """
        public = self._solution.graph.public
        return tuple(
            PieceCut(public(low), public(high), side) for low, high, side in self.exact_cuts
        )

    @property
    def source_side(self) -> frozenset[NodeT] | None:
        """Of the piece's one cut; None if `cuts` has several."""
        return self.exact_cuts[0].source_side if len(self.exact_cuts) == 1 else None

    @cached_property
    def exact_cuts(self) -> tuple[PieceCut[NodeT], ...]:
        """In the package's own numbers. Between bends a cut's capacity is a line, so one lasts."""
        start, end, _ = self._stretch
        all_bends = self._solution._bends
        inside = all_bends[bisect_right(all_bends, start) : bisect_left(all_bends, end)]
        cuts: list[PieceCut] = []
        for low, high in pairwise([start, *inside, end]):
            side = self._solution.source_side_above(low)
            goes_on = cuts and cuts[-1].source_side == side
            cuts.append(PieceCut(cuts.pop().start if goes_on else low, high, side))
        return tuple(cuts)

    def __repr__(self) -> str:
        return f"<Piece: {brief(self._stretch.line)} on {show_interval(self._stretch[:2])}>"


@taking_network
@dataclass(frozen=True, repr=False, eq=False)
class ParametricSolution(Result, Generic[NodeT]):
    """The value as a piecewise linear function of λ. Listing its K pieces takes O(K) time.

    Attributes:
        problem: the network, over the range that was solved. It is also `network`.
        certificate: the claim and its evidence, which `write` saves.
        verdict: the checker's.
        algorithm: the method that found it.

    >>> from exactflow import Network, solve_parametric
    >>> network = Network([("s", "a", "lambda"), ("a", "t", 1)], source="s", sink="t")
    >>> solve_parametric(network, (0, 2)).pieces
    (<Piece: lambda on [0, 1]>, <Piece: 1 on [1, 2]>)
    """

    problem: Network[NodeT]
    certificate: ParametricCertificate
    algorithm: str

    @property
    def network(self) -> Network[NodeT]:
        return self.problem

    @property
    def feasible(self) -> tuple[Number, ...] | None:
        """The (lowest, highest) λ in the range for which a flow exists."""
        ends = self.certificate.feasible
        return None if ends is None else tuple(map(self.graph.public, ends))

    @property
    def breakpoints(self) -> list[Number]:
        """The λ strictly inside `feasible` at which the value's slope changes, rising."""
        return [self.graph.public(point) for point in self.certificate.breakpoints]

    @cached_property
    def pieces(self) -> tuple[Piece[NodeT], ...]:
        return tuple(Piece(self, stretch) for stretch in self.certificate.pieces)

    @property
    def partition_points(self) -> list[Number] | None:
        """Where "partitioning" began a new subinterval: the breakpoints, and maybe more."""
        evidence = self.certificate.evidence
        if self.algorithm != "partitioning":
            return None
        return [self.graph.public(x) for x in (evidence.knots[1:-1] if evidence else ())]

    def value(self, point: Number) -> Number:
        """The value at one λ, read from the K pieces in O(log K) time.

        Args:
            point: a λ in the range.

        Returns:
            The maximum; infinity if unbounded, and None where no flow is feasible.

        Raises:
            InputError: if the point is no number, or is outside the range.

        >>> from exactflow import Network, solve_parametric
        >>> solve_parametric(Network([("s", "t", "3*lambda")], "s", "t"), (0, 2)).value("1/2")
        Fraction(3, 2)
        """
        value = self.exact_value(self._in_range(point))
        return to_public(value, as_sympy=self.graph.gives_sympy or is_sympy(point))

    @property
    def clamping_bends(self) -> list[Real]:
        return list(self._bends)

    @cached_property
    def _bends(self) -> tuple[Real, ...]:
        return tuple(bends(self.graph))

    def exact_value(self, point: Real) -> Number:
        claim = self.certificate
        if claim.feasible is None or not claim.feasible[0] <= point <= claim.feasible[1]:
            return None
        return (
            claim.pieces[bisect_left(claim.breakpoints, point)].line.at(point)
            if claim.pieces
            else INF
        )

    def at(self, point: object) -> Solution[NodeT]:
        """The checked solution for one λ. It costs one solve.

        Args:
            point: a λ in the range.

        Returns:
            What `solve` gives for the network at that point, with its flow and its cut.

        Raises:
            InputError: if the point is no number, or is outside the range.

        >>> from exactflow import Network, solve_parametric
        >>> solve_parametric(Network([("s", "t", "3*lambda")], "s", "t"), (0, 2)).at(1).flow
        (3,)
        """
        return solve(
            Network.of_graph(self.graph.at(self._in_range(point), as_sympy=is_sympy(point)))
        )

    def source_side_above(self, point: Real) -> frozenset[NodeT]:
        """The evidence's cut for the gap between knots that begins at or holds the point."""
        evidence, network = self.certificate.evidence, self.graph
        if evidence is None:
            raise InputError("an infeasible network has no minimum cut")
        gap = min(bisect_right(evidence.knots, point), len(evidence.knots) - 1) - 1
        if isinstance(evidence, UnboundedFlows):
            raise InputError("an unbounded network has no minimum cut")
        if isinstance(evidence, EndFlows):
            return frozenset(evidence.source_sides[gap])
        joined = frozenset(chain.from_iterable(evidence.joining[: gap + 1]))
        if evidence.growing_side == "source":
            return joined.union(network.sources)
        return frozenset(network.nodes).difference(joined, network.sinks)

    def stretches_by_cut(self) -> Iterator[tuple[Stretch, frozenset[NodeT]]]:
        """The pieces, split where the cut changes, each with its source side. For tables."""
        for piece in self.pieces:
            for start, end, source_side in piece.exact_cuts:
                yield piece._stretch._replace(start=start, end=end), source_side

    def _in_range(self, point: object) -> Real:
        exact, (low, high) = to_real(point), self.certificate.range
        if not low <= exact <= high:
            raise InputError(
                f"λ = {brief(exact)} is outside the range {show_interval((low, high))}"
            )
        return exact

    def __repr__(self) -> str:
        pieces = counted(len(self.certificate.pieces), "piece")
        where = show_interval(self.certificate.feasible)
        return f"<ParametricSolution: {self.status}, {pieces} on {where}, certified>"


def solve_parametric(
    network: Network[NodeT],
    range: Sequence[Any] | None = None,  # noqa: A002
    algorithm: str = "auto",
    *,
    clamp: bool = False,
) -> ParametricSolution[NodeT]:
    """The maximum flow for every λ in the range, exactly and already checked.

    Args:
        network: capacities may be linear in λ, rising or falling, on any arc.
        range: the (lowest, highest) λ, if not the network's own.
        algorithm: "auto", or "partitioning" for Parpalea and Ciurea's.
        clamp: read a capacity that λ takes below zero as zero.

    Returns:
        The value's linear pieces, each with its cuts. For K pieces, "auto" costs at most
        2K + 2 solves; docs/parametric.md has each method's cost.

    Raises:
        InputError: if λ has no range, or takes a capacity below its lower bound without `clamp`.
        SolverError: if the checker rejects the answer.

    >>> from exactflow import Network
    >>> network = Network([("s", "a", "3*lambda"), ("a", "t", 1)], source="s", sink="t")
    >>> solve_parametric(network, (0, 1)).breakpoints
    [Fraction(1, 3)]
    """
    graph = graph_of(network, using=["λ"]).over(range, clamp=clamp)
    result = solve_as(PROBLEMS["parametric"], Network.of_graph(graph), algorithm=algorithm)
    return cast("ParametricSolution", result)


def propose(network: Graph, *, algorithm: str = "auto") -> Proposal:
    if algorithm not in METHODS:
        raise InputError(unknown_choice("parametric algorithm", algorithm, METHODS))
    whole_range = require_range(network)
    is_auto = algorithm == "auto"
    ends, hoffman_sets = feasible_interval(
        network, whole_range, _auto_engine if is_auto else partitioning.ENGINE
    )
    obstacles = [network.names_of(nodes) for nodes in hoffman_sets]
    evidence = None if ends is None else (_search if is_auto else _partition)(network, *ends)

    # The claims are the checker's own reading of the evidence, so there is nothing more to check.
    report_progress("checking")
    try:
        status, feasible, pieces = proven_by(network, obstacles, evidence)
    except Rejection as rejection:
        raise rejected(str(rejection)) from None
    certificate = ParametricCertificate(
        status,
        whole_range,
        network.clamp,
        feasible,
        [piece.start for piece in pieces[1:]],
        pieces,
        obstacles,
        evidence,
    )
    return Proposal(certificate, {"algorithm": algorithm}, acceptance(network, certificate))


def _search(network: Graph, first: FeasiblePoint, last: FeasiblePoint) -> Evidence:
    ends = first.point, last.point
    if find_unlimited_path(network.indexed) is not None:
        return _partition(network, first, last)
    if first.point < last.point and (side := growing_side(network)) is not None:
        return find_nested_cuts(network, ends, side, _auto_engine)
    return search_breakpoints(network, ends, _auto_engine)


def _partition(network: Graph, first: FeasiblePoint, last: FeasiblePoint) -> Evidence:
    run = partitioning.partition(network, first, last)
    while True:
        try:
            next(run)
        except StopIteration as stop:
            evidence: Evidence = stop.value
            return evidence


SOLVER = Solver(propose, ParametricSolution)
