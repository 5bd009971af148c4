"""A maximum matching as a flow of units, and its cover and Hall sets by alternating paths."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import compress
from typing import NamedTuple, cast

from exactflow.core.solving import Result, Solver, solve, taking_network
from exactflow.model.graph import Graph
from exactflow.model.indexed import IndexedNetwork
from exactflow.model.network import Network
from exactflow.model.nodes import LEFT
from exactflow.numbers.columns import Column
from exactflow.numbers.storage import Indices
from exactflow.problems.matching.checking import Matched
from exactflow.problems.matching.matrices import pairs_in
from exactflow.problems.matching.problem import MatchingProblem
from exactflow.solvers.surpluses import is_worth_arrays, route_surpluses
from exactflow.support.wording import counted


@taking_network
@dataclass(frozen=True, repr=False, eq=False)
class Matching(Result):
    """A maximum matching with its proof. Each property takes O(n) time at most.

    Attributes:
        problem: the pairs that were given.
        certificate: the claim and its witness, which `write` saves.
        verdict: the checker's.

    >>> matching = maximum_matching([("ann", "weld"), ("bob", "weld")])
    >>> matching.left_cover, matching.right_cover
    (frozenset(), frozenset({'weld'}))
    """

    problem: MatchingProblem
    certificate: Matched

    @cached_property
    def network(self) -> Network:
        """The same graph as a `Network`, which `check` takes too."""
        return Network.of_graph(self.graph)

    @property
    def pairs(self) -> tuple[tuple[Hashable, Hashable], ...]:
        """The (left, right) pairs chosen, in the order in which they were given."""
        return tuple(self.certificate.pairs)

    @cached_property
    def left_cover(self) -> frozenset[Hashable]:
        """With `right_cover`, as many nodes as there are `pairs`, which meet every pair given."""
        return frozenset(self.certificate.left_cover)

    @cached_property
    def right_cover(self) -> frozenset[Hashable]:
        return frozenset(self.certificate.right_cover)

    @cached_property
    def left_hall_set(self) -> frozenset[Hashable]:
        """Left nodes that outnumber their possible partners by as many as stay unmatched."""
        return frozenset(self.certificate.left_hall_set)

    @cached_property
    def right_hall_set(self) -> frozenset[Hashable]:
        return frozenset(self.certificate.right_hall_set)

    def __repr__(self) -> str:
        lefts, rights = map(len, self.graph.sides.values())
        sides = f"{lefts:,} on the left and {rights:,} on the right"
        return f"<Matching: {counted(len(self.pairs), 'pair')} of {sides}, {self.verdict.status}>"


def maximum_matching(pairs: Iterable[Sequence[Hashable]]) -> Matching:
    """As many of the pairs as can be chosen with no node in two; already checked.

    Args:
        pairs: (left, right) for each pair that may be matched. The two sides' names are separate.
            In a SciPy sparse matrix, each stored entry is the pair (row, column).

    Returns:
        The matching, a vertex cover of the same size, and for each side the Hall set that explains
        its unmatched nodes. It costs one maximum flow, and O(n + m) for checking.

    Raises:
        InputError: for an entry that is no pair, which it names.
        SolverError: if the checker rejects the answer.

    >>> matching = maximum_matching([("ann", "weld"), ("bob", "weld"), ("cy", "paint")])
    >>> len(matching.pairs), sorted(matching.left_hall_set)
    (2, ['ann', 'bob'])
    """
    return solve(MatchingProblem(pairs_in(pairs)))


class _Positions(NamedTuple):
    """The nodes of a `Matched`."""

    lefts: list[int]
    rights: list[int]
    left_cover: list[int]
    right_cover: list[int]
    left_hall_set: list[int]
    right_hall_set: list[int]


def propose_matching(network: Graph) -> Matched:
    indexed, name = network.indexed, network.plain_names.__getitem__
    match = _match_in_arrays if is_worth_arrays(indexed.arc_count) else _match_in_lists
    found = match(indexed, len(network.sides[LEFT]))
    lefts, rights, *sets = (tuple(map(name, nodes)) for nodes in found)
    return Matched(len(lefts), tuple(zip(lefts, rights, strict=True)), *sets)


def _match_in_lists(indexed: IndexedNetwork, left_count: int) -> _Positions:
    tails, heads = list(indexed.tails), list(indexed.heads)
    lefts, rights = range(left_count), range(left_count, indexed.node_count)
    surpluses = [1] * len(lefts) + [-1] * len(rights)
    flow, stuck = route_surpluses(tails, heads, [1] * len(tails), surpluses, 0)
    partner, is_stuck = (
        dict(compress(zip(tails, heads, strict=True), flow)),
        set(stuck).__contains__,
    )
    return _Positions(
        list(partner),
        list(partner.values()),
        left_cover=[node for node in lefts if not is_stuck(node)],
        right_cover=[node for node in rights if is_stuck(node)],
        left_hall_set=[node for node in lefts if is_stuck(node)],
        right_hall_set=_right_hall_set(tails, heads, rights, partner),
    )


def _match_in_arrays(indexed: IndexedNetwork, left_count: int) -> _Positions:
    import numpy as np

    from exactflow.solvers.packed import reached_from

    tails, heads = Indices.of(indexed.tails), Indices.of(indexed.heads)
    nodes = np.arange(indexed.node_count)
    is_left = nodes < left_count
    units = Column.of_counts(np.ones(len(tails), np.int64))
    surpluses = Column.of_counts(np.where(is_left, 1, -1))
    flow, stuck = route_surpluses(tails, heads, units, surpluses, 0)
    lefts, rights = (x.array[cast("Column", flow).nonzero()] for x in (tails, heads))
    is_stuck = np.zeros_like(is_left)
    is_stuck[Indices.of(stuck).array] = True

    # From an unmatched right node to a left one that could take it, and on to that one's partner.
    partner, is_unmatched = nodes.copy(), ~is_left
    partner[lefts], is_unmatched[rights] = rights, False
    is_rival = reached_from(is_unmatched, heads.array.astype(np.int64), partner[tails.array])
    sets = is_left & ~is_stuck, is_stuck & ~is_left, is_stuck & is_left, is_rival & ~is_left
    return _Positions(lefts.tolist(), rights.tolist(), *(nodes[x].tolist() for x in sets))


def _right_hall_set(
    tails: Sequence[int], heads: Sequence[int], rights: range, partner: dict[int, int]
) -> list[int]:
    """The unmatched right nodes, and those whose partner one of the set could take."""
    found = set(rights).difference(partner.values())
    if not found:
        return []
    rivals: dict[int, list[int]] = {right: [] for right in rights}
    for left, right in zip(tails, heads, strict=True):
        rivals[right].append(partner.get(left, right))
    queue = list(found)
    for right in queue:
        new = set(rivals[right]) - found
        found |= new
        queue += new
    return sorted(found)


SOLVER = Solver(propose_matching, Matching)
