"""One suite for every algorithm on every number type."""

import json
import sys
from fractions import Fraction

import pytest
from hypothesis import example, given, settings

import exactflow as xf
from exactflow.numbers.conversion import to_number
from exactflow.numbers.linear import Linear
from exactflow.solvers import catalogue
from exactflow.solvers.preflow import SELECTION_RULES
from exactflow.solvers.reductions import MaximumFlow, engine_of
from exactflow.testing import assert_number_type, networks
from tests.common import (
    CASES,
    CORRECT_ALGORITHMS,
    NUMBER_KINDS,
    PUBLIC,
    Opaque,
    assert_agrees_with_brute_force,
    detour,
    needs_public,
    network,
    public_answers,
    whole_model,
)

CASE_ANSWERS = json.loads((CASES / "answers.json").read_text())
LARGER = networks("small-integer", max_nodes=14, max_arcs=60)


def rule_for(algorithm):
    return "widest" if algorithm == "ford-fulkerson" else None


def assert_passes_audit(net, algorithm, **options):
    verdict = xf.audit(net, xf.trace(net, algorithm, **{"rule": rule_for(algorithm)} | options))
    assert verdict, f"{algorithm}: {verdict.reason}"


@pytest.mark.parametrize("numbers", NUMBER_KINDS)
def test_all_agree_with_brute_force_and_pass_the_audit(numbers):
    @settings(max_examples=settings().max_examples // (3 if numbers == "algebraic" else 2))
    @example(network(("sa", 3, 2), ("at", 1)))
    @example(network(("sa", "inf", 2), ("at", "inf")))
    @given(whole_model(numbers, max_nodes=7))
    def check(net):
        solutions = [xf.solve(net, name, rule=rule_for(name)) for name in CORRECT_ALGORITHMS]
        assert_agrees_with_brute_force(net, solutions[0])
        for algorithm, solution in zip(CORRECT_ALGORITHMS, solutions, strict=True):
            assert outcome(solution) == outcome(solutions[0]), algorithm
            assert_passes_audit(net, algorithm)

    check()


def outcome(solution):
    value = solution.certificate.value if solution.status == "optimal" else None
    return solution.status, value, solution.source_side


@settings(max_examples=settings().max_examples // 2)
@given(LARGER)
def test_all_pass_the_audit_on_larger_networks(net):
    for algorithm in CORRECT_ALGORITHMS:
        assert_passes_audit(net, algorithm)


@settings(max_examples=20)
@given(networks("small-integer", parametric=True, max_nodes=8, max_arcs=16))
def test_all_run_unchanged_on_linear_functions(net):
    indexed, first = net.graph.indexed.just_above(0, 1), xf.solve_parametric(net).pieces[0]
    for algorithm in CORRECT_ALGORITHMS:
        value = engine_of(catalogue.ALGORITHMS[algorithm])(indexed, indexed.zero_flow()).value
        assert value == Linear(first.constant, first.slope), algorithm


def test_runs_on_a_type_with_nothing_but_sums_and_comparisons():
    assert_number_type(Opaque, examples=12)


@settings(max_examples=20)
@given(LARGER)
def test_generic_push_relabel_takes_any_selection_rule(net):
    for rule in [*SELECTION_RULES, max]:
        assert_passes_audit(net, "push-relabel", rule=rule)


@pytest.mark.parametrize("name", CASE_ANSWERS)
def test_the_cases_that_break_other_solvers(name):
    expected = CASE_ANSWERS[name]
    if expected["status"] == "invalid":
        with pytest.raises(xf.InputError):
            xf.read(CASES / name)
        return
    net, value, side = xf.read(CASES / name), None, None
    if expected["status"] == "optimal":
        value = to_number(expected["value"])
        side = set(min(expected["min_cut_source_sides"], key=len))
    for algorithm in ["auto", *CORRECT_ALGORITHMS]:
        assert outcome(xf.solve(net, algorithm)) == (expected["status"], value, side), algorithm


@needs_public
@pytest.mark.parametrize("name", public_answers("value"))
def test_the_public_files(name):
    net, value = xf.read(PUBLIC / name), Fraction(public_answers("value")[name])
    # The slower algorithms would take seconds on the two largest files, and show nothing new.
    is_large = net.graph.indexed.arc_count > 2_000
    for algorithm in ["auto", *(["dinitz"] if is_large else CORRECT_ALGORITHMS)]:
        assert xf.solve(net, algorithm, rule=rule_for(algorithm)).value == value, algorithm


@pytest.mark.parametrize("algorithm", ["auto", *catalogue.ALGORITHMS])
def test_a_chain_longer_than_the_recursion_limit(algorithm):
    length = sys.getrecursionlimit() + 100
    chain = xf.Network(((i, i + 1, 2 if i < length - 1 else 1) for i in range(length)), 0, length)
    solution = xf.solve(chain, algorithm)
    assert (solution.value, solution.cut_arcs) == (1, (length - 1,))


def test_a_wrong_proposal_is_never_returned(monkeypatch):
    monkeypatch.setattr(
        "exactflow.problems.max_flow.solving.maximize_auto",
        lambda _, start: MaximumFlow(0, start, [0]),
    )
    with pytest.raises(xf.SolverError, match="the cut's capacity is 5"):
        xf.solve(detour())


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"algorithm": "dinic"}, "did you mean dinitz"),
        ({"algorithm": "dinitz", "budget": 3}, "only ford-fulkerson"),
        ({"algorithm": "mpm", "rule": "widest"}, "take a rule"),
        ({"algorithm": "push-relabel", "rule": "widest"}, "no selection rule"),
        ({"algorithm": "push-relabel", "rule": lambda _: "t"}, "not an active node"),
        ({"algorithm": "ford-fulkerson", "budget": -1}, "whole number"),
        ({"algorithm": "dinitz", "heuristics": False}, "choose one of push-relabel, "),
        ({"heuristics": "no"}, "True or False"),
    ],
)
def test_bad_options(options, message):
    with pytest.raises(xf.InputError, match=message):
        xf.solve(detour(), **options)


def test_solve_on_a_parametric_network_asks_for_its_range():
    with pytest.raises(xf.InputError, match="λ has no range"):
        xf.solve(network(("st", "1+lambda")))
