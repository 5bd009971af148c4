from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
from scipy import sparse

import exactflow as xf
from tests.formats.samples import listed

TENTH = Fraction(1, 10)


def arcs(net):
    return [arc[:4] for arc in net.arcs]


@pytest.mark.parametrize(
    "make", [np.asarray, np.ndarray.tolist, sparse.csr_array, sparse.csc_matrix, sparse.dok_array]
)
def test_matrices_keep_large_integers(make):
    net = xf.from_matrix(make(np.array([[0, 2**62 + 1, 0], [5, 0, 0], [0, 0, 0]])), 0, 1)
    assert (net.nodes, arcs(net)) == ((0, 1, 2), [(0, 1, 2**62 + 1, 0), (1, 0, 5, 0)])


def test_no_float_is_widened_summed_or_mixed_in():
    repeated = sparse.coo_array((np.float32([0.1, 0.2]), ([0, 0], [1, 1])), shape=(2, 2))
    assert xf.solve(xf.from_matrix(repeated, 0, 1)).value == 3 * TENTH
    assert arcs(xf.from_matrix([[0.1, 2**60 + 1], [0, 0]], 0, 1))[1][2] == 2**60 + 1


def test_a_symmetric_matrix_is_undirected_once():
    assert xf.solve(xf.from_matrix([[0, 3], [3, 0]], 1, 0, undirected=True)).flow == (-3,)


def test_columns():
    net = xf.from_columns(
        np.array([0, 1]), np.array([1, 2]), np.array([0.1, 2]), 0, 2, lower=[0, 0.1]
    )
    assert arcs(net) == [(0, 1, TENTH, 0), (1, 2, 2, TENTH)]
    assert {type(node) for node in net.nodes} == {int}


def test_data_frames():
    frame = pd.DataFrame(
        {
            "Source": [0, 1],
            "Target": [1, 2],
            "weight": [0.1, 2.0],
            "lower": [None, 0.1],
            "km": [7, 8],
        }
    )
    assert arcs(xf.from_pandas(frame, 0, 2)) == [(0, 1, TENTH, 0), (1, 2, 2, TENTH)]
    assert xf.solve(xf.from_pandas(frame, 0, 2, capacity="km")).value == 7


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: xf.from_matrix([[0, 1]], 0, 1), "square"),
        (lambda: xf.from_matrix(np.array([[0, np.nan], [0, 0]]), 0, 1), r"\(0 -> 1\): NaN"),
        (lambda: xf.from_matrix([[0, 1], [2, 0]], 0, 1, undirected=True), "symmetric"),
        (lambda: xf.from_columns([0], [1], [1, 2], 0, 1), "differ in length"),
        (lambda: xf.from_pandas(pd.DataFrame({"u": [0], "v": [1]}), 0, 1), "capacity="),
        (lambda: xf.from_pandas(pd.DataFrame({"u": [0], "v": [1], "cap": [None]}), 0, 1), "row 0"),
    ],
)
def test_bad_input(make, message):
    with pytest.raises(xf.InputError, match=message):
        make()


@pytest.mark.parametrize(
    "frame",
    [
        pd.DataFrame(
            [[0, 0.1], [2**60 + 1, 0]], index=["s", "t"], columns=["s", "t"], dtype=object
        ),
        pd.DataFrame({"t": [0.1, None], "s": [0, 2**60 + 1]}, index=["s", "t"]),
        pd.DataFrame({"s": [0, 2**60 + 1], "t": [0.1, 0]}),
    ],
)
def test_a_frames_labels_name_the_nodes(frame):
    assert arcs(xf.from_matrix(frame, "s", "t")) == [("s", "t", TENTH, 0), ("t", "s", 2**60 + 1, 0)]
    assert arcs(xf.from_matrix(frame, 0, 1))[0] == (0, 1, TENTH, 0)


def test_a_frames_labels_have_to_match():
    assert arcs(xf.from_matrix(pd.DataFrame({"2": [5, 0], "1": [0, 0]}, [1, 2]), 1, 2)) == [
        (1, 2, 5, 0)
    ]
    with pytest.raises(xf.InputError, match="same labels"):
        xf.from_matrix(pd.DataFrame({"s": [0, 0], "t": [1, 0]}, ["a", "b"]), "s", "t")


def two_rows(**columns):
    return pd.DataFrame(
        {"from_bus": ["s", "a"], "to_bus": ["a", "t"], "cap": [4, 3]} | columns, [7, 7]
    )


@pytest.mark.parametrize("dtype", [None, "category", object])
@pytest.mark.parametrize(
    ("columns", "expected"),
    [
        ({"undirected": [True, False]}, "s-a:4 a>t:3"),
        ({"Type": [None, "Undirected"]}, "s>a:4 a-t:3"),
        ({"reverse_capacity": [0.1, -1]}, "s>a:4 a>s:1/10 a>t:3"),
        ({"lower": [None, 0.1], "weight": [1, 1]}, "s>a:4 a>t:1/10..3"),
    ],
)
def test_a_frames_columns_are_read_as_a_files_are(columns, expected, dtype):
    frame = two_rows(**columns)
    assert listed(xf.from_pandas(frame.astype(dtype) if dtype else frame, "s", "t")) == expected


@pytest.mark.parametrize("columns", [{"direction": [0, 1]}, {"cap_2": [1, 1]}, {"lowr": [0, 1]}])
def test_a_frames_unexplained_column_is_refused(columns):
    [name] = columns
    with pytest.raises(xf.InputError, match=name):
        xf.from_pandas(two_rows(**columns), "s", "t")
    assert listed(xf.from_pandas(two_rows(**columns), "s", "t", ignore=name)) == "s>a:4 a>t:3"


def test_a_frames_solution_is_printed_in_its_terms():
    text = str(xf.solve(xf.from_pandas(two_rows(cap=[76.35, 80], km=[1, 2]), "s", "t")))
    assert text.startswith("maximum flow: 76.35\n")
    assert "read as a data frame: 2 directed arcs; capacity from 'cap'; passed over 'km'" in text
    with pytest.warns(xf.InputWarning, match="two different nodes"):
        xf.from_pandas(two_rows(to_bus=["A ", "t"]), "s", "t")


def test_a_masked_entry_is_no_arc():
    matrix = np.ma.masked_equal([[0, 999], [3, 0]], 999)
    assert [arc[:3] for arc in xf.from_matrix(matrix, 0, 1).arcs] == [(1, 0, 3)]


@pytest.mark.parametrize(
    "matrix", [np.float32([[0, 0.1], [0, 0]]), np.ma.masked_equal([[0, 0.1], [7, 0]], 7)]
)
def test_a_list_of_an_arrays_rows_is_read_as_the_array(matrix):
    for given in (matrix, list(matrix)):
        assert list(xf.from_matrix(given, 0, 1).graph.indexed.upper) == [TENTH]


@pytest.mark.parametrize("make", [list, tuple, pd.DataFrame])
def test_an_assignment_never_rounds_an_integer_beside_a_float(make):
    rows = [[2**53 + 1, 2**53, 1e30], [2**53, 2**53 + 1, 1e30]]
    assert xf.linear_sum_assignment(make(rows))[1].tolist() == [1, 0]
