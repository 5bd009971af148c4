"""A network without its names: the form on which solvers and checkers compute."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence, Set
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from itertools import chain, repeat
from operator import is_, mul
from typing import TYPE_CHECKING

from exactflow.numbers.algebraic import Real
from exactflow.numbers.balances import net_outflows, total
from exactflow.numbers.columns import Column, FixedPoint, is_very_large
from exactflow.numbers.kinds import INF, NEG_INF, Infinity, Number, ratio
from exactflow.numbers.linear import Linear, as_linear
from exactflow.numbers.long_columns import LongColumn
from exactflow.numbers.storage import Indices
from exactflow.support.frozen import FrozenDict

if TYPE_CHECKING:
    from exactflow.support.compiling import Array

Flow = Sequence[Number]


@dataclass(frozen=True, eq=False, repr=False)
class IndexedNetwork:
    """Nodes are 0 to node_count - 1. Arc i carries between lower[i] and upper[i].

    An undirected edge is an arc whose lower bound is minus its capacity. Bounds may be INF and
    NEG_INF. Flow is conserved at every node but the sources and the sinks.

    The columns after `zero` are those that only some problems have.
    A large rational network has `Indices` for its ends, and columns for its bounds.
    """

    node_count: int
    tails: Sequence[int]
    heads: Sequence[int]
    lower: Sequence[Number]
    upper: Sequence[Number]
    sources: Sequence[int]
    sinks: Sequence[int]
    zero: Number = 0
    has_costs: bool = False  # Then each arc has a cost, and each node a supply.
    costs: Sequence[Number] = ()
    supplies: Sequence[Number] = ()
    # By arc, if there are edges: that of a unit from head to tail. An arc has minus its cost.
    reverse_costs: Sequence[Number] = ()
    # The least and the most that a node may send out, in place of its supply, which is zero.
    supply_ranges: Mapping[int, tuple[Number, Number]] = field(default_factory=FrozenDict)
    weights: Sequence[Number] = ()  # By node.
    node_capacities: Mapping[int, Number] = field(default_factory=FrozenDict)

    @property
    def arc_count(self) -> int:
        return len(self.tails)

    @cached_property
    def terminals(self) -> frozenset[int]:
        return frozenset((*self.sources, *self.sinks))

    @property
    def columns(self) -> tuple[Column, Column] | None:
        """`lower` and `upper`, if they are columns of one unit and one width."""
        lower, upper = self.lower, self.upper
        if not (isinstance(lower, Column) and isinstance(upper, Column)):
            return None
        are_alike = (lower.denominator, lower.is_wide) == (upper.denominator, upper.is_wide)
        return (lower, upper) if are_alike else None

    @property
    def packed_bounds(self) -> tuple[FixedPoint, FixedPoint] | None:
        """`columns`, or else the long columns that some networks of doubles have."""
        if isinstance(self.lower, LongColumn) and isinstance(self.upper, LongColumn):
            return self.lower, self.upper
        return self.columns

    @cached_property
    def has_lower_bounds(self) -> bool:
        if isinstance(self.lower, FixedPoint):
            return not self.lower.is_zero
        return not all(map(is_, self.lower, repeat(self.zero)))

    @cached_property
    def number_types(self) -> frozenset[type]:
        """Those of the arcs' bounds."""
        lower = types_in(self.lower) if self.has_lower_bounds else {type(self.zero)}
        return types_in(self.upper) | lower

    @cached_property
    def all_number_types(self) -> frozenset[type]:
        return self.number_types.union(*map(types_in, filter(None, self.other_numbers)))

    @property
    def other_numbers(self) -> tuple[Collection[Number], ...]:
        """All but the arcs' bounds."""
        ends = list(chain.from_iterable(self.supply_ranges.values()))
        by_node = self.supplies, ends, self.weights, self.node_capacities.values()
        return self.costs, self.reverse_costs, *by_node

    @property
    def has_supplies(self) -> bool:
        return bool(self.supply_ranges) or any(supply != self.zero for supply in self.supplies)

    @property
    def has_wide_costs(self) -> bool:
        """Whether it is beyond the plain model, of one cost for an arc and one supply a node."""
        return bool(self.reverse_costs or self.supply_ranges)

    @cached_property
    def supply_bounds(self) -> tuple[Sequence[Number], Sequence[Number]]:
        """By node, the least that it may send out, net; and the most."""
        least, most = list(self.supplies), list(self.supplies)
        for node, ends in self.supply_ranges.items():
            least[node], most[node] = ends
        return least, most

    def supplies_nearest_to(self, flow: Flow) -> Sequence[Number]:
        """`supplies`, and from each range the amount nearest to what the flow sends out."""
        if not self.supply_ranges:
            return self.supplies
        supplies, sent = list(self.supplies), self.net_outflows(flow)
        for node, (least, most) in self.supply_ranges.items():
            raised = sent[node] if least is NEG_INF else max(sent[node], least)
            supplies[node] = raised if most is INF else min(raised, most)
        return supplies

    def reverse_cost(self, arc: int) -> Number:
        return self.reverse_costs[arc] if self.reverse_costs else self.zero - self.costs[arc]

    def cost_of(self, flow: Flow) -> Number:
        if self.reverse_costs:
            zero, rows = self.zero, zip(self.costs, self.reverse_costs, flow, strict=True)
            return total([back * (zero - x) if x < zero else c * x for c, back, x in rows], zero)
        if isinstance(flow, Column) and isinstance(self.costs, Column):
            used = flow.nonzero().nonzero()[0]
            costs, amounts = self.costs.take(used), flow.take(used)
            count = sum(map(mul, costs.whole_counts(), amounts.whole_counts()))
            return ratio(count, costs.denominator * amounts.denominator)
        pairs = zip(self.costs, flow, strict=True)
        return total([cost * x for cost, x in pairs if x != self.zero], self.zero)

    @property
    def is_rational(self) -> bool:
        return self.number_types <= {int, Fraction, Infinity}

    def net_outflows(self, flow: Flow) -> list[Number]:
        """For each node, what it sends out less what it takes in."""
        return net_outflows(self.node_count, self.tails, self.heads, flow, self.zero)

    def crossing_arcs(self, inside: Sequence[bool] | Array) -> tuple[list[int], list[int]]:
        """The arcs that leave a node set, and those that enter it."""
        if not isinstance(inside, Sequence) or is_very_large(self.arc_count):
            import numpy as np

            mask = np.asarray(inside, bool)
            at_tail, at_head = (mask[Indices.of(x).array] for x in (self.tails, self.heads))
            leaves, enters = at_tail > at_head, at_tail < at_head
            return leaves.nonzero()[0].tolist(), enters.nonzero()[0].tolist()
        ends = enumerate(zip(self.tails, self.heads, strict=True))
        crossing = [arc for arc, (tail, head) in ends if inside[tail] != inside[head]]
        leaving = [arc for arc in crossing if inside[self.tails[arc]]]
        return leaving, [arc for arc in crossing if inside[self.heads[arc]]]

    def arcs_between(self, ends: Set[tuple[int, int]]) -> dict[tuple[int, int], int]:
        """The last arc for each (tail, head) that has one, with no object made for any other."""
        arcs: Iterable[int] = range(self.arc_count)
        if isinstance(self.tails, Indices) and isinstance(self.heads, Indices):
            import numpy as np

            keys = self.tails.array.astype(np.int64) * self.node_count + self.heads.array
            wanted = np.array([tail * self.node_count + head for tail, head in ends], np.int64)
            arcs = np.flatnonzero(np.isin(keys, wanted)).tolist()
        return {pair: arc for arc in arcs if (pair := (self.tails[arc], self.heads[arc])) in ends}

    def zero_flow(self) -> Flow:
        """`lower` itself where that is all zero, which engines take as a sign of the plain case."""
        if not self.has_lower_bounds:
            return self.lower
        if isinstance(self.lower, LongColumn):
            return self.lower.zeros(self.arc_count)
        if isinstance(self.lower, Column):
            return Column.zeros(self.arc_count, self.lower.denominator, is_wide=self.lower.is_wide)
        return [self.zero] * self.arc_count

    def at(self, point: Real, *, clamp: bool = False) -> IndexedNetwork:
        """A parametric network at one λ. `clamp` reads a capacity below zero as zero."""
        indexed = self.linear_above(point, clamp=clamp)
        return indexed._with_bounds(lambda x: x.at(point) if isinstance(x, Linear) else x)

    def just_above(self, start: Real, end: Real, *, clamp: bool = False) -> IndexedNetwork:
        """The network in linear functions of λ - start, ordered as they are just above `start`.

        If `end` is `start`, there is nothing above it, so the functions are constant.
        """
        indexed = self.linear_above(start, clamp=clamp)
        indexed = indexed.at(start) if start == end else indexed
        shifted = indexed._with_bounds(lambda x: as_linear(x).shifted(start))
        return replace(shifted, zero=Linear(0, 0))

    def linear_above(self, point: Real, *, clamp: bool) -> IndexedNetwork:
        """The linear bounds that hold just above the point: clamping shuts the negative arcs."""
        if not clamp:
            return self
        lower, upper = list(self.lower), list(self.upper)
        for arc, capacity in enumerate(self.upper):
            if isinstance(capacity, Linear) and capacity.shifted(point) < 0:
                lower[arc] = upper[arc] = 0
        return replace(self, lower=lower, upper=upper)

    def _with_bounds(self, convert: Callable[[Number], Number]) -> IndexedNetwork:
        lower, upper = (
            [bound if isinstance(bound, Infinity) else convert(bound) for bound in bounds]
            for bounds in (self.lower, self.upper)
        )
        return replace(self, lower=lower, upper=upper)

    def reversed(self) -> IndexedNetwork:
        """Every arc turned round, and sources and sinks swapped. It has the same flows."""
        return replace(
            self, tails=self.heads, heads=self.tails, sources=self.sinks, sinks=self.sources
        )


def types_in(numbers: Iterable[Number]) -> frozenset[type]:
    return (
        numbers.number_types if isinstance(numbers, FixedPoint) else frozenset(map(type, numbers))
    )
