"""What kind of container a user's object is, and its items, exactly.

Iterating tells too little: a frame yields its labels, a graph its nodes and a dict its keys, and
`tolist` turns a float32's 0.1 into 0.100000001490116. So other code asks here. No library is
imported, since nobody can hold one of its objects without having imported it.
"""

from __future__ import annotations

import sys
from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from decimal import Decimal
from numbers import Real
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, TypeAlias

from exactflow.errors import InputError
from exactflow.support.frozen import Packed
from exactflow.support.wording import unknown_choice

if TYPE_CHECKING:
    from exactflow.support.compiling import Array

Kind: TypeAlias = Literal[
    "scalar",  # No container. Text is none either.
    "list",  # Items in an order: a sequence, an iterator, or a view of a dict.
    "set",  # Items in no order.
    "mapping",
    "array",  # Of one dimension, perhaps masked, or a pandas index.
    "series",  # An array with a label for each item.
    "matrix",  # A dense array of two dimensions, or an array of records.
    "frame",  # A pandas DataFrame.
    "sparse",  # A SciPy sparse matrix.
    "graph",  # One of NetworkX's or igraph's.
    "edges",  # A NetworkX view, such as G.edges or G.edges(data=NAME).
    "unknown",  # Such as an array of three dimensions, or another library's table.
]
Items: TypeAlias = Collection[Any]  # A list, an array or a series.
COLUMNS: frozenset[Kind] = frozenset({"list", "array", "series"})  # Their items have positions.
_PLAIN: dict[type, Kind] = {
    list: "list",
    tuple: "list",
    dict: "mapping",
    str: "scalar",
    int: "scalar",
}
_NEVER_MISSING = frozenset({int, str, tuple})


def kind_of(given: object) -> Kind:
    """Looks at no item, so an iterator stays whole.

    >>> kind_of(zip("ab", "cd")), kind_of({1, 2}), kind_of("ab")
    ('list', 'set', 'scalar')
    """
    if kind := _PLAIN.get(type(given)):
        return kind
    if isinstance(shape := getattr(given, "shape", None), tuple):
        return _kind_with_shape(given, len(shape))
    if hasattr(given, "get_edgelist"):
        return "graph"
    if not isinstance(given, Iterable) or isinstance(given, str | bytes):
        return "scalar"
    if hasattr(given, "nodes") and hasattr(given, "edges"):
        return "graph"
    if type(given).__module__ == "networkx.classes.reportviews":
        return "edges" if "Edge" in type(given).__name__ else "list"
    if isinstance(given, set | frozenset):
        return "set"
    return "mapping" if hasattr(given, "items") else "list"


def _kind_with_shape(given: Any, dimensions: int) -> Kind:
    if hasattr(given, "tocoo"):
        return "sparse"
    if hasattr(given, "iloc"):
        return "series" if dimensions == 1 else "frame"
    if dimensions == 1:
        return "matrix" if _field_names(given) else "array"
    if dimensions == 2 and hasattr(given, "tolist") and not _field_names(given):
        return "matrix"
    return "unknown" if dimensions else "scalar"


def _field_names(given: object) -> tuple[str, ...]:
    return getattr(getattr(given, "dtype", None), "names", None) or ()


def array_of(column: Any) -> Array | None:
    """The plain NumPy array that says all that an array or a series does, if any. It is no copy."""
    np, dtype = sys.modules.get("numpy"), getattr(column, "dtype", None)
    if np is None or dtype is None:
        return None
    if hasattr(column, "to_numpy"):
        dtype = getattr(dtype, "numpy_dtype", dtype)  # That behind Int64 and its like.
        if not isinstance(dtype, np.dtype) or (dtype is not column.dtype and column.isna().any()):
            return None
        column = column.to_numpy(dtype)
    if hasattr(column, "mask") and isinstance(column, np.ndarray) and not np.ma.is_masked(column):
        column = column.data
    # Other subclasses, such as arrays with units, mean more than their data says.
    is_plain = type(column) in (np.ndarray, np.memmap) and column.ndim == 1
    return np.asarray(column) if is_plain else None


