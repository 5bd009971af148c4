import io
import random
from fractions import Fraction
from itertools import permutations

import numpy as np
import pandas as pd
import pytest
from scipy import optimize, sparse

import exactflow as xf
from tests.tableau_oracle import random_sample

MILLS = xf.TransportProblem(
    {"mill": 30, "mine": 25}, {"port": 20, "town": 25}, [[3, 5], [4, 9]], at_most="supplies"
)
BEST, U, V = [[5, 25], [15, 0]], [-1, 0], [4, 6]
BY_CELL = {("mill", "port"): 5, ("mill", "town"): 25, ("mine", "port"): 15}
FRAME = pd.DataFrame(BEST, ["mill", "mine"], ["port", "town"])


def test_an_assignment_is_certified_exactly_if_it_is_one_of_the_best():
    chance, statuses = random.Random(1), set()
    for _ in range(60):
        sample = random_sample(chance, range(3), is_assignment=True)
        problem, optimum = sample.problem(), sample.optimum()
        for columns in permutations(range(3), len(sample.supplies)):
            pairs = [x for x in enumerate(columns) if x[1] < len(sample.demands)]
            is_best = optimum is not None and sample.cost_of([(*x, 1) for x in pairs]) == optimum
            verdict = xf.check(problem, {"pairs": dict(pairs)})
            assert bool(verdict) == is_best, (sample, pairs)
            statuses.add(verdict.status)
    assert statuses == {"certified", "refuted"}


def test_scipys_results_are_judged_by_position():
    frame = pd.DataFrame([[4, 1, 3], [2, 7, 5]], ["ann", "bob"], ["weld", "cut", "pack"])
    problem, answer = xf.AssignmentProblem(frame), optimize.linear_sum_assignment(frame)
    for right in (answer, (3, answer), 3, {"ann": "cut", "bob": "weld"}):
        assert xf.check(problem, right, z3=True)
    assert not xf.check(problem, (4, answer))
    worst = xf.check(problem, optimize.linear_sum_assignment(frame, maximize=True))
    assert worst.reason == "the assignment comes to 11, and so loses 8; the true optimum is 3"
    assert "row bob is in no pair" in xf.check(problem, [("ann", "cut")], tolerance=99).reason


@pytest.mark.parametrize(
    "answer",
    [
        200,
        BEST,
        np.array(BEST, float),
        sparse.csr_array(BEST),
        FRAME.iloc[::-1],
        FRAME.to_dict("index"),
        BY_CELL,
        [(*cell, x) for cell, x in BY_CELL.items()],
        (200, BEST),
        (BEST, U, V),
        (200, np.array(BEST), (U, V)),
        {"plan": BY_CELL, "row_prices": {"mine": 0, "mill": -1}, "column_prices": V},
        {"u": U, "v": V},
        '{"cost": 200, "plan": [[5, 25], [15, 0]]}',
        "cost: 200\nfrom,to,amount\nmill,port,5\nmill,town,25\nmine,port,15\n",
    ],
    ids=lambda answer: type(answer).__name__,
)
def test_a_plan_is_certified_in_every_form(answer):
    verdict = xf.check(MILLS, io.StringIO(answer) if isinstance(answer, str) else answer, z3=True)
    assert verdict, verdict


@pytest.mark.parametrize(
    ("answer", "reason"),
    [
        (199, "too low by 1"),
        ([[20, 10], [0, 15]], "comes to 245, and so loses 45"),
        ([[5, 25], [14, 0]], "column port gets 19, but its demand is 20"),
        ([[4, 26], [16, -1]], "mine -> town carries -1"),
        (BY_CELL | {("mill", "moon"): 0}, "there is no cell mill -> moon"),
        ((BEST, U, [4, 7]), "mill -> town costs 5, but its prices add up to 6"),
        ((BEST, [0, 1], [3, 5]), "wrong sign"),
        ((BEST, [-2, 0], V), "the prices come to 170"),
        ((BEST, [0], V), "1 prices for 2 rows"),
        ({"status": "infeasible"}, "it is optimal"),
    ],
)
def test_a_wrong_part_is_named(answer, reason):
    verdict = xf.check(MILLS, answer)
    assert (verdict.status, reason in verdict.reason) == ("refuted", True), verdict
    assert "refuted" in verdict._repr_html_()


def test_the_parts_may_be_keywords():
    assert xf.check(MILLS, flow=BEST, cost=200, prices=(U, V)).judged == ("cost", "plan", "prices")
    assert not xf.check(MILLS, flow=BEST, cost=201)


@pytest.mark.parametrize(
    ("answer", "message"),
    [([[5, 25]], "it is 1 by 2"), ({"plan": BEST, "u": U}, "or neither"), ((1, 2, BEST), "a cost")],
)
def test_an_answer_that_does_not_fit_is_refused(answer, message):
    with pytest.raises(xf.InputError, match=message):
        xf.check(MILLS, answer)


def test_only_its_status_answers_an_infeasible_problem():
    for problem in (xf.TransportProblem([2], [1], [[1]]), xf.AssignmentProblem([[None]])):
        assert xf.check(problem, {"status": "infeasible"})
        for wrong in (1, {"status": "optimal"}, {"status": "infeasible", "cost": 0}):
            assert xf.check(problem, wrong).status == "refuted"


def test_pots_plan_is_within_a_tolerance_and_its_loss_is_shown():
    ot = pytest.importorskip("ot")
    chance = np.random.default_rng(1)
    a, b = (x / x.sum() for x in chance.random((2, 12)))
    costs = chance.random((12, 12))
    problem = xf.TransportProblem(a, b, costs, normalize=True, floats="binary")
    options = {"tolerance": Fraction(1, 10**9), "floats": "binary"}
    for answer in (ot.emd(a, b, costs), ot.emd(a, b, costs, log=True), ot.solve(costs, a, b)):
        assert xf.check(problem, answer, floats="binary").status == "refuted"
        assert xf.check(problem, answer, **options).status == "within-tolerance"
    verdict = xf.check(problem, ot.emd(a, b, -costs), **options)
    assert (verdict.status, "and so loses" in verdict.reason) == ("refuted", True)


def test_a_frame_of_numbered_rows_goes_by_its_labels():
    problem = xf.TransportProblem([3, 7], [10], pd.DataFrame([[1], [2]], index=[1, 0]))
    assert xf.check(problem, pd.DataFrame([[7], [3]]))
    assert xf.check(problem, np.array([[3], [7]]))
