"""An option is never read by its truth alone, and a bad one is named."""

import numpy as np
import pandas as pd
import pytest

import exactflow as xf

BACK, BOTH = [(1, 0, 3)], [(0, 1, 3), (1, 0, 3)]
# Each makes a problem, and has the objective with the flag off and with it on.
FLAGS = [
    (lambda x: xf.Network(BACK, 0, 1, undirected=x), 0, 3),
    (lambda x: xf.Network([(0, 1, 1), xf.Arc(1, 0, 3, undirected=x)], 0, 1), 1, 4),
    (lambda x: xf.Network(BOTH, 0, 1, clamp=x), 3, 3),
    (lambda x: xf.GlobalCutProblem(BOTH, count_once=x), 6, 3),
    (lambda x: xf.AssignmentProblem([[1, 2]], maximize=x), 1, 2),
]


@pytest.mark.parametrize(("make", "off", "on"), FLAGS)
def test_a_flag_is_true_or_false(make, off, on):
    for given in (False, 0, None, np.False_, True, 1, np.True_):
        assert xf.solve(make(given)).objective == (on if given else off)
    for given in ("no", "False", float("nan"), pd.NA, np.array([0, 0])):
        with pytest.raises(xf.InputError, match="is True or False"):
            make(given)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: xf.Network(BACK, 0, 1, floats=np.zeros(2)), "floats must be"),
        (lambda: xf.TransportProblem([1], [1], [[1]], at_most=np.zeros(2)), "no at_most"),
        (lambda: xf.GlobalCutProblem(xf.Network(BACK, 0, 1), nodes=5), "nodes must be a list"),
        (lambda: xf.GlobalCutProblem(xf.Network(BACK, 0, 1), floats="x"), "floats must be"),
        (
            lambda: xf.solve(
                xf.Network([(0, 2, 1), (2, 1, 1)], 0, 1), "push-relabel", rule=lambda _: ([],)
            ),
            "not an active node",
        ),
    ],
)
def test_a_bad_option_is_named(call, words):
    with pytest.raises(xf.InputError, match=words):
        call()
