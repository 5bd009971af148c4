"""Networks from data frames that list arcs."""

from collections.abc import Hashable, Iterable, Sequence
from typing import Any, cast, overload

from exactflow.errors import InputError
from exactflow.formats.headings import NO_CHOICES, Choices, Role, assign_roles, roles_among
from exactflow.formats.headings.fitting import is_among
from exactflow.formats.headings.roles import ARC_ROLES, COST_ARC_ROLES
from exactflow.formats.networks.arcs import ArcRows, Column, content_of
from exactflow.formats.networks.attributes import cell_text
from exactflow.formats.networks.node_tables import for_arcs
from exactflow.formats.options import ReadOptions, as_names
from exactflow.formats.strictness import require_all_named
from exactflow.formats.tabular.cells import is_number
from exactflow.interop.columns import network_of_roles, reading_of
from exactflow.interop.costs import CostReader, is_table_of_supplies
from exactflow.model.arcs import ArcTable
from exactflow.model.containers import array_of, is_missing, items_of, kind_of, names_of
from exactflow.model.network import Network
from exactflow.model.reading import Passed, Reading
from exactflow.model.spellings import warn_of_twin_names
from exactflow.numbers.conversion import is_sympy
from exactflow.problems.min_cost.problem import CostNetwork
from exactflow.support.keywords import COST_KEYWORDS, NETWORK_KEYWORDS, with_known_keywords
from exactflow.support.wording import quote

_ARGUMENTS = {
    "from": "tail",
    "to": "head",
    "capacity": "capacity",
    "lower": "lower",
    "cost": "cost",
}
_TITLE = "a data frame"


@overload
def from_pandas(
    frame: Any,
    source: object,
    sink: object,
    *,
    cost: None = None,
    supplies: None = None,
    **options: Any,
) -> Network: ...
@overload
def from_pandas(
    frame: Any, source: object = None, sink: object = None, **options: Any
) -> CostNetwork: ...
@with_known_keywords(*NETWORK_KEYWORDS, *COST_KEYWORDS)
def from_pandas(
    frame: Any,
    source: object = None,
    sink: object = None,
    *,
    tail: Hashable = None,
    head: Hashable = None,
    capacity: Hashable = None,
    lower: Hashable = None,
    cost: Hashable = None,
    supplies: object = None,
    ignore: str | Iterable[str] = (),
    strict: bool = False,
    **options: Any,
) -> Network | CostNetwork:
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
        cost: the column of costs, or True to tell it by its heading. It asks for a `CostNetwork`.
        supplies: in place of a source and a sink, what each node sends out, as `CostNetwork` takes
            it; or a frame with the columns of a table of supplies. It implies costs.
        ignore: a column to pass over, or a list of them.
        strict: refuse to pass over any column that `ignore` does not name.
        options: those of `Network`. With costs they are `nodes`, `undirected`, `floats`, and
            `at_most`, `positive` and `empty_capacity` as for `read`.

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
    labels = (tail, head, capacity, lower, None if isinstance(cost, bool) else cost)
    named = {role: str(x) for role, x in zip(_ARGUMENTS, labels, strict=True) if x is not None}
    ignored = as_names(ignore) or ()
    if supplies is not None and cost is False:
        raise InputError("supplies are for a network with costs, so cost= cannot be False")
    if supplies is not None or not (cost is None or cost is False):
        given = ReadOptions(
            capacity=named.get("capacity"), cost=named.get("cost"), ignore=ignored, strict=strict
        )
        return _with_costs(frame, named, CostReader(given, options), source, sink, supplies)
    series, unused = _series_by_role(frame, ARC_ROLES, Choices(named, ignored), "capacity")
    is_plain = series.keys() <= _ARGUMENTS.keys()
    ends = [series.pop(role) for role in ("from", "to")]
    tails, heads = ends if is_plain else map(names_of, ends)
    columns = {role: _column(x, _values(x, may_stay_packed=is_plain)) for role, x in series.items()}
    rows = ArcRows(tails, heads, columns, (), lambda row: f"row {frame.index[row]}")
    account = Reading(_TITLE, (), tuple(Passed(quote(x), x) for x in unused))
    network = network_of_roles(rows, source, sink, account, options)
    if strict:
        require_all_named(network.graph.reading or account, ignored)
    if any(end.dtype.kind not in "iuf" for end in ends):
        warn_of_twin_names(network.graph.names)
    return network


