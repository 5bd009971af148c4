import csv
import io
import os
import warnings

import networkx as nx
import pygraphviz
import pytest
from hypothesis import given
from hypothesis import strategies as st

import exactflow as xf
from exactflow.core.writing import answer_text
from exactflow.formats.catalogue import network_text
from exactflow.formats.files import write_text
from exactflow.numbers.parsing import parse_number
from exactflow.testing import networks
from tests.common import NUMBER_KINDS, Opaque, detour, network, whole_model

any_network = st.one_of(*map(whole_model, NUMBER_KINDS), whole_model("rational", parametric=True))
AWKWARD_NAMES = [
    "=SUM(A1)",
    "'=x",
    "-1",
    "a,b;c",
    'say "hi"',
    "<b>&amp;",
    "back\\N\\",
    "two\nlines",
    "東京",
    "from",
    '12" main',
    '3" , 4" ;',
    "#1",
    "a\n#b",
    "＝1",
    "Total",
]


def named(net):
    return [(str(arc.tail), str(arc.head), *arc[2:]) for arc in net.graph.exact_arcs()]


def through(name, net, **options):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", xf.InputWarning)
        return xf.read(io.BytesIO("".join(network_text(net.graph, name)).encode()), **options)


@given(any_network)
def test_formats_that_hold_the_whole_model_round_trip(net):
    for name in ("json", "graphml"):
        back = through(name, net)
        assert named(back) == named(net), name
        assert back.graph.exact_range == net.graph.exact_range, name
        for part in ("nodes", "sources", "sinks"):
            assert getattr(back, part) == tuple(map(str, getattr(net, part))), name


@given(any_network.filter(lambda net: any(arc.tail != arc.head for arc in net.graph.exact_arcs())))
def test_csv_round_trips_the_arcs(net):
    tail, head = next(arc[:2] for arc in net.graph.exact_arcs() if arc.tail != arc.head)
    assert named(through("csv", net, source=tail, sink=head)) == named(net)


@given(
    st.one_of(
        *(
            networks(kind, loops=True, infinity=True, max_nodes=8)
            for kind in [*NUMBER_KINDS, "decimal"]
        )
    )
)
def test_dimacs_round_trips_with_nodes_numbered_from_1(net):
    back = through("dimacs", net)
    assert named(back) == [
        (str(arc.tail + 1), str(arc.head + 1), *arc[2:]) for arc in net.graph.exact_arcs()
    ]
    assert named(through("dimacs", back)) == named(back)


@given(any_network)
def test_graphviz_reads_our_dot_back_exactly(net):
    graph = pygraphviz.AGraph(string="".join(network_text(net.graph, "dot")))
    found = sorted((edge[0], edge[1], edge.attr["capacity"]) for edge in graph.edges())
    expected = [(f"n{arc.tail}", f"n{arc.head}", arc.capacity) for arc in net.graph.exact_arcs()]
    assert len(found) == len(expected)
    assert all((tail, head, parse_number(text)) in expected for tail, head, text in found)


@given(
    st.one_of(
        *(
            networks(kind, lower_bounds=True, undirected=True, loops=True, max_nodes=8)
            for kind in NUMBER_KINDS
        )
    )
)
def test_a_written_flow_is_certified_when_read_back(net):
    solution = xf.solve(net)
    names = ["json", "csv", "dimacs"] if solution.status == "optimal" else ["json"]
    for name in names if net.arcs else ():
        verdict = xf.check(
            net, io.StringIO("".join(answer_text(net.graph, solution.certificate, name)))
        )
        assert verdict, (name, verdict.reason)


@pytest.fixture
def awkward():
    return xf.Network(
        [arc for name in AWKWARD_NAMES for arc in (("s", name, 1), (name, "t", 2))], "s", "t"
    )


@pytest.mark.parametrize("name", ["json", "graphml", "csv"])
def test_awkward_names_survive(name, awkward):
    assert through(name, awkward, source="s", sink="t").arcs == awkward.arcs


def test_no_csv_cell_is_a_formula(awkward):
    cells = [
        cell
        for row in csv.reader(io.StringIO("".join(network_text(awkward.graph, "csv"))))
        for cell in row
    ]
    assert not [cell for cell in cells if cell[0] in "=+-@"]


