"""Assignment and transport between two clouds of points, beside SciPy and POT.

Our times are from the array to the checked result.
"""

import tracemalloc
from math import isclose
from typing import Any

import numpy as np
import ot
from scipy.optimize import linear_sum_assignment
from scipy.spatial.distance import cdist

import exactflow as xf
from benchmarks.measuring import Timing, time_ours, time_peer
from benchmarks.tables import Cells, Table, require_agreement, rows_of

_SIZE = 2000
_ENOUGH_PIVOTS = 10**8  # POT stops short of the optimum at its default limit.


def _distances(metric: str) -> Any:
    return cdist(*np.random.default_rng(1).random((2, _SIZE, 2)), metric)


def _assignment(metric: str) -> Cells:
    costs, ones = _distances(metric), np.ones(_SIZE)
    scipy = time_peer(lambda: sum(costs[linear_sum_assignment(costs)]))
    pot = time_peer(lambda: ot.emd2(ones, ones, costs, numItermax=_ENOUGH_PIVOTS))
    return _row(lambda: xf.AssignmentProblem(costs, floats="binary"), costs, scipy, pot)


def _transport(metric: str) -> Cells:
    costs, weights = _distances(metric), np.random.default_rng(2).random((2, _SIZE))
    a, b = weights / weights.sum(axis=1, keepdims=True)
    pot = time_peer(lambda: ot.emd2(a, b, costs, numItermax=_ENOUGH_PIVOTS))
    return _row(
        lambda: xf.TransportProblem(a, b, costs, normalize=True, floats="binary"), costs, None, pot
    )


def _row(make: Any, costs: Any, scipy: Timing | None, pot: Timing) -> Cells:
    ours, peers = time_ours(lambda: xf.solve(make()).cost), [x for x in (scipy, pot) if x]
    for peer in peers:
        require_agreement(isclose(ours.answer, peer.answer), ours, peer)
    tracemalloc.start()
    xf.solve(make())
    memory = tracemalloc.get_traced_memory()[1] / costs.nbytes
    tracemalloc.stop()
    ratio = ours.seconds / min(peer.seconds for peer in peers)
    return [ours.seconds, scipy.seconds if scipy else "", pot.seconds, ratio, memory]


_METRICS = {"distances": "euclidean", "squared distances": "sqeuclidean"}
TABLES = {
    "assignment": Table(
        f"Assignment and transport, {_SIZE:,} by {_SIZE:,}",
        ["problem", "exactflow, s", "SciPy, s", "POT, s", "over the faster", "memory, matrices"],
        rows_of(_assignment, {f"assignment, {x}": metric for x, metric in _METRICS.items()})
        | rows_of(_transport, {f"transport, {x}": metric for x, metric in _METRICS.items()}),
    )
}
