import pickle
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
import sympy

import exactflow as xf
from exactflow.numbers.columns import FEWEST_PACKED, Column
from tests.common import Opaque

ARC = ("a", "b", 5, 1)


@pytest.mark.parametrize(
    ("arcs", "options", "message"),
    [
        (7, {}, "arcs must be a list of"),
        ([ARC, ("a", "b", 5)], {}, r"arc 1 is not \(tail, head, capacity, cost"),
        ([xf.Arc("a", "b", 5, 1)], {}, "arc 0 is not"),
        (["ab51"], {}, "arc 0 is not"),
        ([("a", "b", -5, 1)], {}, r"arc 0 \(a -> b\): the capacity -5 is negative"),
        ([("a", "b", 5, 1, 6)], {}, "the lower bound 6 is above the capacity 5"),
        ([("a", "b", "lambda", 1)], {}, "depend on λ"),
        ([([], "b", 5, 1)], {}, "must be hashable"),
        ([ARC, ("b", "c", 5, float("nan"))], {}, r"the cost of arc 1 \(b -> c\): NaN"),
        ([("a", "b", 5, "-inf")], {}, "the cost of arc 0.*cannot be -inf"),
        ([("a", "b", 5, "2*lambda")], {}, "the cost of arc 0.*cannot depend on λ"),
        ([("a", "b", 5, True)], {}, "the cost of arc 0.*boolean"),
        ([("a", "b", 5, None)], {}, "the cost of arc 0.*not a number"),
        ([("a", "b", "2**(1/11)", "3**(1/13)")], {}, "past the limit of 64"),
        ([("a", "b", Opaque(5), 1, Opaque(1))], {}, "int does not mix with Opaque"),
        ([("a", "b", Opaque(5), Opaque(1))], {}, "needs products"),
        ([ARC], {"supplies": {"b": "many"}}, "the supply of node b: "),
        ([ARC], {"supplies": {"b": float("-inf")}}, "the supply of node b: .*not a finite"),
        ([ARC], {"supplies": [1, -1]}, "2 supplies for 4 nodes"),
        ([ARC], {"supplies": [1, -1], "nodes": ["b"]}, "2 supplies for the 1 in nodes="),
        ([ARC], {"supplies": {1, -1}}, "supplies must be a dict"),
        ([ARC], {"supplies": pd.Series([1, 2], ["a", "a"])}, "of node a is given twice"),
        ([(1, 2, 5, 1)], {"supplies": {"1": 1}}, "did you mean 1"),
        ([ARC], {"supplies": {"a": 1}, "source": "a", "sink": "b"}, "not both"),
        ([ARC], {"source": "a"}, "has no sink"),
        ([ARC], {"source": "a", "sink": "z"}, "the sink z is not a node"),
        ([ARC], {"source": "a", "sink": ["a", "b"]}, "a is both source and sink"),
        ([ARC], {"floats": "exact"}, "floats"),
        ([ARC], {"nodes": 2}, "nodes must be a list"),
    ],
)
def test_bad_input_is_named(arcs, options, message):
    with pytest.raises(xf.InputError, match=message):
        xf.CostNetwork(arcs, **options)


def test_it_keeps_what_it_was_given_and_cannot_change():
    rows, supplies = [["a", "b", "1/2", -0.9, 0.25]], {"a": 1, "b": 0, "alone": -1}
    net = xf.CostNetwork(rows, supplies)
    rows[0][3] = supplies["a"] = 7
    for each in (net, pickle.loads(pickle.dumps(net))):
        assert each.arcs == (("a", "b", Fraction(1, 2), Fraction(-9, 10), Fraction(1, 4)),)
        assert (each.nodes, each.supplies) == (("a", "b", "alone"), {"a": 1, "alone": -1})
    assert xf.CostNetwork(net.arcs, net.supplies).arcs == net.arcs
    with pytest.raises(AttributeError):
        net.arcs = ()
    with pytest.raises(TypeError):
        net.supplies["a"] = 2


def test_a_list_of_supplies_follows_the_nodes():
    assert xf.CostNetwork([(1, 0, 5, 1)], [-2, 2]).supplies == {0: -2, 1: 2}
    assert xf.CostNetwork([ARC], [-2, 2], nodes="ba").supplies == {"a": 2, "b": -2}


def test_sympy_in_gives_sympy_out():
    net = xf.CostNetwork([("a", "b", 5, sympy.Rational(1, 3))], {"a": 1, "b": -1})
    assert isinstance(xf.solve_min_cost(net).cost, sympy.Rational)


def ring(count, dtype=np.int64):
    """Two arcs from each of 50 nodes to the next, many times over."""
    chance, tails = np.random.default_rng(1), np.arange(count) % 50
    costs = chance.integers(-20, 100, count) / (1 if dtype is np.int64 else 7)
    supplies = np.array([9] + [0] * 48 + [-9])
    return tails, (tails + 1) % 50, chance.integers(9, 20, count), costs.astype(dtype), supplies


@pytest.mark.parametrize("dtype", [np.int64, np.float64, np.float32])
@pytest.mark.parametrize("count", [100, FEWEST_PACKED])
def test_columns_mean_what_their_rows_do(count, dtype):
    *columns, supplies = ring(count, dtype)
    lower = np.arange(count) // (count - 3)
    net = xf.CostNetwork.from_columns(*columns, supplies, lower=lower)
    rows = xf.CostNetwork(zip(*columns, lower, strict=True), supplies.tolist())
    columns[3][:] = supplies[:] = 0
    assert (net.arcs, net.supplies) == (rows.arcs, rows.supplies)
    assert xf.solve_min_cost(net).cost == xf.solve_min_cost(rows).cost != 0


@pytest.mark.parametrize("dtype", [np.int64, np.float64])
def test_large_arrays_stay_arrays(dtype):
    *columns, supplies = ring(FEWEST_PACKED, dtype)
    solution = xf.solve_min_cost(xf.CostNetwork.from_columns(*columns, supplies))
    problem = solution.network.graph.indexed
    assert {type(x) for x in (problem.costs, problem.upper, solution.certificate.flow)} == {Column}
    assert solution.flow_array().tolist() == list(solution.flow)


def test_rows_can_be_one_array():
    *columns, supplies = ring(FEWEST_PACKED)
    net = xf.CostNetwork(np.column_stack(columns), supplies)
    assert isinstance(net.graph.indexed.costs, Column)
    assert net.arcs == xf.CostNetwork.from_columns(*columns, supplies).arcs


@pytest.mark.parametrize("bad", [np.nan, -np.inf])
def test_a_bad_entry_of_a_large_array_is_named(bad):
    *columns, supplies = ring(FEWEST_PACKED, np.float64)
    columns[3][77] = bad
    with pytest.raises(xf.InputError, match=r"the cost of arc 77 \(27 -> 28\)"):
        xf.CostNetwork.from_columns(*columns, supplies)
    with pytest.raises(xf.InputError, match="5,000 in capacities, 3 in costs"):
        xf.CostNetwork.from_columns(*columns[:3], [1, 2, 3])
    with pytest.raises(xf.InputError, match="costs must be a list or an array, not a dict"):
        xf.CostNetwork.from_columns([0], [1], [5], {0: 3})


def test_rows_with_and_without_a_lower_bound_mix():
    network = xf.CostNetwork([("a", "b", 5, 1), ("a", "b", 5, 9, 2)], {"a": 3, "b": -3})
    assert xf.solve(network).flow == (1, 2)
