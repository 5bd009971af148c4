"""Nodes that a file declares by a count, and then names by their numbers."""

from exactflow.errors import InputError
from exactflow.model.arcs import ArcTable
from exactflow.model.reading import Passed

IDLE_NODES = Passed("the nodes that no line names", "part:nodes")
_SPARE_NODES = 1000


def can_list(node_count: int, line_count: int) -> bool:
    """Memory has to follow the file, so far more nodes than its lines could name are not stored."""
    return node_count <= 2 * line_count + _SPARE_NODES


def numbered_table(numbers: range, line_count: int) -> tuple[ArcTable, list[Passed]]:
    """A table of those nodes with no arcs yet, and what it passes over."""
    table = ArcTable()
    table.declared_numbers = numbers
    if not can_list(numbers.stop - numbers.start, line_count):
        return table, [IDLE_NODES]
    table.add_new_nodes(map(str, numbers))
    return table, []


def node_among(number: int, numbers: range) -> str:
    if number not in numbers:
        raise InputError(
            f"there is no node {number}: the nodes are {numbers.start} to {numbers.stop - 1}"
        )
    return str(number)
