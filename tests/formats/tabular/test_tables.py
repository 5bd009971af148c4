import csv
import io
from fractions import Fraction

import pytest

import exactflow as xf
from exactflow.formats.tabular.cells import NumberStyle, StoredNumber

CLEAN = [("s", "Zürich", Fraction(3, 2), 0), ("Zürich", "t", 1200, 0)]


def arcs(content, **options):
    data = content.encode() if isinstance(content, str) else content
    return [arc[:4] for arc in xf.read(io.BytesIO(data), source="s", sink="t", **options).arcs]


@pytest.mark.parametrize(
    "text",
    [
        "from,to,capacity\ns,Zürich,1.5\nZürich,t,1200\n",
        "s,Zürich,1.5\nZürich,t,1200",
        ",s,Zürich,,１．５\n,Zürich,t,,1200",
        "s Zürich 3/2\nZürich   t 1.2e3\n",
        "Weight\tTARGET\tSource\r\n1.5\tZürich\ts\r\n1200\tt\tZürich\r\n",
        "tail;head;cap\ns;Zürich;1,5\nZürich;t;1.200\n",
        "s;Zürich;1,5\nZürich;t;1 200\n",
        'u,v,capacity (MW)\ns,Zürich,1.5\nZürich,t,"1,200"\n',
        "sep=|\nfrom|to|capacity\ns|Zürich|1.5\nZürich|t|1200\n",
        "Mains, 2026\n,,\n,From node,To node,Cap,\n,s, Zürich ,1.5,\n\n,Zürich,t,1200,\n,,,,\n",
        "Water mains\n\ns,Zürich,1.5\nZürich,t,1200\n",
        'name,from,to,weight,capacity,lower\n"a, b","s" ,Zürich,7,1.5,\nc,Zürich,t,7,1200,0\n',
    ],
)
def test_ordinary_files_give_the_clean_result(text):
    assert arcs(text) == CLEAN


@pytest.mark.parametrize(
    ("text", "message", "option", "capacity"),
    [
        (
            's,t,"1,234"',
            "line 1: '1,234' could be 1234 or 1.234.*--decimal",
            {"decimal": "point"},
            1234,
        ),
        ("s;t;1,234", "--decimal", {"decimal": "comma"}, Fraction(1234, 1000)),
        ("s;t;1.234", "--decimal", {"decimal": "comma"}, 1234),
        (
            "from,to,cap\ns,t,",
            "line 2: the capacity is empty.*--empty-capacity",
            {"empty_capacity": 0},
            0,
        ),
        ("von,nach,Menge\ns,t,4", "--columns", {"columns": ["from", "to", "capacity"]}, 4),
        ("s,t,9,4", "4 cells.*--columns", {"columns": ["from", "to", "-", "capacity"]}, 4),
        (
            "from,to,cap,cap\ns,t,9,4",
            "two columns.*--columns",
            {"columns": ["from", "to", "-", "capacity"]},
            4,
        ),
    ],
)
def test_what_is_ambiguous_names_the_option_that_settles_it(text, message, option, capacity):
    with pytest.raises(xf.InputError, match=message):
        arcs(text)
    assert arcs(text, **option) == [("s", "t", capacity, 0)]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("from,to,cap\ns,t,1,234", "line 2: 4 cells"),
        ("from,to,cap\ns,t,2026-01-03", "line 2: .*looks like a date"),
        ("from,to,cap\ns,t,1/3/2026", "looks like a date"),
        ("from,to,cap,lowr\ns,t,5,1", "meant to be 'lower'"),
        ("from,to,cap\ns,t,5\ns,,5", "line 3: the 'to' cell is empty"),
        ('from,to,cap\ns,"t,5\ns,t,1', "line 2: the quotes"),
        ("s,t\ns,t,1", "line 1: the capacity is empty"),
        ("s,t,1\nfrom,to,cap\ns,t,2", "line 1: .*above the header"),
        (b"PK\x03\x04", "save the sheet as CSV"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not a text file"),
        ("from;to;cap;undirected\ns;t;2,5;1,0", "line 2: .*true or false, not '1,0'"),
    ],
)
def test_nothing_is_misread_silently(text, message):
    with pytest.raises(xf.InputError, match=message):
        arcs(text)


def test_names_that_differ_only_in_case_get_a_warning():
    with pytest.warns(xf.InputWarning, match="Leeds and leeds"):
        arcs("s,Leeds,1\nleeds,t,1")


def test_a_number_longer_than_the_csv_modules_limit():
    usual_limit = csv.field_size_limit(10)
    try:
        assert arcs(f"s,t,{'7' * 50}/{'7' * 50}") == [("s", "t", 1, 0)]
    finally:
        csv.field_size_limit(usual_limit)


@pytest.mark.parametrize(
    ("text", "capacity"), [("s,t,1.234", Fraction("1.234")), ("s;t;1 200", 1200)]
)
def test_a_number_with_one_sensible_reading_needs_no_option(text, capacity):
    assert arcs(text) == [("s", "t", capacity, 0)]


def test_a_stored_number_has_a_point_and_says_nothing_of_the_typed_ones():
    assert NumberStyle([], "", "comma").plain(StoredNumber("1.234")) == "1.234"
    with pytest.raises(xf.InputError, match="--decimal"):
        NumberStyle([StoredNumber("1.5")], "", None).plain("1,234")


def test_a_header_shows_the_delimiter_though_the_rows_below_it_are_short():
    text = "Mains, north, May\nDraft, unchecked, by post\nfrom;to;cap\ns;t"
    assert arcs(text, empty_capacity=1) == [("s", "t", 1, 0)]


def test_a_comment_may_head_rows_that_all_look_like_comments():
    network = xf.read(io.StringIO("# to from cap\n#2 #1 5"), source="#1", sink="#2")
    assert [arc[:3] for arc in network.arcs] == [("#1", "#2", 5)]


@pytest.mark.parametrize("text", ["New York,t", "Mains\tMay\nNew York,t\nNew York,t"])
def test_without_a_full_row_the_delimiter_is_the_mark_that_splits_the_most(text):
    network = xf.read(io.StringIO(text), source="New York", sink="t", empty_capacity=1)
    assert network.nodes == ("New York", "t")
