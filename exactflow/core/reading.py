"""`read`: the problem in a file of any format."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping, Sequence
from typing import Any, NamedTuple

from exactflow.core.table import Kind, kind_for, kind_named
from exactflow.errors import InputError, blaming
from exactflow.formats.contents import read_graph
from exactflow.formats.files import Opened, Readable, name_of, read_content
from exactflow.formats.options import ReadOptions, as_names, refuse_all_but
from exactflow.formats.problem_json import problem_document, read_arguments
from exactflow.formats.strictness import headings_among, require_all_named
from exactflow.model.graph import Graph
from exactflow.model.network import FlowProblem, Network, Problem
from exactflow.support.json_text import as_text, member
from exactflow.support.keywords import with_known_keywords
from exactflow.support.progress import report_progress

_FOR_JSON = ("format", "encoding")


class Asking(NamedTuple):
    """Options that change what is asked of a file, and so apply to a problem's own JSON too."""

    options: tuple[str, ...] = ()  # Fields of `ReadOptions`, which apply to its JSON too.
    apply: Callable[..., Graph] = lambda graph: graph  # It takes them as keywords.

    def of(self, graph: Graph, options: ReadOptions) -> Graph:
        return self.apply(graph, **{name: getattr(options, name) for name in self.options})


class Reader(NamedTuple):
    """How a problem is read from files that are not its own JSON."""

    read: Callable[[Readable, ReadOptions, Collection[str]], Graph]  # As `read_graph` does.
    options: tuple[str, ...]  # The fields of `ReadOptions` that its command offers.
    file_help: str
    asking: Asking = Asking()


