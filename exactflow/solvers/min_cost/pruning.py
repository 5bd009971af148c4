"""Settles the trees that hang from a network, leaves first, in time that is nearly linear.

A leaf has one neighbour, so its excess has to take the cheapest of the edges that lead there. On
one long path, both the simplex and cost scaling would take quadratic time.
"""

from heapq import heapify, heappop
from typing import Any, NamedTuple

import numpy as np

from exactflow.solvers.min_cost.refining import Edges, Nodes, push
from exactflow.support.compiling import Array, compiled, kernel

NO_NODE = -1


class Forest(NamedTuple):
    order: Array  # The nodes that were pruned, each before its parent.
    parent: Array  # By node; NO_NODE for one that stays.
    margin: Array  # By node, the cost of its last unit to its parent.


@compiled
def prune(edges: Edges, nodes: Nodes, forest: Forest) -> tuple[int, int]:
    """How many nodes it pruned; and one that its edges cannot balance, or NO_NODE."""
    count, order, parent = len(nodes.price), forest.order, forest.parent
    degree, seen_from = np.zeros(count, np.int64), np.zeros(count, np.int64)
    leaves, waiting, pruned = np.zeros(count, np.int64), 0, 0
    for node in range(count):
        seen_from[node] = node + 1
        for edge in range(edges.first[node], edges.first[node + 1]):
            degree[node] += seen_from[edges.head[edge]] != node + 1
            seen_from[edges.head[edge]] = node + 1
        if degree[node] == 1:
            leaves[waiting], waiting = node, waiting + 1
    while waiting > 0:
        leaf, waiting = leaves[waiting - 1], waiting - 1
        if degree[leaf] == 1:
            other = _settle(edges, nodes, forest, leaf)
            if nodes.excess[leaf] != 0:
                return pruned, leaf
            order[pruned], parent[leaf], pruned = leaf, other, pruned + 1
            degree[other] -= 1
            if degree[other] == 1:
                leaves[waiting], waiting = other, waiting + 1
    return pruned, NO_NODE


@compiled
def _settle(edges: Edges, nodes: Nodes, forest: Forest, leaf: int) -> int:
    """Take in all that can come from the neighbour, then send the excess back. Returns it."""
    # Of equal costs, an edge that only undoes this goes first.
    heap: list[tuple[Any, Any, Any]] = [
        (edges.cost[edge], np.int64(edges.room[edge] > 0), np.int64(edge))
        for edge in range(edges.first[leaf], edges.first[leaf + 1])
        if edges.head[edge] != leaf and forest.parent[edges.head[edge]] == NO_NODE
    ]
    heapify(heap)
    forest.margin[leaf], other = heap[0][0], edges.head[heap[0][2]]
    for _, _, edge in heap:
        push(edges, nodes, leaf, edge, edges.room[edge] - edges.span[edge])
    while heap and nodes.excess[leaf] > 0:
        forest.margin[leaf], _, edge = heappop(heap)
        push(edges, nodes, leaf, edge, min(edges.room[edge], nodes.excess[leaf]))
    return int(other)


@kernel
def inherit(forest: Forest, values: Array, less: Array) -> None:
    """Give each pruned node its parent's value, less its own entry."""
    for position in range(len(forest.order) - 1, -1, -1):
        node = forest.order[position]
        values[node] = values[forest.parent[node]] - less[node]
