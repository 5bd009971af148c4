"""All minimum cuts (Picard and Queyranne): the node sets that no residual arc leaves."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import chain
from typing import Generic

from exactflow.checkers.flows import residual_arcs
from exactflow.model.network import Network
from exactflow.model.nodes import NodeT
from exactflow.numbers.kinds import INF, Number
from exactflow.numbers.text import brief
from exactflow.problems.max_flow.solving import Solution, optimum_of
from exactflow.support.frozen import Frozen

Successors = Sequence[Sequence[int]]


class MinimumCuts(Frozen, Generic[NodeT]):
    """Iterate for the source sides, smallest first; there may be exponentially many.

    All else takes O(n + m), and a search for each arc whose bounds are equal.
    An arc is in a cut as in `Solution.cut_arcs`.

    Attributes:
        network: the network.
        capacity: that of every minimum cut.
        unique: whether there is only one.
        smallest: the source side that all others hold.
        largest: the source side that holds all others.
        arcs_in_every: the ids of the arcs that every minimum cut has.
        arcs_in_some: the ids of those that at least one has.

    >>> cuts = minimum_cuts(Network([("s", "a", 1), ("a", "t", 1)], source="s", sink="t"))
    >>> cuts.arcs_in_every, cuts.arcs_in_some
    ((), (0, 1))
    """

    network: Network
    capacity: Number
    _successors: list[list[int]]
    _always: set[int]
    _never: set[int]
    _groups: list[list[int]]
    _group_of: dict[int, int]

    def __init__(self, subject: Network[NodeT] | Solution[NodeT]) -> None:
        network, optimum = optimum_of(subject, "minimum cut")
        indexed = network.graph.indexed
        successors: list[list[int]] = [[] for _ in range(indexed.node_count)]
        predecessors: list[list[int]] = [[] for _ in range(indexed.node_count)]
        for start, end, _, _ in residual_arcs(indexed, optimum.flow):
            successors[start].append(end)
            predecessors[end].append(start)
        always = set(reach(successors, indexed.sources, set()))
        never = set(reach(predecessors, indexed.sinks, set()))
        groups = components(successors, predecessors, always | never)
        self._initialize(
            network=network,
            capacity=optimum.value,
            _successors=successors,
            _always=always,
            _never=never,
            _groups=groups,
            _group_of={node: index for index, group in enumerate(groups) for node in group},
        )

    @property
    def unique(self) -> bool:
        return not self._groups

    @cached_property
    def smallest(self) -> frozenset[NodeT]:
        return frozenset(self.network.graph.names_of(self._always))

    @cached_property
    def largest(self) -> frozenset[NodeT]:
        return self.smallest.union(self.network.graph.names_of(self._group_of))

    @cached_property
    def arcs_in_every(self) -> tuple[int, ...]:
        return tuple(
            sorted(
                {
                    arc
                    for arc, tail, head in self._ways()
                    if tail in self._always and head in self._never
                }
            )
        )

    @cached_property
    def arcs_in_some(self) -> tuple[int, ...]:
        return tuple(
            sorted({arc for arc, tail, head in self._ways() if self._can_part(arc, tail, head)})
        )

    def __iter__(self) -> Iterator[frozenset[NodeT]]:
        """Counts in binary over the components. One can be taken once all that it leads to are."""
        needs = [
            {
                self._group_of[other]
                for node in group
                for other in self._successors[node]
                if other in self._group_of
            }
            - {index}
            for index, group in enumerate(self._groups)
        ]
        taken: dict[int, None] = {}
        while True:
            yield self.smallest.union(
                self.network.graph.names_of(chain.from_iterable(self._groups[i] for i in taken))
            )
            for index in reversed(range(len(self._groups))):
                if index in taken:
                    del taken[index]
                elif needs[index] <= taken.keys():
                    taken[index] = None
                    break
            else:
                return

    def __repr__(self) -> str:
        how_many = (
            "unique"
            if self.unique
            else f"several, with {len(self._group_of):,} node(s) on either side"
        )
        return f"<MinimumCuts of capacity {brief(self.capacity)}: {how_many}>"

    def _ways(self) -> Iterator[tuple[int, int, int]]:
        indexed = self.network.graph.indexed
        for arc, (tail, head) in enumerate(zip(indexed.tails, indexed.heads, strict=True)):
            yield arc, tail, head
            if arc in self.network.graph.undirected_arcs:
                yield arc, head, tail

    def _can_part(self, arc: int, tail: int, head: int) -> bool:
        """Whether some minimum cut holds the tail and not the head."""
        if tail in self._never or head in self._always:
            return False
        if tail in self._always or head in self._never:
            return True
        if self._group_of[head] >= self._group_of[tail]:
            return self._group_of[head] > self._group_of[tail]
        # Residual arcs lead only to earlier groups, so this one is open forward or has no width.
        indexed = self.network.graph.indexed
        has_no_width = indexed.upper[arc] is not INF and indexed.lower[arc] == indexed.upper[arc]
        return has_no_width and head not in reach(self._successors, [tail], self._always.copy())


def minimum_cuts(subject: Network[NodeT] | Solution[NodeT]) -> MinimumCuts[NodeT]:
    """Every minimum cut of a network, lazily, from one solution and O(n + m) more work.

    Args:
        subject: a network, which is solved first, or its solution.

    Returns:
        An immutable object that iterates over the source sides, and tells the smallest, the
        largest, and the arcs that are in some cut or in every one.

    Raises:
        InputError: if the network is infeasible or unbounded.

    >>> from exactflow import Network
    >>> cuts = minimum_cuts(Network([("s", "a", 1), ("a", "t", 1)], source="s", sink="t"))
    >>> cuts.unique, [sorted(side) for side in cuts]
    (False, [['s'], ['a', 's']])
    """
    return MinimumCuts(subject)


def reach(successors: Successors, starts: Iterable[int], seen: set[int]) -> list[int]:
    """The nodes not yet seen that the starts lead to; they are added to `seen`."""
    found = [node for node in starts if node not in seen]
    seen.update(found)
    for node in found:
        for other in successors[node]:
            if other not in seen:
                seen.add(other)
                found.append(other)
    return found


def components(
    successors: Successors, predecessors: Successors, excluded: set[int]
) -> list[list[int]]:
    """Those of the other nodes, in an order in which every edge leads to an earlier one."""
    finished, seen = [], set(excluded)
    for start in range(len(successors)):
        stack = [] if start in seen else [(start, iter(predecessors[start]))]
        seen.add(start)
        while stack:
            other = next((node for node in stack[-1][1] if node not in seen), None)
            if other is None:
                finished.append(stack.pop()[0])
            else:
                seen.add(other)
                stack.append((other, iter(predecessors[other])))
    placed = set(excluded)
    return [group for node in reversed(finished) if (group := reach(successors, [node], placed))]
