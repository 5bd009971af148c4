"""Slips and unclear headings are asked about, and the hint leads to the right answer."""

import io
import re
import shlex
from fractions import Fraction
from unicodedata import normalize

import openpyxl
import pytest

import exactflow as xf
from exactflow.report.text import explain_reading
from tests.formats.samples import account, arcs, read, read_with_costs
from tests.formats.tabular.writing import problem_of
from tests.formats.test_workbooks import HEADER, edited, one_arc, workbook

TWO_WAY = "from,to,capacity,cost\nHull,York,9,2\nYork,Hull,9,7\n"
BALANCED = "node,supply\na,1\nb,-1"


def hints(call):
    """Each option that the refusal advises, as an argument of `read`."""
    with pytest.raises(xf.InputError) as refusal:
        call()
    found = re.findall(r"--([a-z-]+) ('[^']*'|[^\s;]+)", refusal.value.advice)
    return [{flag.replace("-", "_"): shlex.split(value)[0]} for flag, value in found]


def cost(text, supplies, **options):
    return xf.solve_min_cost(read_with_costs(text, supplies, **options)).cost


@pytest.mark.parametrize(
    "header",
    [",demand", '"","demand"', '"demand"', "Unnamed: 0,Demand", "index,demand", "Depots\n,demands"],
)
def test_demands_under_row_names(header):
    assert cost(TWO_WAY, f"{header}\nHull,-3\nYork,3") == 6


@pytest.mark.parametrize(
    "header",
    [
        *("Node,SupplyDemand", "node,Demand/Supply", "node,supply_or_demand", ",Bedarf"),
        *("node,Supply-Demand", "node,Demand (+) / Supply (-)", "Demand in May", "# the demands"),
    ],
)
def test_a_heading_that_does_not_give_its_sign(header):
    supplies = f"{header}\nHull,-3\nYork,3"
    advised = hints(lambda: cost(TWO_WAY, supplies))
    assert advised == [{"positive": "supply"}, {"positive": "demand"}]
    assert [cost(TWO_WAY, supplies, **option) for option in advised] == [21, 6]


def test_an_amount_is_a_supply_with_a_warning():
    with pytest.warns(xf.InputWarning, match="'amount' is read as the supply"):
        assert cost(TWO_WAY, "node,amount\nHull,3\nYork,-3") == 6


def test_the_sign_is_settled_only_for_one_column_of_a_table():
    with pytest.raises(xf.InputError, match="one column of amounts"):
        cost(TWO_WAY, "node,supply,demand\nHull,3,0\nYork,0,3", positive="demand")
    with pytest.raises(xf.InputError, match=r"--positive .*does not apply"):
        cost(TWO_WAY, {"Hull": 3, "York": -3}, positive="demand")


@pytest.mark.parametrize(
    ("headings", "cells", "costs"),
    [
        ("cost,toll", "4,9", [13, 4]),
        ("cost,Handling fees", "4,9", [13, 4]),
        ("cost,Maut", "€4,€9", [13, 4]),
        ("cost,Maut (€)", "4,9", [13, 4]),
        ("cost_per_km,distance", "4,9", [36, 4]),
        ("Cost ($/mile),Miles", "4,9", [36, 4]),
        ("costPerHour,hours", "4,9", [36, 4]),
    ],
)
def test_a_second_cost(headings, cells, costs):
    text = f"from,to,capacity,{headings}\na,b,5,{cells}"
    advised = hints(lambda: cost(text, BALANCED))
    assert [cost(text, BALANCED, **option) for option in advised] == costs


def test_a_sum_of_products():
    text = "from;to;rate;km;toll\na;b;0,1;3;2"
    assert cost(text, BALANCED, cost="rate * km + toll") == Fraction("2.3")


@pytest.mark.parametrize("more", ["km\na,b,5,4,9", "toll\na,b,5,4,0", "total cost\na,b,5,4,20"])
def test_what_is_no_second_cost(more):
    assert cost(f"from,to,capacity,cost per unit,{more}", BALANCED) == 4


