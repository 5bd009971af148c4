"""Knows a METIS graph, whose lines of neighbours could pass for a list of edges."""

from exactflow.errors import InputError
from exactflow.formats.tabular.cells import Grid, Row, is_whole


def refuse_metis(grid: Grid) -> None:
    if grid.delimiter in (" ", "\t") and _is_metis(grid.rows):
        raise InputError(
            "exactflow does not read this format. It is a METIS graph, with a line of neighbours "
            "for each node",
            advice="write a row for each edge; if it has that already, give --format csv, "
            "or --format contest if the first line counts them",
        )


def _is_metis(rows: list[Row]) -> bool:
    """After `n m [fmt [ncon]]`, line v lists v's neighbours, so each edge appears twice."""
    first = next((row for row in rows if not row.is_marked), Row(0, []))
    counts = " ".join(first.cells).split()
    if not 2 <= len(counts) <= 4 or not all(map(is_whole, counts)):
        return False
    node_count, edge_count, code, weight_count = [*map(int, counts), *(0, 1)[len(counts) - 2 :]]
    if not set(str(code)) <= {"0", "1"} or code > 111:
        return False
    start, step = code // 100 + code // 10 % 10 * weight_count, 1 + code % 10
    arcs, comments = [], 0
    for row in rows[rows.index(first) + 1 :]:
        if row.is_marked:
            comments += 1
            continue
        node = row.line - first.line - comments  # An empty line is a node with no neighbour.
        cells = " ".join(row.cells).split()
        if node > node_count or not all(map(is_whole, cells)):
            return False
        neighbours = list(map(int, cells[start::step]))
        if not all(0 < other <= node_count and other != node for other in neighbours):
            return False
        arcs += [(node, other) for other in neighbours]
    return 0 < len(arcs) == 2 * edge_count and set(arcs) == {(head, tail) for tail, head in arcs}
