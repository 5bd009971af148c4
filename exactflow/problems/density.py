"""`densest_subgraph`, and what it returns."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from exactflow.checkers.questions.density import check_densest
from exactflow.errors import InputError
from exactflow.model.network import Network
from exactflow.model.questions.density import Densest, weighted_graph
from exactflow.model.verdict import Verdict
from exactflow.numbers.balances import quotient
from exactflow.numbers.kinds import Number
from exactflow.numbers.text import brief
from exactflow.problems.accepting import accepted
from exactflow.solvers.questions.density import propose_densest
from exactflow.support.display import Explained
from exactflow.support.wording import counted


@dataclass(frozen=True, repr=False, eq=False)
class DensestSubgraph(Explained):
    """The largest densest set, with its proof. Each property takes O(n + m) time at most.

    With a number type of your own, `density` and `shares` need it to divide exactly by an int.

    Attributes:
        verdict: the checker's.

    >>> densest = densest_subgraph([("a", "b", 4)])
    >>> densest.density, densest.shares
    (2, ((2, 2),))
    """

    _network: Network
    _claim: Densest
    verdict: Verdict

    @cached_property
    def nodes(self) -> frozenset[Hashable]:
        """The nodes of all densest sets together. They are one themselves."""
        return frozenset(self._claim.nodes)

    @property
    def weight(self) -> Any:
        """That of the edges with both ends in `nodes`."""
        return self._network._public(self._claim.weight)

    @property
    def density(self) -> Any:
        """`weight` per node."""
        return self._network._public(self._per_node(self._claim.weight))

    @cached_property
    def shares(self) -> tuple[tuple[Any, Any], ...]:
        """Each edge's weight, split between its two ends. No node has more than `density`."""
        public, firsts = self._network._public, map(self._per_node, self._claim.scaled_shares)
        edges = zip(firsts, self._network._indexed.upper, strict=True)
        return tuple((public(first), public(weight - first)) for first, weight in edges)

    def _per_node(self, number: Number) -> Number:
        return quotient(number, len(self._claim.nodes))

    def _spelt_per_node(self, number: Number) -> str:
        try:
            return brief(self._per_node(number))
        except InputError:
            return f"{brief(number)} / {len(self._claim.nodes)}"

    def __repr__(self) -> str:
        density = self._spelt_per_node(self._claim.weight)
        size = f"{len(self._claim.nodes):,} of {counted(self._network._indexed.node_count, 'node')}"
        return f"<DensestSubgraph: density {density}, {size}, {self.verdict.status}>"


def densest_subgraph(edges: Iterable[Sequence[Any]]) -> DensestSubgraph:
    """The set of nodes with the most weight inside it per node; already checked.

    Args:
        edges: undirected (u, v) or (u, v, weight). A weight is finite and not negative, and 1 if
            it is left out. Parallel edges add up, and a loop counts once.

    Returns:
        The largest densest set, and a split of each edge's weight that leaves no node above the
        density. It costs at most n + 1 maximum flows, most on part of the graph and seldom more
        than ten, and O(n + m) for checking.

    Raises:
        InputError: for a bad edge, which it names, or if there is none.
        SolverError: if the checker rejects the answer.

    >>> densest = densest_subgraph([("a", "b"), ("b", "c"), ("c", "a", 2), ("c", "d", "1/2")])
    >>> densest.density, sorted(densest.nodes)
    (Fraction(4, 3), ['a', 'b', 'c'])
    """
    graph = weighted_graph(edges)
    return DensestSubgraph(graph, *accepted(graph, propose_densest, check_densest))
