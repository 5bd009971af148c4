"""A maximum matching as a flow of units, and its cover and Hall sets by alternating paths.

A large one goes to a kernel of its own, which needs no capacities.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import compress
from typing import TYPE_CHECKING, Generic, overload

from exactflow.core.solving import Result, Solver, solve, taking_network
from exactflow.model.graph import Graph
from exactflow.model.network import Network, Rows
from exactflow.model.nodes import LEFT, LeftT, NodeList, RightT
from exactflow.numbers.storage import Indices
from exactflow.problems.matching.checking import Matched, Pairs
from exactflow.problems.matching.problem import MatchingProblem
from exactflow.solvers.surpluses import is_worth_arrays, route_surpluses
from exactflow.support.wording import counted

if TYPE_CHECKING:
    from exactflow.support.compiling import Array


@taking_network
@dataclass(frozen=True, repr=False, eq=False)
class Matching(Result, Generic[LeftT, RightT]):
    """A maximum matching with its proof. Each property takes O(n) time at most.

    Attributes:
        problem: the pairs that were given.
        certificate: the claim and its witness, which `write` saves.
        verdict: the checker's.

    >>> matching = maximum_matching([("ann", "weld"), ("bob", "weld")])
    >>> matching.left_cover, matching.right_cover
    (frozenset(), frozenset({'weld'}))
    """

    problem: MatchingProblem[LeftT, RightT]
    certificate: Matched

    @cached_property
    def network(self) -> Network:
        """The same graph as a `Network`, which `check` takes too."""
        return Network.of_graph(self.graph)

    @cached_property
    def pairs(self) -> tuple[tuple[LeftT, RightT], ...]:
        """The (left, right) pairs chosen, in the order in which they were given."""
        return tuple(self.certificate.pairs)

    @cached_property
    def left_cover(self) -> frozenset[LeftT]:
        """With `right_cover`, as many nodes as there are `pairs`, which meet every pair given."""
        return frozenset(self.certificate.left_cover)

    @cached_property
    def right_cover(self) -> frozenset[RightT]:
        return frozenset(self.certificate.right_cover)

    @cached_property
    def left_hall_set(self) -> frozenset[LeftT]:
        """Left nodes that outnumber their possible partners by as many as stay unmatched."""
        return frozenset(self.certificate.left_hall_set)

    @cached_property
    def right_hall_set(self) -> frozenset[RightT]:
        return frozenset(self.certificate.right_hall_set)

    def __repr__(self) -> str:
        lefts, rights = map(len, self.graph.sides.values())
        sides = f"{lefts:,} on the left and {rights:,} on the right"
        return f"<Matching: {counted(len(self.pairs), 'pair')} of {sides}, {self.verdict.status}>"


@overload
def maximum_matching(pairs: Rows[LeftT, RightT]) -> Matching[LeftT, RightT]: ...
@overload
def maximum_matching(pairs: Iterable[object]) -> Matching: ...
def maximum_matching(pairs: Iterable[object]) -> Matching:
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
    return solve(MatchingProblem(pairs))


def propose_matching(network: Graph) -> Matched:
    if is_worth_arrays(network.indexed.arc_count):
        return _matched_in_arrays(network)
    tails, heads = list(network.indexed.tails), list(network.indexed.heads)
    names = network.plain_names
    lefts = range(len(network.sides[LEFT]))
    rights = range(len(lefts), len(names))
    surpluses = [1] * len(lefts) + [-1] * len(rights)
    flow, stuck = route_surpluses(tails, heads, [1] * len(tails), surpluses, 0)
    pairs = list(compress(zip(tails, heads, strict=True), flow))
    is_stuck = set(stuck).__contains__
    return Matched(
        len(pairs),
        [(names[left], names[right]) for left, right in pairs],
        left_cover=[names[node] for node in lefts if not is_stuck(node)],
        right_cover=[names[node] for node in rights if is_stuck(node)],
        left_hall_set=[names[node] for node in lefts if is_stuck(node)],
        right_hall_set=[names[node] for node in _right_hall_set(tails, heads, rights, dict(pairs))],
    )


def _matched_in_arrays(network: Graph) -> Matched:
    import numpy as np

    from exactflow.solvers.bipartite import match

    def named(nodes: "Array") -> NodeList:
        return NodeList(network.plain_names, Indices.of(nodes))

    indexed, left_count = network.indexed, len(network.sides[LEFT])
    tails, heads = Indices.of(indexed.tails).array, Indices.of(indexed.heads).array
    mate, is_avoidable = match(left_count, indexed.node_count, tails, heads)
    lefts = tails[mate[tails] == heads]
    lefts = lefts[np.sort(np.unique(lefts, return_index=True)[1])]  # A pair may be given twice.
    is_stuck = is_avoidable[lefts]
    return Matched(
        len(lefts),
        Pairs(named(lefts), named(mate[lefts])),
        left_cover=named(np.sort(lefts[~is_stuck])),
        right_cover=named(np.sort(mate[lefts[is_stuck]])),
        left_hall_set=named(np.flatnonzero(is_avoidable[:left_count])),
        right_hall_set=named(np.flatnonzero(is_avoidable[left_count:]) + left_count),
    )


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
