"""Files with costs."""

import json
import random
from fractions import Fraction

import pytest

import exactflow as xf
from exactflow.formats.dimacs import DimacsReader
from exactflow.model.intake import cost_graph
from tests.common import DATA
from tests.formats.samples import ARCS_WITH_COSTS as ARCS
from tests.formats.samples import MIN
from tests.formats.samples import read_with_costs as read

FROZEN = DATA / "frozen" / "cost-networks-v1"


def facts(net):
    return [tuple(arc) for arc in net.arcs], dict(net.supplies)


def sample():
    arcs = [("=a", "b, c", "inf", "-1/3", "1/4"), ("=a", "b, c", 2, "sqrt(2)"), ("d", "d", 1, -2)]
    return xf.CostNetwork(arcs, {"=a": "1/2", "b, c": "-1/2"})


def test_dimacs_is_told_from_its_problem_line():
    net = read("c p max 1 1\n" + MIN)
    assert facts(net) == ([("1", "2", 5, Fraction(-9, 10), 1)], {"1": 2, "2": -2})
    assert net.nodes == ("1", "2", "3")


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("n 2 -2", "n 1 -2", "line 3: this is a second supply for node 1"),
        ("n 2 -2", "n 2 t", "line 3: expected 'n NODE SUPPLY'.*--source"),
        ("n 2 -2", "n 4 -2", "line 3: there is no node 4"),
        ("n 2 -2", "n 2 inf", "line 3: inf is not a finite"),
        ("1 5 -0.9", "5 -0.9", "line 4: expected 'a TAIL HEAD LOWER CAPACITY COST'"),
        ("1 5 -0.9", "6 5 1", "line 4: the lower bound 6 is above"),
        ("1 5 -0.9", "0 -1 1", "line 4: .*write inf"),
        ("-0.9", "inf", "forbids it, but its bounds make it carry flow"),
        ("3 1", "3 2", "is it truncated"),
        ("p min 3 1\nn 1 2", "n 1 2\np min 3 1", "'p min NODES ARCS', has to come first"),
    ],
)
def test_bad_dimacs(old, new, message):
    with pytest.raises(xf.InputError, match=message):
        read(MIN.replace(old, new))


def test_dimacs_in_bulk_is_as_line_by_line():
    draw = random.Random(1)
    rows = [(*draw.choices(range(1, 10), k=2), draw.choice([0, 1])) for _ in range(50)]
    lines = [f"a {u} {v} {low} {draw.choice(['2.5', 'inf'])} {u - v}/3\n" for u, v, low in rows]
    text = "p min 9 50\nn 1 1.5\nn 9 -1.5\n" + "".join(lines)
    packed, plain = (
        DimacsReader(text, 53, "min").read_packed(),
        DimacsReader(text, 53, "min").read(),
    )
    nets = [
        xf.CostNetwork.of_graph(cost_graph(x.table, x.costs, x.supplies, None, None))
        for x in (packed, plain)
    ]
    assert facts(nets[0]) == facts(nets[1])
    assert DimacsReader(text.replace("/3\n", "/0\n", 1), 53, "min").read_packed() is None
    assert DimacsReader("p min 2 2\na 1 2 0 1 1\na 1 2 0 1 inf\n", 3, "min").read_packed() is None


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("a,b,5,3\n", {}),
        ("Origin;Destination;Unit cost ($);Max flow\na;b;3,0;5\n", {}),
        ("source,target,weight,capacity\na,b,3,5\n", {}),
        ("from,to,cost,weight,capacity,total cost\na,b,3,9,5,15\n", {}),
        ("from,to,km,cap\na,b,3,5\n", {"cost": "km"}),
        ("a b 3 5\n", {"columns": "from,to,cost,capacity"}),
        ("from,to,cost,lanes\na,b,3,5\n", {"capacity": "lanes"}),
        ("a b {'capacity': 5, 'weight': 3}\n", {}),
        ('{"arcs": [["a", "b", 5, 3]]}', {}),
        ("@nodes\nlabel\na\nb\n@arcs\ncapacity cost\na b 5 3\n", {}),
    ],
)
def test_the_cost_is_found(text, options):
    assert facts(read(text, **{"cost": True} | options)) == ([("a", "b", 5, 3, 0)], {})


