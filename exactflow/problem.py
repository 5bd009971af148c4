"""A network without its names: the form on which solvers and checkers compute."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import repeat
from operator import is_

from exactflow.numbers.algebraic import Real
from exactflow.numbers.kinds import INF, NEG_INF, Number
from exactflow.numbers.linear import Linear

Flow = Sequence[Number]


@dataclass(frozen=True, eq=False, repr=False)
class Problem:
    """Nodes are 0 to node_count - 1. Arc i carries between lower[i] and upper[i].

    An undirected edge is an arc whose lower bound is minus its capacity. Bounds may be INF and
    NEG_INF. Flow is conserved at every node but the sources and the sinks.
    """

    node_count: int
    tails: Sequence[int]
    heads: Sequence[int]
    lower: Sequence[Number]
    upper: Sequence[Number]
    sources: Sequence[int]
    sinks: Sequence[int]
    zero: Number = 0

    @property
    def arc_count(self) -> int:
        return len(self.tails)

    @cached_property
    def terminals(self) -> frozenset[int]:
        return frozenset((*self.sources, *self.sinks))

    @cached_property
    def has_lower_bounds(self) -> bool:
        return not all(map(is_, self.lower, repeat(self.zero)))

    @cached_property
    def number_types(self) -> frozenset[type]:
        lower = self.lower if self.has_lower_bounds else [self.zero]
        return frozenset(map(type, self.upper)) | frozenset(map(type, lower))

    def at(self, point: Real, *, clamp: bool = False) -> Problem:
        """A parametric problem at one λ. `clamp` reads a capacity below zero as zero."""
        lower = [x.at(point) if isinstance(x, Linear) else x for x in self.lower]
        upper = [x.at(point) if isinstance(x, Linear) else x for x in self.upper]
        if clamp:
            lower = [x if x is NEG_INF else min(x, 0) for x in lower]
            upper = [x if x is INF else max(x, 0) for x in upper]
        return replace(self, lower=lower, upper=upper)

    def reversed(self) -> Problem:
        """Every arc turned round, and sources and sinks swapped. It has the same flows."""
        return replace(
            self, tails=self.heads, heads=self.tails, sources=self.sinks, sinks=self.sources
        )
