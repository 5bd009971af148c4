"""Push-relabel with dynamic trees (Goldberg and Tarjan 1988, section 5). O(n m log(n²/m)).

Admissible current edges are linked into trees, so that excess reaches a tree's root in one
operation. Trees are kept to n²/m nodes, which is what brings log n down to log(n²/m). Active
nodes are always roots, and they are discharged first in, first out.
"""

from __future__ import annotations

from collections.abc import Iterator

from exactflow.numbers.kinds import Number
from exactflow.solvers.preflow import Preflow, discharge_in_turn
from exactflow.solvers.residual import ResidualGraph, arcs_of
from exactflow.steps import Cut, Link, Send, Step


def push_relabel_dynamic_trees(graph: ResidualGraph, *, heuristics: bool = True) -> Iterator[Step]:
    preflow = _PreflowOnTrees(graph, heuristics=heuristics)
    yield from discharge_in_turn(preflow)
    yield from preflow.cut_all()


class _PreflowOnTrees(Preflow):
    """While an edge is in a tree, its residual capacity is its tail's value there."""

    def __init__(self, graph: ResidualGraph, *, heuristics: bool) -> None:
        super().__init__(graph, heuristics=heuristics)
        self.size_cap = graph.node_count**2 // max(graph.indexed.arc_count, 1)
        self.vertices = [Vertex(node) for node in range(graph.node_count)]
        self.tree_edge: dict[int, int] = {}

    def push(self, edge: int) -> Iterator[Step]:
        tail, head = self.graph.tail(edge), self.graph.head[edge]
        if self.vertices[tail].find_size() + self.vertices[head].find_size() <= self.size_cap:
            yield from self.link(edge)
            yield from self.send(tail)
        else:
            yield from super().push(edge)
            yield from self.send(head)

    def relabel(self, node: int) -> Iterator[Step]:
        for edge in self.graph.edges_from[node]:
            if self.tree_edge.get(self.graph.head[edge]) == edge ^ 1:
                yield from self.cut(self.graph.head[edge])
        yield from super().relabel(node)

    def relabel_globally(self) -> Iterator[Step]:
        yield from self.cut_all()
        yield from super().relabel_globally()

    def send(self, node: int) -> Iterator[Step]:
        """Move the node's excess to its root, cutting each edge that this saturates."""
        vertex, zero = self.vertices[node], self.graph.zero
        while node in self.tree_edge and self.excess[node] > zero:
            amount = min(self.excess[node], vertex.find_min()[1])
            vertex.subtract(amount)
            self.shift_excess(node, vertex.find_root().name, amount)
            if self.graph.is_traced:
                path = self._path_to_root(node)
                yield Send(self.graph.nodes_along(path), amount, arcs_of(path))
            while node in self.tree_edge:
                narrowest, residual = vertex.find_min()
                if residual > zero:
                    break
                yield from self.cut(narrowest.name)

    def take_activated(self) -> list[int]:
        """A node that passed all its excess straight on to its root has no turn to wait for."""
        return [node for node in dict.fromkeys(super().take_activated()) if self.is_active(node)]

    def link(self, edge: int) -> Iterator[Step]:
        tail, head = self.graph.tail(edge), self.graph.head[edge]
        self.vertices[tail].link(self.vertices[head], self.graph.residual[edge])
        self.tree_edge[tail] = edge
        if self.graph.is_traced:
            yield Link(*self.graph.ends(edge), edge >> 1)

    def cut(self, node: int) -> Iterator[Step]:
        edge = self.tree_edge.pop(node)
        self.graph.push(edge, self.graph.residual[edge] - self.vertices[node].cut())
        if self.graph.is_traced:
            yield Cut(node)

    def cut_all(self) -> Iterator[Step]:
        for node in list(self.tree_edge):
            yield from self.cut(node)

    def _path_to_root(self, node: int) -> list[int]:
        path = []
        while node in self.tree_edge:
            path.append(self.tree_edge[node])
            node = self.graph.head[path[-1]]
        return path


