"""What stands beside the edges is never lost: keys of the graph, repeated nodes and margins."""

import io
import json
import re

import pytest

import exactflow as xf
from tests.formats.samples import account, arcs, read

EDGE = {"source": "s", "target": "t", "capacity": 5, "lower": 1, "cost": 2}
GML_BODY = 'node [ id 0 label "s" ] node [ id 1 label "t" ] edge [ source 0 target 1 capacity 5 ]'


def own_json(key, value):
    edge = {"from": "s", "to": "t", "capacity": 5, "lower": 1, "cost": 2}
    return json.dumps({"arcs": [edge], key: value})


def node_link(key, value):
    return json.dumps({"directed": True, "edges": [EDGE], "graph": {key: value}})


def graphml(key="name", value="net", nodes=""):
    data = "".join(f'<data key="{x}">{EDGE[x]}</data>' for x in ("capacity", "lower", "cost"))
    return (
        f'<graphml><graph edgedefault="directed"><data key="{key}">{value}</data>{nodes}'
        f'<node id="s"/><node id="t"/><edge source="s" target="t">{data}</edge></graph></graphml>'
    )


def gml(key, value):
    body = GML_BODY.replace("capacity 5", "capacity 5 lower 1 cost 2")
    return f'graph [ directed 1 {key} "{value}" {body} ]'


def lgf(key, value):
    return f"@nodes\nlabel\ns\nt\n@arcs\ncapacity lower cost\ns t 5 1 2\n@attributes\n{key} {value}"


FORMATS = [own_json, node_link, graphml, gml, lgf]


@pytest.mark.parametrize("spell", FORMATS)
@pytest.mark.parametrize(
    ("key", "value"),
    [
        ("type", "undirected"),
        ("two_way", True),
        ("lower", 2),
        ("capacity_scale", 10),
        ("supply", 3),
    ],
)
def test_a_key_that_could_change_the_answer_is_refused_with_a_true_hint(spell, key, value):
    options = {"cost": key == "supply"}
    with pytest.raises(xf.InputError, match=f"'{key}'") as refusal:
        read(spell(key, value), **options)
    name = re.search(r"--ignore (\S+)", str(refusal.value))[1]
    [arc] = read(spell(key, value), ignore=name, **options).arcs
    assert (arc.lower, arc.capacity) == (1, 5)


@pytest.mark.parametrize("spell", FORMATS)
@pytest.mark.parametrize(
    ("key", "value"),
    [("max_flow", 5), ("total_capacity", 5), ("min_degree", 1), ("type", "directed"), ("lower", 0)],
)
def test_a_remark_is_passed_over(spell, key, value):
    assert arcs(spell(key, value)) == "s>t:1..5"
    assert f"'{key}'" in account(spell(key, value)).partition("passed over")[2]


@pytest.mark.parametrize(
    ("content", "problem"),
    [
        (own_json("edges", [["s", "t", 1]]), "'edges'"),
        (node_link("undirected_edges", [["s", "t", 1]]), "'undirected_edges'"),
        (f"graph [ Directed 1 {GML_BODY} ]", "'Directed'"),
        (f"graph [ {GML_BODY} Edge [ source 0 target 1 capacity 1 ] ]", "'Edge'"),
        (f"graph [ {GML_BODY} ]\nedge [ source 0 target 1 capacity 1 ]", "line 2: .* outside"),
        ("s #1 {'capacity': 1}\n#1 t {'capacity': 1}\ns t {'capacity': 1}", "line 2: .* comment"),
        (",s,t,Total Oil\ns,0,1,4\nt,0,0,0\nTotal Oil,0,4,0", "does not hold the sums"),
    ],
)
def test_no_edge_is_lost(content, problem):
    with pytest.raises(xf.InputError, match=problem):
        read(content)


def test_the_comments_of_an_edge_list_are_listed():
    assert "the comment on line 2" in account("s t {'capacity': 1}\n#s t {'capacity': 2}")


def test_a_node_that_is_listed_again_keeps_its_attributes():
    limited = '<node id="s"><data key="capacity">1</data></node>'
    with pytest.raises(xf.InputError, match=r"node\.capacity"):
        read(graphml(nodes=limited + '<node id="s"/>'))
    with pytest.raises(xf.InputError, match="two values for 'supply'"):
        read(own_json("nodes", [{"id": "s", "supply": 1}, {"id": "s", "supply": 2}]))


def test_a_cost_does_not_become_a_lower_bound():
    content = json.dumps({"arcs": [["s", "t", 5, 2]], "supplies": {"s": 1, "t": -1}})
    assert arcs(content) == "s>t:5"


def test_demands_under_another_heading_are_asked_about():
    supplies = io.StringIO("node,supply,consumption\ns,2,0\nt,0,2")
    with pytest.raises(xf.InputError, match="'consumption' may be the demand"):
        read(graphml(), None, None, supplies=supplies)


def test_ignore_reaches_both_the_nodes_and_the_table_of_supplies():
    content = graphml(nodes='<node id="s"><data key="capacity">1</data></node>')
    supplies = io.StringIO("node,supply,cost\ns,2,7\nt,-2,7")
    network = read(content, None, None, supplies=supplies, ignore=["node.capacity", "node.cost"])
    assert xf.solve_min_cost(network).cost == 4


def test_a_comment_heads_the_columns_of_contest_input():
    network = read(
        "# an example\n2 1 1 2\n# u v cost cap\n1 2 3 5\n", None, None, cost=True, format="contest"
    )
    assert (network.arcs[0].capacity, network.arcs[0].cost) == (5, 3)


@pytest.mark.parametrize(
    ("text", "key"),
    [
        (own_json("node_limits", {"s": 1}), "node_limits"),
        (node_link("node_capacities", {"s": 1}), "node_capacities"),
        (
            json.dumps({"directed": True, "edges": [EDGE], "node_capacities": {"s": 1}}),
            "node_capacities",
        ),
        (own_json("graph", {"node_capacities": {"s": 1}}), "node_capacities"),
    ],
)
def test_node_capacities_out_of_place_are_refused(text, key):
    with pytest.raises(xf.InputError, match=f"'{key}' is not read: node capacities"):
        read(text)


def test_node_capacities_in_their_place_are_read():
    assert xf.solve(read(own_json("node_capacities", {"s": 3}))).value == 3


def test_only_a_list_of_maximum_flows_is_taken_for_an_answer():
    assert arcs(node_link("max_flow", [5])) == "s>t:1..5"
    for key in ("min_flow", "max_capacity"):
        with pytest.raises(xf.InputError, match=f"--ignore {key}"):
            read(node_link(key, [5]))


def test_ignoring_one_key_leaves_the_next_refused():
    text = json.dumps({"directed": True, "edges": [EDGE], "graph": {"x": 1, "lower_bound": 2}})
    with pytest.raises(xf.InputError, match="--ignore lower_bound"):
        read(text, ignore="graph.x")


def test_a_key_of_no_kind_says_nothing_of_direction():
    assert arcs(node_link("name", "undirected")) == "s>t:1..5"


@pytest.mark.parametrize(("of_row", "of_column"), [(9, 4), (4, 9)])
def test_each_margin_must_hold_the_sums(of_row, of_column):
    with pytest.raises(xf.InputError, match="does not hold the sums"):
        read(f",s,t,Total\ns,0,4,{of_row}\nt,0,0,0\nTotal,0,{of_column},4")


def test_an_indented_edge_from_a_node_named_like_a_comment_is_not_lost():
    with pytest.raises(xf.InputError, match="line 2: this could be an edge or a comment"):
        read("s #1 {'cap': 4}\n  #1 t {'cap': 4}")
