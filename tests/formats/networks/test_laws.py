"""The form of a graph cannot change its meaning: not its names, its order, its size or its home."""

import io
import json
import re
from collections import Counter
from functools import partial

import networkx as nx
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import exactflow as xf
from exactflow.core.reading import read_problem
from exactflow.core.table import kind_named
from exactflow.formats import dimacs
from exactflow.formats.options import ReadOptions
from exactflow.numbers import columns
from tests.formats.networks.owners import (
    PLAIN_NAMES,
    WHOLE,
    samples,
    tally,
    tally_of_network,
    through_a_file,
)
from tests.formats.samples import account

pytestmark = pytest.mark.filterwarnings("ignore::exactflow.InputWarning")
COSTS = st.integers(-9, 9)
fewer = settings(max_examples=settings.default.max_examples // 3)


def lgf(sample):
    keys = list(sample.edges[0][2])
    rows = (" ".join(map(str, (u, v, *map(data.get, keys)))) for u, v, data in sample.edges)
    section = "@arcs" if sample.is_directed else "@edges"
    return "\n".join(["@nodes", "label", *sample.nodes, section, " ".join(keys), *rows])


def own_json(sample):
    arcs = [{"from": u, "to": v, **data} for u, v, data in sample.edges]
    return json.dumps({"nodes": sample.nodes, "arcs": arcs, "undirected": not sample.is_directed})


TEXTS = {
    "GraphML": lambda x: "\n".join(nx.generate_graphml(x.networkx())),
    "GML": lambda x: "\n".join(nx.generate_gml(x.networkx())),
    "node-link": lambda x: json.dumps(nx.node_link_data(x.networkx(), edges="edges")),
    "igraph GraphML": lambda x: through_a_file(x.igraph().write_graphml)[0].decode(),
    "igraph GML": lambda x: through_a_file(x.igraph().write_gml)[0].decode(),
    "LGF": lgf,
    "JSON": own_json,
}


def from_text(write, sample, **options):
    return xf.read(io.StringIO(write(sample)), **sample.terminals, **options)


def from_frame(sample):
    frame = pd.DataFrame([{**data, "to": v, "from": u} for u, v, data in sample.edges])
    return xf.from_pandas(frame, **sample.terminals, undirected=not sample.is_directed)


READERS = {
    **{name: partial(from_text, write) for name, write in TEXTS.items()},
    "NetworkX": lambda x: xf.from_networkx(x.networkx(), **x.terminals),
    "pandas": from_frame,
}


def written(sample):
    return tally(((u, v, data["capacity"]) for u, v, data in sample.edges), sample.is_directed)


def shuffled(sample, random):
    """The first edge stays, as it gives the terminals."""

    def mixed(items):
        return random.sample(list(items), len(items))

    edges = [sample.edges[0], *mixed(sample.edges[1:])]
    edges = [(u, v, dict(mixed(data.items()))) for u, v, data in edges]
    return sample._replace(nodes=mixed(sample.nodes), edges=edges)


@pytest.mark.parametrize("name", READERS)
@fewer
@given(samples(PLAIN_NAMES, WHOLE, cost=COSTS, time=WHOLE), st.randoms(use_true_random=False))
def test_names_order_and_container_leave_the_arcs_alone(name, sample, random):
    assert tally_of_network(READERS[name](shuffled(sample, random))) == written(sample)


@pytest.mark.parametrize("name", TEXTS)
@fewer
@given(samples(PLAIN_NAMES, WHOLE, cost=COSTS, time=WHOLE), st.randoms(use_true_random=False))
def test_each_cost_stays_with_its_arc(name, sample, random):
    sample = shuffled(sample._replace(is_directed=True), random)
    found = Counter(tuple(arc[:4]) for arc in from_text(TEXTS[name], sample, cost=True).arcs)
    assert found == Counter((u, v, x["capacity"], x["cost"]) for u, v, x in sample.edges)


@pytest.mark.parametrize("problem", ["cut-tree", "densest"])
@pytest.mark.parametrize("name", TEXTS)
@fewer
@given(samples(PLAIN_NAMES, WHOLE))
def test_problems_without_terminals_get_the_same_edges(problem, name, sample):
    sample = sample._replace(edges=[x for x in sample.edges if x[0] != x[1]], is_directed=False)
    graph = read_problem(kind_named(problem), io.StringIO(TEXTS[name](sample)), ReadOptions()).graph
    ends = ((x.tail, x.head, x.capacity) for x in graph.exact_arcs())
    assert tally(ends, is_directed=False) == written(sample)


@pytest.mark.parametrize("name", READERS)
@fewer
@given(samples(PLAIN_NAMES, WHOLE))
def test_the_size_at_which_columns_are_packed_changes_nothing(name, sample):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(columns, "FEWEST_PACKED", 1)
        assert tally_of_network(READERS[name](sample)) == written(sample)


def meaning(text, **options):
    """All that a reading gives, or None for a refusal."""
    try:
        network = xf.read(io.StringIO(text), **options)
    except xf.InputError:
        return None
    graph = network.graph
    supplies = list(graph.indexed.supplies)
    return list(network.arcs), list(network.nodes), graph.sources, graph.sinks, supplies


FIELDS = st.integers(0, 9).map(str) | st.sampled_from(
    ["0.5", "1/3", "1e3", "007", "+4", "-0", "-1", "inf", str(2**63), "5.", "1,5", "c"]
)


@given(st.sampled_from(["max", "min"]), st.data())
def test_idle_arcs_carry_a_dimacs_file_to_the_scanner_and_change_nothing(problem, data):
    node, amounts = st.sampled_from("123"), [FIELDS]
    head = ["n 1 s", "n 3 t"]
    if problem == "min":
        head, amounts = ["n 1 0.5", "n 3 -1/2"], [st.just("0"), FIELDS, FIELDS]
    rows = data.draw(st.lists(st.tuples(st.just("a"), node, node, *amounts), max_size=3))
    gaps = st.sampled_from([" ", "\t", "  "])
    lines = data.draw(
        st.permutations([*head, "c a 1 2 3", *(data.draw(gaps).join(x) for x in rows)])
    )
    idle = "a 2 2" + " 0" * len(amounts)

    def padded(count):
        return meaning("\n".join([f"p {problem} 3 {len(rows) + count}", *lines, *[idle] * count]))

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(columns, "FEWEST_PACKED", 2)
        patch.setattr(dimacs, "_BLOCK_CHARACTERS", 32)
        assert [columns.is_very_large(x) for x in (len(lines), 20)] == [False, True]
        small, large = padded(0), padded(20)
    assert small == (large and (large[0][:-20], *large[1:]))


NUMBERED = {
    "GraphML": """<graphml><key id="c" attr.name="capacity"><default>11</default></key>
        <graph edgedefault="directed"><data key="year">12</data><node id="s" x="13"/><node id="t"/>
        <edge source="s" target="t" cost="14"><data key="lower">4</data><km>15</km></edge>
        </graph></graphml>""",
    "GML": """year 11 graph [ directed 1 node [ id 0 label "s" x 12 graphics [ w 13 ] ]
        node [ id 1 label "t" ] edge [ source 0 target 1 capacity 14 cost 15 lower 4 km 16 ] ]""",
    "LGF": "@nodes\nlabel x\ns 11\nt 12\n"
    "@arcs\ncap cost low km\ns t 13 14 4 15\n@attributes\nyear 16",
    "node-link": """{"directed": true, "year": 11, "graph": {"day": 12},
        "nodes": [{"id": "s", "x": 13}, {"id": "t"}],
        "edges": [{"source": "s", "target": "t", "capacity": 14, "cost": 15, "km": 16}]}""",
    "JSON": """{"year": 11, "nodes": [{"id": "s", "x": 12}],
        "arcs": [{"from": "s", "to": "t", "capacity": 13, "cost": 14, "lower": 4, "km": 15}]}""",
    "edge list": "s t {'capacity': 11, 'cost': 12, 'lower': 4, 'km': 13}",
}


@pytest.mark.parametrize("cost", [False, True])
@pytest.mark.parametrize("name", NUMBERED)
def test_every_number_matters_or_is_named_as_passed_over(name, cost):
    text, options = NUMBERED[name], {"source": "s", "sink": "t", "cost": cost}
    before = meaning(text, **options)
    passed_over = account(text, cost=cost).partition("passed over")[2]
    idle = 0
    for number in re.finditer(r"\d+", text):
        changed = f"{text[: number.start()]}{int(number[0]) + 1}{text[number.end() :]}"
        idle += meaning(changed, **options) == before
    # Each name stands for one number here, but for LGF's two of `x` and GraphML's shared default.
    assert idle == passed_over.count("'") // 2 + (name == "LGF") - (name == "GraphML")
