import pytest

import exactflow as xf
from exactflow.model.verdict import Rejection
from exactflow.problems.parametric import checking, nested_cuts
from exactflow.problems.parametric.certificate import EndFlows, NestedCuts
from exactflow.proved import flows
from tests.checkers import parametric_forgeries as forgeries
from tests.common import network
from tests.forgeries.kinds.parametric import is_true
from tests.mutation import refutes_all, rejection_lines, without_rejection

INEXACT = [
    (forgeries.GENERAL, forgeries.with_evidence(forgeries.general, **change), words)
    for change, words in [
        ({"knots": [0.5, 1, 2]}, "the knots hold a float"),
        ({"flows": [[0.5, 0.5], [1, 1], [1, 1]]}, "the flow holds a float"),
    ]
]
FORGERIES = forgeries.FALSE_CLAIMS + forgeries.BAD_EVIDENCE + INEXACT


@pytest.mark.parametrize("name", ["general", "monotone", "clamped", "endless"])
def test_sound_certificates_are_accepted(name):
    assert checking.check_parametric(
        getattr(forgeries, name.upper()).graph, getattr(forgeries, name)
    )


@pytest.mark.parametrize(("net", "claim", "words"), FORGERIES)
def test_a_forgery_is_refuted_by_name(net, claim, words):
    verdict = checking.check_parametric(net.graph, claim)
    assert verdict.status == "refuted"
    assert words in verdict.reason


@pytest.mark.parametrize("line", rejection_lines(checking, but_not="UNEXPLAINED"))
def test_removing_any_one_check_is_noticed(line):
    assert not refutes_all(without_rejection(checking, line).check_parametric, FORGERIES)


@pytest.mark.parametrize("line", rejection_lines(nested_cuts, but_not="UNEXPLAINED"))
def test_removing_any_one_check_of_nested_cuts_is_noticed(line, monkeypatch):
    mutant = without_rejection(nested_cuts, line)
    monkeypatch.setattr(checking, "stretches_of_nested_cuts", mutant.stretches_of_nested_cuts)
    assert not refutes_all(checking.check_parametric, FORGERIES)


@pytest.mark.parametrize(
    ("name", "function"),
    [
        ("general", "is_optimal_piece"),
        ("general", "is_infeasible_piece"),
        ("clamped", "is_optimal_piece"),
        ("endless", "is_unbounded_piece"),
    ],
)
def test_nothing_is_certified_that_the_proved_function_refuses(name, function, monkeypatch):
    monkeypatch.setattr(flows, function, lambda *_: False)
    verdict = checking.check_parametric(
        getattr(forgeries, name.upper()).graph, getattr(forgeries, name)
    )
    assert (verdict.status, verdict.reason) == ("refuted", "the proved checker refuses it")


@pytest.mark.parametrize(
    ("arcs", "options"),
    [
        ([("sa", 5), ("ab", 1), ("bt", "λ")], {}),
        ([("sa", "λ"), ("ab", 3), ("bt", "3-λ"), ("sb", "1/2")], {}),
        ([("sa", "λ-1"), ("ab", 3), ("bt", 5), ("sc", "λ-9"), ("ct", 1)], {"clamp": True}),
        ([("sa", "λ"), ("ba", 1), ("bt", 5)], {"undirected": True}),
        ([("sa", 1, 1), ("at", "λ")], {}),
        ([("sa", 2, 2), ("at", "λ")], {}),
        ([("sa", "2-λ"), ("at", 2, 2)], {}),
        ([("sa", "λ"), ("at", 3, 3)], {}),
    ],
)
def test_what_is_certified_agrees_with_brute_force(arcs, options):
    net = network(*arcs, range=(0, 2), **options)
    claim = xf.solve_parametric(net).certificate
    assert checking.check_parametric(net.graph, claim)
    assert is_true(net, claim)


@pytest.mark.parametrize(
    ("arcs", "evidence", "words"),
    [
        (  # The second cut is tight only at its end.
            [("sa", "λ"), ("at", 2)],
            EndFlows([0, 1, 2], [[0, 0], [1, 1], [2, 2]], [["s"], ["s", "a"]]),
            "at λ = 1, the cut's capacity is 2",
        ),
        ([("st", "inf")], EndFlows([0, 2], [[0], [0]], [["s"]]), "capacity is inf"),
        ([("st", 1)], EndFlows([0, 0, 2], [[1]] * 3, [["s"]] * 2), "and rise"),
        (  # Flow comes back into the cut.
            [("sa", "2+λ"), ("ba", 1), ("sb", 1), ("bt", 5)],
            NestedCuts("source", [0, 2], [["a"]], [0, 1, 0, 0]),
            "between 0 and 0",
        ),
    ],
)
def test_evidence_with_one_flaw_proves_nothing(arcs, evidence, words):
    with pytest.raises(Rejection, match=words):
        checking.proven_by(network(*arcs, range=(0, 2)).graph, [], evidence)


def test_a_certificate_has_to_cover_the_low_end_of_the_range_too():
    narrow = xf.solve_parametric(forgeries.MONOTONE, (1, 2)).certificate
    assert (
        "the network's range is"
        in checking.check_parametric(forgeries.MONOTONE.graph, narrow).reason
    )