@with_known_keywords()
def read(
    file: Readable,
    *,
    source: object = None,
    sink: object = None,
    format: str | None = None,  # noqa: A002 (fixed by the interface)
    undirected: bool = False,
    range: Sequence[Any] | None = None,  # noqa: A002
    encoding: str | None = None,
    decimal: str | None = None,
    empty_capacity: object = None,
    columns: Sequence[str] | None = None,
    capacity: str | None = None,
    ignore: str | Sequence[str] = (),
    sheet: str | None = None,
    cost: str | bool | None = None,
    supplies: Readable | list[Readable] | Mapping[Any, Any] | None = None,
    positive: str | None = None,
    hidden: str | None = None,
    strict: bool = False,
    problem: str | None = None,
    layout: str | None = None,
    first_node: int | None = None,
    directed: bool = False,
    count_once: bool = False,
    header: str | None = None,
    cells: str | None = None,
    supply_cells: str | None = None,
    demand_cells: str | None = None,
    maximize: bool = False,
    normalize: bool = False,
    at_most: str | None = None,
) -> Network | Any:  # A file can make it another problem, which callers need not rule out.
    """Read a problem from a path, an open file or "-", gzipped or not, in time linear in its size.

    Args:
        file: DIMACS, JSON, a table, a workbook, contest input, a matrix, GraphML, GML, LGF, TNTP,
            Matrix Market, NetworkX's node-link JSON or edge list, or a problem that `write` saved.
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
            False passes over costs and supplies. A table's columns can be combined: "rate*km+toll".
        supplies: the file of a table with each node's supply, a list of such, or a dict. It
            implies costs.
        positive: "supply" or "demand", if the table of supplies does not say which is positive.
        hidden: "read" or "skip", for the hidden rows and columns of a workbook.
        strict: refuse to pass over or assume anything that `ignore` or another argument does not
            name.
        problem: what the file asks, such as "matching" or "transport", if it is no flow network.
        layout: the first line of contest input: "n m", "n m s t", "n m F", "l r m" or "n".
        first_node: 0 or 1, the number of a layout's first node.
        directed: a NetworkX edge list is of a directed graph, as is otherwise assumed.
        count_once: each edge of an undirected problem is listed both ways, and counts once.
        header: "yes" or "no", where the first row of pairs or of a matrix could be either.
        cells: the range of a sheet that holds the matrix, such as "D6:G8".
        supply_cells: the range that holds a tableau's supplies.
        demand_cells: the range that holds its demands.
        maximize: ask for the assignment with the greatest total.
        normalize: scale a tableau's supplies and its demands to totals of exactly 1.
        at_most: "supplies" or "demands", to let supply stay unused or demand unmet.

    Returns:
        The problem, whose nodes are text. Its printed solution says how it was read. It is a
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
        positive=positive,
        hidden=hidden,
        strict=strict,
        layout=layout,
        first_node=first_node,
        directed=directed,
        count_once=count_once,
        header=header,
        cells=cells,
        supply_cells=supply_cells,
        demand_cells=demand_cells,
        maximize=maximize,
        normalize=normalize,
        at_most=at_most,
    )
    kind = None if problem is None else kind_named(problem)
    found = read_problem(kind, file, options)
    if kind is not None:
        kind.require_posed_by(found)
    return found


def options_of(
    *, source: Any = None, sink: Any = None, cost: str | bool | None = None, **others: Any
) -> ReadOptions:
    """From the arguments of `read`."""
    options = ReadOptions(sources=as_names(source), sinks=as_names(sink), **others)
    columns, capacity, sheet = options.columns, options.capacity, options.sheet
    supplies: Any = options.supplies
    return options._replace(
        supplies=supplies if isinstance(supplies, list | Mapping | None) else [supplies],
        columns=columns.split(",") if isinstance(columns, str) else columns,
        capacity=None if capacity is None else str(capacity),
        ignore=as_names(options.ignore) or (),
        sheet=None if sheet is None else str(sheet),
        cost=None if cost is None or isinstance(cost, bool) else str(cost),
        with_costs=cost if isinstance(cost, bool) else None,
    )


def read_problem(
    kind: Kind | None,
    file: Readable,
    options: ReadOptions,
    *,
    needs_terminals: bool = True,
    excused: Collection[str] = (),
) -> Problem[Any]:
    """The file as that problem takes it. With no problem named, the options or the file tell.

    `excused` options need not apply to this file, since they may be meant for another.
    """
    tables = options.supplies if isinstance(options.supplies, list) else []
    if [file, *tables, options.requires, *options.node_capacities].count("-") > 1:
        raise InputError("standard input can be read only once")
    with blaming(name_of(file)):
        report_progress("reading")
        opened = Opened(name_of(file), read_content(file))
        if (document := problem_document(opened, options.encoding)) is not None:
            if options.format not in (None, "json"):
                raise InputError(f"this is a problem in JSON, and not {options.format}")
            own = member(document, "problem", lambda name: kind_named(as_text(name)))
            if issubclass(own.problem_class, FlowProblem):
                raise InputError(f'the problem {own.name} is written as a network, with "arcs"')
            asking = Asking() if own.reader is None else own.reader.asking
            used = (*excused, *_FOR_JSON, *asking.options)
            refuse_all_but(options._replace(with_costs=None), used, "a problem in JSON")
            stated = read_arguments(own.problem_class, document)
            return stated.of_graph(asking.of(stated.graph, options))
    ignore, options = options.ignore, options._replace(ignore=headings_among(options.ignore))
    kind = kind or _implied_by(options)
    if kind is not None and kind.reader is not None:
        graph = kind.reader.asking.of(kind.reader.read(opened, options, excused), options)
    else:
        if kind is not None and not options.asks_for_costs:
            options = options._replace(with_costs="costs" in kind.uses)
        graph = read_graph(opened, options, excused, needs_terminals=needs_terminals)
        kind = kind_for(graph)
    if options.strict and graph.reading is not None:
        with blaming(opened.name):
            require_all_named(graph.reading, ignore)
    return kind.problem_class.of_graph(graph)


def _implied_by(options: ReadOptions) -> Kind | None:
    """The problem that is meant by options which no network takes."""
    if options.supply_cells or options.demand_cells or options.normalize:
        return kind_named("transport")
    if options.cells or options.maximize or (options.layout == "n" and not options.terminals):
        return kind_named("assignment")
    return kind_named("matching") if options.layout == "l r m" else None
