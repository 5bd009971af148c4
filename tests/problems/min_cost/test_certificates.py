"""The checker and z3 on files: the frozen samples, which never change, and forgeries of them."""

import json
import random

import pytest
import z3

import exactflow as xf
from exactflow.core.writing import answer_text
from exactflow.formats.certificate import members_of
from tests.common import DATA
from tests.cost_oracle import OUTCOMES, random_network

FROZEN = DATA / "frozen" / "min-cost-v1"
ROADS = [("s", "a", 3, "0.9"), ("a", "t", 2, "sqrt(2)", 1), ("s", "t", "inf", 3)]
LOOPING = [("s", "a", 1, 1), ("a", "t", 2, 1), ("a", "b", "inf", 1), ("b", "a", "inf", "-3/2")]
ENDS = {"source": "s", "sink": "t"}
NETWORKS = {
    "optimal": xf.CostNetwork(ROADS, {"s": 3, "t": -3}),
    "infeasible": xf.CostNetwork(ROADS[:2], {"s": 3, "t": -3}),
    "unbounded": xf.CostNetwork(LOOPING, {"s": 1, "t": -1}),
    "maximum": xf.CostNetwork([("s", "a", 3, 1), ("a", "t", 2, 2), ("a", "t", 2, 5)], **ENDS),
    "maximum-infeasible": xf.CostNetwork([("s", "a", 0, 1), ROADS[1]], **ENDS),
    "maximum-unbounded": xf.CostNetwork(LOOPING, **ENDS),
    "no-maximum": xf.CostNetwork(ROADS, **ENDS),
}


def sample(name):
    return json.loads((FROZEN / f"{name}.certificate.json").read_text())


@pytest.mark.parametrize("name", NETWORKS)
def test_frozen_samples(name):
    assert xf.check(NETWORKS[name], FROZEN / f"{name}.certificate.json", z3=True)


@pytest.mark.parametrize("name", NETWORKS)
def test_what_is_written_is_read_back(name, tmp_path):
    xf.write(xf.solve_min_cost(NETWORKS[name]), tmp_path / "proof.json")
    assert json.loads((tmp_path / "proof.json").read_text()).keys() == sample(name).keys()
    assert xf.check(NETWORKS[name], tmp_path / "proof.json")


@pytest.mark.parametrize(
    ("name", "change", "reason"),
    [
        ("optimal", {"cost": "7"}, "not 7 as claimed"),
        ("optimal", {"flow": ["2", "2", "2"]}, "node s sends out 4, net, but its supply is 3"),
        ("optimal", {"flow": ["3", "3", "0"]}, "above its capacity"),
        ("optimal", {"flow": ["0", "0", "3"], "cost": "9"}, "below its lower bound"),
        ("optimal", {"flow": ["1", "1", "2"], "cost": "6.9 + sqrt(2)"}, "could carry more"),
        ("optimal", {"flow": ["2", "2"]}, "2 entries for 3 arcs"),
        ("optimal", {"prices": {"s": "0", "a": "0", "t": "3"}}, "could carry less"),
        ("optimal", {"prices": {"s": "0", "a": "0.9"}}, "node t has no price"),
        ("optimal", {"prices": {"s": "0", "a": "0.9", "t": "3", "z": "1"}}, "z is not a node"),
        ("optimal", {"value": "3", "source_side": []}, "the network has no source or sink"),
        ("optimal", {"gain": "3"}, "no part of this kind"),
        ("optimal", {"status": "best"}, "is not optimal, infeasible or unbounded"),
        ("unbounded", {"flow": ["0"] * 4}, "its supply is 1"),
        ("unbounded", {"cycle": ["a", "b"], "cycle_arcs": [2]}, "does not end where it starts"),
        ("unbounded", {"cycle": ["s", "a"], "cycle_arcs": [0]}, "not an infinite arc from s to a"),
        ("unbounded", {"cycle": ["a", "a"], "cycle_arcs": [9]}, "does not exist"),
        ("unbounded", {"cycle": ["a"], "cycle_arcs": []}, "exactly one arc between"),
        ("maximum", {"flow": ["2", "2", "0"], "value": "2", "cost": "6"}, "cut's capacity is 3"),
        ("maximum", {"flow": ["3", "1", "2"], "cost": "15"}, "could carry more"),
        ("maximum", {"sinks": ["a"]}, "but the network asks for the cheapest maximum flow"),
        ("maximum-unbounded", {"flow": ["0"] * 4, "value": "0"}, "cut's capacity is 1"),
        ("no-maximum", {"path": ["s", "a", "t"], "path_arcs": [0, 1]}, "not an infinite arc"),
    ],
)
def test_forgeries_are_refuted_by_the_checker_and_by_z3(name, change, reason):
    forged = sample(name) | change
    verdict = xf.check(NETWORKS[name], forged)
    assert verdict.status == "refuted"
    assert reason in verdict.reason
    assert xf.check_with_z3(NETWORKS[name], forged).status == "refuted"


