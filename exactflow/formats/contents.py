"""What a file holds, in any format, before it is made the network of one question."""

import re
from collections import Counter
from collections.abc import Collection, Hashable, Mapping, Sequence
from typing import Any

from exactflow.errors import InputError, blaming, warn
from exactflow.formats.catalogue import FORMAT_OPTIONS, READERS, format_of, refuse_foreign_format
from exactflow.formats.files import ZIP_MARK, Readable, name_of, read_content, text_of
from exactflow.formats.headings import NO_CHOICES
from exactflow.formats.headings.roles import SUPPLY_ROLES
from exactflow.formats.networks.node_tables import (
    Supplies,
    ignored_in,
    known_node,
    supplies_in,
    with_supplies,
)
from exactflow.formats.options import FileContent, ReadOptions, refuse_options
from exactflow.formats.tabular.cells import Grid
from exactflow.formats.tabular.tables import grid_of
from exactflow.model.arcs import ArcTable
from exactflow.model.graph import NO_TERMINAL, Graph, warn_of_twin_names
from exactflow.model.intake import cost_graph, with_node_capacities
from exactflow.model.reading import Reading
from exactflow.support.wording import node_text, show_nodes, unknown_choice

# The formats whose rows have a direction only if a column gives them one.
_WITHOUT_DIRECTION = ("CSV", "TSV", "a table", "contest", "a NetworkX edge list")
_ABOUT_DIRECTION = ("direction from", "reverse capacity from", "the two-way rows")


def file_content(file: Readable, options: ReadOptions, excused: Collection[str]) -> FileContent:
    """`excused` options need not apply to this file, since they may be meant for another."""
    if options.format is not None and options.format not in READERS:
        raise InputError(unknown_choice("format", options.format, READERS))
    data = read_content(file)
    is_zipped = isinstance(data, bytes) and data.startswith(ZIP_MARK)
    if options.format == "xlsx" or (is_zipped and options.format in (None, "matrix")):
        name = "xlsx"
    else:
        data = text_of(data, options.encoding, name_of(file))
        if not data or data.isspace():
            raise InputError("the file is empty")
        name = options.format or format_of(data)
    _refuse_idle_options(options, name, excused)
    if options.with_costs and not READERS[name].holds_costs:
        raise InputError(
            f"costs are not read from {READERS[name].title}", advice="use a table of arcs"
        )
    content = _read_as(name, data, options)
    _refuse_idle_options(options, content.format or name, excused)
    if READERS[name] is READERS["dimacs"]:
        return content._replace(reading=Reading(in_decimals=_has_decimal_arcs(str(data))))
    warn_of_twin_names(content.table.node_index)
    return content


def _read_as(name: str, data: str | bytes, options: ReadOptions) -> FileContent:
    is_text = isinstance(data, str)
    if is_text and name == "csv" and options.format is None:  # Nearly anything passes for a table.
        refuse_foreign_format(str(data))
    try:
        content: FileContent = getattr(READERS[name].module, READERS[name].reader)(data, options)
    except InputError:
        if is_text:
            refuse_foreign_format(str(data))
        raise
    return content


def _refuse_idle_options(options: ReadOptions, name: str, excused: Collection[str]) -> None:
    for option in FORMAT_OPTIONS:
        is_given = getattr(options, option) is not None and (option != "ignore" or options.ignore)
        if is_given and option not in READERS[name].options and option not in excused:
            raise InputError(
                f"--{option.replace('_', '-')} ({option}= in Python) does not apply to "
                f"{READERS[name].title}",
                advice="leave it out, or name another format with --format",
            )


def _has_decimal_arcs(dimacs: str) -> bool:
    start = dimacs.find("\na")
    return (
        dimacs.find(".", start) > 0
        and re.search(r"\na[^\n.]*+\.", dimacs) is not None
        and (dimacs.find("/", start) < 0 or re.search(r"\na[^\n/]*+/", dimacs) is None)
    )


def terminals_of(
    given: Sequence[str] | None,
    in_file: Sequence[Hashable],
    role: str,
    content: FileContent,
    is_needed: bool,
) -> list[Hashable]:
    table = content.table
    if not (given or in_file) and is_needed:
        has_costs = re.search("cost|supplies", " ".join(content.reading.passed_over), re.IGNORECASE)
        raise InputError(
            f"the file names no {role}; give one with --{role} ({role}= in Python); "
            f"the nodes are {show_nodes(table.node_index, 8)}"
            + (
                ". For a minimum-cost flow, use `exactflow mincost` or cost=True"
                if has_costs
                else ""
            )
        )
    if given is None:
        return list(in_file)
    if not given:
        raise InputError(f"the network has no {role}")

    def is_known(name: str) -> bool:
        return name in table.node_index or name in content.aliases or table.is_declared(name)

    names: list[str] = []
    for name in given:
        parts = [part.strip() for part in name.split(",")]
        names += parts if not is_known(name) and all(map(is_known, parts)) else [name]
    for name in names:
        if name not in table.node_index and table.is_declared(name):
            table.add_node(name)
    return [content.aliases.get(name, name) for name in names]


def read_graph(
    file: Readable,
    options: ReadOptions,
    excused: Collection[str] = (),
    *,
    needs_terminals: bool = True,
) -> Graph:
    """A network in any format, with the columns that its file and the options give it."""
    refuse_options(options, ["requires"], "a network")
    if options.asks_for_costs:
        if options.with_costs is False:
            raise InputError("supplies are for a network with costs, so cost= cannot be False")
        graph = _read_with_costs(file, options, excused)
    else:
        excused = (*excused, "decimal", "encoding") if options.node_capacities else excused
        with blaming(name_of(file)):
            content = file_content(file, options, excused)
            if content.costs is None:
                graph = _network_of(content, options, needs_terminals)
            else:
                graph = _cost_network_of(content, options)
    for table in options.node_capacities:
        from exactflow.formats.networks.node_tables import with_node_table

        if graph.has_costs:
            raise InputError("--node-capacities does not apply to a network with costs")
        graph = with_node_table(graph, table, options)
    return graph


