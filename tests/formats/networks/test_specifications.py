"""What the specifications allow or rule out, though the usual writers never write it."""

import io
import json
import re
import shlex

import pytest

import exactflow as xf
from tests.formats.samples import account, arcs, read, read_with_costs

NODES = '<node id="s"/><node id="t"/>'
KEY = '<key id="c" for="edge" attr.name="capacity"/>'
LGF = "@nodes\nlabel\ns\nt\n@arcs\ncapacity\ns t 4\n"
GML_NODES = 'node [ id 0 label "s" ] node [ id 1 label "t" ]'


def edge(inside="", marks="", head="t"):
    return f'<edge source="s" target="{head}" {marks}><data key="c">5</data>{inside}</edge>'


def graphml(body, keys=KEY, marks='edgedefault="directed"', after=""):
    return f"<graphml>{keys}<graph {marks}>{NODES}{body}</graph>{after}</graphml>"


def key(name, default, domain='for="all"', identifier="c"):
    return f'<key id="{identifier}" {domain} attr.name="{name}"><default>{default}</default></key>'


def node_link(*edges, **members):
    links = [{"source": u, "target": v, "capacity": 5, **more} for u, v, more in edges]
    return json.dumps({"directed": False, "edges": links} | members)


def gml(inside, before=""):
    return f"{before} graph [ {GML_NODES} edge [ source 0 target 1 capacity 5 ] {inside} ]"


def with_costs(**members):
    return json.dumps({"arcs": [["s", "t", 5, 1]], "supplies": {"s": 1, "t": -1}} | members)


def following_hints(text, **options):
    """The network, once each hint to ignore something is taken; and the names that they gave."""
    ignore = []
    while True:
        try:
            return xf.read(io.StringIO(text), ignore=ignore, **options), ignore
        except xf.InputError as error:
            [name] = shlex.split(re.search(r"--ignore[ =](.*?) \(ignore=", str(error))[1])
            assert name not in ignore
            ignore.append(name)


