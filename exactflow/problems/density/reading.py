"""A network of any format, read as weighted edges. Without a column of weights, each weighs 1."""

from collections.abc import Collection

from exactflow.core.reading import Reader
from exactflow.formats.contents import read_edges
from exactflow.formats.files import Readable
from exactflow.formats.options import EDGE_OPTIONS, ReadOptions
from exactflow.model.graph import Graph
from exactflow.problems.density.checking import require_weighted_edges


def _read(file: Readable, options: ReadOptions, excused: Collection[str]) -> Graph:
    return read_edges(
        file,
        options._replace(absent_capacity=1),
        excused,
        "a densest subgraph",
        require_weighted_edges,
    )


READER = Reader(
    _read, EDGE_OPTIONS, "a table of edges, with or without weights, or any undirected network"
)
