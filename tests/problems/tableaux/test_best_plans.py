import random
from dataclasses import replace
from datetime import timedelta
from fractions import Fraction

import numpy as np
import pytest

import exactflow as xf
from exactflow.cli.main import main
from exactflow.numbers.bulk.binary import column_of_doubles
from exactflow.proved import transport
from exactflow.solvers import transport as solver
from tests.forgeries.running import all_kinds, tally
from tests.tableau_oracle import random_sample

MILLS = {"mill": 30, "mine": 25}, {"port": 20, "town": 25}, [[3, 5], [4, 9]]


@pytest.mark.parametrize("is_assignment", [True, False])
def test_the_optimum_is_that_of_brute_force(is_assignment):
    chance, statuses = random.Random(1), set()
    for turn in range(200):
        sample = random_sample(chance, range(-3, 9), is_assignment=is_assignment)
        result = xf.solve(sample.problem())
        assert result.cost == sample.optimum(), sample
        assert turn % 20 or xf.check_with_z3(result.problem, result)
        statuses.add(result.status)
    assert statuses == {"optimal", "infeasible"}


@pytest.mark.parametrize(
    ("kind", "function"),
    [
        ("assignment, integer", "bounds_every_route"),
        ("assignment, integer", "is_hall_set"),
        ("transport, integer", "meets_amounts"),
        ("transport, integer", "outweighs"),
    ],
)
def test_the_forgeries_catch_a_checker_that_leaves_something_out(kind, function, monkeypatch):
    monkeypatch.setattr(transport, function, lambda *_: True)
    [chosen] = [x for x in all_kinds() if x.name == kind]
    assert any(tally(chosen, 100, seed, at_a_time=20).faults for seed in range(50))


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"cost": 199}, "it comes to 200, not 199"),
        ({"cost": 200.0}, "holds a float"),
        ({"plan": [("mill", "town", 25)]}, "column port gets 0, but its demand is 20"),
        ({"plan": [("mill", "moon", 25)]}, "there is no column moon"),
        ({"row_prices": [0]}, "1 prices for 2 rows"),
        ({"row_prices": [0, 1], "column_prices": [3, 5]}, "row mine is not used up"),
        ({"column_prices": [4, 7]}, "mill -> town is used and costs 5"),
    ],
)
def test_a_refutation_names_the_fault(change, reason):
    result = xf.solve(xf.TransportProblem(*MILLS, at_most="supplies"))
    verdict = xf.check(result.problem, replace(result.certificate, **change))
    assert (verdict.status, reason in verdict.reason) == ("refuted", True), verdict.reason


def test_a_pair_too_many_is_not_written_over():
    result = xf.solve(xf.AssignmentProblem([[0, 0], [0, 0]]))
    claim = replace(result.certificate, pairs=[(0, 1), (0, 0), (1, 1)])
    assert xf.check(result.problem, claim).reason == "row 0 is in 2 pairs"


def test_an_assignment_takes_numbers_that_cannot_be_multiplied():
    hours = [[timedelta(hours=x) for x in row] for row in ([4, 1, 3], [2, 0, 5])]
    assert xf.solve(xf.AssignmentProblem(hours)).cost == timedelta(hours=3)
    assert xf.solve(xf.AssignmentProblem(hours, maximize=True)).cost == timedelta(hours=9)
    assert xf.solve(xf.AssignmentProblem([[timedelta(0)] * 2] * 2)).cost == timedelta(0)


def test_unequal_totals_name_the_option_that_fits():
    rounded = [1 / 3] * 3, [0.5, 0.5], [[1, 2], [3, 1], [2, 2]]
    assert "normalize=True" in xf.solve(xf.TransportProblem(*rounded)).verdict.reason
    assert xf.solve(xf.TransportProblem(*rounded, normalize=True)).cost == Fraction(4, 3)
    assert 'by 10; at_most="supplies"' in xf.solve(xf.TransportProblem(*MILLS)).verdict.reason
    lacking = [10**9], [10**9 + 1], [[1]]
    assert 'at_most="demands"' in xf.solve(xf.TransportProblem(*lacking)).verdict.reason
    result = xf.solve(xf.TransportProblem(*lacking, at_most="demands"))
    assert (result.unused, result.unmet) == ({}, {0: 1})


def test_the_tableau_has_the_plan_the_prices_and_the_reduced_costs():
    result = xf.solve(xf.TransportProblem(*MILLS, at_most="supplies"))
    assert [line.split() for line in str(result).splitlines()[1:6]] == [
        ["port", "town", "supply", "unused", "price"],
        ["mill", "5", "25", "30", "0", "-1"],
        ["mine", "15", "(3)", "25", "10", "0"],
        ["demand", "20", "25"],
        ["price", "4", "6"],
    ]
    assert "unused supply: 10, at {mine: 10}" in str(result)
    assert ">(3)<" in result._repr_html_()
    assert result.plan_array().tolist() == result.plan_array(float).tolist() == [[5, 25], [15, 0]]
    for cost, is_used in (("6.01", False), ("5.99", True)):
        cheaper = xf.TransportProblem(*MILLS[:2], [[3, 5], [4, cost]], at_most="supplies")
        assert (("mine", "town") in xf.solve(cheaper).plan) == is_used


