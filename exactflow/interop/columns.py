"""Networks from lists and arrays that have an entry for each arc."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from exactflow.errors import InputError
from exactflow.formats.networks.arcs import (
    ArcRows,
    Column,
    add_arcs,
    are_decimals,
    describe_amounts,
)
from exactflow.formats.options import ReadOptions
from exactflow.model.arcs import Arc, ArcTable
from exactflow.model.containers import array_of
from exactflow.model.intake import ByColumn
from exactflow.model.network import Network
from exactflow.model.nodes import NodeT
from exactflow.model.reading import Reading
from exactflow.numbers.floats import FloatReading
from exactflow.support.keywords import NETWORK_KEYWORDS, require_fitting, with_known_keywords


@with_known_keywords(*NETWORK_KEYWORDS)
def from_columns(
    tails: Iterable[NodeT],
    heads: Iterable[NodeT],
    capacities: Iterable[object],
    source: object,
    sink: object,
    *,
    lower: Iterable[object] | None = None,
    **options: Any,
) -> Network[NodeT]:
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
    arcs = ByColumn(tails=tails, heads=heads, capacities=capacities, lower=lower)
    return Network(arcs, source, sink, **options)


def network_of_roles(
    rows: ArcRows,
    source: object,
    sink: object,
    account: Reading,
    options: dict[str, Any],
) -> Network:
    """From columns that got their roles from their names. `options` are those of `Network`.

    `account` has the name of the container, and what its reader assumed or passed over.
    """
    require_fitting(options, NETWORK_KEYWORDS, "a network without costs")
    if source is None or sink is None:
        raise InputError(
            "a maximum flow needs a source and a sink",
            advice="give both; or for a minimum-cost flow, give cost= or supplies=",
        )
    title = account.format
    columns = rows.columns
    if columns.keys() <= {"capacity", "lower"}:
        lower = columns["lower"].values if "lower" in columns else None
        if isinstance(lower, list):
            lower = [0 if bound is None else bound for bound in lower]
        options = options | ({"undirected": True} if rows.undirected and rows.undirected[0] else {})
        capacities = columns["capacity"].values
        network = from_columns(
            rows.tails, rows.heads, capacities, source, sink, lower=lower, **options
        )
        reading = reading_of(columns, title)
    else:  # A row can stand for two arcs or for an edge, by the rules that files have.
        table = _ArcList(options.get("floats", "decimal"))
        reading = add_arcs(
            table, rows, ReadOptions(undirected=options.get("undirected", False)), title
        )
        network = Network(table.arcs, source, sink, **options)
    in_decimals = reading.in_decimals and options.get("floats") != "binary"
    reading = reading._replace(in_decimals=in_decimals).adding(
        *account.choices, passed_over=account.passed_over
    )
    return Network.of_graph(replace(network.graph, reading=reading))


def reading_of(columns: Mapping[str, Column], title: str) -> Reading:
    """For columns that were taken whole."""
    samples = [x for column in columns.values() for x in _samples(column.values)]
    return Reading(
        title, tuple(describe_amounts(columns, ReadOptions())), (), are_decimals(samples)
    )


def _samples(column: Sequence[object]) -> Sequence[object]:
    """Entries that tell as well as all of them do whether the column is written in decimals."""
    array = array_of(column)
    return column if array is None else [0.5] * (array.dtype.kind == "f")


class _ArcList(ArcTable):
    """Keeps each arc as it was given, once it is seen to be sound."""

    def __init__(self, floats: FloatReading) -> None:
        super().__init__(floats)
        self.arcs: list[Arc] = []

    def add_arc(self, *fields: Any, **named: Any) -> None:
        super().add_arc(*fields, **named)
        self.arcs.append(Arc(*fields, **named))
