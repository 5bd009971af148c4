import io
from fractions import Fraction

import networkx as nx
import pandas as pd
import pytest

import exactflow as xf
from tests.common import detour, network
from tests.formats.samples import listed, read


def arc(data, **options):
    return listed(xf.from_networkx(nx.DiGraph([("s", "t", data)]), "s", "t", **options))


@pytest.mark.parametrize(
    ("data", "options", "expected"),
    [
        ({"Capacity (MW)": 4, "weight": 1, "lower_bound": 2}, {}, "s>t:2..4"),
        ({"capacity": 4, "max_flow": 3, "shape": object()}, {}, "s>t:4"),
        ({"capacity": 4, "reverse_capacity": 3}, {}, "s>t:4 t>s:3"),
        ({"capacity": 4, "undirected": True}, {}, "s-t:4"),
        ({"capacity": 4, "direction": "north"}, {"ignore": "direction"}, "s>t:4"),
        ({"capacity": 4, 7: 3, "x": 1}, {"capacity": 7, "lower": "x"}, "s>t:1..3"),
        ({"capacity": 4}, {"lower": "lower"}, "s>t:4"),
        ({"capacity": 4}, {"capacity": lambda u, v, data: len(u + v) + data["capacity"]}, "s>t:6"),
        ({"capacity": 4}, {"capacity": lambda *_: None}, "s>t:0"),
        ({"capacity": 0.1}, {"floats": "binary"}, f"s>t:{Fraction(0.1)}"),
    ],
)
def test_attributes_get_their_roles(data, options, expected):
    assert arc(data, **options) == expected


@pytest.mark.parametrize(
    ("data", "options", "message"),
    [
        ({"cap_summer": 4, "cap_winter": 3}, {}, "capacity= in Python"),
        ({"capacity": 4, "direction": "north"}, {}, "ignore= in Python"),
        ({"capacity": 4}, {"lower": "least"}, "nothing is called 'least'"),
        ({"capacity": None}, {}, r"\(s -> t\): None"),
        ({"capacity": ""}, {}, "empty"),
    ],
)
def test_refusals(data, options, message):
    with pytest.raises(xf.InputError, match=message):
        arc(data, **options)


def test_a_nodes_capacity_gets_a_warning():
    graph = nx.DiGraph([("s", "t", {"capacity": 4})])
    graph.nodes["s"]["capacity"] = 1
    with pytest.warns(xf.InputWarning, match="solve_with_node_capacities"):
        xf.from_networkx(graph, "s", "t")


@pytest.mark.parametrize(
    ("net", "floats"),
    [(detour(), False), (network(("sa", "1/3", "0.1"), ("at", "sqrt(2)"), ("at", "inf")), True)],
)
def test_networkx_can_write_our_graphs(net, floats):
    for subject in (net, xf.solve(net)):
        graph = xf.to_networkx(subject, floats=floats)
        assert (graph.graph["sources"], graph.graph.get("sinks")) == (["s"], ["t"])
        nx.write_graphml(graph, file := io.BytesIO())
        for back in (read(file.getvalue(), None, None), xf.from_networkx(graph, "s", "t")):
            assert sorted(listed(back).split()) == sorted(listed(net).split())


def test_a_strict_reading_needs_every_attribute_named():
    graph = nx.DiGraph([("s", "t", {"capacity": 4, "km": 1})], year=2011, edge_default={})
    graph.nodes["s"]["x"] = 0
    names = ["km", "node.x", "year"]
    for name in names:
        with pytest.raises(xf.InputError, match=f"does not pass over '{name}'.*--ignore {name}"):
            xf.from_networkx(graph, "s", "t", strict=True, ignore=sorted(set(names) - {name}))
    assert listed(xf.from_networkx(graph, "s", "t", strict=True, ignore=names)) == "s>t:4"


def test_a_strict_reading_assumes_no_capacity():
    graph = nx.DiGraph([("s", "a", {"capacity": 4}), ("a", "t", {})])
    with pytest.raises(xf.InputError, match="does not assume inf where an edge has no capacity"):
        xf.from_networkx(graph, "s", "t", strict=True)
    graph.edges["a", "t"]["capacity"] = float("inf")
    assert xf.solve(xf.from_networkx(graph, "s", "t", strict=True)).value == 4


def test_a_strict_reading_takes_our_own_graphs():
    back = xf.from_networkx(xf.to_networkx(detour()), "s", "t", strict=True, ignore="arc")
    assert sorted(listed(back).split()) == sorted(listed(detour()).split())


def test_a_strict_reading_needs_every_column_of_a_frame_named():
    frame = pd.DataFrame({"from": ["s"], "to": ["t"], "capacity": [4], "km": [1]})
    with pytest.raises(xf.InputError, match=r"does not pass over 'km'.*ignore="):
        xf.from_pandas(frame, "s", "t", strict=True)
    assert listed(xf.from_pandas(frame, "s", "t", strict=True, ignore="km")) == "s>t:4"