def items_of(column: Any) -> list[Any]:
    """A new list of the items, with none changed in meaning. A masked one is None."""
    if (dtype := getattr(column, "dtype", None)) is None:
        return list(column)
    if getattr(dtype, "name", None) == "category":
        coded = getattr(column, "array", column)
        values = [*items_of(coded.categories), None]  # A missing item has the code -1.
        return [values[code] for code in coded.codes.tolist()]
    kind = getattr(dtype, "kind", None)
    dtype = getattr(dtype, "numpy_dtype", getattr(dtype, "subtype", dtype))
    if kind not in ("m", "M") and (kind != "f" or dtype.itemsize == 8):
        return names_of(column)
    # `tolist` would make a duration a bare int, and a short float a double.
    if hasattr(column, "to_numpy"):
        return list(column.to_numpy(dtype, na_value=float("nan")) if kind == "f" else column.values)
    return [None if type(x).__name__ == "MaskedConstant" else x for x in column]


def names_of(column: Any) -> list[Any]:
    """Like `items_of`, for nodes: Python's own objects stand in for NumPy's."""
    return list(column.tolist() if hasattr(column, "tolist") else column)


def pairs_of(given: Any) -> list[tuple[Hashable, Any]]:
    """A mapping's or a series' labels, each with its item. A series can repeat a label."""
    if kind_of(given) == "series":
        return list(zip(names_of(given.index), items_of(given), strict=True))
    return list(given.items())


def has_default_labels(series: Any) -> bool:
    """Whether the labels are 0, 1, 2, ..., as they are where the user chose none."""
    return bool(series.index.equals(sys.modules["pandas"].RangeIndex(len(series))))


def labelled_column(given: Any) -> tuple[Sequence[Hashable], Items]:
    """A mapping's or a series' labels, and its items. Default labels are a range."""
    if kind_of(given) != "series":
        return list(given), list(given.values())
    return range(len(given)) if has_default_labels(given) else names_of(given.index), given


def column_in(given: Any, name: str, *, takes_text: bool = False) -> Items:
    """What was given as the argument `name`, if its items have positions. It is seldom a copy."""
    if (kind := kind_of(given)) not in COLUMNS and not (takes_text and isinstance(given, str)):
        shown = repr(given) if kind == "scalar" else f"a {type(given).__name__}"
        raise InputError(f"{name} must be a list or an array, not {shown}")
    is_kept = kind in ("array", "series") or isinstance(given, list | Packed)
    return given if is_kept else list(given)


def nodes_in(given: Any, name: str = "nodes") -> Sequence[Hashable]:
    """The nodes in any container of them, such as a set, a graph or a text of single letters."""
    if type(given) in (tuple, list, range):
        return given  # type: ignore[no-any-return]
    if kind_of(given) in ("scalar", "frame", "sparse", "unknown") and not isinstance(
        given, str | bytes
    ):
        raise InputError(f"{name} must be a list, not a {type(given).__name__}")
    return names_of(given)


def headings_of(table: Any) -> dict[int, str]:
    """By position, those that a frame or an array of records has as text of its user's choice."""
    labels = table.columns if kind_of(table) == "frame" else _field_names(table)
    return {at: x for at, x in enumerate(labels) if isinstance(x, str) and x != f"f{at}"}


def columns_of(table: Any) -> list[Any]:
    """Those of a matrix or a frame, each with its own type, so that no integer is rounded."""
    if kind_of(table) == "frame":
        return [table.iloc[:, position] for position in range(table.shape[1])]
    if names := _field_names(table):
        return [table[name] for name in names]
    if hasattr(table, "__array_interface__"):
        return list(getattr(table, "A", table).T)  # A column of a numpy.matrix is a matrix.
    return [list(column) for column in zip(*table.tolist(), strict=True)]


