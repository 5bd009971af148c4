import datetime
import io
import zipfile
from fractions import Fraction

import openpyxl
import pytest

import exactflow as xf
from tests.formats.samples import account, arcs, read

HEADER = ["From", "To", "Capacity"]


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(file := io.BytesIO())
    return file.getvalue()


def edited(content, old, new):
    """With the XML of its cells changed, as openpyxl would not write it."""
    with zipfile.ZipFile(io.BytesIO(content)) as before:
        members = {name: before.read(name) for name in before.namelist()}
    assert any(old.encode() in data for data in members.values())
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as after:
        for name, data in members.items():
            after.writestr(name, data.replace(old.encode(), new.encode()))
    return file.getvalue()


def one_arc(capacity):
    return workbook(Arcs=[HEADER, ["s", "t", capacity]])


@pytest.mark.parametrize(
    ("stored", "meant"),
    [
        ("2.2999999999999998", Fraction("2.3")),
        ("1.234", Fraction("1.234")),
        ("123456789012345678901", 123456789012345678901),
        ("1E+23", 10**23),
        ("1.0000000000000001E-5", Fraction(1, 10**5)),
    ],
)
def test_numbers_are_those_that_were_typed(stored, meant):
    content = edited(one_arc(777), "<v>777<", f"<v>{stored}<")
    assert read(content, decimal="comma").arcs[0].capacity == meant


def test_cells_of_every_kind():
    rows = [
        ["Mains"],
        [],
        [None, *HEADER, "Two-way", "Ratio"],
        [None, 1, 2.0, "1/3", True, "#DIV/0!"],
    ]
    rows += [["# closed", 1, 2, 9], [None, " 2", "t", "1,5"], [None, "Total", None, "=SUM(D4:D6)"]]
    assert arcs(workbook(Arcs=rows), 1) == "1-2:1/3 2>t:3/2"


def test_a_whole_number_names_a_node_however_it_is_stored():
    assert arcs(edited(workbook(Arcs=[HEADER, ["s", 777, 4]]), ">777<", ">2.0<"), "s", 2) == "s>2:4"


def test_a_formula_is_read_as_its_saved_value():
    with pytest.raises(xf.InputError, match="row 2: the formula in C2 has no saved value"):
        read(one_arc("=2*2"), empty_capacity=0)
    assert arcs(edited(one_arc("=2*2"), "<v />", "<v>4</v>")) == "s>t:4"


def test_a_sheet_may_hold_nothing_but_formulas():
    content = workbook(Arcs=[["=1", "=2", "=3"]])
    for number in "123":
        content = edited(content, f"{number}</f><v />", f"{number}</f><v>{number}</v>")
    assert arcs(content, 1, 2) == "1>2:3"


def test_a_column_of_supplies_cannot_be_ignored_where_there_are_none():
    with pytest.raises(xf.InputError, match=r"nothing is called 'node\.km'"):
        read(one_arc(4), ignore="node.km")


def test_sheets():
    matrix = [[None, "s", "t"], ["s", None, 7], ["t"]]
    both = workbook(Old=[HEADER, ["s", "t", 4]], New=matrix)
    with pytest.raises(xf.InputError, match=r"'Old', 'New'.*--sheet"):
        read(both)
    assert (arcs(both, sheet="old"), arcs(both, sheet="New", format="matrix")) == ("s>t:4", "s>t:7")
    with pytest.raises(xf.InputError, match="no sheet 'Arcs'; the sheets are 'Old', 'New'"):
        read(both, sheet="Arcs")
    assert account(workbook(Notes=[["Read me"]], Arcs=[HEADER, ["s", "t", 4]], Empty=[])) == (
        "read as a table on sheet 'Arcs': 1 directed arc; capacity from 'Capacity'; "
        "passed over the sheet 'Notes'"
    )


def test_a_sheet_is_a_matrix_by_its_look_or_as_told():
    assert arcs(workbook(Only=[[0, 5], [0, 0]]), 0, 1) == "0>1:5"
    assert arcs(workbook(Only=[[1, 5], [0, 0]]), 0, 1, format="matrix") == "0>0:1 0>1:5"


def test_the_one_sheet_that_can_hold_arcs_is_found():
    notes = [["Year", 2020], ["by", "the", "board"]]
    for rows in ([["s", "t", 7]], [["Mains", "of", "town"], HEADER, ["s", "t", 7]]):
        assert arcs(workbook(Notes=notes, Arcs=rows)) == "s>t:7"
    assert arcs(workbook(Notes=notes, Arcs=[[None, "s", "t"], ["s", None, 7], ["t"]])) == "s>t:7"
    assert arcs(workbook(Only=[["s", "t"]]), empty_capacity=7) == "s>t:7"


def test_a_sheet_of_supplies_is_read_unless_terminals_are_given():
    content = workbook(
        Arcs=[[*HEADER, "Cost"], ["s", "t", 4, 1]], Depots=[["Node", "Supply"], ["s", 2], ["t", -2]]
    )
    assert dict(read(content, None, None, cost=True).supplies) == {"s": 2, "t": -2}
    assert read(content, cost=True).sources == ("s",)


def test_too_small_a_declared_size_loses_no_row():
    assert arcs(edited(one_arc(4), 'ref="A1:C2"', 'ref="A1"')) == "s>t:4"


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: one_arc(datetime.date(2026, 1, 3)), "sheet 'Arcs': row 2: .*looks like a date"),
        (lambda: one_arc("#REF!"), "C2 holds the error #REF!"),
        (lambda: edited(one_arc(777), "<v>777<", "<v>1E+400<"), "C2 is too large"),
        (lambda: edited(one_arc(4), "<sheetData>", "<sheetData"), "damaged"),
        (
            lambda: edited(one_arc(4), "<worksheet", '<!DOCTYPE x [<!ENTITY a "b">]><worksheet'),
            "damaged",
        ),
        (lambda: workbook(Empty=[]), "the workbook is empty"),
    ],
)
def test_refusals(make, message):
    with pytest.raises(xf.InputError, match=message):
        read(make())


@pytest.mark.parametrize(("member", "message"), [("content.xml", r"\.ods"), ("a.csv", "unpack")])
def test_other_archives(member, message):
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        archive.writestr(member, "s,t,1")
    with pytest.raises(xf.InputError, match=message):
        read(file.getvalue())


def test_a_sheet_has_only_so_many_rows(monkeypatch):
    monkeypatch.setattr("exactflow.formats.tabular.sheets._MOST_ROWS", 2)
    assert arcs(one_arc(4)) == "s>t:4"
    with pytest.raises(xf.InputError, match="more rows than"):
        read(edited(one_arc(4), '<row r="2"', f'<row r="{10**12}"'))


def test_the_limits_hold():
    padded = edited(one_arc(4), "<sheetData>", "<sheetData>" + " " * 10**6)
    far_right = edited(one_arc(4), 'r="C2"', 'r="XFD2"')
    for content in (padded, far_right):
        with xf.using_limits(unpacked_bytes=10**5), pytest.raises(xf.LimitError, match="unpacked"):
            read(content)
    with xf.using_limits(digits=5), pytest.raises(xf.LimitError, match="digits"):
        read(one_arc(1234567))
