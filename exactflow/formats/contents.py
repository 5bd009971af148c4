"""What a file holds, in any format, before it is made the network of one question."""

import re
from collections.abc import Collection, Hashable, Sequence

from exactflow.errors import InputError
from exactflow.formats.catalogue import FORMAT_OPTIONS, READERS, format_of, refuse_foreign_format
from exactflow.formats.files import ZIP_MARK, Readable, name_of, read_content, text_of
from exactflow.formats.options import FileContent, ReadOptions
from exactflow.model.names import warn_of_twin_names
from exactflow.model.reading import Reading
from exactflow.support.progress import report_progress
from exactflow.support.wording import show_nodes, unknown_choice


def file_content(file: Readable, options: ReadOptions, excused: Collection[str]) -> FileContent:
    """`excused` options need not apply to this file, since they may be meant for another."""
    if options.format is not None and options.format not in READERS:
        raise InputError(unknown_choice("format", options.format, READERS))
    report_progress("reading")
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
        raise InputError(f"costs are not read from {READERS[name].title}; use a table of arcs")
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
        content: FileContent = READERS[name].module.read_network(data, options)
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
                f"{READERS[name].title}; leave it out, or name another format with --format"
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
