"""Minimum-cost flow, from the user's arrays or list to the cost and the flow."""

from collections.abc import Callable
from fractions import Fraction
from functools import partial
from random import Random
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

import exactflow as xf
from benchmarks import cost_families, lemon
from benchmarks.contests import HEADINGS, Contest, beside, measure, our_run, patience_after
from benchmarks.cost_families import Arrays, Family
from benchmarks.measuring import time_ours, time_peer
from benchmarks.tables import Cells, Table, require_agreement, rows_of, side_by_side


class Instance(NamedTuple):
    supplies: list[int]
    arcs: list[tuple[int, int, Any, Any]]  # (tail, head, capacity, cost)

    def with_costs(self, change: Callable[[Any], Any]) -> "Instance":
        return self._replace(arcs=[(*arc[:3], change(arc[3])) for arc in self.arcs])


def supply_chain(nodes: int) -> Instance:
    """Eight arcs a node. The first √n nodes supply the last, and a dear ring keeps it feasible."""
    random, ends = Random(1), round(nodes**0.5)
    ring = list(range(nodes))
    random.shuffle(ring)
    terms = {(ring[i - 1], node): (1000 * ends, 10_000) for i, node in enumerate(ring)}
    while len(terms) < 8 * nodes:
        tail, head = random.sample(range(nodes), 2)
        if (tail, head) not in terms:
            terms[tail, head] = random.randint(1, 1000), random.randint(1, 10_000)
    supplies = [1000 * ((node < ends) - (node >= nodes - ends)) for node in range(nodes)]
    return Instance(supplies, [(*pair, *terms[pair]) for pair in terms])


def transport(side: int) -> Instance:
    """So many piles go to as many holes in the plane, at the squared distance for each unit."""
    random = Random(1)
    x, y = zip(
        *((random.randrange(1000), random.randrange(1000)) for _ in range(2 * side)), strict=True
    )
    piles = [random.randint(1, 1000) for _ in range(side)]
    arcs = [
        (pile, hole, 1000, (x[pile] - x[hole]) ** 2 + (y[pile] - y[hole]) ** 2)
        for pile in range(side)
        for hole in range(side, 2 * side)
    ]
    return Instance(piles + [-size for size in random.sample(piles, side)], arcs)


def rational(instance: Instance) -> Instance:
    """Each cost gains a fraction with a denominator of up to 1,000."""
    random = Random(2)
    return instance.with_costs(
        lambda x: x + Fraction(random.randint(0, 999), random.randint(1, 1000))
    )


def _ours_on_arrays(columns: NDArray[Any], supplies: NDArray[Any]) -> Any:
    tails, heads, capacities, costs = columns
    solution = xf.solve_min_cost(
        xf.CostNetwork.from_columns(tails, heads, capacities, costs, supplies)
    )
    solution.flow_array()
    return solution.cost


def _ours_on_list(instance: Instance) -> Any:
    solution = xf.solve_min_cost(xf.CostNetwork(instance.arcs, instance.supplies))
    return (solution.cost, solution.flow)[0]


def ortools(columns: NDArray[Any], supplies: NDArray[Any]) -> int:
    from ortools.graph.python.min_cost_flow import SimpleMinCostFlow

    solver = SimpleMinCostFlow()
    arcs = solver.add_arcs_with_capacity_and_unit_cost(*columns)
    solver.set_nodes_supplies(np.arange(len(supplies)), supplies)
    solver.solve()
    solver.flows(arcs)
    return int(solver.optimal_cost())


def _networkx(instance: Instance) -> Any:
    import networkx as nx

    graph = nx.DiGraph()
    graph.add_nodes_from((node, {"demand": -x}) for node, x in enumerate(instance.supplies))
    graph.add_edges_from((u, v, {"capacity": x, "weight": c}) for u, v, x, c in instance.arcs)
    return nx.network_simplex(graph)[0]