def test_dot_shows_names_as_text(awkward):
    drawing = (
        pygraphviz.AGraph(string="".join(network_text(awkward.graph, "dot")))
        .draw(format="svg", prog="dot")
        .decode()
    )
    assert all(
        f">{text}<" in drawing for text in ["&lt;b&gt;&amp;amp;", "back\\N\\", "say &quot;hi&quot;"]
    )


@pytest.mark.parametrize(
    ("net", "name", "message"),
    [
        (network(("st", 2, 1)), "dimacs", "cannot hold lower bounds"),
        (network(("st", 2), undirected=True), "dimacs", "cannot hold undirected"),
        (network(("st", "λ")), "dimacs", "depend on λ"),
        (xf.Network([(0, 2, 1), (1, 2, 1)], [0, 1], 2), "dimacs", "several sources"),
        (xf.Network([(1, "1", 1)], 1, "1"), "json", "the same name in a file"),
        (xf.Network([(" s", "t", 1)], " s", "t"), "csv", "would not survive"),
        (network(("st", Opaque(1))), "json", "Opaque cannot be written"),
        (detour(), "xlsx", "no network format"),
    ],
)
def test_what_a_format_cannot_hold_is_refused_and_the_old_file_kept(net, name, message, tmp_path):
    (tmp_path / "old").write_text("kept")
    with pytest.raises(xf.InputError, match=message):
        xf.write(net, tmp_path / "old", name)
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("old", "kept")]


def test_dimacs_writes_decimals_exactly_and_warns_of_the_rest(tmp_path):
    xf.write(network(("st", "1/8")), tmp_path / "a.max")
    assert (tmp_path / "a.max").read_text().endswith("a 1 2 0.125\n")
    with pytest.warns(xf.InputWarning, match="no decimal form"):
        xf.write(network(("st", "1/3")), tmp_path / "a.max")
    assert (tmp_path / "a.max").read_text().endswith("a 1 2 1/3\n")


@pytest.mark.skipif(os.name != "posix", reason="links and modes")
def test_writing_keeps_a_link_and_the_files_mode(tmp_path):
    (tmp_path / "real").touch(mode=0o600)
    (tmp_path / "link").symlink_to("real")
    write_text(tmp_path / "link", ["new"])
    assert (tmp_path / "link").is_symlink()
    assert ((tmp_path / "real").read_text(), (tmp_path / "real").stat().st_mode & 0o777) == (
        "new",
        0o600,
    )


def test_a_number_that_a_spreadsheet_would_work_out_is_guarded():
    net = xf.Network(
        [("t", "s", "1/3"), ("t", "s", "sqrt(5) - 1"), ("t", "s", 2)], "s", "t", undirected=True
    )
    text = "".join(answer_text(net.graph, xf.solve(net).certificate, "csv"))
    assert text.splitlines()[1:] == [
        "t,s,1/3,true,'-1/3",
        "t,s,'-1 + sqrt(5),true,1 - sqrt(5)",
        "t,s,2,true,-2",
    ]
    assert xf.check(net, io.StringIO(text))
    assert xf.read(io.StringIO(text), source="s", sink="t").arcs == net.arcs


@pytest.mark.parametrize(
    ("capacity", "value"), [(3, 3), ("0.25", 0.25), ("1/3", 1 / 3), ("inf", 9), (2**64, 9)]
)
@pytest.mark.parametrize("library", ["networkx", "igraph"])
def test_other_tools_solve_our_graphml_and_keep_its_exact_numbers(
    library, capacity, value, tmp_path
):
    net, path = network(("sa", capacity), ("at", 9)), tmp_path / "net.graphml"
    xf.write(net, path)
    if library == "networkx":
        graph = nx.read_graphml(path)
        assert nx.maximum_flow_value(graph, "s", "t") == value
        nx.write_graphml(graph, path)
    else:
        graph = pytest.importorskip("igraph").Graph.Read_GraphML(str(path))
        assert graph.maxflow_value(0, 2, "capacity") == pytest.approx(value)
        graph.write_graphml(str(path))
    assert xf.read(path).arcs == net.arcs


def test_an_exact_capacity_does_not_outlive_a_change_to_the_rounded_one():
    text = "".join(network_text(network(("st", "1/3")).graph, "graphml"))
    with pytest.raises(xf.InputError, match="out of date"):
        xf.read(io.StringIO(text.replace("0.3333333333333333", "0.3333")))
