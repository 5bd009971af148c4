"""Every column of a table is used, harmless, or refused with an option that settles it."""

import pytest

import exactflow as xf
from tests.formats.samples import account, arcs, read

PATH = "s>a:4 a>t:3"


@pytest.mark.parametrize(
    ("heading", "cells", "expected"),
    [
        ("Type", ("Undirected", "Directed"), "s-a:4 a>t:3"),
        ("kind", ("one-way", "Two way"), "s>a:4 a-t:3"),
        ("Direction", ("both", ""), "s-a:4 a>t:3"),
        ("oneway", ("no", "yes"), "s-a:4 a>t:3"),
        ("bidirectional", ("TRUE", ""), "s-a:4 a>t:3"),
        ("directed", ("1", "0"), "s>a:4 a-t:3"),
        ("reverse_capacity", ("2", "-1"), "s>a:4 a>s:2 a>t:3"),
        ("cap_to_from", ("", "2"), "s>a:4 a>t:3 t>a:2"),
        ("rev cap", ("", "0.5"), "s>a:4 a>t:3 t>a:1/2"),
        ("Min flow (MW)", ("1", ""), "s>a:1..4 a>t:3"),
    ],
)
def test_a_column_whose_meaning_is_plain_is_used(heading, cells, expected):
    text = f"from,to,cap,{heading}\ns,a,4,{cells[0]}\na,t,3,{cells[1]}"
    assert arcs(text) == expected
    assert repr(heading) in account(text).partition("passed over")[0]
    assert arcs(text, ignore=heading) == PATH


@pytest.mark.parametrize(
    ("heading", "cells"),
    [
        ("Direction", ("0", "1")),
        ("oneway", ("-1", "yes")),
        ("oneway", ("", "no")),
        ("directed", ("maybe", "")),
        ("notes", ("two-way", "repaved")),
        ("reversed", ("true", "false")),
        ("in_service", ("1", "0")),
        ("two_way_street", ("1", "0")),
        ("symmetric", ("yes", "")),
        ("mode", ("forward", "backward")),
        ("closed", ("", "x")),
        ("unit", ("MW", "kW")),
        ("min_trucks", ("0", "2")),
    ],
)
def test_one_whose_meaning_is_not_is_refused_by_name(heading, cells):
    text = f"from,to,cap,{heading}\ns,a,4,{cells[0]}\na,t,3,{cells[1]}"
    with pytest.raises(xf.InputError, match=f"line [123]: .*'{heading}'.*--ignore {heading} "):
        arcs(text)
    assert arcs(text, ignore=[heading]) == PATH


def test_a_street_that_is_listed_in_both_directions_is_not_doubled():
    text = "u,v,cap,oneway\ns,t,4,no\nt,s,4,no\nt,a,1,yes\n"
    assert arcs(text) == "s>t:4 t>s:4 t>a:1"
    with pytest.raises(xf.InputError, match="only some are listed in both directions"):
        arcs(text + "a,s,1,no")