BARE = '<edge source="s" target="t"/>'
TWICE = [("s", "t", {}), ("t", "s", {})]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (graphml(BARE, key("capacity", 7)), "s>t:7"),
        (graphml(BARE + edge(), key("Cap (MW)", 7, "")), "s>t:7 s>t:5"),
        (graphml(edge(), KEY + key("lower", 2, identifier="l")), "s>t:2..5"),
        (
            graphml(
                edge('<data key="n">2</data>'), KEY + '<key id="n" for="node" attr.name="lower"/>'
            ),
            "s>t:2..5",
        ),
        (graphml(edge(), KEY + '<key id="c" for="node" attr.name="colour"/>'), "s>t:5"),
        (graphml(edge("<lower>2</lower><desc>3</desc>")), "s>t:2..5"),
        (graphml(edge(marks='directed="false"'), marks=""), "s-t:5"),
        (graphml(edge(marks='id="0"') + edge(marks='id="1"')), "s>t:5 s>t:5"),
        (node_link(*TWICE), "s-t:5 t-s:5"),
        (node_link(*TWICE, directed=True, multigraph=False), "s>t:5 t>s:5"),
        (gml("edge [ source 1 target 0 capacity 2 ]"), "s-t:5 t-s:2"),
        ("s\tt\t{'cap': 1}\ns t {'cap': 2}", "s>t:1 s>t:2"),
        ("s\tt\t{'cap': 1}\ns\ta b\t{'cap': 2}", "s>t:1 s>a b:2"),
    ],
)
def test_readings(text, expected):
    assert arcs(text) == expected


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (graphml(edge(head="tt")), "no node tt is declared"),
        (graphml(edge(), marks=""), 'edgedefault="directed".*--undirected'),
        (graphml(edge(), marks='edgedefault="directed" directed="false"'), "'directed' is unknown"),
        (graphml(edge(marks='id="e"') * 2), "twice with the same id"),
        (graphml(edge(), KEY + '<key id="c" attr.name="lower"/>'), "two keys have the id 'c'"),
        (graphml(BARE, key("cap", 1) + key("cap", 2, identifier="d")), "two defaults for 'cap'"),
        (graphml(edge(), KEY + key("lower", 2, 'for="arc"', "l")), "for='arc' is no kind"),
        (graphml(edge(), KEY + key("capacity", 2, 'for="node"', "n")), "through a node"),
        (graphml(edge('<data key="lower"><value n="2"/></data>')), r"cannot use '\[2\]'"),
        (graphml(edge(), after=edge()), "<edge> is not directly inside"),
        (graphml(f'<node id="a">{edge()}</node>'), "<edge> is not directly inside"),
        (graphml(edge() + '<arc from="s" to="t"/>'), "'arc' is unknown"),
        (graphml(edge(), after='<data key="lower">2</data>'), "'lower' is unknown"),
        (graphml('<node id="a"><locator/></node>'), "another file"),
        (graphml('<hyperedge><endpoint node="s"/></hyperedge>'), "hyperedge"),
        (
            graphml('<node id="a"><port name="p"><data key="c">1</data></port></node>'),
            "through a node",
        ),
        (node_link(*TWICE, multigraph=False), 'no multigraph.*"multigraph": true'),
        (node_link(("s", "t", {"key": 0}), ("t", "s", {"key": 0})), "twice with the same key"),
        (node_link(*TWICE, lower=2, graph={"lower": 0}), "'lower' is unknown"),
        (node_link(*TWICE, nodes=[{"id": "s", "capacity": 0}, {"id": "t"}]), "through a node"),
        (node_link(*TWICE, graph={"default_capacity": 0}), "'default_capacity' is unknown"),
        (gml("multigraph 0 edge [ source 1 target 0 capacity 2 ]"), "'multigraph 1'"),
        (gml("node [ id 2 graph [ node [ id 3 ] ] ]"), "nested graphs"),
        (gml("node [ id 2 capacity [ value 3 ] ]"), "through a node"),
        (gml("node [ id 2 limit 0 ]"), "through a node"),
        (gml("node [ id 2 ub 3 ]"), "through a node"),
        (gml("", before="lower 2"), "'lower' is unknown"),
        ("@nodes\nlabel\ns\nt\n@arcs\ns t 4", "line 6: this looks like an arc"),
        ("s,t,{'cap': 1}\ns t {'cap': 2}", "only some lines have ','"),
        ("<NUMBER OF LINKS> 2\n<NUMBER OF LINKS> 1\n1 2 3", "line 2: this is a second"),
        ("<NUMBER OF LINKS> 2\n1 2 3 4\n2\t3\t\t4", "line 3: a value seems to be left out"),
        ("<NUMBER OF LINKS> 2\n1\t2\t3\t4\n2\t3 \t\t4", "line 3: the capacity is empty"),
    ],
)
def test_refusals(text, message):
    with pytest.raises(xf.InputError, match=message):
        read(text)


def test_what_settles_a_missing_edgedefault():
    assert arcs(graphml(edge(), marks=""), undirected=True) == "s-t:5"
    text = graphml(edge('<data key="cost">1</data>'), marks="")
    assert read_with_costs(text, cost=True).arcs[0].tail == "s"
    with pytest.raises(xf.InputError, match="does not assume each edge an arc"):
        read_with_costs(text, cost=True, strict=True)


def test_a_strict_reading_does_not_take_a_drawn_label_for_a_capacity():
    text = f'graph [ {GML_NODES} edge [ source 0 target 1 label "7" graphics [ ] ] ]'
    with pytest.raises(xf.InputError, match=r"assume capacity from 'label'.*--capacity label"):
        read(text, strict=True, ignore="graphics")
    assert arcs(text, strict=True, ignore="graphics", capacity="label") == "s-t:7"


def test_a_zero_is_no_lower_bound_of_a_node():
    assert arcs(gml("node [ id 2 lower_bound 0 min_capacity 0 ]")) == "s-t:5"


@pytest.mark.parametrize(
    "text",
    [
        LGF + "@attributes a\nsource s\ntarget t\n@attributes b\nsource t\ntarget s",
        LGF + "@attributes\nsource s\nSource t\ntarget t",
        gml("source 0 source 1 sink 1"),
        node_link(("s", "t", {}), source="s", graph={"source": "t"}),
    ],
)
def test_two_sources_are_settled_by_the_option(text):
    with pytest.raises(xf.InputError, match=r"attributes give more than one source.*--source"):
        read(text, None, None)
    assert read(text).sources == ("s",)


