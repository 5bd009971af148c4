"""Sleator and Tarjan's dynamic trees, on splay trees: O(log size) amortized for each operation.

A forest of rooted trees in which every vertex but a root has a value. Each tree is split into
paths, and each path is a splay tree with the end nearer to the root on its left.
"""

from __future__ import annotations

from exactflow.numbers.kinds import Number


class Vertex:
    __slots__ = ("hanging", "least", "left", "name", "pending", "right", "size", "up", "value")

    def __init__(self, name: int) -> None:
        self.name = name
        self.left: Vertex | None = None
        self.right: Vertex | None = None
        self.up: Vertex | None = None  # The splay parent, or else the vertex the path hangs from.
        self.value: Number | None = None  # None at a root, which counts as infinite.
        self.least: Number | None = None  # The least value in the splay subtree.
        self.pending: Number | None = None  # Yet to be subtracted below, in the splay subtree.
        self.hanging = 0  # The number of vertices in the paths that hang from this one.
        self.size = 1  # The number in the splay subtree and all that hangs from it.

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
        parent.hanging += self.size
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
            vertex.hanging += _size(vertex.right) - _size(below)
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
        self.size, self.least = 1 + self.hanging, self.value
        for child in (self.left, self.right):
            if child is not None:
                self.size += child.size
                if child.least is not None and (self.least is None or child.least < self.least):
                    self.least = child.least


def _size(vertex: Vertex | None) -> int:
    return 0 if vertex is None else vertex.size
