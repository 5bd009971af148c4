"""Networks from matrices."""

from collections.abc import Hashable, Sequence
from numbers import Integral
from typing import Any

from exactflow.errors import InputError
from exactflow.formats.networks.matrix import Entry, one_of_each_pair
from exactflow.interop.columns import from_columns
from exactflow.interop.frames import from_pandas
from exactflow.model.containers import is_missing, items_of, kind_of
from exactflow.model.network import Network
from exactflow.model.spellings import warn_of_twin_names
from exactflow.support.keywords import NETWORK_KEYWORDS, with_known_keywords
from exactflow.support.wording import node_text, show_nodes

# Programs import the other two from here as well.
__all__ = ["from_columns", "from_matrix", "from_pandas"]


@with_known_keywords(*(name for name in NETWORK_KEYWORDS if name != "nodes"))
def from_matrix(matrix: Any, source: object, sink: object, **options: Any) -> Network:
    """A network from a square matrix of capacities, in time linear in the entries stored.

    Args:
        matrix: SciPy sparse, dense, or a data frame. Arcs run from row to column, and zero is no
            arc; nor is a masked entry, or a missing entry of a frame.
        source: a node, or a list of nodes.
        sink: a node, or a list of nodes.
        options: those of `Network`, but for `nodes`. If `undirected`, the matrix is symmetric.

    Returns:
        The network. Node i is row i, unless a frame's labels name the nodes.

    Raises:
        InputError: the matrix is not square, its rows and columns have different labels, or an
            entry is bad.

    >>> from_matrix([[0, 2], [0, 0]], 0, 1).arcs
    (Arc(tail=0, head=1, capacity=2, lower=0, undirected=False),)
    """
    nodes: Sequence[Hashable]
    entries: list[Entry]
    if kind_of(matrix) == "frame":
        nodes, entries = _labelled_entries(matrix, source, sink)
    else:
        rows, columns, values = _nonzero_arrays(matrix)
        nodes = range(matrix.shape[0] if hasattr(matrix, "shape") else len(matrix))
        if not options.get("undirected"):
            return from_columns(rows, columns, values, source, sink, nodes=nodes, **options)
        entries = list(zip(rows.tolist(), columns.tolist(), items_of(values), strict=True))
    if options.get("undirected"):
        entries = one_of_each_pair(entries, nodes)
    return Network(entries, source, sink, nodes=nodes, **options)


def _labelled_entries(
    frame: Any, source: object, sink: object
) -> tuple[Sequence[Hashable], list[Entry]]:
    _require_square(frame.shape)
    labels, order = _labels_of(frame)
    # Numbers for terminals among labels that are all text can only be positions.
    terminals = [
        x for given in (source, sink) for x in (given if isinstance(given, list) else [given])
    ]
    by_position = all(isinstance(x, Integral) for x in terminals) and all(
        isinstance(label, str) and not label.isdigit() for label in labels
    )
    nodes = range(len(labels)) if by_position else labels
    warn_of_twin_names(nodes)
    # Column by column, as one array would round large integers to the floats beside them.
    columns = [frame.iloc[:, position] for position in order]
    found = [
        (row, column, entry)
        for column, series in enumerate(columns)
        for row, entry in enumerate(items_of(series))
        if not is_missing(entry) and entry != 0
    ]
    found.sort(key=lambda entry: entry[:2])
    return nodes, [(nodes[row], nodes[column], entry) for row, column, entry in found]


def _labels_of(frame: Any) -> tuple[list[Hashable], list[int]]:
    """The nodes in the order of the rows, and where each one's column is."""
    rows, columns = frame.index.tolist(), frame.columns.tolist()
    in_order = list(range(len(rows)))
    # A file's column labels come as text, though its row labels may come as numbers.
    column_of = {node_text(label): position for position, label in enumerate(columns)}
    if len(column_of) == len(columns) and sorted(column_of) == sorted(map(node_text, rows)):
        return rows, [column_of[node_text(label)] for label in rows]
    for unlabelled, labels in ((rows, columns), (columns, rows)):
        if unlabelled == in_order and len(set(labels)) == len(labels):
            return labels, in_order
    raise InputError(
        f"the rows, {show_nodes(rows, 8)}, and the columns, {show_nodes(columns, 8)}, must have "
        "the same labels, each once; to go by position, pass frame.to_numpy()"
    )


def _nonzero_arrays(matrix: Any) -> tuple[Any, Any, Any]:
    import numpy as np

    if kind_of(matrix) == "sparse":
        _require_square(matrix.shape)
        # Repeated entries stay apart, as parallel arcs: summing them could round or overflow.
        sparse = matrix.tocoo()
        order = np.lexsort((sparse.col, sparse.row))
        order = order[sparse.data[order] != 0]
        rows, columns, values = sparse.row[order], sparse.col[order], sparse.data[order]
    else:
        matrix = matrix.filled(0) if np.ma.isMaskedArray(matrix) else matrix
        if isinstance(matrix, list | tuple):
            matrix = [_row_items(row) for row in matrix]
        # As objects, so that a list of large integers and floats is not rounded to one type.
        dense = np.asarray(matrix, dtype=None if hasattr(matrix, "dtype") else object)
        _require_square(dense.shape)
        rows, columns = np.nonzero(dense != 0)
        values = dense[rows, columns]
    return rows, columns, values


def _row_items(row: Any) -> Any:
    """A row that is an array means what it does in a whole array, with its mask and its floats."""
    if kind_of(row) not in ("array", "series"):
        return row
    return items_of(row.filled(0) if hasattr(row, "filled") else row)


def _require_square(shape: tuple[int, ...]) -> None:
    if len(shape) != 2 or shape[0] != shape[1]:
        raise InputError(f"the matrix must be square, and its shape is {shape}")
