import io
from fractions import Fraction

import networkx as nx
import pytest

import exactflow as xf
from tests.formats.samples import account, arcs


def read(content, **options):
    return xf.read(io.BytesIO(content.encode() if isinstance(content, str) else content), **options)


def with_arc(members):
    return '{"source": "s", "sink": "t", "arcs": [{"from": "s", "to": "t", ' + members + "}]}"


def test_json_numbers_are_read_from_their_digits():
    [arc] = read(with_arc('"capacity": 0.10000000000000000000001, "name": "x", "owner": 3')).arcs
    assert arc.capacity == Fraction(10**22 + 1, 10**23)
    assert read(with_arc(f'"capacity": 1{"0" * 5000}')).arcs[0].capacity == 10**5000


def test_json_nodes_are_text():
    net = read('{"source": 1, "sink": ["2"], "arcs": [["1", 2, 5, 1]]}')
    assert net.arcs == (xf.Arc("1", "2", 5, 1),)
    assert {type(node) for node in net.nodes} == {str}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (with_arc('"capacty": 1'), r"arc 0 \(s -> t\): .*did you mean \"capacity\""),
        (with_arc('"capacity": 2, "Lower": 1'), 'did you mean "lower"'),
        (with_arc('"capacity": 2, "lower_bound": 1'), 'did you mean "lower"'),
        (with_arc('"capacity": 2, "directed": false'), 'did you mean "undirected"'),
        (with_arc('"capacity": 2, "capacity": 3'), "appears twice"),
        (with_arc('"capacity": NaN'), "NaN"),
        (with_arc('"capacity": true'), "boolean"),
        (with_arc('"capacity": null'), "--empty-capacity"),
        (with_arc('"capacity": "lambda*lambda"'), "not linear"),
        (with_arc('"capacity": 1')[:-5], "line 1, column .*truncated"),
        ("// pipes\n" + with_arc('"capacity": 1'), "line 1.*not valid JSON"),
        ('{"source": "s", "sink": "t"}', '"arcs" is missing'),
        ('{"source": "s", "sinks": "t", "arcs": []}', 'did you mean "sink"'),
        ('{"format": "exactflow-network", "version": 2}', "upgrade"),
        ('{"format": "exactflow-certificate"}', "where a network was expected"),
        pytest.param("[" * 100_000, "nesting", id="deep"),
        ('{"arcs": [["s", "t"]]}', "arc 0: .*an arc"),
        ('{"arcs": [["s", "t", 2, 1, true]]}', "arc 0: .*an arc"),
        ('{"arcs": [], "nodes": [{"id": "a", "capacity": 1}]}', "through a node"),
        ('{"source": "s", "arcs": [["s", "t", 1]], "supplies": {"s": 1}}', "names no sink"),
        (
            '{"source": "x", "sink": "t", "nodes": [{"id": "s", "name": "x"}, "t"], "arcs": []}',
            "x is not a node",
        ),
    ],
)
def test_bad_json(text, message):
    with pytest.raises(xf.InputError, match=message):
        read(text)


def test_graphml_as_networkx_writes_it():
    graph = nx.Graph([("s", "a", {"capacity": 0.1, "weight": 9}), ("t", "a", {"capacity": 2**70})])
    net = read("\n".join(nx.generate_graphml(graph)), source="s", sink="t")
    assert [(arc.capacity, arc.undirected) for arc in net.arcs] == [
        (Fraction(1, 10), True),
        (2**70, True),
    ]


GRAPHML = (
    '<graphml><key id="c" for="edge" attr.name="Capacity">{}</key>'
    '<graph edgedefault="directed">{}</graph></graphml>'
)


def test_graphml_keeps_every_digit_and_honours_defaults():
    edges = '<edge source="s" target="t"><data key="c">0.30000000000000000001</data></edge>'
    edges += '<edge source="s" target="t"/>'
    net = read(GRAPHML.format("<default>4</default>", edges), source="s", sink="t")
    assert [arc.capacity for arc in net.arcs] == [Fraction(3 * 10**19 + 1, 10**20), 4]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (GRAPHML.format("", '<edge source="s" target="t"/>'), "arc 0 .*--empty-capacity"),
        (GRAPHML.format("", '<edge source="s"/>'), "has no 'target'"),
        (GRAPHML.format("", "<node id='a'><graph/></node>"), "not nested"),
        (GRAPHML[:-3], "not valid XML"),
        ('<!DOCTYPE g [<!ENTITY a "aaaa">]><graphml>&a;</graphml>', "entity"),
        ('<graphml xmlns="x"><graph><edge/></graph></graphml>', "a <edge> has no"),
    ],
)
def test_bad_graphml(text, message):
    with pytest.raises(xf.InputError, match=message):
        read(text, source="s", sink="t")


def test_graphml_accounts_for_the_edges_keys():
    keys = '<key id="km" for="edge"/><key id="colour"/><key id="exactflow-lower" for="edge"/>'
    edge = '<edge source="s" target="t" directed="true"><data key="cap">4</data></edge>'
    assert account(f'\n<?xml version="1.0"?><graphml>{keys}<graph>{edge}</graph></graphml>') == (
        "read as GraphML: 1 directed arc; capacity from 'cap'; passed over 'km'"
    )


def test_json_passes_over_other_keys_and_says_so():
    text = '{"name": "x", "costs": [1], "capacities": {}, "arcs": [["s", "t", 1]]}'
    assert account(text).endswith("passed over 'name', 'costs', 'capacities'")
    assert arcs(with_arc('"capacity": 1, "lowr": 1'), ignore="lowr") == "s>t:1"


def test_json_clamps_only_if_it_says_so():
    text = with_arc('"capacity": "lambda"')
    assert [read(x).clamp for x in (text, '{"clamp": true, ' + text[1:])] == [False, True]


def test_an_arc_overrides_the_direction_of_the_whole():
    text = '{"undirected": true, ' + with_arc('"capacity": 1, "undirected": false')[1:]
    assert arcs(text) == "s>t:1"
