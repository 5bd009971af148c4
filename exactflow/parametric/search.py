"""Eisner and Severance's search: K breakpoints in about 2K solves.

The value is the least of the cuts' lines. Given the lines that are least at two points, solve
where they meet: either the value is on both, and that is a breakpoint, or there is a new line.
"""

from itertools import pairwise
from typing import NamedTuple

from exactflow.certificate import Nodes
from exactflow.checkers.certificate import membership, most_net_outflow
from exactflow.errors import SolverError
from exactflow.network import Network
from exactflow.numbers.algebraic import Real, simplified
from exactflow.numbers.linear import Linear, as_linear
from exactflow.parametric_certificate import EndFlows, Interval
from exactflow.problem import Flow
from exactflow.progress import report_progress
from exactflow.ranges import bends
from exactflow.solvers.reductions import Engine, HoffmanSet, find_feasible_flow


class _Probe(NamedTuple):
    point: Real
    value: Real
    flow: Flow
    source_side: Nodes


def search_breakpoints(network: Network, feasible: Interval, engine: Engine) -> EndFlows:
    corners = [
        _probe(network, point, engine) for point in (feasible[0], *bends(network), feasible[1])
    ]
    done, source_sides = [corners[0]], []
    for start, end in pairwise(corners):
        problem = network.problem.clamped_above(start.point) if network.clamp else network.problem

        def line_of(probe: _Probe) -> Linear:
            return as_linear(most_net_outflow(problem, membership(network, probe.source_side)))  # noqa: B023

        ahead = [end]
        while ahead:
            left, right = done[-1], ahead[-1]
            left_line, right_line = line_of(left), line_of(right)
            if left_line.at(right.point) == right.value:
                source_sides.append(left.source_side)
            elif right_line.at(left.point) == left.value:
                source_sides.append(right.source_side)
            else:
                ahead.append(_probe(network, simplified((left_line - right_line).root()), engine))
                continue
            done.append(ahead.pop())
            report_progress(f"solving, {len(source_sides):,} pieces so far")
    return EndFlows([probe.point for probe in done], [probe.flow for probe in done], source_sides)


def _probe(network: Network, point: Real, engine: Engine) -> _Probe:
    problem = network.problem.at(point, clamp=network.clamp)
    start = find_feasible_flow(problem, engine)
    if isinstance(start, HoffmanSet):
        raise SolverError("a λ inside the feasible interval has no flow: a bug in exactflow")
    value, flow, source_side = engine(problem, start)
    return _Probe(point, value, flow, network.names_of(source_side))
