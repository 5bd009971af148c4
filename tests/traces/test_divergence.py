import json
import pickle
from dataclasses import replace
from fractions import Fraction

import pytest
import sympy

import exactflow as xf
from exactflow.numbers.conversion import to_real
from exactflow.problems.divergence import checking as checker
from exactflow.problems.divergence.checking import Recurrence
from exactflow.proved import divergence as proved
from exactflow.traces.divergence import golden
from tests.common import DATA, network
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
    (GOLDEN, replace(SOUND, factor=1), "between 0 and 1"),
    (GOLDEN, replace(SOUND, factor=HALF), "does not scale"),
    (GOLDEN, replace(SOUND, start=[1] + [0] * 8), "node a takes in"),
    (GOLDEN, replace(SOUND, period=["sb"]), "not a simple one"),
    (GOLDEN, replace(SOUND, start=[0.0] * 9), "float"),
    (GOLDEN, replace(SOUND, period=[""]), "not a simple one"),
    (GOLDEN, replace(SOUND, period=["st"]), "no arc joins"),
    (network(("st", 0)), Recurrence([0], [], ["st"], HALF, [0]), "runs out of room"),
    (golden_with(outer="(1+sqrt(5))/2 - 1e-30"), SOUND, "moves to another arc"),
    (
        golden_with(("s", "d", "5/2")),
        replace(SOUND, start=[0] * 10, limit=[*SOUND.limit, 0]),
        "widest",
    ),
]


def test_the_checker_refutes_forged_proofs():
    assert checker.check_recurrence(GOLDEN.graph, SOUND)
    for forgery in FORGERIES:
        assert refutes_all(checker.check_recurrence, [forgery]), forgery[2]


def test_only_the_proved_function_accepts(monkeypatch):
    monkeypatch.setattr(proved, "is_divergent", lambda *_: False)
    assert xf.check(GOLDEN, SOUND).reason == "the proved checker refuses it"
    assert xf.diverge(budget=5).outcome == "undecided"


def with_one_change(value):
    """Each number moved by one, and each list a place shorter or longer."""
    if not isinstance(value, list):
        yield from (value - 1, value + 1)
        return
    yield from (value[:-1], value + value[-1:])
    for place, item in enumerate(value):
        yield from ([*value[:place], x, *value[place + 1 :]] for x in with_one_change(item))


def test_the_proved_function_refuses_every_change_to_its_witness():
    run = checker._Replay(GOLDEN.graph, SOUND)
    claim = [run.paths, len(SOUND.lead_in), list(SOUND.limit), SOUND.factor]
    sound = [*claim, run.flows, run.arcs, run.tightest, run.amounts]
    assert proved.is_divergent(run.net, *sound)
    changes = [x for x in with_one_change(sound) if len(x) == len(sound)]
    assert len(changes) > 200
    assert not any(proved.is_divergent(run.net, *x) for x in changes)


def test_undirected_arcs_and_several_terminals():
    arcs = [(*arc[:2], arc.capacity) for arc in GOLDEN.arcs]
    arcs[0], arcs[-1] = ("z", "a", 4), xf.Arc("d", "y", "inf", undirected=True)
    script = xf.Script(["sbct"], ["sdcbat", "sbcdy", "sdcbat", "zabct"])
    assert xf.diverge(xf.Network(arcs, ["s", "z"], ["t", "y"]), script).limit == 2 + sympy.sqrt(5)


def test_a_result_and_its_verdict_can_be_pickled_and_drawn():
    result = xf.diverge("cubic", rounds=3)
    verdict = xf.check(result.solution.network, result.recurrence)
    loaded, loaded_verdict = pickle.loads(pickle.dumps((result, verdict)))
    assert (loaded.proved, loaded.values, loaded.limit) == (True, result.values, result.limit)
    assert loaded_verdict.scene.claim == result.recurrence
    assert "for ever" in loaded_verdict._repr_html_()


FROZEN = DATA / "frozen" / "divergence-v1"


def test_the_frozen_certificate_holds_and_every_number_in_it_matters():
    net, file = xf.read(FROZEN / "golden.network.json"), FROZEN / "golden.certificate.json"
    assert xf.check(net, file)
    sound = json.loads(file.read_text())
    forgeries = [{"factor": "1/2"}, {"first": []}, {"repeat": sound["repeat"][::-1]}, {"more": 1}]
    for key in ("start", "limit"):
        forgeries += ({key: [*sound[key][:i], "1/7", *sound[key][i + 1 :]]} for i in range(9))
    assert {xf.check(net, sound | change).status for change in forgeries} == {"refuted"}
    assert xf.check(golden_with(r="0.618"), file).status == "refuted"
    with pytest.raises(xf.InputError, match="z3 does not judge"):
        xf.check(net, file, z3=True)


@pytest.mark.parametrize("line", rejection_lines(checker))
def test_removing_any_one_check_is_noticed(line, monkeypatch):
    mutant = without_rejection(checker, line).check_recurrence
    if refutes_all(mutant, FORGERIES):
        monkeypatch.setattr(proved, "is_divergent", lambda *_: False)
        assert mutant(GOLDEN.graph, SOUND)


def test_an_empty_script_is_not_taken_for_the_examples_own():
    with pytest.raises(xf.InputError, match="at least one path"):
        xf.diverge("golden", [])
