"""What all formats share: packing, encodings, telling the format, options and terminals."""

import gzip
import io
import tempfile

import networkx as nx
import pytest

import exactflow as xf
from exactflow.core.reading import read_problem
from exactflow.core.table import PROBLEMS
from exactflow.formats.contents import read_graph
from exactflow.formats.files import read_text
from exactflow.formats.options import ReadOptions
from tests.formats.samples import FILES, arcs, listed, read

ZURICH = "s>Zürich:3/2 Zürich>t:1200"


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_unicode_encodings(encoding):
    assert arcs("s,Zürich,1.5\rZürich,t,1200\r".encode(encoding)) == ZURICH


def test_a_legacy_code_page_is_read_with_a_warning_or_as_told():
    with pytest.warns(xf.InputWarning, match="Windows-1252.*--encoding"):
        assert arcs("s,Zürich,1.5\nZürich,t,1200".encode("cp1252")) == ZURICH
    assert arcs("s,Омск,1\nОмск,t,1".encode("cp1251"), encoding="cp1251").startswith("s>Омск:")


@pytest.mark.parametrize(
    "text",
    [
        "s,New York,1\nnew  york,t,1",
        '{"arcs": [["s", "New York", 1], ["new york ", "t", 1]]}',
        "s;New York;{'cap': 1}\nnewyork;t;{'cap': 1}",
        '<graphml><graph><node id="s"/><node id="t"/><node id="New York"/><node id="NEW YORK"/>'
        "</graph></graphml>",
    ],
)
def test_twin_names_get_the_same_warning_in_every_format(text):
    with pytest.warns(xf.InputWarning, match="New York and .* two different nodes"):
        arcs(text)


@pytest.mark.parametrize(
    ("text", "option"),
    [
        ("p max 2 1\na 1 2 1", {"capacity": "x"}),
        ("p max 2 1\na 1 2 1", {"empty_capacity": 0}),
        ("p max 2 1\na 1 2 1", {"ignore": ["x"]}),
        ('{"arcs": [[1, 2, 1]]}', {"decimal": "comma"}),
        ('{"arcs": [[1, 2, 1]]}', {"columns": ["from", "to", "capacity"]}),
        ("1,2,1", {"sheet": "Arcs"}),
        (",1,2\n1,0,1\n2,0,0", {"empty_capacity": "inf"}),
        (",1,2\n1,0,1\n2,0,0", {"sheet": "Arcs"}),
    ],
)
def test_an_option_that_does_not_apply_is_an_error(text, option):
    with pytest.raises(xf.InputError, match=f"{next(iter(option))}= in Python. does not apply"):
        arcs(text, 1, 2, **option)


@pytest.mark.parametrize(
    ("content", "name"),
    [
        ((FILES / "graph.gexf").read_bytes(), "GEXF.*read_gexf"),
        ("c a graph\np cut 2 1\na 1 2 5", "'p cut'.*'p max'"),
        ("c a graph\np 2 1\nn 0 5 0\nn 1 0 5\na 0 1 3 3", r"\(\.bk\).*DIMACS"),
        (b"BBQ\x05\x05\0\0", r"\(\.bk\).*DIMACS"),
        ("\n".join(nx.generate_pajek(nx.DiGraph(["st"]))), "Pajek.*read_pajek"),
        ('digraph G {\n s -> t [label="1"];\n}', "DOT.*read_dot"),
    ],
)
def test_a_format_that_is_not_read_is_named_with_a_way_to_convert_it(content, name):
    with pytest.raises(xf.InputError, match=name):
        read(content)


def test_those_ways_work():
    graph = nx.read_gexf(FILES / "graph.gexf")
    nx.write_graphml(graph, file := io.BytesIO())
    assert xf.solve(read(file.getvalue())).value == 9
    assert arcs("p max 2 1\na 1 2 5", 2, 1, undirected=True) == "1-2:5"


def test_gzip_and_its_limits():
    packed = gzip.compress(b"s,t,7" + b" " * 5000)
    assert read(packed).arcs[0].capacity == 7
    with pytest.raises(xf.InputError, match="cut short"):
        read(packed[:-9])
    with (
        xf.using_limits(unpacked_bytes=1000),
        pytest.raises(xf.LimitError, match="--max-unpacked-bytes"),
    ):
        read(packed)
    with pytest.raises(xf.LimitError, match="digits"):
        read(gzip.compress(b"s,t," + b"9" * 100_001))


