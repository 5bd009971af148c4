import pickle
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import nullcontext
from multiprocessing import get_context
from unittest.mock import Mock

import pytest

import exactflow as xf
from exactflow.core.reading import read_problem
from exactflow.core.solving import solve_as
from tests.common import CASES, EXAMPLES, detour

EXECUTORS = {
    "none": nullcontext,
    "threads": ThreadPoolExecutor,
    "processes": lambda: ProcessPoolExecutor(1, get_context("spawn")),
}


@pytest.mark.parametrize("make_executor", EXECUTORS.values(), ids=EXECUTORS)
def test_one_bad_file_does_not_stop_the_rest(make_executor):
    files = [CASES / "near-tie.json", CASES / "source-equals-sink.json", "no-such-file", detour()]
    answers = [(EXAMPLES / "detour.max", EXAMPLES / "detour-greedy.sol"), (detour(), 5)]
    with make_executor() as executor:
        solved, checked = (
            list(xf.solve_many(files, executor)),
            list(xf.check_many(answers, executor)),
        )
    assert [(x.verdict, x.value) for x in solved] == [
        ("certified", "sqrt(2)"),
        ("error", None),
        ("error", None),
        ("certified", "5"),
    ]
    assert [(x.verdict, x.value, bool(x)) for x in checked] == [
        ("refuted", "5", False),
        ("certified", "5", True),
    ]


def test_workers_keep_the_callers_limits():
    with xf.using_limits(digits=100), ThreadPoolExecutor() as executor:
        [outcome] = xf.solve_many([CASES / "over-4300-digits.json"], executor)
    assert "limit of 100 digits" in outcome.reason


def test_an_outcome_says_what_was_judged_and_assumed():
    net = xf.Network([(1, 2, 3)], 1, 2)
    [outcome] = xf.check_many([(net, {0})], assume="from-0")
    assert (outcome.verdict, outcome.judged) == ("certified", ("cut",))
    assert outcome.notes == ("it numbers its nodes from 0",)
    assert pickle.loads(pickle.dumps(outcome)) == outcome
    with pytest.raises(AttributeError):
        outcome.verdict = "refuted"


def test_a_run_of_answers_reads_and_solves_its_network_once(monkeypatch):
    read, solve = Mock(wraps=read_problem), Mock(wraps=solve_as)
    monkeypatch.setattr("exactflow.core.batch.read_problem", read)
    monkeypatch.setattr("exactflow.core.judging.solve_as", solve)
    pairs = [(EXAMPLES / "detour.max", value) for value in (5, 4, 5)]
    pairs.append((xf.Network([(1, 2, 3)], 1, 2), 5))
    assert list(map(bool, xf.check_many(pairs))) == [True, False, True, False]
    assert (read.call_count, solve.call_count) == (1, 2)


def test_terminals_reach_a_cost_network_that_has_none():
    net, ends = xf.CostNetwork([("s", "t", 3, 2)]), {"source": "s", "sink": "t"}
    assert [x.value for x in xf.solve_many([net], **ends)] == ["6"]
    assert list(map(bool, xf.check_many([(net, 0), (net, 6)], **ends))) == [False, True]


@pytest.mark.parametrize(
    ("run", "given"), [(xf.solve_many, "a.max"), (xf.solve_many, detour()), (xf.check_many, ["ab"])]
)
def test_what_is_no_batch_is_refused(run, given):
    with pytest.raises(xf.InputError, match=r"expected a list|entry 0"):
        run(given)
