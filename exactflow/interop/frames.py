"""Networks from data frames that list arcs."""

from dataclasses import replace
from typing import Any

from exactflow.errors import InputError
from exactflow.formats.headings import NO_CHOICES, Choices, assign_roles, roles_among
from exactflow.formats.headings.fitting import is_among
from exactflow.formats.headings.roles import ARC_ROLES
from exactflow.formats.networks.arcs import ArcRows, Column, are_decimals, describe_amounts
from exactflow.formats.networks.attributes import cell_text
from exactflow.formats.options import ReadOptions, as_names
from exactflow.interop.columns import from_columns, network_of_rows
from exactflow.model.graph import warn_of_twin_names
from exactflow.model.intake import exact_items
from exactflow.model.network import Network
from exactflow.model.reading import Reading
from exactflow.support.wording import quote

_ARGUMENTS = {"from": "tail", "to": "head", "capacity": "capacity", "lower": "lower"}
_TITLE = "a data frame"


def from_pandas(
    frame: Any,
    source: Any,
    sink: Any,
    *,
    tail: Any = None,
    head: Any = None,
    capacity: Any = None,
    lower: Any = None,
    ignore: Any = (),
    **options: Any,
) -> Network:
    """A network from a frame with an arc to a row, in time linear in its size.

    Columns that are not named here get their roles from their headings, as in a CSV file.

    Args:
        frame: a pandas DataFrame.
        source: a node, or a list of nodes.
        sink: a node, or a list of nodes.
        tail: the column in which arcs start.
        head: the column in which they end.
        capacity: the column of capacities.
        lower: the column of lower bounds.
        ignore: a column to pass over, or a list of them.
        options: those of `Network`.

    Returns:
        The network, with its arcs in the order of the rows. A reverse capacity adds the opposite
        arc after its row's.

    Raises:
        InputError: an entry is bad, or a column that could change the answer is unexplained.

    >>> import pandas as pd
    >>> from_pandas(pd.DataFrame({"from_bus": [1], "to_bus": [2], "capacity_mw": [3.5]}), 1, 2)
    <Network: 2 nodes, 1 arc, from {1} to {2}>
    """
    if not hasattr(frame, "iloc") or frame.ndim != 2:
        raise InputError(f"expected a pandas DataFrame, not a {type(frame).__name__}")
    labels = dict(zip(_ARGUMENTS, (tail, head, capacity, lower), strict=True))
    series, unused = _series_by_role(frame, labels, as_names(ignore) or ())
    for role in ("from", "to", "capacity"):
        for row in frame.index[series[role].isna()]:
            raise InputError(f"row {row}: the {role!r} entry is missing or NaN")
    if series.keys() <= _ARGUMENTS.keys():
        network, reading = _from_plain_columns(series, source, sink, options)
    else:
        network, reading = _from_rows(series, source, sink, options)
    if any(series[end].dtype.kind not in "iuf" for end in ("from", "to")):
        warn_of_twin_names(network.graph.names)
    return Network.of_graph(
        replace(network.graph, reading=reading.adding(passed_over=map(quote, unused)))
    )


def _series_by_role(
    frame: Any, labels: dict[str, Any], ignore: Any
) -> tuple[dict[str, Any], list[str]]:
    headings = list(map(str, frame.columns))

    def absent(role: str) -> InputError:
        name = _ARGUMENTS[role]
        return InputError(
            f"name the {name} column with {name}=; the frame has {list(frame.columns)}"
        )

    def cells(position: int) -> dict[int, str]:
        column = frame.iloc[:, position].reset_index(drop=True).dropna()
        if (
            not roles_among([headings[position]], ARC_ROLES, NO_CHOICES)
            and column.dtype.kind in "iuf"
        ):
            column = column[column != 0].head(1)  # All that matters is whether it holds anything.
        return dict(zip(column.index, map(cell_text, exact_items(column)), strict=True))

    named = {role: str(label) for role, label in labels.items() if label is not None}
    for role, heading in named.items():
        if not is_among(heading, headings):
            raise absent(role)
    column_of, unused = assign_roles(headings, ARC_ROLES, Choices(named, ignore), cells)
    for role in ("from", "to", "capacity"):
        if role not in column_of:
            raise absent(role)
    return {role: _uncategorized(frame.iloc[:, at]) for role, at in column_of.items()}, unused


def _uncategorized(series: Any) -> Any:
    if series.dtype.name != "category":
        return series
    values = [*exact_items(series.cat.categories), None]  # A missing entry has the code -1.
    entries = [values[code] for code in series.cat.codes]
    return type(series)(entries, index=series.index, name=series.name, dtype=object)


def _from_plain_columns(
    series: dict[str, Any], source: Any, sink: Any, options: dict[str, Any]
) -> tuple[Network, Reading]:
    """Large columns stay arrays on this way."""
    tails, heads, capacities = (series[role] for role in ("from", "to", "capacity"))
    bounds = series.get("lower")
    if bounds is not None and bounds.hasnans:
        bounds = [0 if value is None else value for value in _values(bounds)]
    network = from_columns(tails, heads, capacities, source, sink, lower=bounds, **options)
    amounts = {role: x for role, x in series.items() if role in ("capacity", "lower")}
    titles = {role: Column(quote(str(x.name)), str(x.name), ()) for role, x in amounts.items()}
    samples = [0.5 for x in amounts.values() if x.dtype.kind == "f"]
    samples += [value for x in amounts.values() if x.dtype.kind == "O" for value in x]
    in_decimals = are_decimals(samples) and options.get("floats") != "binary"
    return network, Reading(_TITLE, tuple(describe_amounts(titles, ReadOptions())), (), in_decimals)


def _from_rows(
    series: dict[str, Any], source: Any, sink: Any, options: dict[str, Any]
) -> tuple[Network, Reading]:
    columns = {
        role: Column(quote(str(x.name)), str(x.name), _values(x)) for role, x in series.items()
    }
    tails, heads, index = series["from"].tolist(), series["to"].tolist(), series["from"].index
    rows = ArcRows(tails, heads, columns, (), lambda row: f"row {index[row]}")
    return network_of_rows(rows, source, sink, _TITLE, options)


def _values(series: Any) -> list[Any]:
    pairs = zip(exact_items(series), series.isna(), strict=True)
    return [
        None if is_missing or (isinstance(x, str) and not x.strip()) else x
        for x, is_missing in pairs
    ]
