"""`solve_parametric`: a method proposes evidence, and the checker has to accept the result."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from exactflow.checkers.parametric import acceptance, proven_by
from exactflow.errors import InputError
from exactflow.network import Network, require_network
from exactflow.parametric import partitioning
from exactflow.parametric.feasibility import FeasiblePoint, feasible_interval
from exactflow.parametric.nested import find_nested_cuts, growing_side
from exactflow.parametric.search import search_breakpoints
from exactflow.parametric.solution import ParametricSolution
from exactflow.parametric_certificate import EndFlows, Evidence, ParametricCertificate
from exactflow.progress import report_progress
from exactflow.ranges import require_range
from exactflow.solvers.catalogue import maximize_auto
from exactflow.solvers.reductions import find_unlimited_path
from exactflow.solving import rejected
from exactflow.verdict import Rejection
from exactflow.wording import unknown_choice

METHODS = ("auto", "partitioning")
_auto_engine = partial(maximize_auto, repeats=10)


def solve_parametric(
    network: Network,
    range: Sequence[Any] | None = None,  # noqa: A002
    algorithm: str = "auto",
    *,
    clamp: bool = False,
) -> ParametricSolution:
    """The maximum flow for every λ in the range, exactly and already checked.

    Args:
        network: capacities may be linear in λ, rising or falling, on any arc.
        range: the (lowest, highest) λ, if not the network's own.
        algorithm: "auto", or "partitioning" for Parpalea and Ciurea's.
        clamp: read a capacity that λ takes below zero as zero.

    >>> from exactflow import Network
    >>> network = Network([("s", "a", "3*lambda"), ("a", "t", 1)], source="s", sink="t")
    >>> solve_parametric(network, (0, 1)).breakpoints
    [Fraction(1, 3)]
    """
    require_network(network)
    if algorithm not in METHODS:
        raise InputError(unknown_choice("parametric algorithm", algorithm, METHODS))
    network = network.over(range, clamp=clamp)
    whole_range = require_range(network)
    report_progress("solving")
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
    return ParametricSolution(network, certificate, acceptance(network, certificate), algorithm)


def _search(network: Network, first: FeasiblePoint, last: FeasiblePoint) -> Evidence:
    ends = first.point, last.point
    if find_unlimited_path(network.problem) is not None:
        return _partition(network, first, last)
    if first.point < last.point and (side := growing_side(network)) is not None:
        return find_nested_cuts(network, ends, side, _auto_engine)
    return search_breakpoints(network, ends, _auto_engine)


def _partition(network: Network, first: FeasiblePoint, last: FeasiblePoint) -> EndFlows:
    run = partitioning.partition(network, first, last)
    while True:
        try:
            next(run)
        except StopIteration as stop:
            evidence: EndFlows = stop.value
            return evidence
