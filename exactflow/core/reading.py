"""`read`: the problem in a file of any format."""

from collections.abc import Collection, Mapping, Sequence
from importlib import import_module
from typing import Any

from exactflow.core.table import QUESTIONS
from exactflow.errors import InputError, blaming
from exactflow.formats.contents import _network_of, file_content, read_with
from exactflow.formats.files import Readable, name_of
from exactflow.formats.options import ReadOptions, as_names
from exactflow.model.any_network import AnyNetwork
from exactflow.model.network import Network


def read(
    file: Readable,
    *,
    source: Any = None,
    sink: Any = None,
    format: str | None = None,  # noqa: A002 (fixed by the interface)
    undirected: bool = False,
    range: Sequence[Any] | None = None,  # noqa: A002
    encoding: str | None = None,
    decimal: str | None = None,
    empty_capacity: Any = None,
    columns: Sequence[str] | None = None,
    capacity: str | None = None,
    ignore: str | Sequence[str] = (),
    sheet: str | None = None,
    cost: str | bool | None = None,
    supplies: Readable | Mapping[Any, Any] | None = None,
) -> Network | Any:  # A file can make it a CostNetwork, which callers need not rule out.
    """Read a network from a path, an open file or "-", gzipped or not, in time linear in its size.

    Args:
        file: DIMACS, JSON, a table, a workbook, contest input, a matrix, GraphML, GML, LGF, TNTP,
            or NetworkX's node-link JSON or edge list.
        source: a node or a list of nodes, in place of the file's.
        sink: likewise.
        format: the format, if it cannot be told from the content.
        undirected: read every arc as an edge that carries flow either way.
        range: the (lowest, highest) λ, in place of the file's.
        encoding: the text encoding, if the file does not mark it.
        decimal: "point" or "comma", where a number such as 1,234 could be read both ways.
        empty_capacity: what an empty capacity stands for, such as "inf" or 0.
        columns: the role of each column of a table, such as ["from", "to", "-", "capacity"].
        capacity: the column or attribute that holds the capacity.
        ignore: a column or attribute to pass over, or a list of them.
        sheet: the sheet of a workbook.
        cost: the column or attribute that holds the cost, or True to tell it from the headings.
            False passes over costs and supplies.
        supplies: the file of a table with each node's supply, or a dict. It implies costs.

    Returns:
        The network, whose nodes are text. Its printed solution says how it was read. It is a
        `CostNetwork` with `cost` or `supplies`, and for DIMACS `p min` or JSON with supplies.

    Raises:
        InputError: the file is unreadable or can be read in two ways, or an option does not apply
            to its format. The message names the place, and the option that settles it.

    >>> import io
    >>> file = io.StringIO("from,to,km,lanes\\ns,t,80,2")
    >>> read(file, source="s", sink="t", capacity="lanes").arcs
    (Arc(tail='s', head='t', capacity=2, lower=0, undirected=False),)
    >>> file = io.StringIO("from,to,capacity,cost\\na,b,5,3")
    >>> read(file, supplies=io.StringIO("node,supply\\na,2\\nb,-2"))
    <CostNetwork: 2 nodes, 1 arc>
    """
    options = options_of(
        source=source,
        sink=sink,
        format=format,
        undirected=undirected,
        range=range,
        encoding=encoding,
        decimal=decimal,
        empty_capacity=empty_capacity,
        columns=columns,
        capacity=capacity,
        ignore=ignore,
        sheet=sheet,
        cost=cost,
        supplies=supplies,
    )
    return read_for(None, file, options)


def options_of(
    *, source: Any = None, sink: Any = None, cost: str | bool | None = None, **others: Any
) -> ReadOptions:
    """From the arguments of `read`."""
    options = ReadOptions(sources=as_names(source), sinks=as_names(sink), **others)
    columns, capacity, sheet = options.columns, options.capacity, options.sheet
    return options._replace(
        columns=columns.split(",") if isinstance(columns, str) else columns,
        capacity=None if capacity is None else str(capacity),
        ignore=as_names(options.ignore) or (),
        sheet=None if sheet is None else str(sheet),
        cost=None if cost is None or isinstance(cost, bool) else str(cost),
        with_costs=cost if isinstance(cost, bool) else None,
    )


def read_for(
    question: str | None,
    file: Readable,
    options: ReadOptions,
    *,
    needs_terminals: bool = True,
    excused: Collection[str] = (),
) -> AnyNetwork:
    """The file as that question takes it. With no question, the options or the file tell."""
    wants_costs = options.cost is not None or options.supplies is not None
    if options.with_costs or wants_costs:
        if options.with_costs is False:
            raise InputError("supplies are for a network with costs, so cost= cannot be False")
        question = "min-cost"
    if question is not None and (reader := QUESTIONS[question].reader):
        network: AnyNetwork = import_module(f"exactflow.{reader}").read_with(
            file, options, excused=excused
        )
        return network
    if question is not None:
        return read_with(file, options, needs_terminals=needs_terminals, excused=excused)
    with blaming(name_of(file)):
        content = file_content(file, options, excused)
        if content.costs is None:
            return _network_of(content, options, needs_terminals)
        from exactflow.formats.contents import network_of

        return network_of(content, options)
