"""Supplies in a table of their own."""

from fractions import Fraction

import openpyxl
import pytest

import exactflow as xf
from exactflow.report.text import explain_reading, is_in_decimals
from tests.formats.samples import ARCS_WITH_COSTS as ARCS
from tests.formats.samples import MIN
from tests.formats.samples import read_with_costs as read


@pytest.mark.parametrize(
    "table",
    [
        "a,2\nc,-2\n",
        "node,supply\na,2\nb,\nc,-2\nTotal,0\n",
        "City;Demand (t)\na;-2,0\nc;2\n",
        "id\tsupply\tdemand\tnote\na\t3\t1\tx\nc\t\t2\ty\n",
        "Supply (+) / Demand (-),Node ID\n2,a\n-2,c\n",
        {"a": 2, "c": "-2"},
        "node,supply,type\na,2,plant\nb,0,customer\nc,-2,customer\n",
    ],
)
def test_tables_of_supplies(table):
    assert read(ARCS, table).supplies == {"a": 2, "c": -2}


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("a,2\na,-2\n", "line 2: a has a supply already"),
        ("a,2\nC,-2\n", "line 2: the network has no node C; did you mean c"),
        ("a,2\nc\n", "line 2"),
        ("a,2,1\n", "the columns node and supply"),
        ("node,supply,demand\na,2,\nc,,-2\n", "line 3: .*negative demand"),
        ("node,amount,type\na,2,supply\nc,2,demand\n", "line 3: .*--ignore node.type"),
        ("node,supply,capacity\na,2,1\n", "--ignore node.capacity"),
        ("node,max supply 2030,demand\na,2,1\n", "--ignore 'node.max supply 2030'"),
        ("node,km\na,2\n", "no column is headed 'supply'"),
        ("", "empty"),
        ("node,supply,type\na,1,customer\n", "line 2: 'customer' has a positive supply"),
    ],
)
def test_bad_tables_of_supplies(table, message):
    with pytest.raises(xf.InputError, match=message):
        read(ARCS, table)


def test_the_hint_for_a_column_of_the_supplies_is_true():
    net = read(ARCS, "node,supply,capacity\na,2,1\nc,-2,1\n", ignore="node.capacity")
    assert (net.supplies, net.arcs[0].capacity) == ({"a": 2, "c": -2}, 5)


def test_supplies_stand_in_one_place():
    with pytest.raises(xf.InputError, match="one place only"):
        read(MIN, "1,3\n2,-3\n")


def test_standard_input_cannot_hold_both_tables():
    with pytest.raises(xf.InputError, match="only once"):
        xf.read("-", supplies="-")


def test_neither_a_name_nor_an_ignored_column_makes_a_supply_a_demand():
    table = "node,supply,type\nsink,2,customer\nc,-2,\n"
    assert read("sink,c,5,3\n", table, ignore="node.type").supplies == {"sink": 2, "c": -2}


@pytest.mark.parametrize(
    ("options", "last_choice"),
    [
        ({"supplies": "a,2\nc,-2\n"}, "supply from column 2"),
        ({"supplies": "node,demand\na,-2\nc,2\n"}, "demand from 'demand'"),
        ({"supplies": {"a": 2, "c": -2}}, "cost from 'cost'"),
        ({"source": "a", "sink": "c"}, "cost from 'cost'"),
        ({}, "no supplies"),
    ],
)
def test_the_account_says_where_the_supplies_are_from(options, last_choice):
    net = read(ARCS, cost=True, **options)
    assert "".join(explain_reading(net.graph)).endswith(last_choice)


def test_supplies_in_decimals_give_results_in_decimals():
    assert is_in_decimals(read(ARCS, "a,0.5\nc,-0.5\n").graph)


def test_a_workbook_holds_both_tables(tmp_path):
    book = openpyxl.Workbook()
    sheets = {
        "Roads": [["from", "to", "capacity", "cost"], ["a", "b", 5, 0.9]],
        "Depots": [["node", "supply", "capacity"], ["a", 2, 1], ["b", -2, 1]],
        "Places": [["node", "region"], ["a", "N"]],
        "Years": [["year", "supply"], [2026, 7]],
    }
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(path := tmp_path / "book.xlsx")
    for options in ({"cost": True}, {"supplies": path}):
        net = xf.read(path, ignore="node.capacity", **options)
        assert xf.solve_min_cost(net).cost == Fraction(9, 5)
