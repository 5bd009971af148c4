"""Contest input whose layout the user has named, so that nothing is told from its shape."""

from collections.abc import Collection, Sequence

from exactflow.errors import InputError, Numbered, blaming
from exactflow.formats.catalogue import FORMAT_OPTIONS
from exactflow.formats.files import Readable, name_of, nonempty_text, read_content
from exactflow.formats.layouts import ContestInput, read_contest_input
from exactflow.formats.networks.matrix import one_of_each_pair
from exactflow.formats.options import FileContent, ReadOptions, refuse_options
from exactflow.model.arcs import ArcTable
from exactflow.model.reading import Assumed
from exactflow.support.wording import quote


def contest_text(file: Readable, options: ReadOptions, excused: Collection[str]) -> str:
    used = ("encoding", "first_node", "empty_capacity", *excused)
    idle = [name for name in (*FORMAT_OPTIONS, "directed") if name not in used]
    subject = f"the layout {quote(str(options.layout))}"
    refuse_options(options, idle if options.format == "contest" else [*idle, "format"], subject)
    if options.first_node not in (None, 0, 1):
        raise InputError(f"the first node is 0 or 1, not {options.first_node!r}")
    return nonempty_text(read_content(file), options.encoding, name_of(file), strict=options.strict)


def contest_in(
    file: Readable, options: ReadOptions, excused: Collection[str], forms: Sequence[str]
) -> ContestInput:
    text = contest_text(file, options, excused)
    return read_contest_input(text, str(options.layout), forms, options.first_node)


def network_in(file: Readable, options: ReadOptions, excused: Collection[str]) -> FileContent:
    layout = options.layout
    if layout == "l r m" or (layout == "n" and options.with_costs):
        command = "assign" if options.with_costs else "match"
        raise InputError(
            f"the layout {layout!r} is no network", advice=f"use `exactflow {command}`"
        )
    if layout == "n m F" and options.with_costs is False:
        raise InputError(f"the layout {layout!r} has costs", advice="use `exactflow mincost`")
    has_costs = options.with_costs or layout == "n m F"
    forms = ["u v c cost"] if has_costs else ["u v c"]
    if not has_costs and (options.as_edges or options.empty_capacity is not None):
        forms.append("u v")
    contest = contest_in(file, options, excused, forms)
    if layout == "n":
        return _matrix_content(contest, options)
    is_bare = any(len(row) == 2 for row in contest.rows)
    if is_bare and options.empty_capacity is not None:
        contest = contest._replace(rows=[[*row, options.empty_capacity] for row in contest.rows])
    content = contest.network()._replace(gives_direction=False)
    if is_bare and options.empty_capacity is None:
        content = content.noting(Assumed("every capacity 1", "--empty-capacity 1"))
    if options.as_edges:
        return content._replace(sources=(), sinks=())
    return content._replace(costs=content.costs or []) if has_costs else content


def _matrix_content(contest: ContestInput, options: ReadOptions) -> FileContent:
    nodes = [str(contest.first_node + at) for at in range(len(contest.rows))]
    entries = [
        (tail, head, capacity)
        for tail, row in zip(nodes, contest.rows, strict=True)
        for head, capacity in zip(nodes, row, strict=True)
        if capacity != 0
    ]
    are_edges = options.undirected or options.as_edges
    table = ArcTable()
    table.add_new_nodes(nodes)
    for tail, head, capacity in one_of_each_pair(entries, nodes) if are_edges else entries:
        with blaming(Numbered("row", int(str(tail)), f"column {head}")):
            table.add_arc(tail, head, capacity, undirected=are_edges)
    numbering = f"nodes from {contest.first_node}"
    if options.first_node is None:
        numbering = Assumed(numbering, "--first-node 1")
    return FileContent(table, reading=contest.reading.adding(numbering))