def test_no_capacity_is_no_limit_only_where_no_column_could_be_one():
    net = read("from,to,cost\na,b,3\n", {"a": 1, "b": -1})
    assert net.arcs[0].capacity == float("inf")
    assert "every capacity inf" in str(xf.solve_min_cost(net))
    with pytest.raises(xf.InputError, match="--empty-capacity inf"):
        read("from,to,cost,lanes\na,b,3,2\n", cost=True)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("from,to,capacity,km\na,b,5,3\n", "no costs.*--cost NAME"),
        ("a,b,5\n", "no costs; a row is from, to, capacity and cost"),
        ("from,to,capacity,cost,cost_2030\na,b,5,3,4\n", "could be the cost.*--cost cost"),
        ("from,to,capacity,cost,fixed cost\na,b,5,3,4\n", "--ignore 'fixed cost'"),
        ("from,to,capacity,cost,reverse_cost_2030\na,b,5,3,4\n", "--ignore reverse_cost_2030"),
        ("from,to,capacity,cost,rev cap\na,b,5,3,4\n", "--ignore 'rev cap'"),
        ("from,to,capacity,cost,supply\na,b,5,3,4\n", "--ignore supply"),
        ("from,to,capacity,cost\na,b,5,\n", "line 2: the cost: it is empty"),
        ("from,to,capacity,cost\na,b,5,-inf\n", "line 2: the cost: -inf is not a finite"),
        ("2 1 1 2\n1 2 5 3\n", "--format contest"),
        ('{"arcs": [["a", "b", 5, 3]], "suplies": {"a": 1}}', 'did you mean "supplies"'),
        ('{"arcs": [["a", "b", 5, 3]], "demands": {"a": 1}}', "--ignore demands"),
        ('{"arcs": [["a", "b", 5, 3]], "supplies": {"c": 1}}', "has no node c"),
        ('{"format": "exactflow-network", "version": 1, "arcs": [["a", "b", 5, 3]]}', "no costs"),
        ('{"arcs": [["a", "b", 5, 3]], "supplies": {"a": 1}, "source": "a", "sink": "b"}', "both"),
        ("3 1\na b 5 3\n", "line 2: expected 'u v c' in numbers"),
        ('{"arcs": [["a", "b", 5, 3]], "source": "a"}', "names no sink"),
        ('{"arcs": [["a", "b", 5, 3]], "sink": "b"}', "names no source"),
        ("a b {'capacity': 5, 'cost': [1]}", "line 1: the cost"),
        ('{"directed": true, "links": [{"source": 1, "target": 2, "cost": [1]}]}', "the cost"),
    ],
)
def test_what_could_change_the_cost_stops_the_reading(text, message):
    with pytest.raises(xf.InputError, match=message):
        read(text, cost=True)


def test_costs_take_no_range():
    with pytest.raises(xf.InputError, match="takes no range"):
        read(ARCS, cost=True, range=(0, 1))


def test_a_graph_as_networkx_has_it():
    nodes = [{"id": "a", "demand": -2}, {"id": "b", "demand": 2}]
    links = [{"source": "a", "target": "b", "weight": 3}]
    net = read(json.dumps({"directed": True, "nodes": nodes, "links": links}), cost=True)
    assert facts(net) == ([("a", "b", float("inf"), 3, 0)], {"a": 2, "b": -2})


def test_without_being_asked_costs_are_passed_over_as_before():
    assert xf.solve(read(ARCS, source="a", sink="c")).value == 5
    document = {"arcs": [{"from": "a", "to": "b", "capacity": 5, "cost": 3}], "supplies": {}}
    assert isinstance(read(json.dumps(document)), xf.CostNetwork)
    assert xf.solve(read(json.dumps(document), source="a", sink="b")).value == 5


@pytest.mark.filterwarnings("ignore::exactflow.InputWarning")
@pytest.mark.parametrize("name", ["net.json", "net.min", "net.csv", "net.supplies"])
def test_the_frozen_samples_are_what_is_written(name, tmp_path):
    xf.write(sample(), tmp_path / name)
    assert (tmp_path / name).read_text() == (FROZEN / name).read_text()


def test_the_frozen_samples_open_whole():
    arcs, supplies = facts(sample())
    assert facts(xf.read(FROZEN / "net.json")) == (arcs, supplies)
    assert facts(xf.read(FROZEN / "net.csv", supplies=FROZEN / "net.supplies")) == (arcs, supplies)
    numbered = xf.read(FROZEN / "net.min")
    assert [arc[2:] for arc in numbered.arcs] == [arc[2:] for arc in arcs]
    assert xf.check(numbered, FROZEN / "flow.sol")
    assert xf.check(sample(), FROZEN / "flow.csv")
    assert xf.solve_min_cost(xf.read(FROZEN / "terminals.json")).value == 5


def test_what_a_format_cannot_hold_is_said(tmp_path):
    with pytest.warns(xf.InputWarning, match="write the supplies to another file"):
        xf.write(sample(), tmp_path / "net.csv")
    with pytest.raises(xf.InputError, match="cannot hold a source"):
        xf.write(read(ARCS, cost=True, source="a", sink="c"), tmp_path / "net.min")
    with pytest.raises(xf.InputError, match="no format with costs 'graphml'"):
        xf.write(sample(), tmp_path / "net.graphml")
