"""Workbooks, and CSV for Excel, read back with the programs that own the formats."""

import csv
import math
from fractions import Fraction
from pathlib import Path

import openpyxl
import pandas as pd
import pytest

import exactflow as xf
from exactflow.numbers.conversion import to_number
from exactflow.numbers.text import to_decimal
from tests.problems.test_table import CASES

SIXTHS = xf.Network([("Łódź", "3/4", "11/6"), ("3/4", "t", 2.5)], "Łódź", "t")


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def sheets(path="r.xlsx"):
    book = openpyxl.load_workbook(path)
    assert {cell.data_type for sheet in book for row in sheet for cell in row} <= {"s", "n"}
    return {
        sheet.title: {heading: cells for heading, *cells in zip(*sheet.values, strict=True)}
        for sheet in book
    }


def written(problem):
    xf.write(xf.solve(problem), "r.xlsx")
    return sheets()


@pytest.mark.parametrize(("name", "problem", "objective"), CASES)
def test_a_workbook_holds_the_table_and_the_verdict(name, problem, objective):
    result = xf.solve(problem)
    if result.status != "optimal":
        with pytest.raises(xf.InputError, match=f"is {result.status}, so it has no table"):
            xf.write(result, "r.xlsx")
        assert list(Path().iterdir()) == []
        return
    book = written(problem)
    first, verdict = next(iter(book.values())), book["verdict"]
    for heading, values, are_numbers in result.kind.view.table(result.graph, result.certificate):
        exact = first.get(f"{heading}_exact", first[heading])
        assert list(map(to_number, exact) if are_numbers else exact) == list(values)
        for cell, value in zip(first[heading], values, strict=True):
            if are_numbers and cell != "inf":
                assert math.isclose(cell, float(to_decimal(value, 20)), rel_tol=1e-14)
    assert (verdict["problem"], verdict["verdict"]) == ([name], ["certified"])
    if objective is not None:
        [found] = verdict.get("objective_exact", verdict["objective"])
        assert to_number(found) == to_number(objective)
    assert list(pd.read_excel("r.xlsx").columns) == list(first)


@pytest.mark.parametrize(
    ("number", "cell", "exact"),
    [
        ("0.1", 0.1, None),
        (10**15 - 1, 10**15 - 1, None),
        (10**20, 1e20, None),
        (10**15 + 1, 1e15, "1000000000000001"),
        ("11/6", 1.83333333333333, "11/6"),
        ("sqrt(2)", 1.4142135623731, "sqrt(2)"),
        (10**400, "1e400", str(10**400)),
        (Fraction(1, 3 * 10**400), "3.33333333333333e-401", f"1/{3 * 10**400}"),
    ],
    ids=range(8),
)
def test_exact_text_stands_beside_what_a_cell_rounds(number, cell, exact):
    table = written(xf.Network([("s", "t", number)], "s", "t"))["result"]
    assert (table["flow"], table.get("flow_exact", [None])) == ([cell], [exact])


def test_the_witness_is_on_further_sheets():
    result = xf.solve(xf.CostNetwork([("a", "b", 5, 3)], {"a": 2, "b": -2}))
    prices = written(result.problem)["prices"]
    assert dict(zip(prices["node"], prices["price"], strict=True)) == result.prices
    prices = written(xf.TransportProblem({"a": 1}, {"a": 1}, [[7]]))["prices"]
    assert (prices["side"], sum(prices["price"])) == (["left", "right"], 7)
    assert written(SIXTHS)["source side"] == {"node": ["Łódź"]}


@pytest.mark.parametrize("name", ["=1+1", "+A1", "-x", "@x", "#N/A", "007", " a\n", "é<&", "TRUE"])
def test_a_name_stays_text(name):
    assert written(xf.Network([(name, "t", 1)], name, "t"))["result"]["from"] == [name]


@pytest.mark.parametrize("name", ["a\0", "a\rb", "_x0041_", "\ud800", "a" * 40_000], ids=range(5))
def test_a_name_that_a_cell_would_change_leaves_the_file_as_it_was(name):
    Path("r.xlsx").write_text("before")
    with pytest.raises(xf.InputError, match="would not survive"):
        written(xf.Network([(name, "t", 1)], name, "t"))
    assert [path.read_text() for path in Path().iterdir()] == ["before"]


def test_csv_for_excel_is_an_option():
    xf.write(xf.solve(SIXTHS), "plain.csv")
    xf.write(xf.solve(SIXTHS), "excel.csv", "excel-csv")
    plain, excel = (Path(x).read_text(encoding="utf-8") for x in ("plain.csv", "excel.csv"))
    assert plain == "from,to,capacity,flow\nŁódź,3/4,11/6,11/6\n3/4,t,2.5,11/6\n"
    assert excel == (
        "\ufefffrom,to,capacity,capacity_exact,flow,flow_exact\n"
        "Łódź,'3/4,1.83333333333333,'11/6,1.83333333333333,'11/6\n"
        "'3/4,t,2.5,'2.5,1.83333333333333,'11/6\n"
    )
    assert pd.read_csv("excel.csv")["flow"].dtype == float


@pytest.mark.parametrize(
    ("name", "cell"),
    [(x, f"'{x}") for x in ("SEPT2", "007", "1e5", "1-2", "12:30", "=A1", "-1/3")]
    + [(x, x) for x in ("12", "A1", "march", "pump 2")],
)
def test_csv_for_excel_guards_what_it_would_convert(name, cell):
    xf.write(xf.solve(xf.Network([(name, "t", 1)], name, "t")), "r.csv", "excel-csv")
    [row] = csv.DictReader(Path("r.csv").read_text(encoding="utf-8-sig").splitlines())
    assert row["from"] == cell
