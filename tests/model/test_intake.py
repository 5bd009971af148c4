"""The laws of the way in: neither the container nor the size changes what is read."""

from collections import deque
from contextlib import suppress
from fractions import Fraction
from unittest.mock import patch

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import exactflow as xf
from exactflow.errors import Numbered
from exactflow.model.nodes import Member
from exactflow.numbers import columns
from exactflow.numbers.columns import FEWEST_PACKED, Column
from exactflow.numbers.storage import Indices

NODES = range(4)
# For each problem, the width of a row, and how it is made of rows and a number for each node.
PROBLEMS = {
    "network": (3, lambda rows, _, **more: xf.Network(rows, 0, 1, nodes=[1, 0], **more)),
    "lower": (4, lambda rows, _, **more: xf.Network(rows, 0, 1, nodes=NODES, **more)),
    "costs": (4, lambda rows, by_node, **more: xf.CostNetwork(rows, by_node, nodes=NODES, **more)),
    "matching": (2, lambda rows, _, **__: xf.MatchingProblem(rows)),
    "closure": (2, lambda rows, by_node, **more: xf.ClosureProblem(by_node, rows, **more)),
    "density": (3, lambda rows, _, **more: xf.DensityProblem(rows, **more)),
    "unweighted": (2, lambda rows, _, **more: xf.DensityProblem(rows, **more)),
    "cut tree": (3, lambda rows, _, **more: xf.CutTreeProblem(rows, **more)),
}
ROWS = [
    tuple,
    deque,
    lambda rows: map(list, rows),
    lambda rows: zip(*zip(*rows, strict=True), strict=True),
    lambda rows: dict(enumerate(rows)).values(),
    lambda rows: np.array(rows, object),
    pd.Series,
]
TYPED_ROWS = [
    np.array,
    np.ma.array,
    lambda rows, dtype: list(np.array(rows, dtype)),
    lambda rows, dtype: np.array(rows, ",".join([dtype] * len(rows[0]))),
    lambda rows, dtype: pd.DataFrame(np.array(rows, dtype)),
    lambda rows, dtype: pd.DataFrame(np.array(rows, dtype)).astype("category"),
]
COLUMNS = [
    lambda items, _: iter(items),
    lambda items, _: tuple(items),
    np.array,
    np.ma.array,
    lambda items, dtype: pd.Series(items, dtype=dtype),
    lambda items, dtype: pd.Series(items, dtype=dtype.title().replace("Ui", "UI")),
]
DTYPES = {
    "int64": [0, 1, 2, 7, 100, -1],
    "int8": [0, 1, 2, 7, 100, -1],
    "uint64": [0, 1, 2, 7, 100],
    "float64": [0.0, 0.1, 0.3, 2.0, 1e-7, 1 / 3, np.inf, -0.5],
    "float32": [0.0, 0.1, 0.3, 2.0, 1e-7, np.inf, -0.5],
}
each_problem = pytest.mark.parametrize("name", PROBLEMS)


def outcome(make, *arguments, **options):
    """All that was read, or the cause of the refusal and the number of its row."""
    try:
        graph = make(*arguments, **options).graph
    except xf.InputError as error:
        return error.cause.replace(".0", ""), [
            x.number for x in error.places if type(x) is Numbered
        ]
    assert [graph.index[node] for node in graph.names] == list(range(len(graph.index)))
    read = ("tails", "heads", "lower", "upper", "costs", "supplies", "weights")
    return graph.nodes, [list(getattr(graph.indexed, name)) for name in read]


@st.composite
def cases(draw, width):
    dtype = draw(st.sampled_from(list(DTYPES)))
    node, number = st.sampled_from(NODES), st.sampled_from(DTYPES[dtype])
    rows = st.lists(st.tuples(node, node, *[number] * (width - 2)), min_size=1, max_size=4)
    floats = "decimal" if dtype == "float32" else draw(st.sampled_from(["decimal", "binary"]))
    return draw(rows), [draw(number) for _ in NODES], dtype, floats


@each_problem
@settings(max_examples=20, derandomize=True, deadline=None)
@given(data=st.data())
def test_neither_container_nor_size_matters(name, data):
    width, make = PROBLEMS[name]
    rows, by_node, dtype, floats = data.draw(cases(width))
    expected = outcome(make, rows, by_node, floats=floats)
    for fewest_packed in (1, FEWEST_PACKED):
        forms = [(form(rows), dict(enumerate(by_node))) for form in ROWS]
        forms += [(form(rows, dtype), by_node) for form in TYPED_ROWS]
        forms += [(rows, form(by_node, dtype)) for form in COLUMNS]
        with patch.object(columns, "FEWEST_PACKED", fewest_packed):
            for form in forms:
                assert outcome(make, *form, floats=floats) == expected


@settings(max_examples=30, derandomize=True, deadline=None)
@given(cases(4), st.sampled_from(COLUMNS), st.sampled_from([1, FEWEST_PACKED]))
def test_columns_mean_what_rows_do(case, form, fewest_packed):
    rows, by_node, dtype, floats = case
    options = {"nodes": NODES, "floats": floats}
    plain, costly = (
        outcome(PROBLEMS[x][1], rows, by_node, floats=floats) for x in ("lower", "costs")
    )

    def split():
        return [form(list(column), dtype) for column in zip(*rows, strict=True)]

    with patch.object(columns, "FEWEST_PACKED", fewest_packed):
        *first, lower = split()
        assert outcome(xf.from_columns, *first, 0, 1, lower=lower, **options) == plain
        assert outcome(xf.CostNetwork.from_columns, *split(), by_node, **options) == costly


