import math
import random
from fractions import Fraction

import pytest
import sympy
from hypothesis import given, settings

import exactflow as xf
from exactflow.problems.min_cost import solving
from exactflow.solvers.min_cost import choosing
from exactflow.solvers.min_cost.simplex import PricedFlow
from tests.common import Opaque
from tests.cost_oracle import OUTCOMES, SIZES, cost_networks, is_true, random_network, truth

_FEWER = settings(max_examples=settings().max_examples // 4)


@pytest.fixture(params=["generic", "compiled"])
def engine(request, monkeypatch):
    if request.param == "compiled":
        monkeypatch.setattr(choosing, "FAST_FROM", dict.fromkeys(choosing.FAST_FROM, 1))


@pytest.mark.usefixtures("engine")
@pytest.mark.parametrize("outcome", OUTCOMES)
@pytest.mark.parametrize("numbers", SIZES)
def test_agrees_with_the_oracle(numbers, outcome):
    @_FEWER
    @given(cost_networks(numbers, outcome) | cost_networks(numbers, outcome, has_terminals=True))
    def agrees(net):
        assert is_true(net, xf.solve_min_cost(net).certificate)
        seen.add(truth(net)[0])

    seen = set()
    agrees()
    assert outcome in seen


def test_decimal_costs_are_exact():
    net = xf.CostNetwork([("a", "b", 1, 0.1), ("a", "b", 5, "0.9")], supplies={"a": 3, "b": -3})
    solution = xf.solve_min_cost(net)
    assert (solution.cost, solution.flow) == (Fraction(19, 10), (1, 2))
    assert solution.prices["b"] - solution.prices["a"] == Fraction(9, 10)
    assert solution.value is solution.obstacle is solution.cycle is solution.path is None
    assert repr(solution) == "<CostSolution: optimal, cost 19/10, certified>"


def test_a_route_shorter_by_a_hair_is_taken():
    rows = [
        ("a", "b", 1, "sqrt(10**40 + 1)"),
        ("a", "b", 1, 10**20),
        ("a", "b", 1, "sqrt(10**40 - 1)"),
    ]
    solution = xf.solve_min_cost(xf.CostNetwork(rows, {"a": 1, "b": -1}))
    assert (solution.flow, solution.cost) == ((0, 0, 1), sympy.sqrt(10**40 - 1))


@pytest.mark.parametrize(
    ("demand", "reason"),
    [("-1/2", "supplies exceed the demands by 3/2"), (-5, "demands exceed the supplies by 3")],
)
def test_supplies_that_do_not_add_up_are_infeasible(demand, reason):
    solution = xf.solve_min_cost(xf.CostNetwork([("a", "b", 9, 1)], {"a": 2, "b": demand}))
    assert (solution.status, solution.obstacle) == ("infeasible", {"a", "b"})
    assert solution.cost is solution.flow is solution.flow_array() is solution.prices is None
    assert reason in solution.verdict.reason


def test_a_negative_cycle_makes_only_a_feasible_network_unbounded():
    rows = [("a", "b", 1, 0), ("b", "c", "inf", 1), ("c", "b", "inf", -2)]
    solution = xf.solve_min_cost(xf.CostNetwork(rows, {"a": 1, "b": -1}))
    assert (solution.cost, sorted(solution.cycle_arcs)) == (-math.inf, [1, 2])
    assert solution.cycle in (("b", "c", "b"), ("c", "b", "c"))
    solution = xf.solve_min_cost(xf.CostNetwork(rows, {"a": 2, "b": -2}))
    assert solution.verdict.reason.endswith("must take in 1 more than the arcs allow")


def test_the_cheapest_maximum_flow_puts_value_before_cost():
    net = xf.CostNetwork(
        [("s", "a", 2, 1), ("a", "t", 1, 100), ("a", "t", 3, 5), ("t", "s", 9, -1)]
    )
    solution = xf.solve_min_cost(net, source="s", sink="t")
    assert (solution.value, solution.cost, solution.flow) == (2, 12, (2, 0, 2, 0))
    assert (solution.network.sources, net.sources) == (("s",), ())
    assert xf.solve_min_cost(solution.network, source="t", sink="s").value == 9
    assert xf.solve_min_cost(solution.network, source="a").value == 4


def test_no_flow_is_maximum_along_an_infinite_path():
    solution = xf.solve_min_cost(xf.CostNetwork([("s", "t", "inf", 1)]), source="s", sink="t")
    assert (solution.status, solution.value, solution.path) == ("unbounded", math.inf, ("s", "t"))
    assert solution.cost is solution.cycle is None


@pytest.mark.parametrize("nodes", ["", "ab"])
def test_without_arcs_nothing_costs_anything(nodes):
    solution = xf.solve_min_cost(xf.CostNetwork([], nodes=nodes))
    assert (solution.cost, solution.flow, len(solution.prices)) == (0, (), len(nodes))


class Ring(Opaque):
    def __mul__(self, other):
        return Opaque(self._hidden * other._hidden)

    def __add__(self, other):
        return Ring(self._hidden + other._hidden)

    def __sub__(self, other):
        return Ring(self._hidden - other._hidden)


@pytest.mark.parametrize("has_terminals", [False, True])
def test_a_users_own_numbers(has_terminals):
    for seed in range(20):
        net = random_network(random.Random(seed), "integer", has_terminals=has_terminals)
        rows = [(*x[:2], *(n if n == math.inf else Ring(n) for n in x[2:])) for x in net.arcs]
        supplies = {node: Ring(supply) for node, supply in net.supplies.items()}
        ends = {"source": list(net.sources), "sink": list(net.sinks)} if has_terminals else {}
        own = xf.solve_min_cost(xf.CostNetwork(rows, supplies, nodes=net.nodes, **ends))
        plain = xf.solve_min_cost(net)
        assert own.status == plain.status
        assert own.status != "optimal" or own.cost == Ring(plain.cost)


def test_each_question_takes_its_own_kind_of_network():
    with pytest.raises(xf.InputError, match="expected a CostNetwork, not a Network"):
        xf.solve_min_cost(xf.Network([("s", "t", 1)], "s", "t"))
    with pytest.raises(xf.InputError, match="expected a Network, not a CostNetwork"):
        xf.minimum_cuts(xf.CostNetwork([("s", "t", 1, 1)], source="s", sink="t"))


def test_a_wrong_proposal_is_never_returned(monkeypatch):
    monkeypatch.setattr(solving, "minimize", lambda _: PricedFlow([0, 1], [0, 2]))
    net = xf.CostNetwork([("a", "b", 1, 1), ("a", "b", 1, 2)], {"a": 1, "b": -1})
    with pytest.raises(xf.SolverError, match="could carry more"):
        xf.solve_min_cost(net)
