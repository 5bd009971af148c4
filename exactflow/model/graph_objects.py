"""NetworkX's and igraph's graphs and SciPy's sparse matrices, as edges, pairs or requirements.

Unlike a list of rows they have nodes that no edge touches, and those count.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Collection, Hashable, Mapping, Sequence
from typing import Any, NamedTuple

from exactflow.errors import InputError, warn
from exactflow.model import containers
from exactflow.model.arcs import ArcTable
from exactflow.model.attributes import (
    LOWER_LIMITS,
    UPPER_LIMITS,
    is_uniform,
    keys_named,
    keys_that_limit,
    numbers_under,
    warn_of_edges,
    warn_of_nodes,
)
from exactflow.model.containers import GraphParts, Items, is_missing, kind_of
from exactflow.model.nodes import names_in, require_node
from exactflow.numbers.kinds import Number
from exactflow.support.wording import quote, show_node, show_route

_AMOUNTS, _COSTS = ("weight", "capacity"), ("weight", "cost")
_SIDE_KEYS = ("bipartite", "type")  # NetworkX's, and igraph's.
_IS_RIGHT: dict[Hashable, bool] = {
    0: False,
    "0": False,
    "left": False,
    1: True,
    "1": True,
    "right": True,
}


class Unpacked(NamedTuple):
    columns: dict[str, object]  # The two ends, and each edge's number.
    nodes: Sequence[Hashable]


class Sides(NamedTuple):
    """Pairs, by column, and all the nodes of each side."""

    lefts: Items
    rights: Items
    left: Sequence[Hashable]
    right: Sequence[Hashable]


def is_graph_object(given: object) -> bool:
    return kind_of(given) in ("graph", "sparse")


def edges_in(given: Any, nodes: object = (), *, takes_arcs: bool = False) -> Unpacked:
    """The further `nodes` come last, so that a position means what it does in `given`."""
    if kind_of(given) == "sparse":
        columns, own = _matrix_edges(given)
    else:
        graph = containers.parts_of(given)
        if graph.is_directed and not takes_arcs:
            raise InputError(
                "the graph is directed, and this problem is about undirected edges",
                advice="make it undirected, or give count_once=True if it has each edge both ways",
            )
        columns, own = {"u": graph.tails, "v": graph.heads, "weight": _amounts(graph)}, graph.nodes
    further = containers.nodes_in(nodes)
    return Unpacked(columns, [*own, *further] if further else own)


def _amounts(graph: GraphParts) -> list[object]:
    """Each edge's `weight` or `capacity`. In a graph whose edges have no numbers, each is 1."""
    advice = "give rows (u, v, number), such as G.edges(data={key!r}, default=1), and nodes=G.nodes"
    amounts = numbers_under(graph.of_edges, _AMOUNTS, "edges", advice)
    warn_of_edges(graph.of_edges, _AMOUNTS)
    warn_of_nodes(graph.of_nodes)
    return amounts or [1] * len(graph.tails)


def _matrix_edges(matrix: Any) -> Unpacked:
    """A symmetric matrix has each edge twice, and a triangular one has it once."""
    import numpy as np

    # Entries that share a cell are parallel edges, which add up exactly. But True + True is True.
    is_of_flags = matrix.dtype.kind == "b"
    (size, width), rows, columns, values = containers.entries_of(
        _merged(matrix) if is_of_flags else matrix
    )
    if size != width:
        raise InputError(f"the matrix of a graph is square, and this is {size:,} by {width:,}")
    if is_of_flags:
        values = values.astype(int)
    rows, columns, values = (x[values != 0] for x in (rows, columns, values))
    if (rows < columns).any() and (rows > columns).any():
        by_row, by_column = np.lexsort((values, columns, rows)), np.lexsort((values, rows, columns))
        mirrored = ((rows, columns), (columns, rows), (values, values))
        if not all(np.array_equal(x[by_row], y[by_column], equal_nan=True) for x, y in mirrored):
            raise InputError(
                "the matrix is neither symmetric nor triangular, so it is no undirected graph",
                advice="give scipy.sparse.triu(A), or A + A.T to add up the two directions",
            )
        rows, columns, values = (x[rows <= columns] for x in (rows, columns, values))
    return Unpacked({"u": rows, "v": columns, "weight": values}, range(size))


