"""Networks from data frames that list arcs."""

from collections.abc import Hashable, Iterable, Sequence
from typing import Any

from exactflow.errors import InputError
from exactflow.formats.headings import NO_CHOICES, Choices, assign_roles, roles_among
from exactflow.formats.headings.fitting import is_among
from exactflow.formats.headings.roles import ARC_ROLES
from exactflow.formats.networks.arcs import ArcRows, Column
from exactflow.formats.networks.attributes import cell_text
from exactflow.formats.options import as_names
from exactflow.formats.strictness import require_all_named
from exactflow.interop.columns import network_of_roles
from exactflow.model.containers import array_of, is_missing, items_of, kind_of, names_of
from exactflow.model.network import Network
from exactflow.model.reading import Passed, Reading
from exactflow.model.spellings import warn_of_twin_names
from exactflow.support.wording import quote

_ARGUMENTS = {"from": "tail", "to": "head", "capacity": "capacity", "lower": "lower"}


def from_pandas(
    frame: Any,
    source: object,
    sink: object,
    *,
    tail: Hashable = None,
    head: Hashable = None,
    capacity: Hashable = None,
    lower: Hashable = None,
    ignore: str | Iterable[str] = (),
    strict: bool = False,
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
        strict: refuse to pass over any column that `ignore` does not name.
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
    if kind_of(frame) != "frame":
        raise InputError(f"expected a pandas DataFrame, not a {type(frame).__name__}")
    labels = dict(zip(_ARGUMENTS, (tail, head, capacity, lower), strict=True))
    ignored = as_names(ignore) or ()
    series, unused = _series_by_role(frame, labels, ignored)
    for role in ("from", "to", "capacity"):
        for row in frame.index[series[role].isna()]:
            raise InputError(f"row {row}: the {role!r} entry is missing or NaN")
    is_plain = series.keys() <= _ARGUMENTS.keys()
    ends = [series.pop(role) for role in ("from", "to")]
    tails, heads = ends if is_plain else map(names_of, ends)
    columns = {
        role: Column(quote(str(x.name)), str(x.name), _values(x, may_stay_packed=is_plain))
        for role, x in series.items()
    }
    rows = ArcRows(tails, heads, columns, (), lambda row: f"row {frame.index[row]}")
    account = Reading("a data frame", (), tuple(Passed(quote(x), x) for x in unused))
    network = network_of_roles(rows, source, sink, account, options)
    if strict:
        require_all_named(network.graph.reading or account, ignored)
    if any(end.dtype.kind not in "iuf" for end in ends):
        warn_of_twin_names(network.graph.names)
    return network


def _series_by_role(
    frame: Any, labels: dict[str, Hashable], ignore: Sequence[str]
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
        return dict(zip(column.index, map(cell_text, items_of(column)), strict=True))

    named = {role: str(label) for role, label in labels.items() if label is not None}
    for role, heading in named.items():
        if not is_among(heading, headings):
            raise absent(role)
    column_of = assign_roles(headings, ARC_ROLES, Choices(named, ignore), cells).column_of
    unused = [x for at, x in enumerate(headings) if at not in column_of.values()]
    for role in ("from", "to", "capacity"):
        if role not in column_of:
            raise absent(role)
    return {role: frame.iloc[:, at] for role, at in column_of.items()}, unused


def _values(series: Any, *, may_stay_packed: bool) -> Any:
    """An empty cell is None."""
    if (
        may_stay_packed
        and series.dtype.kind in "iuf"
        and array_of(series) is not None
        and not series.hasnans
    ):
        return series
    cells = items_of(series)
    return [None if is_missing(x) or (isinstance(x, str) and not x.strip()) else x for x in cells]
