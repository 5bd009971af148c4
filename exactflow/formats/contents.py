"""From a file in any format to a graph.

A format's reader gives the file's content. The options then add terminals, supplies and node
capacities to it, and one graph is made that has whichever of those columns there are.
"""

import re
from collections import Counter
from collections.abc import Callable, Collection, Hashable, Mapping, Sequence
from itertools import chain, compress, count

from exactflow.errors import InputError, blaming, warn
from exactflow.formats.catalogue import FORMAT_OPTIONS, READERS, format_of, refuse_foreign_format
from exactflow.formats.files import Readable, is_zipped, name_of, nonempty_text, read_content
from exactflow.formats.options import (
    RANGE_OPTIONS,
    FileContent,
    ReadOptions,
    flag_of,
    refuse_options,
)
from exactflow.model.arcs import ArcTable
from exactflow.model.graph import NO_TERMINAL, Graph
from exactflow.model.graph_objects import counted_once
from exactflow.model.intake import cost_graph, with_node_capacities
from exactflow.model.reading import Reading
from exactflow.model.spellings import speller, warn_of_misspelt_dead_ends, warn_of_twin_names
from exactflow.numbers.kinds import Number
from exactflow.support.wording import node_text, quote, show_nodes, unknown_choice

_ABOUT_COSTS = re.compile("cost|supplies", re.IGNORECASE)
_NO_DIGITS = re.compile(r"\D+")
_NOT_FOR_NETWORKS = ("requires", "maximize", "normalize", *RANGE_OPTIONS)
_NOT_FOR_EDGES = (
    *("sources", "sinks", "range", "cost", "supplies", "with_costs", "at_most", "node_capacities"),
    *("directed", *_NOT_FOR_NETWORKS),
)


def read_graph(
    file: Readable,
    options: ReadOptions,
    excused: Collection[str] = (),
    *,
    needs_terminals: bool = True,
) -> Graph:
    """A network in any format, with the columns that its file and the options give it.

    `excused` options need not apply to this file, since they may be meant for another.
    """
    refuse_options(options, (*_NOT_FOR_NETWORKS, "count_once"), "a network")
    if options.directed and options.undirected:
        raise InputError("give --directed or --undirected, and not both")
    if options.asks_for_costs:
        if options.with_costs is False:
            raise InputError("supplies are for a network with costs, so cost= cannot be False")
        options = options._replace(with_costs=True)
    if options.supplies is not None or options.node_capacities:
        excused = (*excused, "decimal", "encoding", "hidden")
    if options.supplies is None:
        content = _content_of(file, options, excused)
    else:
        content = _supplied_content(file, options.supplies, options, excused)
    with blaming(name_of(file)):
        graph = _graph_of(content, options, needs_terminals)
    _warn_of_slips(graph)
    for table in options.node_capacities:
        from exactflow.formats.networks.node_tables import with_capacity_table

        if graph.has_costs:
            raise InputError("--node-capacities does not apply to a network with costs")
        graph = with_capacity_table(graph, table, options)
    return graph


def read_edges(
    file: Readable,
    options: ReadOptions,
    excused: Collection[str],
    subject: str,
    require: Callable[[Graph], None],
) -> Graph:
    """A table's rows are edges. A file that says that it is directed needs `undirected`."""
    refuse_options(options, _NOT_FOR_EDGES, subject)
    content = _content_of(file, options._replace(with_costs=False, as_edges=True), excused)
    with blaming(name_of(file)):
        if options.count_once:
            content, options = _counted_once(content), options._replace(undirected=True)
        elif not (content.gives_direction or options.undirected):
            _refuse_rows_both_ways(content.table)
            content, options = (
                content._replace(sources=(), sinks=()),
                options._replace(undirected=True),
            )
        graph = _graph_of(content, options, needs_terminals=False)
        graph.require_only(["λ"])
        require(graph)
    _warn_of_slips(graph)
    return graph


