"""The partitioning algorithm of Parpalea and Ciurea (2013). O(K n² m) for K subintervals.

PA walks through the range. On each subinterval SSADP, which is the ordinary `shortest_path`
solver, runs on linear functions of λ ordered just above the subinterval's start. RC notes the
first λ at which that order would change a bottleneck, and the next subinterval starts there.
"""

from collections.abc import Generator, Iterator, Sequence
from dataclasses import replace

from exactflow.model.graph import Graph
from exactflow.model.indexed import Flow
from exactflow.model.steps import StepTranslator
from exactflow.numbers.algebraic import Real, divide, simplified
from exactflow.numbers.linear import Linear, as_linear
from exactflow.problems.parametric.certificate import EndFlows, Interval, UnboundedFlows, bends
from exactflow.problems.parametric.search import FeasiblePoint, feasible_interval
from exactflow.solvers.augmenting import shortest_path
from exactflow.solvers.reductions import (
    HoffmanSet,
    engine_of,
    find_feasible_flow,
    find_unlimited_path,
)
from exactflow.solvers.residual import ResidualGraph
from exactflow.steps import Crossing, InfinitePath, Obstacle, Start, Step, Subinterval

ENGINE = engine_of(shortest_path)


class _ParametricResidualGraph(ResidualGraph):
    """Residual capacities are α + β·(λ - λk), and they hold while λ - λk is at most `width`."""

    width: Real

    def bottleneck(self, path: Sequence[int]) -> Linear:
        """Procedure RC."""
        least: Linear = super().bottleneck(path)
        for edge in path:
            if self.residual[edge].slope < least.slope:
                self.width = min(self.width, (self.residual[edge] - least).root())
        return least


def partition(
    network: Graph, first: FeasiblePoint, last: FeasiblePoint, *, is_traced: bool = False
) -> Generator[Step, None, EndFlows | UnboundedFlows]:
    """Procedure PA. The knots that it returns are the partition points, with the two ends."""
    base_flow = _first_phase(network, first, last)
    path = find_unlimited_path(network.indexed)
    knots, source_sides = [first.point], []
    flows: list[Flow] = []
    for limit in [*bends(network), last.point]:
        while knots[-1] < limit or len(knots) == 1:
            start = knots[-1]
            indexed = network.indexed.just_above(start, limit, clamp=network.clamp)
            graph = _ParametricResidualGraph(
                indexed, [x.shifted(start) for x in base_flow], is_traced=is_traced
            )
            graph.width = limit - start
            in_lambda = StepTranslator(amount=lambda x, origin=start: x.shifted(-origin))  # type: ignore[misc]
            if is_traced:
                infinity = None if graph.infinity is None else graph.infinity.shifted(-start)
                yield Subinterval(start, limit, base_flow, infinity)
            if path is None:
                yield from map(in_lambda, shortest_path(graph))
                source_sides.append(network.names_of(graph.source_side() or ()))
            else:
                yield InfinitePath(*path)
            knots.append(simplified(start + graph.width))
            flows = flows or [[amount.constant for amount in graph.flow()]]
            flows.append([amount.at(graph.width) for amount in graph.flow()])
            yield Crossing(knots[-1])
    if path is None:
        return EndFlows(knots, flows, source_sides)
    return UnboundedFlows(knots, flows, network.names_of(path.nodes), path.arcs)


def _first_phase(network: Graph, first: FeasiblePoint, last: FeasiblePoint) -> list[Linear]:
    """The flow from which every subinterval starts.

    The paper takes one that fits under each arc's least capacity. There may be none although
    every λ is feasible; then the flows at the two ends are mixed in proportion to λ.
    """
    at_first, at_last = (
        network.indexed.at(end.point, clamp=network.clamp) for end in (first, last)
    )
    tightest = replace(
        at_first,
        lower=[
            x if x is y else max(x, y) for x, y in zip(at_first.lower, at_last.lower, strict=True)
        ],
        upper=[
            x if x is y else min(x, y) for x, y in zip(at_first.upper, at_last.upper, strict=True)
        ],
    )
    constant_flow = find_feasible_flow(tightest, ENGINE)
    if not isinstance(constant_flow, HoffmanSet):
        return [as_linear(amount) for amount in constant_flow]
    per_unit = divide(1, last.point - first.point)
    ends = zip(first.flow, last.flow, strict=True)
    return [Linear(x, (y - x) * per_unit).shifted(-first.point) for x, y in ends]


def partitioning_steps(network: Graph, whole_range: Interval) -> Iterator[Step]:
    yield Start("partitioning")
    ends, obstacles = feasible_interval(network, whole_range, ENGINE)
    yield from map(Obstacle, obstacles)
    if ends is not None:
        yield from partition(network, *ends, is_traced=True)
