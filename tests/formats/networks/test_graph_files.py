import json
from fractions import Fraction

import networkx as nx
import pytest

import exactflow as xf
from exactflow.formats.networks.attributes import cell_text
from tests.formats.samples import FILES, account, arcs, listed, read

LONG = "0.10000000000000000000001"
WRITERS = {
    "graphml": lambda graph: "\n".join(nx.generate_graphml(graph)),
    "gml": lambda graph: "\n".join(nx.generate_gml(graph)),
    "node-link": lambda graph: json.dumps(nx.node_link_data(graph, edges="edges")),
    "links": lambda graph: json.dumps(nx.node_link_data(graph, edges="links")),
    "edgelist": lambda graph: "\n".join(nx.generate_edgelist(graph)),
    "own": lambda graph: json.dumps(
        {"arcs": [{"from": u, "to": v, **data} for u, v, data in graph.edges(data=True)]}
    ),
}
DECLARING = ["graphml", "gml", "node-link"]


@pytest.mark.parametrize("write", WRITERS.values(), ids=WRITERS)
def test_attributes_get_their_roles_in_every_format(write):
    def text(**data):
        return write(nx.DiGraph([("s", "t", data)]))

    assert arcs(text(weight=1, link_capacity=0.1, reverse_capacity=2**70)) == (
        f"s>t:1/10 t>s:{2**70}"
    )
    assert arcs(text(capacity=4, min_flow=1)) == "s>t:1..4"
    assert arcs(text(capacity=4, Type="Undirected")) == "s-t:4"
    assert arcs(text(capacity=0.125).replace("0.125", LONG)) == f"s>t:{Fraction(LONG)}"
    with pytest.raises(xf.InputError, match="are 'lanes'; name the right one with --capacity"):
        arcs(text(lanes=2))
    assert arcs(text(lanes=2, km=8), capacity="lanes") == "s>t:2"
    assert account(text(lanes=2, km=8), capacity="Lanes").endswith("passed over 'km'")
    with pytest.raises(xf.InputError, match="--ignore dir"):
        arcs(text(capacity=4, dir=2))
    assert arcs(text(capacity=4, dir=2), ignore="dir") == "s>t:4"


@pytest.mark.parametrize("name", DECLARING)
def test_what_a_graph_file_declares(name):
    graph = nx.MultiGraph([("s", 'Zürich & "t"', {"cap": 1})] * 2, source="s", sink="t")
    graph.add_node("t", capacity=3)
    with pytest.raises(xf.InputError, match=r"through a node.*--ignore node\.capacity"):
        read(WRITERS[name](graph))
    network = read(WRITERS[name](graph), None, None, ignore="node.capacity")
    assert listed(network) == 's-Zürich & "t":1 s-Zürich & "t":1'
    assert (network.sources, network.sinks) == (("s",), ("t",))


@pytest.mark.parametrize("name", DECLARING)
def test_an_undirected_graph_cannot_have_one_way_edges(name):
    with pytest.raises(xf.InputError, match="'oneway' contradicts"):
        read(WRITERS[name](nx.Graph([("s", "t", {"cap": 1, "oneway": 1})])))


def test_the_streets_of_osmnx_are_arcs_already():
    graph = nx.MultiDiGraph()
    graph.add_edge("s", "t", osmid=7, lanes=2, oneway=False, reversed=True)
    assert arcs(WRITERS["graphml"](graph), capacity="lanes") == "s>t:2"


def labelled(*labels):
    graph = nx.DiGraph([("n0", "n1", {"cap": 1}), ("n1", "n2", {"cap": 2})])
    nx.set_node_attributes(graph, dict(zip(graph, labels, strict=True)), "name")
    return WRITERS["graphml"](graph)


def test_terminals_by_label_or_by_id():
    assert arcs(labelled("s", "a", "t")) == "s>a:1 a>t:2"
    assert "nodes named by 'name'" in account(labelled("s", "a", "t"))
    assert arcs(labelled("s", "a", "t"), "n0", "n2") == "n0>n1:1 n1>n2:2"
    assert read(labelled("s", "a", "t"), "s,a", "n2").sources == ("n0", "n1")
    assert read(labelled("s", "t", "t"), "s", "n2").sources == ("n0",)
    with pytest.raises(xf.InputError, match=r"several nodes, \{n1, n2\}"):
        read(labelled("s", "t", "t"))
    with pytest.warns(xf.InputWarning, match="n0 is one node's id and another's name"):
        assert read(labelled("n2", "a", "n0"), "n0", "n2").nodes == ("n0", "n1", "n2")
    assert read(labelled("n2", "a", "n0"), "n0", "n2", ignore="node.name").sources == ("n0",)


def test_in_gml_the_labels_come_first_and_never_mix_with_ids():
    text = WRITERS["gml"](nx.DiGraph([(1, 2, {"cap": 4}), (2, 3, {"cap": 5})]))
    assert arcs(text, 1, 2) == "1>2:4 2>3:5"
    assert arcs(text, 0, 2) == "0>1:4 1>2:5"


def drawn(label, arrows='source="none" target="standard"'):
    text = (FILES / "drawn-labels.graphml").read_text(encoding="utf-8")
    return text.replace("<y:EdgeLabel>7", f"<y:Arrows {arrows}/><y:EdgeLabel>{label}")