@pytest.mark.parametrize("keys", ['Source "a survey" source "s"', 'source "s" Source "a survey"'])
def test_a_source_that_is_no_node_is_no_terminal(keys):
    text = gml(f'{keys} sink "a drain" target "t"')
    assert xf.solve(read(text, None, None)).value == 5
    assert account(text, None, None).endswith("passed over 'Source', 'sink'")


@pytest.mark.parametrize(
    "members",
    [
        {"sense": "maximize"},
        {"objective": "MAX"},
        {"goal": "maximise total profit"},
        {"maximize": True},
        {"minimize": False},
        {"options": {"sense": "max"}},
    ],
)
def test_the_opposite_aim_is_refused(members):
    with pytest.raises(xf.InputError, match=f"--ignore {next(iter(members))}"):
        read_with_costs(with_costs(**members))


@pytest.mark.parametrize(
    "members",
    [{"sense": "minimize"}, {"maximize": False}, {"name": "max flow"}, {"statistics": {"max": 1}}],
)
def test_our_own_aim_is_passed_over(members):
    assert xf.solve_min_cost(read_with_costs(with_costs(**members))).cost == 1


def test_a_least_flow_is_not_taken_for_a_maximum_flow():
    with pytest.raises(xf.InputError, match="--ignore sense"):
        read(gml('sense "minimize"'))
    assert arcs(gml('sense "maximize" about "min cut"')) == "s-t:5"


def lgf(of_nodes, first, second, of_arcs="km", amount=1):
    nodes = f"@nodes\nlabel {of_nodes}\n1 {first}\n2 {second}\n"
    return f"{nodes}@arcs\ncost cap {of_arcs}\n1 2 2 9 {amount}\n@attributes\nsource 1\ntarget 2"


@pytest.mark.parametrize(
    ("text", "name"),
    [
        (lgf("sup", 3, -2), "node.sup"),
        (lgf("dmd2", 0, 3), "node.dmd2"),
        (lgf("Angebot", 3, -3), "node.Angebot"),
        (lgf("gives takes", "3 0", "0 3"), "node.gives"),
        *((lgf("x", 0, 1, name), name) for name in ("low1", "lb_2", "lwr", "LBound")),
    ],
)
def test_supplies_and_bounds_under_other_names_are_asked_about(text, name):
    with pytest.raises(xf.InputError, match=f"'{name}'.*--ignore {name}"):
        read_with_costs(text, cost=True)
    assert xf.solve_min_cost(read_with_costs(text, cost=True, ignore=name)).cost == 18


@pytest.mark.parametrize(
    "text", [lgf("x y", "-1 0", "1 0"), lgf("size", 2, 3, "len"), lgf("sup", 0, 0, "low1", 0)]
)
def test_other_numbers_are_not_asked_about(text):
    assert xf.solve_min_cost(read_with_costs(text, cost=True)).cost == 18


@pytest.mark.parametrize(
    ("text", "names"),
    [
        (graphml(edge()), []),
        (graphml(BARE, key("capacity", 7)), ["node.capacity"]),
        (graphml(edge(marks='sourceport="p"')), ["ports"]),
        (
            graphml(edge('<data key="y"/>'), KEY + '<key id="y" yfiles.type="edgegraphics"/>'),
            ["graphics"],
        ),
        (graphml(edge(marks='km="1"') + '<data key="km">1</data>'), ["km"]),
        (
            gml("node [ id 2 x 1 graphics [ w 3 ] ]", 'Creator "me" year 2011'),
            ["node.x", "year", "graphics"],
        ),
        (LGF + "@notes\nnone", ["@notes"]),
        (node_link(("s", "t", {"it's": 1}), name="x"), ["it's", "name"]),
        ("s t {'cap': 1, 'directed': True}\n# a remark", ["rows:comment"]),
    ],
)
def test_a_strict_reading_asks_for_each_thing_that_is_passed_over(text, names):
    _, ignored = following_hints(text, source="s", sink="t", strict=True)
    assert ignored == names


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("<NUMBER OF LINKS> 1\n<TOLL FACTOR> 2\n1 2 3", ["TOLL FACTOR"]),
        ("p max 2 1\na 1 2 3", []),
        ("p max 9999999 1\na 1 2 3", ["part:nodes"]),
    ],
)
def test_a_strict_reading_of_numbered_nodes(text, names):
    assert following_hints(text, source=1, sink=2, strict=True)[1] == names
