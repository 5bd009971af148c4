"""Runs of the partitioning algorithm, written out from the paper's procedure."""

import pytest

import exactflow as xf
from exactflow.numbers.text import to_text
from exactflow.steps import Augment, Crossing, InfinitePath, Obstacle, Start, Subinterval
from exactflow.traces.audit.runs import Audit
from tests.common import network

START = Start("partitioning")
PEAK = network(("sa", "lambda"), ("at", "6-lambda"), range=(1, 5))


def subinterval(start, end, amount):
    return [Subinterval(start, 5, [0, 0]), Augment([*"sat"], amount), Crossing(end)]


RUN = [START, *subinterval(1, 2, "lambda"), *subinterval(2, 3, "lambda")]
RUN += subinterval(3, 5, "6-lambda")


def test_a_run_may_have_more_partition_points_than_breakpoints():
    verdict = xf.audit(PEAK, RUN)
    assert verdict.reason == (
        "every invariant of partitioning held for 10 steps; "
        "optimal for every λ in the range, in 3 subintervals"
    )


def test_the_replayed_flow_is_in_terms_of_lambda():
    audit, flows = Audit(PEAK.graph), []
    assert audit.replayed_flow() is None
    for step in RUN:
        audit.feed(step)
        flows.append(audit.replayed_flow() and to_text(audit.replayed_flow()[0]))
    assert flows == [None, *["0", "lambda", "lambda"] * 2, "0", "6 - lambda", "6 - lambda"]


def test_a_range_may_be_one_point_infeasible_or_unbounded():
    point = network(("st", "lambda"), range=(2, 2))
    assert xf.audit(point, [START, Subinterval(2, 2, [0]), Augment([*"st"], 2), Crossing(2)])
    never = network(("sa", "lambda"), ("at", 9, 5), range=(0, 1))
    assert "infeasible" in xf.audit(never, [START, Obstacle([*"a"])]).reason
    endless = network(("st", "inf"), ("st", "lambda"), range=(0, 1))
    steps = [START, Subinterval(0, 1, [0, 0]), InfinitePath([*"st"], [0]), Crossing(1)]
    assert "unbounded" in xf.audit(endless, steps).reason


def test_a_subinterval_is_held_to_its_stand_in():
    net = network(("sa", "inf"), ("at", 1), ("ab", 1), ("bt", 1), ("sb", "lambda"), range=(0, 1))
    steps = [Augment([*"sat"], 1), Augment([*"sbt"], "lambda"), Augment([*"sabt"], "1-lambda")]

    def invariant_with(infinity):
        opening = [START, Subinterval(0, 1, [0] * 5, infinity)]
        return xf.audit(net, [*opening, *steps, Crossing(1)]).invariant

    assert [invariant_with(2), invariant_with("2-lambda")] == [None, "stand-in"]


@pytest.mark.parametrize(
    ("net", "steps", "cause"),
    [
        (PEAK, [Start("partitioning", [0, 0])], "each subinterval gives"),
        (PEAK, [Start("partitioning", None, 9)], "each subinterval gives"),
        (PEAK, [*RUN[:2], Augment([*"sat"], "inf")], "not a finite"),
        (network(("st", 1)), [Augment([*"st"], "lambda")], "constant"),
    ],
)
def test_a_field_that_the_algorithm_cannot_use_is_refused(net, steps, cause):
    with pytest.raises(xf.InputError, match=cause):
        xf.audit(net, steps)