def _network_of(content: FileContent, options: ReadOptions, needs_terminals: bool) -> Graph:
    content.table.reading = content.reading
    if content.loss and not needs_terminals:
        warn(content.loss)
    network = Graph.of_table(
        content.table,
        terminals_of(options.sources, content.sources, "source", content, needs_terminals)
        or NO_TERMINAL,
        terminals_of(options.sinks, content.sinks, "sink", content, needs_terminals) or NO_TERMINAL,
        undirected=options.undirected,
        ends_of_range=content.range if options.range is None else options.range,
        clamp=content.clamp,
    )
    limits = content.node_capacities
    return with_node_capacities(network, limits) if limits else network


def _read_with_costs(file: Readable, options: ReadOptions, excused: Collection[str]) -> Graph:
    options = options._replace(with_costs=True)
    if options.supplies is None:
        with blaming(name_of(file)):
            return _cost_network_of(file_content(file, options, excused), options)
    if isinstance(options.supplies, Mapping):
        grid, place, for_supplies = None, "supplies", []
    else:
        with blaming(place := name_of(options.supplies)):
            grid = _grid_of_supplies(options)
        for_supplies = ignored_in(grid, options)
    for_network = [name for name in options.ignore if name not in for_supplies]
    with blaming(name_of(file)):
        content = file_content(
            file, options._replace(ignore=for_network), (*excused, "decimal", "encoding")
        )
    with blaming(place):
        if grid is None:
            supplies = _given_supplies(content.table, options)
        else:
            supplies = supplies_in(grid, content.table, options._replace(ignore=for_supplies))
    with blaming(name_of(file)):
        return _cost_network_of(with_supplies(content, supplies), options)


def _cost_network_of(content: FileContent, options: ReadOptions) -> Graph:
    if content.costs is None:
        raise InputError("it has no costs", advice="for a maximum flow, use `exactflow solve`")
    if options.undirected:
        raise InputError(
            "a cost is for one direction, so edges cannot be --undirected",
            advice="write an arc each way",
        )
    if options.range is not None or content.range is not None:
        raise InputError("minimum-cost flow takes no range of λ")
    is_between = bool(options.terminals or content.sources or content.sinks)
    source, sink = (
        terminals_of(given, in_file, role, content, is_between) or None
        for given, in_file, role in (
            (options.sources, content.sources, "source"),
            (options.sinks, content.sinks, "sink"),
        )
    )
    reading = content.reading
    if content.supplies is None and not is_between:
        reading = reading.adding("no supplies")
    content.table.reading = reading
    return cost_graph(content.table, content.costs, content.supplies, source, sink)


def _given_supplies(arcs: ArcTable, options: ReadOptions) -> Supplies:
    by_name: dict[Hashable, Any] = {
        known_node(node_text(node), arcs): x for node, x in options.supplies.items()
    }
    if len(by_name) < len(options.supplies):
        raise InputError("two of its nodes have the same name as text")
    return Supplies(by_name, "")


def _grid_of_supplies(options: ReadOptions) -> Grid:
    data = read_content(options.supplies)
    if isinstance(data, bytes) and data.startswith(ZIP_MARK):
        from exactflow.formats.networks.edge_list import sheets_of_supplies

        grids = list(sheets_of_supplies(data).values())
        if len(grids) != 1:
            raise InputError("exactly one of its sheets must be headed 'node' and 'supply'")
        return grids[0]
    text = text_of(data, options.encoding, name_of(options.supplies))
    if not text.strip():
        raise InputError("the file is empty")
    return grid_of(text, SUPPLY_ROLES, NO_CHOICES)


def read_edges(
    file: Readable, options: ReadOptions, excused: Collection[str], subject: str
) -> Graph:
    """A table's rows are edges. A file that says that it is directed needs `undirected`."""
    idle = ("sources", "sinks", "range", "cost", "supplies", "with_costs", "node_capacities")
    refuse_options(options, idle, subject)
    network = read_graph(file, options._replace(with_costs=False), excused, needs_terminals=False)
    with blaming(name_of(file)):
        network.require_only(["λ"])
        return _as_edges(network) if _gives_no_direction(network) else network


def _gives_no_direction(network: Graph) -> bool:
    account = network.reading
    return (
        account is not None
        and not network.undirected_arcs
        and account.format.startswith(_WITHOUT_DIRECTION)
        and not any(choice.startswith(_ABOUT_DIRECTION) for choice in account.choices)
    )


def _as_edges(network: Graph) -> Graph:
    ends = zip(network.indexed.tails, network.indexed.heads, strict=True)
    listed = Counter((tail, head) for tail, head in ends if tail != head)
    if listed and all(listed[head, tail] == count for (tail, head), count in listed.items()):
        raise InputError(
            "each row is also listed the other way round, so two rows could be one edge or two",
            advice="keep one row for each edge, or give --undirected to count both",
        )
    table = ArcTable()
    table.add_new_nodes(network.nodes)
    table.add_rows(network.exact_arcs())
    table.reading, table.declared_numbers = network.reading, network.declared_numbers
    return Graph.of_table(table, undirected=True)
