"""A network of any format, read as the undirected graph that a cut tree needs."""

from collections import Counter
from collections.abc import Collection

from exactflow.errors import InputError, blaming
from exactflow.formats import contents
from exactflow.formats.files import Readable, name_of
from exactflow.formats.grids import refuse_options
from exactflow.formats.options import ReadOptions
from exactflow.model.arcs import ArcTable
from exactflow.model.network import Network, require_network
from exactflow.problems.cut_tree.problem import undirected_graph

# The formats whose rows have a direction only if a column gives them one.
_WITHOUT_DIRECTION = ("CSV", "TSV", "a table", "contest", "a NetworkX edge list")
_ABOUT_DIRECTION = ("direction from", "reverse capacity from", "the two-way rows")


def read_with(file: Readable, options: ReadOptions, *, excused: Collection[str] = ()) -> Network:
    """A table's rows are edges. A file that says that it is directed needs `undirected`."""
    refuse_options(options, ("sources", "sinks", "range"), "a cut tree")
    network = contents.read_with(file, options, needs_terminals=False, excused=excused)
    with blaming(name_of(file)):
        require_network(network, needs_terminals=False)
        return undirected_graph(_as_edges(network) if _gives_no_direction(network) else network)


def _gives_no_direction(network: Network) -> bool:
    account = network._reading
    return (
        not network._undirected_arcs
        and account.format.startswith(_WITHOUT_DIRECTION)
        and not any(choice.startswith(_ABOUT_DIRECTION) for choice in account.choices)
    )


def _as_edges(network: Network) -> Network:
    ends = zip(network._indexed.tails, network._indexed.heads, strict=True)
    listed = Counter((tail, head) for tail, head in ends if tail != head)
    if listed and all(listed[head, tail] == count for (tail, head), count in listed.items()):
        raise InputError(
            "each row is also listed the other way round, so two rows could be one edge or two; "
            "keep one row for each edge, or give --undirected to count both"
        )
    table = ArcTable()
    table.add_new_nodes(network.nodes)
    table.add_rows(network._exact_arcs())
    table.reading, table.declared_numbers = network._reading, network._declared_numbers
    return Network._with_optional_terminals(table, undirected=True)
