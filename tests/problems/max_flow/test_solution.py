from fractions import Fraction

import numpy as np
import pytest

import exactflow as xf
from exactflow.numbers.columns import FEWEST_PACKED


@pytest.mark.parametrize(
    ("capacity", "kind"), [(2**63 - 1, np.int64), (2**63, object), (Fraction(1, 3), object)]
)
def test_a_flow_array_is_exact(capacity, kind):
    solution = xf.solve(xf.Network([("s", "t", capacity), ("t", "s", "1/2")], "s", "t"))
    assert (solution.flow_array().dtype, solution.flow_array().tolist()) == (kind, [capacity, 0])
    assert solution.flow_array(float).tolist() == [float(capacity), 0]


def test_an_outcome_has_no_array_for_what_it_lacks():
    solution = xf.solve(xf.Network([("s", "a", 1), ("a", "t", 3, 2)], "s", "t"))
    assert solution.flow_array() is solution.flow_array(float) is solution.source_mask() is None
    with pytest.raises(xf.InputError, match="takes float, or nothing"):
        solution.flow_array(int)


@pytest.mark.parametrize("unit", [1, 0.1, 1 / 3])
def test_the_arrays_of_a_large_solution_are_the_user_s_own(unit):
    count = FEWEST_PACKED
    tails, capacities = np.arange(count) % 3, (1 + np.arange(count) % 3 % 2 * -0.5) * 2 * unit
    solution = xf.solve(xf.from_columns(tails, tails + 1, capacities, 0, 3, nodes=range(5)))
    solution.flow_array()[:] = solution.flow_array(float)[:] = solution.source_mask()[:] = 0
    assert solution.flow_array().tolist() == list(solution.flow)
    assert solution.flow_array().dtype == (np.int64 if unit == 1 else object)
    assert solution.flow_array(float).tolist() == list(map(float, solution.flow))
    assert solution.source_mask().tolist() == [True, True, False, False, False]
    assert (solution.source_side, solution.cut_arcs) == ({0, 1}, tuple(range(1, count, 3)))


def test_a_solution_is_still_made_with_the_keyword_of_a_release():
    net = xf.Network([("s", "t", 1)], "s", "t")
    solved = xf.solve(net)
    made = xf.Solution(network=net, certificate=solved.certificate, verdict=solved.verdict)
    assert (made.problem, made.network, made.value) == (net, net, 1)