def _with_costs(
    frame: Any,
    named: dict[str, str],
    reader: CostReader,
    source: object,
    sink: object,
    supplies: Any,
) -> CostNetwork:
    options = for_arcs(reader.options)
    series, unused = _series_by_role(frame, COST_ARC_ROLES, Choices(named, options.ignore), "cost")
    tails, heads = (series.pop(role) for role in ("from", "to"))
    passed_over = [Passed(quote(x), x) for x in unused]
    # Where nothing is left to interpret, large columns stay arrays.
    is_plain = (
        "cost" in named
        and series.keys() - {"lower"} == {"capacity", "cost"}
        and all(x.dtype.kind in "iuf" and not x.hasnans for x in series.values())
        and not (options.strict or options.positive or is_table_of_supplies(supplies))
    )
    if is_plain:
        network = CostNetwork.from_columns(
            *(tails, heads, series["capacity"], series["cost"], supplies),
            lower=series.get("lower"),
            at_most=cast("Any", options.at_most),
            undirected=options.undirected,
            source=source,
            sink=sink,
            nodes=reader.nodes,
            floats=reader.floats,
        )
        columns = {role: _column(x, _values(x, may_stay_packed=True)) for role, x in series.items()}
        choice = f"cost from {columns['cost'].title}"
        reading = reading_of(columns, _TITLE).adding(choice, passed_over=passed_over)
        network = reader.accounted(network, reading)
    else:
        columns = {
            role: _column(x, list(map(reader.value, _values(x, may_stay_packed=False))))
            for role, x in series.items()
        }
        headings = list(map(str, frame.columns))
        unexplained = {
            heading: None
            for at, heading in enumerate(headings)
            if heading in unused and not is_among(heading, options.ignore)
            if _has_numbers(frame.iloc[:, at])
        }
        rows = ArcRows(
            *(names_of(tails), names_of(heads), columns, headings),
            place=lambda row: f"row {frame.index[row]}",
            unused=unused,
            unexplained=unexplained,
        )
        table = ArcTable()
        for node in reader.nodes:
            table.add_node(node)
        content = content_of(table, rows, options, _TITLE).noting(passed_over=passed_over)
        network = reader.network(content, source, sink, supplies)
    if any(end.dtype.kind not in "iuf" for end in (tails, heads)):
        warn_of_twin_names(network.graph.names)
    return network


def _has_numbers(series: Any) -> bool:
    return any(is_number(cell_text(x)) or is_sympy(x) for x in items_of(series.dropna()))


def _column(series: Any, values: Sequence[object]) -> Column:
    return Column(quote(str(series.name)), str(series.name), values)


def _series_by_role(
    frame: Any, roles: Sequence[Role], choices: Choices, amount: str
) -> tuple[dict[str, Any], list[str]]:
    """And the other headings. The two ends and the role `amount` must be there in every row."""
    headings = list(map(str, frame.columns))

    def absent(role: str) -> InputError:
        name = _ARGUMENTS[role]
        return InputError(
            f"name the {name} column with {name}=; the frame has {list(frame.columns)}"
        )

    def cells(position: int) -> dict[int, str]:
        column = frame.iloc[:, position].reset_index(drop=True).dropna()
        if not roles_among([headings[position]], roles, NO_CHOICES) and column.dtype.kind in "iuf":
            column = column[column != 0].head(1)  # All that matters is whether it holds anything.
        return dict(zip(column.index, map(cell_text, items_of(column)), strict=True))

    for role, heading in choices.named.items():
        if not is_among(heading, headings):
            raise absent(role)
    column_of = assign_roles(headings, roles, choices, cells).column_of
    unused = [x for at, x in enumerate(headings) if at not in column_of.values()]
    for role in ("from", "to", amount):
        if role not in column_of:
            raise absent(role)
        for row in frame.index[frame.iloc[:, column_of[role]].isna()]:
            raise InputError(f"row {row}: the {role!r} entry is missing or NaN")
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