def test_unknown_numbers_beside_a_cost_are_warned_of():
    with pytest.warns(xf.InputWarning, match="'Maut' is not counted as a cost"):
        assert cost("from,to,capacity,cost,Maut\na,b,5,4,9", BALANCED) == 4


def test_remarks_hide_no_capacity_unless_they_hold_a_number():
    assert cost("from,to,cost,Remarks\na,b,4,checked", BALANCED) == 4
    with pytest.raises(xf.InputError, match="no heading is known to mean the capacity"):
        cost("from,to,cost,Remarks\na,b,4,up to 20 t", BALANCED)


@pytest.mark.parametrize(
    ("cell", "amount"),
    [("$4.50", 4.5), ("-£4", -4), ("$-4", -4), ("4,50\xa0€", 4.5), ("US$ 1,200.50", 1200.5)],
)
def test_currency_signs(cell, amount):
    assert cost(f"a\tb\t5\t{cell}", BALANCED) == amount


@pytest.mark.parametrize(
    ("cells", "message"),
    [(("$4", "€4"), "one currency"), (("$1.200", "1"), "--decimal"), (("($4)", "1"), "negative")],
)
def test_unclear_prices(cells, message):
    with pytest.raises(xf.InputError, match=message):
        cost("".join(f"a,b,5,{cell}\n" for cell in cells), BALANCED)


@pytest.mark.parametrize("other", [normalize("NFD", "São Paulo"), "São\xa0Paulo"])
def test_a_name_in_two_unicode_forms_is_one_node(other):
    assert arcs(f"s,São Paulo,3\n{other},t,2") == "s>São Paulo:3 São Paulo>t:2"
    assert arcs(f"s,{other},3", "s", "São Paulo") == f"s>{other}:3"
    assert cost(f"a,{other},3,2", "a,1\nSão Paulo,-1") == 2
    pairs = problem_of("matching", io.StringIO(f"left,right\na,São Paulo\nb,{other}"))
    assert pairs.pairs == (("a", "São Paulo"), ("b", "São Paulo"))
    with pytest.raises(xf.InputError, match="would be one in CSV"):
        xf.write(xf.Network([(other, "São Paulo", 1)], other, "São Paulo"), "-", format="csv")


@pytest.mark.parametrize("slip", ["City.", "Citty", "Ciyt", "Cíty", "Ci-ty"])
def test_a_dead_end_that_is_nearly_another_node(slip):
    with pytest.warns(xf.InputWarning, match=f"{slip}.? is a dead end; is it meant to be City"):
        read(f"s,a,3\na,{slip},2\na,City,1", "s", "City")


@pytest.mark.parametrize(("end", "sink"), [("Tank 1", "Tank 2"), ("TankA", "TankB"), ("u", "t")])
def test_names_that_differ_on_purpose(end, sink):
    assert xf.solve(read(f"s,a,3\na,{end},2\na,{sink},1", "s", sink)).value == 1


@pytest.mark.parametrize(
    "text",
    [
        "4 6 0\n2 3 4\n1 3 4\n1 2 4\n1 2 3",
        "% two edges\n4 2 1\n2 7\n1 7\n% the second\n4 5\n3 5",
        "4 2 010\n5 3\n5\n6 1 4\n7 3",
    ],
)
def test_metis_is_no_edge_list(text):
    with pytest.raises(xf.InputError, match="METIS"):
        read(text, 1, 2)


def test_an_edge_list_that_only_starts_as_metis_does():
    assert len(read("4 6 0\n2 3 4\n1 3 4\n1 2 4\n1 2 4", 1, 2).arcs) == 5


@pytest.mark.parametrize("cell", ["n/a", "#DIV/0!", "about 1200", "?"])
def test_a_damaged_first_weight_is_no_row_of_units(cell):
    def weights(first):
        file, requires = io.StringIO(f"node,weight\n{first}\na,1\nb,2"), io.StringIO("a,b")
        problem = problem_of("closure", file, requires=requires)
        return problem and dict(problem.weights)

    assert weights(f"ore,{cell}") is None
    assert weights("ore,1\u202f200") == {"ore": 1200, "a": 1, "b": 2}
    assert weights("name,EUR") == {"a": 1, "b": 2}


