"""Every problem in the table is generated and shrunk."""

import pytest
from hypothesis import given, settings

import exactflow as xf
from exactflow.core.table import PROBLEMS, kind_of
from exactflow.numbers.algebraic import REAL_TYPES
from exactflow.testing import assert_solver, problems

each_problem = pytest.mark.parametrize("name", PROBLEMS)


@each_problem
@pytest.mark.parametrize("numbers", ["integer", "rational", "algebraic"])
def test_our_own_solver_passes(name, numbers):
    def solver(problem):
        assert kind_of(problem).name == name
        return xf.solve(problem)

    assert_solver(solver, problems(name, numbers, max_nodes=5), examples=10)


@each_problem
def test_limits_are_obeyed(name):
    limits = {"max_nodes": 9, "max_arcs": 30, "max_capacity": 50, "max_cost": 50}

    @settings(max_examples=25)
    @given(problems(name, parallel_arcs=False, **limits))
    def obeys(problem):
        graph, indexed = problem.graph, problem.graph.indexed
        assert all(len(side) <= 9 for side in graph.sides.values() or [graph.nodes])
        ends = {frozenset(x[:2]) if x.undirected else x[:2] for x in graph.exact_arcs()}
        assert len(ends) == indexed.arc_count <= 30
        numbers = *indexed.upper, *indexed.costs, *indexed.weights
        assert all(abs(x) <= 50 for x in numbers if isinstance(x, REAL_TYPES))

    obeys()


@each_problem
def test_a_failure_is_shrunk_to_code_that_makes_it_again(name):
    def solver(problem):
        assert problem.graph.indexed.arc_count < 4
        return xf.solve(problem)

    with pytest.raises(AssertionError) as failure:
        assert_solver(solver, problems(name))
    smallest = failure.value.network
    pasted = eval(str(failure.value).split("network = ")[1].split("\n")[0])
    assert (kind_of(pasted).name, pasted.graph.indexed.arc_count) == (name, 4)
    assert xf.check(pasted, xf.solve(smallest))


@settings(max_examples=30)
@given(problems("min-cost", negative_costs=True, negative_cycles=False, max_cost=100, max_nodes=8))
def test_negative_costs_can_close_no_cycle(network):
    unlimited = [(arc.tail, arc.head, "inf", arc.cost) for arc in network.arcs]
    assert xf.solve(xf.CostNetwork(unlimited)).status == "optimal"
    assert all(abs(arc.cost) <= 100 for arc in network.arcs)


def test_what_does_not_apply_is_refused():
    with pytest.raises(xf.InputError, match="matching"):
        problems("matchin")
    with pytest.raises(xf.InputError, match="lower_bounds"):
        problems("matching", lower_bounds=True)
