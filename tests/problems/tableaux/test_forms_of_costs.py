from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
from scipy import sparse

import exactflow as xf

INF = float("inf")
MATRIX = [[4, 0.1, INF], [2, 0, 5]]
CELLS = {(i, j): x for i, row in enumerate(MATRIX) for j, x in enumerate(row) if x != INF}
FORMS = {
    "lists": MATRIX,
    "text": [["4", "1/10", ""], ["2", "0", "5"]],
    "none": [[4, 0.1, None], [2, 0, 5]],
    "array": np.array(MATRIX),
    "by column": np.asfortranarray(MATRIX),
    "short floats": np.array(MATRIX, np.float32),
    "masked": np.ma.masked_invalid(MATRIX),
    "frame": pd.DataFrame(MATRIX).replace(INF, np.nan),
    "nullable frame": pd.DataFrame(MATRIX).replace(INF, np.nan).convert_dtypes(),
    "sparse": sparse.coo_array((list(CELLS.values()), tuple(zip(*CELLS, strict=True)))).tocsc(),
    "dict": CELLS,
    "series": pd.Series(CELLS),
    "dicts": {i: dict(enumerate(row)) for i, row in enumerate(MATRIX)},
}


@pytest.mark.parametrize("form", FORMS)
def test_the_container_does_not_change_the_problem(form):
    expected = xf.AssignmentProblem(MATRIX).arguments()
    assert xf.AssignmentProblem(FORMS[form]).arguments() == expected
    assert xf.solve(xf.TransportProblem([1, 2], [1, 1, 1], FORMS[form])).cost == Fraction(71, 10)


def test_amounts_are_matched_to_costs_by_label():
    frame = pd.DataFrame([[1, 2], [5, 3]], ["a", "b"], ["x", "y"])
    triples = [(row, column, frame.loc[row, column]) for row in "ba" for column in "yx"]
    for costs in (frame, frame.iloc[::-1, ::-1], triples):
        result = xf.solve(xf.TransportProblem({"b": 1, "a": 4}, pd.Series({"y": 3, "x": 2}), costs))
        assert result.plan == {("a", "x"): 2, ("a", "y"): 2, ("b", "y"): 1}
    assert xf.TransportProblem({1: 7, 0: 3}, [10], [[1], [2]]).supplies == {0: 3, 1: 7}


def test_the_users_array_is_copied_and_left_as_it_was():
    costs = np.random.default_rng(1).random((80, 80))
    problem, first = xf.AssignmentProblem(costs, floats="binary"), costs[0, 0]
    costs[0, 0] = 5
    assert problem.graph.indexed.costs[0] == Fraction(first)


@pytest.mark.parametrize("shape", [(0, 0), (2, 0), (0, 3)])
def test_an_empty_matrix_has_the_empty_assignment(shape):
    result = xf.solve(xf.AssignmentProblem(np.empty(shape)))
    assert (result.cost, result.pairs, result.plan_array().shape) == (0, (), shape)
    assert "certified" in str(result)
    assert "certified" in result._repr_html_()


@pytest.mark.parametrize(
    ("costs", "message"),
    [
        ([[1, 2], [3]], "row 1 has 1 cost, and not 2"),
        ([1, 2], "row 0 is '1'"),
        (np.zeros((2, 2, 2)), "of the shape"),
        ("ab", "not a str"),
        ([[1, float("nan")]], "the cost of 0 -> 1: NaN"),
        (np.full((80, 80), np.nan), "the cost of 0 -> 0: NaN"),
        ([[1, -INF]], "the cost of 0 -> 1"),
        (np.diag([1.0] * 79 + [-INF]), "the cost of 79 -> 79"),
        ([[1, "lambda"]], "the cost of 0 -> 1"),
        ([[1, 2, 3], ["two", 5, 6]], "the cost of 1 -> 0"),
        ([(0, 0, 5), (0, 1, 3)], "could be the rows of a matrix"),
        ([("a", "x", 1), ("a", "x", 2)], "a -> x is given twice"),
        (sparse.coo_array(([1, 2], ([0, 0], [1, 1]))), "0 -> 1 is given twice"),
        (pd.DataFrame([[1], [2]], ["a", "a"]), "the rows: a is given twice"),
        ({"a": 1}, "a dict of costs"),
    ],
)
def test_bad_costs_are_refused_with_their_place(costs, message):
    with pytest.raises(xf.InputError, match=message):
        xf.AssignmentProblem(costs, floats="binary")


@pytest.mark.parametrize(
    ("arguments", "options", "message"),
    [
        (([1, 2], [3], [[1]]), {}, "1 row, for 2 supplies"),
        (([-1], [1], [[1]]), {}, "the supply of 0: the supply -1 is negative"),
        (({"a": 1}, {"x": 1}, {("a", "y"): 1}), {}, "the demands lack the column 'y'"),
        (({"b": 1}, [1], pd.DataFrame([[1]], ["a"])), {}, "the supplies lack the row a"),
        (([0], [1], [[1]]), {"normalize": True}, "the supplies add up to 0"),
        (([1], [1], [[1]]), {"at_most": "supply"}, "at_most 'supply'"),
        (([1], [1], [[1]]), {"maximize": "False"}, "True or False"),
    ],
)
def test_bad_amounts_and_options_are_refused(arguments, options, message):
    with pytest.raises(xf.InputError, match=message):
        xf.TransportProblem(*arguments, **options)
