"""Picard's reduction: gains pay for what they need, and the closure is where some is left."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Generic, overload

from exactflow.core.solving import Result, Solver, solve
from exactflow.model.graph import Graph
from exactflow.model.nodes import NodeT
from exactflow.numbers.balances import total
from exactflow.numbers.columns import Column
from exactflow.numbers.kinds import Number, ratio
from exactflow.numbers.storage import Indices
from exactflow.numbers.text import brief
from exactflow.problems.closure.checking import BestClosure
from exactflow.problems.closure.problem import ClosureProblem
from exactflow.solvers.surpluses import route_surpluses
from exactflow.support.wording import counted


@dataclass(frozen=True, repr=False, eq=False)
class Closure(Result, Generic[NodeT]):
    """The smallest best closure, with its proof. Each property takes O(n + m) time at most.

    Attributes:
        problem: the weights and the requirements.
        certificate: the claim and its witness, which `write` saves.
        verdict: the checker's.

    >>> best = maximum_closure({"bricks": 70, "kiln": -50}, [("bricks", "kiln")])
    >>> best.value, best.flow
    (20, (50,))
    """

    problem: ClosureProblem[NodeT]
    certificate: BestClosure

    @property
    def value(self) -> Number:
        """The sum of the weights of `nodes`."""
        return self.graph.public(self.certificate.value)

    @cached_property
    def nodes(self) -> frozenset[NodeT]:
        """The nodes that every best closure holds. They are one themselves."""
        return frozenset(self.certificate.nodes)

    @cached_property
    def flow(self) -> tuple[Number, ...]:
        """For each requirement (a, b), what a pays b. The gains left over add up to `value`."""
        return self.graph.all_public(self.certificate.flow)

    def __repr__(self) -> str:
        size = (
            f"{len(self.certificate.nodes):,} of {counted(len(self.graph.indexed.weights), 'node')}"
        )
        return f"<Closure: value {brief(self.certificate.value)}, {size}, {self.verdict.status}>"


@overload
def maximum_closure(
    weights: Mapping[NodeT, object], requires: Iterable[object] | None = None
) -> Closure[NodeT]: ...
@overload
def maximum_closure(
    weights: Iterable[object], requires: Iterable[object] | None = None
) -> Closure: ...
def maximum_closure(weights: Iterable[object], requires: Iterable[object] | None = None) -> Closure:
    """The set of greatest weight that holds all that its nodes need; already checked.

    Args:
        weights: a finite weight, of either sign, for each node: a dict, or a list or an array for
            the nodes 0, 1, 2, ...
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
    return solve(ClosureProblem(weights, requires))


def propose_closure(network: Graph) -> BestClosure:
    indexed, weights = network.indexed, network.indexed.weights
    flow, nodes = route_surpluses(
        indexed.tails, indexed.heads, indexed.upper, weights, indexed.zero
    )
    if isinstance(weights, Column) and isinstance(nodes, Indices):
        value = ratio(sum(weights.take(nodes.array).whole_counts()), weights.denominator)
    else:
        value = total([weights[node] for node in nodes], indexed.zero)
    return BestClosure(value, network.node_list(nodes), flow)


SOLVER = Solver(propose_closure, Closure)
