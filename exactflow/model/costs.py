"""Costs and supplies, in the form on which solvers and checkers compute."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain
from operator import mul

from exactflow.errors import InputError
from exactflow.model.arcs import mixes
from exactflow.model.indexed import Flow, IndexedNetwork, types_in
from exactflow.numbers.balances import total
from exactflow.numbers.columns import Column
from exactflow.numbers.conversion import BUILT_IN_TYPES
from exactflow.numbers.kinds import INF, Number, ratio


@dataclass(frozen=True, eq=False, repr=False)
class IndexedCosts:
    """A cost for each arc of `indexed`, and a supply for each node. Either can be a `Column`."""

    indexed: IndexedNetwork
    costs: Sequence[Number]
    supplies: Sequence[Number]

    @cached_property
    def number_types(self) -> frozenset[type]:
        return self.indexed.number_types | types_in(self.costs) | types_in(self.supplies)

    @property
    def has_supplies(self) -> bool:
        return any(supply != self.indexed.zero for supply in self.supplies)

    def cost_of(self, flow: Flow) -> Number:
        zero = self.indexed.zero
        if isinstance(flow, Column) and isinstance(self.costs, Column):
            used = flow.nonzero().nonzero()[0]
            costs, amounts = self.costs.take(used), flow.take(used)
            count = sum(map(mul, costs.whole_counts(), amounts.whole_counts()))
            return ratio(count, costs.denominator * amounts.denominator)
        return total([c * x for c, x in zip(self.costs, flow, strict=True) if x != zero], zero)


def with_common_zero(problem: IndexedCosts) -> IndexedCosts:
    """With a number type of the user's, all numbers have to mix and multiply, and share a zero."""
    if problem.number_types <= BUILT_IN_TYPES:
        return problem
    indexed = problem.indexed
    columns = indexed.lower, indexed.upper, problem.costs, problem.supplies
    sample = next(x for x in chain(*columns) if type(x) not in BUILT_IN_TYPES)
    zero = sample - sample
    lower, upper, costs, supplies = (
        tuple(zero if type(x) is int and x == 0 else x for x in column) for column in columns
    )
    samples = {type(x): x for x in chain(lower, upper, costs, supplies) if x is not INF}
    _require_ring(zero, samples.values())
    return IndexedCosts(replace(indexed, lower=lower, upper=upper, zero=zero), costs, supplies)


def _require_ring(zero: Number, samples: Collection[Number]) -> None:
    own = type(zero).__name__
    for number in samples:
        if not mixes(zero, number):
            raise InputError(f"the number type {type(number).__name__} does not mix with {own}")
    try:
        can_multiply = all(mixes(zero, x * y) for x in samples for y in samples)
    except (TypeError, AttributeError):
        can_multiply = False
    if not can_multiply:
        raise InputError(f"a total cost needs products, and the number type {own} has none")