def counted_once(table: ArcTable) -> ArcTable:
    """One row of each two that are an edge's two directions. A loop has only one."""
    rows = _hashable_rows(table)
    names, halved = names_in(table.node_index), ArcTable(table.floats)
    halved.add_new_nodes(names)
    halved.has_sympy_input, halved.declared_numbers = table.has_sympy_input, table.declared_numbers
    unpaired = Counter[object]()
    for row, (tail, head, number) in enumerate(rows):
        if tail != head and unpaired[head, tail, number] and row not in table.lower_bounds:
            unpaired[head, tail, number] -= 1
        else:
            unpaired[tail, head, number] += tail != head
            bounds = table.capacities[row], table.lower_bounds.get(row, 0)
            halved.add_arc(names[tail], names[head], *bounds)
    for arc in (arc for arc, row in enumerate(rows) if unpaired[row]):
        raise InputError(
            "it is not listed the other way round with the same number",
            advice="to be counted once, each edge has to be listed both ways",
        ).at(table.place_of(arc))
    return halved


def _hashable_rows(table: ArcTable) -> list[tuple[int, int, Hashable]]:
    """A number with no hash, such as a root, goes by the first equal one between the same nodes."""
    rows = list(zip(table.tails, table.heads, table.capacities, strict=True))
    between: defaultdict[frozenset[int], list[Number]] = defaultdict(list)
    for row, (tail, head, number) in enumerate(rows):
        if number.__hash__ is None:
            if number not in (seen := between[frozenset((tail, head))]):
                seen.append(number)
            rows[row] = tail, head, (seen.index(number),)
    return rows


def sides_in(given: Any, left: Sequence[Hashable], right: Sequence[Hashable]) -> Sides:
    if kind_of(given) == "sparse":
        if left or right:
            raise InputError(
                "a matrix's sides are its rows and columns; leave out left= and right="
            )
        return _matrix_pairs(given)
    graph = containers.parts_of(given)
    keys = keys_named(graph.of_edges, (*_AMOUNTS, "cost"))
    if not all(is_uniform(graph.of_edges[key]) for key in keys):
        warn("a matching has no use for the edges' numbers; an AssignmentProblem has")
    warn_of_nodes(graph.of_nodes)
    is_right = _two_coloured(graph, _stated_sides(graph, left, right))
    ends = zip(graph.tails, graph.heads, strict=True)
    pairs = [(v, u) if is_right[u] else (u, v) for u, v in ends]
    return Sides(
        [u for u, _ in pairs],
        [v for _, v in pairs],
        [node for node in graph.nodes if not is_right[node]],
        [node for node in graph.nodes if is_right[node]],
    )


def priced_pairs_in(
    given: Any,
    rows: Collection[Hashable] = (),
    columns: Collection[Hashable] = (),
    *,
    is_transport: bool = False,
) -> tuple[list[Hashable], list[Hashable], list[tuple[Hashable, Hashable, object]]]:
    """A bipartite graph's two sides, and each edge as (row, column, cost)."""
    graph = containers.parts_of(given)
    for key in keys_that_limit(graph.of_edges, UPPER_LIMITS):
        raise InputError(
            f"the edges have a {quote(str(key))}, and a matrix has no limit on a cell",
            advice="solve it as a minimum-cost flow, with from_networkx(G, cost=...)",
        )
    costs = numbers_under(graph.of_edges, _COSTS, "edges", "give {(row, column): cost}")
    if graph.tails and costs is None:
        raise InputError("the edges have no 'weight' or 'cost'", advice="give each its cost")
    own = set(graph.nodes)
    stated = ([node for node in side if node in own] for side in (rows, columns))
    is_right = _two_coloured(graph, _stated_sides(graph, *stated))
    edges = list(zip(graph.tails, graph.heads, costs or (), strict=True))
    if is_transport and graph.is_directed:
        for u, v, _ in (edge for edge in edges if is_right[edge[0]]):
            raise InputError(
                f"the edge {show_route([u, v])} leads from a demand to a supply",
                advice="turn it round, or give G.to_undirected() if directions mean nothing",
            )
    warn_of_edges(graph.of_edges, (*_COSTS, *UPPER_LIMITS, *LOWER_LIMITS))
    warn_of_nodes(graph.of_nodes, ("supply", "demand") * is_transport)
    return (
        [node for node in graph.nodes if not is_right[node]],
        [node for node in graph.nodes if is_right[node]],
        [(v, u, cost) if is_right[u] else (u, v, cost) for u, v, cost in edges],
    )