class Vertex:
    """Sleator and Tarjan's dynamic trees, on splay trees: O(log size) amortized for each operation.

    A forest of rooted trees in which every vertex but a root has a value. Each tree is split into
    paths, and each path is a splay tree with the end nearer to the root on its left.
    """

    __slots__ = ("least", "left", "name", "pending", "right", "size", "up", "value", "virtual_size")

    def __init__(self, name: int) -> None:
        self.name = name
        self.left: Vertex | None = None
        self.right: Vertex | None = None
        self.up: Vertex | None = None  # The splay parent, or else the path's parent.
        self.value: Number | None = None  # None at a root, which counts as infinite.
        self.least: Number | None = None  # The least value in the splay subtree.
        self.pending: Number | None = None  # Yet to be subtracted below, in the splay subtree.
        self.virtual_size = 0  # The number of vertices in the paths whose parent it is.
        self.size = 1  # The number in the splay subtree and in all the paths below it.

    def find_root(self) -> Vertex:
        self._expose()
        root = self
        while root.left is not None:
            root._hand_down()
            root = root.left
        root._splay()
        return root

    def find_size(self) -> int:
        self._expose()
        return self.size

    def find_min(self) -> tuple[Vertex, Number]:
        """The ancestor of least value, the one nearest the root among equals, and that value."""
        self._expose()
        least, vertex = self.least, self
        while True:
            vertex._hand_down()
            if vertex.left is not None and vertex.left._holds(least):
                vertex = vertex.left
            elif vertex.right is None or (vertex.value is not None and vertex.value == least):
                vertex._splay()
                return vertex, least
            else:
                vertex = vertex.right

    def subtract(self, amount: Number) -> None:
        """Lower the value of this vertex and of each of its ancestors."""
        self._expose()
        self._lower(amount)

    def link(self, parent: Vertex, value: Number) -> None:
        """Make this root a child of a vertex in another tree."""
        self._expose()
        parent._expose()
        self.value = self.least = value
        self.up = parent
        parent.virtual_size += self.size
        parent._update()

    def cut(self) -> Number:
        """Make this vertex a root, and give the value that it had."""
        self._expose()
        if self.left is not None:
            self.left.up = None
            self.left = None
        value, self.value = self.value, None
        self._update()
        return value

    def _expose(self) -> None:
        """Make the path from the root to this vertex one splay tree, with this vertex on top."""
        below: Vertex | None = None
        vertex: Vertex | None = self
        while vertex is not None:
            vertex._splay()
            vertex.virtual_size += _size(vertex.right) - _size(below)
            vertex.right = below
            vertex._update()
            below, vertex = vertex, vertex.up
        self._splay()

    def _splay(self) -> None:
        ancestors = [self]
        while (parent := ancestors[-1]._splay_parent()) is not None:
            ancestors.append(parent)
        for vertex in reversed(ancestors):
            vertex._hand_down()
        while (parent := self._splay_parent()) is not None:
            grandparent = parent._splay_parent()
            if grandparent is None:
                self._rotate_above(parent)
            elif (grandparent.left is parent) == (parent.left is self):
                parent._rotate_above(grandparent)
                self._rotate_above(parent)
            else:
                self._rotate_above(parent)
                self._rotate_above(grandparent)

    def _rotate_above(self, parent: Vertex) -> None:
        if (grandparent := parent._splay_parent()) is not None:
            if grandparent.left is parent:
                grandparent.left = self
            else:
                grandparent.right = self
        if parent.left is self:
            moved = parent.left = self.right
            self.right = parent
        else:
            moved = parent.right = self.left
            self.left = parent
        if moved is not None:
            moved.up = parent
        self.up, parent.up = parent.up, self
        parent._update()
        self._update()

    def _splay_parent(self) -> Vertex | None:
        up = self.up
        return up if up is not None and (up.left is self or up.right is self) else None

    def _holds(self, value: Number) -> bool:
        return self.least is not None and self.least == value

    def _lower(self, amount: Number) -> None:
        if self.value is not None:
            self.value = self.value - amount
        if self.least is not None:
            self.least = self.least - amount
        self.pending = amount if self.pending is None else self.pending + amount

    def _hand_down(self) -> None:
        if self.pending is not None:
            for child in (self.left, self.right):
                if child is not None:
                    child._lower(self.pending)
            self.pending = None

    def _update(self) -> None:
        self.size, self.least = 1 + self.virtual_size, self.value
        for child in (self.left, self.right):
            if child is not None:
                self.size += child.size
                if child.least is not None and (self.least is None or child.least < self.least):
                    self.least = child.least


def _size(vertex: Vertex | None) -> int:
    return 0 if vertex is None else vertex.size
