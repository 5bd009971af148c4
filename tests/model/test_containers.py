from collections import deque
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import sparse

from exactflow.model.containers import array_of, columns_of, is_missing, items_of, kind_of, pairs_of
from exactflow.numbers.conversion import to_number

PATH = nx.path_graph(2)
RECORDS = np.array([(2**60 + 1, 0.1)], "i8,f4")
KINDS = {
    "scalar": [1, "ab", b"ab", None, np.float32(1), np.array(1)],
    "list": [[], (), range(2), iter([]), deque(), {}.keys(), {}.items(), PATH.nodes],
    "set": [set(), frozenset()],
    "mapping": [{}, PATH.adj],
    "array": [np.zeros(1), np.ma.zeros(1), pd.Index([1]), pd.array([1])],
    "series": [pd.Series([1])],
    "matrix": [np.eye(2), RECORDS],
    "frame": [pd.DataFrame([1])],
    "sparse": [sparse.eye(2), sparse.dok_array((2, 2))],
    "graph": [PATH],
    "edges": [PATH.edges, PATH.edges(data="weight")],
    "unknown": [np.zeros((1, 1, 1))],
}


@pytest.mark.parametrize("kind", KINDS)
def test_kinds(kind):
    assert set(map(kind_of, KINDS[kind])) == {kind}


@pytest.mark.parametrize(
    "column",
    [
        np.array([0.1, np.nan], "f4"),
        np.ma.array([0.1, 5], "f4", mask=[0, 1]),
        np.ma.array([0.1, 5], mask=[0, 1]),
        *(pd.Series([0.1, None], dtype=x) for x in ("f4", "Float32", "Float64", "Sparse[float32]")),
        pd.Series([0.1, None], dtype="f4").astype("category"),
    ],
)
def test_a_tenth_stays_a_tenth_and_a_gap_a_gap(column):
    tenth, gap = items_of(column)
    assert (to_number(tenth), is_missing(tenth), is_missing(gap)) == (Fraction(1, 10), False, True)


def test_labels_and_columns_keep_their_types():
    [(label, tenth)] = pairs_of(pd.Series([0.1], ["a"], "f4"))
    assert (label, to_number(tenth)) == ("a", Fraction(1, 10))
    for table in (RECORDS, pd.DataFrame(RECORDS)):
        row = [to_number(items_of(column)[0]) for column in columns_of(table)]
        assert row == [2**60 + 1, Fraction(1, 10)]


def test_an_array_is_given_only_where_it_says_everything():
    for whole in (np.array([1]), np.ma.array([1]), pd.Series([1]), pd.Series([1], dtype="Int64")):
        assert array_of(whole).dtype == np.int64
    for other in ([1], np.eye(2), np.ma.array([1], mask=[1]), pd.Series([None], dtype="Int64")):
        assert array_of(other) is None


def test_missing_values():
    assert all(map(is_missing, [None, np.nan, pd.NA, pd.NaT, np.ma.masked, Decimal("NaN")]))
    assert not any(map(is_missing, [0, "", "nan", (), np.inf, Fraction(1), object()]))