def _counted_once(content: FileContent) -> FileContent:
    if len(content.table.undirected) == len(content.table.tails):  # The file says so itself.
        return content
    halved = content._replace(table=counted_once(content.table), sources=(), sinks=())
    return halved.noting("two opposite rows are one edge")


def _warn_of_slips(graph: Graph) -> None:
    """A dead end is a node that flow can neither pass through, nor start or end at."""
    indexed = graph.indexed
    if graph.declared_numbers:  # Its nodes are numbers, and may be millions.
        return
    passable = set(indexed.tails).intersection(indexed.heads)
    if graph.undirected_arcs:
        degrees = Counter(chain(indexed.tails, indexed.heads))
        ends = (x[arc] for x in (indexed.tails, indexed.heads) for arc in graph.undirected_arcs)
        passable.update(node for node in ends if degrees[node] > 1)
    elif not (indexed.terminals or indexed.has_supplies):  # Any of them may become a terminal.
        return
    passable.update(indexed.terminals, compress(count(), indexed.supplies))
    names = list(map(node_text, graph.names))
    # Close names have the same digits, so a name whose digits are its own needs no comparing.
    digits = [_NO_DIGITS.sub("", name) for name in names]
    sharing = Counter(digits)
    alike = {at: name for at, name in enumerate(names) if sharing[digits[at]] > 1}
    warn_of_misspelt_dead_ends((x for at, x in alike.items() if at not in passable), alike.values())


def _refuse_rows_both_ways(table: ArcTable) -> None:
    ends = zip(table.tails, table.heads, strict=True)
    listed = Counter((tail, head) for tail, head in ends if tail != head)
    if listed and all(listed[head, tail] == times for (tail, head), times in listed.items()):
        raise InputError(
            "each row is also listed the other way round, so two rows could be one edge or two",
            advice="give --count-once for one edge, or --undirected to count both",
        )


def _content_of(file: Readable, options: ReadOptions, excused: Collection[str]) -> FileContent:
    with blaming(name_of(file)):
        if options.format is not None and options.format not in READERS:
            raise InputError(unknown_choice("format", options.format, READERS))
        if options.layout is not None:
            from exactflow.formats.networks.contest import network_in

            return network_in(file, options, excused)
        data = read_content(file)
        if options.format == "xlsx" or (is_zipped(data) and options.format in (None, "matrix")):
            name = "xlsx"
        else:
            data = nonempty_text(data, options.encoding, name_of(file), strict=options.strict)
            name = options.format or format_of(data)
        _refuse_idle_options(options, name, excused)
        if name != "edgelist":
            refuse_options(options, ["directed"], READERS[name].title)
        if options.with_costs and not READERS[name].holds_costs:
            cause = f"costs are not read from {READERS[name].title}"
            raise InputError(cause, advice="use a table of arcs")
        content = _read_as(name, data, options)
        _refuse_idle_options(options, content.format or name, excused)
        if READERS[name] is not READERS["dimacs"]:  # Its nodes are numbers, and may be millions.
            warn_of_twin_names(content.table.node_index)
    return content


def _read_as(name: str, data: str | bytes, options: ReadOptions) -> FileContent:
    if name == "csv" and options.format is None:  # Nearly anything passes for a table.
        refuse_foreign_format(str(data))
    try:
        return READERS[name].read(data, options)
    except InputError:
        if isinstance(data, str):
            refuse_foreign_format(data)
        raise


def _refuse_idle_options(options: ReadOptions, name: str, excused: Collection[str]) -> None:
    for option in FORMAT_OPTIONS:
        is_given = getattr(options, option) is not None and (option != "ignore" or options.ignore)
        if is_given and option not in READERS[name].options and option not in excused:
            raise InputError(
                f"{flag_of(option)} ({option}= in Python) does not apply to {READERS[name].title}",
                advice="leave it out, or name another format with --format",
            )


