"""What keeps both solvers from cycling, and how they work together."""

import random
from fractions import Fraction

import numpy as np
import pytest

import exactflow as xf
from exactflow.numbers.kinds import INF
from exactflow.solvers.min_cost import pivoting, proposing, simplex
from exactflow.solvers.min_cost.simplex import NO_ARC, Basis
from tests.cost_oracle import random_rows, supplies_met_by_a_flow


def network(seed, sizes=(1,), nodes=12, arcs=70):
    """Feasible and bounded. With the one size, most pivots move no flow."""
    chance = random.Random(seed)
    rows = random_rows(chance, sizes, range(nodes), arcs)
    rows = [(u, v, upper, abs(c) if upper is INF else c, lower) for u, v, upper, c, lower in rows]
    return xf.CostNetwork(rows, supplies_met_by_a_flow(chance, sizes, rows), nodes=range(nodes))


def test_the_generic_tree_stays_strongly_feasible_and_never_returns(monkeypatch):
    pivot, seen, stalls = simplex.pivot, set(), []

    def watched(tree, entering, cost):
        before = list(tree.flow)
        pivot(tree, entering, cost)
        assert all(tree.residual(tree.step_up(node)) != 0 for node in range(tree.root))
        state = seed, frozenset(tree.parent_arc), tuple(tree.flow)
        assert state not in seen
        seen.add(state)
        stalls.append(before == tree.flow)

    monkeypatch.setattr(simplex, "pivot", watched)
    for seed in range(40):
        simplex.simplex(network(seed).graph.indexed)
    assert sum(stalls) > 100


def test_the_compiled_tree_stays_strongly_feasible_and_threaded():
    for seed in range(20):
        run, cursor = proposing._Run(network(seed).graph.indexed), np.zeros(1, np.int64)
        while pivoting.pivot_on(run.arcs, run.tree, run.sizes, 4, cursor, 1) == pivoting.PAUSED:
            assert run.tree.residual_up[:-1].all()
            assert_threaded(run.tree, [run.root, *run.basis().order])


def assert_threaded(tree, order):
    assert sorted(order) == list(range(len(order)))
    assert tree.before[order].tolist() == order[-1:] + order[:-1]
    for place, node in enumerate(order):
        children = np.flatnonzero(tree.parent == node)
        stretch = order[place : place + tree.size[node]]
        assert tree.size[node] == 1 + tree.size[children].sum()
        assert set(children) <= set(stretch)
        assert tree.last[node] == stretch[-1]


def test_any_forest_will_do_to_start_from():
    for seed in range(60):
        problem, chance = network(seed, (1, 2, 3)).graph.indexed, random.Random(seed)
        parent_arc = [NO_ARC] * 12
        for arc, ends in enumerate(zip(problem.tails, problem.heads, strict=True)):
            if ends[0] != ends[1]:
                parent_arc[max(ends)] = arc
        finite = [arc for arc, upper in enumerate(problem.upper) if upper is not INF]
        full = [arc for arc in finite if arc not in parent_arc and chance.random() < 0.5]
        warm, cold = (
            simplex.simplex(problem, Basis(range(12), parent_arc, full)),
            simplex.simplex(problem),
        )
        assert problem.cost_of(warm.flow) == problem.cost_of(cold.flow)
        assert problem.net_outflows(warm.flow) == list(problem.supplies)


@pytest.fixture
def exact_pivots(monkeypatch):
    pivot, made = simplex.pivot, []
    monkeypatch.setattr(simplex, "pivot", lambda *given: made.append(1) or pivot(*given))
    return made


@pytest.mark.parametrize("sign", [1, -1])
def test_exact_pivots_settle_what_rounding_hides(sign, exact_pivots):
    costs = [1 + Fraction(sign * step, 10**80) for step in (2, 3, 1, 4)]
    net = xf.CostNetwork([(0, 1, 1, cost) for cost in costs], [2, -2])
    flow = proposing.minimize_fast(net.graph.indexed).flow
    assert list(flow) == ([1, 0, 1, 0] if sign > 0 else [0, 1, 0, 1])
    assert len(exact_pivots) < 6


def test_rounded_amounts_leave_few_pivots(exact_pivots):
    sizes = [Fraction(1000, prime) for prime in range(101, 400, 2)]
    problem = network(5, sizes, nodes=100, arcs=900).graph.indexed
    cost = problem.cost_of(proposing.minimize_fast(problem).flow)
    after_the_kernel = len(exact_pivots)
    assert cost == problem.cost_of(simplex.simplex(problem).flow)
    assert 10 * after_the_kernel < len(exact_pivots)


def test_hundreds_of_square_roots_need_no_exact_pivot(exact_pivots):
    chance = random.Random(1)
    points = [(chance.randrange(60), chance.randrange(60)) for _ in range(56)]
    rows = [
        (i, j, "inf", f"sqrt({(a - c) ** 2 + (b - d) ** 2})")
        for i, (a, b) in enumerate(points[:28])
        for j, (c, d) in enumerate(points[28:], start=28)
    ]
    assert xf.solve_min_cost(xf.CostNetwork(rows, [1] * 28 + [-1] * 28)).status == "optimal"
    assert exact_pivots == []


@pytest.mark.parametrize("bits", [*range(52, 65), *range(115, 129)])
def test_sizes_at_which_the_kernel_widens_or_rounds(bits):
    most = 2**bits - 1
    rows = [(node, node + 1, most, most, most - 1) for node in range(6)]
    rows += [(6, 0, "inf", -most), *[(0, 3, most, -most), (3, 0, "inf", 0)] * 3]
    problem = xf.CostNetwork(rows, {0: most, 6: -most}).graph.indexed
    fast, generic = proposing.minimize_fast(problem), simplex.simplex(problem)
    assert problem.cost_of(fast.flow) == problem.cost_of(generic.flow)
