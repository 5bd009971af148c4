"""Networks from lists and arrays that have an entry for each arc."""

from collections.abc import Iterable
from typing import Any

from exactflow.formats.networks.arcs import ArcRows, add_arcs
from exactflow.formats.options import ReadOptions
from exactflow.model.arcs import ArcTable
from exactflow.model.intake import table_of_columns
from exactflow.model.network import Network
from exactflow.model.reading import Reading


def from_columns(
    tails: Iterable[Any],
    heads: Iterable[Any],
    capacities: Iterable[Any],
    source: Any,
    sink: Any,
    *,
    lower: Iterable[Any] | None = None,
    **options: Any,
) -> Network:
    """A network from lists, NumPy arrays or pandas series with an entry for each arc.

    They are copied, so a later change to them does not reach the network. Large arrays of integers
    or floats stay arrays, with no Python object for each arc. It takes O(n + m) time.

    Args:
        tails: where each arc starts.
        heads: where each arc ends.
        capacities: the most that each arc can carry.
        source: a node, or a list of nodes.
        sink: a node, or a list of nodes.
        lower: the least that each arc must carry.
        options: those of `Network`. With `nodes=range(n)`, node i is at position i, as in
            `Solution.source_mask`; otherwise nodes come in the order in which arcs name them.

    Returns:
        The network that `Network` builds from the same entries, row by row.

    Raises:
        InputError: if the columns differ in length, or an entry is bad; it names the arc.

    >>> import numpy as np
    >>> from_columns(np.array([0, 1]), np.array([1, 2]), np.array([0.5, 2]), 0, 2, nodes=range(3))
    <Network: 3 nodes, 2 arcs, from {0} to {2}>
    """
    given = {"tails": tails, "heads": heads, "capacities": capacities}
    given |= {} if lower is None else {"lower": lower}
    table = table_of_columns(given, options.pop("nodes", ()), options.get("floats", "decimal"))
    return Network(table, source, sink, **options)


def network_of_rows(
    rows: ArcRows, source: Any, sink: Any, title: str, options: dict[str, Any]
) -> tuple[Network, Reading]:
    """`options` are those of `Network`."""
    table = ArcTable(options.get("floats", "decimal"))
    for node in options.get("nodes", ()):
        table.add_node(node)
    reading = add_arcs(table, rows, ReadOptions(undirected=options.get("undirected", False)), title)
    in_decimals = reading.in_decimals and table.floats == "decimal"
    return Network(table, source, sink, **options), reading._replace(in_decimals=in_decimals)
