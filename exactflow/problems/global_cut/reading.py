"""A network of any format, read as the undirected graph that a global cut needs."""

from collections.abc import Collection

from exactflow.core.reading import Reader
from exactflow.formats.contents import read_edges
from exactflow.formats.files import Readable
from exactflow.formats.options import EDGE_OPTIONS, ReadOptions
from exactflow.model.graph import Graph
from exactflow.problems.global_cut.checking import require_cuttable


def _read(file: Readable, options: ReadOptions, excused: Collection[str]) -> Graph:
    return read_edges(file, options, excused, "a global cut", require_cuttable)


READER = Reader(_read, EDGE_OPTIONS, "a table of edges and capacities, or any undirected network")