def _against_ortools(make: Callable[[], Instance]) -> Cells:
    instance = make()
    arrays = np.array(instance.arcs).T.copy(), np.array(instance.supplies)
    ours = time_ours(lambda: _ours_on_arrays(*arrays))
    return [len(instance.arcs), *side_by_side(ours, time_peer(lambda: ortools(*arrays)))]


def _contest(arrays: Arrays) -> Contest:
    """The arrays are made elsewhere, since making them can take more memory than solving."""
    return Contest(partial(_ours_on_arrays, *arrays), partial(ortools, *arrays))


def _beside_lemon_too(family: Family) -> Cells:
    make = partial(_contest, arrays := family(10**6))
    ours = our_run(make)
    cells = list(beside("OR-Tools", make, ours))
    for method in lemon.METHODS:
        theirs = lemon.time_lemon(method, arrays, patience_after(ours.timing))
        cells.append("not installed" if theirs is None else side_by_side(ours.timing, theirs)[1])
    return cells


def _tenfold(family: Family) -> Cells:
    return measure("OR-Tools", partial(_contest, family(10**7)))


def _on_a_path(arcs: int) -> Cells:
    columns, supplies = cost_families.line(arcs)
    return [len(columns[0]), time_ours(lambda: _ours_on_arrays(columns, supplies)).seconds]


def _against_networkx(make: Callable[[], Instance]) -> Cells:
    instance = rational(make())
    ours, theirs = (
        time_ours(lambda: _ours_on_list(instance)),
        time_peer(lambda: _networkx(instance)),
    )
    require_agreement(ours.answer == theirs.answer, ours, theirs)
    return [len(instance.arcs), ours.seconds, theirs.seconds, theirs.seconds / ours.seconds]


def _with_distances(side: int, root: Callable[[int], Any]) -> Cells:
    instance = transport(side).with_costs(root)
    different = len({arc[3] for arc in instance.arcs})
    return [len(instance.arcs), different, time_ours(lambda: _ours_on_list(instance)).seconds]


TABLES = {
    "min-cost": Table(
        "Minimum cost on integer arrays, against OR-Tools",
        ["network", "arcs", "exactflow, s", "OR-Tools, s", "our time / theirs"],
        rows_of(
            _against_ortools,
            {
                "supply_chain(16384)": partial(supply_chain, 16384),
                "transport(700)": partial(transport, 700),
            },
        ),
    ),
    "min-cost-large": Table(
        "Minimum cost, 1,000,000 arcs",
        ["network", *HEADINGS, *(f"LEMON's {method}, s" for method in lemon.METHODS)],
        {family.__name__: partial(_beside_lemon_too, family) for family in cost_families.SPARSE},
    ),
    "min-cost-tenfold": Table(
        "Minimum cost, 10,000,000 arcs",
        ["network", *HEADINGS],
        {family.__name__: partial(_tenfold, family) for family in cost_families.SPARSE},
    ),
    "min-cost-path": Table(
        "Minimum cost on one long path",
        ["network", "arcs", "s"],
        {f"line({arcs})": partial(_on_a_path, arcs) for arcs in (10**5, 10**6)},
    ),
    "min-cost-rational": Table(
        "Minimum cost with `Fraction` costs, against NetworkX",
        ["network", "arcs", "exactflow, s", "NetworkX, s", "times as fast"],
        rows_of(
            _against_networkx,
            {
                "supply_chain(2048)": partial(supply_chain, 2048),
                "transport(128)": partial(transport, 128),
            },
        ),
    ),
    "min-cost-distances": Table(
        "Minimum cost with Euclidean distances",
        ["network", "arcs", "different costs", "s"],
        {
            "transport(32), square roots": partial(_with_distances, 32, "sqrt({})".format),
            "transport(128), square roots": partial(_with_distances, 128, "sqrt({})".format),
            "transport(700), doubles": partial(_with_distances, 700, lambda x: x**0.5),
        },
    ),
}
