"""Random graphs, and the ways in which NetworkX, igraph and SciPy write them and read them back."""

import json
import tempfile
import warnings
from collections import Counter
from fractions import Fraction
from pathlib import Path
from typing import NamedTuple

import igraph
import networkx as nx
from hypothesis import strategies as st

# Words of the formats themselves, and what needs quotes or escapes in one of them.
PLAIN_NAMES = [*"acstpnfx", "cost", "time", "capacity", "source", "label", "node", "0", "1", "7"]
ODD_NAMES = [
    "New York",
    "Zürich",
    'a"b',
    "a&amp;b",
    "<t>",
    "a,b",
    "#1",
    "%1",
    "@arcs",
    "007",
    "1.0",
]
WHOLE = st.integers(0, 99) | st.sampled_from([2**31, 2**40])
AMOUNTS = WHOLE | st.sampled_from([0.1, 2.5, 1e-7, 1e20])


class Sample(NamedTuple):
    nodes: list
    edges: list  # Each is (tail, head, attributes). The first joins the terminals.
    is_directed: bool = True

    @property
    def terminals(self):
        return {"source": self.edges[0][0], "sink": self.edges[0][1]}

    def networkx(self):
        graph = nx.MultiDiGraph() if self.is_directed else nx.MultiGraph()
        graph.add_nodes_from(self.nodes)
        graph.add_edges_from(self.edges)
        simple = nx.DiGraph(graph) if self.is_directed else nx.Graph(graph)
        return simple if simple.size() == graph.size() else graph

    def igraph(self):
        graph = igraph.Graph(directed=self.is_directed)
        graph.add_vertices(self.nodes)
        for tail, head, data in self.edges:
            graph.add_edge(tail, head, **data)
        return graph


@st.composite
def samples(draw, names=PLAIN_NAMES + ODD_NAMES, amounts=AMOUNTS, **others):
    """`others` are further attributes of the edges."""
    nodes = draw(st.lists(st.sampled_from(names), min_size=2, max_size=5, unique=True))
    node, data = st.sampled_from(nodes), st.fixed_dictionaries({"capacity": amounts, **others})
    edges = [(*nodes[:2], draw(data)), *draw(st.lists(st.tuples(node, node, data), max_size=6))]
    return Sample(draw(st.permutations(nodes)), edges, draw(st.booleans()))


def tally(arcs, is_directed):
    """(tail, head, capacity) in no order. A float is the decimal that Python prints for it."""
    return Counter(
        (*(list if is_directed else sorted)((str(u), str(v))), Fraction(str(x)), is_directed)
        for u, v, x in arcs
    )


def tally_of_network(network):
    return sum((tally([x[:3]], not x.undirected) for x in network.arcs), Counter())


def tally_of_networkx(graph):
    return tally(graph.edges(data="capacity"), graph.is_directed())


def tally_of_igraph(graph, attribute="capacity", names=None):
    names = names or graph.vs["name"]
    arcs = ((names[x.source], names[x.target], x[attribute]) for x in graph.es)
    return tally(arcs, graph.is_directed())


def through_a_file(write, read=lambda _: None):
    """The bytes that `write(path)` leaves, and what `read(path)` makes of them."""
    with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings():
        warnings.simplefilter("ignore")
        write(path := str(Path(folder, "graph")))
        return Path(path).read_bytes(), read(path)


def write_node_link(graph, path, edges="edges"):
    Path(path).write_text(json.dumps(nx.node_link_data(graph, edges=edges)), encoding="utf-8")


def read_node_link(path, edges="edges"):
    return nx.node_link_graph(json.loads(Path(path).read_text(encoding="utf-8")), edges=edges)
