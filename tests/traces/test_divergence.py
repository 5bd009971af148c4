from fractions import Fraction

import pytest
import sympy

import exactflow as xf
from exactflow.numbers.conversion import to_real
from exactflow.traces.audit import divergence as checker
from exactflow.traces.audit.divergence import Recurrence
from exactflow.traces.divergence import golden
from tests.common import network
from tests.mutation import refutes_all, rejection_lines, without_rejection

GOLDEN, SCRIPT = golden()
SOUND = xf.diverge().recurrence


def golden_with(*extra, r="(sqrt(5)-1)/2", outer=4):
    capacities = [outer, outer, outer, 1, 1, r, outer, outer, outer]
    return xf.Network(
        [*((*arc[:2], x) for arc, x in zip(GOLDEN.arcs, capacities, strict=True)), *extra], "s", "t"
    )


def test_the_golden_network():
    result, r = xf.diverge(rounds=6), (sympy.sqrt(5) - 1) / 2
    assert (result.proved, result.limit, result.maximum) == (True, 2 + sympy.sqrt(5), 9)
    assert result.factor == sympy.expand(r**2)
    assert result.values == [
        sympy.expand(1 + 2 * sum(r**i for i in range(1, 2 * k + 1))) for k in range(1, 7)
    ]
    assert result.augmentations_of == {"edmonds-karp": 3, "dinitz": 3}
    assert 60 < result.float_step < 90


def test_the_cubic_network_never_ends_although_its_limit_is_the_maximum():
    result, r = xf.diverge("cubic"), "CRootOf(x**3+x-1, 0)"
    assert result.proved
    assert to_real(result.limit) == to_real(result.maximum) == to_real(f"2 + {r} + {r}**2")
    assert to_real(result.factor) == to_real(f"{r}**4")


@pytest.mark.parametrize("r", ["0.618", "0.6180339887498948482", "(sqrt(5)-1)/2 + 1e-30"])
def test_a_network_near_the_golden_one_ends(r):
    result = xf.diverge(golden_with(r=r), SCRIPT)
    assert (result.outcome, result.proved, result.limit) == ("ends", False, None)


def test_a_run_that_repeats_for_long_and_then_fills_an_outer_arc_is_not_proved():
    result = xf.diverge(golden_with(outer="(1+sqrt(5))/2 - 1e-30"), SCRIPT)
    assert result.outcome == "ends"


def test_out_of_budget_is_undecided_unless_the_numbers_are_rational():
    assert (
        xf.diverge(golden_with(r="(sqrt(5)-1)/2 + 1e-90"), SCRIPT, budget=20).outcome == "undecided"
    )
    slow = network(("sa", 10**9), ("sb", 10**9), ("at", 10**9), ("bt", 10**9), ("ab", 1))
    assert xf.diverge(slow, xf.Script(repeat=["sabt", "sbat"])).outcome == "ends"


def test_infinite_and_parallel_arcs_and_a_rotated_script():
    rotated = xf.Script([*SCRIPT.first, SCRIPT.repeat[0]], [*SCRIPT.repeat[1:], SCRIPT.repeat[0]])
    assert xf.diverge(
        golden_with(("s", "a", 1), ("s", "b", "inf")), rotated
    ).limit == 2 + sympy.sqrt(5)


HALF = Fraction(1, 2)
FORGERIES = [
    (GOLDEN, SOUND._replace(factor=1), "between 0 and 1"),
    (GOLDEN, SOUND._replace(factor=HALF), "does not scale"),
    (GOLDEN, SOUND._replace(start=[1] + [0] * 8), "node a takes in"),
    (GOLDEN, SOUND._replace(period=["sb"]), "not a simple one"),
    (GOLDEN, SOUND._replace(period=["st"]), "no arc joins"),
    (network(("st", 0)), Recurrence([0], [], ["st"], HALF, [0]), "runs out of room"),
    (golden_with(outer="(1+sqrt(5))/2 - 1e-30"), SOUND, "bottleneck of a path moves"),
    (
        golden_with(("s", "d", "5/2")),
        SOUND._replace(start=[0] * 10, limit=[*SOUND.limit, 0]),
        "widest",
    ),
]


def test_the_checker_refutes_forged_proofs():
    assert checker.check_recurrence(GOLDEN.graph, SOUND)
    for forgery in FORGERIES:
        assert refutes_all(checker.check_recurrence, [forgery]), checker.check_recurrence(
            *forgery[:2]
        )


@pytest.mark.parametrize("line", rejection_lines(checker))
def test_removing_any_one_check_is_noticed(line):
    assert not refutes_all(without_rejection(checker, line).check_recurrence, FORGERIES)


def test_an_empty_script_is_not_taken_for_the_examples_own():
    with pytest.raises(xf.InputError, match="at least one path"):
        xf.diverge("golden", [])
