"""The network simplex method, for any numbers that add, subtract and compare exactly.

It cannot cycle, because its tree stays strongly feasible (Cunningham, 1976). A pivot that moves
flow lowers the cost. One that moves none is blocked on its way down from the join node, and so
raises the prices of the nodes below that place. Either way, no tree comes back.
"""

import itertools
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from math import isqrt
from typing import NamedTuple, TypeAlias

from exactflow.model.indexed import Flow, IndexedNetwork
from exactflow.numbers.kinds import INF, Number
from exactflow.solvers.reductions import HoffmanSet

NO_ARC = -1


@dataclass(frozen=True)
class PricedFlow:
    flow: Flow
    prices: Sequence[Number]


@dataclass(frozen=True)
class NegativeCycle:
    """Infinite arcs, in order. Whether any flow is feasible is still open."""

    arcs: Sequence[int]


Outcome: TypeAlias = PricedFlow | HoffmanSet | NegativeCycle


class Basis(NamedTuple):
    """A forest to start from. It need not be feasible."""

    order: Sequence[int]  # The nodes, each after its parent.
    parent_arc: Sequence[int]  # By node; NO_ARC for a child of the root.
    full_arcs: Sequence[int]  # The arcs outside the forest that are at their capacity.

    @classmethod
    def empty(cls, node_count: int) -> "Basis":
        return cls(range(node_count), [NO_ARC] * node_count, [])


class Step(NamedTuple):
    arc: int
    is_forward: bool


def prices_along(problem: IndexedNetwork, basis: Basis) -> list[Number]:
    """The prices that rise by its cost along each arc of the forest, from zero at its tops."""
    prices = [problem.zero] * problem.node_count
    for node in basis.order:
        if (arc := basis.parent_arc[node]) != NO_ARC:
            tail, head, cost = problem.tails[arc], problem.heads[arc], problem.costs[arc]
            prices[node] = prices[tail] + cost if node == head else prices[head] - cost
    return prices


class Tree:
    """A strongly feasible spanning tree: every node can send some more flow up to the root.

    The root is an extra node, and an artificial arc joins it to each of its children. The arc of a
    child that is short of flow leads down from the root, and counts as dearer than any real path.
    That cost is no number: each node below such an arc `is_short`, and that is compared before its
    price.

    It holds the flow and the prices too. Node v's artificial arc is arc m + v.
    """

    def __init__(self, problem: IndexedNetwork, basis: Basis) -> None:
        count = problem.node_count
        self.zero, self.root, self.arc_count = problem.zero, count, problem.arc_count
        self.tails = [*problem.tails, *range(count)]
        self.heads = [*problem.heads, *[self.root] * count]
        self.lower = [*problem.lower, *[self.zero] * count]
        self.upper = [*problem.upper, *[INF] * count]
        self.flow = list(self.lower)
        for arc in basis.full_arcs:
            self.flow[arc] = self.upper[arc]
        self.prices = prices_along(problem, basis)
        self.parent_arc = list(basis.parent_arc)
        self._balance(problem, basis.order)

        self.children: list[set[int]] = [set() for _ in range(count + 1)]
        self.depth, self.is_short = [0] * (count + 1), [False] * (count + 1)
        for node in basis.order:
            parent = self.parent(node)
            self.children[parent].add(node)
            self.depth[node] = self.depth[parent] + 1
            self.is_short[node] = (
                self.is_short[parent] or self.tails[self.parent_arc[node]] == self.root
            )

    def _balance(self, problem: IndexedNetwork, order: Sequence[int]) -> None:
        """Pass each node's surplus up, leaves first. A blocked node becomes the root's child."""
        sent = problem.net_outflows(self.flow[: self.arc_count])
        surplus = [supply - out for supply, out in zip(problem.supplies, sent, strict=True)]
        for node in reversed(order):
            if self.parent_arc[node] != NO_ARC:
                step, parent = self.step_up(node), self.parent(node)
                passed = self._send_within_bounds(step, surplus[node])
                surplus[node], surplus[parent] = surplus[node] - passed, surplus[parent] + passed
                residual = self.residual(step)
                if surplus[node] == self.zero and (residual is INF or self.zero < residual):
                    continue
            arc = self.parent_arc[node] = self.arc_count + node
            if surplus[node] < self.zero:
                self.tails[arc], self.heads[arc] = self.root, node
            self.send(self.step_up(node), surplus[node])

    def _send_within_bounds(self, step: Step, amount: Number) -> Number:
        """As much as fits of an amount of either sign."""
        most, most_back = self.residual(step), self.residual(Step(step.arc, not step.is_forward))
        if most is not INF:
            amount = min(amount, most)
        if most_back is not INF:
            amount = max(amount, self.zero - most_back)
        self.send(step, amount)
        return amount

    def parent(self, node: int) -> int:
        arc = self.parent_arc[node]
        return self.tails[arc] + self.heads[arc] - node

    def step_up(self, node: int) -> Step:
        return Step(self.parent_arc[node], self.tails[self.parent_arc[node]] == node)

    def step_down(self, node: int) -> Step:
        return Step(self.parent_arc[node], self.heads[self.parent_arc[node]] == node)

    def residual(self, step: Step) -> Number:
        """How much more the step can carry. It may be INF."""
        arc = step.arc
        if not step.is_forward:
            return self.flow[arc] - self.lower[arc]
        return INF if self.upper[arc] is INF else self.upper[arc] - self.flow[arc]

    def send(self, step: Step, amount: Number) -> None:
        before = self.flow[step.arc]
        self.flow[step.arc] = before + amount if step.is_forward else before - amount

    def paths_to_join(self, first: int, second: int) -> tuple[list[int], list[int]]:
        """The nodes from each of the two up to, but without, their nearest common ancestor."""
        from_first, from_second = [], []
        while first != second:
            if self.depth[first] >= self.depth[second]:
                from_first.append(first)
                first = self.parent(first)
            else:
                from_second.append(second)
                second = self.parent(second)
        return from_first, from_second

    def exchange(self, path: list[int], arc: int, cost: Number) -> None:
        """Swap the leaving arc, above the path's last node, for the entering arc at its first."""
        new_top, new_parent = path[0], self.tails[arc] + self.heads[arc] - path[0]
        above = self.prices[new_parent]
        price = above + cost if new_top == self.heads[arc] else above - cost
        shift = price - self.prices[new_top]
        for node in path:
            self.children[self.parent(node)].remove(node)
            self.parent_arc[node], arc = arc, self.parent_arc[node]
            self.children[self.parent(node)].add(node)
        for node, depth in self._subtree(new_top, self.depth[new_parent] + 1):
            self.depth[node], self.is_short[node] = depth, self.is_short[new_parent]
            self.prices[node] = self.prices[node] + shift

    def _subtree(self, top: int, depth: int) -> Iterator[tuple[int, int]]:
        level = [top]
        while level:
            yield from ((node, depth) for node in level)
            level, depth = [child for node in level for child in self.children[node]], depth + 1


