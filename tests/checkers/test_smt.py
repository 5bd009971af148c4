import json
from dataclasses import replace
from fractions import Fraction
from unittest.mock import Mock, call

import cvc5
import pytest
from hypothesis import given, settings

import exactflow as xf
from exactflow.checkers.smt import encoding
from exactflow.checkers.smt.deciding import TimeLimit
from exactflow.core.writing import answer_text
from exactflow.numbers.algebraic import Algebraic
from exactflow.problems.max_flow.checking import Infeasible, Optimal, Unbounded
from tests.checkers import parametric_forgeries as forgeries
from tests.checkers.test_max_flow import FORGERIES
from tests.common import CASES, detour, network, whole_model

VALID_CASES = sorted(
    json.loads((CASES / "answers.json").read_text()).keys() - {"source-equals-sink.json"}
)
ROOTS = ["sqrt(2+sqrt(2))", "CRootOf(x**3+x-1,0)**2", "2**(1/3)"]
IRRATIONAL = network(*zip(["sa", "at", "at"], ROOTS, strict=True))
IRRATIONAL_ANSWER = xf.solve(IRRATIONAL).certificate
SINGLE_ROOTS = [(net, xf.solve(net).certificate) for net in (network(("st", x)) for x in ROOTS)]


def cvc5_says(net, claim):
    solver = cvc5.Solver(cvc5.TermManager())
    solver.setOption("strict-parsing", "true")
    parser = cvc5.InputParser(solver)
    text = "".join(answer_text(net.graph, claim, "smt2"))
    parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, text, "obligations")
    replies = []
    while not (command := parser.nextCommand()).isNull():
        replies.append(command.invoke(solver, parser.getSymbolManager()))
    return "".join(replies).strip()


@pytest.mark.parametrize("name", VALID_CASES)
def test_z3_and_cvc5_confirm_the_cases(name):
    net = xf.read(CASES / name)
    solution = xf.solve(net)
    assert xf.check_with_z3(net, solution)
    assert cvc5_says(net, solution.certificate) == "unsat"


@pytest.mark.parametrize("numbers", ["rational", "algebraic"])
def test_z3_confirms_every_outcome(numbers):
    @settings(max_examples=30)
    @given(whole_model(numbers, max_nodes=5, max_arcs=8))
    def check(net):
        verdict = xf.check_with_z3(net, xf.solve(net))
        assert verdict, verdict.reason

    check()


@settings(max_examples=30)
@given(whole_model("small-integer", parametric=True, max_nodes=5, max_arcs=8))
def test_z3_confirms_parametric_answers(net):
    verdict = xf.check_with_z3(net, xf.solve_parametric(net))
    assert verdict, verdict.reason


@pytest.mark.parametrize(
    "net",
    [forgeries.MONOTONE, forgeries.CLAMPED, network(("sa", "sqrt(2)*λ"), ("at", 1), range=(0, 1))],
)
def test_both_confirm_nested_clamped_and_irrational_ranges(net):
    solution = xf.solve_parametric(net)
    assert xf.check_with_z3(net, solution)
    assert cvc5_says(net, solution.certificate) == "unsat"


@pytest.fixture
def without_our_checker(monkeypatch):
    def refuse(*_):
        pytest.fail("our own checker or sign routine was asked")

    monkeypatch.setattr("exactflow.problems.max_flow.checking.accepts", refuse)
    monkeypatch.setattr("exactflow.checkers.flows.value_of_feasible_flow", refuse)
    monkeypatch.setattr(Algebraic, "_compare", refuse)


@pytest.mark.usefixtures("without_our_checker")
class TestZ3Alone:
    @pytest.mark.parametrize(
        ("net", "claim"), [x[:2] for x in FORGERIES if not isinstance(x[1], Unbounded)]
    )
    def test_refutes_forgeries(self, net, claim):
        assert xf.check_with_z3(net, claim).status == "refuted"

    def test_refutes_a_false_claim_of_unboundedness(self):
        assert (
            "arc 0 (s -> a) is finite"
            in xf.check_with_z3(detour(), Unbounded([0] * 5, "sat", [0, 3])).reason
        )

    def test_shows_the_better_flow(self):
        verdict = xf.check_with_z3(network(("sa", 2), ("at", 3)), Optimal(0, [0, 0], ["s"]))
        assert "no flow is better: here is one, of value " in verdict.reason

    def test_shows_the_broken_constraint(self):
        verdict = xf.check_with_z3(detour(), Optimal(5, [2, 3, 2, 0, 5], ["s"]))
        assert "arc 4 (b -> t) is above its capacity (5 against 4)" in verdict.reason

    def test_confirms_several_kinds_of_root_together(self):
        assert xf.check_with_z3(IRRATIONAL, IRRATIONAL_ANSWER)

    @pytest.mark.parametrize(("net", "answer"), SINGLE_ROOTS)
    def test_sees_a_tiny_error_beside_each_kind_of_root(self, net, answer, monkeypatch):
        # No enclosure can prove a false claim, and z3 takes seconds over the finest.
        monkeypatch.setattr("exactflow.checkers.smt.deciding._ENCLOSURE_BITS", (64, 512))
        forged = replace(answer, value=answer.value + Fraction(1, 10**40))
        assert xf.check_with_z3(net, forged).status == "refuted"