def fields_of(row: Any) -> tuple[Any, ...]:
    """Empty, unless it is a row: fields in an order."""
    if type(row) is list:
        return tuple(row)
    if kind_of(row) in COLUMNS:
        return tuple(items_of(row))
    return tuple(row) if _field_names(row) and row.shape == () else ()


def has_missing(values: Collection[object]) -> bool:
    return not _NEVER_MISSING.issuperset(map(type, values)) and any(map(is_missing, values))


def is_missing(value: object) -> bool:
    """Whether it stands for no value: None, a NaN, pandas' NA or NaT, or a masked entry."""
    if type(value) in _NEVER_MISSING:
        return False
    if isinstance(value, Decimal):
        return value.is_nan()
    name = type(value).__name__
    if isinstance(value, Real) or name == "datetime64":
        return bool(value != value)  # noqa: PLR0124 (the one NaN test that every type supports)
    return value is None or name in ("NAType", "NaTType", "MaskedConstant")


def as_flag(given: object, name: str) -> bool:
    """None is False. The truth of most else is no guide: that of "no" or of NaN is True."""
    if isinstance(given, str) and given.lower() in ("true", "yes", "1"):
        return True
    if given is None or (kind_of(given) == "scalar" and not is_missing(given) and given in (0, 1)):
        return bool(given)
    raise InputError(f"{name} is True or False, not {given!r}")


def require_choice(name: str, given: object, choices: Collection[str]) -> None:
    if not isinstance(given, str) or given not in choices:
        raise InputError(unknown_choice(name, given, choices))


def is_ordered_set(given: Any) -> bool:
    """Whether it is a mapping that has nothing but keys, as `dict.fromkeys` makes."""
    return kind_of(given) == "mapping" and all(value is None for value in given.values())


def is_directed(edges: object) -> bool:
    """Whether a NetworkX view is of a directed graph. If not, an edge's ends are in any order."""
    return type(edges).__name__.startswith(("Out", "In"))


def has_edge_keys(edges: object) -> bool:
    """Whether a NetworkX view gives a multigraph's key after an edge's ends."""
    return "Multi" in type(edges).__name__ and bool(getattr(edges, "keys", False))


class GraphParts(NamedTuple):
    """Attributes are columns by name. Where a node or an edge lacks one, it has None."""

    nodes: Sequence[Hashable]
    tails: list[Hashable]
    heads: list[Hashable]
    of_nodes: Mapping[Hashable, list[Any]]
    of_edges: Mapping[Hashable, list[Any]]
    is_directed: bool


def parts_of(graph: Any) -> GraphParts:
    """igraph's vertices go by their `name` if they have one, and else by their numbers."""
    of_nodes: dict[Hashable, list[Any]]
    if hasattr(graph, "get_edgelist"):
        of_nodes, of_edges = ({x: y[x] for x in y.attribute_names()} for y in (graph.vs, graph.es))
        nodes = of_nodes.get("name", range(graph.vcount()))
        if len(set(nodes)) < len(nodes):
            raise InputError("two of the graph's vertices have the same name")
        edges = [(nodes[u], nodes[v]) for u, v in graph.get_edgelist()]
    else:
        nodes, edges = list(graph.nodes), list(graph.edges())
        of_nodes = _by_key(list(graph.nodes.values()))
        of_edges = _by_key([data for _, _, data in graph.edges(data=True)])
    tails, heads = [u for u, _ in edges], [v for _, v in edges]
    return GraphParts(nodes, tails, heads, of_nodes, of_edges, graph.is_directed())


def _by_key(records: list[Mapping[Hashable, Any]]) -> dict[Hashable, list[Any]]:
    keys = {key: None for record in records for key in record}
    return {key: [record.get(key) for record in records] for key in keys}


def entries_of(sparse: Any) -> tuple[tuple[int, int], Array, Array, Array]:
    """A sparse matrix's shape, and the row, column and value of each entry that it stores."""
    if len(sparse.shape) != 2:
        raise InputError(f"a matrix has two dimensions, and this has {len(sparse.shape)}")
    stored = sparse.tocoo()
    return stored.shape, stored.row, stored.col, stored.data
