import io

import pytest
from openpyxl import Workbook

import exactflow as xf
from exactflow.formats.tabular.sheets import read_sheets
from tests.formats.samples import arcs


def workbook(rows, *merged):
    book, file = Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    for cells in merged:
        book.active.merge_cells(cells)
    book.save(file)
    return file.getvalue()


def rows_with(heading, value):
    return [["from", "to", "capacity", heading], ["a", "s", 5, value], ["t", "a", 4], ["s", "t", 3]]


def test_a_merged_word_holds_for_its_rows():
    assert arcs(workbook(rows_with("Type", "Undirected"), "D2:D3")) == "a-s:5 t-a:4 s>t:3"


def test_a_merged_number_is_refused_only_where_it_is_used():
    with pytest.raises(xf.InputError, match="row 3: the number is merged over rows 2 to 3"):
        arcs(workbook(rows_with("lower", 1), "D2:D3"))
    assert arcs(workbook(rows_with("km", 1), "D2:D3")) == "a>s:5 t>a:4 s>t:3"


@pytest.mark.parametrize("units", [["MW"], ["MW", "km"]])
def test_headings_may_be_merged_beside_a_row_of_units(units):
    rows = [["from", "to", "capacity", "length"], [None, None, *units], ["s", "t", 3, 9]]
    assert arcs(workbook(rows, "A1:A2", "B1:B2")) == "s>t:3"


def test_a_merged_word_passes_over_empty_rows_and_notes():
    rows = [["from", "to", "capacity", "Type"], ["a", "s", 5, "Undirected"], [], ["# new"]]
    content = workbook([*rows, ["s", "t"]], "D2:D5", "E3:E4", "A9:A10")
    assert arcs(content, empty_capacity=1) == "a-s:5 s-t:1"


def test_a_row_of_one_cell_takes_no_merged_word():
    [(grid, _)] = read_sheets(workbook([["s", "t", 3], [None, "see above"]], "A1:A2")).values()
    assert grid.rows[1].cells == ["", "see above"]
