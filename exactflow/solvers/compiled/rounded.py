"""A maximum flow of the network with its capacities rounded down, made finer round by round."""

from collections.abc import Sequence
from functools import cached_property
from math import lcm
from typing import NamedTuple

import gmpy2
import numpy as np

from exactflow.model.indexed import Flow, IndexedNetwork
from exactflow.numbers.algebraic import Algebraic, Real, rough_enclosure
from exactflow.numbers.balances import total
from exactflow.numbers.kinds import (
    INF,
    NEG_INF,
    Infinity,
    Number,
    Rational,
    denominators,
    numerators,
    of_lowest_terms,
)
from exactflow.numbers.sign import FIRST_BITS
from exactflow.numbers.storage import Indices
from exactflow.numbers.terms import enclose
from exactflow.solvers.compiled import whole
from exactflow.solvers.compiled.counts import NARROW_AMPLE
from exactflow.solvers.compiled.residual import SINK, SOURCE, Arcs, ranks
from exactflow.support.compiling import Array

# Rounding down loses less than this many units of any one amount.
ROUNDING_LOSS = 2
# Counts below 2**this can be added and subtracted in int64.
_SAFE_BITS = 62
_LARGEST_COMMON_DENOMINATOR = 2**128
# The flow still to be found is below 2**_WORKING_BITS units, so any capacity can be cut to that.
_WORKING_BITS = NARROW_AMPLE.bit_length() - 1


class _Scale(NamedTuple):
    """The unit 1 / (denominator * 2**shift)."""

    denominator: int
    shift: int

    @property
    def units_per_one(self) -> tuple[int, int]:
        """As (numerator, denominator)."""
        return self.denominator << max(self.shift, 0), 1 << max(-self.shift, 0)

    @property
    def bits(self) -> int:
        """One is less than 2**bits units."""
        return self.denominator.bit_length() + self.shift

    def in_gmp(self, counts: Array) -> list[Number]:
        """So many units each, as rationals of GMP."""
        up, down = self.units_per_one
        return [gmpy2.mpq(count * down, up) for count in counts.tolist()]


