import pytest
from hypothesis import given, settings
from hypothesis.vendor.pretty import pretty

import exactflow as xf
from exactflow.report.code import as_code
from exactflow.steps import Augment
from exactflow.testing import (
    assert_answer,
    assert_invariants,
    assert_number_type,
    assert_solver,
    networks,
)
from tests.common import Opaque, detour, whole_model
from tests.testing.planted import dinitz, on_networks


def test_a_fault_of_fractions_needs_a_strategy_with_them():
    solver = on_networks(dinitz, "epsilon")
    with pytest.raises(AssertionError) as failure:
        assert_solver(solver, networks("rational", max_nodes=8))
    assert len(failure.value.network.arcs) <= 4


def test_no_answer_is_a_failure():
    with pytest.raises(AssertionError, match="cannot be read"):
        assert_solver(lambda _: None)


def test_a_crash_shows_the_traceback_into_the_solver():
    def mean_capacity(net):
        return sum(arc.capacity for arc in net.arcs) / len(net.arcs)

    with pytest.raises(AssertionError, match="raised ZeroDivisionError") as failure:
        assert_solver(mean_capacity)
    assert isinstance(failure.value.__cause__, ZeroDivisionError)
    assert "in mean_capacity\n    return sum(" in str(failure.value)
    assert "assertions.py" not in str(failure.value).replace("test_assertions.py", "")


@pytest.mark.parametrize(
    ("bug", "is_hinted"), [("32-bit capacities", True), ("no reverse arcs", False)]
)
def test_only_a_huge_capacity_brings_up_the_limit(bug, is_hinted):
    with pytest.raises(AssertionError) as failure:
        assert_solver(on_networks(dinitz, bug))
    assert ("max_capacity" in str(failure.value)) == is_hinted


def test_the_other_assertions_fail_with_the_reason():
    assert_answer(detour(), 5)
    assert_invariants(detour(), xf.trace(detour(), "dinitz"))
    with pytest.raises(AssertionError, match="too low by 1"):
        assert_answer(detour(), value=4)
    with pytest.raises(AssertionError, match="breaks shortest-path"):
        assert_invariants(detour(), [Augment([*"sabt"], 2)], algorithm="edmonds-karp")


class Rounding(Opaque):
    def __add__(self, other):
        return Rounding(float(self._hidden + other._hidden))


def test_an_inexact_number_type_fails_conformance():
    with pytest.raises(AssertionError, match="not exact"):
        assert_number_type(Rounding)


@settings(max_examples=20)
@given(whole_model("algebraic", parametric=True))
def test_a_network_as_code_is_the_same_network(net):
    pasted = eval(as_code(net))
    assert list(pasted.graph.exact_arcs()) == list(net.graph.exact_arcs())
    assert (pasted.nodes, pasted.sources, pasted.sinks, pasted.range) == (
        net.nodes,
        net.sources,
        net.sinks,
        net.range,
    )
    assert pretty(net) == as_code(net)


def test_a_fault_is_not_shrunk_into_one_that_shows_where_there_is_no_flow():
    def solver(net):
        return on_networks(dinitz, "no reverse arcs")(net)["value"] or -1

    with pytest.raises(AssertionError) as failure:
        assert_solver(solver, networks().filter(lambda net: xf.solve(net).value > 0))
    assert xf.solve(failure.value.network).value > 0


def test_a_bad_option_is_not_blamed_on_the_solver():
    with pytest.raises(xf.InputError, match="the tolerance: it cannot be negative"):
        assert_solver(lambda network: xf.solve(network).value, tolerance=-1)
    with pytest.raises(xf.InputError, match="max_nodes is a whole number"):
        networks(max_nodes="5")
