"""The global minimum cut beside igraph's, from an array of edges. Only ours is checked."""

from collections.abc import Callable
from functools import partial
from importlib import import_module
from typing import Any

import numpy as np
from numpy.typing import NDArray

import exactflow as xf
from benchmarks.measuring import in_own_process, peak_bytes, time_ours, time_peer, timed
from benchmarks.tables import Cells, Table, rows_of, side_by_side

Edges = NDArray[np.int64]  # A row (u, v, capacity) for each.


def _weighted(u: NDArray[Any], v: NDArray[Any]) -> Edges:
    return np.column_stack([u, v, np.random.default_rng(1).integers(1, 101, len(u))])


def mesh(edge_count: int) -> Edges:
    side = round((edge_count / 2) ** 0.5)
    cells = np.arange(side * side).reshape(side, side)
    return _weighted(np.append(cells[:, :-1], cells[:-1]), np.append(cells[:, 1:], cells[1:]))


def power_law(edge_count: int) -> Edges:
    """Chung and Lu's graph of exponent 2.5 and mean degree 16, with a cycle to connect it."""
    random, nodes = np.random.default_rng(1), np.arange(edge_count // 8)
    pull = (nodes + 1) ** (-2 / 3)
    u, v = random.choice(random.permutation(nodes), (2, 7 * len(nodes)), p=pull / pull.sum())
    return _weighted(np.append(u, nodes), np.append(v, np.roll(nodes, 1)))


def cycle(edge_count: int) -> Edges:
    """Half of what each node needs has to come the long way round."""
    nodes = np.random.default_rng(1).permutation(edge_count)
    return np.column_stack([nodes, np.roll(nodes, 1), np.ones_like(nodes)])


def complete(edge_count: int) -> Edges:
    return _weighted(*np.triu_indices(round((2 * edge_count) ** 0.5), 1))


def _ours(edges: Edges) -> object:
    return xf.solve(xf.GlobalCutProblem(edges)).value


def _igraph(edges: Edges) -> object:
    graph = import_module("igraph").Graph(edges=edges[:, :2].tolist())
    return graph.mincut_value(capacity=edges[:, 2].tolist())


def _measure(make: Callable[[int], Edges], edge_count: int, *, is_compiled: bool) -> Cells:
    """Its time, and the bytes for each edge. It needs a process of its own."""
    if is_compiled:
        import_module("numba")
    _ours(cycle(5_000))
    edges = make(edge_count)
    before = peak_bytes()
    timed(partial(_ours, edges))
    grown = peak_bytes() - before
    return [time_ours(partial(_ours, edges)).seconds, grown // len(edges)]


def _beside_igraph(case: tuple[Callable[[int], Edges], int]) -> Cells:
    edges = case[0](case[1])
    plain, _ = in_own_process(partial(_measure, is_compiled=False), *case)
    import_module("numba")
    ours, theirs = time_ours(partial(_ours, edges)), time_peer(partial(_igraph, edges))
    return [len(edges), plain, *side_by_side(ours, theirs)]


def _alone(case: tuple[Callable[[int], Edges], int]) -> Cells:
    return [case[1], *in_own_process(partial(_measure, is_compiled=True), *case)]


_CASES = {
    "mesh": (mesh, 10_000),
    "power law": (power_law, 40_000),
    "cycle": (cycle, 10_000),
    "complete": (complete, 10_000),
}
TABLES = {
    "global-cut": Table(
        "Global minimum cut",
        [
            "graph",
            "edges",
            "without Numba, s",
            "once it is loaded, s",
            "igraph, s",
            "loaded / igraph",
        ],
        rows_of(_beside_igraph, {**_CASES, "small mesh": (mesh, 100)}),
    ),
    "global-cut-large": Table(
        "Global minimum cut of large graphs",
        ["graph", "edges", "s", "bytes an edge, beyond the input"],
        rows_of(
            _alone,
            {
                f"{name}, {factor} times": (make, factor * edge_count)
                for name, (make, edge_count) in _CASES.items()
                for factor in (10, 100)[: 1 if make is power_law else 2]
            },
        ),
    ),
}