def test_drawings():
    assert arcs(drawn(7)).startswith("s>a:7 ")
    assert arcs(drawn(7, 'source="delta" target="delta"')).startswith("s-a:7 ")
    assert arcs(drawn("3/7"), capacity="label").startswith("s>a:3/7 ")
    gml = (
        'graph [ directed 1 node [ id "s" ] node [ id "t" ] edge [ source "s" target "t" label "7"'
    )
    assert arcs(gml + ' graphics [ sourceArrow "standard" targetArrow "standard" ] ] ]') == "s-t:7"


def test_node_link_names_a_tuple_as_python_does():
    text = WRITERS["node-link"](nx.DiGraph([((0, "a"), (1,), {"cap": 1})]))
    assert read(text, "(0, 'a')", "(1,)").nodes == ("(0, 'a')", "(1,)")


@pytest.mark.parametrize(
    ("labels", "terminals", "expected"),
    [("st", "01", "01"), ("st", "ts", "ts"), ("10", "10", "10")],
)
def test_a_file_may_name_its_terminals_by_id_or_by_label(labels, terminals, expected):
    nodes = " ".join(f'node [ id {at} label "{label}" ]' for at, label in enumerate(labels))
    network = read('graph [ source "{}" target "{}" {} ]'.format(*terminals, nodes), None, None)
    assert (*network.sources, *network.sinks) == tuple(expected)


def test_only_a_label_or_a_name_stands_for_a_node():
    with pytest.raises(xf.InputError, match="the source s is not a node"):
        read(labelled("s", "a", "t").replace('"name"', '"colour"'))


def test_ids_that_name_every_node_come_before_labels():
    text = WRITERS["graphml"](nx.relabel_nodes(nx.parse_graphml(labelled(*"sat")), {"n1": "n0"}))
    assert read(text, "n0", "n2").nodes == ("n0", "n2")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (drawn("3/7"), "a flow and a capacity.*--capacity label"),
        (drawn("wide"), "to mean the capacity.*'label'"),
        (drawn(7, 'source="none" target="none"'), "'none'.*--ignore arrows.*--undirected"),
        (drawn(7, 'source="standard" target="none"'), "not 'backward'"),
        ('<graphml><graph edgedefault="both"/></graphml>', "no direction"),
        ('{"nodes": [], "links": []}', "whether it is directed.*--undirected"),
        ('{"directed": true, "links": [], "edges": []}', "keep one"),
        ('{"directed": true, "nodes": [{"id": 1}, {"id": "1"}], "links": []}', "declared twice"),
        ('{"arcs": [], "arc_capacities": {"s": 1}}', "--ignore arc_capacities"),
        ('{"arcs": [{"from": "s", "to": "t", "weight": 1}]}', "to mean the capacity.*'weight'"),
        ('{"directed": true, "links": [{}]}', '"source" is missing'),
    ],
)
def test_refusals(text, message):
    with pytest.raises(xf.InputError, match=message):
        read(text)


def test_values_are_compared_by_their_text_and_other_objects_by_identity():
    values = [3, Fraction(1, 2), 0.5, True, "x"]
    assert list(map(cell_text, values)) == ["3", "1/2", "0.5", "True", "x"]
    assert cell_text(values) != cell_text(values.copy())


def test_ignore_finds_a_name_among_the_nodes_and_the_edges():
    graph = nx.DiGraph([("s", "t", {"cap": 4, "dir": 2})])
    graph.add_node("s", capacity=3, dir="north", supply=1)
    text = WRITERS["gml"](graph)
    assert arcs(text, ignore=["capacity", "dir"]) == "s>t:4"
    assert "'node.supply'" in account(text, ignore=["capacity", "dir"]).partition("passed over")[2]
    with pytest.raises(xf.InputError, match="nothing is called 'km'"):
        arcs(text, ignore="km")


def test_a_drawn_label_gives_way_to_a_capacity_and_to_ignore():
    gml = 'graph [ node [ id "s" ] node [ id "t" ] edge [ source "s" target "t" {} ] ]'
    drawing = 'label "7" graphics [ ]'
    assert arcs(gml.format(f"{drawing} cap 4")) == "s-t:4"
    assert arcs(gml.format(drawing), ignore="label", empty_capacity=1) == "s-t:1"


def test_one_terminal_by_its_label_leaves_the_files_other_by_its_id():
    nodes = 'node [ id 0 label "s" ] node [ id 1 label "t" ]'
    assert read(f"graph [ sink 1 {nodes} ]", "s", None).sinks == ("t",)


def test_ids_come_first_also_where_every_node_is_a_terminal():
    graph = nx.DiGraph([("s", "t", {"cap": 1})])
    nx.set_node_attributes(graph, {"s": "t", "t": "s"}, "name")
    with pytest.warns(xf.InputWarning, match="id and another's name"):
        assert arcs(WRITERS["graphml"](graph)) == "s>t:1"


@pytest.mark.parametrize(("sink", "expected"), [("1", "t"), ("t", "t"), ("0", "1")])
def test_a_files_own_terminal_is_an_id_before_it_is_a_label(sink, expected):
    graph = nx.DiGraph(sink=sink)
    graph.add_nodes_from((str(at), {"name": name}) for at, name in enumerate("1ts"))
    assert read(WRITERS["node-link"](graph), "s", None).sinks == (expected,)