def test_a_missing_file_and_a_folder(tmp_path):
    for path in (tmp_path / "none.json", tmp_path):
        with pytest.raises(xf.InputError, match=path.name):
            xf.read(path)


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        ("", {}, "^input: the file is empty"),
        (" \n", {}, "the file is empty"),
        ("s,t,1", {"format": "cvs"}, "format.*csv"),
        ("s,t,1", {"format": "xlsx"}, "no .xlsx workbook"),
        ("s,t,1", {"format": "json"}, "not valid JSON"),
        ("s,t,1", {"encoding": "runes"}, "no text encoding 'runes'"),
        ("s,t,1\ns,é,1", {"encoding": "ascii"}, "line 2: this is not ascii text"),
        (b"\ns,t,1\ns,\x81,1", {}, "line 3: this is not UTF-8 text"),
        (b"\xff\0s,t,1", {}, "not a text file"),
        (b"PK\x03\x04", {}, "damaged"),
        (b"PK\x03\x04", {"format": "matrix"}, "damaged"),
        (b"PK\x03\x04", {"format": "csv"}, "where text was expected"),
        ("s,t,1", {"source": None}, r"names no source.*the nodes are \{s, t\}"),
        ("u,v,cap,Cost\ns,t,1,2", {"sink": None, "cost": False}, "names no sink.*mincost"),
        ("p max 2 0\nn 1 s", {"source": [], "sink": 2}, "the network has no source"),
        ("s,t,1", {"source": "s,x"}, "s,x"),
        ("graph [ ]", {"cost": True, "format": "matrix"}, "costs are not read from"),
        ("s,Zürich,1\n".encode() + "Zürich,t,1".encode("cp1252"), {}, "line 2: this is not UTF-8"),
        ("s,é,1".encode("cp1252"), {"encoding": "utf-8"}, "line 1: this is not utf-8"),
        ("s,t,1", {"cost": False, "supplies": {}}, "cost= cannot be False"),
    ],
)
def test_refusals(content, options, message):
    with pytest.raises(xf.InputError, match=message):
        read(content, **options)


@pytest.mark.parametrize(
    "content",
    [
        "\N{BYTE ORDER MARK}s,t,1\r\ns,t,2\x1a",
        "s,t,1\ns,t,2".encode("utf-16-le"),
        "s,t,1\ns,t,2".encode("utf-16-be"),
    ],
)
def test_marks_and_line_ends_leave_no_trace(content):
    file = io.StringIO(content) if isinstance(content, str) else io.BytesIO(content)
    assert read_text(file) == "s,t,1\ns,t,2"


@pytest.mark.parametrize(("declared", "used"), [("cp1251", "cp1251"), ("utf-16", "utf-8")])
def test_xml_declares_its_encoding_and_may_have_been_converted_since(declared, used):
    graph = '<graphml><graph><node id="s"/><node id="t"/><node id="Омск"/></graph></graphml>'
    text = f'<?xml version="1.0" encoding="{declared}"?>{graph}'
    assert read(text.encode(used)).nodes == ("s", "t", "Омск")


def test_paths_standard_input_and_open_files(tmp_path, monkeypatch):
    (path := tmp_path / "net.csv").write_bytes(b"s,t,1")
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(b"s,t,1")))
    for file in (path, str(path), "-", io.StringIO("s,t,1")):
        assert listed(xf.read(file, source="s", sink="t")) == "s>t:1"
    for file, message in [
        ("-", "^standard input: the file is empty"),
        (str(tmp_path / "none.csv"), r"^.*none\.csv: "),
        (7, "a path or an open file, not a int"),
        (io.TextIOWrapper(io.BytesIO(b"\xff"), "utf-8"), "binary mode"),
    ]:
        with pytest.raises(xf.InputError, match=message):
            xf.read(file)