def weights_in(given: Any) -> dict[Hashable, object]:
    """Each node's `weight`."""
    graph = containers.parts_of(given)
    advice = "give the weights first and the graph second, as in (dict(G.nodes(data=NAME)), G)"
    weights = numbers_under(graph.of_nodes, ("weight",), "nodes", advice)
    if graph.nodes and weights is None:
        raise InputError("the nodes have no 'weight'", advice=advice)
    warn_of_nodes(graph.of_nodes, ("weight",))
    return dict(zip(graph.nodes, weights or (), strict=True))


def requirements_in(given: Any) -> Unpacked:
    """An edge leads from a node to one that it needs."""
    graph = containers.parts_of(given)
    if not graph.is_directed:
        raise InputError(
            "the graph is undirected, so it does not say which node needs which",
            advice="give a directed one, with an edge from each node to each that it needs",
        )
    for key in keys_that_limit(graph.of_edges, (*_COSTS, *UPPER_LIMITS)):
        raise InputError(
            f"the edges have a {quote(str(key))}, and a requirement has no number",
            advice="give G.edges() to pass it over",
        )
    warn_of_edges(graph.of_edges, (*_COSTS, *UPPER_LIMITS, *LOWER_LIMITS))
    return Unpacked({"node": graph.tails, "needed": graph.heads}, graph.nodes)


def _merged(matrix: Any) -> Any:
    """With one entry for each cell."""
    if not getattr(matrix, "has_canonical_format", False):
        matrix = matrix.tocoo(copy=True)
        matrix.sum_duplicates()
    return matrix


def _matrix_pairs(matrix: Any) -> Sides:
    (height, width), rows, columns, marks = containers.entries_of(_merged(matrix))
    # SciPy's own matching takes a stored zero for a pair, though the matrix equals one without it.
    for at in ((marks == 0) | (marks != marks)).nonzero()[0][:1]:  # noqa: PLR0124
        raise InputError(
            f"row {rows[at]}, column {columns[at]} stores {marks[at]}, "
            "which may or may not mean a pair",
            advice="store 1 for a pair, and drop the zeros with eliminate_zeros()",
        )
    return Sides(rows, columns, range(height), range(width))


def _stated_sides(
    graph: GraphParts, left: Collection[Hashable], right: Collection[Hashable]
) -> dict[Hashable, bool]:
    """Whether a node is on the right, for those of which the user has said it."""
    if left or right:
        for node in (*left, *right):
            require_node(node)
        stated = dict.fromkeys(left, False) | dict.fromkeys(right, True)
        for node in (*(stated.keys() - set(graph.nodes)), *(set(left) & set(right))):
            raise InputError(f"{show_node(node)} is not a node of just one side of the graph")
        return stated if left and right else dict.fromkeys(graph.nodes, bool(left)) | stated
    for key in _SIDE_KEYS:
        marks = zip(graph.nodes, graph.of_nodes.get(key, ()), strict=False)
        marked = {
            node: mark if kind_of(mark) == "scalar" else repr(mark)
            for node, mark in marks
            if not is_missing(mark)
        }
        kinds = list(dict.fromkeys(marked.values()))
        if marked and all(kind in _IS_RIGHT for kind in kinds):
            return {node: _IS_RIGHT[mark] for node, mark in marked.items()}
        if len(kinds) == 2 and key == "bipartite":
            return {node: mark != kinds[0] for node, mark in marked.items()}
    if graph.is_directed and set(graph.tails).isdisjoint(graph.heads):
        return dict.fromkeys(graph.tails, False) | dict.fromkeys(graph.heads, True)
    return dict.fromkeys(graph.nodes[:1], False)


def _two_coloured(graph: GraphParts, stated: Mapping[Hashable, bool]) -> dict[Hashable, bool]:
    """A node's side follows from that of any node which it is connected to."""
    neighbours: dict[Hashable, list[Hashable]] = {node: [] for node in graph.nodes}
    for u, v in zip(graph.tails, graph.heads, strict=True):
        neighbours[u].append(v)
        neighbours[v].append(u)
    is_right, reached = dict(stated), list(stated)
    for node in reached:
        for other in neighbours[node]:
            if other not in is_right:
                is_right[other] = not is_right[node]
                reached.append(other)
            elif is_right[other] == is_right[node]:
                raise InputError(
                    f"the edge {show_node(node)} -- {show_node(other)} joins two nodes of one "
                    "side, and a pair is of two sides"
                )
    for node in (node for node in graph.nodes if node not in is_right):
        raise InputError(
            f"the graph is not connected, so {show_node(node)} could be on either side",
            advice="give each node the attribute 'bipartite'; a matching also takes left=",
        )
    return is_right