def hiding(content, hide):
    book = openpyxl.load_workbook(io.BytesIO(content))
    hide(book)
    book.save(file := io.BytesIO())
    return file.getvalue()


def with_hidden_sheet(title, **sheets):
    return hiding(workbook(**sheets), lambda book: setattr(book[title], "sheet_state", "hidden"))


def test_a_hidden_sheet_is_read_only_if_it_is_named():
    old = [HEADER, ["s", "t", 999]]
    content = with_hidden_sheet("old", new=[HEADER, ["s", "t", 5]], old=old)
    assert arcs(content) == "s>t:5"
    assert "passed over the hidden sheet 'old'" in account(content)
    content = with_hidden_sheet("old", new=[["von", "nach", "Menge"], ["s", "t", 5]], old=old)
    assert arcs(content, **hints(lambda: read(content))[-1]) == "s>t:999"


def test_hidden_supplies_are_neither_used_nor_lost():
    lanes, sites = (
        [["from", "to", "cost"], ["a", "b", 2]],
        [["node", "supply"], ["a", 1], ["b", -1]],
    )
    with pytest.raises(xf.InputError, match="'Sites', is hidden"):
        read(with_hidden_sheet("Sites", Lanes=lanes, Sites=sites), None, None, cost=True)


def test_a_row_of_supplies_is_no_header_of_arcs():
    lanes = [["from", "to", "cost"], ["a", "b", 2]]
    content = workbook(Lanes=lanes, Sites=[["node", "supply"], ["a", 1], ["b", -1]])
    assert xf.solve_min_cost(read(content, None, None, cost=True)).cost == 2


def test_hidden_rows_and_columns():
    def hide(book):
        book.active.row_dimensions[3].hidden = book.active.column_dimensions["D"].hidden = True

    content = hiding(workbook(A=[[*HEADER, "lower"], ["s", "t", 5, 1], ["s", "t", 7, 2]]), hide)
    with pytest.warns(xf.InputWarning, match="hidden (row 3|column D) of 'A'"):
        assert arcs(content) == arcs(content, hidden="read") == "s>t:1..5 s>t:2..7"
    with pytest.warns(xf.InputWarning):
        advised = hints(lambda: read(content, strict=True))
    assert [arcs(content, strict=True, **x) for x in advised] == ["s>t:1..5 s>t:2..7", "s>t:5"]
    assert "passed over the hidden row 3" in account(content, hidden="skip")


def test_a_formula_that_a_spreadsheet_found_to_be_zero():
    content = edited(one_arc("=2-2"), "<v />", "<v>0</v>")
    assert arcs(edited(content, 'fullCalcOnLoad="1"', "")) == "s>t:0"


@pytest.mark.parametrize(
    "text",
    [
        "s,t,3",
        "from,to,weight\ns,t,3",
        ",s,t\ns,0,3\nt,0,0",
        "from,to,capacity\ns,t,3 # new",
        ",from,to,capacity\n17,s,t,3",
        "2 1\n1 2 3",
        workbook(Arcs=[HEADER, ["s", "t", 3]], Notes=[["by Ann"]]),
    ],
    ids=range(7),
)
def test_the_hint_of_a_strict_reading_gives_the_usual_one(text):
    ends = (1, 2) if text[:1] == "2" else ()
    [advised] = hints(lambda: read(text, *ends, strict=True))
    strict = read(text, *ends, strict=True, **advised)
    assert explain_reading(strict.graph) == explain_reading(read(text, *ends).graph)
    assert xf.solve(strict).value == 3


def test_a_strict_reading_guesses_no_encoding():
    content = "from,to,capacity\ns,é,3\né,t,2".encode("cp1252")
    with pytest.raises(xf.InputError, match="--encoding"):
        read(content, strict=True)
    assert arcs(content, strict=True, encoding="cp1252") == "s>é:3 é>t:2"
