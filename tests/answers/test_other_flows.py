"""Other solvers' answers for every λ."""

import io

import pytest

import exactflow as xf


def for_all_lambda(arcs, ends=(0, 4), **options):
    return xf.solve_parametric(xf.Network(arcs, "s", "t"), ends, **options).problem


RISING = for_all_lambda([("s", "a", "lambda"), ("a", "t", 1), ("s", "b", "lambda"), ("b", "t", 3)])
CUTS = [{"s"}, {"s", "a"}, {"s", "a", "b"}]
PIECES = [(0, 1, 0, 2), (1, 3, 1, 1), (3, 4, 4, 0)]
ENDLESS = for_all_lambda([("s", "t", "inf"), ("s", "t", "lambda")])


def check(problem, answer, **options):
    return xf.check(problem, io.StringIO(answer) if isinstance(answer, str) else answer, **options)


@pytest.mark.parametrize(
    ("problem", "answer"),
    [
        (RISING, [1, 3]),
        (RISING, ([1, 3], CUTS)),
        (RISING, {"pieces": PIECES, "cuts": CUTS}),
        (RISING, ([1.0, 3.0, 4.0], {"s": [1, 1, 1], "a": [0, 1, 1], "b": [0, 0, 1], "t": [0] * 3})),
        (RISING, "breakpoints: 1 3\ncut: s\ncut: s a\ncut: s a b"),
        (RISING, "1\n3"),
        (RISING, "from,to,constant,slope\n0,1,0,2\n1,3,1,1\n3,4,4,0"),
        (for_all_lambda([("s", "t", "lambda - 1")], clamp=True), ([1], [{"s"}, {"s"}])),
        (for_all_lambda([("s", "t", "lambda")], (1, 1)), ([], [{"s"}])),
        (ENDLESS, "unbounded"),
    ],
)
def test_a_right_answer_is_certified(problem, answer):
    verdict = check(problem, answer, z3=True)
    assert verdict, verdict
    assert "<svg" in verdict._repr_html_()


@pytest.mark.parametrize(
    ("problem", "answer", "why"),
    [
        (RISING, [1], "it misses the breakpoint 3, where the slope changes from 1 to 0"),
        (RISING, [1, 2, 3], "the slope does not change at 2"),
        (RISING, [1, 2], "the slope changes at 3, and not at 2"),
        (RISING, ([1, 3], CUTS[:2]), "it has 2 cuts, and the maximum has 3 pieces"),
        (RISING, ([1, 3], [{"s"}, *CUTS[:2]]), "at λ = 3, the cut with the source side {s} has"),
        (RISING, {"pieces": [*PIECES[:2], (3, 4, 5, 0)]}, "4 on [3, 4], and not 5 on [3, 4]"),
        (ENDLESS, [], "the network is unbounded"),
    ],
)
def test_a_wrong_answer_is_shown_why(problem, answer, why):
    verdict = check(problem, answer)
    assert verdict.status == "refuted"
    assert why in verdict.reason
    assert "<svg" in verdict._repr_html_()
    assert xf.check_with_z3(problem, answer).status == "refuted"


def test_a_tolerance_covers_a_breakpoint():
    for problem, answer in [(RISING, ([1, 3.001], CUTS))]:
        assert check(problem, answer, tolerance="1/100").status == "within-tolerance"
        assert check(problem, answer, tolerance="1/10000").status == "refuted"


@pytest.mark.parametrize(
    ("problem", "answer", "why"),
    [
        (RISING, 4, "expected a list of numbers"),
        (RISING, {"breakpoints": [1, 3], "value": 4}, "'value' is unknown"),
    ],
)
def test_what_cannot_be_judged_is_refused(problem, answer, why):
    with pytest.raises(xf.InputError, match=why):
        check(problem, answer)
