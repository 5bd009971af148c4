"""Supplies, node capacities and weights are read alike, and their errors are data."""

import io
from fractions import Fraction

import pytest

import exactflow as xf
from exactflow.core.reading import read_problem
from exactflow.core.table import PROBLEMS
from exactflow.errors import Numbered
from exactflow.formats.options import ReadOptions
from tests.formats.samples import ARCS_WITH_COSTS, read_with_costs


def supplies(file):
    return read_with_costs(ARCS_WITH_COSTS, file).graph


def capacities(file):
    options = ReadOptions(sources=["a"], sinks=["c"], node_capacities=[file])
    return read_problem(None, io.StringIO(ARCS_WITH_COSTS), options).graph


def weights(file):
    return read_problem(PROBLEMS["closure"], file, ReadOptions(requires=io.StringIO("a,b"))).graph


READERS = {"supply": supplies, "capacity": capacities, "weight": weights}


@pytest.mark.parametrize("role", READERS)
@pytest.mark.parametrize("row", ["a,3", "b,x", "b,2024-01-02", "b,1,2"])
def test_a_bad_row_is_named_by_its_number(role, row):
    with pytest.raises(xf.InputError) as caught:
        READERS[role](io.StringIO(f"node,{role}\na,2\n{row}\nc,1\n"))
    assert caught.value.places[:2] == ("input", Numbered("line", 3))


@pytest.mark.parametrize("role", READERS)
def test_decimal_commas_are_decimals(role):
    assert READERS[role](io.StringIO(f"node;{role}\na;2\nb;0,5\n")).reading.in_decimals


@pytest.mark.parametrize("role", READERS)
def test_columns_is_advised_only_where_it_applies(role):
    with pytest.raises(xf.InputError) as caught:
        READERS[role](io.StringIO("a,1,2\nb,3,4\n"))
    assert ("--columns" in caught.value.advice) == (role == "weight")
    assert "--" not in caught.value.cause


def test_the_advice_to_ignore_a_column_of_supplies_works():
    table = "node,supply,max load flow\na,0.5,1\nc,-0.5,1\n"
    with pytest.raises(xf.InputError, match=r"--ignore 'node\.max load flow'"):
        read_with_costs(ARCS_WITH_COSTS, table)
    network = read_with_costs(ARCS_WITH_COSTS, table, ignore="node.max load flow")
    assert network.supplies["a"] == Fraction(1, 2)