class _ResidualCapacities:
    """How much more each arc can carry one way. An infinite amount is held as 0, and marked."""

    def __init__(self, residuals: Sequence[Real | Infinity], kinds: frozenset[type]) -> None:
        self.exact = objects(residuals)
        self.unlimited = (
            [i for i, x in enumerate(residuals) if x is INF] if Infinity in kinds else []
        )
        self.exact[self.unlimited] = 0
        self.kinds = kinds
        self._ratios = None if Algebraic in kinds else _ratios_of(self.exact.tolist())

    def bits_of_sum(self, arcs: Array) -> int:
        """A whole number b such that these arcs' finite capacities add up to less than 2**b."""
        if self._ratios is None or self._ratios.dtype == object:
            return max(map(_bits_above, self.exact[arcs]), default=0) + len(arcs).bit_length()
        tops, bottoms = self._ratios[arcs].T
        return sum((-(-tops // bottoms)).tolist(), 0).bit_length()

    def common_denominator(self, common: int) -> int | None:
        """A multiple of the one given. None if it is huge, as many small ones soon make it."""
        if self._ratios is None:
            return None
        for denominator in self._ratios[:, 1]:
            common = lcm(common, int(denominator))
            if common > _LARGEST_COMMON_DENOMINATOR:
                return None
        return common

    def in_units(self, scale: _Scale) -> Array:
        """Rounded down; of int64 where all fit with a bit to spare, else of Python's integers."""
        if self._ratios is None:
            return _as_array([_round_down(x, scale) for x in self.exact])
        (up, down), (tops, bottoms) = scale.units_per_one, self._ratios.T
        if tops.dtype != object and down == 1:
            wholes, rests = np.divmod(tops, bottoms)
            if (int(np.maximum(wholes, rests).max(initial=0)) + 1) * up <= 2**_SAFE_BITS:
                counts: Array = wholes * up + rests * up // bottoms
                return counts
        arcs, places = self._different
        tops, bottoms = self._ratios[arcs].astype(object).T
        return _as_array(tops * up // (bottoms if down == 1 else bottoms * down))[places]

    @cached_property
    def _different(self) -> tuple[Array, Array]:
        """An arc for each object among the residual capacities, and each arc's place among those.

        Equal doubles are read as one object, and a picture has few different ones.
        """
        identities = np.fromiter(map(id, self.exact), np.uintp, len(self.exact))
        _, arcs, places = np.unique(identities, return_index=True, return_inverse=True)
        return arcs, places

    def summands(self, arcs: Array) -> list[Number]:
        """These arcs' capacities: as rationals of GMP, unless the network has algebraic numbers."""
        if self._ratios is None:
            return list(self.exact[arcs])
        return list(map(gmpy2.mpq, *self._ratios[arcs].T.tolist()))


def objects(numbers: Sequence[Number]) -> Array:
    return np.fromiter(numbers, object, len(numbers))


def from_gmp(amount: Number) -> Rational:
    """It is in lowest terms already. Fraction(...) would find that out at four times the cost."""
    return of_lowest_terms(int(amount.numerator), int(amount.denominator))


def _ratios_of(numbers: list[Rational]) -> Array:
    """A row of numerator and denominator for each."""
    return np.column_stack([_as_array(numerators(numbers)), _as_array(denominators(numbers))])


def _as_array(counts: Sequence[int] | Array) -> Array:
    try:
        array = np.fromiter(counts, np.int64, len(counts))
    except OverflowError:
        return np.array(counts, object)
    return array if array.max(initial=0) < 2**_SAFE_BITS else array.astype(object)


def _bits_above(amount: Real) -> int:
    """A whole number b with amount < 2**b."""
    if isinstance(amount, Algebraic):
        return rough_enclosure(amount)[1].bit_length() - FIRST_BITS
    return amount.numerator.bit_length() - amount.denominator.bit_length() + 1


def _round_down(amount: Real, scale: _Scale) -> int:
    if not isinstance(amount, Algebraic):
        up, down = scale.units_per_one
        return amount.numerator * up // (amount.denominator * down)
    bits, (low, high) = FIRST_BITS, rough_enclosure(amount)
    while (high - low).bit_length() + scale.shift > bits or bits < scale.shift:
        bits *= 2
        low, high = enclose(amount.terms, bits)
    return max(low, 0) >> (bits - scale.shift)


class RoundedFlow:
    """`change`, in units of `scale`, is what the flow has gained on each arc since `start`.

    It is exactly feasible at all times. `forward_slack` and `backward_slack` are the whole
    units of residual capacity that it leaves, up to NARROW_AMPLE. The first source stands for all
    the sources in `tails` and `heads`, and the first sink for all the sinks.
    """

    def __init__(self, indexed: IndexedNetwork, start: Flow) -> None:
        self.indexed, self.start = indexed, start
        self.source, self.sink = indexed.sources[0], indexed.sinks[0]
        self.rank = ranks(indexed)
        merged = np.arange(indexed.node_count, dtype=np.uint32)
        merged[self.rank == SOURCE], merged[self.rank == SINK] = self.source, self.sink
        self.tails, self.heads = (
            merged[Indices.of(x).array] for x in (indexed.tails, indexed.heads)
        )

        self.forward, self.backward = _residuals(indexed, start)
        self.is_rational = Algebraic not in self.forward.kinds
        denominator = self.forward.common_denominator(1)
        if denominator is not None and self.backward is not None:
            denominator = self.backward.common_denominator(denominator)
        self._finest_shift = None if denominator is None else 0
        self.scale = _Scale(denominator or 1, 0)
        self._spare_bits = _WORKING_BITS - self._bits_of_value() - self.scale.bits
        self.change: Array = np.zeros(indexed.arc_count, np.int64)
        self.forward_slack = self.backward_slack = self.is_source_side = self.change

    @property
    def is_exact(self) -> bool:
        """Whether the unit divides every residual capacity, so that nothing was rounded."""
        return self.scale.shift == self._finest_shift

    @property
    def hides_arcs(self) -> bool:
        """Whether some arc that could carry more has less than one unit between its bounds."""
        is_shut = (self.forward_slack == 0) & (self.backward_slack == 0)
        return any(self.forward.exact[is_shut])

    def refine(self) -> None:
        """Take the finest unit in which what is left fits the kernel, and find that too."""
        shift = self.scale.shift + self._spare_bits
        if self._finest_shift is not None:
            shift = min(shift, self._finest_shift)
        if self.change.any():
            self.change = self.change.astype(object) << (shift - self.scale.shift)
        self.scale = self.scale._replace(shift=shift)

        forward = self.forward.in_units(self.scale) - self.change
        backward = self.change
        if self.backward is not None:
            backward = backward + self.backward.in_units(self.scale)
        forward, backward = _shortened(forward), _shortened(backward)

        residuals = _clipped(forward, self.forward), _clipped(backward, self.backward)
        _, gain, self.is_source_side = whole.maximize(
            Arcs(self.tails, self.heads, *residuals, self.rank)
        )
        self.change = self.change + gain
        self.forward_slack = _clipped(forward - gain, self.forward)
        self.backward_slack = _clipped(backward + gain, self.backward)
        self._spare_bits = _WORKING_BITS - self._bits_left()

    def flow(self) -> Flow:
        return self.flow_with(list(map(from_gmp, self.scale.in_gmp(self.change))))

    def flow_with(self, gains: Flow) -> Flow:
        if self.backward is None:
            return gains
        return [
            start + gain if start else gain for start, gain in zip(self.start, gains, strict=True)
        ]

    def value_of(self, flow: Flow) -> Number:
        amounts = objects(flow)
        leaving, entering = (amounts[ends == self.source] for ends in (self.tails, self.heads))
        return total(leaving.tolist(), 0) - total(entering.tolist(), 0)

    def _bits_left(self) -> int:
        """The flow can gain less than 2**b more units: it has to cross the cut just found."""
        tail_inside, head_inside = self.is_source_side[self.tails], self.is_source_side[self.heads]
        in_hidden = (ROUNDING_LOSS * int(np.count_nonzero(tail_inside != head_inside))).bit_length()
        if self.change.any():
            return in_hidden
        # Nothing showed at this scale, as beside a big M. The cut's exact size says where to look.
        leaving, entering = tail_inside & ~head_inside, head_inside & ~tail_inside
        return min(in_hidden, self._bits_across(leaving, entering) + self.scale.bits)

    def _bits_across(self, leaving: Array, entering: Array) -> int:
        """The finite residual capacity across a cut is less than 2**b."""
        ways = zip((self.forward, self.backward), (leaving, entering), strict=True)
        return 1 + max(
            residuals.bits_of_sum(np.flatnonzero(arcs)) for residuals, arcs in ways if residuals
        )

    def _bits_of_value(self) -> int:
        """A whole number b such that the flow can gain less than 2**b."""
        cuts = [
            (self.tails == self.source, self.heads == self.source),
            (self.heads == self.sink, self.tails == self.sink),
        ]
        finite = [
            (leaving, entering)
            for leaving, entering in cuts
            if not leaving[self.forward.unlimited].any()
            and not (self.backward and entering[self.backward.unlimited].any())
        ]
        # If both have infinite arcs, another cut has none, and all the finite arcs bound that.
        everything = np.ones(len(self.tails), bool)
        return min(self._bits_across(*cut) for cut in finite or [(everything, everything)])


def _residuals(
    indexed: IndexedNetwork, start: Flow
) -> tuple[_ResidualCapacities, _ResidualCapacities | None]:
    """Forward and backward. The usual network has none backward, and starts at zero."""
    if start is indexed.lower and not indexed.has_lower_bounds:
        return _ResidualCapacities(indexed.upper, indexed.number_types), None
    bounds = list(zip(indexed.lower, start, indexed.upper, strict=True))
    forward = [upper if upper is INF or not x else upper - x for _, x, upper in bounds]
    backward = [INF if lower is NEG_INF else x - lower for lower, x, _ in bounds]
    kinds = frozenset(map(type, forward)) | frozenset(map(type, backward))
    return _ResidualCapacities(forward, kinds), _ResidualCapacities(backward, kinds)


def _shortened(counts: Array) -> Array:
    """As int64. A capacity that is cut short is still ample after any gain of one round."""
    shortened: Array = np.clip(counts, -2 * NARROW_AMPLE, 2 * NARROW_AMPLE)
    return shortened.astype(np.int64, copy=False)


def _clipped(counts: Array, residuals: _ResidualCapacities | None) -> Array:
    clipped: Array = np.clip(counts, 0, NARROW_AMPLE)
    if residuals is not None:
        clipped[residuals.unlimited] = NARROW_AMPLE
    return clipped