def test_a_negative_capacity_beside_a_reverse_one_is_no_arc():
    assert arcs("source,target,capacity,reverse_capacity\nt,s,-1,4") == "s>t:4"


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("u,v,cap,rev_cap\ns,t,-1,-1", {}, "negative"),
        ("u,v,cap,rev_cap,lower\ns,t,-1,1,1", {}, "negative"),
        ("u,v,cap,rev_cap\ns,t,1,2", {"undirected": True}, "'rev_cap'.*disagree"),
        ("u,v,cap,rev_cap,oneway\ns,t,1,2,yes", {}, "'rev_cap'.*disagree"),
        ("u,v,cap,rev_cap,oneway\ns,t,1,0,no", {}, "'rev_cap'.*disagree"),
        ("u,v,cap,directed,undirected\ns,t,1,yes,yes", {}, "line 2: .*contradicts"),
        ("u,v,weight,max_load\ns,t,1,2", {}, "'weight' and 'max_load'"),
        ("u,v,cap,cap2\ns,t,1,0", {}, "'cap' and 'cap2'"),
        ("id,u,v,cap\nmain,s,t,1\n#2,s,t,1", {}, "line 3: '#2' could be a label"),
        ("u,v,cap\ns,t,1\nx,,5", {}, "line 3: the 'to' cell is empty"),
        ("u,v,cap\n,,1\ns,t,1", {}, "line 2: the 'from' cell is empty"),
        ("s,t,1\n\ns", {}, "line 3: the 'to' cell is empty"),
        ("u,v,cap,rev_cap\ns,t,1,(1)", {}, "may be a negative number"),
        ("u,v,cap\na,t,MW\ns,a,1", {}, "line 2: cannot use 'MW'"),
        ("s t 50 %", {}, "4 cells"),
        ("s,t,50 %", {}, "cannot use"),
        ("u v cap\n1 2 5 9\n2 3 4 9", {}, "line 2: 4 cells"),
        ("s,a,five\na,t,3", {"columns": ["from", "to", "capacity"]}, "line 1: cannot use 'five'"),
        ("von,nach\n1,2\n2,3", {"empty_capacity": 1}, "line 1: .*'von', 'nach'.*--columns"),
        ("u,v,km,lanes\ns,t,1,2", {}, "mean the capacity; the columns are 'u', 'v', 'km', 'lanes'"),
        ("s,t,1", {"capacity": "cap"}, "no column has a name"),
        ("u,v,cap\na,b,MW\ns,a,1", {}, "line 2: cannot use 'MW'"),
        ("u,v,cap\nx,,", {"empty_capacity": 1}, "line 2: the 'to' cell is empty"),
        ("u,v,cap\n,,1", {}, "line 2: the 'from' cell is empty"),
        ("x,y,nan\ns,t,1", {}, "line 1: .*NaN"),
        ("x,y,five\ns,x,1\ns,t,1", {}, "line 1: cannot use 'five'"),
        ("u v cap\n5 s t 9\n8 s t 9", {}, "line 2: 4 cells"),
        ("Mains", {}, "line 1: this is neither data nor a known header"),
        ("s\tt\t1.5\ns\tt\t2,5\ns\tt\t1.234", {}, "line 3: '1.234' could be 1234 or"),
        ("s,t,1,2", {}, "in the manner of from,to,capacity,-$"),
        ("u,v,cap\ns,t,1,2", {}, "role with --columns$"),
        ("x,y,5\n1,s,t,4", {"columns": "-,from,to,capacity"}, "line 1: the capacity is empty"),
        ("u,v,cap,-closed\ns,t,4,yes", {}, "--ignore=-closed "),
    ],
)
def test_refusals(text, options, message):
    with pytest.raises(xf.InputError, match=message):
        arcs(text, **options)


def test_columns_beyond_those_listed_are_still_accounted_for():
    assert arcs("x,y,z,lower\ns,t,4,1", columns=["from", "to", "capacity"]) == "s>t:1..4"


@pytest.mark.parametrize("columns", ["to,from,capacity", "-,to,from,capacity"])
def test_columns_may_leave_out_the_row_names(columns):
    assert arcs('"x" "y" "n"\n"1" t s 4', columns=columns) == "s>t:4"


def test_a_year_can_head_the_capacity():
    assert arcs("from,to,2020,2030\ns,t,4,5", capacity=2030) == "s>t:5"


def test_the_line_on_how_it_was_read():
    text = "Mains\nid;from;to;Cap (l/s);weight\n# old\n1;s;t;;3\n;Total;;4"
    assert account(text, empty_capacity="inf") == (
        "read as CSV: 1 directed arc; capacity from 'Cap (l/s)'; inf where it is empty; passed "
        "over 'id', 'weight', the title on line 1, the comment on line 3, the total on line 5"
    )
    assert account("s\tt", empty_capacity=1, undirected=True) == (
        "read as TSV: 1 undirected edge; every capacity 1"
    )
    assert account("s t 1") == "read as a table: 1 directed arc; capacity from column 3"
    assert not account("p max 2 1\na 1 2 1", 1, 2)
    assert not account('{"arcs": [["s", "t", 2, 1]]}')


@pytest.mark.parametrize(
    ("capacities", "in_decimals"),
    [("0.5 2", True), ("5e-1 2", True), ("0.5 1/2", False), ("1 2", False)],
)
def test_whether_a_network_is_written_in_decimals(capacities, in_decimals):
    text = "\n".join(f"s,t,{capacity}" for capacity in capacities.split())
    assert read(text).graph.reading.in_decimals is in_decimals


def test_reverse_capacities_of_zero_and_infinity_are_arcs():
    assert arcs("u,v,cap,rev_cap\ns,t,0,inf\ns,t,1,0") == "s>t:0 t>s:inf s>t:1 t>s:0"


def test_undirected_settles_a_column_of_directions():
    assert arcs("u,v,cap,dir\ns,t,1,0", undirected=True) == "s-t:1"


@pytest.mark.parametrize(("text", "advice"), [("s,t,1\ns,t,", "inf"), ("s,t", "1$")])
def test_the_advice_on_empty_capacities_fits_the_file(text, advice):
    with pytest.raises(xf.InputError, match=f"--empty-capacity {advice}"):
        arcs(text)


def test_paired_streets_leave_other_directions_in_force():
    text = "u,v,cap,two_way,Type\ns,t,4,yes,\nt,s,4,yes,\nt,a,1,,Undirected"
    assert arcs(text) == "s>t:4 t>s:4 t-a:1"