def _supplied_content(
    file: Readable,
    given: Sequence[Readable] | Mapping[Hashable, object],
    options: ReadOptions,
    excused: Collection[str],
) -> FileContent:
    from exactflow.formats.networks import node_tables

    if isinstance(given, Mapping):
        content = _content_of(file, options, excused)
        spelt = speller(content.table.node_index)
        with blaming("supplies"):
            by_name: dict[Hashable, Number] = {
                node_tables.known_node(spelt(node_text(node)), content.table): given[node]
                for node in given
            }
            if len(by_name) < len(given):
                raise InputError("two of its nodes have the same name as text")
        supplies = node_tables.NodeAmounts(by_name, Reading())
    else:
        grids = []
        for table in given:
            with blaming(name_of(table)):
                grids.append(node_tables.grid_of_supplies(table, options))
        ignored = [node_tables.ignored_in(grid, options) for grid in grids]
        others = [name for name in options.ignore if name not in chain(*ignored)]
        content = _content_of(file, options._replace(ignore=others), (*excused, "positive"))
        supplies = node_tables.NodeAmounts({}, Reading())
        for table, grid, its_own in zip(given, grids, ignored, strict=True):
            where = f" in {quote(name_of(table))}" * (len(grids) > 1)
            with blaming(name_of(table)):
                found = node_tables.supplies_in(
                    grid, content.table, options._replace(ignore=its_own), where
                )
                supplies = node_tables.merged(supplies, found, options.at_most)
    with blaming(name_of(file)):
        return node_tables.with_supplies(content, supplies)


def _graph_of(content: FileContent, options: ReadOptions, needs_terminals: bool) -> Graph:
    ends_of_range = content.range if options.range is None else options.range
    if options.with_costs or content.costs is not None:
        _require_costs(content, ends_of_range)
        needs_terminals = bool(options.terminals or content.sources or content.sinks)
        if content.supplies is None and not needs_terminals:
            content = content.noting("no supplies")
    if content.loss and not needs_terminals:
        warn(content.loss)
    sources = _terminals(options.sources, content.sources, "source", content, needs_terminals)
    sinks = _terminals(options.sinks, content.sinks, "sink", content, needs_terminals)
    table = content.table
    table.reading = content.reading
    if content.costs is not None:
        return cost_graph(
            table,
            content.costs,
            content.supplies,
            sources or None,
            sinks or None,
            at_most=options.at_most,
            undirected=options.undirected,
        )
    graph = Graph.of_table(
        table,
        sources or NO_TERMINAL,
        sinks or NO_TERMINAL,
        undirected=options.undirected,
        ends_of_range=ends_of_range,
        clamp=content.clamp,
    )
    limits = content.node_capacities
    return with_node_capacities(graph, limits) if limits else graph


def _require_costs(content: FileContent, ends_of_range: object) -> None:
    if content.costs is None:
        raise InputError("it has no costs", advice="for a maximum flow, use `exactflow solve`")
    if ends_of_range is not None:
        raise InputError("minimum-cost flow takes no range of λ")


def _terminals(
    given: Sequence[str] | None,
    in_file: Sequence[Hashable],
    role: str,
    content: FileContent,
    is_needed: bool,
) -> list[Hashable]:
    table = content.table
    if not (given or in_file) and is_needed:
        advice = f"give one with --{role} ({role}= in Python); "
        advice += f"the nodes are {show_nodes(table.node_index, 8)}"
        if any(map(_ABOUT_COSTS.search, content.unused)):
            advice += ". For a minimum-cost flow, use `exactflow mincost` or cost=True"
        raise InputError(f"the file names no {role}", advice=advice)
    if given is None:
        return list(in_file)
    if not given:
        raise InputError(f"the network has no {role}")

    def is_known(name: str) -> bool:
        return name in table.node_index or name in content.aliases or table.is_declared(name)

    names: list[str] = []
    spelt = speller(table.node_index)
    for name in map(spelt, given):
        parts = [spelt(part.strip()) for part in name.split(",")]
        names += parts if not is_known(name) and all(map(is_known, parts)) else [name]
    for name in names:
        if name not in table.node_index and table.is_declared(name):
            table.add_node(name)
    return [content.aliases.get(name, name) for name in names]
