"""What pandas and NetworkX write is read as they read it."""

import io
from collections import Counter
from fractions import Fraction

import networkx as nx
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import exactflow as xf
from tests.formats.samples import read
from tests.formats.tabular.writing import TABULAR_PROBLEMS, cases, content, meant, problem_of

WRITERS = ["csv", "tsv", "openpyxl", "xlsxwriter"]
few = settings(max_examples=max(settings().max_examples // 20, 3))
amounts = st.integers(0, 10**12) | st.floats(1e-9, 1e12).map(lambda x: float(f"{x:.12g}"))
names = st.sampled_from(["s", "t", "a", "c", "cost", "time", "Zürich", "x1"])
arcs = st.lists(st.tuples(names, names, amounts), max_size=6).map(lambda x: [("s", "t", 1), *x])


def saved(frame, writer, *, index):
    file = io.BytesIO()
    if writer in ("csv", "tsv"):
        frame.to_csv(file, sep="," if writer == "csv" else "\t", index=index)
    else:
        frame.to_excel(file, engine=writer, index=index)
    return io.BytesIO(file.getvalue())


def exact(rows):
    return Counter((tail, head, Fraction(str(amount))) for tail, head, amount, *_ in rows)


@pytest.mark.parametrize("problem", TABULAR_PROBLEMS)
@pytest.mark.parametrize("writer", WRITERS)
@pytest.mark.parametrize("index", ["none", "count", "nodes", "unnamed nodes"])
@few
@given(data=st.data())
def test_the_frames_of_every_problem(problem, writer, index, data):
    case, files = data.draw(cases(problem)), {}
    for name, (head, rows) in case.tables.items():
        frame = pd.DataFrame(rows, columns=head)
        if "nodes" in index:
            frame = frame.set_index(head[0])
            if index == "unnamed nodes" and head[1] in ("supply", "weight"):
                frame = frame.rename_axis(None)
        files[name] = saved(frame, writer, index=index != "none")
    assert content(problem_of(problem, **files, **case.options, strict=True)) == meant(case)


@pytest.mark.parametrize("writer", WRITERS)
@settings(max_examples=settings().max_examples // 5)
@given(rows=arcs, index=st.booleans())
def test_numbers_are_those_that_pandas_reads(writer, rows, index):
    data = saved(pd.DataFrame(rows, columns=["source", "target", "capacity"]), writer, index=index)
    if writer in ("csv", "tsv"):
        theirs = pd.read_csv(data, sep="," if writer == "csv" else "\t", dtype=str)
    else:
        theirs = pd.read_excel(data)
    assert exact(read(data.getvalue()).arcs) == exact(theirs.iloc[:, -3:].itertuples(index=False))


@pytest.mark.parametrize("writer", WRITERS)
def test_a_series_of_demands(writer):
    demands = saved(pd.Series({"a": -3, "b": 3}, name="demand"), writer, index=True)
    network = xf.read(io.StringIO("a,b,9,2\nb,a,9,7"), supplies=demands)
    assert xf.solve_min_cost(network).cost == 6


@pytest.mark.parametrize("writer", ["openpyxl", "xlsxwriter"])
def test_pandas_works_no_formula_out(writer):
    frame = pd.DataFrame({"from": "s", "to": "t", "capacity": [0, "=2*50"]})
    with pytest.raises(xf.InputError, match="row 3: the formula in C3 has no saved value"):
        read(saved(frame, writer, index=False).getvalue())


@given(rows=arcs, delimiter=st.sampled_from(" ,\t;"), data=st.sampled_from([True, ["capacity"]]))
def test_the_edge_lists_of_networkx(rows, delimiter, data):
    graph = nx.MultiDiGraph()
    graph.add_weighted_edges_from(rows, weight="capacity")
    nx.write_edgelist(graph, file := io.BytesIO(), delimiter=delimiter, data=data)
    assert exact(read(file.getvalue()).arcs) == exact(graph.edges(data="capacity"))