@pytest.mark.parametrize(("net", "claim"), [x[:2] for x in forgeries.FALSE_CLAIMS])
def test_z3_refutes_false_parametric_claims(net, claim):
    assert xf.check_with_z3(net, claim).status == "refuted"


def test_a_wrong_hint_from_our_arithmetic_misleads_nobody(monkeypatch):
    net = network(("st", "sqrt(2)"))
    monkeypatch.setattr(
        encoding, "enclose", lambda _, bits: (1 << bits, 1 << bits)
    )  # sqrt(2) is 1!
    assert xf.check_with_z3(net, Optimal(1, [1], ["s"])).status == "refuted"


def test_a_hundred_square_roots():
    net = network(
        *[
            (ends, f"sqrt({k + offset})")
            for k in range(2, 55)
            for ends, offset in (("sa", 0), ("at", 1000))
        ]
    )
    assert xf.check(net, xf.solve(net), z3=True)


def test_a_time_out_is_undecided_and_never_a_pass():
    verdict = xf.check(detour(), xf.solve(detour()), z3=True, timeout=0)
    assert verdict.status == "undecided"
    assert not verdict


def test_a_search_that_runs_out_is_undecided():
    assert xf.check_with_z3(detour(), xf.solve(detour()), timeout=1e-6).status == "undecided"


def test_all_searches_share_one_time_limit(monkeypatch):
    clock = Mock(**{"monotonic.return_value": 100})
    monkeypatch.setattr("exactflow.checkers.smt.deciding.time", clock)
    limit, solver = TimeLimit(3), Mock()
    for now, is_time_left in [(101, True), (102.5, True), (103, False)]:
        clock.monotonic.return_value = now
        assert limit.impose_on(solver) == is_time_left
    assert solver.set.mock_calls == [call(timeout=2000), call(timeout=500)]


def test_cvc5_finds_a_forgery():
    assert cvc5_says(detour(), Optimal(4, [2, 2, 2, 0, 4], ["s"])) == "sat"
    assert cvc5_says(detour(), Infeasible(["a"])) == "sat"


def test_a_name_cannot_become_a_command():
    name = "x|)\n(assert false)\r; λ"
    net = xf.Network([("s", name, 1), (name, "t", 1)], "s", "t")
    assert cvc5_says(net, Optimal(0, [0, 0], ["s"])) == "sat"


FORCED = network(("sa", 1), ("at", 5, 2), ("sb", 1))
OPEN = network(("sa", "inf"), ("at", "inf"))
SHORT = xf.CostNetwork([("a", "b", 1, 3), ("c", "b", 9, 1)], {"a": 2, "b": -2})
ENDLESS = xf.CostNetwork([("a", "b", "inf", -1), ("b", "a", "inf", 0), ("b", "c", 1, 0)])


@pytest.mark.parametrize(
    ("net", "answer", "is_right"),
    [
        (FORCED, {"obstacle": ["a"]}, True),
        (FORCED, {"obstacle": ["b"]}, False),
        (FORCED, {"obstacle": ["a", "t"]}, False),
        (FORCED, {"obstacle": ["a", "stranger"]}, False),
        (SHORT, {"obstacle": ["a"]}, True),
        (SHORT, {"obstacle": ["b", "c"]}, True),
        (SHORT, {"obstacle": ["b"]}, False),
        (SHORT, {"status": "infeasible", "cost": 5}, False),
        (OPEN, {"path": ["s", "a", "t"], "path_arcs": [0, 1]}, True),
        (OPEN, {"path": ["s", "a", "a"], "path_arcs": [0, 1]}, False),
        (OPEN, {"path": ["s", "a", "t"], "path_arcs": [0, 1, 7]}, False),
        (ENDLESS, {"cycle": ["a", "b", "a"], "cycle_arcs": [0, 1]}, True),
        (ENDLESS, {"cycle": ["a", "c", "a"], "cycle_arcs": [0, 1]}, False),
    ],
)
def test_z3_judges_the_witness_as_well_as_the_outcome(net, answer, is_right):
    assert bool(xf.check_with_z3(net, answer)) is bool(xf.check(net, answer)) is is_right
