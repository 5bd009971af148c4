"""Picard's reduction: gains pay for what they need, and the closure is where some is left."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from exactflow.core.solving import accepted
from exactflow.model.verdict import Verdict
from exactflow.numbers.balances import total
from exactflow.numbers.text import brief
from exactflow.problems.closure.checking import BestClosure, check_closure
from exactflow.problems.closure.problem import Requirements
from exactflow.solvers.surpluses import route_surpluses
from exactflow.support.display import Explained
from exactflow.support.wording import counted


@dataclass(frozen=True, repr=False, eq=False)
class Closure(Explained):
    """The smallest best closure, with its proof. Each property takes O(n + m) time at most.

    Attributes:
        verdict: the checker's.

    >>> best = maximum_closure({"bricks": 70, "kiln": -50}, [("bricks", "kiln")])
    >>> best.value, best.flow
    (20, (50,))
    """

    _network: Requirements
    _claim: BestClosure
    verdict: Verdict

    @property
    def value(self) -> Any:
        """The sum of the weights of `nodes`."""
        return self._network._public(self._claim.value)

    @cached_property
    def nodes(self) -> frozenset[Hashable]:
        """The nodes that every best closure holds. They are one themselves."""
        return frozenset(self._claim.nodes)

    @cached_property
    def flow(self) -> tuple[Any, ...]:
        """For each requirement (a, b), what a pays b. The gains left over add up to `value`."""
        return tuple(map(self._network._public, self._claim.flow))

    def __repr__(self) -> str:
        size = f"{len(self._claim.nodes):,} of {counted(len(self._network._weights), 'node')}"
        return f"<Closure: value {brief(self._claim.value)}, {size}, {self.verdict.status}>"


def maximum_closure(weights: Mapping[Any, Any], requires: Iterable[Sequence[Hashable]]) -> Closure:
    """The set of greatest weight that holds all that its nodes need; already checked.

    Args:
        weights: a finite weight, of either sign, for each node.
        requires: (a, b) for each a that can be taken only with b. Cycles are allowed.

    Returns:
        The smallest best set, which may be empty, and a flow along the requirements that bounds
        every closure. It costs one maximum flow, and O(n + m) for checking.

    Raises:
        InputError: for a bad weight or requirement, or a node with no weight; it names which.
        SolverError: if the checker rejects the answer.

    >>> weights = {"bricks": 70, "herbs": 10, "kiln": -50, "dryer": "-20.5"}
    >>> best = maximum_closure(weights, [("bricks", "kiln"), ("herbs", "dryer")])
    >>> best.value, sorted(best.nodes)
    (20, ['bricks', 'kiln'])
    """
    network = Requirements._of(weights, requires)
    return Closure(network, *accepted(network, propose_closure, check_closure))


def propose_closure(network: Requirements) -> BestClosure:
    indexed, weights = network._indexed, network._weights
    flow, nodes = route_surpluses(
        indexed.tails, indexed.heads, indexed.upper, weights, indexed.zero
    )
    value = total([weights[node] for node in nodes], indexed.zero)
    return BestClosure(value, network._names_of(nodes), flow)