def simplex(problem: IndexedNetwork, basis: Basis | None = None) -> Outcome:
    """For supplies that add up to zero. A pivot takes O(n + m) operations, and mostly far fewer."""
    tree = Tree(problem, basis or Basis.empty(problem.node_count))
    costs = list(problem.costs)
    for entering in _entering_steps(tree, costs):
        if (cycle := pivot(tree, entering, costs[entering.arc])) is not None:
            return cycle
    # Every arc into the nodes that are still short is full, and every arc out of them is empty.
    if short := [node for node, is_short in enumerate(tree.is_short) if is_short]:
        return HoffmanSet(short)
    return PricedFlow(tree.flow[: tree.arc_count], tree.prices)


def _entering_steps(tree: Tree, costs: list[Number]) -> Iterator[Step]:
    """The best step of each block of arcs in turn, until no block has one that gains."""
    count = tree.arc_count
    block = isqrt(max(count - 1, 0)) + 1  # As NetworkX's, so ties tend to fall as they do there.
    arcs, idle = itertools.cycle(range(count)), 0
    while idle < count:
        best = _best_step(tree, costs, itertools.islice(arcs, block))
        idle += block
        if best is not None:
            idle = 0
            yield best


def _best_step(tree: Tree, costs: list[Number], arcs: Iterable[int]) -> Step | None:
    prices, is_short = tree.prices, tree.is_short
    best, best_gain = None, (0, tree.zero)
    for arc in arcs:
        tail, head = tree.tails[arc], tree.heads[arc]
        delivered = is_short[tail], prices[tail] + costs[arc]
        local = is_short[head], prices[head]
        if delivered == local:
            continue
        is_forward = delivered < local
        bound = tree.upper[arc] if is_forward else tree.lower[arc]
        if bound is INF or tree.flow[arc] != bound:
            dear, cheap = (local, delivered) if is_forward else (delivered, local)
            if (gain := (dear[0] - cheap[0], dear[1] - cheap[1])) > best_gain:
                best, best_gain = Step(arc, is_forward), gain
    return best


def pivot(tree: Tree, entering: Step, cost: Number) -> NegativeCycle | None:
    """Send all that fits round the cycle which the step closes. Returns it if nothing limits it."""
    ends = tree.tails[entering.arc], tree.heads[entering.arc]
    start, end = ends if entering.is_forward else ends[::-1]
    from_start, from_end = tree.paths_to_join(start, end)
    cycle = [*map(tree.step_down, reversed(from_start)), entering, *map(tree.step_up, from_end)]

    # Of the blocking steps, the last from the join node leaves. Those after it can still send
    # towards the root, and those before it can now send back: the tree stays strongly feasible.
    leaving, amount = None, INF
    for position, residual in enumerate(map(tree.residual, cycle)):
        if residual is not INF and (amount is INF or residual <= amount):
            leaving, amount = position, residual
    if leaving is None:
        return NegativeCycle([step.arc for step in cycle])

    for step in cycle:
        tree.send(step, amount)
    if steps_after := leaving - len(from_start):
        path = from_end[:steps_after] if steps_after > 0 else from_start[:-steps_after]
        tree.exchange(path, entering.arc, cost)
    return None