@each_problem
@pytest.mark.parametrize("fewest_packed", [1, FEWEST_PACKED])
def test_a_missing_value_is_refused_with_its_row(name, fewest_packed, monkeypatch):
    monkeypatch.setattr(columns, "FEWEST_PACKED", fewest_packed)
    width, make = PROBLEMS[name]
    for position in range(width):
        masked = np.ma.array([[0, 1, 1, 1][:width]] * 2)
        masked[1, position] = np.ma.masked
        forms = [masked, masked.tolist(), list(masked), masked.astype(float).filled(np.nan)]
        for rows in (*forms, pd.DataFrame(masked.tolist(), dtype="Int64")):
            with pytest.raises(
                xf.InputError, match=r"a node is missing|is not a number"
            ) as refusal:
                make(rows, [0] * 4)
            assert refusal.value.places[0].number == 1


@each_problem
@pytest.mark.parametrize("dtype", [int, float])
def test_large_arrays_stay_packed(name, dtype):
    width, make = PROBLEMS[name]
    rows = np.array([[0, 1, 3, 2][:width], [2, 3, 5, 1][:width]] * (FEWEST_PACKED // 2), dtype)
    indexed = make(rows, [0] * 4).graph.indexed
    assert [type(x) for x in (indexed.tails, indexed.heads, indexed.upper)] == [
        Indices,
        Indices,
        Column,
    ]


def test_large_arrays_are_solved():
    nodes = np.arange(FEWEST_PACKED)
    matching = xf.maximum_matching(np.column_stack([nodes, nodes // 2]))
    assert len(matching.pairs) == FEWEST_PACKED // 2
    assert matching.graph.names[-1] == Member("right", FEWEST_PACKED // 2 - 1)
    weights = np.where(nodes % 2, -0.1, 0.3)
    best = xf.maximum_closure(weights, np.column_stack([nodes, nodes | 1]))
    assert best.value == Fraction(FEWEST_PACKED, 10)


@pytest.mark.parametrize("size", [1, FEWEST_PACKED])
def test_the_reading_of_floats_holds_at_every_size(size):
    ends, tenths = (np.zeros(size, int), np.ones(size, int)), np.full(size, 0.1)
    net = xf.CostNetwork.from_columns(*ends, tenths, tenths, {0: 0.1}, floats="binary")
    assert {*net.arcs[0][2:4], net.supplies[0]} == {Fraction(0.1)}
    with np.printoptions(legacy="1.13"):
        net = xf.from_columns(*ends, np.full(size, 1234567, "float32"), 0, 1)
    assert net.arcs[0].capacity == 1234567


# Each with a row that it would take.
TAKERS = [(make, (0, 1, 2, 1)[:width]) for width, make in PROBLEMS.values()]


@pytest.mark.parametrize(("make", "row"), TAKERS)
def test_what_only_iterates_like_rows_is_refused(make, row):
    assert make({row}, [0] * 4)
    assert make(dict.fromkeys([row]), [0] * 4)
    with suppress(xf.InputError):  # A problem that takes graphs sees one node, and no edge.
        assert make(nx.empty_graph([row]), [0] * 4).graph.indexed.arc_count == 0
    for rows, message in [
        ({row: 5}, "must be a list"),
        (np.array([[row]]), "must be a list"),
        ([frozenset(row)], r" 0 is not \("),
        (np.zeros((2, 6)), "these have 6 entries"),
        (nx.MultiDiGraph([(0, 1)]).edges, "edges and keys"),
        (nx.MultiDiGraph([(0, 1)]).edges(keys=True), "edges and keys"),
        (pd.DataFrame([row]).rename(columns={0: "To"}), "'To' stands where|headings do not"),
    ]:
        with pytest.raises(xf.InputError, match=message):
            make(rows, [0] * 4)


@pytest.mark.parametrize("capacities", [{0: 5, 1: 7}, {5, 7}, pd.DataFrame([[5, 7]] * 2), "57"])
def test_what_only_iterates_like_a_column_is_refused(capacities):
    with pytest.raises(xf.InputError, match="capacities must be a list or an array"):
        xf.from_columns([0, 1], [1, 2], capacities, 0, 2)


def test_a_frames_numbers_have_to_bear_their_names_where_they_could_be_confused():
    frame = pd.DataFrame({"a": [0], "b": [1], "capacity": [5], "cost": [2]})
    assert xf.CostNetwork(frame).arcs == ((0, 1, 5, 2, 0),)
    with pytest.raises(xf.InputError, match=r"'cost' stands where .* has 'lower'"):
        xf.Network(frame, 0, 1)


def test_undirected_edges_are_taken_only_where_their_order_cannot_matter():
    graph = nx.Graph([(0, 2, {"size": 1}), (1, 2, {"size": 1})])  # It yields (0, 2) and (2, 1).
    assert xf.solve(xf.Network(graph.edges(data="size"), 1, 0, undirected=True)).value == 1
    assert xf.densest_subgraph(graph.edges).density == Fraction(2, 3)
    for name, data in [("matching", False), ("closure", False), ("network", "size")]:
        with pytest.raises(xf.InputError, match="either order"):
            PROBLEMS[name][1](graph.edges(data=data), [0] * 4)


def test_a_series_without_labels_invents_no_nodes():
    for nodes in ((), "ab"):
        with pytest.raises(xf.InputError, match="2 supplies for 4 nodes"):
            xf.CostNetwork([("a", "b", 9, 1)], pd.Series([1, -1]), nodes=nodes)
    assert xf.CostNetwork([(1, 0, 9, 1)], pd.Series([1, 0, -1])).supplies == {0: 1, 2: -1}