def test_the_commands_take_the_options(tmp_path, capsys):
    xf.write(xf.TransportProblem(*MILLS), path := str(tmp_path / "p.json"))
    assert main(["transport", path, "--at-most", "supplies"]) == 0
    assert "minimum cost: 200" in capsys.readouterr().out
    xf.write(xf.AssignmentProblem(MILLS[2]), path)
    assert main(["assign", path, "--maximize"]) == 0
    assert "maximum total: 12" in capsys.readouterr().out


def large_problem(seed):
    chance = np.random.default_rng(seed)
    height, width = (80, 80) if seed % 3 else chance.integers(75, 90, 2)
    costs = (
        chance.normal(size=(height, width))
        if seed % 2
        else chance.integers(9, size=(height, width)) * 1.0
    )
    if seed % 5 == 0:
        costs[:9, 3 * (seed % 4) + 3 :] = np.inf
    options = {"maximize": seed % 7 < 2, "floats": "binary"}
    if seed % 4 == 0:
        return xf.AssignmentProblem(costs, **options)
    amounts = chance.random(height), chance.random(width)
    if seed % 4 == 1:
        return xf.TransportProblem(*amounts, costs, normalize=True, **options)
    at_most = "supplies" if amounts[0].sum() > amounts[1].sum() else "demands"
    return xf.TransportProblem(*amounts, costs, at_most=at_most, **options)


@pytest.mark.parametrize("seed", range(21))
def test_sifting_agrees_with_the_simplex_on_all_routes(seed, monkeypatch):
    problem = large_problem(seed)
    with monkeypatch.context() as patch:
        patch.delattr(solver, "_on_all_routes")
        sifted = xf.solve(problem)
    monkeypatch.setattr(solver, "_by_sifting", lambda *_: None)
    assert sifted.cost == xf.solve(problem).cost


@pytest.mark.parametrize("is_forbidden", [False, True])
def test_a_tie_that_rounding_hides_is_settled_exactly(is_forbidden):
    costs, tiny = np.random.default_rng(1).integers(1, 99, (80, 80)) * 1.0, Fraction(1, 10**60)
    np.fill_diagonal(costs, 0)
    costs[0, 1:] = np.inf if is_forbidden else 500
    supplies = [1 + 2 * tiny, 1 + tiny, *[1 + tiny] * 78]
    result = xf.solve(xf.TransportProblem(supplies, [1 + tiny, 1 + 2 * tiny, *supplies[2:]], costs))
    assert result.cost == (None if is_forbidden else 500 * tiny)


def test_the_compiled_checker_rejects_one_cell_that_is_a_last_bit_too_cheap():
    costs = np.random.default_rng(1).random((80, 80))
    result = xf.solve(xf.AssignmentProblem(costs, floats="binary"))
    row, column = next((0, x) for x in range(80) if (0, x) not in result.plan)
    costs[row, column] = np.nextafter(
        float(result.row_prices[0] + result.column_prices[column]), -9
    )
    verdict = xf.check(xf.AssignmentProblem(costs, floats="binary"), result.certificate)
    assert f"0 -> {column} is unused" in verdict.reason


@pytest.mark.parametrize(
    "doubles",
    [
        [0.0, -0.0],
        [3.0, -8.0],
        [5e-324, -1e-310],
        [0.1, -1e15, 2.0**60],
        [-(2.0**63), 1.0],
        [2.0**126],
    ],
)
def test_doubles_keep_their_exact_values(doubles):
    assert list(column_of_doubles(np.array(doubles))) == list(map(Fraction, doubles))


@pytest.mark.parametrize("doubles", [[np.nan], [-np.inf], [2.0**127], [1e-30, 1e30]])
def test_doubles_that_fit_no_column_are_left(doubles):
    assert column_of_doubles(np.array(doubles)) is None


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("is_needed", [False, True])
def test_a_vast_cost_is_capped_only_if_it_is_shunned(sign, is_needed, monkeypatch):
    costs = np.random.default_rng(1).random((80, 80))
    costs[0] = 1e22 * np.linspace(1.5, 1, 80)
    costs[0, 0] = costs[0, 0] if is_needed else 0
    if not is_needed:
        monkeypatch.delattr(solver, "_on_all_routes")
    result = xf.solve(xf.AssignmentProblem(sign * costs, sign < 0, floats="binary"))
    assert result.pairs[0] == (0, 79 if is_needed else 0)
