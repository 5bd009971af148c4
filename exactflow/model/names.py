"""Nodes in Python are any hashables, and in files they are text. This maps between the two."""

from collections.abc import Callable, Hashable, Iterable

from exactflow.errors import InputError, warn
from exactflow.model.network import Network
from exactflow.model.nodes import ABSENT, NumberedNodes, ScatteredNodes, is_numbered_in
from exactflow.numbers.conversion import BUILT_IN_TYPES
from exactflow.support.wording import node_text, show_node


def nodes_by_text(network: Network) -> dict[str, Hashable]:
    by_text: dict[str, Hashable] = {}
    for node in network.nodes:
        if (twin := by_text.setdefault(node_text(node), node)) is not node:
            raise InputError(f"the nodes {twin!r} and {node!r} would have the same name in a file")
    return by_text


def node_finder(network: Network) -> Callable[[str], Hashable]:
    """Finds the node that a file's text means. Text that means none is left for a checker."""
    index = network._index
    if isinstance(index, NumberedNodes) and index.as_text:
        return str
    if isinstance(index, NumberedNodes | ScatteredNodes):  # No two of these have the same text.
        return lambda x: int(x) if is_numbered_in(x, range(ABSENT)) and int(x) in index else x
    if all(type(node) is str for node in network.nodes):
        return str
    by_text = nodes_by_text(network)
    return lambda text: by_text.get(text, text)


def require_writable(network: Network) -> None:
    """Refuse to write what could not be read back as it was."""
    node_finder(network)
    for kind in network._indexed.number_types - BUILT_IN_TYPES:
        raise InputError(f"numbers of the type {kind.__name__} cannot be written to a file")


def warn_of_twin_names(nodes: Iterable[Hashable]) -> None:
    """'Leeds' and 'leeds ', or 7 and 7.0, are two nodes, and that is seldom what was meant."""
    from unicodedata import normalize

    first_spelling: dict[str, Hashable] = {}
    for node in nodes:
        likeness = "".join(normalize("NFKC", node_text(node)).casefold().split())
        if (twin := first_spelling.setdefault(likeness.removesuffix(".0"), node)) is not node:
            show = repr if node_text(twin) == node_text(node) else show_node
            warn(f"{show(twin)} and {show(node)} are read as two different nodes")
            return