@pytest.mark.parametrize(
    ("text", "given", "sources"),
    [
        ("a,t,1\nb,t,1", "a, b", ("a", "b")),
        ('a,t,1\nb,t,1\n"a,b",t,1', "a,b", ("a,b",)),
        ("a,t,1\nb,t,1", ["b", "a"], ("b", "a")),
    ],
)
def test_a_comma_parts_terminals_unless_a_node_has_that_name(text, given, sources):
    assert read(text, given).sources == sources


def test_a_terminal_may_be_declared_and_never_stored():
    network = read(f"p max {10**12} 1\nn 1 s\nn 2 t\na 1 2 3", "1,777", None)
    assert (network.sources, network.sinks) == (("1", "777"), ("2",))


def test_options_take_the_place_of_what_the_file_says():
    text = "p 2 1 0 1\nn 0 s\nn 1 t\na 0 1 5 3"
    assert [read(text, None, None, range=x).range for x in (None, (2, 3))] == [(0, 1), (2, 3)]
    assert arcs("t,s,1,2", columns="to,from,-,capacity", undirected=True) == "s-t:2"
    assert arcs("u,v,2020,2030\ns,t,4,5", capacity=2030, ignore=2020) == "s>t:5"


@pytest.mark.parametrize(
    ("lines", "in_decimals"),
    [
        ("a 1 2 0.5\na 1 2 2", True),
        ("a 1 2 0.5\nc in l/s\na 1 2 2", True),
        ("a 1 2 0.5\na 1 2 1/2", False),
        ("a 1 2 1\nc version 1.0\na 1 2 2", False),
        ("a 1 2 1\na 1 2 2", False),
    ],
)
def test_whether_dimacs_is_written_in_decimals(lines, in_decimals):
    assert read(f"p max 2 2\n{lines}\nc", 1, 2).graph.reading.in_decimals is in_decimals


def test_costs_are_read_only_if_an_option_asks_for_them():
    text = "u,v,cap,cost,2030\ns,t,4,2,3"
    assert type(read(text)) is xf.Network
    assert read(text, cost=True, ignore=2030).arcs[0].cost == 2
    assert read(text, cost=2030).arcs[0].cost == 3
    assert not read_graph(io.StringIO(text), ReadOptions(), needs_terminals=False).has_costs


def test_each_question_reads_as_its_own_and_needs_terminals():
    with pytest.raises(xf.InputError, match="exactflow mincost"):
        read_problem(PROBLEMS["max-flow"], io.StringIO("p min 2 0"), ReadOptions())
    with pytest.raises(xf.InputError, match="names no source"):
        read_graph(io.StringIO("s,t,1"), ReadOptions())


def test_limits_on_nodes_are_kept():
    text = '{"arcs": [["s", "a", 5], ["a", "t", 5]], "node_capacities": {"a": 2}}'
    assert xf.solve(read(text)).value == 2


def test_a_named_format_is_not_taken_for_a_foreign_one():
    assert arcs("*vertices 1,t,4\ns,t,1", format="csv") == "*vertices 1>t:4 s>t:1"


@pytest.mark.parametrize(
    ("text", "problem", "words"),
    [
        ("array pattern general\n1 1\n0", None, "line 1: an array has values"),
        ("coordinate real skew-symmetric\n2 2 1\n2 1 inf", None, "line 3: inf is not a finite"),
        ("coordinate real general\n2 2 1\n2 1 -inf", "assignment", "line 3: -inf is not a finite"),
    ],
)
def test_a_fault_in_matrix_market_is_named_with_its_line(text, problem, words):
    with pytest.raises(xf.InputError, match=words):
        xf.read(io.StringIO(f"%%MatrixMarket matrix {text}"), problem=problem)


def test_a_link_that_stops_before_its_nodes_is_refused():
    with pytest.raises(xf.InputError, match="line 4: expected a link"):
        read("<FIRST THRU NODE> 1\n~ a b capacity from to\n1 3 5 2 1\n3 2 5\n", 1, 2)


@pytest.mark.parametrize("encoding", ["undefined", "a\0"])
def test_an_encoding_that_reads_no_file_is_refused(encoding):
    with pytest.raises(xf.InputError, match="cannot be read as"):
        read("s,t,1", encoding=encoding)


def test_a_descriptor_is_no_name_for_a_file():
    with tempfile.TemporaryFile() as file, pytest.raises(xf.InputError, match=r"^input: "):
        xf.read(file)
