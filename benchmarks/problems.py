"""The other problems beside the fastest peer, from input to answer. Only ours is checked."""

from collections.abc import Callable
from fractions import Fraction
from functools import partial
from typing import Any

import numpy as np

import exactflow as xf
from benchmarks import graphs
from benchmarks.contests import HEADINGS, Contest, measure
from benchmarks.graphs import Edges
from benchmarks.tables import Table
from exactflow.support.compiling import Array


def matching(count: int, *, from_matrix: bool = False) -> Contest:
    from scipy.sparse import csgraph, csr_array

    pairs = graphs.pairs(count)

    def as_matrix() -> Any:
        return csr_array((np.ones(len(pairs), bool), tuple(pairs.T)))

    given = as_matrix() if from_matrix else pairs

    def theirs() -> int:
        partners = csgraph.maximum_bipartite_matching(given if from_matrix else as_matrix())
        return int((partners >= 0).sum())

    return Contest(lambda: len(xf.maximum_matching(given).pairs), theirs)


def closure(blocks: int) -> Contest:
    weights, requires = graphs.pit(blocks)

    def theirs() -> int:
        import maxflow

        gains, graph = weights.clip(min=0), maxflow.Graph[int](len(weights), len(requires))
        nodes = graph.add_nodes(len(weights))
        ample = np.full(len(requires), gains.sum() + 1)
        graph.add_edges(*requires.T, ample, np.zeros_like(ample))
        graph.add_grid_tedges(nodes, gains, gains - weights)
        graph.maxflow()
        return int(weights[~graph.get_grid_segments(nodes)].sum())

    return Contest(lambda: xf.maximum_closure(weights, requires).value, theirs)


def _or_tools(tails: Array, heads: Array, capacities: Array, source: int, sink: int) -> Any:
    from ortools.graph.python.max_flow import SimpleMaxFlow

    solver = SimpleMaxFlow()
    solver.add_arcs_with_capacity(tails, heads, capacities)
    solver.solve(source, sink)
    return solver


def density(make: Callable[[int], Edges], count: int) -> Contest:
    """The peer is Dinkelbach's iteration, with each cut taken inside the last."""
    edges = make(count)
    rows = edges.rows()

    def theirs() -> Fraction:
        source, tails, heads, weights = edges
        nodes = np.arange(source)
        while True:
            surpluses = np.full(source, -weights.sum())
            np.add.at(surpluses, tails, weights * len(nodes))
            has_more = surpluses[nodes] > 0
            side = _or_tools(
                np.append(tails, np.where(has_more, source, nodes)),
                np.append(heads, np.where(has_more, nodes, source + 1)),
                np.append(weights * len(nodes), abs(surpluses[nodes])),
                source,
                source + 1,
            ).get_source_side_min_cut()
            if len(side) == 1:
                return Fraction(int(weights.sum()), len(nodes))
            inside = np.zeros(source + 1, bool)
            inside[side] = True
            nodes, kept = np.flatnonzero(inside[:source]), inside[tails] & inside[heads]
            tails, heads, weights = tails[kept], heads[kept], weights[kept]

    return Contest(lambda: xf.densest_subgraph(rows).density, theirs)


def node_capacities(count: int) -> Contest:
    """Both start from arrays of arcs and a dict of limits."""
    (size, tails, heads, capacities), limits = graphs.depots(count)
    limit_of = dict(enumerate(limits.tolist(), start=1))

    def ours() -> Any:
        network = xf.from_columns(tails, heads, capacities, 0, size - 1, nodes=range(size))
        return xf.solve_with_node_capacities(network, limit_of).value

    def theirs() -> Any:
        limited, exits = np.fromiter(limit_of, np.int64), np.arange(size)
        exits[limited] += size
        return _or_tools(
            np.append(exits[tails], limited),
            np.append(heads, exits[limited]),
            np.append(capacities, np.fromiter(limit_of.values(), np.int64)),
            0,
            size - 1,
        ).optimal_flow()

    return Contest(ours, theirs)


def cut_tree(make: Callable[[int], Edges], count: int) -> Contest:
    edges = make(count)
    rows = edges.rows()

    def theirs() -> list[float]:
        import igraph  # type: ignore[import-untyped]

        graph = igraph.Graph(edges.node_count, rows[:, :2].tolist())
        return sorted(graph.gomory_hu_tree(edges.weights.tolist()).es["flow"])

    return Contest(lambda: sorted(value for *_, value in xf.cut_tree(rows).edges), theirs)


_CONTESTS: list[tuple[str, str, Callable[[int], Contest], int]] = [
    ("matching, an array of {:,} pairs", "SciPy", matching, 10**6),
    (
        "matching, a sparse matrix of {:,} pairs",
        "SciPy",
        partial(matching, from_matrix=True),
        10**6,
    ),
    ("closure, a pit of {:,} blocks", "PyMaxflow", closure, 10**6),
    (
        "densest subgraph, a power law of {:,} edges",
        "OR-Tools",
        partial(density, graphs.power_law),
        10**6,
    ),
    (
        "densest subgraph, a mesh of {:,} edges",
        "OR-Tools",
        partial(density, graphs.mesh),
        10**6,
    ),
    ("node capacities, {:,} lanes between depots", "OR-Tools", node_capacities, 10**6),
    ("cut tree, a mesh of {:,} edges", "igraph", partial(cut_tree, graphs.mesh), 10_000),
    (
        "cut tree, a power law of {:,} edges",
        "igraph",
        partial(cut_tree, graphs.power_law),
        40_000,
    ),
]


def _table(title: str, factor: int) -> Table:
    rows = {
        name.format(factor * size): partial(measure, peer, partial(make, factor * size))
        for name, peer, make, size in _CONTESTS
    }
    return Table(title, ["problem", *HEADINGS], rows)


TABLES = {
    "problems": _table("Other problems", 1),
    "problems-tenfold": _table("Other problems, ten times as large", 10),
}
