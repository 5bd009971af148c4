"""What NetworkX, igraph and SciPy write, we read as they do, or else refuse."""

import io
from collections import Counter
from functools import partial

import igraph
import networkx as nx
import numpy as np
import pytest
import scipy.io
import scipy.sparse
from hypothesis import given
from hypothesis import strategies as st

import exactflow as xf
from tests.formats.networks.owners import (
    PLAIN_NAMES,
    WHOLE,
    read_node_link,
    samples,
    tally,
    tally_of_igraph,
    tally_of_network,
    tally_of_networkx,
    through_a_file,
    write_node_link,
)

pytestmark = pytest.mark.filterwarnings("ignore::exactflow.InputWarning")


def by_networkx(write, read):
    def case(sample):
        content, back = through_a_file(partial(write, sample.networkx()), read)
        return content, sample.terminals, tally_of_networkx(back)

    return case


def edge_list(delimiter, data=True):
    """The file does not give the direction, so both readers are told."""

    def case(sample):
        kind = nx.MultiDiGraph if sample.is_directed else nx.MultiGraph
        typed = data is True or [("capacity", str)]
        content, back = through_a_file(
            partial(nx.write_edgelist, sample.networkx(), delimiter=delimiter, data=data),
            partial(nx.read_edgelist, delimiter=delimiter, create_using=kind, data=typed),
        )
        options = sample.terminals | {"undirected": not sample.is_directed}
        return content, options, tally_of_networkx(back)

    return case


def by_igraph(name):
    def case(sample):
        write = partial(sample.igraph().write, format=name)
        content, back = through_a_file(write, partial(igraph.Graph.Read, format=name))
        return content, sample.terminals, tally_of_igraph(back)

    return case


def igraph_ncol(sample):
    content, back = through_a_file(
        partial(sample.igraph().write_ncol, weights="capacity"),
        partial(igraph.Graph.Read_Ncol, directed=sample.is_directed),
    )
    options = sample.terminals | {"undirected": not sample.is_directed}
    return content, options, tally_of_igraph(back, "weight")


def igraph_dimacs(sample):
    source, sink = map(sample.nodes.index, sample.terminals.values())
    content, back = through_a_file(
        partial(sample.igraph().write_dimacs, source=source, target=sink, capacity="capacity"),
        partial(igraph.Graph.Read_DIMACS, directed=sample.is_directed),
    )
    names = range(1, len(sample.nodes) + 1)
    return content, {"undirected": not sample.is_directed}, tally_of_igraph(back, names=names)


def igraph_adjacency(sample):
    graph = sample._replace(is_directed=True).igraph()
    content, back = through_a_file(
        partial(graph.write_adjacency, attribute="capacity"),
        partial(igraph.Graph.Read_Adjacency, attribute="capacity"),
    )
    options = {role: sample.nodes.index(node) for role, node in sample.terminals.items()}
    return content, options | {"format": "matrix"}, tally_of_igraph(back, names=range(5))


# These quote their names, so nothing has to be refused.
QUOTING = {
    "NetworkX GraphML": by_networkx(nx.write_graphml, nx.read_graphml),
    "NetworkX GraphML with named keys": by_networkx(
        partial(nx.write_graphml, named_key_ids=True, infer_numeric_types=True), nx.read_graphml
    ),
    "NetworkX GML": by_networkx(nx.write_gml, nx.read_gml),
    "NetworkX edges": by_networkx(write_node_link, read_node_link),
    "NetworkX links": by_networkx(
        partial(write_node_link, edges="links"), partial(read_node_link, edges="links")
    ),
    "igraph GraphML": by_igraph("graphml"),
    "igraph GraphMLz": by_igraph("graphmlz"),
    "igraph GML": by_igraph("gml"),
    "igraph DIMACS": igraph_dimacs,
}
BARE = {
    **{f"NetworkX dicts {x!r}": edge_list(x) for x in " \t,;"},
    **{f"NetworkX weights {x!r}": edge_list(x, ["capacity"]) for x in " \t,"},
    "igraph NCOL": igraph_ncol,
    "igraph adjacency": igraph_adjacency,
}


@pytest.mark.parametrize("name", QUOTING | BARE)
def test_we_read_a_file_as_its_writer_does(name):
    outcomes = Counter()

    @given(samples() if name in QUOTING else samples([*PLAIN_NAMES, "1.0", "007"]))
    def compare(sample):
        content, options, theirs = (QUOTING | BARE)[name](sample)
        try:
            ours = xf.read(io.BytesIO(content), **options)
        except xf.InputError:
            if name in QUOTING:
                raise
            outcomes["refused"] += 1
        else:
            outcomes["read"] += 1
            assert tally_of_network(ours) == theirs

    compare()
    assert outcomes["read"] >= 4 * outcomes["refused"]


@pytest.mark.parametrize("layout", ["coo", "csr", "csc", "lil", "dok", "dia", "bsr", "market"])
@given(samples(list(range(5)), WHOLE), st.sampled_from([np.int64, np.float64]))
def test_we_read_a_matrix_as_networkx_reads_it_from_scipy(layout, sample, dtype):
    matrix = scipy.sparse.lil_array((5, 5), dtype=dtype)
    for tail, head, data in sample.edges:
        matrix[tail, head] = data["capacity"]
        if not sample.is_directed:
            matrix[head, tail] = data["capacity"]
    kind = nx.DiGraph if sample.is_directed else nx.Graph
    theirs = nx.from_scipy_sparse_array(matrix.tocsr(), create_using=kind)
    if layout == "market":  # The file numbers its nodes from 1.
        scipy.io.mmwrite(file := io.BytesIO(), matrix)
        ends = {role: int(node) + 1 for role, node in sample.terminals.items()}
        read = xf.read(io.BytesIO(file.getvalue()), **ends, undirected=not sample.is_directed)
        arcs = [x._replace(tail=int(x.tail) - 1, head=int(x.head) - 1) for x in read.arcs]
        ours = xf.Network(arcs, 0, 1, nodes=range(5))
    else:
        matrix = matrix.asformat(layout)
        ours = xf.from_matrix(matrix, **sample.terminals, undirected=not sample.is_directed)
    assert tally_of_network(ours) == tally(theirs.edges(data="weight"), sample.is_directed)


@pytest.mark.parametrize("name", ["pajek", "dot", "leda", "lgl"])
@given(samples(PLAIN_NAMES))
def test_the_other_formats_of_igraph_are_not_taken_for_ours(name, sample):
    graph = sample.igraph()
    graph.es["weight"] = graph.es["capacity"]
    content, _ = through_a_file(partial(graph.write, format=name))
    with pytest.raises(xf.InputError):
        xf.read(io.BytesIO(content), **sample.terminals)


def test_one_edge_in_lgl_is_no_contest_input_without_arcs():
    with pytest.raises(xf.InputError):
        xf.read(io.StringIO("# 1\n7 0\n"), source="1", sink="7")
    assert xf.read(io.StringIO("# no arcs at all\n7 0\n"), source="1", sink="7").arcs == ()
