"""Distance labels with current edges, as several algorithms keep them."""

from exactflow.solvers.residual import ResidualGraph


class Labeling:
    """An edge is admissible if it is open and leads to a label that is lower by one.

    With `backwards`, an edge counts as open if its reverse is: labels then measure from a node.
    """

    def __init__(self, graph: ResidualGraph, label: list[int], *, backwards: bool = False) -> None:
        self.graph = graph
        self.label = label
        self._flip = int(backwards)
        # Edges before a node's current one stay inadmissible until its label rises.
        self.current = [0] * graph.node_count

    def admissible_edge(self, node: int) -> int | None:
        """O(1) amortized over the times that the node's label rises."""
        graph, label = self.graph, self.label
        edges, wanted = graph.edges_from[node], label[node] - 1
        for position in range(self.current[node], len(edges)):
            edge = edges[position]
            if label[graph.head[edge]] == wanted and graph.residual[edge ^ self._flip] > graph.zero:
                self.current[node] = position
                return edge
        return None

    def raise_label(self, node: int, most: int) -> None:
        """To one above the lowest neighbour over an open edge, but no higher than `most`."""
        graph, label, lowest = self.graph, self.label, most - 1
        for edge in graph.edges_from[node]:
            # Labels first: comparing exact numbers costs far more.
            if label[graph.head[edge]] < lowest and graph.residual[edge ^ self._flip] > graph.zero:
                lowest = label[graph.head[edge]]
        label[node] = lowest + 1
        self.current[node] = 0
