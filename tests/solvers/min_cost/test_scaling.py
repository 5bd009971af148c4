"""Cost scaling against the plain simplex, and the hand-over to it."""

from collections import Counter
from dataclasses import replace
from fractions import Fraction
from random import Random

import numpy as np
import pytest

import exactflow as xf
from exactflow.numbers.kinds import INF
from exactflow.problems.min_cost.checking import CostInfeasible, CostOptimal
from exactflow.solvers.min_cost import proposing, refining, scaling
from exactflow.solvers.min_cost.simplex import PricedFlow, simplex
from exactflow.solvers.reductions import HoffmanSet


def network(seed, count=None):
    """A tree of bundles with a few more arcs, so that pruning takes all, some or none of it."""
    chance = Random(seed)
    count = count or chance.randint(2, 14)
    pairs = [(node, chance.randrange(node)) for node in range(1, count)]
    pairs = [chance.sample(pair, 2) for pair in pairs for _ in range(chance.randint(1, 3))]
    pairs += [chance.choices(range(count), k=2) for _ in range(chance.choice([0, 2, 3 * count]))]
    rows, supplies, unit = [], Counter(), chance.choice([1, Fraction(1, 6)])
    for tail, head in pairs:
        lower, amount, upper = sorted(chance.choices([-2, 0, 0, 0, 1, 4, 9], k=3))
        upper = INF if chance.random() < 0.1 else upper * unit
        rows.append((tail, head, upper, chance.randint(-20, 99) * unit, lower * unit))
        supplies[tail] += amount * unit
        supplies[head] -= amount * unit
    if seed % 3 == 0:
        supplies[chance.randrange(count)] += 5
        supplies[chance.randrange(count)] -= 5
    return xf.CostNetwork(rows, [supplies[node] for node in range(count)])


def test_it_agrees_with_the_simplex_and_the_checker_accepts_its_witness():
    seen = Counter()
    for seed in range(500):
        net = network(seed)
        problem = net.graph.indexed
        ours, plain = scaling.minimize_by_scaling(problem, 10**4), simplex(problem)
        seen[type(ours)] += 1
        if isinstance(ours, PricedFlow):
            cost = problem.cost_of(plain.flow)
            assert xf.check(net, CostOptimal(cost, ours.flow, net.nodes, ours.prices)), seed
        elif isinstance(ours, HoffmanSet):
            assert xf.check(net, CostInfeasible(ours.nodes)), seed
            assert sum(problem.supplies[node] for node in ours.nodes) < most_in(problem, ours.nodes)
        else:
            assert INF in problem.upper
    assert seen[PricedFlow] > 300
    assert seen[HoffmanSet] > 30
    assert 0 < seen[type(None)] < 40


def most_in(problem, nodes):
    """The net outflow of the set when it takes in all that it can."""
    leaving, entering = problem.crossing_arcs([x in nodes for x in range(problem.node_count)])
    return sum(problem.lower[x] for x in leaving) - sum(problem.upper[x] for x in entering)


@pytest.mark.parametrize("bits", range(48, 66))
def test_numbers_near_its_limits_are_solved_or_declined(bits):
    most = 2**bits - 1
    for capacity, cost in ((most, 3), (3, most)):
        rows = [(node, (node + 1) % 4, capacity, cost * (-1) ** (node > 0)) for node in range(4)]
        net = xf.CostNetwork(rows, [1, 0, -1, 0])
        problem = net.graph.indexed
        ours = scaling.minimize_by_scaling(problem, 10**4)
        if ours is None:
            assert bits > 50
        else:
            least = problem.cost_of(simplex(problem).flow)
            assert xf.check(net, CostOptimal(least, ours.flow, net.nodes, ours.prices))


@pytest.fixture
def outcomes(monkeypatch):
    """Those of cost scaling, under a simplex that takes any pivot for a long one."""
    solve, found = scaling.minimize_by_scaling, []
    monkeypatch.setattr(proposing, "_VISITS_OF_A_SHORT_PIVOT", 0)
    monkeypatch.setattr(proposing, "_PIVOTS_AT_A_TIME", 16)
    monkeypatch.setattr(
        scaling, "minimize_by_scaling", lambda *given: found.append(solve(*given)) or found[-1]
    )
    return found


@pytest.mark.parametrize(
    ("missing", "looks", "kinds"), [(1, 4000, []), (0, 4000, [PricedFlow]), (0, 0, [type(None)])]
)
def test_the_cost_is_the_same_on_both_sides_of_the_threshold_and_past_the_budget(
    missing, looks, kinds, outcomes, monkeypatch
):
    problem = network(4, count=150).graph.indexed
    problem = replace(problem, upper=[50 if x is INF else x for x in problem.upper])
    monkeypatch.setattr(proposing, "SCALING_FROM", problem.arc_count + missing)
    monkeypatch.setattr(proposing, "_LOOKS_OF_SCALING", looks)
    cost = problem.cost_of(proposing.minimize_fast(problem).flow)
    assert cost == problem.cost_of(simplex(problem).flow)
    assert list(map(type, outcomes)) == kinds


def test_a_long_path_is_handed_over_and_needs_no_round_of_scaling(outcomes, monkeypatch):
    monkeypatch.delattr(refining, "update_prices")
    random, left = np.random.default_rng(1), np.arange(39_999)
    piles, costs = random.integers(0, 100, 40_000), random.integers(0, 100, 39_999)
    supplies = piles - random.permutation(piles)
    ends = np.r_[left, left + 1], np.r_[left + 1, left]
    net = xf.CostNetwork.from_columns(*ends, np.full(79_998, np.inf), np.tile(costs, 2), supplies)
    assert xf.solve(net).cost == abs(supplies.cumsum()[:-1]) @ costs
    assert list(map(type, outcomes)) == [PricedFlow]