@pytest.mark.parametrize(
    ("name", "network", "reason"),
    [
        ("infeasible", NETWORKS["optimal"], "the bounds allow"),
        (
            "unbounded",
            xf.CostNetwork([*LOOPING[:3], ("b", "a", "inf", -1)], {"s": 1, "t": -1}),
            "not negative",
        ),
        ("maximum-unbounded", NETWORKS["unbounded"], "asks for the cheapest flow that meets"),
        ("unbounded", NETWORKS["maximum-unbounded"], "is for the cheapest flow that meets"),
    ],
)
def test_a_certificate_of_another_network_is_refuted(name, network, reason):
    assert reason in xf.check(network, sample(name)).reason
    assert xf.check_with_z3(network, sample(name)).status == "refuted"


def test_a_file_cannot_choose_its_own_terminals():
    circulation = xf.CostNetwork(NETWORKS["maximum"].arcs)
    with pytest.raises(xf.InputError, match="--source and --sink"):
        xf.check(circulation, sample("maximum"))
    assert xf.check(circulation, xf.solve_min_cost(circulation, **ENDS))


def test_an_answer_to_the_other_question_is_never_certified():
    with_costs = NETWORKS["maximum"]
    plain = xf.Network([arc[:3] for arc in with_costs.arcs], **ENDS)
    for network, answer in [(plain, sample("maximum")), (with_costs, xf.solve(plain))]:
        with pytest.raises(xf.InputError, match="cost"):
            xf.check(network, answer)


def test_terminals_of_a_kind_need_one_price():
    net = xf.CostNetwork(
        [("r", "a", 1, 1), ("s", "a", 1, 5), ("a", "t", 1, 0)], source=["r", "s"], sink="t"
    )
    forged = {"format": "exactflow-certificate", "version": 1, "question": "min-cost"}
    forged |= members_of(xf.solve_min_cost(net).certificate)
    forged |= {
        "flow": ["0", "1", "1"],
        "cost": "5",
        "prices": dict(zip("rsat", "4055", strict=True)),
    }
    assert xf.check(net, forged).reason == "the sources do not all have the same price"
    assert xf.check_with_z3(net, forged).status == "refuted"


@pytest.mark.parametrize("numbers", ["integer", "rational", "algebraic"])
def test_z3_confirms_our_answers(numbers):
    for seed, outcome in enumerate(OUTCOMES * 2):
        net = random_network(random.Random(seed), numbers, outcome, has_terminals=seed > 2)
        assert xf.check_with_z3(net, xf.solve_min_cost(net))


def test_the_obligations_stand_alone_as_a_script():
    net, solver = NETWORKS["maximum"], z3.Solver()
    solver.from_string("".join(answer_text(net.graph, xf.solve_min_cost(net).certificate, "smt2")))
    assert solver.check() == z3.unsat
