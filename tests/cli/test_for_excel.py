"""The options that save a result for a spreadsheet."""

from pathlib import Path

import pytest

import exactflow as xf
from exactflow.core.table import PROBLEMS
from tests.interop.test_spreadsheets import SIXTHS, sheets, written
from tests.problems.test_table import SAMPLES


@pytest.mark.parametrize("name", PROBLEMS)
def test_every_command_saves_a_workbook(run, name):
    problem = SAMPLES[name][1][0][0]
    xf.write(problem, "p.json")
    assert run(PROBLEMS[name].command_name, "p.json", "--flows", "f.xlsx").code == 0
    assert sheets("f.xlsx")["verdict"]["problem"] == [name]
    assert sheets("f.xlsx")["result"].keys() == written(problem)["result"].keys()


def test_csv_for_excel(run):
    xf.write(SIXTHS, "p.json")
    xf.write(xf.solve(SIXTHS), "r.csv", "excel-csv")
    assert run("solve", "p.json", "--flows", "f.csv", "--excel-csv").code == 0
    assert Path("f.csv").read_bytes() == Path("r.csv").read_bytes()


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("-o r.XLSX", "use --flows FILE.xlsx"),
        ("--flows r.xls", "end its name in .csv or .xlsx"),
        ("--excel-csv", "goes with --flows FILE.csv"),
    ],
)
def test_options_that_would_write_the_wrong_kind_of_file(run, words, message):
    xf.write(SIXTHS, "p.json")
    result = run("solve", "p.json", *words.split())
    assert (result.code, message in result.err) == (2, True)
    assert [path.name for path in Path().iterdir()] == ["p.json"]
