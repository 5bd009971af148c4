"""Tables of the pairs that may be matched. cli/test_questions.py has the commands' view."""

import io

import pytest
from openpyxl import Workbook

import exactflow as xf
from exactflow.formats.options import ReadOptions
from exactflow.problems.matching.reading import read_pairs

SIDES = "left from column 1; right from column 2"


def read(text, **options):
    return read_pairs(io.StringIO(text), ReadOptions(**options))


@pytest.mark.parametrize(
    ("text", "options", "account"),
    [
        ("job,worker\nweld,ann", {}, "left from 'worker'; right from 'job'"),
        (",worker,job\n0,ann,weld", {}, "left from 'worker'; right from 'job'"),
        ("ann,weld", {}, f"{SIDES}; no header"),
        ("a,x\nb,y\nc,1", {}, f"{SIDES}; no header"),
        ("a,1\nb,0", {}, f"{SIDES}; no header"),
        ("3,2\n1,1\n2,2", {}, f"{SIDES}; no header"),
        ("a 2\nb 1\nc 3", {}, f"{SIDES}; no header"),
        ("Rota\nwho,what\n1,1", {}, f"{SIDES}; a header on line 2"),
        ("who,what,note\nann,weld,new", {"header": "yes"}, f"{SIDES}; a header on line 1"),
        (
            "weld,1,ann",
            {"columns": ["right", "-", "left"]},
            "left from column 3; right from column 1; no header",
        ),
        ("worker,job\n# ann,weld\nbob,paint", {}, "left from 'worker'; right from 'job'"),
        (
            "worker,job\nann,1,weld",
            {"columns": ["left", "-", "right"]},
            "left from column 1; right from column 3; a header on line 1",
        ),
    ],
)
def test_the_account_of_the_sides_and_the_header(text, options, account):
    assert "; ".join(read(text, **options).reading.choices) == account


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("who,what\n1,weld\n2,paint", {}, "line 1: 'who, what' could be a header"),
        ("who,7\n1,1\n2,2", {}, "could be a header"),
        ("ab,cd\na,c", {}, "could be a header"),
        ("1,x\na,y", {}, "could be a header"),
        ("3 2\n1 1\n2 2", {}, "could be a header"),
        ("x,weld,paint\nann,4,1", {}, "matrix of costs.*exactflow assign"),
        ("worker,job,score\nann,weld,1", {}, r"column 3 \('score'\).*--ignore score"),
        ("worker,,job\nann,3,weld", {}, "column 2 .*a - in --columns"),
        ("ann,weld", {"format": "dimacs"}, "a table is one of csv, tsv, xlsx, not dimacs"),
        (" \n", {}, "the file is empty"),
        ("worker,job,score\nann,weld,3", {"columns": ["left", "right"]}, "--ignore score"),
        ("who,what,left\nann,weld,bob", {"header": "yes"}, "line 1: two columns"),
    ],
)
def test_refusals(text, options, message):
    with pytest.raises(xf.InputError, match=message):
        read(text, **options)


@pytest.mark.parametrize(("header", "passed_over"), [("yes", ("'n'",)), ("no", ())])
def test_a_skipped_column_is_named_only_by_a_heading(header, passed_over):
    network = read("n,who,what\n1,ann,weld", columns=["-", "left", "right"], header=header)
    assert network.reading.passed_over == passed_over


def test_a_sheet_without_a_header_is_read_only_if_it_is_alone(tmp_path):
    book, path = Workbook(), tmp_path / "book.xlsx"
    book.active.append(["ann", "weld"])
    book.save(path)
    assert [node.name for node in read_pairs(path, ReadOptions()).nodes] == ["ann", "weld"]
    book.create_sheet("June").append(["bob", "weld"])
    book.save(path)
    with pytest.raises(xf.InputError, match="choose with --sheet"):
        read_pairs(path, ReadOptions())
